"""Checks the lines that describe the structure: nodes, members, hinges, supports and loads."""

from collections.abc import Collection
from dataclasses import replace

from strengthlang.diagnostics import did_you_mean, error_at, listed
from strengthlang.dimensions import FORCE, LENGTH, LINE_LOAD, MOMENT, STRESS, TEMPERATURE
from strengthlang.language import places
from strengthlang.language.checker import Checker
from strengthlang.language.gears import gear_pair
from strengthlang.language.line_loads import own_weight, projected
from strengthlang.language.names import MemberName
from strengthlang.language.statements import LoadLine, MemberLine, NamedLine, SettingLine, Statement
from strengthlang.language.structure import (
    DIRECTIONS,
    POINT_LOADS,
    Arc,
    LineLoad,
    Member,
    Node,
    PointLoad,
    Structure,
    Support,
)
from strengthlang.language.syntax import (
    Call,
    CutPlace,
    Expression,
    Item,
    ListOf,
    MemberEnd,
    MemberPlace,
    Name,
    NodePlace,
)
from strengthlang.language.types import ANGLE, Kind, Type, number

_HELD_BY = {"fixed": range(6), "pin": range(3), "roller": (1,), "bearing": ()}
_ARC_POINTS = {"via": "via", "centre": "centre", "center": "centre"}
# Each item of a support: what it sets, in which direction, and what it must be.
_SUPPORT_ITEMS: dict[str, tuple[str, int, Type]] = {
    **{name: ("settlements", i, number(LENGTH) if i < 3 else ANGLE) for i, name in enumerate(DIRECTIONS)},
    **{f"k{axis}": ("springs", i, number(LINE_LOAD)) for i, axis in enumerate("xyz")},
    **{f"kr{axis}": ("springs", 3 + i, number(MOMENT)) for i, axis in enumerate("xyz")},
    **{f"gap_{axis}": ("gaps", i, number(LENGTH)) for i, axis in enumerate("xyz")},
    **{f"gap_r{axis}": ("gaps", 3 + i, ANGLE) for i, axis in enumerate("xyz")},
}
_POINT_LOADS = {name: number(FORCE if name[0] == "F" else MOMENT) for name in POINT_LOADS}
_LINE_LOADS = {
    **dict.fromkeys(("qx", "qy", "qz"), number(LINE_LOAD)),
    "mx": number(FORCE),
    "dT": number(TEMPERATURE),
    "dL": number(LENGTH),
    "p": number(STRESS),
}
_OF_LINES = ("weight", "per")


def build_structure(checker: Checker, statements: list[Statement]) -> Structure:
    nodes = {name: _node(checker, line) for name, line in checker.names.nodes.items()}
    options = {
        id(line): _member_options(checker, line)
        for line in statements
        if isinstance(line, MemberLine) and line.keyword != "gears"
    }
    members = {
        name: _member(checker, name, ends, options[id(ends.line)])
        for name, ends in checker.names.members.items()
    }
    supports: dict[str, Support] = {}
    loads: list[PointLoad | LineLoad] = []
    hinged: set[str] = set()
    gears = []
    for line in statements:
        with checker.report.collecting():
            if isinstance(line, LoadLine):
                loads += _load(checker, line, members)
            elif isinstance(line, MemberLine) and line.keyword == "gears":
                for node in line.chains[0]:
                    _known_node(checker, node, joined=True)
                gears.append(gear_pair(checker, line))
            elif isinstance(line, NamedLine) and line.keyword == "support":
                if earlier := supports.get(line.name.name):
                    message = f"`{earlier.node}` already has a support in line {earlier.span.line}"
                    raise error_at(line.name.span, message, "put all that holds it in one line, with commas")
                supports[line.name.name] = _support(checker, line)
            elif isinstance(line, SettingLine) and line.keyword == "hinge":
                for item in line.items:
                    hinged |= _add_hinge(checker, item, members)
    return Structure(nodes, members, supports, tuple(loads), frozenset(hinged), tuple(gears))


def named_items(
    checker: Checker, items: Collection[Item], known: Collection[str], owner: str
) -> dict[str, Item]:
    """The `name = value` items of a line, with unknown and repeated names reported and left out."""
    found: dict[str, Item] = {}
    for item in items:
        if item.name not in known:
            hint = did_you_mean(item.name or item.span.text, known) if item.name else None
            message = f"{owner} has no `{item.name}`" if item.name else "this needs a name and a value"
            checker.report.error(
                item.span, message, hint or f"it takes {listed(f'{name} = …' for name in known)}"
            )
        elif item.name in found:
            checker.report.error(item.span, f"`{item.name}` is given twice")
        else:
            found[str(item.name)] = item
    return found


def _known_node(checker: Checker, name: Name, *, joined: bool = False) -> None:
    names = checker.names
    if name.name in names.spoiled:
        return
    if name.name not in names.nodes:
        hint = did_you_mean(name.name, names.nodes) or f"declare it, as in `node {name.name} (1 m, 0)`"
        checker.report.error(name.span, f"there is no node `{name.name}`", hint)
    elif joined and not any(name.name in (member.start, member.end) for member in names.members.values()):
        hint = f"members join only at the nodes that they name, as in `member A-{name.name}-B`"
        checker.report.error(name.span, f"node `{name.name}` is not part of any member", hint)


