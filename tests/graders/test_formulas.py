"""Formulas as answers. The right ones are the closed forms of any table of beams."""

import csv
import json
from dataclasses import replace

import pytest

import graders
import strengthlang
from graders.exam import exam_of_key
from graders.lms.moodle.advice import limits
from graders.lms.moodle.quiz import write_quiz
from graders.web.readings import reading_among
from strengthlang.course import load_course
from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet import Statement
from strengthlang.variants.review import review
from strengthlang.wording import load_wording
from tests.graders.helpers import each, key_of, marks, nominal, verdicts

CANTILEVER = """
given F = 2 kN  vary 1 to 4 step 0.5
given l = 2 m   vary 1 to 3 step 0.5
given E = 210 GPa
given I = 2000 cm^4
given x = 0 m
material steel: E = E
section beam: properties(Iz = I)
node A (0)
node B (l)
member A-B
support A: fixed
load B: Fy = -F
ask w = -displacement_y(B)
  formula F, l, E, I
  mistake F * l^3 / (48 * E * I) "That is a simple beam of {l}." credit 25%
ask M = bending_z(AB at x)
  formula F, l, x
"""
SPAN = """
given F = 10 kN
given a = 1 m
given l = 4 m
given x = 0.5 m
node A (0)
node B (l)
member A-B
support A: pin
support B: roller
load AB at a: Fy = -F
ask R = reaction_y(A)
  formula F, a, l
ask M = bending_z(AB at x)
  formula F, a, l, x
"""
TIE = """
given F = 10 kN
given alpha = 30 deg  vary [30, 45]
given sigma_allow = 100 MPa
let N = F / (2 * sin(alpha))
ask S = N
  formula F, alpha
ask d = sqrt(4 * N / (pi * sigma_allow))
  formula N, sigma_allow
ask T = N
  formula F
"""


def key(source, name):
    return strengthlang.loads(source).solve().formulas[name]


def givens_on_sheet(source):
    statement = Statement(Batch(compile_problem(source)), 0, load_wording("en"))
    return [b.plain(item) for item in statement.data()[0].items], statement


def test_a_right_formula_is_read_however_it_is_typed():
    right = [
        *("F*l^3/(3*E*I)", "Fl³/3EI", "1/3 F l^3/(EI)", "F*l^3/3*E*I", "F l**3 / 3 / E / I", "⅓ Fl³/EI"),
        *("0,333 F·l³/(E·I)", "0.3333*F*l*l*l/E/I", "w = FL^3/3EI", "w_max=Fl3/(3EI)", "=F*l^3*(3*E*I)^-1"),
        *(r"$w_B = \frac{F l^{3}}{3\,E I}$", r"\frac13 \cdot \dfrac{F \ell^3}{\mathrm{EI}}", "Fl³/3EI = w"),
        *("Fl³/(2EI) − Fl³/(6EI) = Fl³/(3EI) = 1.27 mm", "sqrt(F^2 l^6/9)/[EI]", "|−Fl³/3EI|"),
    ]
    assert each(CANTILEVER, "w", right) == dict.fromkeys(right, "correct")


def test_other_answers_are_diagnosed_or_unclear():
    wanted = dict(
        [
            *(("-Fl³/3EI", "sign"), ("Fl³/8EI", "factor"), ("100Fl³/301EI", "factor"), ("Fl²/3EI", "power")),
            *(
                ("0.3Fl³/EI", "factor"),
                ("Fl³/48EI", "mistake"),
                ("F + l", "dimension"),
                ("1.27", "dimension"),
            ),
            *(
                ("l", "wrong"),
                ("0", "wrong"),
                ("Fl³/3EI + F/(E l)", "wrong"),
                ("F l³/(3EI) * (l/l - 1)", "wrong"),
            ),
            *(
                (typed, "unclear")
                for typed in ("Pl³/3EI", "Fl³/(3EI", "Fl³/", "EI w = Fl³/3", "1.27 mm", "F l2")
            ),
            *(
                (typed, "unclear")
                for typed in ("M = Fl³/3EI + ?", "F = Fl³/3EI", "Fl³/3EI or Fl³/8EI", "l/0")
            ),
            *(
                (typed, "unclear")
                for typed in ("9^9^9^9", "l^999", "(" * 90 + "l" + ")" * 90, "F*" * 150 + "l")
            ),
            *(
                (typed, "unclear")
                for typed in ("__import__('os')", "l/2 3", "1e999 l", "l sin(30)", "/l F" * 40)
            ),
        ]
    )
    assert each(CANTILEVER, "w", wanted) == wanted


def test_a_formula_that_fits_only_the_variant_is_wrong():
    assert verdicts(nominal(CANTILEVER), M="-F l") == ["wrong"]
    assert verdicts(nominal(CANTILEVER), M="M(x) = Fx - Fl") == ["correct"]


def test_a_mistake_has_its_credit_and_words():
    mark = marks(nominal(CANTILEVER), w="Fl³/48EI")["w"]
    assert (mark.points, mark.feedback) == (0.25, "That is a simple beam of 2\xa0m.")


def test_where_the_dimension_cannot_decide_nothing_is_guessed():
    wanted = dict(
        [
            *((typed, "correct") for typed in ("F/(2 sin α)", r"\frac{F}{2\sin\alpha}", "F/(2*SIN(alpha))")),
            *(("F/(2 cos(90° − α))", "correct"), ("F/(2 cos α)", "wrong"), ("F", "wrong")),
            *(("F/2 sin α", "unclear"), ("F/2*sin(α)", "wrong"), ("F/sin α/2", "unclear")),
        ]
    )
    assert each(TIE, "S", wanted) == wanted


