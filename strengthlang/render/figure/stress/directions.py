"""Which way the torque and the shear forces stress the points of a section."""

from collections.abc import Iterable

from strengthlang.mechanics.arrays import SectionForces
from strengthlang.mechanics.sections import Section
from strengthlang.mechanics.sections.batch import entry
from strengthlang.render.figure.canvas.arrows import MEDIUM, arrow, beside_arrow, curved_arrow
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import DOWN, RIGHT, UP, along, arc, heading
from strengthlang.render.figure.canvas.labels import SMALL, plain
from strengthlang.render.figure.canvas.page import Canvas, around
from strengthlang.render.figure.canvas.pens import BLUE, GREEN, RED
from strengthlang.render.figure.canvas.quantities import Show
from strengthlang.render.figure.sections.backdrop import Marked, backdrop_of

_ARROW = 19.0


def shear_directions(
    section: Section, forces: SectionForces, index: int, points: Iterable[Marked], show: Show
) -> Drawing | None:
    """On the face whose outward normal is x."""
    if (backdrop := backdrop_of(section, index)) is None:
        return None
    canvas = Canvas(show.mirrored)
    backdrop.draw(canvas, show.notation, with_axes=False)
    _draw_forces(canvas, forces, index, show)
    for point in points:
        at, earlier = backdrop.place(point.at), list[complex]()
        canvas.dot(at, 1.8)
        for name, stress in point.shears.items():
            way, colour = heading(stress), GREEN if name == "tau_T" else BLUE
            # Those that run the same way stand side by side, further out.
            tail = at + heading(at) * 6 * sum(along(way, other) > 0.9 for other in earlier)
            arrow(canvas, tail, tail + way * _ARROW, colour)
            canvas.label(show.symbol(name), around(tail + way * _ARROW, 1, way + heading(at)), colour, SMALL)
            earlier.append(way)
        canvas.label(plain(point.name), around(at, 3, heading(at) - sum(earlier)), size=SMALL, first=True)
    return canvas.finish()


def _draw_forces(canvas: Canvas, forces: SectionForces, index: int, show: Show) -> None:
    for name, way in (("Vy", DOWN), ("Vz", RIGHT)):
        if force := entry(getattr(forces, name), index):
            tip = way * (22 if force > 0 else -22)
            arrow(canvas, 0, tip, RED, MEDIUM)
            canvas.label(show.symbol(name), beside_arrow(0, tip), RED, SMALL)
    if torque := entry(forces.T, index):
        turn = arc(0, 10 * RIGHT, 10 * (DOWN if torque > 0 else UP), 20, 250)
        curved_arrow(canvas, turn, RED, MEDIUM)
        canvas.label(show.symbol("T"), around(-10, 1, -RIGHT), RED, SMALL)
