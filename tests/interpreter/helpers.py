import pytest

from strengthlang.interpreter import Batch
from strengthlang.interpreter.checks import errors_of, everything_asked
from strengthlang.loading import compile_problem

CANTILEVER = """
node A (0)
node B (2 m)
member A-B
support A: fixed
"""


def solve(text):
    """The SI value of every plain name, by name."""
    batch = Batch(compile_problem(text))
    errors = errors_of(batch, everything_asked(batch.model))
    assert not errors, errors[0]

    class Values:
        def __getitem__(self, name):
            outcome = batch.outcome_of(name)
            assert not outcome.faults, outcome.why(0)
            return float(outcome.values[0])

    return Values()


def value_of(expression, context=""):
    return solve(f"{context}\nlet result = {expression}")["result"]


def close(expected, rel=1e-9):
    return pytest.approx(expected, rel=rel, abs=0)
