"""Stresses at a point of a bar: two shear forces at once, and planes that turn in its surface."""

import math

import pytest

from tests.interpreter.helpers import close, value_of
from tests.solution.helpers import solved_text

ROUND = "section s: circle(d = 40 mm)\n"
PEAK = 4 * 10e3 / (3 * math.pi * 0.02**2)
SHAFT = "section s: circle(d = 50 mm)\n"
SIGMA = 32e3 / (math.pi * 0.05**3)
VESSEL = "section s: tube(d = 420 mm, t = 10 mm)\n"


def test_each_shear_force_acts_on_a_round_bar_as_it_does_alone():
    context = ROUND + "let P = point(cut(s, Vy = 10 kN, Vz = 10 kN), y = 20 mm, z = 0)"
    assert value_of("tau_xz(P)", context) == close(PEAK)
    assert value_of("tau_xy(P)", context) == 0


def test_the_largest_shear_stress_in_a_round_bar_is_that_of_the_resultant():
    assert value_of("tau(cut(s, Vy = 6 kN, Vz = 8 kN))", ROUND) == close(PEAK)


def test_a_critical_fibre_has_the_shear_force_that_runs_along_the_rim():
    context = ROUND + "let P = critical(hmh, cut(s, M = -1 kN*m, Vy = 10 kN, Vz = 10 kN))"
    assert (value_of("tau_xy(P)", context), value_of("tau_xz(P)", context)) == (0, close(PEAK))


@pytest.mark.parametrize("moments", ["Mz = 1 kN*m", "My = -1 kN*m", "My = 0.6 kN*m, Mz = 0.8 kN*m"])
def test_the_principal_direction_of_a_shaft_lies_in_its_surface(moments):
    context = SHAFT + f"let P = critical(hmh, cut(s, {moments}, T = 1 kN*m))"
    assert value_of("abs(principal_angle(P))", context) == close(math.radians(22.5))
    assert value_of("sigma(P, angle = principal_angle(P))", context) == close(SIGMA * (1 + math.sqrt(2)) / 2)


@pytest.mark.parametrize(("y", "z", "degrees"), [(25, 0, 45), (-25, 0, -45), (0, 25, -45), (0, -25, 45)])
def test_an_angle_turns_toward_y_or_else_toward_z(y, z, degrees):
    point = f"point(cut(s, T = 1 kN*m), y = {y} mm, z = {z} mm)"
    assert value_of(f"principal_angle({point})", SHAFT) == close(math.radians(degrees))


@pytest.mark.parametrize(("y", "z"), [(210, 0), (0, 210), (-210, 0), (126, -168)])
@pytest.mark.parametrize("p", [2, -2])
def test_a_weld_has_the_same_stress_all_round_a_vessel(y, z, p):
    context = VESSEL + f"let P = point(cut(s, p = {p} MPa), y = {y} mm, z = {z} mm)"
    assert value_of("sigma(P, angle = 30 deg)", context) == close(p * (10e6 * 0.75 + 20e6 * 0.25))
    assert value_of("tau(P, angle = 30 deg)", context) == close(p * 5e6 * math.sin(math.radians(60)))


def test_the_top_of_a_box_turns_in_its_flange():
    point = "point(cut(box(b = 60 mm, h = 100 mm, t = 5 mm), T = 1 kN*m), y = 50 mm, z = 0)"
    assert value_of(f"sigma({point}, angle = 45 deg)") == close(1e3 / (2 * 0.055 * 0.095 * 0.005))


def test_a_stated_stress_turns_in_xy():
    assert value_of("sigma(stress(sx = 10 MPa, sy = 20 MPa, sz = 70 MPa), angle = 90 deg)") == close(20e6)


def test_the_solution_turns_the_plane_of_the_surface():
    text = solved_text(
        SHAFT + "ask phi [deg] = principal_angle(critical(hmh, cut(s, M = 1 kN*m, T = 1 kN*m)))"
    )
    assert "lies in its surface" in text
    assert r"\arctan" in text


def test_the_middle_of_a_twisted_web_has_exactly_no_stress():
    context = "section s: i_section(b = 100 mm, h = 200 mm, tf = 10 mm, tw = 6 mm)"
    assert value_of("tau(point(cut(s, T = 1 kN*m), y = 0))", context) == 0
