"""The result of a search, rounded to the side on which its condition fails."""

from collections.abc import Iterator
from functools import partial

from strengthlang.doubts.suspicion import Suspicion, warning
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression, Search
from strengthlang.mechanics.arrays import Mask

_SAFE = {"smallest": "round_up", "largest": "round_down"}


def to_unsafe_side(model: Model, part: Expression) -> Iterator[Suspicion]:
    """`round_down` of a smallest size, or `round_up` of a largest load."""
    if not (isinstance(part, Call) and part.function in _SAFE.values()):
        return
    search = model.unaliased(argument(part, "x"))
    if isinstance(search, Search) and part.function != _SAFE[search.direction]:
        message = f"rounded this way, the {search.direction} `{search.name}` fails its condition"
        doubt = warning(message, part.span, f"write `{_SAFE[search.direction]}`")
        yield Suspicion(doubt, partial(_fails, search, part), is_convention=True)


def _fails(search: Search, rounding: Call, scope: Scope) -> Mask:
    fails: Mask = scope.bind(search.name, scope.number(rounding), search).number(search.condition) == 0
    return fails
