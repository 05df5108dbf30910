"""One question's answers from many students, read into arrays."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from graders.exam import Exam
from graders.kinds import Typed, answer_unit, kind_of
from graders.reading import Quantity, Unclear, context_of, decimal_habit, fits, is_blank
from graders.reading.numerals import MAY_GROUP
from graders.records import Answer
from strengthlang.engine import Model, Question, printed_sign
from strengthlang.mechanics.arrays import Array, Mask
from strengthlang.tables import NumberCell
from strengthlang.wording import Wording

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
        typed = Typed(text, question, wording, context, habit, answer.unit)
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
    return Responses(question, readings, key, sign * value, sign * other)
