"""Members, with their joints and hinges."""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from strengthlang.render.figure.canvas.geometry import (
    UP,
    along,
    arc,
    band,
    between,
    bounds,
    heading,
    local_axes,
    unit,
    upward_normal,
)
from strengthlang.render.figure.canvas.labels import SIZE, SMALL
from strengthlang.render.figure.canvas.page import Canvas, Spot, around
from strengthlang.render.figure.canvas.pens import (
    BLACK,
    CENTRE_LINE,
    DASHED,
    DOT,
    GREY,
    HOLLOW,
    MATERIAL_FILLS,
    RIGID_FILL,
    THIN,
    Pen,
)
from strengthlang.render.figure.scheme.parts import Bar
from strengthlang.render.figure.sections.prisms import ROUND, draw_prism
from strengthlang.render.figure.structure.layout import Layout
from strengthlang.render.figure.subject.profiles import Profile

_EDGE = 0.7
_HINGE = 2.4


class _Arm(NamedTuple):
    way: complex
    half: float
    profile: Profile | None


def draw_bars(canvas: Canvas, layout: Layout) -> None:
    if layout.slender:
        for start, end, half in layout.lines:
            canvas.line([start, end], Pen(width=2 * half))
    elif layout.is_straight and not layout.is_flat:
        _draw_solid(canvas, layout)
    else:
        _draw_bands(canvas, layout)


def draw_hinges(canvas: Canvas, layout: Layout) -> None:
    """A hinge of a whole joint sits on it; one of a single member sits just inside that member."""
    pinned = pinned_joints(layout)
    for index in sorted(pinned):
        canvas.circle(layout.joints[index], _HINGE, HOLLOW)
    for bar, (start, end, _) in zip(layout.scheme.bars, layout.lines, strict=True):
        for joint, point, other, hinged in (
            (bar.start, start, end, bar.hinged_start),
            (bar.end, end, start, bar.hinged_end),
        ):
            if joint in pinned or not (hinged or bar.kind == "truss"):
                continue
            inward = heading(other - point)
            offset = 0 if bar.kind == "truss" else layout.surface(point, inward) + _HINGE
            canvas.circle(point + inward * offset, _HINGE if offset else 2.0, HOLLOW)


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
    radius = max([_HINGE, *(half for _, half in arms)])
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
        if not bar.nested:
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
        canvas.circle(tip, 0.9, DOT)
        canvas.line([tip, tail], THIN)
        canvas.label(note, around(tail, 0, side), BLACK, SMALL)
        inner = half


def beside_line(start: complex, end: complex, offset: float, side: complex = 0j) -> list[Spot]:
    side = side or upward_normal(end - start)
    shares = (0.5, 0.38, 0.62, 0.25, 0.75)
    return [
        Spot(start + (end - start) * share + way * offset, way) for way in (side, -side) for share in shares
    ]


def pinned_joints(layout: Layout) -> set[int]:
    scheme = layout.scheme
    stiff = {joint for bar in scheme.bars if bar.kind != "truss" for joint in (bar.start, bar.end)}
    return {index for index, joint in enumerate(scheme.joints) if joint.hinged or index not in stiff}


def fill_of(bar: Bar) -> str:
    return RIGID_FILL if bar.kind == "rigid" else MATERIAL_FILLS[bar.material % len(MATERIAL_FILLS)]


def _far_to_near(layout: Layout) -> list[int]:
    scheme = layout.scheme

    def nearness(index: int) -> tuple[float, int, float]:
        middle = layout.stretched(between(*scheme.ends(scheme.bars[index]), 0.5))
        return (
            round(layout.project.nearness(middle), 3),
            ("truss", "member", "rigid").index(scheme.bars[index].kind),
            -layout.lines[index][2],
        )

    return sorted(range(len(scheme.bars)), key=nearness)


def _draw_solid(canvas: Canvas, layout: Layout) -> None:
    for index in _far_to_near(layout):
        bar, (start, end, half) = layout.scheme.bars[index], layout.lines[index]
        axes = local_axes(layout.scheme.step(bar), bar.roll)
        draw_prism(canvas, layout.project, (start, end), axes, bar.profile or ROUND, 2 * half, fill_of(bar))


def _draw_bands(canvas: Canvas, layout: Layout) -> None:
    """Each bar as an outlined strip, with the outline painted out where like bars are rigidly joined."""
    welds = _welds(layout)
    for (joint, fill), arms in welds.items():
        if not _runs_on(arms):
            canvas.circle(layout.joints[joint], max(arm.half for arm in arms), Pen(width=_EDGE, fill=fill))
    is_vessel = layout.is_straight and any(c.kind == "pressure" for c in layout.scheme.conditions)
    for index in _far_to_near(layout):
        bar, half = layout.scheme.bars[index], layout.lines[index][2]
        pen = Pen(width=_EDGE, fill=fill_of(bar))
        if is_vessel:
            _draw_heads(canvas, layout, bar, half, pen)
        if not layout.is_flat and bar.kind == "member" and (bar.profile or ROUND).round:
            _draw_rod(canvas, layout, index)
        else:
            canvas.shape(band(*_lengthened(layout, index), half), pen)
    held = {support.joint for support in layout.scheme.supports}
    for (joint, fill), arms in welds.items():
        _paint_out(canvas, layout.joints[joint], fill, arms, marked=joint not in held)
    if layout.is_straight:
        _draw_insides(canvas, layout)
    _draw_end_plates(canvas, layout)


