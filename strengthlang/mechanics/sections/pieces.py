"""The pieces that `parts` are made of, and how they may lie toward each other."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ONE, ZERO, Array, Mask
from strengthlang.mechanics.sections.batch import Fault, not_positive
from strengthlang.mechanics.sections.joints import common_lengths
from strengthlang.mechanics.sections.plates import Plate, any_of, highest, lowest, moment_above, total
from strengthlang.mechanics.sections.profiles import Catalogue
from strengthlang.mechanics.sections.regions import (
    Corners,
    Moments,
    Place,
    Region,
    Sector,
    Sides,
    common_width,
    telling_heights,
)
from strengthlang.mechanics.sections.rolled import Rows

# For each word, the way along y and along z.
WAYS = {"top": (1, 0), "bottom": (-1, 0), "left": (0, -1), "right": (0, 1)}
QUADRANTS = {"top_left": (1, -1), "top_right": (1, 1), "bottom_left": (-1, -1), "bottom_right": (-1, 1)}
_OVERLAP = 1e-7  # of the size: less is rounding


@dataclass(frozen=True)
class Piece:
    """A profile has its tabulated moments, on regions with sharp corners."""

    regions: Sequence[Region]
    moments: Moments
    faults: Sequence[Fault] = ()
    material: str = ""
    plate: Plate | None = None  # if it is one
    rows: Rows | None = None  # of a profile
    is_upright: Mask = field(default_factory=lambda: np.zeros(1, np.bool_))  # with its flanges level

    @cached_property
    def sides(self) -> Sides:
        return Sides.of(side for region in self.regions for side in region.sides())

    @cached_property
    def corners(self) -> list[Place]:
        return [corner for region in self.regions for corner in region.corners]

    @cached_property
    def box(self) -> Plate:
        ys, zs = zip(*self.corners, strict=True)
        return Plate(lowest(ys), lowest(zs), highest(ys), highest(zs))

    def mirrored(self) -> "Piece":
        A, y, z, Iy, Iz, Iyz = self.moments
        regions = [region.mirrored() for region in self.regions]
        is_upright = ~self.is_upright & bool(self.rows and self.rows.form != "angle")
        return replace(self, regions=regions, moments=Moments(A, z, y, Iz, Iy, Iyz), is_upright=is_upright)

    def above(self, y: Array) -> list[Array]:
        """A, ∫y dA and ∫z dA above a height. What a table has beyond the sharp regions is in the fillets."""
        found = list(self.sides.above(y))
        if self.rows is None:
            return found
        (A, yc, zc, *_), whole = self.moments, self.sides.above(self.box.y1)
        fillets = self.rows.of_fillets(y - yc)
        share = np.where(self.is_upright, np.where(y > yc, fillets / 2, 1 - fillets / 2), found[0] / whole[0])
        wholes = zip(found, (A, A * yc, A * zc), whole, strict=True)
        area, along, across = (cut + share * (tabulated - sharp) for cut, tabulated, sharp in wholes)
        centred = [plate.measured_from(self.rows.table["yc"], ZERO) for plate in self.rows.plates]
        rest = self.rows.table["S"] - moment_above(centred, ZERO)
        return [area, along + np.where(self.is_upright, rest * fillets, 0.0), across]


def plate(y1: Array, z1: Array, y2: Array, z2: Array) -> Piece:
    box = Plate(np.minimum(y1, y2), np.minimum(z1, z2), np.maximum(y1, y2), np.maximum(z1, z2))
    A, fault = box.area, (box.thickness <= NOISE * (box.height + box.width), "this plate has no area")
    moments = Moments(A, box.y, box.z, A * box.width**2 / 12, A * box.height**2 / 12, ZERO)
    return Piece([Corners(_round(box))], moments, [fault], plate=box)


@np.errstate(all="ignore")
def polygon(corners: Sequence[Place]) -> Piece:
    region = Corners(corners)
    piece = Piece([region], region.moments)
    size = piece.box.height + piece.box.width
    heights, count = telling_heights([region], size)
    # Where sides cross, some area counts twice or negatively.
    excess = common_width(piece.sides, piece.sides, heights) - piece.sides.width(heights)
    crossed = _anywhere(count & (excess > _OVERLAP * size))
    is_flat = ~(NOISE * size**2 < piece.moments.A) & np.isfinite(size)
    faults = [
        (crossed, "the sides of this polygon cross; list its corners in their order round it"),
        (is_flat, "this polygon has no area, or its sides cross"),
    ]
    return replace(piece, faults=faults)


def sector(y: Array, z: Array, d: Array, toward: str = "") -> Piece:
    region = Sector(y, z, d / 2, *(WAYS | QUADRANTS).get(toward, (0, 0)))
    return Piece([region], region.moments, not_positive({"d": d}))


def placed(profile: Array, catalogue: Catalogue, roll: Array = ZERO, **anchors: Array) -> Piece:
    """An anchor is `y` or `z` of the centroid, or an edge by its name. Left out, the centroid is at 0."""
    rows, cos, sin = Rows(profile, catalogue), np.rint(np.cos(roll)), np.rint(np.sin(roll))
    table, slants = rows.table, np.abs(np.sin(2 * roll)) > 1e-6

    def turned(y: Any, z: Any) -> Place:
        y, z = y - table["yc"], z - table["zc"]
        return cos * y - sin * z, sin * y + cos * z

    rings = [[turned(*corner) for corner in ring] for ring in _sharp_rings(rows)]
    centre = [anchors.get("y", ZERO), anchors.get("z", ZERO)]
    for edge in WAYS.keys() & anchors:
        axis = int(edge in ("left", "right"))
        farthest = highest if sum(WAYS[edge]) > 0 else lowest
        centre[axis] = anchors[edge] - farthest(corner[axis] for corner in rings[0])
    y, z = centre
    if rows.form == "tube":
        outer, inner = Sector(y, z, table["h"] / 2), Sector(y, z, table["h"] / 2 - table["tw"], sign=-1)
        A, I = (outer.moments[at] - inner.moments[at] for at in (0, 3))
        return Piece([outer, inner], Moments(A, y, z, I, I, ZERO), [rows.unlisted])
    regions = [
        Corners([(y + u, z + v) for u, v in ring], sign) for ring, sign in zip(rings, (1, -1), strict=False)
    ]
    Iy, Iz = (np.where(sin == 0, table[own], table[other]) for own, other in (("Iy", "Iz"), ("Iz", "Iy")))
    moments = Moments(table["A"], y, z, Iy, Iz, (cos**2 - sin**2) * table["Iyz"])
    faults = [rows.unlisted, (slants, "a profile's `roll` must be a multiple of 90 deg")]
    return Piece(regions, moments, faults, rows=rows, is_upright=(sin == 0) & (rows.form != "angle"))


def _round(box: Plate) -> list[Place]:
    return [(box.y1, box.z1), (box.y2, box.z1), (box.y2, box.z2), (box.y1, box.z2)]


def _sharp_rings(rows: Rows) -> list[list[Place]]:
    b, h, tf, tw = (rows.table[name] for name in ("b", "h", "tf", "tw"))
    if rows.form == "angle":
        return [[(ZERO, ZERO), (h, ZERO), (h, tw), (tf, tw), (tf, b), (ZERO, b)]]
    if rows.form in ("box", "tube"):
        return [_round(Plate(ZERO, ZERO, h, b)), _round(Plate(tf, tw, h - tf, b - tw))]
    web = rows.plates[2]
    lower = [(tf, web.z2), (tf, b), (ZERO, b), (ZERO, ZERO), (tf, ZERO), (tf, web.z1)]
    return [lower + [(h - y, z) for y, z in reversed(lower)]]


# How often a piece counts in each material: 1 in its own, and −1 in the one that it is cut out of.
Shares = dict[str, Array]


def arrangement(
    parts: Sequence[Piece], holes: Sequence[Piece], size: Array
) -> tuple[list[Shares], list[Fault]]:
    """The shares of the parts and then of the holes, and where they cannot lie as they do."""
    shares: list[Shares] = []
    faults: list[Fault] = []
    for number, part in enumerate(parts, 1):
        hosts, met = _hosts(part, parts[: number - 1], shares, size)
        hosts.pop(part.material, None)
        also = "; a part may only lie wholly inside an earlier one of another material" * bool(part.material)
        lone = ~any_of(hosts.values())
        faults += ((lone & overlaps, f"parts {other} and {number} overlap{also}") for other, overlaps in met)
        shares.append(
            {part.material: ONE} | {name: np.where(inside, -1.0, 0.0) for name, inside in hosts.items()}
        )
    of_parts = list(shares)
    for number, hole in enumerate(holes, 1):
        others = _hosts(hole, holes[: number - 1], [{}] * len(holes), size)[1]
        faults += ((overlaps, f"holes {other} and {number} overlap") for other, overlaps in others)
        hosts = _hosts(hole, parts, of_parts, size)[0]
        where = "one material" if parts[0].material else "the parts"
        outside = ~any_of(hosts.values()) & np.isfinite(size)
        faults.append((outside, f"hole {number} does not lie wholly inside {where}"))
        shares.append({name: np.where(inside, -1.0, 0.0) for name, inside in hosts.items()})
    return shares, faults


def _hosts(
    piece: Piece, others: Sequence[Piece], shares: Sequence[Shares], size: Array
) -> tuple[dict[str, Mask], list[tuple[int, Mask]]]:
    """Where a piece lies wholly in each material, and where it overlaps each other piece, by its number."""
    near = list(_near(piece, others, size))
    if not near:
        return {}, []
    regions = [region for each in (piece, *(others[at] for at in near)) for region in each.regions]
    heights, count = telling_heights(regions, size)
    common = {at: common_width(piece.sides, others[at].sides, heights) for at in near}
    width, hosts = piece.sides.width(heights), {}
    for name in dict.fromkeys(name for at in near for name in shares[at]):
        covered = total(shares[at].get(name, ZERO) * common[at] for at in near)
        if (inside := ~_anywhere(count & ~(width - covered <= _OVERLAP * size))).any():
            hosts[name] = inside
    return hosts, [(at + 1, _anywhere(count & (common[at] > _OVERLAP * size))) for at in near]


def _anywhere(rows: Mask) -> Mask:
    return np.asarray(rows.any(axis=0))


def _near(piece: Piece, others: Sequence[Piece], size: Array) -> Iterator[int]:
    for at, other in enumerate(others):
        if (common_lengths(piece.box, other.box)[0] > _OVERLAP * size).any():
            yield at
