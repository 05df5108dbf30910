"""Torsion of thin walls, open (Σbt³/3) and closed (Bredt), and of plates that fill a rectangle.

A positive torque turns y toward z: its stress runs along +z at the top and along −y on the right.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, permutations
from typing import Protocol

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ZERO, Array, Mask
from strengthlang.mechanics.sections.joints import common_lengths, is_closed
from strengthlang.mechanics.sections.plates import (
    Plate,
    any_of,
    bounds,
    fill_a_rectangle,
    highest,
    lowest,
    merged,
    total,
)
from strengthlang.mechanics.sections.rectangle import Rectangle
from strengthlang.mechanics.sections.vocabulary import MissingProperty

# Beyond these shares of a wall's length and of a cell's shorter side, a wall is not thin.
_THICK_STRIP, _THICK_CELL_WALL = 0.25, 0.2


class Torsion(Protocol):
    @property
    def is_stocky(self) -> Mask:
        """Where the walls are too thick for the formula."""

    @property
    def J(self) -> Array: ...

    @property
    def Wt(self) -> Array: ...

    def stress(self, y: Array, z: Array, inner_y: Array, inner_z: Array) -> tuple[Array, Array]:
        """τxy and τxz at (y, z) for a unit torque. The inner point, right beside it, picks the wall."""


@dataclass(frozen=True)
class OpenWalls:
    """Stress runs along each plate: T·t/J on one face, its opposite on the other, linear between."""

    plates: Sequence[Plate]
    tabulated_J: Array | None = None

    @cached_property
    def J(self) -> Array:
        if self.tabulated_J is not None:
            return self.tabulated_J
        return total(plate.area * plate.thickness**2 for plate in self.plates) / 3

    @cached_property
    def Wt(self) -> Array:
        return self.J / highest(plate.thickness for plate in self.plates)

    @property
    def is_stocky(self) -> Mask:
        """Short walls that give much of J, or two that lie face to face and so twist as a thicker one."""
        if self.tabulated_J is not None:
            return np.zeros(1, np.bool_)
        is_short = total(plate.thickness**4 for plate in self.plates) > _THICK_STRIP * 3 * self.J * (
            1 + NOISE
        )
        return is_short | any_of(_lie_face_to_face(*pair) for pair in combinations(self.plates, 2))

    def stress(self, y: Array, z: Array, inner_y: Array, inner_z: Array) -> tuple[Array, Array]:
        txy = txz = ZERO
        for plate in self.plates:
            here, upright = plate.holds(inner_y, inner_z), plate.height > plate.width * (1 + NOISE)
            if upright.any():
                txy = txy + (here & upright) * _off_middle(plate.z - z, plate)
            if not upright.all():
                txz = txz + (here & ~upright) * _off_middle(y - plate.y, plate)
        return txy * (2 / self.J), txz * (2 / self.J)


def _off_middle(distance: Array, plate: Plate) -> Array:
    """A distance from a plate's middle, without the rounding noise that would become a key of 1e-15."""
    return np.where(np.abs(distance) <= NOISE * plate.thickness, 0.0, distance)


def _lie_face_to_face(a: Plate, b: Plate) -> Mask:
    gap, shared = common_lengths(a, b)
    return (gap >= -NOISE * shared) & (shared > 1.5 * np.maximum(a.thickness, b.thickness))


@dataclass(frozen=True)
class SolidBlock:
    """Plates that fill a rectangle, which is centred on their centroid."""

    rectangle: Rectangle

    @property
    def J(self) -> Array:
        return self.rectangle.J

    @property
    def Wt(self) -> Array:
        return self.rectangle.Wt

    @property
    def is_stocky(self) -> Mask:
        return np.zeros(1, np.bool_)

    def stress(self, y: Array, z: Array, inner_y: Array, inner_z: Array) -> tuple[Array, Array]:
        txy, txz = self.rectangle.torsion_at(y, z)
        return txy / self.J, txz / self.J


