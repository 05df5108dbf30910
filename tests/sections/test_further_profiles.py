"""Every row of the further tables against the outline that its dimensions define."""

import numpy as np
import pytest
import shapely
from pytest import approx

from strengthlang.loading import compile_problem
from strengthlang.mechanics.sections import PROFILES
from strengthlang.mechanics.sections.profiles import FURTHER_FAMILIES, catalogue_for
from tests.interpreter.helpers import solve
from tests.sections.test_profiles import arc

ALL = catalogue_for([], FURTHER_FAMILIES)


def rounded(h, b, r):
    return shapely.box(r - h / 2, r - b / 2, h / 2 - r, b / 2 - r).buffer(r, quad_segs=32)


def outline(p):
    """As (y, z)."""
    if p.form == "tube":
        return shapely.Point(0, 0).buffer(p.h / 2, 128) - shapely.Point(0, 0).buffer(p.h / 2 - p.tw, 128)
    if p.form == "box":
        return rounded(p.h, p.b, 1.5 * p.tw) - rounded(p.h - 2 * p.tw, p.b - 2 * p.tw, p.tw)
    if p.form == "angle":
        toe = min(p.r / 2, p.tw)
        leg = [
            *arc(p.h - toe, p.tw - toe, toe, 0, np.pi / 2),
            *arc(p.tw + p.r, p.tw + p.r, p.r, -np.pi / 2, -0.75 * np.pi),
        ]
        return shapely.Polygon([(0, 0), (p.h, 0), *leg, *((z, y) for y, z in leg[::-1]), (0, p.h)])
    # An IPN's flange slopes by 14 %, and has tf at a quarter of its width.
    slope, toe = (0.14, 0.6 * p.tw) if p.family == "IPN" else (0, 0)
    tilt = np.arctan(slope)

    def beside_flange(z, offset):
        return p.h / 2 - p.tf + slope * (z - p.b / 4) + offset / np.cos(tilt), z

    tip = arc(*beside_flange(p.b / 2 - toe, toe), toe, np.pi / 2, np.pi - tilt)
    half = [(p.h / 2, p.b / 2), *tip, *arc(*beside_flange(p.tw / 2 + p.r, -p.r), p.r, -tilt, -np.pi / 2)]
    half += [(-y, z) for y, z in half[::-1]]
    return shapely.Polygon(half + [(-y, -z) for y, z in half])


def computed(p):
    region, found = shapely.geometry.polygon.orient(outline(p)), np.zeros(3)
    yc, zc = region.centroid.coords[0]
    for ring in (region.exterior, *region.interiors):
        (y, z), (v, w) = (
            np.array(ring.coords)[part].T - [[yc], [zc]] for part in (slice(-1), slice(1, None))
        )
        squares = y * y + y * v + v * v, z * z + z * w + w * w, y * z + v * w + (y * w + v * z) / 2
        found += [((y * w - v * z) * square).sum() / 12 for square in squares]
    (Iz, Iy, Iyz), (_, z1, top, right) = found, region.bounds
    values = {"A": region.area, "Iz": Iz, "Iy": Iy, "Wz": Iz / (top - yc), "Wy": Iy / (right - zc)}
    values |= {"zc": zc - z1, "mass": 7850 * region.area}
    if p.form == "angle":
        return values | {"Iyz": Iyz}
    half = region & shapely.box(0, -9, 9, 9)
    return values | ({} if p.form == "tube" else {"S": half.area * half.centroid.x})


@pytest.mark.parametrize(
    ("family", "tolerance"),
    [
        ("IPN", 0.01),
        ("W", 0.02),
        ("W_metric", 0.023),
        ("L", 0.024),
        ("SHS", 0.006),
        ("RHS", 0.006),
        ("CHS", 0.006),
    ],
)
def test_every_row_agrees_with_its_dimensions(family, tolerance):
    rows = [ALL.profiles[code] for code in ALL.families[family]]
    gaps = {(p.name, key): getattr(p, key) / value - 1 for p in rows for key, value in computed(p).items()}
    assert {key: round(gap, 3) for key, gap in gaps.items() if abs(gap) > tolerance} == {}
    assert [ALL.find(p.name) for p in rows] == list(ALL.families[family])
    assert (np.diff([p.mass for p in rows]) >= 0).all()


@pytest.mark.parametrize("family", FURTHER_FAMILIES)
def test_a_torsion_constant_is_near_that_of_thin_walls(family):
    for p in (ALL.profiles[code] for code in ALL.families[family]):
        h, b, t = p.h - p.tf, p.b - p.tw, p.tw
        if p.form == "tube":
            assert approx(2 * p.Iz, rel=0.01) == p.J, p.name
        elif p.form == "box":
            # The formulas of EN 10210, on a mid-line with rounded corners.
            around, inside = 2 * (b + h) - 2.5 * t * (4 - np.pi), b * h - (1.25 * t) ** 2 * (4 - np.pi)
            J = t**3 * around / 3 + 4 * inside**2 * t / around
            assert (p.J, p.Wt) == approx((J, J / (t + 2 * inside / around)), rel=0.006), p.name
        else:
            strips = (p.h + b) * t**3 if p.form == "angle" else 2 * p.b * p.tf**3 + (h - p.tf) * t**3
            assert 0.85 < 3 * p.J / strips < 1.6, p.name


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        ("W12x26", ["W 12 x 26", "w12×26", "W12X26"]),
        ("W310x38.7", ["W310 x 38,7"]),
        ("IPN 200", ["INP 200", "I 200", "ipn200", "NPI-200"]),
        ("L 50x50x5", ["L50x5", "L 50×50×5", "L 50/50/5"]),
        ("SHS 80x80x4", ["SHS 80x4", "shs80x80x4.0"]),
        ("CHS 114.3x5", ["CHS 114,3 x 5,0"]),
    ],
)
def test_names_as_people_type_them(name, spellings):
    assert [ALL.profiles[ALL.find(text)].name for text in spellings] == [name] * len(spellings)


@pytest.mark.parametrize("text", ["L 60x50x5", "RHS 50x100x4", "W12x2.6", "W 12", "SHS 80x80", "RHS 100x4"])
def test_another_profile_is_never_taken_for_a_listed_one(text):
    assert ALL.find(text) is None


def test_a_file_that_takes_no_profile_keeps_its_texts():
    model = compile_problem('given size = "L 50x5"\nask same = size')
    assert model.texts[len(PROFILES) :] == ("L 50x5",)


def test_results_are_those_worked_from_the_tables():
    values = solve(
        'section L: rolled("L 80x80x8")\nsection box: rolled("RHS 200x150x10")\n'
        "let I2 = L.I2\nlet Iyz = L.Iyz\n"
        "let twisted = tau(cut(box, T = 1 kN*m))\nlet sheared = tau(cut(box, V = 1 kN))"
    )
    assert (values["I2"], values["Iyz"]) == approx((29.9e-8, -42.3e-8), rel=2e-3)
    assert values["twisted"] == approx(1e3 / 475e-6)
    assert values["sheared"] == approx(1e3 * 218e-6 / (3570e-8 * 0.02))
