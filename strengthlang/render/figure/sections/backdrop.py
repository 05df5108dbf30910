"""A section to scale, with its centroid at the origin, for a solution to draw on."""

from collections.abc import Mapping
from typing import NamedTuple

from strengthlang.mechanics.sections import MissingProperty, Section
from strengthlang.notation import Notation
from strengthlang.render.figure.canvas.geometry import Box, bounds
from strengthlang.render.figure.canvas.page import Canvas
from strengthlang.render.figure.canvas.pens import Pen, material_fill
from strengthlang.render.figure.sections.sketch import draw_section_axes
from strengthlang.render.figure.subject.profiles import Profile, profile_of, size_of

_SIZE = 84.0


class Marked(NamedTuple):
    """A point as z + iy from the centroid, and the shear stress there from each cause, by its meaning."""

    at: complex
    name: str = ""
    shears: Mapping[str, complex] = {}


class Backdrop(NamedTuple):
    profile: Profile
    size: float

    def place(self, point: complex) -> complex:
        """From z + iy in metres to the page."""
        return point / self.size * _SIZE

    def draw(self, canvas: Canvas, notation: Notation, with_axes: bool = True) -> Box:
        """Labels may stand on it."""
        for number, own in enumerate(self.profile.by_material.values()):
            rings = [[point * _SIZE for point in ring] for ring in own]
            holes = [ring[::-1] if self.profile.round else ring for ring in rings[1:]]
            canvas.shape(rings[0], Pen(fill=material_fill(number)), holes, hollow=True)
        box = bounds(point * _SIZE for point in self.profile.corners)
        if with_axes:
            draw_section_axes(canvas, box, 0, (True, True), notation)
        return box


def backdrop_of(section: Section, index: int) -> Backdrop | None:
    """None if its shape is not known."""
    try:
        outline = section.outline(index)
    except MissingProperty:
        return None
    return Backdrop(profile_of(outline, size_of(outline), digits=12), size_of(outline)) if outline else None
