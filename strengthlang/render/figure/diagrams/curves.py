"""Piecewise polynomials as points to draw, with their extremes among the points."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from strengthlang.algebra.polynomials import Piece

_SAMPLES = 12


class Sample(NamedTuple):
    share: float  # of the member's length
    value: float
    is_peak: bool = False


# For one member: its smooth stretches in order.
Curve: TypeAlias = list[list[Sample]]


def sampled(pieces: Sequence[Piece]) -> Curve:
    length = pieces[-1].end
    return [_sample(piece, length) for piece in pieces]


def values_along(curves: Iterable[Curve]) -> list[float]:
    return [sample.value for curve in curves for stretch in curve for sample in stretch]


def largest(curves: Iterable[Curve]) -> float:
    return max(map(abs, values_along(curves)), default=0.0)


def _sample(piece: Piece, length: float) -> list[Sample]:
    if not any(piece.coefficients[2:]):
        return [Sample(x / length, piece.at(x)) for x in (piece.start, piece.end)]
    width, slope = piece.end - piece.start, piece.slope()
    xs = [piece.start + width * step / _SAMPLES for step in range(_SAMPLES + 1)]
    roots = [_root(slope, a, b) for a, b in pairwise(xs) if (slope.at(a) > 0) != (slope.at(b) > 0)]
    peaks = [x for x in roots if 1e-6 < (x - piece.start) / width < 1 - 1e-6]
    return [Sample(x / length, piece.at(x), x in peaks) for x in sorted({*xs, *peaks})]


def _root(piece: Piece, low: float, high: float) -> float:
    starts_positive = piece.at(low) > 0
    for _ in range(24):
        middle = (low + high) / 2
        low, high = (middle, high) if (piece.at(middle) > 0) == starts_positive else (low, middle)
    return (low + high) / 2
