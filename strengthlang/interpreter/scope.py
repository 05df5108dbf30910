"""Where names get their values, and what keeps anything from being computed twice.

Each cached result records the names that it read. A search or a `with` binds a name to another value, and
only results that read that name are computed again: sizing a determinate structure never solves it twice.
"""

from collections.abc import Callable, Hashable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import reduce
from itertools import count
from typing import Any, TypeVar

import numpy as np

from strengthlang.diagnostics import Diagnostic, ProblemError, Span
from strengthlang.language.cycles import circle_error
from strengthlang.language.model import Model
from strengthlang.language.syntax import Expression, Search
from strengthlang.mechanics.arrays import Array, Mask

Result = TypeVar("Result")
_serials = count(1)


class Unavailable(ProblemError):
    """A value cannot be had here. That is an error only if an answer turns out to depend on it."""


@dataclass(frozen=True)
class Fault:
    """Why the variants in `mask` have no value. `explain` words it for one of them."""

    mask: Mask
    explain: Callable[[int], Diagnostic]
    lacks_data: bool = False

    def strikes(self, variant: int) -> bool:
        return bool(self.mask[variant if len(self.mask) > 1 else 0])


@dataclass
class Trace:
    """What one computation read, and what went wrong in it."""

    reads: set[str] = field(default_factory=set)
    faults: dict[int, Fault] = field(default_factory=dict)  # by identity, in the order found

    def add(self, fault: Fault) -> None:
        self.faults[id(fault)] = fault

    @property
    def failed(self) -> Mask:
        return reduce(np.logical_or, (fault.mask for fault in self.faults.values()), np.zeros(1, np.bool_))


@dataclass(frozen=True)
class _Entry:
    value: Any
    trace: Trace
    serials: dict[str, int]  # of the bindings that it read


@dataclass(eq=False)
class Binding:
    """A value put in place of a name. It holds the results that depend on it, so they go when it does."""

    value: Any
    search: Search | None = None
    serial: int = field(default_factory=lambda: next(_serials))
    cache: dict[Hashable, list[_Entry]] = field(default_factory=dict)


@dataclass
class Run:
    """What all the scopes of one batch share."""

    model: Model
    inputs: Mapping[str, Array]
    evaluate: Callable[["Scope", Expression], Any]
    look_up: Callable[["Scope", str], Any]
    base: Binding = field(default_factory=lambda: Binding(None))
    lasting: dict[Hashable, Binding] = field(default_factory=dict)
    traces: list[Trace] = field(default_factory=lambda: [Trace()])
    in_progress: list[tuple[str, frozenset[str]]] = field(default_factory=list)
    unknowns: dict[str, Diagnostic] = field(default_factory=dict)  # what each stand-in stands in for


@dataclass(frozen=True)
class Scope:
    run: Run
    bindings: Mapping[str, Binding] = field(default_factory=dict)

    @property
    def model(self) -> Model:
        return self.run.model

    def evaluate(self, expression: Expression) -> Any:
        return self.run.evaluate(self, expression)

    def number(self, expression: Expression) -> Array:
        value: Array = self.run.evaluate(self, expression)
        return value

    def value(self, name: str) -> Any:
        return self.run.look_up(self, name)

    def bound(self, name: str, default: Any = None) -> Any:
        """What is bound to a name here, if anything. The current result then depends on that."""
        self.run.traces[-1].reads.add(name)
        binding = self.bindings.get(name)
        return default if binding is None else binding.value

    def bind(self, name: str, value: Any, search: Search | None = None) -> "Scope":
        return Scope(self.run, {**self.bindings, name: Binding(value, search)})

    def bind_lasting(self, name: str, value: Hashable) -> "Scope":
        """For a value that is bound again and again, so that its results are kept between the times."""
        if (name, value) not in self.run.lasting:
            self.run.lasting[name, value] = Binding(value)
        return Scope(self.run, {**self.bindings, name: self.run.lasting[name, value]})

    def without(self, name: str) -> "Scope":
        return Scope(self.run, {other: binding for other, binding in self.bindings.items() if other != name})

    def memo(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        entry = self._cached(key)
        if entry is None:
            with self.tracing() as trace:
                value = compute()
            entry = _Entry(value, trace, self._serials(trace))
            read = (self.bindings[name] for name in entry.serials)
            newest = max(read, key=lambda binding: binding.serial, default=self.run.base)
            newest.cache.setdefault(key, []).append(entry)
        self.depend_on(entry.trace)
        result: Result = entry.value
        return result

    def depend_on(self, trace: Trace) -> None:
        current = self.run.traces[-1]
        current.reads |= trace.reads
        current.faults |= trace.faults

    def defined(self, name: str) -> Any:
        """The value of a name's own definition."""
        definition = self.model.definitions[name]

        def compute() -> Any:
            step, path = (name, frozenset(self.bindings)), self.run.in_progress
            if step in path:
                names = [earlier for earlier, _ in path[path.index(step) :]]
                raise Unavailable(circle_error(definition.span, [*names, name]))
            path.append(step)
            try:
                return self.evaluate(definition.expression)
            finally:
                path.pop()

        return self.memo(name, compute)

    @contextmanager
    def tracing(self, own: tuple[str, ...] = ()) -> Iterator[Trace]:
        """Holds back the faults of a block. Its reads count outside too, but for the names in `own`."""
        trace = Trace()
        self.run.traces.append(trace)
        try:
            yield trace
        finally:
            self.run.traces.pop()
            self.run.traces[-1].reads |= trace.reads.difference(own) if own else trace.reads

    @contextmanager
    def aside(self) -> Iterator[Trace]:
        """For a computation that is no part of the current one."""
        kept = self.run.traces, self.run.in_progress
        self.run.traces, self.run.in_progress = [Trace()], []
        try:
            yield self.run.traces[0]
        finally:
            self.run.traces, self.run.in_progress = kept

    def fail(self, mask: Mask, span: Span | None, message: str, hint: str | None = None) -> None:
        if mask.any():
            self.record(Fault(mask, lambda _: Diagnostic(message, span, hint)))

    def finite(self, value: Array, span: Span, message: str, *inputs: Array) -> Array:
        """The value with NaN for infinity, and a fault where sound inputs gave either."""
        if (is_finite := np.isfinite(value)).all():
            return value
        self.fail(reduce(np.logical_and, map(np.isfinite, inputs), ~is_finite), span, message)
        return np.where(is_finite, value, np.nan)

    def record(self, fault: Fault) -> None:
        self.run.traces[-1].add(fault)

    def pass_on(self, trace: Trace, only: Mask | None = None) -> None:
        """Let held-back faults count after all, for the variants in `only`."""
        for fault in trace.faults.values():
            if only is None:
                self.record(fault)
            elif (mask := fault.mask & only).any():
                self.record(Fault(mask, fault.explain, fault.lacks_data))

    def _cached(self, key: Hashable) -> _Entry | None:
        for holder in (self.run.base, *self.bindings.values()):
            for entry in holder.cache.get(key, ()):
                if entry.serials == self._serials(entry.trace):
                    return entry
        return None

    def _serials(self, trace: Trace) -> dict[str, int]:
        return {name: binding.serial for name, binding in self.bindings.items() if name in trace.reads}
