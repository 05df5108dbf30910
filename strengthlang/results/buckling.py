"""Slenderness and Euler's load."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from strengthlang import hand
from strengthlang.algebra import ONE, Meaning, Term
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, PURE, Dimension
from strengthlang.hand.steps import Chapter, Reason, Unexplained, because
from strengthlang.hand.ways import USUAL_K, Way
from strengthlang.interpreter import sections
from strengthlang.interpreter.arguments import member_of
from strengthlang.interpreter.builtin import Result
from strengthlang.interpreter.columns import column_of
from strengthlang.interpreter.frames import length_of
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.scope import Scope
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import number
from strengthlang.mechanics.arrays import Array
from strengthlang.results.parameters import MEMBER

# From the effective length, and what gives a constant of the material or a property of the section.
Form = Callable[[Any, Callable[[str], Any], Callable[[str], Any]], Any]


def _effective_length(scope: Scope, call: Call) -> Array:
    member, stated = member_of(scope.model, call), call.argument("K")
    if member.kind == "rigid":
        raise error_at(call.span, f"`{member.name}` is rigid, so it does not buckle")
    if member.arc:
        raise error_at(
            call.span, f"`{member.name}` is an arc, and only a straight member has a buckling load"
        )
    if stated is None:
        column = column_of(scope, member)
        return column.K * column.length(scope)
    K = scope.number(stated)
    scope.fail(K <= 0, call.span, "`K` must be greater than zero")
    return K * length_of(scope, member)


def _length_steps(case: hand.Case, call: Call) -> tuple[Term, Reason]:
    """The effective length, and why it is that."""
    member = member_of(case.model, call)
    if K := call.argument("K"):
        length = hand.written(case, hand.geometry.length(case, member))
        return case.term(K) * length, because("buckling.length")
    column = case.inspect(("column", member.name), lambda scope: column_of(scope, member))
    first, *others = (hand.geometry.length(case, part) for part in column.members)
    formula = column.K * hand.written(case, sum(others, first))
    if column.ends is None:
        return formula, because("buckling.length")
    start, end = (because(f"buckling.{end.fixity}", node=end.node) for end in column.ends)
    return formula, because("buckling.held", first=start, second=end)


def _of_column(
    name: str, form: Form, dimension: Dimension, doc: str, formula: str, limits: str = ""
) -> Result:
    def compute(scope: Scope, call: Call) -> Any:
        length, member = _effective_length(scope, call), member_of(scope.model, call)
        section = sections.section_of(scope, member)
        if limits and (stated := sections.stated_rigidity(scope, member.section, "EI2")) is not None:
            return form(length, lambda key: 1.0, lambda key: stated)
        return form(length, MaterialOf(scope, member.material).get, lambda key: section.get(key))

    def steps(case: hand.Case, call: Call) -> Term:
        work, member = case.work, member_of(case.model, call)
        section, topic, at = hand.section_of(case, member), work.topic(Chapter.BUCKLING), (member.name,)
        length, reason = _length_steps(case, call)
        free = work.step(topic, "effective_length", work.units.span, length, qualifiers=at, reason=reason)
        if limits and sections.rigidities_of(case.model, member.section) - {"EA", "GJ"}:
            term = form(free, lambda key: ONE, lambda key: hand.rigidity(section, member.material, "E", key))
        else:
            term = form(free, lambda key: hand.constant(case, member.material, key), section.get)
        unit, reason = work.units.usual(dimension), because(f"buckling.{name}")
        whole = hand.geometry.written(case, hand.geometry.length(case, member))
        work.offer(free, lambda: [Way(K * whole, "effective_length", K) for K in USUAL_K])
        result = work.step(topic, name, unit, term, value=case.value(call), qualifiers=at, reason=reason)
        if limits and not case.is_trial:
            with suppress(Unexplained):
                slenderness = hand.slenderness_of(case, topic, free, section, at)
                work.shared(
                    (slenderness, hand.note_range),
                    lambda: hand.note_range(case, topic, slenderness, member.material),
                )
        return result

    return Result(
        name,
        (MEMBER, Parameter("K", number(), required=False)),
        number(dimension),
        f"{doc} about the weakest axis. Left out, `K` follows from the supports.",
        formula,
        compute=compute,
        steps=steps,
        meaning=Meaning(name),
        quantity=name,
        of_many="",
        limits=limits,
    )


SLENDERNESS = _of_column(
    "slenderness",
    lambda length, material, section: length / section("i_min"),
    PURE,
    "The slenderness",
    r"\lambda = \frac{K l}{i_{\min}}",
)
BUCKLING_LOAD = _of_column(
    "buckling_load",
    lambda length, material, section: np.pi**2 * material("E") * section("I2") / length**2,
    FORCE,
    "Euler's load",
    r"F_{cr} = \frac{\pi^2 E I_{\min}}{(K l)^2}",
    "buckling",
)
FUNCTIONS = [SLENDERNESS, BUCKLING_LOAD]
