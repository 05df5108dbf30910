"""A section's outline in units of its size, so that sections of like proportions share a drawing."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import TypeAlias

from strengthlang.mechanics.sections import Circle, Outline, Polygon, Section
from strengthlang.mechanics.sections.batch import entry
from strengthlang.mechanics.sections.compound import CompoundSection
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.render.figure.canvas.geometry import arc, bounds, signed_area

Ring: TypeAlias = tuple[complex, ...]


@dataclass(frozen=True)
class Profile:
    """A cross-section's outline, as z + iy from its centroid. The first ring is an outer one."""

    rings: tuple[Ring, ...]
    round: bool = False
    materials: tuple[str, ...] = ()  # of each ring, where there are several

    @cached_property
    def corners(self) -> Ring:
        return tuple(point for ring in self.rings if not self.is_hole(ring) for point in ring)

    def is_hole(self, ring: Ring) -> bool:
        if ring is self.rings[0] or self.round:
            return ring is not self.rings[0]
        return signed_area(ring) * signed_area(self.rings[0]) < 0

    @property
    def by_material(self) -> dict[str, list[Ring]]:
        names = self.materials or ("",) * len(self.rings)
        return {
            name: [ring for ring, own in zip(self.rings, names, strict=True) if own == name] for name in names
        }


@lru_cache(maxsize=256)
def circle_ring(radius: float) -> Ring:
    """With corners on both axes, so that its bounds are the circle's."""
    return tuple(arc(0, radius, radius * 1j, 0, 360, 11.25)[:-1])


@lru_cache(maxsize=256)
def profile_of(outline: Outline, size: float, digits: int = 4) -> Profile:
    """The outline in units of `size`, rounded so that sections of like proportions are equal."""
    rings = tuple(
        circle_ring(round(edge.radius / size, digits))
        if isinstance(edge, Circle)
        else tuple(in_units(complex(z, y), size, digits) for y, z in edge.points)
        for edge in outline
    )
    materials = tuple(edge.material for edge in outline if isinstance(edge, Polygon) and edge.material)
    return Profile(rings, isinstance(outline[0], Circle), materials)


def parts_in(section: Section, index: int) -> list[tuple[complex, list[Ring]]]:
    """The centre and the edges of each part that a section is summed from, in metres."""
    if isinstance(section, CompoundSection):
        centres = ((piece.moments.z - section.zc, piece.moments.y - section.yc) for piece in section.pieces)
        return [
            (
                complex(entry(z, index), entry(y, index)),
                [tuple(complex(z, y) for y, z in ring) for ring in rings],
            )
            for (z, y), rings in zip(centres, section.rings(index), strict=True)
        ]
    parts = []
    for plate in section.plates if isinstance(section, PlatedSection) else ():
        y1, z1, y2, z2 = (entry(edge, index) for edge in plate.corners)
        ring = tuple(complex(z, y) for z, y in ((z1, y1), (z2, y1), (z2, y2), (z1, y2)))
        parts.append((sum(ring) / 4, [ring]))
    return parts


def in_units(point: complex, size: float, digits: int = 4) -> complex:
    return complex(round(point.real / size, digits), round(point.imag / size, digits))


def size_of(outline: Outline) -> float:
    edge = outline[0]
    if isinstance(edge, Circle):
        return 2 * edge.radius
    box = bounds(complex(z, y) for edge in outline if isinstance(edge, Polygon) for y, z in edge.points)
    return max(box.width, box.height)
