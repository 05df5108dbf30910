import numpy as np
import pytest
from pytest import approx

from strengthlang.mechanics.sections import PROPERTIES, SHAPES, Circle, MissingProperty
from strengthlang.mechanics.sections.outline import signed_area
from tests.sections.helpers import BOX_GIRDER, SAMPLES, ZED, array, build, forces, normal, sample, stress


def known(section):
    """Every property that the section has."""
    values = {}
    for name in PROPERTIES:
        try:
            values[name] = section.get(name)
        except MissingProperty:
            assert name in {"d", "bore", "t", "tf", "tw", "ys", "zs"}
    return values


@pytest.mark.parametrize(
    ("shape", "sizes", "expected"),
    [
        # Published with the worked examples in the problem bank.
        ("tube", {"d": 60, "bore": 39}, {"A": 1632.8, "Wy": 17420}),
        ("tube", {"d": 50, "t": 7.5}, {"Iz": 233134, "bore": 35}),
        ("tube", {"d": 30, "bore": 20}, {"Iz": 31907, "J": 63814, "t": 5}),
        ("i_section", {"b": 30, "h": 30, "tf": 5, "tw": 5}, {"Iz": 50833}),
        ("tee", {"b": 50, "h": 60, "tf": 10, "tw": 10}, {"Iz": 333333, "top": 20, "yc": 40, "Wz": 8333.3}),
        ("plates", {"plates": ZED}, {"Iz": 693.33, "Iy": 173.33, "Iyz": 240, "I1": 787.17, "I2": 79.498}),
        ("z_section", {"b": 6, "h": 12, "tf": 2, "tw": 2}, {"Iz": 693.33, "Iy": 173.33, "Iyz": 240}),
        # Closed forms.
        # Iz = [bh³ − (b − tw)(h − 2tf)³]/12, Iyz = b·tf(b − tw)(h − tf)/2
        ("z_section", {"b": 50, "h": 100, "tf": 8, "tw": 6}, {"Iz": 1993419, "Iyz": 809600, "left": 47}),
        ("circle", {"d": 2}, {"A": np.pi, "Iy": np.pi / 4, "Wt": np.pi / 2, "Ip": np.pi / 2, "i_min": 0.5}),
        ("rectangle", {"b": 2, "h": 6}, {"Iz": 36, "Iy": 4, "Wz": 12, "Wy": 4, "iz": 3**0.5, "I2": 4}),
        ("box", {"b": 44, "h": 84, "t": 4}, {"A": 960, "J": 4 * 3200**2 * 4 / 240, "Wt": 2 * 3200 * 4}),
        ("box", {"b": 42, "h": 84, "tf": 4, "tw": 2}, {"J": 4 * 3200**2 / 100, "Wt": 2 * 3200 * 2}),
        ("i_section", {"b": 90, "h": 200, "tf": 10, "tw": 5}, {"J": 67500, "Wt": 6750}),
        ("channel", {"b": 40, "h": 100, "tf": 10, "tw": 10}, {"left": 12.5, "right": 27.5, "Iyz": 0}),
        ("angle", {"b": 100, "h": 100, "t": 10}, {"bottom": 28.684, "Iyz": -1065789, "J": 190e3 / 3}),
        ("angle", {"b": 100, "h": 100, "t": 10}, {"principal_angle": -np.pi / 4, "I2": 734254}),
        ("plates", {"plates": [(7, 5, 1, 3)]}, {"yc": 4, "zc": 4, "h": 6, "b": 2}),
        ("plates", {"plates": BOX_GIRDER}, {"J": 4 * (75 * 91) ** 2 / (75 / 10 + 75 / 8 + 2 * 91 / 5)}),
    ],
)
def test_known_properties(shape, sizes, expected):
    section = build(shape, **sizes)
    assert {name: section.get(name).item() for name in expected} == approx(expected, rel=3e-5)


@pytest.mark.parametrize(
    ("ratio", "for_stress", "for_twist"),
    [(1, 0.208, 0.141), (1.5, 0.231, 0.196), (2, 0.246, 0.229), (3, 0.267, 0.263), (10, 0.312, 0.312)],
)
def test_the_textbook_coefficients_of_a_twisted_rectangle(ratio, for_stress, for_twist):
    for section in (build("rectangle", b=1, h=ratio), build("rectangle", b=ratio, h=1)):
        assert section.get("Wt") / ratio == approx(for_stress, abs=5e-4)
        assert section.get("J") / ratio == approx(for_twist, abs=5e-4)


@pytest.mark.parametrize("name", SAMPLES)
def test_each_property_scales_with_its_declared_power_of_length(name):
    shape, sizes = SAMPLES[name]
    small = known(build(shape, **{key: np.array(size) / 1000 for key, size in sizes.items()}))
    for key, value in known(sample(name)).items():
        assert small[key] * 1000 ** PROPERTIES[key][0] == approx(value, rel=1e-12, abs=1e-12), key


