"""Members, with their joints and hinges."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from strengthlang.render.figure.canvas.geometry import along, arc, band, bounds, heading, strip
from strengthlang.render.figure.canvas.page import Canvas
from strengthlang.render.figure.canvas.pens import CENTRE_LINE, DASHED, HOLLOW, RIGID_FILL, Pen, material_fill
from strengthlang.render.figure.canvas.space import local_axes, unit
from strengthlang.render.figure.scheme.parts import Bar
from strengthlang.render.figure.sections.prisms import ROUND, draw_prism
from strengthlang.render.figure.structure.layout import Layout
from strengthlang.render.figure.subject.profiles import Profile

_EDGE = 0.7
HINGE = 2.4


class _Arm(NamedTuple):
    way: complex
    half: float
    profile: Profile | None


def draw_bars(canvas: Canvas, layout: Layout) -> None:
    if layout.slender:
        for path, (_, _, half) in zip(layout.paths, layout.lines, strict=True):
            canvas.line(path, Pen(width=2 * half))
    elif (
        layout.is_straight
        and not layout.is_flat
        and all(bar.profile or bar.kind == "rigid" for bar in layout.scheme.bars)
    ):
        _draw_solid(canvas, layout)
    else:
        _draw_bands(canvas, layout)


def draw_hinges(canvas: Canvas, layout: Layout) -> None:
    """A hinge of a whole joint sits on it; one of a single member sits just inside that member."""
    pinned = pinned_joints(layout)
    for index in sorted(pinned):
        canvas.circle(layout.joints[index], HINGE, HOLLOW)
    for bar, joint, hinged, inward, _ in _bar_ends(layout):
        if joint not in pinned and (hinged or bar.kind == "truss"):
            point = layout.joints[joint]
            offset = 0 if bar.kind == "truss" else layout.surface(point, inward) + HINGE
            canvas.circle(point + inward * offset, HINGE if offset else 2.0, HOLLOW)


def _bar_ends(layout: Layout) -> Iterator[tuple[Bar, int, bool, complex, float]]:
    """Each with its joint, whether it is hinged, the way into the bar, and half the bar's thickness."""
    for bar, path, (_, _, half) in zip(layout.scheme.bars, layout.paths, layout.lines, strict=True):
        yield bar, bar.start, bar.hinged_start, heading(path[1] - path[0]), half
        yield bar, bar.end, bar.hinged_end, heading(path[-2] - path[-1]), half


def pinned_joints(layout: Layout) -> set[int]:
    scheme = layout.scheme
    stiff = {joint for bar in scheme.bars if bar.kind != "truss" for joint in (bar.start, bar.end)}
    return {index for index, joint in enumerate(scheme.joints) if joint.hinged or index not in stiff}


def fill_of(bar: Bar) -> str:
    return RIGID_FILL if bar.kind == "rigid" else material_fill(bar.material)


def _far_to_near(layout: Layout) -> list[int]:
    scheme = layout.scheme

    def nearness(index: int) -> tuple[float, int, float]:
        middle = layout.stretched(scheme.point(scheme.bars[index], 0.5))
        layer = ("truss", "member", "rigid").index(scheme.bars[index].kind)
        return round(layout.project.nearness(middle), 3), layer, -layout.lines[index][2]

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
        if bar.bend:
            canvas.shape(strip(layout.paths[index], half), pen)
        elif (
            not layout.is_flat
            and bar.kind == "member"
            and (bar.profile.round if bar.profile else layout.is_geared)
        ):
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
        canvas.dot(point, 1.0)


def _draw_rod(canvas: Canvas, layout: Layout, index: int) -> None:
    """A round bar in space. Its end shows as an ellipse where no other member goes on from it."""
    bar, (start, end, half) = layout.scheme.bars[index], layout.lines[index]
    depth = layout.project.nearness(unit(layout.scheme.step(bar)))
    outline, faces = [], []
    for joint, point, other, facing in ((bar.start, start, end, -depth), (bar.end, end, start, depth)):
        outward = heading(point - other)
        is_free = sum(arm.kind == "member" for arm in layout.scheme.bars_at(joint)) == 1
        across, bulge = outward * -1j * half, outward * half * abs(depth)
        outline += arc(point, across, bulge, 0, 180, 30) if is_free else [point + across, point - across]
        faces += [arc(point, across, -bulge, 0, 180, 30)] if is_free and facing > 0 else []
    canvas.shape(outline, Pen(width=_EDGE, fill=fill_of(bar)))
    for face in faces:
        canvas.line(face, Pen(width=0.5), blocks=False)


def _welds(layout: Layout) -> dict[tuple[int, str], list[_Arm]]:
    """The bars of one material that meet rigidly at each joint."""
    arms = defaultdict(list)
    for bar, joint, hinged, inward, half in _bar_ends(layout):
        if bar.kind != "truss" and not (hinged or bar.nested or layout.scheme.joints[joint].hinged):
            arms[joint, fill_of(bar)].append(_Arm(inward, half, bar.profile))
    return {key: directions for key, directions in arms.items() if len(directions) > 1}


def _runs_on(arms: list[_Arm]) -> bool:
    return len(arms) == 2 and abs(arms[0].way + arms[1].way) < 0.02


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
        for hole in filter(bar.profile.is_hole, bar.profile.rings):
            share = min(bounds(hole).height / bounds(bar.profile.corners).height, 1 - 1.8 / half)
            offset = heading(end - start) * 1j * half * share
            for side in (offset, -offset):
                canvas.line([start + side, end + side], DASHED, blocks=False)
