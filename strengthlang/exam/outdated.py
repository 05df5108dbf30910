"""Stored answers that their problem no longer gives, since the mechanics was corrected or the key edited."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from strengthlang.diagnostics import ProblemError
from strengthlang.exam.key import Key, Task
from strengthlang.interpreter import Batch
from strengthlang.language.model import Model, Question, Shown
from strengthlang.mechanics.arrays import Array
from strengthlang.numbers import format_number

# Above the error of the solver and of searches.
_SAME = 1e-6
_MOST_STUDENTS = 30


@dataclass(frozen=True)
class Outdated:
    """One question, and the id, stored answer and present answer of each student for whom they differ."""

    problem: str
    question: Question
    changes: tuple[tuple[str, Shown, Shown | None], ...]
    students: int  # how many have the problem

    def __str__(self) -> str:
        pairs = [f"{id}: {self._text(old)} -> {self._text(new)}" for id, old, new in self.changes]
        if len(pairs) > _MOST_STUDENTS:
            pairs[_MOST_STUDENTS:] = [f"and {len(pairs) - _MOST_STUDENTS:,} more"]
        return (
            f"the key's answers to {self.problem}.{self.question.name} are used, but its problem now gives "
            f"others for {len(self.changes):,} of {self.students:,} students ({'; '.join(pairs)})"
        )

    @property
    def remedy(self) -> str:
        if any(new is None for _, _, new in self.changes):
            return f"correct the problem, and regrade with --corrected {self.problem}.sl"
        return (
            f"to regrade by the new answers, use --corrected {self.problem}.sl with the problem's file, "
            f"or --corrected {self.problem} for the key's own copy"
        )

    def _text(self, value: Shown | None) -> str:
        if isinstance(value, float):
            return f"{format_number(value, 5, powers=False)} {self.question.unit.text}".strip()
        if isinstance(value, bool):
            return "yes" if value else "no"
        return value or "no answer"


def outdated_answers(key: Key, models: Mapping[str, Model]) -> Iterator[Outdated]:
    """Solves every student's variant again, and gives the questions on which the key disagrees."""
    for problem, model in models.items():
        held = [(s.id, task) for s in key.students for task in s.tasks if task.problem == problem]
        if held:
            yield from _of_problem(problem, model, held)


def _of_problem(problem: str, model: Model, held: list[tuple[str, Task]]) -> Iterator[Outdated]:
    batch = Batch.of_shown(model, [task.givens for _, task in held])
    for name, question in model.questions.items():
        if question.manual:
            continue
        stored = np.array([model.encode(name, task.answers[name]) for _, task in held])
        present = _present(batch, name)
        if question.sign_any:
            stored = np.copysign(stored, present)
        differs = ~np.isclose(stored, present, rtol=_SAME, atol=_SAME**2 * question.unit.factor)
        changes = tuple(
            (id, task.answers[name], None if np.isnan(value) else model.show(name, value))
            for (id, task), value, is_other in zip(held, present.tolist(), differs, strict=True)
            if is_other
        )
        if changes:
            yield Outdated(problem, question, changes, len(held))


def _present(batch: Batch, name: str) -> Array:
    try:
        return batch.value(name)
    except ProblemError:
        return np.full(batch.size, np.nan)
