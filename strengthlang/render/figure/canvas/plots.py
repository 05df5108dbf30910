"""A quantity drawn over a base line: the filled areas, their signs, and the values that matter."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from strengthlang.render.figure.canvas.geometry import across, distance_to_segment, heading
from strengthlang.render.figure.canvas.labels import SMALL
from strengthlang.render.figure.canvas.page import Canvas, Spot, around
from strengthlang.render.figure.canvas.pens import BLACK, BLUE, RED, WHITE, Pen
from strengthlang.render.figure.canvas.quantities import Show

_AREAS = {True: Pen(BLUE, 0.8, fill=BLUE, opacity=0.16), False: Pen(RED, 0.8, fill=RED, opacity=0.14)}
_SIGN = Pen(width=0.5)


class Ordinate(NamedTuple):
    foot: complex
    value: float
    is_peak: bool = False
    turn: complex = 1  # over a curved base line, the rise is multiplied by this


class Stretch(NamedTuple):
    """A smooth part of a plot. `rise` is where a value of 1 reaches from its foot."""

    ordinates: Sequence[Ordinate]
    rise: complex

    def tip(self, ordinate: Ordinate) -> complex:
        return ordinate.foot + self.rise * ordinate.turn * ordinate.value

    @property
    def is_level(self) -> bool:
        values = [ordinate.value for ordinate in self.ordinates]
        return max(values) - min(values) <= 1e-7 * abs(values[0])


def draw_plot(
    canvas: Canvas, stretches: Sequence[Stretch], show: Show, *, signs: bool = True, least: float = 0.0
) -> None:
    """Values below `least` go unwritten. Labels are not placed yet, so the base line can still go on top."""
    stretches = _joined(_without_noise(stretches))
    areas = [area for stretch in stretches for area in _areas(stretch)]
    for area in areas:
        first, *inner, last = area.ordinates
        back = [ordinate.foot for ordinate in reversed(inner) if ordinate.turn != 1]
        is_positive = sum(ordinate.value for ordinate in area.ordinates) > 0
        canvas.shape([first.foot, *map(area.tip, area.ordinates), last.foot, *back], _AREAS[is_positive])
    if signs:
        for area in areas:
            _draw_sign(canvas, area)
    written: list[tuple[complex, object]] = []
    for stretch, ordinate, inward in sorted(_notable(stretches), key=lambda entry: -abs(entry[1].value)):
        tip, text = stretch.tip(ordinate), show.number(ordinate.value)
        is_new = all(text != other or abs(tip - place) > 12 for place, other in written)
        if is_new and abs(ordinate.value) >= least:
            written.append((tip, text))
            spots = _spots(stretch, ordinate, inward, _is_corner(stretches, ordinate.foot, inward))
            canvas.label(text, spots, BLACK, SMALL)


def _without_noise(stretches: Sequence[Stretch]) -> list[Stretch]:
    noise = 1e-8 * max((abs(at.value) for stretch in stretches for at in stretch.ordinates), default=0)

    def cleaned(ordinate: Ordinate) -> Ordinate:
        return ordinate if abs(ordinate.value) > noise else ordinate._replace(value=0.0)

    return [Stretch(list(map(cleaned, ordinates)), rise) for ordinates, rise in stretches]


def _joined(stretches: Sequence[Stretch]) -> list[Stretch]:
    """A value that stays the same from one stretch to the next is one area with one label."""
    joined: list[Stretch] = []
    for stretch in stretches:
        last = joined[-1] if joined else None
        if last and last.is_level and stretch.is_level and _continues(last, stretch):
            joined[-1] = last._replace(ordinates=[last.ordinates[0], stretch.ordinates[-1]])
        else:
            joined.append(stretch)
    return joined


def _continues(last: Stretch, stretch: Stretch) -> bool:
    (a, *_, b), (c, *_, d) = last.ordinates, stretch.ordinates
    meets = abs(b.foot - c.foot) < 0.01 and abs(last.tip(b) - stretch.tip(c)) < 0.01
    is_straight = abs(heading(b.foot - a.foot) - heading(d.foot - c.foot)) < 1e-3
    return meets and is_straight and abs(b.value - c.value) <= 1e-7 * abs(b.value)


def _areas(stretch: Stretch) -> Iterator[Stretch]:
    """The stretch cut where it changes sign."""
    part = [stretch.ordinates[0]]
    for a, b in pairwise(stretch.ordinates):
        if a.value * b.value < 0 or (a.value == 0 and len(part) > 1 and part[-2].value * b.value < 0):
            zero = Ordinate(a.foot + (b.foot - a.foot) * a.value / (a.value - b.value), 0.0)
            yield stretch._replace(ordinates=[*part, zero])
            part = [zero]
        part.append(b)
    if any(ordinate.value for ordinate in part):
        yield stretch._replace(ordinates=part)


def _draw_sign(canvas: Canvas, area: Stretch) -> None:
    """A ringed plus or minus at the area's centre of weight, if it fits."""
    pairs = list(pairwise(area.ordinates))
    weights = [abs(a.value + b.value) * abs(b.foot - a.foot) / 2 for a, b in pairs]
    length = abs(area.ordinates[-1].foot - area.ordinates[0].foot)
    if length < 15 or not sum(weights):
        return
    if any(ordinate.turn != 1 for ordinate in area.ordinates[1:-1]):
        tallest = max(area.ordinates[2:-2] or area.ordinates, key=lambda ordinate: abs(ordinate.value))
        if abs(area.tip(tallest) - tallest.foot) >= 12:
            _draw_ringed(canvas, (tallest.foot + area.tip(tallest)) / 2, tallest.value)
        return
    centres = (
        a.foot + (b.foot - a.foot) * (a.value + 2 * b.value) / (3 * (a.value + b.value) or 1)
        for a, b in pairs
    )
    foot = sum(centre * weight for centre, weight in zip(centres, weights, strict=True)) / sum(weights)
    a, b = min(pairs, key=lambda pair: distance_to_segment(foot, pair[0].foot, pair[1].foot))
    value = a.value + (b.value - a.value) * abs(foot - a.foot) / (abs(b.foot - a.foot) or 1)
    if abs(across(heading(b.foot - a.foot), area.rise * value)) < 12:
        return
    _draw_ringed(canvas, foot + area.rise * value / 2, value)


