"""From space to the page: views, and scales that widen short stretches."""

import math
from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import accumulate, pairwise

from strengthlang.render.figure.canvas.space import AXES, Vector, dot


@dataclass(frozen=True)
class Projection:
    axes: tuple[complex, complex, complex]
    toward_viewer: Vector

    def __call__(self, vector: Vector) -> complex:
        x, y, z = self.axes
        return x * vector[0] + y * vector[1] + z * vector[2]

    def nearness(self, vector: Vector) -> float:
        return dot(vector, self.toward_viewer)


def seen_from(azimuth: float, elevation: float) -> Projection:
    """The orthographic view from so many degrees right of the z axis and above it."""
    a, e = math.radians(azimuth), math.radians(elevation)
    x, z = complex(math.cos(a), -math.sin(a) * math.sin(e)), complex(-math.sin(a), -math.cos(a) * math.sin(e))
    eye = (math.sin(a) * math.cos(e), math.sin(e), math.cos(a) * math.cos(e))
    return Projection((x, 1j * math.cos(e), z), eye)


SIDE = Projection((1, 1j, 0), AXES[2])


TOP = Projection((1, 0, -1j), AXES[1])


@dataclass(frozen=True)
class Scale:
    """Along one axis: pt for each station, and straight between them."""

    stations: tuple[float, ...]
    positions: tuple[float, ...]

    def __call__(self, coordinate: float) -> float:
        stations, positions = self.stations, self.positions
        after = bisect_right(stations, coordinate, 1, len(stations) - 1)
        a, p = stations[after - 1], positions[after - 1]
        return p + (positions[after] - p) * (coordinate - a) / (stations[after] - a)


def distinct(values: Iterable[float]) -> tuple[float, ...]:
    """In order, without those that differ only by rounding. There are at least two, so they make a scale."""
    values = sorted(values)
    noise = 1e-6 * (values[-1] - values[0])
    kept = (values[0], *(b for a, b in pairwise(values) if b - a > noise))
    return kept if len(kept) > 1 else (kept[0], kept[0] + 1)


def widened(stations: tuple[float, ...], factor: float, shortest: float) -> Scale:
    lengths = (max((b - a) * factor, shortest) for a, b in pairwise(stations))
    return Scale(stations, tuple(accumulate(lengths, initial=0.0)))
