"""The work of a unit load: a displacement, or one coefficient of the force method."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from strengthlang.algebra import (
    ZERO,
    Meaning,
    Quantity,
    Real,
    Term,
    apply,
    literal,
    meaning,
    placeholder,
    total,
)
from strengthlang.algebra.polynomials import Piece
from strengthlang.dimensions import FORCE, MOMENT, Dimension
from strengthlang.hand.case import Case
from strengthlang.hand.sections.materials import constant
from strengthlang.hand.sections.properties import section_of
from strengthlang.hand.statics.curves import Curves, Released, read
from strengthlang.hand.statics.geometry import written
from strengthlang.hand.statics.loads import Spread, spreads_of
from strengthlang.hand.steps import Reasons, Topic, because
from strengthlang.hand.worksheet import Worksheet
from strengthlang.language.model import Model
from strengthlang.language.structure import Member
from strengthlang.mechanics.arrays import NOISE
from strengthlang.units import Unit

Divisor = Callable[[Member, str], tuple[Term, Term]]
"""Gives a member's stiffness against a force, and the same in general symbols."""
# For each force: the constant and the section property that resist it, and its general symbol.
STIFFNESS = {"Mz": ("E", "Iz", "M"), "My": ("E", "Iy", "M"), "T": ("G", "J", "T"), "N": ("E", "A", "N")}
# Newton and Cotes: the weights that integrate a polynomial of up to this degree exactly.
_RULES = {0: (1,), 3: (1, 4, 1), 5: (7, 32, 12, 32, 7), 7: (41, 216, 27, 272, 27, 216, 41)}


def general(name: str, *indices: str) -> Term:
    return placeholder(meaning(name, *indices))


@dataclass(frozen=True)
class State:
    """Internal forces, under the loads or under a unit load of the dimension `per`."""

    curves: Curves
    per: Dimension = Dimension()

    def term(self, value: Real, dimension: Dimension) -> Term:
        return Quantity(value, self.curves.work.units.statics.unit(dimension / self.per)) if value else ZERO

    def general(self, name: str) -> Term:
        return placeholder(Meaning(name, of_unit_load=self.per != Dimension()))

    def reaction(self, node: str, direction: int) -> Term:
        return self.term(self.curves.reaction(node, direction), per_unit_load(direction))


def per_unit_load(direction: int) -> Dimension:
    return FORCE if direction < 3 else MOMENT


class Segment(NamedTuple):
    """A stretch of a member over which both states of one force are smooth."""

    member: Member
    force: str
    start: Real
    end: Real
    pieces: tuple[Piece, Piece]

    @property
    def degree(self) -> int:
        return sum(len(piece.coefficients) - 1 for piece in self.pieces)


class Share(NamedTuple):
    """One term of the work, and where it is done."""

    place: str
    term: Term
    general: Term | None = None


def deforms(model: Model, member: Member, force: str) -> bool:
    return member.kind != "rigid" and not (force == "N" and model.is_inextensible(member))


def segments(case: Case, first: State, second: State) -> Iterator[Segment]:
    for member in case.model.structure.members.values():
        for force in (force for force in STIFFNESS if deforms(case.model, member, force)):
            if not (second.curves.pieces(member, force) and first.curves.pieces(member, force)):
                continue
            ends = sorted(
                piece.end for state in (first, second) for piece in state.curves.pieces(member, force)
            )
            for start, end in pairwise([0.0, *ends]):
                if end - start > NOISE * end:
                    own, other = (
                        state.curves.piece_at(member, force, start, True) for state in (first, second)
                    )
                    if own and other and own.coefficients and other.coefficients:
                        yield Segment(member, force, start, end, (own, other))


def stiffness(case: Case, member: Member, force: str) -> tuple[Term, Term]:
    """The true one, as a `Divisor`."""
    (modulus, size, _), section = STIFFNESS[force], section_of(case, member)
    formula = constant(case, member.material, modulus) * section.get(size)
    return formula, general(modulus) * placeholder(section.meaning(size))


def elastic_shares(
    found: Iterable[Segment], first: State, second: State, divisor: Divisor
) -> Iterator[Share]:
    for segment in found:
        letter, (below, in_general) = STIFFNESS[segment.force][2], divisor(segment.member, segment.force)
        above = (
            first.general(letter) ** 2 if first is second else first.general(letter) * second.general(letter)
        )
        rule = (
            apply("integral", above / in_general, general("x"))
            if segment.degree
            else above * general("length") / in_general
        )
        yield Share(segment.member.name, _integral(segment, first, second, below), rule)


