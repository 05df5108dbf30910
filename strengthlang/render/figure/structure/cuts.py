"""A short length of bar with stated forces on its cut face."""

import cmath
import math
from functools import lru_cache

from strengthlang.notation import OWN_AXES, PLAIN, Notation
from strengthlang.render.figure.canvas.arrows import FINE, arrow, beside_arrow, signed_arrow
from strengthlang.render.figure.canvas.dimension_lines import draw_angle
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import UP, heading
from strengthlang.render.figure.canvas.labels import SMALL, Label, symbol
from strengthlang.render.figure.canvas.page import Canvas, around
from strengthlang.render.figure.canvas.pens import DASHED, GREY, RED, Pen, material_fill
from strengthlang.render.figure.canvas.projection import seen_from
from strengthlang.render.figure.canvas.space import AXES
from strengthlang.render.figure.scheme.parts import Action, Bar, Condition, Joint, Scheme
from strengthlang.render.figure.sections.prisms import draw_prism
from strengthlang.render.figure.structure.assembly import draw_axes, draw_loaded
from strengthlang.render.figure.structure.layout import lay_out
from strengthlang.render.figure.subject.profiles import Profile

# On the face whose outward normal is +x: the axis of each force, its sense when positive, and its arrowheads.
# A positive Vy is the slope of Mz, so it points along −y there.
ON_FACE = {
    "N": (0, 1, 1),
    "Vy": (1, -1, 1),
    "Vz": (2, 1, 1),
    "T": (0, 1, 2),
    "My": (1, 1, 2),
    "Mz": (2, 1, 2),
}
_VIEW = seen_from(50, 22)
# For a section that is known only by its properties: plainly no circle, nor any shape of a table.
_ANY_SHAPE = Profile(
    (
        tuple(
            cmath.rect(0.44 + 0.06 * math.sin(3 * turn + 1), turn)
            for turn in (math.tau * step / 48 for step in range(48))
        ),
    )
)


@lru_cache(maxsize=256)
def draw_cut(
    profile: Profile | None,
    forces: tuple[tuple[str, int, Label], ...],
    notation: Notation = PLAIN,
    slanted: tuple[Action, ...] = (),
) -> Drawing:
    """Each force is its name in ON_FACE or `p`, its sign, and its label.

    The `slanted` ones are off the centroid, in units of the section's size, or at an angle to the axes.
    """
    canvas = Canvas()
    draw_prism(canvas, _VIEW, (_VIEW.axes[0] * -85, 0), AXES, profile or _ANY_SHAPE, 50, material_fill(0))
    reached: dict[tuple[int, int], float] = {}
    arrows = []
    for name, sign, text in sorted(forces, key=lambda force: ON_FACE.get(force[0], (0, 0, 0))[2]):
        if name == "p":
            canvas.label(text, around(_VIEW.axes[0] * -50, 24, UP), RED)
            continue
        axis, sense, heads = ON_FACE[name]
        # Nothing is drawn into the bar: an arrow that points that way ends on the face.
        side = 1 if axis == 0 else sign * sense
        way = heading(_VIEW.axes[axis]) * side
        start = reached.get((axis, side), -3) + 3
        reached[axis, side] = start + (28 if start else 50)
        near, far = way * start, way * reached[axis, side]
        arrows.append((near, far, side * sign * sense, heads))
        canvas.label(text, beside_arrow(near + (far - near) * 0.4, far), RED)
    for axis, name in enumerate(notation.axes):
        side = notation.sign(OWN_AXES[axis])
        way = heading(_VIEW.axes[axis]) * side
        tip = way * (reached.get((axis, side), 28) + 17)
        canvas.line([0, tip - way * 8], DASHED)
        arrow(canvas, tip - way * 8, tip, GREY, FINE)
        canvas.label(symbol(name), beside_arrow(0, tip), GREY, SMALL)
    for near, far, sign, heads in arrows:
        signed_arrow(canvas, near, far, sign, RED, heads)
    for action in slanted:
        at, way = _VIEW(action.at) * 50, heading(_VIEW(action.direction))
        side = -1 if action.direction[0] < 0 else 1
        signed_arrow(canvas, at, at + way * side * 52, side, RED, 1 + action.couple)
        canvas.label(action.text, beside_arrow(at + way * side * 20, at + way * side * 52), RED)
        canvas.dot(at, 1.5, RED)
        if action.angle:
            draw_angle(canvas, at, heading(_VIEW(action.angle.reference)), way, action.angle.text, radius=34)
    canvas.dot(0, 1.3)
    return canvas.finish()


@lru_cache(maxsize=64)
def draw_vessel(
    profile: Profile | None, pressure: Label, notation: Notation, seams: tuple[float, ...] = ()
) -> Drawing:
    """A tube that carries nothing but pressure is shown whole, with its closed ends.

    Each of `seams` is the angle from its axis to the normal of a line on its wall.
    """
    start, end = (0.0, 0.0, 0.0), AXES[0]
    inside = Condition("pressure", start, end, pressure)
    scheme = Scheme(
        "side",
        (Joint((), start), Joint((), end)),
        (Bar(0, 1, profile=profile),),
        conditions=(inside,),
        notation=notation,
    )
    canvas, layout = Canvas(), lay_out(scheme, 120, 100)
    draw_loaded(canvas, layout)
    for angle in seams:
        (left, right, half), way = layout.lines[0], cmath.rect(1, angle) * 1j
        reach = way * min(half / max(abs(way.imag), 1e-9), abs(right - left) / 2 / max(abs(way.real), 1e-9))
        canvas.line([(left + right) / 2 - reach, (left + right) / 2 + reach], Pen(width=1.3))
    draw_axes(canvas, layout)
    return canvas.finish()
