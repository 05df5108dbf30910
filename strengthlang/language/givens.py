"""Givens, and the values that they take in variants."""

import math
from dataclasses import replace
from decimal import Decimal

from strengthlang.diagnostics import did_you_mean, error_at
from strengthlang.language import limits
from strengthlang.language.checker import Checker
from strengthlang.language.model import Choices, Definition, Given
from strengthlang.language.statements import Variation
from strengthlang.language.syntax import Expression, ListOf, Name, walk
from strengthlang.language.types import PLAIN_KINDS, Kind


def build_given(checker: Checker, definition: Definition, variation: Variation | None) -> Given:
    given = Given(**vars(definition))
    if definition.type.kind not in (*PLAIN_KINDS, Kind.UNKNOWN):
        raise error_at(
            given.expression.span, f"this is {given.type}, which cannot be a given", "name it with `let`"
        )
    if variation is None or definition.type.kind is Kind.UNKNOWN:
        return given
    if any(isinstance(part, Name) for part in walk(given.expression)):
        raise error_at(
            variation.span, f"`{given.name}` follows from other values, so it cannot vary by itself"
        )
    choices = (
        _listed(checker, given, variation) if variation.step is None else _stepped(checker, given, variation)
    )
    return replace(given, choices=choices, leader=variation.leader.name if variation.leader else None)


def _listed(checker: Checker, given: Given, variation: Variation) -> Choices:
    if not isinstance(variation.first, ListOf):
        raise error_at(
            variation.span,
            "`vary` needs a range or a list",
            "write `vary 8 to 16 step 0.5` or `vary [8, 12]`",
        )
    values = tuple(float(_in_own_unit(checker, given, item)) for item in variation.first.items)
    return Choices(len(values), values)


def _stepped(checker: Checker, given: Given, variation: Variation) -> Choices:
    assert variation.last and variation.step
    if given.type.kind is not Kind.NUMBER:
        raise error_at(variation.span, f"{given.type} varies only over a list", "write `vary [… , …]`")
    first, last, step = (
        _in_own_unit(checker, given, part) for part in (variation.first, variation.last, variation.step)
    )
    if step == 0 or (last - first) * step < 0:
        hint = "write the smaller end first, and a positive step"
        raise error_at(variation.span, f"steps of {step:f} never get from {first:f} to {last:f}", hint)
    count = math.floor((last - first) / step) + 1
    if count > limits.VALUES_OF_A_GIVEN:
        raise error_at(variation.span, f"this is more values than the limit of {limits.VALUES_OF_A_GIVEN:,}")
    denominator = 10 ** max(0, *(-int(part.as_tuple().exponent) for part in (first, step)))
    if max(abs(first), abs(last), abs(step)) * denominator >= 10**15 or denominator > 10**22:
        raise error_at(
            variation.span, "these values need more than 15 digits", "use a larger unit or a coarser step"
        )
    return Choices(
        count, first=int(first * denominator), step=int(step * denominator), denominator=denominator
    )


def _in_own_unit(checker: Checker, given: Given, node: Expression) -> Decimal:
    """A bare number takes the given's unit."""
    found = checker.check(node)[1]
    takes_unit = found.bare and given.type.kind is Kind.NUMBER
    if found.kind is Kind.UNKNOWN or not (
        takes_unit or checker.agree(node.span, found, given.type, f"`{given.name}`")
    ):
        return Decimal(1)
    if found.constant is None:
        raise error_at(
            node.span, "`vary` takes fixed values", "to tie one given to another, use `require` or `let`"
        )
    return Decimal(f"{found.constant / (1 if takes_unit else given.unit.factor):.15g}").normalize()


def tie_givens(checker: Checker, givens: dict[str, Given]) -> dict[str, Given]:
    """Check the givens that vary together, and drop repeated values so that variants are distinct."""
    groups = {name: [given] for name, given in givens.items() if given.choices and given.leader is None}
    for given in givens.values():
        if given.leader is None or given.choices is None:
            continue
        group = groups.get(given.leader)
        if group is None:
            if given.leader not in checker.names.spoiled:
                message = f"`{given.leader}` is not a given that varies by itself"
                checker.report.error(given.span, message, did_you_mean(given.leader, groups))
        elif group[0].choices and group[0].choices.count != given.choices.count:
            own, other = given.choices.count, group[0].choices.count
            message = f"`{given.name}` has {own} values but `{given.leader}` has {other}"
            checker.report.error(given.span, f"{message}, so they cannot vary together")
        else:
            group.append(given)
    return givens | {given.name: given for group in groups.values() for given in _without_repeats(group)}


def _without_repeats(group: list[Given]) -> list[Given]:
    choices = [given.choices for given in group if given.choices]
    if not all(given.listed for given in choices):
        return group
    rows = list(dict.fromkeys(zip(*(given.listed for given in choices), strict=True)))
    columns = zip(*rows, strict=True)
    return [
        replace(given, choices=Choices(len(rows), column))
        for given, column in zip(group, columns, strict=True)
    ]
