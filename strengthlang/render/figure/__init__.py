"""Drawings as SVG: a problem's figure, and the diagrams of its worked solution."""

from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.quantities import Show
from strengthlang.render.figure.diagrams.solution import (
    deflected_shape,
    force_diagrams,
    member_axes,
    reactions_figure,
    released_diagrams,
    shaft_diagrams,
)
from strengthlang.render.figure.problem import problem_figure
from strengthlang.render.figure.sections.backdrop import Marked
from strengthlang.render.figure.sections.findings import section_core, section_parts
from strengthlang.render.figure.signs import signs_figure
from strengthlang.render.figure.stress.directions import shear_directions
from strengthlang.render.figure.stress.distributions import section_stresses
from strengthlang.render.figure.stress.element import stress_element
from strengthlang.render.figure.stress.envelopes import failure_envelopes
from strengthlang.render.figure.stress.mohr import mohr_circles

__all__ = [
    "Drawing",
    "Marked",
    "Show",
    "deflected_shape",
    "failure_envelopes",
    "force_diagrams",
    "member_axes",
    "mohr_circles",
    "problem_figure",
    "reactions_figure",
    "released_diagrams",
    "section_core",
    "section_parts",
    "section_stresses",
    "shaft_diagrams",
    "shear_directions",
    "signs_figure",
    "stress_element",
]
