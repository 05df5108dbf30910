"""How the plates of a section meet: whether they overlap, hang together, and enclose cells."""

from collections.abc import Sequence
from itertools import combinations

import numpy as np

from strengthlang.mechanics.arrays import Array, Mask
from strengthlang.mechanics.sections.batch import Fault
from strengthlang.mechanics.sections.plates import Plate, any_of


def plate_faults(plates: Sequence[Plate], tolerance: Array) -> list[Fault]:
    faults = [
        (plate.thickness <= tolerance, f"plate {number} has no area")
        for number, plate in enumerate(plates, start=1)
    ]
    joints = {}
    for i, j in combinations(range(len(plates)), 2):
        short, long = common_lengths(plates[i], plates[j])
        faults.append((short > tolerance, f"plates {i + 1} and {j + 1} overlap"))
        joints[i, j] = (short >= -tolerance) & (long > tolerance)
    for number, reached in enumerate(_joined_to_first(len(plates), joints), start=1):
        message = f"plate {number} is not joined to plate 1 along an edge, directly or through others"
        faults.append((~reached & np.isfinite(tolerance), message))
    return faults


def is_closed(plates: Sequence[Plate], tolerance: Array) -> Mask:
    """Whether joined plates surround a hole.

    By Euler's formula, holes = 1 − plates + pairs − triples + quadruples of plates with a common point,
    and rectangles that touch in pairs do have one.
    """
    touching = {
        (i, j): mask
        for i, j in combinations(range(len(plates)), 2)
        if (mask := common_lengths(plates[i], plates[j])[0] >= -tolerance).any()
    }
    holes = np.array([1 - len(plates)])
    groups: dict[tuple[int, ...], Mask] = dict(touching.items())
    for sign in (1, -1, 1):
        holes = holes + sign * sum(mask.astype(int) for mask in groups.values())
        groups = {
            (*group, k): mask & ~any_of(~touching[i, k] for i in group)
            for group, mask in groups.items()
            for k in range(group[-1] + 1, len(plates))
            if all((i, k) in touching for i in group)
        }
    return holes > 0


def common_lengths(a: Plate, b: Plate) -> tuple[Array, Array]:
    """The shorter and the longer side of what two plates share; a negative one is a gap."""
    along_y = np.minimum(a.y2, b.y2) - np.maximum(a.y1, b.y1)
    along_z = np.minimum(a.z2, b.z2) - np.maximum(a.z1, b.z1)
    return np.minimum(along_y, along_z), np.maximum(along_y, along_z)


def _joined_to_first(count: int, joints: dict[tuple[int, int], Mask]) -> list[Mask]:
    joints = {pair: joined for pair, joined in joints.items() if joined.any()}
    reached = [np.array([index == 0]) for index in range(count)]
    for _ in range(count - 1):
        for (i, j), joined in joints.items():
            reached[i], reached[j] = reached[i] | (joined & reached[j]), reached[j] | (joined & reached[i])
    return reached
