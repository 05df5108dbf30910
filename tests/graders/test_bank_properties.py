"""Over the bank's variants: the key earns full marks however it is written, and a near miss never does."""

import itertools
from functools import cache

import pytest

from graders.kinds import answer_unit
from graders.marking import mark_submissions
from graders.reading import fits
from graders.records import Answer, Submission
from strengthlang.loading import bank_files
from strengthlang.units import TO_SUPERSCRIPT, parse_unit, unit_names
from tests.graders.helpers import drawn_class

COMPOUND = "kNm|N·mm|kN cm|kip-ft|N/mm2|kN/cm²|cm^2|m²|cm3|in^3|cm⁴|m^4|N/mm|kip/ft|rad/m|°/m|1/K|kN*m^2"
UNITS = [parse_unit(text.replace("-", "*")) for text in (*unit_names(), *COMPOUND.split("|"))]


def _grouped(number, figures, separator, mark):
    decimals = max(1, figures - 1 - int(f"{number:e}".partition("e")[2]))
    # Three decimals after a short whole part are the one form that is ambiguous.
    return f"{number:,.{decimals + (decimals == 3)}f}".translate({44: separator, 46: mark})


def _powers(number, figures):
    mantissa, _, exponent = f"{number:.{figures}e}".partition("e")
    return f"{mantissa.replace('.', ',').replace('-', '−')}·10{str(int(exponent)).translate(TO_SUPERSCRIPT)}"


STYLES = (
    lambda number, figures: f"{number:.{figures}g}",
    lambda number, figures: f"{number:.{figures}E}",
    lambda number, figures: _grouped(number, figures, " ", ","),
    lambda number, figures: _grouped(number, figures, ",", "."),
    lambda number, figures: _grouped(number, figures, ".", ","),
    lambda number, figures: "x ≈ " + _grouped(number, figures, "'", "."),
    _powers,
)


@cache
def exam_on(name):
    return drawn_class(f"bank:{name}", 4)


def numeric_keys(exam, student):
    for label, question in exam.questions.items():
        if isinstance(key := student.tasks[0].answers.get(question.name), float):
            yield label, question, key


@pytest.mark.parametrize("name", bank_files())
def test_the_key_as_printed_earns_full_marks(name):
    exam = exam_on(name)
    blank = mark_submissions(exam, [Submission(student, {}) for student in exam.key.students])
    sheets = [
        Submission(one.student, {label: Answer(m.expected) for label, m in one.marks.items()})
        for one in blank
    ]
    marks = [mark for result in mark_submissions(exam, sheets) for mark in result.marks.values()]
    assert [mark.typed for mark in marks if mark.status not in ("correct", "pending")] == []


@pytest.mark.parametrize("name", bank_files())
def test_and_so_it_does_in_every_unit_and_number_style(name):
    exam, submissions = exam_on(name), []
    for student, style in zip(itertools.cycle(exam.key.students), STYLES):
        for label, question, key in numeric_keys(exam, student):
            for unit in (unit for unit in UNITS if fits(unit, answer_unit(question))):
                typed = style(key * question.unit.factor / unit.factor, question.figures_to_print(key))
                submissions.append(Submission(student, {label: Answer(f"{typed} {unit.text}")}))
    answered = [m for result in mark_submissions(exam, submissions) for m in result.marks.values() if m.typed]
    assert [(mark.typed, mark.expected) for mark in answered if mark.status != "correct"] == []


@pytest.mark.parametrize("name", bank_files())
def test_the_bound_is_right_and_just_beyond_it_is_not(name, monkeypatch):
    # Diagnoses cannot make an answer right, and approximations have bounds of their own.
    monkeypatch.setattr("graders.marking.problems.diagnose", lambda *_: None)
    monkeypatch.setattr("graders.marking.problems.accept_approximated", lambda *_: None)
    exam, submissions, inside = exam_on(name), [], []
    for student, side, beyond in itertools.product(exam.key.students, (-1, 1), (0, 1e-6)):
        for label, question, key in numeric_keys(exam, student):
            tolerance = question.tolerance
            width = max(tolerance.relative * abs(key), tolerance.absolute / question.unit.factor)
            typed = f"{key + side * (width + beyond * (max(abs(key), width) or 1)):.14e} {question.unit.text}"
            submissions.append(Submission(student, {label: Answer(typed)}))
            inside.append(not beyond)
    answered = [m for result in mark_submissions(exam, submissions) for m in result.marks.values() if m.typed]
    assert [mark.status == "correct" for mark in answered] == inside
