"""Sheets that answer another variant of the problem. Their carried marks wait for the teacher."""

from collections.abc import Sequence

import numpy as np

from graders.exam import Exam
from graders.keys import si_column
from graders.kinds import kind_of
from graders.marking.boxes import Box, Papers
from strengthlang.engine import Batch
from strengthlang.mechanics.arrays import Array

# Of the numbers on a sheet, this share must fit, to within this many widths of their last figures.
SHARE, WITHIN = 0.8, 2.0


def withhold(exam: Exam, problem: str, papers: Papers) -> None:
    """Where no slip explains a wrong answer that the nominal givens or a classmate's variant do."""
    boxes = [box for box in papers.boxes.values() if kind_of(box.question).is_measured]
    unexplained = np.array([box.undecided & ~box.is_diagnosed for box in boxes])
    suspects = papers.anywhere(box.carried for box in papers.boxes.values()) & unexplained.any(axis=0)
    if not suspects.any():
        return
    keys = _keys(exam, problem, boxes)
    sizes, order = np.abs(keys), np.argsort(np.abs(keys), axis=1)
    ascending = np.take_along_axis(sizes, order, axis=1)
    values = np.abs([box.value for box in boxes])
    widths = WITHIN * np.array([box.responses.width for box in boxes])
    for row in np.flatnonzero(suspects).tolist():
        value, width, first = values[:, row, None], widths[:, row, None], int(unexplained[:, row].argmax())
        low, high = ascending[first].searchsorted(
            value[first] + np.array([-1, 1]) * width[first] * (1 + 1e-9)
        )
        fitting = np.abs(sizes[:, order[first, low : high + 1]] - value) <= width + 1e-9 * value
        most = fitting[:, fitting[first]].sum(axis=0).max(initial=0)
        if most >= max(2, SHARE * np.count_nonzero(~np.isnan(value))):
            for box in papers.boxes.values():
                box.withheld[row] = box.carried[row]


def _keys(exam: Exam, problem: str, boxes: Sequence[Box]) -> Array:
    """A row for each question, and a column for each variant."""
    model = exam.models[problem]
    tasks = [task for student in exam.key.students for task in student.tasks if task.problem == problem]
    nominal = Batch(model)
    dealt = (
        (box.name, si_column(model, box.name, (task.answers[box.name] for task in tasks))) for box in boxes
    )
    return np.array([np.append(keys, nominal.outcome_of(name).values) for name, keys in dealt])
