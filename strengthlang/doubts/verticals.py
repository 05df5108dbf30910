"""A section that turns about its member in the variants where that member stands upright."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from strengthlang.diagnostics import ProblemError
from strengthlang.doubts.alternatives import answers_differ, with_members
from strengthlang.doubts.occurrences import occurrences
from strengthlang.doubts.suspicion import NOBODY, Suspicion
from strengthlang.interpreter.batch import Batch
from strengthlang.interpreter.frames import span_of
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.uses import scope_within
from strengthlang.language.model import Model
from strengthlang.language.structure import Member
from strengthlang.language.syntax import (
    Binary,
    Comparison,
    Conditional,
    Constant,
    Expression,
    Name,
    With,
    walk,
)
from strengthlang.mechanics.arrays import NOISE, Array, Mask

_LEAST_TURN = math.radians(1)


def turned_at_vertical(model: Model) -> Iterator[Suspicion]:
    """A leaning member has its y in the vertical plane through it, but an upright one has its z along z."""
    members = [member for member in model.structure.members.values() if _may_turn(model, member)]
    leanings = _extremes(model) if members else None
    for member in members:
        assert leanings is not None
        try:
            turn = leanings.inspect(partial(_turn_at_vertical, member))
        except ProblemError:
            continue
        if abs(turn) > _LEAST_TURN:
            degrees = f"{math.degrees(turn):.4g}"
            message = (
                f"where `{member.name}` is exactly vertical, its section and its axes are turned by "
                f"{degrees.lstrip('-')}° against the other variants, and an answer jumps"
            )
            hint = (
                "leave the vertical out of the `vary` range, or turn the section back there: "
                f"`roll = if … then {degrees} deg else 0 deg`"
            )
            yield Suspicion(message, member.span, hint, partial(_jumps, member, turn))


def _may_turn(model: Model, member: Member) -> bool:
    """Whether its direction can change, and no `if` in its `roll` already sees to that."""
    if member.kind != "member" or member.arc:
        return False
    if member.roll and any(isinstance(part, Conditional) for part in model.reached(member.roll)):
        return False
    ends = (model.structure.nodes[node].coordinates for node in (member.start, member.end))
    return any(isinstance(part, Name) for end in ends for x in end for part in walk(x))


def _extremes(model: Model) -> Batch:
    """The nominal problem, and then each varied given at the first, middle and last of its values."""
    nominal = Batch(model)
    leaders = [name for name, given in model.varied.items() if given.leader is None]
    inputs = {name: np.repeat(nominal.value(name), 1 + 3 * len(leaders)) for name in model.varied}
    for name, given in model.varied.items():
        assert given.choices is not None
        start, last = 1 + 3 * leaders.index(given.leader or name), given.choices.count - 1
        inputs[name][start : start + 3] = (
            given.choices.take(np.array([0, last // 2, last])) * given.unit.factor
        )
    return Batch(model, inputs)


def _turn_at_vertical(member: Member, scope: Scope) -> float:
    """The least roll that gives the upright member the axes that it has when it leans only a little."""
    x, y, z = np.broadcast_arrays(*span_of(scope, member))
    leans = ~_is_vertical([x, y, z]) & np.isfinite(x + y + z)
    turns = np.arctan2(-z * (np.sign(y.sum()) or 1.0), x)[leans]
    return float(turns[np.abs(turns).argmin()]) if len(turns) else 0.0


def _is_vertical(span: list[Array]) -> Mask:
    x, y, z = span
    return np.hypot(x, z) <= NOISE * np.abs(y)


def _jumps(member: Member, turn: float, scope: Scope) -> Mask:
    model = scope.model
    withs = {found.binders for found in occurrences(model) if all(isinstance(b, With) for b in found.binders)}
    if not any(_is_vertical(span_of(scope_within(scope, binders), member)).any() for binders in withs):
        return NOBODY
    return answers_differ(with_members(model, [replace(member, roll=_roll_back(model, member, turn))]), scope)


def _roll_back(model: Model, member: Member, turn: float) -> Expression:
    """`roll + if the ends lie over each other then turn else 0`."""
    span = member.span
    zero = Constant(span, "0", 0.0)
    start, end = (
        (*model.structure.nodes[node].coordinates, zero, zero) for node in (member.start, member.end)
    )
    over = Binary(span, "and", *(Comparison(span, "==", start[axis], end[axis]) for axis in (0, 2)))
    return Binary(span, "+", member.roll or zero, Conditional(span, over, Constant(span, "turn", turn), zero))
