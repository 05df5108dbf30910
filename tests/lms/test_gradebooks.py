import csv
import io
import re
from dataclasses import replace

import pytest

import graders
from graders.corrections import with_correction
from graders.exam import exam_of_key
from graders.lms.gradebooks import gradebooks, with_gradebook_notes
from graders.lms.moodle.advice import setting_up
from tests.graders.helpers import ROD, key_of
from tests.lms.helpers import attempt, exam_on, exported, graded, notes, rods, saved, text_of

ANA = ("Čović", "Ana", "0082", "s0@example.invalid")
JIRI = ("Dvořák", "Jiří", "0107", "s1@example.invalid")
# By hand, for the first variant of the rod.
RIGHT = ["100", "3", "yes"]


def books(exam, results):
    """Moodle's rows, Canvas's rows, and what the teacher is told."""
    texts = (data.decode("utf-8-sig") for data in gradebooks(exam, results).values())
    return *(list(csv.reader(io.StringIO(text))) for text in texts), notes(
        with_gradebook_notes(exam, results)
    )


def test_columns(tmp_path):
    exam = rods()
    rod = exported(exam, tmp_path)[0]
    rows = [attempt(("Čović", "Ana", "82", "ana@example.invalid"), (rod, ["100", "", "yes"]))]
    rows.append(attempt(("Dvořák", "Jiří", "", ""), (rod, RIGHT)))
    rows.append(attempt(("Roe", "=1+1", "", "r@example.invalid"), (rod, ["", "", ""])))
    moodle, canvas, said = books(exam, graded(exam, tmp_path, *rows))
    assert [row[:-1] for row in moodle] == [
        ["ID number", "Email address", "Full name", "Midterm (out of 4)", "Midterm (%)"],
        ["82", "ana@example.invalid", "Ana Čović", "2", "50"],
        ["0107", "s1@example.invalid", "Jiří Dvořák", "4", "100"],
        ["?", "r@example.invalid", "'=1+1 Roe", "0", "0"],
    ]
    assert [row[-1] for row in moodle[:2]] == ["Feedback", "Points: 2 / 4<br>P1 b): 0 / 2. No answer."]
    assert canvas[0][:5] == ["Student", "ID", "SIS User ID", "SIS Login ID", "Section"]
    assert canvas[1:3] == [
        ["Points Possible", "", "", "", "", "4"],
        ["Ana Čović (82)", "", "82", "ana@example.invalid", "", "2"],
    ]
    assert "gradebook" not in said


def test_feedback_overrules_moodle_and_keeps_typed_text_as_text(tmp_path):
    exam = rods("hr")
    typed = ["0,1 GPa", '<b>\\"3', "da"]
    moodle, canvas, said = books(
        exam, graded(exam, tmp_path, attempt(ANA, (exported(exam, tmp_path)[0], typed)))
    )
    lines = [text_of(line) for line in moodle[1][-1].split("<br>")]
    assert lines[1] == exam.wording.say("feedback.page.provisional")
    assert lines[2] == f"P1 a) [0,1 GPa]: 1 / 1. {exam.wording.say('feedback.correct')}"
    assert lines[3].startswith('P1 b) [<b>\\"3]: 0 / 2.')
    assert "\\" not in moodle[1][-1]
    assert "provisional grades for 0082 (Ana Čović)" in said
    assert "provisional" in canvas[2][0]


def test_a_pending_answer_is_provisional_until_it_is_marked(tmp_path):
    exam = exam_on("ask x = 5\nask sketch = manual\n  points 2")
    assert "Set the quiz's maximum grade to 3, of which 2 for manual questions." in setting_up(exam)
    results = graded(exam, tmp_path, attempt(ANA, (exported(exam, tmp_path)[0], ["5"])))
    assert "provisional" in books(exam, results)[2]
    (tmp_path / "o.toml").write_text('["0082"]\n"p.sketch" = 1.5', encoding="utf-8")
    moodle, _, said = books(
        exam, graders.grade(exam, tmp_path / "responses.csv", overrides=[tmp_path / "o.toml"])
    )
    assert (moodle[1][-3], "provisional" in said) == ("2.5", False)


@pytest.fixture
def pool():
    """One problem of 2 points or one of 8."""
    key = key_of(
        {"a": "ask x = 1\nask y = 2", "b": "ask x = 1\n  points 6\nask y = 2\n  points 2"},
        {("001", ""): {}, ("002", ""): {}},
    )
    students = tuple(replace(student, tasks=(student.tasks[n],)) for n, student in enumerate(key.students))
    return exam_of_key(replace(key, slots=(("a", "b"),), students=students))


