"""Where two gears touch, and which way their teeth push."""

import numpy as np

from strengthlang.diagnostics import error_at
from strengthlang.interpreter.scope import Scope
from strengthlang.language.structure import GearPair
from strengthlang.mechanics import frame
from strengthlang.mechanics.arrays import Array

_ROUNDED = 1e-6


def mesh_of(scope: Scope, pair: GearPair, nodes: tuple[frame.Vector, ...]) -> frame.Mesh:
    layout = scope.model.structure

    def way(start: str, end: str) -> tuple[Array, Array]:
        ends = np.array(np.broadcast_arrays(*nodes[layout.node_index[start]], *nodes[layout.node_index[end]]))
        length = np.linalg.norm(ends[3:] - ends[:3], axis=0)
        return (ends[3:] - ends[:3]) / length, length

    def shafts(node: str) -> list[Array]:
        members = layout.members_at(node)
        if not (own := [member for member in members if member.kind == "member" and not member.arc]):
            raise error_at(
                pair.span, f"the gear at `{node}` needs a shaft", "put it at a node of a straight `member`"
            )
        return [way(member.start, member.end)[0] for member in own]

    (axis, *others), (across, distance) = [*shafts(pair.nodes[0]), *shafts(pair.nodes[1])], way(*pair.nodes)
    first, second = map(scope.number, pair.sizes)
    slant = sum(
        (np.linalg.norm(np.cross(axis, other, axis=0), axis=0) for other in others),
        np.abs((axis * across).sum(axis=0)),
    )
    names = " and ".join(f"`{node}`" for node in pair.nodes)
    faults = {
        "the size of a gear must be greater than zero": (first <= 0) | (second <= 0),
        f"the gears {names} must lie side by side on parallel shafts": (slant > _ROUNDED) | (distance == 0),
    }
    if not pair.by_teeth:
        faults[f"the radii do not add up to the distance between {names}"] = (
            np.abs(first + second - distance) > _ROUNDED * distance
        )
    share = first / (first + second)
    for message, mask in faults.items():
        scope.fail(mask & ~np.isnan(share), pair.span, message)
        share = np.where(mask, np.nan, share)
    x, y, z = np.cross(axis, across, axis=0)
    start, end = (layout.node_index[node] for node in pair.nodes)
    return frame.Mesh(start, end, share, (x, y, z))
