"""A bar that is designed anew where its author meant to load the same one differently."""

from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np

from strengthlang.doubts.suspicion import Suspicion
from strengthlang.interpreter.builtin import builtin_of
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.uses import binds, bound_part, inside
from strengthlang.language.model import Model, is_rounding
from strengthlang.language.syntax import Call, Comparison, Expression, Name, Search, With, walk
from strengthlang.mechanics.arrays import NOISE, Mask


def resized(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A `with` or a search that changes a designed size on its way to a result of that bar."""
    if not isinstance(part, With | Search) or not (sizes := _designed_sizes(model)):
        return
    # A size that is replaced or sought takes the others along on purpose.
    shaping, body = _shaping(model, sizes), bound_part(part)
    changed = [part.name] if isinstance(part, Search) else [i.name for i in part.bindings if not i.only_holds]
    if not changed or (shaping | (model.sizes - model.givens.keys())).intersection(changed):
        return
    calls = (inner for inner in model.reached(body, unopened=sizes) if isinstance(inner, Call))
    if not any(builtin_of(call).takes_place for call in calls):
        return
    compared = {
        side for inner in walk(body) if isinstance(inner, Comparison) for side in (inner.left, inner.right)
    }
    meant = {side.name for side in compared if isinstance(side, Name)}
    for size in sizes:
        if size in shaping and size not in meant and not binds(part, size):
            message = f"`{size}` is designed anew for the other `{changed[0]}`, so this is another bar"
            hint = f"to keep the bar, add `{size} = {size}` in `with (…)`"
            yield Suspicion(message, part.span, hint, partial(_is_resized, part, size), is_convention=True)


def _designed_sizes(model: Model) -> list[str]:
    """What sections are made from that is asked for, rounded or sought."""
    names = _shaping(model, ()) - model.givens.keys()
    return [
        name
        for name, definition in model.definitions.items()
        if name in names
        if name in model.questions or any(map(_is_designed, walk(definition.expression)))
    ]


def _is_designed(part: Expression) -> bool:
    return is_rounding(part) or isinstance(part, Search)


def _shaping(model: Model, unopened: Iterable[str]) -> set[str]:
    """The names that sections are made from."""
    parts = model.reached(*(model.definitions[name].expression for name in model.sections), unopened=unopened)
    return {part.name for part in parts if isinstance(part, Name)}


def _is_resized(binder: With | Search, size: str, scope: Scope) -> Mask:
    """Where the size is another inside, and the result would be another with the size held."""
    before, inner = scope.value(size), inside(scope, binder)
    differs: Mask = np.abs(inner.value(size) - before) > NOISE * np.abs(before)
    if not differs.any():
        return differs
    held = scope.bind(size, before).number(binder)
    return differs & ~np.isclose(held, scope.number(binder), rtol=1e-6, atol=0)
