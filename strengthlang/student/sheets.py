"""One question on the sheets of some students, worked with their earlier answers in place."""

from collections.abc import Callable, Iterator, Mapping
from functools import cached_property

import numpy as np

from strengthlang.algebra import Operation, Quantity, Term, evaluate
from strengthlang.algebra.reals import values_of
from strengthlang.hand.steps import Step
from strengthlang.hand.ways import Sought
from strengthlang.mechanics.arrays import Array, Indices
from strengthlang.student.graph import PRINTED, Graph, Graphs, Path

Answers = Mapping[str, Array]
"""By question, in SI units. NaN: it follows from the answers before it."""


class Values(Term):
    """One for each sheet, in place of a formula."""

    def __init__(self, value: Array) -> None:
        self.value = value


class Sheets:
    """`variants` gives each sheet's place in the batch, and `at` its place among those asked about."""

    def __init__(self, graph: Graph, name: str, variants: Indices, at: Indices, answers: Answers) -> None:
        self.graph, self.name, self.variants = graph, name, variants
        self.result, self.given = graph.results[name], dict[Quantity, Array]()
        self.boxes: dict[Quantity, str] = {}  # the question that each given quantity is the answer to
        for box, values in answers.items():
            if (quantity := graph.solution.answers.get(box)) and not np.isnan(values[at]).all():
                self._put(quantity, box, values[at])
        self._printed = _Run(self, PRINTED)

    @staticmethod
    def among(graphs: Graphs, name: str, variants: Indices, answers: Answers) -> Iterator["Sheets"]:
        """Those of each group whose solution reaches the question. A variant may come more than once."""
        wanted = np.isin(np.arange(graphs.batch.size), variants)
        for graph in (graph for graph in graphs.of(wanted) if name in graph.results):
            at = np.flatnonzero(graph.solution.variants[variants])
            yield Sheets(graph, name, variants[at], at, answers)

    def _put(self, quantity: Quantity, box: str, values: Array) -> None:
        """An answer is also that of any step which it only repeats, or gives the magnitude or opposite of."""
        earlier = self.given.get(quantity)
        self.given[quantity] = values if earlier is None else np.where(np.isnan(values), earlier, values)
        self.boxes[quantity], inner, is_magnitude = box, self.graph.formulas.get(quantity), False
        while isinstance(inner, Operation) and inner.name in ("neg", "abs"):
            is_magnitude |= inner.name == "abs"
            inner = inner.operands[0]
        if isinstance(inner, Step) and inner not in self.given:
            signs = np.sign(self.true(inner) * self.true(quantity))
            self._put(inner, box, (np.abs(values) if is_magnitude else values) * signs)

    @cached_property
    def ends(self) -> frozenset[Quantity]:
        """What all of these students have given, so that nothing behind it bears on the question."""
        return frozenset(quantity for quantity, values in self.given.items() if not np.isnan(values).any())

    @cached_property
    def between(self) -> list[Quantity]:
        """All from the last answers to this one, nearest first."""
        return list(self.graph.behind(self.result, ends=self.ends))

    def true(self, quantity: Quantity) -> Array:
        values = values_of(quantity.value)
        return values[self.variants] if len(values) > 1 else values

    @np.errstate(all="ignore")
    def value(self, path: Path = PRINTED, term: Term | None = None) -> Array:
        """The answer by a path; or the value of another term on it."""
        run = self._printed if path is PRINTED else _Run(self, path)
        return np.broadcast_to(evaluate(term or self.result, run.value), len(self.variants))

    def used(self, path: Path) -> list[str]:
        """The earlier questions whose answers a path builds on."""
        behind = self.graph.behind(self.result, path, self.ends)
        return list(dict.fromkeys(self.boxes[quantity] for quantity in behind if quantity in self.boxes))


class _Run:
    def __init__(self, sheets: Sheets, path: Path) -> None:
        self._sheets, self._path, self._known = sheets, path, dict[Quantity, Array | None]()

    def value(self, quantity: Quantity) -> Array:
        sheets, path = self._sheets, self._path
        if quantity in self._known:
            known = self._known[quantity]
            return sheets._printed.value(quantity) if known is None else known
        if path is not PRINTED and sheets.graph.sources(quantity).isdisjoint(path.formulas):
            return sheets._printed.value(quantity)
        self._known[quantity] = None
        value = self._known[quantity] = self._found(quantity)
        return value

    def _found(self, quantity: Quantity) -> Array:
        sheets, other = self._sheets, self._path.formulas.get(quantity)
        given = None if other and self._path.overrules else sheets.given.get(quantity)
        if given is not None and quantity in sheets.ends:
            return given
        value = self._worked(other) if other else np.full(1, np.nan)
        # Another way gives NaN for the variants that it does not apply to.
        if np.isnan(value).any():
            own = sheets.graph.formulas.get(quantity)
            value = np.where(np.isnan(value), self._worked(own) if own else sheets.true(quantity), value)
        return value if given is None else np.where(np.isnan(given), value, given)

    def _worked(self, formula: Term) -> Array:
        if not isinstance(formula, Sought):
            return np.atleast_1d(evaluate(formula, self.value))

        def margin(value: Array) -> Array:
            path = Path({**self._path.formulas, formula.unknown: Values(value)}, self._path.overrules)
            return self._sheets.value(path, formula.margin)

        true, found = self._sheets.true(formula.unknown), np.full(1, np.nan)
        if not formula.among:
            return true * np.exp(zero_of(lambda growth: margin(true * np.exp(growth)), 12))
        for option in map(self._worked, formula.among):
            if np.isnan(found).any():
                found = np.where(np.isnan(found) & (margin(option) <= 0), option, found)
        return found


def zero_of(function: Callable[[Array], Array], rounds: int) -> Array:
    """By secants from zero, in steps that stay short. NaN where they do not close in."""
    before, x = np.zeros(1), np.full(1, 0.05)
    f_before, f = function(before), function(x)
    for _ in range(rounds):
        step = np.where((np.abs(f) > 1e-11) & (f != f_before), f * (x - before) / (f_before - f), 0.0)
        if not np.nan_to_num(step).any():
            break
        before, f_before, x = x, f, x + np.clip(step, -3, 3)
        f = function(x)
    return np.where(np.abs(f) < 1e-6, x, np.nan)
