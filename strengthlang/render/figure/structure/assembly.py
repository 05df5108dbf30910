"""A whole structure: the order in which its parts go down, so that each finds room."""

from functools import lru_cache

from strengthlang.render.figure.canvas.arrows import named_axes, triad
from strengthlang.render.figure.canvas.dimension_lines import draw_angle
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import bounds, heading, upward_normal
from strengthlang.render.figure.canvas.page import Canvas, Spot
from strengthlang.render.figure.canvas.pens import Pen
from strengthlang.render.figure.scheme.parts import Scheme
from strengthlang.render.figure.structure.bars import draw_bars, draw_hinges
from strengthlang.render.figure.structure.chains import draw_inner_chains, draw_legs, draw_outer_chains
from strengthlang.render.figure.structure.gears import draw_gears, draw_pitch_circles
from strengthlang.render.figure.structure.joint_names import name_joints, write_notes
from strengthlang.render.figure.structure.layout import Layout, roomy
from strengthlang.render.figure.structure.line_loads import draw_conditions, draw_spreads
from strengthlang.render.figure.structure.point_loads import draw_actions
from strengthlang.render.figure.structure.supports import draw_plates, draw_supports


def full_size(scheme: Scheme) -> Layout:
    """Structures with more parts get more room."""
    growth = min(1.5, max(1.0, 0.7 + len(scheme.joints) / 14))
    return roomy(scheme, (225 if scheme.is_straight else 195) * growth, 125 * growth, 40)


@lru_cache(maxsize=512)
def draw_structure(scheme: Scheme) -> Drawing:
    canvas, layout = Canvas(), full_size(scheme)
    draw_legs(canvas, layout)
    draw_loaded(canvas, layout)
    draw_outer_chains(canvas, layout)
    canvas.settle()
    draw_pitch_circles(canvas, layout)
    draw_axes(canvas, layout)
    return canvas.finish()


def draw_loaded(canvas: Canvas, layout: Layout) -> None:
    draw_plates(canvas, layout)
    draw_bars(canvas, layout)
    draw_gears(canvas, layout)
    supports = draw_supports(canvas, layout)
    draw_hinges(canvas, layout)
    draw_conditions(canvas, layout)
    draw_actions(canvas, layout, draw_spreads(canvas, layout), supports)
    for count, angle in enumerate(layout.scheme.angles):
        reference, direction = (heading(layout.project(way)) for way in (angle.reference, angle.direction))
        inner = sum(other.at == angle.at for other in layout.scheme.angles[:count] if layout.scheme.has_arcs)
        radius = 25 + 14 * inner if inner else 0
        draw_angle(canvas, layout.place(angle.at), reference, direction, angle.text, radius)
    _draw_marks(canvas, layout)
    name_joints(canvas, layout)
    write_notes(canvas, layout)
    draw_inner_chains(canvas, layout)
    canvas.settle()


def draw_axes(canvas: Canvas, layout: Layout) -> None:
    """The global axes, in an empty corner or else to the left."""
    in_view = {axis: way for axis, way in enumerate(layout.project.axes) if abs(way) > 0.1}
    axes = named_axes(layout.scheme.notation, in_view)
    box = canvas.extent()
    left = 26 if len(axes) == 3 else 8
    below = 28 if any(way.imag < -0.9 for way in axes.values()) else 20 if len(axes) == 3 else 8
    low, top = complex(box.left + left, box.bottom + below), box.top - 28
    corners = [low, complex(low.real, top), complex(box.right - 28, top), low - 14, low - 28]
    free = (at for at in corners if canvas.taken.is_free(bounds((at - complex(left, below), at + 33 + 33j))))
    triad(canvas, next(free, complex(box.left - 32, box.bottom + below)), axes, 17)


def _draw_marks(canvas: Canvas, layout: Layout) -> None:
    for mark in layout.scheme.marks:
        point = layout.place(mark.at)
        for line, half in layout.arms(point)[:1]:
            normal = upward_normal(line)
            ends = [Spot(point + way * (half + 5), way) for way in (normal, -normal)]
            canvas.line([end.anchor for end in ends], Pen(width=0.9))
            canvas.label(mark.text, ends)
