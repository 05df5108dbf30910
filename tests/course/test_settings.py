from pathlib import Path

import pytest

from graders import load_exam, mark
from strengthlang.course import load_course
from strengthlang.diagnostics import InputError
from strengthlang.exam.key import VERSION, Student, read_key, write_key
from strengthlang.exam.pages import Paper
from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from strengthlang.render.sheet import Statement
from tests.exam.helpers import ROD
from tests.snapshots.forms import document_text

OWN = """\
language = "hr"
based_on = "hr"
tolerance = "2,5 %"
approximations = ["round_section", "three_figures", "thin_tube"]
methods = "castigliano"

[heading]
institution = "Učilište <b>"
course = "Čvrstoća"
date = 2027-02-03

[symbols]
Wt = 'W_{uv}'

[theories]
hmh.number = "IV"
"""


@pytest.fixture
def course(tmp_path):
    def load(text, encoding="utf-8"):
        (tmp_path / "course.toml").write_text(text, encoding=encoding)
        return load_course(tmp_path / "course.toml")

    return load


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1250"])
def test_a_course_changes_the_one_that_it_is_based_on(course, encoding):
    own = course(OWN, encoding)
    notation, model = own.notation("hr"), own.applied_to(compile_problem(ROD))
    assert [notation.symbol(name).text for name in ("T", "Wt", "Iz")] == ["M_t", "W_uv", "I_y"]
    assert notation.say("common.by_theory.von_mises") == "prema teoriji IV (HMH)"
    assert model.methods == ("castigliano",)
    sheet = Paper("Ispit", "", notation, {}).sheet(
        Student("", "", "1", ()), [Statement(Batch(model), 0, notation)]
    )
    text = document_text(sheet.blocks)
    assert "Učilište <b> · Čvrstoća · 03. 02. 2027." in text
    assert "do ±2,5\u00a0%" in text
    assert r"približenja: $\pi^2 = 10$; $g = 10" in text


def test_a_question_s_own_tolerance_stays(course):
    model = compile_problem("ask a = 1\n  tolerance 1%\nask b = 2\nask c [mm] = round_up(3 mm, 2 mm)")
    questions = course('tolerance = "5%"').applied_to(model).questions.values()
    assert [question.tolerance.relative for question in questions] == [0.01, 0.05, 0]


def test_a_language_brings_its_symbols_but_not_its_axes(course):
    notation = course("").notation("hu")
    assert (notation.symbol("T").text, notation.axes, notation.opposite) == ("M_cs", tuple("xyz"), set())


def test_a_phrase_of_one_s_own_that_spells_an_axis_gives_way_to_other_axes(course, tmp_path, monkeypatch):
    monkeypatch.setenv("STRENGTHLANG_LANGUAGES", str(tmp_path))
    (tmp_path / "en").mkdir()
    (tmp_path / "en" / "sheet.toml").write_text("[signs]\nangle = 'From $x$ to $y$.'")
    assert load_course("us").notation("en").say("sheet.signs.angle") == "From $x$ to $y$."
    assert "toward $-z$" in load_course("eurocode").notation("en").say("sheet.signs.angle")


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ('tolerence = "2%"', "did you mean `tolerance`"),
        ("tolerance = 2", 'Write it as "2%"'),
        ('[symbols]\nmz = "M"', "did you mean `Mz`"),
        ('[symbols]\nT = "a}{b"', "is not a symbol"),
        ('[symbols]\nT = "M_t"\ntolerance = "2%"', "Move it above"),
        ('institution = "U"', "under a line [heading]"),
        ('[axes]\nalong = "z"\ndown = "z"', "three axes"),
        ('[signs]\nbending = "saging"', "did you mean `sagging`"),
        ('[theories]\ntreska = "Mohr"', "did you mean `tresca`"),
        ('methods = ["unit load"]', "did you mean `unit_load`"),
        ('approximations = "no"', "true or false"),
        ('based_on = "eurocod"', "did you mean `eurocode`"),
        ('based_on = "course.toml"', "based on itself"),
        ("axes = 1", "must be a table"),
    ],
)
def test_a_wrong_setting_is_explained(course, text, said):
    with pytest.raises(InputError) as error:
        course(text)
    assert said in str(error.value)


def test_a_key_of_the_first_version_has_no_course_and_is_written_anew(request, tmp_path):
    old = read_key(request.config.rootpath / "tests/stored/data/version_1/key.toml")
    write_key(old, tmp_path / "key.toml")
    assert not old.course.settings
    assert f"version = {VERSION}" in (tmp_path / "key.toml").read_text(encoding="utf-8")
    assert read_key(tmp_path / "key.toml") == old


def test_a_key_of_the_second_version_is_marked_in_its_course():
    """The file is as that version wrote it, so never rewrite it. 4 kN at 2 m hog a cantilever."""
    exam = load_exam(Path(__file__).with_name("key_version_2.toml"))
    assert [mark(exam, "001", {"M": typed}).points for typed in ("8.3", "-8")] == [1, 0]
