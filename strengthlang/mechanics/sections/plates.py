"""Rectangles with sides along y and z. What is written for y serves for z on the mirrored plates."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import combinations, pairwise

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ZERO, Array, Mask


@dataclass(frozen=True)
class Plate:
    """y1 < y2 and z1 < z2."""

    y1: Array
    z1: Array
    y2: Array
    z2: Array

    @cached_property
    def height(self) -> Array:
        return self.y2 - self.y1

    @cached_property
    def width(self) -> Array:
        return self.z2 - self.z1

    @cached_property
    def thickness(self) -> Array:
        return np.minimum(self.height, self.width)

    @cached_property
    def area(self) -> Array:
        return self.height * self.width

    @cached_property
    def y(self) -> Array:
        return 0.5 * (self.y1 + self.y2)

    @cached_property
    def z(self) -> Array:
        return 0.5 * (self.z1 + self.z2)

    @property
    def corners(self) -> tuple[Array, Array, Array, Array]:
        return self.y1, self.z1, self.y2, self.z2

    def mirrored(self) -> "Plate":
        """With y and z exchanged."""
        return Plate(self.z1, self.y1, self.z2, self.y2)

    def measured_from(self, y: Array, z: Array) -> "Plate":
        return Plate(self.y1 - y, self.z1 - z, self.y2 - y, self.z2 - z)

    def spans(self, y: Array) -> Mask:
        return (self.y1 <= y) & (y < self.y2)

    def holds(self, y: Array, z: Array) -> Mask:
        return self.spans(y) & (self.z1 <= z) & (z < self.z2)


def total(terms: Iterable[Array]) -> Array:
    return reduce(np.add, terms, ZERO)


def highest(values: Iterable[Array]) -> Array:
    return reduce(np.maximum, values)


def lowest(values: Iterable[Array]) -> Array:
    return reduce(np.minimum, values)


def any_of(masks: Iterable[Mask]) -> Mask:
    return reduce(np.logical_or, masks, np.array([False]))


def extent(plates: Sequence[Plate]) -> Array:
    """The larger overall dimension: the scale against which a position is rounding noise."""
    outer = bounds(plates)
    return np.maximum(outer.height, outer.width)


def bounds(plates: Sequence[Plate]) -> Plate:
    """The smallest rectangle round the plates."""
    y1, z1, y2, z2 = zip(*(plate.corners for plate in plates), strict=True)
    return Plate(lowest(y1), lowest(z1), highest(y2), highest(z2))


def fill_a_rectangle(plates: Sequence[Plate]) -> Mask:
    return total(plate.area for plate in plates) >= bounds(plates).area * (1 - NOISE)


def merged(plates: Sequence[Plate]) -> list[Plate]:
    """The plates with any two that form a rectangle made one. The other of the two is left with no size."""
    walls, changed = list(plates), True
    while changed:
        changed = False
        for i, j in combinations(range(len(walls)), 2):
            pair = walls[i], walls[j]
            if (joins := fill_a_rectangle(pair) & (walls[i].area > 0) & (walls[j].area > 0)).any():
                corners = zip(bounds(pair).corners, walls[i].corners, strict=True)
                walls[i] = Plate(*(np.where(joins, both, own) for both, own in corners))
                walls[j] = Plate(*(np.where(joins, 0.0, corner) for corner in walls[j].corners))
                changed = True
    return walls


def width_at(plates: Sequence[Plate], y: Array) -> Array:
    return total(plate.width * plate.spans(y) for plate in plates)


def moment_above(plates: Sequence[Plate], y: Array, skew: Array = ZERO) -> Array:
    """∫(y − skew·z) dA above y, for plates measured from their centroid.

    The part on the far side from the centroid is summed, so that the result is exactly zero at both edges.
    """
    upper = y >= 0
    moment = ZERO
    for plate in plates:
        cut, edge = np.clip(y, plate.y1, plate.y2), np.where(upper, plate.y2, plate.y1)
        moment = moment + plate.width * (edge - cut) * (0.5 * (edge + cut) - skew * plate.z)
    return moment


def shear_levels(plates: Sequence[Plate], skew: Array, tolerance: Array) -> tuple[list[Array], list[Array]]:
    """The heights at which the width may jump, and those at which ∫(y − skew·z) dA may peak."""
    edges = np.sort(np.broadcast_arrays(*(y for plate in plates for y in (plate.y1, plate.y2))), axis=0)
    bands = [(low, high) for low, high in pairwise(edges) if (high - low > tolerance).any()]
    jumps = [low for low, _ in bands[1:]]
    if not (np.abs(skew) > 0).any():
        return jumps, [ZERO]
    peaks = []
    for low, high in bands:
        middle = 0.5 * (low + high)
        mean_z = total(p.width * p.z * p.spans(middle) for p in plates) / width_at(plates, middle)
        peaks.append(np.clip(skew * mean_z, low, high))
    return jumps, peaks


def is_symmetric(plates: Sequence[Plate], tolerance: Array) -> bool:
    """Whether in every variant each plate has a mirror image in z = 0."""

    def differ(plate: Plate, image: Plate) -> Mask:
        gaps = (plate.y1 - image.y1, plate.y2 - image.y2, plate.z1 + image.z2, plate.z2 + image.z1)
        return any_of(np.abs(gap) > tolerance for gap in gaps)

    return all(any_of(~differ(plate, image) for image in plates).all() for plate in plates)
