"""The chain of a hand solution, at the cut and point that govern in the true one.

reactions → internal forces → σ and τ → principal stresses → equivalent stress → safety factor or size.
An earlier answer applies to a cut or a point where the true result there is the one that was asked for.
"""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial, reduce
from typing import TYPE_CHECKING, TypeVar

import numpy as np

from strengthlang.interpreter.arguments import argument, extreme_of
from strengthlang.interpreter.builtin import finding_of
from strengthlang.interpreter.frames import length_of
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.places import Place, Point, Site, Structural, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import StressMeasure
from strengthlang.language.syntax import Call, Name
from strengthlang.mechanics.arrays import ONE, ZERO, Array, Mask, SectionForces, is_zero
from strengthlang.mechanics.stress import COMPONENTS, StressState
from strengthlang.mechanics.theories import THEORIES
from strengthlang.results import BUILTINS
from strengthlang.results.forces import INTERNAL_FORCES, REACTIONS
from strengthlang.results.stresses import STRESS_RESULTS
from strengthlang.student.claims import Stage, changed, same_size, stage_of
from strengthlang.student.properties import fibres_of
from strengthlang.student.reactions import (
    carried_reaction,
    change_at_cut,
    frees_a_part,
    reaction_errors,
)
from strengthlang.student.trusses import change_in_bar

if TYPE_CHECKING:
    from strengthlang.student.carrying import Carry

Record = TypeVar("Record", SectionForces, StressState)

_STATE_FIELDS = {"sigma": ("sx",), "tau": ("txy", "txz")} | {f: (one,) for f, one in COMPONENTS.items()}
_PROPORTIONAL_TO = {"twist": "torque", "twist_rate": "torque", "elongation": "axial"}
_NOBODY = np.zeros(1, np.bool_)


def carried_result(carry: "Carry", scope: Scope, call: Call, right_way: Callable[[], Array]) -> Array:
    local = (
        claim for claim in carry.claims if isinstance(claim.about, Call) or claim.stage is Stage.CENTROID
    )
    if all(carry.ratio(claim) is None for claim in local):
        return right_way()
    if call.function in REACTIONS:
        return carried_reaction(carry, scope, call)
    if call.function not in (*INTERNAL_FORCES, *STRESS_RESULTS, *_PROPORTIONAL_TO):
        return right_way()
    value, carries = ZERO, _NOBODY
    for site in _true_cuts(carry, call):
        cut = _StudentsCut(carry, scope, site, call)
        found = cut.result(right_way)
        applies = cut.carries if site.only is None else cut.carries & site.only
        value, carries = np.where(applies, found, value), carries | applies
    return value if carries.all() else np.where(carries, value, right_way())


def _true_cuts(carry: "Carry", call: Call) -> Place:
    def find(truth: Scope) -> Place:
        member = call.argument("member")
        located = BUILTINS[_PROPORTIONAL_TO[call.function]].call(call.span, place=member) if member else call
        finding = finding_of(truth, located)
        return finding.cuts if finding else ()

    return carry.truly(("cuts", call), find)


def _forces_at(scope: Scope, site: Site) -> SectionForces:
    return next(Structural(scope).at_cuts(site))[0]


def _scaled(record: Record, fields: tuple[str, ...], ratio: Array | None) -> Record:
    if ratio is None:
        return record
    return replace(record, **{name: getattr(record, name) * ratio for name in fields})


