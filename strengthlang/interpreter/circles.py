"""The circle of an arc, from its ends and a third point or its centre."""

from typing import NamedTuple

import numpy as np

from strengthlang.interpreter.scope import Scope
from strengthlang.language.structure import Member
from strengthlang.mechanics.arrays import ZERO, Array
from strengthlang.mechanics.frame import Vector

_IN_LINE = 1e-6  # of the chord: a point so near to it fixes no plane
_ROUNDED = 1e-3  # radii that differ so little come from rounded coordinates, such as 0.707


class Circle(NamedTuple):
    radius: Array
    angle: Array  # that the arc spans
    centre: Vector
    rise: Vector  # from the middle of the chord to that of the arc

    @property
    def length(self) -> Array:
        return self.radius * self.angle


def circle_through(scope: Scope, member: Member, start: Vector, end: Vector) -> Circle:
    """NaN, with a fault, in the variants that have none."""
    assert member.arc is not None
    stated = [*map(scope.number, member.arc.point), ZERO, ZERO][:3]
    first, last, point = np.split(np.array(np.broadcast_arrays(*start, *end, *stated)), 3)
    middle, reach = (first + last) / 2, _length(last - first) / 2
    along = ((point - middle) * (last - first)).sum(axis=0) / (2 * reach)
    across = point - middle - along * (last - first) / (2 * reach)
    height, ends = _length(across), f"`{member.start}` and `{member.end}`"
    is_flat = height <= _IN_LINE * reach
    if member.arc.is_centre:
        radius, outward = np.hypot(reach, height), -across / height
        rise = reach * reach / (radius + height)
        is_uneven = np.abs(_length(point - first) - _length(point - last)) > _ROUNDED * radius
        faults = [
            (is_uneven, f"{ends} are not equally far from this centre", None),
            (
                is_flat & ~is_uneven,
                f"{ends} lie opposite each other, so the centre does not tell which way round the arc goes",
                "give a point on it instead, as in `via = [x, y]`",
            ),
        ]
    else:
        centre = (along * along + height * height - reach * reach) / (2 * height)
        radius, outward = np.hypot(reach, centre), across / height
        rise = np.where(centre > 0, radius + centre, reach * reach / (radius - centre))
        faults = [(is_flat, f"`via` is in line with {ends}, so no circle passes through the three", None)]
    hint = "write a closed ring as two arcs, `arc A-B` and `arc B-A`"
    for mask, message, advice in [(reach == 0, f"{ends} are at the same place", hint), *faults]:
        scope.fail(mask, member.span, message, advice)
        radius, rise = (np.where(mask, np.nan, size) for size in (radius, rise))
    (x, y, z), (u, v, w) = middle + outward * (rise - radius), outward * rise
    return Circle(radius, 4 * np.arctan2(rise, reach), (x, y, z), (u, v, w))


def _length(vector: Array) -> Array:
    length: Array = np.sqrt((vector * vector).sum(axis=0))
    return length
