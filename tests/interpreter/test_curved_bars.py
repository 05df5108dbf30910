"""Arcs, Winkler's stress, sloping rollers, parabolic loads and shear strain, against closed forms."""

import math

import numpy as np
import pytest

from tests.interpreter.helpers import close, solve, value_of

BAR = "material steel: E = 200 GPa, G = 80 GPa, alpha = 1e-5 1/K\nsection bar: circle(d = 40 mm)\n"
RING = BAR + "node A (0, -1 m)\nnode B (0, 1 m)\narc A-B: via = [1 m, 0]\narc B-A: via = [-1 m, 0]\n"
A, I = math.pi * 0.02**2, math.pi * 0.02**4 / 4


def test_a_ring_shortens_by_bending_axial_strain_and_shear():
    ring = RING.replace("0]", "0], shear_factor = 1.1")
    w = value_of("displacement_y(B)", ring + "support A: fixed\nload B: Fy = 1 N")
    assert w == close((math.pi / 4 - 2 / math.pi) / (2e11 * I) + math.pi / (4 * A) * (1 / 2e11 + 1.1 / 8e10))


def test_a_warmed_ring_grows_without_force():
    found = solve(
        RING + "support A: fixed\nload AB: dT = 50 K\nload BA: dT = 50 K\n"
        "let u = displacement_x(AB at 90 deg)\nlet M = bending()"
    )
    assert found["u"] == close(5e-4)
    assert found["M"] == pytest.approx(0, abs=1e-9)


def test_an_arc_in_a_tilted_plane_deflects_alike():
    text = BAR + "node A (0)\nnode B (2 m)\narc A-B: via = [1 m, 0.6 m, 0.8 m]\nsupport A: fixed\n"
    w = value_of("displacement(B)", text + "load B: Fy = 0.8 N, Fz = -0.6 N")
    assert w == close(math.pi / 2 / (2e11 * I) + 3 * math.pi / 2 / (8e10 * 2 * I))


def test_a_torque_along_an_arc_adds_up_as_a_vector():
    text = "node A (0)\nnode B (2 m)\narc A-B: via = [1 m, 1 m]\nsupport A: fixed\nload AB: mx = 3 N*m/m"
    assert value_of("reaction_moment_x(A)", text) == close(-6)


def test_an_arch_on_pins_is_free_to_swing_out_of_its_plane():
    text = BAR + "node A (0)\nnode B (2 m)\narc A-B: via = [1 m, 1 m]\nsupport A: pin\nsupport B: pin\n"
    with pytest.raises(AssertionError, match="free to move along z"):
        value_of("displacement_z(AB at 90 deg)", text + "load AB at 90 deg: Fy = -1 N")


@pytest.mark.parametrize(
    ("shape", "width"),
    [
        ("rectangle(b = 30 mm, h = 80 mm)", lambda s: 0.03 + 0 * s),
        ("tee(b = 60 mm, h = 80 mm, tf = 20 mm, tw = 10 mm)", lambda s: np.where(s > 0.06, 0.06, 0.01)),
        (
            "parts(polygon([0, -30 mm], [0, 30 mm], [80 mm, 5 mm], [80 mm, -5 mm]), "
            "holes = disc(30 mm, 0, 20 mm))",
            lambda s: 0.06 - s * 5 / 8 - 2 * np.sqrt(np.maximum(0.01**2 - (s - 0.03) ** 2, 0)),
        ),
        (
            "tube(d = 80 mm, bore = 40 mm)",
            lambda s: (
                2 * (np.sqrt(0.04**2 - (s - 0.04) ** 2) - np.sqrt(np.maximum(0.02**2 - (s - 0.04) ** 2, 0)))
            ),
        ),
    ],
)
def test_winklers_stress_is_that_of_thin_strips(shape, width):
    s = (np.arange(400_000) + 0.5) * 0.08 / 400_000
    strips, r = width(s) * 0.08 / len(s), 0.01 + s
    area, R, neutral = strips.sum(), (strips * r).sum() / strips.sum(), strips.sum() / (strips / r).sum()
    context = f"section s: {shape}\nlet c = cut(s, N = 5 kN, M = 1 kN*m, radius = 10 mm + s.bottom)"
    for extreme, edge in (("max", 0.01), ("min", 0.09)):
        expected = 5e3 / area + 1e3 * (neutral - edge) / (area * (R - neutral) * edge)
        assert value_of(f"sigma(c, extreme = {extreme})", context) == close(expected, 1e-6)


