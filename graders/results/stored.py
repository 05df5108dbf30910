"""Results for programs: the JSON of `grade --json`, results.toml, and a first overrides.toml."""

import json
import tomllib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path

import tomli_w

from graders import overrides
from graders.exam import Exam
from graders.records import Change, Comparison, Mark, Match, Result, Results, who
from graders.results.explanations import Explanations
from strengthlang.diagnostics import InputError
from strengthlang.files import read_text
from strengthlang.progress import track

FILE_NAME = "results.toml"
FORMAT = "strengthlang-results"
VERSION = 1


@dataclass(frozen=True)
class Earlier:
    """An earlier grading: the points by student and label, and the problems that had been corrected."""

    points: Mapping[str, Mapping[str, float]]
    corrected: tuple[str, ...] = ()


def json_pieces(exam: Exam, results: Results) -> Iterator[str]:
    """One JSON document, a student a line, so that a large class is never held twice."""
    missed_a_step = (
        result for result in results.students if any(mark.step is not None for mark in result.marks.values())
    )
    explanations = Explanations(exam, list(missed_a_step))
    yield '{"students": ['
    for index, result in enumerate(results.students):
        answers = {
            label: _answer(mark) | explanations.fields(result, label) for label, mark in result.marks.items()
        }
        yield ("," if index else "") + "\n" + json.dumps(_student(result) | {"answers": answers})
    yield "\n]"
    matches = [_match(match) | {"kind": match.kind} for match in results.matches]
    for name, entries in (_findings(results) | {"matches": matches}).items():
        yield f',\n"{name}": {json.dumps(entries)}'
    yield "}\n"


def _student(result: Result) -> dict[str, object]:
    student = result.student
    identity = {"id": student.id, "name": student.name, "variant": student.variant}
    return {**identity, "points": result.points, "max_points": result.max_points}


def _answer(mark: Mark) -> dict[str, object]:
    verdict = {"typed": mark.typed, "status": mark.status, "points": mark.points}
    return {**verdict, "diagnosis": mark.diagnosis, "feedback": mark.feedback}


def _findings(results: Results) -> dict[str, list[dict[str, object]]]:
    findings: dict[str, list[dict[str, object]]] = {
        "notes": [{"kind": note.kind, "message": note.message} for note in results.notes],
        "matches": [_match(match) for match in results.matches if match.kind == "key"],
        "changes": [_change(change) for change in results.changes or ()],
    }
    if results.comparisons is not None:
        findings["moodle"] = list(map(_comparison, results.comparisons))
    return findings


def _comparison(one: Comparison) -> dict[str, object]:
    grades = {"grade": one.grade, "out_of": one.out_of, "regraded": one.regraded}
    answers = [{"answer": c.label, "moodle_points": c.before, "points": c.after} for c in one.changes]
    return {
        "id": one.student.id,
        **{name: n for name, n in grades.items() if n is not None},
        "answers": answers,
    }


def _match(match: Match) -> dict[str, object]:
    return {
        "id": match.student.id,
        "others": [other.id for other in match.others],
        "answers": list(match.labels),
        "carried": list(match.carried),
        "chance": float(f"{match.chance:.2g}"),
    }


def _change(change: Change) -> dict[str, object]:
    return {"id": change.student.id, "answer": change.label, "before": change.before, "after": change.after}


def results_toml(exam: Exam, results: Results) -> str:
    head = {"format": FORMAT, "version": VERSION, "title": exam.key.title, "corrected": list(exam.corrected)}
    pieces = [
        f"# Every mark with its reason. To change one, use {overrides.FILE_NAME}.\n",
        tomli_w.dumps(head),
    ]
    pieces.append(tomli_w.dumps({name: entries for name, entries in _findings(results).items() if entries}))
    for result in track(results.students, f"Writing {FILE_NAME}", len(results.students)):
        answers = {label: _stored_answer(mark) for label, mark in result.marks.items()}
        table = _student(result) | {"source": result.source, "answers": answers}
        pieces.append("\n" + tomli_w.dumps({"students": {result.student.id: table}}))
    return "".join(pieces)


def _stored_answer(mark: Mark) -> dict[str, object]:
    more = {"max_points": mark.max_points, "expected": mark.expected, "overridden": mark.overridden or None}
    return {name: value for name, value in (_answer(mark) | more).items() if value is not None}


def read_earlier(path: Path) -> Earlier:
    refusal = InputError(
        f"{path} is damaged, or does not hold results", "Delete it, or choose another folder."
    )
    try:
        table = tomllib.loads(read_text(path))
        if table["format"] != FORMAT:
            raise refusal
        if table["version"] > VERSION:
            raise InputError(f"{path} was written by a newer Strengthlang", "Upgrade Strengthlang.")
        points = {
            id: {label: float(answer["points"]) for label, answer in student["answers"].items()}
            for id, student in table["students"].items()
        }
        return Earlier(points, tuple(map(str, table["corrected"])))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise refusal from None


def overrides_template(exam: Exam, results: Results) -> str:
    """How to write a decision, and a line to fill in for each answer that awaits one."""
    say, label = exam.wording.say, quoted(next(iter(exam.questions)))
    lines = [f"# {line}".rstrip() for line in say("report.overrides_help", label=label).splitlines()]
    lines += ["", f"version = {overrides.VERSION}"]
    for result in results.students:
        waiting = {
            label: mark for label, mark in result.marks.items() if mark.status in ("unclear", "pending")
        }
        withheld = sum(mark.withheld for mark in result.marks.values())
        if waiting or withheld:
            lines += ["", f"[{quoted(result.student.id)}]  # {_one_line(who(result.student))}"]
            if withheld:
                lines.append(f"# {overrides.RELEASE} = true  # +{withheld:g}")
            for label, mark in waiting.items():
                lines.append(
                    f"# {quoted(label)} = 0  # 0–{mark.max_points:g}; {_one_line(mark.typed)}".rstrip("; ")
                )
    return "\n".join(lines) + "\n"


def quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _one_line(text: str) -> str:
    return "".join(sign if sign.isprintable() else " " for sign in text[:100])
