"""One problem on the sheets of a class, as far as it has been marked."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import reduce

import numpy as np

from graders.marking.responses import Responses
from graders.records import Status
from strengthlang.engine import Batch, Graph, Graphs, Mistake, Sheets, Slip, algebra
from strengthlang.mechanics.arrays import Array, Mask

Verdict = tuple[Status, float, str | None, str]
"""With the share of the points, the diagnosis and the feedback."""


@dataclass(eq=False)
class Cause:
    """What explains a wrong answer on some sheets."""

    kind: str
    gap: Array
    """For each sheet, how far off it is, in widths of the last written figure. NaN where it does not fit."""
    source: Slip | Mistake | None = None
    graph: Graph | None = None
    support: Array = field(init=False)
    """For each sheet, the later answers that show it too, less those that speak against it."""

    def __post_init__(self) -> None:
        self.support = np.zeros(len(self.gap), np.float32)

    @property
    def fits(self) -> Mask:
        return ~np.isnan(self.gap)


class Box:
    """One question's answers, and what has been found of them. Arrays run over the sheets."""

    def __init__(self, responses: Responses) -> None:
        self.responses, self.question, self.name = responses, responses.question, responses.question.name
        self.value, self.key = responses.value, responses.key
        self.correct = responses.accepted(self.key)
        self.ambiguous = ~self.correct & self.question.accepts(responses.other, self.key)
        self.carried, self.withheld, self.is_usable, self.is_guess = np.zeros((4, len(self.key)), np.bool_)
        self.only_other = np.zeros(len(self.key), np.bool_)
        """Whose answer would follow from their earlier ones, if its decimal mark were read the other way."""
        self.matched = self.key.copy()
        """The key, or what the student's own earlier answers or approximation make of it."""
        self.approximation = np.full(len(self.key), "", object)
        self.rests_on: dict[int, list[str]] = {}
        """For each carried answer, the questions that it was carried from."""
        self.causes: list[Cause] = []
        self.verdicts: dict[int, Verdict] = {}
        """Of the answers that are not judged by one value."""
        self.terms: dict[int, algebra.Term] = {}
        """The formulas that have the right dimension."""

    @property
    def undecided(self) -> Mask:
        return ~(np.isnan(self.value) | self.correct | self.carried | self.ambiguous)

    @property
    def is_diagnosed(self) -> Mask:
        return self.undecided & np.asarray(np.any([cause.fits for cause in self.causes], axis=0), np.bool_)

    @property
    def is_slip(self) -> Mask:
        """Whose answer holds an error that later ones may build on."""
        return self.is_usable & ~self.correct

    @property
    def right(self) -> Array:
        """NaN, here and below, stands for an answer that follows from those before it."""
        return np.where(self.correct, self.written, np.nan)

    @property
    def written(self) -> Array:
        return np.where(self.is_usable, self.responses.beside(self.key), np.nan)

    @property
    def unrounded(self) -> Array:
        """Of a student who writes a rounded figure down, and goes on with the calculator's."""
        return np.where(self.is_usable & (self.correct | self.carried), self.matched, self.written)

    @property
    def signed(self) -> Array:
        """As written, but where only a magnitude is marked, with the sign that the student's way gives it."""
        return np.where(self.is_usable, self.responses.beside(self.matched), np.nan)


class Papers:
    def __init__(self, batch: Batch) -> None:
        self.batch, self.model, self.graphs = batch, batch.model, Graphs(batch)
        self.boxes: dict[str, Box] = {}

    def anywhere(self, masks: Iterator[Mask]) -> Mask:
        return reduce(np.logical_or, masks, np.zeros(self.batch.size, np.bool_))

    def right(self) -> dict[str, Array]:
        return {name: box.right for name, box in self.boxes.items()}

    def written(self) -> dict[str, Array]:
        return {name: box.written for name, box in self.boxes.items()}

    def sheets(self, box: Box, rows: Mask, answers: Mapping[str, Array]) -> Iterator[Sheets]:
        own = {name: values[rows] for name, values in answers.items()}
        return Sheets.among(self.graphs, box.name, np.flatnonzero(rows), own) if rows.any() else iter(())
