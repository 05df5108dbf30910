"""A section of pieces, read level by level: its widths, its first moments, and where shear peaks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ZERO, Array, Mask
from strengthlang.mechanics.sections.batch import without_noise
from strengthlang.mechanics.sections.pieces import Piece
from strengthlang.mechanics.sections.plates import any_of, total
from strengthlang.mechanics.sections.regions import Sides

_STEPS = np.linspace(0, 1, 9)[:, np.newaxis]
_ZOOMS = 5


@dataclass(frozen=True)
class Slices:
    """Heights and places count from the centroid. A weight is how often a piece's area counts."""

    pieces: Sequence[Piece]
    weights: Sequence[Array]
    yc: Array
    zc: Array
    size: Array
    skew: Array  # Iyz/Iy

    @cached_property
    def _sides(self) -> Sides:
        weighted = zip(self.pieces, self.weights, strict=True)
        sides = (
            (side, weight) for piece, weight in weighted for each in piece.regions for side in each.sides()
        )
        return Sides.of((*side[:-1], side[-1] * weight) for side, weight in sides)

    def moments_above(self, y: Array) -> tuple[Array, Array]:
        """∫y dA and ∫z dA."""
        cuts = [piece.above(y + self.yc) for piece in self.pieces]
        A, along, across = (
            total(weight * cut[at] for weight, cut in zip(self.weights, cuts, strict=True)) for at in range(3)
        )
        noise = 1e-13 * self.size**2 * (self.size + np.abs(self.yc) + np.abs(self.zc))
        along, across = along - A * self.yc, across - A * self.zc
        return without_noise(along, noise), without_noise(across, noise)

    def width(self, y: Array, inner: Array) -> Array:
        width = self._sides.width(y + self.yc, inner + self.yc)
        return without_noise(width, NOISE * self.size)

    def moment_per_width(self, y: Array, inner: Array) -> Array:
        """∫(y − skew·z) dA above a height, over the width there. Infinite where nothing joins the parts."""
        along, across = self.moments_above(y)
        moment = along - self.skew * across
        return np.where(moment == 0, 0.0, moment / self.width(y, inner))

    def stretches(self, y: Array, inner: Array) -> tuple[Array, Array]:
        """Where the material at a height starts and ends, along the last axis. NaN stands for no stretch."""
        places, weights = np.broadcast_arrays(
            self._sides.across(y + self.yc) - self.zc[..., None], self._sides.crossed(inner + self.yc)
        )
        order = np.argsort(places, axis=-1)
        places, depth = (
            np.take_along_axis(places, order, -1),
            -np.take_along_axis(weights, order, -1).cumsum(-1),
        )
        is_solid = (depth[..., :-1] > NOISE) & (np.diff(places, axis=-1) > NOISE * self.size[..., None])
        return np.where(is_solid, places[..., :-1], np.nan), np.where(is_solid, places[..., 1:], np.nan)

    def reaches(self, y: Array, inner: Array, z: Array) -> Mask:
        starts, ends = self.stretches(y, inner)
        step = 4 * NOISE * self.size
        return np.asarray(((starts <= (z + step)[..., None]) & (ends >= (z - step)[..., None])).any(-1))

    @cached_property
    def levels(self) -> list[tuple[Array, float]]:
        """The heights at which shear may peak, each with the side that counts. The centroid's comes first."""
        return [(ZERO, 0.0), *(level for band in self._bands() for level in self._in_band(*band))]

    def _bands(self) -> Iterator[tuple[Array, Array]]:
        """Between them the width changes smoothly."""
        heights = (y - self.yc for piece in self.pieces for y, _ in piece.corners)
        for low, high in pairwise(np.sort(np.broadcast_arrays(*heights), axis=0)):
            if (high - low > 10 * NOISE * self.size).any():
                yield low, high

    def _in_band(self, low: Array, high: Array) -> Iterator[tuple[Array, float]]:
        """Its ends, and the peak: closed in on, and then taken as the vertex of a parabola."""
        yield from ((low, 1.0), (high, -1.0))
        start, end, middle = low, high, (low + high) / 2
        for zoom in range(_ZOOMS):
            values = np.abs(self.moment_per_width(start + _STEPS * (end - start), middle))
            best, step = np.argmax(np.nan_to_num(values), axis=0), (end - start) / (len(_STEPS) - 1)
            best = np.clip(best, 1, len(_STEPS) - 2)
            start, end = start + (best - 1) * step, start + (best + 1) * step
            if zoom == 2 and ((start - low < step / 2) | (high - end < step / 2) | np.isnan(step)).all():
                edge, inner = np.maximum(values[0], values[-1]), values[1:-1].max(axis=0)
                if not (inner > edge).any():
                    return
        before, at, after = np.take_along_axis(values, best + np.array([[-1], [0], [1]]), axis=0)
        shift = np.clip(np.nan_to_num((after - before) / (4 * at - 2 * before - 2 * after)), -1, 1)
        peak = start + (1 + shift) * step
        yield without_noise(peak, 1e-6 * self.size), 0.0

    @cached_property
    def is_broken(self) -> Mask:
        """Where a level between the parts crosses no material."""
        ends = ((end, (low + high) / 2, high - low) for low, high in self._bands() for end in (low, high))
        return any_of(
            np.isinf(self.moment_per_width(y, inner)) & (depth > 10 * NOISE * self.size)
            for y, inner, depth in ends
        )
