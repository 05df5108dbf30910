"""What a reader could mistake: which member a thing belongs to, and what a label stands for."""

import pytest

from strengthlang.render.figure import mohr_circles, shaft_diagrams
from strengthlang.render.figure.canvas.pens import MATERIAL_FILLS, RED
from tests.drawing.helpers import DEG, ENGLISH, MPA, batch_of, collisions, figure_of, read

BEAM = "given a = 1.2 m\nnode A (0)\nnode B (2 m)\nnode C (4 m)\nmember A-B-C\nsupport A: fixed\n"
QUESTION = "\nask R [kN] = reaction_y(A)\n"
SLEEVE = """
material steel: E = 200 GPa, alpha = 12e-6 1/K
material brass: E = 100 GPa, alpha = 19e-6 1/K
section bolt: circle(d = 20 mm)
section sleeve: tube(d = 40 mm, bore = 30 mm)
node A (0)
node B (300 mm)
member A-B: section = bolt, material = steel
member B-A: section = sleeve, material = brass
support A: fixed
load BA: dT = 30 K
ask N [kN] = axial(AB)
"""


def test_members_between_the_same_nodes_are_told_apart():
    drawing = figure_of(SLEEVE)
    assert {"AB: steel", "BA: brass", "BA: ΔT = 30 K"} <= set(read(drawing).texts)
    assert list(collisions(drawing)) == []


def test_what_both_such_members_share_is_said_once():
    texts = read(figure_of(SLEEVE + "load AB: dT = 30 K")).texts
    assert [text for text in texts if "ΔT" in text] == ["ΔT = 30 K"]


def test_a_core_and_its_sleeve_have_a_stress_each_but_one_twist():
    twisted = SLEEVE.replace("E = ", "G = 80 GPa, E = ").replace("load BA: dT = 30 K", "load B: Mx = 1 kN*m")
    texts = read(shaft_diagrams(batch_of(twisted), 0, ENGLISH, MPA, DEG)).texts
    assert {"τ (AB: steel) [MPa]", "τ (BA: brass) [MPa]"} <= set(texts)
    # φ = T·l/(G·ΣI_p) with ΣI_p = π·(20⁴ + 40⁴ − 30⁴)/32 mm⁴; τ = T·r/ΣI_p
    assert {text for text in texts if text[0].isdigit()} == {"1 kN·m", "1.146", "53.33", "106.7"}


@pytest.mark.parametrize(("member", "side"), [("AB", -1), ("BC", 1)])
def test_a_couple_at_a_hinge_stands_on_its_own_member(member, side):
    page = read(figure_of(f"{BEAM}hinge B\nsupport C: roller\nload {member} at B: Mz = 10 kN*m{QUESTION}"))
    hinge = (page.place_of("A").real + page.place_of("C").real) / 2
    assert all((point.real - hinge) * side > 0 for ink, line in page.lines if ink == RED for point in line)


def test_a_roller_keeps_out_of_a_distributed_load():
    frame = (
        "node A (0)\nnode B (4 m, 3 m)\nnode C (6 m, 3 m)\nmember A-B-C\nsupport A: pin\nsupport B: roller\n"
    )
    page = read(figure_of(f"{frame}load BC: qy = -2 kN/m{QUESTION}"))
    tip = min((tip for tip, _ in page.arrowheads(RED)), key=lambda point: point.real)
    over = [
        point
        for ink, line in page.lines
        for point in line
        if ink not in (RED, "", "none") and abs(point.real - tip.real) < 12 and point.imag < tip.imag - 4
    ]
    assert over == []


@pytest.mark.parametrize(
    ("load", "label"),
    [
        ("Fy = round_up(F, 1 kN)", "⌈F⌉1 kN"),
        ("Fy = round_down(F, 1 kN)", "⌊F⌋1 kN"),
        ("Fy = F * cbrt(2)", "F·21/3"),
        ("Fy = 20000000 N", "2·10⁷ N"),
        ("Mx = -P / n", "P/ω"),
        ("Mx = 2 * P / n", "2P/ω"),
        ("Mx = F * a * n / n2", "F·a·n/n2"),
    ],
)
def test_the_label_of_a_load(load, label):
    givens = "given F = 2.2 kN\ngiven P = 5 kW\ngiven n = 500 rpm\ngiven n2 = 250 rpm\n"
    assert label in read(figure_of(f"{givens}{BEAM}load C: {load}{QUESTION}")).texts


def test_a_fillet_is_one_face_of_a_rolled_bar():
    source = 'section bar: rolled("IPE 200")\nask s [MPa] = sigma(cut(section = bar, Mz = 30 kN*m))'
    assert figure_of(source).svg.count(f'fill="{MATERIAL_FILLS[0]}"') <= 10


def test_a_turned_plane_is_marked_on_mohrs_circle():
    page = read(mohr_circles((80e6, -30e6, 0, 40e6, 0, 0), MPA, turned=(54.84e6, -61.11e6)))
    assert page.place_of("Y").real < page.place_of("n").real < page.place_of("X").real
    assert page.place_of("n").imag > page.place_of("Y").imag
