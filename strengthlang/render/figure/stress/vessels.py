"""Thin vessels in a section along their axis, and thick rings across it. Neither is to scale."""

import cmath
import math
from collections.abc import Mapping, Sequence

from strengthlang.notation import Notation
from strengthlang.render.figure.canvas.arrows import (
    FINE,
    MEDIUM,
    arrow,
    beside_arrow,
    curved_arrow,
    named_axes,
    signed_arrow,
    triad,
)
from strengthlang.render.figure.canvas.dimension_lines import dimension_line, draw_angle
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import DOWN, LEFT, RIGHT, UP, arc, heading
from strengthlang.render.figure.canvas.labels import MIDDLE, Label
from strengthlang.render.figure.canvas.page import Canvas, Spot, around, beside_line
from strengthlang.render.figure.canvas.pens import (
    BLACK,
    CENTRE_LINE,
    GREY,
    HOLLOW,
    RED,
    SOLID,
    THIN,
    Pen,
    material_fill,
)

Labels = Mapping[str, Label]  # by the name of the argument
_R, _WALL = 36.0, Pen(width=2.0)


def draw_cylinder(labels: Labels, ends: str, seams: Sequence[float], notation: Notation) -> Drawing:
    """Each of `seams` is the angle from its axis to the normal of a line on its wall."""
    canvas, half = Canvas(), 75.0
    for side in (1, -1):
        canvas.line([complex(-half, side * _R), complex(half, side * _R)], _WALL)
        if ends == "held":
            canvas.line([complex(side * half, -_R - 10), complex(side * half, _R + 10)], Pen(GREY, 4.0))
        elif ends != "open":
            canvas.line(arc(side * half, side * 16, _R * 1j, -90, 90), _WALL)
        _press(canvas, [(complex(x, side * _R), side * UP) for x in range(-60, 61, 24)])
    for angle in seams:
        way = cmath.rect(1, angle) * 1j
        reach = way * min(_R / max(abs(way.imag), 1e-9), half / max(abs(way.real), 1e-9))
        canvas.line([-reach, reach], Pen(width=1.3))
    _diameter(canvas, complex(half, _R), half + (56 if "N" in labels else 28), labels["d"])
    _pull(canvas, labels, -half - 18, half + 18)
    _element(canvas, -48 - 8j, RIGHT, notation)
    return _finished(canvas, labels, complex(-40, _R), 36 + 10j)


def draw_sphere(labels: Labels) -> Drawing:
    canvas, radius = Canvas(), _R + 10
    canvas.circle(0, radius, _WALL)
    _press(canvas, [(way * radius, way) for way in _ways(12)])
    _diameter(canvas, radius * 1j, radius + 14, labels["d"])
    return _finished(canvas, labels, cmath.rect(radius, 2.2), 0)


def draw_cone(labels: Labels, notation: Notation) -> Drawing:
    canvas, apex, slope = Canvas(), -80 + 0j, cmath.rect(1, math.radians(24))
    canvas.line([apex + slope * 135, apex, apex + slope.conjugate() * 135], _WALL)
    canvas.line([apex - 8, apex + 135], CENTRE_LINE)
    for way, outward in ((slope, slope * 1j), (slope.conjugate(), slope.conjugate() * -1j)):
        _press(canvas, [(apex + way * along, outward) for along in (70, 90, 125)])
    point = apex + slope * 108
    canvas.dot(point, 2.6)
    triad(canvas, point + slope * 7j, named_axes(notation, {0: slope}), 22)
    draw_angle(canvas, apex, RIGHT, slope, labels["half_angle"], radius=34)
    _diameter(canvas, point, 72, labels["d"])
    _pull(canvas, labels, apex.real - 2)
    return _finished(canvas, labels, apex + slope * 45, 14 - 14j)


def draw_shell(labels: Labels, notation: Notation) -> Drawing:
    """An ellipsoid stands for any shell. The normal at a point meets both centres of curvature."""
    canvas, a, b, turn = Canvas(), 62.0, 78.0, math.radians(55)
    canvas.line(arc(0, a, b * 1j, -100, 100, 6), _WALL)
    canvas.line([-20, a + 12], CENTRE_LINE)
    point = complex(a * math.cos(turn), b * math.sin(turn))
    outward = heading(complex(b * math.cos(turn), a * math.sin(turn)))
    on_axis = point - outward * point.imag / outward.imag
    canvas.line([on_axis, point], THIN)
    dimension_line(canvas, on_axis, point, labels["r_hoop"], outward * 1j)
    arrow(canvas, point + outward * 26, point + outward * 2, GREY, FINE)
    canvas.label(labels["r_meridian"], beside_arrow(point, point + outward * 26), BLACK, MIDDLE)
    canvas.dot(point, 2.6)
    lower = ((complex(a * math.cos(t), b * math.sin(t)), t) for t in (-0.3, -0.6, -0.9, -1.2, -1.5))
    _press(canvas, [(at, heading(complex(b * math.cos(t), a * math.sin(t)))) for at, t in lower])
    triad(canvas, point + outward * (5 - 8j), named_axes(notation, {0: outward * -1j}), 20)
    return _finished(canvas, labels, b * 1j, 18 - 30j)


