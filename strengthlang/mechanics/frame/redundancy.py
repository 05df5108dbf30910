"""Which redundants the loads excite, what properties they take, and their solution tier by tier."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from strengthlang.mechanics.arrays import NOISE
from strengthlang.mechanics.frame.elasticity import (
    Elasticity,
    is_imposed,
    offset,
    stiffness_keys,
    strain_keys,
)
from strengthlang.mechanics.frame.equilibrium import Group, connected
from strengthlang.mechanics.frame.least_work import Compatibility, least_work
from strengthlang.mechanics.frame.model import Fault, PropertyKey
from strengthlang.mechanics.frame.system import System
from strengthlang.mechanics.frame.unknowns import MemberForce, Reaction, Tier
from strengthlang.mechanics.frame.values import (
    Sparse,
    accumulate,
    as_mask,
    choose,
    flush,
    largest,
    merge,
    mul,
    nil,
    sparse_dot,
    take,
    take_all,
)


@dataclass(frozen=True)
class Block:
    """Redundants of one tier that deform the same parts, and so are solved together."""

    tier: Tier
    redundants: list[int]
    touched: set[int]  # the unknowns in their states
    yielding: set[int]  # the unknowns of this tier whose deformation does work on them


@dataclass(frozen=True)
class Redundancy:
    system: System
    groups: Sequence[Group]

    @cached_property
    def blocks(self) -> list[list[Block]]:
        return [list(_excited_blocks(self.system, group)) for group in self.groups]

    @cached_property
    def needed(self) -> frozenset[PropertyKey]:
        keys: set[PropertyKey] = set()
        for group, blocks in zip(self.groups, self.blocks, strict=True):
            for block in blocks:
                keys |= self._stiffnesses(block.yielding)
            keys |= self._strains(k for state in group.states.values() for k in state)
            if self.system.stops:
                keys |= self._stiffnesses(_reached_by_stops(self.system, group))
        return frozenset(keys)

    def _shares(self, unknowns: Iterable[int]) -> Iterator[MemberForce]:
        return (u for k in set(unknowns) if isinstance(u := self.system.unknowns[k], MemberForce))

    def _stiffnesses(self, unknowns: Iterable[int]) -> set[PropertyKey]:
        shares, members = self._shares(unknowns), self.system.members
        actions = {(u.member, action) for u in shares for action in (u.action, *u.works)}
        return {key for index, action in actions for key in stiffness_keys(index, members[index], action)}

    def _strains(self, unknowns: Iterable[int]) -> set[PropertyKey]:
        stretched = (share.member for share in self._shares(unknowns) if share.stretches)
        return {key for member in stretched for key in strain_keys(self.system, member)}

    def solve(self, elasticity: Elasticity) -> Sparse:
        imposed = elasticity.imposed(self.system) if any(self.blocks) else {}
        parts = []
        for group, blocks in zip(self.groups, self.blocks, strict=True):
            forces = dict(group.forces)
            for block in blocks:
                forces |= least_work(self._compatibility(group, block, forces, imposed, elasticity))
            parts.append((group.variants, take_all(forces, None)))
        return merge(parts, self.system.size)

    def _compatibility(
        self, group: Group, block: Block, forces: Sparse, imposed: Sparse, elasticity: Elasticity
    ) -> Compatibility:
        unknowns, variants = self.system.unknowns, group.variants
        flexibility = {k: elasticity.flexibility(self.system, unknowns[k]) for k in block.yielding}
        forced = block.touched & imposed.keys() if block.tier is Tier.ELASTIC else ()
        return Compatibility(
            [group.states[k] for k in block.redundants],
            block.redundants,
            {k: forces[k] for k in (block.touched | block.yielding) & forces.keys()},
            take_all({k: offset(unknowns[k]) for k in block.yielding}, variants),
            take_all({k: imposed[k] for k in forced}, variants),
            {k: take(own, variants) for k, (own, _) in flexibility.items()},
            take_all({k: other for k, (_, other) in flexibility.items()}, variants),
            self.system.partners,
        )

    def clashes(self, elasticity: Elasticity) -> Sparse:
        """The sense of the infinite forces that arise where a deformation is forced on what cannot yield."""
        system, imposed = self.system, elasticity.imposed(self.system)
        parts = []
        for group in self.groups if imposed else ():
            forced = take_all(imposed, group.variants)
            tolerance = NOISE * largest(forced.values())
            forces: Sparse = {}
            for redundant, state in group.states.items():
                if system.unknowns[redundant].tier is not Tier.ELASTIC:
                    misfit = flush(sparse_dot(state, forced), tolerance)
                    for k, entry in state.items():
                        accumulate(forces, k, mul(entry, -misfit))
            parts.append((group.variants, forces))
        return merge(parts, system.size)


def clash_faults(system: System, clashes: Sparse, elasticity: Elasticity) -> Iterator[Fault]:
    """Each variant is named by the first settlement or heated member that pushes against the rest."""
    if not clashes:
        return
    imposed = elasticity.imposed(system)
    works = {k: -mul(clashes[k], imposed[k]) for k in sorted(clashes.keys() & imposed.keys())}
    unnamed = largest(works.values())
    for k, work in works.items():
        if nil(unnamed):
            return
        mask, unknown = as_mask((unnamed > 0) & (work > NOISE * unnamed)), system.unknowns[k]
        unnamed = choose(mask, 0.0, unnamed)
        if isinstance(unknown, Reaction):
            yield Fault(mask, "incompatible", node=unknown.node, direction=unknown.direction)
        else:
            yield Fault(mask, "incompatible", member=unknown.member)


def _with_partners(system: System, unknowns: Iterable[int]) -> set[int]:
    return {either for k in unknowns for either in (k, system.partners.get(k, k))}


def _excited_blocks(system: System, group: Group) -> Iterator[Block]:
    """The softest tier first: a stiffer one shares out what the softer ones leave to it."""
    unknowns, loaded = system.unknowns, set(group.forces)
    for tier in (Tier.ELASTIC, Tier.INEXTENSIBLE, Tier.RIGID):
        redundants = [k for k in group.states if unknowns[k].tier is tier]
        yielding = [
            _with_partners(system, (k for k in group.states[redundant] if unknowns[k].tier is tier))
            for redundant in redundants
        ]
        for cluster in connected(yielding):
            block = Block(
                tier,
                [redundants[index] for index in cluster],
                {k for index in cluster for k in group.states[redundants[index]]},
                {k for index in cluster for k in yielding[index]},
            )
            strained = any(k in loaded or not nil(offset(unknowns[k])) for k in block.yielding)
            forced = tier is Tier.ELASTIC and any(is_imposed(system, unknowns[k]) for k in block.touched)
            if strained or forced:
                loaded |= block.touched
                yield block


def _reached_by_stops(system: System, group: Group) -> Iterator[int]:
    """The unknowns that may be excited redundants whichever of the stops are closed."""
    states = [_with_partners(system, state) for state in group.states.values()]
    for cluster in connected(states):
        reached = {k for index in cluster for k in states[index]}
        if not reached.isdisjoint(system.stops.keys() | group.forces.keys()) or any(
            is_imposed(system, system.unknowns[k]) or not nil(offset(system.unknowns[k])) for k in reached
        ):
            yield from reached
