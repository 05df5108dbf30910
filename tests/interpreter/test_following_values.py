"""What is held and what follows when a search or a `with` replaces a value."""

import math

import numpy as np
import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from tests.interpreter.helpers import close, solve, value_of
from tests.solution.helpers import solved_text

SIZED = """
given F = 1 kN
given l = 2 m
material m: E = 200 GPa
section s: circle(d = d)
node A (0)
node B (l)
member A-B
support A: fixed
load B: Fy = -F
let needed = cbrt(32 * F * l / (pi * 100 MPa))
ask l_max [m] = largest l where displacement(B) <= 30 mm
"""
GRADES = """
given grade = "S235" vary ["S235", "S275", "S355"]
given fy = 235 MPa vary [235, 275, 355] with grade
"""
PROPPED = """
material m: E = 200 GPa
section s: circle(d = 60 mm)
node A (0)
node B (2 m)
member A-B
support A: fixed
load AB: qy = -2 kN/m
"""
TWO_SPANS = """
given x = 1 m
node A (0)
node B (4 m)
node C (8 m)
member A-B-C
support A: pin
support B: roller
support C: roller
load AB at x: Fy = -10 kN
"""


@pytest.mark.parametrize(
    "size",
    [
        "ask d [mm] = round_up(needed, 5 mm)",
        "ask d [mm] = max(round_up(needed, 5 mm), 20 mm)",
        "let d = 2 * r\nask r [mm] = round_up(needed / 2, 5 mm)",
    ],
)
def test_a_size_rounded_from_a_formula_is_held_while_a_length_is_sought(size):
    I = math.pi * 0.06**4 / 64
    assert solve(SIZED + size)["l_max"] == close((3 * 200e9 * I * 0.03 / 1e3) ** (1 / 3))


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ('fy with (grade = "S355")', 355e6),
        ('fy with (grade = "S355", fy = 300 MPa)', 300e6),
        ('fy with (grade = "C45")', 235e6),
        ('fy with (grade = smallest grade from ["S235", "S275", "S355"] where fy >= 250 MPa)', 275e6),
    ],
)
def test_a_paired_given_follows_its_leader(expression, value):
    assert value_of(expression, GRADES) == close(value)


def test_a_paired_given_follows_a_number_in_every_variant():
    text = "given D = 50 mm vary 50 to 70 step 10\ngiven t = 3 mm vary [3, 4, 6] with D\n"
    text += "let next = t with (D = D + 10 mm)"
    batch = Batch(
        compile_problem(text), {"D": np.array([0.05, 0.06, 0.07]), "t": np.array([3e-3, 4e-3, 6e-3])}
    )
    assert batch.value("next") == close([4e-3, 6e-3, 6e-3])


def test_the_solution_shows_the_paired_value():
    assert r"\frac{355}{1.5}" in solved_text(GRADES + 'ask s [MPa] = fy / 1.5 with (grade = "S355")')


@pytest.mark.parametrize(
    ("given", "gap", "reaction"),
    [
        ("2 mm vary 0 to 2 step 1", "-g / 2", 1500),
        ("2 mm vary 0 to 2 step 1", "below", 1500),
        ("2 mm vary 0 to 2 step 1", "0 mm - g", 1500),
        ("-2 mm vary -2 to 0 step 1", "g", 1500),
        ("0 mm vary -2 to 0 step 1", "g", 1500),
        ("0 mm", "-0.5 * g", 1500),
        ("0 mm", "-0 mm", 1500),
        ("2 mm vary 0 to 2 step 1", "g / 2", 0),
        ("-2 mm vary -2 to 0 step 1", "-g", 0),
    ],
)
def test_a_stop_stays_on_its_side_when_its_gap_is_zero(given, gap, reaction):
    context = f"{PROPPED}given g = {given}\nlet below = -g\nsupport B: gap_y = {gap}"
    assert value_of("reaction_y(B) with (g = 0 mm)", context) == pytest.approx(reaction)


@pytest.mark.parametrize(
    ("search", "found"),
    [
        ('smallest size from ["IPE 300", "IPE 200", "IPE 180"] where s.Wz >= 125 cm^3', "IPE 180"),
        ('smallest size from ["HEB 120", "IPE 200", "UPN 180"] where s.Wz >= 125 cm^3', "UPN 180"),
        ('largest size from ["IPE 200", "IPE 300", "IPE 180"] where s.h <= 250 mm', "IPE 200"),
    ],
)
def test_a_list_of_profiles_is_tried_by_mass(search, found):
    assert solve(f'section s: rolled(size)\nask size = {search}\nlet same = size == "{found}"')["same"]


@pytest.mark.parametrize("within", ["from 0 to 4 m", "from 0.1 m to 4 m", ""])
@pytest.mark.parametrize("weight", [0.8, 0.93, 0.96])
def test_a_search_for_a_position_finds_the_first_band_that_fails(within, weight):
    """R_C = W − F·k·(1 − k²)/4 with k = x/l."""
    text = (
        f"{TWO_SPANS}load C: Fy = -{weight} kN\nask x_max [m] = largest x {within} where reaction_y(C) >= 0"
    )
    first = min(root for root in np.roots([2.5, 0, -2.5, weight]) if root > 0)
    assert solve(text)["x_max"] == close(4 * first)


def test_a_search_for_a_load_finds_a_band_in_its_stated_range():
    search = "largest F from 0 to 100 kN where abs(F - 40 kN) - 5 kN >= 0"
    assert value_of(search, "given F = 1 kN") == close(35e3)
