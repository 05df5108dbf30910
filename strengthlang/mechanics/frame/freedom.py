"""Which components of the displacement the free motions leave open."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from strengthlang.mechanics.arrays import NOISE
from strengthlang.mechanics.frame.equilibrium import Group
from strengthlang.mechanics.frame.system import System
from strengthlang.mechanics.frame.values import (
    Flag,
    Sparse,
    Triple,
    Value,
    add,
    anywhere,
    choose,
    combine,
    cross,
    div,
    dot,
    largest,
    merge,
    mul,
    sub,
)


@dataclass(frozen=True)
class Opening:
    """One component along a member: whether it is open, and the one x (or NaN) at which it is not."""

    anywhere: Flag
    pivot: Value = np.nan


@dataclass(frozen=True)
class Freedom:
    system: System
    groups: Sequence[Group]

    @cached_property
    def _by_row(self) -> dict[int, list[Sparse]]:
        """The free motions, scaled to a largest entry of one, under each row that they move."""
        by_row = defaultdict(list)
        for group in self.groups:
            reached = {step.row for step in group.factors.steps} | set(group.factors.spare)
            lone: list[Sparse] = [{r: 1.0} for r in range(6 * self.system.node_count) if r not in reached]
            everyone = group.variants is None
            for motion in (*group.free_motions.values(), *lone):
                size = largest(motion.values())
                scaled = {row: div(value, size) for row, value in motion.items()}
                merged = scaled if everyone else merge([(group.variants, scaled)], self.system.size)
                for row in merged:
                    by_row[row].append(merged)
        return dict(by_row)

    def at_node(self, node: int) -> list[Flag]:
        rows = range(6 * node, 6 * node + 6)
        return [largest(motion[row] for motion in self._by_row.get(row, ())) > NOISE for row in rows]

    def in_member(self, index: int) -> list[Opening]:
        """A free motion moves a member as a rigid body, so its ends tell all."""
        member, bar = self.system.members[index], self.system.bars[index]
        start, end = 6 * member.start, 6 * member.end
        rows = (*range(start, start + (3 if member.truss else 6)), *range(end, end + (6 if bar.arc else 3)))
        motions = {id(motion): motion for row in rows for motion in self._by_row.get(row, ())}.values()
        openings = [
            _opening([(m.get(start + axis, 0.0), m.get(end + axis, 0.0)) for m in motions], bar.length)
            for axis in range(3)
        ]
        turns = [rigid_turn(self.system, index, motion) for motion in motions]
        if member.truss:
            turns.append(bar.axes[0])
        if bar.arc:
            if member.hinged_start and member.hinged_end:
                turns.append(combine([choose(bar.arc.slope[0] == 0, 1.0, 0.0)], bar.axes[:1]))
            for axis, opening in enumerate(openings):
                swings = largest(cross(turn, bar.axes[1])[axis] for turn in turns) > NOISE
                held = [largest(m.get(row + axis, 0.0) for m in motions) <= NOISE for row in (start, end)]
                pivot = choose(held[0], 0.0, choose(held[1], bar.length, np.nan))
                openings[axis] = Opening(opening.anywhere | swings, pivot)
        return openings + [Opening(largest(turn[axis] for turn in turns) > NOISE) for axis in range(3)]


def triple_at(motion: Sparse, row: int) -> Triple:
    return motion.get(row, 0.0), motion.get(row + 1, 0.0), motion.get(row + 2, 0.0)


def rigid_turn(system: System, index: int, motion: Sparse) -> Triple:
    """The turn of a member's chord, and of its first end about that chord, times the structure's arm."""
    member, bar = system.members[index], system.bars[index]
    x = bar.axes[0]
    shift = combine((1.0, -1.0), (triple_at(motion, 6 * member.end), triple_at(motion, 6 * member.start)))
    if bar.arc:
        first, last = (triple_at(motion, 6 * node + 3) for node in (member.start, member.end))
        if not (member.hinged_start and member.hinged_end):
            return last if member.hinged_start else first
        # A hinge passes on only the turn about the tangent.
        swing, (cos, sin) = combine([div(system.arm, 2 * bar.arc.reach)], [cross(x, shift)]), bar.arc.slope
        lag = dot(combine((cos, sin), bar.axes[:2]), combine((1.0, -1.0), (first, swing)))
        return combine((1.0, choose(cos == 0, 0.0, div(lag, cos))), (swing, x))
    spin = 0.0 if member.truss else dot(x, triple_at(motion, 6 * member.start + 3))
    return combine((spin, div(system.arm, bar.length)), (x, cross(x, shift)))


def _opening(ends: list[tuple[Value, Value]], length: Value) -> Opening:
    is_open = largest(value for pair in ends for value in pair) > NOISE
    if not anywhere(is_open):
        return Opening(False)
    starts, rises = [a for a, _ in ends], [sub(b, a) for a, b in ends]
    fraction = -div(dot(starts, rises), dot(rises, rises))
    still = largest(add(a, mul(rise, fraction)) for a, rise in zip(starts, rises, strict=True)) <= NOISE
    return Opening(is_open, choose(is_open & still, fraction * length, np.nan))
