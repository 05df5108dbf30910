"""The results of `check` and `expect` lines."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from strengthlang.diagnostics import Diagnostic, ProblemError, Span
from strengthlang.interpreter import conditions
from strengthlang.interpreter.batch import Batch
from strengthlang.language.model import Definition, Expectation, Model
from strengthlang.language.syntax import Expression, Name, With
from strengthlang.mechanics.arrays import NOISE, Array
from strengthlang.numbers import format_number


def utilisation(batch: Batch, check: Definition) -> Array:
    return batch.compute(lambda scope: conditions.utilisation(scope, check.expression)).values


def everything_asked(model: Model) -> list[Expression]:
    """The givens, the questions that have a key, and the checks."""
    questions = (question for question in model.questions.values() if not question.manual)
    return [Name(value.span, value.name) for value in (*model.givens.values(), *questions, *model.checks)]


def errors_of(batch: Batch, expressions: Iterable[Expression]) -> list[Diagnostic]:
    """Why the first variant has no value for these, or is impossible. One cause is told once."""
    found: list[Diagnostic] = []
    for expression in (*expressions, None):
        try:
            if expression is None:
                found += batch.soundness().causes(0)
            elif np.isnan((outcome := batch.outcome(expression)).values[0]):
                found.append(outcome.why(0))
        except ProblemError as error:
            found += error.diagnostics
    distinct: dict[tuple[str, Span | None], Diagnostic] = {}
    for one in found:
        subject, _, cause = one.message.rpartition("cannot be found: ")
        distinct.setdefault((cause, None if subject else one.span), one)
    return list(distinct.values())


@dataclass(frozen=True)
class ExpectResult:
    expectation: Expectation
    failure: Diagnostic | None


def run_expectations(nominal: Batch) -> list[ExpectResult]:
    return [ExpectResult(line, _failure(nominal, line)) for line in nominal.model.expectations]


def expectations_on(nominal: Batch, part: Expression) -> list[ExpectResult]:
    """Those that rest on a part of the file."""
    reached = nominal.model.reached
    return [result for result in run_expectations(nominal) if part in reached(result.expectation.expression)]


def _in_expected_shape(model: Model, expected: Expression) -> Batch:
    """The nominal givens, in the shape that a `with` round the whole of an expectation gives."""
    nominal, bindings = Batch(model), expected.bindings if isinstance(expected, With) else ()
    shaped = Batch(model, {str(item.name): nominal.evaluate(item.value) for item in bindings}, 1)
    return Batch(shaped.model)


def _failure(nominal: Batch, expectation: Expectation) -> Diagnostic | None:
    if nominal.model.shapes:
        nominal = _in_expected_shape(nominal.model.whole, expectation.expression)
    if errors := errors_of(nominal, [expectation.expression]):
        return errors[0]
    value = float(nominal.evaluate(expectation.expression)[0])
    if abs(value - expectation.expected) <= expectation.allowed + NOISE * abs(expectation.expected):
        return None
    shown = nominal.model.show_as(expectation.type, expectation.unit, value)
    if isinstance(shown, float):
        shown = f"{format_number(shown, 7, powers=False)} {expectation.unit.text}".strip()
    found = ("yes" if shown else "no") if isinstance(shown, bool) else shown
    is_opposite = value != 0 and abs(value + expectation.expected) <= expectation.allowed
    hint = "only the sign differs; `abs(…)` gives the magnitude" if is_opposite else None
    return Diagnostic(
        f"this `expect` fails: `{expectation.expression.span.text}` is {found}", expectation.span, hint
    )
