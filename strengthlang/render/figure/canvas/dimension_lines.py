"""Dimension lines, alone and in tiers, and angles."""

import cmath
import math
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from strengthlang.render.figure.canvas.arrows import FINE, arrowhead, ink
from strengthlang.render.figure.canvas.geometry import DOWN, UP, Box, along, arc, heading
from strengthlang.render.figure.canvas.labels import MIDDLE, Label, measure
from strengthlang.render.figure.canvas.occupancy import Occupancy
from strengthlang.render.figure.canvas.page import Canvas, Spot
from strengthlang.render.figure.canvas.pens import BLACK, GREY, THIN

TIER = 16.0


class Measured(NamedTuple):
    """A dimension between two points of the page."""

    first: complex
    second: complex
    text: Label


# At something in its way an extension line stops, or runs through; or it skips what is taken on a page.
Reach: TypeAlias = Literal["stop", "through"] | Occupancy


def dimension_line(
    canvas: Canvas, start: complex, end: complex, text: Label, side: complex, *, at_end: bool = False
) -> None:
    """A line with a head at each end and its label on `side`. Short ones have their heads outside."""
    forward, length = heading(end - start), abs(end - start)
    roomy = length >= 13
    overshoot = 0 if roomy else 8
    canvas.line([start - forward * overshoot, end + forward * overshoot], ink(GREY, FINE))
    arrowhead(canvas, end, forward if roomy else -forward, GREY, FINE)
    arrowhead(canvas, start, -forward if roomy else forward, GREY, FINE)
    width = measure(text, MIDDLE).width
    turned = abs(forward.real) < 1e-6 and 20 < width < length - 4
    spots = [Spot(start + (end - start) * share, way) for way in (side, -side) for share in (0.5, 0.35, 0.65)]
    ends = [Spot(end + forward * overshoot, forward), Spot(start - forward * overshoot, -forward)]
    clear_of_ends = [Spot((start + end) / 2 + way * 3, way) for way in (side, -side)]
    choices = ends + spots if at_end else spots + clear_of_ends + ends
    canvas.label(text, choices, BLACK, MIDDLE, turned=turned)


def extension_line(canvas: Canvas, point: complex, foot: complex, reach: Reach) -> None:
    """From just past a dimension line back to the point that it measures."""
    outward = heading(foot - point)
    start, inner = foot + outward * 2.5, foot - outward * 3
    if reach == "through" or abs(foot - point) < 5:
        canvas.line([start, point], THIN)
    elif isinstance(reach, Occupancy):
        for part in [[start, inner], *reach.gaps([inner, point])]:
            canvas.line(part, THIN)
    else:
        canvas.line([start, canvas.taken.clear_run(inner, point)], THIN)


def draw_outside(canvas: Canvas, spans: Sequence[Measured], side: complex, edge: float, reach: Reach) -> None:
    """Level or upright dimensions beyond `edge`, which is measured along `side`."""
    # Under a structure, labels stand on their lines. Elsewhere they stand outside, where there is room.
    label_side = UP if side == DOWN and reach == "stop" else side
    level = edge + (8 if label_side == side else 16)
    for tier in tiers(spans, side * 1j):
        feet = [[p + side * (level - along(p, side)) for p in span[:2]] for span in tier]
        draw_tier(canvas, tier, feet, label_side, reach)
        level += TIER + 1 if abs(side.imag) > 0.5 else max(TIER, *map(_room, tier))


def draw_angle(
    canvas: Canvas, vertex: complex, reference: complex, direction: complex, text: Label, radius: float = 0
) -> None:
    sweep = math.degrees(cmath.phase(direction / reference))
    radius = radius or (19 if abs(sweep) > 35 else 25)
    canvas.line([vertex + reference * 3, vertex + reference * (radius + 7)], THIN)
    canvas.line(arc(vertex, reference * radius, reference * 1j * radius, 0, sweep), THIN)
    middle = heading(reference + direction)
    spots = [Spot(vertex + middle * (radius + step), middle) for step in (-1, 4, 10)]
    spots.insert(2, Spot(vertex + reference * radius, reference * -1j * math.copysign(1, sweep)))
    canvas.label(text, spots, BLACK, MIDDLE)


def edge_of(box: Box, side: complex) -> float:
    return max(along(complex(box.left, box.bottom), side), along(complex(box.right, box.top), side))


def tiers(spans: Sequence[Measured], line: complex) -> list[list[Measured]]:
    """Rows in which no two dimensions overlap, the short ones innermost."""
    rows: list[list[Measured]] = []

    def stretch(span: Measured) -> list[float]:
        return sorted(along(point, line) for point in span[:2])

    for span in sorted(spans, key=lambda span: abs(along(span.second - span.first, line))):
        low, high = stretch(span)
        clashes = [
            index
            for index, row in enumerate(rows)
            if any(min(high, b) - max(low, a) > 0.01 for a, b in map(stretch, row))
        ]
        index = max(clashes, default=-1) + 1
        if index == len(rows):
            rows.append([])
        rows[index].append(span)
    return rows


def draw_tier(
    canvas: Canvas, tier: Sequence[Measured], feet: list[list[complex]], side: complex, reach: Reach
) -> None:
    done: list[complex] = []
    for span, ends in zip(tier, feet, strict=True):
        for point, foot in zip(span[:2], ends, strict=True):
            if all(abs(foot - other) > 0.1 for other in done):
                extension_line(canvas, point, foot, reach)
                done.append(foot)
    for span, (start, end) in zip(tier, feet, strict=True):
        dimension_line(canvas, start, end, span.text, side)


def _room(span: Measured) -> float:
    """How far an upright dimension's label reaches sideways; long ones are turned."""
    width = measure(span.text, MIDDLE).width
    return TIER if 20 < width < abs((span.second - span.first).imag) - 4 else width + 8
