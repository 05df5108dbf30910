"""Lines with `where` and sections with `if`: each way that their conditions fall is a problem of its own."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from strengthlang.diagnostics import error_at
from strengthlang.language import syntax as s
from strengthlang.language.statements import (
    ConditionLine,
    Declaration,
    MemberLine,
    NamedLine,
    OptionLine,
    ShapeLine,
    Statement,
    Unreadable,
    WordingLine,
    expressions_of,
)
from strengthlang.language.texts import placeholders

Holding = Mapping[s.Expression, bool]


def conditions_of(statements: Sequence[Statement]) -> list[s.Expression]:
    """All that decide the shape, in the file's order."""
    found = []
    for line in statements:
        if isinstance(line, ShapeLine):
            found.append(line.condition)
        elif isinstance(line, Declaration) and line.keyword == "section":
            found += _forks(line.expression)
    return list(dict.fromkeys(found))


def _forks(section: s.Expression) -> list[s.Expression]:
    if isinstance(section, s.Group):
        return _forks(section.inner)
    if isinstance(section, s.Conditional):
        return [section.condition, *_forks(section.then), *_forks(section.otherwise)]
    return []


def deciding_lines(statements: Sequence[Statement], conditions: Sequence[s.Expression]) -> list[Statement]:
    """A problem of nothing but the values that the conditions rest on, with each condition as a `require`."""
    values = _values(statements)
    deciding = _reached(conditions, values)
    for root in (*conditions, *(values[name].expression for name in deciding)):
        for part in s.walk(root):
            is_result = isinstance(part, s.Name) and part.name in values and not _is_data(values[part.name])
            if is_result or isinstance(part, s.Call | s.Attribute | s.Search | s.With):
                hint = "compare givens, or `let`s that are plain arithmetic on them"
                raise error_at(part.span, "the shape is settled first, so it cannot depend on this", hint)
    _refuse_rebinding(statements, deciding)
    kept = (replace(line, variation=None) for name, line in values.items() if name in deciding)
    unreadable = (
        line for line in statements if isinstance(line, Unreadable) and line.keyword in ("given", "let")
    )
    return [*kept, *unreadable, *(ConditionLine(part.span, "require", part) for part in conditions)]


def _refuse_rebinding(statements: Sequence[Statement], deciding: set[str]) -> None:
    for line in statements:
        for root in expressions_of(line):
            for part in s.walk(root):
                bound = [item.name for item in part.bindings] if isinstance(part, s.With) else []
                bound += [part.name] if isinstance(part, s.Search) else []
                is_expected = line.keyword == "expect" and part is root and isinstance(part, s.With)
                if (name := next((name for name in bound if name in deciding), None)) and not is_expected:
                    hint = f"only a whole `expect` can take another, as in `expect R with ({name} = …) = …`"
                    raise error_at(part.span, f"`{name}` decides the shape, and a sheet has one shape", hint)


def in_shape(statements: Sequence[Statement], holds: Holding) -> list[Statement]:
    """The file as it would be written for one shape. A node goes with the last member that it is part of."""
    kept: list[Statement] = []
    for line in statements:
        if isinstance(line, ShapeLine):
            kept += [line.line] * holds[line.condition]
        elif isinstance(line, Declaration) and line.keyword == "section":
            kept.append(replace(line, expression=_branch(line.expression, holds)))
        else:
            kept.append(line)
    shaped = (line.line for line in statements if isinstance(line, ShapeLine))
    joined = {
        node.name
        for line in shaped
        if isinstance(line, MemberLine)
        for chain in line.chains
        for node in chain
    }
    structural = (line for line in kept if isinstance(line, MemberLine))
    loose = joined - set(_names(root for line in structural for root in expressions_of(line)))
    return [
        line
        for line in kept
        if not (isinstance(line, NamedLine) and line.keyword == "node" and line.name.name in loose)
    ]


def _branch(section: s.Expression, holds: Holding) -> s.Expression:
    if isinstance(section, s.Group):
        return _branch(section.inner, holds)
    if isinstance(section, s.Conditional):
        return _branch(section.then if holds[section.condition] else section.otherwise, holds)
    return section


def of_other_shapes(statements: Sequence[Statement], kept: Sequence[Statement]) -> frozenset[str]:
    """The givens that only pick the shape, or that only other shapes use. No sheet prints them."""
    values = _values(statements)

    def used(lines: Iterable[Statement]) -> set[str]:
        stating = [line for line in lines if line.keyword not in ("given", "let", "require", "expect")]
        texts = (line.text for line in stating if isinstance(line, WordingLine))
        named = [
            s.Name(values[n[1]].span, n[1]) for text in texts for n in placeholders(text) if n[1] in values
        ]
        # Which option is right for which shape is what the student is asked.
        roots = (root for line in stating if not isinstance(line, OptionLine) for root in _stated(line))
        options = (line.condition for line in stating if isinstance(line, OptionLine) and line.condition)
        return _reached([*roots, *named], data) | (_reached(options, data) - switches)

    data = {name: line for name, line in values.items() if _is_data(line)}
    deciding = _reached(conditions_of(statements), data)
    switches = {name for name in deciding if not any(map(_has_unit, s.walk(values[name].expression)))}
    return frozenset(used(statements) - used(kept))


def _stated(line: Statement) -> Iterator[s.Expression]:
    """Its expressions, without the name that it declares."""
    return (root for root in expressions_of(line) if root is not getattr(line, "name", None))


def _has_unit(part: s.Expression) -> bool:
    return isinstance(part, s.Number) and bool(part.unit.text)


def _is_data(line: Declaration) -> bool:
    return line.keyword in ("given", "let")


def _values(statements: Sequence[Statement]) -> dict[str, Declaration]:
    return {line.name.name: line for line in statements if isinstance(line, Declaration)}


def _names(roots: Iterable[s.Expression]) -> Iterator[str]:
    return (part.name for root in roots for part in s.walk(root) if isinstance(part, s.Name))


def _reached(roots: Iterable[s.Expression], values: Mapping[str, Declaration]) -> set[str]:
    parts = s.reached(list(roots), values)
    return {part.name for part in parts if isinstance(part, s.Name) and part.name in values}
