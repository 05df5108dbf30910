"""The core of a section: where an axial force may act without changing the sign of any stress."""

from typing import Any, NamedTuple

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ONE, Array, Mask
from strengthlang.mechanics.sections.pieces import QUADRANTS, WAYS
from strengthlang.mechanics.sections.regions import Place
from strengthlang.mechanics.sections.section import Section

_NEARLY = 1e-6  # of a right angle: it picks one end of a straight edge


class Tangent(NamedTuple):
    """The line u·y + v·z = 1, which touches a section; `missing` tells where there is no such one."""

    u: Array
    v: Array
    missing: Mask
    corners: tuple[Place, ...] = ()  # the two that a slanting one runs through


def tangent(section: Section, edge: str) -> Tangent:
    """Along one of `WAYS`, or the one slanting side of the convex outline in one of `QUADRANTS`."""
    if edge in WAYS:
        u, v = (way / section.get(edge) for way in WAYS[edge])
        return Tangent(u, v, np.zeros(1, np.bool_))
    up, right = (way * ONE for way in QUADRANTS[edge])
    size = section.get("top") + section.get("bottom")
    (y1, z1), (y2, z2) = corners = (
        section.farthest(up, _NEARLY * right),
        section.farthest(_NEARLY * up, right),
    )
    u, v = (z2 - z1) / (y1 * z2 - y2 * z1), (y1 - y2) / (y1 * z2 - y2 * z1)
    y, z = section.farthest(u, v)
    is_side = (np.minimum(np.abs(y1 - y2), np.abs(z1 - z2)) > 1e-4 * size) & (u * y + v * z <= 1 + 10 * NOISE)
    return Tangent(u, v, ~is_side & np.isfinite(size), corners)


def pole(own: Any, other: Any, A: Any, I: Any, Iyz: Any) -> Any:
    """Where the force acts whose neutral axis is a tangent: y from u, v and Iz, or z from v, u and Iy."""
    return -(I * own + Iyz * other) / A
