"""What a built-in function is made of, and the parameters that many share."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Flag, auto
from typing import Any, NamedTuple

from strengthlang.interpreter.method import method_of
from strengthlang.interpreter.places import Finding
from strengthlang.interpreter.scope import Scope
from strengthlang.language.heading import NEGLECTED_FORCES
from strengthlang.language.signatures import Parameter, Signature
from strengthlang.language.syntax import Call, Expression, Word, walk
from strengthlang.language.types import THEORY, Kind
from strengthlang.mechanics.arrays import Array

Find = Callable[[Scope, Call], Finding]


class Sense(Flag):
    """What a positive result is, in the words that a student may write in place of its sign."""

    NONE = 0
    TENSION = auto()
    ELONGATION = auto()
    RIGHT = auto()
    UP = auto()
    FORWARD = auto()  # toward the viewer
    COUNTERCLOCKWISE = auto()
    SAGGING = auto()
    MAGNITUDE = auto()  # the result is positive whichever way it acts
    INHERITED = auto()  # the sense that its arguments share


# Of each global direction: along x, y and z, then about them. Clockwise about x or y depends on the viewer.
GLOBAL_SENSES = (Sense.RIGHT, Sense.UP, Sense.FORWARD, Sense.NONE, Sense.NONE, Sense.COUNTERCLOCKWISE)


def sense_along(directions: tuple[int, ...]) -> Sense:
    """The sense of one global component, or of the resultant of several."""
    senses = Sense(sum(GLOBAL_SENSES[direction].value for direction in directions))
    return senses if len(directions) == 1 else senses | Sense.MAGNITUDE


class Written(NamedTuple):
    """How a label writes a function of numbers. With no `after`, an operand of several parts is bracketed."""

    before: str
    after: str = ""
    raised: str = ""
    step: bool = False  # the last operand is a step, and stands as a subscript


@dataclass(frozen=True)
class Builtin:
    signature: Signature
    compute: Callable[[Scope, Call], Any]
    find: Find | None = None  # for a result that governs somewhere in a place
    sense: Sense = Sense.NONE
    written: Written | None = None
    locates: bool = False  # it tells where something governs

    def meaning(self, sense: Sense) -> "Builtin":
        return replace(self, sense=sense)


ON_STRUCTURE = (Kind.NODE, Kind.MEMBER, Kind.CUT, Kind.POINT)
STRUCTURE_PLACE = Parameter("place", places=ON_STRUCTURE, required=False)
LOADED_PLACE = replace(STRUCTURE_PLACE, places=(*ON_STRUCTURE, Kind.LOADED_SECTION))
STRESSED_PLACE = replace(STRUCTURE_PLACE, places=(*LOADED_PLACE.places, Kind.STATE))
ONE_POINT = Parameter("place", places=(Kind.POINT, Kind.STATE))
EXTREME = Parameter("extreme", words=("max", "min"), only_words=True, required=False, by_name=True)
LARGEST_ONLY = replace(EXTREME, words=("max",))
NEGLECT = Parameter(
    "neglect", words=NEGLECTED_FORCES, only_words=True, lists=True, required=False, by_name=True
)
THEORY_PARAMETER = Parameter("theory", THEORY)


def result(
    signature: Signature, compute: Callable[[Scope, Call], Array], find: Find | None = None
) -> Builtin:
    """A mechanical result, which a student's method may work out in its own way."""

    def by_method(scope: Scope, call: Call) -> Array:
        return method_of(scope).result(scope, call, lambda: compute(scope, call))

    return Builtin(signature, by_method, find)


def located(signature: Signature, find: Find) -> Builtin:
    return result(signature, lambda scope, call: find(scope, call).value, find)


def argument(call: Call, name: str) -> Expression:
    """A required argument, which the checker has seen to."""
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