@pytest.mark.parametrize("name", SAMPLES)
def test_a_shape_that_can_be_skew_says_so(name):
    section = sample(name)
    assert SHAPES[section.shape].skew or not section.get("Iyz").any()


def test_first_moment_and_width_of_a_tee():
    tee = build("tee", b=50, h=60, tf=10, tw=10)
    assert tee.first_moment(array([30, 20, 10, 0, -40, -50])).tolist() == [0, 0, 7500, 8000, 0, 0]
    assert tee.width(array([30, 20, 10, -40, -41])).tolist() == [0, 50, 10, 10, 0]
    assert tee.width(array(10), array([1, -1])).tolist() == [50, 10]
    assert np.isnan(tee.width(array(np.nan))) and np.isnan(tee.first_moment(array(np.nan)))


def test_first_moment_and_width_of_a_tube():
    tube = build("tube", d=10, bore=8)
    assert tube.first_moment(array([0, 4, -4, 6])) == approx([2 / 3 * (125 - 64), 18, 18, 0])
    assert tube.width(array([0, 4, 5])) == approx([2, 6, 0])


@pytest.mark.parametrize(
    ("name", "y", "side", "z"),
    [
        ("tube", 0, 0, 22.5),
        ("tube", 25, 0, 0),
        ("box", 0, 0, 26),
        ("box", 44, 0, 26),
        ("box", 44, 1, 0),
        ("i_section", 80, 1, 0),
        ("channel", 0, 0, 6 - (960 * 30 + 744 * 3) / 1704),
    ],
)
def test_z_left_out_is_the_nearest_material_and_positive_on_a_tie(name, y, side, z):
    assert sample(name).locate(array(y), None, array(side)) == (approx(z), True)


@pytest.mark.parametrize(
    ("name", "y", "z", "side"),
    [
        ("circle", 15, 15, 0),
        ("tube", 0, 0, 0),
        ("tall rectangle", 35.001, None, 0),
        ("box", 0, 0, 0),
        ("i_section", 80.001, None, 0),
        ("i_section", 0, 2.501, 0),
        ("i_section", 72, 40, -1),
    ],
)
def test_a_point_outside_the_material_has_no_stress(name, y, z, side):
    section = sample(name)
    assert not section.locate(array(y), z if z is None else array(z), array(side))[1]
    assert np.isnan(stress(section, y, z, side, N=1).components).all()


def test_a_position_that_misses_an_edge_by_rounding_is_on_it():
    beam = build("i_section", b=0.3, h=0.8, tf=0.1, tw=0.02)
    assert beam.width(array([0.1 + 0.2, 0.4 + 1e-16, -0.4 - 1e-16])) == approx([0.02, 0.3, 0.3])
    assert build("circle", d=0.6).locate(array(0.1 + 0.2))[1]
    assert build("rectangle", b=1, h=0.6).locate(array(0.1 + 0.2))[1]


@pytest.mark.parametrize(
    ("shape", "sizes", "message"),
    [
        ("circle", {"d": [1, 0]}, "`d` must be greater than zero"),
        ("tube", {"d": 2, "bore": [0, 2]}, "`bore` must be smaller"),
        ("tube", {"d": 2, "bore": [1, -1]}, "`bore` must not be negative"),
        ("tube", {"d": 2, "t": [1, 1.1]}, "thicker than half"),
        ("rectangle", {"b": 1, "h": [1, -1]}, "`h` must be greater"),
        ("box", {"b": 4, "h": 9, "t": [1, 2]}, "walls `t` take up the whole width"),
        ("box", {"b": 4, "h": 9, "t": [1, 1e-12]}, "vanishingly thin"),
        ("i_section", {"b": 4, "h": [9, 2], "tf": 1, "tw": 1}, "whole height"),
        ("i_section", {"b": 4, "h": [9, -9], "tf": 1, "tw": 1}, "`h` must be greater"),
        ("channel", {"b": 4, "h": 9, "tf": 1, "tw": [1, 5]}, "wider than the flange"),
        ("tee", {"b": 4, "h": 9, "tf": [1, 9], "tw": 1}, "whole height"),
        ("angle", {"b": 4, "h": 9, "t": [1, 4]}, "smaller than both legs"),
        ("plates", {"plates": [(0, 0, 1, 4), (1, 0, [2, 1], 1)]}, "plate 2 has no area"),
        ("plates", {"plates": [(0, 0, 1, 4), ([1, 0.5], 0, 5, 1)]}, "plates 1 and 2 overlap"),
        ("plates", {"plates": [(0, 0, 1, 4), ([1, 1.5], 0, 5, 1)]}, "plate 2 is not joined"),
        ("plates", {"plates": [(0, 0, 1, 4), (1, [3, 4], 5, 5)]}, "plate 2 is not joined"),
        ("rolled", {"profile": [0, 999]}, "no such profile"),
    ],
)
@pytest.mark.filterwarnings("error")
def test_an_impossible_variant_is_named_and_has_no_values(shape, sizes, message):
    section = build(shape, **sizes)
    [(mask, said)] = section.impossible
    assert mask.tolist() == [False, True] and message in said
    assert_second_is_void(section)


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("value", [np.nan, np.inf])
@pytest.mark.filterwarnings("error")
def test_a_size_without_a_value_gives_none(name, value):
    shape, sizes = SAMPLES[name]
    key, size = next(iter(sizes.items()))
    if shape == "plates":
        (y1, *rest), *others = size
        section = build(shape, plates=[([y1, value], *rest), *others])
    else:
        section = build(shape, **{**sizes, key: [size, value]})
    assert np.isinf(value) or not section.impossible
    assert_second_is_void(section)