def _node(checker: Checker, line: NamedLine) -> Node:
    if len(line.items) > 3 or any(item.name for item in line.items):
        checker.report.error(line.span, "a node has one to three coordinates, in the order x, y, z")
    coordinates = tuple(checker.require(item.value, number(LENGTH), "a coordinate") for item in line.items)
    return Node(line.name.name, line.name.span, coordinates)


def _member_options(checker: Checker, line: MemberLine) -> dict[str, Expression]:
    for node in (node for chain in line.chains for node in chain):
        _known_node(checker, node)
    wanted = {"section": Type(Kind.SECTION), "material": Type(Kind.MATERIAL), "roll": ANGLE}
    if line.keyword in ("member", "arc"):
        wanted["shear_factor"] = number()
    options, items = {}, line.items
    if line.keyword == "arc":
        del wanted["roll"]
        items = tuple(item for item in items if item.name not in _ARC_POINTS)
        with checker.report.collecting():
            options = _arc_point(checker, line)
    for name, item in named_items(
        checker, items, wanted, "an arc" if line.keyword == "arc" else "a member"
    ).items():
        options[name] = checker.require(item.value, wanted[name], f"`{name}`")
        if name == "section" and isinstance(item.value, Call):
            hint = f"write `section bar: {item.value.span.text}`, and here `section = bar`"
            checker.report.error(item.value.span, "a member takes its section by name", hint)
    return options


def _arc_point(checker: Checker, line: MemberLine) -> dict[str, Expression]:
    """Its `via` or its `centre`, as a list of coordinates. A node may stand for those."""
    items = [item for item in line.items if item.name in _ARC_POINTS]
    if len(items) != 1:
        hint = "write `via = [x, y]` for a point on it, or `centre = [x, y]` for the shorter way round"
        raise error_at(line.span, "an arc needs either a point that it passes through or its centre", hint)
    name, point = _ARC_POINTS[str(items[0].name)], items[0].value
    if name == "via" and sum(len(chain) - 1 for chain in line.chains) > 1:
        raise error_at(
            items[0].span, "`via` is a point of one arc", "give each arc a line, or state their `centre`"
        )
    if isinstance(point, Name) and point.name in checker.names.nodes:
        point = ListOf(point.span, tuple(item.value for item in checker.names.nodes[point.name].items))
    if not isinstance(point, ListOf) or len(point.items) > 3:
        raise error_at(point.span, f"`{name}` is a point", f"write `{name} = [x, y]` or `{name} = [x, y, z]`")
    return {
        name: ListOf(
            point.span, tuple(checker.require(x, number(LENGTH), "a coordinate") for x in point.items)
        )
    }


def _member(checker: Checker, name: str, ends: MemberName, options: dict[str, Expression]) -> Member:
    def chosen(option: str, declared: list[str]) -> str | None:
        if isinstance(stated := options.get(option), Name):
            return stated.name
        return declared[0] if len(declared) == 1 and ends.line.keyword != "rigid" else None

    sections = [name for name, value in checker.names.values.items() if value.keyword == "section"]
    section, material = chosen("section", sections), chosen("material", list(checker.names.materials))
    kind, point = ends.line.keyword.replace("arc", "member"), options.get("via") or options.get("centre")
    member = Member(name, ends.span, kind, ends.start, ends.end, section, material, options.get("roll"))
    arc = Arc(point.items, "centre" in options) if isinstance(point, ListOf) else None
    return replace(member, arc=arc, shear_factor=options.get("shear_factor"))


def _add_hinge(checker: Checker, item: Item, members: dict[str, Member]) -> set[str]:
    """Returns the node where the whole of it is a hinge."""
    place, found = places.check_place(checker, item.value)
    if isinstance(place, NodePlace):
        node, hinged = place.node, [one for one in members.values() if place.node in (one.start, one.end)]
        _known_node(checker, Name(place.span, node), joined=True)
    elif isinstance(place, CutPlace) and isinstance(place.x, MemberEnd):
        node, hinged = place.x.node, [members[place.member]]
    elif found.kind is Kind.UNKNOWN:
        return set()
    else:
        raise error_at(
            item.span, "a hinge lies at a node", "write `hinge B`, or `hinge BC at B` for one member"
        )
    members.update({member.name: replace(member, hinges=member.hinges | {node}) for member in hinged})
    return {node} if isinstance(place, NodePlace) else set()


