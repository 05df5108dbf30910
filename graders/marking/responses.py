"""One question's answers from many students, read into arrays."""

import math
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from graders.exam import Exam
from graders.kinds import Typed, answer_unit, kind_of
from graders.reading import Quantity, Unclear, context_of, decimal_habit, fits, is_blank
from graders.reading.formulas import Written
from graders.reading.numerals import MAY_GROUP
from graders.records import Answer
from strengthlang.engine import Model, Question, builtin_of, printed_sign, syntax
from strengthlang.mechanics.arrays import NOISE, Array, Indices, Mask
from strengthlang.tables import NumberCell
from strengthlang.wording import Wording

# A number with its unit, a formula, the code of a word, why it is unclear, or None for a blank.
Reading = Quantity | Written | float | Unclear | None
Rows = Indices | slice
EVERY = slice(None)
ROUNDED_ON_THE_WAY = 5e-4  # what intermediate results of four figures do to an answer
TINY = 1e-300


@dataclass(frozen=True)
class Responses:
    question: Question
    readings: Sequence[Reading]
    key: Array
    value: Array
    """In SI units; NaN where nothing of the right dimension could be read."""
    other: Array
    """The other reading of an ambiguous number, a second value beside it, or NaN."""

    period: float = 0.0
    """Answers that differ by this are the same, as are two angles that give one direction."""

    def beside(self, key: Array, rows: Rows = EVERY) -> Array:
        """The answers of `rows`, each in the form that comes nearest to its key."""
        value = self.value[rows]
        if self.period:
            value = value + self.period * np.round((key - value) / self.period)
        return np.copysign(value, key) if self.question.sign_any else value

    def accepted(self, key: Array, rows: Rows = EVERY) -> Mask:
        return self.question.accepts(self.beside(key, rows), key)

    def gap(self, key: Array, rows: Rows = EVERY) -> Array:
        """How far each answer is from a value, in units of its own `width`."""
        gap: Array = np.abs(self.beside(key, rows) - key) / self.width[rows]
        return gap

    @cached_property
    def width(self) -> Array:
        """How far a value may lie from the one that was meant, going by the figures that were written."""
        size = np.abs(self.value)
        if self.question.tolerance.exact or not kind_of(self.question).is_measured:
            return NOISE * size + TINY
        return self.last_figure + ROUNDED_ON_THE_WAY * size + TINY

    @cached_property
    def last_figure(self) -> Array:
        """Half a unit of it. A short number may be exact, so each counts as having three at least."""
        return np.array(
            [_half_unit(number) if isinstance(number, Quantity) else np.nan for number in self.readings]
        )

    @cached_property
    def nonzero_figures(self) -> Array:
        numbers = (reading.number if isinstance(reading, Quantity) else 0 for reading in self.readings)
        return np.array([len(f"{abs(number):.9e}"[:11].replace(".", "").rstrip("0")) for number in numbers])


def _half_unit(quantity: Quantity) -> float:
    # The zeros that end a whole number may only fill it up, as in 21160.
    number = abs(quantity.number)
    digits = (
        len(f"{number:.0f}".rstrip("0"))
        if number.is_integer() and len(f"{number:.0f}") == quantity.digits
        else quantity.digits
    )
    return 0.5 * 10.0 ** (math.floor(math.log10(number or 1)) + 1 - max(digits, 3)) * quantity.unit.factor


def habit_in(exam: Exam, typed: Mapping[str, str]) -> str | None:
    """The decimal mark that one student uses in their answers, by label, to the questions for numbers."""
    asked = ((exam.questions.get(label), text) for label, text in typed.items())
    return decimal_habit(text for question, text in asked if question and kind_of(question).is_measured)


def read_responses(
    model: Model,
    question: Question,
    answers: Sequence[Answer],
    key: Array,
    wording: Wording,
    habit_of: Callable[[int], str | None],
    options_of: Callable[[int], Mapping[int, Collection[str]]] = lambda row: {},
) -> Responses:
    """`habit_of` gives the decimal mark that the student of a row uses elsewhere."""
    kind, unit, context = kind_of(question), answer_unit(question), context_of(model, question, wording)
    assert kind.read, "the teacher reads a manual answer"
    readings: list[Reading] = []
    reading: Reading
    value, other = np.full(len(answers), np.nan), np.full(len(answers), np.nan)
    for row, answer in enumerate(answers):
        is_own = answer.read_as is None and not isinstance(answer.typed, NumberCell)
        habit = habit_of(row) if is_own and MAY_GROUP.search(answer.typed) else None
        text = answer.typed if answer.read_as is None else answer.read_as
        typed = Typed(text, question, wording, context, habit, answer.unit, model, options_of(row))
        try:
            if answer.doubt and answer.read_as is None:
                raise Unclear(answer.doubt)
            reading = None if is_blank(text) else kind.encode(kind.read(typed), model, key[row], wording)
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
    # Students write a course's signs. From here on every value has the language's own.
    sign = printed_sign(model, question.name, wording)
    is_magnitude, period = _what_is_open(model, question)
    return Responses(
        replace(question, sign_any=is_magnitude), readings, key, sign * value, sign * other, period
    )


def _what_is_open(model: Model, question: Question) -> tuple[bool, float]:
    """Whether the sheet leaves the sign open, and the period of an angle that only gives a direction."""
    result = model.unaliased(question.expression)
    while isinstance(result, syntax.With):
        result = model.unaliased(result.body)
    if not isinstance(result, syntax.Call):
        is_axis = isinstance(result, syntax.Attribute) and question.type.angle
        return question.sign_any, math.pi * is_axis
    builtin = builtin_of(result)
    # An author who foresees the other sign as a mistake means it to be marked.
    is_foreseen = any(isinstance(mistake.expression, syntax.Unary) for mistake in question.mistakes)
    return question.sign_any or (builtin.is_magnitude(result) and not is_foreseen), builtin.period
