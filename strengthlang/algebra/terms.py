"""Formulas that can be printed in symbols, printed in numbers, and worked out from any other numbers."""

import math
import operator
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import Any

import numpy as np

from strengthlang.algebra.reals import Real, Varying, fixed
from strengthlang.units import NO_UNIT, Unit


@dataclass(frozen=True)
class Meaning:
    """What a quantity is, such as `effective_length`. A notation has the symbol for it.

    An index is a node, a member or a number; in braces it is an axis or a word that the notation supplies.
    """

    name: str
    indices: tuple[str, ...] = ()
    is_authored: bool = False  # the name is the author's own, and is its own symbol
    of_unit_load: bool = False
    times: "Meaning | None" = None  # for a product with a symbol of its own, such as I·u

    def indexed(self, *indices: str) -> "Meaning":
        return replace(self, indices=(*self.indices, *filter(None, indices)))


def meaning(name: str, *indices: str) -> Meaning:
    return Meaning(name, tuple(filter(None, indices)))


def authored(name: str) -> Meaning:
    return Meaning(name, is_authored=True)


NAMELESS = Meaning("")


class Term:
    """Arithmetic on terms builds a formula, less the factors of one and the terms of zero.

    So do numpy's functions, which lets a closed form be written once for arrays and terms alike.
    """

    value: Real  # in SI units

    @property
    def quantities(self) -> tuple["Quantity", ...]:
        return ()

    def __add__(self, other: "Term | float") -> "Term":
        return total((self, as_term(other)))

    def __radd__(self, other: float) -> "Term":
        return total((as_term(other), self))

    def __sub__(self, other: "Term | float") -> "Term":
        return total((self, -as_term(other)))

    def __rsub__(self, other: float) -> "Term":
        return total((as_term(other), -self))

    def __mul__(self, other: "Term | float") -> "Term":
        return product((self, as_term(other)))

    def __rmul__(self, other: float) -> "Term":
        return product((as_term(other), self))

    def __truediv__(self, other: "Term | float") -> "Term":
        (sign, above), (other_sign, below) = signed(self), signed(as_term(other))
        if is_plain(above) and above == below:
            above = below = ONE
        quotient = above if is_number(above, 0) or is_number(below, 1) else apply("/", above, below)
        return quotient if sign == other_sign else -quotient

    def __rtruediv__(self, other: float) -> "Term":
        return as_term(other) / self

    def __pow__(self, power: "Term | float") -> "Term":
        exponent = as_term(power)
        if is_number(exponent, 1) or is_number(self, 1) or (fixed(exponent.value) > 0 and is_number(self, 0)):
            return self
        base = operands(signed(self)[1], "abs")[0] if is_number(exponent, 2) else self
        return base if is_number(base, 1) else apply("^", base, exponent)

    def __neg__(self) -> "Term":
        sign, rest = signed(self)
        return rest if sign < 0 or is_number(self, 0) else apply("neg", self)

    def __array_ufunc__(self, function: np.ufunc, method: str, /, *inputs: Any, **options: Any) -> "Term":
        terms = map(as_term, inputs)
        return _BUILDERS[function](*terms) if function in _BUILDERS else apply(_NAMES[function], *terms)


@dataclass(frozen=True)
class Number(Term):
    """A pure number that belongs to the formula itself."""

    value: float


@dataclass(frozen=True, eq=False)
class Quantity(Term):
    """A datum or the result of a step. Without a meaning it is written as its value, in formulas too."""

    value: Real
    unit: Unit
    meaning: Meaning | None = None
    qualifiers: tuple[str, ...] = ()  # further indices, used where the symbol alone is ambiguous
    words: Sequence[str] = ()  # for a value that is the code of a profile or a theory

    @property
    def quantities(self) -> tuple["Quantity", ...]:
        return (self,)


class Operation(Term):
    def __init__(self, name: str, operands: tuple[Term, ...]) -> None:
        self.name, self.operands = name, operands
        self.value = _worked_out(name, [operand.value for operand in operands])

    @cached_property
    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(dict.fromkeys([part for part in parts(self) if isinstance(part, Quantity)]))


class Rule(Operation):
    """An operation, or any function of arrays, that is only ever evaluated. It has no value of its own."""

    def __init__(self, name: "str | Callable[..., Any]", operands: tuple[Term, ...]) -> None:
        self.name, self.operands = name, operands  # type: ignore[assignment]


ZERO, ONE, PI = Number(0), Number(1), Number(math.pi)
ANGLE_FUNCTIONS = {"sin": np.sin, "cos": np.cos, "tan": np.tan}
INVERSE_FUNCTIONS = {"asin": np.arcsin, "acos": np.arccos, "atan": np.arctan, "atan2": np.arctan2}
_NAMED: dict[str, Any] = {"exp": np.exp, "ln": np.log, **ANGLE_FUNCTIONS, **INVERSE_FUNCTIONS}
_NAMES = {function: name for name, function in _NAMED.items()}
_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "+": lambda first, *others: sum(others, first),
    "*": lambda first, *others: math.prod(others, start=first),
    "/": operator.truediv,
    "^": np.power,
    "neg": operator.neg,
    "root": lambda x, order: np.cbrt(x) if order == 3 else np.power(x, 1 / order),
    "abs": abs,
    "min": lambda *options: reduce(np.minimum, options),
    "max": lambda *options: reduce(np.maximum, options),
    # These stand only in general formulas, which are printed and never worked out.
    **dict.fromkeys(("integral", "sum", "partial", "derivative", "macaulay"), lambda *_: 1.0),
    **_NAMED,
}


