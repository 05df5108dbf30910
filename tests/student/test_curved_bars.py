"""Marking follows a student through the steps of arcs and curved bars."""

import math
from pathlib import Path

import numpy as np
import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from strengthlang.student import Graphs, Sheets, approximations
from tests.student.test_routes import slips_in, ways

PROBLEMS = Path(__file__).parents[1] / "solution" / "problems"


def test_a_wrong_thrust_carries_into_the_moment_at_the_crown():
    found = ways((PROBLEMS / "two_hinged_arch.sl").read_text(), "M", H=3000.0)
    assert pytest.approx(2e3 * 3**2 * (math.pi / 2 - 1) - 3000 * 3) in found


def test_the_formula_of_a_straight_bar_is_a_named_slip():
    made = slips_in(str(PROBLEMS / "curved_section.sl"), "outer")
    straight = next(value for kind, _, value in made if kind == "straight_bar")
    assert straight == pytest.approx(5e3 / (math.pi * 0.2**3 / 32))


def test_the_plain_second_moment_for_the_reduced_one_is_an_honest_approximation():
    """Problem 1.16 of BME Szilárdságtan (AMSZ-BMEGPK/SziltanPython) finds 200 MPa under 19993 N this way."""
    text = (
        "section bar: plates([0, -37.5 mm, 25 mm, 37.5 mm], [25 mm, -12.5 mm, 100 mm, 12.5 mm])\n"
        "ask s [MPa] = sigma(cut(bar, M = -19993 N * 600 mm, radius = 337.5 mm), extreme = max)"
    )
    (sheets,) = Sheets.among(Graphs(Batch(compile_problem(text))), "s", np.arange(1), {})
    path = dict(approximations(sheets))["reduced_moment"]
    assert abs(sheets.value(path)[0]) == pytest.approx(200e6, rel=1e-4)
