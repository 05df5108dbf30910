"""Checks a `gears` line."""

from itertools import pairwise

from strengthlang.diagnostics import error_at
from strengthlang.dimensions import LENGTH
from strengthlang.language.checker import Checker
from strengthlang.language.statements import MemberLine
from strengthlang.language.structure import GearPair
from strengthlang.language.syntax import ListOf
from strengthlang.language.types import number

_SIZES = {"radii": number(LENGTH), "teeth": number()}


def gear_pair(checker: Checker, line: MemberLine) -> GearPair:
    pairs = [pair for chain in line.chains for pair in pairwise(chain)]
    if len(pairs) > 1:
        raise error_at(line.span, "a `gears` line has two gears", "give each pair that meshes a line")
    (first, second), item = pairs[0], line.items[0] if len(line.items) == 1 else None
    if not (item and item.name in _SIZES and isinstance(item.value, ListOf) and len(item.value.items) == 2):
        pair = f"gears {first.name}-{second.name}"
        hint = f"write `{pair}: radii = [50 mm, 100 mm]` or `{pair}: teeth = [25, 50]`"
        raise error_at(line.span, "gears need the sizes of both", hint)
    a, b = (checker.require(size, _SIZES[item.name], f"`{item.name}`") for size in item.value.items)
    return GearPair(line.span, (first.name, second.name), (a, b), item.name == "teeth")
