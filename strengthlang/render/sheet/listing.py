"""In words and symbols, what our figure would show: for a sheet without one, or with the author's own."""

from collections.abc import Iterable, Iterator, Mapping

from strengthlang.language import syntax as s
from strengthlang.language.structure import DIRECTIONS, LineLoad, Member, PointLoad, Support
from strengthlang.render.figure.problem import is_on_sheet, is_stated
from strengthlang.render.figure.subject.names import naming_of
from strengthlang.render.sheet.notation import Notation, is_dimensioned
from strengthlang.render.sheet.places import cut_words, point_position
from strengthlang.render.symbols import symbol_latex

Line = tuple[str, list[str]]
"""A label and its items, with LaTeX between `$`."""

_Entry = tuple[str, Iterable[s.Expression]]
_SYMBOLS = {
    "sx": "sigma_x", "sy": "sigma_y", "sz": "sigma_z", "txy": "tau_xy", "txz": "tau_xz", "tyz": "tau_yz",
    "bore": "d_i", "rx": "phi_x", "ry": "phi_y", "rz": "phi_z",
}  # fmt: skip
_SPRINGS = ("k_x", "k_y", "k_z", "k_phi_x", "k_phi_y", "k_phi_z")


def listing(notation: Notation, literals_only: bool) -> list[Line]:
    """A picture shows the shape, but perhaps not the numbers that the file has in place of givens."""
    structure = notation.model.structure
    groups: dict[str, Iterable[_Entry]] = {
        "nodes": (
            (f"{n.name}$({notation.listed(n.coordinates)})$", n.coordinates) for n in structure.nodes.values()
        ),
        "members": (_member(notation, member) for member in structure.members.values()),
        "supports": (_support(notation, support) for support in structure.supports.values()),
        "loads": (_load(notation, load) for load in structure.loads),
        "section": (_section(notation, name) for name in notation.model.sections),
        "cut": _stated(notation, "cut"),
        "stress": _stated(notation, "stress"),
    }
    lines = []
    for label, entries in groups.items():
        found = [(text, any(_is_literal(p) for e in parts for p in s.walk(e))) for text, parts in entries]
        # One node's coordinates mean little without the others'.
        keep_all = not literals_only or (label == "nodes" and any(literal for _, literal in found))
        if items := [text for text, literal in found if literal or keep_all]:
            lines.append((notation.wording.say(f"sheet.fact.{label}"), items))
    return lines


def _is_literal(part: s.Expression) -> bool:
    return is_dimensioned(part) or (isinstance(part, s.Call) and part.function == "rolled")


def points(notation: Notation, drawn: bool) -> list[Line]:
    """The named points that questions speak of. A figure shows where in the section each lies."""
    model, naming, lines = notation.model, naming_of(notation.model, notation.wording), []
    names = (
        p.name for q in model.questions.values() for p in model.reached(q.expression) if isinstance(p, s.Name)
    )
    for name in dict.fromkeys(names):
        call = model.definitions[name].expression if name in model.definitions else None
        if isinstance(call, s.Call) and call.function == "point" and is_on_sheet(naming, name):
            if drawn and naming.is_spoken_of(name):
                continue
            parts = [cut_words(notation, call), "" if drawn else point_position(notation, call)]
            label = notation.wording.say("sheet.fact.point", name=f"${symbol_latex(name, notation.wording)}$")
            lines += [(label, list(filter(None, parts)))] if any(parts) else []
    return lines


def _equation(notation: Notation, name: str, value: str) -> str:
    left = symbol_latex(_SYMBOLS.get(name, name), notation.wording)
    return f"${left}$" if left == value else f"${left} = {value}$"


def _equations(notation: Notation, values: Mapping[str, s.Expression]) -> list[str]:
    return [_equation(notation, name, notation.latex(value)) for name, value in values.items()]


