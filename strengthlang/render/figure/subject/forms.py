"""Just enough algebra to label a drawing: sums of products, so that (a + b) − a is b and 5l − 3l is 2l."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from typing import NamedTuple

from strengthlang.interpreter.builtin import Builtin
from strengthlang.notation.symbols import exact_digits
from strengthlang.numbers import format_number
from strengthlang.render.figure.canvas.labels import Label, Run, plain
from strengthlang.results.mathematics import COS, SIN, TAN
from strengthlang.units import NO_UNIT, Unit, pretty_unit

_MOST_TERMS = 12


class Factor(NamedTuple):
    """A symbol, a bracket that is not multiplied out, or a `trig` function of the angle that `text` names."""

    text: Label
    trig: Builtin | None = None


@dataclass(frozen=True)
class Term:
    coefficient: float  # in SI units
    factors: tuple[tuple[Factor, int], ...] = ()
    unit: Unit = field(default=NO_UNIT, compare=False)  # of the coefficient, as it was written
    divided: bool = field(default=False, compare=False)  # written as L/2 rather than 0.5 L

    @property
    def kind(self) -> object:
        return frozenset(self.factors), self.unit.dimension


@dataclass(frozen=True, eq=False)
class Form:
    terms: tuple[Term, ...] = ()

    @cached_property
    def value(self) -> frozenset[tuple[object, float]]:
        """Equal for forms that are equal, however they were written."""
        return frozenset((term.kind, float(f"{term.coefficient:.9g}")) for term in self.terms)

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __neg__(self) -> "Form":
        return Form(tuple(replace(term, coefficient=-term.coefficient) for term in self.terms))

    def __add__(self, other: "Form") -> "Form":
        return _collected(self.terms + other.terms)

    def __sub__(self, other: "Form") -> "Form":
        return self + -other

    @property
    def sign(self) -> int:
        """That of the first term, as it was written."""
        return -1 if self.terms and self.terms[0].coefficient < 0 else 1

    @property
    def unsigned(self) -> "Form":
        return self if self.sign > 0 else -self

    @property
    def complexity(self) -> int:
        factors = [factor for term in self.terms for factor, _ in term.factors]
        return sum(10 + max(0, len(term.factors) - 1) for term in self.terms) + sum(
            3 for factor in factors if factor.trig or len(factor.text) > 2
        )


def of_factor(text: Label, trig: Builtin | None = None) -> Form:
    return Form((Term(1.0, ((Factor(text, trig), 1),)),))


def of_number(si: float, unit: Unit = NO_UNIT) -> Form:
    return Form((Term(si, (), unit),) if si else ())


def multiplied(a: Form, b: Form) -> Form | None:
    """None where the product would lose a unit as it was written, or grow too long to be a label."""
    if len(a.terms) * len(b.terms) > _MOST_TERMS or (_has_unit(a) and _has_unit(b)):
        return None
    return _collected(
        Term(
            p.coefficient * q.coefficient,
            _combined(p.factors + q.factors),
            p.unit if p.unit.text else q.unit,
            p.divided or q.divided,
        )
        for p in a.terms
        for q in b.terms
    )


def inverted(form: Form) -> Form | None:
    if len(form.terms) != 1 or _has_unit(form):
        return None
    (term,) = form.terms
    factors = tuple((factor, -power) for factor, power in term.factors)
    return Form((Term(1 / term.coefficient, factors, divided=term.coefficient != 1),))


class Slope(NamedTuple):
    """Two components that are written with an angle: `cosine` is the one that the angle is measured from."""

    cosine: int
    angle: Label
    length: Form | None  # None where they are written with a tangent


@lru_cache(maxsize=1024)
def slope(first: Form, second: Form) -> Slope | None:
    """Recognise (l cos α, l sin α) and (h, h tan α), in either order and with any signs."""
    if len(first.terms) != 1 or len(second.terms) != 1:
        return None
    (p,), (q,) = first.terms, second.terms
    ratio = _combined(_without_tangents([*q.factors, *((factor, -power) for factor, power in p.factors)]))
    powers = {factor.trig: power for factor, power in ratio}
    if powers not in ({SIN: 1, COS: -1}, {SIN: -1, COS: 1}) or len(ratio) != 2:
        return None
    angle = ratio[0][0].text
    if ratio[1][0].text != angle or abs(abs(p.coefficient / q.coefficient) - 1) > 1e-9:
        return None
    cosine = 0 if powers[SIN] == 1 else 1
    base, cos = (p, q)[cosine], (Factor(angle, COS), 1)
    if cos not in base.factors:
        return Slope(cosine, angle, None)
    rest = tuple(factor for factor in base.factors if factor != cos)
    return Slope(cosine, angle, Form((replace(base, coefficient=abs(base.coefficient), factors=rest),)))


@lru_cache(maxsize=4096)
def written(form: Form, decimal_mark: str) -> Label:
    label: Label = ()
    for term in sorted(form.terms, key=lambda term: term.coefficient < 0):
        negative = term.coefficient < 0
        label += plain((" − " if negative else " + ") if label else "−" * negative)
        label += _written_term(term, decimal_mark)
    return label or plain("0")


def bracketed(form: Form, decimal_mark: str) -> Label:
    """In brackets, unless it is one symbol or one number."""
    label = written(form, decimal_mark)
    if len(form.terms) == 1 and (term := form.terms[0]).coefficient > 0:
        is_symbol = term.coefficient == 1 and [power for _, power in term.factors] == [1]
        if is_symbol or not (term.factors or term.divided):
            return label
    return plain("(") + label + plain(")")


def _has_unit(form: Form) -> bool:
    return any(term.unit.text for term in form.terms)


def _collected(terms: Iterable[Term]) -> Form:
    sums: dict[object, Term] = {}
    for term in terms:
        if (known := sums.get(term.kind)) is None:
            sums[term.kind] = term
        elif abs(total := known.coefficient + term.coefficient) < 1e-9 * abs(term.coefficient):
            del sums[term.kind]
        else:
            unit = min(known.unit, term.unit, key=lambda unit: unit.factor)
            sums[term.kind] = Term(total, known.factors, unit, known.divided or term.divided)
    return Form(tuple(sums.values()))


def _combined(factors: Iterable[tuple[Factor, int]]) -> tuple[tuple[Factor, int], ...]:
    powers: dict[Factor, int] = {}
    for factor, power in factors:
        powers[factor] = powers.get(factor, 0) + power
    return tuple((factor, power) for factor, power in powers.items() if power)


def _without_tangents(factors: Iterable[tuple[Factor, int]]) -> Iterable[tuple[Factor, int]]:
    for factor, power in factors:
        if factor.trig is TAN:
            yield from ((Factor(factor.text, SIN), power), (Factor(factor.text, COS), -power))
        else:
            yield factor, power


def _written_term(term: Term, decimal_mark: str) -> Label:
    amount, below = abs(term.coefficient) / term.unit.factor, 1
    fraction = Fraction(amount).limit_denominator(100) if amount < 1e9 else Fraction(0)
    is_endless = abs(round(amount, 4) - amount) > 1e-9 * amount
    if term.divided and (term.factors or is_endless) and abs(fraction - amount) < 1e-9 * amount:
        amount, below = fraction.numerator, fraction.denominator
    factors = sorted(term.factors, key=lambda entry: bool(entry[0].trig))
    over = _written_product([(factor, power) for factor, power in factors if power > 0])
    under = [(factor, -power) for factor, power in factors if power < 0]
    unit = pretty_unit(term.unit.text)
    number = format_number(amount, exact_digits(amount), decimal_mark) + (
        unit if unit in ("", "°") else f" {unit}"
    )
    if number != "1" or not over:
        is_tight = not over or (not unit and over[0].italic)
        over = plain(number if is_tight else f"{number}·") + over
    if not under and below == 1:
        return over
    divisor = plain(str(below) if below > 1 else "") + _written_product(under)
    return over + (
        plain("/") + divisor if len(under) + (below > 1) == 1 else plain("/(") + divisor + plain(")")
    )


def _written_product(factors: list[tuple[Factor, int]]) -> Label:
    label: Label = ()
    for factor, power in factors:
        raised = (Run(str(power), script=1),) if power > 1 else ()
        if factor.trig:
            label += plain(" " * bool(label) + factor.trig.name) + raised + plain(" ") + factor.text
        else:
            label += plain("·" if label else "") + factor.text + raised
    return label
