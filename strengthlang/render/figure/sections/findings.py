"""What a solution finds of a section's shape: its parts, its centroid and principal axes, and its core."""

import cmath
import math
from collections.abc import Sequence

from strengthlang.mechanics.sections import Section
from strengthlang.mechanics.sections.batch import entry
from strengthlang.render.figure.canvas.dimension_lines import Measured, draw_outside, edge_of
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import DOWN, LEFT, RIGHT, UP, across, along, heading
from strengthlang.render.figure.canvas.labels import SMALL, plain
from strengthlang.render.figure.canvas.page import Canvas, around
from strengthlang.render.figure.canvas.pens import BLUE, GREEN, RED, THIN, Pen
from strengthlang.render.figure.canvas.quantities import Show
from strengthlang.render.figure.sections.backdrop import backdrop_of
from strengthlang.render.figure.subject.profiles import parts_in


def section_parts(section: Section, index: int, with_principal: bool, show: Show) -> Drawing | None:
    """Its parts by number, and its centroid as measured from where the steps start."""
    if not (parts := parts_in(section, index)) or (backdrop := backdrop_of(section, index)) is None:
        return None
    canvas, centroid = Canvas(show.mirrored), complex(entry(section.zc, index), entry(section.yc, index))
    box = backdrop.draw(canvas, show.notation)
    for number, (middle, rings) in enumerate(parts, 1):
        canvas.shape([backdrop.place(point) for point in rings[0]], THIN)
        canvas.dot(centre := backdrop.place(middle), 1.2, BLUE)
        canvas.label(plain(str(number)), around(centre, 1, RIGHT + UP), BLUE, SMALL)
    canvas.dot(0, 1.8)
    canvas.label(plain("C"), around(0, 1, RIGHT + DOWN), size=SMALL, first=True)
    Iy, Iz, Iyz = (entry(section.get(name), index) for name in ("Iy", "Iz", "Iyz"))
    first = cmath.rect(1, math.atan2(-2 * Iyz, Iz - Iy) / 2)
    for name, way in (("I1", first), ("I2", first * 1j)) if with_principal and Iyz else ():
        canvas.line([-40 * way, 52 * way], Pen(GREEN, 0.7, dash="6 2"))
        canvas.label(show.symbol(name), around(52 * way, 0, way), GREEN, SMALL)
    origin = backdrop.place(-centroid)
    for name, start, side in (("yc", origin.imag * 1j, LEFT), ("zc", origin.real, DOWN)):
        is_central = abs(along(box.centre, side * 1j)) < 0.01
        if abs(start) > 0.01 and not is_central:
            draw_outside(canvas, [Measured(start, 0, show.symbol(name))], side, edge_of(box, side), "through")
    return canvas.finish()


def section_core(section: Section, index: int, force: complex | None, show: Show) -> Drawing | None:
    """Where an axial force may act without changing the sign of any stress, and where it does act."""
    if (backdrop := backdrop_of(section, index)) is None:
        return None
    A, Iy, Iz, Iyz = (entry(section.get(name), index) for name in ("A", "Iy", "Iz", "Iyz"))
    hull, core = _hull([point * backdrop.size for point in backdrop.profile.corners]), []
    for start, end in zip(hull, [*hull[1:], hull[0]], strict=True):
        # With the neutral axis along this edge.
        out = heading(end - start) * -1j
        reach = abs(start) if backdrop.profile.round else along(start, out)
        core.append(-complex(Iy * out.real + Iyz * out.imag, Iyz * out.real + Iz * out.imag) / (A * reach))
    canvas = Canvas(show.mirrored)
    box = backdrop.draw(canvas, show.notation)
    canvas.shape(
        [backdrop.place(corner) for corner in core], Pen(BLUE, 0.8, fill=BLUE, opacity=0.3), hollow=True
    )
    if force is not None:
        canvas.dot(at := backdrop.place(force), 2.2, RED)
        canvas.label(show.symbol("N"), around(at, 2, heading(at)), RED, SMALL, first=True)
    for side, way in ((LEFT, UP), (DOWN, RIGHT)):
        reaches = [max(along(corner, sign * way) for corner in core) for sign in (1, -1)]
        ends = [(sign * way * reach, reach) for sign, reach in zip((1, -1), reaches, strict=True)]
        shown = ends[:1] if math.isclose(*reaches, rel_tol=1e-3) else ends
        spans = [Measured(0, backdrop.place(end), show.quantity(reach)) for end, reach in shown]
        draw_outside(canvas, spans, side, edge_of(box, side), "through")
    return canvas.finish()


def _hull(points: Sequence[complex]) -> list[complex]:
    """The convex hull, counterclockwise."""
    ordered, hull = sorted(points, key=lambda point: (point.real, point.imag)), list[complex]()
    for half in (ordered, ordered[::-1]):
        chain: list[complex] = []
        for point in half:
            while (
                len(chain) > 1 and across(heading(chain[-1] - chain[-2]), heading(point - chain[-1])) < 1e-9
            ):
                chain.pop()
            chain.append(point)
        hull += chain[:-1]
    return hull
