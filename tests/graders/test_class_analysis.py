"""Statistics of a class, and answers that fit another student's key."""

import random
from functools import cache

import pytest

import graders
from graders.grading import grade_submissions
from graders.records import Answer, Mark, Result, Submission
from graders.results.statistics import commonest_slips, histogram, summarise_questions
from strengthlang.exam.key import Student
from tests.graders.helpers import drawn_class


@cache
def exam():
    return drawn_class("bank:tube_with_arm", 60)


def sheet(student, values):
    return Submission(student, {f"p.{name}": Answer(f"{value:.4g}") for name, value in values.items()})


def matches_of(*sheets):
    return grade_submissions(exam(), sheets).matches


def test_a_copied_sheet_is_shown_with_its_source():
    first, *_, last = exam().key.students
    (match,) = matches_of(sheet(first, last.tasks[0].answers))
    assert (match.student, match.others, match.kind) == (first, (last,), "key")
    assert "p.sigma" in match.labels and 0 < match.chance < 0.5


def test_a_sheet_that_fits_the_nominal_givens_is_listed():
    (task,) = graders.load_exam("bank:tube_with_arm").nominal_tasks
    (match,) = matches_of(sheet(exam().key.students[0], task.answers))
    assert (match.kind, match.others) == ("nominal", ())


def test_identical_wrong_sheets_on_different_variants_name_each_other():
    first, second = exam().key.students[:2]
    wrong = {name: 7123.4 * place for place, name in enumerate(first.tasks[0].answers, 1)}
    found = {
        (m.student.id, m.kind, m.others[0].id) for m in matches_of(sheet(first, wrong), sheet(second, wrong))
    }
    assert found == {(first.id, "sheet", second.id), (second.id, "sheet", first.id)}


def test_the_same_round_guess_is_no_evidence():
    guesses = [
        sheet(student, dict.fromkeys(student.tasks[0].answers, 5000)) for student in exam().key.students[:2]
    ]
    assert not matches_of(*guesses)


def test_of_two_identical_sheets_the_one_that_a_slip_explains_is_only_the_source():
    first, second = exam().key.students[:2]
    slipped = {**first.tasks[0].answers, "sigma_eq": 1000 * first.tasks[0].answers["sigma_eq"]}
    (match,) = matches_of(sheet(first, slipped), sheet(second, slipped))
    assert (match.student, match.others, match.kind) == (second, (first,), "sheet")


def test_honest_errors_are_seldom_listed():
    rng = random.Random(1)
    sheets = [
        sheet(
            student, {name: value * rng.uniform(0.6, 1.6) for name, value in student.tasks[0].answers.items()}
        )
        for student in exam().key.students
    ]
    assert len(grade_submissions(exam(), sheets).matches) <= 1


def results_of(*rows):
    def mark(points):
        return Mark("", "correct" if points else "wrong", points, 1, None if points else "sign", "Sign.")

    return [Result(Student("", "", "", ()), dict(zip("abc", map(mark, row), strict=True))) for row in rows]


def test_difficulty_and_discrimination():
    results = results_of((1, 1, 1), (1, 1, 1), (1, 0, 1), (0, 0, 1), (0, 1, 1), (0, 0, 1))
    a, _, c = summarise_questions("abc", results)
    # The phi coefficient of a against b: (2·2 − 1·1) / 9.
    assert (a.facility, a.discrimination) == pytest.approx((0.5, 1 / 3))
    assert (c.facility, c.discrimination) == (1, None)
    assert histogram(results) == [0, 0, 0, 2, 0, 0, 2, 0, 0, 2]
    assert [(slip.count, slip.share) for slip in commonest_slips(results, 5)] == [(3, 0.5), (3, 0.5)]


def test_a_mark_does_not_depend_on_the_rest_of_the_class():
    rng, students = random.Random(2), exam().key.students[:12]
    factors = (1, 1, 1.004, 1.3, -1, 1000)
    sheets = [
        sheet(one, {name: value * rng.choice(factors) for name, value in one.tasks[0].answers.items()})
        for one in students
    ]
    together = grade_submissions(exam(), sheets).students
    assert together == tuple(grade_submissions(exam(), [one]).students[0] for one in sheets)
