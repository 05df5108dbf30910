"""Circles and tubes. The search for their worst point follows the resultants, so no axis is special."""

import math
from functools import cached_property

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ZERO, Array, Mask, SectionForces, is_zero
from strengthlang.mechanics.sections.batch import Fault, acts, entry, exceeds, not_positive, reaches, rows
from strengthlang.mechanics.sections.closed_forms import CIRCLE, TUBE
from strengthlang.mechanics.sections.outline import Circle, Outline
from strengthlang.mechanics.sections.regions import half_chord
from strengthlang.mechanics.sections.section import Measure, Points, Section
from strengthlang.mechanics.stress import StressState


class RoundSection(Section):
    round = True
    closed_forms = CIRCLE
    ys = zs = ZERO

    def __init__(self, shape: str, dimensions: dict[str, Array], faults: list[Fault]) -> None:
        super().__init__(shape, dimensions, faults)
        self._R, self._r = 0.5 * self.dimensions["d"], 0.5 * self.dimensions.get("bore", ZERO)

    @cached_property
    def Iy(self) -> Array:  # type: ignore[override]
        return self.Iz

    @cached_property
    def bore(self) -> Array:
        return 2 * self._r

    @cached_property
    @np.errstate(all="ignore")
    def curved_Iz(self) -> Array:
        assert self.radius is not None
        R = self.radius
        outer, inner = (np.pi * (a * a * R / (R + np.sqrt(R * R - a * a))) ** 2 for a in (self._R, self._r))
        return np.asarray(outer - inner)

    def outline(self, variant: int = 0) -> Outline:
        R, r = entry(self._R, variant), entry(self._r, variant)
        if math.isnan(R):
            return ()
        return (Circle(R), Circle(r, hole=True)) if r > 0 else (Circle(R),)

    def assumptions(self, forces: SectionForces) -> tuple[str, ...]:
        shear = ("shear_across_width",) if acts(forces.Vy) or acts(forces.Vz) else ()
        return shear + (("thin_wall", "closed_ends") if acts(forces.p) else ())

    def _first_moment(self, y: Array) -> Array:
        return 2 / 3 * (half_chord(self._R, y) ** 3 - half_chord(self._r, y) ** 3)

    def _width(self, y: Array, side: Array) -> Array:
        return 2 * (half_chord(self._R, y) - half_chord(self._r, y))

    def _nearest_z(self, y: Array, side: Array) -> Array:
        return half_chord(self._r, y)

    def _contains(self, points: Points) -> Mask:
        radius, tolerance = np.hypot(points.y, points.z), 2 * NOISE * self._R
        return (radius <= self._R + tolerance) & (radius >= self._r - tolerance)

    def _state(self, forces: SectionForces, points: Points) -> StressState:
        txy = ZERO if is_zero(forces.Vy) else 0.0 - forces.Vy * self._S_over_Ib(points.y)
        txz = ZERO if is_zero(forces.Vz) else forces.Vz * self._S_over_Ib(points.z)
        return self._combine(forces, points, txy, txz)

    def _examined_state(self, forces: SectionForces, points: Points) -> StressState:
        """The stress on the rim, with the shear force resolved along the point's radius and across it.

        The part along the radius causes none there, and the other has the point on its neutral axis.
        """
        if not _has_shear(forces):
            return self._combine(forces, points, ZERO, ZERO)
        cos, sin = _direction(points.y, points.z)
        along_rim = (forces.Vy * sin + forces.Vz * cos) * self._S_over_Ib(ZERO)
        return self._combine(forces, points, 0.0 - along_rim * sin, along_rim * cos + 0.0)

    def _S_over_Ib(self, height: Array) -> Array:
        outer, inner = half_chord(self._R, height), half_chord(self._r, height)
        return (outer * outer + outer * inner + inner * inner) / (3 * self.Iz)

    def _combine(self, forces: SectionForces, points: Points, txy: Array, txz: Array) -> StressState:
        """The whole state, given the stresses from the shear forces."""
        y, z, _ = points
        if not is_zero(forces.T):
            twist = forces.T / self.J
            txy, txz = txy - twist * z, txz + twist * y
        sx = self._normal_stress(forces, y, z)
        if is_zero(forces.p):
            return StressState(sx=sx, txy=txy, txz=txz)
        hoop = forces.p * self._hoop_per_pressure
        cos, sin = _direction(y, z)
        return StressState(sx + hoop / 2, hoop * sin**2, hoop * cos**2, txy, txz, 0.0 - hoop * sin * cos)

    def _examine(self, forces: SectionForces) -> tuple[Points, StressState]:
        """The two extreme fibres, and the two ends of the diameter on which transverse shear peaks."""
        y, z = _direction(-forces.Mz, forces.My)
        ys, zs = [y, -y], [z, -z]
        if self.radius is not None and acts(forces.My) and acts(forces.Mz):
            ys, zs = map(list, zip(*(self._curved_fibre(forces, side) for side in (1, -1)), strict=True))
        if _has_shear(forces):
            y, z = _direction(-forces.Vy, forces.Vz)
            ys, zs = [*ys, -z, z], [*zs, y, -y]
        points = Points(self._R * rows(*ys) + 0.0, self._R * rows(*zs) + 0.0, ZERO)
        return points, self._examined_state(forces, points)

    def _curved_fibre(self, forces: SectionForces, side: int) -> tuple[Array, Array]:
        """The way to the most stretched or compressed fibre, which curvature draws toward the inside."""
        y, z = side * np.where(forces.Mz > 0, -1.0, 1.0), side * np.where(forces.My < 0, -1.0, 1.0)
        best, reach = np.array([np.pi / 4]), np.pi / 4
        for _ in range(9):
            angles = best + reach * np.linspace(-1, 1, 13)[:, np.newaxis]
            sigma = self._normal_stress(forces, self._R * y * np.cos(angles), self._R * z * np.sin(angles))
            best, reach = best + reach * ((side * sigma).argmax(axis=0) / 6 - 1), reach / 6
        return y * np.cos(best), z * np.sin(best)

    def _largest(self, forces: SectionForces, measure: Measure) -> Array:
        if _has_shear(forces) or self.radius is not None:
            return super()._largest(forces, measure)
        # Sizing spends its time here. With y along the tangent, neither fibre needs its position.
        hoop = ZERO if is_zero(forces.p) else forces.p * self._hoop_per_pressure
        uniform = (ZERO if is_zero(forces.N) else forces.N / self.A) + 0.5 * hoop
        bending = np.sqrt(forces.My * forces.My + forces.Mz * forces.Mz) * (2 / self.Wt)
        tau = forces.T / self.Wt
        stretched = measure(StressState(sx=uniform + bending, sy=hoop, txy=tau))
        return np.maximum(stretched, measure(StressState(sx=uniform - bending, sy=hoop, txy=tau)))

    @property
    def _hoop_per_pressure(self) -> Array:
        return self._r / (self._R - self._r)


