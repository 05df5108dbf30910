"""What can be told of a formula without its exact value: its size, its dimension, and its unit."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import reduce
from typing import Any

import numpy as np

from strengthlang.algebra.reals import Real, close, fixed
from strengthlang.algebra.terms import ANGLE_FUNCTIONS, Operation, Quantity, Term, evaluate
from strengthlang.dimensions import PURE, Dimension
from strengthlang.units import Unit

# Above the error of a search, far below anything that is printed.
_SAME, _CANCELLED = 1e-7, 1e-9
_LIKE_ITS_OPERANDS = ("+", "neg", "abs", "min", "max")


def gives(formula: Term, value: Real) -> bool:
    """Whether a formula has a value. Where terms cancel, their own size is the measure of what is left."""
    return close(formula.value, value, _SAME) or bool(
        abs(formula.value - value) <= _CANCELLED * size_of(formula)
    )


def size_of(term: Term, value_of: Callable[[Quantity], Any] | None = None) -> Any:
    """What a formula would come to if none of its terms cancelled."""

    def value(part: Term) -> Any:
        return evaluate(part, value_of) if value_of else part.value

    if isinstance(term, Operation):
        sizes = (size_of(operand, value_of) for operand in term.operands)
        if term.name in _LIKE_ITS_OPERANDS:
            return sum(sizes)
        if term.name == "*":
            return math.prod(sizes)
        if term.name == "/":
            return np.divide(next(sizes), abs(value(term.operands[1])))
        if term.name in ("sin", "cos"):
            return 1.0
    return abs(value(term))


def dimension_of(term: Term) -> Dimension:
    if not isinstance(term, Operation):
        return term.unit.dimension if isinstance(term, Quantity) else PURE
    first, *others = term.operands
    match term.name:
        case "*":
            return reduce(Dimension.__mul__, map(dimension_of, term.operands))
        case "/":
            return dimension_of(first) / dimension_of(others[0])
        case "^" | "root":
            return dimension_of(first) ** Fraction(_power(term)).limit_denominator(1000)
    return dimension_of(first) if term.name in _LIKE_ITS_OPERANDS else PURE


def scale(term: Term, unit_of: Callable[[Quantity], Unit]) -> float:
    """The SI value of the unit in which the bare numbers of a formula come out; NaN if they clash."""
    if not isinstance(term, Operation):
        return unit_of(term).factor if isinstance(term, Quantity) else 1.0
    if term.name in ANGLE_FUNCTIONS:
        return 1.0
    scales = [scale(operand, unit_of) for operand in term.operands]
    match term.name:
        case "*":
            return math.prod(scales)
        case "/":
            return scales[0] / scales[1]
        case "^" | "root":
            return math.pow(scales[0], _power(term))
    return scales[0] if all(math.isclose(other, scales[0]) for other in scales) else math.nan


def _power(term: Operation) -> float:
    exponent = fixed(term.operands[1].value)
    return exponent if term.name == "^" else 1 / exponent
