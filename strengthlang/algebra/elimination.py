"""Linear equations whose coefficients are formulas."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from strengthlang.algebra.sizes import gives
from strengthlang.algebra.terms import ZERO, Term, total

Key = TypeVar("Key")


def eliminated(
    equations: Iterable[tuple[dict[Key, Term], Term]], shortened: Callable[[Term], Term]
) -> dict[Key, Term]:
    """The unknowns, from sums that are zero: each a coefficient for some unknowns, and the rest.

    Equations to spare are ignored, and an unknown that they leave open is taken as zero and left out.
    """
    waiting, pivots = list(equations), list[tuple[Key, dict[Key, Term], Term]]()
    while waiting := [equation for equation in waiting if equation[0]]:
        weights, rest = waiting.pop(min(range(len(waiting)), key=lambda index: len(waiting[index][0])))
        (unknown, pivot), *others = weights.items()
        shares, constant = (
            {key: shortened(-weight / pivot) for key, weight in others},
            shortened(-rest / pivot),
        )
        pivots.append((unknown, shares, constant))
        for index, (own, own_rest) in enumerate(waiting):
            if (factor := own.get(unknown)) is not None:
                changed = {key: own.get(key, ZERO) + factor * share for key, share in shares.items()}
                kept = {key: weight for key, weight in own.items() if key != unknown and key not in shares}
                kept |= {key: weight for key, weight in changed.items() if not gives(weight, 0.0)}
                waiting[index] = kept, own_rest + factor * constant
    found: dict[Key, Term] = {}
    for unknown, shares, constant in reversed(pivots):
        known = (share * found.get(key, ZERO) for key, share in shares.items())
        found[unknown] = shortened(total((constant, *known))) if shares else constant
    return found
