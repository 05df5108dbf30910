import pytest

from strengthlang.notation.symbols import quantity_latex, quantity_text, symbol
from strengthlang.wording import load_wording


@pytest.mark.parametrize(
    ("name", "language", "text"),
    [
        ("sigma_allow", "hr", "σ_dop"),
        ("sigma_allow", "sr", "σ_doz"),
        ("sigma_allow", "hu", "σ_meg"),
        ("sigma_allow", "cs", "σ_D"),
        ("σ_dop", "en", "σ_dop"),
        ("l3", "en", "l_3"),
        ("sigma1", "en", "σ_1"),
        ("Iz", "en", "I_z"),
        ("Ft1", "en", "F_t1"),
        ("nu", "en", "ν"),
        ("d_von_mises", "hr", "d_HMH"),
        ("M_A_max", "en", "M_A,max"),
        ("dT", "en", "ΔT"),
        ("holds", "en", "holds"),
        ("my_long_name", "en", "my long name"),
        ("safety_factor", "en", "safety factor"),
        ("fy_steel", "en", "f_y,steel"),
        ("my_max", "en", "m_y,max"),
        ("area_AB", "en", "area_AB"),
    ],
)
def test_names_as_symbols(name, language, text):
    assert symbol(name, load_wording(language)).text == text


def test_words_are_upright_and_letters_italic():
    english = load_wording("en")
    assert [symbol(name, english).latex for name in ("d_min", "M_A", "size")] == [
        r"d_{\text{min}}",
        "M_{A}",
        r"\text{size}",
    ]


def test_quantities_take_the_decimal_mark():
    croatian = load_wording("hr")
    assert quantity_text(-9.6, "kN*m", croatian) == "−9,6\u00a0kN·m"
    assert quantity_text(0.25, "deg", croatian) == "0,25°"
    assert quantity_latex(1.17e-5, "N/mm2", croatian) == r"1{,}17 \cdot 10^{-5}\,\text{N/mm}^{2}"
