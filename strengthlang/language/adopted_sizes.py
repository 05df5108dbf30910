"""Sizes that are adopted once, and stay as they are when a load or a length is sought afterwards."""

from collections.abc import Collection, Iterator
from typing import TYPE_CHECKING

from strengthlang.dimensions import LENGTH
from strengthlang.language.model import is_rounding
from strengthlang.language.syntax import Call, Comparison, Expression, Name, Search, With, reached, walk

if TYPE_CHECKING:
    from strengthlang.language.checker import Checker


def sizes_of_sections(checker: "Checker") -> frozenset[str]:
    """The sought names that sections are made from."""
    parts = (part for one in _sections(checker) for part in _reached(checker, one, checker.sought))
    return frozenset(part.name for part in parts if isinstance(part, Name) and part.name in checker.sought)


def held_in(checker: "Checker", search: Search) -> list[str]:
    """Nobody who asks what an adopted bar can carry means a new bar for each load."""
    values = checker.names.values
    if search.name not in values or _seeks(checker, values[search.name].expression, search.name):
        return []
    # A size that the condition compares or sets is meant to follow: `largest F where d <= 50 mm`.
    own = list(walk(search.condition))
    meant = {
        side.name
        for one in own
        if isinstance(one, Comparison)
        for side in (one.left, one.right)
        if isinstance(side, Name)
    }
    meant |= {str(item.name) for one in own if isinstance(one, With) for item in one.bindings}
    meant |= {search.name, *checker.bound, *(one.name for one in own if isinstance(one, Search))}
    adopted = [name for name in values if name not in meant and _is_adopted(checker, name, search)]
    parts = (
        part for one in (search.condition, *_sections(checker)) for part in _reached(checker, one, adopted)
    )
    used = {part.name for part in parts if isinstance(part, Name)}
    return [name for name in adopted if name in used]


def _is_adopted(checker: "Checker", name: str, search: Search) -> bool:
    expression = checker.names.values[name].expression
    is_size = name in checker.sizes and _seeks(checker, expression, name)
    if not (is_rounding(expression) or is_size or _is_size_with_rounding(checker, name)):
        return False
    parts = list(_reached(checker, expression, ()))
    if search in parts:
        return False
    # `b = round_up(h / 2, 1 mm)` is a proportion of the shape, which follows when `h` is sought.
    is_designed = any(isinstance(part, Search) or _is_mechanical(checker, part) for part in parts)
    is_length = checker.sought[search.name].dimension == LENGTH
    return is_designed or not (is_length and _is_in_a_section(checker, search.name, _rounded(checker)))


def _is_size_with_rounding(checker: "Checker", name: str) -> bool:
    """As `max(round_up(d_min, 5 mm), 20 mm)` is."""
    return name in _rounded(checker) and _is_in_a_section(checker, name, _rounded(checker))


def _rounded(checker: "Checker") -> set[str]:
    """The values whose own expression rounds something."""
    values = (value for value in checker.names.values.values() if value.keyword in ("ask", "let"))
    return {value.name.name for value in values if any(map(is_rounding, walk(value.expression)))}


def _is_in_a_section(checker: "Checker", name: str, unopened: Collection[str]) -> bool:
    parts = (part for section in _sections(checker) for part in _reached(checker, section, unopened))
    return any(isinstance(part, Name) and part.name == name for part in parts)


def _is_mechanical(checker: "Checker", part: Expression) -> bool:
    signature = checker.functions.get(part.function) if isinstance(part, Call) else None
    return signature is not None and any(parameter.places for parameter in signature.parameters)


def _seeks(checker: "Checker", expression: Expression, name: str) -> bool:
    return any(isinstance(part, Search) and part.name == name for part in _reached(checker, expression, ()))


def _sections(checker: "Checker") -> list[Expression]:
    return [one.expression for one in checker.names.values.values() if one.keyword == "section"]


def _reached(checker: "Checker", expression: Expression, unopened: Collection[str]) -> Iterator[Expression]:
    values = checker.names.values
    return reached(
        expression, lambda name: values[name].expression if name in values and name not in unopened else None
    )
