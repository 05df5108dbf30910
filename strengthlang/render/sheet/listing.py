"""In words and symbols, what our figure would show: for a sheet without one, or with the author's own."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain

from strengthlang.algebra import Meaning, authored, meaning
from strengthlang.hand.steps import AXES
from strengthlang.interpreter.builtin import is_stated_point, makes
from strengthlang.interpreter.sections import shape_of
from strengthlang.language import syntax as s
from strengthlang.language.composites import material_in, pieces_in
from strengthlang.language.structure import DIRECTIONS, GearPair, LineLoad, Member, Node, PointLoad, Support
from strengthlang.language.types import Kind
from strengthlang.mechanics.sections.pieces import WAYS
from strengthlang.notation import OWN_AXES
from strengthlang.render.documents import blocks as b
from strengthlang.render.figure.structure.fittings import motion
from strengthlang.render.figure.subject.names import naming_of
from strengthlang.render.figure.subject.sought import is_on_sheet, stated_name, stated_places
from strengthlang.render.sheet.formulas import Formulas, is_dimensioned
from strengthlang.render.sheet.places import cut_words, point_position
from strengthlang.render.sheet.settings import state_data

Line = tuple[str, list[str]]
"""A label and its items, with LaTeX between `$`."""

_Entry = tuple[str, Iterable[s.Expression]]
_MEANINGS = {
    **{name: motion(direction) for direction, name in enumerate(DIRECTIONS)},
    **{f"F{axis}": meaning("force", f"{{{axis}}}") for axis in "xyz"},
    **{f"q{axis}": meaning("line_load", f"{{{axis}}}") for axis in "xyz"},
    "mx": meaning("line_torque", "{x}"),
    "dL": Meaning("misfit"),
}
_COUPLES = {f"M{axis}": meaning("couple", f"{{{axis}}}") for axis in "xyz"}


def listing(formulas: Formulas, literals_only: bool) -> list[Line]:
    """A picture shows the shape, but perhaps not the numbers that the file has in place of givens."""
    structure = formulas.model.structure
    groups: dict[str, Iterable[_Entry]] = {
        "nodes": (_node(formulas, node) for node in structure.nodes.values()),
        "members": (_member(formulas, member) for member in structure.members.values()),
        "gears": (_gears(formulas, pair) for pair in structure.gears),
        "supports": (_support(formulas, support) for support in structure.supports.values()),
        "loads": (_load(formulas, load) for load in structure.loads),
        "section": (_section(formulas, name) for name in formulas.model.sections),
        "cut": _stated(formulas, Kind.LOADED_SECTION),
        "stress": _stated(formulas, Kind.STATE),
    }
    lines = []
    for label, entries in groups.items():
        found = [(text, any(_is_literal(p) for e in parts for p in s.walk(e))) for text, parts in entries]
        # One node's coordinates mean little without the others'.
        keep_all = not literals_only or (label == "nodes" and any(literal for _, literal in found))
        if items := [text for text, literal in found if literal or keep_all]:
            lines.append((formulas.wording.say(f"sheet.fact.{label}"), items))
    return lines


def _is_literal(part: s.Expression) -> bool:
    return is_dimensioned(part) or (
        makes(part, Kind.SECTION) and shape_of(part).given_by in ("profile", "parts")
    )


def points(formulas: Formulas, drawn: bool) -> list[Line]:
    """The named points that questions speak of. A figure shows where in the section each lies."""
    model, naming, lines = formulas.model, naming_of(formulas.model, formulas.wording), []
    for name in dict.fromkeys(part.name for part in model.question_parts if isinstance(part, s.Name)):
        call = model.definitions[name].expression if name in model.definitions else None
        if is_stated_point(call) and is_on_sheet(naming, name):
            if drawn and naming.is_spoken_of(name):
                continue
            parts = [cut_words(formulas, call), "" if drawn else point_position(formulas, call)]
            label = formulas.wording.say("sheet.fact.point", name=f"${formulas.name(name)}$")
            lines += [(label, list(filter(None, parts)))] if any(parts) else []
    return lines


def _meaning(formulas: Formulas, name: str) -> Meaning:
    """Of a size, a load, a force or a stress, by what a problem calls it."""
    return _MEANINGS.get(name) or (Meaning(name) if name in formulas.notation.symbols else authored(name))


def _equations(formulas: Formulas, values: Mapping[str, s.Expression], **special: Meaning) -> list[str]:
    return [
        f"${formulas.equation(special.get(name) or _meaning(formulas, name), value)}$"
        for name, value in values.items()
    ]


def _node(formulas: Formulas, node: Node) -> _Entry:
    if formulas.notation.axes == OWN_AXES and not formulas.notation.opposite:
        return f"{node.name}$({formulas.listed(node.coordinates)})$", node.coordinates
    stated = dict(zip(OWN_AXES, node.coordinates, strict=False))
    return f"{node.name} ({', '.join(_equations(formulas, stated))})", node.coordinates


def node_table(formulas: Formulas) -> b.Table | None:
    """For a structure whose dimensions no drawing can show."""
    naming, notation = naming_of(formulas.model, formulas.wording), formulas.notation
    if not naming.is_tabulated:
        return None
    axes, nodes = sorted(range(3), key=notation.axes.__getitem__), formulas.model.structure.nodes

    def cell(node: Node, axis: int) -> b.Math:
        is_stated = axis < len(node.coordinates)
        return b.Math(formulas.signed(Meaning(OWN_AXES[axis]), node.coordinates[axis]) if is_stated else "0")

    rows: Iterable[tuple[b.Text, ...]] = (
        (name, *(cell(node, axis) for axis in axes)) for name, node in nodes.items()
    )
    header: tuple[b.Text, ...] = (
        notation.say("sheet.fact.node"),
        *(b.Math(notation.axes[axis]) for axis in axes),
    )
    return b.Table(header, tuple(rows), "lrrr")


def _member(formulas: Formulas, member: Member) -> _Entry:
    say = formulas.wording.say
    remarks = [] if member.kind == "member" else [say(f"sheet.fact.{member.kind}")]
    if member.kind != "truss":
        hinges = member.hinges | (formulas.model.structure.hinged_nodes & {member.start, member.end})
        remarks += [f"{say('sheet.fact.hinge')} {node}" for node in sorted(hinges)]
    if member.roll:
        remarks.append(f"{say('sheet.fact.roll')} {formulas.math(member.roll)}")
    if member.arc:
        point = f"$({formulas.listed(member.arc.point)})$"
        remarks.append(
            say("sheet.fact.arc_centre" if member.arc.is_centre else "sheet.fact.arc_via", point=point)
        )
    return member.name + (f" ({', '.join(remarks)})" if remarks else ""), member.expressions


def _gears(formulas: Formulas, pair: GearPair) -> _Entry:
    what, sizes = "teeth" if pair.by_teeth else "pitch_radius", zip(pair.nodes, pair.sizes, strict=True)
    return ", ".join(f"${formulas.equation(meaning(what, node), size)}$" for node, size in sizes), pair.sizes


def _support(formulas: Formulas, support: Support) -> _Entry:
    say = formulas.wording.say
    parts = [say(f"sheet.fact.{kind}") for kind in support.kinds if kind != "holds"]
    if "holds" in support.kinds:
        held = sorted(support.held - {*support.settlements})
        parts += [f"${formulas.notation.latex(_MEANINGS[DIRECTIONS[i]])} = 0$" for i in held]
    parts += _equations(formulas, {DIRECTIONS[i]: value for i, value in support.settlements.items()})
    for direction, stiffness in support.springs.items():
        turn = formulas.notation.symbol("rotation").base if direction >= 3 else ""
        parts.append(f"${formulas.equation(meaning('spring', turn + AXES[direction % 3]), stiffness)}$")
    gaps = _equations(formulas, {DIRECTIONS[i]: value for i, value in support.gaps.items()})
    parts += [f"{say('sheet.fact.gap')} {gap}" for gap in gaps]
    values = [*support.settlements.values(), *support.springs.values(), *support.gaps.values()]
    if support.angle:
        parts.append(say("sheet.fact.track", angle=formulas.math(support.angle)))
        values.append(support.angle)
    return f"{support.node}: {', '.join(parts)}", values


def _load(formulas: Formulas, load: PointLoad | LineLoad) -> _Entry:
    if isinstance(load, PointLoad):
        place = load.place
        where = (
            f"{place.member} (${formulas.equation(_along(place.x), place.x)}$)"
            if isinstance(place, s.CutPlace)
            else ""
        )
        parts = _equations(formulas, load.components, **_COUPLES)
        return f"{where or getattr(place, 'node', '')}: {', '.join(parts)}", [
            place,
            *load.components.values(),
        ]
    ends = [end for end in (load.start, load.end) if end]
    start, end = (
        formulas.latex(x) if x else other
        for x, other in ((load.start, "0"), (load.end, formulas.notation.latex("length")))
    )
    x = formulas.notation.latex(_along(ends[0] if ends else None))
    where = rf"{load.member} (${start} \le {x} \le {end}$)" if ends else load.member
    parts = [
        f"${formulas.equation(_meaning(formulas, name), first)}"
        + (
            rf" \to {formulas.signed(_meaning(formulas, name), load.middles[name])}"
            if name in load.middles
            else ""
        )
        + (rf" \to {formulas.signed(_meaning(formulas, name), last)}$" if last != first else "$")
        for name, (first, last) in load.components.items()
    ]
    return f"{where}: {', '.join(parts)}", [*ends, *load.middles.values(), *chain(*load.components.values())]


def _along(x: s.Expression | None) -> Meaning:
    return Meaning("sweep" if isinstance(x, s.Sweep) else "x")


def _plate(formulas: Formulas, plate: s.Expression) -> str:
    corners = zip("yzyz", plate.items if isinstance(plate, s.ListOf) else (), strict=True)
    separator = r";\ " if formulas.wording.decimal_mark == "," else r",\ "
    return f"$({separator.join(formulas.signed(Meaning(axis), at) for axis, at in corners)})$"


def _section(formulas: Formulas, name: str) -> _Entry:
    model = formulas.model
    call = model.unaliased(model.definitions[name].expression)
    assert isinstance(call, s.Call)
    if shape_of(call).given_by == "profile":
        parts = [formulas.math(item.value) for item in call.arguments if not formulas.is_computed(item.value)]
    elif shape_of(call).given_by == "parts":
        solid, holes = (pieces_in(model.unaliased, call, kind) for kind in ("parts", "holes"))
        hole, usual = formulas.wording.say("common.piece.hole"), material_in(call)
        parts = [_piece(formulas, piece, material_in(piece) or usual) for piece in solid]
        parts += [f"{hole}: {_piece(formulas, piece, '')}" for piece in holes]
        parts = [f"({number}) {part}" for number, part in enumerate(parts, 1)]
    elif shape_of(call).given_by == "plates":
        parts = [_plate(formulas, model.unaliased(item.value)) for item in call.arguments]
    else:
        parts = _equations(formulas, {str(item.name): item.value for item in call.arguments})
    if formulas.wording.has(key := f"sheet.shape.{shape_of(call).name}"):
        parts.insert(0, formulas.wording.say(key))
    members = [member.name for member in model.structure.members.values() if member.section == name]
    owner = f"{', '.join(members) or name}: " if len(model.sections) > 1 else ""
    return owner + ", ".join(parts), [call]


def _piece(formulas: Formulas, piece: s.Call, material: str) -> str:
    say, values = formulas.wording.say, []
    for name, value in ((str(item.name), item.value) for item in piece.arguments if item.name != "material"):
        if isinstance(value, s.Word):
            values.append(" ".join(say(f"common.piece.{way}") for way in value.word.split("_")))
        elif name == "corners":
            values.append(f"$({formulas.latex(value)})$")
        elif name == "roll":
            values.append(f"{say('sheet.fact.roll')} {formulas.math(value)}")
        elif name in WAYS:
            values.append(f"{say(f'sheet.piece.{name}')} {formulas.math(value)}")
        elif name == "profile":
            values += [] if formulas.is_computed(value) else [formulas.math(value)]
        else:
            values.append(
                f"${formulas.notation.latex(meaning(name[0], name[1:]))} = {formulas.latex(value)}$"
            )
    return f"{say(f'common.piece.{piece.builtin.name}')} [{'; '.join(filter(None, [*values, material]))}]"


def _stated(formulas: Formulas, kind: Kind) -> Iterator[_Entry]:
    naming = naming_of(formulas.model, formulas.wording)
    for _, call in stated_places(naming).values():
        if makes(call, kind):
            items = (item for item in call.arguments if item.name not in ("section", "material", "radius"))
            values, name = {str(item.name): item.value for item in items}, stated_name(naming, call)
            owner = f"${formulas.name(name)}$: " if name else ""
            said = state_data(formulas, call) if kind is Kind.STATE else _equations(formulas, values)
            yield owner + ", ".join(said), values.values()
