"""What a student's reactions do to a bar of a truss, by the method of joints or of sections."""

from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from strengthlang.interpreter.frames import position_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.structure import Member, Structure
from strengthlang.mechanics.arrays import ZERO, Array
from strengthlang.student.reactions import Actions, paths_from, resultant_about

if TYPE_CHECKING:
    from strengthlang.student.carrying import Carry

_MOST_BARS = 3
_NOISE = 1e-8

# The nodes on one side of a section, and the bars that it cuts, the one in question first.
Section = tuple[set[str], tuple[Member, ...]]


def change_in_bar(carry: "Carry", scope: Scope, errors: Actions, bar: Member) -> Array:
    """The change of the axial force, from the smallest part with a reaction whose equilibrium gives it."""
    node = bar.start if carry.from_start else bar.end
    sections = carry.truly(
        ("sections", bar.name),
        lambda truth: sorted(_sections(truth.model.structure, (bar,), node), key=lambda one: len(one[0])),
    )
    change = np.array([np.nan])
    for side, bars in sections:
        if own := {key: error for key, error in errors.items() if key[0] in side}:
            change = np.where(np.isnan(change), _balancing(scope, own, (side, bars)), change)
    return np.where(np.isnan(change), 0.0, change)


def _sections(layout: Structure, bars: tuple[Member, ...], node: str) -> Iterator[Section]:
    """Any path that still joins the ends of the first bar has to be cut as well."""
    paths = paths_from(layout, node, bars)
    (far_end,) = {bars[0].start, bars[0].end} - {node}
    if far_end not in paths:
        if all((one.start in paths) != (one.end in paths) for one in bars):
            yield set(paths), bars
    elif len(bars) < _MOST_BARS:
        for member in paths[far_end]:
            if member.kind == "truss":
                yield from _sections(layout, (*bars, member), node)


def _balancing(scope: Scope, errors: Actions, section: Section) -> Array:
    """The first bar's force; NaN where the cut bars cannot balance the errors, or can in many ways."""
    side, bars = section
    pole = position_of(scope, bars[0].start)
    pulls = (_unit_pull(scope, bar, side) for bar in bars)
    entries = [entry for one in (*pulls, errors) for entry in resultant_about(scope, one, pole)]
    table = np.nan_to_num(np.stack(np.broadcast_arrays(*entries), axis=-1)).reshape(-1, len(bars) + 1, 6)
    matrix, load = table[:, :-1].swapaxes(1, 2), -table[:, -1, :, None]
    forces = np.linalg.pinv(matrix) @ load
    is_balanced = np.abs(matrix @ forces - load).max(axis=(1, 2)) <= _NOISE * np.abs(load).max(axis=(1, 2))
    is_unique = np.linalg.matrix_rank(matrix, tol=_NOISE) == len(bars)
    return np.where(is_balanced & is_unique, forces[:, 0, 0], np.nan)


def _unit_pull(scope: Scope, bar: Member, side: set[str]) -> Actions:
    near, far = (bar.start, bar.end) if bar.start in side else (bar.end, bar.start)
    along = [to - at for at, to in zip(position_of(scope, near), position_of(scope, far), strict=True)]
    length = np.sqrt(sum((one**2 for one in along), ZERO))
    return {(near, direction): one / length for direction, one in enumerate(along)}
