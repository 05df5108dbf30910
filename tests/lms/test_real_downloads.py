"""Downloads from Moodle 4.5.6, of quizzes that version 0.1.0 exported. The students are made up."""

from pathlib import Path

import pytest

import graders
from tests.lms.helpers import notes, rows_of

REAL = Path(__file__).parent / "data" / "real"


@pytest.fixture(scope="module")
def midterm():
    return graders.load_exam(REAL / "midterm-key.toml")


@pytest.mark.parametrize("kind", ["csv", "xlsx", "json", "html"])
def test_a_typed_less_than_sign_in_each_format(kind, midterm):
    results = graders.grade(midterm, REAL / f"midterm-text-resp.{kind}")
    by_id = {result.student.id[:3]: result for result in results.students}
    assert [(by_id[id].points, by_id[id].max_points) for id in ("s01", "s03")] == [(29, 31)] * 2
    marks = [mark for label, mark in by_id["s05"].marks.items() if label.startswith("bent_bar.")]
    assert [(mark.typed, mark.points) for mark in marks[3:5]] == [("≈ 93.599", 1), ("d = 96.624", 1)]
    assert marks[2].status == "blank"
    if kind == "html":
        assert [mark.typed for mark in marks[5:]] == ["<93.887", "-", "ne znam", "Ø97"]
    else:
        assert [mark.status for mark in marks[5:]] == ["unclear"] * 4
    assert ("as HTML" in notes(results)) == (kind != "html")
    assert "does not follow" not in notes(results)
    assert {comparison.out_of for comparison in results.comparisons} == {10}


def test_a_question_of_another_exam_gives_no_grade(command, tmp_path):
    done = command("grade", REAL / "hw2-key.toml", REAL / "hw2-shared-category.csv", "-o", tmp_path)
    assert "leave out s03@example.invalid" in done.err
    assert "3 with full marks" in done.out
    assert [row[0][:3] for row in rows_of(tmp_path / "gradebook-moodle.csv")[1:]] == ["s01", "s02", "s04"]
    assert [row[3][:3] for row in rows_of(tmp_path / "gradebook-canvas.csv")[2:]] == ["s01", "s02", "s04"]
    assert [row[6] for row in rows_of(tmp_path / "grades.csv")] == ["percent", "100", "100", "", "100"]
