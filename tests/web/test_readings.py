import pytest

from graders.web.readings import reading_of
from strengthlang.loading import compile_problem
from strengthlang.wording import load_wording

QUESTIONS = compile_problem("""
ask M [kN*m] = 9.6 kN*m
ask F [kN] = 12 kN
  unit required
ask n = 2
ask ok = n > 1
ask size = "IPE 200"
ask mode = "buckling"
""").questions


def read(name, typed, language="en"):
    reading = reading_of(QUESTIONS[name], typed, load_wording(language))
    return reading.text.replace("\u00a0", " "), reading.is_clear


@pytest.mark.parametrize(
    ("name", "typed", "text"),
    [
        ("M", "9,6 kNm", "9.6 kN·m"),
        ("M", "-9.6", "−9.6 kN·m"),
        ("M", "9600 Nm", "9600 N·m = 9.6 kN·m"),
        ("M", "1.500", "1.5 kN·m (not 1500)"),
        ("F", "3 kN/cm2", "3 kN/cm²"),
        ("n", "3/2", "1.5"),
        ("ok", "igen", "yes"),
        ("size", "ipe220", "IPE 220"),
        # Neither the hidden unit nor the problem's one word may be found by trying.
        ("F", "12000 N", "12000 N"),
        ("F", "12 mm", "12 mm"),
        ("mode", "buckling", "buckling"),
        ("mode", "yield", "yield"),
    ],
)
def test_how_an_answer_is_read(name, typed, text):
    assert read(name, typed) == (f"{typed} → {text}", True)


@pytest.mark.parametrize(
    ("name", "typed", "text"),
    [
        ("M", "9.6 or 9.7", "There is more than one value here."),
        ("M", "1,500", "1,500 → 1500 kN·m (not 1.5)"),
        ("M", "9.6 foo", "“foo” is not a known unit."),
        ("M", "9.6 kN", "The unit kN measures something else; the answer needs one like kN·m."),
        ("M", "9.6.2024", "This cannot be read as one number."),
        ("F", "12", "12, with no unit. This question asks for one."),
    ],
)
def test_why_it_cannot_be(name, typed, text):
    assert read(name, typed) == (text, False)


def test_in_the_exams_language():
    assert read("M", "1,500", "hr") == ("1,500 → 1,5 kN·m (ne 1500)", True)
    assert read("M", " - ", "hr") == ("", True)


@pytest.mark.parametrize("typed", ["162.5", "162,500", "162.500", "0.1625 GPa", "231.25", "x"])
def test_students_with_different_keys_get_the_same_reading(site, typed):
    assert site.read("sigma", typed).json == site.read("sigma", typed, "0107").json


def test_only_the_sheets_questions_are_read(site):
    assert site.read("F", "1").status_code == 400
