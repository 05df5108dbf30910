"""The database as submissions. `grade` and the teacher's page both read it here, so their marks agree."""

import math
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import replace

from graders.database.records import Givens, HandIn, Sheet
from graders.database.store import Database
from graders.exam import Exam
from graders.keys import solved_tasks
from graders.records import Answer, Submission, who
from graders.submissions.intake import Intake
from graders.submissions.uploads import Upload
from strengthlang.engine import Batch, Student, Task, Value

_SQLITE = b"SQLite format 3\0"


def read_database(upload: Upload, intake: Intake) -> Sequence[Submission] | None:
    if not upload.data.startswith(_SQLITE):
        return None
    # On the disk, SQLite itself keeps clear of a running server and undoes a write that was cut short.
    database = Database.open(upload.path) if upload.path else Database.of_bytes(upload.data, upload.source)
    with closing(database):
        return submissions_in(database, intake, upload.source)


def submissions_in(database: Database, intake: Intake, source: str) -> list[Submission]:
    """Each student's last version."""
    exam, is_practice = intake.exam, database.setting("mode") == "practice"
    students = {student.id: student for student in exam.key.students}
    hand_ins, submissions = database.last_versions(), []
    practised = [one.sheet for one in hand_ins if is_practice and can_solve(exam, one.sheet.givens)]
    tasks = practice_tasks(exam, practised)
    for one in hand_ins:
        student = students.get(one.sheet.student)
        if student is None:
            intake.note(
                "unknown_id", f"{source}: {one.sheet.student} is not graded: the id is not in the key"
            )
        elif one.sheet.number in tasks:
            submissions.append(submission_of(replace(student, tasks=tasks[one.sheet.number]), one, source))
        elif is_sheet_of(student, one.sheet.givens):
            submissions.append(submission_of(student, one, source))
        else:
            cause = "they answered another sheet than this key has for them"
            intake.note("unreadable", f"{source}: {who(student)} is not graded: {cause}")
    for id, label in outdated_decisions(database, hand_ins):
        cause = f"{id} changed their answer to {label} after you decided on it"
        intake.note("check", f"{source}: {cause}; your decision still counts, so look at it again")
    return submissions


def submission_of(student: Student, hand_in: HandIn, source: str = "") -> Submission:
    answers = {label: Answer(typed) for label, typed in hand_in.answers.items()}
    return Submission(student, answers, source)


def outdated_decisions(database: Database, last_versions: Sequence[HandIn]) -> list[tuple[str, str]]:
    """The student and the question of each decision that was about another text than now counts."""
    answers = {hand_in.sheet.student: hand_in.answers for hand_in in last_versions}
    decided = database.decisions().items()
    return [(id, label) for (id, label), typed in decided if answers.get(id, {}).get(label, "") != typed]


def givens_of(tasks: Sequence[Task]) -> Givens:
    return {task.problem: dict(task.givens) for task in tasks}


def is_sheet_of(student: Student, givens: Givens) -> bool:
    own = givens_of(student.tasks)
    return own.keys() == givens.keys() and all(_same(own[problem], givens[problem]) for problem in own)


def _same(first: Mapping[str, Value], second: Mapping[str, Value]) -> bool:
    """But for rounding noise, which a correction's trip through SI units may add."""
    pairs = ((value, second.get(name)) for name, value in first.items())
    return first.keys() == second.keys() and all(
        math.isclose(a, b) if isinstance(a, float) and isinstance(b, float) else a == b for a, b in pairs
    )


def can_solve(exam: Exam, givens: Givens) -> bool:
    problems = exam.key.problems
    return all(name in problems and givens[name].keys() == problems[name].givens.keys() for name in givens)


def practice_tasks(exam: Exam, sheets: Sequence[Sheet]) -> dict[int, tuple[Task, ...]]:
    """By the sheet's number. The variants of one problem are solved together."""
    solved: dict[tuple[int, str], Task] = {}
    for name, model in exam.models.items():
        if rows := {sheet.number: sheet.givens[name] for sheet in sheets if name in sheet.givens}:
            tasks = solved_tasks(name, Batch.of_shown(model, list(rows.values())))
            solved |= {(number, name): task for number, task in zip(rows, tasks, strict=True)}
    return {sheet.number: tuple(solved[sheet.number, name] for name in sheet.givens) for sheet in sheets}
