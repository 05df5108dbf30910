"""Stated stresses against the laws that they must obey, which their closed forms do not spell out."""

import pathlib

import numpy as np
import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem, load_model
from strengthlang.render.sheet import Statement
from strengthlang.student.graph import Graphs
from strengthlang.student.routes import carried
from strengthlang.student.sheets import Sheets
from strengthlang.student.slips import slips
from strengthlang.variants.review import review
from strengthlang.wording import load_wording
from tests.solution.helpers import OWN
from tests.solution.test_every_problem import LANGUAGES

STEEL = "material steel: E = 200 GPa, nu = 0.3\n"
TWO = STEEL + "material alloy: E = 70 GPa, nu = 0.35\n"
STRUT = "node A (0, 0)\nnode B (0, 2 m)\nmember A-B\nload B: Fy = -1 kN\n"
FLAT = STEEL + STRUT + "section s: rectangle(b = 40 mm, h = 80 mm)\nsupport A: fixed\n"
STRESSES, STRAINS = ("sx", "sy", "sz", "txy", "txz", "tyz"), ("ex", "ey", "ez", "gxy", "gxz", "gyz")


def values(head, *expressions):
    lines = "".join(f"let v{index} = {expression}\n" for index, expression in enumerate(expressions))
    batch = Batch(compile_problem(head + lines))
    return np.array([batch.value(f"v{index}")[0] for index in range(len(expressions))])


def strains_of(stresses):
    normal = (1.3 * stresses[:3] - 0.3 * stresses[:3].sum()) / 200e9
    return np.array([*normal, *(2.6 * stresses[3:] / 200e9)])


@pytest.mark.parametrize("by_strain", ["100000", "011100", "111000", "001011", "111111"])
def test_any_mix_of_strains_gives_the_stresses_back(by_strain):
    stresses = np.random.default_rng(1).uniform(-1e8, 1e8, 6)
    stated = (
        f"{STRAINS[k]} = {strains_of(stresses)[k]:.17g}"
        if flag == "1"
        else f"{STRESSES[k]} = {stresses[k]} Pa"
        for k, flag in enumerate(by_strain)
    )
    names = ("sigma_x", "sigma_y", "sigma_z", "tau_xy", "tau_xz", "tau_yz")
    found = values(f"{STEEL}let P = stress({', '.join(stated)})\n", *(f"{name}(P)" for name in names))
    assert found == pytest.approx(stresses)


@pytest.mark.parametrize("angles", [(0, 45, 90), (0, 60, 120), (-45, 0, 45), (100, 15, 250)])
def test_a_rosette_gives_its_readings_back_without_a_material(angles):
    head = f"let P = rosette([{', '.join(f'{angle} deg' for angle in angles)}], [60 µε, -135 µε, 264 µε])\n"
    found = values(head, *(f"strain(P, angle = {angle} deg)" for angle in angles))
    assert found == pytest.approx([60e-6, -135e-6, 264e-6])
    assert values(head, "strain(P, angle = principal_angle(P))") == pytest.approx(
        values(head, "plane_strain1(P)")
    )


@pytest.mark.parametrize(
    ("body", "spin"),
    [
        ("thick_cylinder(300 mm, 100 mm, 80 MPa, 20 MPa, R, material = steel)", 0),
        ("thick_cylinder(300 mm, 100 mm, 80 MPa, 20 MPa, R, ends = held, material = steel)", 0),
        ("spinning_disc(300 mm, 900 rad/s, 7800 kg/m^3, r = R, material = steel)", 7800 * 900**2),
        (
            "spinning_disc(300 mm, 900 rad/s, 7800 kg/m^3, bore = 0.1 m, p = 9 MPa, r = R, material = alloy)",
            7800 * 900**2,
        ),
    ],
)
def test_a_ring_is_in_equilibrium_and_stays_whole(body, spin):
    r, step = 0.09, 1e-6
    results = ("radial", "hoop", "radial_displacement", "strain_z")
    before, here, after = (
        values(f"{TWO}let P = {body.replace('R', f'{at} m')}\n", *(f"{name}(P)" for name in results))
        for at in (r - step, r, r + step)
    )
    slope = (after - before) / (2 * step)
    assert slope[0] + spin * r == pytest.approx((here[1] - here[0]) / r, rel=1e-6)
    assert slope[2] == pytest.approx(here[3], rel=1e-6)


