"""The work of a unit load: a displacement, or one coefficient of the force method."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from strengthlang.dimensions import FORCE, LENGTH, MOMENT, Dimension
from strengthlang.language.structure import Member
from strengthlang.render.documents import blocks as b
from strengthlang.render.figure.diagrams.curves import Piece
from strengthlang.render.solution.section.materials import constant
from strengthlang.render.solution.section.sections import section_of
from strengthlang.render.solution.setting import Setting
from strengthlang.render.solution.steps.terms import ZERO, Quantity, Term, apply, literal, total
from strengthlang.render.solution.steps.working import Topic, Working
from strengthlang.render.solution.structure.actions import Spread, spreads_of
from strengthlang.render.solution.structure.curves import Curves, Released, read
from strengthlang.render.solution.structure.geometry import Geometry
from strengthlang.render.symbols import Symbol
from strengthlang.units import Unit

Divisor = Callable[[Member, str], tuple[Term, str]]
"""Gives a member's stiffness against a force, and how to write that in a general formula."""

# For each force: the constant and the section property that resist it, and its letter.
STIFFNESS = {"Mz": ("E", "Iz", "M"), "My": ("E", "Iy", "M"), "T": ("G", "J", "T"), "N": ("E", "A", "N")}
# Newton and Cotes: the weights that integrate a polynomial of up to this degree exactly.
_RULES = {0: (1,), 3: (1, 4, 1), 5: (7, 32, 12, 32, 7)}


@dataclass(frozen=True)
class State:
    """Internal forces, under the loads or under a unit load of the dimension `per`."""

    curves: Curves
    per: Dimension = Dimension()

    def term(self, value: float, dimension: Dimension) -> Term:
        return (
            Quantity(value, self.curves.setting.work.units.statics.unit(dimension / self.per))
            if value
            else ZERO
        )


@dataclass(frozen=True)
class Segment:
    """A stretch of a member over which both states of one force are smooth."""

    member: Member
    force: str
    start: float
    end: float
    pieces: tuple[Piece, Piece]

    @property
    def degree(self) -> int:
        return sum(len(piece.coefficients) - 1 for piece in self.pieces)


@dataclass(frozen=True)
class Share:
    """One term of the work, and where it is done."""

    place: str
    term: Term
    general: str | None = None


def segments(setting: Setting, first: State, second: State) -> Iterator[Segment]:
    for index, member in enumerate(setting.model.structure.members.values()):
        for force in (one for one in STIFFNESS if _deforms(setting, member, one)):
            if not (second.curves.pieces(index, force) and first.curves.pieces(index, force)):
                continue
            pieces = [piece for state in (first, second) for piece in state.curves.pieces(index, force)]
            for start, end in pairwise(sorted({0.0, *(piece.end for piece in pieces)})):
                one, other = (state.curves.piece_at(index, force, start, True) for state in (first, second))
                if one and other and one.coefficients and other.coefficients and end - start > 1e-9 * end:
                    yield Segment(member, force, start, end, (one, other))


def _deforms(setting: Setting, member: Member, force: str) -> bool:
    return member.kind != "rigid" and not (force == "N" and setting.model.is_inextensible(member))


def stiffness(setting: Setting, member: Member, force: str) -> Term:
    modulus, size, _ = STIFFNESS[force]
    return constant(setting, member.material, modulus) * section_of(setting, member).get(size)


def integral(segment: Segment, first: State, second: State, divisor: Term) -> Term:
    weights = next(weights for degree, weights in _RULES.items() if segment.degree <= degree)
    width, dimension = segment.end - segment.start, FORCE if segment.force == "N" else MOMENT
    ordinates = []
    for index, weight in enumerate(weights):
        x = segment.start + width * index / max(len(weights) - 1, 1)
        one, other = (
            state.term(read(p, x), dimension)
            for state, p in zip((first, second), segment.pieces, strict=True)
        )
        ordinates.append(weight * one * other)
    length = literal(width, first.curves.setting.work.units.span)
    if len(weights) == 1:
        return ordinates[0] * length / divisor
    return apply("*", length / (sum(weights) * divisor), total(ordinates))


def elastic_shares(found: list[Segment], first: State, second: State, divisor: Divisor) -> Iterator[Share]:
    for segment in found:
        letter, (below, written) = STIFFNESS[segment.force][2], divisor(segment.member, segment.force)
        bar = rf"\bar{{{letter}}}"
        above = rf"{_own(first, letter)}\,{bar}" + ("" if segment.degree else r"\,l")
        general = rf"\frac{{{above}}}{{{written}}}" if written else above
        term = integral(segment, first, second, below)
        yield Share(segment.member.name, term, rf"\int {general}\,\text{{d}}x" if segment.degree else general)


def true_stiffness(setting: Setting) -> Divisor:
    def divisor(member: Member, force: str) -> tuple[Term, str]:
        symbol = section_of(setting, member).symbol(STIFFNESS[force][1])
        return stiffness(setting, member, force), rf"{STIFFNESS[force][0]}\,{symbol.latex}"

    return divisor


