"""Distances in the author's own symbols: the lever arm from `a` to `a + b` is `b`."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from strengthlang.algebra.reals import Real, fixed
from strengthlang.algebra.terms import (
    Number,
    Operation,
    Quantity,
    Term,
    is_plain,
    literal,
    product,
    signature,
    total,
)
from strengthlang.dimensions import LENGTH
from strengthlang.units import Unit


@dataclass(frozen=True, eq=False)
class Length:
    """A sum of multiples of terms, and of a constant."""

    value: Real = 0.0
    constant: Real = 0.0
    multiples: Mapping[Hashable, tuple[float, Term]] = field(default_factory=dict)

    def __add__(self, other: "Length") -> "Length":
        multiples = dict(self.multiples)
        for key, (factor, term) in other.multiples.items():
            multiples[key] = factor + (multiples[key][0] if key in multiples else 0), term
        return Length(_sum(self.value, other.value), _sum(self.constant, other.constant), multiples)

    def __mul__(self, factor: float) -> "Length":
        multiples = {key: (own * factor, term) for key, (own, term) in self.multiples.items()}
        return Length(self.value * factor, self.constant * factor, multiples)

    def __sub__(self, other: "Length") -> "Length":
        return self + other * -1

    def term(self, unit: Unit) -> Term:
        """With its sign in front, so that what follows is a distance. `unit` is for the constant."""
        if self.value <= 0:
            return -(self * -1).term(unit) if self.value else total(())
        factors = [factor for factor, _ in self.multiples.values() if abs(factor) > 1e-12]
        for divisor in (2, 3) if len(factors) + bool(self.constant) > 1 and factors else ():
            if all(not _is_whole(factor) and _is_whole(factor * divisor) for factor in factors):
                return (self * divisor).term(unit) / divisor
        terms = [_multiple(factor, term) for factor, term in self.multiples.values() if abs(factor) > 1e-12]
        return total(sorted((*terms, literal(self.constant, unit)), key=lambda term: bool(term.value < 0)))


Position = tuple[Length, ...]


def linear(term: Term) -> Length:
    if isinstance(term, Number):
        return Length(term.value, term.value)
    if isinstance(term, Quantity) and term.meaning is None and term.unit.dimension == LENGTH:
        return Length(term.value, term.value)
    if isinstance(term, Operation):
        first, *others = term.operands
        if term.name == "+":
            return sum(map(linear, others), linear(first))
        if term.name == "neg":
            return linear(first) * -1
        if term.name == "/" and is_plain(others[0]):
            return linear(first) * (1 / fixed(others[0].value))
        if term.name == "*" and is_plain(first):
            return linear(product(others)) * fixed(first.value)
    return Length(term.value, 0.0, {signature(term): (1.0, term)})


def _multiple(factor: float, term: Term) -> Term:
    if _is_whole(factor):
        return round(factor) * term
    ratio = Fraction(factor).limit_denominator(12)
    is_simple = abs(ratio - factor) < 1e-12 and ratio.denominator not in (5, 10)
    return ratio.numerator * term / ratio.denominator if is_simple else factor * term


def _is_whole(factor: float) -> bool:
    return abs(factor - round(factor)) < 1e-12


def _sum(a: Real, b: Real) -> Real:
    """0.1 + 0.2 − 0.3 is zero."""
    return 0.0 if abs(a + b) <= 1e-9 * abs(a) else a + b
