"""Sections of `parts`, against shapely's geometry, sectionproperties and closed forms."""

import numpy as np
import pytest
import shapely
from pytest import approx
from sectionproperties.pre import CompoundGeometry, Geometry, Material

from strengthlang.mechanics.sections import SHAPES, pieces
from strengthlang.mechanics.sections.compound import CompoundSection, Ratios
from strengthlang.mechanics.sections.outline import signed_area
from tests.interpreter.helpers import solve
from tests.sections.helpers import array, equivalent, forces, sample, shear, stress
from tests.sections.test_against_sectionproperties import analysed

WAYS = {"": (0, 0)} | pieces.WAYS | pieces.QUADRANTS


def piece(shape):
    """A list of corners, or (y, z, d, toward)."""
    if isinstance(shape, list):
        return pieces.polygon([(array(y), array(z)) for y, z in shape])
    return pieces.sector(*map(array, shape[:3]), shape[3])


def drawn(shape):
    """The peer's x is our z."""
    if isinstance(shape, list):
        return shapely.Polygon([(z, y) for y, z in shape])
    y, z, d, (up, right) = *shape[:3], WAYS[shape[3]]
    kept = shapely.box(z - d * (right <= 0), y - d * (up <= 0), z + d * (right >= 0), y + d * (up >= 0))
    return shapely.Point(z, y).buffer(d / 2, quad_segs=128) & kept


def built(solid, holes=()):
    return SHAPES["parts"].build(parts=[*map(piece, solid)], holes=[*map(piece, holes)], ratios={})


SQUARE = [(0, 0), (0, 60), (60, 60), (60, 0)]
SECTIONS = {
    "triangle": ([[(0, 0), (90, 20), (10, 70)]], []),
    "notched": ([[(0, 0), (0, 80), (50, 70), (20, 40), (70, 10)]], [(12, 20, 14, "")]),
    "keyhole": ([SQUARE, (60, 30, 60, "top")], [(60, 30, 30, ""), (0, 30, 20, "top")]),
    "spandrel": ([SQUARE], [(60, 60, 120, "bottom_left")]),
    "crescent": ([(0, 0, 80, "")], [(10, 5, 40, "")]),
    "quarter": ([(5, -3, 80, "bottom_right")], []),
}


@pytest.mark.parametrize("name", SECTIONS)
def test_properties_and_stresses_agree_with_the_peers(name):
    solid, holes = SECTIONS[name]
    section = built(solid, holes)
    region = shapely.union_all([*map(drawn, solid)]) - shapely.union_all([*map(drawn, holes)])
    assert not section.impossible
    peer = analysed(Geometry(region))
    (Iz, Iy, Iyz), (zc, yc), (z1, y1, z2, y2) = peer.get_ic(), peer.get_c(), region.bounds
    theirs = {"A": region.area, "Iz": Iz, "Iy": Iy, "Iyz": Iyz, "top": y2 - yc, "left": zc - z1, "h": y2 - y1}
    assert {key: section.get(key).item() for key in theirs} == approx(theirs, rel=3e-4, abs=1e-6)
    assert sum(signed_area(edge.points) for edge in section.outline()) == approx(region.area, rel=5e-3)

    z, y = (shapely.get_coordinates(region) - (zc, yc)).T
    for My, Mz in ((1, 0), (0, 1), (2, -1), (-1, -3)):
        sigma = ((My * Iz + Mz * Iyz) * z - (Mz * Iy + My * Iyz) * y) / (Iy * Iz - Iyz**2)
        assert section.worst(forces(My=My, Mz=Mz), lambda state: state.sx).state.sx == approx(
            sigma.max(), 1e-3
        )

    taus = []
    for level in np.linspace(y1, y2, 122)[1:-1]:
        above, width = (
            region & shapely.box(z1, level, z2, y2),
            (region & shapely.LineString([(z1, level), (z2, level)])).length,
        )
        Sz, Sy = (above.area * arm for arm in (above.centroid.y - yc, above.centroid.x - zc))
        taus.append((level - yc, abs(Iy * Sz - Iyz * Sy) / (Iy * Iz - Iyz**2) / width))
    for level, tau in taus[10:-10:11]:
        assert stress(section, level, Vy=1).shear == approx(tau, rel=6e-3)
    largest = section.worst(forces(Vy=1), shear).state.shear / max(tau for _, tau in taus)
    assert 0.998 < largest < 1.06


def random_shape(rng):
    if rng.random() < 0.5:
        return [tuple(corner) for corner in rng.integers(0, 9, (3, 2)) * 10.0]
    return (*rng.integers(1, 8, 2) * 10.0, rng.integers(1, 7) * 10.0, rng.choice(list(WAYS)))


def test_overlaps_and_stray_holes_are_found_and_touching_is_allowed():
    rng, big = np.random.default_rng(1), [[(0, 0), (-10, 90), (80, 70), (90, 10)], (40, 40, 90, "")]
    for trial in range(120):
        first, second = random_shape(rng), random_shape(rng)
        if min(drawn(first).area, drawn(second).area) > 0:
            assert bool(built([first, second]).impossible) == ((drawn(first) & drawn(second)).area > 1e-6)
            outside = (drawn(second) - drawn(big[trial % 2])).area
            assert bool(built([big[trial % 2]], [second]).impossible) == (outside > 1e-3), second


def test_a_polygon_is_refused_just_where_its_sides_cross():
    corners = np.random.default_rng(2).random((300, 5, 2))
    faults = pieces.polygon([(corners[:, at, 0], corners[:, at, 1]) for at in range(5)]).faults
    assert (faults[0][0] | faults[1][0]).tolist() == [not shapely.Polygon(ring).is_valid for ring in corners]


