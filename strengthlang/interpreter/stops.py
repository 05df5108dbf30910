"""The side of a stop whose gap is zero."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from strengthlang.diagnostics import ProblemError
from strengthlang.interpreter.scope import Run, Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Expression, Name, Number, Search, Unary, With, walk
from strengthlang.mechanics.arrays import Array, constant

_HAIR = 1e-6


def side_of_stop(scope: Scope, gap: Expression) -> float:
    """+1 or −1: the sign that the gap has at the nearest givens that open it, or else as it is written."""
    model = scope.model
    # A search or a `with` could solve the structure again, and so come back here.
    if not any(isinstance(part, Search | With) for part in model.reached(gap)):
        for inputs in _openings(model, gap):
            with suppress(ProblemError):
                width = Scope(Run(model, inputs, scope.run.evaluate, scope.run.look_up)).number(gap)[0]
                if abs(width) > 0:
                    return float(np.sign(width))
    return -1.0 if _minus_signs(gap) % 2 else 1.0


def _openings(model: Model, gap: Expression) -> Iterator[dict[str, Array]]:
    """The nominal values; then each given at the ends of its choices; then each zero made a hair."""
    names = dict.fromkeys(part.name for part in model.reached(gap) if isinstance(part, Name))
    definitions = [model.definitions[name] for name in names if name in model.definitions]
    yield {}
    for name, given in model.varied.items():
        if name in names and given.choices:
            ends = given.choices.take(np.array([given.choices.count - 1, 0]))
            yield from ({name: constant(given.unit.to_si(end))} for end in ends)
    yield {
        definition.name: constant(_HAIR)
        for definition in definitions
        if isinstance(definition.expression, Number) and not definition.expression.value
    }


def _minus_signs(gap: Expression) -> int:
    return sum(isinstance(part, Unary) for part in walk(gap))
