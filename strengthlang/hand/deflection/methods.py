"""Which way is taken to a displacement or a redundant force: the author's, or else the shortest that fits."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from functools import partial

from strengthlang.algebra import Quantity
from strengthlang.hand.deflection.compatibility import by_compatibility
from strengthlang.hand.deflection.curve_redundants import by_integration
from strengthlang.hand.deflection.redundants import Redundancy, Stiffness, force_method, stiffnesses
from strengthlang.hand.statics.free_bodies import Unknown
from strengthlang.hand.steps import Unexplained
from strengthlang.hand.worksheet import Result, Worksheet
from strengthlang.language import syntax as s
from strengthlang.language.model import Model

_FOR_REDUNDANTS: dict[str, Callable[[Redundancy, Stiffness], dict[Unknown, Quantity]]] = {
    "compatibility": by_compatibility,
    "table": partial(force_method, method="table"),
    "force_method": force_method,
    "unit_load": force_method,
    "castigliano": partial(force_method, method="castigliano"),
    "integration": by_integration,
}


def named_methods(model: Model, call: s.Call | None = None) -> list[str]:
    """Those of the questions that make this call, or else use it; then the course's. With no call, of all."""
    asked = [question for question in model.questions.values() if question.method]
    if call is not None:
        direct = (question for question in asked if call in s.walk(question.expression))
        asked = [*direct, *(question for question in asked if call in model.reached(question.expression))]
    return [*(question.method for question in asked if question.method), *model.methods]


def first_that_fits(
    work: Worksheet, names: Iterable[str], ways: Mapping[str, Callable[[], Result]]
) -> Result:
    for name in dict.fromkeys(name for name in names if name in ways):
        with suppress(Unexplained):
            found = ways[name]()
            work.methods.add(name)
            return found
    raise Unexplained


def redundant_forces(problem: Redundancy, sizes_matter: bool) -> dict[Unknown, Quantity]:
    """A method that is named for redundants alone goes before one that a displacement may have asked for."""
    named = named_methods(problem.case.model)
    own = [name for name in named if name in ("compatibility", "force_method")]
    asked = len(named) - len(problem.case.model.methods)
    order = [*(name for name in own if name in named[:asked]), *named[:asked], *own, *named, *_FOR_REDUNDANTS]
    for stiffness in stiffnesses(problem, sizes_matter):
        with suppress(Unexplained):
            ways = {name: partial(way, problem, stiffness) for name, way in _FOR_REDUNDANTS.items()}
            return first_that_fits(problem.case.work, order, ways)
    raise Unexplained
