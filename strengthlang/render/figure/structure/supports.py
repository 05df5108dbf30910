"""The symbols of supports. One that no standard symbol shows exactly also says what it holds."""

import math
from collections.abc import Sequence

from strengthlang.notation import Notation
from strengthlang.render.figure.canvas.arrows import ground
from strengthlang.render.figure.canvas.dimension_lines import draw_angle
from strengthlang.render.figure.canvas.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    along,
    band,
    bounds,
    distance_to_segment,
    heading,
    upward_normal,
)
from strengthlang.render.figure.canvas.labels import SMALL, Label, joined, plain, spelt
from strengthlang.render.figure.canvas.page import Canvas, around
from strengthlang.render.figure.canvas.pens import BLACK, HOLLOW, OUTLINE, THIN, WHITE, Pen, material_fill
from strengthlang.render.figure.canvas.space import AXES, Vector, axis_of, local_axes, scaled
from strengthlang.render.figure.scheme.parts import Action, Spread, Support
from strengthlang.render.figure.structure.bars import pinned_joints
from strengthlang.render.figure.structure.fittings import draw_fitting, motion
from strengthlang.render.figure.structure.layout import JOURNAL, Layout
from strengthlang.render.figure.structure.line_loads import comb_side

ALL = frozenset(range(6))
MOVES = frozenset(range(3))
_PLATE = Pen(width=0.6, fill="#ececec")
_HEIGHT = 11.0


def draw_plates(canvas: Canvas, layout: Layout) -> None:
    """The walls of an axonometric view, which go down before the bars that stand on them."""
    for support in layout.scheme.supports:
        if support.held == ALL and not layout.is_flat:
            _draw_plate(canvas, layout, support.joint)


def draw_supports(canvas: Canvas, layout: Layout) -> list[tuple[complex, complex]]:
    """Returns where triangles and rollers stand: each one's point and side."""
    visible, standing = _visible_directions(layout), []
    for support in layout.scheme.supports:
        point = layout.joints[support.joint]
        shown, side = _draw_symbol(canvas, layout, support)
        if shown & visible != support.held & visible:
            spots = around(point + side * 12, 10, side)
            canvas.label(_held_label(support.held & visible, layout.scheme.notation), spots, BLACK, SMALL)
        for fitting in support.fittings:
            draw_fitting(canvas, layout, point, fitting, side)
        standing += [(point, side)] if side and shown != ALL else []
    return standing


def _draw_symbol(canvas: Canvas, layout: Layout, support: Support) -> tuple[frozenset[int], complex]:
    """Returns the directions that the symbol is understood to hold, and the side that it stands on."""
    point, held = layout.joints[support.joint], support.held
    slides = [axis for axis in range(3) if abs(layout.project.axes[axis]) > 0.1]
    moves = [axis for axis in slides if axis in held]
    turns = ALL - MOVES if not layout.is_flat else {6 - sum(slides)}
    bar_axis = axis_of(_direction_into_bar(layout, support.joint))
    if support.track:
        return frozenset({1}), _draw_on_track(canvas, layout, support, *support.track)
    if support.bearing or (not layout.is_flat and bar_axis is not None and held == MOVES - {bar_axis}):
        across_bar = MOVES - {bar_axis} if bar_axis is not None else held & MOVES
        return across_bar, _draw_bearing(canvas, layout, point)
    if turns <= held and moves == slides:
        return ALL, _draw_wall(canvas, layout, point) if layout.is_flat else DOWN
    if moves == slides:
        return MOVES, _draw_pin(canvas, layout, support, _pin_side(layout, point), rolls=False)
    side = 0j
    for axis in moves:
        way = heading(layout.project.axes[axis])
        side = _standing_side(layout, point, (-way, way))
        if layout.is_flat and turns <= held:
            _draw_guide(canvas, layout, point, side)
            return frozenset((axis, *turns)), side
        _draw_pin(canvas, layout, support, side, rolls=True)
    return frozenset(moves), side