def test_a_tee_as_one_polygon_is_the_tee():
    tee = sample("tee")
    section = built([[(100, 0), (100, 80), (92, 80), (92, 43), (0, 43), (0, 37), (92, 37), (92, 0)]])
    rng = np.random.default_rng(3)
    for names in (("Vy", "Mz"), ("N", "My", "Mz"), ("Vz", "My"), ("Vy",)):
        loads = forces(**{name: rng.uniform(-1, 1, 20) * (30 if name[0] == "M" else 1) for name in names})
        assert section.largest(loads, equivalent("von_mises")) == approx(
            tee.largest(loads, equivalent("von_mises"))
        )
    for side in (-1, 0, 1):
        junction = tee.get("top").item() - 8
        assert stress(section, junction, side=side, Vy=1).txy == approx(
            stress(tee, junction, side=side, Vy=1).txy
        )


def test_the_variants_of_a_batch_are_as_they_are_alone():
    widths, d = [10, 35, 60, 90], [5, 20, 70, 12]

    def section(b, d):
        return built([[(0, 0), (0, 60), (80, b), (80, 0)]], [(30, 20, d, "")])

    loads, measure = forces(Vy=1, My=9, Mz=-20), equivalent("von_mises")
    together = section(widths, d).largest(loads, measure)
    alone = [section(*sizes).largest(loads, measure).item() for sizes in zip(widths, d, strict=True)]
    assert together == approx(alone, nan_ok=True) and np.isnan(together).tolist() == [0, 0, 1, 0]


def test_a_composite_section_agrees_with_sectionproperties():
    shapes, moduli = (
        [SQUARE, [(60, 0), (60, 60), (90, 10)], [(10, 30), (15, 45), (35, 35)]],
        {"a": 1, "b": 3, "c": 14},
    )
    own = [pieces.replace(piece(shape), material=name) for shape, name in zip(shapes, moduli, strict=True)]
    section = CompoundSection(own, [], {name: Ratios(array(E)) for name, E in moduli.items()})
    regions = [drawn(shapes[0]) - drawn(shapes[2]), *map(drawn, shapes[1:])]
    materials = [Material(name, E, 0.3, 1, 1, "w") for name, E in moduli.items()]
    peer = analysed(CompoundGeometry([Geometry(*pair) for pair in zip(regions, materials, strict=True)]))
    assert [section.get(name).item() for name in ("Iz", "Iy", "Iyz")] == approx(peer.get_eic(), rel=1e-4)
    for found in peer.calculate_stress(n=100, mxx=5e4, myy=2e4).get_stress():
        view, loads = section.of_material(found["material"]), forces(N=100, Mz=-5e4, My=-2e4)
        theirs = found["sig_zz"][found["sig_zz"] != 0].max()
        assert view.largest(loads, lambda state: state.sx) == approx(theirs, rel=1e-3)


COMPOSITE = """material wood: E = 10 GPa
material steel: E = 200 GPa
section s: parts(plate(0, 0, 100 mm, 60 mm, material = wood),
  plate(100 mm, 0, 110 mm, 60 mm, material = steel))
let c = cut(s, N = 18 kN)
let joint = s.top - 10 mm
"""


@pytest.mark.parametrize(
    ("asked", "MPa"),
    [
        ("sigma(point(c, y = joint, side = above))", 20),
        ("sigma(point(c, y = joint, side = below))", 1),
        ("sigma(point(c, y = joint))", 20),
        ("sigma(point(c, y = joint), material = wood)", 1),
        ("sigma(point(c, y = 0))", 1),
        ("sigma(c, extreme = min)", 1),
        ("sigma(critical(tresca, c, material = wood))", 1),
        ("strain_x(point(c, y = s.top)) * 1e4 MPa", 1),
        ("strain_x(point(c, y = 0)) * 1e4 MPa", 1),
    ],
)
def test_a_point_has_the_stress_and_the_constants_of_its_material(asked, MPa):
    assert solve(f"{COMPOSITE}let x = {asked}")["x"] == approx(MPa * 1e6)


@pytest.mark.parametrize("name", ["IPE 200", "UPN 200", "W12x26", "L 80x80x8", "RHS 100x50x4", "CHS 114.3x5"])
def test_a_placed_profile_is_the_profile(name):
    values = solve(
        f'section a: rolled("{name}")\nsection b: parts(profile("{name}", bottom = 0, left = 0))\n'
        f'section c: parts(profile("{name}", roll = 90 deg))\n'
        + "".join(f"let {key}_ratio = b.{key} / a.{key}\n" for key in ("A", "Iy", "I2", "yc", "zc"))
        + "let turned = c.Iy / a.Iz * c.right / a.top\n"
        + "let tau_ratio = tau(cut(b, V = 1 kN)) / tau(cut(a, V = 1 kN))"
    )
    assert [values[f"{key}_ratio"] for key in ("A", "Iy", "I2", "yc", "zc")] == approx([1] * 5)
    assert values["turned"] == approx(1)
    assert values["tau_ratio"] == approx(1, rel=0.02 if name[0] == "L" else 1e-9)


def test_joined_plates_twist_as_plates_do():
    text = "section a: parts(plate(0, 0, 5 mm, 60 mm), plate(z1 = 0, y1 = 5 mm, y2 = 90 mm, z2 = 5 mm))"
    assert solve(f"{text}\nlet J = a.J")["J"] == approx(145 * 125 / 3 * 1e-12)
