"""What `run_autograder` runs: one submission in, results.json out."""

import hashlib
import json
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from graders.exam import Exam, load_exam
from graders.kinds import shown
from graders.lms.totals import autograded_points, automatic_points
from graders.marking import mark_submissions
from graders.reading import is_blank
from graders.records import Answer, Result, Submission
from graders.submissions import read_submissions
from graders.submissions.headings import Column, answers_in
from graders.submissions.students import Directory
from strengthlang import engine
from strengthlang.diagnostics import InputError
from strengthlang.engine import Batch, Model, Student, Value, is_anonymous
from strengthlang.files import read_text, write_file
from strengthlang.notation.symbols import exact_digits, quantity_text
from strengthlang.wording import Wording

LONGEST_SHOWN_ANSWER = 200
MOST_NOTES = 20

User = Mapping[str, Any]


def run(exam: Exam, root: Path) -> dict[str, object]:
    """Only `output` can be seen before grades are published, so it says nothing of right and wrong."""
    student = student_for(exam, _users(root / "submission_metadata.json"))
    if student is None:
        return _results(exam.wording.say("lms.unknown_student"), []) | {"score": 0, "visibility": "visible"}
    answers, notes = _answers(exam, student, root / "submission")
    result = mark_submissions(exam, [Submission(student, answers)])[0]
    tests = list(_tests(exam, result))
    return _results("\n".join([*_receipt(exam, result), *notes]), tests) | {"score": _score(exam, result)}


def _score(exam: Exam, result: Result) -> float:
    """The points on the assignment's scale, which is that of the largest problems."""
    own = sum(automatic_points(exam, [task.problem]) for task in result.student.tasks)
    return round(autograded_points(exam) * result.points / own, 6) if own else 0.0


def _results(output: str, tests: Sequence[object]) -> dict[str, object]:
    formats = dict.fromkeys(("output_format", "test_output_format", "test_name_format"), "text")
    return {"output": output, **formats, "visibility": "after_published", "tests": tests}


def _users(path: Path) -> list[User]:
    try:
        return [dict(user) for user in json.loads(read_text(path))["users"]]
    except (ValueError, KeyError, TypeError):
        raise InputError(f"{path} does not list the submission's users") from None


def student_for(exam: Exam, users: Sequence[User]) -> Student | None:
    """A group has the first sheet among its members', whoever of them submits."""
    roster = [student for student in exam.key.students if not is_anonymous(student)]
    directory = Directory(roster)
    found = (_on_roster(user, directory) if roster else _drawn(exam, user) for user in users)
    return min(filter(None, found), key=lambda student: student.variant, default=None)


def _on_roster(user: User, roster: Directory) -> Student | None:
    """`id` is Gradescope's own number, and may equal somebody else's student id; `sid` is the school's."""
    email, sid, name = (str(user.get(field) or "") for field in ("email", "sid", "name"))
    if found := roster.with_id(email) or roster.with_id(sid):
        return found[0] if len(found) == 1 else None
    # A name is the easiest to borrow, so it counts only where the key has nothing better.
    found = roster.with_name(name)
    # Gradescope's own id is a number, so text that is exactly a student's id was put there by the school.
    found = found or [one for one in roster.with_id(str(user.get("id"))) if one.id == user.get("id")]
    return found[0] if len(found) == 1 and not found[0].email else None


def _drawn(exam: Exam, user: User) -> Student | None:
    """The sheet that hashes lowest with the user, so that adding sheets moves few students."""
    own = str(user.get("email") or user.get("id") or "").casefold()

    def rank(student: Student) -> bytes:
        return hashlib.sha256(json.dumps([exam.key.seed, own, student.variant]).encode()).digest()

    return min(exam.key.students, key=rank, default=None) if own else None


