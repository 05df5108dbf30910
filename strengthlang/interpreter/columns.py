"""The column that a member is part of, and the Euler case that its supports make it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from strengthlang.interpreter.arguments import keyword, member_of
from strengthlang.interpreter.frames import in_line, length_of, span_of
from strengthlang.interpreter.joints import is_hinged
from strengthlang.interpreter.scope import Scope
from strengthlang.language.structure import POINT_LOADS, Member, PointLoad, Structure
from strengthlang.language.syntax import Call, CutPlace, NodePlace
from strengthlang.mechanics.arrays import NOISE, ZERO, Array

# By whether an end is held against moving sideways, and against turning.
_FIXITIES = {(True, True): "fixed", (True, False): "pinned", (False, True): "guided", (False, False): "free"}
# Effective length over length, for the two ends in alphabetical order. 0.7 is the textbooks' 0.699.
_EULER_CASES = {
    ("fixed", "fixed"): 0.5,
    ("fixed", "pinned"): 0.7,
    ("pinned", "pinned"): 1.0,
    ("fixed", "guided"): 1.0,
    ("fixed", "free"): 2.0,
    ("guided", "pinned"): 2.0,
}


class End(NamedTuple):
    node: str
    fixity: str


@dataclass(frozen=True)
class Column:
    """Members in line that buckle as one. With no `ends`, it is one member that is taken to be pinned."""

    members: tuple[Member, ...]
    K: float = 1.0
    ends: tuple[End, End] | None = None
    doubt: str | None = None  # why Euler's case does not settle its load

    def length(self, scope: Scope) -> Array:
        return sum((length_of(scope, member) for member in self.members), ZERO)


class _Plane(NamedTuple):
    """A plane of buckling: the global directions that have a share in its sway, and in its turn."""

    sways: frozenset[int]
    turns: frozenset[int]


class _Unsettled(Exception):
    """The supports make none of Euler's cases; the message says why."""


def is_inelastic(call: Call) -> bool:
    """Whether a buckling load has a formula for stocky columns."""
    return bool(call.argument("tetmajer") or call.argument("johnson"))


def column_for(scope: Scope, call: Call) -> Column:
    """That of a call's member, in the plane that its `axis` chooses."""
    return column_of(scope, member_of(scope.model, call), keyword(call, "axis"))


def column_of(scope: Scope, member: Member, axis: str = "") -> Column:
    def find() -> Column:
        try:
            return _column(scope, member, axis)
        except _Unsettled as reason:
            return Column((member,), doubt=str(reason))

    return scope.memo(("column", member.name, axis), find)


def _column(scope: Scope, member: Member, axis: str) -> Column:
    if member.kind == "truss":
        return Column((member,), 1.0, (End(member.start, "pinned"), End(member.end, "pinned")))
    before, after = (list(_onward(scope, member, node)) for node in (member.start, member.end))
    members = [*(bar for bar, _ in reversed(before)), member, *(bar for bar, _ in after)]
    nodes = [*(node for _, node in reversed(before)), member.start, member.end, *(node for _, node in after)]
    if any(support.angle for node, support in scope.model.structure.supports.items() if node in nodes):
        raise _Unsettled("one of its rollers is on a sloping track")
    planes = _planes(scope, member, nodes)
    # A member in xy that is not rolled has the global z for its own.
    if axis and planes[1:] and not member.roll and not np.any(span_of(scope, member)[2]):
        planes = planes[:1] if axis == "z" else planes[1:]
    first, *others = (_in_plane(scope, member, members, nodes, plane) for plane in planes)
    if any((other.K, other.members) != (first.K, first.members) for other in others):
        raise _Unsettled("it is held differently in its two planes")
    return replace(first, doubt=_idle_roller(scope, first) or _unevenness(scope, members, nodes))


def _onward(scope: Scope, member: Member, node: str) -> Iterator[tuple[Member, str]]:
    """The members that carry a straight bar on beyond a node, each with its far node."""
    layout, passed = scope.model.structure, {member.start, member.end}
    while not is_hinged(member, node) and not _is_clamped(layout, node):
        ahead = [
            other
            for other in layout.members_at(node)
            if other.kind == "member"
            and not is_hinged(other, node)
            and in_line(scope, member, other)
            and _far(other, node) not in passed
        ]
        if len(ahead) != 1:
            return
        member, node = ahead[0], _far(ahead[0], node)
        passed.add(node)
        yield member, node


def _far(member: Member, node: str) -> str:
    return member.end if node == member.start else member.start


def _is_clamped(layout: Structure, node: str) -> bool:
    return node in layout.supports and "fixed" in layout.supports[node].kinds


def _planes(scope: Scope, member: Member, nodes: list[str]) -> list[_Plane]:
    """Both planes; but xy stands for both in a problem drawn there, whose supports say nothing of z."""
    length, supports = length_of(scope, member), scope.model.structure.supports
    along = {
        axis for axis, part in enumerate(span_of(scope, member)) if np.any(np.abs(part) > NOISE * length)
    }
    across = {0, 1, 2} - along if len(along) == 1 else along
    if len(along) == 3:
        return [_Plane(frozenset(along), frozenset({3, 4, 5}))]
    if len(along) == 1:
        first, second = sorted(across)
        planes = [
            _Plane(frozenset({first}), frozenset({3 + second})),
            _Plane(frozenset({second}), frozenset({3 + first})),
        ]
    else:
        (normal,) = {0, 1, 2} - along
        planes = [
            _Plane(frozenset(along), frozenset({3 + normal})),
            _Plane(frozenset({normal}), frozenset(3 + axis for axis in along)),
        ]
    named = (supports[node] for node in nodes if node in supports and "holds" in supports[node].kinds)
    is_drawn_in_xy = 2 not in along and not any(
        support.held & planes[1].sways and not {"pin", "fixed"} & {*support.kinds} for support in named
    )
    return planes[:1] if is_drawn_in_xy else planes


