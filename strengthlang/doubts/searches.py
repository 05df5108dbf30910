"""Searches whose answer is settled by their range or by a rounding, and not by their condition alone."""

from collections.abc import Iterator
from functools import partial

from strengthlang.doubts.suspicion import Suspicion
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import is_call
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.searches import holds_again, holds_beyond
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression, Search
from strengthlang.mechanics.arrays import Mask
from strengthlang.results.mathematics import ROUND_DOWN, ROUND_UP

_SAFE = {"smallest": ROUND_UP, "largest": ROUND_DOWN}


def cut_short(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A stated range that ends before the condition does."""
    if not (isinstance(part, Search) and part.low and part.high):
        return
    end, pick = (part.low, "max") if part.direction == "smallest" else (part.high, "min")
    message = f"the answer is just the end of the range, `{end.span.text}`: the condition holds beyond it too"
    hint = f"widen the range; if its end is a real limit, put `{pick}(…, {end.span.text})` round the search"
    yield Suspicion(message, part.span, hint, partial(holds_beyond, search=part), is_convention=True)


def failing_between(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A limit that holds at both ends of a search, so that values on two sides of a band satisfy it."""
    if not isinstance(part, Search) or part.among:
        return
    further = "smaller" if part.direction == "smallest" else "larger"
    message = (
        "this condition holds at both ends of the search and fails between: "
        f"a {further} `{part.name}` satisfies it too"
    )
    hint = f"end the range where it fails, with `{part.name} from … to …`, and state that range in the text"
    test = partial(holds_again, search=part)
    yield Suspicion(message, part.span, hint, test, is_convention=part.low is None)


def to_unsafe_side(model: Model, part: Expression) -> Iterator[Suspicion]:
    """`round_down` of a smallest size, or `round_up` of a largest load."""
    if not is_call(part, *_SAFE.values()):
        return
    search = model.unaliased(argument(part, "x"))
    if isinstance(search, Search) and not is_call(part, safe := _SAFE[search.direction]):
        message = f"rounded this way, the {search.direction} `{search.name}` fails its condition"
        hint = f"write `{safe.name}`"
        yield Suspicion(message, part.span, hint, partial(_fails, search, part), is_convention=True)


def _fails(search: Search, rounding: Call, scope: Scope) -> Mask:
    fails: Mask = scope.bind(search.name, scope.number(rounding), search).number(search.condition) == 0
    return fails
