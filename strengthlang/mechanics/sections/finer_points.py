"""Stresses that the hand calculation passes over: between its points, and along a thin flange.

They give no key. They tell when a key that follows the textbook is clearly too low.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from strengthlang.mechanics.arrays import ONE, ZERO, Array, Mask, SectionForces
from strengthlang.mechanics.sections.batch import acts, rows
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.plates import Plate, fill_a_rectangle
from strengthlang.mechanics.sections.rectangle import Rectangle
from strengthlang.mechanics.sections.section import Section
from strengthlang.mechanics.stress import StressState

# The shares of half a side at which a rectangle is examined. Torsion falls off fastest near the corners.
_ALONG = np.array([0.2, 0.38, 0.54, 0.67, 0.78, 0.87, 0.94, 0.98])
_BOTH_WAYS = np.concatenate([_ALONG, -_ALONG])[:, np.newaxis]
_AROUND = np.linspace(0, 2 * np.pi, 32, endpoint=False)[:, np.newaxis]
_SHARES = np.linspace(0, 1, 9)[1:-1, np.newaxis]
# A plate is a thin wall from this width over its thickness.
_THIN = 4.0


class Examined(NamedTuple):
    """A row a point, a column a variant."""

    y: Array
    z: Array
    state: StressState


def between_points(section: Section, forces: SectionForces) -> Iterator[Examined]:
    """The stresses along the edges, wherever they can exceed those at the section's own points."""
    is_sheared = acts(forces.Vy) or acts(forces.Vz)
    if sum(map(acts, (forces.Vy, forces.Vz, forces.T, forces.My, forces.Mz))) < 2:
        return
    if rectangle := as_rectangle(section):
        if acts(forces.T) or (acts(forces.Vy) and acts(forces.Vz)):
            yield from _round_rectangle(rectangle, forces)
    elif section.round and is_sheared:
        y, z = section.top * np.cos(_AROUND), section.top * np.sin(_AROUND)
        yield Examined(y, z, section.stress_at(forces, y, z, examined=True))
    elif isinstance(section, PlatedSection) and is_sheared and _leaves_its_plane(section, forces):
        for plate in section.plates:
            ys, zs = plate.y1 + _SHARES * plate.height, plate.z1 + _SHARES * plate.width
            yield from (_examined(section, forces, ys, z) for z in (plate.z1, plate.z2))
            yield _examined(section, forces, plate.y1, zs, ONE)
            yield _examined(section, forces, plate.y2, zs, -ONE)


def as_rectangle(section: Section) -> Rectangle | None:
    """The solid rectangle that a section is, however it was written."""
    if isinstance(section, PlatedSection) and fill_a_rectangle(section.plates).all():
        return Rectangle(section.b, section.h)
    return section if isinstance(section, Rectangle) else None


def _leaves_its_plane(section: Section, forces: SectionForces) -> bool:
    """In plain bending with shear, the worst point is at an edge, a junction or the neutral axis."""
    planes = acts(forces.Vy) or acts(forces.Mz), acts(forces.Vz) or acts(forces.My)
    return all(planes) or acts(forces.T) or acts(forces.N) or acts(section.Iyz)


def _examined(section: Section, forces: SectionForces, y: Array, z: Array, side: Array = ZERO) -> Examined:
    return Examined(y, z, section.stress_at(forces, y, z, side, examined=True))


def _round_rectangle(section: Rectangle, forces: SectionForces) -> Iterator[Examined]:
    """Torsion's series is slow, so it is summed once for each ratio of the sides."""
    ratios, which = np.unique(np.round(section.right / section.top, 3), return_inverse=True)
    unit, twist = Rectangle(2 * ratios, 2 * ONE), forces.T / section.top**3
    for up, across in ((_BOTH_WAYS, ONE), (ONE, _BOTH_WAYS)):
        torsion = unit.stress_at(SectionForces(T=ONE), up, across * ratios)
        for sign in (1, -1):
            y, z = sign * up * section.top, sign * across * section.right
            state = section.stress_at(replace(forces, T=ZERO), y, z)
            txy, txz = (sign * twist * part[:, which] for part in (torsion.txy, torsion.txz))
            yield Examined(y, z, replace(state, txy=state.txy + txy, txz=state.txz + txz))


