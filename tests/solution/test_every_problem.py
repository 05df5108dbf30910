"""What must hold for the solution of any problem: the bank's, some awkward ones, and random ones."""

import re
from pathlib import Path

import pytest

from strengthlang.algebra import real_in
from strengthlang.course import NO_COURSE, printed_sign
from strengthlang.hand.solution import solution_of
from strengthlang.interpreter import Batch
from strengthlang.language.types import Kind
from strengthlang.loading import compile_problem, load_model
from strengthlang.render.documents.formula import read_latex
from strengthlang.render.sheet import Statement
from strengthlang.render.solution import worked_solution
from strengthlang.wording import load_wording
from tests.solution.calculator import boxed, sums
from tests.solution.helpers import OWN, PROBLEMS, equations, solved, text_of, variants
from tests.solution.random_problems import random_problem

LANGUAGES = ("en", "hr", "sr", "hu", "cs")


def check(batch: Batch, index: int, language: str, course=NO_COURSE) -> None:
    statement = Statement(batch, index, course.notation(language))
    blocks = worked_solution(batch, index, statement.wording, figures=False)
    lines = equations(blocks)

    worked_out = [one for line in lines for one in sums(line)]
    assert worked_out
    assert [one for one in worked_out if one.miss > 1.001] == []
    assert not re.search(r"\d{10}|10\^\{-(1[5-9]|[2-9]\d)\}", " ".join(lines)), "rounding noise"

    numeric = [one for one in batch.model.questions.values() if one.type.kind is Kind.NUMBER]
    boxes = [number for line in lines for number in boxed(line)]
    assert len(boxes) == len(numeric)
    for question in numeric:
        key = batch.value(question.name)[index] * printed_sign(batch.model, question.name, statement.wording)
        figures = question.figures_to_print(key / question.unit.factor)
        printed = pytest.approx(abs(key) if question.sign_any else key, rel=5.1 * 10.0**-figures)
        assert any(box == printed for box in boxes), question.name
    for name in batch.model.questions:
        assert statement.answer(name) in text_of(blocks)

    steps = solution_of(batch, index).steps
    assert {step.meaning.name for step in steps if step.is_stated and real_in(step.value, index)} == set()


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_printed_numbers_give_each_result_and_the_answers_are_the_key(name):
    batch = variants(name)
    for index in range(batch.size):
        check(batch, index, LANGUAGES[(index + len(name)) % len(LANGUAGES)])


@pytest.mark.parametrize("name", [name for name in OWN if "expect " in Path(OWN[name]).read_text("utf-8")])
def test_published_answers_hold(name):
    batch = Batch(load_model(OWN[name]))
    for line in batch.model.expectations:
        assert batch.evaluate(line.expression)[0] == pytest.approx(line.expected, abs=line.allowed)


@pytest.mark.parametrize("seed", [*range(20), 113, 162])
def test_the_same_holds_for_random_structures(seed):
    check(Batch(compile_problem(random_problem(seed), "random")), 0, "en")


@pytest.mark.parametrize(
    "name", ["bent_bar", "stepped_shaft", "profile_for_two", "own_formulas", "space_state"]
)
def test_every_formula_can_be_typeset_and_no_placeholder_is_left(name):
    blocks = solved(name, "hr")
    for line in equations(blocks):
        read_latex(line)
    assert not re.search(r"(?<![\w^_}\\])\{[a-z]{4,}\}|\bnan\b|\binf\b", text_of(blocks))


@pytest.mark.parametrize("name", list(PROBLEMS)[::3])
def test_a_variant_reads_the_same_in_a_batch_as_alone(name):
    """The last is printed from the steps of whichever earlier one decides alike."""
    batch, wording = variants(name), load_wording("en")
    together = [worked_solution(batch, index, wording, figures=False) for index in range(batch.size)]
    alone = worked_solution(batch.take([batch.size - 1]), 0, wording, figures=False)
    assert text_of(together[-1]) == text_of(alone)


@pytest.mark.parametrize(
    ("line", "misses"),
    [
        (
            r"σ = \frac{9.6 \cdot 10^{6}\,\text{N·mm}}{86860\,\text{mm}^{3}} = 110.5\,\text{MPa}",
            False,
        ),
        (
            r"σ = \frac{9.6 \cdot 10^{6}\,\text{N·mm}}{86860\,\text{mm}^{3}} = 110.7\,\text{MPa}",
            True,
        ),
        (r"M = F\,a = 12\,\text{kN} \cdot 0{,}8\,\text{m} = \boxed{9{,}6\,\text{N·m}}", True),
        (r"d = \sqrt[3]{\frac{32 \cdot 85714}{\pi}} = \boxed{95.576\,\text{mm}}", False),
    ],
)
def test_the_calculator_tells_a_right_line_from_a_wrong_one(line, misses):
    (found,) = sums(line)
    assert (found.miss > 1) == misses
