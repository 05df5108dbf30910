"""What a newcomer types is accepted, or answered with what to write instead."""

import math

import pytest

import strengthlang
from strengthlang.diagnostics import InputError, ProblemError

BAR = """
material steel: E = 200 GPa, G = 80 GPa, nu = 0.25, alpha = 12e-6 / K
section bar: circle(d = 40 mm)
node A (0)
node B (1 m)
node C (3 m)
member A-B-C
"""
AREA, POLAR = math.pi * 20**2, math.pi * 40**4 / 32
FIXED = "support A: fixed\n"


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("support A, C: pin\nload B: Fy = -9 kN\nask x [kN] = reaction_y(C)", 3),
        (FIXED + "load AB, BC: dT = 50 K\nask x [mm] = displacement_x(C)", 1.8),
        (FIXED + "load B, BC at 1 m, C: Fy = -1 kN\nask x [kN*m] = bending(A)", 6),
        (FIXED + "load AC: qy = -2 kN/m\nask x [kN*m] = bending(A)", 9),
        (FIXED + "load CB: qy = -2 kN/m\nask x [kN*m] = bending(A)", 8),
        (FIXED + "load C: Fx = 5 kN\nask x [MPa] = sigma(BA)", 5e3 / AREA),
        (FIXED + "load C: Mx = 1 N*m\nask x [MPa] = tau(CB)", 1e3 * 20 / POLAR),
        (FIXED + "load C: Mx = 1 N*m\nask x [urad] = twist(AB)", 1e12 / (80e3 * POLAR)),
        ("ask x [1/K] = 92e-7 /°F", 92e-7 * 1.8),
        ("ask x [1/K] = 12e-6 / °C", 12e-6),
        ("ask x [1/K] = 9e-6/degF", 9e-6 * 1.8),
    ],
)
def test_it_is_accepted(lines, expected):
    assert strengthlang.loads(BAR + lines).solve().answers["x"].magnitude == pytest.approx(expected)


def test_a_value_called_k_still_divides():
    assert strengthlang.loads("given K = 4\nask x = 2 / K").solve().answers["x"].magnitude == 0.5


@pytest.mark.parametrize(
    ("lines", "hint"),
    [
        ("section pipe: tube(bore = 50 mm, t = 5 mm)", "d = bore + 2 * t"),
        ("ask x = strain_x(AB)", "point(AB at 0 m, y = …, z = …)"),
        ("let wall = cut(bar, N = 1 kN)\nask x [MPa] = sigma2(wall)", "critical(von_mises, wall)"),
        ("ask x [kN*m] = moment(C)", "`bending_z`"),
        ("ask x [kN*m] = bending_z(BA)", "is called `AB`"),
        ("load AC: qy = [0, -2 kN/m]", "`AB` and `BC`"),
    ],
)
def test_it_gets_the_right_hint(lines, hint):
    with pytest.raises(ProblemError) as caught:
        strengthlang.loads(BAR + FIXED + lines)

    assert hint in str(caught.value)


def test_a_file_that_notepad_renamed_is_pointed_to(tmp_path):
    (tmp_path / "crank.sl.txt").write_text("ask x = 1")

    with pytest.raises(InputError) as caught:
        strengthlang.load(tmp_path / "crank.sl")

    assert "crank.sl.txt" in caught.value.hint
