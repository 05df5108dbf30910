"""Strain energy against the closed forms of any textbook, in SI units."""

import math

import pytest

from strengthlang.hand.solution import solution_of
from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from tests.solution.test_every_problem import check

E, G, F, T, q, l, a, k, d = 200e9, 80e9, 2e3, 300.0, 3e3, 1.2, 0.5, 400e3, 0.04
EA, EI, GJ = E * math.pi * d**2 / 4, E * math.pi * d**4 / 64, G * math.pi * d**4 / 32
DATA = """given F = 2 kN
given T = 300 N*m
given q = 3 kN/m
given l = 1.2 m
given a = 0.5 m
given k = 400 kN/m
material steel: E = 200 GPa, G = 80 GPa
node A (0, 0, 0)
node B (l, 0, 0)
member A-B
ask U [N*m] = strain_energy()
"""
ROUND = DATA + "section bar: circle(d = 40 mm)\n"
FIXED, SIMPLE = ROUND + "support A: fixed\n", ROUND + "support A: pin\nsupport B: roller\n"
FRAME = FIXED + "node C (l, a, 0)\nmember B-C\nload C: Fx = F\n"
CRANK = FIXED + "node C (l, 0, a)\nmember B-C\nload C: Fy = -F\n"
SPRING = FIXED + "support B: ky = k\nload B: Fy = -F\n"
SKEW = DATA + "section bar: z_section(b = 40 mm, h = 80 mm, tf = 10 mm, tw = 10 mm)\n"
SKEW += "support A: fixed\nload B: Fy = -F\n"
# In mm⁴: a web of 10 × 80, and two flanges of 30 × 10 with their centres at y = ±35 and z = ±20.
Iz = (10 * 80**3 / 12 + 2 * (30 * 10**3 / 12 + 300 * 35**2)) * 1e-12
Iy = (80 * 10**3 / 12 + 2 * (10 * 30**3 / 12 + 300 * 20**2)) * 1e-12
Iyz = 2 * 300 * 35 * 20 * 1e-12
CASES = {
    "bar": (FIXED + "load B: Fx = F", F**2 * l / (2 * EA)),
    "shaft": (FIXED + "load B: Mx = T", T**2 * l / (2 * GJ)),
    "cantilever": (FIXED + "load B: Fy = -F", F**2 * l**3 / (6 * EI)),
    "cantilever, even load": (FIXED + "load AB: qy = -q", q**2 * l**5 / (40 * EI)),
    "beam, even load": (SIMPLE + "load AB: qy = -q", q**2 * l**5 / (240 * EI)),
    "beam, one force": (SIMPLE + "load AB at a: Fy = -F", F**2 * a**2 * (l - a) ** 2 / (6 * EI * l)),
    "propped beam": (FIXED + "support B: roller\nload AB: qy = -q", q**2 * l**5 / (640 * EI)),
    "frame": (FRAME, F**2 * (a**3 / (6 * EI) + a**2 * l / (2 * EI) + l / (2 * EA))),
    "frame that does not stretch": (FRAME + "neglect axial_strain", F**2 * a**2 * (a / 3 + l) / (2 * EI)),
    "crank": (CRANK, F**2 * ((a**3 + l**3) / (6 * EI) + a**2 * l / (2 * GJ))),
    "spring": (SPRING, F**2 / (2 * (k + 3 * EI / l**3))),
    "skew section": (SKEW, F**2 * l**3 * Iy / (6 * E * (Iy * Iz - Iyz**2))),
}


@pytest.mark.parametrize("name", CASES)
def test_the_energy_is_that_of_the_closed_form(name):
    text, energy = CASES[name]
    assert Batch(compile_problem(text)).value("U") == pytest.approx([energy], rel=1e-9)


@pytest.mark.parametrize("name", CASES)
def test_the_printed_steps_give_it(name):
    batch = Batch(compile_problem(CASES[name][0]))
    check(batch, 0, "en")
    assert solution_of(batch, 0).answers["U"].formula is not None


@pytest.mark.parametrize(
    ("text", "along"),
    [(FRAME, "displacement_x(C)"), *((text, "-displacement_y(B)") for text in (SPRING, SKEW))],
    ids=["frame", "spring", "skew section"],
)
def test_it_is_the_work_of_the_load(text, along):
    batch = Batch(compile_problem(f"{text}ask W [N*m] = F * ({along}) / 2"))
    assert batch.value("U") == pytest.approx(batch.value("W"), rel=1e-9)


def test_a_member_has_its_own_share_without_the_springs():
    arm = Batch(compile_problem(CRANK + "ask arm [N*m] = strain_energy(BC)")).value("arm")
    assert arm == pytest.approx([F**2 * a**3 / (6 * EI)])
    stiffness = 3 * EI / l**3
    beam = Batch(compile_problem(SPRING + "ask beam [N*m] = strain_energy(AB)")).value("beam")
    assert beam == pytest.approx([stiffness * (F / (k + stiffness)) ** 2 / 2])
