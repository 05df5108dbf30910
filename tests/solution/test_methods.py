"""Each way to a displacement or a redundant force gives the closed form that handbooks list."""

import re
from dataclasses import replace

import numpy as np
import pytest

from strengthlang.algebra import evaluate, real_in
from strengthlang.algebra.latex import Writer, as_symbol
from strengthlang.hand.closed_forms import written_out
from strengthlang.hand.solution import solution_of, with_other_ways
from strengthlang.hand.steps import formula_of
from strengthlang.interpreter import Batch
from strengthlang.language.model import METHODS
from strengthlang.loading import compile_problem, load_model
from strengthlang.variants.stated_results import stated_results
from tests.solution.helpers import PROBLEMS, flat, solved, solved_text, text_of, variants

BEAM = """
given F = 7 kN
given M = 3 kN*m
given q = 5 kN/m
given l = 4 m
given E = 210 GPa
given Iz = 2000 cm^4
material steel: E = E
section beam: properties(Iz = Iz)
node A (0)
node B (l)
member A-B
"""
CANTILEVER, SPAN = "support A: fixed\n", "support A: pin\nsupport B: roller\n"
FROM_THE_RIGHT, PROPPED = "support B: fixed\n", "support A: fixed\nsupport B: roller\n"
MIDDLE = "displacement_y(AB at l / 2)"
HANDBOOK = [
    (CANTILEVER, "B: Fy = -F", "displacement_y(B)", "-Fl^3/3EIz"),
    (CANTILEVER, "B: Mz = M", "rotation_z(B)", "Ml/EIz"),
    (CANTILEVER, "AB: qy = -q", "displacement_y(B)", "-ql^4/8EIz"),
    (CANTILEVER, "AB: qy = [-q, 0]", "displacement_y(B)", "-ql^4/30EIz"),
    (CANTILEVER, "AB: qy = [0, -q]", "displacement_y(B)", "-11ql^4/120EIz"),
    (CANTILEVER, "AB from l / 2 to l: qy = -q", "displacement_y(B)", "-41ql^4/384EIz"),
    (FROM_THE_RIGHT, "AB: qy = -q", "rotation_z(A)", "ql^3/6EIz"),
    (FROM_THE_RIGHT, "A: Mz = M", "displacement_y(A)", "-Ml^2/2EIz"),
    (SPAN, "AB: qy = -q", MIDDLE, "-5ql^4/384EIz"),
    (SPAN, "AB at l / 2: Fy = -F", MIDDLE, "-Fl^3/48EIz"),
    (SPAN, "AB: qy = [0, -q]", "rotation_z(A)", "-7ql^3/360EIz"),
    (SPAN, "AB: qy = [0, -q]", "rotation_z(B)", "ql^3/45EIz"),
    (SPAN, "A: Mz = M", "rotation_z(A)", "Ml/3EIz"),
    (SPAN, "B: Mz = M", MIDDLE, "-Ml^2/16EIz"),
    (PROPPED, "AB: qy = -q", MIDDLE, "-ql^4/192EIz"),
    (PROPPED, "AB at l / 2: Fy = -F", "reaction_y(B)", "5F/16"),
]


def closed_form(solution, question):
    """In the givens, as plain text."""
    writer = Writer(lambda quantity: as_symbol(quantity.meaning.name), lambda number: f"{number:g}", ",")
    latex = writer.latex(written_out(solution.answers[question]))
    return re.sub(r"\\(frac|left|right|cdot|,)|[{} ]", "", latex.replace("}{", "/"))


def worked(name):
    return solution_of(Batch(load_model(PROBLEMS[name])), 0)


@pytest.mark.parametrize("method", ["table", "integration", "unit_load", "castigliano"])
@pytest.mark.parametrize(("supports", "load", "result", "expected"), HANDBOOK)
def test_every_method_gives_the_formula_of_the_handbook(method, supports, load, result, expected):
    unit = "kN" if "reaction" in result else "mrad" if "rotation" in result else "mm"
    source = f"{BEAM}{supports}load {load}\nask x [{unit}] = {result}\n  method {method}"
    solution = solution_of(Batch(compile_problem(source, "beam")), 0)
    assert solution.methods == {method}
    assert closed_form(solution, "x") == expected


