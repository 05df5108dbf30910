"""One variant, with the values that a search or a `with` has put in place of some names."""

import math
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TypeVar

from strengthlang.diagnostics import InputError
from strengthlang.interpreter import Batch
from strengthlang.interpreter.scope import Scope
from strengthlang.language import syntax as s
from strengthlang.language.model import Model
from strengthlang.mechanics.arrays import Array
from strengthlang.mechanics.sections import MissingProperty, Unsupported
from strengthlang.render.documents.blocks import Text
from strengthlang.render.figure.subject.values import Values, values_of
from strengthlang.render.sheet.notation import Notation
from strengthlang.render.sheet.prompts import neglected
from strengthlang.render.solution.steps.terms import Quantity, Term
from strengthlang.render.solution.steps.working import Working

Result = TypeVar("Result")


class Unexplained(Exception):
    """A step on the way rests on something that the file leaves out, so the result can only be stated."""


@dataclass(frozen=True, eq=False)
class Setting:
    """What is `kept` is worked out for the whole batch, so its key must say all that it depends on."""

    work: Working
    batch: Batch
    index: int
    translate: Callable[["Setting", s.Expression], Term]
    parent: "Setting | None" = None
    bound: Mapping[str, Quantity] = field(default_factory=dict)
    case: str = ""  # LaTeX for what the `with`s have changed
    is_trial: bool = False  # inside a search, so that nothing here is the final state

    @property
    def model(self) -> Model:
        return self.batch.model

    def term(self, expression: s.Expression) -> Term:
        """The author's expression as a formula, with steps for all that it uses."""
        return self.translate(self, expression)

    def named(self, name: str) -> Term:
        return self.term(s.Name(self.model.definitions[name].span, name))

    def once(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        return self.work.once((self, key), compute)

    def kept(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        return self._values.kept(("solution", key), compute)

    def entry(self, values: Array) -> float:
        return float(values[self.index if len(values) > 1 else 0])

    def known(self, key: Hashable, function: Callable[[Scope], Array]) -> float | None:
        """A number, unless it rests on a stand-in."""
        values = self._attempt(("number", key), lambda: self.batch.compute(function).values)
        return None if values is None or math.isnan(value := self.entry(values)) else value

    def number(self, key: Hashable, function: Callable[[Scope], Array]) -> float:
        if (value := self.known(key, function)) is None:
            raise Unexplained
        return value

    def value(self, expression: s.Expression) -> float:
        key = expression.name if isinstance(expression, s.Name) else expression
        return self.number(key, lambda scope: scope.number(expression))

    def inspect(self, key: Hashable, function: Callable[[Scope], Result]) -> Result:
        """Any other object. It may rest on stand-ins."""
        if (found := self._attempt(("object", key), lambda: self.batch.inspect(function))) is None:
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
        case: str | None = None,
    ) -> "Setting":
        """With no `case`, the values are those that a search tries."""

        def bind() -> Batch:
            batch = self.batch
            for name, (values, _) in bindings.items():
                batch = batch.binding(name, values())
            return batch

        bound = {name: quantity for name, (_, quantity) in bindings.items()}
        batch = self.kept(("within", key), bind)
        cases = r",\ ".join(filter(None, (self.case, case)))
        inner = replace(
            self, batch=batch, parent=self, bound=bound, case=cases, is_trial=self.is_trial or case is None
        )
        return self.once(("within", key), lambda: inner)

    def neglecting(self, expression: s.Expression) -> str:
        """In brackets, the forces that the results in an expression leave out beyond the file's `neglect`."""
        lists = (part.argument("neglect") for part in s.walk(expression) if isinstance(part, s.Call))
        words = [
            one.word for listed in filter(None, lists) for one in s.walk(listed) if isinstance(one, s.Word)
        ]
        if not words:
            return ""
        forces = neglected(Notation(self.model, self.work.wording), list(dict.fromkeys(words)))
        return f"({self.work.wording.say('sheet.neglect.here', forces=forces)})"

    def in_case(self, words: Text) -> Text:
        """Words, led by what a `with` has changed."""
        return (self.work.say("case", values=f"${self.case}$"), " ", words) if self.case else words

    @property
    def all_bound(self) -> dict[str, Quantity]:
        return {**(self.parent.all_bound if self.parent else {}), **self.bound}

    @cached_property
    def _values(self) -> Values:
        return values_of(self.batch)

    def _attempt(self, key: Hashable, compute: Callable[[], Result]) -> Result | None:
        def attempt() -> "Result | None":
            try:
                return compute()
            except (InputError, MissingProperty, Unsupported):
                return None

        return self.kept(key, attempt)
