"""A position whose origin is not where a reader would take it to be."""

from collections.abc import Iterator
from functools import partial

from strengthlang.doubts.suspicion import NOBODY, Suspicion
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.batch import Batch
from strengthlang.interpreter.builtin import finding_of, is_call
from strengthlang.interpreter.checks import expectations_on
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Binary, Call, Expression
from strengthlang.mechanics.arrays import Mask
from strengthlang.results.places import POSITION


def moving_origin(model: Model, part: Expression) -> Iterator[Suspicion]:
    """`position` counts from the first node of whichever member governs, and the sheet cannot say which."""
    if is_call(part, POSITION) and len(model.structure.members) > 1:
        message = "this position counts from the start of whichever member governs, and not from one node"
        hint = (
            "name the member, as in `position(displacement_y(AB))`, or make the span one member "
            "with its loads at `AB at …`"
        )
        yield Suspicion(
            message, part.span, hint, partial(_counts_from_elsewhere, part), partial(_figures, part)
        )


def _origins(call: Call, scope: Scope) -> dict[str, Mask]:
    """For each first node of the place's members, in their order, the variants that count from it."""
    finding, found = finding_of(scope, argument(call, "result")), dict[str, Mask]()
    for index, candidate in enumerate(finding.candidates) if finding else ():
        if finding and (member := candidate.site.member):
            found[member.start] = found.get(member.start, NOBODY) | (finding.choice == index)
    return found


def _meant_origin(call: Call, scope: Scope) -> str:
    """The first member's; or the nominal problem's, where the author has shown that they know it."""
    model = scope.model
    nominal = Batch(model)
    results = expectations_on(nominal, call)
    sums = (part for part in model.asked_parts if isinstance(part, Binary))
    is_offset = any(part.operator in ("+", "-") and call in _terms(model, part) for part in sums)
    if is_offset or (results and not any(result.failure for result in results)):
        return next(
            node for node, variants in nominal.inspect(partial(_origins, call)).items() if variants[0]
        )
    return next(iter(_origins(call, scope)))


def _terms(model: Model, total: Binary) -> list[Expression]:
    return [model.unaliased(side) for side in (total.left, total.right)]


def _counts_from_elsewhere(call: Call, scope: Scope) -> Mask:
    origins = _origins(call, scope)
    return ~origins[_meant_origin(call, scope)] if len(origins) > 1 else NOBODY


def _figures(call: Call, scope: Scope, variant: int) -> str:
    origins = _origins(call, scope)
    node = next(node for node, variants in origins.items() if variants[min(variant, len(variants) - 1)])
    return f"the key counts from `{node}`, not from `{_meant_origin(call, scope)}`"