@dataclass(frozen=True)
class ClosedCell:
    """One shear flow T/2A round a rectangular cell. What stands out beyond its walls carries none."""

    outer: Plate
    hole: Plate

    @classmethod
    def between(cls, bottom: Plate, top: Plate, left: Plate, right: Plate) -> "ClosedCell":
        return cls(Plate(bottom.y1, left.z1, top.y2, right.z2), Plate(bottom.y2, left.z2, top.y1, right.z1))

    @cached_property
    def J(self) -> Array:
        bottom, top, left, right = self._walls
        height, width = self._mid_line
        return 4 * (height * width) ** 2 / (width / bottom + width / top + height / left + height / right)

    @cached_property
    def Wt(self) -> Array:
        return lowest(self._walls) / self._flow

    @property
    def is_stocky(self) -> Mask:
        bottom, top, left, right = self._walls
        share = np.maximum((bottom + top) / self.outer.height, (left + right) / self.outer.width) / 2
        return share > _THICK_CELL_WALL * (1 + NOISE)

    def stress(self, y: Array, z: Array, inner_y: Array, inner_z: Array) -> tuple[Array, Array]:
        bottom, top, left, right = self._walls
        hole = self.hole
        in_flange = (inner_y >= hole.y2) / top - (inner_y < hole.y1) / bottom
        in_web = (inner_z < hole.z1) / left - (inner_z >= hole.z2) / right
        # A corner belongs to both walls; the thinner one has the larger stress, and counts.
        web_counts = np.abs(in_web) > np.abs(in_flange) * (1 + NOISE)
        # Mirrored through the point, the inner one finds the cell from the root of an outstand too.
        ys, zs = (inner_y, 2 * y - inner_y), (inner_z, 2 * z - inner_z)
        flow = self._flow * any_of(self.outer.holds(near_y, near_z) for near_y in ys for near_z in zs)
        return flow * in_web * web_counts, flow * in_flange * ~web_counts

    @cached_property
    def _walls(self) -> tuple[Array, Array, Array, Array]:
        outer, hole = self.outer, self.hole
        return hole.y1 - outer.y1, outer.y2 - hole.y2, hole.z1 - outer.z1, outer.z2 - hole.z2

    @cached_property
    def _mid_line(self) -> tuple[Array, Array]:
        return (self.outer.height + self.hole.height) / 2, (self.outer.width + self.hole.width) / 2

    @cached_property
    def _flow(self) -> Array:
        height, width = self._mid_line
        return 1 / (2 * height * width)


@dataclass(frozen=True)
class _Either:
    """Plates that twist in one way in some variants, and in another in the rest."""

    chosen: Mask
    then: Torsion
    otherwise: Torsion

    @property
    def J(self) -> Array:
        return np.where(self.chosen, self.then.J, self.otherwise.J)

    @property
    def Wt(self) -> Array:
        return np.where(self.chosen, self.then.Wt, self.otherwise.Wt)

    @property
    def is_stocky(self) -> Mask:
        return np.where(self.chosen, self.then.is_stocky, self.otherwise.is_stocky)

    def stress(self, y: Array, z: Array, inner_y: Array, inner_z: Array) -> tuple[Array, Array]:
        first, second = (model.stress(y, z, inner_y, inner_z) for model in (self.then, self.otherwise))
        return np.where(self.chosen, first[0], second[0]), np.where(self.chosen, first[1], second[1])


def torsion_of(plates: Sequence[Plate], tolerance: Array) -> Torsion:
    """A solid block, open walls, or the cell of four plates. Any other closed section gets no J."""
    torsion: Torsion = OpenWalls(merged(plates))
    if (solid := fill_a_rectangle(plates)).any():
        outer = bounds(plates)
        block = SolidBlock(Rectangle(outer.width, outer.height))
        torsion = block if solid.all() else _Either(solid, block, torsion)
    if (closed := is_closed(plates, tolerance)).any():
        cell = _cell_of_four(plates, tolerance)
        if not (closed & np.isfinite(cell.J)).any():
            raise MissingProperty("J")
        torsion = cell if closed.all() else _Either(closed, cell, torsion)
    return torsion


def _cell_of_four(plates: Sequence[Plate], tolerance: Array) -> ClosedCell:
    """NaN in the variants that are not four plates round a rectangular hole."""
    corners = [np.array([np.nan])] * 8
    for bottom, top, left, right in permutations(plates) if len(plates) == 4 else ():
        cell = ClosedCell.between(bottom, top, left, right)
        hole = cell.hole
        gaps = [gap for wall in (bottom, top) for gap in (wall.z1 - hole.z1, hole.z2 - wall.z2)]
        gaps += [gap for wall in (left, right) for gap in (wall.y1 - hole.y1, hole.y2 - wall.y2)]
        fits = (hole.thickness > tolerance) & ~any_of(gap > tolerance for gap in gaps)
        if fits.any():
            found = (*cell.outer.corners, *hole.corners)
            corners = [np.where(fits, new, old) for new, old in zip(found, corners, strict=True)]
    return ClosedCell(Plate(*corners[:4]), Plate(*corners[4:]))
