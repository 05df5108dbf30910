"""The reason for a mark, in the exam's language. No phrase gives the right answer away."""

from graders.marking.diagnoses import Diagnosis
from graders.reading import Quantity
from strengthlang.engine import Question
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


def diagnosed(diagnosis: Diagnosis, wording: Wording) -> str:
    kind, detail = diagnosis.kind, diagnosis.detail
    if kind == "mistake":
        return detail or wording.say("feedback.wrong")
    if kind == "theory":
        return wording.say("feedback.diagnosis.theory", by_theory=wording.say(f"common.by_theory.{detail}"))
    if kind == "force_left_out":
        return wording.say(f"feedback.diagnosis.force_left_out.{detail}")
    return wording.say(f"feedback.diagnosis.{kind}", load=detail)


def plainly_wrong(question: Question, reading: Quantity | float, wording: Wording) -> str:
    """Says how a number was read, so that a student can see that it was not misread."""
    if not isinstance(reading, Quantity):
        return wording.say("feedback.wrong")
    value = quantity_text(reading.number, reading.unit.text, wording, EXACT)
    return wording.say("feedback.not_exact" if question.tolerance.exact else "feedback.outside", value=value)
