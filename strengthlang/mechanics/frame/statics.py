"""The first stage of a solution: everything that does not depend on sections and materials."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, is_dataclass, replace
from functools import cached_property
from typing import Any, TypeVar, cast

import numpy as np

from strengthlang.mechanics.arrays import Array, Indices, Mask
from strengthlang.mechanics.frame.elasticity import read_properties
from strengthlang.mechanics.frame.equilibrium import balance, drift, mechanism_faults
from strengthlang.mechanics.frame.forces import Forces
from strengthlang.mechanics.frame.geometry import GLOBAL_AXES, Bar, measure_bar, shape_faults
from strengthlang.mechanics.frame.load_positions import Placement, place_loads
from strengthlang.mechanics.frame.model import Fault, Frame, Properties, PropertyKey, Vector
from strengthlang.mechanics.frame.redundancy import Redundancy, clash_faults
from strengthlang.mechanics.frame.stops import solve_with_stops
from strengthlang.mechanics.frame.system import build_system
from strengthlang.mechanics.frame.values import (
    as_mask,
    batch_size,
    choose,
    largest,
    narrow_triple,
    quietly,
    take_all,
    widen,
)

Record = TypeVar("Record")


@dataclass(frozen=True)
class Statics:
    bars: Sequence[Bar]
    faults: tuple[Fault, ...]
    failed: Mask  # variants with a fault, or with an input that has no value
    redundancy: Redundancy  # in which a sound variant stands in for each failed one

    @cached_property
    def lengths(self) -> tuple[Array, ...]:
        return tuple(widen(bar.length) for bar in self.bars)

    @cached_property
    def axes(self) -> tuple[tuple[Vector, Vector, Vector], ...]:
        """The local x, y and z of each member after its roll, in global components."""
        vectors = ([(widen(x), widen(y), widen(z)) for x, y, z in bar.axes] for bar in self.bars)
        return tuple((x, y, z) for x, y, z in vectors)

    @cached_property
    @quietly
    def needed(self) -> frozenset[PropertyKey]:
        """The properties on which the forces may depend."""
        return self.redundancy.needed

    def solve(self, properties: Properties) -> Forces:
        """`properties` must hold every key of `needed`; others are not read."""
        return self._solve(properties) if self.needed else self._determinate

    @cached_property
    def _determinate(self) -> Forces:
        return self._solve({})

    @quietly
    def _solve(self, properties: Properties) -> Forces:
        system, elasticity = self.redundancy.system, read_properties(properties, self.needed)
        if system.stops:
            forces, found = solve_with_stops(system, elasticity)
        else:
            forces = self.redundancy.solve(elasticity)
            found = list(clash_faults(system, self.redundancy.clashes(elasticity), elasticity))
        faults, failed = _admit(found, self.failed | elasticity.failed)
        scale = largest((system.load_scale, *forces.values()))
        failed = failed | ~np.isfinite(scale)
        if (failed & ~self.failed).any():
            forces = take_all({k: choose(failed, 0.0, force) for k, force in forces.items()}, None)
        return Forces(self.redundancy, forces, scale, (*self.faults, *faults), failed)


@quietly
def analyse(frame: Frame) -> Statics:
    """Never raises for a bad variant: it is marked in `failed`, and its results are NaN."""
    arrays = list({id(array): array for array in _arrays(frame)}.values())
    size = batch_size(arrays)
    missing = np.zeros(1 if size else 0, dtype=np.bool_)
    for array in arrays:
        if not (finite := np.isfinite(array)).all():
            missing = missing | ~finite
    nodes = [narrow_triple(node) for node in frame.nodes]
    bars = [measure_bar(member, nodes) for member in frame.members]
    missing = missing | ~np.isfinite(largest(bar.length for bar in bars))
    placements, misplaced = place_loads(frame, bars)
    found = [*shape_faults(frame.members, nodes, bars), *misplaced, *_spring_faults(frame)]
    faults, failed = _admit(found, missing)
    if not failed.any() and size:
        system = build_system(frame, bars, placements, size)
        groups = balance(system)
        faults, failed = _admit(list(mechanism_faults(system, drift(system, groups))), failed)
        if not faults:
            return Statics(bars, (), failed, Redundancy(system, groups))
    if failed.all():
        return Statics(bars, tuple(faults), failed, _unloaded(frame))
    sound = analyse(_reordered(frame, np.where(failed, failed.argmin(), np.arange(size))))
    later, failed = _admit(sound.faults, failed)
    return Statics(bars, (*faults, *later), failed | sound.failed, sound.redundancy)


def _admit(found: Sequence[Fault], failed: Mask) -> tuple[list[Fault], Mask]:
    """The faults of variants that had not failed before, and all that have failed now."""
    masked = [replace(fault, mask=fault.mask & ~failed) for fault in found if fault.mask.any()]
    faults = [fault for fault in masked if fault.mask.any()]
    for fault in faults:
        failed = failed | fault.mask
    return faults, failed


def _spring_faults(frame: Frame) -> Iterator[Fault]:
    for restraint in frame.restraints:
        if restraint.spring is not None:
            yield Fault(as_mask(restraint.spring <= 0), "bad_spring", restraint.node, restraint.direction)


def _unloaded(frame: Frame) -> Redundancy:
    """A stand-in with the same members, for a batch in which no variant can be solved."""
    bars = [Bar(1.0, GLOBAL_AXES, GLOBAL_AXES)] * len(frame.members)
    system = build_system(
        replace(frame, restraints=(), loads=(), meshes=()), bars, [Placement(1.0)] * len(bars), 1
    )
    return Redundancy(system, balance(system))


def _arrays(record: object) -> Iterator[Array]:
    for part in record if isinstance(record, tuple | list) else vars(record).values():
        if isinstance(part, np.ndarray):
            yield part
        elif isinstance(part, tuple | list) or is_dataclass(part):
            yield from _arrays(part)


def _reordered(record: Record, variants: Indices) -> Record:
    changed: Any = record
    if isinstance(record, np.ndarray) and record.size > 1:
        changed = record[variants]
    elif isinstance(record, tuple | list):
        changed = tuple(_reordered(part, variants) for part in record)
    elif is_dataclass(record):
        changed = replace(changed, **{name: _reordered(v, variants) for name, v in vars(record).items()})
    return cast(Record, changed)
