"""The numbers of a batch that drawings read, each worked out once for all its variants."""

from collections.abc import Callable, Hashable
from copy import copy
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from strengthlang.diagnostics import InputError
from strengthlang.interpreter import Batch
from strengthlang.interpreter.scope import Scope
from strengthlang.language.syntax import Expression
from strengthlang.mechanics.arrays import Array
from strengthlang.mechanics.sections import Section

Result = TypeVar("Result")


class Values:
    def __init__(self, batch: Batch) -> None:
        self.batch, self.model = batch, batch.model
        self._known: dict[Hashable, Any] = {}

    def kept(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        if key not in self._known:
            self._known[key] = compute()
        result: Result = self._known[key]
        return result

    def inspect(self, key: Hashable, function: Callable[[Scope], Result]) -> Result:
        return self.kept(key, lambda: self.batch.inspect(function))

    def numbers(self, expression: Expression) -> Array:
        return self.inspect(expression, lambda scope: scope.number(expression))

    def section(self, name: str) -> Section | None:
        """None where it cannot be had, which no answer needs then."""

        def find() -> Section | None:
            try:
                section: Section = self.batch.inspect(lambda scope: scope.value(name))
            except InputError:
                return None
            return section

        return self.kept(("section", name), find)


_OF_BATCH: WeakKeyDictionary[Batch, Values] = WeakKeyDictionary()


def values_of(batch: Batch) -> Values:
    if batch not in _OF_BATCH:
        # A copy shares the batch's results, but does not keep its entry here alive.
        _OF_BATCH[batch] = Values(copy(batch))
    return _OF_BATCH[batch]
