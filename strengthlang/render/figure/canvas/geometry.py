"""Points on the page are complex numbers, in pt with y up, so `* 1j` is a quarter turn to the left."""

import cmath
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, -1j
COMPASS = tuple(cmath.rect(1, math.radians(angle)) for angle in (90, 135, 45, 270, 225, 315, 180, 0))


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2


def bounds(points: Iterable[complex]) -> Box:
    listed = list(points)
    xs, ys = [point.real for point in listed], [point.imag for point in listed]
    return Box(min(xs), min(ys), max(xs), max(ys))


def heading(step: complex) -> complex:
    """The unit vector along `step`; to the right where it has no length."""
    return step / abs(step) if abs(step) > 1e-12 else RIGHT


def along(a: complex, b: complex) -> float:
    return a.real * b.real + a.imag * b.imag


def across(a: complex, b: complex) -> float:
    """Positive where `b` points to the left of `a`."""
    return a.real * b.imag - a.imag * b.real


def upward_normal(direction: complex) -> complex:
    """The unit normal that points up, or to the left of a vertical line."""
    normal = heading(direction) * 1j
    return normal if normal.imag > 1e-6 or (abs(normal.imag) <= 1e-6 and normal.real < 0) else -normal


def arc(centre: complex, u: complex, v: complex, start: float, end: float, step: float = 12) -> list[complex]:
    """Points of the ellipse centre + u cos t + v sin t, for t between two angles in degrees."""
    count = max(3, math.ceil(abs(end - start) / step))
    angles = (math.radians(start + (end - start) * index / count) for index in range(count + 1))
    return [centre + u * math.cos(angle) + v * math.sin(angle) for angle in angles]


def band(start: complex, end: complex, half_width: float) -> list[complex]:
    """The corners of a rectangle around a line."""
    side = heading(end - start) * 1j * half_width
    return [start + side, end + side, end - side, start - side]


def distance_to_segment(point: complex, start: complex, end: complex) -> float:
    step = end - start
    share = along(point - start, step) / (abs(step) ** 2 or 1)
    return abs(point - start - step * min(1, max(0, share)))


def signed_area(points: Sequence[complex]) -> float:
    """Positive for a polygon that runs counterclockwise."""
    return sum(across(points[i - 1], points[i]) for i in range(len(points))) / 2


def flank(direction: complex) -> complex:
    """The unit normal that points up, or to the right of a vertical line."""
    return upward_normal(direction) * (-1 if abs(direction.real) < 0.1 else 1)


def strip(path: Sequence[complex], half_width: float) -> list[complex]:
    """A band along a curve."""
    sides = [
        heading(b - a) * 1j * half_width
        for a, b in zip((path[0], *path), (*path[1:], path[-1]), strict=False)
    ]
    edges = [[point + way * side for point, side in zip(path, sides, strict=True)] for way in (1, -1)]
    return [*edges[0], *edges[1][::-1]]
