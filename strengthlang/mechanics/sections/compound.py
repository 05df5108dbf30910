"""A section of any pieces and holes. Of several materials, it is transformed into the first of them."""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ONE, ZERO, Array, Mask, SectionForces, is_zero
from strengthlang.mechanics.sections.batch import acts, entry, rows, without_noise
from strengthlang.mechanics.sections.joints import plate_faults
from strengthlang.mechanics.sections.outline import Outline, Point, Polygon, outline_of_rings
from strengthlang.mechanics.sections.pieces import Piece, arrangement
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.plates import any_of, extent, total
from strengthlang.mechanics.sections.regions import Moments, Place, Sector
from strengthlang.mechanics.sections.section import Points, Section
from strengthlang.mechanics.sections.slices import Slices
from strengthlang.mechanics.sections.vocabulary import MissingProperty, Unsupported
from strengthlang.mechanics.stress import StressState

_NO_TORSION = (
    "`parts` can take a torque only if they are all plates of one material, or all discs with one "
    "centre; write `neglect torque` if its stress is to be left out"
)
_NOT_JOINED = (
    "the parts of this section are not joined across the shear force, so it has no shear stress; "
    "write `neglect shear` to leave that out"
)


class Ratios(NamedTuple):
    """A material's moduli over those of the material that the section is transformed into."""

    E: Array = ONE
    G: Array = ONE


def parts(parts: Sequence[Piece], holes: Sequence[Piece], ratios: Mapping[str, Ratios]) -> Section:
    """Joined plates of one material are the same section as `plates`."""
    plates = [piece.plate for piece in parts if piece.plate]
    if len(plates) == len(parts) and not (holes or ratios):
        faults = plate_faults(plates, NOISE * extent(plates))
        is_apart = any_of(mask for mask, _ in faults[-len(plates) :])
        if not (is_apart & ~any_of(mask for mask, _ in faults[: -len(plates)])).any():
            return PlatedSection("parts", {}, faults, plates)
    return CompoundSection(parts, holes, ratios or {"": Ratios()})


def is_of_discs(pieces: Sequence[Piece]) -> bool:
    regions = (region for piece in pieces for region in piece.regions)
    return all(isinstance(region, Sector) and not (region.up or region.right) for region in regions)


