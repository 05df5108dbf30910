"""A value rounded to one that can be had."""

from typing import Any

from strengthlang.algebra import Quantity, Term
from strengthlang.hand.case import Case
from strengthlang.hand.findings import Rounding
from strengthlang.hand.steps import Chapter, because
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import builtin_of, rounded_other_way
from strengthlang.language import syntax as s


def adopted(case: Case, call: s.Call) -> Term:
    work, way, value = case.work, builtin_of(call).rounds, case.value(call)
    term, topic = case.term(argument(call, "x")), work.topic(Chapter.ADOPTED)
    unit, listed = work.units.of_term(term), case.model.unaliased(argument(call, "step"))
    step: object
    if isinstance(listed, s.Word):
        step, kind = listed.word, "series"
    else:
        sizes = [case.term(size) for size in getattr(listed, "items", (listed,))]
        unit = next(
            (part.unit for part in sizes[0].quantities if part.unit.dimension == unit.dimension), unit
        )
        step = tuple(Quantity(size.value, unit) for size in sizes)
        kind = "list" if isinstance(listed, s.ListOf) else "step"
    how: dict[str, Any] = {
        "reason": because(f"adopted.round_{'up' if way > 0 else 'down'}_{kind}", step=step)
    }
    needed = term if isinstance(term, Quantity) else work.step(topic, None, unit, term, kind=call, **how)
    result = work.step(topic, None, unit, value=value, needs=(needed,), kind=call, **how)
    missed = case.known(("missed", call), lambda scope: scope.number(rounded_other_way(call)))
    rival = None if missed is None else Quantity(missed, unit)
    rounding = Rounding(needed, result, way, rival, is_split=needed is not term)
    work.grounds[result] = [rounding]
    if rounding.is_split:
        work.grounds[needed].append(rounding)
    return result
