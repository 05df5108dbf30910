"""Between the values in a key, which are in their own units, and the interpreter's SI arrays."""

from collections.abc import Iterable

import numpy as np

from strengthlang.diagnostics import ProblemError
from strengthlang.engine import Batch, Model, Task, Value
from strengthlang.mechanics.arrays import Array


def si_column(model: Model, name: str, values: Iterable[Value]) -> Array:
    return np.array([model.encode(name, value) for value in values], np.float64)


def solved_tasks(problem: str, batch: Batch) -> list[Task]:
    """A task for each variant. One that has no answer is the author's error, never a student's."""
    model = batch.model
    answers = {}
    for name in (name for name, question in model.questions.items() if not question.manual):
        outcome = batch.outcome_of(name)
        if np.isnan(outcome.values).any():
            raise ProblemError(outcome.why(int(np.isnan(outcome.values).argmax())))
        answers[name] = outcome.values
    return [
        Task(
            problem,
            *(
                {name: model.show(name, float(column[row])) for name, column in part.items()}
                for part in (batch.inputs, answers)
            ),
        )
        for row in range(batch.size)
    ]
