"""What a sheet's figure says: its dimensions, its arrows, and what it keeps to itself."""

import re

import numpy as np
import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from strengthlang.render.figure import problem_figure
from strengthlang.render.figure.canvas.pens import RED
from tests.drawing.helpers import ENGLISH, batch_of, collisions, example, figure_of, read

GIVENS = "given a = 1 m\ngiven b = 2 m\ngiven l = 4 m\ngiven F = 1 kN\ngiven alpha = 30 deg\n"
QUESTION = "\nask R [kN] = reaction(A)\n"


def cantilever(*coordinates: str, more: str = "") -> str:
    names = "BCDE"[: len(coordinates)]
    nodes = "".join(f"node {name} ({at})\n" for name, at in zip(names, coordinates, strict=True))
    return f"{GIVENS}node A (0)\n{nodes}member A-{'-'.join(names)}\nsupport A: fixed\n{more}{QUESTION}"


def labels(text: str, language: str = "en", **givens: float) -> list[str]:
    """All but the names of nodes and axes."""
    return sorted(one for one in read(figure_of(text, language, **givens)).texts if one not in [*"ABCDExyz"])


@pytest.mark.parametrize(
    ("coordinates", "expected"),
    [
        (["a", "a + b"], ["a", "b"]),
        (["3 * l", "5 * l"], ["2l", "3l"]),
        (["l / 3", "l"], ["2l/3", "l/3"]),
        (["0.35 * l", "l"], ["0.35l", "0.65l"]),
        (["a", "l"], ["a", "l"]),
        (["6.2 m", "7.5 m"], ["1.3 m", "6.2 m"]),
        (["1 m", "1 m + 250 mm"], ["1 m", "250 mm"]),
        (["(a + b) / 2", "(a + b) / 2 + l"], ["a/2 + b/2", "l"]),
        (["-a", "-a - b"], ["a", "b"]),
        (["a", "a, -b", "a, -b, l"], ["a", "b", "l"]),
        (["l * cos(alpha), l * sin(alpha)"], ["l", "α"]),
        (["a * tan(alpha), a"], ["a", "α"]),
        (["a, b"], ["a", "b"]),
        (["sqrt(3) * a"], ["√3·a"]),
        (["max(a, b)"], ["max(a; b)"]),
    ],
)
def test_dimensions_follow_from_the_coordinates(coordinates, expected):
    assert labels(cantilever(*coordinates)) == expected


def test_positions_of_loads_are_dimensioned():
    loads = "load AB at a: Fy = -F\nload AB from b to l: qy = -2.5 kN/m"
    assert labels(cantilever("l", more=loads), "hr") == ["2,5 kN/m", "F", "a", "b", "l"]


def test_stations_that_only_coincide_keep_their_own_dimensions():
    assert labels(cantilever("l", more="load AB at a: Fy = -F\nload AB at b: Fy = F"), b=1.0) == [*"FFabl"]


@pytest.mark.parametrize(
    ("load", "label", "direction"),
    [
        ("Fy = -F", "F", -1j),
        ("Fy = 2 * F", "2F", 1j),
        ("Fx = -F / 2", "F/2", -1),
        ("Fy = -(F + 2 kN)", "F + 2 kN", -1j),
        ("Fy = -3 kN", "3 kN", -1j),
        ("Fy = if a < b then -F else 2 * F", "F", -1j),
        ("Fy = if a > b then -F else 2 * F", "2F", 1j),
        ("Fx = -F * cos(alpha), Fy = -F * sin(alpha)", "F", -(3**0.5) / 2 - 0.5j),
    ],
)
def test_a_force_points_the_way_it_acts(load, label, direction):
    page = read(figure_of(cantilever("l", more=f"load B: {load}")))
    assert [way for _, way in page.arrowheads(RED)] == [pytest.approx(direction, abs=0.03)]
    assert label in page.texts


