"""Variants in which a careful student could lose a mark, or a careless one earn it."""

import re
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Literal

import numpy as np

from strengthlang.interpreter import Batch
from strengthlang.language.model import Question
from strengthlang.language.texts import placeholders
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array, Mask
from strengthlang.student import carried, to_figures

FIGURES = 4


@dataclass(frozen=True)
class Unfairness:
    question: Question
    cause: Literal["mistake", "rounding", "options"]
    variants: Mask

    def __str__(self) -> str:
        if self.cause == "options":
            return f"two options of `{self.question.name}` print the same values"
        if self.cause == "mistake":
            return f"a `mistake` lies inside the tolerance of `{self.question.name}`"
        return f"rounding the earlier answers to four figures changes the mark for `{self.question.name}`"


def unfairness(batch: Batch) -> list[Unfairness]:
    """Each cause that strikes at least one solvable variant."""
    found: list[Unfairness] = []
    for rows, part in batch.by_shape():
        for cause in _of_one_shape(part):
            variants = np.zeros(batch.size, np.bool_)
            variants[rows] = cause.variants
            found.append(replace(cause, variants=variants))
    return found


def _of_one_shape(batch: Batch) -> list[Unfairness]:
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
        found.append(Unfairness(question, "options", _read_alike(batch, question)))
        ways = [_stays_right(question, values, key) for values in carried(batch, name, rounded)]
        found.append(Unfairness(question, "rounding", ~np.isnan(key) & ~np.logical_and.reduce(ways)))
        is_rounded = question.type.kind is Kind.NUMBER and not question.tolerance.exact
        rounded[name] = to_figures(key, question.unit.factor, FIGURES) if is_rounded else key
    return [cause for cause in found if cause.variants.any()]


def _read_alike(batch: Batch, question: Question) -> Mask:
    """Where two options differ only in their `{values}`, and these are equal."""
    alike = np.zeros(batch.size, np.bool_)
    texts = [batch.model.in_language(option.text) or "" for option in question.options]
    for pair in combinations(texts, 2):
        if len({re.sub(r"\{[^{}]*\}", "{}", text) for text in pair}) == 1:
            first, second = ([batch.value(found[1]) for found in placeholders(text)] for text in pair)
            if first and len(first) == len(second):
                alike |= np.isclose(first, second, rtol=10.0**-FIGURES, atol=0).all(axis=0)
    return alike


def _stays_right(question: Question, values: Array, key: Array) -> Mask:
    # What rounding leaves of a true zero is a crumb that any student writes as 0.
    is_zero: Mask = (key == 0) & (question.type.kind is Kind.NUMBER)
    return question.accepts(values, key) | np.isnan(values) | is_zero