class CompoundSection(Section):
    def __init__(self, parts: Sequence[Piece], holes: Sequence[Piece], ratios: Mapping[str, Ratios]) -> None:
        self.pieces, self.holes, self.ratios = [*parts, *holes], holes, ratios
        self.size = extent([piece.box for piece in self.pieces])
        self.shares, faults = arrangement(parts, holes, self.size)
        for name in ratios:
            left = self._sum([shares.get(name, ZERO) for shares in self.shares], lambda own: own.A)
            faults.append(
                (left <= NOISE * self.size**2, f"nothing is left of {f'`{name}`' if name else 'it'}")
            )
        super().__init__("parts", {}, faults)
        self._exclude(~np.isfinite(self.size) | any_of(mask for p in self.pieces for mask, _ in p.faults))
        self.materials = tuple(ratios)  # those whose stresses are looked at
        self.weights = weights = self._weights({name: ratio.E for name, ratio in ratios.items()})
        self.A = self._blanked(self._sum(weights, lambda own: own.A))
        self.yc = yc = self._without_noise(self._sum(weights, lambda own: own.A * own.y) / self.A)
        self.zc = zc = self._without_noise(self._sum(weights, lambda own: own.A * own.z) / self.A)
        self.Iy = self._sum(weights, lambda own: own.Iy + own.A * (own.z - zc) ** 2)
        self.Iz = self._sum(weights, lambda own: own.Iz + own.A * (own.y - yc) ** 2)
        product = self._sum(weights, lambda own: own.Iyz + own.A * (own.y - yc) * (own.z - zc))
        skew = np.abs(product) > NOISE * np.sqrt(self.Iy * self.Iz)
        self.Iyz = np.where(skew, product, 0.0) if skew.any() else ZERO
        self.along_y = Slices(self.pieces, weights, yc, zc, self.size, self.Iyz / self.Iy)
        mirrored = [piece.mirrored() for piece in self.pieces]
        self.along_z = Slices(mirrored, weights, zc, yc, self.size, self.Iyz / self.Iz)
        ys, zs = self._corners
        self.top, self.right = (np.fmax.reduce(places) for places in (ys, zs))
        self.bottom, self.left = (-np.fmin.reduce(places) for places in (ys, zs))
        self._views: dict[str, CompoundSection] = {}

    def of_material(self, name: str) -> "CompoundSection":
        """The same section, with only the points of one material."""
        if name not in self.ratios:
            return self
        if name not in self._views:
            self._views[name] = view = copy(self)
            view.materials = (name,)
            for kept in ("_corners", "_own", "_level_points"):
                vars(view).pop(kept, None)
        return self._views[name]

    def curved(self, radius: Array) -> "CompoundSection":
        bent = copy(self)
        bent.radius, bent._views = radius, {}
        return bent

    @property
    def _heights(self) -> list[Array]:
        return [y - self.yc for piece in self.pieces for y, _ in piece.corners]

    @cached_property
    def J(self) -> Array:  # type: ignore[override]
        """Only discs with one centre twist without warping."""
        apart = any_of(
            np.hypot(piece.moments.y - self.yc, piece.moments.z - self.zc) > NOISE * self.size
            for piece in self.pieces
        )
        if not is_of_discs(self.pieces) or apart.any():
            raise MissingProperty("J")
        return self._sum(
            self._weights({name: ratio.G for name, ratio in self.ratios.items()}), lambda own: 2 * own.Iz
        )

    @cached_property
    def Wt(self) -> Array:  # type: ignore[override]
        if len(self.ratios) > 1:
            raise MissingProperty("Wt")
        return self.J / self.top

    def farthest(self, up: Array, right: Array) -> Place:
        ys, zs = self._extreme_points(up, right)
        best = np.argmax(np.nan_to_num(ys * up + zs * right, nan=-np.inf), axis=0)[np.newaxis]
        return np.take_along_axis(ys, best, 0)[0], np.take_along_axis(zs, best, 0)[0]

    def shares_level(self, is_along_z: bool, points: Points) -> Mask:
        """Whether another material lies level with a point."""
        y, z, side = (points.z, points.y, ZERO) if is_along_z else points
        inner, whole = self._inner(is_along_z, y, side, z), (self.along_y, self.along_z)[is_along_z]
        own = self._own[is_along_z].width(y, inner) * self.ratios[self.materials[0]].E
        return whole.width(y, inner) > own * (1 + NOISE)

    def outline(self, variant: int = 0) -> Outline:
        if not np.isfinite(entry(self.A, variant)):
            return ()
        rings, edges = self.rings(variant), list[Polygon]()
        for name in self.ratios:
            counts = (round(entry(shares.get(name, ZERO), variant)) for shares in self.shares)
            own = [
                ring[::count] for count, piece in zip(counts, rings, strict=True) if count for ring in piece
            ]
            edges += outline_of_rings(own, 1e-7 * entry(self.size, variant), name)
        return tuple(sorted(edges, key=lambda edge: edge.hole))

    def rings(self, variant: int) -> list[list[list[Point]]]:
        """The edges of each piece."""
        yc, zc = entry(self.yc, variant), entry(self.zc, variant)
        return [
            [[(y - yc, z - zc) for y, z in region.ring(variant)] for region in piece.regions]
            for piece in self.pieces
        ]

    def assumptions(self, forces: SectionForces) -> tuple[str, ...]:
        keys = ["bonded"] if len(self.ratios) > 1 else []
        if acts(forces.Vy) or acts(forces.Vz):
            is_even = is_zero(self.Iyz) and not (np.abs(self.left - self.right) > NOISE * self.size).any()
            keys += ["shear_across_width", *["through_shear_centre"] * (acts(forces.Vz) or not is_even)]
        return tuple(keys)

    def _sum(self, weights: Sequence[Array], of: Callable[[Moments], Array]) -> Array:
        return total(weight * of(piece.moments) for weight, piece in zip(weights, self.pieces, strict=True))

    def _weights(self, factors: Mapping[str, Array]) -> list[Array]:
        return [total(factors[name] * shares.get(name, ZERO) for name in factors) for shares in self.shares]

    def _without_noise(self, place: Array) -> Array:
        return without_noise(place, 1e-12 * self.size)

    @cached_property
    def _own(self) -> tuple[Slices, Slices]:
        """The true widths of the materials that are looked at."""
        weights = self._weights(dict.fromkeys(self.materials, ONE))
        return replace(self.along_y, weights=weights), replace(self.along_z, weights=weights)

    def _touches(self, y: Array, z: Array, materials: Sequence[str]) -> Mask:
        around = zip(self.pieces, self._weights(dict.fromkeys(materials, ONE)), strict=True)
        place = y + self.yc, z + self.zc, 4 * NOISE * self.size, self.size
        seen = (
            weight * region.seen_from(*place)
            for piece, weight in around
            if weight.any()
            for region in piece.regions
        )
        return total(seen) > 1e-8

    def _kept(self, places: Sequence[Place]) -> Place:
        """As rows, with NaN for those that are not in the material."""
        ys, zs = np.broadcast_arrays(*(rows(*each) for each in zip(*places, strict=True)))
        inside = self._touches(ys, zs, self.materials)
        return np.where(inside, self._without_noise(ys), np.nan), np.where(
            inside, self._without_noise(zs), np.nan
        )

    @cached_property
    def _corners(self) -> Place:
        return self._kept([(y - self.yc, z - self.zc) for piece in self.pieces for y, z in piece.corners])

    def _extreme_points(self, up: Array, right: Array) -> tuple[Array, ...]:
        """The corners, and the points of each rim that lie farthest along a direction and against it."""
        rims = [rim for piece in self.pieces for region in piece.regions for rim in region.rims]
        if not rims or not (acts(up) and acts(right)):
            return _stacked([self._corners], up + right)
        up, right = up / np.hypot(up, right), right / np.hypot(up, right)
        places = [
            (rim.y + side * rim.r * up - self.yc, rim.z + side * rim.r * right - self.zc)
            for rim in rims
            for side in (1, -1)
        ]
        return _stacked([self._corners, self._kept(places)], up)

    @cached_property
    def _level_points(self) -> dict[int, Points]:
        return {}

    def _at_levels(self, axis: int) -> Points:
        """Both ends of the material at each level where the shear along an axis may peak."""
        if axis not in self._level_points:
            heights, sides = zip(*(self.along_y, self.along_z)[axis].levels, strict=True)
            y, side = rows(*heights), np.array(sides)[:, np.newaxis]
            starts, ends = self._own[axis].stretches(y, self._inner(axis, y, side))
            z = np.concatenate([np.fmax.reduce(ends, axis=-1), np.fmin.reduce(starts, axis=-1)])
            y, side = (np.broadcast_to(np.concatenate([each, each]), z.shape) for each in (y, side))
            z = self._without_noise(z)
            self._level_points[axis] = Points(z, y, 0.0 * side) if axis else Points(y, z, side)
        return self._level_points[axis]

    def _inner(self, axis: int, y: Array, side: Array, z: Array | None = None) -> Array:
        """A height right beside y: on the side asked for, else the narrower, but never in the air."""
        own, whole, step = self._own[axis], (self.along_y, self.along_z)[axis], NOISE * self.size
        up, down = y + step, y - step
        above, below = (
            own.width(y, inner) > 0 if z is None else own.reaches(y, inner, z) for inner in (up, down)
        )
        is_narrower = whole.width(y, up) <= whole.width(y, down) * (1 + NOISE)
        return np.where(np.where(above == below, np.where(side == 0, is_narrower, side > 0), above), up, down)

    def _first_moment(self, y: Array) -> Array:
        return self.along_y.moments_above(y)[0]

    def _width(self, y: Array, side: Array) -> Array:
        return self._own[0].width(y, self._inner(0, y, side))

    def _nearest_z(self, y: Array, side: Array) -> Array:
        starts, ends = self._own[0].stretches(y, self._inner(0, y, side))
        # At an apex the material has no width, and only its corner is left.
        ys, zs = (np.moveaxis(each, 0, -1) for each in self._corners)
        apexes = np.where(np.abs(ys - y[..., None]) <= 4 * NOISE * self.size[..., None], zs, np.nan)
        nearest = [_nearest(places, self.size) for places in (np.clip(0.0, starts, ends), apexes)]
        return self._without_noise(np.where(np.isnan(nearest[0]), np.nan_to_num(nearest[1]), nearest[0]))

    def _contains(self, points: Points) -> Mask:
        """Where a material ends at a level, a point on the other side of that is in its neighbour."""
        y, z, side = points
        inside = self._touches(y, z, self.materials)
        if len(self.materials) == len(self.ratios) or not side.any():
            return inside
        inner = y + side * NOISE * self.size
        is_taken = ~self._own[0].reaches(y, inner, z) & self.along_y.reaches(y, inner, z)
        return np.asarray(inside & ~(is_taken & (side != 0)))

    def _ratios_at(self, points: Points) -> Ratios:
        """On a border between materials, those of the first."""
        *others, last = self.materials
        found = self.ratios[last]
        for name in reversed(others):
            inside = self.of_material(name)._contains(points)
            found = Ratios(*(np.where(inside, *pair) for pair in zip(self.ratios[name], found, strict=True)))
        return found

    def _state(self, forces: SectionForces, points: Points) -> StressState:
        (y, z, side), (n, m) = points, self._ratios_at(points)
        txy = txz = forces.T  # zero or NaN, unless it acts
        if acts(forces.T):
            txy, txz = 0.0 - m * forces.T / self.J * z, m * forces.T / self.J * y + 0.0
        if not is_zero(forces.Vy):
            txy = txy - n * forces.Vy * self._per_force(0, y, z, side)
        if not is_zero(forces.Vz):
            txz = txz + n * forces.Vz * self._per_force(1, z, y, ZERO)
        return StressState(sx=n * self._normal_stress(forces, y, z), txy=txy, txz=txz)

    def _per_force(self, axis: int, y: Array, z: Array, side: Array) -> Array:
        slices, I = ((self.along_y, self.Iz), (self.along_z, self.Iy))[axis]
        return slices.moment_per_width(y, self._inner(axis, y, side, z)) / (I - slices.skew * self.Iyz)

    def _admit(self, forces: SectionForces) -> None:
        super()._admit(forces)
        if self.radius is not None and acts(forces.My) and acts(forces.Mz):
            raise Unsupported(
                "a curved bar of `parts` can be bent in its plane or across it, but not both ways"
            )
        if acts(forces.T):
            try:
                self.get("J")
            except MissingProperty:
                raise Unsupported(_NO_TORSION) from None
        for V, slices in ((forces.Vy, self.along_y), (forces.Vz, self.along_z)):
            if acts(V) and slices.is_broken.any():
                raise Unsupported(_NOT_JOINED)

    def _examine(self, forces: SectionForces) -> tuple[Points, StressState]:
        bending = SectionForces(My=forces.My, Mz=forces.Mz)
        slopes = self._normal_stress(bending, ONE, ZERO), self._normal_stress(bending, ZERO, ONE)
        ys, zs = self._extreme_points(*(slopes if self.radius is None else (ZERO, ZERO)))
        groups = [self._at_levels(axis) for axis, V in enumerate((forces.Vy, forces.Vz)) if acts(V)]
        ys, zs, sides = _stacked([Points(ys, zs, 0.0 * ys), *groups], ZERO)
        # A row that no variant has goes; in a variant that lacks one, another point stands in.
        is_real = np.isfinite(ys + zs)
        kept, first = is_real.any(axis=1) | (np.arange(len(ys)) == 0), np.argmax(is_real, axis=0)[np.newaxis]
        filled = (np.where(is_real, each, np.take_along_axis(each, first, 0)) for each in (ys, zs, sides))
        points = Points(*(each[kept] for each in filled))
        return points, self._state(forces, points)


def _stacked(groups: Sequence[Sequence[Array]], like: Array) -> tuple[Array, ...]:
    """Groups of rows, one under another, with a column for each variant."""
    count = max(len(like), *(each.shape[-1] for group in groups for each in group))
    return tuple(
        np.concatenate([np.broadcast_to(each, (len(each), count)) for each in field])
        for field in zip(*groups, strict=True)
    )


def _nearest(places: Array, size: Array) -> Array:
    """To zero, along the last axis; on a tie, the positive one."""
    distances = np.abs(places) - np.sign(places) * NOISE * size[..., None]
    best = np.argmin(np.nan_to_num(distances, nan=np.inf), axis=-1)
    return np.take_along_axis(places, best[..., None], -1)[..., 0]
