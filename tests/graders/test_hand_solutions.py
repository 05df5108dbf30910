"""Whole sheets that a student works by hand, with an error on the way."""

import math

import numpy as np
import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from strengthlang.student import carried
from tests.graders.helpers import marks, nominal, verdicts

# A Warren truss of 3-4-5 triangles, with 60 kN at each support.
TRUSS = """
section bar: properties(A = 1000 mm^2)
node A (0, 0)
node C (8 m, 0)
node B (16 m, 0)
node D (4 m, 3 m)
node E (12 m, 3 m)
truss A-C-B, A-D-C-E-B, D-E
support A: pin
support B: roller
load C: Fy = -120 kN
ask R_A [kN] = reaction_y(A)
ask R_B [kN] = reaction_y(B)
ask AD [kN] = axial(AD)
ask AC [kN] = axial(AC)
ask DC [kN] = axial(DC)
ask sigma_DE [MPa] = sigma(DE)
"""
# σ = 30 ± 50 MPa.
POINT = """
material steel: strength = 300 MPa
let P = stress(sx = 60 MPa, txy = 40 MPa)
ask s1 [MPa] = sigma1(P)
ask s3 [MPa] = sigma3(P)
ask tau [MPa] = tau_max(P)
ask tresca_stress [MPa] = equivalent(tresca, P)
ask n_mohr = safety(mohr, P)
ask n_hmh = safety(hmh, P)
"""
# R_A = 30 + 13.33 kN.
BEAM = """
node A (0)
node C (2 m)
node B (6 m)
member A-C-B
support A: pin
support B: roller
load AC: qy = -{q}
load CB: qy = -{q}
load C: Fy = -20 kN
given q = 10 kN/m
ask R_A [kN] = reaction_y(A)
ask V [kN] = shear_y(AC at C)
"""


def test_a_wrong_reaction_carries_into_a_truss_by_joints_and_sections():
    # Joint A: AD = −R·5/3 and AC = R·4/3. A section: DC = R·5/3, and about C, DE = −R·8/3.
    sheet = {"R_A": "45", "AD": "-75", "AC": "60", "DC": "75", "sigma_DE": "-120"}
    assert verdicts(nominal(TRUSS), **sheet) == ["factor", *["carried"] * 4]


def test_a_truss_may_be_worked_from_its_other_end():
    # Right of the section, DC·3/5 = 120 − R, and DE = −R·8/3.
    sheet = {"R_B": "45", "DC": "125", "sigma_DE": "-120"}
    assert verdicts(nominal(TRUSS), **sheet) == ["wrong", "carried", "carried"]
    assert verdicts(nominal(TRUSS), R_B="45", AD="-90") == ["wrong", "wrong"]


def test_nothing_carries_where_equilibrium_does_not_give_the_force():
    cross_braced = """
        node A (0, 0)
        node B (4 m, 0)
        node C (4 m, 3 m)
        node D (0, 3 m)
        truss A-B-C-D-A, A-C, B-D
        support A: pin
        support B: roller
        load D: Fx = 8 kN
        ask R [kN] = reaction_y(B)
        ask N [kN] = axial(BD)
    """
    batch = Batch(compile_problem(cross_braced))
    assert carried(batch, "N", {"R": np.array([9e3])})[0] == pytest.approx(batch.value("N"))


def test_the_largest_shear_stress_carries_into_its_own_theory_alone():
    sheet = {"tau": "75", "tresca_stress": "150", "n_mohr": "2", "n_hmh": f"{300 / math.sqrt(8400) / 1.5}"}
    assert verdicts(nominal(POINT), **sheet) == ["factor", "carried", "carried", "wrong"]


@pytest.mark.parametrize("tresca_stress", ["60", "80"])
def test_principal_stresses_carry_as_named_or_put_in_order_with_the_zero(tresca_stress):
    sheet = {"s1": "80", "s3": "20", "tresca_stress": tresca_stress}
    assert verdicts(nominal(POINT), **sheet) == ["correct", "sign", "carried"]


def test_a_carried_result_may_be_zero():
    assert verdicts(nominal(BEAM.format(q="q")), R_A="20", V="0") == ["wrong", "carried"]


