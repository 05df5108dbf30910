"""The steps to a column's slenderness and buckling load."""

from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np

from strengthlang.algebra import Meaning, Term, is_named
from strengthlang.algebra.terms import Rule
from strengthlang.dimensions import FORCE
from strengthlang.hand.case import Case
from strengthlang.hand.sections.materials import constant
from strengthlang.hand.sections.properties import rigidity, section_of
from strengthlang.hand.slenderness import note_range, note_slender, slenderness_of
from strengthlang.hand.statics import geometry
from strengthlang.hand.steps import Chapter, Reason, Topic, Unexplained, because
from strengthlang.hand.ways import USUAL_K, Way
from strengthlang.interpreter import sections
from strengthlang.interpreter.arguments import items_of, keyword, member_of
from strengthlang.interpreter.columns import column_for, is_inelastic
from strengthlang.language.syntax import Call
from strengthlang.mechanics.arrays import NOISE
from strengthlang.mechanics.buckling import ABOUT, euler, johnson, johnson_limit, tetmajer
from strengthlang.units import NO_UNIT


def _length_steps(case: Case, call: Call) -> tuple[Term, Reason]:
    """The effective length, and why it is that."""
    member = member_of(case.model, call)
    if (K := call.argument("K")) or call.argument("length"):
        return (case.term(K) if K else 1) * _whole_length(case, call), because("buckling.length")
    column = case.inspect(
        ("column", member.name, keyword(call, "axis")), lambda scope: column_for(scope, call)
    )
    first, *others = (geometry.length(case, part) for part in column.members)
    formula = column.K * geometry.written(case, sum(others, first))
    if column.ends is None:
        return formula, because("buckling.length")
    start, end = (because(f"buckling.{end.fixity}", node=end.node) for end in column.ends)
    return formula, because("buckling.held", first=start, second=end)


def _whole_length(case: Case, call: Call) -> Term:
    if length := call.argument("length"):
        return case.term(length)
    return geometry.written(case, geometry.length(case, member_of(case.model, call)))


class _Column(NamedTuple):
    """The steps of one call, once its effective length is known."""

    case: Case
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
        return section_of(self.case, member_of(self.case.model, self.call)).get(name)

    @property
    def material(self) -> str | None:
        return member_of(self.case.model, self.call).material

    @property
    def rigidity(self) -> tuple[Any, Term]:
        """E and I; or one and their product, where that is stated."""
        case, member = self.case, member_of(self.case.model, self.call)
        moment = ABOUT[keyword(self.call, "axis")][0]
        if sections.rigidities_of(case.model, member.section) - {"EA", "GJ"}:
            return 1, rigidity(section_of(case, member), member.material, "E", moment)
        return constant(case, member.material, "E"), self.section(moment)

    @property
    def slenderness(self) -> Any:
        radius = self.section(ABOUT[keyword(self.call, "axis")][1])
        return slenderness_of(
            self.case, self.topic, self.length, radius, self.at, self.about_axis("slenderness")
        )


def _column(case: Case, call: Call) -> _Column:
    work, axis, topic = case.work, keyword(call, "axis"), case.work.topic(Chapter.BUCKLING)
    at = (*[f"{{{axis}}}"] * bool(axis), member_of(case.model, call).name)
    length, reason = _length_steps(case, call)
    free = work.step(topic, "effective_length", work.units.span, length, qualifiers=at, reason=reason)
    work.offer(free, lambda: [Way(K * _whole_length(case, call), "effective_length", K) for K in USUAL_K])
    return _Column(case, call, topic, at, free)


def slenderness_steps(case: Case, call: Call) -> Term:
    column = _column(case, call)
    formula = column.length / column.section(ABOUT[keyword(call, "axis")][1])
    step: Term = column.step(
        "slenderness", NO_UNIT, formula, column.about_axis("slenderness"), value=case.value(call)
    )
    return step


def load_steps(case: Case, call: Call) -> Term:
    column, work, value = _column(case, call), case.work, case.value(call)
    compared: tuple[Any, ...] = ()
    stress = None
    if is_inelastic(call):
        stocky, limit, reason = _stocky_stress(column)
        compared = column.slenderness, limit
        if not note_slender(case, column.topic, *compared):
            stress = column.step("buckling_stress", work.units.stress, stocky, reason)
    if stress:
        formula, reason = stress * column.section("A"), because("quantity", name="buckling_load")
    else:
        formula, reason = euler(*column.rigidity, column.length), column.about_axis("buckling_load")
    result: Term = column.step(
        "buckling_load", work.units.usual(FORCE), formula, reason, value=value, needs=compared
    )
    if compared:
        work.offer(result, lambda: [_by_own_slenderness(column, stocky, limit)])
    if stress:
        work.offer(result, lambda: [Way(euler(*column.rigidity, column.length), "euler_for_stocky")])
    if not (case.is_trial or compared):
        with suppress(Unexplained):
            slenderness = column.slenderness
            work.shared(
                (slenderness, note_range),
                lambda: note_range(case, column.topic, slenderness, column.material),
            )
    return result


def _by_own_slenderness(column: _Column, stocky: Term, limit: Term) -> Way:
    """A student's own slenderness may lie on the other side of the limit."""
    slenderness, area = column.slenderness, column.section("A")
    elastic = euler(constant(column.case, column.material, "E"), area, slenderness)
    loads = stocky * area, elastic
    return Way(
        Rule(lambda own, end, *load: np.where(own < end * (1 - NOISE), *load), (slenderness, limit, *loads))
    )


def _stocky_stress(column: _Column) -> tuple[Term, Any, Reason]:
    """The buckling stress below the limit of slenderness, that limit, and the rule."""
    case, call, slenderness = column.case, column.call, column.slenderness
    stated = {item.name: item.value for item in call.arguments}
    if "johnson" in stated:
        strength, reason = case.term(stated["johnson"]), because("buckling.johnson")
        bound = johnson_limit(constant(case, column.material, "E"), strength)
        limit = column.step("limit_slenderness", NO_UNIT, bound, because("buckling.johnson_limit"))
        formula = johnson(slenderness, strength, limit)
    else:
        limit, reason = case.term(stated["limit"]), because("buckling.tetmajer")
        if not is_named(limit):
            limit = column.step("limit_slenderness", NO_UNIT, limit, because("buckling.stated_limit"))
        formula = tetmajer(slenderness, *map(case.term, items_of(case.model, stated["tetmajer"])))
        if "crushing" in stated:
            cap: Any = case.term(stated["crushing"])
            formula = np.minimum(formula, cap)
    return formula, limit, reason
