"""The closer look at a section against a dense grid, and the flow in a flange against V·S/(I·t)."""

import numpy as np
import pytest
from pytest import approx

from strengthlang.mechanics.sections.finer_points import between_points, with_sideways_flow
from tests.sections.helpers import build, equivalent, forces, random_forces, sample
from tests.sections.test_worst_point import EVERY, dense_points


@pytest.mark.parametrize("name", [*EVERY, "flat bar"])
def test_the_edges_hold_all_that_a_dense_grid_finds(name):
    section = build("rectangle", b=0.01, h=0.1) if name == "flat bar" else sample(name)
    loads, measure = forces(**random_forces(section, np.random.default_rng(7), 30)), equivalent("von_mises")
    on_edges = (measure(points.state).max(axis=0) for points in between_points(section, loads))
    found = np.max([section.largest(loads, measure), *on_edges], axis=0)
    on_grid = measure(section.stress_at(loads, *dense_points(section), examined=True))

    assert found == approx(on_grid.max(axis=0), rel=0.015)


def test_the_flow_runs_from_the_tips_of_the_upper_flange_into_the_web():
    b, h, tf, tw, V = 0.2, 0.3, 0.01, 0.008, 1e5
    I = (b * h**3 - (b - tw) * (h - 2 * tf) ** 3) / 12
    level, z = np.array([(h - tf) / 2]), np.array([0.03, -0.03, b / 2])
    state = with_sideways_flow(build("i_section", b=b, h=h, tf=tf, tw=tw), forces(Vy=V), level, z)

    # A positive Vy acts along −y, so the flow comes inward and goes down the web.
    tau = V * (0.07 * tf * level[0]) / (I * tf)
    assert state.txz == approx([-tau, tau, 0], abs=1)
