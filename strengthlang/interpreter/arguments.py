"""The arguments of a call that the checker has seen to."""

from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.structure import Member
from strengthlang.language.syntax import Call, Constant, Expression, ListOf, MemberPlace, Word, walk
from strengthlang.mechanics.arrays import Array


def argument(call: Call, name: str) -> Expression:
    """One that is required."""
    value = call.argument(name)
    assert value is not None
    return value


def optional_number(scope: Scope, call: Call, name: str, default: Array) -> Array:
    value = call.argument(name)
    return default if value is None else scope.number(value)


def words(call: Call, name: str) -> list[str]:
    value = call.argument(name)
    return [part.word for part in walk(value) if isinstance(part, Word)] if value else []


def keyword(call: Call, name: str) -> str:
    """An argument that is one word, `true` and `false` too; empty if it is left out."""
    value = call.argument(name)
    return value.name if isinstance(value, Constant) else next(iter(words(call, name)), "")


def items_of(model: Model, expression: Expression) -> tuple[Expression, ...]:
    """Of a list, through any names."""
    listed = model.unaliased(expression)
    assert isinstance(listed, ListOf)
    return listed.items


def extreme_of(call: Call) -> str | None:
    return next(iter(words(call, "extreme")), None)


def member_of(model: Model, call: Call) -> Member:
    place = model.unaliased(call.argument("member") or argument(call, "place"))
    assert isinstance(place, MemberPlace)
    return model.structure.members[place.member]