def _support(checker: Checker, line: NamedLine) -> Support:
    _known_node(checker, line.name, joined=True)
    kinds: list[str] = []
    held: set[int] = set()
    for value in (item.value for item in line.items if item.name is None):
        kinds.append(value.function if isinstance(value, Call) else value.span.text)
        held |= _held_by(value)
    values: dict[str, dict[int, Expression]] = {"settlements": {}, "springs": {}, "gaps": {}}
    items = named_items(
        checker, [item for item in line.items if item.name], [*_SUPPORT_ITEMS, "angle"], "a support"
    )
    track = items.pop("angle", None)
    for name, item in items.items():
        group, direction, wanted = _SUPPORT_ITEMS[name]
        values[group][direction] = checker.require(item.value, wanted, f"`{name}`")
    support = Support(line.name.name, line.span, tuple(kinds), frozenset(held), **values, angle=None)
    if track is None:
        return support
    if "roller" not in kinds or "bearing" in kinds or 0 in held:
        raise error_at(
            track.span,
            "only a roller has an `angle`, which is that of its track",
            "write `roller, angle = 30 deg`",
        )
    if any(direction < 2 for group in values.values() for direction in group):
        raise error_at(
            track.span,
            "a roller on a sloping track cannot have a settlement, a spring or a stop along x or y",
        )
    return replace(support, angle=checker.require(track.value, ANGLE, "`angle`"))


def _held_by(kind: Expression) -> set[int]:
    if isinstance(kind, Name) and kind.name in _HELD_BY:
        return set(_HELD_BY[kind.name])
    if not (isinstance(kind, Call) and kind.function == "holds" and kind.arguments):
        hint = did_you_mean(kind.span.text, _HELD_BY) or f"it is {listed([*_HELD_BY, 'holds(ux, uy, rz)'])}"
        raise error_at(kind.span, "there is no such support", hint)
    for item in kind.arguments:
        if item.span.text not in DIRECTIONS:
            raise error_at(item.span, f"`holds` takes {listed(DIRECTIONS)}")
    return {DIRECTIONS.index(item.span.text) for item in kind.arguments}


def _load(checker: Checker, line: LoadLine, members: dict[str, Member]) -> list[PointLoad | LineLoad]:
    if along := places.members_from_to(checker, line.place):
        if line.start or any(
            item.name in ("dL", "mx") or isinstance(item.value, ListOf) for item in line.items
        ):
            message = (
                f"only a uniform `qx`, `qy`, `qz`, `dT` or `p` can lie along all of `{line.place.span.text}`"
            )
            raise error_at(line.place.span, message, f"give a line of its own to {listed(along, 'and')}")
        each = (replace(line, place=Name(line.place.span, member)) for member in along)
        return [load for own in each for load in _load(checker, own, members)]
    place, found = places.check_place(checker, line.place)
    items = named_items(checker, line.items, [*_POINT_LOADS, *_LINE_LOADS, *_OF_LINES], "a load")
    if found.kind is Kind.UNKNOWN:
        return []
    if isinstance(place, MemberPlace):
        weight, per = (items.pop(name, None) for name in _OF_LINES)
        load = _line_load(checker, line, place.member, items)
        own = [own_weight(checker, load, members[place.member], weight)] if weight else []
        return [*[projected(load, per) if per else load] * bool(items or per or not own), *own]
    if not isinstance(place, NodePlace | CutPlace) or line.start:
        raise error_at(line.place.span, "a load acts at a node, at `AB at 1 m`, or along a member")
    if isinstance(place, NodePlace):
        _known_node(checker, Name(place.span, place.node), joined=True)
    for name in items.keys() - _POINT_LOADS.keys():
        raise error_at(
            items[name].span,
            f"`{name}` acts along a member, not at one place",
            f"write `load AB: {name} = …`",
        )
    components = {
        name: checker.require(item.value, _POINT_LOADS[name], f"`{name}`") for name, item in items.items()
    }
    return [PointLoad(line.span, place, components)]


def _line_load(checker: Checker, line: LoadLine, member: str, items: dict[str, Item]) -> LineLoad:
    components: dict[str, tuple[Expression, Expression]] = {}
    middles = {}
    for name, item in items.items():
        if name in _POINT_LOADS:
            raise error_at(
                item.span, f"`{name}` acts at one place", f"write `load {member} at 1 m: {name} = …`"
            )
        ends = item.value.items if isinstance(item.value, ListOf) else (item.value,)
        may_bow = name in ("qx", "qy", "qz", "mx")
        if isinstance(item.value, ListOf) and (len(ends) not in (2, 2 + may_bow) or name == "dL"):
            hint = "`dL` is one length" if name == "dL" else f"write `{name} = [at the start, at the end]`"
            hint += ", or for a parabola `[at the start, in the middle, at the end]`" * may_bow
            raise error_at(item.value.span, "a linear load has two values", hint)
        values = [checker.require(end, _LINE_LOADS[name], f"`{name}`") for end in ends]
        components[name] = (values[0], values[-1])
        if len(values) == 3:
            middles[name] = values[1]
        if name == "p" and checker.names.members[member].line.keyword == "arc":
            raise error_at(item.span, "only a straight tube can hold a pressure, and this member is an arc")
    start, end = (x and places.check_position(checker, member, x) for x in (line.start, line.end))
    return LineLoad(line.span, member, start, end, components, middles)
