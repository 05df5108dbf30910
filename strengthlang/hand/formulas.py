"""An answer as one formula in some of the author's names: its steps written out, and tidied."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction

import numpy as np

from strengthlang.algebra import (
    PI,
    Group,
    Operation,
    Quantity,
    Term,
    apply,
    as_term,
    dimension_of,
    root,
    simplified,
    solved_for,
    substituted,
)
from strengthlang.dimensions import PURE
from strengthlang.hand.case import Case
from strengthlang.hand.expressions import translate
from strengthlang.hand.steps import Step, Unexplained
from strengthlang.hand.units import units_of
from strengthlang.hand.worksheet import Worksheet
from strengthlang.interpreter import Batch

_LARGEST_DENOMINATOR = 1000


def written_out(variant: Batch, name: str, letters: Mapping[str, Quantity]) -> Iterator[Term]:
    """Formulas for a question of a batch of one, in the `letters` that stand for its names, the best first.

    What cannot be written in them is left in. A pure number that has no letter is put in by its value.
    """
    case = Case(Worksheet(Group(0, np.ones(1, np.bool_)), units_of(variant.model)), variant, translate)
    with suppress(Unexplained, RecursionError):
        answer = case.named(name)
        named = {case.named(own): letter for own, letter in letters.items()}
        yield _Opened(case, named).of(answer)
        # A name such as `EI` or `l = 3 * a` is in no step, so one of its own parts is solved for.
        data = _Opened(case, {own: letter for own, letter in named.items() if _is_datum(case, own)})
        formula, pending = data.of(answer), [(data.of(own), letter) for own, letter in named.items()]
        while pending:
            own, letter = pending.pop()
            parts = (part for part in own.quantities if part not in letters.values())
            solved = ((part, solved_for(part, own, letter)) for part in parts)
            instead = dict(next(([(part, term)] for part, term in solved if term), []))
            formula = _Opened(case, instead).of(formula)
            pending = [(_Opened(case, instead).of(own), letter) for own, letter in pending]
        yield formula


def _is_datum(case: Case, quantity: Term) -> bool:
    return isinstance(quantity, Quantity) and _meant(case, quantity) is None


def _meant(case: Case, quantity: Quantity) -> Term | None:
    """The formula of a step, or of a given that follows from others."""
    if isinstance(quantity, Step):
        return quantity.formula
    named = case.work.names.get(quantity)
    given = case.model.givens.get(named.meaning.name) if named else None
    if given is None or given.name in case.batch.inputs or case.model.is_datum(given.name):
        return None
    return case.term(given.expression)


class _Opened:
    """Writes out each step once, down to the quantities that have a term `instead`."""

    def __init__(self, case: Case, instead: Mapping[Term, Term] | Mapping[Quantity, Term]) -> None:
        self._case, self._known = case, dict[Term, Term](instead.items())

    def of(self, term: Term) -> Term:
        return simplified(_decided(substituted(term, self._quantity, keep_bars=True)))

    def _quantity(self, quantity: Quantity) -> Term:
        if quantity not in self._known:
            self._known[quantity] = quantity
            if (formula := _meant(self._case, quantity)) is not None:
                self._known[quantity] = self.of(formula)
            elif dimension_of(quantity) == PURE and not isinstance(quantity, Letter):
                self._known[quantity] = exact(quantity.value)
        return self._known[quantity]


class Letter(Quantity):
    """Stands for a name in a formula that is an answer."""


def _decided(term: Term) -> Term:
    """With what governs in place of each magnitude and extreme, and a number for each function of one."""
    if not isinstance(term, Operation):
        return term
    inner = [_decided(operand) for operand in term.operands]
    if term.name == "abs":
        return -inner[0] if inner[0].value < 0 else inner[0]
    if term.name in ("min", "max"):
        return min(inner, key=lambda option: abs(option.value - term.value))
    if not term.quantities and term.name not in ("+", "*", "/", "^", "neg", "root"):
        return exact(term.value)
    return apply(term.name, *inner)


def exact(number: float) -> Term:
    """A number as a fraction, perhaps with a root or π, where it is one: 0.866… as √3/2."""
    if abs(number) < 1e-12:
        return as_term(0)
    for factor in (as_term(1), PI, 1 / PI, PI**2, *(root(as_term(square)) for square in (2, 3, 5))):
        if not math.isfinite(share := number / factor.value):
            break
        ratio = Fraction(share).limit_denominator(_LARGEST_DENOMINATOR)
        if math.isclose(ratio, share, rel_tol=1e-10):
            return float(ratio.numerator) * factor / float(ratio.denominator)
    return as_term(float(number))
