"""A sheet holds all that its questions need, tells them apart, and does no step for the student."""

import re

import pytest

from strengthlang.course import load_course
from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem, load_model
from strengthlang.render.documents.html import to_fragment
from strengthlang.render.sheet import Statement
from strengthlang.render.solution import worked_solution
from strengthlang.wording import load_wording
from tests.snapshots.forms import document_text
from tests.solution.helpers import PROBLEMS, flat

BEAM = "node A (0)\nnode B (2 m)\nmember A-B\nsupport A: fixed\n"
LOADED = BEAM + "load B: Fy = -4 kN\n"
FRAME = (
    "node A (0, 0)\nnode B (0, 3 m)\nnode C (2 m, 3 m)\nmember A-B-C\nsupport A: fixed\nload C: Fy = -1 kN\n"
)


def statement(source, course=None):
    model = load_model(PROBLEMS[source]) if source in PROBLEMS else compile_problem(source)
    return Statement(Batch(model), 0, load_course(course).notation("en") if course else load_wording("en"))


def printed(source, course=None):
    sheet = statement(source, course)
    return document_text((*sheet.blocks(), sheet.questions())).replace("\u00a0", " ")


def labels(source):
    return re.search(r"\[figure: (.*)\]", printed(source))[1].split(" | ")


def test_a_sought_profile_brings_its_whole_family():
    text = printed("floor_beam")
    assert "**IPE 80** | 20.03" in text
    assert "**IPE 600** | 3069" in text
    assert "$W_{z}$ [cm³]" in text
    assert "in EN tables | $W_y$" in text


def test_a_course_s_table_has_its_own_axes():
    text = printed("heb_column", "eurocode")
    assert "$I_{z}$ [cm⁴]" in text
    assert "**HEB 100** | 26.04 | 167.3" in text
    assert "EN tables" not in text


def test_a_given_or_listed_profile_has_its_row():
    source = LOADED + 'given size = "HEA 180"\nsection s: rolled(size)\nask a [MPa] = sigma(A)\n'
    assert "profile HEA 180" in printed(source)
    assert "**HEA 180** | 293.6" in printed(source)
    search = 'ask p = smallest p from ["IPE 100", "HEA 120"] where abs(sigma(A)) <= 160 MPa'
    assert re.findall(r"\*\*(.*?)\*\*", printed(f"{LOADED}section s: rolled(p)\n{search}")) == [
        "IPE 100",
        "HEA 120",
    ]


def test_like_questions_on_different_sections_are_told_apart():
    sections = "section a: circle(d = 20 mm)\nsection b: rectangle(b = 10 mm, h = 30 mm)\n"
    results = ("[MPa] = sigma(cut({}, N = 1 kN))", "[mm] = {}.iz", "[cm^3] = first_moment({}, 0 mm)")
    questions = (f"ask q{k}{name} {result.format(name)}" for k, result in enumerate(results) for name in "ab")
    assert statement(sections + "\n".join(questions)).warnings == ()


def test_check_warns_of_prompts_that_are_alike(tmp_path, command):
    (tmp_path / "p.sl").write_text("given F = 1 kN\nask A [kN] = F / 2\nask B [kN] = F / 3\n")
    checked = command("check", tmp_path / "p.sl")
    assert "`B` and `A` read alike on the sheet: Force" in checked.err
    assert checked.status == 0


@pytest.mark.parametrize(
    "question",
    [
        "ask s [MPa] = F / bar.A",
        "ask ok = F / bar.A <= limit",
        "ask b [mm] = smallest b where F / b^2 <= limit",
    ],
)
def test_no_prompt_prints_the_formula(question):
    source = "given F = 9 kN\ngiven limit = 100 MPa\nsection bar: circle(d = 10 mm)\n"
    assert "F/" not in printed(source + question)


def test_a_frame_states_only_the_signs_that_its_questions_need():
    assert "first node" not in (beam := printed(FRAME + "ask M [kN*m] = bending_z(BC at B)"))
    assert "lower fibres" in beam
    # The load hogs the beam, so the column's outer, left side is stretched.
    column = FRAME + "ask M [kN*m] = bending_z(AB at A)"
    assert "In AB a bending moment is positive when it stretches the right side" in printed(column)
    assert statement(column).answer("M").startswith("−2")
    assert "stretches the left side" in printed(column, "hu")


@pytest.mark.parametrize(
    ("load", "label"),
    [
        ("Fy = -1.2 m * 2 kPa * 2 m", "4.8 kN"),
        ("Mx = 50 kW / n", "50 kW/ω"),
        ("Fx = F * cos(a), Fy = F * sin(a)", "F"),
        ("Fy = F * cos(a)", "|F cos a|"),
    ],
)
def test_a_load_s_label_can_be_read(load, label):
    givens = "given n = 400 rpm\ngiven F = 1 kN\ngiven a = 120 deg\n"
    assert label in labels(f"{givens}{BEAM}load B: {load}\nask R [kN] = reaction(A)")


def test_a_space_truss_has_a_table_of_nodes():
    assert r"| D | $1.5\,\text{m}$ | $2\,\text{m}$ | $1\,\text{m}$ |" in printed("tripod")
    assert r"| D | $1.5\,\text{m}$ | $1\,\text{m}$ | $-2\,\text{m}$ |" in printed("tripod", "eurocode")


def test_an_i_of_plates_shows_its_flanges_widths():
    plates = "[0 mm, 30 mm, 9 mm, 130 mm], [9 mm, 75 mm, 80 mm, 85 mm], [80 mm, 0 mm, 89 mm, 160 mm]"
    assert {"100 mm", "10 mm", "160 mm"} <= {*labels(f"section s: plates({plates})\nask I [cm^4] = s.Iz")}


def test_an_eccentric_force_is_shown_where_it_acts():
    found = labels("eccentric_pier")
    assert {"F", "ey", "ez"} <= {*found}
    assert not any("·" in label for label in found)


def test_a_cut_is_marked_unless_finding_it_may_be_the_question():
    question = LOADED + "ask M [kN*m] = bending_z(AB at 0.5 m)"
    assert {"1–1", "0.5 m"} <= {*labels(question)}
    assert "(section 1–1)" in printed(question)
    assert "1–1" not in labels(question + '\n  prompt "Moment in the critical section"')


def test_figures_have_text_alternatives():
    sheet = statement(LOADED + "ask M [kN*m] = bending_z(AB)\nask R [kN] = reaction_y(A)")
    assert (
        "Supports: A: fixed. Loads: B: F_y = -4 kN."
        in re.search(r'aria-label="(.*?)"', to_fragment(sheet.figure()))[1]
    )
    figures = [
        block for block in flat(worked_solution(sheet.batch, 0, sheet.wording)) if hasattr(block, "svg")
    ]
    assert figures
    assert all("labelled: " in figure.alt for figure in figures)


def test_a_text_alternative_keeps_back_what_the_figure_does():
    source = f"given p = 2 kPa\ngiven A = 3 m^2\n{BEAM}load B: Fy = -p * A\nask F [kN] = p * A"
    assert "F_y = -F." in statement(source).figure()[0].alt
