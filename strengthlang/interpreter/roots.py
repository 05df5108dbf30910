"""Finds, for every variant at once, where a condition first stops holding along a line.

The line is the logarithm of the sought value, on which the margin of a stress or a deflection is nearly
straight. It is walked from the end where the condition should hold, because it may hold again further on.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from strengthlang.mechanics.arrays import Array, Mask

# Negative where the condition holds, NaN where the value lies outside the search.
Margin = Callable[[Array], Array]
# The places to look at between two others, a row each.
Scan = Callable[[Array, Array], Array]

_HALVINGS = 12
_TOLERANCE = 2e-12
_SHORTEST_STEP = 0.12
_LONGEST_STEP = 3.0
_STEP_OUTSIDE = 0.6
_FINE_STEP_OUTSIDE = 0.04
_MOST_ROUNDS = 200


@dataclass(frozen=True)
class Boundary:
    position: Array  # NaN where there is none
    never_valid: Mask
    never_fails: Mask


@dataclass(frozen=True)
class _Bracket:
    """The last place before the boundary and the first beyond it, with their margins."""

    before: Array
    margin_before: Array
    beyond: Array
    margin_beyond: Array
    found: Mask


def find_boundary(
    margin: Margin, earliest: Array, start: Array, end: Array, scan: Scan | None = None
) -> Boundary:
    """Walk up from `start` to `end`; where the condition fails at `start`, begin as early as `earliest`.

    With a `scan`, the way is gone over again in short steps, for a band that the long ones passed over.
    """
    at_start = margin(start)
    while (retreats := (at_start > 0) & (start > earliest)).any():
        start = np.where(retreats, np.maximum(start - _LONGEST_STEP, earliest), start)
        at_start = margin(start)
    bracket = _walk(margin, start, at_start, end, _STEP_OUTSIDE)
    if (~bracket.found & np.isnan(bracket.margin_before)).all():
        bracket = _walk(margin, start, at_start, end, _FINE_STEP_OUTSIDE)
    if scan is not None:
        bracket = _rescanned(margin, bracket, start, at_start, scan)
    bracket = _close_in(margin, bracket)
    holds, fails = bracket.margin_before <= 0, bracket.margin_beyond > 0
    return Boundary(
        np.where(bracket.found & holds & fails, bracket.before, np.nan),
        never_valid=~bracket.found & np.isnan(bracket.margin_before),
        never_fails=holds & ~(bracket.found & fails),
    )


def last_margin(margin: Margin, start: Array, end: Array) -> Array:
    """The margin at `end`, or at the last place before it that lies inside the search."""
    found = margin(end)
    if not (is_outside := np.isnan(found) & ~np.isnan(start)).any():
        return found
    for _ in range(_HALVINGS):
        middle = (start + end) / 2
        is_inside = ~np.isnan(at_middle := margin(middle))
        found = np.where(is_outside & is_inside, at_middle, found)
        start, end = np.where(is_inside, middle, start), np.where(is_inside, end, middle)
    return found


def _rescanned(margin: Margin, bracket: _Bracket, here: Array, margin_here: Array, scan: Scan) -> _Bracket:
    """The bracket round the first scanned place that fails, where there is one before the walk's own."""
    scanning = np.ones(1, np.bool_) & ~(margin_here > 0)
    for ahead in scan(*np.broadcast_arrays(here, np.where(bracket.found, bracket.beyond, bracket.before))):
        margin_ahead = margin(ahead)
        if (crosses := scanning & (margin_ahead > 0)).any():
            earlier = here, margin_here, ahead, margin_ahead, crosses
            pairs = zip(earlier, vars(bracket).values(), strict=True)
            before, margin_before, beyond, margin_beyond, found = (np.where(crosses, *pair) for pair in pairs)
            bracket = _Bracket(before, margin_before, beyond, margin_beyond, found.astype(np.bool_))
        here, margin_here, scanning = ahead, margin_ahead, scanning & ~crosses
        if not scanning.any():
            break
    return bracket


def _walk(margin: Margin, here: Array, margin_here: Array, end: Array, step_outside: float) -> _Bracket:
    beyond, margin_beyond = here, margin_here
    found = np.zeros(1, np.bool_)
    walking = ~(margin_here > 0) & (here < end)
    slope: Array = np.array([2.0])
    longest = np.minimum(_LONGEST_STEP, (end - here) / 8)
    while walking.any():
        # A share of the way to where the margin would reach zero, so that a hump in it is not stepped over.
        step = np.clip(-margin_here / np.fmax(1.5 * slope, 3.0), _SHORTEST_STEP, _LONGEST_STEP)
        step = np.minimum(np.where(np.isnan(step), step_outside, step), np.maximum(longest, 1e-9))
        ahead = np.where(walking, np.minimum(here + step, end), here)
        margin_ahead = margin(ahead)
        crosses = walking & ((margin_ahead > 0) | (np.isnan(margin_ahead) & (margin_here <= 0)))
        beyond, margin_beyond = (
            np.where(crosses, ahead, beyond),
            np.where(crosses, margin_ahead, margin_beyond),
        )
        found, moves = found | crosses, walking & ~crosses
        slope = np.abs(margin_ahead - margin_here) / step
        here, margin_here = np.where(moves, ahead, here), np.where(moves, margin_ahead, margin_here)
        walking = moves & (here < end)
    return _Bracket(here, margin_here, beyond, margin_beyond, found)


def _close_in(margin: Margin, bracket: _Bracket) -> _Bracket:
    """Chandrupatla's method: inverse quadratic steps where they are safe, and halving elsewhere."""
    # A value outside the search counts as the side of the bracket on which such values were met.
    outside = np.where(np.isnan(bracket.margin_before), -1e9, 1e9)
    x1, x2 = bracket.beyond, bracket.before
    f1, f2 = (np.where(np.isnan(f), outside, f) for f in (bracket.margin_beyond, bracket.margin_before))
    t = np.where(np.maximum(np.abs(f1), np.abs(f2)) < 1e9, f1 / (f1 - f2), 0.5)
    for _ in range(_MOST_ROUNDS):
        least = _TOLERANCE / np.abs(x2 - x1)
        active = bracket.found & (least < 0.5)
        if not active.any():
            break
        x = np.where(active, x1 + np.clip(t, least, 1 - least) * (x2 - x1), x1)
        f = margin(x)
        f = np.where(active, np.where(np.isnan(f), outside, f), f1)
        same = (f > 0) == (f1 > 0)
        x3, f3 = np.where(same, x1, x2), np.where(same, f1, f2)
        x2, f2 = np.where(same, x2, x1), np.where(same, f2, f1)
        x1, f1 = x, f
        xi, phi = (x1 - x2) / (x3 - x2), (f1 - f2) / (f3 - f2)
        quadratic = f1 / (f2 - f1) * f3 / (f2 - f3) + (x3 - x1) / (x2 - x1) * f1 / (f3 - f1) * f2 / (f3 - f2)
        t = np.where((phi * phi < xi) & ((1 - phi) ** 2 < 1 - xi), quadratic, 0.5)
    first_fails = f1 > 0
    before, beyond = np.where(first_fails, x2, x1), np.where(first_fails, x1, x2)
    margins = np.where(first_fails, f2, f1), np.where(first_fails, f1, f2)
    margin_before, margin_beyond = (np.where(np.abs(f) < 1e9, f, np.nan) for f in margins)
    margin_before = np.where(bracket.found, margin_before, bracket.margin_before)
    return _Bracket(before, margin_before, beyond, margin_beyond, bracket.found)
