"""Results at a node where beams, rigid bars and links meet."""

import math

import pytest

from tests.interpreter.helpers import close, value_of

HUNG_BEAM = """
material m: E = 200 GPa
section beam: properties(A = 50 cm^2, Iz = 5000 cm^4)
section rod: circle(d = 10 mm)
node A (0)
node B (4 m)
node C (0, 3 m)
member A-B: section = beam
support A: pin
support C: pin
load AB: qy = -5 kN/m
"""
HUNG_BAR = """
node A (0)
node B (2 m)
node C (3 m)
node D (2 m, 1 m)
rigid A-B-C
support A: pin
support D: pin
load C: Fy = -10 kN
"""


@pytest.mark.parametrize(
    "tie",
    [
        "truss B-C: section = rod",
        "member B-C: section = rod\nhinge BC at B",
        "member C-B: section = rod\nhinge B",
    ],
)
def test_the_rotation_at_a_node_is_the_beams_and_not_the_swing_of_its_tie(tie):
    stretch, shortening = 50e3 / 3 * 5 / (200e9 * math.pi * 25e-6), 40e3 / 3 * 4 / (200e9 * 50e-4)
    sag = (stretch + 0.8 * shortening) / 0.6
    assert value_of("rotation_z(B)", HUNG_BEAM + tie) == close(5e3 * 4**3 / (24 * 1e7) - sag / 4)


@pytest.mark.parametrize(
    "hanger", ["truss B-D", "member B-D\nhinge BD at B", "member D-B\nhinge DB at B\nhinge D"]
)
@pytest.mark.parametrize(
    ("result", "value"), [("bending(B)", 10e3), ("bending()", 10e3), ("shear(B)", 10e3), ("axial(B)", 15e3)]
)
def test_a_rigid_bar_counts_where_its_hanger_cannot_carry_the_force(hanger, result, value):
    assert value_of(result, HUNG_BAR + hanger) == close(value)


def test_a_loaded_member_carries_no_moment_through_its_hinge():
    assert value_of("bending(B)", HUNG_BAR + "member B-D\nhinge BD at B\nload BD: qx = 1 kN/m") == close(10e3)


def test_a_point_at_a_node_lies_in_the_beam_and_not_in_its_tie():
    assert value_of("sigma(point(B, y = 0))", HUNG_BEAM + "truss B-C: section = rod") == close(
        -40e3 / 3 / 50e-4
    )
