"""The reason for a mark, in the exam's language. No phrase gives the right answer away."""

from collections.abc import Mapping, Sequence
from functools import cache

from graders.kinds import shown
from graders.marking.boxes import Cause
from graders.reading import Quantity
from strengthlang.engine import Batch, Mistake, Question, Slip, details_of, placeholders
from strengthlang.notation import notation_of
from strengthlang.notation.symbols import EXACT, number_text, quantity_text
from strengthlang.units import pretty_unit
from strengthlang.wording import Wording


def ambiguous(quantity: Quantity, wording: Wording) -> str:
    readings = sorted((quantity.number, quantity.alternative or 0.0), key=abs)
    small, large = (number_text(number, wording, EXACT) for number in readings)
    return wording.say("feedback.unclear.ambiguous", small=small, large=large)


def wrong_unit(quantity: Quantity, question: Question, wording: Wording) -> str:
    typed = pretty_unit(quantity.unit.text) or "1"
    if not question.unit.text:
        return wording.say("feedback.diagnosis.unit_unwanted", typed=typed)
    return wording.say("feedback.diagnosis.unit", typed=typed, unit=pretty_unit(question.unit.text))


def plainly_wrong(question: Question, reading: object, wording: Wording) -> str:
    """Says how a number was read, so that a student can see that it was not misread."""
    if not isinstance(reading, Quantity):
        return wording.say("feedback.wrong")
    value = quantity_text(reading.number, reading.unit.text, wording, EXACT)
    return wording.say("feedback.not_exact" if question.tolerance.exact else "feedback.outside", value=value)


def with_values(translations: Mapping[str, str], batch: Batch, row: int, wording: Wording) -> str:
    """An author's text with the student's own value in place of each `{name}`."""
    text = batch.model.in_language(translations, wording.language) or ""
    for found in reversed(list(placeholders(text))):
        if found[1] in batch.model.definitions:
            value = shown(batch.model, found[1], float(batch.value(found[1])[row]), wording)
            text = text[: found.start()] + value + text[found.end() :]
    return text


class Explainer:
    """Puts the causes of one question's wrong answers into words."""

    def __init__(self, batch: Batch, question: str, wording: Wording) -> None:
        self._batch, self._question, self._notation = batch, question, notation_of(wording)
        self.step = cache(self._step)

    def words(self, causes: Sequence[Cause], row: int) -> str:
        first, *others = dict.fromkeys(self._sentence(cause, row) for cause in causes)
        return self._notation.say("feedback.either", first=first, second=others[0]) if others else first

    def _sentence(self, cause: Cause, row: int) -> str:
        source, say = cause.source, self._notation.say
        if isinstance(source, Mistake):
            return with_values(source.feedback, self._batch, row, self._notation) or say("feedback.wrong")
        if source is None or cause.graph is None:
            return say(f"feedback.diagnosis.{cause.kind}")
        details = details_of(source, cause.graph, self._question, row, self._notation)
        if "theory" in details:
            details["by_theory"] = say(f"common.by_theory.{details['theory']}")
        force = f".{details['force']}" if "force" in details else ""
        return say(f"feedback.diagnosis.{cause.kind}{force}", **details)

    @staticmethod
    def _step(cause: Cause) -> int | None:
        """Its place in the worked solution: of the step that went wrong, or of the first that it touches."""
        if cause.graph is None or not isinstance(slip := cause.source, Slip):
            return None
        wrong, formulas = {slip.step} if slip.step else slip.path.formulas.keys(), cause.graph.formulas
        for index, step in enumerate(cause.graph.solution.steps):
            if step in wrong or (
                not slip.step and step in formulas and not wrong.isdisjoint(formulas[step].quantities)
            ):
                return index
        return None
