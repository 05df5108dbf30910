"""What each gap of a cloze question accepts, and what it weighs."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import Literal

import numpy as np

from graders.exam import Exam
from graders.kinds import kind_of, shown
from strengthlang.engine import (
    Batch,
    Mistake,
    Model,
    Question,
    compile_problem,
    fitted,
    key_formula,
    option_label,
    order_of,
    printed_sign,
    takes_several,
)
from strengthlang.mechanics.arrays import Array
from strengthlang.numbers import format_number
from strengthlang.units import FROM_SUPERSCRIPT, SUPERSCRIPTS
from strengthlang.wording import Wording

FIGURES = 8
LARGEST_SCALE = 1000

GapKind = Literal["NUMERICAL", "MULTICHOICE", "SHORTANSWER"]


@dataclass(frozen=True, slots=True)
class Alternative:
    answer: str
    percent: int
    tolerance: str = ""
    """Absolute, and only for a number."""
    mistake: Mistake | None = None


@dataclass(frozen=True, slots=True)
class Gap:
    """The first alternative that matches counts."""

    kind: GapKind
    alternatives: tuple[Alternative, ...]


def gap_questions(model: Model) -> list[Question]:
    return [question for question in model.questions.values() if not question.manual]


@lru_cache(maxsize=64)
def exported_model(exam: Exam, problem: str) -> Model:
    """The problem as Moodle has it. A later correction may have other questions, order or units."""
    if problem not in exam.corrected:
        return exam.models[problem]
    return exam.key.course.applied_to(compile_problem(exam.key.problems[problem].source, problem))


def gaps_of(batch: Batch, question: Question, wording: Wording, variants: Sequence[str] = ()) -> list[Gap]:
    """One question's gap in each variant. `variants` are their codes."""
    if question.options:
        return [
            _letters(batch, row, question, variant)
            for row, variant in enumerate(variants or [""] * batch.size)
        ]
    if question.formula:
        keys = (
            key_formula(batch, row, question.name, fitted(batch.in_shape(row)[0].model, wording))
            for row in range(batch.size)
        )
        return [Gap("SHORTANSWER", tuple(Alternative(way, 100) for way in _spellings(key))) for key in keys]
    columns = [batch.value(question.name), *(batch.evaluate(one.expression) for one in question.mistakes)]
    signs = [printed_sign(batch.in_shape(row)[0].model, question.name, wording) for row in range(batch.size)]
    rows = np.column_stack(columns) * np.array(signs)[:, None] + 0.0
    if (choices := kind_of(question).choices) is None:
        return [Gap("NUMERICAL", tuple(_numbers(question, row))) for row in rows]
    codes = choices(batch.model, np.unique(rows[~np.isnan(rows)]))
    words = {code: shown(batch.model, question.name, code, wording) for code in codes}
    kind: GapKind = "MULTICHOICE" if len(words) > 1 else "SHORTANSWER"
    return [Gap(kind, tuple(_choice(question, row, *word) for word in words.items())) for row in rows]


def _letters(batch: Batch, row: int, question: Question, variant: str) -> Gap:
    """The options stand above the gap, since a drop-down list cannot show a formula."""
    right = question.places_in(batch.value(question.name)[row])
    labels = {option_label(at): place in right for at, place in enumerate(order_of(question, variant))}
    if not takes_several(batch, row, question.name):
        return Gap("MULTICHOICE", tuple(Alternative(label, 100 * holds) for label, holds in labels.items()))
    letters = [label.strip("()") for label, holds in labels.items() if holds]
    ways = dict.fromkeys(between.join(letters) for between in (", ", ",", " ", ""))
    return Gap("SHORTANSWER", tuple(Alternative(way, 100) for way in ways))


def _spellings(formula: str) -> list[str]:
    """The usual ways to type a key, since Moodle only compares letters."""
    keyed = re.sub(f"[{SUPERSCRIPTS}]+", lambda power: "^" + power[0].translate(FROM_SUPERSCRIPT), formula)
    keyed = keyed.replace("−", "-").replace(" ", "").replace("π", "pi")
    return list(dict.fromkeys((keyed.replace("·", "*"), keyed.replace("·", ""), formula)))


def percent_of(mistake: Mistake | None) -> int:
    """Older Moodles take whole percentages only."""
    return 100 if mistake is None else round(100 * mistake.credit)


def _numbers(question: Question, row: Array) -> Iterator[Alternative]:
    factor = question.unit.factor
    for mistake, si in zip((None, *question.mistakes), row, strict=True):
        if math.isnan(si):
            continue
        value, width = float(si) / factor, float(question.tolerance.width(si)) / factor
        figures = max(FIGURES, question.figures_to_print(value))
        tolerance = format_number(width, FIGURES, powers=False)
        for signed in dict.fromkeys((abs(value), -abs(value)) if question.sign_any else (value,)):
            answer = format_number(signed, figures, powers=False)
            yield Alternative(answer, percent_of(mistake), tolerance, mistake)


def _choice(question: Question, row: Array, code: int, word: str) -> Alternative:
    for mistake, value in zip((None, *question.mistakes), row, strict=True):
        if value == code:
            return Alternative(word, percent_of(mistake), mistake=mistake)
    return Alternative(word, 0)


def weight_scale(models: Iterable[Model]) -> int:
    """The least factor that makes all points whole. One for the exam keeps its problems in proportion."""
    points = (Fraction(question.points) for model in models for question in gap_questions(model))
    return min(LARGEST_SCALE, math.lcm(*(share.limit_denominator(10**6).denominator for share in points)))


def weights_of(model: Model, scale: int) -> dict[str, int]:
    """Moodle divides by their sum, so a problem that is worth nothing still needs some."""
    weights = {question.name: round(scale * question.points) for question in gap_questions(model)}
    return weights if any(weights.values()) else dict.fromkeys(weights, 1)
