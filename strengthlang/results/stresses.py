"""Stresses, strains and the strength theories."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial, reduce
from typing import Any

import numpy as np

from strengthlang import hand
from strengthlang.algebra import ZERO as NOTHING
from strengthlang.algebra import Meaning, Term, meaning, resultant
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import MOMENT, STRESS
from strengthlang.hand.steps import AXES, Chapter, Topic, because
from strengthlang.hand.ways import Way
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import Result, Sense
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.places import Site
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import MeasureAt, StressMeasure
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import ANGLE, Kind, Type, number
from strengthlang.mechanics.arrays import ONE, ZERO, Array
from strengthlang.mechanics.sections import Measure
from strengthlang.mechanics.stress import COMPONENTS, StressState, largest_shear, normal_strain
from strengthlang.mechanics.theories import THEORIES
from strengthlang.results.parameters import (
    EXTREME,
    LARGEST_ONLY,
    MATERIAL,
    NEGLECT,
    ONE_POINT,
    STRESSED_PLACE,
    THEORY_PARAMETER,
)
from strengthlang.units import NO_UNIT

# Bound to the code of a theory, which is then used whatever theory a call names.
ANY_THEORY = "#theory"
_TURN = Parameter("angle", ANGLE, required=False, by_name=True)
_STRESS = number(STRESS)
_OVER_PLACE, _AT_POINT = (STRESSED_PLACE, NEGLECT), (ONE_POINT, NEGLECT)
# The forces that cause no normal stress, and those that cause no shear stress.
_NO_SIGMA, _NO_TAU = ("Vy", "Vz", "T"), ("N", "My", "Mz", "p")
_TENSION: dict[str, Any] = {"signs": ("tension",), "sense": Sense.TENSION, "limits": "normal"}


def _stress(
    name: str,
    parameters: tuple[Parameter, ...],
    doc: str,
    formula: str | None,
    stress: StressMeasure,
    steps: Callable[[hand.Location], Term],
    gives: Type = _STRESS,
    **traits: Any,
) -> Result:
    def worked(case: hand.Case, call: Call) -> Term:
        return steps(hand.locate(case, call))

    traits = {"meaning": Meaning(name), "quantity": name, **traits}
    return Result(
        name,
        (*parameters, MATERIAL),
        gives,
        doc,
        formula,
        compute=stress.value,
        find=stress.find,
        steps=worked,
        stress=stress,
        **traits,
    )


def _plain(measure: Measure) -> MeasureAt:
    return lambda scope, call, site: measure


def _in_plane(site: Site, measure: Measure) -> Measure:
    """Measures in the plane in which angles turn: xy for a stated stress, and a bar's surface otherwise."""
    return measure if site.stated_stress is not None else lambda state: measure(state.in_surface)


def _on_plane(index: int, unturned: Measure) -> MeasureAt:
    def turned(angle: Array, state: StressState) -> Array:
        value, size = state.on_plane(angle)[index], np.abs(state.sx) + np.abs(state.sy) + np.abs(state.txy)
        return np.where(np.abs(value) < 1e-13 * size, 0.0, value)

    def measure_at(scope: Scope, call: Call, site: Site) -> Measure:
        turn = call.argument("angle")
        return _in_plane(site, partial(turned, scope.number(turn))) if turn else unturned

    return measure_at


def _turn_needs_a_point(call: Call, types: Mapping[str, Type]) -> str | None:
    if "angle" in types and ("place" not in types or types["place"].kind not in (Kind.POINT, Kind.STATE)):
        return "a turned plane needs one point; name it with `point(…)` or `critical(…)`"
    return None


def _component_steps(index: int | None, location: hand.Location) -> Term:
    """With no `index`, for the whole shear stress on the cross-section."""
    case, call = location.case, location.call
    if angle := call.argument("angle"):
        return hand.state_at(location, "surface").on_plane(case.term(angle), index is None, case.value(call))
    if location.maker(Kind.STATE):
        components = hand.state_at(location).components
        return resultant(components[3:5]) if index is None else components[index]
    spot = hand.spot_of(location)
    term = hand.shear_stress(spot) if index is None else hand.component_of(spot, index)
    hand.note_distribution(spot)
    return term


def _component(index: int, name: str, field: str) -> Result:
    is_normal = index < 3
    return _stress(
        name,
        _AT_POINT,
        f"The stress {'σ' if is_normal else 'τ'}{field[1:]} at a point, in the member's local axes.",
        None,
        StressMeasure(_plain(lambda state: getattr(state, field)), None, _NO_SIGMA if is_normal else _NO_TAU),
        partial(_component_steps, index),
        quantity="sigma" if is_normal else "tau",
        is_named=True,
        **(_TENSION if is_normal else {"signs": ("local", "shear_stress"), "limits": "shear"}),
    )


def _principal(index: int, which: str, extreme: str | None, of_many: str) -> Result:
    return _stress(
        f"sigma{index + 1}",
        _OVER_PLACE if extreme else _AT_POINT,
        f"The {which} principal stress{'' if extreme else ' at a point'}.",
        None,
        StressMeasure(_plain(lambda state: state.principal[index]), extreme),
        lambda location: hand.state_at(location).principal[index],
        quantity="principal",
        of_many=of_many,
        is_named=True,
        is_familiar=True,
        **_TENSION,
    )


