import random

import pytest

from strengthlang.algebra import ONE, Quantity, apply, authored, coefficients, root, simplified
from strengthlang.algebra.elimination import eliminated
from strengthlang.algebra.latex import Writer, as_symbol
from strengthlang.units import parse_unit

a, b, c = (
    Quantity(value, parse_unit("m"), authored(name)) for name, value in (("a", 3.0), ("b", 2.0), ("c", 7.0))
)


def text(term):
    writer = Writer(lambda quantity: as_symbol(quantity.meaning.name), lambda number: f"{number:g}", ",")
    return writer.latex(term).replace(r"\left", "").replace(r"\right", "").replace(r"\,", " ")


@pytest.mark.parametrize(
    ("term", "expected"),
    [
        (a * (a / 2) / a, r"\frac{a}{2}"),
        ((a**2 - b**2) / (a - b), "a + b"),
        ((a + b) * (a + b) - 2 * a * b, "a^{2} + b^{2}"),
        ((a + b) ** 3 / 3 - (a + b) ** 3 / 4, r"\frac{(a + b)^{3}}{12}"),
        (c * b - c * a, "-c (a - b)"),
        (1 / (1 / a + 1 / b), r"\frac{a b}{a + b}"),
        (root(a**2 / 3) ** 3, r"\frac{\sqrt{3} a^{3}}{9}"),
        (a - a, "0"),
    ],
)
def test_formulas_are_multiplied_out_cancelled_and_factorised(term, expected):
    assert text(simplified(term)) == expected


def random_term(choice, depth):
    if not depth:
        return choice.choice([a, b, c, ONE * choice.randint(1, 5), ONE * 0.3])
    first, second = (random_term(choice, depth - 1) for _ in range(2))
    return choice.choice(
        [
            first + second,
            first - second,
            first * second,
            first / (second**2 + 1),
            root(first**2 + b),
            apply("sin", first),
        ]
    )


@pytest.mark.parametrize("seed", range(60))
def test_the_value_never_changes(seed):
    term = random_term(random.Random(seed), 3)
    assert simplified(term).value == pytest.approx(term.value, rel=1e-9, abs=1e-9)


def test_a_polynomial_is_taken_apart_by_powers():
    assert list(map(text, coefficients((c - a) ** 2 / b, c))) == [
        r"\frac{a^{2}}{b}",
        r"-\frac{2 a}{b}",
        r"\frac{1}{b}",
    ]


def test_equations_are_solved_in_symbols_and_one_to_spare_is_ignored():
    rows = [({"x": ONE, "y": ONE}, -c), ({"x": a, "y": -b}, 0 * ONE), ({"x": 2 * ONE, "y": 2 * ONE}, -2 * c)]
    assert text(eliminated(rows, simplified)["x"]) == r"\frac{b c}{a + b}"
