"""How a typed answer is read, shown while the student types. Nothing here is given a key or a variant."""

from collections.abc import Mapping
from dataclasses import dataclass

from graders.exam import Exam
from graders.kinds import Typed, answer_unit, kind_of
from graders.marking.feedback import wrong_unit
from graders.marking.responses import habit_in
from graders.reading import NO_CONTEXT, Context, Quantity, Unclear, context_of, fits, is_blank
from graders.reading.formulas import Written
from strengthlang.engine import Model, Question, fitted, formula_text
from strengthlang.notation.symbols import EXACT, number_text, quantity_text
from strengthlang.units import Unit, terms
from strengthlang.wording import Wording

# No spreadsheet is to blame here.
_CAUSES = {"date": "unreadable", "spreadsheet_error": "unreadable"}


@dataclass(frozen=True)
class Reading:
    text: str = ""
    is_clear: bool = True


def reading_among(exam: Exam, label: str, answers: Mapping[str, str]) -> Reading:
    """Of one of a student's answers, which are by label. The others show their decimal mark."""
    question, typed, wording = exam.questions[label], answers.get(label, ""), exam.wording
    model = exam.models[label.rpartition(".")[0]]
    return reading_of(
        question, typed, wording, context_of(model, question, wording), habit_in(exam, answers), model
    )


def reading_of(
    question: Question,
    typed: str,
    wording: Wording,
    context: Context = NO_CONTEXT,
    habit: str | None = None,
    model: Model | None = None,
) -> Reading:
    kind = kind_of(question)
    if kind.read is None or is_blank(typed):
        return Reading()
    options = {place: option.text.values() for place, option in enumerate(question.options)}
    try:
        meant = kind.read(Typed(typed, question, wording, context, habit, model=model, options=options))
    except Unclear as unclear:
        cause = _CAUSES.get(unclear.cause, unclear.cause)
        return Reading(wording.say(f"feedback.unclear.{cause}", text=unclear.detail), False)
    if question.options:
        # Which option a letter stands for depends on the variant.
        return Reading()
    if isinstance(meant, Quantity):
        return _of_quantity(question, typed, meant, wording)
    if isinstance(meant, Written):
        assert model, "only the problem has the symbols"
        # Whether its dimension fits is part of the mark, and so is not told.
        texts = (formula_text(term, fitted(model, wording)) for term in meant.terms[: 2 if meant.fits else 1])
        first, *others = dict.fromkeys(texts)
        return Reading(wording.say("feedback.unclear.brackets"), False) if others else _read_as(typed, first)
    # Whether the problem knows a word is not told: it may know only the right one.
    return _read_as(typed, kind.show(question, meant, wording))


def _of_quantity(question: Question, typed: str, quantity: Quantity, wording: Wording) -> Reading:
    asked = answer_unit(question)
    # Where the student must supply the unit, the sheet keeps it back, and so does this.
    hides_unit = question.unit_required and bool(question.unit.text)
    if not hides_unit and not fits(quantity.unit, asked):
        return Reading(wrong_unit(quantity, question, wording), False)
    lacks_unit = hides_unit and not quantity.states_unit
    text = quantity_text(quantity.number, "" if lacks_unit else _spelled_out(quantity.unit), wording, EXACT)
    if quantity.other_number is not None:
        text = wording.say(
            "web.reading.not", value=text, other=number_text(quantity.other_number, wording, EXACT)
        )
    if lacks_unit:
        return Reading(wording.say("web.reading.no_unit", value=text), False)
    if not hides_unit and quantity.unit.factor != asked.factor:
        text += f" = {quantity_text(quantity.si / asked.factor, asked.text, wording, 6)}"
    # Many mean a decimal comma even in an English exam, so taking it for thousands deserves a warning.
    is_thousands = quantity.other_number is not None and abs(quantity.other_number) < abs(quantity.number)
    return _read_as(typed, text, not is_thousands)


def _spelled_out(unit: Unit) -> str:
    """`kNm` as kN*m, to show how it was taken apart."""
    factors = [
        (power > 0, word if abs(power) == 1 else f"{word}^{abs(power)}") for word, power in terms(unit.text)
    ]
    above, below = ([factor for is_above, factor in factors if is_above == side] for side in (True, False))
    return "/".join(["*".join(above) or "1", *below]) if factors else ""


def _read_as(typed: str, text: str, is_clear: bool = True) -> Reading:
    return Reading(f"{typed.strip()} → {text}", is_clear)
