"""Cross-sections: their properties, and the stress that internal forces cause in them."""

from strengthlang.mechanics.sections.declaration import Parameter, Shape
from strengthlang.mechanics.sections.outline import Circle, Outline, Polygon
from strengthlang.mechanics.sections.profiles import FAMILIES, PROFILES, Catalogue, Profile, find_profile
from strengthlang.mechanics.sections.section import Measure, Section, SectionPoint
from strengthlang.mechanics.sections.shapes import SHAPES
from strengthlang.mechanics.sections.vocabulary import ASSUMPTIONS, PROPERTIES, MissingProperty, Unsupported

__all__ = [
    "ASSUMPTIONS",
    "FAMILIES",
    "PROFILES",
    "PROPERTIES",
    "SHAPES",
    "Catalogue",
    "Circle",
    "Measure",
    "MissingProperty",
    "Outline",
    "Parameter",
    "Polygon",
    "Profile",
    "Section",
    "SectionPoint",
    "Shape",
    "Unsupported",
    "find_profile",
]
