"""Sections made of rectangular plates: I, T, channel, angle, box, and any other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ONE, ZERO, Array, Mask, SectionForces, is_zero
from strengthlang.mechanics.sections.batch import Fault, acts, entry, rows
from strengthlang.mechanics.sections.outline import Outline, outline_of_rectangles
from strengthlang.mechanics.sections.plates import (
    Plate,
    any_of,
    extent,
    fill_a_rectangle,
    highest,
    is_symmetric,
    lowest,
    moment_above,
    shear_levels,
    total,
    width_at,
)
from strengthlang.mechanics.sections.section import Points, Section
from strengthlang.mechanics.sections.thin_torsion import OpenWalls, Torsion, torsion_of
from strengthlang.mechanics.sections.walls import shear_centre
from strengthlang.mechanics.stress import StressState


class PlatedSection(Section):
    def __init__(
        self, shape: str, dimensions: dict[str, Array], faults: list[Fault], plates: Sequence[Plate]
    ) -> None:
        thinnest = lowest(plate.thickness for plate in plates)
        too_thin = (thinnest <= 10 * NOISE * extent(plates), "a wall is vanishingly thin for its section")
        super().__init__(shape, dimensions, [*faults, too_thin])
        area = total(plate.area for plate in plates)
        self._exclude(~np.isfinite(area))
        self.A = self._blanked(area)
        self._place(
            plates,
            total(plate.area * plate.y for plate in plates) / self.A,
            total(plate.area * plate.z for plate in plates) / self.A,
        )
        self.Iy = total(p.area * (p.width**2 / 12 + p.z**2) for p in self.plates)
        self.Iz = total(p.area * (p.height**2 / 12 + p.y**2) for p in self.plates)
        product = total(p.area * p.y * p.z for p in self.plates)
        skew = np.abs(product) > NOISE * np.sqrt(self.Iy * self.Iz)
        self.Iyz = np.where(skew, product, 0.0) if skew.any() else ZERO
        self._examined: dict[tuple[bool, bool], _Probe] = {}

    def _place(self, plates: Sequence[Plate], yc: Array, zc: Array) -> None:
        """Measure the plates from the centroid."""
        self.yc, self.zc = yc, zc
        self.plates = [plate.measured_from(yc, zc) for plate in plates]
        self.mirrored = [plate.mirrored() for plate in self.plates]
        self.top, self.bottom = highest(p.y2 for p in self.plates), -lowest(p.y1 for p in self.plates)
        self.right, self.left = highest(p.z2 for p in self.plates), -lowest(p.z1 for p in self.plates)
        self.tolerance = NOISE * extent(self.plates)

    @cached_property
    @np.errstate(all="ignore")
    def torsion(self) -> Torsion:
        return torsion_of(self.plates, self.tolerance)

    @cached_property
    def J(self) -> Array:  # type: ignore[override]
        return self.torsion.J

    @cached_property
    def Wt(self) -> Array:  # type: ignore[override]
        return self.torsion.Wt

    @cached_property
    def ys(self) -> Array:
        return shear_centre(self.mirrored, self.tolerance)

    @cached_property
    def zs(self) -> Array:
        return shear_centre(self.plates, self.tolerance)

    def outline(self, variant: int = 0) -> Outline:
        corners = [
            (entry(p.y1, variant), entry(p.z1, variant), entry(p.y2, variant), entry(p.z2, variant))
            for p in self.plates
        ]
        return outline_of_rectangles(corners, entry(self.tolerance, variant))

    def assumptions(self, forces: SectionForces) -> tuple[str, ...]:
        sheared = [p for V, p in ((forces.Vy, self.plates), (forces.Vz, self.mirrored)) if acts(V)]
        keys = ["shear_across_width"] if sheared else []
        if not all(is_symmetric(plates, self.tolerance) for plates in sheared):
            keys.append("through_shear_centre")
        if acts(forces.T):
            keys.append("free_warping")
            keys += [] if fill_a_rectangle(self.plates).all() else ["thin_wall", "no_stress_concentration"]
        return tuple(keys)

    def flow_y(self, y: Array) -> Array:
        """S/I: the shear flow across the height y for a unit force along y."""
        skew = self._skew(self.Iy)
        return moment_above(self.plates, y, skew) / (self.Iz - skew * self.Iyz)

    def flow_z(self, z: Array) -> Array:
        skew = self._skew(self.Iz)
        return moment_above(self.mirrored, z, skew) / (self.Iy - skew * self.Iyz)

    @property
    def _heights(self) -> list[Array]:
        return [y for plate in self.plates for y in (plate.y1, plate.y2)]

    def _skew(self, second_moment: Array) -> Array:
        return ZERO if is_zero(self.Iyz) else self.Iyz / second_moment

    def _first_moment(self, y: Array) -> Array:
        return moment_above(self.plates, y)

    def _width(self, y: Array, side: Array) -> Array:
        return width_at(self.plates, self._step_aside(y, side))

    def _step_aside(self, y: Array, side: Array) -> Array:
        """A height just above or below y: on the side asked for, else the narrower, but never in the air."""
        above, below = width_at(self.plates, y + self.tolerance), width_at(self.plates, y - self.tolerance)
        upward = np.where(side == 0, above <= below * (1 + NOISE), side > 0)
        return y + np.where((upward & (above > 0)) | (below == 0), self.tolerance, -self.tolerance)

    def _nearest_z(self, y: Array, side: Array) -> Array:
        height, nearest = self._step_aside(y, side), np.array([np.inf])
        for plate in self.plates:
            z = np.clip(0.0, plate.z1, plate.z2)
            nearer = np.abs(z) - np.sign(z) * self.tolerance < np.abs(nearest)
            nearest = np.where(plate.spans(height) & nearer, z, nearest)
        return np.where(np.isinf(nearest), 0.0 * height, nearest)

    def _contains(self, points: Points) -> Mask:
        probe = _Probe(self, points)
        return any_of(plate.holds(probe.inner_y, probe.inner_z) for plate in self.plates)

    def _state(self, forces: SectionForces, points: Points) -> StressState:
        return self._combine(forces, _Probe(self, points))

    def _examine(self, forces: SectionForces) -> tuple[Points, StressState]:
        # Shear flow round a cell changes where a plate meets another, and a block's stress peaks
        # level with its centre, as transverse shear does.
        circulates = acts(forces.T) and not isinstance(self.torsion, OpenWalls)
        lines = circulates or acts(forces.Vy), circulates or acts(forces.Vz)
        if lines not in self._examined:
            ys, zs, sides = zip(*self._critical_points(*lines), strict=True)
            self._examined[lines] = _Probe(self, Points(rows(*ys), rows(*zs), rows(*sides)))
        probe = self._examined[lines]
        return probe.points, self._combine(forces, probe)

    def _critical_points(self, lines_y: bool, lines_z: bool) -> Iterator[Points]:
        """Each plate's corners, and the lines across it where the width jumps or transverse shear peaks.

        Without that shear, every stress is linear across a plate, so nothing between its edges is worse.
        """
        jumps_y, peaks_y = self._levels_y() if lines_y else ([], [])
        jumps_z, peaks_z = self._levels_z() if lines_z else ([], [])
        for plate, mirrored in zip(self.plates, self.mirrored, strict=True):
            heights = [(plate.y2, -ONE), (plate.y1, ONE)]
            heights += [(y, ONE) for y in self._across(plate, peaks_y)]
            for y in self._across(plate, jumps_y):
                heights += [(y, ONE), (y, np.where(y > plate.y1, -1.0, 1.0))]
            for z in (plate.z2, plate.z1, *self._across(mirrored, jumps_z + peaks_z)):
                yield from (Points(y, z, side) for y, side in heights)

    def _levels_y(self) -> tuple[list[Array], list[Array]]:
        return shear_levels(self.plates, self._skew(self.Iy), self.tolerance)

    def _levels_z(self) -> tuple[list[Array], list[Array]]:
        return shear_levels(self.mirrored, self._skew(self.Iz), self.tolerance)

    def _across(self, plate: Plate, levels: list[Array]) -> Iterator[Array]:
        """The levels that cut the plate; in a variant where one misses it, the plate's edge stands in."""
        for y in levels:
            cuts = (y > plate.y1 + 2 * self.tolerance) & (y < plate.y2 - 2 * self.tolerance)
            if cuts.any():
                yield np.where(cuts, y, plate.y1)

    def _combine(self, forces: SectionForces, probe: "_Probe") -> StressState:
        txy = txz = forces.T  # zero or NaN, unless it acts
        if acts(forces.T):
            txy, txz = forces.T * probe.torsion[0] + 0.0, forces.T * probe.torsion[1] + 0.0
        if not is_zero(forces.Vy):
            txy = txy - forces.Vy * probe.shear_y
        if not is_zero(forces.Vz):
            txz = txz + forces.Vz * probe.shear_z
        return StressState(sx=self._normal_stress(forces, probe.points.y, probe.points.z), txy=txy, txz=txz)


