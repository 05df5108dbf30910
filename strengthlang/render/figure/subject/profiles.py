"""A section's outline in units of its size, so that sections of like proportions share a drawing."""

from dataclasses import dataclass
from functools import lru_cache
from typing import TypeAlias

from strengthlang.mechanics.sections import Circle, Outline
from strengthlang.render.figure.canvas.geometry import arc, bounds

Ring: TypeAlias = tuple[complex, ...]


@dataclass(frozen=True)
class Profile:
    """A cross-section's outline, as z + iy from its centroid. The first ring is the outer one."""

    rings: tuple[Ring, ...]
    round: bool = False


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
    return Profile(rings, round=isinstance(outline[0], Circle))


def in_units(point: complex, size: float, digits: int = 4) -> complex:
    return complex(round(point.real / size, digits), round(point.imag / size, digits))


def size_of(outline: Outline) -> float:
    edge = outline[0]
    if isinstance(edge, Circle):
        return 2 * edge.radius
    box = bounds(complex(z, y) for y, z in edge.points)
    return max(box.width, box.height)
