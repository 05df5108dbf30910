"""Plates as thin walls: what a cut across one sets free, and the shear centre by their mid-lines."""

from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ZERO, Array, Mask
from strengthlang.mechanics.sections.batch import without_noise
from strengthlang.mechanics.sections.joints import common_lengths, is_closed
from strengthlang.mechanics.sections.plates import Plate, any_of, is_symmetric, merged, total
from strengthlang.mechanics.sections.vocabulary import MissingProperty

Joints = dict[tuple[int, int], Mask]  # both ways round
_THIN = 2.0  # a wall's length over its thickness, at least


def joints_of(plates: Sequence[Plate], tolerance: Array) -> Joints:
    shared = (
        (pair, *common_lengths(*(plates[at] for at in pair))) for pair in permutations(range(len(plates)), 2)
    )
    masks = ((pair, (short >= -tolerance) & (long > tolerance)) for pair, short, long in shared)
    return {pair: joined for pair, joined in masks if joined.any()}


def contact(a: Plate, b: Plate) -> Plate:
    return Plate(
        np.maximum(a.y1, b.y1), np.maximum(a.z1, b.z1), np.minimum(a.y2, b.y2), np.minimum(a.z2, b.z2)
    )


def _branch(count: int, joints: Joints, wall: int, starts: dict[int, Mask]) -> list[Mask]:
    """Which plates hang on those in `starts`, other than through a wall."""
    reached = [starts.get(at, np.zeros(1, np.bool_)) for at in range(count)]
    for _ in range(count - 2):
        for (first, second), joined in joints.items():
            if wall not in (first, second):
                reached[second] = reached[second] | (reached[first] & joined)
    return reached


def _is_upright(plate: Plate) -> Mask:
    return plate.height > plate.width * (1 + NOISE)


def _only(plate: Plate, kept: Mask) -> Plate:
    return Plate(*(np.where(kept, corner, 0.0) for corner in plate.corners))


def set_free(plates: Sequence[Plate], y: Array, z: Array, tolerance: Array) -> tuple[list[Plate], Mask]:
    """What lies on the smaller side of a cut across the wall at a point; and where there is no such cut.

    A closed section must be symmetric about y. Under a force along y, no flow crosses that axis.
    """
    walls = merged(plates)
    freed, is_cut = _cut_open(walls, y, z, tolerance)
    if (closed := ~is_cut & is_closed(plates, tolerance)).any() and is_symmetric(plates, tolerance):
        half = [Plate(wall.y1, np.maximum(wall.z1, 0), wall.y2, np.maximum(wall.z2, 0)) for wall in walls]
        is_on_stem = any_of(_is_upright(wall) & wall.holds(y, z) & (wall.z1 * wall.z2 < 0) for wall in walls)
        others, is_halved = _cut_open(half, y, np.abs(z), tolerance, [*map(_is_upright, walls)])
        freed += [_only(plate, closed) for plate in others]
        is_cut = is_cut | (closed & is_halved & ~is_on_stem)
    return [plate for plate in freed if (plate.area > 0).any()], ~is_cut & np.isfinite(y + z + tolerance)


def _cut_open(
    walls: Sequence[Plate], y: Array, z: Array, tolerance: Array, upright: Sequence[Mask] = ()
) -> tuple[list[Plate], Mask]:
    """On the border of two walls, a point is in the first that it can be cut in."""
    joints, freed, done = joints_of(walls, tolerance), [], np.zeros(1, np.bool_)
    for at, (wall, stands) in enumerate(zip(walls, upright or [*map(_is_upright, walls)], strict=True)):
        here = (common_lengths(wall, Plate(y, z, y, z))[0] >= -tolerance) & (wall.area > 0) & ~done
        if not here.any():
            continue
        ends: list[dict[int, Mask]] = [{}, {}]
        for other, joined in ((pair[1], joined) for pair, joined in joints.items() if pair[0] == at):
            seam = contact(wall, walls[other])
            low, high = (
                np.where(stands, *edges) for edges in ((seam.y1 - y, seam.z1 - z), (seam.y2 - y, seam.z2 - z))
            )
            is_beyond = (low >= -tolerance) & ((high > tolerance) | np.where(stands, y > wall.y, z > wall.z))
            ends[0][other], ends[1][other] = joined & ~is_beyond, joined & is_beyond
            here = here & ~(joined & (low < -tolerance) & (high > tolerance))
        before, beyond = (_branch(len(walls), joints, at, starts) for starts in ends)
        here = here & ~any_of(first & second for first, second in zip(before, beyond, strict=True))
        lower = Plate(wall.y1, wall.z1, np.where(stands, y, wall.y2), np.where(stands, wall.z2, z))
        upper = Plate(np.where(stands, y, wall.y1), np.where(stands, wall.z1, z), wall.y2, wall.z2)
        sides = [[own, *map(_only, walls, branch)] for own, branch in ((lower, before), (upper, beyond))]
        is_lower = total(plate.area for plate in sides[0]) < total(plate.area for plate in sides[1]) * (
            1 - NOISE
        )
        freed += [_only(plate, here & (is_lower == (side is sides[0]))) for side in sides for plate in side]
        done = done | here
    return freed, done