@dataclass(frozen=True)
class _Probe:
    """The shear stresses at some points for unit forces, each worked out when it is first needed.

    A point on an edge is ambiguous, so widths and walls are read at an inner point, a tolerance away.
    """

    section: PlatedSection
    points: Points

    @cached_property
    def inner_y(self) -> Array:
        (y, z, side), section = self.points, self.section
        plates, step = section.plates, section.tolerance
        beside = [(plate.z1 <= z + step) & (z - step < plate.z2) for plate in plates]
        return _into_material(plates, beside, y, step, side)

    @cached_property
    def inner_z(self) -> Array:
        level = [plate.spans(self.inner_y) for plate in self.section.plates]
        return _into_material(self.section.mirrored, level, self.points.z, self.section.tolerance, ZERO)

    @cached_property
    def shear_y(self) -> Array:
        return self.section.flow_y(self.points.y) / width_at(self.section.plates, self.inner_y)

    @cached_property
    def shear_z(self) -> Array:
        return self.section.flow_z(self.points.z) / width_at(self.section.mirrored, self.inner_z)

    @cached_property
    def torsion(self) -> tuple[Array, Array]:
        return self.section.torsion.stress(self.points.y, self.points.z, self.inner_y, self.inner_z)


def _into_material(plates: Sequence[Plate], in_line: list[Mask], y: Array, step: Array, side: Array) -> Array:
    """Step up or down from y: to the side asked for, else to the narrower one with a plate in line."""
    up, down = y + step, y - step
    above, below = width_at(plates, up), width_at(plates, down)
    solid_above = any_of(plate.spans(up) & lined for plate, lined in zip(plates, in_line, strict=True))
    solid_below = any_of(plate.spans(down) & lined for plate, lined in zip(plates, in_line, strict=True))
    narrower_above = solid_above & (~solid_below | (above <= below * (1 + NOISE)))
    upward = np.where(side == 0, narrower_above, ((side > 0) & (above > 0)) | (below == 0))
    return np.where(upward, up, down)
