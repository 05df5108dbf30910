"""What a student gets by hand from their own earlier answers, and from the typical slips."""

import math

import numpy as np
import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import bank_files, compile_problem, load_model
from strengthlang.student import Graphs, Sheets, carried, slips
from strengthlang.variants.samples import valid_variants
from tests.interpreter.helpers import CANTILEVER, close

BEAM = """
material steel: E = 200 GPa, strength = 240 MPa
section beam: rectangle(b = 60 mm, h = 100 mm)
node A (0)
node C (1 m)
node B (4 m)
member A-C-B
support A: pin
support B: roller
load C: Fy = -8 kN
ask R_A [kN] = reaction_y(A)
ask R_B [kN] = reaction_y(B)
ask M [kN*m] = bending_z()
ask I [cm^4] = beam.Iz
ask W [cm^3] = beam.Wz
ask sigma [MPa] = abs(sigma())
ask n = safety(hmh)
ask w [mm] = displacement_y(C)
"""
SHAFT = (
    CANTILEVER
    + """
material steel: G = 80 GPa
section bar: circle(d = 50 mm)
neglect shear
load B: Fy = -1.5 kN, Fz = 2 kN, Mx = 12 kN*m
ask My [kN*m] = bending_y(A)
ask Mz [kN*m] = bending_z(A)
  sign any
ask M [kN*m] = bending(A)
ask T [kN*m] = torque(AB)
ask phi [rad] = twist(AB)
ask M_eq [kN*m] = equivalent_moment(tresca)
let P = critical(tresca)
ask sigma [MPa] = sigma(P)
ask tau [MPa] = tau(P)
ask s1 [MPa] = sigma1(P)
ask s3 [MPa] = sigma3(P)
ask eq [MPa] = equivalent(tresca)
ask again [MPa] = equivalent(tresca, stress(sx = sigma, txy = tau))
ask from_cut [MPa] = sigma(cut(bar, M = M))
"""
)
W = math.pi * 0.05**3 / 32


def ways(problem, name, **earlier):
    model = load_model(problem) if problem.startswith("bank:") else compile_problem(problem)
    return [
        float(one[0]) for one in carried(Batch(model), name, {k: np.array([v]) for k, v in earlier.items()})
    ]


@pytest.mark.parametrize(
    ("problem", "name", "earlier", "expected"),
    [
        (BEAM, "R_B", {"R_A": 5e3}, [3e3, 3e3]),
        (BEAM, "M", {"R_A": 5e3, "R_B": 2.5e3}, [5e3, 7.5e3]),
        (BEAM, "W", {"I": 6e-6}, [1.2e-4]),
        (BEAM, "sigma", {"M": 7e3, "W": 2e-4}, [35e6]),
        (BEAM, "sigma", {"I": 6e-6}, [50e6]),
        (BEAM, "sigma", {"I": 6e-6, "W": 1e-4}, [60e6]),
        (BEAM, "n", {"M": 7e3, "W": 2e-4, "sigma": 80e6}, [3]),
        (BEAM, "w", {"I": 6e-6}, [-8e3 * 9 / (3 * 200e9 * 6e-6 * 4)]),
        (SHAFT, "M", {"Mz": 4e3}, [math.hypot(4e3, 4e3)]),
        (SHAFT, "phi", {"T": 10e3}, [10e3 * 2 / (80e9 * W * 0.05)]),
        (SHAFT, "M_eq", {"Mz": 4e3, "M": 9e3}, [15e3]),
        (SHAFT, "sigma", {"Mz": 4e3}, [math.hypot(4e3, 4e3) / W]),
        (SHAFT, "s1", {"sigma": 600e6, "tau": 400e6}, [800e6]),
        (SHAFT, "eq", {"s1": 700e6, "s3": -250e6}, [950e6, 950e6]),
        (SHAFT, "eq", {"M_eq": 10e3}, [10e3 / W]),
        (SHAFT, "again", {"sigma": 600e6, "tau": 400e6}, [1000e6]),
        (SHAFT, "from_cut", {"M": 9e3}, [9e3 / W]),
        (
            "bank:bent_bar",
            "d_tresca",
            {"M": 8e3, "T": 7.2e3},
            [(32 * math.hypot(8e3, 7.2e3) / (math.pi * 140e6)) ** (1 / 3)],
        ),
        ("bank:bent_bar", "d", {"d_mohr": 0.1012}, [0.102]),
        ("bank:cranked_tube", "tau", {"T": 500, "D": 0.07}, [16 * 500 / (math.pi * 0.07**3 * (1 - 0.65**4))]),
        ("bank:tube_safety", "n", {"sigma_A": 30e6, "sigma_C": 50e6}, [4]),
    ],
)
def test_an_earlier_answer_carries_as_by_hand(problem, name, earlier, expected):
    found = ways(problem, name, **earlier)

    assert [value for value in expected if close(value) not in found] == []


