"""Points and directions in space, as plain tuples: for so few, numpy is slower."""

import math
from typing import NamedTuple, TypeAlias

Vector: TypeAlias = tuple[float, float, float]


AXES: tuple[Vector, Vector, Vector] = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


def minus(a: Vector, b: Vector) -> Vector:
    return a[0] - b[0], a[1] - b[1], a[2] - b[2]


def scaled(a: Vector, factor: float) -> Vector:
    return a[0] * factor, a[1] * factor, a[2] * factor


def between(a: Vector, b: Vector, share: float) -> Vector:
    return a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share, a[2] + (b[2] - a[2]) * share


def dot(a: Vector, b: Vector) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def cross(a: Vector, b: Vector) -> Vector:
    return a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]


def unit(a: Vector) -> Vector:
    return scaled(a, 1 / (math.hypot(*a) or 1))


def axis_of(step: Vector) -> int | None:
    """The global axis that `step` runs along, if any."""
    size = math.hypot(*step)
    return next((axis for axis in range(3) if abs(step[axis]) > size * (1 - 1e-9)), None)


def local_axes(step: Vector, roll: float = 0.0) -> tuple[Vector, Vector, Vector]:
    """A member's x, y and z: y points as nearly up as it can, and in a vertical member z is the global z."""
    x = unit(step)
    z = AXES[2] if axis_of(step) == 1 else unit(cross(x, AXES[1]))
    y = minus(scaled(cross(z, x), math.cos(roll)), scaled(z, -math.sin(roll)))
    return x, y, cross(x, y)


def rounded(vector: Vector) -> Vector:
    """So that a point is the same however it was reached. Adding zero mends −0."""
    return round(vector[0], 8) + 0.0, round(vector[1], 8) + 0.0, round(vector[2], 8) + 0.0


class Bend(NamedTuple):
    """A circular arc. `outward` is the radius to its start, and `forward` that a quarter turn on."""

    centre: Vector
    outward: Vector
    forward: Vector
    angle: float

    def _spoke(self, angle: float) -> Vector:
        return minus(scaled(self.outward, math.cos(angle)), scaled(self.forward, -math.sin(angle)))

    def point(self, share: float) -> Vector:
        return rounded(minus(self._spoke(self.angle * share), scaled(self.centre, -1)))

    def axes(self, share: float) -> tuple[Vector, Vector, Vector]:
        """A member's x, y and z there: y points away from the centre."""
        x, y = (unit(self._spoke(self.angle * share + turn)) for turn in (math.pi / 2, 0))
        return x, y, cross(x, y)

    def part(self, start: float, end: float) -> "Bend":
        outward, forward = (rounded(self._spoke(self.angle * start + turn)) for turn in (0, math.pi / 2))
        return Bend(self.centre, outward, forward, self.angle * (end - start))

    @property
    def shares(self) -> list[float]:
        """Enough to draw it through. The first and last steps are short, so they run along its tangents."""
        count = max(4, math.ceil(self.angle / math.radians(4)))
        return [0.0, 0.002, *(step / count for step in range(1, count)), 0.998, 1.0]
