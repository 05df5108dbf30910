"""Slenderness, and the buckling load by Euler, Tetmajer or Johnson."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term, is_named
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, LENGTH, STRESS
from strengthlang.hand.steps import Chapter, Reason, Topic, Unexplained, because
from strengthlang.hand.ways import USUAL_K, Way
from strengthlang.interpreter import sections
from strengthlang.interpreter.arguments import items_of, keyword, member_of, optional_number
from strengthlang.interpreter.builtin import Result
from strengthlang.interpreter.columns import column_for
from strengthlang.interpreter.frames import is_skew, length_of
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.scope import Scope
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import Type, number
from strengthlang.mechanics.arrays import NOISE, ONE, Array
from strengthlang.results.parameters import MEMBER
from strengthlang.units import NO_UNIT

# The second moment and the radius of gyration, by the `axis` that is stated.
_ABOUT = {"": ("I2", "i_min"), "y": ("Iy", "iy"), "z": ("Iz", "iz")}


# These closed forms serve arrays and terms alike.


def _euler(E: Any, I: Any, length: Any) -> Any:
    return np.pi**2 * E * I / length**2


def _tetmajer(slenderness: Any, a: Any, b: Any, c: Any = 0) -> Any:
    return a - b * slenderness + c * slenderness**2


def _johnson(slenderness: Any, strength: Any, limit: Any) -> Any:
    return strength * (1 - slenderness**2 / (2 * limit**2))


def _johnson_limit(E: Any, strength: Any) -> Any:
    """Where the parabola touches Euler's curve, at half the strength."""
    return np.pi * np.sqrt(2 * E / strength)


def _is_inelastic(call: Call) -> bool:
    """Whether it has a formula for stocky columns."""
    return bool(call.argument("tetmajer") or call.argument("johnson"))


def _effective_length(scope: Scope, call: Call) -> Array:
    member, stated = member_of(scope.model, call), call.argument("K")
    if member.kind == "rigid":
        raise error_at(call.span, f"`{member.name}` is rigid, so it does not buckle")
    if member.arc:
        raise error_at(
            call.span, f"`{member.name}` is an arc, and only a straight member has a buckling load"
        )
    if keyword(call, "axis") and is_skew(scope.model, member.section):
        message = "y and z are not the principal axes of this section, so it cannot buckle about them"
        section = sections.section_of(scope, member)
        is_askew = np.abs(section.get("Iyz")) > NOISE * section.get("Iz")
        scope.fail(is_askew, call.span, message, "leave `axis` out for the weakest one")
    if stated is None and not call.argument("length"):
        column = column_for(scope, call)
        return column.K * column.length(scope)
    K, length = (
        optional_number(scope, call, "K", ONE),
        optional_number(scope, call, "length", length_of(scope, member)),
    )
    scope.fail(K <= 0, call.span, "`K` must be greater than zero")
    scope.fail(length <= 0, call.span, "`length` must be greater than zero")
    return K * length


def _length_steps(case: hand.Case, call: Call) -> tuple[Term, Reason]:
    """The effective length, and why it is that."""
    member = member_of(case.model, call)
    if (K := call.argument("K")) or call.argument("length"):
        return (case.term(K) if K else 1) * _whole_length(case, call), because("buckling.length")
    column = case.inspect(
        ("column", member.name, keyword(call, "axis")), lambda scope: column_for(scope, call)
    )
    first, *others = (hand.geometry.length(case, part) for part in column.members)
    formula = column.K * hand.written(case, sum(others, first))
    if column.ends is None:
        return formula, because("buckling.length")
    start, end = (because(f"buckling.{end.fixity}", node=end.node) for end in column.ends)
    return formula, because("buckling.held", first=start, second=end)


def _slenderness(scope: Scope, call: Call) -> Array:
    length, section = _effective_length(scope, call), sections.section_of(scope, member_of(scope.model, call))
    return length / section.get(_ABOUT[keyword(call, "axis")][1])


