"""The unknown forces of a structure, each with its column of the equilibrium equations B·s = P.

Row 6·node + direction balances one direction of a node. Moments are divided by the structure's `arm`,
so every entry is of order one and every unknown is a force.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from strengthlang.mechanics.frame.geometry import GLOBAL_AXES, Bar, turned_axes
from strengthlang.mechanics.frame.model import Member, Mesh, Restraint, Vector
from strengthlang.mechanics.frame.piecewise import Piecewise
from strengthlang.mechanics.frame.spans import Span
from strengthlang.mechanics.frame.values import (
    DUST,
    Sparse,
    Triple,
    Value,
    accumulate,
    add,
    choose,
    cross,
    div,
    flush,
    mul,
    narrow,
    narrow_triple,
    nil,
)

SHEAR_OF = {"My": "Vz", "Mz": "Vy"}


class Tier(IntEnum):
    """Each tier is infinitely stiffer than the next."""

    SUPPORT = 0
    RIGID = 1
    INEXTENSIBLE = 2
    ELASTIC = 3


@dataclass(frozen=True)
class Reaction:
    tier: Tier
    column: Sparse
    node: int
    direction: int
    position: Value  # where it holds its node, scaled like the rows
    flexibility: Value
    side: Value | None  # ±1 for a stop


class Work(NamedTuple):
    """∫ of one diagram of a share times the like diagram of itself, its partner, and the member's loads."""

    own: Value
    partner: Value
    loads: Value


@dataclass(frozen=True)
class MemberForce:
    """A share `at_zero + slope·x` of one diagram.

    The two shares of a bending moment are a constant and a line through midspan. They do no work on each
    other, so each has a flexibility of its own. A share in an arc has `diagrams` instead.
    """

    tier: Tier
    column: Sparse
    member: int
    action: str  # N, T, My or Mz
    at_zero: Value
    slope: float
    span: Span
    works: Mapping[str, Work] = field(default_factory=dict)  # of an arc's diagrams, or of a shear force
    diagrams: Mapping[str, Piecewise] = field(default_factory=dict)
    group: int | None = None  # of the shares in an arc, those of one group are partners

    @property
    def stretches(self) -> bool:
        return bool(self.diagrams["N"]) if self.diagrams else self.action == "N"

    @cached_property
    def square(self) -> Value:
        """∫ share² dx, which over the stiffness is the flexibility."""
        a, length = self.at_zero, self.span.division.length
        return mul(length, add(mul(a, a), mul(length, a + length / 3) if self.slope else 0.0))

    @cached_property
    def offset(self) -> Value:
        """The amount of this share that deforms the member as its own loads do."""
        if self.diagrams or self.action not in self.span.forces:
            return 0.0
        work = self.span.forces[self.action].product(self.span.division.line(self.at_zero, self.slope)).area
        return flush(div(work, self.square), DUST * self.span.scale)


Unknown = Reaction | MemberForce


def reaction_of(restraint: Restraint, bars: Sequence[Bar], arm: Value) -> Reaction:
    turning, axis = divmod(restraint.direction, 3)
    axes = GLOBAL_AXES if restraint.across is None else bars[restraint.across].unrolled
    if restraint.turn is not None:
        axes = turned_axes(narrow(restraint.turn))
    column: Sparse = {}
    enter(column, 6 * restraint.node + 3 * turning, axes[axis], -1.0)
    unit = arm if turning else 1.0
    gap = 0.0 if restraint.gap is None else narrow(restraint.gap)
    return Reaction(
        Tier.SUPPORT if restraint.spring is None else Tier.ELASTIC,
        column,
        restraint.node,
        restraint.direction,
        mul(add(narrow(restraint.settlement), gap), unit),
        0.0 if restraint.spring is None else div(mul(unit, unit), narrow(restraint.spring)),
        None if restraint.gap is None else choose(np.signbit(restraint.gap), -1.0, 1.0),
    )


def tooth_force_of(index: int, mesh: Mesh, nodes: Sequence[Vector], arm: Value) -> Reaction:
    """It acts along the tangent on the first gear. Its `node` is −1 − index, so it is no node's reaction."""
    tangent = narrow_triple([flush(narrow(part), DUST) for part in mesh.tangent])
    across = narrow_triple([b - a for a, b in zip(nodes[mesh.start], nodes[mesh.end], strict=True)])
    column: Sparse = {}
    for node, sense, share in ((mesh.start, -1.0, mesh.share), (mesh.end, 1.0, mesh.share - 1)):
        enter(column, 6 * node, tangent, sense)
        enter(column, 6 * node + 3, cross(across, tangent), narrow(sense * share / arm))
    return Reaction(Tier.SUPPORT, column, -1 - index, 0, 0.0, 0.0, None)


def forces_of(index: int, member: Member, bar: Bar, span: Span, arm: Value) -> Iterator[MemberForce]:
    x, y, z = bar.axes
    tier = Tier.RIGID if member.rigid else Tier.ELASTIC
    start, end = 6 * member.start, 6 * member.end

    def column(first: int, axis: Triple, at_start: Value = 1.0, at_end: Value = 1.0) -> Sparse:
        entries: Sparse = {}
        enter(entries, start + first, axis, -at_start)
        enter(entries, end + first, axis, at_end)
        return entries

    axial_tier = min(tier, Tier.INEXTENSIBLE) if member.inextensible else tier
    yield MemberForce(axial_tier, column(0, x), index, "N", 1.0, 0.0, span)
    if member.truss:
        return
    yield MemberForce(tier, column(3, x), index, "T", arm, 0.0, span)
    if member.hinged_start and member.hinged_end:
        return
    zero_at = 0.0 if member.hinged_start else 1.0 if member.hinged_end else 0.5
    at_zero, at_end = mul(-zero_at, bar.length), mul(1 - zero_at, bar.length)
    levers = div(at_zero, arm), div(at_end, arm)
    for action, about, across, sense in (("My", y, z, 1.0), ("Mz", z, y, -1.0)):
        shear = column(0, across, sense, sense) | column(3, about, *levers)
        works = {}
        if member.yields_to(force := SHEAR_OF[action]):
            works[force] = Work(bar.length, 0.0, span.forces[force].area if force in span.forces else 0.0)
        yield MemberForce(tier, shear, index, action, at_zero, 1.0, span, works)
        if not (member.hinged_start or member.hinged_end):
            yield MemberForce(tier, column(3, about), index, action, arm, 0.0, span)


def enter(column: Sparse, first_row: int, axis: Triple, factor: Value) -> None:
    for row, part in enumerate(axis, first_row):
        if not nil(part):
            accumulate(column, row, mul(part, factor))