def _visible_directions(layout: Layout) -> frozenset[int]:
    """The directions that matter: those of the view's plane, and more where loads act out of it."""
    if not layout.is_flat:
        return ALL
    normal = axis_of(layout.project.toward_viewer) or 0
    in_plane = (MOVES - {normal}) | {3 + normal}
    loads: list[Action | Spread] = [*layout.scheme.actions, *layout.scheme.spreads]
    loaded = {
        axis + 3 * load.couple for load in loads for axis in range(3) if abs(load.direction[axis]) > 1e-6
    }
    twist = {3 + (axis_of(layout.scheme.step(layout.scheme.bars[0])) or 0)} if layout.is_straight else set()
    return in_plane | loaded if loaded <= in_plane | twist else ALL


def _held_label(held: frozenset[int], notation: Notation) -> Label:
    names = (spelt(notation.symbol(motion(direction))) for direction in sorted(held))
    return joined([*names, plain("0")], " = ") if held else ()


def _direction_into_bar(layout: Layout, joint: int) -> Vector:
    bar = min(layout.scheme.bars_at(joint), key=lambda bar: bar.kind != "member")
    step = bar.bend.axes(bar.start != joint)[0] if bar.bend else layout.scheme.step(bar)
    return scaled(step, 1 if bar.start == joint else -1)


def _pin_side(layout: Layout, point: complex) -> complex:
    """Below if there is room, but on the wall where all the supports stand on one."""
    held = bounds(layout.joints[support.joint] for support in layout.scheme.supports)
    whole = bounds(layout.joints)
    if layout.is_flat and held.width < 0.1 < held.height and whole.width > 1:
        if held.left - whole.left < 0.1:
            return LEFT
        if whole.right - held.right < 0.1:
            return RIGHT
    arms, is_strut = layout.arms(point), any(support.held == ALL for support in layout.scheme.supports)
    if is_strut and len(arms) == 1 and 10 < arms[0][1] < 20:  # under a stocky bar it would look eccentric
        return -arms[0][0]
    return _standing_side(layout, point, (DOWN, UP, LEFT, RIGHT))


def _standing_side(layout: Layout, point: complex, sides: Sequence[complex]) -> complex:
    """Clear of the bars; but rather near a sloping bar than inside a distributed load."""
    covered = [
        comb_side(heading(layout.project(spread.direction)))
        for spread in layout.scheme.spreads
        if not spread.couple
        and not spread.bend
        and distance_to_segment(point, *map(layout.place, (spread.start, spread.end))) < 1
    ]
    covered += [arm for arm, _ in layout.arms(point)]
    clear = [side for side in sides if all(along(side, way) < 0.75 for way in covered)]
    best = layout.free_side(point, sides)
    return clear[0] if clear and best not in clear else best


def _draw_pin(canvas: Canvas, layout: Layout, support: Support, side: complex, *, rolls: bool) -> complex:
    apex = layout.joints[support.joint]
    if support.joint not in pinned_joints(layout):
        apex += side * layout.surface(apex, side)
    sideways = side * 1j if layout.is_flat else _base_line(layout, side)
    # From a pin on the axis of a stocky bar, the triangle reaches past the bar's edge.
    sunk = max(0, layout.surface(apex, side) - 4) if apex == layout.joints[support.joint] else 0
    base = apex + side * (_HEIGHT + sunk - 2 * rolls)
    canvas.shape([apex, base + sideways * 6.5, base - sideways * 6.5], HOLLOW)
    if rolls:
        for shift in (-3.8, 3.8):
            canvas.circle(base + sideways * shift + side * 1.9, 1.6, Pen(width=0.6, fill=WHITE))
        base += side * 3.8
    ground(canvas, base - sideways * 10, base + sideways * 10, side)
    if support.joint not in pinned_joints(layout):
        canvas.circle(apex, 1.7, HOLLOW)
    return side