def _load(scope: Scope, call: Call) -> Array:
    length, member = _effective_length(scope, call), member_of(scope.model, call)
    section, material = sections.section_of(scope, member), MaterialOf(scope, member.material)
    moment = _ABOUT[keyword(call, "axis")][0]
    stated = sections.stated_rigidity(scope, member.section, f"E{moment}")
    E, I = (material.get("E"), section.get(moment)) if stated is None else (ONE, stated)
    euler: Array = _euler(E, I, length)
    if not _is_inelastic(call):
        return euler
    if section.shape.materials[1:]:
        raise error_at(call.span, "the formulas for a stocky column are for a section of one material")
    slenderness = _slenderness(scope, call)
    if line := call.argument("tetmajer"):
        factors, limit = scope.evaluate(line), optional_number(scope, call, "limit", ONE)
        hint = "the line is a − b·λ, so state `b` without its minus"
        scope.fail(
            (factors[0] <= 0) | (factors[1] < 0), line.span, "Tetmajer's `a` and `b` must be positive", hint
        )
        stress = np.minimum(
            _tetmajer(slenderness, *factors), optional_number(scope, call, "crushing", ONE * np.inf)
        )
    else:
        strength = optional_number(scope, call, "johnson", ONE)
        scope.fail(strength <= 0, call.span, "`johnson` is the yield stress, and must be greater than zero")
        stress = _johnson(slenderness, strength, limit := _johnson_limit(material.get("E"), strength))
    is_stocky = slenderness < limit * (1 - NOISE)
    scope.fail(is_stocky & (stress <= 0), call.span, "these constants give no positive buckling stress")
    return np.where(is_stocky, stress * section.get("A"), euler)


def _whole_length(case: hand.Case, call: Call) -> Term:
    if length := call.argument("length"):
        return case.term(length)
    return hand.written(case, hand.geometry.length(case, member_of(case.model, call)))


class _Column(NamedTuple):
    """The steps of one call, once its effective length is known."""

    case: hand.Case
    call: Call
    topic: Topic
    at: tuple[str, ...]
    length: Term

    def step(self, what: str, unit: Any, formula: Term, reason: Reason, **how: Any) -> Any:
        return self.case.work.step(self.topic, what, unit, formula, qualifiers=self.at, reason=reason, **how)

    def about_axis(self, rule: str) -> Reason:
        axis = keyword(self.call, "axis")
        return because(f"buckling.{rule}_about", about=Meaning(axis)) if axis else because(f"buckling.{rule}")

    def section(self, name: str) -> Term:
        return hand.section_of(self.case, member_of(self.case.model, self.call)).get(name)

    @property
    def material(self) -> str | None:
        return member_of(self.case.model, self.call).material

    @property
    def rigidity(self) -> tuple[Any, Term]:
        """E and I; or one and their product, where that is stated."""
        case, member = self.case, member_of(self.case.model, self.call)
        moment = _ABOUT[keyword(self.call, "axis")][0]
        if sections.rigidities_of(case.model, member.section) - {"EA", "GJ"}:
            return 1, hand.rigidity(hand.section_of(case, member), member.material, "E", moment)
        return hand.constant(case, member.material, "E"), self.section(moment)

    @property
    def slenderness(self) -> Any:
        radius = self.section(_ABOUT[keyword(self.call, "axis")][1])
        return hand.slenderness_of(
            self.case, self.topic, self.length, radius, self.at, self.about_axis("slenderness")
        )


def _column(case: hand.Case, call: Call) -> _Column:
    work, axis, topic = case.work, keyword(call, "axis"), case.work.topic(Chapter.BUCKLING)
    at = (*[f"{{{axis}}}"] * bool(axis), member_of(case.model, call).name)
    length, reason = _length_steps(case, call)
    free = work.step(topic, "effective_length", work.units.span, length, qualifiers=at, reason=reason)
    work.offer(free, lambda: [Way(K * _whole_length(case, call), "effective_length", K) for K in USUAL_K])
    return _Column(case, call, topic, at, free)


def _slenderness_steps(case: hand.Case, call: Call) -> Term:
    column = _column(case, call)
    formula = column.length / column.section(_ABOUT[keyword(call, "axis")][1])
    step: Term = column.step(
        "slenderness", NO_UNIT, formula, column.about_axis("slenderness"), value=case.value(call)
    )
    return step


