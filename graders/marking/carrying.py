"""Carried errors: which earlier answers stand in for the true ones, and what then counts as right."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from graders.kinds import kind_of
from graders.marking.responses import Responses
from graders.records import Status
from strengthlang.engine import Batch, Question, carried
from strengthlang.mechanics.arrays import NOISE, Array, Mask


@dataclass(frozen=True)
class Earlier:
    """What later questions may use of one question's answers. NaN: it follows from those before it."""

    right: Array
    written: Array
    """The right answers and the wrong ones that may carry."""
    unrounded: Array
    """The same for a student who writes a rounded figure down and goes on with the calculator's."""
    is_rounded: Mask
    is_slip: Mask


def passed_on(responses: Responses, correct: Mask, follows: Mask, wrong: Mask, diagnosed: Mask) -> Earlier:
    question, value, key = responses.question, responses.value, responses.key
    if question.sign_any:
        value = np.copysign(value, key)
    is_slip = (wrong | follows) & kind_of(question).may_carry(question, value, key, diagnosed)
    return Earlier(
        right=np.where(correct, value, np.nan),
        written=np.where(correct | is_slip, value, np.nan),
        unrounded=np.where(
            correct & responses.accepted(key), key, np.where(correct | (is_slip & wrong), value, np.nan)
        ),
        is_rounded=(correct & (np.abs(value - key) > NOISE * np.abs(key))) | follows,
        is_slip=is_slip,
    )


def keys_from_earlier(
    batch: Batch, question: Question, earlier: Mapping[str, Earlier], undecided: Mask
) -> Iterator[tuple[Status, Array]]:
    """The keys that students' earlier answers give, best first, with the status that a match earns."""
    rounded = undecided & _any((one.is_rounded for one in earlier.values()), batch.size)
    slipped = undecided & _any((one.is_slip for one in earlier.values()), batch.size) & question.carry
    statuses: tuple[Status, ...] = ("correct", "carried", "carried")
    attempts = np.stack((rounded, slipped, slipped & rounded))
    if not attempts.any():
        return
    # All three in one batch, since an evaluation costs more by itself than its rows do.
    given = {
        name: np.stack((one.right, one.written, one.unrounded))[attempts] for name, one in earlier.items()
    }
    ways = carried(batch.take(attempts.nonzero()[1]), question.name, given)
    keys = np.full((len(ways), *attempts.shape), np.nan)
    keys[:, attempts] = ways
    for attempt, status in enumerate(statuses):
        yield from ((status, key) for key in keys[:, attempt])


def _any(masks: Iterable[Mask], size: int) -> Mask:
    found = np.zeros(size, np.bool_)
    for mask in masks:
        found |= mask
    return found
