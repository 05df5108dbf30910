"""A value rounded to one that can be had."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from strengthlang.algebra import Quantity, Term, evaluate
from strengthlang.algebra.reals import values_of
from strengthlang.algebra.terms import Rule
from strengthlang.hand.case import Case
from strengthlang.hand.findings import Rounding
from strengthlang.hand.steps import Chapter, because
from strengthlang.hand.ways import OWN, Way
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import builtin_of
from strengthlang.interpreter.series import to_list, to_series, to_step
from strengthlang.language import syntax as s
from strengthlang.mechanics.arrays import Array


def adopted(case: Case, call: s.Call) -> Term:
    work, way, value = case.work, builtin_of(call).rounds, case.value(call)
    term, topic = case.term(argument(call, "x")), work.topic(Chapter.ADOPTED)
    unit, listed = work.units.of_term(term), case.model.unaliased(argument(call, "step"))
    step: object
    rounding: Callable[..., Array]
    if isinstance(listed, s.Word):
        step, kind, sizes, rounding = listed.word, "series", [], partial(to_series, listed.word)
    else:
        sizes = [case.term(size) for size in getattr(listed, "items", (listed,))]
        unit = next(
            (part.unit for part in sizes[0].quantities if part.unit.dimension == unit.dimension), unit
        )
        step = tuple(Quantity(size.value, unit) for size in sizes)
        kind, rounding = ("list", to_list) if isinstance(listed, s.ListOf) else ("step", to_step)
    how: dict[str, Any] = {
        "reason": because(f"adopted.round_{'up' if way > 0 else 'down'}_{kind}", step=step)
    }
    needed = term if isinstance(term, Quantity) else work.step(topic, None, unit, term, kind=call, **how)
    result = work.step(topic, None, unit, value=value, needs=(needed,), kind=call, **how)
    right, other = (Rule(partial(rounding, sign), (needed, *sizes)) for sign in (way, -way))
    work.offer(result, lambda: [Way(right, OWN), *[Way(other, "rounded_down")] * (way > 0)])
    missed = case.real(np.atleast_1d(evaluate(other, lambda part: values_of(part.value))))
    rival = None if np.isnan(missed) else Quantity(missed, unit)
    work.grounds[result] = [ground := Rounding(needed, result, way, rival, is_split=needed is not term)]
    if ground.is_split:
        work.grounds[needed].append(ground)
    return result