def _draw_on_track(canvas: Canvas, layout: Layout, support: Support, angle: float, text: Label) -> complex:
    """A roller on a slope, with the angle between that and the x axis."""
    point, (cos, sin) = layout.joints[support.joint], (math.cos(angle), math.sin(angle))
    under, track = (heading(layout.project(way)) for way in ((sin, -cos, 0.0), (cos, sin, 0.0)))
    side = _draw_pin(canvas, layout, support, layout.free_side(point, (under, -under)), rolls=True)
    sunk = 0 if support.joint in pinned_joints(layout) else layout.surface(point, side)
    base, way = point + side * (sunk + _HEIGHT + 1.8), 1 if track.imag * side.imag <= 0 else -1
    vertex = base - track * way * 14
    canvas.line([vertex, base], THIN)
    # The angle opposite the roller's own has room for its label.
    draw_angle(canvas, vertex, heading(layout.project(AXES[0])) * -way, track * -way, text)
    canvas.line([vertex, vertex - track * way * 30], THIN)
    return side


def _base_line(layout: Layout, side: complex) -> complex:
    """In an axonometric view a symbol's base runs along the axis that is most nearly square to it."""
    return min(map(heading, layout.project.axes), key=lambda axis: abs(along(axis, side)))


def _draw_wall(canvas: Canvas, layout: Layout, point: complex) -> complex:
    arms = layout.arms(point)
    outward = -sum(arm for arm, _ in arms)
    half = layout.half_at(point)
    if arms and abs(outward) < 0.1:  # the bar runs on through the clamp
        normal = upward_normal(arms[0][0])
        for side in (normal, -normal):
            ground(canvas, point + side * (half + 8j), point + side * (half - 8j), side)
        return -normal
    side = outward if len(arms) == 1 else max((DOWN, LEFT, RIGHT, UP), key=lambda way: along(way, outward))
    ground(canvas, point + side * 1j * (half + 10), point - side * 1j * (half + 10), side)
    return side


def _draw_guide(canvas: Canvas, layout: Layout, point: complex, side: complex) -> None:
    """A plate on rollers: it slides, but does not turn."""
    sideways, face = side * 1j, point + side * layout.surface(point, side)
    reach = 9 + layout.surface(point, sideways)
    canvas.line([face - sideways * reach, face + sideways * reach], Pen(width=1.6))
    for shift in (-0.6, 0, 0.6):
        canvas.circle(face + sideways * reach * shift + side * 2.6, 1.6, Pen(width=0.6, fill=WHITE))
    base = face + side * 4.5
    ground(canvas, base - sideways * (reach + 2), base + sideways * (reach + 2), side)


def _draw_bearing(canvas: Canvas, layout: Layout, point: complex) -> complex:
    line, half = max(layout.arms(point), key=lambda arm: arm[1], default=(RIGHT, 0))
    normal = upward_normal(line) if layout.is_flat or abs(line.real) < 0.1 else UP
    if layout.is_flat and len(layout.arms(point)) == 1:  # the journal runs on through the bearing
        canvas.shape(band(point, point - line * JOURNAL, half), Pen(width=0.7, fill=material_fill(0)))
    for side in (normal, -normal):
        face = point + side * (half + 1.3) / abs(along(side, line * 1j))
        left, right = face - line * 6, face + line * 6
        corners = [left, right, right + side * 5.5, left + side * 5.5]
        canvas.shape(corners, Pen(width=0.6, fill=WHITE))
        for shift in (-6, -3.6, -1.2, 1.2):
            canvas.line([face + line * shift, face + line * (shift + 4.8) + side * 5.5], THIN, blocks=False)
        canvas.line(corners[:2], OUTLINE, blocks=False)
    return -normal


def _draw_plate(canvas: Canvas, layout: Layout, joint: int) -> None:
    point = layout.joints[joint]
    _, y, z = local_axes(_direction_into_bar(layout, joint))
    reach = 12 + layout.half_at(point) * 1.3
    u, v = layout.project(y) * reach, layout.project(z) * reach * 1.1
    canvas.shape([point + u + v, point + u - v, point - u - v, point - u + v], _PLATE)
    for step in range(1, 6):
        share = step / 3 - 1
        for sign in (1, -1):
            canvas.line([point + sign * (u + v * share), point + sign * (u * share + v)], THIN, blocks=False)
    canvas.line([point + u - v, point - u + v], THIN, blocks=False)
