"""Units converted by hand with a typed number, which the language then converts again.

The checker refuses `2 * pi * n` and `180 / pi`. These are the same with 3.14, 6.28 or a named factor.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeGuard

from strengthlang.dimensions import FORCE, LENGTH, MOMENT, PURE, STRESS, TIME
from strengthlang.doubts.occurrences import occurrences
from strengthlang.doubts.suspicion import Suspicion
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import is_call
from strengthlang.language.model import Model
from strengthlang.language.syntax import Binary, Comparison, Expression, Name, Number, Unary
from strengthlang.language.types import Type, number
from strengthlang.results.mathematics import ABS

# Between turns and radians, minutes and seconds; and the handbooks' factors for kW, PS and hp.
_OF_HANDBOOKS = (9549.3, 9.5493e6, 955, 159.15, 716.2, 7024, 7121, 71620, 974, 97400, 5252, 63025)
_OF_TURNS = (2 * math.pi, 30 / math.pi, 60, *_OF_HANDBOOKS)
_OF_DEGREES = (180 / math.pi,)
_OF_PREFIXES = (1e3, 1e6, 1e9)
_MOST_FACTORS = 40  # names that each use the one before twice would give a product without end


@dataclass(frozen=True)
class _Product:
    """Each factor has 1 above the fraction bar and -1 below."""

    numbers: list[tuple[float, int]]
    quantities: list[tuple[Expression, Type, int]]

    @property
    def coefficient(self) -> float:
        return math.prod(value**side for value, side in self.numbers)

    def has(self, factors: tuple[float, ...], *sides: int) -> bool:
        """Whether one number, or all of them together, is such a factor on one of these sides."""
        return any(
            math.isclose(value**side, factor**wanted, rel_tol=3e-3)
            for value, side in (*self.numbers, (self.coefficient, 1))
            for factor in factors
            for wanted in sides
        )

    def pis(self, side: int) -> int:
        values = [value for value, at in self.numbers if at == side]
        return sum(math.isclose(value, math.pi, rel_tol=3e-3) for value in values) + (
            (22, side) in self.numbers and (7, -side) in self.numbers
        )

    @property
    def pis_of_section(self) -> int:
        """Beside a stress or a power of a length, one π belongs to a round section."""
        dimensions = (kind.dimension for _, kind, _ in self.quantities)
        length = sum(abs(float(dimension.length)) for dimension in dimensions if not dimension.force)
        return int(length > 1 or any(kind.dimension == STRESS for _, kind, _ in self.quantities))


def converted_twice(model: Model) -> Iterator[Suspicion]:
    parts = dict.fromkeys(found.part for found in occurrences(model))
    inner = {side for part in parts if _is_product(part) for side in (part.left, part.right)}
    said: set[Expression] = set()
    for part in reversed(parts):
        if _is_product(part) and part not in inner and _is_new(model, part, said):
            for message, hint in _faults(_product(model, part), model.types.get(part, number())):
                said.add(part)
                yield Suspicion(message, part.span, hint)
    for part, unit in _meetings(model, parts):
        if _is_new(model, part, said) and (counted := _counted(_product(model, part), unit)):
            said.add(part)
            message = f"this is converted to {counted} by hand, and the unit converts it again"
            yield Suspicion(message, part.span, "leave out the factor: the unit does the converting")


def _is_new(model: Model, part: Expression, said: set[Expression]) -> bool:
    return not said or said.isdisjoint(model.reached(part))


def _meetings(model: Model, parts: dict[Expression, None]) -> Iterator[tuple[Expression, Type]]:
    """Each expression that is shown in a unit or compared with a quantity, and the type of that."""
    for definition in model.definitions.values():
        if definition.expression in parts:
            yield definition.expression, definition.type
    for part in parts:
        if isinstance(part, Comparison) and {part.left, part.right} <= model.types.keys():
            yield from ((part.left, model.types[part.right]), (part.right, model.types[part.left]))


def _faults(product: _Product, result: Type) -> Iterator[tuple[str, str]]:
    for factor, kind, side in product.quantities:
        n = factor.span.text
        if kind.turns and kind.dimension == TIME**-1 and _counts_turns(product, side, result):
            hint = f"`{n}` is the angular speed itself: a torque is `P / {n}`, a rim speed `{n} * d / 2`"
            yield f"`{n}` is in turns, so its 2π and its unit of time are counted twice here", hint
            return
        if kind.angle and side == 1 and not isinstance(factor, Number) and _counts_degrees(product, -1):
            yield f"`{n}` has its unit, so it needs no converting to radians", "leave out the factor"
            return
    if _converts_prefix(product, result):
        yield (
            "this looks like a conversion of units by hand, but every value has its unit",
            ("leave out the power of ten, and put the unit that you want in the `ask`"),
        )


def _counts_turns(product: _Product, side: int, result: Type) -> bool:
    # `pi * n` alone may be the start of `pi * n * d^3`.
    is_open = result.dimension == TIME**-1 and len(product.numbers) == 1
    return product.has(_OF_TURNS, 1, -1) or (product.pis(side) > product.pis_of_section and not is_open)


def _counts_degrees(product: _Product, side: int) -> bool:
    return product.has(_OF_DEGREES, side) or ((180, side) in product.numbers and product.pis(-side) > 0)


def _converts_prefix(product: _Product, result: Type) -> bool:
    """`l / 1000` is a limit and `F * l / 1000` an imperfection, but `F * 1000 / A` is a habit."""
    quantities = [factor for factor, kind, _ in product.quantities if kind.dimension != PURE]
    if len(quantities) < 2 or any(isinstance(factor, Number) for factor in quantities):
        return False
    sides = (1, -1) if result.dimension in (STRESS, FORCE, MOMENT / TIME) else (1,)
    return result.dimension in (STRESS, FORCE, MOMENT, MOMENT / TIME, LENGTH, LENGTH**3) and any(
        value in _OF_PREFIXES and side in sides for value, side in product.numbers
    )


def _counted(product: _Product, unit: Type) -> str | None:
    if any(isinstance(factor, Number) and kind.angle for factor, kind, _ in product.quantities):
        return None  # `… * 180 / 3.14 * 1 deg` gives the count its unit
    if unit.angle and not unit.turns and product.quantities and _counts_degrees(product, 1):
        return "deg"
    has_turn = product.has(_OF_TURNS, 1, -1) or product.pis(-1) > product.pis_of_section
    return "turns" if unit.turns and unit.dimension == TIME**-1 and product.quantities and has_turn else None


def _is_product(part: Expression) -> TypeGuard[Binary]:
    return isinstance(part, Binary) and part.operator in ("*", "/")


def _product(model: Model, expression: Expression) -> _Product:
    """The factors, through signs and through the names of plain numbers, speeds and angles."""
    product, waiting = _Product([], []), [(expression, 1)]
    while waiting and len(product.numbers) + len(product.quantities) < _MOST_FACTORS:
        part, side = waiting.pop()
        kind, named = model.types.get(part, number()), model.unaliased(part)
        value = model.types.get(named, kind).constant
        is_open = part is named or kind.dimension in (PURE, TIME**-1, LENGTH**-1)
        if _is_product(named) and is_open:
            waiting += (named.left, side), (named.right, side if named.operator == "*" else -side)
        elif isinstance(named, Unary) and is_open:
            waiting.append((named.operand, side))
        elif is_call(named, ABS) and is_open:
            waiting.append((argument(named, "x"), side))
        elif value and kind.dimension == PURE and not kind.angle and not _is_datum(model, part, value):
            product.numbers.append((abs(value), side))
        else:
            product.quantities.append((part, kind, side))
    return product


def _is_datum(model: Model, part: Expression, value: float) -> bool:
    """A given is a datum, such as 60 teeth, unless it never varies and is π or a handbook's factor."""
    if not (isinstance(part, Name) and part.name in model.givens):
        return False
    is_factor = any(math.isclose(value, factor, rel_tol=1e-3) for factor in (math.pi, *_OF_TURNS))
    return part.name in model.varied or value == 60 or not is_factor
