"""A straight beam of one section, and what bends it in one plane."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from strengthlang.algebra import Length, Term, close, signature, total
from strengthlang.hand.case import Case
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.free_bodies import Unknown
from strengthlang.hand.statics.loads import LINE_FORCES, Action, Spread
from strengthlang.hand.steps import Unexplained
from strengthlang.language.structure import Member


class Load(NamedTuple):
    """A force across the beam, or a couple in the sense of its slope."""

    at: Length
    size: Term
    is_couple: bool


class LineLoad(NamedTuple):
    start: Length
    end: Length
    at_start: Term
    at_end: Term

    @property
    def is_uniform(self) -> bool:
        return signature(self.at_start) == signature(self.at_end)


@dataclass(frozen=True, eq=False)
class Beam:
    """It bends along the local `axis`, 1 or 2, and a deflection is positive along it times `sense`."""

    case: Case
    members: tuple[Member, ...]
    nodes: Mapping[str, Length]  # from its first
    axis: int
    sense: int

    @property
    def length(self) -> Length:
        return self.nodes[self.members[-1].end]

    @property
    def force(self) -> str:
        return "Mz" if self.axis == 1 else "My"

    @property
    def moment_sign(self) -> int:
        """EI·w″ is the bending moment times this."""
        return self.sense if self.axis == 1 else -self.sense

    def share(self, direction: int) -> Term:
        """Of its deflection in a global translation, or of its slope in a rotation."""
        if direction < 3:
            return self.sense * geometry.cosines(self.case, self.members[0], self.axis)[direction]
        return self.moment_sign * geometry.cosines(self.case, self.members[0], 3 - self.axis)[direction - 3]

    def place(self, member: Member, x: Length) -> Length:
        return self.nodes[member.start] + x

    def under(self, actions: Iterable[Action], spreads: Iterable[Spread] = ()) -> list[Load | LineLoad]:
        """What bends it, of these."""
        return [*self._line_loads(spreads), *self.loads(actions)]

    def loads(self, actions: Iterable[Action]) -> list[Load]:
        starts = {("member", member.name): self.nodes[member.start] for member in self.members}
        starts |= {("node", node): at for node, at in self.nodes.items()}
        own = (action for action in actions if action.on in starts and self.share(action.direction).value)
        return [
            Load(starts[load.on] + load.x, load.size * self.share(load.direction), load.direction > 2)
            for load in own
        ]

    def _line_loads(self, spreads: Iterable[Spread]) -> list[LineLoad]:
        """One that runs on from member to member is one load."""
        found: list[LineLoad] = []
        own = (load for load in spreads if load.member in self.members and load.kind in LINE_FORCES)
        for load in sorted(own, key=lambda load: self.place(load.member, load.start).value):
            if load.at_middle is not None:
                raise Unexplained
            share = self.share(LINE_FORCES[load.kind])
            ends = (self.place(load.member, end) for end in (load.start, load.end))
            new = LineLoad(next(ends), next(ends), load.at_start * share, load.at_end * share)
            if (last := next((old for old in found if _runs_on(old, new)), None)) is not None:
                found[found.index(last)] = last._replace(end=new.end)
            elif new.at_start.value or new.at_end.value:
                found.append(new)
        return found

    def holds(self, unknowns: Iterable[Unknown]) -> Iterator[tuple[Unknown, Length]]:
        """The reactions that keep it from deflecting or from sloping, each with its place."""
        for unknown in unknowns:
            if (
                unknown.direction is not None
                and unknown.name in self.nodes
                and self.share(unknown.direction).value
            ):
                yield unknown, self.nodes[unknown.name]


def _runs_on(first: LineLoad, second: LineLoad) -> bool:
    is_same = first.is_uniform and second.is_uniform and signature(first.at_end) == signature(second.at_start)
    return is_same and not (second.start - first.end).value


def beams_through(case: Case, member: Member, past_hinges: bool) -> list[Beam]:
    """The beam that a member is part of, once for each of its two planes."""
    layout, members = case.model.structure, [member]

    def beams_at(node: str) -> list[Member]:
        return [other for other in layout.members_at(node) if other.kind != "truss"]

    for end, place in (("start", 0), ("end", -1)):
        while others := [m for m in beams_at(getattr(members[place], end)) if m not in members]:
            node, other = getattr(members[place], end), others[0]
            if not past_hinges and node in (*other.hinges, *members[place].hinges):
                break
            if others[1:] or getattr(other, end) == node or not _are_alike(case, member, other):
                raise Unexplained
            members.insert(len(members) if place else 0, other)
    if member.kind != "member":
        raise Unexplained
    nodes = {members[0].start: Length()}
    for part in members:
        nodes[part.end] = nodes[part.start] + geometry.length(case, part)
    ways = {axis: total(geometry.cosines(case, member, axis)).value for axis in (1, 2)}
    return [
        Beam(case, tuple(members), nodes, axis, -1 if close(way, -1.0) else 1) for axis, way in ways.items()
    ]


def _are_alike(case: Case, first: Member, second: Member) -> bool:
    pairs = (
        pair
        for axis in (0, 1)
        for pair in zip(
            geometry.cosines(case, first, axis), geometry.cosines(case, second, axis), strict=True
        )
    )
    is_same = (first.kind, first.section, first.material) == (second.kind, second.section, second.material)
    return is_same and all(close(a.value, b.value) for a, b in pairs)
