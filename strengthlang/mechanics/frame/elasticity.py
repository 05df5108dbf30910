"""How members deform, and which of their properties that takes."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from strengthlang.mechanics.arrays import NOISE
from strengthlang.mechanics.frame import arcs
from strengthlang.mechanics.frame.model import Member, Properties, PropertyKey
from strengthlang.mechanics.frame.piecewise import Piecewise
from strengthlang.mechanics.frame.system import System
from strengthlang.mechanics.frame.unknowns import MemberForce, Reaction, Tier, Unknown, Work
from strengthlang.mechanics.frame.values import (
    Flag,
    Sparse,
    Value,
    accumulate,
    add,
    choose,
    div,
    largest,
    magnitude,
    mul,
    narrow,
    nil,
)

STIFFNESS = {"N": "EA", "T": "GJ", "My": "EIy", "Mz": "EIz", "Vy": "GA", "Vz": "GA"}
OTHER_PLANE = {"My": "Mz", "Mz": "My"}
_STRAIN_PER_UNIT = {"dT": "alpha", "p": "pressure_strain"}


@dataclass(frozen=True)
class Elasticity:
    """The properties that were asked for. One left out cannot matter, and deforms nothing."""

    values: Mapping[PropertyKey, Value]
    failed: Flag  # variants with a property that is missing or impossible; they hold harmless numbers

    def compliance(self, index: int, member: Member, action: str) -> tuple[Value, Value]:
        """The strain that a unit of this action causes in its own sense, and in the other plane."""
        if not stiffness_keys(index, member, action) <= self.values.keys():
            return 0.0, 0.0
        if not (member.skew and action in OTHER_PLANE):
            return div(1.0, self.values[index, STIFFNESS[action]]), 0.0
        EIy, EIz, EIyz = (self.values[index, name] for name in ("EIy", "EIz", "EIyz"))
        determinant = EIy * EIz - EIyz * EIyz
        return div(EIz if action == "My" else EIy, determinant), div(EIyz, determinant)

    def flexibility(self, system: System, unknown: Unknown) -> tuple[Value, Value]:
        """The deformation that a unit of this unknown causes in itself, and in its skew partner."""
        if isinstance(unknown, Reaction):
            return unknown.flexibility, 0.0
        own, other = self.compliance(unknown.member, system.members[unknown.member], unknown.action)
        own, other = mul(own, unknown.square), mul(other, unknown.square)
        for yielding, work in self._works(system, unknown):
            own, other = add(own, mul(yielding, work.own)), add(other, mul(yielding, work.partner))
        return own, other

    def _works(self, system: System, share: MemberForce) -> Iterator[tuple[Value, Work]]:
        for action, work in share.works.items():
            yield self.compliance(share.member, system.members[share.member], action)[0], work

    def free_strain(self, system: System, member: int) -> Piecewise:
        span = system.spans[member]
        strain = span.strains.get("dL", span.division.zero)
        for kind, name in _STRAIN_PER_UNIT.items():
            if (member, name) in strain_keys(system, member) and kind in span.strains:
                strain += span.strains[kind].times(self.values.get((member, name), 0.0))
        return strain

    def imposed(self, system: System) -> Sparse:
        """The deformations that no unknown causes: settlements, heating, pressure, misfit and `works`."""
        imposed: Sparse = {}
        for k, unknown in enumerate(system.unknowns):
            if isinstance(unknown, Reaction):
                accumulate(imposed, k, -unknown.position)
                continue
            if unknown.span.strains and unknown.stretches:
                strain = self.free_strain(system, unknown.member)
                accumulate(
                    imposed, k, arcs.work(unknown.diagrams["N"], strain) if unknown.diagrams else strain.area
                )
            for yielding, work in self._works(system, unknown) if unknown.works else ():
                accumulate(imposed, k, mul(yielding, work.loads))
        return imposed

    def deformations(self, system: System, forces: Sparse) -> tuple[Sparse, Value]:
        """The deformation of each unknown, and the largest term in them, which sets the scale of noise."""
        deformations = self.imposed(system)
        terms = list(deformations.values())
        for k, unknown in enumerate(system.unknowns):
            if unknown.tier is Tier.ELASTIC and (k in forces or not nil(offset(unknown))):
                own, other = self.flexibility(system, unknown)
                force = add(forces.get(k, 0.0), offset(unknown))
                terms.append(mul(own, offset(unknown)))
                accumulate(deformations, k, mul(own, force))
                accumulate(deformations, system.partners.get(k, k), mul(other, force))
        return deformations, largest((*terms, *deformations.values()))


def read_properties(properties: Properties, keys: Iterable[PropertyKey]) -> Elasticity:
    values = {key: narrow(properties[key]) for key in keys}
    sound: Flag = True
    for key, value in values.items():
        is_stiffness = key[1] in STIFFNESS.values()
        usable = (magnitude(value) < np.inf) & (value > 0 if is_stiffness else True)
        values[key] = choose(usable, value, float(is_stiffness))
        sound = sound & usable
    for (member, name), value in values.items():
        if name == "EIyz":
            usable = value * value < (1 - NOISE) * values[member, "EIy"] * values[member, "EIz"]
            values[member, name] = choose(usable, value, 0.0)
            sound = sound & usable
    return Elasticity(values, np.logical_not(sound))


def offset(unknown: Unknown) -> Value:
    return unknown.offset if isinstance(unknown, MemberForce) else 0.0


def is_imposed(system: System, unknown: Unknown) -> bool:
    if isinstance(unknown, Reaction):
        return not nil(unknown.position)
    stretched = "dL" in unknown.span.strains or bool(strain_keys(system, unknown.member))
    return (stretched and unknown.stretches) or not all(nil(work.loads) for work in unknown.works.values())


def stiffness_keys(index: int, member: Member, action: str) -> set[PropertyKey]:
    if member.skew and action in OTHER_PLANE:
        return {(index, "EIy"), (index, "EIz"), (index, "EIyz")}
    return {(index, STIFFNESS[action])}


def strain_keys(system: System, member: int) -> set[PropertyKey]:
    """A rigid member grows when heated, but no pressure strains it."""
    kinds = system.spans[member].strains.keys() - ({"p"} if system.members[member].rigid else set())
    return {(member, name) for kind, name in _STRAIN_PER_UNIT.items() if kind in kinds}
