"""Answers with words, working and comparisons beside the value."""

import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graders.exam import exam_of_key
from graders.marking import mark_submissions
from graders.records import Answer, Submission
from strengthlang.tables import NumberCell
from tests.graders.helpers import key_of, marks, nominal, verdicts

CASES = tomllib.loads((Path(__file__).parent / "data/untidy_answers.toml").read_text(encoding="utf-8"))
# A cantilever with EA = 800 MN and EI = 1.0667 MNm²:
# Δl = -12·2/800 = -0.03 mm, and w = -4·2³/(3·1.0667) = -10 mm.
BEAM = """
material steel: E = 200 GPa
section beam: rectangle(b = 31.6228 mm, h = 126.491 mm)
node A (0)
node B (2 m)
member A-B
support A: fixed
load B: Fx = -12 kN, Fy = -4 kN
ask R [kN] = reaction(A)
"""


def marks_of(case):
    """Each answer of the case with its label and its mark."""
    exam = nominal(f"{'' if 'alone' in case else BEAM}ask {case['ask']}", case.get("language", "en"))
    label, student = f"p.{case['ask'].split()[0]}", exam.key.students[0]
    answers = [
        (typed.strip(), kind)
        for kind in ("right", "wrong", "unclear")
        for typed in case.get(kind, "").split(" | ")
        if typed
    ]
    results = mark_submissions(exam, [Submission(student, {label: Answer(typed)}) for typed, _ in answers])
    return [
        (typed, kind, result.marks[label]) for (typed, kind), result in zip(answers, results, strict=True)
    ]


@pytest.mark.parametrize("case", CASES["question"], ids=lambda case: case["ask"])
def test_untidy_answers_are_marked_as_a_teacher_would_or_left_to_one(case):
    found = [(typed, kind, mark.status, mark.feedback) for typed, kind, mark in marks_of(case)]
    assert [row for row in found if row[2] != row[1].replace("right", "correct")] == []


@pytest.mark.parametrize(
    ("language", "typed", "other", "small", "large"),
    [
        ("en", "16,275", "108,81", "correct", "power_of_ten"),
        ("en", "16,275", "y = 0,5 kN", "correct", "power_of_ten"),
        ("en", "16,275", "1.108,81", "correct", "power_of_ten"),
        ("en", "16,275", "108.81", "unclear", "correct"),
        ("en", "16.275", "108.81", "correct", "power_of_ten"),
        ("hr", "16,275", "108,81", "correct", "power_of_ten"),
        ("hr", "16.275", "108,81", "correct", "unclear"),
        ("hr", "16,275", "108.81", "correct", "unclear"),
        # These show no habit.
        ("en", "16,275", "108", "unclear", "correct"),
        ("en", "16,275", "108,810", "unclear", "correct"),
        ("en", "16,275", "108,81 = 108.81", "unclear", "correct"),
        ("hr", "16,275", "2.10^3", "correct", "unclear"),
        ("hr", "16,275", NumberCell("108.81"), "correct", "unclear"),
    ],
)
def test_a_lone_mark_is_settled_by_the_students_other_answers_and_never_by_the_key(
    language, typed, other, small, large
):
    for key, expected in (("16.275", small), ("16275", large)):
        exam = exam_of_key(key_of({"p": f"ask x = {key}", "q": "ask y = 1"}, {("1", ""): {}}, language))
        sheet = Submission(exam.key.students[0], {"p.x": Answer(typed), "q.y": Answer(other)})
        mark = mark_submissions(exam, [sheet])[0].marks["p.x"]
        assert (mark.diagnosis or mark.status) == expected


def test_the_quick_way_of_reading_agrees_with_the_full_one(monkeypatch):
    def readings():
        found = [mark for case in CASES["question"] for _, _, mark in marks_of(case)]
        return [(mark.typed, mark.feedback, f"{mark.value:.12g}") for mark in found]

    quick = readings()
    monkeypatch.setattr("graders.reading.quantities._frame", lambda *_: None)
    assert readings() == quick


def test_a_letter_that_names_the_place_is_no_sense():
    exam = nominal(BEAM.replace("B", "C") + "ask N [kN] = axial(AC at C)")
    assert [verdicts(exam, N=typed)[0] for typed in ("N (C) = -12", "N (C) = 12", "12 kN (C)")] == [
        "correct",
        "sign",
        "unclear",
    ]


def test_a_student_may_repeat_the_prompt():
    exam = nominal('ask F [kN] = 5 kN\n  prompt "Clamping force of the bolt (Zug positiv)"')
    assert [verdicts(exam, F=typed)[0] for typed in ("clamping force: 5 kN", "Zug: 5 kN")] == [
        "correct",
        "unclear",
    ]


def test_a_lecturers_own_language_brings_its_words(tmp_path, monkeypatch):
    monkeypatch.setenv("STRENGTHLANG_LANGUAGES", str(tmp_path))
    (tmp_path / "de").mkdir()
    (tmp_path / "de/answers.toml").write_text('[sense]\ntension = "zug*"\ncompression = "druck*"')
    exam = nominal(f"{BEAM}ask N [kN] = axial(AB)", "de")
    assert [verdicts(exam, N=typed)[0] for typed in ("Druckkraft: 12 kN", "12 kN Zug")] == ["correct", "sign"]


PIECES = [*"0,.-=:;()[]<≈→↑°'/*^√π_|$\\ Nxe", "12", "kN", "in", "at", "tlak", "ne", "OK", "usvojeno", "10^6"]


@settings(derandomize=True, deadline=None, max_examples=150)
@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join))
def test_any_text_gets_a_mark(typed):
    exam = nominal('ask N [kN] = 12 kN\nask ok = 1 < 2\nask t = "steel"')
    assert len(marks(exam, N=typed, ok=typed, t=typed)) == 3
