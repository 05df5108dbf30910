"""Which values a sheet gives, where some questions ask for formulas."""

import numpy as np

from strengthlang.dimensions import PURE
from strengthlang.interpreter import Batch
from strengthlang.language import syntax as s
from strengthlang.language.model import Question
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import NOISE, Mask
from strengthlang.variants.formulas import formulas_of


def idle_givens(batch: Batch, index: int) -> set[str]:
    """Those whose values no question needs, in a problem that asks for a formula."""
    questions = batch.model.questions.values()
    letters = {name for question in questions for name in question.formula}
    if not letters or any(question.manual for question in questions):
        return set()

    def is_needed(name: str, question: Question) -> bool:
        if not question.formula:
            return bool(batch.kept((_needs, name, question), lambda: _needs(batch, question, name))[index])
        if formulas_of(batch, question.name)[index][0].conditions is None:
            return True
        return name not in question.formula and batch.model.type_of(name).dimension == PURE

    numbers = (name for name, given in batch.model.givens.items() if given.type.kind is Kind.NUMBER)
    return {name for name in numbers if not any(is_needed(name, question) for question in questions)}


def _needs(batch: Batch, question: Question, name: str) -> Mask:
    """For each variant. A datum that does not govern is needed all the same, so it is moved very far."""
    model, key = batch.model, batch.value(question.name)
    if any(isinstance(part, s.Name) and part.name == name for part in model.reached(question.expression)):
        return np.ones(batch.size, np.bool_)
    needed, own = np.zeros(batch.size, np.bool_), batch.value(name)
    own = np.where(own == 0, model.givens[name].unit.factor, own)
    for factor in (1e-4, 0.7, 1.3, 1e4, -1.0):
        other = Batch(model, {**batch.inputs, name: factor * own}, batch.size).value(question.name)
        # A negative modulus or size has no answer, which tells nothing.
        needed |= ~np.isclose(other, key, rtol=NOISE, atol=0) & ~(np.isnan(other) & (factor < 0))
    return needed
