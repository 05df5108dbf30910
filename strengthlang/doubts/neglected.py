"""A question about the very thing that the file neglects."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from strengthlang.diagnostics import ProblemError, listed
from strengthlang.doubts.alternatives import scope_in
from strengthlang.doubts.sites import acts, anywhere
from strengthlang.doubts.suspicion import NOBODY, Suspicion, per_model
from strengthlang.interpreter.arguments import words
from strengthlang.interpreter.builtin import is_call, is_stress
from strengthlang.interpreter.places import whole_member
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Comparison, Expression, without_with
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Mask
from strengthlang.results.deformation import DISPLACEMENT, ELONGATION, TRANSLATIONS

_SHIFTS = (DISPLACEMENT, *TRANSLATIONS)


def zero_by_neglect(model: Model, part: Expression) -> Iterator[Suspicion]:
    """An answer, or a side of a limit, that is zero only because of a `neglect`.

    As a term of a larger formula, a neglected stress is just what the author meant.
    """
    sides = [part.left, part.right] if isinstance(part, Comparison) else []
    if part in _answers(model):
        sides.append(part)
    calls = [(whole, inner) for whole in sides for inner in model.reached(whole) if isinstance(inner, Call)]
    for side, call in calls:
        if is_stress(call):
            neglected = {*model.neglect, *words(call, "neglect")} - {"axial_strain", "curvature"}
        else:
            neglected = {"axial_strain"} & model.neglect if is_call(call, ELONGATION, *_SHIFTS) else set()
        if neglected:
            message = f"this is zero only because the file neglects {listed(sorted(neglected), 'and')}"
            hint = "leave that `neglect` out"
            if is_stress(call):
                hint += ", or give it to single results, as in `equivalent(hmh, neglect = shear)`"
            yield Suspicion(
                message, call.span, hint, partial(_is_neglected, side, call, frozenset(neglected))
            )


@per_model
def _answers(model: Model) -> frozenset[Expression]:
    numbers = (question for question in model.questions.values() if question.type.kind is Kind.NUMBER)
    return frozenset(without_with(question.expression) for question in numbers)


def _is_neglected(side: Expression, call: Call, neglected: frozenset[str], scope: Scope) -> Mask:
    is_zero: Mask = scope.memo(("is zero", side), lambda: scope.number(side) == 0)
    if is_zero.any():
        is_zero = is_zero & (scope.number(call) == 0)
    if is_call(call, *_SHIFTS) and is_zero.any():
        # A frame's node may well stay put along its column.
        sites = map(whole_member, scope.model.structure.members.values())
        is_zero = is_zero & ~anywhere(acts(moment, scope, site) for site in sites for moment in ("My", "Mz"))
    if not is_zero.any():
        return NOBODY
    whole = replace(call, arguments=tuple(item for item in call.arguments if item.name != "neglect"))
    try:
        in_full = scope_in(replace(scope.model, neglect=scope.model.neglect - neglected), scope).number(whole)
    except ProblemError:
        return is_zero  # a neglected force acts, and needs something that the section does not state
    return is_zero & (abs(in_full) > 0)
