"""Stresses, strains and the strength theories."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from functools import partial, reduce
from typing import Any

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term, is_named, resultant
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import MOMENT, STRESS
from strengthlang.hand.steps import Chapter, Topic, because, formula_of
from strengthlang.hand.ways import Way
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import Result, Sense
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.places import Site
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import NOTCHES, MeasureAt, StressMeasure, notch_of
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import ANGLE, Kind, Type, number
from strengthlang.mechanics.arrays import ONE, ZERO, Array
from strengthlang.mechanics.sections import Measure
from strengthlang.mechanics.strain import STRAINS
from strengthlang.mechanics.stress import COMPONENTS, StressState, largest_shear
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
TURN = Parameter("angle", ANGLE, required=False, by_name=True)
_OF_AXES = (*COMPONENTS.values(), *STRAINS)
_NOTCH = tuple(Parameter(name, number(), required=False, by_name=True) for name in NOTCHES)
_STRESS = number(STRESS)
_OVER_PLACE, AT_POINT = (STRESSED_PLACE, NEGLECT), (ONE_POINT, NEGLECT)
# The forces that cause no normal stress, and those that cause no shear stress.
NO_SIGMA, _NO_TAU = ("Vy", "Vz", "T"), ("N", "My", "Mz", "p")
TENSION: dict[str, Any] = {"signs": ("tension",), "sense": Sense.TENSION, "limits": "normal"}


def stress_result(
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

    def objection(call: Call, types: Mapping[str, Type]) -> str | None:
        if notch_of(call) and "place" in types and types["place"].kind is Kind.STATE:
            return "a notch factor needs a section; multiply the components of a stated stress instead"
        return own_objection and own_objection(call, types)

    own_objection = traits.get("objection")
    traits = {"meaning": Meaning(name), "quantity": name, **traits, "objection": objection}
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


def in_plane(site: Site, measure: Measure) -> Measure:
    """Measures in the plane in which angles turn: xy for a stated stress, and a bar's surface otherwise."""
    return measure if site.stated_stress is not None else lambda state: measure(state.in_surface)


def _on_plane(index: int, unturned: Measure) -> MeasureAt:
    def turned(angle: Array, state: StressState) -> Array:
        value, size = state.on_plane(angle)[index], np.abs(state.sx) + np.abs(state.sy) + np.abs(state.txy)
        return np.where(np.abs(value) < 1e-13 * size, 0.0, value)

    def measure_at(scope: Scope, call: Call, site: Site) -> Measure:
        turn = call.argument("angle")
        return in_plane(site, partial(turned, scope.number(turn))) if turn else unturned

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
    return stress_result(
        name,
        AT_POINT,
        f"The stress {'σ' if is_normal else 'τ'}{field[1:]} at a point, in the member's local axes.",
        None,
        StressMeasure(_plain(lambda state: getattr(state, field)), None, NO_SIGMA if is_normal else _NO_TAU),
        partial(_component_steps, index),
        quantity="sigma" if is_normal else "tau",
        is_named=True,
        **(TENSION if is_normal else {"signs": ("local", "shear_stress"), "limits": "shear"}),
    )


def _principal(index: int, which: str, extreme: str | None, of_many: str) -> Result:
    return stress_result(
        f"sigma{index + 1}",
        _OVER_PLACE if extreme else AT_POINT,
        f"The {which} principal stress{'' if extreme else ' at a point'}.",
        None,
        StressMeasure(_plain(lambda state: state.principal[index]), extreme),
        lambda location: hand.state_at(location).principal[index],
        quantity="principal",
        of_many=of_many,
        is_named=True,
        is_familiar=True,
        **TENSION,
    )


def in_element(scope: Scope, call: Call, site: Site, measure: Measure) -> Measure:
    """Measures in a bar's surface, or in the xy plane of a stated stress, which must be a principal plane."""
    if (stress := site.stated_stress) is not None and site.stated_by is not None:
        axes = {axis for item in site.stated_by.arguments if item.name in _OF_AXES for axis in item.name[1:]}
        is_elsewhere = (stress.txz != 0) | (stress.tyz != 0) | (axes in ({"x", "z"}, {"y", "z"}, {"z"}))
        hint = "state it with `sx`, `sy` and `txy`, or ask for `sigma1`, `sigma3` and `tau_max`"
        scope.fail(is_elsewhere, call.span, "this is for an element in the xy plane", hint)
    return in_plane(site, measure)