def test_unequal_problems_scale_to_the_maximum_that_export_printed(pool, tmp_path):
    small, large = exported(pool, tmp_path)
    assert "Set the quiz's maximum grade to 8." in setting_up(pool)
    rows = [attempt(ANA, (small, ["1", "2"])), attempt(JIRI, (large, ["1", ""]))]
    for count in (1, 2):
        moodle, canvas, said = books(pool, graded(pool, tmp_path, *rows[:count]))
        assert [row[-3] for row in moodle] == ["Midterm (out of 8)", "8", "6"][: count + 1]
        assert [row[-1] for row in canvas[1:]] == ["8", "8", "6"][: count + 1]
        assert "scale to 8 the points of 0082" in said


def test_moodle_gives_a_smaller_problem_the_mark_of_its_category(tmp_path):
    key = key_of({"a": "ask x = 1", "b": "ask x = 1\n  points 3", "c": "ask x = 1"}, {("001", ""): {}})
    students = tuple(replace(student, tasks=student.tasks[::2]) for student in key.students)
    exam = exam_of_key(replace(key, slots=(("a", "b"), ("c",)), students=students))
    first, second = exported(exam, tmp_path)
    row = attempt(ANA, (first, ["1"]), (second, [""]))
    results = graded(exam, tmp_path, [*row[:8], "7.50", *row[9:]])
    assert (results.comparisons, results.notes) == ((), ())


def test_the_best_attempt_is_that_with_the_largest_share(pool, tmp_path):
    small, large = exported(pool, tmp_path)
    results = graded(pool, tmp_path, attempt(ANA, (small, ["1", "2"])), attempt(ANA, (large, ["1", ""])))
    assert [(result.points, result.max_points) for result in results.students] == [(2, 2)]


@pytest.mark.parametrize("stray", ["twice", "foreign"])
def test_a_misdrawn_attempt_is_left_out_even_if_it_is_the_only_one(stray, tmp_path):
    exam = rods()
    questions = exported(exam, tmp_path)
    misdrawn = attempt(ANA, (questions[0], RIGHT), (questions[1 if stray == "twice" else 3], RIGHT))
    if stray == "foreign":
        misdrawn[12] = re.sub(r"\([0-9A-F]{4}\)", "(0000)", misdrawn[12])
    moodle, canvas, said = books(exam, graded(exam, tmp_path, misdrawn))
    assert (len(moodle), len(canvas), "leave out 0082" in said) == (1, 2, True)
    whole = attempt(ANA, (questions[0], RIGHT), (questions[3], ["100", "", ""]))
    assert books(exam, graded(exam, tmp_path, whole, misdrawn))[1][2][-1] == "5"


def canvas_column(exam, tmp_path):
    results = graders.grade(exam, saved(tmp_path, [["id", "rod.sigma"], ["0082", "100"]]))
    return books(exam, results)[1][0][-1]


@pytest.mark.parametrize(
    "title", ["Midterm (2026)", "Final Grade test", "My Current Points", "Override Score"]
)
def test_canvas_takes_any_title_for_a_title(title, tmp_path):
    column = canvas_column(exam_of_key(replace(rods().key, title=title)), tmp_path)
    assert not re.search(r"\(\d+\)$|(Current|Final|Override) (Score|Points|Grade)", column)
    assert column.replace("-", " ").startswith(title)


def test_names_tell_exams_apart_and_outlast_late_students_and_corrections(tmp_path):
    def names(exam):
        return canvas_column(exam, tmp_path), exported(exam, tmp_path)[0].category.rpartition("/")[2]

    exam = rods()
    key, own = exam.key, names(exam)
    assert names(exam_of_key(replace(key, students=key.students[:2]))) == own
    edited = replace(key.problems["tie"], source=ROD.replace("\n", "\ngiven E = 2 GPa\n", 1))
    for other in (replace(key, seed="other"), replace(key, problems={**key.problems, "tie": edited})):
        assert not set(names(exam_of_key(other))) & set(own)
    question = exported(exam, tmp_path)[0]
    in_newtons = re.sub(r"given F = .*", "given F = 10000 N", ROD.replace("300 MPa", "400 MPa"))
    (tmp_path / "rod.sl").write_text(in_newtons, encoding="utf-8")
    corrected = with_correction(exam, str(tmp_path / "rod.sl"), [])
    results = graded(corrected, tmp_path, attempt(ANA, (question, ["100", "4", "yes"])))
    assert [row[-1] for row in books(corrected, results)[1]] == [own[0], "4", "4"]