def test_the_true_critical_section_is_kept_when_the_students_forces_would_move_it():
    d = (32 * math.hypot(3.3e3, 2.5e3) / (math.pi * 140e6)) ** (1 / 3)

    assert ways("bank:bent_bar", "d_tresca", M=3.3e3, T=2.5e3)[0] == close(d)


def test_each_student_of_a_batch_carries_only_their_own():
    batch = Batch(compile_problem(BEAM), size=3)
    earlier = {"M": np.array([7e3, np.nan, np.nan]), "W": np.array([np.nan, 2e-4, np.nan])}

    np.testing.assert_allclose(carried(batch, "sigma", earlier)[0], [70e6, 30e6, 60e6])


def slips_in(problem, name):
    (sheets,) = Sheets.among(Graphs(Batch(load_model(problem))), name, np.arange(1), {})
    return [
        (slip.kind, next(iter(slip.details.values()), None), sheets.value(slip.path)[0])
        for slip in slips(sheets)
        if all(isinstance(detail, str) for detail in slip.details.values())
    ]


@pytest.mark.parametrize(
    ("name", "kind", "detail", "millimetres"),
    [
        ("d_tresca", "theory", "von_mises", 94.09),
        ("d_tresca", "force_left_out", "torque", 88.73),
        ("d_tresca", "radius_for_diameter", None, 47.79),
        ("d_tresca", "polar_for_axial", None, 75.86),
        ("d", "rounded_down", None, 95),
    ],
)
def test_slips_are_made_in_the_model(name, kind, detail, millimetres):
    made = slips_in("bank:bent_bar", name)

    assert (kind, detail, millimetres) in [(*slip, round(value * 1e3, 2)) for *slip, value in made]


def test_a_load_left_out_is_named():
    made = slips_in("bank:cranked_tube", "N")

    assert {load: value for kind, load, value in made if kind == "load_left_out"} == {
        "F3 (C)": close(45e3),
        "F4 (B)": close(4e3),
    }


@pytest.mark.parametrize("name", bank_files())
def test_right_answers_carry_to_the_key(name):
    batch = next(valid_variants(load_model(f"bank:{name}"), "carry", 40)).batch
    keys = {question: batch.value(question) for question in batch.model.questions}

    for question, key in keys.items():
        for way in carried(batch, question, keys):
            np.testing.assert_allclose(way, key, rtol=1e-7, err_msg=question)


def test_a_wrong_tooth_force_carries_though_it_unbalances_the_shaft():
    shaft = """
        node A (0)
        node C (0.1 m)
        node B (0.2 m)
        node G (0.1 m, 0.3 m)
        member A-C-B
        rigid C-G
        support A: bearing
        support B: bearing
        load G: Fz = F_t
        load B: Mx = -300 N*m
        ask F_t [N] = 300 N*m / 0.3 m
        ask M [N*m] = bending(C)
        ask T [N*m] = abs(torque(CB))
    """

    assert ways(shaft, "M", F_t=2e3)[0] == close(100)
    assert close(600) in ways(shaft, "T", F_t=2e3)


def test_a_wrong_product_of_area_carries_into_skew_bending():
    zed = """
        section zed: plates([-6 m, -1 m, 6 m, 1 m], [4 m, 1 m, 6 m, 5 m], [-6 m, -5 m, -4 m, -1 m])
        ask Iyz [m^4] = zed.Iyz
        ask sigma [Pa] = sigma(point(cut(zed, Mz = 1 kN*m), y = 4 m, z = 5 m))
    """
    Iy, Iz = 520 / 3, 2080 / 3

    assert ways(zed, "sigma", Iyz=200) == [close(1e3 * (200 * 5 - Iy * 4) / (Iy * Iz - 200**2))]
