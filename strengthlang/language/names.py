"""The names that a file declares, and the errors found so far."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise

from strengthlang.diagnostics import Diagnostic, ProblemError, Span
from strengthlang.language import limits
from strengthlang.language.statements import Declaration, MemberLine, NamedLine, Statement, Unreadable
from strengthlang.language.syntax import Name
from strengthlang.language.types import THEORY_CODES


@dataclass
class Report:
    diagnostics: list[Diagnostic] = field(default_factory=list)

    def error(self, span: Span, message: str, hint: str | None = None) -> None:
        self.diagnostics.append(Diagnostic(message, span, hint))

    def warn(self, span: Span, message: str, hint: str | None = None) -> None:
        self.diagnostics.append(Diagnostic(message, span, hint, "warning"))

    @contextmanager
    def collecting(self) -> Iterator[None]:
        """An error raised inside is reported, and checking goes on after the block."""
        try:
            yield
        except ProblemError as error:
            self.diagnostics += error.diagnostics

    @property
    def has_errors(self) -> bool:
        return any(flaw.severity == "error" for flaw in self.diagnostics)

    @property
    def is_full(self) -> bool:
        return len(self.diagnostics) > limits.ERRORS_SHOWN


@dataclass(frozen=True)
class MemberName:
    span: Span
    start: str
    end: str
    line: MemberLine


@dataclass
class Names:
    values: dict[str, Declaration] = field(default_factory=dict)  # with material constants, as `steel.E`
    materials: dict[str, NamedLine] = field(default_factory=dict)
    nodes: dict[str, NamedLine] = field(default_factory=dict)
    members: dict[str, MemberName] = field(default_factory=dict)
    spoiled: set[str] = field(default_factory=set)  # perhaps declared, by a line that cannot be read


def collect_names(statements: list[Statement], report: Report) -> Names:
    names = Names()
    for statement in statements:
        if isinstance(statement, Unreadable):
            names.spoiled |= _declared_by(statement)
        elif isinstance(statement, Declaration) and _is_new_value(statement.name, names, report):
            names.values[statement.name.name] = statement
        elif isinstance(statement, NamedLine) and statement.keyword == "material":
            _add_material(statement, names, report)
        elif isinstance(statement, NamedLine) and statement.keyword == "node":
            _add_node(statement, names, report)
    for statement in statements:
        if isinstance(statement, MemberLine) and statement.keyword != "gears":
            for chain in statement.chains:
                for start, end in pairwise(chain):
                    _add_member(start, end, statement, names, report)
    return names


def _declared_by(statement: Unreadable) -> set[str]:
    words = re.findall(r"\w+", statement.span.text[: limits.STATEMENT_CHARACTERS].partition("=")[0])
    return {*words, *(first + second for first, second in pairwise(words))}


def _is_new_value(name: Name, names: Names, report: Report) -> bool:
    if earlier := names.values.get(name.name) or names.materials.get(name.name):
        report.error(name.span, f"`{name.name}` is already defined in line {earlier.span.line}")
    elif name.name in THEORY_CODES or name.name in ("pi", "π", "true", "false"):
        report.error(name.span, f"`{name.name}` already has a meaning", "choose another name")
    else:
        return True
    return False


def _add_material(line: NamedLine, names: Names, report: Report) -> None:
    if not _is_new_value(line.name, names, report):
        return
    names.materials[line.name.name] = line
    for item in line.items:
        if item.name is not None:
            name = Name(item.span, f"{line.name.name}.{item.name}")
            names.values.setdefault(name.name, Declaration(item.span, "material", name, None, item.value))


def _add_node(line: NamedLine, names: Names, report: Report) -> None:
    if earlier := names.nodes.get(line.name.name):
        report.error(
            line.name.span, f"node `{line.name.name}` is already defined in line {earlier.span.line}"
        )
        return
    if len(names.nodes) == limits.NODES:
        report.error(line.span, f"there are more nodes than the limit of {limits.NODES}")
    names.nodes[line.name.name] = line


def _add_member(start: Name, end: Name, line: MemberLine, names: Names, report: Report) -> None:
    name, span = start.name + end.name, start.span.through(end.span)
    twin = names.members.get(name) or names.members.get(end.name + start.name)
    if start.name == end.name:
        report.error(span, f"this member joins `{start.name}` to itself, so it has no length")
    elif (
        twin
        and {twin.start, twin.end} == {start.name, end.name}
        and (twin.start == start.name or not (line.items or twin.line.keyword == "arc"))
    ):
        hint = f"for a second bar beside it, write `{line.keyword} {twin.end}-{twin.start}: section = …`"
        if "arc" in (line.keyword, twin.line.keyword):
            hint = f"name its nodes the other way round: `{line.keyword} {twin.end}-{twin.start}`"
        report.error(
            span, f"`{start.name}` and `{end.name}` are already joined in line {twin.span.line}", hint
        )
    elif name in names.members or name in names.nodes:
        report.error(span, f"this member would be called `{name}`, but that name is taken", "rename a node")
    else:
        if len(names.members) == limits.MEMBERS:
            report.error(span, f"there are more members than the limit of {limits.MEMBERS}")
        names.members[name] = MemberName(span, start.name, end.name, line)
