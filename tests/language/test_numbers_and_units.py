import math

import pytest

from strengthlang.quantities import quantity
from strengthlang.units import parse_unit, pretty_unit, unit_names
from tests.interpreter.helpers import close, solve, value_of

POUND, INCH = 0.45359237 * 9.80665, 0.0254


@pytest.mark.parametrize(
    ("typed", "si"),
    [
        *((f"9.6 {unit}", 9600) for unit in ("kN*m", "kNm", "kN·m", "kN.m")),
        *((f"5 {unit}", 5e6) for unit in ("N/mm^2", "N/mm2", "N/mm²", "MPa")),
        *((f"40 {unit}", 40) for unit in ("K", "°C", "degC")),
        ("2 kN/cm2", 2e7),
        ("3 daN", 30),
        ("1 kp", 9.80665),
        ("2 kNm2", 2000),
        ("90°", math.pi / 2),
        ("180 deg/m", math.pi),
        ("60 rpm", 2 * math.pi),
        ("1 Hz", 2 * math.pi),
        ("1 hp", 550 * POUND * 12 * INCH),
        ("25%", 0.25),
        ("9 degF", 5),
        ("5e-6 1/degF", 9e-6),
        ("12e-6 K⁻¹", 12e-6),
        ("1 ksi", 1000 * POUND / INCH**2),
        ("2 kip*ft", 2000 * POUND * 12 * INCH),
        ("10 kg * 9.81 m/s^2", 98.1),
        ("0,8 m", 0.8),
        ("0,125 m", 0.125),
        ("1234,567 mm", 1.234567),
        ("1,5e3 N", 1500),
        ("−5\u00a0kN", -5000),
        ("2 × 3 m · 4", 24),
        ("8*10^4 MPa", 8e10),
        ("-1,2·10^-5 1/K", -1.2e-5),
        ("2.1×10⁵ MPa", 2.1e11),
        ("1 N / 2*10^3 mm", 0.5),
        ("(3 m)^2 * 10^3 mm", 9),
        ("(2 m)²", 4),
        ("10 kN / 2 m", 5000),
        ("10 kN/m * 3 m", 30000),
        ("1 / (2 m)", 0.5),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2^-1", 0.5),
        ("0 + 2 m", 2),
        ("max(0,0,0) + max(1.5,2)", 2),
    ],
)
def test_a_quantity_means_what_an_engineer_means(typed, si):
    assert value_of(typed) == close(si, 1e-14)


@pytest.mark.parametrize("word", unit_names())
def test_the_api_has_each_unit_at_the_same_value(word):
    unit = parse_unit(word)

    assert quantity(1.0, unit).to_base_units().magnitude == close(unit.factor, 1e-14)


def test_units_are_printed_as_in_a_book():
    assert [pretty_unit(text) for text in ("kN*m", "N/mm^2", "cm4", "deg/m")] == [
        "kN·m",
        "N/mm²",
        "cm⁴",
        "°/m",
    ]


def test_the_four_namespaces_are_separate():
    values = solve("""
        node A (0)
        node B (2 m)
        member A-B
        support A: fixed
        load B: Fx = 3 kN, Mx = 5 N*m
        given B = 0.5 m
        let A = 100 mm^2
        ask torque [N*m] = torque(A)
        ask σ_dop [MPa] = axial(A) / A
        ask end [m] = position(axial(AB at B))
    """)

    assert (values["torque"], values["σ_dop"], values["end"]) == (close(5), close(30e6), close(2))


def test_a_statement_continues_inside_brackets_and_after_a_comma():
    values = solve("""
        material steel: E = 210 GPa,   # a comment may follow
                        nu = 0,3
        let G = max(
            steel.G,
            0)
    """)

    assert values["G"] == close(210e9 / 2.6)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("round_up(65 mm / 0.65, 1 mm)", 0.1),
        ("round_down(0.1 m + 0.2 m - 0.2 m, 5 mm)", 0.1),
        ("round_up(-12 mm, 5 mm)", -0.01),
        ("round_up(26 mm, [40 mm, 25 mm, 32 mm])", 0.032),
        ("round_down(26 mm, [40 mm, 25 mm, 32 mm])", 0.025),
        ("round_up(51 mm, R10)", 0.063),
        ("round_up(51 mm, R20)", 0.056),
        ("round_up(51 mm, R40)", 0.053),
        ("round_up(50 mm, R10)", 0.05),
        ("round_down(50 mm, R10)", 0.05),
        ("round_down(99 mm, R20)", 0.09),
        ("0.1 m + 0.2 m <= 0.3 m", 1),
        ("0.1 m + 0.2 m > 0.3 m", 0),
        ("0.1 + 0.2 - 0.3", 0),
        ("1 < 2 < 2", 0),
        ("not 1 > 2 and (2 > 3 or 1 != 2)", 1),
        ("if zero == 0 then 1 else 1 / zero", 1),
        ("zero > 0 and 1 / zero > 1", 0),
        ("cos(90 deg)", 0),
        ("atan2(1 m, -1 m)", 0.75 * math.pi),
        ("sin(pi / 6) + tan(45°) + ln(exp(2))", 3.5),
        ("sqrt(9 m^2) + cbrt(8 m^3) + (16 m^4)^(1/4)", 7),
    ],
)
def test_expressions(expression, expected):
    assert value_of(expression, "given zero = 0") == close(expected, 1e-14)
