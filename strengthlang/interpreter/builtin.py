"""What the declaration of a built-in function holds. The checker resolves each call to one."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import Flag, auto
from typing import Any, NamedTuple, TypeGuard

from strengthlang.algebra import Meaning, Term
from strengthlang.diagnostics import Span
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.places import Finding
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import StressMeasure
from strengthlang.language.model import Model
from strengthlang.language.signatures import Signature
from strengthlang.language.syntax import Call, Expression, Item, Unary
from strengthlang.language.types import UNKNOWN, Kind, Type
from strengthlang.mechanics.sections import Shape
from strengthlang.mechanics.working import StateForm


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


@dataclass(frozen=True, eq=False, kw_only=True)
class Builtin(Signature):
    compute: Callable[[Scope, Call], Any] | None = None  # left out, it is what `find` finds
    find: Callable[[Scope, Call], Finding] | None = None  # for what governs somewhere in a place
    steps: Callable[[Any, Call], Term] | None = None  # given a case of the hand solution
    stress: StressMeasure | None = None
    shape: Shape | None = None
    form: StateForm | None = None  # of a stated stress
    sense: Sense = Sense.NONE
    written: Written | None = None
    spelt: str = ""  # on a sheet, where that is not its name
    locates: bool = False  # it tells where something governs
    drops_sign: bool = False
    period: float = 0.0  # of an angle that only gives a direction

    @property
    def type(self) -> Type:
        """Of its result, unless that follows from its arguments."""
        return self.result if isinstance(self.result, Type) else UNKNOWN

    def is_magnitude(self, call: Call) -> bool:
        """Whether a call gives the size of something that a student may well give a sign."""
        return Sense.MAGNITUDE in self.sense and all(item.name != "angle" for item in call.arguments)

    def evaluate(self, scope: Scope, call: Call) -> Any:
        if self.compute:
            return self.compute(scope, call)
        assert self.find is not None
        return self.find(scope, call).value

    def call(self, span: Span, **arguments: Expression | None) -> Call:
        """One that no file makes."""
        items = (Item(span, name, value) for name, value in arguments.items() if value is not None)
        return Call(span, self.name, tuple(items), self)


@dataclass(frozen=True, eq=False, kw_only=True)
class Result(Builtin):
    """A mechanical result, with all that a sheet or a solution says of it."""

    meaning: Meaning  # its symbol, by way of the notation
    quantity: str  # its name, in the wording's common.quantity
    signs: tuple[
        str, ...
    ] = ()  # the conventions that fix its sign, in sheet.signs; none if it is never negative
    direction: int | None = None  # the global one that it is along (0 to 2) or about (3 to 5)
    of_many: str = "largest"  # in sheet.note: which value a place of many points gives
    note: str = ""  # in sheet.note: what else a prompt must say
    is_named: bool = False  # its symbol says more than its name
    is_familiar: bool = False  # its symbol needs no explaining in a formula
    is_steady: bool = False  # it is the same all along a member that carries no load
    limits: str = ""  # what a condition on it is about: normal, shear, strength, twist, stiffness or buckling

    @property
    def takes_member_either_way(self) -> bool:
        return not self.locates and {*self.signs} <= {"tension", "torque"} and self.direction is None

    @property
    def is_of_a_cut(self) -> bool:
        """Whether it belongs to a cross-section, and not to a node or a whole member."""
        return any({Kind.LOADED_SECTION, Kind.STATE} & {*parameter.places} for parameter in self.parameters)


def builtin_of(call: Call) -> Builtin:
    builtin: Builtin = call.builtin
    return builtin


def is_call(expression: Expression | None, *builtins: Builtin) -> TypeGuard[Call]:
    return isinstance(expression, Call) and expression.builtin in builtins


def is_stress(expression: Expression | None) -> TypeGuard[Call]:
    """Whether it is a result that is read from a state of stress."""
    return bool((result := result_of(expression)) and result.stress)


def examines_stress(expression: Expression | None) -> TypeGuard[Call]:
    """Whether it is a stress, or the point where one is worst."""
    return isinstance(expression, Call) and builtin_of(expression).stress is not None


def result_of(expression: Expression | None) -> Result | None:
    builtin = expression.builtin if isinstance(expression, Call) else None
    return builtin if isinstance(builtin, Result) else None


def results_in(model: Model, expression: Expression) -> Iterator[Result]:
    return filter(None, map(result_of, model.reached(expression)))


def stress_of(call: Call) -> StressMeasure:
    stress = builtin_of(call).stress
    assert stress is not None
    return stress


def form_of(call: Call) -> StateForm:
    form = builtin_of(call).form
    assert form is not None
    return form


def makes(expression: Expression | None, *kinds: Kind) -> TypeGuard[Call]:
    return isinstance(expression, Call) and builtin_of(expression).type.kind in kinds


def locates(expression: Expression | None) -> TypeGuard[Call]:
    """Whether it finds where something governs, which is for a student to do."""
    return isinstance(expression, Call) and builtin_of(expression).locates


def is_stated_point(expression: Expression | None) -> TypeGuard[Call]:
    return makes(expression, Kind.POINT) and not locates(expression)


def without_sign(model: Model, expression: Expression) -> Expression:
    """What an expression is the magnitude or the opposite of, through any names."""
    expression = model.unaliased(expression)
    if isinstance(expression, Unary) and expression.operator == "-":
        return without_sign(model, expression.operand)
    if isinstance(expression, Call) and builtin_of(expression).drops_sign:
        return without_sign(model, argument(expression, "x"))
    return expression


def finding_of(scope: Scope, expression: Expression) -> Finding | None:
    """Where a result governs, if it is one that is looked for over a place."""
    call = without_sign(scope.model, expression)
    return find(scope, call) if isinstance(call, Call) and (find := builtin_of(call).find) else None
