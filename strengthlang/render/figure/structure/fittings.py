"""Springs, gaps and settlements of supports."""

import cmath
import math

from strengthlang.algebra import Meaning, meaning
from strengthlang.notation import OWN_AXES, Notation
from strengthlang.render.figure.canvas.arrows import MEDIUM, arrow, beside_arrow, ground
from strengthlang.render.figure.canvas.geometry import COMPASS, DOWN, flank, heading
from strengthlang.render.figure.canvas.labels import Label, equation, label_of, plain
from strengthlang.render.figure.canvas.page import Canvas, Spot, around
from strengthlang.render.figure.canvas.pens import BLACK, OUTLINE, RED, THIN
from strengthlang.render.figure.scheme.parts import Fitting
from strengthlang.render.figure.structure.layout import Layout


def motion(direction: int) -> Meaning:
    return meaning("translation" if direction < 3 else "rotation", f"{{{OWN_AXES[direction % 3]}}}")


def draw_fitting(canvas: Canvas, layout: Layout, point: complex, fitting: Fitting, side: complex) -> None:
    """`side` is where the support's own symbol stands, or 0 if it has none."""
    axis = layout.project.axes[fitting.direction % 3]
    notation = layout.scheme.notation
    in_view = fitting.direction < 3 and abs(axis) > 0.1
    way = heading(axis) * fitting.sign
    # A bare number of kN/m beside a spring could pass for a load.
    is_symbol = any(run.italic for run in fitting.text)
    stiffness = fitting.text if is_symbol else equation(label_of(notation, "spring"), fitting.text)
    if fitting.kind == "spring" and in_view:
        _draw_spring(canvas, layout, point, layout.free_side(point, (-way, way)), stiffness)
    elif fitting.kind == "spring" and fitting.direction >= 3 and abs(axis) <= 0.1:
        _draw_coil(canvas, layout, point, side, stiffness)
    elif fitting.kind == "gap" and in_view:
        _draw_stop(canvas, layout, point, way, fitting.text)
    elif fitting.kind == "settlement" and in_view:
        _draw_shift(canvas, point + side * 12, way, fitting.text)
    else:
        colour = RED if fitting.kind == "settlement" else BLACK
        canvas.label(_in_words(fitting, notation), around(point + side * 6, 14, DOWN), colour)


def _in_words(fitting: Fitting, notation: Notation) -> Label:
    moved = motion(fitting.direction)
    if fitting.kind == "spring":
        turn = notation.symbol("rotation").base if fitting.direction >= 3 else ""
        return equation(label_of(notation, "spring", turn + moved.indices[0]), fitting.text)
    name = label_of(notation, "gap" if fitting.kind == "gap" else moved.name, *moved.indices)
    return equation(name, plain("−" if fitting.sign * notation.sign(moved) < 0 else "") + fitting.text)


def _draw_spring(canvas: Canvas, layout: Layout, point: complex, side: complex, text: Label) -> None:
    start, sideways = point + side * layout.surface(point, side), side * 1j
    turns = [start + side * (5.5 + 3 * index) + sideways * 4 * (-1) ** index for index in range(6)]
    end = start + side * 26
    canvas.line([start, start + side * 4, *turns, start + side * 22, end], OUTLINE)
    ground(canvas, end - sideways * 9, end + sideways * 9, side)
    beside = [Spot(start + side * 13 + way * 5, way) for way in (flank(side), -flank(side))]
    canvas.label(text, beside + around(end, 8, side))


def _draw_coil(canvas: Canvas, layout: Layout, point: complex, side: complex, text: Label) -> None:
    free = layout.free_side(point, [way for way in COMPASS[::-1] if abs(way - side) > 1.2])
    spiral = [point + free * cmath.rect(3 + step * 0.2, math.radians(15 * (step - 40))) for step in range(41)]
    end = point + free * 17
    canvas.line([*spiral, end], OUTLINE)
    ground(canvas, end - free * 6j, end + free * 6j, free)
    canvas.label(text, around(point, 13, 1j + free))


def _draw_stop(canvas: Canvas, layout: Layout, point: complex, way: complex, text: Label) -> None:
    """A wall a little way off, with the gap dimensioned past the wall's end."""
    face = point + way * layout.surface(point, way)
    wall, side = face + way * 7, flank(way)
    reach = layout.surface(point, side) + 9
    ground(canvas, wall - side * reach, wall + side * reach, way)
    level = side * (reach + 7)
    canvas.line([face + side * (reach - 7), face + level + side * 2], THIN)
    canvas.line([wall + side * reach, wall + level + side * 2], THIN)
    arrow(canvas, face + level - way * 9, face + level, THIN.colour, THIN.width)
    arrow(canvas, wall + level + way * 9, wall + level, THIN.colour, THIN.width)
    middle = (face + wall) / 2 + level
    canvas.label(text, [Spot(middle + side * 2, side), *around(middle, 12, side)])


def _draw_shift(canvas: Canvas, centre: complex, way: complex, text: Label) -> None:
    options = [centre + way * 1j * shift for shift in (18, -18, 26, -26)]
    middle = min(options, key=lambda at: canvas.taken.crowding(at - way * 8, at + way * 8, 3))
    tail, tip = middle - way * 7, middle + way * 9
    canvas.line([tail - way * 3j, tail + way * 3j], THIN)
    arrow(canvas, tail, tip, RED, MEDIUM)
    canvas.label(text, beside_arrow(tail, tip), RED)
