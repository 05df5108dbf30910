"""Strength theories: each turns σ1 ≥ σ2 ≥ σ3 into the tensile stress that is equally dangerous.

ν is Poisson's ratio and μ the tensile strength over the compressive. A theory reads only those that it
says it uses. Each formula serves arrays and terms alike, so the solution prints what the key computes.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np


@dataclass(frozen=True)
class Theory:
    name: str
    equivalent: Callable[[Any, Any, Any, Any, Any], Any]  # of σ1, σ2, σ3, ν and μ
    aliases: tuple[str, ...] = ()
    uses_nu: bool = False
    uses_mu: bool = False
    # The textbooks' short forms, where there are any: of σ and τ if μ = 1, and of M, T, ν and μ.
    in_bar: Callable[[Any, Any], Any] | None = None
    in_shaft: Callable[[Any, Any, Any, Any], Any] | None = None

    def moment(self, M: Any, T: Any, nu: Any, mu: Any) -> Any:
        """The equivalent moment of a round section under bending and torsion alone."""
        if self.in_shaft:
            return self.in_shaft(M, T, nu, mu)
        return self.equivalent((M + _both(M, T)) / 2, 0 * M, (M - _both(M, T)) / 2, nu, mu)


def _both(M: Any, T: Any) -> Any:
    return np.sqrt(M**2 + T**2)


def _weighted(M: Any, T: Any, ratio: Any) -> Any:
    return (1 - ratio) / 2 * M + (1 + ratio) / 2 * _both(M, T)


def _beltrami(s1: Any, s2: Any, s3: Any, nu: Any, mu: Any) -> Any:
    # Under an even pressure with ν = 0.5 the sum is zero, which rounding can make negative.
    return np.sqrt(np.abs(s1**2 + s2**2 + s3**2 - 2 * nu * (s1 * s2 + s2 * s3 + s3 * s1)))


VON_MISES = Theory(
    "von_mises",
    lambda s1, s2, s3, nu, mu: np.sqrt(((s1 - s2) ** 2 + (s2 - s3) ** 2 + (s3 - s1) ** 2) / 2),
    aliases=("hmh",),
    in_bar=lambda sigma, tau: np.sqrt(sigma**2 + 3 * tau**2),
    in_shaft=lambda M, T, nu, mu: np.sqrt(M**2 + 0.75 * T**2),
)
THEORIES = (
    Theory(
        "rankine",
        lambda s1, s2, s3, nu, mu: np.maximum(s1, 0.0 - mu * s3),
        uses_mu=True,
        in_shaft=lambda M, T, nu, mu: (M + _both(M, T)) / 2,
    ),
    Theory(
        "saint_venant",
        lambda s1, s2, s3, nu, mu: np.maximum(s1 - nu * (s2 + s3), 0.0 - mu * (s3 - nu * (s1 + s2))),
        uses_nu=True,
        uses_mu=True,
        in_shaft=lambda M, T, nu, mu: _weighted(M, T, nu),
    ),
    Theory(
        "tresca",
        lambda s1, s2, s3, nu, mu: s1 - s3,
        in_bar=lambda sigma, tau: np.sqrt(sigma**2 + 4 * tau**2),
        in_shaft=lambda M, T, nu, mu: _both(M, T),
    ),
    Theory(
        "beltrami",
        _beltrami,
        uses_nu=True,
        in_shaft=lambda M, T, nu, mu: np.sqrt(M**2 + (1 + nu) / 2 * T**2),
    ),
    VON_MISES,
    Theory(
        "mohr",
        lambda s1, s2, s3, nu, mu: np.maximum(s1 - mu * s3, 0.0),
        uses_mu=True,
        in_bar=lambda sigma, tau: np.sqrt(sigma**2 + 4 * tau**2),
        in_shaft=lambda M, T, nu, mu: _weighted(M, T, mu),
    ),
    Theory(
        "modified_mohr",
        lambda s1, s2, s3, nu, mu: np.maximum(np.maximum(s1, (1 - mu) * s1 - mu * s3), 0.0 - mu * s3),
        uses_mu=True,
        in_shaft=lambda M, T, nu, mu: (M + _both(M, T)) / 2,
    ),
)