def _draw_ringed(canvas: Canvas, centre: complex, value: float) -> None:
    canvas.circle(centre, 3.4, Pen(width=0.4, fill=WHITE))
    for way in (2, 2j) if value > 0 else (2,):
        canvas.line([centre - way, centre + way], _SIGN, blocks=False)


def _notable(stretches: Sequence[Stretch]) -> Iterator[tuple[Stretch, Ordinate, complex]]:
    """The values to write, each with the direction in which its own stretch lies (0: both)."""
    for stretch in stretches:
        first, *inner, last = stretch.ordinates
        forward = heading(last.foot - first.foot)
        peaks = ((peak, 0j) for peak in inner if peak.is_peak and abs(peak.value * stretch.rise) > 0.3)
        entries = [(first, forward), *peaks, (last, -forward)]
        if stretch.is_level:
            is_curved = first.turn != last.turn or first.turn != 1
            middle = (
                inner[len(inner) // 2] if is_curved else Ordinate((first.foot + last.foot) / 2, first.value)
            )
            entries = [(middle, 0j)]
        yield from ((stretch, ordinate, inward) for ordinate, inward in entries if ordinate.value)


def _spots(stretch: Stretch, ordinate: Ordinate, inward: complex, at_corner: bool) -> list[Spot]:
    """At a corner a value keeps beside its own member, or it would be taken for the other one's."""
    tip, outward = stretch.tip(ordinate), heading(stretch.rise * ordinate.turn * ordinate.value)
    if ordinate.turn != 1:
        return [Spot(tip, outward), *around(tip, 0, outward), Spot(ordinate.foot, -outward)]
    line = inward or heading(stretch.ordinates[-1].foot - stretch.ordinates[0].foot)
    side = line * 1j * (1 if across(line, outward) > 0 else -1)
    own = [Spot(tip + line * shift, side) for shift in (0, 7, 13)]
    behind = [Spot(ordinate.foot + inward * shift, -side) for shift in (12, 19)]
    if at_corner:
        return [*own, *behind, Spot(tip + line * 22, side)]
    further = [Spot(tip + line * shift, side) for shift in (-7, 19, -13)]
    return [*own, Spot(tip, -line), *further, *around(tip, 0, outward), *behind]


def _is_corner(stretches: Sequence[Stretch], foot: complex, inward: complex) -> bool:
    ends = ((stretch.ordinates[0].foot, stretch.ordinates[-1].foot) for stretch in stretches)
    return any(
        min(abs(a - foot), abs(b - foot)) < 0.1 and abs(across(heading(b - a), inward)) > 0.1 for a, b in ends
    )