def apply(name: str, *operands: Term) -> Term:
    return Operation(name, operands)


def evaluate(term: Term, value_of: Callable[[Quantity], Any]) -> Any:
    """The formula with other floats or arrays for its quantities. NaN where it has no value."""
    if isinstance(term, Operation):
        return _worked_out(term.name, [evaluate(operand, value_of) for operand in term.operands])
    return value_of(term) if isinstance(term, Quantity) else term.value


def _worked_out(name: str, values: list[Any]) -> Any:
    try:
        return _FUNCTIONS.get(name, name)(*values)  # type: ignore[operator]
    except ZeroDivisionError:
        return math.nan


def total(terms: Iterable[Term]) -> Term:
    kept = [part for term in terms for part in operands(term, "+") if not is_number(part, 0)]
    if len(kept) > 1 and all(is_plain(signed(part)[1]) for part in kept):
        return as_term(math.fsum(fixed(part.value) for part in kept))
    return apply("+", *kept) if len(kept) > 1 else kept[0] if kept else ZERO


def product(terms: Iterable[Term]) -> Term:
    sign, number, factors = 1, 1.0, []
    for own_sign, rest in map(signed, terms):
        sign *= own_sign
        for factor in operands(rest, "*"):
            if is_plain(factor):
                number *= fixed(factor.value)
            else:
                factors.append(factor)
    if number == 0:
        return ZERO
    if number != 1 or not factors:
        factors.insert(0, Number(number))
    result = apply("*", *factors) if len(factors) > 1 else factors[0]
    return result if sign > 0 else -result


def root(term: Term, order: int = 2) -> Term:
    if order == 1 or is_number(term, 0):
        return term
    if order == 2 and isinstance(term, Operation) and term.name == "^" and is_number(term.operands[1], 2):
        return magnitude(term.operands[0])
    return apply("root", term, Number(order))


def magnitude(term: Term) -> Term:
    """With bars only where they change something."""
    term = signed(term)[1]
    return apply("abs", term) if term.value < 0 else term


def _extreme(name: str, *terms: Term) -> Term:
    """Each option once, and no zero that cannot govern."""
    options = {signature(option): option for term in terms for option in operands(term, name)}
    kept = [option for option in options.values() if not is_number(option, 0)]
    if not kept or (len(kept) < len(options) and _worked_out(name, [term.value for term in terms]) == 0):
        kept = list(options.values())
    return apply(name, *kept) if len(kept) > 1 else kept[0]


_BUILDERS: dict[np.ufunc, Callable[..., Term]] = {
    np.sqrt: root,
    np.cbrt: lambda *terms: root(terms[0], 3),
    np.abs: magnitude,
    np.maximum: lambda *terms: _extreme("max", *terms),
    np.minimum: lambda *terms: _extreme("min", *terms),
}


def resultant(components: Iterable[Term]) -> Term:
    return root(total(component**2 for component in components))


def nonzero(term: Term) -> Term:
    """Leaves a quantity that is zero out of the formula."""
    return term if term.value else ZERO


def signed(term: Term) -> tuple[int, Term]:
    """The sign that a term is written with, and the rest of it."""
    return (-1, term.operands[0]) if isinstance(term, Operation) and term.name == "neg" else (1, term)


def operands(term: Term, name: str) -> tuple[Term, ...]:
    """The terms of a sum or the factors of a product; anything else is its own only one."""
    return term.operands if isinstance(term, Operation) and term.name == name else (term,)


def is_number(term: Term, value: float) -> bool:
    return isinstance(term, Number) and term.value == value


def is_plain(term: Term) -> bool:
    return isinstance(term, Number) and term is not PI


def is_named(term: Term | None) -> bool:
    """Whether it is one quantity that is more than a bare value."""
    return isinstance(term, Quantity) and term.meaning is not None


def parts(term: Term) -> list[Term]:
    """The term and all inside it."""
    found = [term]
    for part in found:
        if isinstance(part, Operation):
            found += part.operands
    return found


def signature(term: Term) -> Hashable:
    """Equal for formulas that are written alike from the same quantities."""
    if isinstance(term, Operation):
        return term.name, *map(signature, term.operands)
    if isinstance(term, Quantity) and term.meaning is None:
        return term.value.values.tobytes() if isinstance(term.value, Varying) else term.value, term.unit.text
    return term


def literal(value: Real, unit: Unit) -> Term:
    """A value that has no symbol."""
    if not value:
        return ZERO
    return Quantity(value, unit) if value > 0 else -Quantity(-value, unit)


def placeholder(what: Meaning) -> Quantity:
    """A symbol in a general formula, which stands for no one value."""
    return Quantity(1.0, NO_UNIT, what)


def as_term(value: Term | float) -> Term:
    if isinstance(value, Term):
        return value
    if value in (math.pi, math.pi**2):
        return PI if value == math.pi else PI**2
    return Number(value + 0.0) if value >= 0 else -Number(-value)
