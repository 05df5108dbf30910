"""One smooth stretch of a diagram."""

from collections.abc import Sequence
from typing import Any, NamedTuple


class Piece(NamedTuple):
    """A polynomial in rising powers of the distance from `start`. Its numbers are floats or `Real`s."""

    start: Any
    end: Any
    coefficients: Sequence[Any]

    def at(self, x: Any) -> Any:
        value = 0.0
        for coefficient in reversed(self.coefficients):
            value = value * (x - self.start) + coefficient
        return value

    def slope(self) -> "Piece":
        return self._replace(coefficients=[power * c for power, c in enumerate(self.coefficients)][1:])

    def times(self, factor: float) -> "Piece":
        return self._replace(coefficients=[factor * c for c in self.coefficients])

    def integral(self, at_start: float) -> "Piece":
        return self._replace(coefficients=[at_start, *(c / n for n, c in enumerate(self.coefficients, 1))])
