"""Numbers that stand for a whole batch, and remember each decision that is taken on them.

Steps are written as for one variant, the leader. Whenever they compare two numbers or ask whether one is
zero, the answer is the leader's, and the variants that would answer otherwise leave its group. So the
finished steps hold for all that remain. A `Varying` is no float, and nothing can decide on it unnoticed.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray


class Group:
    """The variants that have so far decided as the leader does."""

    def __init__(self, leader: int, candidates: NDArray[np.bool_]) -> None:
        self.leader, self.members = leader, candidates.copy()

    def real(self, values: NDArray[np.float64]) -> "Real":
        """A batch's array as a number: a plain float where it does not vary."""
        if len(values) == 1 or (values == values[0]).all():
            return float(values[0])
        return Varying(values, self)

    def decide(self, outcomes: NDArray[Any]) -> Any:
        """The leader's outcome. Those with another leave the group."""
        if len(outcomes) == 1:
            return outcomes[0].item()
        own = outcomes[self.leader]
        self.members &= outcomes == own
        self.members[self.leader] = True  # NaN is not even equal to itself
        return own.item()


def _arithmetic(function: np.ufunc, reflected: bool = False) -> Callable[["Varying", "Real"], "Varying"]:
    def operate(self: "Varying", other: "Real") -> "Varying":
        pair = self.values, other.values if isinstance(other, Varying) else other
        return Varying(function(*(pair[::-1] if reflected else pair)), self.group)

    return operate


def _comparison(function: np.ufunc) -> Callable[["Varying", object], bool]:
    def compare(self: "Varying", other: object) -> bool:
        if not isinstance(other, Varying | float | int):
            return function is np.not_equal
        return bool(self.group.decide(function(self.values, _raw(other))))

    return compare


class Varying:
    """One value a variant. Arithmetic and numpy's functions keep them all; a comparison is a decision."""

    __slots__ = ("group", "values")

    def __init__(self, values: NDArray[np.float64], group: Group) -> None:
        self.values, self.group = values, group

    __add__ = __radd__ = _arithmetic(np.add)
    __mul__ = __rmul__ = _arithmetic(np.multiply)
    __sub__, __rsub__ = _arithmetic(np.subtract), _arithmetic(np.subtract, reflected=True)
    __truediv__, __rtruediv__ = _arithmetic(np.divide), _arithmetic(np.divide, reflected=True)
    __pow__ = _arithmetic(np.power)
    __lt__, __le__ = _comparison(np.less), _comparison(np.less_equal)
    __gt__, __ge__ = _comparison(np.greater), _comparison(np.greater_equal)
    __eq__, __ne__ = _comparison(np.equal), _comparison(np.not_equal)

    def __neg__(self) -> "Varying":
        return Varying(-self.values, self.group)

    def __abs__(self) -> "Varying":
        return Varying(np.abs(self.values), self.group)

    def __bool__(self) -> bool:
        return bool(self.group.decide(self.values != 0))

    def __array_ufunc__(self, function: np.ufunc, method: str, /, *inputs: Any, **options: Any) -> Any:
        values = function(*map(_raw, inputs))
        return self.group.decide(values) if values.dtype == np.bool_ else Varying(values, self.group)


# A float or a `Varying`. Type checkers cannot follow `abs` or numpy's functions through such a union.
Real: TypeAlias = Any


def real_in(real: Real, variant: int) -> float:
    return float(real.values[variant] if isinstance(real, Varying) else real)


def fixed(real: Real) -> float:
    """The value itself as a decision, for one that shapes a formula: a power, a theory, a count."""
    return float(real.group.decide(real.values) if isinstance(real, Varying) else real)


def decided(test: Callable[..., Any], *reals: Real) -> Any:
    """The outcome of a test of several numbers, as one decision."""
    outcomes = test(*map(_raw, reals))
    group = next((real.group for real in reals if isinstance(real, Varying)), None)
    return group.decide(outcomes) if group else outcomes


def close(first: Real, second: Real, share: float = 1e-9) -> bool:
    if not (isinstance(first, Varying) or isinstance(second, Varying)):
        return math.isclose(first, second, rel_tol=share)
    return bool(
        decided(lambda a, b: (a == b) | (abs(a - b) <= share * np.minimum(abs(a), abs(b))), first, second)
    )


def largest(reals: Iterable[Real]) -> Real:
    """The largest magnitude, without deciding which one it is."""
    found: Real = reduce(np.maximum, map(abs, reals), 0.0)
    return found


def rank(rows: Sequence[Sequence[Real]]) -> int:
    def of_each(*entries: Any) -> Any:
        matrices = np.nan_to_num(np.stack(np.broadcast_arrays(*entries), axis=-1))
        return np.linalg.matrix_rank(matrices.reshape(*matrices.shape[:-1], len(rows), -1), rtol=1e-9)

    return int(decided(of_each, *(entry for row in rows for entry in row))) if rows and rows[0] else 0


def _raw(real: Any) -> Any:
    return real.values if isinstance(real, Varying) else real


def values_of(real: Real) -> NDArray[np.float64]:
    return np.atleast_1d(_raw(real))
