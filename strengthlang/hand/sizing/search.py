"""A search as the solver finished it, and what can be learnt from that."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from strengthlang.algebra import Term, fixed, gives
from strengthlang.hand.case import Case
from strengthlang.hand.steps import Step, Topic, Unexplained, rests_on
from strengthlang.hand.ways import Way
from strengthlang.hand.worksheet import Worksheet
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import shape_of
from strengthlang.language import syntax as s
from strengthlang.mechanics.arrays import Array


@dataclass(frozen=True)
class Search:
    """`inner` is the case at the solver's `result`."""

    node: s.Search
    case: Case
    inner: Case
    result: Step
    topic: Topic
    theory: str

    @property
    def work(self) -> Worksheet:
        return self.case.work

    def moves(self, term: Term) -> bool:
        return rests_on(term, self.result)

    def power_of(self, key: Hashable, function: Callable[[Scope], Array]) -> int:
        """The whole power of the sought value that something is proportional to."""
        if not (base := self.inner.number(("power", key), function)):
            raise Unexplained
        first, second = (
            np.log(self.scaled(factor).number(("power", key), function) / base) / np.log(factor)
            for factor in (0.7, 1.6)
        )
        whole = np.rint(first)
        if not (np.maximum(abs(first - whole), abs(second - whole)) < 1e-6 and whole):
            raise Unexplained
        return round(fixed(whole))

    def scaled(self, factor: float) -> Case:
        binding = lambda: factor * self.case.batch.evaluate(self.node), self.result
        return self.case.within((self.node, factor), {self.node.name: binding})

    def sides(self, condition: s.Comparison) -> tuple[s.Expression, s.Expression]:
        """The side that changes with what is sought, and the one that does not."""
        inner, both = self.inner, (condition.left, condition.right)
        left, right = (
            self.node.name in inner.reads(side, partial(Scope.number, expression=side)) for side in both
        )
        if left and right:
            left, right = (self.moves(inner.term(side)) for side in both)
        if left == right:
            raise Unexplained
        return both if left else both[::-1]

    def conclude(self, formula: Term | None, **how: Any) -> Step:
        """The result as a step that does not rest on the solver's."""
        result = self.result
        if formula is not None and (self.moves(formula) or not gives(formula, result.value)):
            raise Unexplained
        how |= {"value": result.value, "qualifiers": result.qualifiers, "kind": "concluded"}
        step = self.work.step(self.topic, result.meaning, result.unit, formula, **how)
        model = self.case.model
        calls = (model.unaliased(model.definitions[name].expression) for name in model.sections)
        if self.node.name in model.sizes and any(
            isinstance(call, s.Call) and shape_of(call).is_round for call in calls
        ):
            self.work.offer(
                step, lambda: [Way(step * factor, "radius_for_diameter", -factor) for factor in (2, 0.5)]
            )
        return step
