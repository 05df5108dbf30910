"""Named values: their types, the units that they are shown in, and names that are easy to confuse."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from strengthlang.diagnostics import Diagnostic
from strengthlang.dimensions import PURE
from strengthlang.language.checker import Checker
from strengthlang.language.model import Definition, Given
from strengthlang.language.statements import Declaration
from strengthlang.language.syntax import Expression, Name, Number, walk
from strengthlang.language.types import PLACE_KINDS, Kind, Type
from strengthlang.units import NO_UNIT, Unit, parse_unit, usual_unit


def build_definition(checker: Checker, declaration: Declaration, is_formula: bool = False) -> Definition:
    name = declaration.name.name
    expression, found = checker.definition(name)
    declared = checker.declared_type(name) or checker.sought.get(name)
    if declared is not None:
        user = f"`[{declaration.unit.text}]`" if declaration.unit else f"`{name.rpartition('.')[2]}`"
        checker.agree(
            declaration.expression.span,
            found,
            declared,
            "a check" if declaration.keyword == "check" else user,
        )
        found = declared
    if found.kind in PLACE_KINDS and (name in checker.names.nodes or name in checker.names.members):
        checker.report.error(
            declaration.name.span, f"a point cannot share the name `{name}` with a node or member"
        )
    if (
        declaration.keyword == "ask"
        and not is_formula
        and found.dimension != PURE
        and not (declaration.unit and declaration.unit.text)
    ):
        hint = f"write `ask {name} [{found.dimension.usual_unit}] = …`"
        checker.report.error(
            declaration.name.span, f"`{name}` is {found}, so the question needs a unit", hint
        )
    unit = declaration.unit or _unit_for(checker, declaration, expression, found)
    return Definition(name, declaration.name.span, expression, replace(found, fits_any=False), unit)


def _unit_for(checker: Checker, declaration: Declaration, expression: Expression, found: Type) -> Unit:
    """The first fitting unit that the definition is written with, or else the usual one."""
    if found.kind is not Kind.NUMBER:
        return NO_UNIT
    if declaration.keyword == "ask" and found.dimension != PURE:
        return usual_unit(found.dimension)
    if declaration.keyword == "ask":
        return parse_unit("rad") if found.angle else NO_UNIT
    for unit in _units_in(checker, expression, set()):
        if unit.dimension == found.dimension and unit.angle == found.angle and unit.text:
            is_literal = not any(isinstance(part, Name) for part in walk(expression))
            if is_literal or found.angle or found.dimension != PURE:
                return unit
    if found.angle and found.dimension == PURE:
        return parse_unit("deg")
    return usual_unit(found.dimension)


def _units_in(checker: Checker, expression: Expression, seen: set[str]) -> Iterator[Unit]:
    for part in walk(expression):
        if isinstance(part, Number):
            yield part.unit
        elif isinstance(part, Name) and part.name in checker.names.values and part.name not in seen:
            seen.add(part.name)
            declaration = checker.names.values[part.name]
            if declaration.unit:
                yield declaration.unit
            elif declaration.keyword == "given" and len(seen) < 20:
                yield from _units_in(checker, declaration.expression, seen)


def units_that_are_names(
    definitions: Mapping[str, Definition], others: list[Expression]
) -> Iterator[Diagnostic]:
    """`2 N` is two newtons, even where the author may have meant twice the force `N`."""
    owned = [(value, value.expression) for value in definitions.values()]
    for owner, expression in [*owned, *((None, other) for other in others)]:
        for part in walk(expression):
            if not isinstance(part, Number) or not (twin := definitions.get(part.unit.text)):
                continue
            # Nobody writes a datum as a multiple of itself, or of an answer.
            cannot_be_meant = twin is owner or (isinstance(owner, Given) and not isinstance(twin, Given))
            if (
                twin.type.kind is Kind.NUMBER
                and twin.type.dimension == part.unit.dimension
                and not cannot_be_meant
            ):
                message = f"`{twin.name}` is the unit here, not the value defined in line {twin.span.line}"
                hint = f"write `{part.value} * {twin.name}` for the value; if the unit is meant, rename it"
                yield Diagnostic(message, part.span, hint, "warning")