def _in_plane(scope: Scope, member: Member, members: list[Member], nodes: list[str], plane: _Plane) -> Column:
    """The stretch of a straight bar between the held nodes on either side of a member."""
    last, own = len(members), members.index(member)
    fixities = [
        _fixity(scope, node, members[max(index - 1, 0) : index + 1], plane)
        for index, node in enumerate(nodes)
    ]
    held = [index for index, fixity in enumerate(fixities) if fixity != "free" or index in (0, last)]
    low, high = next((low, high) for low, high in pairwise(held) if low <= own < high)
    spans = [Column(tuple(members[start:end])).length(scope) for start, end in pairwise(held)]
    # Equal spans on pins all buckle together, so none of them restrains its neighbour.
    are_alike = all(fixities[index] == "pinned" for index in held) and not any(
        np.any(np.abs(span - spans[0]) > NOISE * span) for span in spans
    )
    for index in (low, high):
        if index not in (0, last) and fixities[index] != "fixed" and not are_alike:
            raise _Unsettled(f"it runs on past the support at `{nodes[index]}`")
    ends = End(nodes[low], fixities[low]), End(nodes[high], fixities[high])
    first, second = sorted(end.fixity for end in ends)
    if (first, second) not in _EULER_CASES:
        raise _Unsettled(
            f"its supports do not keep it from swaying between `{nodes[low]}` and `{nodes[high]}`"
        )
    if (first, second) != ("pinned", "pinned"):
        for index in (low, high):
            if not _holds(scope, nodes[index], plane)[0] and _braces(scope, nodes[index], members):
                raise _Unsettled(f"other members hold it at `{nodes[index]}`, and they give way")
    return Column(tuple(members[low:high]), _EULER_CASES[first, second], ends)


def _fixity(scope: Scope, node: str, own: list[Member], plane: _Plane) -> str:
    """How a node of a column is held. `own` are the column's one or two members there."""
    stays, is_clamped = _holds(scope, node, plane)
    is_pinned, braces = is_hinged(own[0], node), _braces(scope, node, own)
    if not (is_pinned or (stays and is_clamped)) and any(not is_hinged(other, node) for other in braces):
        raise _Unsettled(f"it is rigidly joined to other members at `{node}`")
    if braces and not stays and all(in_line(scope, own[0], other) for other in braces):
        raise _Unsettled(f"nothing holds the hinge at `{node}` sideways")
    return _FIXITIES[stays or bool(braces), is_clamped and not is_pinned]


def _holds(scope: Scope, node: str, plane: _Plane) -> tuple[bool, bool]:
    """Whether a support keeps a node from moving sideways, and from turning."""
    support = scope.model.structure.supports.get(node)
    if support is None:
        return False, False
    if {*support.springs, *support.gaps} & (plane.sways | plane.turns):
        raise _Unsettled(f"a spring or a stop holds it at `{node}`")
    held = {*support.held, *support.settlements}
    return "bearing" in support.kinds or bool(held & plane.sways), plane.turns <= held


def _braces(scope: Scope, node: str, own: list[Member]) -> list[Member]:
    """The other members at a node that lead to a support or lengthen the column. A bracket does neither."""
    layout = scope.model.structure

    def leads_back(member: Member) -> bool:
        seen, waiting = {node}, [_far(member, node)]
        while waiting:
            if (here := waiting.pop()) in layout.supports:
                return True
            seen.add(here)
            waiting += {_far(other, here) for other in layout.members_at(here)} - seen
        return False

    others = (other for other in layout.members_at(node) if other not in own)
    return [other for other in others if in_line(scope, own[0], other) or leads_back(other)]


def _idle_roller(scope: Scope, column: Column) -> str | None:
    """A roller holds y, so on an upright column it is not the prop that it is on a beam."""
    supports = scope.model.structure.supports
    for node, fixity in column.ends or ():
        if fixity == "free" and node in supports and "roller" in supports[node].kinds:
            return f"the `roller` at `{node}` holds it only along its axis, where `holds(ux)` would prop it"
    return None


def _unevenness(scope: Scope, members: list[Member], nodes: list[str]) -> str | None:
    """What keeps a straight bar from being Euler's, which has one stiffness and one force throughout."""
    if len({(member.section, member.material) for member in members}) > 1:
        return "its section or material changes along it"
    length, names = length_of(scope, members[0]), {member.name for member in members}
    parts = zip(POINT_LOADS, span_of(scope, members[0]), strict=False)
    axial = {force for force, part in parts if np.any(np.abs(part) > (1 - NOISE) * length)}
    for load in scope.model.structure.loads:
        place = load.place if isinstance(load, PointLoad) else None
        is_between = (isinstance(place, NodePlace) and place.node in nodes[1:-1]) or (
            isinstance(place, CutPlace) and place.member in names
        )
        if is_between and axial & load.components.keys():
            return "an axial load acts between its ends"
    return None
