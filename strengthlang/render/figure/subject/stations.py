"""Which dimensions fix some points along a line: those with the simplest labels.

The points' coordinates are stations, and the dimensions are a least spanning tree over them.
So a beam of length L with a load at a gets a and L, never L − a.
"""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import NamedTuple

from strengthlang.render.figure.canvas.labels import Label
from strengthlang.render.figure.canvas.space import Vector
from strengthlang.render.figure.subject.forms import Form
from strengthlang.render.figure.subject.names import Naming


@dataclass(frozen=True)
class Span:
    """One dimension. Each of its two stations lists the points that lie at it."""

    first: tuple[Vector, ...]
    second: tuple[Vector, ...]
    text: Label


class Station(NamedTuple):
    position: float
    form: Form
    points: tuple[Vector, ...]


class Ties:
    """Which stations are already a known distance apart."""

    def __init__(self) -> None:
        self._leaders: dict[Hashable, Hashable] = {}

    def tie(self, a: Form, b: Form) -> bool:
        """Whether that told anything new."""
        first, second = self._leader(a.value), self._leader(b.value)
        if first != second:
            self._leaders[first] = second
        return first != second

    def _leader(self, key: Hashable) -> Hashable:
        while key in self._leaders:
            key = self._leaders[key]
        return key


def stations(entries: Iterable[tuple[float, Form, Vector]]) -> list[Station]:
    """Points whose coordinate is the same expression are one station; those that merely coincide are not."""
    found: dict[Hashable, Station] = {}
    for position, form, point in entries:
        known = found.setdefault(form.value, Station(position, form, ()))
        if point not in known.points:
            found[form.value] = known._replace(points=(*known.points, point))
    return sorted(found.values(), key=lambda station: station.position)


def spanning(groups: Sequence[list[Station]], ties: Ties, naming: Naming) -> list[tuple[Span, ...]]:
    """The dimensions within each group of stations, leaving out what is tied already."""
    candidates = [
        (difference(b.form, a.form).complexity, round(b.position - a.position, 6), index, a, b)
        for index, group in enumerate(groups)
        for (i, a), (j, b) in combinations(enumerate(group), 2)
        if b.position - a.position > 1e-6 and (i == 0 or j - i <= 8)
    ]
    spans: list[list[Span]] = [[] for _ in groups]
    for *_, index, a, b in sorted(candidates, key=lambda candidate: candidate[:3]):
        if ties.tie(a.form, b.form):
            spans[index].append(Span(a.points, b.points, naming.write(difference(b.form, a.form))))
    return [tuple(sorted(group, key=lambda span: span.first)) for group in spans]


@lru_cache(maxsize=8192)
def difference(a: Form, b: Form) -> Form:
    return a - b
