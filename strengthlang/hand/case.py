"""A batch, with the values that a search or a `with` has put in place of some names."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from strengthlang.algebra import Quantity, Real, Term
from strengthlang.hand.steps import Reasons, Unexplained, because
from strengthlang.hand.worksheet import Result, Worksheet
from strengthlang.interpreter import Batch
from strengthlang.interpreter.scope import Scope
from strengthlang.language import syntax as s
from strengthlang.language.model import Model
from strengthlang.mechanics.arrays import Array


@dataclass(frozen=True, eq=False)
class Case:
    """What the solver is asked is kept for all groups of the batch, so a key must say all it depends on."""

    work: Worksheet
    batch: Batch
    translate: Callable[["Case", s.Expression], Term]
    parent: "Case | None" = None
    bound: Mapping[str, Quantity] = field(default_factory=dict)
    changes: tuple[s.Item, ...] = ()  # by the `with`s that it lies in
    is_trial: bool = False  # inside a search, so that nothing here is the final state

    @property
    def model(self) -> Model:
        return self.batch.model

    @property
    def all_bound(self) -> dict[str, Quantity]:
        return {**(self.parent.all_bound if self.parent else {}), **self.bound}

    @property
    def lead(self) -> Reasons:
        return (because("case", values=self.changes),) if self.changes else ()

    def term(self, expression: s.Expression) -> Term:
        """The author's expression as a formula, with steps for all that it uses."""
        return self.translate(self, expression)

    def named(self, name: str) -> Term:
        return self.term(s.Name(self.model.definitions[name].span, name))

    def real(self, values: Array) -> Real:
        return self.work.group.real(values)

    def known(self, key: Hashable, function: Callable[[Scope], Array]) -> Real | None:
        """A number from the solver, unless it rests on a stand-in."""
        values = self.batch.attempt(("number", key), lambda: self.batch.compute(function).values)
        return None if values is None or np.isnan(value := self.real(values)) else value

    def number(self, key: Hashable, function: Callable[[Scope], Array]) -> Real:
        if (value := self.known(key, function)) is None:
            raise Unexplained
        return value

    def value(self, expression: s.Expression) -> Real:
        key = expression.name if isinstance(expression, s.Name) else expression
        return self.number(key, lambda scope: scope.number(expression))

    def inspect(self, key: Hashable, function: Callable[[Scope], Result]) -> Result:
        """Any other object. It may rest on stand-ins."""
        if (found := self.batch.attempt(("object", key), lambda: self.batch.inspect(function))) is None:
            raise Unexplained
        return found

    def reads(self, key: Hashable, function: Callable[[Scope], object]) -> frozenset[str]:
        """The names that a computation looks at."""

        def trace(scope: Scope) -> frozenset[str]:
            with scope.tracing() as traced:
                function(scope)
            return frozenset(traced.reads)

        return self.inspect(("reads", key), trace)

    def within(
        self,
        key: Hashable,
        bindings: Mapping[str, tuple[Callable[[], Array], Quantity]],
        changes: tuple[s.Item, ...] | None = None,
    ) -> "Case":
        """With no `changes`, the values are those that a search tries."""

        def bind() -> Batch:
            batch = self.batch
            for name, (values, _) in bindings.items():
                batch = batch.binding(name, values())
            return batch

        def enter() -> Case:
            return replace(
                self,
                batch=self.batch.kept(("within", key), bind),
                parent=self,
                bound={name: quantity for name, (_, quantity) in bindings.items()},
                changes=(*self.changes, *(changes or ())),
                is_trial=self.is_trial or changes is None,
            )

        return self.work.shared((self, key), enter)


def neglecting(expression: s.Expression) -> Reasons:
    """The forces that the results in an expression leave out beyond the file's `neglect`."""
    lists = (part.argument("neglect") for part in s.walk(expression) if isinstance(part, s.Call))
    words = [
        part.word for listed in filter(None, lists) for part in s.walk(listed) if isinstance(part, s.Word)
    ]
    return (because("neglecting", forces=tuple(dict.fromkeys(words))),) if words else ()
