"""Functions of numbers."""

from collections.abc import Callable, Mapping
from fractions import Fraction
from functools import reduce

import numpy as np

from strengthlang.dimensions import LENGTH
from strengthlang.interpreter.builtins.declaration import Builtin, Sense, Written, argument
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.unknowns import settled_number
from strengthlang.language.signatures import Parameter, Signature
from strengthlang.language.syntax import Call, Expression, ListOf, Word
from strengthlang.language.types import ANGLE, Kind, Type, number
from strengthlang.mechanics.arrays import NOISE, Array

# Preferred numbers (ISO 3): R20 is every second of these, and R10 every fourth.
_R40 = (
    *(100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265, 280, 300),
    *(315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950),
)
SERIES = {
    name: np.array([float(f"{size}e{decade}") for decade in range(-8, 1) for size in _R40[::every]])
    for name, every in (("R10", 4), ("R20", 2), ("R40", 1))
}


def _of_one(
    name: str,
    function: Callable[[Array], Array],
    takes: Type | None,
    gives: Type | Callable[[Type], Type],
    doc: str,
    undefined: str = "",
    written: Written | None = None,
) -> Builtin:
    def compute(scope: Scope, call: Call) -> Array:
        x = scope.number(argument(call, "x"))
        return scope.finite(function(x), call.span, undefined or f"`{name}` has no value here", x)

    return Builtin(
        Signature(name, (Parameter("x", takes),), gives, doc), compute, written=written or _by_name(name)
    )


def _by_name(name: str) -> Written:
    return Written(f"{name}(", ")")


def _exact_zeros(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
    """cos 90° is zero, not 6e-17."""
    return lambda x: np.where(np.abs(value := function(x)) < 1e-15 * np.abs(x), 0.0, value)


_sin, _cos = _exact_zeros(np.sin), _exact_zeros(np.cos)


def _inverse(function: Callable[[Array], Array]) -> Callable[[Array], Array]:
    return lambda x: function(np.where(np.abs(np.abs(x) - 1) < 1e-14, np.sign(x), x))


def _root(power: int) -> Callable[[Type], Type]:
    return lambda of: Type(Kind.NUMBER, of.dimension ** Fraction(1, power), of.fits_any, bare=of.bare)


def _same(of: Type) -> Type:
    return of


def _settled_list(scope: Scope, expression: Expression) -> list[Array]:
    """A list's values, or the one value."""
    listed = scope.model.unaliased(expression)
    return [
        settled_number(scope, one) for one in (listed.items if isinstance(listed, ListOf) else (expression,))
    ]


def _extreme(name: str, pick: np.ufunc, doc: str) -> Builtin:
    def compute(scope: Scope, call: Call) -> Array:
        return reduce(pick, (one for item in call.arguments for one in _settled_list(scope, item.value)))

    return Builtin(
        Signature(name, (Parameter("values", lists=True, repeats=True),), _same, doc),
        compute,
        written=_by_name(name),
    )


def _atan2(scope: Scope, call: Call) -> Array:
    return np.arctan2(scope.number(argument(call, "y")), scope.number(argument(call, "x")))


def _rounding(name: str, sign: int) -> Builtin:
    def compute(scope: Scope, call: Call) -> Array:
        x, step = settled_number(scope, argument(call, "x")), argument(call, "step")
        if isinstance(step, Word):
            series = np.concatenate([[np.nan], SERIES[step.word], [np.nan]])
            above = np.searchsorted(SERIES[step.word], x * (1 - sign * NOISE))
            rounded = np.where(x > 0, series[above + (sign > 0)], np.nan)
        elif isinstance(scope.model.unaliased(step), ListOf):
            reaching = (
                np.where(sign * (size - x) >= -NOISE * np.abs(x), sign * size, np.nan)
                for size in _settled_list(scope, step)
            )
            rounded = sign * reduce(np.fmin, reaching)
        else:
            size = settled_number(scope, step)
            scope.fail(size <= 0, step.span, "a step must be greater than zero")
            steps = sign * x / size
            rounded = sign * np.ceil(steps - NOISE * np.abs(steps)) * size + 0.0
        message = f"`{step.span.text}` has no value {'large' if sign > 0 else 'small'} enough"
        return scope.finite(rounded, call.span, message, x)

    def objection(call: Call, types: Mapping[str, Type]) -> str | None:
        if isinstance(call.argument("step"), Word) and types["x"].dimension != LENGTH:
            return f"a preferred series is in millimetres, but this is {types['x']}"
        return None

    way = "up" if sign > 0 else "down"
    doc = f"x rounded {way} to a multiple of a step, a value in a list, or the series R10, R20 or R40 in mm."
    written = Written("⌈", "⌉", step=True) if sign > 0 else Written("⌊", "⌋", step=True)
    parameters = Parameter("x"), Parameter("step", words=tuple(SERIES), lists=True)
    return Builtin(Signature(name, parameters, _same, doc, objection=objection), compute, written=written)


FUNCTIONS = [
    _of_one(
        "sqrt",
        np.sqrt,
        None,
        _root(2),
        "The square root.",
        "this is the square root of a negative number",
        Written("√"),
    ),
    _of_one("cbrt", np.cbrt, None, _root(3), "The cube root.", written=Written("", raised="1/3")),
    _of_one("abs", np.abs, None, _same, "The magnitude.", written=Written("|", "|")).meaning(
        Sense.INHERITED | Sense.MAGNITUDE
    ),
    _extreme("min", np.minimum, "The smallest of the values.").meaning(Sense.INHERITED),
    _extreme("max", np.maximum, "The largest of the values.").meaning(Sense.INHERITED),
    _of_one("sin", _sin, ANGLE, number(), "The sine of an angle."),
    _of_one("cos", _cos, ANGLE, number(), "The cosine of an angle."),
    _of_one(
        "tan",
        lambda x: _sin(x) / _cos(x),
        ANGLE,
        number(),
        "The tangent of an angle.",
        "a right angle has no tangent",
    ),
    _of_one(
        "asin",
        _inverse(np.arcsin),
        number(),
        ANGLE,
        "The angle with this sine.",
        "a sine lies between -1 and 1",
    ),
    _of_one(
        "acos",
        _inverse(np.arccos),
        number(),
        ANGLE,
        "The angle with this cosine.",
        "a cosine lies between -1 and 1",
    ),
    _of_one("atan", np.arctan, number(), ANGLE, "The angle with this tangent."),
    Builtin(
        Signature(
            "atan2", (Parameter("y"), Parameter("x")), ANGLE, "The angle from the x axis to the point (x, y)."
        ),
        _atan2,
        written=_by_name("atan2"),
    ),
    _of_one("exp", np.exp, number(), number(), "e to the power x.", "this is too large to be a number"),
    _of_one(
        "ln", np.log, number(), number(), "The natural logarithm.", "only a positive number has a logarithm"
    ),
    _rounding("round_up", 1),
    _rounding("round_down", -1),
]
