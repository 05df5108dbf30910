"""Forces and couples at points. Each arrow takes the side of its point that has more room."""

import cmath
import math
from dataclasses import dataclass, field
from itertools import pairwise

from strengthlang.render.figure.canvas import arrows
from strengthlang.render.figure.canvas.dimension_lines import draw_angle
from strengthlang.render.figure.canvas.geometry import (
    UP,
    along,
    arc,
    distance_to_segment,
    heading,
    upward_normal,
)
from strengthlang.render.figure.canvas.page import Canvas, Spot, around, beside_line
from strengthlang.render.figure.canvas.pens import BLUE, RED, Pen
from strengthlang.render.figure.scheme.parts import Action
from strengthlang.render.figure.structure.layout import Layout
from strengthlang.render.figure.structure.line_loads import Cover

_LENGTH = 29.0
_PAST_HINGE = 7.0


@dataclass
class _Room:
    """What is in an arrow's way: distributed loads, supports, and earlier arrows from the same point."""

    covers: list[Cover]
    supports: list[tuple[complex, complex]]  # point, side
    arrows: list[tuple[complex, complex, float]] = field(default_factory=list)  # point, side, reach
    curls: list[complex] = field(default_factory=list)

    def cover(self, point: complex, side: complex) -> float:
        over = (c for c in self.covers if distance_to_segment(point, c.start, c.end) < 0.1)
        return max((c.height for c in over if along(c.side, side) > 0.6), default=0.0)

    def queue(self, point: complex, side: complex) -> float:
        same = (reach for at, way, reach in self.arrows if abs(at - point) < 0.1 and along(way, side) > 0.97)
        return max(same, default=0.0)


def draw_actions(
    canvas: Canvas, layout: Layout, covers: list[Cover], supports: list[tuple[complex, complex]]
) -> None:
    room = _Room(covers, supports)
    for action in sorted(layout.scheme.actions, key=lambda action: action.couple):
        point, direction = layout.place(action.at), layout.project(action.direction)
        colour = BLUE if action.reaction else RED
        if abs(direction) > 0.1:
            point += heading(layout.project(action.onto)) * _PAST_HINGE if action.onto else 0
            _draw_straight(canvas, layout, room, action, point, heading(direction), colour)
        elif action.couple:
            _draw_curl(canvas, layout, room, action, point, colour)
        else:
            arrows.end_on_arrow(canvas, point, layout.project.nearness(action.direction) > 0, colour)
            canvas.label(action.text, around(point, 5, 1 + 1j), colour)


def _draw_straight(
    canvas: Canvas, layout: Layout, room: _Room, action: Action, point: complex, way: complex, colour: str
) -> None:
    # A force pushes and a moment points away, unless there is no room; reactions keep below and outside.
    sides = [way, -way] if action.couple else [-way, way]
    if action.reaction:
        outward = heading(point - sum(layout.joints) / len(layout.joints))
        sides.sort(key=lambda side: side.imag - 0.5 * along(side, outward))
    sides = [side for side in sides if all(along(arm, side) <= 0.94 for arm, _ in layout.arms(point))]
    costs = [_cost(canvas, layout, room, point, side) + 7 * rank for rank, side in enumerate(sides)]
    is_walled_in = len(sides) == 1 and costs[0] > 25 and not room.queue(point, sides[0])
    if not sides or (is_walled_in and action.couple):
        _draw_on_bar(canvas, layout, action, point, way, colour)
        return
    side = sides[costs.index(min(costs))]
    start = max(layout.surface(point, side) + 0.4, room.queue(point, side))
    reach = max(start + _LENGTH, room.cover(point, side) + 16) + (10 if action.angle else 0)
    room.arrows.append((point, side, reach + 4))
    near, far = point + side * start, point + side * reach
    arrows.signed_arrow(canvas, near, far, 1 if side == way else -1, colour, 1 + action.couple)
    if action.angle:
        reference = layout.project(action.angle.reference) * along(side, way)
        draw_angle(canvas, near, heading(reference), side, action.angle.text)
    canvas.label(action.text, arrows.beside_arrow(near, far), colour)


def _cost(canvas: Canvas, layout: Layout, room: _Room, point: complex, side: complex) -> float:
    if room.queue(point, side):
        return 45
    if room.cover(point, side):
        return 5
    start = point + side * (layout.surface(point, side) + 4)
    return canvas.taken.crowding(start, start + side * (_LENGTH + 4), 1.5)


def _draw_on_bar(
    canvas: Canvas, layout: Layout, action: Action, point: complex, way: complex, colour: str
) -> None:
    """Where the bar runs on both ways: a force lies on its axis, and a moment beside it on a stalk."""
    half, normal = layout.surface(point, way * 1j), upward_normal(way)
    if action.couple:
        normal = normal if layout.is_flat or abs(way.real) < 0.1 else UP
        normal = min(
            (normal, -normal),
            key=lambda n: canvas.taken.crowding(point + n * (half + 3), point + n * (half + 14), 2),
        )
        tail = point + normal * (half + 11)
        canvas.line([point - normal * half, tail], Pen(colour, 0.7))
        arrows.arrow(canvas, tail, tail + way * 27, colour, heads=2)
        canvas.label(action.text, beside_line(tail, tail + way * 27, 2, normal), colour)
    else:
        canvas.dot(point, 1.7, colour)
        arrows.arrow(canvas, point, point + way * 25, colour)
        canvas.label(action.text, beside_line(point + way * 8, point + way * 28, half), colour)


def _draw_curl(
    canvas: Canvas, layout: Layout, room: _Room, action: Action, point: complex, colour: str
) -> None:
    """A couple in the plane of the page, as an arc in the widest gap between bars, supports and arrows."""
    arms = layout.arms(point)
    ways = [arm for arm, _ in arms] + [side for at, side, _ in room.arrows if abs(at - point) < 0.1]
    ways += [side for at, side in room.supports if abs(at - point) < 0.1]
    middle, gap = _widest_gap(ways or [1])
    radius = 10 + layout.half_at(point) + 6 * room.curls.count(point)
    room.curls.append(point)
    sense = math.copysign(1, layout.project.nearness(action.direction))
    sweep = 125 if len(ways) == len(arms) == 2 and gap < 200 else min(105, max(50, gap / 2 - 18))
    if action.onto:  # it crosses that member alone, round a dot on it
        middle, sweep = heading(layout.project(action.onto)), 80
        point += middle * _PAST_HINGE
        canvas.dot(point, 1.5, colour)
    arrows.curved_arrow(
        canvas, arc(point, middle * radius, middle * 1j * sense * radius, -sweep, sweep), colour
    )
    sides = sorted(
        (middle * cmath.rect(1, math.radians(angle)) for angle in (0, 45, -45, 90, -90)),
        key=lambda side: -round(side.imag + along(side, middle), 3),
    )
    canvas.label(action.text, [Spot(point + side * (radius + 1), side) for side in sides], colour)


def _widest_gap(ways: list[complex]) -> tuple[complex, float]:
    """Its middle, and its width in degrees. Of equal gaps, the upper one."""
    angles = sorted(map(cmath.phase, ways))
    gaps = [
        (cmath.rect(1, (a + b) / 2), math.degrees(b - a))
        for a, b in pairwise([*angles, angles[0] + math.tau])
    ]
    return max(gaps, key=lambda gap: gap[1] + gap[0].imag)
