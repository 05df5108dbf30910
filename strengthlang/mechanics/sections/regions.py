"""Polygons and sectors of a disc, and the sides that bound them. What holds for y serves z when mirrored."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import combinations, pairwise
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from strengthlang.mechanics.arrays import ZERO, Array, Mask
from strengthlang.mechanics.sections.batch import entry
from strengthlang.mechanics.sections.outline import Point
from strengthlang.mechanics.sections.plates import total

Place: TypeAlias = tuple[Array, Array]
_FACETS = 24  # to a quarter of a circle, in an outline
# What a curved edge takes from the angle at a point, which tells the tip of a cusp from the air beside it.
_CURVED = 1e-4


class Moments(NamedTuple):
    """An area, its centroid, and its second moments about that."""

    A: Any
    y: Any
    z: Any
    Iy: Any
    Iz: Any
    Iyz: Any


class Sides(NamedTuple):
    """Lines and arcs z = z0 + slope·u + bulge·√(radius² − u²), with u = y − y0, from `low` to `high`.

    The weight is positive where the material lies at the lower z. The last axis runs over the sides.
    """

    low: Array
    high: Array
    y0: Array
    z0: Array
    slope: Array
    radius: Array
    bulge: Array
    weight: Array

    @classmethod
    def of(cls, sides: Iterable[Sequence[Any]]) -> "Sides":
        return cls(
            *(np.stack(np.broadcast_arrays(ZERO, *field)[1:], -1) for field in zip(*sides, strict=True))
        )

    def across(self, y: Array) -> Array:
        u = self._rise(y)
        return self.z0 + self.slope * u + self._arc(u)

    def crossed(self, y: Array) -> Array:
        """The weights of those that a height crosses."""
        return self.weight * ((self.low <= y[..., None]) & (y[..., None] < self.high))

    def width(self, y: Array, inner: Array | None = None) -> Array:
        """`inner` is a height right beside y, which picks the side of a jump."""
        return np.asarray((self.crossed(y if inner is None else inner) * self.across(y)).sum(-1))

    def above(self, y: Array) -> Array:
        """A, ∫y dA and ∫z dA above a height, along the first axis."""
        ends = zip(self._integrals(self.high - self.y0), self._integrals(self._rise(y)), strict=True)
        return np.stack(np.broadcast_arrays(*((self.weight * (top - cut)).sum(-1) for top, cut in ends)))

    def _rise(self, y: Array) -> Array:
        return np.clip(y[..., None], self.low, self.high) - self.y0

    def _arc(self, u: Array) -> Array:
        return self.bulge * half_chord(self.radius, u) if self.bulge.any() else ZERO

    def _integrals(self, u: Array) -> tuple[Array, Array, Array]:
        """Of z, z·y and z²/2 along a side."""
        area = (self.z0 + self.slope * u / 2) * u
        moment, square = (self.z0 / 2 + self.slope * u / 3) * u * u, (self.slope * u) ** 2 * u / 6
        if self.bulge.any():
            chord, r = half_chord(self.radius, u), self.radius
            area = area + self.bulge * (u * chord + r * r * np.arctan2(u, chord)) / 2
            moment = moment - self.bulge * chord**3 / 3
            square = square + self.bulge**2 * (r * r - u * u / 3) * u / 2
        return area, moment + self.y0 * area, square + self.z0 * (area - self.z0 * u / 2)


def half_chord(radius: Array, height: Array) -> Array:
    square = (radius - height) * (radius + height)
    # The root would turn rounding noise at the very edge into a chord of 1e-8.
    return np.sqrt(np.where(square <= 1e-14 * radius * radius, 0.0, square))


def _line(start: Place, end: Place, sign: Any) -> tuple[Any, ...]:
    (y1, z1), (y2, z2) = start, end
    slope = np.where(y1 == y2, 0.0, (z2 - z1) / (y2 - y1))
    return np.minimum(y1, y2), np.maximum(y1, y2), y1, z1, slope, 0.0, 0.0, sign * np.sign(y1 - y2)


def cross_products(corners: Sequence[tuple[Any, Any]]) -> list[Any]:
    """Twice the area that each side sweeps from the origin, for arrays and terms alike."""
    return [y1 * z2 - y2 * z1 for (y1, z1), (y2, z2) in pairwise([*corners, corners[0]])]


def corner_sums(corners: Sequence[tuple[Any, Any]], crosses: Sequence[Any], axes: str) -> Any:
    """Six times ∫y dA or ∫z dA, 12 times ∫y² dA or ∫z² dA, or 24 times ∫yz dA, by Gauss's formulas."""
    shares = []
    for (start, end), cross in zip(pairwise([*corners, corners[0]]), crosses, strict=True):
        (a, b), (c, d) = ((start[axis == "z"], end[axis == "z"]) for axis in (axes[0], axes[-1]))
        if len(axes) == 1:
            shares.append((a + b) * cross)
        else:
            shares.append(
                (a**2 + a * b + b**2 if axes[0] == axes[1] else 2 * a * c + a * d + b * c + 2 * b * d) * cross
            )
    return sum(shares[1:], shares[0])


