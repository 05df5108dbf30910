"""A model with values for its givens: many variants at once, or one as a batch of one."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from copy import copy
from dataclasses import dataclass, replace
from typing import Any, TypeVar

import numpy as np

from strengthlang.diagnostics import Diagnostic, InputError, ProblemError, Span, error_at
from strengthlang.interpreter.analysis import statics_of
from strengthlang.interpreter.evaluation import evaluate, look_up
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.scope import Fault, Run, Scope, Trace, Unavailable
from strengthlang.interpreter.stand_ins import settled
from strengthlang.language.model import Model, Shown
from strengthlang.language.syntax import Expression, Name
from strengthlang.mechanics.arrays import ZERO, Array, Indices, Mask
from strengthlang.mechanics.sections import MissingProperty, Unsupported

Result = TypeVar("Result")


@dataclass(frozen=True)
class Outcome:
    values: Array  # one a variant; NaN where there is none
    faults: tuple[Fault, ...]
    subject: str | None  # the name that needed it
    span: Span | None

    def why(self, variant: int) -> Diagnostic:
        """The first thing that keeps a variant from having a value."""
        return next(self.causes(variant), Diagnostic("this has no finite value", self.span))

    def causes(self, variant: int) -> Iterator[Diagnostic]:
        for fault in self.faults:
            if fault.strikes(variant):
                cause = fault.explain(variant)
                yield _needed_by(self.subject, self.span, cause) if fault.lacks_data else cause


class Batch:
    """Values are arrays in SI units: yes/no as 1 and 0, theories and texts as codes, NaN for none.

    What no variant can have, such as a stress without a section, raises `ProblemError` instead.
    """

    def __init__(
        self, model: Model, inputs: Mapping[str, Array] | None = None, size: int | None = None
    ) -> None:
        """`inputs` replace givens, or any other named values; the rest are as the file says."""
        self.model = model
        self.inputs = {name: np.asarray(values, np.float64) for name, values in (inputs or {}).items()}
        self.size = max(map(len, self.inputs.values()), default=1) if size is None else size
        self._kept: dict[Hashable, Any] = {}
        self._parts: list[tuple[Indices, Batch]] = []
        if model.shapes and model.shape is None and self.size:
            holds = conditions_in(model.shapes.decider, self.inputs, self.size)
            shapes, which = np.unique(holds, axis=0, return_inverse=True)
            models = [model.shapes.model(tuple(shape)) for shape in shapes.tolist()]
            if models[1:]:
                rows = (np.flatnonzero(which.ravel() == number) for number in range(len(models)))
                self._parts = [
                    (own, self._taken(own, shaped)) for own, shaped in zip(rows, models, strict=True)
                ]
                # It has no one structure, and so no scope: what looks at the structure goes `by_shape`.
                return
            self.model = models[0]
        self.scope = Scope(Run(self.model, self.inputs, evaluate, look_up))

    @classmethod
    def of_shown(cls, model: Model, rows: Sequence[Mapping[str, Shown]]) -> "Batch":
        """From one mapping a variant, with numbers in their own units, as a key stores them."""
        names = [name for name in (rows[0] if rows else ()) if name in model.definitions]
        return cls(
            model,
            {name: np.array([model.encode(name, row[name]) for row in rows]) for name in names},
            len(rows),
        )

    def take(self, variants: Indices | Mask) -> "Batch":
        """A new batch of some of the variants."""
        return self._taken(variants, self.model)

    def _taken(self, variants: Indices | Mask, model: Model) -> "Batch":
        inputs = {name: np.broadcast_to(values, self.size)[variants] for name, values in self.inputs.items()}
        return Batch(model, inputs, len(np.arange(self.size)[variants]))

    def by_shape(self) -> "list[tuple[Indices, Batch]]":
        """The variants of each shape, and a batch of them whose model has just that structure."""
        return self._parts or [(np.arange(self.size), self)]

    def in_shape(self, variant: int) -> "tuple[Batch, int]":
        """The batch of a variant's shape, and its place in that."""
        for rows, part in self._parts:
            if (at := int(rows.searchsorted(variant))) < len(rows) and rows[at] == variant:
                return part, at
        return self, variant

    def binding(self, name: str, value: Any) -> "Batch":
        """The same variants with a name replaced, as by `with`. Other results are shared."""
        other = copy(self)
        other.scope, other._kept = self.scope.bind(name, value), {}
        return other

    def kept(self, key: Hashable, compute: Callable[[], Result]) -> Result:
        """Anything that is worked out once for all its variants."""
        if key not in self._kept:
            self._kept[key] = compute()
        result: Result = self._kept[key]
        return result

    def attempt(self, key: Hashable, compute: Callable[[], Result]) -> Result | None:
        """The same, for what no answer needs: None where the file does not settle it."""

        def attempt() -> "Result | None":
            with suppress(InputError, MissingProperty, Unsupported):
                return compute()
            return None

        return self.kept(key, attempt)

    def value(self, name: str) -> Array:
        return self.outcome_of(name).values

    def evaluate(self, expression: Expression) -> Array:
        return self.outcome(expression).values

    def outcome_of(self, name: str) -> Outcome:
        return self.outcome(Name(self.model.definitions[name].span, name))

    def outcome(self, expression: Expression) -> Outcome:
        subject = expression.name if isinstance(expression, Name) else None
        return self.compute(lambda scope: scope.number(expression), subject, expression.span)

    def compute(
        self, function: Callable[[Scope], Array], subject: str | None = None, span: Span | None = None
    ) -> Outcome:
        """Any number that the interpreter can work out, if it depends on nothing that the file leaves out."""
        if self._parts:
            values, faults = np.empty(self.size), list[Fault]()
            for rows, part in self._parts:
                outcome = part.compute(function, subject, span)
                values[rows] = outcome.values
                faults += (_among_all(fault, rows, self.size) for fault in outcome.faults)
            return Outcome(values, tuple(faults), subject, span)
        if (flaw := self.model.flaw) and not any(span is line.span for line in self.model.requirements):
            fault = Fault(np.ones(1, np.bool_), lambda _: flaw)
            return Outcome(np.full(self.size, np.nan), (fault,), subject, span)
        with self._running(subject, span) as trace:
            values = settled(self.scope, function)
            if trace.faults or not np.isfinite(values).all():
                values = np.where(trace.failed | ~np.isfinite(values), np.nan, values)
        return Outcome(np.broadcast_to(values, self.size), tuple(trace.faults.values()), subject, span)

    def inspect(self, function: Callable[[Scope], Result]) -> Result:
        """Something other than a number, such as the solved structure. It may rest on stand-ins."""
        with self._running(None, None):
            return function(self.scope)

    def soundness(self) -> Outcome:
        """Zero where the structure, sections and materials are possible, needed by a question or not."""
        return self.compute(_examine_everything)

    @contextmanager
    def _running(self, subject: str | None, span: Span | None) -> Iterator[Trace]:
        try:
            with np.errstate(all="ignore"), self.scope.aside() as trace:
                yield trace
        except ProblemError as error:
            raise ProblemError(_needed_by(subject, span, error.diagnostics[0])) from None
        except RecursionError:
            raise error_at(span, "the definitions of this file are nested too deeply") from None


def conditions_in(decider: Model, inputs: Mapping[str, Array], size: int) -> Mask:
    """A row for each variant, of whether each condition of the shape holds."""
    batch = Batch(decider, inputs, size)
    return np.column_stack([batch.evaluate(condition) == 1 for condition in decider.requirements])


def _among_all(fault: Fault, rows: Indices, size: int) -> Fault:
    mask = np.zeros(size, np.bool_)
    mask[rows] = fault.mask
    return Fault(mask, lambda variant: fault.explain(int(rows.searchsorted(variant))), fault.lacks_data)


def _needed_by(subject: str | None, span: Span | None, cause: Diagnostic) -> Diagnostic:
    message = f"`{subject}` cannot be found: {cause.message}" if subject else cause.message
    return replace(cause, message=message, span=cause.span or span)


def _examine_everything(scope: Scope) -> Array:
    model = scope.model
    for name, material in model.materials.items():
        for key in material.stated:
            with suppress(Unavailable):
                MaterialOf(scope, name).get(key)
    for section in model.sections:
        with suppress(Unavailable):
            scope.value(section)
    if model.structure.members:
        with suppress(Unavailable):
            statics_of(scope)
    return ZERO
