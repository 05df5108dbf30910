"""The sign convention, drawn with the same parts as every other figure."""

from functools import cache

from strengthlang.render.figure.canvas.arrows import arrow, beside_arrow, curved_arrow, triad
from strengthlang.render.figure.canvas.drawing import Drawing, in_column, in_row
from strengthlang.render.figure.canvas.geometry import DOWN, RIGHT, UP, arc, band
from strengthlang.render.figure.canvas.labels import symbol
from strengthlang.render.figure.canvas.page import Canvas, Spot
from strengthlang.render.figure.canvas.pens import RED, SOLID
from strengthlang.render.figure.stress.element import COMPONENTS, component_name, draw_element
from strengthlang.render.figure.structure.cuts import ON_FACE, draw_cut


@cache
def signs_figure() -> Drawing:
    """Positive internal forces on a piece of beam and on a cut face, and positive plane stress."""
    forces = tuple((name, 1, symbol(name[0], name[1:])) for name in ON_FACE)
    stresses = {pair: (1, component_name(pair)) for pair in COMPONENTS if 2 not in pair}
    return in_row([in_column([_piece_of_beam(), draw_element(stresses)]), draw_cut(None, forces)])


def _piece_of_beam() -> Drawing:
    canvas = Canvas()
    canvas.shape(band(-22, 22, 13), SOLID)
    for outward in (RIGHT, -RIGHT):
        tail, tip = outward * (27 - 15j * ON_FACE["Vy"][1]), outward * (27 + 15j * ON_FACE["Vy"][1])
        arrow(canvas, tail, tip, RED)
        canvas.label(symbol("V", "y"), [Spot(outward * 26 - 16j, DOWN)], RED)
        curved_arrow(canvas, arc(outward * 22, outward * 22, 22j, -48, 48), RED)
        canvas.label(symbol("M", "z"), [Spot(outward * 42 + 17j, UP)], RED)
        arrow(canvas, outward * 48, outward * 72, RED)
        canvas.label(symbol("N"), beside_arrow(outward * 48, outward * 72), RED)
    triad(canvas, -92 - 42j, {"x": RIGHT, "y": UP}, 14)
    return canvas.finish()
