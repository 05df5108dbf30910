"""What in a graded class needs the teacher's eye, with rows that say the same folded into one."""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from graders.exam import Exam
from graders.kinds import kind_of
from graders.records import Mark, Match, Result, Results
from strengthlang.engine import Question, Student

AWAITING_THE_TEACHER = ("unclear", "pending")
NEAR = 2.0
"""A near miss is within this many tolerances of what is right."""

Row = TypeVar("Row")


class Marked(NamedTuple):
    student: Student
    label: str
    mark: Mark


@dataclass(frozen=True)
class Withheld:
    """A student's carried points that wait for the teacher, and what the answers were found to fit."""

    student: Student
    labels: tuple[str, ...]
    points: float
    matches: Sequence[Match]


def folded(rows: Iterable[Row], said: Callable[[Row], Hashable]) -> list[list[Row]]:
    """The rows that say the same together, in the order of the first of each."""
    alike = defaultdict(list)
    for row in rows:
        alike[said(row)].append(row)
    return list(alike.values())


def marked(results: Iterable[Result]) -> Iterator[Marked]:
    return (Marked(result.student, label, mark) for result in results for label, mark in result.marks.items())


def withheld_credit(results: Results) -> list[Withheld]:
    """The most points first."""
    matches = defaultdict(list)
    for match in results.matches:
        matches[match.student.id].append(match)
    found = []
    for result in results.students:
        if held := {label: mark.withheld for label, mark in result.marks.items() if mark.withheld}:
            points = round(math.fsum(held.values()), 6)
            found.append(Withheld(result.student, tuple(held), points, matches[result.student.id]))
    return sorted(found, key=lambda withheld: -withheld.points)


def near_misses(exam: Exam, results: Sequence[Result]) -> list[tuple[Marked, float]]:
    """Wrong numbers that no slip explains, with the share by which each misses. The closest come first."""
    unexplained = (
        row
        for row in marked(results)
        if row.mark.status == "wrong" and not (row.mark.diagnosis or row.mark.overridden)
    )
    misses = ((row, _miss(exam.questions[row.label], row.mark)) for row in unexplained)
    return sorted(((row, miss) for row, miss in misses if miss is not None), key=lambda pair: abs(pair[1]))


def _miss(question: Question, mark: Mark) -> float | None:
    """From the key, or from what follows from the student's earlier answers."""
    for right in (mark.key, mark.follows) if kind_of(question).is_measured else ():
        gap = (math.copysign(mark.value, right) if question.sign_any else mark.value) - right
        if right and abs(gap) <= NEAR * question.tolerance.width(np.asarray(right)):
            return gap / right
    return None
