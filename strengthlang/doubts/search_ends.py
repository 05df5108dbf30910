"""Searches whose answer is settled by where they start or stop, and not by their condition alone."""

from collections.abc import Iterator
from functools import partial

from strengthlang.doubts.suspicion import Suspicion, warning
from strengthlang.interpreter.searches import holds_again, holds_beyond
from strengthlang.language.model import Model
from strengthlang.language.syntax import Expression, Search


def cut_short(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A stated range that ends before the condition does."""
    if not (isinstance(part, Search) and part.low and part.high):
        return
    end, pick = (part.low, "max") if part.direction == "smallest" else (part.high, "min")
    message = f"the answer is just the end of the range, `{end.span.text}`: the condition holds beyond it too"
    hint = f"widen the range; if its end is a real limit, put `{pick}(…, {end.span.text})` round the search"
    yield Suspicion(warning(message, part.span, hint), partial(holds_beyond, search=part), is_convention=True)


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
    yield Suspicion(warning(message, part.span, hint), test, is_convention=part.low is None)