def _draw_end_plates(canvas: Canvas, layout: Layout) -> None:
    """They show that a sleeve and its core move together."""
    for bar, (start, end, half) in zip(layout.scheme.bars, layout.lines, strict=True):
        for point in (start, end) if bar.nested == "sleeve" and layout.is_flat else ():
            reach = heading(end - start) * 1j * (half + 2)
            canvas.line([point - reach, point + reach], Pen(width=2, square_ends=True))


def _lengthened(layout: Layout, index: int) -> tuple[complex, complex]:
    """A rigid arm covers the end of the member that it is square to, so that the corner is closed."""
    start, end, _ = layout.lines[index]
    if layout.scheme.bars[index].kind != "rigid" or not layout.is_flat:
        return start, end
    way = heading(end - start)
    before, after = (
        max((half for arm, half in arms if abs(along(arm, way)) < 0.1), default=0) * (len(arms) == 2)
        for arms in map(layout.arms, (start, end))
    )
    return start - way * before, end + way * after


def _paint_out(canvas: Canvas, point: complex, fill: str, arms: list[_Arm], *, marked: bool) -> None:
    """A change of section keeps its edge. A node in a plain run gets a dot, where nothing else marks it."""
    if _runs_on(arms) and arms[0][1:] != arms[1][1:]:
        return
    paint = Pen(fill, 2 * min(arm.half for arm in arms) - _EDGE, square_ends=True)
    reach = 1 if _runs_on(arms) else 2 * max(arm.half for arm in arms)
    for arm in arms[1:]:
        canvas.line([point + arms[0].way * reach, point, point + arm.way * reach], paint, blocks=False)
    if _runs_on(arms) and marked:
        canvas.circle(point, 1.0, DOT)


def _draw_rod(canvas: Canvas, layout: Layout, index: int) -> None:
    """A round bar in space. Its end shows as an ellipse where no other member goes on from it."""
    bar, (start, end, half) = layout.scheme.bars[index], layout.lines[index]
    depth = layout.project.nearness(unit(layout.scheme.step(bar)))
    outline, faces = [], []
    for joint, point, other, facing in ((bar.start, start, end, -depth), (bar.end, end, start, depth)):
        outward = heading(point - other)
        is_free = (
            sum(one.kind == "member" and joint in (one.start, one.end) for one in layout.scheme.bars) == 1
        )
        across, bulge = outward * -1j * half, outward * half * abs(depth)
        outline += arc(point, across, bulge, 0, 180, 30) if is_free else [point + across, point - across]
        faces += [arc(point, across, -bulge, 0, 180, 30)] if is_free and facing > 0 else []
    canvas.shape(outline, Pen(width=_EDGE, fill=fill_of(bar)))
    for face in faces:
        canvas.line(face, Pen(width=0.5), blocks=False)


def _welds(layout: Layout) -> dict[tuple[int, str], list[_Arm]]:
    """The bars of one material that meet rigidly at each joint."""
    arms = defaultdict(list)
    for bar, (start, end, half) in zip(layout.scheme.bars, layout.lines, strict=True):
        for joint, step, hinged in (
            (bar.start, end - start, bar.hinged_start),
            (bar.end, start - end, bar.hinged_end),
        ):
            if bar.kind != "truss" and not (hinged or bar.nested or layout.scheme.joints[joint].hinged):
                arms[joint, fill_of(bar)].append(_Arm(heading(step), half, bar.profile))
    return {key: directions for key, directions in arms.items() if len(directions) > 1}


def _runs_on(arms: list[_Arm]) -> bool:
    return len(arms) == 2 and abs(arms[0].way + arms[1].way) < 0.01


def _draw_heads(canvas: Canvas, layout: Layout, bar: Bar, half: float, pen: Pen) -> None:
    """The domed ends of a vessel, where it is neither built in nor loaded."""
    busy = {support.joint for support in layout.scheme.supports if len(support.held) > 3}
    loaded = {action.at for action in layout.scheme.actions}
    for joint in (bar.start, bar.end):
        arms = layout.arms(point := layout.joints[joint])
        if len(arms) == 1 and joint not in busy and layout.scheme.joints[joint].at not in loaded:
            canvas.shape(arc(point, arms[0][0] * 1j * half, -arms[0][0] * half * 0.45, 0, 180), pen)


def _draw_insides(canvas: Canvas, layout: Layout) -> None:
    """A round bar's centre line, and the hidden edges of a bore."""
    for bar, (start, end, half) in zip(layout.scheme.bars, layout.lines, strict=True):
        if bar.profile is None or half < 4.5:
            continue
        if bar.profile.round:
            canvas.line([start, end], CENTRE_LINE, blocks=False)
        for hole in bar.profile.rings[1:]:
            share = min(bounds(hole).height / bounds(bar.profile.rings[0]).height, 1 - 1.8 / half)
            offset = heading(end - start) * 1j * half * share
            for side in (offset, -offset):
                canvas.line([start + side, end + side], DASHED, blocks=False)


def leans_toward(layout: Layout, point: complex, direction: complex) -> bool:
    """Whether a line from a point would run along one of its bars."""
    return any(along(arm, direction) > 0.94 for arm, _ in layout.arms(point))
