"""A formula as a textbook gives it: multiplied out, collected, cancelled and factorised, as 5ql⁴/384EI."""

import math
from collections.abc import Callable, Hashable, Iterable
from fractions import Fraction
from functools import reduce

from strengthlang.algebra.quotients import (
    Factor,
    Monomial,
    Polynomial,
    Quotient,
    TooLong,
    factorised,
    monomial,
    powers_in,
)
from strengthlang.algebra.sizes import dimension_of
from strengthlang.algebra.terms import (
    ZERO,
    Number,
    Operation,
    Quantity,
    Term,
    apply,
    as_term,
    is_number,
    is_plain,
    operands,
    parts,
    product,
    root,
    signature,
    signed,
    total,
)
from strengthlang.dimensions import LENGTH, PURE

Opener = Callable[[Quantity], Term | None]
"""Gives the formula that is to stand for a quantity, or None for one that stays."""
_LARGEST_WHOLE = 999  # a fraction with more figures than this above its bar is written as a decimal


def simplified(term: Term, opened: Opener = lambda _: None) -> Term:
    """The same formula in its shortest form; as it is, if that is out of reach."""
    ring = _Ring(opened)
    try:
        return ring.term(ring.read(term))
    except (TooLong, ZeroDivisionError):
        return term


def shortest(term: Term) -> Term:
    """Simplified only if that makes it shorter."""
    return min(term, simplified(term), key=length_of)


def coefficients(term: Term, x: Quantity, opened: Opener = lambda _: None) -> list[Term]:
    """Those of a polynomial in `x`, by rising power, each simplified. It may raise `TooLong`."""
    ring = _Ring(lambda quantity: None if quantity is x else opened(quantity))
    (step,), whole, by_power = ring.read(x).above, ring.read(term), dict[int, Polynomial]()
    for key, coefficient in whole.above.items():
        power = powers_in(key).get(0, 0)
        by_power.setdefault(power, {})[key - power * step] = coefficient
    rising = (by_power.get(power, {}) for power in range(max(by_power, default=-1) + 1))
    return [ring.term(Quotient(above, whole.below).cancelled()) for above in rising]


def length_of(term: Term) -> int:
    """How many symbols and numbers it takes to write."""
    return sum(-(part.name in ("^", "root")) if isinstance(part, Operation) else 1 for part in parts(term))


def _ratio(number: float) -> Fraction | None:
    ratio = Fraction(number).limit_denominator(10**6) if math.isfinite(number) else None
    return ratio if ratio is not None and math.isclose(ratio, number, rel_tol=1e-14) else None


def _constant(number: Fraction | int) -> Quotient:
    return Quotient({0: Fraction(number)} if number else {})


