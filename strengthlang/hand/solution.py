"""The hand solution of a problem, for each group of variants that decide alike."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from strengthlang.algebra import Group, Quantity, Real, Term, gives
from strengthlang.algebra.terms import Rule
from strengthlang.hand import checks
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.diagrams import note_diagrams
from strengthlang.hand.deflection.shafts import note_torsion
from strengthlang.hand.expressions import translate
from strengthlang.hand.order import Placed, arranged
from strengthlang.hand.slenderness import note_sized_columns
from strengthlang.hand.steps import Step, Topic, Unexplained, formula_of
from strengthlang.hand.units import Units, units_of
from strengthlang.hand.ways import ROUTE, Way
from strengthlang.hand.worksheet import Name, Worksheet
from strengthlang.interpreter import Batch
from strengthlang.language import syntax as s
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Mask


@dataclass(frozen=True, eq=False)
class HandSolution:
    variants: Mask  # those of the batch that it holds for
    units: Units
    placed: Placed  # the steps and notes that the answers need, in order
    answers: Mapping[str, Quantity]  # by question; none for a yes/no, or where no step could be had
    names: Mapping[Quantity, Name]
    grounds: Mapping[Topic | Quantity, Sequence[object]]
    on_sheet: Mapping[str, Real]  # the givens and the keys, whose symbols no step may take for other values
    # For marking only: each yes/no as 1 or 0, and the other ways to each quantity.
    verdicts: Mapping[str, Term]
    ways: Mapping[Quantity, Sequence[Way]]
    methods: frozenset[str] = frozenset()  # by which displacements and redundants were found

    @property
    def steps(self) -> list[Step]:
        return [entry for _, entry in self.placed if isinstance(entry, Step)]


def solution_of(batch: Batch, variant: int) -> HandSolution:
    """That of the variant's group, which is worked when the first of them is asked for."""
    worked = batch.kept("hand solutions", list[HandSolution])
    if found := next((solution for solution in worked if solution.variants[variant]), None):
        return found
    waiting = ~np.any([np.zeros(batch.size, np.bool_), *(solution.variants for solution in worked)], axis=0)
    worked.append(_worked(batch, Group(variant, waiting)))
    return worked[-1]


def with_other_ways(batch: Batch, variant: int, among: Mask) -> HandSolution:
    """The same for marking, and for those of some variants that decide as one does."""
    return _worked(batch, Group(variant, among), with_ways=True)


@np.errstate(all="ignore")
def _worked(batch: Batch, group: Group, with_ways: bool = False) -> HandSolution:
    model = batch.model
    work = Worksheet(group, units_of(model))
    case, on_sheet = Case(work, batch, translate), {}
    for name in (*model.givens, *model.questions):
        with suppress(Unexplained):
            on_sheet[name] = case.value(s.Name(model.definitions[name].span, name))
    for name, question in model.questions.items():
        if question.type.kind is Kind.YES_NO:
            checks.answer(case, question)
        elif isinstance(question.expression, s.RightOptions):
            checks.options(case, question.expression)
        elif not question.manual:
            # Where formulas are chained too deeply to follow, the answer is listed all the same.
            with suppress(Unexplained, RecursionError):
                (work.answers[name],) = case.named(name).quantities
    for line in model.checks:
        checks.check(case, line.expression)
    note_diagrams(case)
    note_sized_columns(case)
    note_torsion(case)
    placed = arranged(work)
    verdicts = dict(_verdicts(case)) if with_ways else {}
    ways = _ways(work, [*work.answers.values(), *verdicts.values()]) if with_ways else {}
    found = work.answers, work.names, dict(work.grounds), on_sheet, verdicts, ways
    return HandSolution(group.members.copy(), work.units, placed, *found, frozenset(work.methods))


def _verdicts(case: Case) -> Iterator[tuple[str, Term]]:
    for name, question in case.model.questions.items():
        with suppress(Unexplained):
            if question.type.kind is Kind.YES_NO:
                yield (
                    name,
                    Rule(
                        lambda margin: np.heaviside(-margin, 1), (checks.margin(case, question.expression),)
                    ),
                )


def _ways(work: Worksheet, results: list[Term]) -> dict[Quantity, list[Way]]:
    """For all that the results rest on by any way. A route counts only if it gives the step's own value."""
    found: dict[Quantity, list[Way]] = {}
    waiting = [part for result in results for part in result.quantities]
    for quantity in (quantity for quantity in waiting if quantity not in found):
        ways = found[quantity] = []
        for offer in list(work.offers.get(quantity, ())):
            with suppress(Unexplained):
                ways.extend(way for way in offer() if way.kind != ROUTE or _is_sound(way.formula, quantity))
        formulas = formula_of(quantity), *(way.formula for way in ways)
        waiting += (part for formula in formulas if formula for part in formula.quantities)
    return found


def _is_sound(route: Term, quantity: Quantity) -> bool:
    return route is not quantity and (isinstance(route, Rule) or gives(route, quantity.value))
