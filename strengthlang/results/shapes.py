"""The functions that make sections: one for each shape that the mechanics declares."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term
from strengthlang.dimensions import LENGTH
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import Builtin, Result
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import section_argument
from strengthlang.language import limits
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call, Constant, ListOf
from strengthlang.language.types import TEXT, Kind, Type, number
from strengthlang.mechanics.arrays import Array
from strengthlang.mechanics.sections import PROFILES, SHAPES, Section, Shape
from strengthlang.results.parameters import SECTION

_NO_PROFILE = 'this is not the name of an IPE, HEA, HEB or UPN profile, such as "IPE 200"'


def _shape(shape: Shape) -> Builtin:
    def compute(scope: Scope, call: Call) -> Section:
        sizes: dict[str, Any] = {str(item.name): scope.evaluate(item.value) for item in call.arguments}
        if shape.given_by == "plates":
            sizes["plates"] = [tuple(scope.evaluate(item.value)) for item in call.arguments]
        elif shape.given_by == "profile":
            scope.fail(is_other := sizes["profile"] >= len(PROFILES), call.span, _NO_PROFILE)
            sizes["profile"] = np.where(is_other, np.nan, sizes["profile"])
        section = shape.build(**sizes)
        for mask, message in section.impossible:
            scope.fail(mask, call.span, f"this section is impossible: {message}")
        return section

    def objection(call: Call, types: Mapping[str, Type]) -> str | None:
        values = [item.value for item in call.arguments]
        if "plates" in types and not all(isinstance(one, ListOf) and len(one.items) == 4 for one in values):
            return "each plate is a list of two corners, `[y1, z1, y2, z2]`"
        if len(values) > limits.PLATES:
            return f"this is more plates than the limit of {limits.PLATES}"
        if "profile" in types and isinstance(values[0], Constant) and values[0].value >= len(PROFILES):
            return _NO_PROFILE
        return shape.check_arguments(set(types))

    parameters = tuple(
        Parameter(
            one.name,
            TEXT if one.name == "profile" else number(LENGTH**one.length_power),
            required=one.required,
            lists=one.name == "plates",
            repeats=one.name == "plates",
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
FUNCTIONS = [*map(_shape, SHAPES.values()), FIRST_MOMENT]
