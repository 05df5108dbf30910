"""A structure as equations: its unknowns, in the order to eliminate them, and its loads."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from strengthlang.mechanics.frame.arc_forces import forces_in_arc
from strengthlang.mechanics.frame.geometry import Bar, reference_length
from strengthlang.mechanics.frame.load_positions import Placement
from strengthlang.mechanics.frame.model import Frame, Member, NodeLoad
from strengthlang.mechanics.frame.spans import Span, carry_loads
from strengthlang.mechanics.frame.unknowns import (
    MemberForce,
    Reaction,
    Unknown,
    forces_of,
    reaction_of,
    tooth_force_of,
)
from strengthlang.mechanics.frame.values import (
    Flag,
    Sparse,
    Value,
    accumulate,
    choose,
    div,
    largest,
    narrow,
    nil,
)


@dataclass(frozen=True)
class System:
    members: Sequence[Member]
    bars: Sequence[Bar]
    spans: Sequence[Span]
    unknowns: Sequence[Unknown]
    loads: Sparse
    load_scale: Value
    arm: Value
    node_count: int  # row 6·node_count + m balances the spin of truss bar m about its own axis
    size: int

    @cached_property
    def reactions(self) -> dict[int, Reaction]:
        return {k: unknown for k, unknown in enumerate(self.unknowns) if isinstance(unknown, Reaction)}

    @cached_property
    def stops(self) -> dict[int, Reaction]:
        return {k: reaction for k, reaction in self.reactions.items() if reaction.side is not None}

    @cached_property
    def shares(self) -> list[dict[int, MemberForce]]:
        """The unknowns of each member."""
        shares: list[dict[int, MemberForce]] = [{} for _ in self.members]
        for k, unknown in enumerate(self.unknowns):
            if isinstance(unknown, MemberForce):
                shares[unknown.member][k] = unknown
        return shares

    @cached_property
    def partners(self) -> dict[int, int]:
        """In a member that bends askew, each share of My deforms the like share of Mz, and the reverse.

        Some shares in an arc are paired likewise.
        """
        return {
            k: other
            for member, shares in zip(self.members, self.shares, strict=True)
            if member.skew or member.rise
            for k, share in shares.items()
            for other, like in shares.items()
            if (
                other != k and share.group == like.group
                if share.diagrams
                else member.skew and {share.action, like.action} == {"My", "Mz"} and share.slope == like.slope
            )
        }

    def with_stops(self, closed: Mapping[int, Flag], size: int) -> "System":
        """An open stop holds nothing."""
        unknowns = list(self.unknowns)
        for k, stop in self.stops.items():
            entries = ((row, choose(closed[k], entry, 0.0)) for row, entry in stop.column.items())
            column = {row: entry for row, entry in entries if not nil(entry)}
            unknowns[k] = replace(stop, column=column, position=choose(closed[k], stop.position, 0.0))
        return replace(self, unknowns=unknowns, size=size)


def build_system(frame: Frame, bars: Sequence[Bar], placements: Sequence[Placement], size: int) -> System:
    arm = reference_length(bars)
    spans = [carry_loads(*parts, arm) for parts in zip(frame.members, bars, placements, strict=True)]
    unknowns: list[Unknown] = [reaction_of(restraint, bars, arm) for restraint in frame.restraints]
    unknowns += (tooth_force_of(index, mesh, frame.nodes, arm) for index, mesh in enumerate(frame.meshes))
    for index in _outward_order(frame):
        unknown_in = forces_in_arc if bars[index].arc else forces_of
        unknowns += unknown_in(index, frame.members[index], bars[index], spans[index], arm)
    unknowns.sort(key=_stiffest_first)
    loads, scale = _nodal_loads(frame, spans, arm)
    return System(frame.members, bars, spans, unknowns, loads, scale, arm, len(frame.nodes), size)


def _stiffest_first(unknown: Unknown) -> tuple[int, int]:
    """What comes last is left as the redundants, which are best the softest parts."""
    return unknown.tier, 2 if isinstance(unknown, Reaction) else int(unknown.action != "N")


def _outward_order(frame: Frame) -> list[int]:
    """Members as a breadth-first walk meets them, which keeps the elimination sparse."""
    neighbours = defaultdict(list)
    for member in frame.members:
        neighbours[member.start].append(member.end)
        neighbours[member.end].append(member.start)
    rank: dict[int, int] = {}
    for root in (*(restraint.node for restraint in frame.restraints), *range(len(frame.nodes))):
        queue = [root]
        for node in queue:
            if node not in rank:
                rank[node] = len(rank)
                queue += neighbours[node]
    # Each node is tied to its latest neighbours first, so that the loops that the others close are short.
    ends = [(rank[member.start], rank[member.end]) for member in frame.members]
    return sorted(range(len(ends)), key=lambda index: (max(ends[index]), -min(ends[index])))


def _nodal_loads(frame: Frame, spans: Sequence[Span], arm: Value) -> tuple[Sparse, Value]:
    applied: list[tuple[int, Sparse]] = [
        (load.node, dict(enumerate(map(narrow, (*load.force, *load.moment)))))
        for load in frame.loads
        if isinstance(load, NodeLoad)
    ]
    loads: Sparse = {}
    for index, (member, span) in enumerate(zip(frame.members, spans, strict=True)):
        applied += [(member.start, span.on_start), (member.end, span.on_end)]
        accumulate(loads, 6 * len(frame.nodes) + index, div(span.spin, arm))
    sizes = [span.scale for span in spans]
    for node, parts in applied:
        for direction, part in parts.items():
            sizes.append(part if direction < 3 else div(part, arm))
            accumulate(loads, 6 * node + direction, sizes[-1])
    return loads, largest(sizes)