@dataclass
class _StudentsCut:
    carry: "Carry"
    scope: Scope
    true_site: Site
    call: Call
    carries: Mask = field(default_factory=lambda: _NOBODY)  # where some earlier answer has entered

    def result(self, right_way: Callable[[], Array]) -> Array:
        function = self.call.function
        if function in INTERNAL_FORCES:
            return INTERNAL_FORCES[function].of(self._forces())
        if function in STRESS_RESULTS:
            return self._stress(STRESS_RESULTS[function])
        force = INTERNAL_FORCES[_PROPORTIONAL_TO[function]]
        theirs, untouched = force.of(self._forces()), force.of(_forces_at(self.scope, self._site))
        return right_way() * np.where(untouched == 0, 1.0, theirs / untouched)

    @cached_property
    def _maker(self) -> Call | None:
        """The `point`, `critical`, `cut` or `stress` that made the call's place."""
        place = self.call.argument("place")
        made = self.scope.model.unaliased(place) if place else None
        return made if isinstance(made, Call) else None

    @cached_property
    def _site(self) -> Site:
        """The true site as the student has it: a stated cut, a point or a length may use their values."""
        site, is_sought = self.true_site, self._maker is None or self._maker.function == "critical"
        if site.member is None or site.x is None:
            stated = place_of(self.scope, self.call)[0]
            return replace(stated, point=None) if is_sought else stated
        if not is_sought:
            point = next(one.point for one in place_of(self.scope, self.call) if one.member is site.member)
        true_length = self.carry.truly(("length", site.member.name), partial(length_of, member=site.member))
        x = site.x / true_length * length_of(self.scope, site.member)
        return replace(site, x=x, point=None if is_sought else point)

    @cached_property
    def _true_forces(self) -> SectionForces:
        return self.carry.truly(("forces", id(self.true_site)), partial(_forces_at, site=self.true_site))

    def _forces(self) -> SectionForces:
        forces, change = _forces_at(self.scope, self._site), self._change_from_reactions()
        self.carries = reduce(np.logical_or, (one != 0 for one in change.values()), self.carries)
        forces = replace(
            forces, **{name: changed(getattr(forces, name), one) for name, one in change.items()}
        )
        for function, force in sorted(INTERNAL_FORCES.items(), key=lambda entry: len(entry[1].components)):
            forces = _scaled(forces, force.components, self._ratio(function))
        return forces

    def _change_from_reactions(self) -> dict[str, Array]:
        member, x = self._site.member, self._site.x
        if member is None or x is None or not (errors := reaction_errors(self.carry, self.scope)):
            return {}
        if frees_a_part(self.scope.model.structure, member):
            return vars(change_at_cut(self.scope, errors, member, x, self.carry.from_start))
        return {"N": change_in_bar(self.carry, self.scope, errors, member)} if member.kind == "truss" else {}

    def _stress(self, result: StressMeasure) -> Array:
        site, forces = self._site, self._forces()
        is_round = site.stated_stress is None and site.section(self.scope).shape.round
        # Every point of a round bar's rim is alike, so its worst one follows the student's resultant.
        point = self._worst_point(self.scope, site, forces if is_round else self._true_forces)
        forces = _scaled(forces, ("Mz",), self._fibre_ratio(point))
        state = result.examiner(self.scope, self.call, site).state_at(forces, point)
        if site.stated_stress is None and is_zero(self._true_forces.T):
            state = _scaled(state, ("txy",), self._ratio("first_moment"))
        for function, fields in _STATE_FIELDS.items():
            state = _scaled(state, fields, self._ratio(function))
        if not self._needs_axes:
            state = self._principal(state)
        value = result.measure_at(self.scope, self.call, site)(state)
        theory = self.call.argument("theory")
        if theory and (ratio := self._ratio("tau_max")) is not None:
            value = value * np.where(self._is_by_largest_shear(self.scope.number(theory)), ratio, 1.0)
        for function in ("equivalent_moment", "equivalent") if theory else ():
            ratio = self._ratio(function)
            value = value if ratio is None else value * ratio
        return result.finish(self.scope, self.call, value)

    def _fibre_ratio(self, point: Point) -> Array | None:
        section = None if self._site.stated_stress is not None else self._site.section(self.scope)
        if section is None or (fibres := fibres_of(self.carry, section.name)) is None:
            return None
        if not is_zero(section.shape.get("Iyz")):
            return None
        self.carries = self.carries | (fibres.top_factor != 1) | (fibres.bottom_factor != 1)
        return fibres.moment_factor(point.y, section.shape.get("top"), section.shape.get("bottom"))

    def _is_by_largest_shear(self, theory: Array) -> Mask:
        codes = {one.name: code for code, one in enumerate(THEORIES)}
        is_mohr = theory == codes["mohr"]
        is_ductile = is_mohr.any() and MaterialOf(self.scope, self._site.material).mu == 1
        return np.asarray((theory == codes["tresca"]) | (is_mohr & is_ductile))

    @property
    def _needs_axes(self) -> bool:
        return self.call.function in (*_STATE_FIELDS, "principal_angle") or "strain" in self.call.function

    def _principal(self, state: StressState) -> StressState:
        ratios = [self._ratio(f"sigma{rank}") for rank in (1, 2, 3)]
        if all(ratio is None for ratio in ratios):
            return state
        s1, s2, s3 = (s if r is None else s * r for s, r in zip(state.principal, ratios, strict=True))
        if not self.carry.from_start:
            # The second way of working takes σ1 and σ3 as they are named, even if σ2 lies outside them.
            s2 = np.clip(s2, np.minimum(s1, s3), np.maximum(s1, s3))
        return StressState(s1, s2, s3)

    def _worst_point(self, scope: Scope, site: Site, forces: SectionForces) -> Point:
        """Where the call governs in the cut; for `critical(…)`, where its theory does."""
        call = self._maker if self._maker and self._maker.function == "critical" else self.call
        result = STRESS_RESULTS[call.function if call is self.call else "equivalent"]
        measure, examiner = result.measure_at(scope, call, site), result.examiner(scope, call, site)
        extreme = extreme_of(call) or result.extreme
        if extreme is None:
            sign = self.carry.truly(("sign", call), lambda truth: np.sign(result.find(truth, call).value))
        else:
            sign = ONE if extreme == "max" else -ONE
        return examiner.worst_point(forces, lambda state: sign * measure(state))

    def _ratio(self, function: str) -> Array | None:
        """That of the nearest earlier question on this function whose true answer is the true value here."""
        asked = [
            (claim.about, self.carry.ratio(claim))
            for claim in self.carry.claims
            if isinstance(claim.about, Call)
            and claim.about.function == function
            and claim.stage <= stage_of(self.call)
            and claim.question.name not in self._already_in_place
        ]
        if all(ratio is None for _, ratio in asked):
            return None
        chosen = np.array([np.nan])
        for about, ratio in sorted(asked, key=lambda entry: self._is_on_this_member(entry[0])):
            applies = self.carry.truly(
                (about, self.call, id(self.true_site)), partial(self._is_true_here, about)
            )
            chosen = np.where(applies, np.nan if ratio is None else ratio, chosen)
        self.carries = self.carries | ~np.isnan(chosen)
        return np.where(np.isnan(chosen), 1.0, chosen)

    @cached_property
    def _already_in_place(self) -> set[str]:
        """The answers that a stated cut or stress is made of, which must not count twice."""
        if self._maker is None or self.true_site.member is not None:
            return set()
        stated = (part for part in self.scope.model.reached(self._maker) if isinstance(part, Call))
        loads = (
            item.value
            for part in stated
            if part.function in ("cut", "stress")
            for item in part.arguments
            if item.name != "section"
        )
        return {
            part.name for value in loads for part in self.scope.model.reached(value) if isinstance(part, Name)
        }

    def _is_on_this_member(self, about: Call) -> bool:
        return any(site.member is self.true_site.member for site in _true_cuts(self.carry, about))

    def _is_true_here(self, about: Call, truth: Scope) -> Mask:
        site, forces = self.true_site, self._true_forces
        if about.function in INTERNAL_FORCES:
            return same_size(INTERNAL_FORCES[about.function].of(forces), truth.number(about))
        point = self._worst_point(truth, site, forces)
        if about.function == "first_moment":
            with (section := site.section(truth)).explaining():
                return same_size(section.shape.first_moment(point.y), truth.number(about))
        result = STRESS_RESULTS[about.function]
        here = result.measure_at(truth, about, site)(
            result.examiner(truth, about, site).state_at(forces, point)
        )
        if theory := about.argument("theory"):
            here = np.where(truth.number(theory) == truth.number(argument(self.call, "theory")), here, 0.0)
        return same_size(here, truth.number(about))
