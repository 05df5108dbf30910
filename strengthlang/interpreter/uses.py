"""The results that an answer rests on, each with the values that the searches round it found."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import reduce

from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression, Name, Search, With, children

Binders = tuple[Search | With, ...]  # outermost first


@dataclass(frozen=True)
class Use:
    call: Call
    binders: Binders

    def within(self, scope: Scope) -> Scope:
        return scope_within(scope, self.binders)


def scope_within(scope: Scope, binders: Binders) -> Scope:
    """The scope in which a part counts: a sizing's stress is that at the size which was found."""
    return reduce(inside, binders, scope)


def inside(scope: Scope, binder: Search | With) -> Scope:
    def compute() -> Scope:
        if isinstance(binder, Search):
            return scope.bind(binder.name, scope.number(binder), binder)
        inner = scope
        for item in binder.bindings:
            inner = inner.bind(str(item.name), scope.number(item.value))
        return inner

    # The result holds every binding of this scope, so it is good for no other.
    return scope.memo(("inside", binder, *(one.serial for one in scope.bindings.values())), compute)


def uses(model: Model, expression: Expression, wanted: Callable[[Call], bool]) -> Iterator[Use]:
    parts = parts_with_binders(model, expression)
    return (Use(part, binders) for part, binders in parts if isinstance(part, Call) and wanted(part))


def parts_with_binders(model: Model, expression: Expression) -> Iterator[tuple[Expression, Binders]]:
    """All inside an expression and inside what it names, outermost first."""
    seen: set[tuple[str, Binders]] = set()

    def visit(node: Expression, binders: Binders) -> Iterator[tuple[Expression, Binders]]:
        if isinstance(node, Name) and node.name in model.definitions and (node.name, binders) not in seen:
            seen.add((node.name, binders))
            if not any(binds(binder, node.name) for binder in binders):
                yield from visit(model.definitions[node.name].expression, binders)
        yield node, binders
        bound = node.condition if isinstance(node, Search) else node.body if isinstance(node, With) else None
        for child in children(node):
            yield from visit(
                child, (*binders, node) if child is bound and isinstance(node, Search | With) else binders
            )

    return visit(expression, ())


def binds(binder: Search | With, name: str) -> bool:
    return (
        binder.name == name
        if isinstance(binder, Search)
        else any(item.name == name for item in binder.bindings)
    )
