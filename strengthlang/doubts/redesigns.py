"""A bar that is designed anew where its author meant to load the same one differently."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from strengthlang.doubts.suspicion import Suspicion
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
    shaping = _names_in(model, [model.definitions[name].expression for name in model.sections], sizes)
    changed = [part.name] if isinstance(part, Search) else _changed(part)
    if (
        not changed
        or shaping.intersection(changed)
        or model.sizes.intersection(changed) - model.givens.keys()
    ):
        return
    body = bound_part(part)
    if not any(
        isinstance(inner, Call) and inner.builtin.takes_place for inner in model.reached(body, unopened=sizes)
    ):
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


def _changed(node: With) -> list[str]:
    """The names that get another value; `d = d` only holds one."""
    return [
        str(item.name)
        for item in node.bindings
        if not (isinstance(item.value, Name) and item.value.name == item.name)
    ]


def _designed_sizes(model: Model) -> list[str]:
    """What sections are made from that is asked for, rounded or sought."""
    sections = [model.definitions[name].expression for name in model.sections]
    names = _names_in(model, sections, [])
    return [
        name
        for name, definition in model.definitions.items()
        if name in names
        and name not in model.givens
        and (
            name in model.questions
            or any(is_rounding(part) or isinstance(part, Search) for part in walk(definition.expression))
        )
    ]


def _names_in(model: Model, roots: list[Expression], unopened: list[str]) -> set[str]:
    return {part.name for part in model.reached(*roots, unopened=unopened) if isinstance(part, Name)}


def _is_resized(binder: With | Search, size: str, scope: Scope) -> Mask:
    """Where the size is another inside, and the result would be another with the size held."""
    before, inner = scope.value(size), inside(scope, binder)
    differs: Mask = np.abs(inner.value(size) - before) > NOISE * np.abs(before)
    if not differs.any():
        return differs
    held = scope.bind(size, before).number(binder)
    return differs & ~np.isclose(held, scope.number(binder), rtol=1e-6, atol=0)
