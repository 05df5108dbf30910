"""What a call is to a figure, by the declaration of its function."""

from typing import TypeGuard

from strengthlang.interpreter.builtins import BUILTINS
from strengthlang.interpreter.builtins.declaration import Builtin
from strengthlang.language.syntax import Call, Expression
from strengthlang.language.types import Kind, Type
from strengthlang.mechanics.sections import SHAPES, Shape


def builtin_of(call: Call) -> Builtin:
    return BUILTINS[call.function]


def shape_of(call: Call) -> Shape:
    return SHAPES[call.function]


def makes(expression: Expression, *kinds: Kind) -> TypeGuard[Call]:
    result = builtin_of(expression).signature.result if isinstance(expression, Call) else None
    return isinstance(result, Type) and result.kind in kinds


def locates(expression: Expression) -> bool:
    """Whether it finds where something governs, which is for a student to do."""
    return isinstance(expression, Call) and builtin_of(expression).locates


def is_stated_point(expression: Expression) -> TypeGuard[Call]:
    return makes(expression, Kind.POINT) and not locates(expression)
