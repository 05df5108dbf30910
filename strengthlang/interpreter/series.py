"""Rounding to a size that can be had: a multiple of a step, one of a list, or a preferred number."""

from functools import reduce

import numpy as np

from strengthlang.mechanics.arrays import NOISE, Array

# Preferred numbers (ISO 3): R20 is every second of these, and R10 every fourth.
_R40 = (
    *(100, 106, 112, 118, 125, 132, 140, 150, 160, 170, 180, 190, 200, 212, 224, 236, 250, 265, 280, 300),
    *(315, 335, 355, 375, 400, 425, 450, 475, 500, 530, 560, 600, 630, 670, 710, 750, 800, 850, 900, 950),
)
SERIES = {
    name: np.array([float(f"{size}e{decade}") for decade in range(-8, 1) for size in _R40[::every]])
    for name, every in (("R10", 4), ("R20", 2), ("R40", 1))
}


# Each rounds up for a `way` of 1 and down for −1, and gives NaN where no size reaches.


def to_series(series: str, way: int, x: Array) -> Array:
    sizes = np.concatenate([[np.nan], SERIES[series], [np.nan]])
    return np.where(x > 0, sizes[np.searchsorted(SERIES[series], x * (1 - way * NOISE)) + (way > 0)], np.nan)


def to_list(way: int, x: Array, *sizes: Array) -> Array:
    reaching = (np.where(way * (size - x) >= -NOISE * np.abs(x), way * size, np.nan) for size in sizes)
    return way * reduce(np.fmin, reaching)


def to_step(way: int, x: Array, step: Array) -> Array:
    steps = way * x / step
    rounded: Array = way * np.ceil(steps - NOISE * np.abs(steps)) * step + 0.0
    return rounded
