"""Lengths and local axes of members, and the faults of shape that make a structure meaningless."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from strengthlang.mechanics.arrays import NOISE, Indices
from strengthlang.mechanics.frame.model import Fault, Member
from strengthlang.mechanics.frame.values import (
    DUST,
    Flag,
    Triple,
    Value,
    anywhere,
    as_mask,
    batch_size,
    choose,
    combine,
    cross,
    div,
    dot,
    flush,
    largest,
    magnitude,
    mul,
    narrow,
    narrow_triple,
    nil,
    stack,
    sub,
)

Axes: TypeAlias = tuple[Triple, Triple, Triple]

GLOBAL_AXES: Axes = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))


@dataclass(frozen=True)
class Arc:
    radius: Value
    half: Value  # of the angle that it spans
    reach: Value  # half of its chord

    @cached_property
    def slope(self) -> tuple[Value, Value]:
        """The cosine and the sine of the angle between its ends and its chord."""
        return narrow(flush(np.cos(self.half), NOISE)), narrow(np.sin(self.half))


@dataclass(frozen=True)
class Bar:
    length: Value
    axes: Axes  # of an arc, those at its middle
    unrolled: Axes
    collapsed: Flag = False  # its ends coincide
    arc: Arc | None = None


def measure_bar(member: Member, nodes: Sequence[Triple]) -> Bar:
    start, end = nodes[member.start], nodes[member.end]
    reach = largest((*start, *end))
    floor = DUST * reach
    span = [0.0 if a is b else narrow(flush(sub(b, a), floor)) for a, b in zip(start, end, strict=True)]
    length = _norm(span)
    x = narrow_triple([div(part, length) for part in span])
    if member.rise is not None:
        return _measure_arc(x, length, narrow_triple(member.rise))
    unrolled = _upright_axes(x)
    return Bar(length, _rolled(unrolled, narrow(member.roll)), unrolled, length <= NOISE * reach)


def _measure_arc(x: Triple, chord: Value, rise: Triple) -> Bar:
    """Local y points away from the centre."""
    height, reach = _norm(rise), chord / 2
    y = narrow_triple([flush(div(part, height), DUST) for part in rise])
    axes = x, y, narrow_triple([flush(part, DUST) for part in cross(x, y)])
    radius = narrow(div(reach * reach + height * height, 2 * height))
    arc = Arc(radius, narrow(2 * np.arctan2(height, reach)), reach)
    return Bar(2 * arc.half * radius, axes, axes, arc=arc)


def turned_axes(angle: Value) -> Axes:
    """The global ones, turned about z."""
    cos, sin = (narrow(flush(turn(angle), DUST)) for turn in (np.cos, np.sin))
    return (cos, sin, 0.0), (-sin, cos, 0.0), GLOBAL_AXES[2]


def _norm(parts: Sequence[Value]) -> Value:
    parts = [part for part in parts if not nil(part)]
    return largest(parts) if len(parts) < 2 else narrow(np.sqrt(dot(parts, parts)))


def _upright_axes(x: Triple) -> Axes:
    """y points as nearly up as it can; in a vertical member z is the global z."""
    level = _norm((x[0], x[2]))
    vertical = level <= NOISE
    z = narrow_triple(
        (
            choose(vertical, 0.0, div(-x[2], level)),
            choose(vertical, mul(-x[2], x[1]), 0.0),
            choose(vertical, 1.0, div(x[0], level)),
        )
    )
    return x, narrow_triple(cross(z, x)), z


def _rolled(axes: Axes, roll: Value) -> Axes:
    if nil(roll):
        return axes
    x, y, z = axes
    cos, sin = (narrow(flush(turn(roll), DUST)) for turn in (np.cos, np.sin))
    return x, combine((cos, sin), (y, z)), combine((-sin, cos), (y, z))


def reference_length(bars: Sequence[Bar]) -> Value:
    """The lever arm that makes moments comparable with forces: a power of two, so that scaling is exact."""
    if not bars:
        return 1.0
    longest = largest(bar.length for bar in bars)
    if np.max(longest) <= 4 * np.min(longest):
        longest = float(np.min(longest))
    return narrow(np.ldexp(1.0, np.frexp(longest)[1]))


def shape_faults(members: Sequence[Member], nodes: Sequence[Triple], bars: Sequence[Bar]) -> Iterator[Fault]:
    if not members:
        return
    tolerance = NOISE * largest(bar.length for bar in bars)
    ranks = np.array([_ranks(coordinates, tolerance) for coordinates in zip(*nodes, strict=True)]).T
    for index, (member, bar) in enumerate(zip(members, bars, strict=True)):
        yield Fault(as_mask(bar.collapsed | (bar.length <= tolerance)), "zero_length", member=index)
        ends = ranks[[member.start, member.end]]
        between = ((ranks >= ends.min(axis=0)) & (ranks <= ends.max(axis=0))).all(axis=1)
        for node in range(len(nodes)) if bar.arc else np.flatnonzero(between).tolist():
            if node not in (member.start, member.end):
                inside = _lies_inside(nodes[node], nodes[member.start], bar)
                yield Fault(as_mask(inside), "node_inside", node=node, member=index)


def _ranks(coordinates: Sequence[Value], tolerance: Value) -> Indices:
    """An order of the nodes along one axis that holds in every variant; those it cannot part share a rank.

    Only a node ranked between a member's ends can lie inside it, which spares testing every pair.
    """
    table = stack(coordinates, batch_size(coordinates))
    order = np.argsort(np.nan_to_num(table[:, :1]).sum(axis=1))
    below, above = table[order], table[order]
    for row in range(1, len(order)):
        np.maximum(below[row], below[row - 1], out=below[row])
        np.minimum(above[-row - 1], above[-row], out=above[-row - 1])
    parted = ~(above[1:] - below[:-1] <= 2 * tolerance)
    ranks = np.zeros(len(order), dtype=np.intp)
    ranks[order[1:]] = np.cumsum(parted.all(axis=1))
    return ranks


def _lies_inside(point: Triple, start: Triple, bar: Bar) -> Flag:
    offset = [sub(a, b) for a, b in zip(point, start, strict=True)]
    tolerance = NOISE * bar.length
    x, y, z = bar.unrolled
    if bar.arc:
        along, height = dot(offset, x) - bar.arc.reach, dot(offset, y)
        from_centre = np.hypot(along, height + bar.arc.radius * bar.arc.slope[0])
        on_circle: Flag = np.hypot(from_centre - bar.arc.radius, dot(offset, z)) <= tolerance
        return on_circle & (height > tolerance)
    inside: Flag = magnitude(dot(offset, y)) <= tolerance
    if anywhere(inside):
        along = dot(offset, x)
        between = (along > tolerance) & (along < bar.length - tolerance)
        inside = inside & between & (magnitude(dot(offset, z)) <= tolerance)
    return inside