@dataclass(frozen=True)
class Corners:
    """A polygon, run through in either sense. With a `sign` of −1 it is the hollow of a profile."""

    corners: Sequence[Place]
    sign: int = 1
    rims = ()

    @property
    def edges(self) -> Iterator[tuple[Place, Place]]:
        return pairwise([*self.corners, self.corners[0]])

    @cached_property
    def sense(self) -> Array:
        return np.sign(total(cross_products(self.corners)))

    @property
    def moments(self) -> Moments:
        y0, z0 = self.corners[0]
        corners = [(y - y0, z - z0) for y, z in self.corners]
        crosses = [self.sense * cross for cross in cross_products(corners)]
        A = total(crosses) / 2
        y, z = (corner_sums(corners, crosses, axis) / (6 * A) for axis in "yz")
        zz, yy, yz = (corner_sums(corners, crosses, axes) / 12 for axes in ("zz", "yy", "yz"))
        return Moments(A, y0 + y, z0 + z, zz - A * z * z, yy - A * y * y, yz / 2 - A * y * z)

    def mirrored(self) -> "Corners":
        return Corners([(z, y) for y, z in self.corners], self.sign)

    def sides(self) -> list[tuple[Any, ...]]:
        rising = [(start, end) for start, end in self.edges if (start[0] != end[0]).any()]
        return [_line(*edge, self.sign * self.sense) for edge in rising or self.edges]

    def seen_from(self, y: Array, z: Array, tolerance: Array, size: Array) -> Array:
        """The share of a full turn in which the region touches a point: 1 inside, ½ on an edge."""
        angle = ZERO
        for (y1, z1), (y2, z2) in self.edges:
            cross = (y1 - y) * (z2 - z) - (y2 - y) * (z1 - z)
            dot = (y1 - y) * (y2 - y) + (z1 - z) * (z2 - z)
            is_in_line = np.abs(cross) <= tolerance * np.hypot(y2 - y1, z2 - z1)
            angle = angle + np.where(is_in_line, 0.0, np.arctan2(cross, dot))
        return self.sign * self.sense * angle / math.tau

    def ring(self, variant: int) -> list[Point]:
        points = [(entry(y, variant), entry(z, variant)) for y, z in self.corners]
        return points if self.sign * entry(self.sense, variant) > 0 else points[::-1]