class WallForce(NamedTuple):
    """What a wall carries of a unit shear force, and its lever arm. Their moments give the shear centre."""

    share: Array
    arm: Array


def wall_forces(plates: Sequence[Plate], tolerance: Array) -> list[WallForce]:
    """For a force along y. An arm is an upright wall's z, and the opposite of a level wall's y."""
    walls = merged(plates)
    joints, upright = joints_of(walls, tolerance), [*map(_is_upright, walls)]
    across = [np.where(stands, wall.z, wall.y) for wall, stands in zip(walls, upright, strict=True)]
    starts, ends = (
        [
            np.where(stands, *wall.corners[first : first + 2])
            for wall, stands in zip(walls, upright, strict=True)
        ]
        for first in (0, 2)
    )
    is_unfit = is_closed(plates, tolerance) | any_of(wall.area < _THIN * wall.thickness**2 for wall in walls)
    nodes = {}
    for (own, other), joined in joints.items():
        seam, is_square = contact(walls[own], walls[other]), upright[own] != upright[other]
        is_unfit = is_unfit | (joined & ~is_square & (np.abs(across[own] - across[other]) > tolerance))
        nodes[own, other] = node = np.where(is_square, across[other], np.where(upright[own], seam.y, seam.z))
        # A wall ends on the mid-line of one that it ends at.
        reach = np.where(joined & is_square, walls[other].thickness / 2 + tolerance, -np.inf)
        starts[own] = np.where(node - starts[own] <= reach, node, starts[own])
        ends[own] = np.where(ends[own] - node <= reach, node, ends[own])
    areas = [wall.thickness * (end - start) for wall, start, end in zip(walls, starts, ends, strict=True)]
    middles = [(start + end) / 2 for start, end in zip(starts, ends, strict=True)]
    centres = (
        [np.where(stands, a, b) for stands, a, b in zip(upright, *pair, strict=True)]
        for pair in ((middles, across), (across, middles))
    )
    ys, zs = (
        [place - total(map(np.multiply, areas, each)) / total(areas) for place in each] for each in centres
    )
    owns = [area * (end - start) ** 2 / 12 for area, start, end in zip(areas, starts, ends, strict=True)]
    Iz = total(own * stands + A * y * y for own, stands, A, y in zip(owns, upright, areas, ys, strict=True))
    Iy = total(own * ~stands + A * z * z for own, stands, A, z in zip(owns, upright, areas, zs, strict=True))
    Iyz = total(A * y * z for A, y, z in zip(areas, ys, zs, strict=True))
    if (is_unfit | (Iy * Iz - Iyz**2 <= NOISE * (Iy + Iz) ** 2)).any():
        raise MissingProperty("shear centre")
    # The flow along a wall balances the growth of the normal stress on all that lies before it.
    along_y, along_z = Iy / (Iy * Iz - Iyz**2), -Iyz / (Iy * Iz - Iyz**2)
    growths = [A * (along_y * y + along_z * z) for A, y, z in zip(areas, ys, zs, strict=True)]
    forces = []
    for at, stands in enumerate(upright):
        share = owns[at] * np.where(stands, along_y, along_z) - growths[at] * (ends[at] - middles[at])
        for other, joined in ((pair[1], joined) for pair, joined in joints.items() if pair[0] == at):
            hanging = total(map(np.multiply, growths, _branch(len(walls), joints, at, {other: joined})))
            share = share - hanging * (ends[at] - nodes[at, other])
        forces.append(WallForce(without_noise(share, NOISE), np.where(stands, across[at], -across[at])))
    return forces


def shear_centre(plates: Sequence[Plate], tolerance: Array) -> Array:
    """Its z."""
    if is_symmetric(plates, tolerance) or is_symmetric(merged(plates), tolerance):
        return ZERO
    z = total(share * arm for share, arm in wall_forces(plates, tolerance))
    return without_noise(z, tolerance)
