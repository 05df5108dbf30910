"""What the database holds about a student."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime

from strengthlang.engine import Value

Givens = Mapping[str, Mapping[str, Value]]
"""The varied givens of each of a student's problems."""


@dataclass(frozen=True)
class Sheet:
    """What a student was shown: one in an exam, and one for each variant in practice."""

    number: int
    student: str
    givens: Givens


@dataclass(frozen=True)
class HandIn:
    number: int
    sheet: Sheet
    time: datetime
    answers: Mapping[str, str]


@dataclass(frozen=True)
class Standing:
    """The sheet that a student now works on, and how things stand with it."""

    sheet: Sheet
    last: HandIn | None
    versions: int
    is_released: bool
    deadline: datetime | None