class Tube(RoundSection):
    closed_forms = TUBE

    @np.errstate(all="ignore")
    def pressure_strain(self, E: Array, nu: Array) -> Array:
        return self._hoop_per_pressure * (0.5 - nu) / E

    def _admit(self, forces: SectionForces) -> None:
        """A tube takes every force."""


def circle(d: Array) -> Section:
    return RoundSection("circle", {"d": d}, not_positive({"d": d}))


def tube(d: Array, bore: Array | None = None, t: Array | None = None) -> Section:
    """A bore of zero is allowed, so that a solid bar can be one of a tube's variants."""
    if t is not None:
        faults = not_positive({"d": d, "t": t})
        faults.append((exceeds(2 * t, d), "the wall `t` is thicker than half of the diameter `d`"))
        return Tube("tube", {"d": d, "bore": np.maximum(TUBE["bore"](d, t), 0.0), "t": t}, faults)
    assert bore is not None
    faults = not_positive({"d": d})
    faults.append((bore < 0, "`bore` must not be negative"))
    faults.append((reaches(bore, d), "`bore` must be smaller than the outer diameter `d`"))
    return Tube("tube", {"d": d, "bore": bore, "t": TUBE["t"](d, bore)}, faults)


def _has_shear(forces: SectionForces) -> bool:
    return not (is_zero(forces.Vy) and is_zero(forces.Vz))


def _direction(y: Array, z: Array) -> tuple[Array, Array]:
    """The unit vector along (y, z), or along y where there is none."""
    length = np.sqrt(y * y + z * z)
    none = length == 0
    length = length + none
    return (y + none) / length, z / length
