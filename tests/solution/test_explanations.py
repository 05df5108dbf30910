"""A solution holds what its questions need and no more, explains its point, and agrees with itself."""

import re

import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from strengthlang.render.documents import blocks as b
from strengthlang.render.solution import worked_solution
from strengthlang.wording import load_wording
from tests.snapshots.forms import document_text
from tests.solution.helpers import flat, headings, solved, solved_text, text_of

CANTILEVER = """
given F = 10 kN
section bar: rectangle(b = 50 mm, h = 100 mm)
node A (0, 0, 0)
node B (1 m, 0, 0)
member A-B
support A: fixed
let P = point(AB at A, y = 25 mm, z = 10 mm)
"""
COLUMN = """
section bar: circle(d = 40 mm)
node A (0, 0)
node B (0, {length})
member A-B
support A: pin
support B: holds(ux)
material steel: E = 200 GPa{strength}
ask F [kN] = buckling_load(AB)
"""


def drawn(source):
    """With each figure as its labels."""
    return document_text(worked_solution(Batch(compile_problem(source)), 0, load_wording("en")))


def drawn_problem(name):
    return document_text(solved(name, figures=True))


def test_a_cantilever_cut_at_its_wall_needs_no_reactions_diagrams_tensor_or_circle():
    blocks = solved("box_outrigger", figures=True)
    assert not {"Reactions", "State of stress"} & set(headings(blocks))
    assert "limit curves" not in document_text(blocks)


def test_one_bar_of_a_truss_does_not_bring_the_others():
    assert text_of(solved("jib_strut")).count("Sigma") == 1


def test_a_drawing_question_gets_reactions_diagrams_and_their_values():
    text = drawn_problem("only_diagrams")
    # 20.4 kip at A, so the peak is 20.4²/(2·4).
    assert "[figure: 20.4 | 43.2 | 50.4 | 52.02 |" in text
    assert [text.count(rf"= {M}\,\text{{kip·ft}}") for M in ("52.02", "50.4", "43.2")] == [1, 1, 1]


def test_the_element_has_the_sign_of_tau_xy():
    text = drawn(CANTILEVER + "load B: Fy = -F\nask s [MPa] = sigma1(P)\nask t [MPa] = tau_xy(P)")
    # 1.5 · F/A · (1 − (2y/h)²)
    assert "τxy = −2.25 MPa" in text
    assert r"\boxed{-2.25\," in text


def test_two_shear_forces_have_a_first_moment_each():
    text = solved_text(CANTILEVER + "load B: Fy = -F, Fz = F\nask t [MPa] = tau(P)")
    assert "S_{z} =" in text
    assert "S_{y} =" in text


def test_a_magnitude_is_listed_between_bars():
    assert r"\left|σ_{\text{min}}\right| | 48" in text_of(solved("cast_iron_tee"))


def test_a_name_has_one_value():
    assert len(re.findall(r"(?<!\{)T_\{A\} = ", text_of(solved("two_material_shaft")))) == 1


def test_only_the_author_s_points_are_lettered():
    figures = [
        block.svg for block in flat(solved("press_frame", figures=True)) if isinstance(block, b.Figure)
    ]
    assert figures
    assert not any(">K<" in svg for svg in figures)


def test_a_column_has_its_own_axes_drawn_and_no_top_edge():
    text = drawn_problem("press_frame")
    assert "own axes, drawn in green:\n[figure: A | B | C | x | y]" in text
    assert "top edge" not in text
    assert "own axes" not in drawn_problem("floor_beam")


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("opposing_shear", "T | Vz | τT | τV]"),
        ("eccentric_pier", "[figure: 106.7 mm | 63.33 mm | N"),  # h/6 and b/6
        ("angle_axes", "[figure: 1 | 2 | C | I1 | I2"),
    ],
)
def test_the_point_of_a_problem_is_drawn(name, labels):
    assert labels in drawn_problem(name)


@pytest.mark.parametrize(
    ("length", "strength", "words"),
    # λ = 4l/d, against π·√(200/0.25) = 88.86
    [
        ("2 m", ", strength = 250 MPa", r"200 \ge λ_{0} = 88.86: the column is slender enough"),
        ("0.5 m", ", strength = 250 MPa", "50 < λ_{0} = 88.86: the column is too stocky"),
        ("2 m", "", "holds only if λ is above the limit"),
    ],
)
def test_euler_s_load_comes_with_its_range(length, strength, words):
    text = solved_text(COLUMN.format(length=length, strength=strength))
    assert words in text
    assert "times 1" not in text


def test_a_tube_is_sized_by_its_second_moment_and_then_shown_to_be_slender():
    text = text_of(solved("lookout_tube"))
    assert r"I_{\text{req}} =" in text
    assert r"75.26 \ge λ_{0} = 38.48" in text


def test_an_equivalent_moment_is_derived():
    text = text_of(solved("bent_bar"))
    assert text.count("defines the equivalent moment") == 1
    assert r"σ_{\text{eq}} = σ_{1} - ν\,σ_{3}" in text


def test_an_unsymmetric_beam_is_tried_where_it_sags_and_where_it_hogs():
    assert "AB | B | -30 | 29.53 | -43.11" in text_of(solved("sagging_and_hogging"))


def test_segments_are_compared_by_their_stresses():
    assert "DE | -30 | 8418 | 0.003564" in text_of(solved("three_diameters"))


def test_a_required_modulus_is_found_once():
    assert text_of(solved("floor_beam")).count(r"\frac{M}{σ_{\text{allow}}}") == 1


def test_a_rearranged_formula_has_no_needless_minus():
    text = solved_text(
        "given D = 100 mm\ngiven T = 5 kN*m\nsection pipe: tube(d = D, bore = c)\n"
        "ask c [mm] = largest c where tau(cut(pipe, T = T)) <= 40 MPa"
    )
    assert r"\sqrt[4]{D^{4} - " in text


def test_a_problem_in_inches_stays_in_inches():
    text = solved_text(
        "given F = 10 kip\ngiven a = 0.5 in\nlet area = a^2\nask s [ksi] = (F / area) with (area = 2 * a^2)"
    )
    assert r"0.5\,\text{in}^{2}" in text
    assert "mm" not in text


def test_of_two_equal_loads_the_peak_is_under_its_own():
    text = solved_text(
        "given p = 2 kN/m\ngiven q = 2 kN/m\nnode A (0)\nnode B (6 m)\nmember A-B\nsupport A: pin\n"
        "support B: roller\nload AB from 0 to 1 m: qy = -p\nload AB from 2 m to 6 m: qy = -q\n"
        "ask M [kN*m] = bending_z(AB)"
    )
    assert re.search(r"^x_\{0\} = .*\}\{q\} = ", text, re.MULTILINE)