def test_the_worst_fibre_of_a_round_bar_bent_both_ways_is_found():
    context = BAR + "let c = cut(bar, Mz = 100 N*m, My = -150 N*m, radius = 30 mm)"
    angle, neutral = np.linspace(0, math.tau, 100_001), (0.03 + math.sqrt(0.03**2 - 0.02**2)) / 2
    r = 0.03 + 0.02 * np.cos(angle)
    rim = 100 * (neutral - r) / (A * (0.03 - neutral) * r) - 150 * 0.02 * np.sin(angle) / I
    assert value_of("sigma(c, extreme = max)", context) == close(rim.max(), 1e-7)
    assert value_of("sigma(c, extreme = min)", context) == close(rim.min(), 1e-7)
    assert value_of("sigma(c, neglect = curvature)", context) == close(math.hypot(100, 150) * 0.02 / I)


def test_a_curved_bar_is_sized_short_of_its_centre():
    text = "section bar: circle(d = d)\nask d [mm] = smallest d where abs(sigma(c)) <= 8.4805 MPa\n"
    assert solve(text + "let c = cut(bar, M = 5 kN*m, radius = 300 mm)")["d"] == close(0.2, 1e-4)


def test_a_partial_parabola_has_its_resultant_and_its_moment():
    text = "node A (0)\nnode B (5 m)\nmember A-B\nsupport A: fixed\nload AB at 2 m: Fx = 1 N\n"
    found = solve(
        text + "load AB from 1 m to 4 m: qy = [0, 1 N/m, 4 N/m]\nlet R = reaction_y(A)\nlet M = bending_z(A)"
    )
    assert (found["R"], found["M"]) == (close(-4), close(4 * (1 + 0.75 * 3)))


@pytest.mark.parametrize("axis", "yz")
def test_shear_strain_moves_a_cantilever_without_turning_its_sections(axis):
    text = (
        BAR
        + "node A (0)\nnode B (0.2 m)\nmember A-B: shear_factor = 1.1\n"
        + f"support A: fixed\nload B: F{axis} = 1 N"
    )
    bent = 0.1**2 * (3 * 0.2 - 0.1) / (6 * 2e11 * I)
    assert value_of(f"displacement_{axis}(AB at 0.1 m)", text) == close(bent + 1.1 * 0.1 / (8e10 * A))
    turn = value_of(f"abs(rotation_{'z' if axis == 'y' else 'y'}(B))", text)
    assert turn == close(0.2**2 / (2 * 2e11 * I))


def test_arc_is_still_a_name():
    assert solve("given arc = 2 m\nlet via = 2 * arc")["via"] == 4


def test_a_curved_composite_leaves_the_straight_one_as_it_was():
    context = (
        "material a: E = 200 GPa\nmaterial b: E = 100 GPa\n"
        "section s: parts(plate(0, 0, 1 m, 1 m, material = a), plate(1 m, 0, 2 m, 1 m, material = b))\n"
        "let bent = sigma(cut(s, M = 1 N*m, radius = 1 m + s.bottom))\n"
    )
    found = solve(context + "let flat = sigma(cut(s, M = 1 N*m))")
    neutral = 1.5 / (math.log(2) + math.log(1.5) / 2)
    assert found["bent"] == close((neutral - 1) / (1.5 * (11 / 6 - neutral)))
    assert found["flat"] == close(5 / 6 / (11 / 24))


def test_a_load_per_projection_covers_both_slopes_of_a_bow():
    text = "node A (0, -1 m)\nnode B (0, 1 m)\narc A-B: via = [1 m, 0]\nsupport A: fixed\n"
    found = solve(
        text + "load AB: qx = 3 N/m, qy = -1 N/m, per = projection\n"
        "let H = reaction_x(A)\nlet V = reaction_y(A)\nlet M = reaction_moment_z(A)"
    )
    assert (found["H"], found["V"], found["M"]) == (close(-6), close(2), close(6 + 1))


def test_a_density_is_weighed_with_gravity():
    text = BAR + "node A (0)\nnode B (2 m)\nmember A-B\nsupport A: fixed\nload AB: weight = 7850 kg/m^3"
    assert value_of("reaction_y(A)", text) == close(7850 * 9.81 * A * 2)


def test_a_gear_bends_a_shaft_that_has_no_bearing_beside_it():
    text = (
        "node A (0)\nnode B (1 m)\nnode C (1 m, 0.3 m)\nnode D (2 m, 0.3 m)\nmember A-B, C-D\n"
        "gears B-C: radii = [0.2 m, 0.1 m]\nsupport A: fixed\n"
        "support C: bearing\nsupport D: bearing\nload D: Mx = 1 N*m\n"
    )
    assert value_of("bending(A)", text) == close(10)
    turn = value_of("rotation_x(D)", BAR + text)
    assert turn == close((1 + 2**2) / (8e10 * 2 * I) + 10**2 / (3 * 2e11 * I))