class _Ring:
    """Numbers the quantities and functions of a formula, and remembers its sums as likely factors."""

    def __init__(self, opened: Opener) -> None:
        self._opened, self._atoms = opened, list[Term]()
        self._numbers: dict[Hashable, int] = {}
        self._squares: dict[int, Quotient] = {}  # of the atoms that are square roots
        self._sums: dict[Factor, None] = {}
        self._read: dict[Term, Quotient] = {}

    def read(self, term: Term) -> Quotient:
        if term not in self._read:
            self._read[term] = (
                self._of_operation(term) if isinstance(term, Operation) else self._of_leaf(term)
            )
        return self._read[term]

    def _atom(self, atom: Term) -> Quotient:
        if (number := self._numbers.setdefault(signature(atom), len(self._atoms))) == len(self._atoms):
            self._atoms.append(atom)
        return Quotient({monomial({number: 1}): Fraction(1)})

    def _of_leaf(self, term: Term) -> Quotient:
        if isinstance(term, Quantity) and (formula := self._opened(term)) is not None:
            return self.read(formula)
        ratio = _ratio(term.value) if is_plain(term) else None
        return self._atom(term) if ratio is None else _constant(ratio)

    def _of_operation(self, term: Operation) -> Quotient:
        first, last = term.operands[0], term.operands[-1]
        match term.name:
            case "+":
                whole = reduce(Quotient.__add__, map(self.read, term.operands))
                if 1 < len(whole.above) <= 3:
                    self._sums.update(dict.fromkeys(factorised(whole.above, self._sums)[2]))
                return whole
            case "*":
                return reduce(Quotient.__mul__, map(self.read, term.operands))
            case "/":
                return self.read(first) * self._power(self.read(last), -1)
            case "neg":
                return self.read(first) * _constant(-1)
            case "^" if not last.quantities and last.value in range(-8, 9):
                return self._power(self.read(first), int(last.value))
            case "root" if is_number(last, 2):
                return self._root(self.read(first))
        return self._atom(apply(term.name, *(self.term(self.read(operand)) for operand in term.operands)))

    def _power(self, base: Quotient, exponent: int) -> Quotient:
        if exponent < 0:
            if not base.above:
                raise ZeroDivisionError
            base = base.inverse(self._sums)
            self._sums.update(dict.fromkeys(base.below))
        return reduce(Quotient.__mul__, [base] * abs(exponent), _constant(1))

    def _root(self, square: Quotient) -> Quotient:
        """With the squares of numbers and of positive quantities taken out."""
        if not square.above:
            return square
        number, common, _ = factorised(square.above, ())
        whole = abs(number.numerator * number.denominator)
        largest = max(k for k in range(1, min(math.isqrt(whole), 1000) + 1) if whole % k**2 == 0)
        halves = {k: power // 2 for k, power in powers_in(common).items() if self._atoms[k].value > 0}
        outside = Quotient({monomial(halves): Fraction(largest, number.denominator)})
        if (inside := square * self._power(outside, -2)) == _constant(1):
            return outside
        atom = self._atom(root(self.term(inside)))
        self._squares[next(iter(powers_in(*atom.above)))] = inside
        return outside * atom

    def _without_squared_roots(self, whole: Quotient) -> Quotient:
        result = _constant(0)
        for key, coefficient in whole.above.items():
            pairs = {
                k: power // 2
                for k, power in powers_in(key).items()
                if k in self._squares and (abs(power) > 1 or not self._atoms[k].quantities)
            }
            squares = (self._power(self._squares[k], count) for k, count in pairs.items())
            result += reduce(Quotient.__mul__, squares, Quotient({key - 2 * monomial(pairs): coefficient}))
        return result * Quotient({0: Fraction(1)}, whole.below)

    def term(self, whole: Quotient) -> Term:
        """As one fraction, or as one for each load and stiffness if that is hardly longer."""
        whole = self._without_squared_roots(whole) if self._squares else whole
        if not whole.above:
            return ZERO
        groups: dict[Monomial, Polynomial] = {}
        for key, coefficient in whole.above.items():
            own = {
                k: power
                for k, power in powers_in(key).items()
                if power < 0 or dimension_of(self._atoms[k]).force
            }
            groups.setdefault(monomial(own), {})[key] = coefficient
        together = self._fraction(whole)
        if len(groups) == 1:
            return together
        apart = _sum(self._fraction(Quotient(above, whole.below).cancelled()) for above in groups.values())
        return apart if length_of(apart) <= length_of(together) + 1 else together

    def _fraction(self, whole: Quotient) -> Term:
        number, common, factors = factorised(whole.above, self._sums)
        above, below = self._product(number, common)
        for side, sums in ((above, factors), (below, whole.below)):
            for factor, power in sorted(sums.items(), key=lambda pair: len(pair[0])):
                sign, written = self._bracket(factor)
                side += [as_term(sign**power), written**power]
        return product(above) / product(below)

    def _bracket(self, factor: Factor) -> tuple[int, Term]:
        """A sum and the sign taken out of it: l − a, and not a − l."""
        terms = [product(above) / product(below) for above, below in (self._product(c, k) for k, c in factor)]
        has_both_signs = len({signed(term)[0] for term in terms}) > 1
        sign = -1 if (sum(term.value for term in terms) < 0 if has_both_signs else terms[0].value < 0) else 1
        return sign, _sum(sign * term for term in terms)

    def _product(self, number: Fraction, key: Monomial) -> tuple[list[Term], list[Term]]:
        """What stands above the fraction bar and what below: loads and moduli, then sizes."""
        atoms = sorted(((self._atoms[k], power) for k, power in powers_in(key).items()), key=_rank)
        size, divisor = float(abs(number.numerator)), number.denominator
        if size > _LARGEST_WHOLE:
            size, divisor = size / divisor, 1
        above = [as_term(size if number > 0 else -size), *(atom**power for atom, power in atoms if power > 0)]
        return above, [Number(divisor), *(atom**-power for atom, power in atoms if power < 0)]


def _rank(pair: tuple[Term, int]) -> tuple[object, ...]:
    atom, kind = pair[0], dimension_of(pair[0])
    name = _name(atom)
    is_function = isinstance(atom, Operation)
    return (
        bool(atom.quantities),
        is_function,
        not kind.force,
        kind == LENGTH,
        kind == PURE,
        -kind.length,
        name,
    )


def _sum(terms: Iterable[Term]) -> Term:
    """What is added before what is taken away; then by the alphabet, and by falling powers."""

    def rank(term: Term) -> tuple[object, ...]:
        factors = operands(operands(signed(term)[1], "/")[0], "*")
        powers = (operands(factor, "^") for factor in factors if factor.quantities)
        return -signed(term)[0], [
            (_name(base), *(-power.value for power in rest), 0) for base, *rest in powers
        ]

    return total(sorted(terms, key=rank))


def _name(atom: Term) -> str:
    return (
        "".join((atom.meaning.name, *atom.meaning.indices))
        if isinstance(atom, Quantity) and atom.meaning
        else ""
    )
