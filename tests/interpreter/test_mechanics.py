"""Each row of the language against a handbook's closed form."""

import math

import pytest

from tests.interpreter.helpers import CANTILEVER, close, solve, value_of

E, G, I, A, L, F, q = 200e9, 80e9, 4e-6, 2e-3, 2.0, 3e3, 5e3
EI = E * I
STEEL = """
material steel: E = 200 GPa, G = 80 GPa, alpha = 12e-6 1/K
section beam: properties(A = 20 cm^2, Iz = 400 cm^4, Iy = 100 cm^4, J = 50 cm^4)
given F = 3 kN
given q = 5 kN/m
"""
SPAN = "node A (0)\nnode B (2 m)\nmember A-B\n"
SIMPLE = SPAN + "support A: pin\nsupport B: roller\n"
CLAMPED = CANTILEVER + "support B: fixed\n"


@pytest.mark.parametrize(
    ("structure", "result", "expected"),
    [
        (CANTILEVER + "load AB: qy = -q", "displacement_y()", -q * L**4 / (8 * EI)),
        (CANTILEVER + "load AB: qy = -q", "position(displacement(AB))", L),
        (CANTILEVER + "load AB: qy = [-q, 0]", "rotation_z(B)", -q * L**3 / (24 * EI)),
        (CANTILEVER + "load AB at B: Mz = F * 1 m", "displacement_y(B)", F * L**2 / (2 * EI)),
        (
            CANTILEVER + "load AB at 0.1 m + 1.7 m + 0.2 m: Fz = F",
            "displacement_z(B)",
            F * L**3 / (3 * E * 1e-6),
        ),
        (CANTILEVER + "load AB: mx = 1 kN*m/m", "twist(AB)", 1e3 * L**2 / (2 * G * 5e-7)),
        (CANTILEVER + "load AB: mx = 1 kN*m/m", "twist_rate()", 1e3 * L / (G * 5e-7)),
        (
            CANTILEVER + "load AB: qx = q, dT = 50 K",
            "elongation(AB)",
            q * L**2 / (2 * E * A) + 12e-6 * 50 * L,
        ),
        (SIMPLE + "load AB: qy = [0, -q]", "bending_z()", q * L**2 / (9 * math.sqrt(3))),
        (SIMPLE + "load AB: qy = [0, -q]", "position(bending_z(AB, extreme = max))", L / math.sqrt(3)),
        (SIMPLE + "load AB from A to 1 m: qy = -q", "bending_z()", 9 * q * L**2 / 128),
        (SIMPLE + "load AB at 0.5 m: Fy = -F", "shear_y(AB at 0.5 m)", 0.75 * F),
        (SIMPLE + "load AB at 0.5 m: Fy = -F", "shear_y(AB at 0.5 m, extreme = min)", -0.25 * F),
        (SIMPLE + "load AB at 1 m: Fy = F", "shear_y()", F / 2),
        (SIMPLE + "load AB at 0.5 m: Mz = F * 1 m", "bending_z(AB)", -0.75 * F),
        (CLAMPED + "load AB: qy = -q", "bending_z(AB, extreme = max)", q * L**2 / 24),
        (CLAMPED + "load AB at 0.5 m: Fx = F", "reaction_x(A)", -0.75 * F),
        (CLAMPED + "neglect axial_strain\nload AB at 0.5 m: Fx = F", "reaction_x(B)", -0.25 * F),
        (CLAMPED + "load AB: dL = 0.1 mm", "axial()", -E * A * 1e-4 / L),
        (CANTILEVER + "support B: roller, uy = -5 mm", "reaction_y(B)", -3 * EI * 0.005 / L**3),
        (
            CANTILEVER + "support B: ky = 300 kN/m\nload B: Fy = -F",
            "reaction(B)",
            F / (1 + 3 * EI / L**3 / 3e5),
        ),
        (SPAN + "support A: pin, krz = 1 MN*m/rad\nload B: Fy = -F", "rotation_z(A)", -F * L / 1e6),
        (CANTILEVER + "support B: gap_x = 0.5 mm\nload AB: dT = 50 K", "axial()", -E * A * 0.7e-3 / L),
        (CANTILEVER + "support B: gap_x = 5 mm\nload AB: dT = 50 K", "displacement_x(B)", 1.2e-3),
        (CANTILEVER + "support B: gap_y = -1 mm\nload B: Fy = -F", "reaction_y(B)", F - 3 * EI * 1e-3 / L**3),
        (CANTILEVER, "buckling_load(AB, K = 2)", math.pi**2 * E * 1e-6 / 16),
        (CANTILEVER, "slenderness(AB)", 2 * L / math.sqrt(1e-6 / A)),
    ],
)
def test_one_span(structure, result, expected):
    assert value_of(result, STEEL + structure) == close(expected)