def _of_plane(
    name: str, doc: str, of_principal: Callable[[Any, Any], Any], extreme: str, **traits: Any
) -> Result:
    def measure(state: StressState) -> Array:
        found: Array = of_principal(*state.plane_principal)
        return found

    def steps(location: hand.Location) -> Term:
        state = hand.state_at(location, "surface")
        formula: Term = of_principal(*state.plane_principal)
        if is_named(formula):
            return formula
        return state.step(name, formula, reason=because("state.plane_shear"))

    stress = StressMeasure(lambda scope, call, site: in_element(scope, call, site, measure), extreme)
    doc = f"{doc} in the plane of the element or surface."
    return stress_result(name, _OVER_PLACE, doc, None, stress, steps, note="in_plane", **traits)


def _principal_angle_steps(location: hand.Location) -> Term:
    """From the strains where gauges give them, since the material may not be known."""
    value, strains = location.case.value(location.call), hand.Strains(location, "surface")
    if {"ex", "ey", "gxy"} <= strains.known.keys() and formula_of(angle := strains.principal_angle(value)):
        return angle
    return strains.state.principal_angle(value)


def _invariant(order: int, formula: str, *signs: str) -> Result:
    return stress_result(
        f"invariant{order}",
        AT_POINT,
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
SIGMA = stress_result(
    "sigma",
    (STRESSED_PLACE, EXTREME, TURN, NEGLECT, *_NOTCH),
    "The normal stress on the cross-section; with `angle`, on a plane turned from x.",
    r"\sigma = \frac{N}{A} - \frac{M_z y}{I_z} + \frac{M_y z}{I_y}",
    StressMeasure(_on_plane(0, lambda state: state.sx), None, NO_SIGMA, is_of_section=True),
    partial(_component_steps, 0),
    objection=_turn_needs_a_point,
    is_familiar=True,
    **TENSION,
)
TAU = stress_result(
    "tau",
    (STRESSED_PLACE, LARGEST_ONLY, TURN, NEGLECT, *_NOTCH),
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
TAU_MAX = stress_result(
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
EQUIVALENT_STRESS = stress_result(
    "equivalent",
    (THEORY_PARAMETER, *_OVER_PLACE, *_NOTCH),
    "The worst equivalent stress by a theory.",
    None,
    EQUIVALENT,
    _equivalent_steps,
    of_many="greatest",
    is_familiar=True,
    limits="strength",
)
SAFETY = stress_result(
    "safety",
    (THEORY_PARAMETER, *_OVER_PLACE, *_NOTCH),
    "The least ratio of `strength` to equivalent stress.",
    r"n = \frac{R}{\sigma_{eq}}",
    StressMeasure(_scaled_equivalent(_per_strength), is_inverse=True),
    _safety_steps,
    number(),
    of_many="least",
    limits="strength",
)
EQUIVALENT_MOMENT = stress_result(
    "equivalent_moment",
    (THEORY_PARAMETER, *_OVER_PLACE),
    "The bending moment that alone gives a round section the equivalent stress.",
    r"M_{eq} = \sigma_{eq} W",
    StressMeasure(_scaled_equivalent(_round_modulus)),
    _moment_steps,
    number(MOMENT),
    of_many="greatest",
)
PRINCIPAL_ANGLE = stress_result(
    "principal_angle",
    AT_POINT,
    "The turn from x to the larger principal stress, in (−90°, 90°]: "
    "in a bar's surface, or in the xy plane of a stated stress.",
    r"\tan 2\theta = \frac{2 \tau_{xy}}{\sigma_x - \sigma_y}",
    StressMeasure(lambda scope, call, site: in_plane(site, lambda state: state.principal_angle), None),
    _principal_angle_steps,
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
_PLANE_PRINCIPAL = {"quantity": "principal", "is_named": True, **TENSION}
IN_PLANE = (
    _of_plane(
        "plane_sigma1",
        "The larger principal stress",
        lambda high, low: high,
        "max",
        of_many="greatest",
        **_PLANE_PRINCIPAL,
    ),
    _of_plane(
        "plane_sigma2",
        "The smaller principal stress",
        lambda high, low: low,
        "min",
        of_many="min",
        **_PLANE_PRINCIPAL,
    ),
    _of_plane(
        "plane_tau_max",
        "The largest shear stress",
        lambda high, low: (high - low) / 2,
        "max",
        quantity="tau_max",
        of_many="",
        limits="shear",
        sense=Sense.MAGNITUDE,
    ),
)
FUNCTIONS = [
    *(SIGMA, TAU, *PRINCIPAL_STRESSES, TAU_MAX, EQUIVALENT_STRESS, SAFETY, EQUIVALENT_MOMENT),
    *STRESS_COMPONENTS,
    *IN_PLANE,
    _invariant(1, r"I_1 = \sigma_1 + \sigma_2 + \sigma_3"),
    _invariant(2, r"I_2 = \sigma_1 \sigma_2 + \sigma_2 \sigma_3 + \sigma_3 \sigma_1", "invariant2"),
    _invariant(3, r"I_3 = \sigma_1 \sigma_2 \sigma_3"),
    PRINCIPAL_ANGLE,
]
