"""What feedback, the report and the JSON say of a mark besides its reason."""

import json
import re
from html import unescape

import pytest

import graders
from graders.exam import exam_of_key
from graders.grading import grade_submissions
from graders.overrides import read_overrides
from graders.records import Answer, Submission
from graders.results.explanations import Explanations
from graders.results.findings import near_misses
from graders.results.pages import feedback_pages, report_page
from graders.results.stored import json_pieces, overrides_template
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
    assert exam.questions["p.x"].accepted_interval(graders.mark(exam, "1", {}).marks["p.x"].key) == ends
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


# By hand: 10 kN on 100 mm² is 100 MPa; a student who has 125 MPa goes on to n = 300/125 = 2.4.
CARRIED = {"sigma": "125", "n": "2.4"}
# The answers of the second student, 250 MPa and 300/250, on the third one's sheet.
COPIED = ({}, {}, {"sigma": "250", "n": "1.2"})


@pytest.mark.parametrize("language", ["en", "hr", "sr", "hu", "cs"])
def test_feedback_shows_the_interval_what_was_carried_and_the_step(language):
    exam = rod_exam(language)
    students = graded(CARRIED, exam=exam).students
    (page,) = map(words, feedback_pages(Explanations(exam, students), students))
    say, follows = exam.wording.say, f"2{exam.wording.decimal_mark}4"
    assert say("feedback.page.accepted", low="99", high="101 MPa") in page
    assert say("feedback.page.follows", answers="a)", value=follows) in page
    assert f"{say('feedback.page.step')} σ = F A" in page


def test_the_json_has_the_same():
    answers = json.loads("".join(json_pieces(rod_exam(), graded({"sigma": "50", "n": "6"}))))["students"][0][
        "answers"
    ]
    assert (answers["rod.sigma"]["accepted"], answers["rod.sigma"]["step"]) == ([99, 101], "σ")
    assert (answers["rod.n"]["carried_from"], answers["rod.n"]["follows"]) == (["rod.sigma"], 6)


def test_withheld_points_come_first_with_the_lines_that_release_them():
    results = graded(*COPIED)
    tables = report(results).partition("No submission")[2].strip()
    assert tables.startswith("Withheld points") and '["12/2024"] release = true' in tables
    assert "# release = true" in overrides_template(rod_exam(), results)


@pytest.mark.parametrize(
    ("written", "points"),
    [
        ("", 0),
        ('["12/2024"]\nrelease = true', 2),
        ("[12/2024]\nRelease = TRUE", 2),
        ('["*"]\nrelease = true', 2),
        ('["12/2024"]\nrelease = false\n["*"]\nrelease = true', 0),
        ('["12/2024"]\nn = 0.5\n["12/2024"]\nrelease = true', 0.5),
        ('["0082"]\nrelease = true', 0),
    ],
)
def test_the_teacher_releases_withheld_points(tmp_path, written, points):
    (tmp_path / "overrides.toml").write_text(written, encoding="utf-8")
    results = graded(*COPIED, overrides=read_overrides(tmp_path / "overrides.toml", rod_exam()))
    mark = results.students[2].marks["rod.n"]
    assert (mark.points, mark.withheld) == (points, 0 if points else 2)
    assert (mark.status == "carried") == (points == 2)
    assert not [note for note in results.notes if "not used" in note.message]
