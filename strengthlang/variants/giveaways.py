"""Answers that a student can read in the statement."""

import re
from collections.abc import Iterator

import numpy as np

from strengthlang.diagnostics import InputError
from strengthlang.interpreter import Batch
from strengthlang.language.model import Model, Question
from strengthlang.language.syntax import Number, walk
from strengthlang.language.texts import placeholders
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array, Mask, constant
from strengthlang.units import parse_unit

_QUANTITY = re.compile(r"(?<![\w.,])([0-9]{1,12}(?:[.,][0-9]{1,12})?)\s?((?:[^\W\d]|[°%])[\w*·/^]*)")


def printed_answers(batch: Batch) -> Iterator[tuple[Question, str, Mask]]:
    """Each question whose answer some words of the sheet give away, with the variants in which they do."""
    model = batch.model
    prompts = (text for question in model.questions.values() for text in question.prompt.values())
    texts = [*model.title.values(), *model.text.values(), *prompts]
    names = dict.fromkeys(found[1] for text in texts for found in placeholders(text))
    for question in (
        question for question in model.questions.values() if not (question.manual or question.formula)
    ):
        key = batch.value(question.name)
        for name in names:
            is_alike = name not in model.givens and model.definitions[name].type.fits(question.type)
            if is_alike and (same := _equal(batch.value(name), key)).all():
                yield question, f"{{{name}}}", same
        for words, value in _quantities(model, question, texts):
            if _equal(value, Batch(model).value(question.name)).all():
                yield question, words, _equal(value, key)


def _equal(printed: Array, key: Array) -> Mask:
    difference: Array = np.abs(np.abs(printed) - np.abs(key))
    return difference <= 0.005 * np.abs(key)


def _quantities(model: Model, question: Question, texts: list[str]) -> Iterator[tuple[str, Array]]:
    """Numbers with a unit of the question's dimension, other than those that the problem is made of."""
    data = [
        part.si
        for value in model.definitions.values()
        for part in walk(value.expression)
        if isinstance(part, Number)
    ]
    found = {words[0]: words for text in texts for words in _QUANTITY.finditer(text)}
    for words in found.values() if question.type.kind is Kind.NUMBER else ():
        try:
            unit = parse_unit(words[2])
        except InputError:
            continue
        value = unit.to_si(float(words[1].replace(",", ".")))
        if unit.dimension == question.unit.dimension and not np.isclose(data, value, rtol=1e-9, atol=0).any():
            yield words[0], constant(value)
