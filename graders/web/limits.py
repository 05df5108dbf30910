"""How much may be asked of the server. Limits count by link, so a class behind one address shares none."""

import threading
import time
from collections.abc import Callable

from strengthlang.web.application import Refusal

REQUEST_BYTES = 200_000
ANSWER_CHARACTERS = 200
EXPLANATION_CHARACTERS = 4000
VERSIONS = 300

# How many at once, and how many more come free each second.
RATES = {
    "page": (60, 1.0),
    "reading": (300, 10.0),
    "hand_in": (20, 0.2),
    "solving": (20, 0.2),
    # By address, and only for links that do not exist: it never holds up one that does.
    "guess": (100, 1.0),
}
_MOST_REMEMBERED = 100_000


class RateLimits:
    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock, self._lock = clock, threading.Lock()
        self._left: dict[tuple[str, str], tuple[float, float]] = {}

    def spend(self, kind: str, who: str) -> None:
        """Raises `Refusal` once the allowance is used up."""
        most, refill = RATES[kind]
        with self._lock:
            now = self._clock()
            left, then = self._left.pop((kind, who), (most, now))
            left = min(most, left + refill * (now - then))
            self._left[kind, who] = (left - 1 if left >= 1 else left, now)
            if len(self._left) > _MOST_REMEMBERED:
                del self._left[next(iter(self._left))]
        if left < 1:
            raise Refusal(429, "too_many")