def _member(notation: Notation, member: Member) -> _Entry:
    say = notation.wording.say
    remarks = [] if member.kind == "member" else [say(f"sheet.fact.{member.kind}")]
    if member.kind != "truss":
        hinges = member.hinges | (notation.model.structure.hinged_nodes & {member.start, member.end})
        remarks += [f"{say('sheet.fact.hinge')} {node}" for node in sorted(hinges)]
    if member.roll:
        remarks.append(f"{say('sheet.fact.roll')} {notation.math(member.roll)}")
    return member.name + (f" ({', '.join(remarks)})" if remarks else ""), [member.roll] if member.roll else []


def _support(notation: Notation, support: Support) -> _Entry:
    say = notation.wording.say
    parts = [say(f"sheet.fact.{kind}") for kind in support.kinds if kind != "holds"]
    if "holds" in support.kinds:
        parts += [
            _equation(notation, DIRECTIONS[i], "0") for i in sorted(support.held - {*support.settlements})
        ]
    parts += _equations(notation, {DIRECTIONS[i]: value for i, value in support.settlements.items()})
    parts += _equations(notation, {_SPRINGS[i]: value for i, value in support.springs.items()})
    gaps = _equations(notation, {DIRECTIONS[i]: value for i, value in support.gaps.items()})
    parts += [f"{say('sheet.fact.gap')} {gap}" for gap in gaps]
    values = [*support.settlements.values(), *support.springs.values(), *support.gaps.values()]
    return f"{support.node}: {', '.join(parts)}", values


def _load(notation: Notation, load: PointLoad | LineLoad) -> _Entry:
    if isinstance(load, PointLoad):
        place = load.place
        where = f"{place.member} ($x = {notation.latex(place.x)}$)" if isinstance(place, s.CutPlace) else ""
        parts = _equations(notation, load.components)
        return f"{where or getattr(place, 'node', '')}: {', '.join(parts)}", [
            place,
            *load.components.values(),
        ]
    ends = [end for end in (load.start, load.end) if end]
    start, end = (notation.latex(x) if x else other for x, other in ((load.start, "0"), (load.end, "l")))
    where = rf"{load.member} (${start} \le x \le {end}$)" if ends else load.member
    parts = [
        _equation(notation, name, r" \to ".join(map(notation.latex, dict.fromkeys(pair))))
        for name, pair in load.components.items()
    ]
    return f"{where}: {', '.join(parts)}", [
        *ends,
        *(one for pair in load.components.values() for one in pair),
    ]


def _section(notation: Notation, name: str) -> _Entry:
    model = notation.model
    call = model.unaliased(model.definitions[name].expression)
    assert isinstance(call, s.Call)
    if call.function == "rolled":
        parts = [notation.math(item.value) for item in call.arguments if not notation.is_computed(item.value)]
    elif call.function == "plates":
        parts = [f"$({notation.latex(item.value)})$" for item in call.arguments]
    else:
        parts = _equations(notation, {str(item.name): item.value for item in call.arguments})
    if notation.wording.has(key := f"sheet.shape.{call.function}"):
        parts.insert(0, notation.wording.say(key))
    members = [member.name for member in model.structure.members.values() if member.section == name]
    owner = f"{', '.join(members) or name}: " if len(model.sections) > 1 else ""
    return owner + ", ".join(parts), [call]


def _stated(notation: Notation, function: str) -> Iterator[_Entry]:
    model = notation.model
    reached = (part for question in model.questions.values() for part in model.reached(question.expression))
    calls = list(dict.fromkeys(p for p in reached if isinstance(p, s.Call) and p.function == function))
    calls = [call for call in calls if is_stated(naming_of(model, notation.wording), call)]
    names = {definition.expression: name for name, definition in model.definitions.items()}
    for call in calls:
        values = {
            str(item.name): item.value for item in call.arguments if item.name not in ("section", "material")
        }
        owner = (
            f"${symbol_latex(names[call], notation.wording)}$: " if len(calls) > 1 and call in names else ""
        )
        yield owner + ", ".join(_equations(notation, values)), values.values()
