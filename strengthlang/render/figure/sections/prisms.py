"""A length of bar with its true cross-section, seen from an angle."""

import math
from collections.abc import Sequence

from strengthlang.render.figure.canvas.geometry import across, along, bounds, heading, signed_area
from strengthlang.render.figure.canvas.page import Canvas
from strengthlang.render.figure.canvas.pens import Pen
from strengthlang.render.figure.canvas.projection import Projection
from strengthlang.render.figure.canvas.space import Vector, scaled
from strengthlang.render.figure.subject.profiles import Profile, circle_ring

ROUND = Profile((circle_ring(1),), round=True)
_FACET = 4.0  # pt


def draw_prism(
    canvas: Canvas,
    project: Projection,
    ends: tuple[complex, complex],
    axes: tuple[Vector, Vector, Vector],
    profile: Profile,
    size: float,
    fill: str,
) -> None:
    """The profile, `size` pt across, drawn out between two points of the page along the first of `axes`."""
    box = bounds(profile.corners)
    y, z = (scaled(axis, size / max(box.width, box.height)) for axis in axes[1:])
    far, near = ends if project.nearness(axes[0]) > 0 else ends[::-1]
    rings = [[project(z) * p.real + project(y) * p.imag for p in ring] for ring in profile.rings]
    solid = [at for at, ring in enumerate(profile.rings) if not profile.is_hole(ring)]
    depths = [
        [project.nearness(z) * p.real + project.nearness(y) * p.imag for p in ring] for ring in profile.rings
    ]
    if profile.round:
        canvas.shape(_cylinder(rings[0], far, near), Pen(width=0.7, fill=fill))
    else:
        for at in sorted(solid, key=lambda at: max(depths[at])):
            for face in _side_faces(rings[at], depths[at], far, near):
                canvas.shape(face, Pen(width=0.6, fill=fill))
    # The largest first, so that a hole shows in its part, and a core in its hole.
    for at in sorted(range(len(rings)), key=lambda at: (-round(abs(signed_area(rings[at])), 3), at in solid)):
        pen = (
            Pen(width=0.7, fill=_shade(fill, 0.9)) if at in solid else Pen(width=0.6, fill=_shade(fill, 0.74))
        )
        canvas.shape([near + point for point in rings[at]], pen)


def _cylinder(ring: list[complex], far: complex, near: complex) -> list[complex]:
    """The silhouette: the half of the far rim that faces away, and the other half of the near one."""
    ring = ring if signed_area(ring) > 0 else ring[::-1]
    first = min(range(len(ring)), key=lambda index: across(near - far, ring[index]))
    turned = ring[first:] + ring[: first + 1]
    half = len(ring) // 2
    return [near + point for point in turned[: half + 1]] + [far + point for point in turned[half:]]


def _side_faces(
    ring: list[complex], depths: Sequence[float], far: complex, near: complex
) -> list[list[complex]]:
    """The faces that can be seen, the furthest first."""
    sense = math.copysign(1, signed_area(ring))
    seen = [i for i in range(len(ring)) if sense * across(ring[i] - ring[i - 1], near - far) > 0]
    faces: list[list[int]] = []
    for i in seen:
        if faces and faces[-1][-1] == i - 1 and _is_on_curve(*(ring[i - back] for back in (2, 1, 0))):
            faces[-1].append(i)
        else:
            faces.append([i - 1, i])
    faces.sort(key=lambda face: min(depths[i] for i in face))
    return [[*(near + ring[i] for i in face), *(far + ring[i] for i in reversed(face))] for face in faces]


def _is_on_curve(before: complex, corner: complex, after: complex) -> bool:
    """The facets of a fillet are one face: their edges would run together into a black band."""
    first, second = corner - before, after - corner
    return max(abs(first), abs(second)) < _FACET and along(heading(first), heading(second)) > 0.7


def _shade(colour: str, factor: float) -> str:
    return "#" + "".join(f"{round(int(colour[at : at + 2], 16) * factor):02x}" for at in (1, 3, 5))
