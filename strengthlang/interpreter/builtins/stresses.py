"""Stresses, strains and the strength theories."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce

import numpy as np

from strengthlang.diagnostics import error_at
from strengthlang.dimensions import MOMENT, STRESS
from strengthlang.interpreter.builtins.declaration import (
    EXTREME,
    LARGEST_ONLY,
    NEGLECT,
    ONE_POINT,
    STRESSED_PLACE,
    THEORY_PARAMETER,
    Builtin,
    Sense,
    argument,
    extreme_of,
    result,
    words,
)
from strengthlang.interpreter.builtins.forces import COMPONENTS
from strengthlang.interpreter.examining import Examiner, stressed_sites
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.method import method_of
from strengthlang.interpreter.places import Candidate, Finding, Site, Structural, governing, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.signatures import Parameter, Signature
from strengthlang.language.syntax import Call
from strengthlang.language.types import ANGLE, Kind, Type, number
from strengthlang.mechanics.arrays import ONE, ZERO, Array
from strengthlang.mechanics.sections import Measure
from strengthlang.mechanics.stress import StressState
from strengthlang.mechanics.theories import THEORIES

MeasureAt = Callable[[Scope, Call, Site], Measure]
_TURN = Parameter("angle", ANGLE, required=False, by_name=True)
_STRESS = number(STRESS)
# The forces that cause no normal stress, and those that cause no shear stress.
_NO_SIGMA, _NO_TAU = ("Vy", "Vz", "T"), ("N", "My", "Mz", "p")


@dataclass(frozen=True)
class StressResult:
    signature: Signature
    measure_at: MeasureAt
    extreme: str | None = "max"  # None: the largest magnitude, with its sign
    unaffected_by: tuple[str, ...] = ()  # forces that need not be looked at, unless the plane is turned
    sense: Sense = Sense.NONE

    def examiner(self, scope: Scope, call: Call, site: Site) -> Examiner:
        neglected = {*scope.model.neglect, *words(call, "neglect")}
        left_out = {name for word in neglected for name in COMPONENTS.get(word, ())}
        return Examiner(
            scope, site, frozenset(left_out if call.argument("angle") else {*left_out, *self.unaffected_by})
        )

    def find(self, scope: Scope, call: Call) -> Finding:
        extreme = None if call.argument("angle") else extreme_of(call) or self.extreme
        structural, candidates = Structural(scope), list[Candidate]()
        for site in stressed_sites(place_of(scope, call), call):
            examiner, measure = self.examiner(scope, call, site), self.measure_at(scope, call, site)
            is_one_point = site.point is not None or site.stated_stress is not None
            if extreme != "min" or is_one_point:
                candidates += examiner.candidates(structural, measure)
            if extreme != "max" and not is_one_point:
                opposite = examiner.candidates(structural, negated(measure))
                candidates += (one._replace(value=0.0 - one.value) for one in opposite)
        return governing(candidates, extreme)

    def finish(self, scope: Scope, call: Call, measured: Array) -> Array:
        """The result from the governing measure; a safety factor is measured by its inverse."""
        if self.signature.name != "safety":
            return measured
        return scope.finite(
            1 / measured, call.span, "nothing strains this place, so it has no safety factor", measured
        )

    @property
    def builtin(self) -> Builtin:
        return result(
            self.signature,
            lambda scope, call: self.finish(scope, call, self.find(scope, call).value),
            self.find,
        ).meaning(self.sense)


def negated(measure: Measure) -> Measure:
    return lambda state: 0.0 - measure(state)


def _plain(measure: Measure) -> MeasureAt:
    return lambda scope, call, site: measure


def _on_plane(index: int, unturned: Measure) -> MeasureAt:
    def measure_at(scope: Scope, call: Call, site: Site) -> Measure:
        if (turn := call.argument("angle")) is None:
            return unturned
        angle = scope.number(turn)
        return _in_plane(site, lambda state: _without_noise(state.on_plane(angle)[index], state))

    return measure_at


def _in_plane(site: Site, measure: Measure) -> Measure:
    """Measures in the plane in which angles turn: xy for a stated stress, and a bar's surface otherwise."""
    return measure if site.stated_stress is not None else lambda state: measure(state.in_surface)


