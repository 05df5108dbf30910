"""Arrows, hatching and axis triads."""

from collections.abc import Mapping, Sequence
from functools import cache

from strengthlang.notation import OWN_AXES, Notation
from strengthlang.render.figure.canvas.geometry import heading, upward_normal
from strengthlang.render.figure.canvas.labels import SMALL, symbol
from strengthlang.render.figure.canvas.page import Canvas, Spot, around
from strengthlang.render.figure.canvas.pens import GREY, THIN, WHITE, Pen

BOLD, MEDIUM, FINE = 1.3, 0.75, 0.4
_HEADS = {BOLD: (7.0, 2.2), MEDIUM: (4.8, 1.5), FINE: (4.6, 1.1)}  # length and half width


@cache
def ink(colour: str, weight: float) -> Pen:
    return Pen(colour, weight, fill=colour)


def arrow(
    canvas: Canvas, tail: complex, tip: complex, colour: str, weight: float = BOLD, heads: int = 1
) -> None:
    """A straight arrow; two heads make it a moment by the right-hand rule."""
    forward = heading(tip - tail)
    length = _HEADS[weight][0]
    canvas.line([tail, tip - forward * min(length, abs(tip - tail))], ink(colour, weight))
    for count in range(heads):
        arrowhead(canvas, tip - forward * length * 0.85 * count, forward, colour, weight)


def signed_arrow(canvas: Canvas, near: complex, far: complex, sign: int, colour: str, heads: int = 1) -> None:
    """Away from `near` where the sign is positive, and toward it where not."""
    arrow(canvas, *((near, far) if sign > 0 else (far, near)), colour, heads=heads)


def arrowhead(canvas: Canvas, tip: complex, forward: complex, colour: str, weight: float) -> None:
    length, half_width = _HEADS[weight]
    tip -= forward * weight / 2
    base, side = tip - forward * length, forward * 1j * half_width
    corners = [tip, base + side, base - side, tip]
    canvas.line(corners, ink(colour, weight / 2 if weight == BOLD else weight))


def curved_arrow(canvas: Canvas, points: Sequence[complex], colour: str, weight: float = BOLD) -> None:
    """An arrow along a curve, with its head at the last point."""
    tip = points[-1]
    shaft = list(points)
    while len(shaft) > 2 and abs(shaft[-1] - tip) < _HEADS[weight][0] * 0.75:
        shaft.pop()
    canvas.line(shaft, Pen(colour, weight))
    arrowhead(canvas, tip, heading(tip - shaft[-1]), colour, weight)


def end_on_arrow(canvas: Canvas, centre: complex, toward_viewer: bool, colour: str) -> None:
    """An arrow square to the page: its point as a dot, or its feathers as a cross."""
    canvas.circle(centre, 4.6, Pen(colour, 1.0, fill=WHITE))
    if toward_viewer:
        canvas.dot(centre, 1.4, colour)
    else:
        for corner in (3.2 + 3.2j, 3.2 - 3.2j):
            canvas.line([centre - corner, centre + corner], Pen(colour, 1.0))


def beside_arrow(near: complex, far: complex) -> list[Spot]:
    """Where an arrow's label goes: at the end that is `far` from the body, or else along it."""
    outward = heading(far - near)
    side = upward_normal(outward)
    side = -side if abs(outward.real) < 0.3 and side.real < 0 else side
    close, middle = far - outward * 5, (near + far) / 2
    flanks = [Spot(point + way * 1.5, way) for point in (close, middle) for way in (side, -side)]
    return [Spot(far, outward), *flanks, *around(far, 1, outward)]


def ground(canvas: Canvas, start: complex, end: complex, behind: complex) -> None:
    """A firm surface, hatched on the side that the unit vector `behind` points to."""
    step, depth = end - start, 4.5
    count = max(2, round(abs(step) / 3.6))
    slant = behind * depth * (1 - 1j)
    for index in range(count + 1):
        point = start + step * index / count
        canvas.line([point, point + slant * 0.9], THIN, blocks=False)
    canvas.line([start, end], Pen(width=0.9), blocks=False)
    canvas.reserve([start, end, end + slant, start + slant])


def named_axes(notation: Notation, ways: Mapping[int, complex]) -> dict[str, complex]:
    """The notation's axes, from where the language's own point on the page."""
    return {
        notation.axes[axis]: way if notation.sign(OWN_AXES[axis]) > 0 else -way for axis, way in ways.items()
    }


def triad(canvas: Canvas, origin: complex, axes: dict[str, complex], length: float = 20) -> None:
    """Named axes from one point; each is given by its direction on the page."""
    for name, direction in axes.items():
        tip = origin + heading(direction) * length
        arrow(canvas, origin, tip, GREY, FINE)
        canvas.label(symbol(name), beside_arrow(origin, tip), GREY, SMALL)
