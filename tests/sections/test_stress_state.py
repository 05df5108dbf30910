import numpy as np
import pytest
from pytest import approx

from strengthlang.mechanics.stress import StressState
from strengthlang.mechanics.theories import THEORIES
from tests.sections.helpers import array, equivalent


def state(**components):
    return StressState(**{name: array(value) for name, value in components.items()})


def turned(principal, rng, count):
    """The state with these principal stresses, seen from random axes."""
    axes, _ = np.linalg.qr(rng.normal(size=(count, 3, 3)))
    t = axes @ np.diag(principal) @ axes.transpose(0, 2, 1)
    return StressState(t[:, 0, 0], t[:, 1, 1], t[:, 2, 2], t[:, 0, 1], t[:, 0, 2], t[:, 1, 2])


@pytest.mark.parametrize(
    "principal",
    [(90, 20, -50), (70, 70, -10), (70, -10, -10), (5, 5, 5), (1 + 1e-9, 1, 1 - 1e-9), (3e8, 1, -2)],
)
def test_principal_stresses_survive_any_turn_even_when_repeated(principal):
    found = np.array(turned(principal, np.random.default_rng(1), 500).principal).T
    assert np.abs(found - principal).max() <= 1e-14 * max(principal)


def test_a_zero_principal_stress_stays_exactly_zero():
    _, s2, s3 = turned((80, 0, 0), np.random.default_rng(2), 500).principal
    assert not s2.any() and not s3.any()
    assert [s.item() for s in state(sx=-0.1).principal] == [0, 0, -0.1]
    assert [s.item() for s in state(sx=0.1, sy=0.7).principal] == [0.7, 0.1, 0]


@pytest.mark.parametrize(
    "names", ["sx txy txz", "sx sy txy", "sx sy sz txy", "sx sz txz", "sy sz tyz", "txy"]
)
def test_each_fast_path_agrees_with_the_eigenvalues(names):
    rng = np.random.default_rng(3)
    point = state(**{name: rng.uniform(-100, 100, 200) for name in names.split()})
    sx, sy, sz, txy, txz, tyz = np.broadcast_arrays(*point.components)
    roots = np.linalg.eigvalsh(np.array([[sx, txy, txz], [txy, sy, tyz], [txz, tyz, sz]]).T)
    assert approx(roots[:, ::-1], abs=1e-12) == np.array(point.principal).T


@pytest.mark.parametrize("others", [{}, {"sy": 2}, {"sz": 2}, {"tyz": 2, "txy": 1}])
def test_a_variant_without_a_value_spoils_only_itself(others):
    point = state(sx=[1, np.nan], **others)
    assert [np.isnan(s).tolist() for s in point.principal] == [[False, True]] * 3
    for theory in THEORIES:
        assert np.isnan(equivalent(theory.name)(point)).tolist() == [False, True]


def test_invariants_are_the_symmetric_functions_of_the_principal_stresses():
    first, second, third = turned((5, 2, -3), np.random.default_rng(4), 20).invariants
    assert (first, second, third) == (approx(4), approx(10 - 6 - 15), approx(-30))


def test_the_principal_plane_has_the_larger_stress_and_no_shear():
    point = state(sx=50, sy=-10, txy=40)
    assert np.degrees(point.principal_angle) == approx(26.565051)
    assert point.on_plane(point.principal_angle) == (approx(70), approx(0, abs=1e-13))
    assert point.on_plane(array(np.pi / 4)) == (approx(60), approx(-30))


@pytest.mark.parametrize(
    ("components", "degrees"),
    [
        ({"sx": 1}, 0),
        ({"sx": -1}, 90),
        ({"sx": -1, "txy": -0.0}, 90),
        ({"sx": -1, "txy": -1e-16}, 90),
        ({"txy": -1}, -45),
        ({"sx": 0.3, "sy": 0.1 + 0.2}, 0),
    ],
)
def test_the_principal_angle_does_not_flip_on_rounding_noise(components, degrees):
    assert np.degrees(state(**components).principal_angle) == approx(degrees)


def test_strains_follow_hookes_law():
    strains = state(sx=100, sy=-40, sz=20).strains(array(200e3), array(0.25))
    assert strains == (approx(525e-6), approx(-350e-6), approx(25e-6))


@pytest.mark.parametrize(
    ("name", "pure_shear", "general"),
    [
        # The general state is (60, 20, −100), with ν = 0.3 and μ = 0.25.
        ("rankine", 100, 60),
        ("saint_venant", 130, 84),
        ("tresca", 200, 160),
        ("beltrami", 100 * 2.6**0.5, (14000 + 0.6 * 6800) ** 0.5),
        ("von_mises", 100 * 3**0.5, (14000 + 6800) ** 0.5),
        ("mohr", 200, 85),
        ("modified_mohr", 100, 70),
    ],
)
def test_each_theory(name, pure_shear, general):
    assert equivalent(name)(state(txy=100)) == approx(pure_shear)
    assert equivalent(name, mu=0.25)(state(sx=60, sy=20, sz=-100)) == approx(general)
    assert equivalent(name, mu=0.25)(state(sx=70)) == approx(70)


@pytest.mark.parametrize("theory", THEORIES, ids=lambda theory: theory.name)
def test_a_theory_reads_exactly_the_constants_that_it_declares(theory):
    point = state(sx=10, sy=-20, sz=-100)
    assert np.isnan(equivalent(theory.name, nu=np.nan)(point)) == theory.uses_nu
    assert np.isnan(equivalent(theory.name, mu=np.nan)(point)) == theory.uses_mu
    crushed = equivalent(theory.name, mu=0.4)(state(sx=-100))
    assert crushed == approx(40 if theory.uses_mu else 100)


def test_cast_iron_as_published():
    # IIT Kharagpur ME30602 tutorial solutions.
    point = state(sx=-105, sy=-70, txy=-105)
    assert 210 / equivalent("mohr", mu=1 / 3)(point) == approx(2.5120, abs=5e-5)
    assert 210 / equivalent("modified_mohr", mu=1 / 3)(point) == approx(2.7173, abs=5e-5)


def test_pressure_from_all_sides_is_harmless_where_the_theory_says_so():
    point = state(sx=-0.1, sy=-0.1, sz=-0.1)
    for name in ("tresca", "von_mises", "beltrami", "mohr"):
        assert equivalent(name, nu=0.5, mu=0.3)(point) == 0
