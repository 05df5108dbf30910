"""Small operations on a batch of variants that every shape needs."""

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ZERO, Array, Mask

# The variants in which a shape cannot exist, and why, in a lecturer's words.
Fault: TypeAlias = tuple[Mask, str]


def acts(force: Array) -> bool:
    """Whether some variant has this force. One that has no value must not make a property necessary."""
    return force is not ZERO and bool((np.abs(force) > 0).any())


def largest_row(values: Array) -> Array:
    """The largest over the examined points; a measure that is the same at all of them has no rows."""
    return values if values.ndim == 1 else np.asarray(values.max(axis=0))


def not_positive(sizes: Mapping[str, Array]) -> list[Fault]:
    return [(size <= 0, f"`{name}` must be greater than zero") for name, size in sizes.items()]


def reaches(size: Array, limit: Array) -> Mask:
    return size >= limit * (1 - NOISE)


def exceeds(size: Array, limit: Array) -> Mask:
    return size > limit * (1 + NOISE)


def without_noise(values: Array, noise: Array | float) -> Array:
    return np.where(np.abs(values) <= noise, 0.0, values)


def rows(*values: Array) -> Array:
    return np.stack(np.broadcast_arrays(*values))


def entry(values: Array, variant: int) -> float:
    return float(values[variant if len(values) > 1 else 0])
