"""One question's answers from many students, read into arrays."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from graders.exam import Exam
from graders.reading import (
    Context,
    Quantity,
    Unclear,
    context_of,
    decimal_habit,
    fits,
    is_blank,
    read_name,
    read_quantity,
    read_unit,
    read_yes_no,
)
from graders.reading.numerals import MAY_GROUP
from graders.records import Answer
from strengthlang.language.model import Model, Question
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array, Mask
from strengthlang.mechanics.sections import PROFILES, find_profile
from strengthlang.tables import NumberCell
from strengthlang.units import Unit, parse_unit
from strengthlang.wording import Wording

_COUNTING_TURNS = ("rpm", "Hz")

# A number with its unit, the code of a word, why it is unclear, or None for a blank.
Reading = Quantity | float | Unclear | None


@dataclass(frozen=True)
class Responses:
    question: Question
    readings: Sequence[Reading]
    key: Array
    value: Array
    """In SI units; NaN where nothing of the right dimension could be read."""
    other: Array
    """The other reading of an ambiguous number, a second value beside it, or NaN."""

    def accepted(self, key: Array) -> Mask:
        return self.question.accepts(self.value, key)


def answer_unit(question: Question) -> Unit:
    """An angle that is asked without a unit is in radians."""
    return parse_unit("rad") if question.type.angle and not question.unit.text else question.unit


def habit_in(exam: Exam, typed: Mapping[str, str]) -> str | None:
    """The decimal mark that one student uses in their answers, by label, to the questions for numbers."""
    asked = ((exam.questions.get(label), text) for label, text in typed.items())
    return decimal_habit(text for question, text in asked if question and question.type.kind is Kind.NUMBER)


def read_responses(
    model: Model,
    question: Question,
    answers: Sequence[Answer],
    key: Array,
    wording: Wording,
    habit_of: Callable[[int], str | None],
) -> Responses:
    """`habit_of` gives the decimal mark that the student of a row uses elsewhere."""
    unit, context = answer_unit(question), context_of(model, question, wording)
    readings: list[Reading] = []
    value, other = np.full(len(answers), np.nan), np.full(len(answers), np.nan)
    for row, answer in enumerate(answers):
        is_own = answer.read_as is None and not isinstance(answer.typed, NumberCell)
        habit = habit_of(row) if is_own and MAY_GROUP.search(answer.typed) else None
        try:
            reading = _read(model, question, unit, answer, float(key[row]), wording, context, habit)
        except Unclear as unclear:
            # A fresh one, since a raised exception keeps its frames alive.
            reading = Unclear(unclear.cause, unclear.detail)
        readings.append(reading)
        if isinstance(reading, float):
            value[row] = reading
        elif isinstance(reading, Quantity) and fits(reading.unit, unit):
            value[row] = reading.si
            if reading.alternative is not None:
                other[row] = reading.alternative * reading.unit.factor
    return Responses(question, readings, key, value, other)


def _read(
    model: Model,
    question: Question,
    unit: Unit,
    answer: Answer,
    key: float,
    wording: Wording,
    context: Context,
    habit: str | None,
) -> Reading:
    typed = answer.typed if answer.read_as is None else answer.read_as
    if answer.doubt and answer.read_as is None:
        raise Unclear(answer.doubt)
    if is_blank(typed):
        return None
    if question.type.kind is Kind.NUMBER:
        return _read_number(typed, unit, answer.unit, wording, context, habit)
    if question.type.kind is Kind.YES_NO:
        return float(read_yes_no(typed, wording, context))
    whole, bare = read_name(typed, context)
    try:
        return _read_text(whole, model, int(key))
    except Unclear:
        return _read_text(bare or whole, model, int(key))


def _read_number(
    typed: str, unit: Unit, column_unit: str | None, wording: Wording, context: Context, habit: str | None
) -> Quantity:
    quantity = read_quantity(typed, unit, wording.decimal_mark, context, habit)
    if column_unit is not None and not quantity.states_unit:
        try:
            stated = read_unit(column_unit, unit)
        except Unclear:
            raise Unclear("column_unit", column_unit) from None
        # The heading is not the student's, so a unit of the wrong kind there is no fault of theirs.
        if not fits(stated, unit):
            raise Unclear("column_unit", column_unit)
        quantity = replace(quantity, unit=stated, states_unit=True)
    if isinstance(typed, NumberCell) and quantity.unit.factor == 0.01 and not quantity.unit.dimension.si_unit:
        return replace(quantity, other_number=100 * quantity.number)
    if unit.text in _COUNTING_TURNS and not quantity.unit.angle and fits(quantity.unit, unit):
        # Where turns are asked for, 1/s counts turns, though it could also be meant as rad/s.
        turns = replace(quantity.unit, factor=math.tau * quantity.unit.factor)
        return replace(quantity, unit=turns, other_number=quantity.other_number or quantity.number / math.tau)
    return quantity


def _read_text(word: str, model: Model, key: int) -> float:
    """The model's texts begin with the rolled profiles, so a profile's index is its code."""
    if key < len(PROFILES):
        # A bare size is of the family that the question names.
        code = find_profile(f"{PROFILES[key].family} {word}" if word.isdecimal() else word)
        if code is not None:
            return float(code)
    same = [code for code, text in enumerate(model.texts) if text == word]
    plain = "".join(word.casefold().split())
    same = same or [
        code for code, text in enumerate(model.texts) if "".join(text.casefold().split()) == plain
    ]
    if len(same) != 1:
        raise Unclear("unknown_profile" if key < len(PROFILES) else "unknown_word", word)
    return float(same[0])


def profile_mass(code: float) -> float:
    """What makes one profile comparable with another; NaN for any other text."""
    return PROFILES[int(code)].mass if 0 <= code < len(PROFILES) else math.nan
