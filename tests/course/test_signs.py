"""Which answers change sign or name under a course. The values are those of a cantilever, by hand."""

import pytest

from graders import load_exam, mark
from strengthlang.course import load_course, misfit
from strengthlang.exam.key import read_key
from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from strengthlang.render.documents.blocks import plain
from strengthlang.render.sheet import Statement
from strengthlang.render.solution import worked_solution
from tests.course.test_every_course import CONTRARY
from tests.exam.helpers import table
from tests.snapshots.forms import document_text

CANTILEVER = """\
given F = 4 kN
given Iz = 500 cm^4
material steel: E = 200 GPa
section bar: properties(Iz = Iz, Iy = 100 cm^4, A = 20 cm^2, J = 300 cm^4)
node A (0)
node B (2 m)
member A-B
support A: fixed
load B: Fy = -F, Fz = -1 kN
"""
SHAFT = CANTILEVER + "load B: Mx = 0.5 kN*m\n"


def sheet(questions, course, source=CANTILEVER, language="en"):
    notation = (CONTRARY if course == "contrary" else load_course(course)).notation(language)
    return Statement(Batch(compile_problem(source + questions)), 0, notation)


def printed(statement):
    return document_text((*statement.blocks(), statement.questions()))


@pytest.mark.parametrize(
    ("result", "us", "eurocode", "hu"),
    [
        ("[kN*m] = bending_z(A)", -8, -8, 8),  # it hogs
        ("[kN*m] = bending_y(A)", 2, -2, 2),
        ("[kN] = shear_y(A)", 4, 4, 4),
        ("[kN] = reaction_y(A)", 4, 4, 4),
        ("[kN] = reaction_z(A)", 1, 1, -1),
        ("[kN*m] = reaction_moment_z(A)", 8, 8, -8),
        ("[kN*m] = reaction_moment_y(A)", -2, 2, -2),
        ("[mm] = displacement_y(B)", -10.67, 10.67, -10.67),  # F l³ / 3EI, downward
        ("[mm] = -displacement_y(B)", 10.67, 10.67, 10.67),
        ("[mm] = displacement_y(B) - displacement_y(A)", -10.67, 10.67, -10.67),
        ("[mm] = abs(displacement_y(B))", 10.67, 10.67, 10.67),
        ("[mrad] = rotation_z(B)", -8, -8, 8),  # F l² / 2EI, clockwise
    ],
)
def test_a_result_has_the_sign_of_the_course(result, us, eurocode, hu):
    answers = [sheet(f"ask a {result}", course).answer("a") for course in ("us", "eurocode", "hu")]
    assert [float(answer.split()[0].replace("−", "-")) for answer in answers] == [us, eurocode, hu]


def test_the_sheet_states_the_signs_that_are_marked():
    questions = "ask M [kN*m] = bending_z(A)\nask V [kN] = shear_y(A)\nask T [kN*m] = torque(A)"
    statement = sheet(questions, "contrary", SHAFT)
    assert [statement.answer(name).split()[0] for name in "MVT"] == ["8", "−4", "−0.5"]
    assert "stretches the upper fibres" in printed(statement)
    assert r"V_{z} = \text{d}M_{x}/\text{d}y" in printed(statement)
    assert "points into the cut face" in printed(statement)


def test_a_prompt_that_states_its_sign_keeps_it():
    statement = sheet('ask M [kN*m] = bending_z(A)\n  prompt "Moment at A, positive if sagging"', "hu")
    assert statement.answer("M").startswith("−8")
    assert "upper fibres" not in printed(statement)
    assert r"\boxed{-8\," in document_text(worked_solution(statement.batch, 0, statement.wording, False))


def test_a_minimum_becomes_a_maximum():
    text = printed(sheet("ask M_min [kN*m] = bending_z(AB, extreme = min)", "hu"))
    assert "the algebraic maximum" in text
    assert r"M_{h,{}\text{max}}" in text


def test_names_and_the_formulas_of_a_text_take_the_course_s_symbols():
    source = 'text "Take $I_z$ and $\\sigma_y$."\ngiven sigma_y = 235 MPa\n' + SHAFT
    text = printed(sheet("ask T_A [kN*m] = torque(A)", "hr", source))
    assert r"Take ${I_{y}}$ and $\sigma_y$." in text
    assert "$I_{y} = 500" in text
    assert "$M_{t,{}A}$" in text


@pytest.mark.parametrize(
    "words",
    [
        'text "The axis $y$ points up."',
        'text "Find the displacement along y."',
        'text "Upward displacements are positive."',
        'text "Here $y = 0$."',
        'ask gap [mm] = displacement_y(B) + 20 mm\n  prompt "What is left of the gap"',
    ],
)
def test_words_that_cannot_be_carried_over_keep_the_problem_in_its_own_axes(words):
    statement = sheet(f"{words}\nask w [mm] = displacement_y(B)", "eurocode")
    assert statement.answer("w").startswith("−10.67")
    assert "in its own axes" in str(*misfit(statement.model, statement.wording))


def test_a_stated_stress_keeps_its_axes():
    statement = sheet("let P = stress(sx = 10 MPa, txy = 5 MPa)\nask t [MPa] = tau_xy(P)", "eurocode", "")
    assert (statement.answer("t").split()[0], statement.warnings) == ("5", ())


@pytest.fixture
def exam(tmp_path, command):
    questions = "ask w [mm] = displacement_y(B)\nask Iy [cm^4] = bar.Iy\nask I2 [cm^4] = 2 * bar.Iz"
    (tmp_path / "beam.sl").write_text(CANTILEVER + questions, encoding="utf-8")
    plan = 'course = "eurocode"\ntolerance = "3%"\napproximations.gravity = false\nproblems = ["beam.sl"]'
    (tmp_path / "exam.toml").write_text(plan, encoding="utf-8")
    assert command("exam", tmp_path / "exam.toml", "-n", 1, "-o", tmp_path / "exam", "--no-pdf").status == 0
    return tmp_path / "exam"


@pytest.mark.parametrize(
    ("typed", "status"),
    [("10.9", "correct"), ("10.67 mm downward", "correct"), ("-10.67", "wrong"), ("11.1", "wrong")],
)
def test_the_key_carries_the_course_to_marking(exam, typed, status):
    loaded = load_exam(exam)
    result = mark(loaded, loaded.key.students[0].id, {"w": typed}).marks["beam.w"]
    assert (result.status, result.expected.split()[0]) == (status, "10.67")
    assert "gravity" not in loaded.models["beam"].approximations


def test_the_table_of_keys_has_the_printed_signs(exam):
    assert float(table(exam / "key.csv")[0]["beam.w [mm]"]) == pytest.approx(32 / 3)


def test_late_students_get_the_same_course_and_no_other(exam, command):
    again = "exam", exam.parent / "beam.sl", "-n", 2, "-o", exam, "--no-pdf"
    course = read_key(exam / "key.toml").course
    assert "other axes or signs" in command(*again, "--course", "us").err
    assert command(*again).status == 0
    assert read_key(exam / "key.toml").course == course


def test_a_reaction_that_counts_against_its_axis_is_not_asked_along_it():
    beam = "node A (0)\nnode B (1 m)\nmember A-B\nsupport A: fixed\nload B: Fy = -2 kN\n"
    batch = Batch(compile_problem(beam + "ask R [kN] = reaction_y(A)"))

    assert "vertical" in plain(Statement(batch, 0, load_course("eurocode").notation("en")).prompt("R"))
    assert "along" in plain(Statement(batch, 0, load_course("us").notation("en")).prompt("R"))
