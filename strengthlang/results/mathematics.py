"""Functions of numbers."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce
from typing import Any

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Term, apply
from strengthlang.dimensions import LENGTH
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import Builtin, Sense, Written
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.series import SERIES, to_list, to_series, to_step
from strengthlang.interpreter.stand_ins import settled_number
from strengthlang.language.model import Model
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call, Expression, ListOf, Word
from strengthlang.language.types import ANGLE, Kind, Type, number
from strengthlang.mechanics.arrays import Array


def _of_one(
    name: str,
    function: Callable[[Any], Any],
    takes: Type | None,
    gives: Type | Callable[[Type], Type],
    doc: str,
    undefined: str = "",
    **traits: Any,
) -> Builtin:
    def compute(scope: Scope, call: Call) -> Array:
        x = scope.number(argument(call, "x"))
        return scope.finite(
            _EXACT.get(function, function)(x), call.span, undefined or f"`{name}` has no value here", x
        )

    def steps(case: hand.Case, call: Call) -> Any:
        return function(case.term(argument(call, "x")))

    traits = {"written": _by_name(name), **traits}
    return Builtin(name, (Parameter("x", takes),), gives, doc, compute=compute, steps=steps, **traits)


def _arc(name: str, function: np.ufunc, ratio: str, undefined: str = "") -> Builtin:
    doc = f"The angle with this {ratio}."
    return _of_one(name, function, _PURE, ANGLE, doc, undefined, spelt=function.__name__)


def _by_name(name: str) -> Written:
    return Written(f"{name}(", ")")


def _exact_zeros(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
    """cos 90° is zero, not 6e-17."""
    return lambda x: np.where(np.abs(value := function(x)) < 1e-15 * np.abs(x), 0.0, value)


_sin, _cos = _exact_zeros(np.sin), _exact_zeros(np.cos)


def _inverse(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
    return lambda x: function(np.where(np.abs(np.abs(x) - 1) < 1e-14, np.sign(x), x))


# On arrays these keep the angles that are exact on paper exact.
_EXACT: dict[object, Callable[[Array], Array]] = {
    np.sin: _sin,
    np.cos: _cos,
    np.tan: lambda x: _sin(x) / _cos(x),
    np.arcsin: _inverse(np.arcsin),
    np.arccos: _inverse(np.arccos),
}


def _root(power: int) -> Callable[[Type], Type]:
    return lambda of: Type(Kind.NUMBER, of.dimension ** Fraction(1, power), of.fits_any, bare=of.bare)


def _same(of: Type) -> Type:
    return of


def listed_values(model: Model, *expressions: Expression) -> list[Expression]:
    """The values, with those of any list among them."""
    return [item for value in expressions for item in getattr(model.unaliased(value), "items", (value,))]


def _extreme(name: str, way: int, doc: str) -> Builtin:
    def compute(scope: Scope, call: Call) -> Array:
        values = listed_values(scope.model, *(item.value for item in call.arguments))
        return reduce(
            np.maximum if way > 0 else np.minimum, (settled_number(scope, value) for value in values)
        )

    def steps(case: hand.Case, call: Call) -> Term:
        terms = list(map(case.term, listed_values(case.model, *(item.value for item in call.arguments))))
        return apply(name, *terms) if terms[1:] else terms[0]

    parameters, written = (Parameter("values", lists=True, repeats=True),), _by_name(name)
    return Builtin(
        name,
        parameters,
        _same,
        doc,
        picks=way,
        compute=compute,
        steps=steps,
        written=written,
        sense=Sense.INHERITED,
    )


def _rounding(name: str, sign: int) -> Builtin:
    def compute(scope: Scope, call: Call) -> Array:
        x, step = settled_number(scope, argument(call, "x")), argument(call, "step")
        if isinstance(step, Word):
            rounded = to_series(step.word, sign, x)
        elif isinstance(scope.model.unaliased(step), ListOf):
            sizes = (settled_number(scope, size) for size in listed_values(scope.model, step))
            rounded = to_list(sign, x, *sizes)
        else:
            size = settled_number(scope, step)
            scope.fail(size <= 0, step.span, "a step must be greater than zero")
            rounded = to_step(sign, x, size)
        message = f"`{step.span.text}` has no value {'large' if sign > 0 else 'small'} enough"
        return scope.finite(rounded, call.span, message, x)

    def steps(case: hand.Case, call: Call) -> Term:
        return hand.adopted(case, call)

    def objection(call: Call, types: Mapping[str, Type]) -> str | None:
        if isinstance(call.argument("step"), Word) and types["x"].dimension != LENGTH:
            return f"a preferred series is in millimetres, but this is {types['x']}"
        return None

    way = "up" if sign > 0 else "down"
    doc = f"x rounded {way} to a multiple of a step, a value in a list, or the series R10, R20 or R40 in mm."
    written = Written("⌈", "⌉", step=True) if sign > 0 else Written("⌊", "⌋", step=True)
    parameters = Parameter("x"), Parameter("step", words=tuple(SERIES), lists=True)
    return Builtin(
        name, parameters, _same, doc, None, objection, sign, compute=compute, steps=steps, written=written
    )


_PURE = number()
ABS = _of_one(
    "abs",
    np.abs,
    None,
    _same,
    "The magnitude.",
    written=Written("|", "|"),
    sense=Sense.INHERITED | Sense.MAGNITUDE,
    drops_sign=True,
)
SQRT = _of_one(
    "sqrt",
    np.sqrt,
    None,
    _root(2),
    "The square root.",
    "this is the square root of a negative number",
    written=Written("√"),
)
SIN = _of_one("sin", np.sin, ANGLE, _PURE, "The sine of an angle.")
COS = _of_one("cos", np.cos, ANGLE, _PURE, "The cosine of an angle.")
TAN = _of_one("tan", np.tan, ANGLE, _PURE, "The tangent of an angle.", "a right angle has no tangent")
ROUND_UP, ROUND_DOWN = _rounding("round_up", 1), _rounding("round_down", -1)
FUNCTIONS = [
    SQRT,
    _of_one("cbrt", np.cbrt, None, _root(3), "The cube root.", written=Written("", raised="1/3")),
    ABS,
    _extreme("min", -1, "The smallest of the values."),
    _extreme("max", 1, "The largest of the values."),
    *(SIN, COS, TAN),
    _arc("asin", np.arcsin, "sine", "a sine lies between -1 and 1"),
    _arc("acos", np.arccos, "cosine", "a cosine lies between -1 and 1"),
    _arc("atan", np.arctan, "tangent"),
    Builtin(
        "atan2",
        (Parameter("y"), Parameter("x")),
        ANGLE,
        "The angle from the x axis to the point (x, y).",
        compute=lambda scope, call: np.arctan2(*(scope.number(argument(call, name)) for name in "yx")),
        steps=lambda case, call: apply("atan2", *(case.term(argument(call, name)) for name in "yx")),
        written=_by_name("atan2"),
        spelt="arctan2",
    ),
    _of_one("exp", np.exp, _PURE, _PURE, "e to the power x.", "this is too large to be a number"),
    _of_one("ln", np.log, _PURE, _PURE, "The natural logarithm.", "only a positive number has a logarithm"),
    ROUND_UP,
    ROUND_DOWN,
]
