"""Marking: all the students who have a problem at once, one question after another."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from graders.exam import Exam
from graders.marking.problems import mark_problem
from graders.records import Answer, Mark, Result, Submission
from strengthlang.engine import Task
from strengthlang.progress import progress

# Enough students to spread numpy's overhead, and few enough to keep the memory flat.
STUDENTS_AT_ONCE = 10_000


def mark_submissions(exam: Exam, submissions: Sequence[Submission]) -> list[Result]:
    """A result for each submission, in the same order.

    A scanned reading that does not earn full points may be a misreading, so it becomes unclear. Its sheet is
    then marked again, since nothing may be carried from it.
    """
    results = _marked(exam, submissions)
    doubted = {
        index: replace(submission, answers={**submission.answers, **answers})
        for index, (submission, result) in enumerate(zip(submissions, results, strict=True))
        if (answers := _short_of_full_points(submission, result))
    }
    if doubted:
        for index, result in zip(doubted, mark_submissions(exam, list(doubted.values())), strict=True):
            results[index] = result
    return results


def _short_of_full_points(submission: Submission, result: Result) -> dict[str, Answer]:
    """The unconfirmed readings that are, each with that doubt."""
    return {
        label: replace(answer, doubt="unconfirmed")
        for label, answer in submission.answers.items()
        if answer.is_unconfirmed and not answer.doubt and answer.read_as is None
        if (mark := result.marks.get(label))
        if mark.status not in ("correct", "carried") or mark.points < round(mark.max_points, 6)
    }


def _marked(exam: Exam, submissions: Sequence[Submission]) -> list[Result]:
    results: list[Result] = []
    total = sum(len(exam.models[task.problem].questions) for one in submissions for task in one.student.tasks)
    with progress("Marking", total) as advance:
        for start in range(0, len(submissions), STUDENTS_AT_ONCE):
            group = submissions[start : start + STUDENTS_AT_ONCE]
            marks: dict[tuple[int, str], dict[str, Mark]] = {}
            for problem, tasks in _tasks_by_problem(group).items():
                answers = [group[index].answers for index in tasks]
                variants = [group[index].student.variant for index in tasks]
                marked = mark_problem(exam, problem, list(tasks.values()), answers, advance, variants)
                marks |= {(index, problem): sheet for index, sheet in zip(tasks, marked, strict=True)}
            for index, one in enumerate(group):
                sheets = (marks[index, task.problem] for task in one.student.tasks)
                joined = {label: mark for sheet in sheets for label, mark in sheet.items()}
                results.append(Result(one.student, joined, one.source))
    return results


def _tasks_by_problem(submissions: Sequence[Submission]) -> dict[str, dict[int, Task]]:
    tasks: dict[str, dict[int, Task]] = defaultdict(dict)
    for index, submission in enumerate(submissions):
        for task in submission.student.tasks:
            tasks[task.problem][index] = task
    return tasks
