"""Sections of several materials. A member of one has the material that the section is transformed into."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from strengthlang.diagnostics import Span
from strengthlang.language import limits
from strengthlang.language.model import Definition
from strengthlang.language.names import Report
from strengthlang.language.structure import LineLoad, Structure
from strengthlang.language.syntax import Call, Expression, ListOf, Name, walk
from strengthlang.language.types import Kind

Unalias = Callable[[Expression], Expression]


def pieces_in(unaliased: Unalias, call: Call, parameter: str) -> Iterator[Call]:
    """The `parts` or the `holes` of a section, through any names and lists."""
    for value in (unaliased(item.value) for item in call.arguments if item.name == parameter):
        listed = map(unaliased, value.items) if isinstance(value, ListOf) else (value,)
        yield from (piece for piece in listed if isinstance(piece, Call))


def material_in(call: Call) -> str:
    stated = call.argument("material")
    return stated.name if isinstance(stated, Name) else ""


def materials_in(unaliased: Unalias, section: Expression) -> tuple[str, ...]:
    """Those that a section names: its own, or else its first part's, comes first."""
    if not isinstance(call := unaliased(section), Call):
        return ()
    named = map(material_in, (call, *pieces_in(unaliased, call, "parts")))
    return tuple(filter(None, dict.fromkeys(named)))


def _flaws(
    unaliased: Unalias, call: Call, definitions: Mapping[str, Definition]
) -> Iterator[tuple[Span, str, str | None]]:
    parts, holes = (list(pieces_in(unaliased, call, kind)) for kind in ("parts", "holes"))
    materials, usual = materials_in(unaliased, call), material_in(call)
    if len(parts) + len(holes) > limits.PLATES:
        yield call.span, f"this is more parts and holes than the limit of {limits.PLATES}", None
    for hole in filter(material_in, holes):
        yield hole.span, "a hole has no material", "list it among the parts, after the one around it"
    for part in (part for part in parts if materials and not (usual or material_in(part))):
        yield part.span, "this part names no material, but another does", "add `material = …`"
    for name in (name for name in materials if name in definitions):
        yield call.span, f"`{name}` must be the name that a `material` line gives", None
    if usual and all(material_in(part) not in ("", usual) for part in parts):
        yield call.span, f"no part of this section is of `{usual}`", None


def with_own_materials(
    structure: Structure, definitions: Mapping[str, Definition], report: Report
) -> Structure:
    def unaliased(expression: Expression) -> Expression:
        while isinstance(expression, Name) and expression.name in definitions:
            expression = definitions[expression.name].expression
        return expression

    calls = (
        part for line in definitions.values() for part in walk(line.expression) if isinstance(part, Call)
    )
    for call in (call for call in calls if call.argument("parts")):
        for span, message, hint in _flaws(unaliased, call, definitions):
            report.error(span, message, hint)
    sections = (name for name, definition in definitions.items() if definition.type.kind is Kind.SECTION)
    own = {name: materials_in(unaliased, definitions[name].expression) for name in sections}
    members = dict(structure.members)
    for name, member in members.items():
        if materials := own.get(member.section or ""):
            if member.material not in (None, materials[0]):
                message = f"member `{name}` takes its materials from the parts of `{member.section}`"
                report.error(member.span, message, "leave out its `material = …`")
            members[name] = replace(member, material=materials[0])
    for load in structure.loads:
        if (
            isinstance(load, LineLoad)
            and load.is_weight
            and own.get(members[load.member].section or "", ())[1:]
        ):
            message = (
                f"the section of `{load.member}` has several materials, so no one `weight` gives its load"
            )
            report.error(load.span, message, "write `qy = …`")
    return replace(structure, members=members)
