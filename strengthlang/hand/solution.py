"""The hand solution of a problem, for each group of variants that decide alike."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from strengthlang.algebra import Group, Quantity, Real
from strengthlang.hand import checks
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.diagrams import note_diagrams
from strengthlang.hand.deflection.shafts import note_torsion
from strengthlang.hand.expressions import translate
from strengthlang.hand.order import Placed, arranged
from strengthlang.hand.slenderness import note_sized_columns
from strengthlang.hand.steps import Step, Topic, Unexplained
from strengthlang.hand.units import Units, units_of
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


def solutions_of(batch: Batch) -> Iterator[HandSolution]:
    """One for each group."""
    waiting = np.ones(batch.size, np.bool_)
    while waiting.any():
        yield (solution := solution_of(batch, int(waiting.argmax())))
        waiting &= ~solution.variants


@np.errstate(all="ignore")
def _worked(batch: Batch, group: Group) -> HandSolution:
    model = batch.model
    work = Worksheet(group, units_of(model))
    case, on_sheet = Case(work, batch, translate), {}
    for name in (*model.givens, *model.questions):
        with suppress(Unexplained):
            on_sheet[name] = case.value(s.Name(model.definitions[name].span, name))
    for name, question in model.questions.items():
        if question.type.kind is Kind.YES_NO:
            checks.answer(case, question)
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
    return HandSolution(
        group.members.copy(),
        work.units,
        placed,
        work.answers,
        work.names,
        dict(work.grounds),
        on_sheet,
        frozenset(work.methods),
    )