@dataclass(frozen=True)
class Sector:
    """A disc, or the half or the quarter of it that lies toward `up` and `right`, which are ±1 or 0."""

    y: Array
    z: Array
    r: Array
    up: int = 0
    right: int = 0
    sign: int = 1

    @property
    def rims(self) -> tuple["Sector"]:
        return (self,)

    @cached_property
    def corners(self) -> list[Place]:
        """With the points of its rim that lie on its axes."""
        ways = [(1, 0), (0, 1), (-1, 0), (0, -1), *([(0, 0)] if self.up and self.right else [])]
        kept = (way for way in ways if way[0] * self.up >= 0 and way[1] * self.right >= 0)
        return [(self.y + up * self.r, self.z + right * self.r) for up, right in kept]

    @property
    def moments(self) -> Moments:
        r, share = self.r, 0.5 ** (abs(self.up) + abs(self.right))
        A, own = share * np.pi * r**2, share * np.pi * r**4 / 4
        y, z = (way * 4 * r / (3 * np.pi) for way in (self.up, self.right))
        product = self.up * self.right * r**4 / 8 - A * y * z
        return Moments(A, self.y + y, self.z + z, own - A * z * z, own - A * y * y, product)

    def mirrored(self) -> "Sector":
        return Sector(self.z, self.y, self.r, self.right, self.up, self.sign)

    def sides(self) -> list[tuple[Any, ...]]:
        low, high = self.y - self.r * (self.up <= 0), self.y + self.r * (self.up >= 0)
        return [
            (low, high, self.y, self.z, 0.0, self.r, side * (side * self.right >= 0), side * self.sign)
            for side in (1, -1)
        ]

    def seen_from(self, y: Array, z: Array, tolerance: Array, size: Array) -> Array:
        def within(depth: Array, on_edge: Any = 0.5) -> Array:
            return np.where(np.abs(depth) <= tolerance, on_edge, depth > 0)

        share = within(
            self.r - np.hypot(y - self.y, z - self.z), 0.5 - _CURVED * np.tanh(0.1 * size / self.r)
        )
        for way, offset in ((self.up, y - self.y), (self.right, z - self.z)):
            share = share * within(way * offset) if way else share
        return self.sign * share

    def ring(self, variant: int) -> list[Point]:
        y, z, r = (entry(size, variant) for size in (self.y, self.z, self.r))
        count = 4 * _FACETS // 2 ** (abs(self.up) + abs(self.right))
        first = round(math.atan2(self.right, self.up) / math.tau * 4 * _FACETS) - count // 2
        turns = (
            step * math.tau / (4 * _FACETS) for step in range(first, first + count + (count < 4 * _FACETS))
        )
        points = [(y + r * math.cos(turn), z + r * math.sin(turn)) for turn in turns]
        return [*points, *([(y, z)] if self.up and self.right else [])][:: self.sign]


Region: TypeAlias = Corners | Sector


def common_width(first: Sides, second: Sides, y: Array) -> Array:
    """The length that two regions share at a height."""
    weights, places = second.crossed(y), second.across(y)
    own = zip(np.moveaxis(first.crossed(y), -1, 0), np.moveaxis(first.across(y), -1, 0), strict=True)
    return total(weight * (weights * np.minimum(z[..., None], places)).sum(-1) for weight, z in own)


def telling_heights(regions: Sequence[Region], size: Array) -> tuple[Array, Mask]:
    """Heights, a row each, at which any overlap of the regions shows; and which of them count.

    An overlap starts and ends where edges cross or at the height of a corner, so it shows right beside those.
    """
    corners = np.sort(np.broadcast_arrays(*(y for region in regions for y, _ in region.corners)), axis=0)
    bands = [(low, high) for low, high in pairwise(corners) if (high - low > 1e-6 * size).any()]
    heights = [low + share * (high - low) for low, high in bands for share in (1e-4, 0.5, 1 - 1e-4)]
    for first, second in combinations([side for region in regions for side in region.sides()], 2):
        low, high = np.maximum(first[0], second[0]), np.minimum(first[1], second[1])
        for y in _crossings(first, second) if (low < high).any() else ():
            if (is_real := (y > low + 1e-6 * size) & (y < high - 1e-6 * size)).any():
                heights += (np.where(is_real, y + step * size, corners[0]) for step in (-1e-4, 1e-4))
    rows = np.stack(np.broadcast_arrays(corners[0], *heights))
    clear: Mask = reduce(np.minimum, (np.abs(rows - corner) for corner in corners)) > 5e-11 * size
    return rows, clear


def _crossings(first: Sequence[Any], second: Sequence[Any]) -> list[Array]:
    """The heights at which the lines or the circles of two sides meet; NaN where they do not."""
    (y1, z1, slope, r1, bulge), (y2, z2, other_slope, r2, is_arc) = (
        side[2:7] for side in sorted((first, second), key=lambda side: abs(side[6]))
    )
    if not is_arc:
        return [y1 + (z2 + other_slope * (y1 - y2) - z1) / (slope - other_slope)]
    if bulge:
        distance = np.hypot(y1 - y2, z1 - z2)
        reach = (distance**2 + r2**2 - r1**2) / (2 * distance)
        middle, rise = y2 + reach * (y1 - y2) / distance, np.sqrt(r2**2 - reach**2) * (z1 - z2) / distance
    else:
        offset, square = z1 + slope * (y2 - y1) - z2, 1 + slope**2
        middle, rise = y2 - slope * offset / square, np.sqrt(r2**2 * square - offset**2) / square
    return [middle - rise, middle + rise]