def _without_noise(value: Array, state: StressState) -> Array:
    size = np.abs(state.sx) + np.abs(state.sy) + np.abs(state.txy)
    return np.where(np.abs(value) < 1e-13 * size, 0.0, value)


def _turn_needs_a_point(call: Call, types: Mapping[str, Type]) -> str | None:
    if "angle" in types and ("place" not in types or types["place"].kind not in (Kind.POINT, Kind.STATE)):
        return "a turned plane needs one point; name it with `point(…)` or `critical(…)`"
    return None


def _strain(index: int) -> MeasureAt:
    def measure_at(scope: Scope, call: Call, site: Site) -> Measure:
        material = MaterialOf(scope, site.material)
        E, nu = material.get("E"), material.get("nu")
        return lambda state: state.strains(E, nu)[index]

    return measure_at


def _equivalent(scope: Scope, call: Call, site: Site) -> Measure:
    codes, instead = scope.number(argument(call, "theory")), method_of(scope).theory
    if instead is not None:
        codes = np.where(np.isnan(instead), codes, instead)
    present = [int(code) for code in (codes if len(codes) == 1 else np.unique(codes)) if not np.isnan(code)]
    material = MaterialOf(scope, site.material)
    nu = material.get("nu") if any(THEORIES[code].uses_nu for code in present) else ZERO
    mu = material.mu if any(THEORIES[code].uses_mu for code in present) else ONE

    def measure(state: StressState) -> Array:
        values = [THEORIES[code].equivalent(*state.principal, nu, mu) for code in present]
        if len(values) == len(codes) == 1:
            return values[0]
        return reduce(
            lambda rest, one: np.where(codes == one[0], one[1], rest),
            zip(present, values, strict=True),
            ZERO * np.nan,
        )

    return measure


def _scaled_equivalent(factor_at: Callable[[Scope, Call, Site], Array]) -> MeasureAt:
    def measure_at(scope: Scope, call: Call, site: Site) -> Measure:
        equivalent, factor = _equivalent(scope, call, site), factor_at(scope, call, site)
        return lambda state: equivalent(state) * factor

    return measure_at


def _round_modulus(scope: Scope, call: Call, site: Site) -> Array:
    if site.stated_stress is not None or not site.section(scope).shape.round:
        raise error_at(call.span, "an equivalent moment exists only for a `circle` or a `tube`")
    return site.section(scope).get(scope, "Wz")


def _per_strength(scope: Scope, call: Call, site: Site) -> Array:
    return 1 / MaterialOf(scope, site.material).needed("strength")


def _over_place(name: str, doc: str, formula: str, *first: Parameter, gives: Type = _STRESS) -> Signature:
    return Signature(name, (*first, STRESSED_PLACE, NEGLECT), gives, doc, formula)


def _at_point(
    name: str,
    measure_at: MeasureAt,
    gives: Type,
    doc: str,
    formula: str | None = None,
    unaffected_by: tuple[str, ...] = (),
    sense: Sense = Sense.NONE,
) -> StressResult:
    return StressResult(
        Signature(name, (ONE_POINT, NEGLECT), gives, doc, formula), measure_at, None, unaffected_by, sense
    )


def _component(name: str, field: str) -> StressResult:
    is_normal = name.startswith("sigma")
    doc = f"The stress {'σ' if is_normal else 'τ'}{field[1:]} at a point, in the member's local axes."
    measure_at = _plain(lambda state: getattr(state, field))
    unaffected_by, sense = (_NO_SIGMA, Sense.TENSION) if is_normal else (_NO_TAU, Sense.NONE)
    return _at_point(name, measure_at, number(STRESS), doc, None, unaffected_by, sense)


def _invariant(order: int, formula: str) -> StressResult:
    measure_at = _plain(lambda state: state.invariants[order - 1])
    return _at_point(
        f"invariant{order}",
        measure_at,
        number(STRESS**order),
        f"Stress invariant {order} at a point.",
        formula,
    )


