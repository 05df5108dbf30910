"""The results that an answer rests on, each with the values that the searches round it found."""

from collections.abc import Callable, Iterable, Iterator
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
    return scope.memo(("inside", binder, *(bound.serial for bound in scope.bindings.values())), compute)


def uses(model: Model, roots: Iterable[Expression], wanted: Callable[[Call], bool]) -> list[Use]:
    """The wanted calls inside some expressions and inside what they name, each once and outermost first."""
    seen: dict[tuple[Expression, Binders], None] = {}

    def visit(part: Expression, binders: Binders) -> None:
        if (part, binders) not in seen:
            seen[part, binders] = None
            for inner in parts_inside(model, part, binders):
                visit(*inner)

    for root in roots:
        visit(root, ())
    return [Use(part, binders) for part, binders in seen if isinstance(part, Call) and wanted(part)]


def parts_inside(model: Model, part: Expression, binders: Binders) -> Iterator[tuple[Expression, Binders]]:
    """What a part is directly made of, each with the searches and `with`s that it lies in."""
    definition = model.definitions.get(part.name) if isinstance(part, Name) else None
    if definition and not any(binds(binder, definition.name) for binder in binders):
        yield definition.expression, binders
    for child in children(part):
        if isinstance(part, Search | With) and child is bound_part(part):
            yield child, (*binders, part)
        else:
            yield child, binders


def bound_part(binder: Search | With) -> Expression:
    return binder.condition if isinstance(binder, Search) else binder.body


def binds(binder: Search | With, name: str) -> bool:
    return (
        binder.name == name
        if isinstance(binder, Search)
        else any(item.name == name for item in binder.bindings)
    )
