"""The examined points against a dense grid, and the symmetries that the worst point must respect."""

import numpy as np
import pytest
from pytest import approx

from tests.sections.helpers import (
    SAMPLES,
    build,
    equivalent,
    forces,
    normal,
    random_forces,
    rectangles,
    sample,
    shear,
)

EVERY = [*SAMPLES, "IPE 200", "UPN 200"]


def dense_points(section):
    """A column of points that covers the section, edges included."""
    if section.round:
        radii = np.linspace(section.get("bore").item() / 2, section.get("top").item(), 3)
        radius, angle = np.meshgrid(radii, np.linspace(0, 2 * np.pi, 721))
        y, z = radius * np.cos(angle), radius * np.sin(angle)
        return y.reshape(-1, 1), z.reshape(-1, 1), np.zeros(1)
    u, v = (grid.ravel() for grid in np.meshgrid(np.linspace(0, 1, 41), np.linspace(0, 1, 41)))
    parts = [
        (y1 + u * (y2 - y1), z1 + v * (z2 - z1), np.where(u == 1, -1.0, 1.0))
        for y1, z1, y2, z2 in rectangles(section)
    ]
    return tuple(np.concatenate(column)[:, np.newaxis] for column in zip(*parts, strict=True))


def shortfall(name, names, measure, count=40):
    """How far, as a share, the examined points fall short of the grid's worst, for random forces."""
    section = sample(name)
    drawn = random_forces(section, np.random.default_rng(5), count)
    loads = forces(**{key: drawn[key] for key in names.split()})
    on_grid = measure(section.stress_at(loads, *dense_points(section))).max(axis=0)
    loaded = on_grid > 0
    return 1 - section.largest(loads, measure)[loaded] / on_grid[loaded]


@pytest.mark.parametrize("name", EVERY)
@pytest.mark.parametrize(
    ("names", "measure"),
    [("N My Mz", normal), ("Vy", shear), ("Vz", shear), ("Vy T", shear), ("Vz T", shear)],
)
def test_no_point_has_more_normal_or_shear_stress(name, names, measure):
    # The grid can itself miss a peak, by up to the second bound.
    gaps = shortfall(name, names, measure)
    assert gaps.max() < 1e-9 and gaps.min() > -0.05


@pytest.mark.parametrize("name", [name for name in EVERY if "rectangle" not in name])
def test_without_transverse_shear_no_point_is_worse(name):
    assert shortfall(name, "N My Mz T", equivalent("mohr", mu=0.3)).max() < 1e-9


@pytest.mark.parametrize("name", EVERY)
def test_under_every_force_at_once_the_examined_points_come_close(name):
    # Where normal and shear stress are alike in size, the true peak can lie between the examined points.
    gaps = shortfall(name, "N Vy Vz T My Mz", equivalent("von_mises"))
    assert gaps.max() < 0.06 and np.median(gaps) < 0.01


@pytest.mark.parametrize("name", EVERY)
def test_the_worst_point_reproduces_its_value(name):
    section, measure = sample(name), equivalent("saint_venant", mu=0.5)
    drawn = random_forces(section, np.random.default_rng(6), 200)
    if name == "tube":
        drawn["p"] = np.linspace(0, 0.5, 200)
    for left_out in ((), ("Vy", "Vz")):
        loads = forces(**{key: value for key, value in drawn.items() if key not in left_out})
        point = section.worst(loads, measure)
        assert section.largest(loads, measure) == approx(point.value, rel=1e-12)
        assert measure(section.stress_at(loads, point.y, point.z, point.side, examined=True)) == approx(
            point.value, rel=1e-9
        )


@pytest.mark.parametrize("name", SAMPLES)
def test_a_batch_gives_what_its_variants_give_alone(name):
    rng, count, measure = np.random.default_rng(7), 25, equivalent("tresca")
    shape, sizes = SAMPLES[name]
    if shape == "plates":
        stretch = rng.uniform(0.3, 3, (2, count))[[0, 1, 0, 1]]
        drawn = {"plates": np.array(sizes["plates"])[..., np.newaxis] * stretch}
    else:
        drawn = {key: size * rng.uniform(0.9, 1.1, count) for key, size in sizes.items()}
    if "h" in drawn:
        drawn["h"] *= rng.uniform(0.2, 1, count)
    batch = build(shape, **drawn)
    loads = random_forces(batch, rng, count)
    together = batch.worst(forces(**loads), measure)
    for i in range(count):
        section = build(shape, **{key: size[..., i] for key, size in drawn.items()})
        alone = section.worst(forces(**{key: value[i] for key, value in loads.items()}), measure)
        for part in ("value", "y", "z"):
            assert getattr(alone, part).item() == approx(getattr(together, part)[i], rel=1e-10), (i, part)


@pytest.mark.parametrize("name", ["circle", "tube"])
def test_a_round_section_does_not_notice_a_turn_about_its_axis(name):
    section, turn = sample(name), np.exp(1j * np.linspace(0, 2 * np.pi, 37))
    for moment in (0, 2e4 + 1e4j, 3e5j):
        # On the +x face, the force is (−Vy, Vz) and the moment (My, Mz).
        V, M = (900 - 2000j) * turn, moment * turn
        loads = forces(N=500, T=1e4, Vy=-V.real, Vz=V.imag, My=M.real, Mz=M.imag)
        values = section.largest(loads, equivalent("von_mises"))
        assert values == approx(values[0], rel=1e-12)


@pytest.mark.parametrize("name", ["circle", "tall rectangle", "box", "i_section", "zed", "IPE 200"])
def test_on_a_tie_the_point_in_tension_wins(name):
    point = sample(name).worst(forces(Mz=[1, -1], N=-1e-14), equivalent("von_mises"))
    assert (point.state.sx > 0).all() and np.sign(point.y).tolist() == [-1, 1]


def test_a_brittle_tee_fails_on_its_tension_side_although_compression_is_larger():
    tee, hogging = build("tee", b=50, h=60, tf=10, tw=10), forces(Mz=-1e6)
    assert tee.worst(hogging, equivalent("mohr")).y == -40
    assert tee.worst(hogging, equivalent("mohr", mu=0.25)).y == 20


def test_the_junction_governs_a_short_deep_beam():
    beam = build("i_section", b=200, h=400, tf=15, tw=6)
    point = beam.worst(forces(Vy=2e5, Mz=-1.5e8), equivalent("von_mises"))
    Iz = (200 * 400**3 - 194 * 370**3) / 12
    sigma, tau = 1.5e8 * 185 / Iz, 2e5 * 3000 * 192.5 / (Iz * 6)
    assert (point.y, point.side, point.value) == (185, -1, approx(np.sqrt(sigma**2 + 3 * tau**2)))


def test_only_the_measure_may_vary():
    nu = np.array([0.0, 0.5])
    point = sample("box").worst(forces(N=1), lambda state: state.sx * (1 + nu))
    assert point.value * sample("box").get("A") == approx([1, 1.5])