@pytest.mark.parametrize(("roll", "second_moment"), [("0 deg", 4e-6), ("90 deg", 1e-6)])
def test_a_turned_section_in_a_vertical_member(roll, second_moment):
    column = f"node A (0, 0)\nnode B (0, 2 m)\nmember A-B: roll = {roll}\nsupport A: fixed\nload B: Fx = F"

    assert value_of("displacement_x(B)", STEEL + column) == close(F * L**3 / (3 * E * second_moment))


def test_a_rigid_bar_on_two_rods_shares_the_load_by_lever_arm():
    values = solve("""
        node A (0, 0)
        node B (1 m, 0)
        node C (2 m, 0)
        node D (1 m, 1 m)
        node E (2 m, 1 m)
        rigid A-B-C
        truss B-D, C-E
        support A: pin
        support D: pin
        support E: pin
        load C: Fy = -10 kN
        ask N1 [kN] = axial(BD)
        ask N2 [kN] = axial()
        ask M [kN*m] = bending_z()
    """)

    assert (values["N1"], values["N2"], values["M"]) == (close(4e3), close(8e3), close(-2e3))


def test_a_gears_arm_is_not_taken_for_the_shaft():
    values = solve("""
        section shaft: circle(d = 40 mm)
        node A (0)
        node C (0.1 m)
        node B (0.2 m)
        node G (0.1 m, 0.3 m)
        member A-C-B
        rigid C-G
        support A: bearing
        support B: bearing
        load G: Fz = 1 kN
        load B: Mx = -300 N*m
        ask M [N*m] = bending(C)
        ask s [MPa] = equivalent(tresca, neglect = [shear])
    """)

    assert values["M"] == close(50)
    assert values["s"] == close(math.hypot(50, 300) * 32 / (math.pi * 0.04**3))


def test_bearings_on_a_slanting_shaft_hold_it_across():
    shaft = """
        node A (0, 0)
        node B (3 m, 4 m)
        member A-B
        support A: pin
        support B: bearing
        load AB at 2.5 m: Fy = -10 kN
    """

    assert value_of("reaction(B)", shaft) == close(3e3)


def test_a_closed_tube_under_pressure():
    vessel = (
        CANTILEVER
        + """
        material steel: E = 200 GPa, nu = 0.3
        section pipe: tube(d = 1020 mm, t = 10 mm)
        load AB: p = 2 MPa
        let P = point(AB at 1 m, y = 510 mm, z = 0)
    """
    )
    hoop, along = 100e6, 50e6

    assert value_of("sigma1()", vessel) == close(hoop)
    assert value_of("sigma2(P)", vessel) == close(along)
    assert value_of("tau_max()", vessel) == close(hoop / 2)
    assert value_of("strain_z(P)", vessel) == close((hoop - 0.3 * along) / E)
    assert value_of("elongation(AB)", vessel) == close(L * (along - 0.3 * hoop) / E)


@pytest.mark.parametrize(
    ("result", "expected"),
    [
        ("sigma1(P)", 70e6),
        ("sigma3(P)", -30e6),
        ("principal_angle(P)", math.atan2(80, 60) / 2),
        ("sigma(P, angle = 45 deg)", 60e6),
        ("tau(P, angle = 45 deg)", -30e6),
        ("tau(P, angle = principal_angle(P))", 0),
        ("invariant2(P)", -2100e12),
        ("strain_z(P)", -0.25 * 40e6 / E),
        ("equivalent(rankine, P)", 70e6),
        ("equivalent(saint_venant, P)", 77.5e6),
        ("safety(mohr, P)", 1 / (70 / 200 + 30 / 600)),
    ],
)
def test_a_stated_stress(result, expected):
    state = """
        material iron: E = 200 GPa, G = 80 GPa, strength = 200 MPa, compression_strength = 600 MPa
        let P = stress(sx = 50 MPa, sy = -10 MPa, txy = 40 MPa)
    """

    assert value_of(result, state) == close(expected)


