"""How the checker resolves each kind of expression, and what type it gets."""

import math
from dataclasses import replace

from strengthlang.diagnostics import did_you_mean, error_at, listed
from strengthlang.dimensions import LENGTH
from strengthlang.language import arithmetic, bindings, calls, conversions, places, syntax
from strengthlang.language.checker import MATERIAL_CONSTANTS, Checked, Checker
from strengthlang.language.syntax import Constant, Expression, Name
from strengthlang.language.types import (
    ANGLE,
    TEXT,
    THEORY,
    THEORY_CODES,
    UNKNOWN,
    YES_NO,
    Kind,
    Type,
    number,
    type_of_unit,
)
from strengthlang.mechanics.sections import PROPERTIES
from strengthlang.mechanics.sections.profiles import catalogue_for
from strengthlang.units import parse_unit, unit_names

_CONSTANTS = {
    "pi": (math.pi, Type(Kind.NUMBER, constant=math.pi)),
    "true": (1.0, Type(Kind.YES_NO, constant=1.0)),
    "false": (0.0, Type(Kind.YES_NO, constant=0.0)),
} | {name: (float(code), replace(THEORY, constant=float(code))) for name, code in THEORY_CODES.items()}


def check_expression(checker: Checker, node: Expression) -> Checked:
    match node:
        case syntax.Number():
            return node, _number(node)
        case syntax.Text():
            return _text(checker, node)
        case syntax.Name():
            return _name(checker, node)
        case syntax.Attribute():
            return _attribute(checker, node)
        case syntax.Group():
            return checker.check(node.inner)
        case syntax.Unary():
            return _unary(checker, node)
        case syntax.Binary():
            return _binary(checker, node)
        case syntax.Comparison():
            return _comparison(checker, node)
        case syntax.Conditional():
            return _conditional(checker, node)
        case syntax.ListOf():
            items, types = zip(*map(checker.check, node.items), strict=True)
            return replace(node, items=items), Type(Kind.LIST, items=types)
        case syntax.CutPlace():
            return places.check_place(checker, node)
        case syntax.Call():
            return calls.check_call(checker, node)
        case syntax.With():
            return bindings.check_with(checker, node)
    assert isinstance(node, syntax.Search)
    return bindings.check_search(checker, node)


def _number(node: syntax.Number) -> Type:
    is_plain = not node.unit.text
    return replace(
        type_of_unit(node.unit), fits_any=is_plain and node.value == 0, bare=is_plain, constant=node.si
    )


def _text(checker: Checker, node: syntax.Text) -> Checked:
    code = checker.catalogue.find(node.value)
    text = node.value if code is None else checker.catalogue.profiles[code].name
    code = checker.texts.setdefault(text, len(checker.texts))
    return Constant(node.span, text, float(code)), replace(TEXT, constant=float(code))


def _name(checker: Checker, node: Name) -> Checked:
    name = "pi" if node.name == "π" else node.name
    if name in _CONSTANTS:
        value, found = _CONSTANTS[name]
        return Constant(node.span, name, value), found
    if known := checker.type_of_value(node):
        return node, known
    if name in checker.names.nodes or name in checker.names.members:
        return places.check_place(checker, node)
    raise error_at(
        node.span, f"`{name}` is not defined", None if checker.report.is_full else _hint(checker, name)
    )


def _hint(checker: Checker, name: str) -> str | None:
    if name in checker.functions:
        return f"it is a function: write `{name}(…)`"
    if catalogue_for([name]).find(name) is not None:
        return f'a profile\'s name goes in quotes: `"{name}"`'
    hint = did_you_mean(name, [*checker.names.values, *checker.names.materials, *_CONSTANTS])
    if hint is None and name in unit_names():
        return "a unit stands directly after a number and has no spaces, as in `10 kN/m` or `12e-6 1/K`"
    return hint