def _strain(index: int, a: str, b: str, c: str) -> Result:
    def measure_at(scope: Scope, call: Call, site: Site) -> Measure:
        material = MaterialOf(scope, site.material)
        E, nu = material.get("E"), material.get("nu")
        return lambda state: state.strains(E, nu)[index]

    def steps(location: hand.Location) -> Term:
        case, material, state = location.case, location.site.material, hand.state_at(location, "member")
        own, first, second = (state.components[(index + turn) % 3] for turn in range(3))
        nu = hand.constant(case, material, "nu") if first.value or second.value else NOTHING
        formula, value = (
            normal_strain(own, first, second, hand.constant(case, material, "E"), nu),
            case.value(location.call),
        )
        topic = case.work.shared(
            (state, _strain), lambda: Topic(Chapter.DEFORMATION, (*state.lead, because("hooke")))
        )
        return case.work.step(topic, what, NO_UNIT, formula, value=value, qualifiers=state.qualifiers)

    what = meaning("strain", AXES[index])
    return _stress(
        f"strain_{a}",
        _AT_POINT,
        f"The strain along {a} that the stresses at a point cause.",
        rf"\varepsilon_{a} = \frac{{\sigma_{a} - \nu (\sigma_{b} + \sigma_{c})}}{{E}}",
        StressMeasure(measure_at, None, _NO_SIGMA),
        steps,
        number(),
        meaning=what,
        quantity="strain",
        signs=("tension",),
        sense=Sense.TENSION | Sense.ELONGATION,
        is_named=True,
    )


def _invariant(order: int, formula: str, *signs: str) -> Result:
    return _stress(
        f"invariant{order}",
        _AT_POINT,
        f"Stress invariant {order} at a point.",
        formula,
        StressMeasure(_plain(lambda state: state.invariants[order - 1]), None),
        lambda location: hand.state_at(location).invariant(order),
        number(STRESS**order),
        quantity="invariant",
        signs=("tension", *signs),
        is_named=True,
    )


def _equivalent(scope: Scope, call: Call, site: Site) -> Measure:
    codes = scope.bound(ANY_THEORY)
    codes = scope.number(argument(call, "theory")) if codes is None else codes
    present = [int(code) for code in (codes if len(codes) == 1 else np.unique(codes)) if not np.isnan(code)]
    material = MaterialOf(scope, site.material)
    nu = material.get("nu") if any(THEORIES[code].uses_nu for code in present) else ZERO
    mu = material.mu if any(THEORIES[code].uses_mu for code in present) else ONE

    def measure(state: StressState) -> Array:
        values: dict[int, Array] = {
            code: THEORIES[code].equivalent(*state.principal, nu, mu) for code in present
        }
        if len(values) == len(codes) == 1:
            return values[present[0]]
        return reduce(lambda rest, code: np.where(codes == code, values[code], rest), present, ZERO * np.nan)

    return measure


def _scaled_equivalent(factor_at: Callable[[Scope, Call, Site], Array]) -> MeasureAt:
    def measure_at(scope: Scope, call: Call, site: Site) -> Measure:
        equivalent, factor = _equivalent(scope, call, site), factor_at(scope, call, site)
        return lambda state: equivalent(state) * factor

    return measure_at


def _round_modulus(scope: Scope, call: Call, site: Site) -> Array:
    if site.stated_stress is not None or not site.section(scope).shape.round:
        raise error_at(call.span, "an equivalent moment exists only for a `circle` or a `tube`")
    return site.section(scope).get("Wz")


def _per_strength(scope: Scope, call: Call, site: Site) -> Array:
    return 1 / MaterialOf(scope, site.material).needed("strength")


def _theory(location: hand.Location) -> str:
    return hand.theories.theory_of(location.case, location.call.argument("theory"))


def _equivalent_steps(location: hand.Location) -> Term:
    value = location.case.value(location.call)
    step = hand.theories.equivalent(hand.state_at(location), _theory(location), location.site.material, value)
    location.case.work.offer(step, partial(_by_moment, location))
    return step


def _by_moment(location: hand.Location) -> Iterator[Way]:
    if hand.theories.moment_of(location, _theory(location)):
        yield Way(_moment_steps(location) / hand.spot_of(location).section.get("Wz"))


def _safety_steps(location: hand.Location) -> Term:
    case, material = location.case, location.site.material
    stress = hand.theories.equivalent(hand.state_at(location), _theory(location), material)
    formula, value = hand.constant(case, material, "strength") / stress, case.value(location.call)
    return case.work.step(None, "safety", NO_UNIT, formula, value=value, qualifiers=stress.qualifiers)