def test_signs_and_moments_of_a_stated_cut():
    loaded = """
        section bar: circle(d = 50 mm)
        let c = cut(bar, M = 3 kN*m, T = 4 kN*m)
        let r = cut(rectangle(b = 20 mm, h = 30 mm), V = 4 kN, N = -6 kN, M = 30 N*m)
    """

    assert value_of("equivalent_moment(tresca, c)", loaded) == close(5e3)
    assert value_of("equivalent_moment(hmh, c)", loaded) == close(math.sqrt(21) * 1e3)
    assert value_of("tau_xy(point(r, y = 0))", loaded) == close(-10e6)
    assert value_of("sigma(r)", loaded) == close(-20e6)
    assert value_of("sigma(r, neglect = [axial])", loaded) == close(10e6)


def test_the_worst_stress_may_lie_between_the_nodes():
    beam = SIMPLE.replace("roller", "bearing")
    beam += "section bar: circle(d = 50 mm)\nneglect shear\nload AB: qy = -5 kN/m, qz = 12 kN/m"

    assert value_of("sigma(critical(hmh))", beam) == close(13e3 * L**2 / 8 * 32 / (math.pi * 0.05**3))
    assert value_of("position(equivalent(hmh, AB))", beam) == close(1, 1e-5)


class TestWhatMayBeLeftOut:
    PORTAL = """
        node A (0, 0)
        node B (0, 3 m)
        node C (4 m, 3 m)
        node D (4 m, 0)
        member A-B-C-D
        support A: pin
        support D: pin
        load BC: qy = -10 kN/m
    """

    def test_members_without_a_section_share_one(self):
        thrust = 10e3 * 4**2 / (4 * 3 * (2 * 3 / 4 + 3))

        assert value_of("reaction_x(A)", self.PORTAL + "neglect axial_strain") == close(thrust)

    def test_a_force_that_equilibrium_gives_needs_none(self):
        assert value_of("reaction_y(A)", self.PORTAL) == close(20e3)

    def test_an_unknown_may_cancel(self):
        beam = CANTILEVER + "load B: Fy = -1 kN\nlet w = displacement_y(B)"

        assert value_of("displacement_y(AB at 1 m) / w", beam) == close(5 / 16)
        assert value_of("w < displacement_y(AB at 1 m)", beam) == 1

    def test_uniaxial_stress_needs_no_nu(self):
        assert value_of("equivalent(beltrami, stress(sx = 5 MPa))") == close(5e6)

    def test_a_size_may_follow_from_forces_that_do_not_depend_on_it(self):
        propped = (
            CANTILEVER
            + """
            support B: roller
            section bar: circle(d = d)
            load AB: qy = -5 kN/m
            ask M [kN*m] = bending(A)
            ask d [mm] = cbrt(32 * M / (pi * 100 MPa))
        """
        )

        assert value_of("sigma(A)", propped) == close(100e6)


def test_a_gap_of_zero_stays_on_the_side_that_it_is_written_for():
    heated = SPAN + "given g = 0 mm\nsupport B: fixed\nsupport A: gap_x = -g\nload AB: dT = 50 K"

    assert value_of("axial()", STEEL + heated) == close(-E * A * 12e-6 * 50)


def test_a_bolt_in_a_sleeve():
    pair = """
        material steel: E = 200 GPa
        section bolt: properties(A = 100 mm^2)
        section sleeve: properties(A = 300 mm^2)
        node A (0)
        node B (1 m)
        member A-B: section = bolt
        member B-A: section = sleeve
        support A: fixed
        load AB: dL = -1 mm
    """

    assert value_of("axial(BA)", pair) == close(-1e-3 * E * 75e-6)
