from collections import Counter

import pytest

import strengthlang
from strengthlang.loading import compile_problem
from strengthlang.variants.samples import Draw, combinations

GRID = "given a = 1 m vary 0.1 to 0.7 step 0.1\ngiven b = 2 vary [1, 2, 3, 2]\nask x [m] = a * b\n"
HUGE = "".join(f"given g{i} = 1 vary 1 to 1000 step 1\n" for i in range(4)) + "ask x = g0 + g1 + g2 + g3\n"


def drawn(text, count, seed="s"):
    chunks = Draw(compile_problem(text), count, seed)
    return [tuple(chunk.shown(i).values()) for chunk in chunks for i in range(chunk.size)]


def test_every_combination_comes_once_with_exact_decimals():
    lengths = (0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7)

    assert sorted(drawn(GRID, 21)) == [(a, b) for a in lengths for b in (1, 2, 3)]


def test_the_order_depends_on_the_seed_alone():
    assert drawn(HUGE, 300)[:5] == drawn(HUGE, 5) != drawn(HUGE, 5, "other")


def test_the_order_is_the_same_on_every_machine_and_in_every_release():
    assert drawn(GRID, 3, "winter") == [(0.1, 3.0), (0.6, 3.0), (0.4, 3.0)]


def test_each_value_is_drawn_about_as_often():
    counts = Counter(int(row[0] - 1) // 100 for row in drawn(HUGE, 5000))

    assert len(counts) == 10
    assert all(420 < count < 580 for count in counts.values())


def test_a_space_beyond_one_machine_word_is_drawn_from():
    text = "".join(f"given g{i} = 1 vary 1 to 1000 step 1\n" for i in range(9))
    rows = drawn(text, 200)

    assert len(set(rows)) == 200
    assert all(len(set(column)) > 150 for column in zip(*rows, strict=True))


def test_givens_vary_together():
    text = """
        given grade = "S235"  vary ["S235", "S275", "S355"]
        given fy = 235 MPa    vary [235, 275, 0.355 GPa] with grade
        ask s [MPa] = fy
    """

    assert sorted(drawn(text, 3)) == [("S235", 235), ("S275", 275), ("S355", 355)]
    assert strengthlang.loads(text).solve(grade="S355")["s"].magnitude == 355


def test_require_rules_variants_out_and_the_error_says_how_many_exist():
    text = GRID + "require x > 1.5 m"

    assert sorted(drawn(text, 2)) == [(0.6, 3), (0.7, 3)]
    with pytest.raises(strengthlang.InputError, match="3 variants were asked for, but only 2 exist"):
        drawn(text, 3)


def test_a_variant_that_cannot_be_solved_is_never_drawn():
    with pytest.raises(strengthlang.InputError, match=r"only 14 exist \(and 7 that cannot be solved\)"):
        drawn(GRID + "ask y = 1 / (b - 2)", 15)


@pytest.mark.parametrize("text", [GRID, HUGE])
def test_a_require_that_nothing_satisfies_is_pointed_at(text):
    with pytest.raises(strengthlang.ProblemError, match="no variant passes") as raised:
        drawn(text + "require x > 0\nrequire x < 0", 1)

    assert raised.value.diagnostics[0].span.text == "x < 0"


def test_chunks_do_not_change_the_order():
    model = compile_problem(HUGE)
    small, large = (next(combinations(model, "s", size)).givens["g2"] for size in (50, 5000))

    assert list(small) == list(large[: len(small)])
