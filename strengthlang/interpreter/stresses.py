"""Looks through a place for the worst stress by some measure."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from strengthlang.diagnostics import error_at
from strengthlang.interpreter.arguments import extreme_of, words
from strengthlang.interpreter.frames import circle_of
from strengthlang.interpreter.places import (
    AFTER,
    Candidate,
    Finding,
    Place,
    Point,
    Site,
    Structural,
    governing,
    place_of,
)
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import NamedSection
from strengthlang.language.composites import material_in, materials_in
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression
from strengthlang.mechanics.arrays import NOISE, ZERO, Array, SectionForces, is_zero
from strengthlang.mechanics.sections import Measure, MissingProperty
from strengthlang.mechanics.sections.plates import any_of
from strengthlang.mechanics.stress import StressState

# The internal forces that each word of `neglect` stands for.
FORCES_OF = {"axial": ("N",), "shear": ("Vy", "Vz"), "torque": ("T",), "bending": ("My", "Mz")}
# The internal forces whose stresses each notch factor multiplies. A later one counts before an earlier.
NOTCHES = {
    "notch": ("N", "My", "Mz", "T"),
    **{f"notch_{word}": FORCES_OF[word] for word in ("axial", "bending", "torque")},
}


def notch_of(call: Call) -> dict[str, Expression]:
    """The factor for each internal force that has one."""
    stated = {item.name: item.value for item in call.arguments if item.name in NOTCHES}
    return {force: stated[name] for name, forces in NOTCHES.items() if name in stated for force in forces}


def stressed_sites(scope: Scope, call: Call) -> Place:
    sites = tuple(site for site in place_of(scope, call) if not (site.member and site.member.kind == "rigid"))
    if not sites:
        raise error_at(call.span, "a rigid member has no stresses", "make it a `member`, with a section")
    if len(scope.model.materials) > 1:
        sites = tuple(part for site in sites for part in _by_material(scope.model, site))
    return _of_material(scope, call, sites) if call.argument("material") else sites


def _by_material(model: Model, site: Site) -> list[Site]:
    """Each material of a composite section has its own stresses and its own constants."""
    materials = site.stated_section.shape.materials if site.stated_section else ()
    if site.member and site.member.section:
        materials = materials_in(model.unaliased, model.definitions[site.member.section].expression)
    if site.is_part or len(materials) < 2:
        return [site]
    return [replace(site, material=name, is_part=True) for name in materials]


def _of_material(scope: Scope, call: Call, sites: Place) -> Place:
    name = material_in(call)
    kept, message = tuple(site for site in sites if site.material == name), f"nothing here is of `{name}`"
    hint = "a point can name its material too: `point(…, material = …)`" if sites[0].point else None
    if not kept:
        raise error_at(call.span, message, hint)
    if all(site.only is not None for site in kept):
        scope.fail(~any_of(site.only for site in kept if site.only is not None), call.span, message, hint)
    return kept


@dataclass(frozen=True)
class Examiner:
    """The stresses in one site, from the internal forces that are not left out."""

    scope: Scope
    site: Site
    left_out: frozenset[str]
    call: Call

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
        with self.section.explaining():
            return self.section.shape.largest(acting, measure)

    def worst_point(self, forces: SectionForces, measure: Measure) -> Point:
        if self.site.point is not None or self.site.stated_stress is not None:
            return self.site.point or Point(ZERO, ZERO, ZERO)
        with self.section.explaining():
            worst = self.section.shape.worst(self.acting(forces), measure)
        return Point(worst.y, worst.z, worst.side, examined=True)

    def state_at(self, forces: SectionForces, point: Point) -> StressState:
        if self.site.stated_stress is not None:
            return self.site.stated_stress
        with self.section.explaining():
            return self.section.shape.stress_at(self.acting(forces), *point)

    def acting(self, forces: SectionForces) -> SectionForces:
        """Stress is linear in each force, so a notch acts as a larger force."""
        changes = {name: getattr(forces, name) * factor for name, factor in self._notch.items()}
        if changes:
            self.scope.fail(forces.p != 0, self.call.span, "a notch factor does not apply to a pressure")
        changes |= dict.fromkeys(self.left_out, ZERO)
        return replace(forces, **changes) if changes else forces

    @cached_property
    def _notch(self) -> dict[str, Array]:
        factors = {force: self.scope.number(factor) for force, factor in notch_of(self.call).items()}
        for factor in factors.values():
            self.scope.fail(factor < 1, self.call.span, "a notch factor cannot be less than 1")
        return factors

    @cached_property
    def section(self) -> NamedSection:
        section, member, radius = self.site.section(self.scope), self.site.member, self.site.radius
        if member and member.arc:
            radius = circle_of(self.scope, member).radius
        if radius is None or "curvature" in (*self.scope.model.neglect, *words(self.call, "neglect")):
            return section
        with suppress(MissingProperty):
            is_tight = radius <= section.shape.get("bottom") * (1 + NOISE)
            message = "the section reaches the centre of curvature"
            hint = "the radius is that of the centroid, not that of the inner edge"
            self.scope.fail(is_tight, member.span if member else self.call.span, message, hint)
            radius = np.where(is_tight, np.nan, radius)
        return NamedSection(section.name, section.shape.curved(radius))


MeasureAt = Callable[[Scope, Call, Site], Measure]


@dataclass(frozen=True)
class StressMeasure:
    """A result that is read from the state of stress, at the point where it governs."""

    measure_at: MeasureAt
    extreme: str | None = "max"  # None: the largest magnitude, with its sign
    unaffected_by: tuple[str, ...] = ()  # forces that need not be looked at, unless the plane is turned
    is_of_section: bool = False  # it is σ or τ on the cross-section itself
    is_inverse: bool = False  # the result is one over what is measured, as a safety factor is

    def left_out(self, model: Model, call: Call) -> frozenset[str]:
        neglected = (FORCES_OF.get(word, ()) for word in (*model.neglect, *words(call, "neglect")))
        return frozenset(() if call.argument("angle") else self.unaffected_by).union(*neglected)

    def examiner(self, scope: Scope, call: Call, site: Site) -> Examiner:
        return Examiner(scope, site, self.left_out(scope.model, call), call)

    def find(self, scope: Scope, call: Call) -> Finding:
        extreme = None if call.argument("angle") else extreme_of(call) or self.extreme
        structural, candidates = Structural(scope), list[Candidate]()
        for site in stressed_sites(scope, call):
            examiner, measure = self.examiner(scope, call, site), self.measure_at(scope, call, site)
            is_one_point = site.point is not None or site.stated_stress is not None
            if extreme != "min" or is_one_point:
                candidates += examiner.candidates(structural, measure)
            if extreme != "max" and not is_one_point:
                opposite = examiner.candidates(structural, negated(measure))
                candidates += (candidate._replace(value=0.0 - candidate.value) for candidate in opposite)
        return governing(candidates, extreme)

    def value(self, scope: Scope, call: Call) -> Array:
        return self.finish(scope, call, self.find(scope, call).value)

    def finish(self, scope: Scope, call: Call, measured: Array) -> Array:
        """The result from the governing measure."""
        if not self.is_inverse:
            return measured
        return scope.finite(
            1 / measured, call.span, "nothing strains this place, so it has no safety factor", measured
        )


def negated(measure: Measure) -> Measure:
    return lambda state: 0.0 - measure(state)
