"""The third stage of a solution: displacements and rotations, at nodes and along members."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, reduce

import numpy as np

from strengthlang.mechanics.arrays import NOISE, Array, Mask
from strengthlang.mechanics.frame.arc_motion import moved_arc
from strengthlang.mechanics.frame.diagram import Diagram
from strengthlang.mechanics.frame.elasticity import OTHER_PLANE, STIFFNESS, Elasticity
from strengthlang.mechanics.frame.equilibrium import Group
from strengthlang.mechanics.frame.freedom import Freedom, Opening, rigid_turn, triple_at
from strengthlang.mechanics.frame.member_forces import MemberForces
from strengthlang.mechanics.frame.piecewise import Piecewise
from strengthlang.mechanics.frame.polynomials import trimmed
from strengthlang.mechanics.frame.stops import displacements
from strengthlang.mechanics.frame.system import System
from strengthlang.mechanics.frame.values import (
    DUST,
    Flag,
    Sparse,
    Value,
    add,
    anywhere,
    as_mask,
    blank_where,
    choose,
    div,
    flush,
    flush_all,
    largest,
    magnitude,
    mul,
    narrow,
    quietly,
    sub,
    widen,
)


@dataclass(frozen=True)
class Motion:
    """Everything is in the six global directions. A component that a free motion leaves open reads zero."""

    system: System
    groups: Sequence[Group]
    elasticity: Elasticity
    unknowns: Sparse
    member_forces: Callable[[int], MemberForces]
    failed: Mask
    _members: dict[int, tuple[Diagram, ...]] = field(default_factory=dict, repr=False, compare=False)

    @cached_property
    def _nodal(self) -> tuple[Sparse, Value]:
        """The motion of the nodes, with rotations times the structure's arm, and the floor of its noise."""
        deformations, size = self.elasticity.deformations(self.system, self.unknowns)
        u = displacements(self.system, self.groups, deformations)
        floor = DUST * largest((size, *u.values()))
        return flush_all(u, floor), floor

    @cached_property
    def _blank(self) -> Value:
        return blank_where(self.failed | ~np.isfinite(self._nodal[1]))

    @cached_property
    def _freedom(self) -> Freedom:
        return Freedom(self.system, self.groups)

    @quietly
    def node(self, node: int) -> tuple[Array, ...]:
        parts = []
        for direction, is_open in enumerate(self._freedom.at_node(node)):
            part = choose(is_open, 0.0, self._nodal[0].get(6 * node + direction, 0.0))
            parts.append(widen(add(part if direction < 3 else div(part, self.system.arm), self._blank)))
        return tuple(parts)

    @quietly
    def member(self, member: int) -> tuple[Diagram, ...]:
        """At a hinge the rotations are those of this member's own end."""
        if member not in self._members:
            curves, own_size = self._curves(member)
            floor = largest((self._nodal[1], DUST * own_size))
            floors = [floor] * 3 + [div(floor, self.system.arm)] * 3
            parts = zip(curves, floors, self._freedom.in_member(member), strict=True)
            self._members[member] = tuple(self._diagram(*part) for part in parts)
        return self._members[member]

    @quietly
    def twist(self, member: int) -> Array:
        """The turn of the member's second end against its first, about local x."""
        return self._accumulated(self._strains(member)["T"], div(self._nodal[1], self.system.arm))

    @quietly
    def elongation(self, member: int) -> Array:
        return self._accumulated(self._strains(member)["N"], self._nodal[1])

    @quietly
    def open_at_node(self, node: int) -> tuple[Mask, ...]:
        return tuple(self._sound(is_open) for is_open in self._freedom.at_node(node))

    @quietly
    def open_in_member(self, member: int, x: Array | None = None) -> tuple[Mask, ...]:
        """With no `x`: whether each component is open anywhere along the member."""
        tolerance = NOISE * self.system.bars[member].length
        place = np.nan if x is None else narrow(x)
        return tuple(
            self._sound(opening.anywhere & np.logical_not(magnitude(place - opening.pivot) <= tolerance))
            for opening in self._freedom.in_member(member)
        )

    @cached_property
    @quietly
    def deforms(self) -> tuple[Mask, ...]:
        """For each of the six directions, whether anything moves that way, free motions apart."""
        curves, sizes = zip(*map(self._curves, range(len(self.system.members))), strict=True)
        floor = largest((self._nodal[1], DUST * largest(sizes)))
        floors = [floor] * 3 + [div(floor, self.system.arm)] * 3
        return tuple(
            self._sound(largest(map(_size, parts)) > least)
            for parts, least in zip(zip(*curves, strict=True), floors, strict=True)
        )

    def _sound(self, flag: Flag) -> Mask:
        return as_mask(flag & ~self.failed)

    def _accumulated(self, strain: Piecewise, floor: Value) -> Array:
        floor = largest((floor, DUST * _size(strain) * strain.division.length))
        return widen(add(flush(strain.area, floor), self._blank))

    def _strains(self, index: int) -> dict[str, Piecewise]:
        """The strains, the rate of twist and the curvatures, under the names of their forces."""
        member, diagrams = self.system.members[index], self.member_forces(index).diagrams
        strains = dict.fromkeys(STIFFNESS, self.system.spans[index].division.zero)
        strains["N"] = self.elasticity.free_strain(self.system, index)
        for action in STIFFNESS:
            if member.yields_to(action) and (curve := diagrams[action].curve):
                own, other = self.elasticity.compliance(index, member, action)
                strains[action] += curve.times(own)
                strains[OTHER_PLANE.get(action, action)] += curve.times(other)
        return strains

    def _curves(self, index: int) -> tuple[list[Piecewise], Value]:
        """The motion of the chord plus the deformation from it, and the size of that deformation."""
        member, bar, u = self.system.members[index], self.system.bars[index], self._nodal[0]
        line, strains = self.system.spans[index].division.line, self._strains(index)
        if bar.arc:
            moved, own = moved_arc(self.system, index, strains, u)
            return moved, largest(map(_size, own))
        turns = [strains[action].integral() for action in ("T", "My", "Mz")]
        # The slopes of the axis, which shear strain makes differ from the turns of the sections.
        slopes = turns[1] + strains["Vz"].times(-1.0), turns[2] + strains["Vy"].times(-1.0)
        tilts = [line(-div(slope.area, bar.length), 0.0) for slope in slopes]
        turns[1:] = turns[1] + tilts[0], turns[2] + tilts[1]
        about_y, about_z = (slopes[0] + tilts[0], slopes[1] + tilts[1]) if member.sheared else turns[1:]
        stretch = strains["N"] + line(-div(strains["N"].area, bar.length), 0.0)
        shifts = [stretch.integral(), about_z.integral(), about_y.integral().times(-1.0)]
        start, end = triple_at(u, 6 * member.start), triple_at(u, 6 * member.end)
        chord = [line(a, div(sub(b, a), bar.length)) for a, b in zip(start, end, strict=True)]
        chord += [line(div(turn, self.system.arm), 0.0) for turn in rigid_turn(self.system, index, u)]
        curves = []
        for direction, curve in enumerate(chord):
            local = zip(shifts if direction < 3 else turns, bar.axes, strict=True)
            curves.append(reduce(Piecewise.__add__, (c.times(a[direction % 3]) for c, a in local), curve))
        return curves, largest((*map(_size, shifts), mul(_size(turns[0]), self.system.arm)))

    def _diagram(self, curve: Piecewise, floor: Value, opening: Opening) -> Diagram:
        if not anywhere(opening.anywhere):
            return Diagram(curve, floor, self._blank)
        pivot = opening.pivot, curve.at(curve.division.locate(opening.pivot, True))
        closed = (trimmed(choose(opening.anywhere, 0.0, c) for c in piece) for piece in curve.pieces)
        return Diagram(Piecewise(curve.division, tuple(closed)), floor, self._blank, pivot)


def _size(curve: Piecewise) -> Value:
    """The largest term that enters a value of the curve."""
    terms = []
    for piece, width in zip(curve.pieces, curve.division.widths, strict=True):
        power: Value = 1.0
        for coefficient in piece:
            terms.append(mul(coefficient, power))
            power = mul(power, width)
    return largest(terms)