def test_a_pure_number_that_is_not_listed_keeps_each_students_value():
    exam = exam_of_key(key_of({"p": TIE}, {("1", ""): {"alpha": 30.0}, ("2", ""): {"alpha": 45.0}}))
    for typed, statuses in (("F", ["correct", "wrong"]), ("0.707 F", ["wrong", "correct"])):
        assert [graders.mark(exam, id, {"T": typed}).marks["p.T"].status for id in "12"] == statuses


@pytest.mark.parametrize("course", [None, "hr", "cs"])
@pytest.mark.parametrize("source", [CANTILEVER, SPAN, TIE], ids=["cantilever", "span", "tie"])
def test_the_key_as_printed_earns_full_marks(source, course):
    stored = key_of({"p": source}, {("1", ""): {}}, course or "en")
    exam = exam_of_key(replace(stored, course=load_course(course)) if course else stored)
    printed = {label: mark.expected for label, mark in graders.mark(exam, "1", {}).marks.items()}
    result = graders.mark(exam, "1", printed)
    assert result.points == result.max_points, printed


def test_keys_are_tidy():
    assert (key(CANTILEVER, "w"), key(CANTILEVER, "M")) == ("F·l³/(3·E·I)", "−F·(l − x)")
    assert key(CANTILEVER.replace("F, l, E, I", "F, l, EI") + "let EI = E * I", "w") == "F·l³/(3·EI)"
    solid = CANTILEVER.replace("properties(Iz = I)", "circle(d = 5 cm)").replace("given I = 2000 cm^4", "")
    assert key(solid + "let I = beam.Iz", "w") == "F·l³/(3·E·I)"
    assert key(SPAN.replace("l = 4 m", "l = 4 * a").replace("F, a, l\n", "F\n"), "R") == "3·F/4"


def test_the_formula_is_that_of_the_students_stretch():
    left, right = "F(l-a)x/l", "F a (l-x)/l"
    for x, wanted in (("0.5", ["correct", "wrong"]), ("3", ["wrong", "correct"]), ("1", ["correct"] * 2)):
        exam = nominal(SPAN.replace("x = 0.5", f"x = {x}"))
        assert [verdicts(exam, M=typed)[0] for typed in (left, right)] == wanted


def test_errors_carry_from_a_formula_into_formulas_and_numbers():
    exam = nominal(SPAN + "ask Mx [kN*m] = R * x")
    assert verdicts(exam, R="F a/l", M="F a x/l", Mx="1.25") == ["wrong", "carried", "carried"]
    assert verdicts(exam, R="F(l-a)/l", M="F a x/l", Mx="3.75") == ["correct", "wrong", "correct"]


def test_a_sheet_gives_only_the_values_that_are_needed():
    assert givens_on_sheet(CANTILEVER)[0] == ["F", "l", "E", "I", "x"]
    numbers = givens_on_sheet(CANTILEVER + "ask MA [kN*m] = reaction_moment_z(A)")[0]
    assert ["=" in given for given in numbers] == [True, True, False, False, False]
    assert all("=" in given for given in givens_on_sheet(SPAN)[0])
    givens, statement = givens_on_sheet(SPAN + "require x < a")
    assert givens == ["F", "a", "l", "x"]
    assert "as a formula in F, a, l, x; for x < a" in b.plain(statement.prompt("M"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "F, l, E, I",
            "F, l, E",
            "cannot be written as a formula in `F`, `l` and `E`: it depends on `I` too",
        ),
        ("node B (l)", "node B (l + 1 m)", "cannot be written"),
        ("-displacement_y(B)", "round_up(-displacement_y(B), 1 mm)", "cannot be written"),
        ("F, l, E, I", "F, L", "`L` is not a `given`"),
        ("F, l, E, I", "F, beam", "a formula is made of numbers"),
        ("F, l, E, I", "F, l, E, I\ndigits 3", "asks for a formula"),
    ],
)
def test_check_refuses_names_that_cannot_give_the_answer(old, new, message):
    found = review(lambda: compile_problem(CANTILEVER.replace(old, new)), sample=0)
    assert message in found.diagnostics[0].message


def test_the_web_shows_how_a_formula_is_read():
    assert reading_among(nominal(CANTILEVER), "p.w", {"p.w": "Fl^3/8EI"}).text == "Fl^3/8EI → F·l³/(8·E·I)"


def test_from_the_file_to_the_grades(tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "beam.sl").write_text(CANTILEVER, encoding="utf-8")
    (tmp_path / "class.csv").write_text("id,name\n1,Made Up\n2,Also Made Up\n")

    def run(*arguments):
        done = command(*arguments)
        assert not done.status, done.err
        return done.out

    assert json.loads(run("solve", "beam.sl", "--json"))["answers"]["w"]["formula"] == "F·l³/(3·E·I)"
    assert "F·l³/(3·E·I)" in run("variants", "beam.sl", "-n", "2")
    run("exam", "beam.sl", "--roster", "class.csv", "-o", "exam")
    rows = list(csv.DictReader((tmp_path / "exam/key.csv").read_text("utf-8-sig").splitlines()))
    (tmp_path / "1.txt").write_text(f"w = {rows[0]['beam.w']}\nM(x) = -F(l-x)\n", encoding="utf-8")
    (tmp_path / "all.csv").write_text("id;w;M\n2;0,333Fl^3/EI;F(l-x)\n")
    exam = graders.load_exam("exam")
    assert [result.points for result in graders.grade(exam, "1.txt", "all.csv").students] == [2, 1]
    run("grade", "exam/key.toml", "1.txt", "all.csv", "-o", "results")
    write_quiz(exam, tmp_path / "quiz.xml")
    assert r"SHORTANSWER:=F\*l^3/(3\*E\*I)#" in (tmp_path / "quiz.xml").read_text("utf-8")
    assert any("letter by letter" in line and "beam.w" in line for line in limits(exam))
