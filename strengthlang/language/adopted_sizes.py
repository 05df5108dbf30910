"""Sizes that are adopted once, and stay as they are when a load or a length is sought afterwards."""

from collections.abc import Collection

from strengthlang.dimensions import LENGTH
from strengthlang.language.checker import Checker
from strengthlang.language.syntax import (
    Comparison,
    Expression,
    Name,
    Search,
    With,
    reached,
    walk,
    without_with,
)


def sizes_of_sections(checker: Checker) -> frozenset[str]:
    """The sought names that sections are made from."""
    parts = reached(_sections(checker), checker.names.values, checker.sought)
    return frozenset(part.name for part in parts if isinstance(part, Name) and part.name in checker.sought)


def held_in(checker: Checker, search: Search) -> list[str]:
    """Nobody who asks what an adopted bar can carry means a new bar for each load."""
    values = checker.names.values
    if search.name not in values or _seeks(checker, values[search.name].expression, search.name):
        return []
    # A size that the condition compares or sets is meant to follow: `largest F where d <= 50 mm`.
    own = list(walk(search.condition))
    meant = {
        side.name
        for part in own
        if isinstance(part, Comparison)
        for side in (part.left, part.right)
        if isinstance(side, Name)
    }
    meant |= {str(item.name) for part in own if isinstance(part, With) for item in part.bindings}
    meant |= {search.name, *checker.bound, *(part.name for part in own if isinstance(part, Search))}
    adopted = [name for name in values if name not in meant and _is_adopted(checker, name, search)]
    parts = reached([search.condition, *_sections(checker)], values, adopted)
    used = {part.name for part in parts if isinstance(part, Name)}
    return [name for name in adopted if name in used]


def _is_adopted(checker: Checker, name: str, search: Search) -> bool:
    expression = checker.names.values[name].expression
    is_size = name in checker.sizes and _seeks(checker, expression, name)
    if not (_is_rounding(checker, expression) or is_size or _is_size_with_rounding(checker, name)):
        return False
    parts = list(reached([expression], checker.names.values))
    if search in parts:
        return False
    # `b = round_up(h / 2, 1 mm)` is a proportion of the shape, which follows when `h` is sought.
    is_designed = any(isinstance(part, Search) or _is_mechanical(checker, part) for part in parts)
    is_length = checker.sought[search.name].dimension == LENGTH
    return is_designed or not (is_length and _is_in_a_section(checker, search.name, _rounded(checker)))


def _is_size_with_rounding(checker: Checker, name: str) -> bool:
    """As `max(round_up(d_min, 5 mm), 20 mm)` is."""
    return name in _rounded(checker) and _is_in_a_section(checker, name, _rounded(checker))


def _rounded(checker: Checker) -> set[str]:
    """The values whose own expression rounds something."""
    values = (value for value in checker.names.values.values() if value.keyword in ("ask", "let"))
    return {
        value.name.name
        for value in values
        if any(_is_rounding(checker, part) for part in walk(value.expression))
    }


def _is_in_a_section(checker: Checker, name: str, unopened: Collection[str]) -> bool:
    parts = reached(_sections(checker), checker.names.values, unopened)
    return any(isinstance(part, Name) and part.name == name for part in parts)


def _is_mechanical(checker: Checker, part: Expression) -> bool:
    return bool((called := checker.called(part)) and called.takes_place)


def _is_rounding(checker: Checker, part: Expression) -> bool:
    return bool((called := checker.called(without_with(part))) and called.rounds)


def _seeks(checker: Checker, expression: Expression, name: str) -> bool:
    return any(
        isinstance(part, Search) and part.name == name for part in reached([expression], checker.names.values)
    )


def _sections(checker: Checker) -> list[Expression]:
    return [value.expression for value in checker.names.values.values() if value.keyword == "section"]