def assert_second_is_void(section):
    results = [*known(section).values(), section.first_moment(array(0)), section.width(array(0))]
    for loads in (forces(), forces(N=1, Vy=1, Vz=1, T=1, My=1, Mz=1)):
        point = section.worst(loads, normal)
        results += [section.largest(loads, normal), point.value, point.y, *point.state.components]
    assert all(np.isnan(result).tolist() == [False, True] for result in results)
    assert section.outline(0) and not section.outline(1)


def test_plates_hang_together_through_others_in_any_order():
    chain = [(0, 0, 1, 1), (3, 0, 4, 1), (2, 0, 3, 1), (0.1 * 3 / 0.3, 0, 2, 1)]
    assert not build("plates", plates=chain).impossible


@pytest.mark.parametrize(
    "plates",
    [
        [(0, 0, 1, 4), (1, 0, 5, 1), (1, 1, 2, 3)],
        [(0, 0, 1, 4), (1, 1, 2, 4), (0, 4, 1, 8), (1, 4, 2, 9)],
    ],
)
def test_plates_that_meet_at_one_point_enclose_nothing(plates):
    expected = sum(max(y2 - y1, z2 - z1) / 3 for y1, z1, y2, z2 in plates)
    assert build("plates", plates=plates).get("J") == approx(expected)


def test_two_cells_have_no_torsion_constant_rather_than_that_of_open_walls():
    section = build("plates", plates=[*BOX_GIRDER, (8, -2, 90, 2)])
    assert section.largest(forces(Mz=1, Vy=1, T=[0, np.nan]), normal)[0] > 0
    with pytest.raises(MissingProperty, match="J"):
        section.largest(forces(T=1), normal)


def test_a_slit_opens_a_box_in_that_variant_alone():
    section = build("plates", plates=[(0, 0, 1, 11), (10, 0, 11, 11), (1, 0, 10, 1), (1, 10, [10, 9], 11)])
    assert section.get("J") == approx([1000, 39 / 3])
    assert section.largest(forces(T=1), lambda state: state.shear) == approx([1 / 200, 3 / 39])


@pytest.mark.parametrize(("name", "corners"), [("box", [4, 4]), ("tee", [8]), ("zed", [8]), ("angle", [6])])
def test_an_outline_has_no_seams_and_the_area_of_its_section(name, corners):
    section = sample(name)
    outline = section.outline()
    assert [len(polygon.points) for polygon in outline] == corners
    assert [polygon.hole for polygon in outline] == [False, True][: len(corners)]
    assert sum(signed_area(polygon.points) for polygon in outline) == approx(section.get("A").item())


def test_round_outlines():
    assert build("tube", d=4, bore=[0, 2]).outline(1) == (Circle(2), Circle(1, hole=True))
    assert build("tube", d=4, bore=[0, 2]).outline(0) == (Circle(2),)


@pytest.mark.parametrize(
    ("shape", "names", "message"),
    [
        ("tube", "d t", None),
        ("tube", "d bore t", "`tube` takes either `bore` or `t`, not both"),
        ("tube", "d", "`tube` needs either `bore` or `t`"),
        ("box", "b h tf tw", None),
        ("box", "b h tf", "`box` needs either `t` or `tf` with `tw`"),
        ("box", "b h t tw", "`box` takes either `t` or `tf` with `tw`, not both"),
        ("tee", "b tw", "`tee` needs `h` and `tf`"),
        ("rectangle", "b d", "`rectangle` has no `d`; it takes `b` and `h`"),
        ("properties", "Wt", None),
        (
            "properties",
            "",
            "`properties` needs at least one of `A`, `Iy`, `Iz`, `J`, `Wy`, `Wz`, `Wt`, "
            "`EA`, `EI`, `EIy`, `EIz` and `GJ`",
        ),
    ],
)
def test_bad_combinations_of_arguments_are_worded(shape, names, message):
    assert SHAPES[shape].check_arguments(set(names.split())) == message
