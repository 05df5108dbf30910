"""The rule that nothing is silently assumed.

What a file leaves out (E, ν, a section) gets a stand-in. A result that read one is computed again with very
different stand-ins; if it moves, it depends on what is missing, and that is an error.
"""

import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from strengthlang.diagnostics import Diagnostic
from strengthlang.interpreter.scope import Fault, Scope
from strengthlang.language.syntax import Expression
from strengthlang.mechanics.arrays import Array, Mask, constant

TRIAL = "#trial"
# Above the error of the solver and of searches, far below any effect that a marked answer could show.
_SAME = 1e-7


@dataclass(frozen=True)
class _Trial:
    direction: int
    only: str | None = None


def stand_in(
    scope: Scope, key: str, typical: float, missing: Diagnostic, decades: float | None = None
) -> Array:
    """The same `key` gives the same value, so members that share an unknown section stay alike."""
    scope.run.unknowns.setdefault(key, missing)
    trial = scope.bound(TRIAL)
    if trial is None or trial.only not in (None, key):
        return constant(typical)
    if decades is None:
        # A stop that stays open in every trial would hide that it may close.
        has_stops = any(support.gaps for support in scope.model.structure.supports.values())
        decades = 10.0 if has_stops else 3.0
    swing = 0.4 + 0.6 * zlib.crc32(key.encode()) / 2**32
    return constant(typical * 10 ** (trial.direction * swing * decades))


def settled(scope: Scope, compute: Callable[[Scope], Array]) -> Array:
    """A value that no stand-in affects; NaN, with a fault, in the variants where one does.

    Arithmetic may cancel an unknown, so this is put off until a value is shown, compared or rounded.
    """
    scope = scope.without(TRIAL) if TRIAL in scope.bindings else scope
    with scope.tracing(own=(TRIAL,)) as trace:
        value = compute(scope)
        moves = _moves(scope, compute, value, None) if TRIAL in trace.reads else None
    if moves is not None and moves.any():
        scope.record(Fault(moves, partial(_culprit, scope, compute, value), lacks_data=True))
        value = np.where(moves, np.nan, value)
    scope.pass_on(trace)
    return value


def settled_number(scope: Scope, expression: Expression) -> Array:
    return settled(scope, lambda trial: trial.number(expression))


def _moves(scope: Scope, compute: Callable[[Scope], Array], value: Array, only: str | None) -> Mask:
    moves = np.zeros(1, np.bool_)
    for direction in (1, -1):
        with scope.tracing():
            other = compute(scope.bind_lasting(TRIAL, _Trial(direction, only)))
        moves = moves | ~np.isclose(other, value, rtol=_SAME, atol=0, equal_nan=True)
    return moves


@np.errstate(all="ignore")
def _culprit(scope: Scope, compute: Callable[[Scope], Array], value: Array, variant: int) -> Diagnostic:
    with scope.aside():
        suspects = dict(scope.run.unknowns)
        masks = {key: _moves(scope, compute, value, key) for key in suspects}
    guilty = [suspects[key] for key, mask in masks.items() if mask[variant if len(mask) > 1 else 0]]
    causes = list(dict.fromkeys(guilty or suspects.values()))[:4]
    messages = dict.fromkeys(cause.message for cause in causes)
    hints = dict.fromkeys(part for cause in causes if cause.hint for part in cause.hint.split("; "))
    return Diagnostic("; ".join(messages), causes[0].span, "; ".join(hints) or None)
