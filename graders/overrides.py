"""overrides.toml: the teacher's decisions, which grading reads and never rewrites."""

import math
import re
import tomllib
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from graders.exam import Exam
from graders.records import Answer, Mark, Note, Result, Submission
from graders.submissions.headings import labels_for
from graders.submissions.students import Directory
from strengthlang.diagnostics import InputError, did_you_mean
from strengthlang.engine import is_anonymous
from strengthlang.files import read_text
from strengthlang.wording import Wording

FILE_NAME = "overrides.toml"
VERSION = 1
EVERYONE = "*"
RELEASE = "release"
"""`release = true` gives a student the carried points that were withheld. It is the label of its override."""
FIELDS = ("points", "answer", "comment")
EXAMPLE = 'Under ["student id"], write "problem.question" = 0.5, or = { points = 0.5, comment = "..." }.'
PASTED = str.maketrans("“”„‟\u00a0\u202f\u200b", '""""   ')


@dataclass(frozen=True)
class Override:
    student: str
    label: str
    points: float | None = None
    answer: str | None = None
    """What to mark instead of what was typed."""
    comment: str = ""
    release: bool = False


def read_overrides(path: Path, exam: Exam) -> list[Override]:
    """A decision that cannot be understood is an error, since marks without it would be wrong."""
    table = _parse(read_text(path, exam.wording.language), path)
    version = table.pop("version", VERSION)
    if str(version).strip() != str(VERSION):
        remedy = f"Upgrade Strengthlang, or write version = {VERSION} if the file is your own."
        raise InputError(f"{path} has version {version!r}, but this Strengthlang reads {VERSION}", remedy)
    directory, overrides = Directory(exam.key.students), []
    for id, decisions in _tables(table, path):
        found = directory.with_id(id)
        student = found[0] if len(found) == 1 and not is_anonymous(found[0]) else None
        problems = tuple(task.problem for task in student.tasks) if student else tuple(exam.models)
        for name, decision in _decisions(decisions):
            place = f'{path}, under ["{id}"]'
            # Points are never true or false, so a question may still be called `release`.
            if name.casefold() == RELEASE and isinstance(decision, bool):
                overrides.append(Override(id.strip(), RELEASE, release=decision))
                continue
            labels = labels_for(exam, problems, name) or labels_for(exam, tuple(exam.models), name)
            if len(labels) != 1:
                hint = f"Write {' or '.join(labels)}." if labels else did_you_mean(name, exam.questions)
                hint = f"Write {RELEASE} = true." if name.casefold() == RELEASE else hint
                raise InputError(f"{place}: `{name}` does not name one question", hint or EXAMPLE)
            overrides.append(_override(id.strip(), labels[0], decision, exam, place))
    return overrides


def _parse(text: str, path: Path) -> dict[str, Any]:
    for attempt in (text, _mended(text)):
        try:
            return tomllib.loads(attempt)
        except (ValueError, RecursionError) as error:
            cause = str(error)
    place = re.search(r"line (\d+)", cause)
    number = int(place[1]) if place else len(text.rstrip().split("\n"))
    line = text.split("\n")[number - 1].strip()[:100]
    if re.search("twice|overwrite", cause):
        raise InputError(
            f"{path}, line {number} repeats an earlier one: {line}", "Name each question once for a student."
        )
    raise InputError(f"{path}, line {number} cannot be read: {line}", EXAMPLE)


def _mended(text: str) -> str:
    """Valid TOML of what people write: curly quotes, decimal commas, [12/2024], a student named twice."""
    text = re.sub(r"(?m)^```.*", "", text.translate(PASTED))
    text = re.sub(r"(?m)((?:^[^={\n]*|points *)= *\d+),(?=\d+\s*(?:[,}#]|$))", r"\1.", text)
    text = re.sub(r"(?im)^( *release *= *)(true|false)\b", lambda found: found[0].lower(), text)
    return re.sub(r"""(?m)^ *\[ *(["']?)([^]["'\n]+?)\1 *\]""", r'[["\2"]]', text)


def _tables(table: Mapping[str, Any], path: Path) -> Iterator[tuple[str, Mapping[str, Any]]]:
    for id, entry in table.items():
        for decisions in entry if isinstance(entry, list) else [entry]:
            if not isinstance(decisions, dict):
                raise InputError(f"{path}: `{id}` does not stand under a student's id", EXAMPLE)
            yield id, decisions