def beside_webs(section: Section, forces: SectionForces) -> Iterator[Examined]:
    """The stresses, with the sideways flow, on the mid-line of each thin wall where another joins it."""
    if not isinstance(section, PlatedSection) or as_rectangle(section):
        return
    for V, plates in ((forces.Vy, section.plates), (forces.Vz, section.mirrored)):
        for wall in plates if acts(V) else ():
            edges = [
                np.where(joins, edge, wall.z)
                for other, joins in _joined(wall, plates, section.tolerance)
                for edge in (other.z1 - 4 * section.tolerance, other.z2 + 4 * section.tolerance)
            ]
            if edges and (wall.width >= _THIN * wall.height).any():
                along = np.clip(rows(*edges), wall.z1, wall.z2)
                y, z = (wall.y, along) if plates is section.plates else (along, wall.y)
                yield Examined(y, z, with_sideways_flow(section, forces, y, z))


def with_sideways_flow(
    section: PlatedSection, forces: SectionForces, y: Array, z: Array, side: Array = ZERO
) -> StressState:
    """The stress at a point, with the flow along a thin wall that lies across a transverse force.

    The flow balances the growth along x of the normal stress on the strip between the point and where the
    flow is zero. That growth is the normal stress of a moment as large as the shear force.
    """
    state = section.stress_at(forces, y, z, side)
    if acts(forces.Vy):
        strip, level = _strip(section.plates, y, z, section.tolerance)
        growth = section.stress_at(SectionForces(Mz=forces.Vy), level, z - strip / 2).sx
        state = replace(state, txz=state.txz - np.where(strip == 0, 0.0, growth * strip))
    if acts(forces.Vz):
        strip, level = _strip(section.mirrored, z, y, section.tolerance)
        growth = section.stress_at(SectionForces(My=forces.Vz), y - strip / 2, level).sx
        state = replace(state, txy=state.txy - np.where(strip == 0, 0.0, growth * strip))
    return state


def _strip(plates: Sequence[Plate], y: Array, z: Array, tolerance: Array) -> tuple[Array, Array]:
    """How far along z a point of a thin wall lies from where its flow is zero, and the wall's mid-line.

    The flow is zero at a free edge, and is taken as zero midway between two webs. Over a web there is none.
    """
    strip, level = ZERO, y
    for wall in plates:
        inside = (wall.width >= _THIN * wall.height) & (np.abs(y - wall.y) <= wall.height / 2 + tolerance)
        inside = inside & (np.abs(z - wall.z) <= wall.width / 2 + tolerance)
        if not inside.any():
            continue
        before, beyond = np.array([-np.inf]), np.array([np.inf])
        for other, joins in _joined(wall, plates, tolerance):
            # In line with a web's face, a point is beside the web unless it lies in the corner itself.
            reach = np.where(np.abs(y - other.y) <= other.height / 2 + tolerance, tolerance, -tolerance)
            inside = inside & ~(joins & (np.abs(z - other.z) <= other.width / 2 + reach))
            before = np.where(joins & (other.z < z), np.maximum(before, other.z2), before)
            beyond = np.where(joins & (other.z > z), np.minimum(beyond, other.z1), beyond)
        zero = np.where(np.isinf(before), wall.z1, np.where(np.isinf(beyond), wall.z2, (before + beyond) / 2))
        inside = inside & (np.abs(z - zero) > tolerance)
        strip, level = np.where(inside, z - zero, strip), np.where(inside, wall.y, level)
    return strip, level


def _joined(wall: Plate, plates: Sequence[Plate], tolerance: Array) -> Iterator[tuple[Plate, Mask]]:
    """The other plates that touch a wall, each with the variants in which it does."""
    for other in plates:
        gap_y = np.maximum(other.y1 - wall.y2, wall.y1 - other.y2)
        gap_z = np.maximum(other.z1 - wall.z2, wall.z1 - other.z2)
        touches = (np.maximum(gap_y, gap_z) <= tolerance) & (np.minimum(gap_y, gap_z) < -tolerance)
        if other is not wall and touches.any():
            yield other, touches
