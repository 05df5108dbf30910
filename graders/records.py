"""What goes into marking and what comes out of it. A question's label is `problem.question`."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from strengthlang.engine import Student
from strengthlang.tables.times import Time

Status = Literal["blank", "unclear", "correct", "carried", "wrong", "pending"]
MatchKind = Literal["key", "nominal", "sheet"]
NoteKind = Literal["unreadable", "unknown_id", "duplicate", "missing", "date", "ignored", "check"]

UNCONFIRMED, DOUBTED = "[scan]", "[scan?]"
"""The tags of readings that nobody has looked at. A doubted one does not count even if it is right."""


@dataclass(frozen=True, slots=True)
class Answer:
    typed: str
    unit: str | None = None
    """The unit in its column's heading, which applies to a bare number."""
    doubt: str | None = None
    """Why it is `unclear` whatever it says: a phrase under `feedback.unclear`."""
    read_as: str | None = None
    """How the teacher reads it."""
    variant: str | None = None
    """The sheet whose letters of options it uses, where that is not the student's own."""
    is_unconfirmed: bool = False
    """A machine read it from handwriting, so it counts only if it earns full points."""


def answer_in(cell: str, unit: str | None = None, doubt: str | None = None) -> Answer:
    """The answer in a table's cell, which may begin with a tag of `scan`."""
    if not cell.startswith((UNCONFIRMED, DOUBTED)):
        return Answer(cell, unit, doubt)
    doubt = doubt or ("unconfirmed" if cell.startswith(DOUBTED) else None)
    return Answer(cell.partition("]")[2].strip(), unit, doubt, is_unconfirmed=True)


@dataclass(frozen=True, slots=True)
class Account:
    """A student as Moodle knows them. A site shows only some of these."""

    id: str = ""
    login: str = ""
    email: str = ""
    name: str = ""


@dataclass(frozen=True, slots=True)
class Attempt:
    """What Moodle says of a submission. Its `grade` is rounded to `decimals`."""

    account: Account
    grade: float | None
    out_of: float | None
    decimals: int
    is_whole_quiz: bool
    """Whether the grade is for our gaps and nothing else."""
    in_english: bool
    is_misdrawn: bool = False
    """Whether Moodle drew another exam's question, or one problem twice, in place of a problem of ours."""


@dataclass(frozen=True, slots=True)
class Submission:
    """Answers by label, marked against the tasks of `student`, who need not be in the key."""

    student: Student
    answers: Mapping[str, Answer]
    source: str = ""
    attempt: Attempt | None = None
    sender: str = ""
    """The address or the account that it came from."""
    time: Time | None = None
    is_untouched: bool = False
    """It is a row of answers.xlsx into which nothing was typed, as an absent student's is."""


@dataclass(frozen=True, slots=True)
class Mark:
    """One answer's mark. Only `expected` and `key` give the right answer away."""

    typed: str
    status: Status
    points: float
    max_points: float
    diagnosis: str | None
    feedback: str
    overridden: bool = False
    value: float = math.nan
    """The number that was read, in SI units, as is `key`."""
    key: float = math.nan
    printer: Callable[[float], str] | None = field(default=None, repr=False, compare=False)
    causes: tuple[str, ...] = ()
    """The codes of all the slips that are named. `diagnosis` is the first."""
    carried_from: tuple[str, ...] = ()
    """The labels of the earlier answers that were used."""
    follows: float = math.nan
    """What follows from them, in SI units."""
    step: int | None = None
    """Where the student left the road: an index into the steps of their hand solution."""
    withheld: float = 0.0
    """Carried points that wait for the teacher, because the answers fit other data."""

    @property
    def expected(self) -> str:
        """The key as it is printed. Worked out only when wanted, since it costs as much as the marking."""
        return self.printer(self.key) if self.printer else ""


@dataclass(frozen=True, slots=True)
class Result:
    """One student's marks by label, in the order of their sheet."""

    student: Student
    marks: Mapping[str, Mark]
    source: str = ""

    @property
    def points(self) -> float:
        return round(math.fsum(mark.points for mark in self.marks.values()), 6)

    @property
    def max_points(self) -> float:
        return round(math.fsum(mark.max_points for mark in self.marks.values()), 6)


@dataclass(frozen=True)
class Note:
    """Something about the submissions that the teacher should know."""

    kind: NoteKind
    message: str


@dataclass(frozen=True)
class Match:
    """Answers that are wrong for a student's own variant, and seem to come from elsewhere."""

    student: Student
    others: tuple[Student, ...]
    labels: tuple[str, ...]
    carried: tuple[str, ...]
    """The labels of that problem which earned carried marks."""
    chance: float
    """How likely a student's own wrong answers are to fit some classmate's key this well."""
    kind: MatchKind = "key"
    """They fit the `key` of `others` or the `nominal` givens, or `others` handed in the same `sheet`."""


@dataclass(frozen=True)
class Change:
    """A mark that differs from the last grading, or from Moodle's."""

    student: Student
    label: str
    before: float
    after: float


@dataclass(frozen=True)
class Comparison:
    """A student whose marks differ from Moodle's."""

    student: Student
    grade: float | None
    out_of: float | None
    regraded: float | None
    """Our marks on Moodle's scale, unless the quiz has other questions too."""
    changes: tuple[Change, ...]


@dataclass(frozen=True)
class Results:
    """A graded class."""

    students: tuple[Result, ...]
    notes: tuple[Note, ...] = ()
    missing: tuple[Student, ...] = ()
    matches: tuple[Match, ...] = ()
    changes: tuple[Change, ...] | None = None
    """None unless there was an earlier grading to compare with."""
    comparisons: tuple[Comparison, ...] | None = None
    """None unless some submissions came from Moodle."""
    accounts: Mapping[str, Account] = field(default_factory=dict)
    """Of the students who came from Moodle, by id."""
    incomplete: frozenset[str] = frozenset()
    """The ids of those whose attempt lacks a problem, so that their points are not a grade."""


def who(student: Student) -> str:
    return f"{student.id} ({student.name})" if student.name not in ("", student.id) else student.id


def shortened(labels: Sequence[str]) -> str:
    """Labels of one problem, which is named only once."""
    return ", ".join([*labels[:1], *(label.rpartition(".")[2] for label in labels[1:])])


def share_of(points: float, most: float) -> float:
    return points / most if most else 0.0
