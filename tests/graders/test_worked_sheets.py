"""Whole sheets, marked as a teacher would: a shortcut passes, a slip costs once, a copy earns nothing."""

import tomllib
from dataclasses import replace
from pathlib import Path

import pytest

import graders
from graders.exam import exam_of_key
from graders.marking.diagnoses import RANKS
from strengthlang.wording import load_wording
from tests.graders.helpers import key_of, marks, nominal, verdicts

SHEETS = tomllib.loads(Path(__file__).with_name("worked_sheets.toml").read_text(encoding="utf-8"))["sheet"]
ROD = """
given F = 12 kN  vary 5 to 50 step 1
given A = 110 mm^2  vary 50 to 200 step 1
given l = 1.3 m
ask sigma [MPa] = F / A
ask n = 300 MPa / sigma
ask dl [mm] = sigma * l / 200 GPa
"""
CLASS = {("1", ""): {"F": 17.0, "A": 130.0}, ("2", ""): {"F": 29.0, "A": 170.0}}
HANGER = """
given m = 850 kg
given g = 9.81 m/s^2
section rod: circle(d = 20 mm)
ask G [kN] = m * g
ask sigma [MPa] = sigma(cut(rod, M = G * 10 mm))
"""


@pytest.mark.parametrize("sheet", SHEETS, ids=lambda sheet: f"{sheet['problem']}: {sheet['student']}")
def test_a_sheet_loses_only_what_a_teacher_would_take(sheet):
    found = marks(nominal(f"bank:{sheet['problem']}"), **sheet["typed"])

    assert [name for name, mark in found.items() if mark.points < mark.max_points] == sheet["wrong"]
    if "cause" in sheet:
        first = found[sheet["wrong"][0]]
        assert sheet["cause"] in first.causes and sheet.get("words", "") in first.feedback


@pytest.mark.parametrize(
    ("force", "area", "statuses"),
    [
        (29e3, 170, ["wrong", "other_data", "other_data"]),
        (12e3, 110, ["wrong", "other_data", "other_data"]),
        (19e3, 130, ["wrong", "carried", "carried"]),
    ],
    ids=["a classmate's", "nominal", "misread"],
)
def test_answers_to_other_data_earn_nothing_until_the_teacher_says_so(force, area, statuses):
    exam, sigma = exam_of_key(key_of({"p": ROD}, CLASS)), force / area
    sheet = {"sigma": f"{sigma:.4g}", "n": f"{300 / sigma:.4g}", "dl": f"{sigma * 1300 / 200e3:.4g}"}

    assert verdicts(exam, **sheet) == statuses
    assert marks(exam, **sheet)["n"].withheld == (statuses[1] == "other_data")


def test_a_carried_mark_says_what_it_follows_from():
    mark = marks(nominal(ROD), sigma="125", n="2.41")["n"]

    assert (mark.carried_from, mark.follows) == (("p.sigma",), pytest.approx(2.4))


def test_approximations_count_alone_and_together_unless_they_are_forbidden():
    # G = 850·10 N, and σ = G·10 mm / (0.1·20³ mm³) or, with π/32, 108.2 MPa.
    exam = nominal(HANGER)
    strict = replace(exam, models={"p": replace(exam.models["p"], approximations=())})

    assert verdicts(exam, G="8.5", sigma="108.2") == ["correct", "correct"]
    assert verdicts(exam, G="8.339", sigma="104.2") == ["correct", "correct"]
    assert verdicts(exam, G="8.339", sigma="103.5") == ["correct", "wrong"]
    assert graders.mark(strict, "1", {"G": "8.5", "sigma": "104.2"}).points == 0


def test_a_mistyped_number_is_not_blamed_on_a_slip():
    # 141.4 is both one figure off 191.4 and the result without the term b.
    exam = nominal("given a = 141.4 mm\ngiven b = 50 mm\nask c [mm] = a + b")

    assert verdicts(exam, c="141.4") == ["wrong"]
    assert verdicts(exam, c="91.4") == ["term_sign"]


def test_every_slip_has_its_words():
    phrases = load_wording("en").phrases

    assert [kind for kind in RANKS if f"feedback.diagnosis.{kind}" not in phrases] == [
        "mistake",
        "force_left_out",
    ]
