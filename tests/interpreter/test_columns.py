"""Euler's cases, read from the supports."""

import math

import pytest

from tests.interpreter.helpers import close, value_of
from tests.solution.helpers import solved_text

BAR = "material m: E = 210 GPa\nsection s: circle(d = 60 mm)\n"
EI = 210e9 * math.pi * 0.06**4 / 64
UPRIGHT = BAR + "node A (0)\nnode B (0, 1 m)\nnode C (0, 3 m)\n"
LEVEL = BAR + "node A (0)\nnode B (1 m)\nnode C (3 m)\n"
BRACED = BAR + "node A (0)\nnode B (0, 1.5 m)\nnode C (0, 3 m)\n"

SETTLED = [
    (UPRIGHT, "member A-B-C; support A: fixed", 6),
    (UPRIGHT, "member C-B, A-B; support C: fixed", 6),
    (UPRIGHT, "member A-B-C; support A: pin; support C: holds(ux)", 3),
    (UPRIGHT, "member A-B-C; support A: fixed; support C: holds(ux)", 2.1),
    (UPRIGHT, "member A-B-C; support A: fixed; support C: holds(ux, uz)", 2.1),
    (UPRIGHT, "member A-B-C; support A: fixed; support C: bearing", 2.1),
    (UPRIGHT, "member A-B-C; support A: fixed; support C: holds(ux, rz)", 1.5),
    (UPRIGHT, "member A-B-C; support A: fixed; support C: holds(rz)", 3),
    (UPRIGHT, "member A-B-C; support A: pin; support C: holds(rz)", 6),
    (UPRIGHT, "member A-B-C; hinge AB at A; support A: fixed; support C: pin", 3),
    (UPRIGHT, "member A-B-C; support A: fixed; node D (0.2 m, 3 m); rigid C-D", 6),
    (UPRIGHT, "member A-B-C; support A: pin; node D (2 m, 3 m); member C-D; hinge C; support D: pin", 3),
    (UPRIGHT, "truss A-B; support A: fixed; support B: pin", 1),
    (LEVEL, "member A-B-C; support A: fixed; support C: fixed", 1.5),
    (LEVEL, "member A-B-C; support A: fixed; support C: roller", 2.1),
    (LEVEL, "member A-B-C; support A: pin; support C: roller", 3),
    (LEVEL, "member A-B-C; support B: fixed", 2),
    (BRACED, "member A-B-C; support A: pin; support B: holds(ux); support C: holds(ux)", 1.5),
    (BAR, "node A (0); node B (3 m, 4 m); member A-B; support A: fixed", 10),
    (BAR, "node A (0); node B (0, 0, 2 m); member A-B; support A: fixed; support B: holds(ux, uy)", 1.4),
]


def lines(nodes, structure):
    return nodes + structure.replace("; ", "\n") + "\n"


@pytest.mark.parametrize(("nodes", "structure", "effective"), SETTLED)
def test_the_effective_length_follows_from_the_supports(nodes, structure, effective):
    context = lines(nodes, structure)
    assert value_of("buckling_load(AB)", context) == close(math.pi**2 * EI / effective**2)
    assert value_of("slenderness(AB)", context) == close(effective / 0.015)


def test_a_stated_factor_is_of_the_members_own_length():
    context = lines(UPRIGHT, "member A-B-C; support A: fixed")
    assert value_of("slenderness(AB, K = 1)", context) == close(1 / 0.015)


def test_the_solution_says_which_case_it_is():
    text = solved_text(lines(UPRIGHT, "member A-B-C; support A: fixed; ask F [kN] = buckling_load(AB)"))
    assert "fixed at A and free at C, which gives the effective length:\nl_{0} = 2" in text
