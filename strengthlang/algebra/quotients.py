"""Exact arithmetic on quotients of polynomials in numbered unknowns."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction

_BASE, _MOST_TERMS = 256, 200

Monomial = int
"""The powers, of either sign, as the digits of one number. So monomials multiply by adding."""
Polynomial = dict[Monomial, Fraction]
Factor = tuple[tuple[Monomial, Fraction], ...]
"""A sum with whole coefficients and nothing to take out of it."""


class TooLong(Exception):
    """Multiplied out, a formula has more terms than anybody would read."""


def monomial(powers: dict[int, int]) -> Monomial:
    return sum(power << 8 * unknown for unknown, power in powers.items())


def powers_in(packed: Monomial) -> dict[int, int]:
    powers, unknown = {}, 0
    while packed:
        if power := (packed + _BASE // 2) % _BASE - _BASE // 2:
            powers[unknown] = power
        packed, unknown = (packed - power) // _BASE, unknown + 1
    return powers


def _collected(terms: Iterable[tuple[Monomial, Fraction]]) -> Polynomial:
    sums: Polynomial = {}
    for key, coefficient in terms:
        sums[key] = sums[key] + coefficient if key in sums else coefficient
    if len(sums) > _MOST_TERMS:
        raise TooLong
    return {key: coefficient for key, coefficient in sums.items() if coefficient}


def _times(first: Polynomial, *others: Iterable[tuple[Monomial, Fraction]]) -> Polynomial:
    for other in others:
        first = _collected((a + b, c * d) for b, d in other for a, c in first.items())
    return first


def _divided(above: Polynomial, below: Factor) -> Polynomial | None:
    """None if something remains."""
    quotient, (lead, size), least = {}, below[-1], min(above) - below[0][0]
    for _ in range(2 * len(above) + 2 if len(above) > 1 else 0):
        if (key := max(above) - lead) < least:
            break
        quotient[key] = share = above[key + lead] / size
        if not (above := _collected((*above.items(), *((key + b, -share * c) for b, c in below)))):
            return quotient
    return None


def factorised(whole: Polynomial, known: Iterable[Factor]) -> tuple[Fraction, Monomial, Counter[Factor]]:
    """A number, a monomial, and sums: the `known` ones that divide it, and what is left."""
    factors = Counter[Factor]()
    for factor in known:
        while (rest := _divided(whole, factor)) is not None:
            whole = rest
            factors[factor] += 1
    each = list(map(powers_in, whole))
    common = monomial({k: min(powers.get(k, 0) for powers in each) for powers in each for k in powers})
    number = Fraction(
        math.gcd(*(c.numerator for c in whole.values())), math.lcm(*(c.denominator for c in whole.values()))
    )
    number *= 1 if whole[max(whole)] > 0 else -1
    if len(whole) > 1:
        factors[tuple(sorted((key - common, c / number) for key, c in whole.items()))] += 1
    return number, common, factors


@dataclass(frozen=True)
class Quotient:
    above: Polynomial
    below: Counter[Factor] = field(default_factory=Counter)

    def __add__(self, other: "Quotient") -> "Quotient":
        below = self.below | other.below
        widened = (_times(part.above, *(below - part.below).elements()) for part in (self, other))
        return Quotient(_collected(term for part in widened for term in part.items()), below).cancelled()

    def __mul__(self, other: "Quotient") -> "Quotient":
        return Quotient(_times(self.above, other.above.items()), self.below + other.below).cancelled()

    def inverse(self, known: Iterable[Factor]) -> "Quotient":
        number, common, factors = factorised(self.above, known)
        return Quotient(_times({-common: 1 / number}, *self.below.elements()), factors)

    def cancelled(self) -> "Quotient":
        above, below = self.above, Counter[Factor]()
        for factor in self.below.elements() if above else ():
            if (rest := _divided(above, factor)) is None:
                below[factor] += 1
            else:
                above = rest
        return Quotient(above, below)
