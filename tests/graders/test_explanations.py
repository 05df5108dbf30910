"""What feedback, the report and the JSON say of a mark besides its reason."""

import re
from html import unescape

import pytest

import graders
from graders.exam import exam_of_key
from graders.grading import grade_submissions
from graders.records import Answer, Submission
from graders.results.explanations import Explanations, accepted_interval
from graders.results.findings import near_misses
from graders.results.pages import feedback_pages, report_page
from tests.graders.helpers import ROD, ROD_CLASS, key_of, nominal, rod_exam


def graded(*sheets, exam=None, overrides=()):
    """The sheets of the first students of the class."""
    exam = exam or rod_exam()
    submissions = [
        Submission(student, {f"rod.{name}": Answer(typed) for name, typed in sheet.items()})
        for student, sheet in zip(exam.key.students, sheets, strict=False)
    ]
    return grade_submissions(exam, submissions, overrides)


def words(page):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", page.partition("<body>")[2])).split())


def report(results, exam=None):
    return words(report_page(Explanations(exam or rod_exam(), results.students), results, {}))


@pytest.mark.parametrize(
    ("question", "ends"),
    [
        ("x [kN] = 45.36 kN", (44.91, 45.81)),
        ("x [kN] = -100 kN", (-101, -99)),
        ("x [kN] = -100 kN\n  sign any", (99, 101)),
        ("x [deg] = 18 deg\n  tolerance 0.2 deg", (17.8, 18.2)),
        ("x [mm^4] = 12345678 mm^4", (12230000, 12460000)),
        ("x [mm] = round_up(3.2 mm, 1 mm)", None),
        ("x = 2 > 1", None),
    ],
)
def test_the_printed_ends_of_the_interval_are_accepted(question, ends):
    exam = nominal(f"ask {question}")
    assert accepted_interval(exam.questions["p.x"], graders.mark(exam, "1", {}).marks["p.x"].key) == ends
    assert all(graders.mark(exam, "1", {"x": str(end)}).points == 1 for end in ends or ())


def test_a_near_miss_is_within_twice_the_tolerance():
    results = graded({"sigma": "101.7"}, {"sigma": "257"}, {"sigma": "74.1"})
    misses = near_misses(rod_exam(), results.students)
    assert [(row.student.id, round(miss, 3)) for row, miss in misses] == [
        ("12/2024", -0.012),
        ("0082", 0.017),
    ]


def test_the_report_puts_copying_and_near_misses_first_and_folds_what_is_the_same():
    page = report(graded({"sigma": "101.7", "n": "three"}, {"n": "three"}, {"n": "three"}))
    tables = page.partition("No submission")[2]
    order = ["Possible copying", "Near misses", "1a) σ 101.7", "Answers to look at", "1b) n three", "Scores"]
    assert sorted(order, key=tables.index) == order and tables.count("1b) n three") == 1


def test_prompts_keep_each_students_own_values():
    exam = exam_of_key(key_of({"rod": ROD + '  prompt "Does it hold {F}?"'}, ROD_CLASS))
    students = graded({}, {}, exam=exam).students
    pages = [words(page) for page in feedback_pages(Explanations(exam, students), students)]
    assert "hold 10 kN" in pages[0] and "hold 30 kN" in pages[1]
