"""Variants in which a careful student could lose a mark, or a careless one earn it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from strengthlang.interpreter import Batch
from strengthlang.language.model import Question
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array, Mask
from strengthlang.student import carried, to_figures

FIGURES = 4


@dataclass(frozen=True)
class Unfairness:
    question: Question
    cause: Literal["mistake", "rounding"]
    variants: Mask

    def __str__(self) -> str:
        if self.cause == "mistake":
            return f"a `mistake` lies inside the tolerance of `{self.question.name}`"
        return f"rounding the earlier answers to four figures changes the mark for `{self.question.name}`"


def unfairness(batch: Batch) -> list[Unfairness]:
    """Each cause that strikes at least one solvable variant."""
    found: list[Unfairness] = []
    rounded: dict[str, Array] = {}
    for name, question in batch.model.questions.items():
        if question.manual or question.formula:
            continue
        key = batch.value(name)
        passes_as_right = np.zeros(batch.size, np.bool_)
        for mistake in question.mistakes:
            passes_as_right |= question.accepts(batch.evaluate(mistake.expression), key)
        found.append(Unfairness(question, "mistake", passes_as_right))
        ways = [_stays_right(question, values, key) for values in carried(batch, name, rounded)]
        found.append(Unfairness(question, "rounding", ~np.isnan(key) & ~np.logical_and.reduce(ways)))
        is_rounded = question.type.kind is Kind.NUMBER and not question.tolerance.exact
        rounded[name] = to_figures(key, question.unit.factor, FIGURES) if is_rounded else key
    return [cause for cause in found if cause.variants.any()]


def _stays_right(question: Question, values: Array, key: Array) -> Mask:
    # What rounding leaves of a true zero is a crumb that any student writes as 0.
    is_zero: Mask = (key == 0) & (question.type.kind is Kind.NUMBER)
    return question.accepts(values, key) | np.isnan(values) | is_zero