@pytest.mark.parametrize("more", ["", "bore = 80 mm, p = 30 MPa, "])
@pytest.mark.parametrize(
    "spin", ["", "speed = 5000 rpm, density = 2800 kg/m^3, inner_density = 7850 kg/m^3, "]
)
def test_the_parts_of_a_fit_meet_and_press_alike(more, spin):
    fit = f"shrink_fit(200 mm, 320 mm, 0.2 mm, {more}{spin}material = alloy, inner_material = steel"
    head = f"{TWO}let hub = {fit})\nlet shaft = {fit}, part = inner)\nlet rim = {fit}, r = 160 mm)\n"
    gap, pressure, *radial = values(
        head,
        "radial_displacement(hub) - radial_displacement(shaft)",
        "contact_pressure(hub)",
        *(f"radial({part})" for part in ("hub", "shaft", "rim")),
    )
    assert gap == pytest.approx(1e-4)
    assert pressure > 0 and radial == pytest.approx([-pressure, -pressure, 0])


def test_held_ends_keep_their_distance():
    shells = (
        "thick_cylinder(2 m, 1 m, 9 MPa, ends = held)",
        "cylinder(1 m, 9 mm, 2 MPa, ends = held, radial = true)",
    )
    assert list(values(STEEL, *(f"strain_x({shell})" for shell in shells))) == [0, 0]


def test_a_column_has_its_own_ends_in_each_plane():
    found = values(
        f"{FLAT}support B: holds(uz)\n", "buckling_load(AB, axis = z)", "buckling_load(AB, axis = y)"
    )
    Iz, Iy = 0.04 * 0.08**3 / 12, 0.08 * 0.04**3 / 12
    assert found == pytest.approx([np.pi**2 * 200e9 * Iz / 4**2, np.pi**2 * 200e9 * Iy / 1.4**2])


def test_each_variant_takes_its_own_side_of_the_limit():
    text = (
        f"{STEEL}given l = 1 m\n{STRUT.replace('2 m', 'l')}section s: circle(d = 40 mm)\nsupport A: fixed\n"
    )
    text += (
        "ask F [kN] = buckling_load(AB, 1, tetmajer = [310 MPa, 1.14 MPa], limit = 105, crushing = 240 MPa)"
    )
    batch = Batch(compile_problem(text), {"l": np.array([0.3, 0.8, 1.05, 1.5])}, 4)
    stresses = [240e6, 218.8e6, np.pi**2 * 200e9 / 105**2, np.pi**2 * 200e9 / 150**2]
    assert batch.value("F") / (np.pi * 0.02**2) == pytest.approx(stresses)


def test_each_notch_factor_multiplies_its_own_stress():
    head = "section s: rectangle(b = 40 mm, h = 80 mm)\nlet C = cut(s, N = -64 kN, M = 1.28 kN*m)\n"
    asked = (
        "sigma(C, notch_axial = 2, notch_bending = 1.5)",
        "sigma(C, notch = 3, notch_axial = 1, extreme = max)",
    )
    assert values(head, *asked) == pytest.approx([-2 * 20e6 - 1.5 * 30e6, -20e6 + 3 * 30e6])


