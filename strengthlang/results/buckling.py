"""Slenderness, and the buckling load by Euler, Tetmajer or Johnson."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, LENGTH, STRESS
from strengthlang.interpreter import sections
from strengthlang.interpreter.arguments import keyword, member_of, optional_number
from strengthlang.interpreter.builtin import Result
from strengthlang.interpreter.columns import column_for, is_inelastic
from strengthlang.interpreter.frames import is_skew, length_of
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.scope import Scope
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import Type, number
from strengthlang.mechanics.arrays import NOISE, ONE, Array
from strengthlang.mechanics.buckling import ABOUT, euler, johnson, johnson_limit, tetmajer
from strengthlang.results.parameters import MEMBER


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


def _slenderness(scope: Scope, call: Call) -> Array:
    length, section = _effective_length(scope, call), sections.section_of(scope, member_of(scope.model, call))
    return length / section.get(ABOUT[keyword(call, "axis")][1])


def _load(scope: Scope, call: Call) -> Array:
    length, member = _effective_length(scope, call), member_of(scope.model, call)
    section, material = sections.section_of(scope, member), MaterialOf(scope, member.material)
    moment = ABOUT[keyword(call, "axis")][0]
    stated = sections.stated_rigidity(scope, member.section, f"E{moment}")
    E, I = (material.get("E"), section.get(moment)) if stated is None else (ONE, stated)
    elastic: Array = euler(E, I, length)
    if not is_inelastic(call):
        return elastic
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
            tetmajer(slenderness, *factors), optional_number(scope, call, "crushing", ONE * np.inf)
        )
    else:
        strength = optional_number(scope, call, "johnson", ONE)
        scope.fail(strength <= 0, call.span, "`johnson` is the yield stress, and must be greater than zero")
        stress = johnson(slenderness, strength, limit := johnson_limit(material.get("E"), strength))
    is_stocky = slenderness < limit * (1 - NOISE)
    scope.fail(is_stocky & (stress <= 0), call.span, "these constants give no positive buckling stress")
    return np.where(is_stocky, stress * section.get("A"), elastic)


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
    steps=lambda case, call: hand.slenderness_steps(case, call),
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
    steps=lambda case, call: hand.load_steps(case, call),
    meaning=Meaning("buckling_load"),
    quantity="buckling_load",
    of_many="",
    limits="buckling",
)
FUNCTIONS = [SLENDERNESS, BUCKLING_LOAD]
