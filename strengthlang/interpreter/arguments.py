"""The arguments of a call that the checker has seen to."""

from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.structure import Member
from strengthlang.language.syntax import Call, Expression, MemberPlace, Word, walk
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


def extreme_of(call: Call) -> str | None:
    return next(iter(words(call, "extreme")), None)


def member_of(model: Model, call: Call) -> Member:
    place = model.unaliased(call.argument("member") or argument(call, "place"))
    assert isinstance(place, MemberPlace)
    return model.structure.members[place.member]