def _attribute(checker: Checker, node: syntax.Attribute) -> Checked:
    owner = checker.check(node.owner)[1]
    whole = f"{node.owner.name}.{node.name}"
    if owner.kind is Kind.MATERIAL and node.name in MATERIAL_CONSTANTS:
        return Name(node.span, whole) if whole in checker.names.values else node, MATERIAL_CONSTANTS[
            node.name
        ]
    if owner.kind is Kind.SECTION and node.name in PROPERTIES:
        return node, ANGLE if node.name.endswith("angle") else number(LENGTH ** PROPERTIES[node.name][0])
    if owner.kind is Kind.UNKNOWN:
        return node, UNKNOWN
    if owner.kind not in (Kind.SECTION, Kind.MATERIAL):
        raise error_at(
            node.span, f"`{node.owner.name}` is {owner}; only sections and materials have properties"
        )
    known = MATERIAL_CONSTANTS if owner.kind is Kind.MATERIAL else PROPERTIES
    hint = did_you_mean(node.name, known) or f"it has {listed(known, 'and')}"
    raise error_at(node.span, f"{owner} has no property `{node.name}`", hint)


def _unary(checker: Checker, node: syntax.Unary) -> Checked:
    if node.operator == "not":
        return replace(node, operand=checker.require(node.operand, YES_NO, "`not`")), YES_NO
    operand, found = _operand(checker, node.operand, node.operator)
    if node.operator == "+":
        return operand, found
    return replace(node, operand=operand), replace(found, constant=found.constant and -found.constant)


def _operand(checker: Checker, node: Expression, operator: str) -> Checked:
    resolved, found = checker.check(node)
    if found.kind in (Kind.NUMBER, Kind.UNKNOWN):
        return resolved, found
    checker.report.error(node.span, f"this is {found}, but `{operator}` needs a number")
    return resolved, UNKNOWN


def _binary(checker: Checker, node: syntax.Binary) -> Checked:
    if node.operator in ("and", "or"):
        left, right = (
            checker.require(side, YES_NO, f"`{node.operator}`") for side in (node.left, node.right)
        )
        return replace(node, left=left, right=right), YES_NO
    if per_degree := _per_degree(checker, node):
        return checker.check(per_degree)
    (left, a), (right, b) = (_operand(checker, side, node.operator) for side in (node.left, node.right))
    resolved = replace(node, left=left, right=right)
    if Kind.UNKNOWN in (a.kind, b.kind):
        return resolved, UNKNOWN
    if node.operator in ("+", "-"):
        verb = "added" if node.operator == "+" else "subtracted"
        found = checker.alike([(node.left, a), (node.right, b)], f"they cannot be {verb}")
        return resolved, replace(found, constant=arithmetic.folded(node, a, b))
    if node.operator == "^":
        return resolved, arithmetic.power_type(node, a, b)
    found = arithmetic.product_type(node, a, b)
    return resolved, conversions.with_conversion(resolved, found, checker.types)


def _per_degree(checker: Checker, node: syntax.Binary) -> syntax.Number | None:
    """`12e-6 / K`, unless the file has a value of that name."""
    top, name = node.left, node.right.name if isinstance(node.right, syntax.Name) else ""
    if node.operator != "/" or name not in ("K", "degC", "degF") or name in checker.names.values:
        return None
    if not isinstance(top, syntax.Number) or top.unit.text:
        return None
    return syntax.Number(node.span, top.value, parse_unit(f"1/{name}"))


def _comparison(checker: Checker, node: syntax.Comparison) -> Checked:
    sides = (node.left, node.right)
    if node.operator in ("==", "!="):
        (left, a), (right, b) = map(checker.plain, sides)
    else:
        (left, a), (right, b) = (_operand(checker, side, node.operator) for side in sides)
    found = checker.alike([(node.left, a), (node.right, b)], "they cannot be compared")
    dimension = found.dimension if found.kind is Kind.NUMBER else None
    return replace(node, left=left, right=right, dimension=dimension), YES_NO


def _conditional(checker: Checker, node: syntax.Conditional) -> Checked:
    condition = checker.require(node.condition, YES_NO, "`if`")
    (then, a), (otherwise, b) = checker.plain(node.then), checker.plain(node.otherwise)
    found = checker.alike([(node.then, a), (node.otherwise, b)], "`if` cannot choose between them")
    return syntax.Conditional(node.span, condition, then, otherwise), found
