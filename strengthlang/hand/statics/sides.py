"""What acts on one side of a cut, and the internal forces that balance it."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, Protocol

from strengthlang.algebra import Length, Term, signed, total
from strengthlang.hand.case import Case
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.free_bodies import SUMS, FreeBodies, Unknown
from strengthlang.hand.statics.loads import Action, Part, Spread
from strengthlang.hand.steps import Topic
from strengthlang.language.structure import Member


class Loaded(Protocol):
    """A structure in equilibrium. `exerted` are the actions of the forces that were `found`."""

    case: Case
    bodies: FreeBodies
    points: list[Action]
    spreads: list[Spread]
    exerted: list[Action]

    @property
    def found(self) -> Mapping[Unknown, Term]: ...


class Side(NamedTuple):
    node: str  # the end of the member that lies in it
    sense: int  # 1 if it lies beyond the cut
    actions: list[Action]
    effort: float


def is_beyond(place: Length, cut: Length, after: bool) -> bool:
    gap = (place - cut).value
    return bool(gap > 0 if after else gap >= 0)


def sides_of(
    loaded: Loaded, member: Member, x: Length, after: bool, topic: Topic | None = None
) -> list[Side]:
    """Those whose forces are all known."""
    bodies, found, own = loaded.bodies, [], ("member", member.name)
    is_inside = not geometry.end_at(loaded.case, member, x.value)

    def acts_on(body: frozenset[Part], sense: int, action: Action) -> bool:
        return action.on in body or (action.on == own and is_beyond(action.x, x, after) == (sense > 0))

    def actions_on(body: frozenset[Part], sense: int) -> Iterator[Action]:
        yield from (action for action in (*loaded.exerted, *loaded.points) if acts_on(body, sense, action))
        for load in loaded.spreads:
            if ("member", load.member.name) in body:
                yield from load.resultants()
            elif load.member is member:
                yield from load.resultants(x if sense > 0 else None, None if sense > 0 else x, topic)

    for node, sense in ((member.start, -1), (member.end, 1)):
        is_cut = (member.name, node) in bodies.openings
        body = frozenset[Part]() if is_cut else bodies.joined_to(("node", node), (member.name, node))
        unknowns = [
            unknown
            for unknown in bodies.unknowns
            if any(acts_on(body, sense, action) for action in unknown.actions)
            and (loaded.found[unknown].value if unknown in loaded.found else unknown.value) != 0
        ]
        if all(unknown in loaded.found for unknown in unknowns):
            actions = list(actions_on(body, sense))
            # Inside a member, distances are measured from its start; at an end, loads beat reactions.
            found.append(
                Side(node, sense, actions, len(actions) + len(unknowns) * (0.5 if is_inside else 1.1))
            )
    return found


def balance(case: Case, member: Member, x: Length, name: str, side: Side) -> Term:
    """An internal force from all that acts on one side."""
    (first, axis, sign), about = SUMS[name], geometry.point_on(case, member, x)
    sums = (
        (signed(cosine * (sign * side.sense)), [load.share(case, first + k, about) for load in side.actions])
        for k, cosine in enumerate(geometry.cosines_at(case, member, axis, x))
        if cosine.value
    )
    return total(total(share * way for share in shares) * cosine for (way, cosine), shares in sums)


def exerted_by(found: Mapping[Unknown, Term]) -> list[Action]:
    return [action.times(size) for unknown, size in found.items() for action in unknown.actions if size.value]
