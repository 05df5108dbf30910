"""Shear flow, the shear centre, the neutral axis and the core, by statics and against sectionproperties."""

import numpy as np
import pytest
from pytest import approx
from sectionproperties.pre import Geometry
from shapely import box, union_all

from strengthlang.mechanics.sections import MissingProperty, flows
from strengthlang.mechanics.sections.core import pole, tangent
from tests.interpreter.helpers import solve, value_of
from tests.sections.helpers import array, build, forces, rectangles, sample
from tests.sections.test_against_sectionproperties import analysed
from tests.sections.test_parts import SECTIONS, built

THIN = {
    "unequal I": [(98, -40, 100, 40), (2, -1, 98, 1), (0, -20, 2, 20)],
    "unequal channel": [(0, 0, 100, 2), (98, 2, 100, 70), (0, 2, 3, 30)],
    "hat": [(58, -20, 60, 20), (2, 18, 58, 20), (2, -20, 58, -18), (0, 18, 2, 50), (0, -50, 2, -18)],
    "branched": [(0, 0, 100, 2), (40, 2, 42, 60), (98, -30, 100, 0), (42, 58, 70, 60)],
}


@pytest.mark.parametrize("name", THIN)
def test_the_shear_centre_of_thin_walls_agrees_with_sectionproperties(name):
    section = build("plates", plates=THIN[name])
    peer = analysed(Geometry(union_all([box(z1, y1, z2, y2) for y1, z1, y2, z2 in THIN[name]])), elements=150)
    zs, ys = np.subtract(peer.get_sc(), peer.get_c())
    assert [section.get("ys").item(), section.get("zs").item()] == approx([ys, zs], abs=0.3)


@pytest.mark.parametrize(
    ("name", "ys", "zs"),
    [("i_section", 0, 0), ("box", 0, 0), ("z_section", 0, 0), ("tube", 0, 0), ("IPE 200", 0, 0)],
)
def test_a_centre_of_symmetry_is_the_shear_centre(name, ys, zs):
    assert (sample(name).get("ys").item(), sample(name).get("zs").item()) == (ys, zs)


def test_walls_that_meet_in_one_point_have_their_shear_centre_there():
    angle, tee = sample("angle"), sample("tee")
    assert [angle.get("ys") + angle.get("yc"), angle.get("zs") + angle.get("zc")] == approx([3.5, 3.5])
    assert tee.get("ys") + tee.get("yc") == approx(96)


@pytest.mark.parametrize(("name", "axis"), [("box girder", "ys"), ("UPN 200", "zs")])
def test_a_shear_centre_that_thin_open_walls_do_not_give_is_refused(name, axis):
    with pytest.raises(MissingProperty):
        sample(name).get(axis)


def flow_at(section, y, z, **loads):
    freed = flows.beyond_wall(section, array(y), array(z))
    return np.where(freed.faults[0][0], np.nan, flows.flow(section, freed, forces(**loads)))


@pytest.mark.parametrize("name", THIN)
def test_the_flow_in_a_wall_is_the_stress_that_sectionproperties_finds(name):
    """Its vy runs along y, and our Vy against it."""
    section = build("plates", plates=THIN[name])
    peer = analysed(Geometry(union_all([box(z1, y1, z2, y2) for y1, z1, y2, z2 in THIN[name]])), elements=300)
    zc, yc = peer.get_c()
    for y1, z1, y2, z2 in rectangles(section):
        y, z = (y1 + y2) / 2, (z1 + z2) / 2 + (0.2 * (z2 - z1) if z2 - z1 > y2 - y1 else 0)
        ((_, txz, txy),) = peer.get_stress_at_points([(z + zc, y + yc)], vx=400, vy=-1000)
        ours = flow_at(section, y, z, Vy=1000, Vz=400) / min(y2 - y1, z2 - z1)
        assert ours == approx(np.hypot(txz, txy), rel=0.03, abs=0.05)


def test_the_flow_round_a_box_starts_on_its_axis():
    section = sample("box")
    Iz = section.get("Iz").item()
    assert flow_at(section, 47, [0, 10, -26], Vy=1) == approx([0, 6 * 10 * 47 / Iz, 6 * 26 * 47 / Iz])
    assert flow_at(section, 10, 28, Vy=1) == approx(section.first_moment(array(10)) / 2 / Iz)


def test_a_cut_in_a_junction_or_in_the_air_has_no_flow():
    assert np.isnan(flow_at(sample("i_section"), [76, 30, 76], [1, 30, 2.5], Vy=1)).tolist() == [1, 1, 0]


@pytest.mark.parametrize("name", ["triangle", "notched", "crescent"])
@pytest.mark.parametrize("edge", ["top", "left"])
def test_a_force_on_the_edge_of_the_core_leaves_one_fibre_without_stress(name, edge):
    section = built(*SECTIONS[name])
    (u, v, *_), (A, Iy, Iz, Iyz) = tangent(section, edge), map(section.get, ("A", "Iy", "Iz", "Iyz"))
    loads = forces(N=-1, Mz=pole(u, v, A, Iz, Iyz), My=-pole(v, u, A, Iy, Iyz))
    assert section.largest(loads, lambda state: state.sx) * A == approx(0, abs=1e-9)


def test_the_core_of_a_circle_and_of_a_triangle():
    assert value_of("core_z(circle(80 mm), left)") == approx(0.01)
    triangle = "section s: parts(polygon([0, 0], [90 mm, 0], [0, 60 mm]))"
    assert value_of("core_y(s, top_right)", triangle) == approx(-0.03 / 4)
    assert value_of("core_z(s, top_right)", triangle) == approx(-0.02 / 4)


def test_the_stress_is_zero_on_the_neutral_axis():
    values = solve(
        "section s: angle(b = 80 mm, h = 120 mm, t = 40 mm)\n"
        "let c = cut(s, N = 5 kN, My = 1 kN*m, Mz = -3 kN*m)\nlet z = -10 mm\n"
        "let on_it = sigma(point(c, y = neutral_y(c) + z * tan(neutral_angle(c)), z = z))\n"
        "let slope = neutral_y(c) / neutral_z(c) + tan(neutral_angle(c))"
    )
    assert (values["on_it"], values["slope"]) == approx((0, 0), abs=1e-6)


def test_the_neutral_axis_of_a_tilted_moment_on_a_rectangle():
    """Strength of Materials (Virginia Tech), example 9.6."""
    loaded = "cut(rectangle(b = 15 in, h = 8 in), My = 362.5 kip*in, Mz = -169 kip*in)"
    assert np.degrees(value_of(f"neutral_angle({loaded})")) == approx(-31.4, abs=0.05)


def test_a_stated_rigidity_gives_eulers_load():
    column = (
        "node A (0, 0)\nnode B (0, 2 m)\nmember A-B\nsection s: properties(EIy = 9 kN*m^2, EIz = 4 kN*m^2)"
    )
    assert value_of("buckling_load(AB, 1)", column) == approx(np.pi**2 * 1000)
