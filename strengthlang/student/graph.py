"""The steps of a hand solution as a graph, in which any formula can be exchanged for another."""

from collections.abc import Callable, Container, Hashable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from strengthlang.algebra import Quantity, Term
from strengthlang.hand.solution import HandSolution, with_other_ways
from strengthlang.hand.steps import formula_of
from strengthlang.hand.ways import OWN, Way
from strengthlang.interpreter import Batch
from strengthlang.mechanics.arrays import Mask

Result = TypeVar("Result")


@dataclass(frozen=True, eq=False)
class Path:
    """A way through the solution: as it is printed, but for these formulas.

    One that leads back to its own quantity means the value that this has otherwise.
    """

    formulas: Mapping[Quantity, Term] = field(default_factory=dict)
    overrules: bool = False  # they count even where the student has given the quantity


PRINTED = Path()


class Graph:
    def __init__(self, solution: HandSolution, batch: Batch) -> None:
        self.solution, self.model, self.ways = solution, batch.model, solution.ways
        self.results: dict[str, Term] = {**solution.answers, **solution.verdicts}
        own = {quantity: next(self.ways_to(quantity, OWN), None) for quantity in self.ways}
        self.formulas = {
            q: formula for q, way in own.items() if (formula := way.formula if way else formula_of(q))
        }
        self._known: dict[Hashable, Any] = {}

    def kept(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        if key not in self._known:
            self._known[key] = compute()
        result: Result = self._known[key]
        return result

    def ways_to(self, quantity: Quantity, kind: str) -> Iterator[Way]:
        return (way for way in self.ways.get(quantity, ()) if way.kind == kind)

    def behind(
        self, term: Term, path: Path = PRINTED, ends: Container[Quantity] = ()
    ) -> dict[Quantity, None]:
        """All that a term rests on, nearest first, as far as the `ends`."""
        found, waiting = dict[Quantity, None](), list(term.quantities)
        for quantity in (quantity for quantity in waiting if quantity not in found):
            found[quantity] = None
            formula = path.formulas.get(quantity) or self.formulas.get(quantity)
            waiting += formula.quantities if formula and quantity not in ends else ()
        return found

    def sources(self, term: Term) -> frozenset[Quantity]:
        return self.kept(term, lambda: frozenset(self.behind(term)))


class Graphs:
    """Those of a batch. Each is built when one of its variants first needs it."""

    def __init__(self, batch: Batch) -> None:
        self.batch, self._built, self._waiting = batch, list[Graph](), np.ones(batch.size, np.bool_)

    def of(self, variants: Mask) -> list[Graph]:
        while (wanted := variants & self._waiting).any():
            solution = with_other_ways(self.batch, int(wanted.argmax()), self._waiting)
            self._built.append(Graph(solution, self.batch))
            self._waiting &= ~solution.variants
        return [graph for graph in self._built if (graph.solution.variants & variants).any()]
