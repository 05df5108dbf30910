"""Small exams for the grader's tests, made without the `exam` command."""

from dataclasses import replace
from functools import cache

import numpy as np

import graders
from graders.exam import Exam, exam_of_key
from graders.keys import solved_tasks
from graders.marking import mark_submissions
from graders.records import Answer, Submission
from strengthlang.exam.key import Key, KeyProblem, Student
from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem, load_model

ROD = """
title "Rod"
given F = 10 kN  vary 5 to 50 step 1
given A = 100 mm^2  vary 50 to 200 step 1
ask sigma [MPa] = F / A
ask n = 300 MPa / sigma
  points 2
ask ok = n >= 2
"""
# By hand: 10 kN on 100 mm² is 100 MPa, 30 kN on 120 mm² is 250 MPa, and 12 kN on 160 mm² is 75 MPa.
ROD_CLASS = {
    ("0082", "Ana Čović"): {"F": 10.0, "A": 100.0},
    ("0107", "Jiří Dvořák"): {"F": 30.0, "A": 120.0},
    ("12/2024", "Szűcs Béla"): {"F": 12.0, "A": 160.0},
}


def key_of(sources, givens, language="en"):
    """`sources` by problem name; `givens` by (id, name). Every student has every problem."""
    models = {name: compile_problem(source, name) for name, source in sources.items()}
    rows = list(givens.values())
    tasks = [solved_tasks(name, Batch.of_shown(model, rows)) for name, model in models.items()]
    students = tuple(
        Student(id, name, f"{row + 1:03d}", tuple(column[row] for column in tasks), f"s{row}@example.invalid")
        for row, (id, name) in enumerate(givens)
    )
    problems = {
        name: KeyProblem(
            name,
            sources[name],
            {given: model.givens[given].unit.text for given in rows[0] if given in model.givens},
            {question.name: question.unit.text for question in model.questions.values()},
        )
        for name, model in models.items()
    }
    return Key("Midterm", "seed", language, problems, tuple((name,) for name in sources), students)


@cache
def rod_exam(language="en") -> Exam:
    return exam_of_key(key_of({"rod": ROD}, ROD_CLASS, language))


@cache
def nominal(source, language="en", carried_credit=1.0) -> Exam:
    """One student, with the id 1, and a problem's source or its name in the bank."""
    text = load_model(source).source.text if source.startswith("bank:") else source
    return exam_of_key(replace(key_of({"p": text}, {("1", ""): {}}, language), carried_credit=carried_credit))


def marks(exam, **answers):
    """The marks of the questions that were answered."""
    result = graders.mark(exam, "1", answers)
    return {name: result.marks[f"p.{name}"] for name in answers}


def verdicts(exam, **answers):
    """Each answer's status, or its diagnosis if it has one."""
    return [mark.diagnosis or mark.status for mark in marks(exam, **answers).values()]


def each(source, name, answers):
    """The verdict on each of many answers to one question, all marked at once."""
    exam = nominal(source)
    sheets = [Submission(exam.key.students[0], {f"p.{name}": Answer(typed)}) for typed in answers]
    found = (result.marks[f"p.{name}"] for result in mark_submissions(exam, sheets))
    return {mark.typed: mark.diagnosis or mark.status for mark in found}


def drawn_class(reference, count) -> Exam:
    """An exam on one problem of the bank, with up to `count` students."""
    from strengthlang.variants.samples import unsolvable, valid_variants

    model = load_model(reference)
    drawn = next(valid_variants(model, "grading", 8 * count))
    rows = np.flatnonzero(~unsolvable(drawn.batch))[:count]
    givens = {(f"{row:04d}", f"Student {row}"): drawn.shown(row) for row in rows}
    return exam_of_key(key_of({"p": model.source.text}, givens))
