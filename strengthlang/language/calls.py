"""Checks a call against the function's signature."""

from dataclasses import replace

from strengthlang.diagnostics import did_you_mean, error_at, listed
from strengthlang.language import places
from strengthlang.language.checker import Checked, Checker
from strengthlang.language.signatures import Parameter, Signature
from strengthlang.language.syntax import Call, Expression, Item, ListOf, Name, Word
from strengthlang.language.types import UNKNOWN, Kind, Type

_WORD = Type(Kind.TEXT)
# What newcomers call a result, and what to tell them.
_OTHER_WORDS = {
    word: f"write {listed(functions.split())}"
    for words, functions in {
        "moment bending_moment": "bending_z bending torque reaction_moment_z",
        "force normal_force axial_force": "axial shear_y reaction_y",
        "shear_force": "shear_y shear",
        "torsion": "torque twist",
        "deflection": "displacement_y displacement",
        "slope": "rotation_z",
        "normal_stress": "sigma",
        "strain": "strain_x elongation",
        "safety_factor": "safety",
    }.items()
    for word in words.split()
}


def check_call(checker: Checker, call: Call) -> Checked:
    signature = checker.functions.get(call.function)
    if signature is None:
        is_value = call.function in checker.names.values
        hint = (
            f"to multiply, write `{call.function} * (…)`"
            if is_value
            else _OTHER_WORDS.get(call.function.lower()) or did_you_mean(call.function, checker.functions)
        )
        raise error_at(call.span, f"there is no function `{call.function}`", hint)
    errors_before = len(checker.report.diagnostics)
    arguments: list[Item] = []
    types: dict[str, Type] = {}
    alike: list[Checked] = []
    for parameter, item in _match(signature, call):
        value, types[parameter.name] = _argument(checker, signature, parameter, item.value, alike)
        arguments.append(Item(item.span, parameter.name, value))
    resolved = replace(call, arguments=tuple(arguments), builtin=signature)
    common = checker.alike(alike, f"`{call.function}` cannot take them together") if alike else UNKNOWN
    is_sound = errors_before == len(checker.report.diagnostics) and UNKNOWN not in types.values()
    if is_sound and (objection := _objection(checker, signature, resolved, types)):
        checker.report.error(call.span, objection)
    if isinstance(signature.result, Type):
        return resolved, signature.result
    return resolved, UNKNOWN if common.kind is Kind.UNKNOWN else signature.result(common)


def _objection(checker: Checker, signature: Signature, call: Call, types: dict[str, Type]) -> str | None:
    names = checker.names
    means_whole = "place" not in types and any(
        parameter.name == "place" for parameter in signature.parameters
    )
    if means_whole and not (names.members or names.spoiled):
        return f"`{call.function}` without a place means the whole structure, but the file has no members"
    return signature.objection(call, types) if signature.objection else None


def _match(signature: Signature, call: Call) -> list[tuple[Parameter, Item]]:
    by_name = {parameter.name: parameter for parameter in signature.parameters}
    waiting = [parameter for parameter in signature.parameters if not parameter.by_name]
    matched: list[tuple[Parameter, Item]] = []
    for item in call.arguments:
        if item.name is None and not waiting:
            raise error_at(
                item.span, f"`{call.function}` takes no further value without a name", _usage(signature)
            )
        parameter = waiting[0] if item.name is None else by_name.get(item.name)
        if parameter is None:
            hint = did_you_mean(str(item.name), by_name) or _usage(signature)
            raise error_at(item.span, f"`{call.function}` has no `{item.name}`", hint)
        if not parameter.repeats:
            if any(parameter is earlier for earlier, _ in matched):
                raise error_at(item.span, f"`{parameter.name}` is given twice")
            waiting = [other for other in waiting if other is not parameter]
        matched.append((parameter, item))
    given = {parameter.name for parameter, _ in matched}
    if missing := [name for name, parameter in by_name.items() if parameter.required and name not in given]:
        hint = by_name[missing[0]].if_missing or _usage(signature)
        raise error_at(call.span, f"`{call.function}` needs {listed(missing, 'and')}", hint)
    return matched


def _usage(signature: Signature) -> str:
    return f"it is written `{signature.usage}`"


def _argument(
    checker: Checker, signature: Signature, parameter: Parameter, node: Expression, alike: list[Checked]
) -> Checked:
    user = (
        f"`{signature.name}`"
        if len(signature.parameters) == 1
        else f"`{parameter.name}` of `{signature.name}`"
    )
    if parameter.only_words:
        return _words(checker, parameter, node), _WORD
    if isinstance(node, Name) and node.name in parameter.words and node.name not in checker.names.values:
        return Word(node.span, node.name), _WORD
    if parameter.places:
        return _place(checker, signature, parameter, node)
    resolved, found = checker.check(node)
    if parameter.unevaluated:
        return resolved, found
    for part, part_type in _parts(resolved, found) if parameter.lists else [(resolved, found)]:
        if parameter.type is not None:
            checker.agree(part.span, part_type, parameter.type, user)
        elif part_type.kind in (Kind.NUMBER, Kind.UNKNOWN):
            alike.append((part, part_type))
        else:
            checker.report.error(part.span, f"this is {part_type}, but {user} needs a number")
    return resolved, found


def _parts(node: Expression, found: Type) -> list[Checked]:
    if found.kind is not Kind.LIST:
        return [(node, found)]
    items = node.items if isinstance(node, ListOf) else (node,) * len(found.items)
    return list(zip(items, found.items, strict=True))


def _words(checker: Checker, parameter: Parameter, node: Expression) -> Expression:
    if parameter.lists and isinstance(node, ListOf):
        return replace(
            node, items=tuple(_words(checker, replace(parameter, lists=False), item) for item in node.items)
        )
    if not (isinstance(node, Name) and node.name in parameter.words):
        checker.report.error(node.span, f"`{parameter.name}` takes {listed(parameter.words)}")
    return Word(node.span, node.span.text)


def _place(checker: Checker, signature: Signature, parameter: Parameter, node: Expression) -> Checked:
    resolved: Expression = Word(node.span, node.span.text)
    found = UNKNOWN
    if signature.takes_member_either_way and len(turned := places.members_from_to(checker, node)) == 1:
        node = Name(node.span, turned[0])
    with checker.report.collecting():
        resolved, found = places.check_place(checker, node)
    if found.kind not in (*parameter.places, Kind.UNKNOWN):
        *first, last = (kind.value for kind in parameter.places)
        wanted = f"{', '.join(first)} or {last}" if first else last
        is_one_point = parameter.places[0] is Kind.POINT
        hint = _one_point_in(node.span.text, found) if is_one_point else None
        checker.report.error(node.span, f"this is {found}, but `{signature.name}` needs {wanted}", hint)
    return resolved, found


def _one_point_in(place: str, found: Type) -> str:
    cut = f"{place} at 0 m" if found.kind is Kind.MEMBER else place
    return f"name one with `point(…)`: `point({cut}, y = …, z = …)`; or take `critical(von_mises, {place})`"