@pytest.mark.parametrize(
    ("name", "question", "methods", "expected"),
    [
        ("end_moment_beam", "w", {"integration"}, r"-\sqrt3Ml^2/27EIz"),
        ("davit", "u_C", {"unit_load"}, None),
        ("hinged_beam", "w", {"table"}, "-ql^4/8EIz"),
        ("propped_triangle", "R_A", {"table"}, "ql/10"),
        ("portal_frame", "H", {"force_method"}, "ql^3/4h(2h+3l)"),
        ("bar_between_walls", "N_2", {"compatibility"}, "-Fa/a+2b"),
        ("three_hangers", "N_1", {"compatibility"}, "7F/12"),
        ("stepped_cantilever", "w", {"unit_load"}, "-3Fa^3/2EI"),
        ("clamped_span", "M_A", {"table"}, "-Fab^2/(a+b)^2"),
        ("sway_portal", "M_A", {"force_method"}, "Fh(3h+l)/2(6h+l)"),
        ("box_culvert", "M_D", {"force_method"}, "-ql^3(2h+3l)/12(h+l)(h+3l)"),
    ],
)
def test_the_shortest_method_is_taken_and_its_steps_lead_back_to_the_givens(
    name, question, methods, expected
):
    solution = worked(name)
    assert solution.methods == methods
    assert expected in (None, closed_form(solution, question))


def test_a_course_chooses_the_method_unless_a_question_does():
    source = f"{BEAM}{SPAN}load AB: qy = -q\nask w [mm] = {MIDDLE}\n"
    for line, expected in (("", "castigliano"), ("method integration", "integration")):
        model = replace(compile_problem(source + line, "beam"), methods=("compatibility", "castigliano"))
        assert solution_of(Batch(model), 0).methods == {expected}


def test_a_method_that_does_not_fit_gives_way_with_a_note():
    source = load_model(PROBLEMS["davit"]).source.text.replace("unit_load", "table")
    batch = Batch(compile_problem(source, "davit"))
    assert solution_of(batch, 0).methods == {"unit_load"}
    assert "`table` does not fit" in next(stated_results(batch)).message


@pytest.mark.parametrize("word", ["method", *METHODS])
def test_no_word_is_reserved(word):
    assert "6" in solved_text(f"given {word} = 2 kN\nask R [kN] = max(1 kN,\n  {word} * 3)\n  method table")


@pytest.mark.parametrize(
    ("name", "first", "later"),
    [("overhang_tip", "M_B", "w"), ("stayed_lever", "N_1", "w"), ("end_moment_beam", "R_A", "phi_B")],
)
def test_an_earlier_answer_flows_into_a_deflection(name, first, later):
    answers = worked(name).answers

    def value(quantity):
        if quantity is answers[first]:
            return 2 * quantity.value
        return evaluate(formula, value) if (formula := formula_of(quantity)) else quantity.value

    assert value(answers[later]) != pytest.approx(real_in(answers[later].value, 0), rel=0.05)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("heated_bar", "changes of length between them add up to zero"),
        ("hung_rigid_beam", "similar triangles"),
        ("three_bar_truss", "projection"),
        ("two_material_shaft", "angles of twist between them add up to zero"),
        ("hinged_beam", "By symmetry"),
        ("span_superposed", "By superposition"),
    ],
)
def test_the_idea_is_said_in_words(name, words):
    assert words in text_of(solved(name))


@pytest.mark.parametrize("name", ["box_culvert", "tied_cantilever", "cranked_rod", "three_spans"])
def test_the_released_structure_or_the_unit_load_is_drawn(name):
    pictures = "".join(getattr(block, "svg", "") for block in flat(solved(name, figures=True)))
    assert ">X<" in pictures or "\N{COMBINING OVERLINE}" in pictures


@pytest.mark.parametrize("name", ["span_superposed", "sway_portal", "bracket_castigliano", "hung_rigid_beam"])
def test_variants_share_their_steps(name):
    batch = variants(name, 12)
    assert len({solution_of(batch, index) for index in range(batch.size)}) <= 2


@pytest.mark.parametrize("method", ["table", "integration", "castigliano"])
def test_marking_knows_the_way_from_a_moment_whatever_method_is_printed(method):
    questions = f"ask M_m [kN*m] = bending_z(AB at l / 2)\nask w [mm] = {MIDDLE}\n  method {method}"
    batch = Batch(compile_problem(f"{BEAM}{SPAN}load AB at l / 2: Fy = -F\n{questions}", "beam"))
    solution = with_other_ways(batch, 0, np.ones(1, np.bool_))
    moment, deflection = solution.answers.values()
    assert any(moment in way.formula.quantities for way in solution.ways[deflection])
