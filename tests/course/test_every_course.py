"""What must hold for any problem under any course."""

import re
from dataclasses import replace
from functools import cache

import pytest

from graders import mark
from graders.exam import Exam
from graders.keys import solved_tasks
from graders.lms.moodle.gaps import gaps_of
from strengthlang.course import Course, load_course, misfit
from strengthlang.course.names import respelt_names
from strengthlang.course.settings import shipped
from strengthlang.exam.key import Key
from strengthlang.interpreter import Batch
from strengthlang.language.types import Kind
from strengthlang.loading import bank_files, compile_problem, load_model
from strengthlang.notation import notation_of, usual_symbols
from strengthlang.render.sheet import Statement
from strengthlang.render.solution import worked_solution
from strengthlang.wording import load_wording
from tests.snapshots.forms import document_text
from tests.solution.helpers import PROBLEMS
from tests.solution.test_every_problem import check

CONTRARY = Course(
    {
        "axes": {"along": "y", "down": "z"},
        "signs": {"bending": "hogging", "shear": "counterclockwise", "torque": "inward", "deflection": "up"},
    }
)
COURSES = {name: load_course(name) for name in shipped()} | {"contrary": CONTRARY}


@cache
def nominal(name):
    return Batch(load_model(PROBLEMS[name]))


def courses_for(name):
    """The problems take turns: one course that is shipped, and every other time the contrary one too."""
    turn = list(PROBLEMS).index(name)
    return [COURSES[shipped()[turn // 2 % 6]], *[CONTRARY] * (turn % 2)]


def test_six_courses_are_shipped():
    assert shipped() == ["cs", "eurocode", "hr", "hu", "sr", "us"]


@pytest.mark.parametrize("name", PROBLEMS)
def test_the_printed_numbers_give_the_printed_results(name):
    for course in courses_for(name):
        check(nominal(name), 0, course.settings.get("language", "en"), course)


@pytest.mark.parametrize("name", sorted(bank_files()))
def test_the_printed_key_earns_full_marks_here_and_in_moodle(name):
    batch = nominal(name)
    model, tasks = batch.model, tuple(solved_tasks(name, batch))
    for course in courses_for(name):
        key = Key("", "", course.settings.get("language", "en"), {}, ((name,),), (), course=course)
        exam = Exam(key, {name: model}, tasks)
        statement = Statement(batch, 0, exam.wording)
        asked = [question for question in model.questions.values() if not question.manual]
        typed = {f"{name}.{question.name}": statement.answer(question.name) for question in asked}
        marks = mark(exam, "1", typed).marks
        assert {marks[label].status for label in typed} == {"correct"}
        for question in (question for question in asked if question.type.kind is Kind.NUMBER):
            is_negative = statement.answer(question.name).startswith("−")
            (gap,) = gaps_of(batch, question, exam.wording)
            assert gap.alternatives[0].answer.startswith("-") == is_negative
            assert marks[f"{name}.{question.name}"].expected.startswith("−") == is_negative


@cache
def cyrillic():
    """Every symbol and axis is changed, to letters that nothing else uses."""
    symbols = {name: f"Ж_{number}" for number, name in enumerate(usual_symbols())}
    axes = {axis: f"{{{axis}}}" for axis in "xyz"}
    return replace(notation_of(load_wording("en")), symbols=symbols | axes, axes=("ц", "ч", "ш"))


@pytest.mark.parametrize("name", sorted(bank_files()))
def test_no_usual_symbol_or_axis_is_left(name):
    source = re.sub(r"(?m)^\s+prompt .*$", "", nominal(name).model.source.text)
    batch, notation = Batch(compile_problem(source)), cyrillic()
    model = batch.model
    fit = replace(notation, names=respelt_names(model, notation, frozenset()))
    statement = Statement(batch, 0, fit)
    blocks = (
        *statement.figure(),
        *statement.data(),
        *statement.conventions(),
        *worked_solution(batch, 0, fit),
    )
    text = document_text(blocks)
    text = re.sub(r"\[figure: T (.*Ц)\]", r"[figure: \1]", text)  # on Mohr's circle, the face square to t
    labels = [label for figure in re.findall(r"\[figure: (.*)\]", text) for label in figure.split(" | ")]
    formulas = re.findall(r"\$([^$]+)\$", text) + re.findall(r"(?m)^    (.*)", text)
    # The author's own names, nodes and members stay, and so do the words that name a size or a theory.
    own = {*"".join(fit.name(name).base[-2:] for name in (*model.definitions, *model.sought))} | {
        *model.structure.nodes
    }
    bare = (
        re.sub(r"\\text\{[^{}]*\}|\\(begin|end)\{\w+\}|\\[a-zA-Z]+", " ", formula) for formula in formulas
    )
    bases = {
        base
        for formula in bare
        for base in re.findall(r"[^\W\d_]", re.sub(r"_\{[^{}]*\}", "", formula.replace("{}", "")))
    }
    bases |= {
        found[1] for label in labels if (found := re.match(r"([^\W\d_])(?:[xyz\d]{0,2})(?: =| \[|$)", label))
    }
    # What else is left counts, or stands for any function, direction or point.
    assert bases - own - {*"Жцчш", *"ЦЧШ", "Δ", "ω", "i", "j", "f", "g", "t", "C", "K"} == set()
    assert not re.search(r"[_{,A-Z][xyz]{1,2}\d*[,}]", " ".join(formulas).replace("σ_{y}", ""))


@pytest.mark.parametrize("course", shipped())
def test_nearly_all_of_the_bank_follows_each_course(course):
    notation = COURSES[course].notation("en")
    assert {name for name in bank_files() if misfit(nominal(name).model, notation)} <= {"z_section"}