def _moment_steps(location: hand.Location) -> Term:
    case, work, theory, spot = location.case, location.case.work, _theory(location), hand.spot_of(location)
    if moment := hand.theories.moment_of(location, theory):
        topic = work.shared((spot.cut, _moment_steps), lambda: Topic(Chapter.THEORIES, spot.topic.lead))
        qualifiers = hand.theories.theory_index(theory), *spot.cut.qualifiers
        return hand.theories.moment_step(
            location, topic, theory, moment, qualifiers, because("by_theory", theory=theory)
        )
    stress = hand.theories.equivalent(hand.state_at(location), theory, location.site.material)
    formula, value = stress * spot.section.get("Wz"), case.value(location.call)
    return work.step(
        None, "equivalent_moment", work.units.moment, formula, value=value, qualifiers=stress.qualifiers
    )


EQUIVALENT = StressMeasure(_equivalent)
SIGMA = _stress(
    "sigma",
    (STRESSED_PLACE, EXTREME, _TURN, NEGLECT),
    "The normal stress on the cross-section; with `angle`, on a plane turned from x.",
    r"\sigma = \frac{N}{A} - \frac{M_z y}{I_z} + \frac{M_y z}{I_y}",
    StressMeasure(_on_plane(0, lambda state: state.sx), None, _NO_SIGMA, is_of_section=True),
    partial(_component_steps, 0),
    objection=_turn_needs_a_point,
    is_familiar=True,
    **_TENSION,
)
TAU = _stress(
    "tau",
    (STRESSED_PLACE, LARGEST_ONLY, _TURN, NEGLECT),
    "The magnitude of the shear stress on the cross-section; with `angle`, the signed one on a turned plane.",
    r"\tau = \sqrt{\tau_{xy}^2 + \tau_{xz}^2}",
    StressMeasure(_on_plane(1, lambda state: state.shear), "max", _NO_TAU, is_of_section=True),
    partial(_component_steps, None),
    objection=_turn_needs_a_point,
    of_many="greatest",
    is_familiar=True,
    limits="shear",
    sense=Sense.MAGNITUDE,
)
TAU_MAX = _stress(
    "tau_max",
    _OVER_PLACE,
    "The largest shear stress on any plane.",
    r"\tau_{\max} = \frac{\sigma_1 - \sigma_3}{2}",
    StressMeasure(_plain(lambda state: largest_shear(*state.principal))),
    lambda location: hand.state_at(location).largest_shear(),
    of_many="",
    is_familiar=True,
    limits="shear",
    sense=Sense.MAGNITUDE,
)
EQUIVALENT_STRESS = _stress(
    "equivalent",
    (THEORY_PARAMETER, *_OVER_PLACE),
    "The worst equivalent stress by a theory.",
    None,
    EQUIVALENT,
    _equivalent_steps,
    of_many="greatest",
    is_familiar=True,
    limits="strength",
)
SAFETY = _stress(
    "safety",
    (THEORY_PARAMETER, *_OVER_PLACE),
    "The least ratio of `strength` to equivalent stress.",
    r"n = \frac{R}{\sigma_{eq}}",
    StressMeasure(_scaled_equivalent(_per_strength), is_inverse=True),
    _safety_steps,
    number(),
    of_many="least",
    limits="strength",
)
EQUIVALENT_MOMENT = _stress(
    "equivalent_moment",
    (THEORY_PARAMETER, *_OVER_PLACE),
    "The bending moment that alone gives a round section the equivalent stress.",
    r"M_{eq} = \sigma_{eq} W",
    StressMeasure(_scaled_equivalent(_round_modulus)),
    _moment_steps,
    number(MOMENT),
    of_many="greatest",
)
PRINCIPAL_ANGLE = _stress(
    "principal_angle",
    _AT_POINT,
    "The turn from x to the larger principal stress, in (−90°, 90°]: "
    "in a bar's surface, or in the xy plane of a stated stress.",
    r"\tan 2\theta = \frac{2 \tau_{xy}}{\sigma_x - \sigma_y}",
    StressMeasure(lambda scope, call, site: _in_plane(site, lambda state: state.principal_angle), None),
    lambda location: hand.state_at(location, "surface").principal_angle(location.case.value(location.call)),
    ANGLE,
    signs=("local", "shear_stress", "angle"),
    sense=Sense.COUNTERCLOCKWISE,
    note="principal_angle",
    period=np.pi,
)
PRINCIPAL_STRESSES = (
    _principal(0, "largest", "max", "greatest"),
    _principal(1, "middle", None, "largest"),
    _principal(2, "smallest", "min", "min"),
)
STRESS_COMPONENTS = [_component(index, *names) for index, names in enumerate(COMPONENTS.items())]
STRAINS = [_strain(index, *axes) for index, axes in enumerate(("xyz", "yzx", "zxy"))]
FUNCTIONS = [
    *(SIGMA, TAU, *PRINCIPAL_STRESSES, TAU_MAX, EQUIVALENT_STRESS, SAFETY, EQUIVALENT_MOMENT),
    *STRESS_COMPONENTS,
    *STRAINS,
    _invariant(1, r"I_1 = \sigma_1 + \sigma_2 + \sigma_3"),
    _invariant(2, r"I_2 = \sigma_1 \sigma_2 + \sigma_2 \sigma_3 + \sigma_3 \sigma_1", "invariant2"),
    _invariant(3, r"I_3 = \sigma_1 \sigma_2 \sigma_3"),
    PRINCIPAL_ANGLE,
]
