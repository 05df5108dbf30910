"""The parts of a file that its answers rest on, and when each of them counts."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from strengthlang.doubts.suspicion import EVERYBODY
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.uses import Binders, binds, scope_within
from strengthlang.language.model import Model
from strengthlang.language.syntax import Conditional, Expression, Name, Search, With, children
from strengthlang.mechanics.arrays import Mask

# Only the innermost are kept: the ways through a chain of named `if`s double with each one.
_MOST_BRANCHES = 3


@dataclass(frozen=True)
class _Branch:
    condition: Expression
    binders: Binders
    is_then: bool


@dataclass(frozen=True)
class Occurrence:
    """A part of an expression, with the searches, `with`s and `if`s that it lies in."""

    part: Expression
    binders: Binders = ()
    branches: tuple[_Branch, ...] = ()

    def within(self, scope: Scope) -> Scope:
        return scope_within(scope, self.binders)

    def counts(self, scope: Scope) -> Mask:
        """The variants whose `if`s lead here."""
        taken = (
            scope_within(scope, branch.binders).number(branch.condition) == branch.is_then
            for branch in self.branches
        )
        return reduce(np.logical_and, taken, EVERYBODY)


def asked(model: Model) -> list[Expression]:
    """The expressions of the questions and the checks."""
    return [definition.expression for definition in (*model.questions.values(), *model.checks)]


def data(model: Model) -> list[Expression]:
    """The expressions of the loads, nodes, supports, sections and materials."""
    constants = (f"{name}.{key}" for name, material in model.materials.items() for key in material.stated)
    settings = (
        values
        for support in model.structure.supports.values()
        for values in (support.settlements, support.springs, support.gaps)
    )
    return [
        *model.structure.expressions(),
        *(value for values in settings for value in values.values()),
        *(model.definitions[name].expression for name in (*model.sections, *constants)),
    ]


def occurrences(model: Model) -> list[Occurrence]:
    """All that the answers rest on, each once. A `mistake` is wrong on purpose, and is not among them."""
    found: dict[Occurrence, None] = {}

    def visit(occurrence: Occurrence) -> None:
        if occurrence not in found:
            found[occurrence] = None
            for inner in _inside(model, occurrence):
                visit(inner)

    for root in (*asked(model), *data(model)):
        visit(Occurrence(root))
    return list(found)


def _inside(model: Model, outer: Occurrence) -> Iterator[Occurrence]:
    part = outer.part
    if isinstance(part, Name) and part.name in model.definitions:
        if not any(binds(binder, part.name) for binder in outer.binders):
            yield replace(outer, part=model.definitions[part.name].expression)
        return
    for child in children(part):
        inner = replace(outer, part=child)
        if isinstance(part, Conditional) and child is not part.condition:
            branch = _Branch(part.condition, outer.binders, child is part.then)
            inner = replace(inner, branches=(*outer.branches, branch)[-_MOST_BRANCHES:])
        elif isinstance(part, Search | With) and child is _bound_part(part):
            inner = replace(inner, binders=(*outer.binders, part))
        yield inner


def _bound_part(binder: Search | With) -> Expression:
    return binder.condition if isinstance(binder, Search) else binder.body