# The field of StressState that each component's function reads.
STRESS_COMPONENTS = {f"sigma_{axis}": f"s{axis}" for axis in "xyz"} | {
    f"tau_{axes}": f"t{axes}" for axes in ("xy", "xz", "yz")
}
STRESS_RESULTS = {
    one.signature.name: one
    for one in (
        StressResult(
            Signature(
                "sigma",
                (STRESSED_PLACE, EXTREME, _TURN, NEGLECT),
                number(STRESS),
                "The normal stress on the cross-section; with `angle`, on a plane turned from x.",
                r"\sigma = \frac{N}{A} - \frac{M_z y}{I_z} + \frac{M_y z}{I_y}",
                _turn_needs_a_point,
            ),
            _on_plane(0, lambda state: state.sx),
            None,
            _NO_SIGMA,
            Sense.TENSION,
        ),
        StressResult(
            Signature(
                "tau",
                (STRESSED_PLACE, LARGEST_ONLY, _TURN, NEGLECT),
                number(STRESS),
                "The magnitude of the shear stress on the cross-section; "
                "with `angle`, the signed one on a turned plane.",
                r"\tau = \sqrt{\tau_{xy}^2 + \tau_{xz}^2}",
                _turn_needs_a_point,
            ),
            _on_plane(1, lambda state: state.shear),
            "max",
            _NO_TAU,
        ),
        StressResult(
            _over_place("sigma1", "The largest principal stress.", r"\sigma_1"),
            _plain(lambda state: state.principal[0]),
            sense=Sense.TENSION,
        ),
        _at_point(
            "sigma2",
            _plain(lambda state: state.principal[1]),
            number(STRESS),
            "The middle principal stress at a point.",
            r"\sigma_2",
            sense=Sense.TENSION,
        ),
        StressResult(
            _over_place("sigma3", "The smallest principal stress.", r"\sigma_3"),
            _plain(lambda state: state.principal[2]),
            "min",
            sense=Sense.TENSION,
        ),
        StressResult(
            _over_place(
                "tau_max",
                "The largest shear stress on any plane.",
                r"\tau_{\max} = \frac{\sigma_1 - \sigma_3}{2}",
            ),
            _plain(lambda state: (state.principal[0] - state.principal[2]) / 2),
        ),
        StressResult(
            _over_place(
                "equivalent", "The worst equivalent stress by a theory.", r"\sigma_{eq}", THEORY_PARAMETER
            ),
            _equivalent,
        ),
        StressResult(
            _over_place(
                "safety",
                "The least ratio of `strength` to equivalent stress.",
                r"n = \frac{R}{\sigma_{eq}}",
                THEORY_PARAMETER,
                gives=number(),
            ),
            _scaled_equivalent(_per_strength),
        ),
        StressResult(
            _over_place(
                "equivalent_moment",
                "The bending moment that alone gives a round section the equivalent stress.",
                r"M_{eq} = \sigma_{eq} W",
                THEORY_PARAMETER,
                gives=number(MOMENT),
            ),
            _scaled_equivalent(_round_modulus),
        ),
        *(_component(name, field) for name, field in STRESS_COMPONENTS.items()),
        *(
            _at_point(
                f"strain_{a}",
                _strain(index),
                number(),
                f"The strain along {a} that the stresses at a point cause.",
                rf"\varepsilon_{a} = \frac{{\sigma_{a} - \nu (\sigma_{b} + \sigma_{c})}}{{E}}",
                _NO_SIGMA,
                Sense.TENSION | Sense.ELONGATION,
            )
            for index, (a, b, c) in enumerate(map(tuple, ("xyz", "yzx", "zxy")))
        ),
        _invariant(1, r"I_1 = \sigma_1 + \sigma_2 + \sigma_3"),
        _invariant(2, r"I_2 = \sigma_1 \sigma_2 + \sigma_2 \sigma_3 + \sigma_3 \sigma_1"),
        _invariant(3, r"I_3 = \sigma_1 \sigma_2 \sigma_3"),
        _at_point(
            "principal_angle",
            lambda scope, call, site: _in_plane(site, lambda state: state.principal_angle),
            ANGLE,
            "The turn from x to the larger principal stress, in (−90°, 90°]: "
            "in a bar's surface, or in the xy plane of a stated stress.",
            r"\tan 2\theta = \frac{2 \tau_{xy}}{\sigma_x - \sigma_y}",
            sense=Sense.COUNTERCLOCKWISE,
        ),
    )
}
FUNCTIONS = [one.builtin for one in STRESS_RESULTS.values()]
