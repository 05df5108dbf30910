"""An exam whose key is in doubt, and one whose stored answers its problem no longer gives."""

from dataclasses import replace
from pathlib import Path

import pytest

from strengthlang.exam.key import read_key, write_key
from tests.exam.helpers import ROD

DRIVE = """\
given P = 10 kW vary 5 to 20 step 1
given n = 1450 rpm
ask T [N*m] = P / (2 * 3.14 * n)
expect T = 65.86 N*m
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def exam(command):
    def run(text, students):
        Path("rod.sl").write_text(text, encoding="utf-8")
        finished = command("exam", "rod.sl", "-n", students, "--seed", "a", "--no-pdf", "-o", "quiz")
        assert finished.status == 0, finished.err
        return finished

    return run


@pytest.fixture
def outdated(exam):
    """An exam in which the second of three students has half the true stress stored, and answers so."""
    exam(ROD, 3)
    key = read_key(Path("quiz/key.toml"))
    first, second, third = key.students
    stress = second.tasks[0].answers["sigma"]
    task = replace(second.tasks[0], answers={**second.tasks[0].answers, "sigma": stress / 2})
    write_key(replace(key, students=(first, replace(second, tasks=(task,)), third)), Path("quiz/key.toml"))
    Path("answers.csv").write_text(f"id,sigma\n002,{stress / 2}\n", encoding="utf-8")
    return f"1 of 3 students (002: {stress / 2:g} MPa -> {stress:g} MPa)"


def test_doubts_and_failed_expects_are_said_again_at_the_end(exam):
    early, _, last = exam(DRIVE, 3).err.partition("The key may be wrong")

    assert Path("quiz/key.toml").is_file()
    for words in ("counted twice", "this `expect` fails"):
        assert words in early and words in last


def test_a_sound_exam_ends_with_no_doubt(exam):
    assert "may be wrong" not in exam(ROD, 3).err


def test_a_doubt_that_the_sample_misses_is_found_on_the_sheets(exam, monkeypatch):
    monkeypatch.setattr("strengthlang.exam.review._SAMPLE", 1)
    text = "given N = 1 kN vary -1 to 38 step 1\nask safe = N / 1 mm^2 <= 160 MPa\n"

    assert "1 of 40 sheets" in exam(text, 40).err.partition("The key may be wrong")[2]


def test_grade_keeps_stored_answers_and_names_those_that_would_change(outdated, command):
    finished = command("grade", "quiz", "answers.csv", "--json")

    assert finished.json["students"][0]["points"] == 1
    assert outdated in finished.err and "--corrected rod" in finished.err


@pytest.mark.parametrize("correction", ["rod", "rod.sl"])
def test_regrading_takes_the_present_answers_and_leaves_the_key(outdated, command, correction):
    stored = Path("quiz/key.toml").read_bytes()
    finished = command("grade", "quiz", "answers.csv", "--json", "--corrected", correction)

    assert finished.json["changes"] == [{"id": "002", "answer": "rod.sigma", "before": 1, "after": 0}]
    assert outdated not in finished.err and Path("quiz/key.toml").read_bytes() == stored


@pytest.mark.parametrize("text", [ROD, ROD.replace("A rod carries", "The rod carries")])
def test_a_late_student_changes_no_stored_answer(outdated, exam, text):
    before = read_key(Path("quiz/key.toml")).students

    assert outdated in exam(text, 4).err.partition("The key may be wrong")[2]
    assert read_key(Path("quiz/key.toml")).students[:3] == before
