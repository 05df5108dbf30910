"""Answers that must not change: with the units, the order of the lines, or the size of the batch."""

import random

import numpy as np
import pytest

from strengthlang.interpreter import Batch
from strengthlang.loading import bank_files, compile_problem, load_model
from strengthlang.variants.samples import valid_variants
from tests.interpreter.helpers import close, solve

FRAME = """
material steel: E = {E}, nu = 0.3
section bar: rectangle(b = b, h = 2 * b)
given L = {L}
given q = {q}
node A (0, 0, 0)
node B (0, L, 0)
node C (L, L, L / 2)
member A-B-C
support A: fixed
support C: pin, ky = q * 1000
load BC: qy = [-q, 0], qz = q / 3
ask b [mm] = smallest b where equivalent(hmh) <= steel.E / 1000
ask w [mm] = displacement()
ask R [kN] = reaction(C)
"""
METRIC = FRAME.format(E="200 GPa", L="2.54 m", q="10 kN/m")


def test_the_units_of_a_file_do_not_matter():
    pound = 4.4482216152605
    american = solve(
        FRAME.format(E=f"{200e9 * 0.0254**2 / pound!r} psi", L="100 in", q=f"{3048 / pound!r} lb/ft")
    )
    metric = solve(METRIC)

    assert [american[name] for name in "bwR"] == [close(metric[name]) for name in "bwR"]


@pytest.mark.parametrize("seed", range(3))
def test_the_order_of_the_lines_does_not_matter(seed):
    lines = METRIC.splitlines()
    random.Random(seed).shuffle(lines)
    shuffled, ordered = solve("\n".join(lines)), solve(METRIC)

    assert [shuffled[name] for name in "bwR"] == [close(ordered[name]) for name in "bwR"]


@pytest.mark.parametrize("name", bank_files())
def test_a_batch_gives_what_its_variants_give_one_at_a_time(name):
    model = load_model(f"bank:{name}")
    batch = next(valid_variants(model, "batch", 64)).batch

    for variant in (0, batch.size - 1):
        alone = batch.take(np.array([variant]))
        for question in model.questions:
            np.testing.assert_allclose(alone.value(question)[0], batch.value(question)[variant], rtol=1e-8)


def test_a_variant_that_fails_leaves_the_others_alone():
    model = compile_problem("""
        given a = 1 m
        node A (0)
        node B (2 m)
        member A-B
        support A: fixed
        load AB at a: Fy = 1 kN
        ask M [kN*m] = bending(A) * 1 m / (a - 1.5 m)
    """)
    outcome = Batch(model, {"a": np.array([1.0, 3.0, 1.5, 2.0])}).outcome_of("M")

    np.testing.assert_allclose(outcome.values, [-2000, np.nan, np.nan, 4000])
    assert "beyond the end" in outcome.why(1).message
    assert "divides by zero" in outcome.why(2).message
