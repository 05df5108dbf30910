"""Several values in one answer: the same in another unit, rounded, or adopted as a size."""

import math
from dataclasses import dataclass
from itertools import pairwise

from graders.reading.records import Context, Quantity, Unclear
from graders.reading.remarks import Remark
from graders.reading.typed_units import fits
from strengthlang.dimensions import LENGTH
from strengthlang.units import Unit

# How far an adopted size may lie from the one that was worked out, as a ratio.
WIDEST_ADOPTION = 1.5
# Two ways to write one value may differ by this share, whatever their figures.
SAME_SHARE = 0.001
# Nor is it the same value if fewer figures move it by more than this share.
WIDEST_ROUNDING = 0.1


@dataclass(frozen=True)
class Stage:
    """A value on the way to the answer, with the links and the words since the one before it."""

    quantity: Quantity
    step: float
    """One unit in its last place, in SI units."""
    has_own_unit: bool
    links: set[str]
    words: Remark


def chosen(stages: list[Stage], expected: Unit, context: Context) -> tuple[Quantity, Quantity | None]:
    """The answer among values that follow from each other, and the other end of that chain.

    A question for a rounded size takes the rounded one, and any other the most exact.
    """
    if len(stages) == 1:
        return stages[0].quantity, None
    moves = [pair for pair in pairwise(stages) if not _is_same(*pair, context)]
    is_size = context.is_rounded or expected.dimension == LENGTH
    is_chain = len(moves) <= 1 and all(_is_adopted(*pair, is_size, context) for pair in moves)
    if not (is_chain and all(fits(stage.quantity.unit, expected) for stage in stages)):
        raise Unclear("two_values")
    exact, *_, rounded = (
        stage.quantity for stage in (stages if moves else sorted(stages, key=lambda s: s.step))
    )
    return (rounded, exact) if context.is_rounded else (exact, rounded)


def _is_same(before: Stage, after: Stage, context: Context) -> bool:
    """Whether one is the other in another unit or with fewer figures."""
    first, second = before.quantity, after.quantity
    # `9, 9` may be one number.
    if after.links == {"BREAK"} and not before.has_own_unit and before.step == first.unit.factor:
        return False
    places = 0.999 if "ABOUT" in after.links or context.is_rounded else 0.501
    rounding = min(places * max(before.step, after.step), WIDEST_ROUNDING * abs(first.si))
    allowed = max(rounding, SAME_SHARE * abs(first.si))
    return first.si * second.si >= 0 and abs(first.si - second.si) <= allowed


def _is_adopted(before: Stage, after: Stage, is_size: bool, context: Context) -> bool:
    """Whether the later is a size near the earlier that the student settles on: `45,7 → 50`."""
    leads_on = after.links & {"ARROW", "ABOUT"} or after.words.says("therefore")
    is_named = context.is_rounded and after.words.symbols
    ratio = after.quantity.si / (before.quantity.si or math.inf)
    is_near = 1 / WIDEST_ADOPTION <= ratio <= WIDEST_ADOPTION
    return is_near and bool(after.words.says("adopted") or is_named or (leads_on and is_size))
