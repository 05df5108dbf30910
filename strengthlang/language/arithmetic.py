"""The dimensions of products and powers."""

import math
from collections.abc import Callable
from fractions import Fraction

from strengthlang.diagnostics import error_at
from strengthlang.dimensions import PURE
from strengthlang.language import limits
from strengthlang.language.syntax import Binary
from strengthlang.language.types import Kind, Type

_FOLD: dict[str, Callable[[float, float], float]] = {
    "+": lambda a, b: a + b,
    "-": lambda a, b: a - b,
    "*": lambda a, b: a * b,
    "/": lambda a, b: a / b,
    "^": math.pow,
}


def folded(node: Binary, left: Type, right: Type) -> float | None:
    if left.constant is None or right.constant is None:
        return None
    if node.operator == "/" and right.constant == 0:
        raise error_at(node.right.span, "this divides by zero")
    try:
        value = _FOLD[node.operator](left.constant, right.constant)
    except (OverflowError, ValueError):
        value = math.nan
    if not math.isfinite(value):
        raise error_at(node.span, "this has no value that a number can hold")
    return value


def product_type(node: Binary, left: Type, right: Type) -> Type:
    divides = node.operator == "/"
    dimension = left.dimension / right.dimension if divides else left.dimension * right.dimension
    scales_left = right.dimension == PURE and not right.angle
    scales_right = left.dimension == PURE and not left.angle and not divides
    return Type(
        Kind.NUMBER,
        dimension,
        fits_any=left.fits_any or (right.fits_any and not divides),
        angle=(left.angle and scales_left) or (right.angle and scales_right),
        turns=(left.turns and scales_left) or (right.turns and scales_right),
        bare=left.bare and right.bare,
        constant=folded(node, left, right),
    )


def power_type(node: Binary, base: Type, exponent: Type) -> Type:
    if exponent.dimension != PURE:
        raise error_at(node.right.span, f"this is {exponent}, but an exponent is a pure number")
    power = exponent.constant
    if power is not None and abs(power) > limits.EXPONENT:
        raise error_at(node.right.span, f"this exponent is beyond the limit of {limits.EXPONENT}")
    constant = folded(node, base, exponent)
    if base.dimension == PURE:
        return Type(Kind.NUMBER, bare=base.bare and exponent.bare, constant=constant)
    if power is None:
        message = f"the power of {base} must be a plain number, so that its dimension is known"
        raise error_at(node.right.span, message)
    fraction = Fraction(power).limit_denominator(12)
    if abs(fraction - power) > 1e-9:
        hint = f"write `^({fraction})`" if abs(fraction - power) < 0.01 else "divide by its unit first"
        raise error_at(
            node.right.span, f"{base} can be raised only to a whole number or a simple fraction", hint
        )
    dimension = base.dimension**fraction
    if max(abs(float(power)) for power in vars(dimension).values()) > limits.EXPONENT:
        raise error_at(node.span, f"the exponent of this unit is beyond the limit of {limits.EXPONENT}")
    return Type(Kind.NUMBER, dimension, constant=constant)
