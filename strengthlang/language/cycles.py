"""Finds definitions that go round in a circle.

A circle that passes through the structure may be none: forces often do not depend on the section.
The interpreter finds those that are.
"""

from collections.abc import Iterator, Mapping

from strengthlang.diagnostics import Diagnostic, ProblemError, Span, error_at
from strengthlang.language import limits
from strengthlang.language.checker import TOO_DEEP
from strengthlang.language.model import Definition
from strengthlang.language.syntax import Expression, Name, Search, With, children

Bound = frozenset[str]
TOO_MANY_BINDINGS = f"`with` and searches are nested deeper than the limit of {limits.NESTED_BINDINGS}"


def circle_error(span: Span, names: list[str]) -> Diagnostic:
    return Diagnostic(f"this definition goes in a circle: {' → '.join(f'`{name}`' for name in names)}", span)


def find_circles(definitions: Mapping[str, Definition]) -> list[Diagnostic]:
    """Also refuses definitions that are nested beyond the limits."""
    circles: dict[frozenset[str], Diagnostic] = {}
    # Below each definition: the longest chain of names, and the most bindings one inside another.
    depths: dict[tuple[str, Bound], tuple[int, int]] = {}
    path: list[tuple[str, Bound]] = []

    def visit(name: str, bound: Bound) -> tuple[int, int]:
        if (name, bound) in path:
            names = [step for step, _ in path[path.index((name, bound)) :]]
            circles.setdefault(frozenset(names), circle_error(definitions[name].span, [*names, name]))
            return 0, 0
        if (name, bound) not in depths:
            _within_limits(definitions[name], len(path), 0)
            path.append((name, bound))
            chain = bindings = 0
            for used, inner, nesting in _uses(definitions[name].expression, bound, 0):
                below = visit(used, inner) if used in definitions else (0, 0)
                chain, bindings = max(chain, below[0] + 1), max(bindings, below[1] + nesting)
            path.pop()
            _within_limits(definitions[name], chain, bindings)
            depths[name, bound] = chain, bindings
        return depths[name, bound]

    try:
        for name in definitions:
            visit(name, frozenset())
    except ProblemError as error:
        return list(error.diagnostics)
    return list(circles.values())


def _within_limits(definition: Definition, chain: int, bindings: int) -> None:
    if chain > limits.DEFINITION_DEPTH:
        raise error_at(definition.span, TOO_DEEP)
    if bindings > limits.NESTED_BINDINGS:
        raise error_at(definition.span, TOO_MANY_BINDINGS)


def _uses(node: Expression, bound: Bound, nesting: int) -> Iterator[tuple[str, Bound, int]]:
    """The names whose definitions an expression needs, with the names bound there and by how many binders."""
    if isinstance(node, Name) and node.name not in bound:
        yield node.name, bound, nesting
    inside, more = None, set[str]()
    if isinstance(node, Search):
        inside, more = node.condition, {node.name}
    elif isinstance(node, With):
        inside, more = node.body, {str(item.name) for item in node.bindings}
    for child in children(node):
        yield from (
            _uses(child, bound | more, nesting + 1) if child is inside else _uses(child, bound, nesting)
        )
