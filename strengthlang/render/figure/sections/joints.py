"""A joint of plates, by fasteners or by welds. It is not to scale."""

import math
from collections.abc import Mapping

from strengthlang.render.figure.canvas.arrows import arrow, beside_arrow
from strengthlang.render.figure.canvas.dimension_lines import Measured, draw_outside
from strengthlang.render.figure.canvas.drawing import Drawing, in_column
from strengthlang.render.figure.canvas.geometry import DOWN, LEFT, RIGHT, UP
from strengthlang.render.figure.canvas.labels import MIDDLE, Label
from strengthlang.render.figure.canvas.page import Canvas, Spot
from strengthlang.render.figure.canvas.pens import (
    BLACK,
    CENTRE_LINE,
    DASHED,
    MATERIAL_FILLS,
    RED,
    RIGID_FILL,
    Pen,
)

Labels = Mapping[str, Label]
_OWN, _OTHER, _FASTENER = Pen(fill=MATERIAL_FILLS[0]), Pen(fill=MATERIAL_FILLS[1]), Pen(fill=RIGID_FILL)
_PITCH, _RADIUS, _TAIL, _ARROW = 24.0, 5.0, 34.0, 26.0
_MOST = 12  # fasteners, or shear planes, in a row


def _box(canvas: Canvas, corner: complex, opposite: complex, pen: Pen) -> None:
    canvas.shape(
        [corner, complex(opposite.real, corner.imag), opposite, complex(corner.real, opposite.imag)], pen
    )


def _pull(canvas: Canvas, end: complex, way: complex, text: Label) -> None:
    arrow(canvas, end, end + way * _ARROW, RED)
    canvas.label(text, beside_arrow(end, end + way * _ARROW), RED, MIDDLE)


def _measure(
    canvas: Canvas, first: complex, second: complex, text: Label | None, side: complex, edge: float
) -> None:
    if text:
        draw_outside(canvas, [Measured(first, second, text)], side, edge, "through")


def draw_fasteners(labels: Labels, count: int, planes: int, across: int) -> Drawing:
    """From the side; and from above, where the width or the pattern matters."""
    across, rows = min(across, _MOST), min(math.ceil(count / across), _MOST)
    places = [_PITCH * (row + 0.75) for row in range(rows)]
    views = [_from_the_side(labels, places, min(planes, _MOST))]
    if "b" in labels or across > 1:
        views.append(_from_above(labels, places, across, count))
    return in_column(views)


def _from_the_side(labels: Labels, places: list[float], planes: int) -> Drawing:
    """The plates alternate. Those that pull to the right are the ones that `t` measures."""
    canvas, lap, low = Canvas(), places[-1] + 0.75 * _PITCH, 0.0
    for layer in range(planes + 1):
        is_own, high = layer % 2 == 1, low + (7.0 if planes > 1 and layer in (0, planes) else 12.0)
        start, end = (0, lap + _TAIL) if is_own else (-_TAIL, lap)
        _box(canvas, complex(start, low), complex(end, high), _OWN if is_own else _OTHER)
        if layer == 1 and planes < 3 and "t" in labels:
            first, second = (complex(lap + _TAIL - 12, level) for level in (low, high))
            arrow(canvas, first - 10j, first, BLACK, 0.4)
            arrow(canvas, second + 10j, second, BLACK, 0.4)
            canvas.label(labels["t"], [Spot(second + 10j, UP)], BLACK, MIDDLE)
        low = high
    if planes > 1:
        _box(canvas, complex(-_TAIL - 8, 0), complex(-_TAIL, low), _OTHER)
    if planes > 2:
        _box(canvas, complex(lap + _TAIL, 7), complex(lap + _TAIL + 8, low), _OWN)
    for x in places:
        _box(canvas, complex(x - _RADIUS, -4), complex(x + _RADIUS, low + 4), _FASTENER)
        canvas.line([complex(x, -8), complex(x, low + 8)], CENTRE_LINE)
    left, right = (0.25, 0.75) if planes == 1 else (0.5, 0.5)
    _pull(canvas, complex(-_TAIL - 8 * (planes > 1), low * left), LEFT, labels["F"])
    _pull(canvas, complex(lap + _TAIL + 8 * (planes > 2), low * right), RIGHT, labels["F"])
    _measure(canvas, complex(places[0] - _RADIUS, -4), complex(places[0] + _RADIUS, -4), labels["d"], DOWN, 6)
    return canvas.finish()


def _from_above(labels: Labels, places: list[float], across: int, count: int) -> Drawing:
    canvas, lap, width = Canvas(), places[-1] + 0.75 * _PITCH, _PITCH * (across + 0.5)
    _box(canvas, -_TAIL, complex(lap, width), _OTHER)
    _box(canvas, 0, complex(lap + _TAIL, width), _OWN)
    canvas.line([lap, complex(lap, width)], DASHED)
    # The full rows come first on the side of the force.
    for number in range(min(count, across * len(places))):
        row, place = divmod(number, across)
        canvas.circle(complex(places[-1 - row], _PITCH * (place + 0.75)), _RADIUS, _FASTENER)
    for end, way in ((-_TAIL, LEFT), (lap + _TAIL, RIGHT)):
        _pull(canvas, complex(end, width / 2), way, labels["F"])
    _measure(
        canvas, lap + _TAIL, complex(lap + _TAIL, width), labels.get("b"), RIGHT, lap + _TAIL + _ARROW + 14
    )
    return canvas.finish()


def draw_welds(labels: Labels, count: int) -> Drawing:
    """A strip on a gusset, from above. Further welds lie behind those in view."""
    canvas, lap, half = Canvas(), 64.0, 14.0
    _box(canvas, complex(-_TAIL, -2.2 * half), complex(lap + 6, 2.2 * half), _OTHER)
    _box(canvas, complex(0, -half), complex(lap + 1.5 * _TAIL, half), _OWN)
    for side in (1, -1)[:count]:
        _box(canvas, complex(0, side * half), complex(lap, side * (half + 4)), Pen(fill=BLACK))
    for end, way in ((-_TAIL, LEFT), (lap + 1.5 * _TAIL, RIGHT)):
        _pull(canvas, complex(end), way, labels["F"])
    _measure(canvas, complex(0, half + 4), complex(lap, half + 4), labels["length"], UP, 2.2 * half)
    return canvas.finish()