def test_a_negative_given_keeps_its_arrow():
    text = cantilever("l", more="load B: Fy = F")
    assert figure_of(text, F=-5e3).svg == figure_of(text, F=5e3).svg


def test_a_torque_has_two_heads():
    page = read(figure_of(cantilever("l", more="load B: Mx = -F * a")))
    assert [way for _, way in page.arrowheads(RED)] == [pytest.approx(-1)] * 2


@pytest.mark.parametrize(("sign", "at_top"), [("", False), ("-", True)])
def test_a_positive_couple_turns_counterclockwise(sign, at_top):
    """On the right of the free end, a counterclockwise arc rises."""
    page = read(figure_of(cantilever("l", more=f"load B: Mz = {sign}F * a")))
    ((tip, _),) = page.arrowheads(RED)
    arc = max((points for colour, points in page.lines if colour == RED), key=len)
    assert (arc[0].imag < tip.imag) == at_top


def test_a_let_is_written_out_unless_the_text_introduces_it():
    text = cantilever("l", more="let F_t = 3 * F\nload B: Fy = -F_t")
    assert "3F" in labels(text)
    assert "Ft" in labels(text + 'text "The force $F_{t}$ is three times $F$."')


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("yielding_supports", {"c", "k", "s", "δ", "2 kN/m", "1.5 m", "140 mm", "6 mm"}),
        ("heated_steps", {"ΔT", "δ", "20 kN/m", "steel", "copper", "A = A1", "A = A2"}),
        ("bridge_truss", {"ΔL = −2 mm", "F/2", "2F", "h", "8 mm"}),
        ("twisted_bar", {"m", "φx = 0.5°", "ux = φx = φz = 0", "K", "10 mm", "5 mm", "l/2"}),
        ("purlin", {"α", "160 mm", "100 mm"}),
        ("vessel", {"p", "t", "ØD"}),
        ("every_beam_load", {"IPE 200", "q", "q2", "P", "α", "M", "L/4"}),
        ("loaded_cut", {"N", "V", "V/2", "T", "1 kN·m", "2 kN·m", "1.5b", "2t/3"}),
        ("stress_in_space", {"σx", "σy", "30 MPa", "τ", "15 MPa", "2τ"}),
    ],
)
def test_the_figure_states_what_the_file_states(name, expected):
    assert expected <= set(read(figure_of(example(name))).texts)


@pytest.mark.parametrize(
    ("name", "first", "second"),
    [
        ("column", {"F": 1e5}, {"F": 3e6}),
        ("vessel", {"p": 1e6}, {"p": 2e7}),
        ("gear_shaft", {"T": 10.0}, {"T": 5e3}),
    ],
)
def test_a_sought_size_leaves_no_trace(name, first, second):
    answers = [batch_of(example(name), **givens) for givens in (first, second)]
    (question,) = answers[0].model.questions
    assert answers[0].value(question) != answers[1].value(question)
    assert figure_of(example(name), **first).svg == figure_of(example(name), **second).svg


def test_a_sought_position_leaves_no_trace():
    text = cantilever("l", more="given M = 1 kN*m\nask e [m] = M / F\nload AB at e: Fy = -F")
    assert figure_of(text, M=500.0).svg == figure_of(text, M=3500.0).svg
    assert labels(text) == ["F", "e", "l"]


def test_a_formula_that_is_asked_shows_as_the_question():
    assert labels(cantilever("l", more="ask T [kN*m] = F * a\nload B: Mx = F * a")) == ["T", "l"]


def test_a_derived_stress_shows_as_its_symbol():
    givens = "given p = 1 MPa\ngiven r = 1 m\ngiven t = 8 mm\n"
    text = givens + "let P = stress(sx = p * r / (2 * t), sy = p * r / t)\nask s [MPa] = sigma1(P)"
    assert labels(text) == ["σx", "σy"]


POINT = "section bar: {}\nload B: Fy = -F\nlet P = {}\nask s [MPa] = sigma(P)\n{}\n"


