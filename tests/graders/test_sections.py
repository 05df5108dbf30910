"""Errors that are carried through the steps of a section, and profiles as students name them."""

import math
import pathlib

import pytest

from tests.graders.helpers import marks, nominal
from tests.solution.helpers import OWN


def statuses(name, **answers):
    with pathlib.Path(OWN[name]).open(encoding="utf-8") as file:
        found = marks(nominal(file.read()), **answers)
    return [mark.status for mark in found.values()]


def test_a_wrong_second_moment_of_a_composite_section_carries_into_each_material():
    I = 38000e4
    answers = {"sigma_t": f"{12e6 * 100 / I:.4g}", "sigma_s": f"{20 * 12e6 * 108 / I:.4g}"}
    assert statuses("flitch_beam", I="38000", **answers) == ["wrong", "carried", "carried"]


def test_a_wrong_centroid_carries_into_the_second_moment_of_parts():
    yc, hole = 5.3, 4 * math.pi
    Iz = 8**4 / 12 + 64 * (4 - yc) ** 2 + 6 * 8**3 / 36 + 24 * (16 / 3 - yc) ** 2 - hole * (1 + (4 - yc) ** 2)
    assert statuses("holed_plate", yc=str(yc), Iz=f"{Iz:.4g}") == ["wrong", "carried"]


def test_a_wrong_shear_flow_carries_into_the_spacing_of_nails():
    assert statuses("nailed_boards", q="17.32", e=f"{3000 / 17.32:.4g}") == ["wrong", "carried"]


def test_a_wrong_hollow_section_carries_into_its_stress():
    W = math.pi * (114.3**4 - 104.3**4) / (32 * 114.3)
    assert statuses("rolled_forms", size="CHS 114,3x5", sigma_P=f"{2e6 / W:.4g}") == ["wrong", "carried"]


@pytest.mark.parametrize(
    ("typed", "status"),
    [("W 530 × 101", "correct"), ("530x101", "correct"), ("w610x125", "wrong"), ("W530x100", "unclear")],
)
def test_a_profile_as_a_student_names_it(typed, status):
    assert statuses("wide_flange_choice", size=typed) == [status]