def _answers(exam: Exam, student: Student, folder: Path) -> tuple[Mapping[str, Answer], list[str]]:
    """Read as if everyone had this sheet, so that no id or name in a file can choose another."""
    slots = tuple((task.problem,) for task in student.tasks)
    models = {task.problem: exam.models[task.problem] for task in student.tasks}
    alone = Exam(replace(exam.key, students=(), slots=slots), models, student.tasks)
    submissions, notes = read_submissions(alone, [folder] if folder.is_dir() else [])
    given = [(label, answer) for sheet in submissions for label, answer in sheet.answers.items()]
    answers = dict(answers_in([Column(label, a.unit) for label, a in given], [a.typed for _, a in given]))
    answers |= {label: answer for label, answer in given if answer.doubt}
    messages = [note.message.replace(f"{folder}{os.sep}", "") for note in notes[:MOST_NOTES]]
    return answers, ["", *messages] if messages else []


def _receipt(exam: Exam, result: Result) -> Iterator[str]:
    """What was read, in a form that can be filled in and handed in again."""
    wording = exam.wording
    yield wording.say("sheet.variant", code=result.student.variant)
    for task in result.student.tasks:
        model = exam.models[task.problem]
        if givens := [
            f"{name} = {_given(model, name, value, wording)}" for name, value in task.givens.items()
        ]:
            yield f"{wording.say('common.given')} ({task.problem}): {'; '.join(givens)}"
        for question in (question for question in model.questions.values() if question.options):
            statement = engine.Statement(
                Batch.of_shown(model, [task.givens]), 0, wording, variant=result.student.variant
            )
            every = 2 ** len(question.options) - 1
            yield f"# {task.problem}.{question.name}: {statement.options_named(question, every)}"
    marks = {label: mark for label, mark in result.marks.items() if mark.status != "pending"}
    has_answers = not all(is_blank(mark.typed) for mark in marks.values())
    yield "\n" + wording.say("lms.answers_read" if has_answers else "lms.no_answers")
    yield from (f"{label} = {mark.typed[:LONGEST_SHOWN_ANSWER]}".rstrip() for label, mark in marks.items())


def _given(model: Model, name: str, value: Value, wording: Wording) -> str:
    if isinstance(value, float):
        return quantity_text(value, model.givens[name].unit.text, wording, exact_digits(value))
    return shown(model, name, model.encode(name, value), wording)


def _tests(exam: Exam, result: Result) -> Iterator[dict[str, object]]:
    say = exam.wording.say
    for slot, task in enumerate(result.student.tasks, 1):
        for place, question in enumerate(exam.models[task.problem].questions.values(), 1):
            label = f"{task.problem}.{question.name}"
            mark = result.marks[label]
            typed = (
                f"{say('feedback.page.typed')}: {mark.typed[:LONGEST_SHOWN_ANSWER]}\n" if mark.typed else ""
            )
            yield {
                "name": label,
                "number": f"{slot}.{place}",
                "score": mark.points,
                "max_score": 0.0 if question.manual else mark.max_points,
                "status": "passed" if mark.status in ("correct", "carried", "pending") else "failed",
                "output": typed + mark.feedback,
            }


def check(exam: Exam) -> None:
    """The first sheet's own key must earn full marks."""
    student = exam.key.students[0]
    expected = mark_submissions(exam, [Submission(student, {})])[0].marks
    answers = {label: Answer(mark.expected) for label, mark in expected.items()}
    for label, mark in mark_submissions(exam, [Submission(student, answers)])[0].marks.items():
        if mark.status not in ("correct", "pending"):
            raise InputError(f"the key of {label} is not marked correct on this machine")


def main(arguments: Sequence[str]) -> None:
    """A fault of ours writes no results, so that Gradescope reports an error rather than a zero."""
    source = Path(arguments[0])
    try:
        exam = load_exam(source / "key.toml")
        if "--check" in arguments:
            check(exam)
            print(f"The autograder is ready: {exam.key.title}")
        else:
            write_file(
                source.parent / "results" / "results.json", json.dumps(run(exam, source.parent), indent=1)
            )
    except InputError as error:
        sys.exit("\n".join(map(str, error.diagnostics)))


if __name__ == "__main__":
    main(sys.argv[1:])
