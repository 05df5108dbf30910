"""What a solution says. Expected numbers are published answers or closed forms."""

import re

import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem, load_model
from strengthlang.mechanics.sections import ASSUMPTIONS
from strengthlang.render.documents import blocks as b
from strengthlang.render.figure.canvas.pens import RED, Pen
from strengthlang.render.solution import solution_html, solution_pdf, worked_solution
from strengthlang.wording import load_wording
from tests.solution.helpers import flat, headings, solved, solved_text, text_of

BEAM = """
given q = 12 kN/m
given l = 4 m
node A (0)
node B (l)
member A-B
"""


def test_the_chapters_come_in_the_order_of_a_hand_solution():
    assert headings(solved("bent_bar", figures=True)) == [
        "Questions and answers", "Preliminary values", "Internal forces", "Critical section", "Sizing",
        "Section properties", "Stresses", "Strength theories", "Check",
    ]  # fmt: skip


def test_only_the_steps_that_the_questions_need_are_there():
    text = solved_text(
        BEAM + "section bar: circle(d = 9 cm)\nsupport A: fixed\nload AB: qy = -q\nask R [kN] = reaction_y(A)"
    )
    assert re.findall(r"^\d\. (.*)", text, re.MULTILINE) == ["Reactions"]


def test_reactions_come_with_their_equations_and_moments_with_their_lever_arms():
    assert r"R_{A} + R_{\text{By}} - q\,a = 0" in text_of(solved("floor_beam"))
    assert r"M_{z} = F_{1}\,l_{3} - F_{3}\,l_{2}" in text_of(solved("cranked_tube"))


def test_a_sizing_shows_the_moment_and_the_modulus_that_each_theory_requires():
    text = text_of(solved("bent_bar"))
    assert "Total strain energy (Beltrami) | 11.2186 | 80133 | 93.455" in text
    assert "Largest shear stress (Tresca) | 12 | 85714 | 95.576" in text


def test_the_critical_section_is_compared_with_its_rivals():
    table = next(block for block in flat(solved("tube_safety")) if getattr(block, "marked", ()))
    rows = [[b.plain(cell) for cell in row] for row in table.rows]
    assert [rows[index][:2] for index in table.marked] == [["AB", "A"]]
    assert float(rows[1][-1]) == pytest.approx(100 * 14.19 / 27.21, abs=0.1)


def test_the_largest_moment_is_found_where_the_shear_force_vanishes():
    text = solved_text(
        BEAM + "support A: pin\nsupport B: roller\nload AB: qy = -q\nask M [kN*m] = bending_z()"
    )
    assert "shear force vanishes" in text
    assert r"\frac{24\,\text{kN}}{12\,\text{kN/m}} = 2\,\text{m}" in text


def test_the_force_method_needs_no_stiffness_where_it_cancels():
    text = solved_text(
        BEAM + "support A: fixed\nsupport B: roller\nload AB: qy = -q\nask R [kN] = reaction_y(B)"
    )
    # The cantilever's tip: q l⁴/8 under the load, l³/3 under a unit force.
    assert r"= -384\,\text{kN·m}^{3}" in text
    assert r"= 21.33\,\text{m}^{3}" in text
    assert "MPa" not in text


def test_forces_that_equilibrium_cannot_give_are_never_put_down_to_it():
    text = solved_text(BEAM + "support A: pin\nsupport B: pin\nload AB: qx = q\nask R [kN] = reaction_x(A)")
    assert "statically indeterminate" in text


def test_a_gap_that_stays_open_is_shown_to():
    text = solved_text(
        BEAM + "material steel: E = 200 GPa, alpha = 12e-6 1/K\nsection bar: circle(d = 3 cm)\n"
        "support A: fixed\nsupport B: gap_x = 1 mm\nload AB: dT = 10 K\nask s [MPa] = sigma(AB)"
    )
    assert r"= 0.48\,\text{mm}" in text
    assert "does not close the gap" in text


def test_a_shaft_has_diagrams_of_shear_stress_and_twist():
    blocks = solved("stepped_shaft", figures=True)
    start = next(
        k for k, one in enumerate(blocks) if isinstance(one, b.Heading) and "shaft" in b.plain(one.text)
    )
    figure = next(one for one in blocks[start:] if isinstance(one, b.Figure))
    assert all(value in figure.svg for value in ("10.78", "0.2376"))


def test_without_figures_there_are_none():
    assert not any(isinstance(block, b.Figure) for block in flat(solved("bent_bar")))


def test_the_width_in_the_shear_formula_is_the_web_s_even_if_the_flange_is_as_thick():
    assert r"{I_{z}\,t_{w}}" in text_of(solved("i_beam_junction"))


def test_what_is_assumed_is_said_once():
    assert text_of(solved("thin_sections")).count("passes through the shear centre") == 1
    assert all(load_wording("en").has(f"solution.assumption.{key}") for key in ASSUMPTIONS)


def test_a_lighter_profile_is_shown_to_fall_short():
    assert "IPE 270 | 428.9 | too small\nIPE 300 | 557.1 | enough" in text_of(solved("floor_beam"))


def test_rounding_for_print_never_hides_why_a_size_or_a_verdict_is_what_it_is():
    text = solved_text(
        "given a = 130.00003 mm\nlet half [mm] = a / 2\n"
        "ask d [mm] = round_up(half, 1 mm)\nask fits = half <= 65 mm"
    )
    assert re.search(r"= 65\.0000\d+\\,\\text\{mm\} > 65\\,", text)
    assert r"\boxed{66\,\text{mm}}" in text