def free_elongations(geometry: Geometry, member: Member) -> Iterator[tuple[Spread, Term, str]]:
    """From heating, misfit and pressure: each load, the length that it adds, and that in general."""
    setting = geometry.setting
    for load in (one for one in spreads_of(geometry, ("dT", "dL", "p")) if one.member is member):
        mean = load.at_start if load.at_start is load.at_end else (load.at_start + load.at_end) / 2
        length = geometry.term(load.end - load.start)
        if mean.value and load.kind == "p":
            section, E = section_of(setting, member), constant(setting, member.material, "E")
            strain = mean * section.get("bore") * (1 - 2 * constant(setting, member.material, "nu"))
            yield load, strain * length / (4 * section.get("t") * E), r"\Delta l_p"
        elif mean.value and load.kind == "dT":
            yield load, constant(setting, member.material, "alpha") * mean * length, r"\alpha\,\Delta T\,l"
        elif mean.value:
            yield load, mean, r"\Delta l_0"


def imposed_shares(geometry: Geometry, unit: State, released: Released) -> Iterator[Share]:
    """Heating, misfit, and supports that have moved."""
    setting, layout = geometry.setting, geometry.setting.model.structure
    for index, member in enumerate(layout.members.values()):
        pieces = unit.curves.pieces(index, "N")
        for load, elongation, general in free_elongations(geometry, member) if pieces else ():
            force = unit.term(_mean(pieces, load.start.value, load.end.value), FORCE)
            yield Share(member.name, force * elongation, r"\bar{N}\," + general)
    for support in layout.supports.values():
        for direction, movement in (*support.settlements.items(), *support.gaps.items()):
            if (layout.node_index[support.node], direction) not in released and setting.value(movement):
                yield Share(
                    support.node,
                    -_reaction(unit, support.node, direction) * setting.term(movement),
                    r"-\bar{R}\,c",
                )


def _mean(pieces: list[Piece], start: float, end: float) -> float:
    """Of an axial force that jumps where the unit load acts."""
    overlaps = (max(0.0, min(end, piece.end) - max(start, piece.start)) for piece in pieces)
    return sum(piece.at(piece.start) * overlap for piece, overlap in zip(pieces, overlaps, strict=True)) / (
        end - start
    )


def spring_shares(setting: Setting, first: State, unit: State, released: Released) -> Iterator[Share]:
    layout = setting.model.structure
    for support in layout.supports.values():
        for direction, spring in support.springs.items():
            if (layout.node_index[support.node], direction) not in released:
                forces = _reaction(first, support.node, direction) * _reaction(unit, support.node, direction)
                yield Share(
                    support.node,
                    forces / setting.term(spring),
                    rf"\frac{{{_own(first, 'R')}\,\bar{{R}}}}{{k}}",
                )


def movement(
    geometry: Geometry, real: State, unit: State, released: Released
) -> tuple[list[Share], list[Segment]]:
    """How far the point of a unit load moves in its direction."""
    setting = geometry.setting
    found = list(segments(setting, real, unit))
    shares = [
        *elastic_shares(found, real, unit, true_stiffness(setting)),
        *imposed_shares(geometry, unit, released),
        *spring_shares(setting, real, unit, released),
    ]
    return shares, found


def _own(state: State, letter: str) -> str:
    return letter if state.per == Dimension() else rf"\bar{{{letter}}}"


def _reaction(state: State, node: str, direction: int) -> Term:
    index = state.curves.setting.model.structure.node_index[node]
    return state.term(state.curves.reaction(index, direction), FORCE if direction < 3 else MOMENT)


def summed(
    work: Working, topic: Topic, symbol: Symbol, unit: Unit, shares: list[Share], value: float | None = None
) -> Term:
    """One step for a single share; else one for each, and one for their sum."""
    shares = [share for share in shares if share.term.value]
    if len(shares) == 1:
        return work.step(topic, symbol, unit, shares[0].term, general=shares[0].general, value=value)
    places, steps = [share.place for share in shares], []
    for index, share in enumerate(shares):
        count = str(places[: index + 1].count(share.place)) if places.count(share.place) > 1 else ""
        start = symbol.subscript if symbol.subscript.isdigit() else ""
        own = Symbol(symbol.base, ",".join(filter(None, (start, share.place, count))))
        steps.append(work.step(topic, own, unit, share.term, general=share.general))
    return work.step(topic, symbol, unit, total(steps), value=value, general="" if len(steps) > 4 else None)


def rule_words(work: Working, found: list[Segment]) -> b.Text:
    degree = max((segment.degree for segment in found), default=0)
    keys = ["simpson"] * any(0 < segment.degree <= 3 for segment in found) + ["boole"] * (degree > 3)
    return tuple((" ", work.say(f"work.{key}")) for key in keys if work.is_first(("rule", key)))


def per_unit_load(direction: int) -> Dimension:
    return FORCE if direction < 3 else FORCE * LENGTH
