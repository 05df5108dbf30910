"""Products that convert a unit by hand, which the language would then convert again.

`P / (2 * pi * n)` and `phi * 180 / pi` suit bare numbers, but rpm and deg already hold those factors.
"""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from strengthlang.diagnostics import Span, error_at
from strengthlang.dimensions import FORCE, LENGTH, MOMENT, PURE, TIME
from strengthlang.language.model import Model
from strengthlang.language.syntax import Binary, Constant, Expression, Name, Number, walk
from strengthlang.language.types import Type

# Factors of the handbook formulas that link rpm with radians a second, or kW or hp with a torque.
_RPM_FACTORS = {60, 9.55, 9549, 9550, 63025, 63000, 5252}
_DEGREES_IN_A_RADIAN = {57.3, 57.296, 57.2958}
_MADE_FROM_SPEED = (TIME**-1, TIME, MOMENT, MOMENT / TIME, LENGTH / TIME, FORCE)
_BY_HAND = {"deg": "`180 / pi`", "turns": "2π or 60", "%": "`* 100`"}


@dataclass(frozen=True)
class _Product:
    factors: list[tuple[Expression, Type, int]]  # each with 1 above the fraction bar and -1 below

    def numbers(self, *sides: int) -> set[float | None]:
        return {found.constant for _, found, side in self.factors if found.bare and side in sides}

    def has_pi(self, side: int) -> bool:
        return any(
            isinstance(part, Constant) and part.name == "pi" and at == side for part, _, at in self.factors
        )

    def has_pi_of_a_turn(self, side: int) -> bool:
        """Beside a power such as `d^3`, π belongs to a round section."""
        return self.has_pi(side) and not any(
            isinstance(part, Binary) and part.operator == "^" for part, _, _ in self.factors
        )


def with_conversion(node: Binary, result: Type, types: Mapping[Expression, Type]) -> Type:
    """The type of a product, marked if it has become a count of degrees, turns or per cent."""
    product = _Product([(part, types[part], side) for part, side in _factors(node, 1)])
    _refuse_turns_counted_twice(node, product, result)
    above = [found for _, found, side in product.factors if side == 1]
    if any((found.angle or found.percent) and found.constant is not None for found in above):
        return result  # `… * 180 / pi * 1 deg` gives the count its unit
    if product.has_pi(1) and 180 in product.numbers(-1) and any(found.angle for found in above):
        message = "this angle has its unit, so it needs no converting to radians"
        raise error_at(node.span, message, "leave out `pi / 180`")
    counts = _counted(product, result)
    return replace(result, counts=counts, angle=result.angle and counts != "deg")


def _refuse_turns_counted_twice(node: Binary, product: _Product, result: Type) -> None:
    numbers = product.numbers(1, -1)
    for factor, found, side in product.factors if result.dimension in _MADE_FROM_SPEED else ():
        # `pi * n` alone may be the start of `pi * n * d^3`.
        has_pi = product.has_pi_of_a_turn(side) and (result.dimension != TIME**-1 or numbers & {2, 30})
        if found.turns and (has_pi or numbers & _RPM_FACTORS):
            n = factor.span.text
            message = f"`{n}` is in turns, so its 2π and its unit of time are already counted"
            hint = f"`{n}` is the angular speed itself: a torque is `P / {n}`, a rim speed `{n} * d / 2`"
            raise error_at(node.span, message, hint)


def _counted(product: _Product, result: Type) -> str | None:
    above = product.numbers(1)
    to_degrees = (product.has_pi(-1) and 180 in above) or above & _DEGREES_IN_A_RADIAN
    if result.dimension in (PURE, LENGTH**-1) and to_degrees:
        return "deg"
    if result.dimension == TIME**-1 and (product.has_pi_of_a_turn(-1) or above & _RPM_FACTORS):
        return "turns"
    if result.dimension == PURE and 100 in above and not result.bare:
        return "%"
    # A count stays one when it is only scaled.
    others = [found for _, found, _ in product.factors if not found.bare]
    return others[0].counts if len(others) == 1 else None


def refuse_second_conversion(span: Span, counted: Type, other: Type) -> None:
    """Where a value converted by hand meets one that has the unit."""
    if counted.counts and {"deg": other.angle, "turns": other.turns, "%": other.percent}[counted.counts]:
        message = f"this is converted to {counted.counts} by hand, and the unit would convert it again"
        raise error_at(span, message, f"leave out the {_BY_HAND[counted.counts]}")


def _factors(node: Expression, side: int) -> Iterator[tuple[Expression, int]]:
    """Each factor, with 1 above the fraction bar and -1 below."""
    if isinstance(node, Binary) and node.operator in ("*", "/"):
        yield from _factors(node.left, side)
        yield from _factors(node.right, side if node.operator == "*" else -side)
    else:
        yield node, side


def angular_speed(model: Model, quotient: Binary) -> str | None:
    """The name of the ω to write for n in P/n. With n in rpm, P/n by hand would be 9.55 times too small."""
    speed = model.givens.get(quotient.right.name) if isinstance(quotient.right, Name) else None
    if quotient.operator != "/" or not speed or speed.name in model.sought:
        return None
    above = (model.definitions.get(part.name) for part in walk(quotient.left) if isinstance(part, Name))
    rates = [value.type.dimension for value in above if value and value.type.dimension.time]
    literals = (part.unit.dimension for part in walk(quotient.left) if isinstance(part, Number))
    rates += (dimension for dimension in literals if dimension.time)
    index = re.search(r"_(.+)|(\d+)$", speed.name)
    ending = f"_{index[1] or index[2]}" if index else ""
    is_taken = not model.definitions.keys().isdisjoint(
        letter + tail for letter in ("omega", "ω") for tail in (ending, ending.lstrip("_"))
    )
    is_power = len(rates) == 1 and rates[0].force and math.isclose(speed.unit.factor, math.tau / 60)
    return f"omega{ending}" if is_power and not is_taken else None
