"""Supports that act otherwise than their author pictures them."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from strengthlang.doubts.suspicion import Suspicion
from strengthlang.interpreter.analysis import motion_of
from strengthlang.interpreter.places import Structural
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.structure import DIRECTIONS, POINT_LOADS, PointLoad, Support
from strengthlang.language.syntax import Expression, NodePlace
from strengthlang.mechanics.arrays import Mask


def swallowed_load(model: Model) -> Iterator[Suspicion]:
    """A column whose top is a `roller` carries nothing: a roller holds y, however the member lies."""
    for load in model.structure.loads:
        if not (isinstance(load, PointLoad) and isinstance(load.place, NodePlace)):
            continue
        support = model.structure.supports.get(load.place.node)
        for name, value in load.components.items() if support else ():
            direction = POINT_LOADS.index(name)
            if support and direction in support.held - support.springs.keys() - support.gaps.keys():
                message = (
                    f"`{name}` goes straight into the support at `{support.node}`, which holds "
                    f"`{DIRECTIONS[direction]}`, so no member carries any force"
                )
                hint = "name the directions that it holds: the top of an upright column is `holds(ux, uz)`"
                yield Suspicion(message, load.span, hint, partial(_nothing_carries, value))


def _nothing_carries(load: Expression, scope: Scope) -> Mask:
    structural = Structural(scope)
    found: Mask = np.abs(scope.number(load)) > 0
    for member in scope.model.structure.members.values():
        for diagram in structural.along(member).diagrams.values():
            is_idle: Mask = (diagram.highest().value == 0) & (diagram.lowest().value == 0)
            found = found & is_idle
            if not found.any():
                return found
    return found


def stop_on_the_far_side(model: Model) -> Iterator[Suspicion]:
    """A gap typed as a plain size, where the node moves the negative way; or the reverse."""
    for support in model.structure.supports.values():
        for direction, gap in support.gaps.items():
            message = f"`{support.node}` moves away from this stop by more than the gap, so it never acts"
            hint = "a stop lies on the side of its sign: one under a beam is `gap_y = -2 mm`"
            yield Suspicion(message, gap.span, hint, partial(_moves_away, support, direction))


def _moves_away(support: Support, direction: int, scope: Scope) -> Mask:
    gap = scope.number(support.gaps[direction])
    moved = motion_of(scope).node(scope.model.structure.node_index[support.node])[direction]
    return (moved * gap < 0) & (np.abs(moved) > np.abs(gap))
