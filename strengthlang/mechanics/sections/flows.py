"""Shear flow: what holds a part of a section to the rest, for each unit of a member's length."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ONE, ZERO, Array, Mask, SectionForces, is_zero
from strengthlang.mechanics.sections.batch import Fault, acts, exceeds
from strengthlang.mechanics.sections.compound import CompoundSection
from strengthlang.mechanics.sections.joints import common_lengths, is_closed
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.plates import Plate, any_of, extent, moment_above, total
from strengthlang.mechanics.sections.rolled import RolledSection
from strengthlang.mechanics.sections.section import Section
from strengthlang.mechanics.sections.vocabulary import Unsupported
from strengthlang.mechanics.sections.walls import contact, joints_of, set_free


class Freed(NamedTuple):
    """The part of a section that a lengthwise cut sets free."""

    Sz: Array  # ∫y dA
    Sy: Array  # ∫z dA
    faults: Sequence[Fault] = ()
    plates: Sequence[Plate] = ()  # beyond a cut across a wall
    takes_Vz: bool = True


def slopes(My: Any, Mz: Any, Iy: Any, Iz: Any, Iyz: Any) -> tuple[Any, Any, Any]:
    """Bending stress is (b·z − a·y)/c, for these a, b and c. They may be arrays or terms."""
    return Mz * Iy + My * Iyz, My * Iz + Mz * Iyz, Iy * Iz - Iyz**2


def flow(section: Section, freed: Freed, forces: SectionForces) -> Array:
    """Along x, the moments grow by the shear forces."""
    if is_zero(section.Iyz) and not acts(forces.Vz):
        return np.abs(forces.Vy * freed.Sz / section.get("Iz")) + forces.Vz
    if acts(forces.Vz) and not freed.takes_Vz:
        raise Unsupported("this shear flow is known only under a shear force along y")
    a, b, c = slopes(forces.Vz, forces.Vy, *map(section.get, ("Iy", "Iz", "Iyz")))
    return np.asarray(np.abs((b * freed.Sy - a * freed.Sz) / c))


def above(section: Section, y: Array) -> Freed:
    _refuse_angles(section)
    outside = exceeds(y, section.get("top")) | exceeds(-y, section.get("bottom"))
    Sz, Sy = section.first_moment(y), ZERO
    if isinstance(section, CompoundSection):
        Sy = section.along_y.moments_above(y)[1]
        outside = outside | ((section.width(y) == 0) & (Sz != 0))
    elif isinstance(section, PlatedSection):
        Sy = moment_above(section.plates, y) - moment_above(section.plates, y, ONE)
    faults = [(outside, "there is no material at this height; y counts from the centroid")]
    return Freed(Sz, Sy, faults, takes_Vz=not isinstance(section, RolledSection))


def beyond_wall(section: Section, y: Array, z: Array) -> Freed:
    _refuse_angles(section)
    if not isinstance(section, PlatedSection):
        raise Unsupported(
            "the flow along a wall needs a section of joined plates; give `y` alone, or a `part`"
        )
    plates, uncut = set_free(section.plates, y, z, section.tolerance)
    reason = (
        "no cut across a wall here sets a part free: the point must lie in a wall, beside the junctions, "
        "and a closed section must have one cell and be symmetric about y"
    )
    faults, is_rolled = [(uncut, reason)], isinstance(section, RolledSection)
    if is_rolled:
        in_web = np.abs(y) < section.top - section.dimensions["tf"] - section.tolerance
        faults.append((in_web, "in the web of a rolled profile, give `y` alone"))
    Sz, Sy = total(p.area * p.y for p in plates), total(p.area * p.z for p in plates)
    return Freed(
        Sz, Sy, faults, plates, not (is_rolled or is_closed(section.plates, section.tolerance).any())
    )


def of_parts(section: Section, chosen: Sequence[int]) -> Freed:
    """By their indices. Where their joints lie at different heights, the flows in them may cancel."""
    if isinstance(section, CompoundSection):
        parts = section.pieces[: len(section.pieces) - len(section.holes)]
        boxes = [part.box for part in parts]
        areas = [part.moments.A * section.ratios[part.material].E for part in parts]
        arms = [(part.moments.y - section.yc, part.moments.z - section.zc) for part in parts]
    elif isinstance(section, PlatedSection) and not isinstance(section, RolledSection):
        boxes, areas, arms = (
            section.plates,
            [p.area for p in section.plates],
            [(p.y, p.z) for p in section.plates],
        )
    else:
        raise Unsupported("this section has no parts; give the height `y` of the cut")
    if not set(chosen) < set(range(len(boxes))):
        raise Unsupported(
            f"the parts of this section are numbered from 1 to {len(boxes)}; name some, but not all"
        )
    tolerance = NOISE * extent(boxes)
    seams = [
        np.where(joined, contact(boxes[own], boxes[other]).y, np.nan)
        for (own, other), joined in joints_of(boxes, tolerance).items()
        if own in chosen and other not in chosen
    ]
    heights = np.stack(np.broadcast_arrays(ZERO * np.nan, *seams))
    is_level = np.fmax.reduce(heights) - np.fmin.reduce(heights) <= tolerance
    reason = (
        "these parts must meet the rest in one joint, or in several at one height; name all the parts on one "
        "side of the joint, as in `part = [1, 2]`"
    )
    faults = [(~is_level & np.isfinite(section.A), reason), (_is_pierced(section, chosen), _PIERCED)]
    Sz, Sy = (total(areas[at] * arms[at][axis] for at in chosen) for axis in (0, 1))
    return Freed(Sz, Sy, faults, takes_Vz=len(seams) == 1)


_PIERCED = "a part with a hole or another part in it cannot be named; give the height `y` of the joint"


def _is_pierced(section: Section, chosen: Sequence[int]) -> Mask:
    if not isinstance(section, CompoundSection):
        return np.zeros(1, np.bool_)
    return any_of(
        (common_lengths(section.pieces[at].box, other.box)[0] > NOISE * section.size)
        & (shares.get(section.pieces[at].material, ZERO) < 0)
        for at in chosen
        for other, shares in zip(section.pieces, section.shares, strict=True)
    )


def _refuse_angles(section: Section) -> None:
    if isinstance(section, RolledSection) and section.rows.form == "angle":
        raise Unsupported("the table of a rolled angle gives no shear flow; write it as `angle(b, h, t)`")
