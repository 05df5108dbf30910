"""Joints that cannot be, and errors that carry into one. Their values are in tests/solution/problems."""

from pathlib import Path

import pytest

import strengthlang
from strengthlang.diagnostics import ProblemError
from tests.graders.helpers import nominal, verdicts

BRACKET = (Path(__file__).parents[1] / "solution/problems/joints.sl").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("result", "message"),
    [
        ("bearing_stress(fasteners(1 kN, 8 mm))", "t = …"),
        ("bearing_stress(welds(1 kN, 80 mm, leg = 4 mm))", "fasteners("),
        ("joint_shear(welds(1 kN, 80 mm))", "either `throat` or `leg`"),
        ("joint_shear(fasteners(1 kN, 8 mm, count = 2.5))", "whole number"),
        ("joint_shear(fasteners(1 kN, 8 mm, planes = 0))", "greater than zero"),
        ("joint_shear(fasteners(1 kN, 8 mm, hole = 7 mm))", "narrower"),
        ("net_stress(fasteners(1 kN, 8 mm, count = 4, t = 4 mm, b = 50 mm))", "side by side"),
        ("net_stress(fasteners(1 kN, 8 mm, count = 2, across = 2, t = 4 mm, b = 16 mm))", "whole width"),
    ],
)
def test_an_impossible_joint_is_refused(result, message):
    with pytest.raises(ProblemError) as caught:
        strengthlang.loads(f"ask x [MPa] = {result}").solve()

    assert message in str(caught.value)


def test_the_number_of_rivets_can_be_sought():
    # 70 kN over 100 MPa · 201.06 mm² is 3.48.
    search = "smallest n where joint_shear(fasteners(70 kN, 16 mm, count = n)) <= 100 MPa"

    assert strengthlang.loads(f"ask n = round_up({search}, 1)").solve().answers["n"].magnitude == 4


def test_a_wrong_force_carries_and_a_forgotten_shear_plane_is_named():
    found = verdicts(nominal(BRACKET), N="23.5", tau="79.58", sigma="61.2")

    assert found == ["wrong", "shear_planes", "carried"]