def draw_rings(labels: Labels, diameters: Sequence[str], point: float, fills: Sequence[int]) -> Drawing:
    """`diameters` are named from the inside, with the bore first. `point` counts the circles out to it."""
    canvas = Canvas()
    radii = [24.0, 56.0] if len(diameters) == 2 else [20.0, 40.0, 62.0]
    radii[0] *= "bore" in labels
    for radius, fill in reversed(list(zip(radii[1:], fills, strict=True))):
        canvas.circle(0, radius, Pen(fill=material_fill(fill)), hollow=True)
    if radii[0]:
        canvas.circle(0, radii[0], HOLLOW, hollow=True)
    edge = radii[-1] + 14 * ("p_outer" in labels)
    for tier, (name, radius) in enumerate(pair for pair in zip(diameters, radii, strict=True) if pair[1]):
        level = -edge - 9 - 19 * tier
        for side in (1, -1):
            canvas.line([side * radius - 3j, complex(side * radius, level - 2.5)], THIN)
        dimension_line(canvas, complex(-radius, level), complex(radius, level), labels[name], DOWN)
    if "p" in labels:
        _press(canvas, [(way * radii[0], way) for way in _ways(8)], 9)
        _leader(
            canvas, labels["p"], (radii[0] - 7) * cmath.rect(1, 2.75), (edge + 8) * cmath.rect(1, 2.75), RED
        )
    if "p_outer" in labels:
        _press(canvas, [(way * radii[-1], -way) for way in _ways(16)])
        canvas.label(labels["p_outer"], [Spot(edge + 0j, RIGHT)], RED, MIDDLE)
    if "speed" in labels:
        canvas.label(labels["speed"], [Spot((edge + 9) * 1j, UP)], RED, MIDDLE)
        curved_arrow(canvas, arc(0, edge + 7, (edge + 7) * 1j, 70, 115, 5), RED)
    whole = min(int(point), len(radii) - 2)
    at = cmath.rect(radii[whole] + (radii[whole + 1] - radii[whole]) * (point - whole), math.radians(38))
    canvas.dot(at, 2.4)
    if "r" in labels:
        if at:
            arrow(canvas, 0, at - heading(at) * 2, BLACK, FINE)
        _leader(canvas, labels["r"], at, cmath.rect(edge + 8, math.radians(38)), BLACK)
    return canvas.finish()


def _ways(count: int) -> list[complex]:
    return [cmath.rect(1, math.tau * index / count) for index in range(count)]


def _press(canvas: Canvas, points: Sequence[tuple[complex, complex]], length: float = 12) -> None:
    """Arrows that end on a wall, each with the way that it points."""
    for at, way in points:
        arrow(canvas, at - way * (length + 1), at - way, RED, MEDIUM)


def _pull(canvas: Canvas, labels: Labels, *ends: float) -> None:
    for end in ends if "N" in labels else ():
        far = end + math.copysign(28, end)
        signed_arrow(canvas, end, far, 1, RED)
        if end < 0:
            canvas.label(labels["N"], beside_line(end, far, 2), RED, MIDDLE)


def _diameter(canvas: Canvas, top: complex, x: float, text: Label) -> None:
    for at in (top, top.conjugate()):
        canvas.line([at + 3, complex(x + 2.5, at.imag)], THIN)
    dimension_line(canvas, complex(x, -top.imag), complex(x, top.imag), text, RIGHT)


def _element(canvas: Canvas, at: complex, along: complex, notation: Notation) -> None:
    canvas.shape([at + 4 * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)], SOLID)
    triad(canvas, at, named_axes(notation, {0: along, 1: along * 1j}), 17)


def _leader(canvas: Canvas, text: Label, start: complex, end: complex, colour: str) -> None:
    canvas.line([start, end], THIN)
    canvas.label(text, [Spot(end, LEFT if end.real < start.real else RIGHT), *around(end)], colour, MIDDLE)


def _finished(canvas: Canvas, labels: Labels, wall: complex, inside: complex) -> Drawing:
    _leader(canvas, labels["t"], wall, wall - 8 + 12j, BLACK)
    canvas.label(labels["p"], [Spot(inside + 7j, DOWN), *around(inside)], RED, MIDDLE)
    return canvas.finish()
