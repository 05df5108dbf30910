"""The names of joints, and of members that need one."""

from functools import lru_cache

from strengthlang.render.figure.canvas.geometry import UP, upward_normal
from strengthlang.render.figure.canvas.labels import SIZE, SMALL
from strengthlang.render.figure.canvas.page import Canvas, Spot, around, beside_line
from strengthlang.render.figure.canvas.pens import BLACK, GREY, THIN
from strengthlang.render.figure.structure.bars import HINGE
from strengthlang.render.figure.structure.layout import Layout


def name_joints(canvas: Canvas, layout: Layout, size: float = SIZE, colour: str = BLACK) -> None:
    for joint, spots in zip(layout.scheme.joints, _spots_for_names(layout), strict=True):
        canvas.label(joint.name, spots, colour, size)


@lru_cache(maxsize=8)
def _spots_for_names(layout: Layout) -> list[list[Spot]]:
    """A name never stands nearer to another joint than to its own."""
    found = []
    for point in layout.joints:
        spots = _spots_round(layout, point)
        for other in (other for other in layout.joints if 1 < abs(other - point) < 45):
            middles = (spot.anchor + spot.side * 8 for spot in spots)
            own = [s for s, at in zip(spots, middles, strict=True) if abs(at - other) > abs(at - point) + 6]
            spots = own or spots
        found.append(spots)
    return found


def _spots_round(layout: Layout, point: complex) -> list[Spot]:
    arms = layout.arms(point)
    radius = max(HINGE, layout.half_at(point))
    away = UP * 0.6 - sum(arm for arm, _ in arms)
    spots = around(point, radius, away) + around(point, radius + 8, away)
    if not (layout.is_straight and arms):
        return spots
    # Above the bar, and a little along it where an arrow or a wall is in the way.
    normal = upward_normal(arms[0][0])
    line = arms[0][0] if len(arms) == 1 else normal * 1j
    shifts = [line * shift for shift in (0, 6, -6, 8, -8)]
    return [Spot(point + shift + way * radius, way) for way in (normal, -normal) for shift in shifts] + spots


def write_notes(canvas: Canvas, layout: Layout) -> None:
    for bar, (start, end, half) in zip(layout.scheme.bars, layout.lines, strict=True):
        if bar.bend:
            start, end = (layout.place(bar.bend.point(share)) for share in (0.45, 0.55))
        if bar.note and not bar.nested:
            canvas.label(bar.note, beside_line(start, end, half, -upward_normal(end - start)), GREY, SMALL)
    for index, bar in enumerate(layout.scheme.bars):
        if bar.nested == "sleeve":
            _name_nested(canvas, layout, index)


def _name_nested(canvas: Canvas, layout: Layout, sleeve: int) -> None:
    """Each name has a leader that ends in its own bar."""
    bars, (start, end, outer) = layout.scheme.bars, layout.lines[sleeve]
    ends, side = {bars[sleeve].start, bars[sleeve].end}, -upward_normal(end - start)
    nest = [(layout.lines[i][2], bar.note) for i, bar in enumerate(bars) if {bar.start, bar.end} == ends]
    inner = 0.0
    for rank, (half, note) in enumerate(sorted(nest, key=lambda entry: entry[0])):
        on_axis = start + (end - start) * (rank + 0.5) / len(nest)
        tip, tail = on_axis + side * (inner + half) / 2, on_axis + side * (outer + 6)
        canvas.dot(tip, 0.9)
        canvas.line([tip, tail], THIN)
        canvas.label(note, around(tail, 0, side), BLACK, SMALL)
        inner = half