def test_our_symbols_give_way_to_the_author_s():
    text = solved_text(
        BEAM + "given M = 3 kN*m\nsection bar: circle(d = 9 cm)\nsupport A: fixed\n"
        "load B: Mz = M, Fy = -1 kN\nask s [MPa] = sigma(A)"
    )
    assert r"\frac{M_{A}}{W}" in text


@pytest.mark.parametrize(
    ("language", "subscript"), [("hr", "dop"), ("sr", "doz"), ("hu", "meg"), ("cs", "D")]
)
def test_each_language_has_its_terms_and_a_decimal_comma(language, subscript):
    text = text_of(solved("cranked_tube", language))
    assert re.search(rf"σ_\{{(\\text\{{)?{subscript}\}}", text)
    assert r"\boxed{5{,}48\,\text{cm}}" in text
    assert not re.search(r"\d\.\d", text)


def test_a_whole_document_is_a_pdf_or_one_page_that_needs_no_other_file():
    batch = Batch(load_model("bank:tee_point"))
    assert solution_pdf(batch).startswith(b"%PDF")
    page = solution_html(batch, "cs")
    assert "Řešení" in page
    assert "<svg" in page
    assert not re.search(r"<script|<link|src=", page)


def test_the_critical_bar_of_a_truss_is_named_with_its_reason():
    assert "Member DE. It is critical" in text_of(solved("warren_truss"))


def test_a_sizing_says_what_it_leaves_out():
    assert "(Tresca) (neglect the stresses from the axial force):" in text_of(solved("cranked_tube"))


def test_a_speed_in_rpm_is_turned_into_radians_in_a_step_of_its_own():
    text = text_of(solved("power_shaft"))
    assert r"ω = \frac{2\,\pi\,n}{60} = \frac{2 \cdot \pi \cdot 500}{60} = 52.3" in text
    assert r"\frac{P}{ω}" in text


def test_a_length_and_an_angle_that_are_given_are_not_worked_out_again():
    text = text_of(solved("two_bar_truss"))
    assert "arctan" not in text
    assert r"\frac{N\,l}{E\,A}" in text


@pytest.mark.parametrize(("ends", "is_trapezoid"), [("[0, -q]", False), ("[-q, -2 * q]", True)])
def test_only_a_trapezoid_is_called_one(ends, is_trapezoid):
    text = solved_text(f"{BEAM}support A: fixed\nload AB: qy = {ends}\nask R [kN] = reaction_y(A)")
    assert ("trapezoid" in text) == is_trapezoid


def test_a_shafts_diagrams_promise_a_twist_only_where_it_is_drawn():
    assert "and the angle of twist:" in text_of(solved("stepped_shaft", figures=True))
    source = (
        f"{BEAM}section bar: circle(d = 5 cm)\nsupport A: fixed\nload B: Mx = 1 kN*m\nask t [MPa] = tau(AB)"
        "\nask diagrams = manual"
    )
    blocks = worked_solution(Batch(compile_problem(source)), 0, load_wording("en"))
    assert "Along the shaft" in headings(blocks)
    assert "twist" not in text_of(blocks)


def test_a_shaft_under_combined_loads_has_no_diagram_of_torsion_alone():
    assert "Along the shaft" not in headings(solved("gear_shaft", figures=True))


def test_a_coil_spring_is_in_moment_per_radian():
    stiff = "material steel: E = 200 GPa\nsection bar: properties(Iz = 1000 cm^4)\n"
    held = "support A: pin, krz = 1000 kN*m/rad\nload B: Fy = -1 kN\nask w [mm] = displacement_y(B)"
    text = solved_text(BEAM + stiff + held)
    assert r"1000\,\text{kN·m/rad}" in text


def test_names_that_are_words_are_multiplied_with_a_dot():
    text = solved_text("given load_factor = 2\ngiven F = 3 kN\nask R [kN] = load_factor * F")
    assert r"\text{load factor} \cdot F" in text


def test_the_condition_of_a_second_case_has_the_symbols_of_its_own_steps():
    text = text_of(solved("settled_support"))
    stated = re.findall(r"^(\S+) \+ (\S+?)\\,X_\{1\} = -s$", text, re.MULTILINE)
    assert len(stated) == 1
    assert all(text.count(f"\n{symbol} = ") == 1 for symbol in stated[0])


@pytest.mark.parametrize(
    ("ends", "x"),
    # l/√3; the same from the other end; and l·(√(7/3) − 1)
    [("[0, -q]", "2.309"), ("[-q, 0]", "1.69"), ("[-q, -2 * q]", "2.11")],
)
def test_the_peak_under_a_varying_load_is_a_root_that_is_written_out(ends, x):
    loaded = f"support A: pin\nsupport B: roller\nload AB: qy = {ends}\nask M [kN*m] = bending_z(AB)"
    assert re.search(rf"^x_\{{0\}} = .*sqrt.* = {x}", solved_text(BEAM + loaded), re.MULTILINE)


def test_the_numbers_of_a_column_are_written_alike():
    batch = Batch.of_shown(load_model("bank:tresca_against_hmh"), [{"M": 50, "T": 185, "sigma_allow": 10}])
    rows = text_of(worked_solution(batch, 0, load_wording("en"), False)).splitlines()
    assert [row.split(" | ")[2] for row in rows if row.count(" | ") == 3][-2:] == ["19164", "16780"]


def test_a_section_is_not_drawn_without_a_stress_to_plot_on_it():
    blocks = solved("box_against_channel", figures=True)
    assert not [block for block in flat(blocks) if isinstance(block, b.Figure) and ">K<" in block.svg]


def test_a_point_inside_a_section_is_named_at_the_end_of_a_line():
    figures = (block.svg for block in flat(solved("tee_point", figures=True)) if isinstance(block, b.Figure))
    (section,) = (svg for svg in figures if ">P<" in svg)
    assert Pen(RED, 0.4).attributes in section
