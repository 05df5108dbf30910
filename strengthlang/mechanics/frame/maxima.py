"""The maximum of a convex measure along a curved path of forces, by branch and bound.

Over any interval the forces are a Bézier curve, a weighted mean of its control points. The measure is at
most the same mean of its values at those points: a polynomial roof, exact where the measure is linear.
Splitting the interval with the highest roof under its ridge closes the gap in a few steps, and no summit
can be missed. Every evaluation serves all variants at once.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from strengthlang.mechanics.frame import polynomials
from strengthlang.mechanics.frame.values import (
    DUST,
    Value,
    anywhere,
    batch_size,
    choose,
    magnitude,
    narrow,
    stack,
)

# An interval that cannot improve on the best value by this fraction is dropped.
_GAIN = 5e-11
# Only a summit so flat that any place on it will do takes more splits.
_MOST_SPLITS = 100


class Interval(NamedTuple):
    low: Value
    high: Value
    at_low: Value
    at_high: Value
    ridge: Value  # where the roof is highest
    roof: Value


def roofed(low: Value, high: Value, at_low: Value, at_high: Value, inner: Sequence[Value]) -> Interval:
    """`inner` is the measure at the one or two inner control points."""
    first, last = inner[0] - at_low, at_high - at_low
    if len(inner) == 1:
        rise: polynomials.Polynomial = (0.0, 2 * first, last - 2 * first)
    else:
        second = inner[1] - at_low
        rise = (0.0, 3 * first, 3 * second - 6 * first, last + 3 * (first - second))
    ridge: Value = 0.0
    top: Value = 0.0
    for fraction in polynomials.sign_changes(polynomials.derivative(rise), 1.0):
        value = polynomials.evaluate(rise, fraction)
        ridge, top = choose(value > top, fraction, ridge), choose(value > top, value, top)
    return Interval(low, high, at_low, at_high, low + ridge * (high - low), at_low + top)


def climb(
    intervals: Sequence[Interval],
    best: Value,
    height: Callable[[Value], Value],
    inner: Callable[[Value, Value], Sequence[Value]],
) -> list[tuple[Value, Value]]:
    """The (value, place) above `best`, with −∞ in variants that have none; empty if no variant has one."""
    if not any(anywhere(interval.roof > best + _GAIN * magnitude(best)) for interval in intervals):
        return []
    size = batch_size([best, *(part for interval in intervals for part in interval)])
    table = np.stack([stack(interval, size) for interval in intervals])
    every = np.arange(size)
    top, place = stack([best], size)[0], np.zeros(size)
    # Of twin summits the first is climbed first, and rounding does not let the second take its place.
    noise = DUST * np.abs(top)
    tilt = noise / np.maximum(intervals[-1].high, np.finfo(float).tiny)
    for _ in range(_MOST_SPLITS):
        row = (table[:, -1] - tilt * table[:, 0]).argmax(axis=0)
        low, high, at_low, at_high, t, roof = table[row, :, every].T
        enough = top + _GAIN * np.abs(top)
        promising = roof > enough
        if not promising.any():
            break
        value = height(t)
        higher = promising & (value > top + noise)
        top, place = np.where(higher, value, top), np.where(higher, t, place)
        left = stack(roofed(low, t, at_low, value, inner(low, t)), size)
        right = stack(roofed(t, high, value, at_high, inner(t, high)), size)
        left[-1, ~promising] = right[-1, ~promising] = -np.inf
        table[row, :, every] = left.T
        spare = table[:, -1].argmin(axis=0)
        if (table[spare, -1, every] > enough).any():
            table = np.concatenate([table, right[None]])
        else:
            table[spare, :, every] = right.T
    return [(choose(top > best, narrow(top), -np.inf), narrow(place))]
