"""Ways to a step other than its printed formula. They are only ever worked out, when answers are marked."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from strengthlang.algebra import Quantity, Term
from strengthlang.algebra.terms import Rule

OWN, ROUTE = "own", "route"
USUAL_K = (0.5, 0.7, 1, 2)  # of the four cases of a column


class Way(NamedTuple):
    """Its `kind` is OWN for how a step with no printed formula is found, and ROUTE for another right way.

    Any other is the name of an approximation or the code of a slip. Those that are alike in kind and
    detail are taken together.
    """

    formula: Term
    kind: str = ROUTE
    detail: Any = None


def own(function: Callable[..., Any], *operands: Term) -> list[Way]:
    """For a step that is read from a table or rounded."""
    return [Way(Rule(function, operands), OWN)]


class Sought(Term):
    """The value of `unknown` at which a margin reaches zero; or the first of some values with none above."""

    def __init__(self, unknown: Quantity, margin: Term, among: Sequence[Term] = ()) -> None:
        self.unknown, self.margin, self.among = unknown, margin, among

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(part for term in (self.margin, *self.among) for part in term.quantities)


Offer = Callable[[], Iterable[Way]]
