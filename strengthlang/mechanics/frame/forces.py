"""The second stage of a solution: reactions and internal forces."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

from strengthlang.mechanics.arrays import Array, Mask
from strengthlang.mechanics.frame import arcs
from strengthlang.mechanics.frame.diagram import Diagram
from strengthlang.mechanics.frame.elasticity import (
    STIFFNESS,
    read_properties,
    stiffness_keys,
    strain_keys,
)
from strengthlang.mechanics.frame.equilibrium import balance
from strengthlang.mechanics.frame.member_forces import MemberForces
from strengthlang.mechanics.frame.model import Fault, Properties, PropertyKey
from strengthlang.mechanics.frame.motion import Motion
from strengthlang.mechanics.frame.piecewise import Piecewise
from strengthlang.mechanics.frame.polynomials import trimmed
from strengthlang.mechanics.frame.redundancy import Redundancy
from strengthlang.mechanics.frame.unknowns import SHEAR_OF
from strengthlang.mechanics.frame.values import (
    DUST,
    Sparse,
    Value,
    accumulate,
    add,
    batch_size,
    blank_where,
    flush,
    magnitude,
    mul,
    quietly,
    widen,
)


@dataclass(frozen=True)
class Forces:
    redundancy: Redundancy
    unknowns: Sparse
    scale: Value  # the largest force, or moment over the structure's arm
    faults: tuple[Fault, ...]  # those of the statics, and those that only the properties reveal
    failed: Mask
    _members: dict[int, MemberForces] = field(default_factory=dict, repr=False, compare=False)

    @cached_property
    def _blank(self) -> Value:
        return blank_where(self.failed)

    @cached_property
    def _floors(self) -> tuple[Value, Value]:
        """Below these a force and a moment are rounding noise."""
        return DUST * self.scale, DUST * self.scale * self.redundancy.system.arm

    @quietly
    def reaction(self, node: int) -> tuple[Array, ...]:
        """What the supports, springs and stops of a node exert on it, in the six global directions."""
        system = self.redundancy.system
        exerted: Sparse = {}
        for k, reaction in system.reactions.items():
            if reaction.node == node and k in self.unknowns:
                for row, entry in reaction.column.items():
                    accumulate(exerted, row % 6, mul(-entry, self.unknowns[k]))
        parts = (flush(exerted.get(direction, 0.0), self._floors[0]) for direction in range(6))
        return tuple(
            widen(add(part if direction < 3 else mul(part, system.arm), self._blank))
            for direction, part in enumerate(parts)
        )

    @quietly
    def between_teeth(self, mesh: int) -> Array:
        """The force on the first gear of a pair, along its tangent."""
        own = (k for k, reaction in self.redundancy.system.reactions.items() if reaction.node == -1 - mesh)
        return widen(add(flush(self.unknowns.get(next(own, -1), 0.0), self._floors[0]), self._blank))

    @quietly
    def member(self, member: int) -> MemberForces:
        if member not in self._members:
            floors = {"p": 0.0} | {name: self._floors[name[0] in "TM"] for name in STIFFNESS}
            curves = self._curves(member)
            self._members[member] = MemberForces(
                {name: Diagram(curve, floors[name], self._blank) for name, curve in curves.items()}
            )
        return self._members[member]

    def _curves(self, member: int) -> dict[str, Piecewise]:
        system = self.redundancy.system
        span = system.spans[member]
        line = span.division.line
        curves = dict.fromkeys(("N", "Vy", "Vz", "T", "My", "Mz"), span.division.zero) | dict(span.forces)
        for k, share in system.shares[member].items():
            if k in self.unknowns:
                force = self.unknowns[k]
                for name, curve in share.diagrams.items():
                    curves[name] += curve.times(force)
                curves[share.action] += line(mul(force, share.at_zero), mul(force, share.slope))
                if share.slope:
                    curves[SHEAR_OF[share.action]] += line(force, 0.0)
        for name in curves if system.bars[member].arc else ():
            curves[name] = arcs.without_noise(curves[name], self._floors[name[0] in "TM"])
        for name in span.forces:
            lever = span.division.length if name[0] in "TM" else 1.0
            curves[name] = _without_noise(curves[name], DUST * span.scale * lever)
        return curves | {"p": span.strains.get("p", span.division.zero)}

    @cached_property
    def needed_for_motion(self) -> frozenset[PropertyKey]:
        """The properties on which displacements may depend."""
        system = self.redundancy.system
        keys: set[PropertyKey] = set()
        for index, member in enumerate(system.members):
            keys |= strain_keys(system, index)
            for action in STIFFNESS:
                if member.yields_to(action) and not self.member(index).diagrams[action].is_zero:
                    keys |= stiffness_keys(index, member, action)
        return frozenset(keys)

    @quietly
    def motion(self, properties: Properties) -> Motion:
        """`properties` must hold every key of `needed_for_motion`, with the values that gave these forces."""
        system, groups = self.redundancy.system, self.redundancy.groups
        if system.stops:
            # A stop that nothing presses on does not close a free motion.
            pressed = {k: magnitude(self.unknowns.get(k, 0.0)) > self._floors[0] for k in system.stops}
            system = system.with_stops(pressed, max(system.size, batch_size([self.scale])))
            groups = balance(system)
        elasticity = read_properties(properties, self.needed_for_motion)
        return Motion(system, groups, elasticity, self.unknowns, self.member, self.failed | elasticity.failed)


def _without_noise(curve: Piecewise, floor: Value) -> Piecewise:
    """Drop constant pieces that are only what is left of a load and the force that cancels it."""
    pieces: Sequence[tuple[Value, ...]] = curve.pieces
    cleaned = (trimmed([flush(piece[0], floor)]) if len(piece) == 1 else piece for piece in pieces)
    return Piecewise(curve.division, tuple(cleaned))
