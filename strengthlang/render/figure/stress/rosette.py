"""Three strain gauges at a point."""

import cmath
import math
from collections.abc import Sequence

from strengthlang.notation import Notation
from strengthlang.render.figure.canvas.arrows import beside_arrow, named_axes, triad
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import RIGHT, UP, arc, band
from strengthlang.render.figure.canvas.labels import MIDDLE, SMALL, Label
from strengthlang.render.figure.canvas.page import Canvas, Spot
from strengthlang.render.figure.canvas.pens import BLACK, RED, THIN, Pen, material_fill


def draw_rosette(gauges: Sequence[tuple[float, Label, Label]], notation: Notation) -> Drawing:
    """Each gauge is its angle from x, the label of that angle, and the label of its strain."""
    canvas, radius = Canvas(), 14.0
    triad(
        canvas,
        -30 - 30j if all(0 <= angle < 3.5 for angle, *_ in gauges) else -95 - 40j,
        named_axes(notation, {0: RIGHT, 1: UP}),
        16,
    )
    canvas.line([0, 58], THIN)
    for angle, turn, strain in sorted(gauges, key=lambda gauge: -abs(gauge[0])):
        way = cmath.rect(1, angle)
        canvas.line([0, way * 58], THIN)
        canvas.shape(band(way * 58, way * 82, 4), Pen(fill=material_fill(1)))
        canvas.line([way * 61, way * 79], THIN)
        canvas.label(strain, beside_arrow(way * 58, way * 83), RED, MIDDLE)
        if angle:
            canvas.line(arc(0, radius, radius * 1j, 0, math.degrees(angle), 6), THIN)
            near_end = (cmath.rect(1, angle - math.copysign(back, angle)) for back in (0.45, 0.3, 0.7))
            canvas.label(turn, [Spot(side * radius, side) for side in near_end], BLACK, SMALL)
            radius += 14
    canvas.dot(0, 1.6)
    return canvas.finish()
