"""Distributed loads that no straight line bounds: those on an arc, and parabolas."""

from itertools import pairwise

from strengthlang.render.figure.canvas.arrows import MEDIUM, arrow, end_on_arrow
from strengthlang.render.figure.canvas.geometry import along, heading
from strengthlang.render.figure.canvas.page import Canvas, Spot, around
from strengthlang.render.figure.canvas.pens import RED, Pen
from strengthlang.render.figure.canvas.space import between, dot, scaled
from strengthlang.render.figure.scheme.parts import Spread
from strengthlang.render.figure.structure.layout import Layout

TALLEST = 21.0
TINT = Pen(width=0, fill=RED, opacity=0.07)
_STEPS = 32


def draw_curved_comb(canvas: Canvas, layout: Layout, spread: Spread, side: complex, base: float) -> None:
    """Its arrows stand on `side` of the bar, `base` away from the axis."""
    way, shares = layout.project(spread.direction), [step / _STEPS for step in range(_STEPS + 1)]
    feet = [_on_axis(layout, spread, share) + side * base for share in shares]
    tops = [foot + side * abs(height_of(spread, share)) for foot, share in zip(feet, shares, strict=True)]
    canvas.shape([*tops, *feet[::-1]], TINT)
    canvas.line(tops, Pen(RED, MEDIUM), blocks=False)
    count = max(2, round(sum(abs(b - a) for a, b in pairwise(feet)) / 13))
    for share in (index / count for index in range(count + 1)):
        foot, height = _on_axis(layout, spread, share) + side * base, height_of(spread, share)
        ends = foot, foot + side * abs(height)
        if abs(height) > 5:
            tail, tip = ends[:: 1 if (along(side, way) > 0) == (height > 0) else -1]
            arrow(canvas, tail, tip, RED, MEDIUM)
    label_along(canvas, spread, tops, side)


def draw_curved_file(canvas: Canvas, layout: Layout, spread: Spread, half: float) -> None:
    """Beside an arc: a torque about it, or a load square to the page."""
    bend = spread.bend
    assert bend is not None
    sense, beside = dot(spread.direction, bend.axes(0)[0]), []
    for share in (step / 8 + 1 / 16 for step in range(8)):
        tangent, outward, _ = bend.axes(share)
        beside.append(at := layout.place(bend.point(share)) + heading(layout.project(outward)) * (half + 7))
        sign = 1 if height_of(spread, share) >= 0 else -1
        if spread.couple:
            reach = heading(layout.project(scaled(tangent, sense * sign))) * 7
            arrow(canvas, at - reach, at + reach, RED, MEDIUM, heads=2)
        else:
            end_on_arrow(canvas, at, layout.project.nearness(spread.direction) * sign > 0, RED)
    label_along(canvas, spread, beside, heading(layout.project(bend.axes(0.5)[1])))


def _on_axis(layout: Layout, spread: Spread, share: float) -> complex:
    return layout.place(spread.bend.point(share) if spread.bend else between(spread.start, spread.end, share))


def height_of(spread: Spread, share: float) -> float:
    first, last = spread.heights
    bow = 4 * spread.middle[0] - 2 * (first + last) if spread.middle else 0.0
    return TALLEST * (first + (last - first) * share + bow * share * (1 - share))


def label_along(canvas: Canvas, spread: Spread, tops: list[complex], side: complex) -> None:
    first, last = spread.texts
    if spread.middle is None and first == last:
        spots = [Spot(tops[round(share * len(tops))], side) for share in (0.5, 0.35, 0.65)]
        canvas.label(first, [*spots, *around(tops[len(tops) // 2], 4, side)], RED)
        return
    middle = spread.middle[1] if spread.middle else ()
    for text, top in zip((first, middle, last), (tops[0], tops[len(tops) // 2], tops[-1]), strict=True):
        canvas.label(text, [Spot(top, side), *around(top, 1, side)], RED)
