"""Stress is linear in the forces, and runs along a free surface."""

import numpy as np
import pytest
from pytest import approx

from tests.sections.helpers import SAMPLES, build, equivalent, forces, mesh, random_forces, sample, stress


@pytest.mark.parametrize("name", [*SAMPLES, "IPE 200", "UPN 120"])
def test_the_stress_from_all_forces_is_the_sum_of_those_from_each(name):
    section = sample(name)
    y, z, _ = mesh(section, 5)
    loads = random_forces(section, np.random.default_rng(1), len(y))
    loads |= {"p": 0.1} if name == "tube" else {}
    each = [stress(section, y, z, **{force: value}).components for force, value in loads.items()]
    for together, parts in zip(
        stress(section, y, z, **loads).components, zip(*each, strict=True), strict=True
    ):
        assert together + 0 * y == approx(sum(parts) + 0 * y, abs=1e-12)


@pytest.mark.parametrize("name", SAMPLES)
def test_no_shear_crosses_the_outermost_faces(name):
    section = sample(name)
    shear = {"Vy": 700.0, "Vz": -400.0, "T": 9e3 if section.round or section.shape == "rectangle" else 0.0}
    for y in (section.get("top"), -section.get("bottom")):
        assert stress(section, y, 0 if section.round else None, **shear).txy == approx(0, abs=1e-12)
    for z in (section.get("right"), -section.get("left")):
        heights = np.linspace(-section.get("bottom"), section.get("top"), 41).ravel()
        across = stress(section, heights, z, **shear).txz
        assert np.nanmax(np.abs(across)) == approx(0, abs=1e-9)


@pytest.mark.parametrize("name", ["circle", "tube"])
def test_no_shear_crosses_the_rim_at_a_worst_point(name):
    section = sample(name)
    worst = section.worst(
        forces(**random_forces(section, np.random.default_rng(2), 200)), equivalent("von_mises")
    )
    assert worst.state.txy * worst.y + worst.state.txz * worst.z == approx(0, abs=1e-12)


@pytest.mark.parametrize(
    "plates",
    [
        [(0, 0, 50, 50)],
        [(0, 0, 25, 50), (25, 0, 50, 50)],
        [(0, 0, 10, 40), (0, 40, 40, 50), (40, 10, 50, 50), (10, 0, 50, 10), (10, 10, 40, 40)],
    ],
)
def test_plates_that_fill_a_square_twist_as_the_square(plates):
    """Saint-Venant's coefficients, as Timoshenko and Goodier tabulate them."""
    section = build("plates", plates=plates)
    assert section.get("J") == approx(0.1406 * 50**4, rel=1e-3)
    assert section.get("Wt") == approx(0.208 * 50**3, rel=1e-3)
    assert section.largest(forces(T=1), lambda state: state.shear) == approx(1 / section.get("Wt"))


def test_a_flange_of_two_layers_twists_as_one():
    section = build("plates", plates=[(0, -3, 100, 3), (100, -50, 105, 50), (105, -50, 110, 50)])
    assert section.get("J") == approx((100 * 6**3 + 100 * 10**3) / 3)


def test_each_variant_twists_as_its_own_shape():
    section = build("tee", b=50, h=50, tf=10, tw=[5, 50])
    assert section.get("J") == approx([(50 * 10**3 + 40 * 5**3) / 3, 0.1406 * 50**4], rel=1e-3)