@pytest.mark.parametrize(
    ("point", "prompt", "is_drawn"),
    [
        ("point(AB at A, y = 20 mm)", "", True),
        ("point(AB at A, y = 20 mm)", 'prompt "The stress at $P$"', True),
        ("point(AB at A, y = 20 mm)", 'prompt "The largest stress"', False),
        ("critical(hmh)", "", False),
    ],
)
def test_only_points_that_the_sheet_names_are_drawn(point, prompt, is_drawn):
    assert ("P" in labels(cantilever("l", more=POINT.format("circle(d = 40 mm)", point, prompt)))) == is_drawn


@pytest.mark.parametrize(
    "shape", ["circle(d = 40 mm)", "tube(d = 40 mm, t = 2 mm)", "rectangle(b = 9 mm, h = 40 mm)"]
)
def test_a_point_on_the_top_edge_is_drawn_there(shape):
    page = read(figure_of(cantilever("l", more=POINT.format(shape, "point(AB at A, y = 20 mm, z = 0)", ""))))
    (dot,) = page.dots
    outlines = [points for _, points in page.lines if len(points) > 4 and abs(points[0] - dot) < 60]
    assert dot.imag == pytest.approx(
        min(point.imag for points in outlines if abs(points[0] - dot) > 3 for point in points), abs=0.2
    )
    assert "20 mm" not in page.texts


def test_a_point_is_dimensioned_from_the_edge_and_not_from_the_centroid():
    tee = "tee(b = 50 mm, h = 60 mm, tf = 8 mm, tw = 9 mm)"
    text = cantilever("l", more=POINT.format(tee, "point(AB at A, y = bar.top - 15 mm)", ""))
    assert labels(text) == ["15 mm", "50 mm", "60 mm", "8 mm", "9 mm", "F", "P", "l"]


@pytest.mark.parametrize(
    ("more", "axes"),
    [
        ("load C: Fy = -F", "xyz"),
        ("load C: Fx = F", "xz"),
        ("load C: Fy = -F\nfigure view = top", "xz"),
        ("load C: Fy = -F\nfigure view = side", "xy"),
    ],
)
def test_the_view_suits_the_structure_unless_the_author_chooses(more, axes):
    drawing = figure_of(cantilever("a", "a, 0, b", more=more))
    texts = read(drawing).texts
    assert "".join(sorted(text for text in texts if text in [*"xyz"])) == axes
    assert "b" in texts or "zC − zB = b" in texts
    assert list(collisions(drawing)) == []


@pytest.mark.parametrize("line", ["figure view = none", 'figure "mine.png"'])
def test_the_author_can_do_without_the_figure(line):
    assert problem_figure(batch_of(cantilever("l", more=line)), 0, ENGLISH) is None


def test_variants_that_look_alike_share_one_drawing():
    model = compile_problem(cantilever("l", more="load B: Fy = -F"))
    batch = Batch(model, {"F": np.array([1e3, 2e3]), "l": np.array([2.0, 7.0])})
    assert problem_figure(batch, 0, ENGLISH) is problem_figure(batch, 1, ENGLISH)


def test_a_drawing_can_stand_in_any_page():
    svg = figure_of(example("portal")).svg
    assert not re.search(r" (id|class|style|href)=|<(style|script|use)", svg)
    assert len(svg) < 16_000


@pytest.mark.parametrize(("angle", "is_drawn"), [("alpha", True), ("principal_angle(P)", False)])
def test_a_turned_plane_is_drawn_only_at_a_given_angle(angle, is_drawn):
    text = f"{GIVENS}let P = stress(sx = 9 MPa, txy = 4 MPa)\nask s [MPa] = sigma(P, angle = {angle})"
    assert ("n" in labels(text)) == is_drawn


def test_centred_plates_get_their_widths():
    plates = "[0, -a / 2, l, a / 2], [l, -b / 2, l + a, b / 2]"
    assert labels(f"{GIVENS}section s: plates({plates})\nask I [m^4] = s.Iz") == ["a", "a", "b", "l"]