@pytest.mark.parametrize(("q", "named"), [("q", "q (AC, CB)"), ("10 kN/m", "qy (AC, CB)")])
def test_a_load_along_several_members_is_left_out_as_one(q, named):
    mark = marks(nominal(BEAM.format(q=q)), R_A="13.33")["R_A"]
    assert mark.diagnosis == "load_left_out" and named in mark.feedback


def test_a_slip_after_the_sizing_keeps_the_adopted_size():
    exam = nominal("bank:stepped_shaft")
    # T = 581 N·m over W = π·d³/32, at the key's 65 mm and at the student's own 70 mm.
    assert verdicts(exam, d="65", tau_1="21.55") == ["correct", "polar_for_axial"]
    assert verdicts(exam, tau_1="21.55") == ["polar_for_axial"]
    assert verdicts(exam, d="70", tau_1="17.25") == ["wrong", "polar_for_axial"]


def test_a_carried_reaction_may_be_zero():
    propped = """
        node A (0)
        node B (4 m)
        member A-B
        support A: fixed
        support B: roller
        load AB: qy = -8 kN/m
        ask R_B [kN] = reaction_y(B)
        ask R_A [kN] = reaction_y(A)
        ask M_A [kN*m] = reaction_moment_z(A)
    """
    assert verdicts(nominal(propped), R_B="16", R_A="16", M_A="0") == ["factor", "carried", "carried"]


@pytest.mark.parametrize(
    ("sheet", "errors"),
    [
        ({"top": "25", "bottom": "35", "pull": "150", "push": "-210"}, ["top"]),
        ({"bottom": "35", "pull": "150", "push": "-210", "n": "2"}, ["bottom"]),
        ({"top": "25", "I": "40", "W": "11.43", "pull": "125", "push": "-175"}, ["top", "I"]),
        ({"top": "25", "W": "10", "push": "-200"}, ["top", "W"]),
        ({"top": "25", "I": "40", "S": "8", "tau": "20"}, ["top", "I", "S"]),
    ],
)
def test_a_wrong_centroid_carries_into_the_extreme_fibres(sheet, errors):
    # Truly top = 20 mm, bottom = 40 mm, I = 33.33 cm⁴ and S = 7.5 cm³; σ = M·e/I and τ = V·S/(I·b).
    tee = """
        material iron: strength = 420 MPa
        section beam: tee(b = 50 mm, h = 60 mm, tf = 10 mm, tw = 10 mm)
        let loaded = cut(beam, M = -2 kN*m, V = 10 kN)
        ask top [mm] = beam.top
        ask bottom [mm] = beam.bottom
        ask I [cm^4] = beam.Iz
        ask W [cm^3] = beam.Wz
        ask S [cm^3] = first_moment(beam, beam.top - 10 mm)
        ask pull [MPa] = sigma(loaded, extreme = max)
        ask push [MPa] = sigma(loaded, extreme = min)
        ask tau [MPa] = tau(point(loaded, y = beam.top - 10 mm))
        ask n = safety(tresca, loaded)
    """
    found = marks(nominal(tee), **sheet)
    assert {name: mark.status for name, mark in found.items() if mark.status != "carried"} == dict.fromkeys(
        errors, "wrong"
    )


def test_a_size_that_is_only_rounded_is_not_blamed_on_the_mechanics():
    # d³ = 32·M/(π·σ) is 42.2 mm; with the polar modulus it is 33.5 mm, which is rounded up to 35 mm.
    exam = nominal("""
        section bar: circle(d = d)
        ask d_min [mm] = smallest d where abs(sigma(cut(bar, M = 740 N*m))) <= 100 MPa
        ask d [mm] = round_up(d_min, 5 mm)
    """)
    assert verdicts(exam, d="35") == ["polar_for_axial"]
    assert verdicts(exam, d_min="42.2", d="35") == ["correct", "wrong"]
    assert verdicts(exam, d_min="42.2", d="40") == ["correct", "rounded_down"]
    assert verdicts(exam, d_min="61", d="60") == ["wrong", "rounded_down"]


def test_the_bar_that_governs_by_the_students_own_forces_is_carried():
    # Truly DE governs, with 160 kN.
    exam = nominal(TRUSS + "ask worst [MPa] = abs(sigma())")
    assert verdicts(exam, R_A="60", AD="-100", AC="213.7", worst="213.7") == [
        "correct",
        "correct",
        "wrong",
        "carried",
    ]
