import shlex
from fractions import Fraction
from itertools import product

import pytest

import strengthlang
from strengthlang.loading import compile_problem, problem_path
from strengthlang.variants.audit import audit

BENT_BAR = problem_path("bank:bent_bar").read_text(encoding="utf-8")
TEN = "given a = 5 m vary 1 to 10 step 1\n"


def findings(text):
    return {one.kind: one for one in audit(compile_problem(text)).findings}


def settings(finding):
    return dict(option.split("=") for option in shlex.split(finding.example)[1::2])


def lengths(is_counted):
    a, c = ([Fraction(n, 20) for n in range(low, high + 1)] for low, high in ((10, 24), (8, 18)))
    return 29 * 3 * 4 * sum(is_counted(*pair) for pair in product(a, c))


def test_every_variant_of_the_bent_bar_is_solved():
    found = audit(compile_problem(BENT_BAR))

    assert found.combinations == found.examined == 57_420
    assert found.valid == lengths(lambda a, c: Fraction(3, 5) * a <= c <= Fraction(6, 5) * a)
    assert found.ranges["M"] == pytest.approx((6e3 * 0.5, 20e3 * 1.2))
    assert found.frequencies["strong"] == {1.0: found.valid}
    assert {one.severity for one in found.findings} == {"note"}


def test_without_its_second_require_the_critical_section_moves():
    found = findings(BENT_BAR.replace("require c <= 1.2 * a", ""))["critical_section_moves"]
    example = {name: float(value.split()[0]) for name, value in settings(found).items()}

    # By Rankine, (a + √(a² + c²)) / 2 at A falls below c in BC at c = 4a/3; BC's axial force makes it sooner.
    assert lengths(lambda a, c: 3 * c > 4 * a) < found.count < lengths(lambda a, c: 5 * c > 6 * a)
    assert found.severity == "warning"
    assert "usually at A" in found.message
    assert example["c"] > 1.2 * example["a"]


def test_an_unsolvable_variant_is_an_error_that_its_example_reproduces():
    text = TEN + "ask x [m^2] = sqrt((a - 3.5 m) * 1 m^3)"
    found = findings(text)["unsolvable"]

    assert (found.severity, found.count) == ("error", 3)
    with pytest.raises(strengthlang.ProblemError, match="negative number"):
        strengthlang.loads(text).solve(**settings(found))


@pytest.mark.parametrize(
    ("mistake", "count", "severity"), [("a^2 / 2 m", 1, "note"), ("max(a, 8 m)", 3, "warning")]
)
def test_a_mistake_inside_the_tolerance_is_unfair(mistake, count, severity):
    found = findings(TEN + f'ask x [m] = a\n  mistake {mistake} "No."')["unfair"]

    assert (found.count, found.severity) == (count, severity)


@pytest.mark.parametrize("question", ["ask y [m] = round_up(x, 5 m)", "ask y = x <= 5 m"])
def test_an_answer_that_rounding_tips_over_is_unfair(question):
    found = findings(TEN + "require a < 10 m\nask x [m] = a * 1.00001\n" + question)["unfair"]

    assert (found.count, settings(found)) == (1, {"a": "5 m"})


def test_answers_that_do_not_vary_invite_copying():
    assert findings(TEN + "ask x [m] = 1 km + a / 2")["answers_do_not_vary"].count == 10
    assert not findings(TEN + "ask x [m] = 1 km + 2 * a")


@pytest.mark.parametrize("words", ["{x}", "{twice}", "10,0 m"])
def test_a_text_that_prints_an_answer(words):
    text = TEN + f'text "It is {words} long."\nlet twice = 2 * a\nask x [m] = a + a'

    assert words in findings(text)["text_prints_answer"].message


def test_a_text_may_print_the_givens():
    assert not findings(TEN + 'text "It is {a} long; round to 2 m."\nask x [m] = round_up(a, 2 m)')


def test_a_huge_space_is_sampled():
    text = (
        "".join(f"given g{i} = 1 vary 1 to 1000 step 1\n" for i in range(4)) + "require g0 > 500\nask x = g1"
    )
    found = audit(compile_problem(text))

    assert (found.combinations, found.examined) == (10**12, 100_000)
    assert found.valid == pytest.approx(50_000, rel=0.02)


@pytest.mark.parametrize(
    ("question", "message"),
    [
        ("ok = a <= 8 m", "`ok` can be guessed: it is yes in 8 of 10 variants"),
        ("ok = a <= 1 m", "`ok` can be guessed: it is no in 9 of 10 variants"),
        ("size [m] = round_up(a, 9 m)", "`size` can be guessed: it is 9 m in 9 of 10 variants"),
        ("ok = a <= 7 m", None),
    ],
)
def test_an_answer_that_most_variants_share_can_be_guessed(question, message):
    found = findings(f"{TEN}ask {question}").get("guessable")
    assert (found and found.message) == message


def test_a_guessable_answer_is_a_warning_only_where_it_holds_half_of_the_points():
    text = f"{TEN}ask ok = a <= 20 m\nask b [m] = 2 * a\n"
    assert findings(text)["guessable"].severity == "warning"
    assert findings(text + "  points 2")["guessable"].severity == "note"