@pytest.mark.parametrize(
    ("problem", "name", "earlier", "expected"),
    [
        ("rosette", "sigma_x", {"eps_y": 2e-4}, 210e9 / 0.91 * (1e-4 + 0.3 * 2e-4)),
        ("propane_tank", "tau", {"s_h": 30e6, "s_2": 10e6}, 10e6),
        ("shrunk_hub", "s", {"p": 30e6}, 80e6),
        ("braced_column", "P_J", {"lambda_y": 150}, np.pi**2 * 29000 / 150**2 * 14.6 * 4448.2216),
        ("spinning_dvd", "k", {"s": 6e6}, 10),
        ("braced_column", "P_J", {"lambda_y": 0}, 50 * 14.6 * 4448.2216),
    ],
)
def test_an_earlier_answer_carries(problem, name, earlier, expected):
    answers = {box: np.array([value], float) for box, value in earlier.items()}
    assert pytest.approx(expected) in [
        way[0] for way in carried(Batch(load_model(OWN[problem])), name, answers)
    ]


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ("sigma1(stress(sx = 1 MPa, ex = 0))", "in place of `sx`"),
        ("sigma1(rosette([0 deg, 60 deg, 180 deg], [1 µε, 2 µε, 3 µε]))", "along one line"),
        ("sigma1(rosette([0 deg, 45 deg, 90 deg], [60, 135, 264]))", "far too large"),
        ("sigma1(rosette([0 deg, 45 deg], [1 µε, 2 µε]))", "three gauges"),
        ("plane_sigma1(stress(sx = 1 MPa, sz = 2 MPa))", "xy plane"),
        ("plane_tau_max(stress(sx = 1 MPa, sy = 2 MPa, tyz = 2 MPa))", "xy plane"),
        ("hoop(stress(sy = 1 MPa))", "has a hoop stress"),
        ("hoop(sphere(1 m, 5 mm, -1 MPa, radial = true))", "`p` is negative"),
        ("hoop(thick_cylinder(1 m, 2 m, 1 MPa))", "`bore` must be less"),
        ("hoop(thick_cylinder(2 m, 1 m, 1 MPa, r = 2 m))", "outside the material"),
        ("hoop(shrink_fit(1 m, 2 m, 1 mm, p = 1 MPa))", "needs a `bore`"),
        ("contact_pressure(sphere(1 m, 5 mm, 1 MPa))", "needs a `shrink_fit"),
        ("direction_cosine(stress(sx = 1 MPa), sigma2, y) * 1 MPa", "no one direction"),
        ("sigma(stress(sx = 1 MPa), notch = 2)", "needs a section"),
        ("sigma(A, notch = 0.5)", "less than 1"),
        ("buckling_load(AB, tetmajer = [310 MPa, 1.14 MPa]) / s.A", "at which it ends"),
        ("buckling_load(AB, tetmajer = [310 MPa, -1.14 MPa], limit = 105) / s.A", "must be positive"),
    ],
)
def test_what_has_no_key_is_refused(asked, message):
    found = review(lambda: compile_problem(f"{FLAT}ask x [MPa] = {asked}"))
    assert any(message in remark.message for remark in found.diagnostics if remark.severity == "error")


@pytest.mark.parametrize("name", ["rosette", "confined_block", "vessels", "vessel_heads", "loosening_fit"])
@pytest.mark.parametrize("language", LANGUAGES)
def test_a_sheet_without_a_figure_states_all_the_data(name, language):
    with pathlib.Path(OWN[name]).open(encoding="utf-8") as file:
        batch = Batch(compile_problem(file.read() + "figure view = none\n"))
    statement = Statement(batch, 0, load_wording(language))
    said = repr(statement.blocks())
    for number in {"rosette": ["200", "-70"], "confined_block": ["= 0"], "vessels": ["250", "60", "50"]}.get(
        name, []
    ):
        assert number in said
    assert not statement.warnings and "sheet." not in said


def test_eulers_load_of_a_stocky_strut_is_a_known_slip():
    (sheets,) = Sheets.among(Graphs(Batch(load_model(OWN["stocky_strut"]))), "F_cr", np.arange(1), {})
    made = [sheets.value(slip.path)[0] for slip in slips(sheets) if slip.kind == "euler_for_stocky"]
    assert made == pytest.approx([np.pi**3 * 210e9 * 0.05**4 / 64])
