"""Looks through a place for the worst stress by some measure."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from strengthlang.diagnostics import error_at
from strengthlang.interpreter.frames import is_skew
from strengthlang.interpreter.method import RIGHT_WAY, method_of
from strengthlang.interpreter.places import AFTER, Candidate, Place, Point, Site, Structural
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import NamedSection
from strengthlang.language.syntax import Call
from strengthlang.mechanics.arrays import ONE, ZERO, Array, SectionForces, is_zero
from strengthlang.mechanics.sections import Measure
from strengthlang.mechanics.stress import StressState

# The section property that each force is divided by on its way to a stress.
_DIVIDED_BY = {"N": "A", "T": "Wt", "My": "Wy", "Mz": "Wz", "Vy": "Iz", "Vz": "Iy"}


def stressed_sites(place: Place, call: Call) -> Place:
    sites = tuple(site for site in place if not (site.member and site.member.kind == "rigid"))
    if not sites:
        raise error_at(call.span, "a rigid member has no stresses", "make it a `member`, with a section")
    return sites


@dataclass(frozen=True)
class Examiner:
    """The stresses in one site, from the internal forces that are not left out."""

    scope: Scope
    site: Site
    left_out: frozenset[str]

    def candidates(self, structural: Structural, measure: Measure) -> Iterator[Candidate]:
        """The largest value of the measure at each cut where it may govern."""
        site = self.site
        if site.stated_stress is not None:
            yield Candidate(site, measure(site.stated_stress), ZERO, AFTER)
        elif site.member is not None and site.x is None:
            peak = structural.along(site.member).worst(lambda forces: self.largest(forces, measure))
            yield Candidate(site, peak.value, peak.x, peak.after)
        else:
            for forces, after in structural.at_cuts(site):
                yield Candidate(
                    site, self.largest(forces, measure), ZERO if site.x is None else site.x, after
                )

    def largest(self, forces: SectionForces, measure: Measure) -> Array:
        if self.site.point is not None:
            return measure(self.state_at(forces, self.site.point))
        acting = self.acting(forces)
        if all(map(is_zero, vars(acting).values())):
            return measure(StressState())
        with self._section.explaining():
            return self._section.shape.largest(acting, measure)

    def worst_point(self, forces: SectionForces, measure: Measure) -> Point:
        if self.site.point is not None or self.site.stated_stress is not None:
            return self.site.point or Point(ZERO, ZERO, ZERO)
        with self._section.explaining():
            worst = self._section.shape.worst(self.acting(forces), measure)
        return Point(worst.y, worst.z, worst.side, examined=True)

    def state_at(self, forces: SectionForces, point: Point) -> StressState:
        if self.site.stated_stress is not None:
            return self.site.stated_stress
        with self._section.explaining():
            return self._section.shape.stress_at(self.acting(forces), *point)

    def acting(self, forces: SectionForces) -> SectionForces:
        """The forces that give the true section the stresses which the method finds."""
        changes = {name: getattr(forces, name) * factor for name, factor in self._factors.items()}
        if self._factors and self._is_skew:
            changes |= self._askew(forces)
        changes |= dict.fromkeys(self.left_out, ZERO)
        return SectionForces(**vars(forces) | changes) if changes else forces

    @cached_property
    def _section(self) -> NamedSection:
        return self.site.section(self.scope)

    @cached_property
    def _section_name(self) -> str | None:
        return self.site.member.section if self.site.member else self._section.name

    @cached_property
    def _factors(self) -> dict[str, Array]:
        """Stress is linear in each force, so too large a property acts as too small a force."""
        method = method_of(self.scope)
        factors = dict(method.force_factors)
        for force, divisor in _DIVIDED_BY.items() if method is not RIGHT_WAY else ():
            if (factor := method.property_factor(self.scope, self._section_name, divisor)) is not None:
                factors[force] = factors.get(force, ONE) / factor
        if not factors and method.property_factor(self.scope, self._section_name, "Iyz") is not None:
            factors["Mz"] = ONE
        return factors

    @cached_property
    def _is_skew(self) -> bool:
        return is_skew(self.scope.model, self._section_name) and not is_zero(self._section.shape.get("Iyz"))

    def _askew(self, forces: SectionForces) -> dict[str, Array]:
        """Where Iyz couples the two moments, those that give the same slopes of normal stress."""
        kept = method_of(self.scope).force_factors.get("Mz", ONE)
        Iy, Iz, Iyz = (self._section.get(self.scope, one) for one in ("Iy", "Iz", "Iyz"))
        along_y = -kept * (forces.Mz * Iy + forces.My * Iyz) / (Iy * Iz - Iyz**2)
        along_z = kept * (forces.My * Iz + forces.Mz * Iyz) / (Iy * Iz - Iyz**2)
        Iy, Iz, Iyz = map(self._section.shape.get, ("Iy", "Iz", "Iyz"))
        return {"Mz": -(along_y * Iz + along_z * Iyz), "My": along_y * Iyz + along_z * Iy}