def _load_steps(case: hand.Case, call: Call) -> Term:
    column, work, value = _column(case, call), case.work, case.value(call)
    stress, compared = _stocky_stress(column) if _is_inelastic(call) else (None, ())
    if stress:
        formula, reason = stress * column.section("A"), because("quantity", name="buckling_load")
    else:
        formula, reason = _euler(*column.rigidity, column.length), column.about_axis("buckling_load")
    result: Term = column.step(
        "buckling_load", work.units.usual(FORCE), formula, reason, value=value, needs=compared
    )
    if not (case.is_trial or _is_inelastic(call)):
        with suppress(Unexplained):
            slenderness = column.slenderness
            work.shared(
                (slenderness, hand.note_range),
                lambda: hand.note_range(case, column.topic, slenderness, column.material),
            )
    return result


def _stocky_stress(column: _Column) -> tuple[Term | None, tuple[Any, ...]]:
    """The buckling stress below the limit of slenderness, and the steps that decide whether it holds."""
    case, call, slenderness = column.case, column.call, column.slenderness
    stated = {item.name: item.value for item in call.arguments}
    if "johnson" in stated:
        strength, reason = case.term(stated["johnson"]), because("buckling.johnson")
        bound = _johnson_limit(hand.constant(case, column.material, "E"), strength)
        limit = column.step("limit_slenderness", NO_UNIT, bound, because("buckling.johnson_limit"))
        formula = _johnson(slenderness, strength, limit)
    else:
        limit, reason = case.term(stated["limit"]), because("buckling.tetmajer")
        if not is_named(limit):
            limit = column.step("limit_slenderness", NO_UNIT, limit, because("buckling.stated_limit"))
        formula = _tetmajer(slenderness, *map(case.term, items_of(case.model, stated["tetmajer"])))
        if "crushing" in stated:
            cap: Any = case.term(stated["crushing"])
            formula = np.minimum(formula, cap)
    if hand.note_slender(case, column.topic, slenderness, limit):
        return None, (slenderness, limit)
    return column.step("buckling_stress", case.work.units.stress, formula, reason), (slenderness, limit)


def _one_rule(call: Call, types: Mapping[str, Type]) -> str | None:
    if {"tetmajer", "johnson"} <= types.keys():
        return "a stocky column follows either `tetmajer` or `johnson`"
    if "tetmajer" not in types:
        stray = next((name for name in ("limit", "crushing") if name in types), None)
        return stray and f"`{stray}` goes with Tetmajer's line, as in `tetmajer = [310 MPa, 1.14 MPa]`"
    if len(types["tetmajer"].items) not in (2, 3):
        return "`tetmajer` takes [a, b] of a − b·λ, as in `[310 MPa, 1.14 MPa]`, or [a, b, c] to add c·λ²"
    return (
        None
        if "limit" in types
        else "Tetmajer's line needs the slenderness at which it ends, as in `limit = 105`"
    )


def _by_name(name: str, kind: Type, lists: bool = False) -> Parameter:
    return Parameter(name, kind, lists=lists, required=False, by_name=True)


_COLUMN = (
    MEMBER,
    Parameter("K", number(), required=False),
    Parameter("axis", words=("y", "z"), only_words=True, required=False, by_name=True),
    _by_name("length", number(LENGTH)),
)
_AXIS = "about the section's `axis`, or else the weakest. Left out, `K` follows from the supports"
SLENDERNESS = Result(
    "slenderness",
    _COLUMN,
    number(),
    f"The slenderness {_AXIS}.",
    r"\lambda = \frac{K l}{i_{\min}}",
    compute=_slenderness,
    steps=_slenderness_steps,
    meaning=Meaning("slenderness"),
    quantity="slenderness",
    of_many="",
)
BUCKLING_LOAD = Result(
    "buckling_load",
    (
        *_COLUMN,
        _by_name("tetmajer", number(STRESS), lists=True),
        _by_name("limit", number()),
        _by_name("crushing", number(STRESS)),
        _by_name("johnson", number(STRESS)),
    ),
    number(FORCE),
    f"Euler's load {_AXIS}. A stocky column can follow Tetmajer's line or Johnson's parabola.",
    r"F_{cr} = \frac{\pi^2 E I_{\min}}{(K l)^2}",
    objection=_one_rule,
    compute=_load,
    steps=_load_steps,
    meaning=Meaning("buckling_load"),
    quantity="buckling_load",
    of_many="",
    limits="buckling",
)
FUNCTIONS = [SLENDERNESS, BUCKLING_LOAD]