def _decisions(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Without its quotes, `bent_bar.M` is a table within a table."""
    for name, value in table.items():
        if isinstance(value, dict) and not value.keys() & set(FIELDS) and not prefix and "." not in name:
            yield from _decisions(value, f"{name}.")
        else:
            yield prefix + name, value


def _override(student: str, label: str, decision: object, exam: Exam, place: str) -> Override:
    fields: dict[str, Any] = decision if isinstance(decision, dict) else {"points": decision}
    if not fields or fields.keys() - set(FIELDS):
        raise InputError(f"{place}: {label} may have only points, answer and comment", EXAMPLE)
    points, most = fields.get("points"), exam.questions[label].points
    if isinstance(points, str) and re.fullmatch(r"\s*\d+([.,]\d+)?\s*", points):
        points = float(points.replace(",", "."))
    if points is not None and (type(points) not in (int, float) or not 0 <= points <= most):
        hint = 'To have another answer marked, write = { answer = "..." }.'
        raise InputError(f"{place}: the points for {label} must be from 0 to {most:g}, not {points}", hint)
    answer = fields.get("answer")
    return Override(
        student,
        label,
        None if points is None else float(points),
        None if answer is None else str(answer),
        str(fields.get("comment", "")),
    )


def addressed(overrides: Sequence[Override], submissions: Sequence[Submission]) -> list[Override]:
    """The overrides with each id as its student has it: 82 stands for 0082 here too."""
    directory = Directory([submission.student for submission in submissions])
    found = (directory.with_id(one.student) for one in overrides)
    return [
        replace(one, student=s[0].id) if len(s) == 1 else one for one, s in zip(overrides, found, strict=True)
    ]


def _by_student(overrides: Sequence[Override]) -> dict[str, list[Override]]:
    grouped = defaultdict(list)
    for override in overrides:
        grouped[override.student].append(override)
    return dict(grouped)


def reread(submissions: Sequence[Submission], overrides: Sequence[Override]) -> list[Submission]:
    """The submissions with the teacher's readings of answers, which are marked and carried as any other."""
    readings = _by_student([one for one in overrides if one.answer is not None])

    def with_readings(submission: Submission) -> Submission:
        answers = dict(submission.answers)
        for one in readings[submission.student.id]:
            answers[one.label] = replace(answers.get(one.label, Answer("")), read_as=one.answer)
        return replace(submission, answers=answers)

    return [with_readings(one) if one.student.id in readings else one for one in submissions]


def overridden(results: Sequence[Result], overrides: Sequence[Override], wording: Wording) -> list[Result]:
    """The results with the teacher's points and comments. One student's own outrank those for everyone."""
    grouped, changed = _by_student(overrides), []
    for result in results:
        own = (*grouped.get(EVERYONE, ()), *grouped.get(result.student.id, ()))
        if next((one.release for one in reversed(own) if one.label == RELEASE), False):
            result = replace(
                result, marks={label: _released(m, wording) for label, m in result.marks.items()}
            )
        decided = {
            override.label: _decided(result.marks[override.label], override, wording)
            for override in own
            if override.label in result.marks
        }
        changed.append(replace(result, marks={**result.marks, **decided}) if decided else result)
    return changed


def _released(mark: Mark, wording: Wording) -> Mark:
    if not mark.withheld:
        return mark
    points, feedback = round(mark.points + mark.withheld, 6), wording.say("feedback.carried")
    return replace(
        mark,
        status="carried",
        points=points,
        diagnosis=None,
        feedback=feedback,
        overridden=True,
        causes=(),
        withheld=0.0,
    )


def _decided(mark: Mark, override: Override, wording: Wording) -> Mark:
    if override.points is None:
        return replace(mark, feedback=f"{mark.feedback} {override.comment}".strip())
    full = math.isclose(override.points, mark.max_points)
    return replace(
        mark,
        status="correct" if full else "wrong",
        points=override.points,
        diagnosis=None if full else mark.diagnosis,
        feedback=f"{wording.say('feedback.by_teacher')} {override.comment}".strip(),
        overridden=True,
        causes=() if full else mark.causes,
        step=None if full else mark.step,
        withheld=0.0,
    )


def unused_overrides(results: Sequence[Result], overrides: Sequence[Override]) -> Iterator[Note]:
    marks = {result.student.id: result.marks for result in results}
    for override in overrides:
        if override.student == EVERYONE and override.answer is not None:
            cause = "an answer can be set only for one student"
        elif override.label == RELEASE and override.student in marks:
            continue
        elif override.student != EVERYONE and override.label not in marks.get(override.student, ()):
            cause = (
                "that is not one of their questions"
                if override.student in marks
                else "nobody with that id was graded"
            )
        else:
            continue
        subject = f"`{RELEASE}`" if override.label == RELEASE else f"the override of {override.label}"
        yield Note("check", f"{subject} for {override.student} is not used: {cause}")
