"""Where the critical section lies in each variant."""

import numpy as np

from strengthlang.interpreter import Batch
from strengthlang.interpreter.builtin import builtin_of, finding_of, result_of
from strengthlang.interpreter.frames import length_of
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.uses import Use, uses
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, MemberPlace
from strengthlang.mechanics.arrays import NOISE, Mask


def searches_for_a_section(model: Model) -> list[Use]:
    """The results for which a student has to find the critical section."""

    def is_wide(call: Call) -> bool:
        place = call.argument("place")
        result = result_of(call)
        seeks = builtin_of(call).stress or (result and result.quantity == "bending")
        return bool(seeks) and (place is None or isinstance(model.unaliased(place), MemberPlace))

    return uses(model, model.asked, is_wide)


def critical_places(batch: Batch, use: Use) -> dict[str, Mask]:
    """For each place, in words, the variants in which the result governs there. A tie counts for both."""

    def look(outer: Scope) -> dict[str, Mask]:
        scope, places = use.within(outer), dict[str, Mask]()
        finding = finding_of(scope, use.call)
        assert finding is not None
        size = np.abs(finding.value)
        for candidate in finding.candidates:
            member = candidate.site.member
            assert member is not None
            # A search stops where two sections are equally critical, but only to its own accuracy.
            governs = np.abs(np.abs(candidate.value) - size) <= 100 * NOISE * size
            share = candidate.x / length_of(scope, member)
            at_start, at_end = share <= NOISE, share >= 1 - NOISE
            for place, there in (
                (f"at {member.start}", at_start),
                (f"at {member.end}", at_end),
                (f"inside {member.name}", ~at_start & ~at_end),
            ):
                places[place] = places.get(place, False) | np.broadcast_to(governs & there, batch.size)
        return places

    return batch.inspect(look)
