"""The functions that make sections: one for each shape that the mechanics declares."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, LENGTH
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import Builtin, Result
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import section_argument
from strengthlang.language import limits
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call, Constant, ListOf
from strengthlang.language.types import TEXT, Kind, Type, number
from strengthlang.mechanics.arrays import Array
from strengthlang.mechanics.sections import SHAPES, Section, Shape, Unsupported
from strengthlang.mechanics.sections.batch import Fault
from strengthlang.mechanics.sections.profiles import catalogue_for
from strengthlang.results.parameters import SECTION

_BY_BORE = "`d` is the outer diameter: with a bore and a wall, write `d = bore + 2 * t, t = t`"
_NO_PROFILE = (
    'this is not the name of a listed profile, such as "IPE 200", "W12x26", "L 50x50x5" or "RHS 100x50x4"'
)


def profile_in(scope: Scope, call: Call) -> Array:
    codes = scope.number(argument(call, "profile"))
    scope.fail(is_other := codes >= len(scope.model.catalogue.profiles), call.span, _NO_PROFILE)
    return np.where(is_other, np.nan, codes)


def unlisted(call: Call) -> str | None:
    text = call.argument("profile")
    is_other = isinstance(text, Constant) and catalogue_for([text.name]).find(text.name) is None
    return _NO_PROFILE if is_other else None


def refuse(scope: Scope, call: Call, faults: Iterable[Fault]) -> None:
    for mask, message in faults:
        scope.fail(mask, call.span, f"this section is impossible: {message}")


def _shape(shape: Shape) -> Builtin:
    def compute(scope: Scope, call: Call) -> Section:
        sizes: dict[str, Any] = {str(item.name): scope.evaluate(item.value) for item in call.arguments}
        if shape.given_by == "plates":
            sizes["plates"] = [tuple(scope.evaluate(item.value)) for item in call.arguments]
        elif shape.given_by == "profile":
            sizes = {"profile": profile_in(scope, call), "catalogue": scope.model.catalogue}
        try:
            section = shape.build(**sizes)
        except Unsupported as unsupported:
            raise error_at(call.span, str(unsupported)) from None
        refuse(scope, call, section.impossible)
        return section

    def objection(call: Call, types: Mapping[str, Type]) -> str | None:
        values = [item.value for item in call.arguments]
        if "plates" in types and not all(isinstance(one, ListOf) and len(one.items) == 4 for one in values):
            return "each plate is a list of two corners, `[y1, z1, y2, z2]`"
        if len(values) > limits.PLATES:
            return f"this is more plates than the limit of {limits.PLATES}"
        if "EI" in types and types.keys() & {"EIy", "EIz"}:
            return "`EI` holds about both axes: give it, or else `EIy` and `EIz`"
        return unlisted(call) or shape.check_arguments(set(types))

    parameters = tuple(
        Parameter(
            one.name,
            TEXT if one.name == "profile" else number(LENGTH**one.length_power * FORCE**one.force_power),
            required=one.required,
            lists=one.name == "plates",
            repeats=one.name == "plates",
            if_missing=_BY_BORE if one.name == "d" and "bore" in shape.closed_forms else None,
        )
        for one in shape.parameters
    )
    return Builtin(
        shape.name, parameters, Type(Kind.SECTION), shape.doc, None, objection, compute=compute, shape=shape
    )


def _first_moment(scope: Scope, call: Call) -> Array:
    section = section_argument(scope, argument(call, "section"))
    with section.explaining():
        return section.shape.first_moment(scope.number(argument(call, "y")))


def _first_moment_steps(case: hand.Case, call: Call) -> Term:
    return hand.first_moment(
        hand.section_for(case, argument(call, "section")), case.term(argument(call, "y"))
    )


FIRST_MOMENT = Result(
    "first_moment",
    (SECTION, Parameter("y", number(LENGTH))),
    number(LENGTH**3),
    "The first moment of area, about the z axis, of the part of a section above y.",
    r"S = \int_{A'} y \, dA",
    compute=_first_moment,
    steps=_first_moment_steps,
    meaning=Meaning("first_moment"),
    quantity="first_moment",
    of_many="",
)
FUNCTIONS = [*(_shape(shape) for shape in SHAPES.values() if shape.given_by != "parts"), FIRST_MOMENT]