def _integral(segment: Segment, first: State, second: State, divisor: Term) -> Term:
    weights = next(weights for degree, weights in _RULES.items() if segment.degree <= degree)
    width, dimension = segment.end - segment.start, FORCE if segment.force == "N" else MOMENT
    ordinates = []
    for index, weight in enumerate(weights):
        x = segment.start + width * index / max(len(weights) - 1, 1)
        own, other = (read(piece, x) for piece in segment.pieces)
        ordinate = first.term(own, dimension)
        ordinates.append(
            weight * (ordinate**2 if first is second else ordinate * second.term(other, dimension))
        )
    length = literal(width, first.curves.work.units.span)
    if len(weights) == 1:
        return ordinates[0] * length / divisor
    return apply("*", length / (sum(weights) * divisor), total(ordinates))


def rules_for(found: list[Segment]) -> Reasons:
    """The rules of integration that these segments take."""
    degrees = {segment.degree for segment in found}
    used = {
        "work.simpson": degrees & {1, 2, 3},
        "work.boole": degrees & {4, 5},
        "work.seven_points": degrees & {6},
    }
    return tuple(because(rule) for rule, is_used in used.items() if is_used)


def free_elongations(case: Case, member: Member) -> Iterator[tuple[Spread, Term, Term]]:
    """From heating, misfit and pressure: each load, the length that it adds, and that in general."""
    for load in spreads_of(case, ("dT", "dL", "p"), member):
        mean = load.at_start if load.is_uniform else (load.at_start + load.at_end) / 2
        length = written(case, load.end - load.start)
        if mean.value and load.kind == "p":
            section, E = section_of(case, member), constant(case, member.material, "E")
            strain = mean * section.get("bore") * (1 - 2 * constant(case, member.material, "nu"))
            yield load, strain * length / (4 * section.get("t") * E), general("elongation", "p")
        elif mean.value and load.kind == "dT":
            rule = general("alpha") * general("dT") * general("length")
            yield load, constant(case, member.material, "alpha") * mean * length, rule
        elif mean.value:
            yield load, mean, general("elongation", "0")


def imposed_shares(case: Case, unit: State, released: Released) -> Iterator[Share]:
    """Heating, misfit, and supports that have moved."""
    layout = case.model.structure
    for member in layout.members.values():
        pieces = unit.curves.pieces(member, "N")
        for load, elongation, rule in free_elongations(case, member) if pieces else ():
            force = unit.term(_mean(pieces, load.start.value, load.end.value), FORCE)
            yield Share(member.name, force * elongation, unit.general("N") * rule)
    for node, support in layout.supports.items():
        for direction, moved in (*support.settlements.items(), *support.gaps.items()):
            if (layout.node_index[node], direction) not in released and case.value(moved):
                rule = -unit.general("reaction") * general("settlement")
                yield Share(node, -unit.reaction(node, direction) * case.term(moved), rule)


def _mean(pieces: list[Piece], start: Real, end: Real) -> Real:
    """Of an axial force that jumps where the unit load acts."""
    overlaps = (np.maximum(0.0, np.minimum(end, p.end) - np.maximum(start, p.start)) for p in pieces)
    area: Real = sum(piece.at(piece.start) * overlap for piece, overlap in zip(pieces, overlaps, strict=True))
    return area / (end - start)


def spring_shares(case: Case, first: State, unit: State, released: Released) -> Iterator[Share]:
    layout = case.model.structure
    for node, support in layout.supports.items():
        for direction, spring in support.springs.items():
            if (layout.node_index[node], direction) not in released:
                forces = first.reaction(node, direction) * unit.reaction(node, direction)
                rule = first.general("reaction") * unit.general("reaction") / general("spring")
                yield Share(node, forces / case.term(spring), rule)


def movement(case: Case, real: State, unit: State, released: Released) -> tuple[list[Share], list[Segment]]:
    """How far the point of a unit load moves in its direction."""
    found = list(segments(case, real, unit))
    elastic = elastic_shares(found, real, unit, lambda member, force: stiffness(case, member, force))
    return [
        *elastic,
        *imposed_shares(case, unit, released),
        *spring_shares(case, real, unit, released),
    ], found


def summed(
    work: Worksheet, topic: Topic, what: Meaning, unit: Unit, shares: list[Share], value: Real | None = None
) -> Term:
    """One step for a single share; else one for each, and one for their sum."""
    shares = [share for share in shares if share.term.value]
    if len(shares) == 1:
        return work.step(topic, what, unit, shares[0].term, general=shares[0].general, value=value)
    places, steps = [share.place for share in shares], []
    for index, share in enumerate(shares):
        count = str(places[: index + 1].count(share.place)) if places.count(share.place) > 1 else ""
        own = replace(what, indices=tuple(filter(str.isdigit, what.indices))).indexed(share.place, count)
        steps.append(work.step(topic, own, unit, share.term, general=share.general))
    return work.step(topic, what, unit, total(steps), value=value, is_brief=len(steps) > 4)
