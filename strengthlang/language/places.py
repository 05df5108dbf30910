"""Resolves what stands where a place is expected."""

from itertools import combinations, pairwise

from strengthlang.diagnostics import Span, did_you_mean, error_at
from strengthlang.dimensions import LENGTH
from strengthlang.language.checker import Checked, Checker
from strengthlang.language.syntax import (
    CutPlace,
    Expression,
    Group,
    MemberEnd,
    MemberPlace,
    Name,
    NodePlace,
    Sweep,
)
from strengthlang.language.types import ANGLE, PLACE_KINDS, UNKNOWN, Kind, Type, number


def check_place(checker: Checker, node: Expression) -> Checked:
    """Here a name is a node or a member before it is a value."""
    names = checker.names
    if isinstance(node, Group):
        return check_place(checker, node.inner)
    if isinstance(node, CutPlace):
        if node.member not in names.members:
            return _unknown(
                checker, Span(node.span.source, node.span.start, node.span.start + len(node.member))
            )
        return CutPlace(node.span, node.member, check_position(checker, node.member, node.x)), Type(Kind.CUT)
    if not isinstance(node, Name):
        return checker.check(node)
    if node.name in names.nodes:
        return NodePlace(node.span, node.name), Type(Kind.NODE)
    if node.name in names.members:
        return MemberPlace(node.span, node.name), Type(Kind.MEMBER)
    found = checker.type_of_value(node)
    if found is None:
        return _unknown(checker, node.span)
    if found.kind not in (*PLACE_KINDS, Kind.UNKNOWN):
        hint = (
            f"to load a section by itself, write `cut({node.name}, M = …)`"
            if found.kind is Kind.SECTION
            else None
        )
        raise error_at(node.span, f"`{node.name}` is {found}, and no node or member has that name", hint)
    return node, found


def check_position(checker: Checker, member: str, node: Expression) -> Expression:
    """A distance along a member. The name of one of its ends comes before a value."""
    ends = checker.names.members[member]
    if isinstance(node, Name) and node.name in (ends.start, ends.end):
        return MemberEnd(node.span, member, node.name)
    if isinstance(node, Name) and node.name in checker.names.nodes and not checker.type_of_value(node):
        checker.report.error(node.span, f"`{node.name}` is not an end of `{member}`")
        return node
    resolved, found = checker.check(node)
    if ends.line.keyword == "arc" and not found.fits(number(LENGTH)):
        checker.agree(node.span, found, ANGLE, f"a position along `{member}`")
        return Sweep(node.span, member, resolved)
    checker.agree(node.span, found, number(LENGTH), f"a position along `{member}`")
    return resolved


def members_from_to(checker: Checker, place: Expression) -> list[str]:
    """For a name such as `AC` that is none of its own: the members between those nodes of one chain."""
    names = checker.names
    if not isinstance(place, Name) or any(
        place.name in known for known in (names.nodes, names.members, names.values)
    ):
        return []
    by_ends = {(member.start, member.end): name for name, member in names.members.items()}
    for chain in (chain for member in names.members.values() for chain in member.line.chains):
        for (i, first), (k, last) in combinations(enumerate(node.name for node in chain), 2):
            if place.name in (first + last, last + first):
                return [
                    by_ends[ends]
                    for ends in pairwise(node.name for node in chain[i : k + 1])
                    if ends in by_ends
                ]
    return []


def _unknown(checker: Checker, span: Span) -> Checked:
    names, name = checker.names, span.text
    if name in names.spoiled:
        return Name(span, name), UNKNOWN
    if name in names.nodes:
        raise error_at(span, f"`{name}` is a node, but `at` needs a member")
    turned = [known for known, member in names.members.items() if member.end + member.start == name]
    hint = f"that member is called `{turned[0]}`" if turned else _spanned(checker, name)
    raise error_at(
        span,
        f"no node or member is called `{name}`",
        hint or did_you_mean(name, [*names.nodes, *names.members]),
    )


def _spanned(checker: Checker, name: str) -> str | None:
    nodes = checker.names.nodes
    if any(name.startswith(start) and name[len(start) :] in nodes for start in nodes):
        members = ", ".join(list(checker.names.members)[:12]) or "none"
        return f"a member joins two neighbouring nodes; there are {members}"
    return None
