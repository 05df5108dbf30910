"""Each kind of answer in data/typed_answers.toml, on other members of its kind."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from graders.reading import Unclear, fits, is_blank, read_quantity, read_yes_no
from strengthlang.units import parse_unit
from strengthlang.wording import load_wording


def read(typed, unit, decimal_mark="."):
    return read_quantity(typed, parse_unit(unit), decimal_mark)


@pytest.mark.parametrize(
    ("unit", "si", "answers"),
    [
        (
            "N",
            1234567.5,
            "1 234 567,5|1\u202f234\u00a0567.5|1’234’567.5|1.234.567,5|1,234,567.5|１２３４５６７.５",
        ),
        ("N", -0.002372, "−0,002372|– 0.002 372|—.002372|‐2,372·10⁻³|-2.372E-03|-2372 10^-6|‑23.72x10^(-4)"),
        ("N", 9600, "9,6.10^3|9.6*10**3|9,6 × 10^{3}|9.6 E+03|96000/10|9600.|9600. N|9,6 kN;|9,6х10³ Н"),
        ("N", 1000, "10^3|10³ N|1 kilonewton|1 k N|1 KN|1 кн|100 DAN|1 [kN]|1 (kN)"),
        (
            "kN*m",
            9600,
            "M_A=9,6|σ_eq ≈ 9.6|M(A) = 9.6|M [Nm] = 9600|M (Nm): 9600|=9.6|~9.6|cca 9,6|M = ≈ 9.6",
        ),
        ("kN*m", 9600, "9.6 knm|9.6 kN - m|9.6 KN X M|9.6 kN⋅m|9.6 kN×m|9,6 КНМ|9600 nm|0.0096 MNm|9.6 m·kN"),
        (
            "MPa",
            124e6,
            "124 МПа|124 Н/мм²|12,4 кН/см2|124 N mm^-2|124 N·mm⁻²|124 N.mm-2|124 N/(mm^2)|124 mpa",
        ),
        ("MPa", 124e6, "124 n/MM2|124 N / mm 2|124 N/mm**2|124 M Pa|124 МРа|1240 bar"),
        ("mm", 0.096, "Ø96|d ≥ 96|d >= 9,6 CM|96 MM|9,6 цм"),
        ("deg", 3.141592653589793, "180º|180 DEG|180 stupnjeva|180 fok|180 stupňů|180 степени|180 °"),
        ("rpm", 6.283185307179586, "60 1/min|60/min|60 /min|60 o/min|60 min⁻¹|60 ot/min|1 Hz"),
        ("kip*ft", 1355.8179483314, "1 k-ft|1 K-FT|1 ft-k|12 k·in|12 in-kips"),
        ("", 0.05, "5 %|0,05 [-]|1/20|50‰"),
    ],
)
def test_ways_to_write_one_value(unit, si, answers):
    quantities = {typed: read(typed, unit, ",") for typed in answers.split("|")}
    assert {typed: q.si for typed, q in quantities.items()} == pytest.approx(dict.fromkeys(quantities, si))
    assert all(fits(quantity.unit, parse_unit(unit)) for quantity in quantities.values())


@pytest.mark.parametrize(
    ("typed", "english", "croatian"),
    [
        ("1,500", (1500, 1.5), (1.5, 1500)),
        ("1.500", (1.5, 1500), (1.5, 1500)),
        ("-12,345e1", (-123450, -123.45), (-123.45, -123450)),
        ("0,581", (0.581, None), (0.581, None)),
        ("1234,567", (1234.567, None), (1234.567, None)),
        ("1,5000", (1.5, None), (1.5, None)),
        ("1 500,500", (1500.5, None), (1500.5, None)),
    ],
)
def test_a_lone_mark_is_read_by_the_language_and_the_other_reading_is_kept(typed, english, croatian):
    readings = [read(typed, "N", mark) for mark in ".,"]
    assert [(one.number, one.other_number) for one in readings] == [english, croatian]


@pytest.mark.parametrize(
    ("cause", "answers"),
    [
        ("two_values", "9.6 7.2|9,6; 7,2|9.6-7.2|9.6/7.2|±9.6|9.6 kN ili 7 kN|9, 6|96 10|9 3/5|95.58 ≈ 120"),
        ("unreadable", "1,234,56|--9.6|(9.6|9,|9²|2^10|9.6x103|1/0|٩|>9|<script>|__import__('os')|?"),
        ("date", "9.lip|09.06.2026|9-Jun|Jun-96|2026-06-09|9.VI|jún.09|6/9/2026|9. 6. 2026|9:06|9.јун"),
        ("unknown_unit", "9.6k|9.6 bananas|9.6e"),
        ("sense", "9.6 kN (tension)|down: 9.6"),
        ("words", "Druck: 9.6|9.6 kN bananas"),
        ("out_of_range", "1e400|1e-400|9·10^999999999"),
        ("spreadsheet_error", "#NAME?|#VALUE!|#NAZIV?|#DIV/0!|####|Err:509"),
        ("too_long", "9" * 5000),
    ],
)
def test_what_cannot_be_read_names_its_cause(cause, answers):
    for typed in answers.split("|"):
        with pytest.raises(Unclear) as raised:
            read(typed, "kN")
        assert (typed, raised.value.cause) == (typed, cause)


def test_an_angle_is_not_a_pure_number():
    assert not any(fits(read(typed, "").unit, parse_unit("")) for typed in ("4 rad", "4°"))
    assert not fits(read("4 %", "deg").unit, parse_unit("deg"))
    assert fits(read("4 1/m", "deg/m").unit, parse_unit("deg/m"))


def test_significant_figures():
    assert [read(typed, "N").digits for typed in ("9.60", "0,0096", "9600", "1 500.0", "9.6e3")] == [
        3,
        2,
        4,
        5,
        2,
    ]


def test_blanks_and_verdicts():
    assert all(map(is_blank, ("", " \t", "-", " — ", "−", "\u00a0\u200b")))
    english = load_wording("en")
    assert all(read_yes_no(typed, english) for typed in ("YES.", "Да", "Igen!", "ok = ano", "TOČNO", "áno"))
    assert not any(read_yes_no(typed, english) for typed in ("No", "не", "NEM", "FALSE", "nepravda"))
    for typed in ("0", "1", "yes and no", "yes?", "da/ne"):
        with pytest.raises(Unclear):
            read_yes_no(typed, english)


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.text("0019.,' -+e^*/x·³⁻()[]=MkNm%°\n\0", max_size=12))
def test_any_text_is_a_finite_number_or_unclear(typed):
    with contextlib.suppress(Unclear):
        assert abs(read(typed, "kN*m").si) < 1e300
