"""The internal forces at a cut of a member, from the loads on one side of it and their lever arms."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import count

from strengthlang.algebra import (
    Length,
    Quantity,
    Real,
    Term,
    close,
    gives,
    largest,
    linear,
    literal,
    magnitude,
    meaning,
    nonzero,
    root,
    total,
)
from strengthlang.algebra.polynomials import Piece
from strengthlang.dimensions import LINE_LOAD
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.arc_peaks import peak_in_arc
from strengthlang.hand.cuts.cut import Cut
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.free_bodies import SUMS
from strengthlang.hand.statics.geometry import written
from strengthlang.hand.statics.loads import LINE_FORCES, Action, Spread, spreads_of
from strengthlang.hand.statics.reactions import Statics, has_redundants
from strengthlang.hand.statics.routes import hinges_in, residual
from strengthlang.hand.statics.sides import Side, balance, is_beyond, sides_of
from strengthlang.hand.steps import Chapter, Reason, Reasons, Unexplained, because
from strengthlang.hand.ways import Way
from strengthlang.hand.worksheet import remembered
from strengthlang.interpreter.analysis import statics_of
from strengthlang.interpreter.places import FORCES
from strengthlang.language import syntax as s
from strengthlang.language.structure import Member
from strengthlang.mechanics.arrays import NOISE

_ROMAN = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")


class MemberCut(Cut):
    def __init__(self, statics: Statics, member: Member, x: Length, after: bool) -> None:
        self.statics, self.member, self.x, self.after = statics, member, x, after
        self.case, self.work = statics.case, statics.work
        where, self.qualifiers = self._name()
        self.where = where[:1]
        self.topic = statics.topic_after(Chapter.CUTS, (*self.case.lead, *where))

    @remembered
    def value(self, name: str) -> Real:
        return self.statics.curves.at(self.member, name, self.x.value, self.after)

    @remembered
    def force(self, name: str) -> Term:
        if name == "p":
            loads = spreads_of(self.case, ("p",), self.member)
            covering = (
                load for load in loads if not self._is_beyond(load.start) and self._is_beyond(load.end)
            )
            return total(load.intensity(self.x) for load in covering)
        if self.statics.bodies.bars.get(self.member.name) == name:
            return self.statics.force(self.member.name, None)
        if name not in ("N", "T") and not is_aligned(self.case, self.member):
            self.statics.note_diagrams((), self.topic)
        here = meaning(name, geometry.end_at(self.case, self.member, self.x.value), self.member.name)
        if opened := [size for u, size in self.statics.found.items() if u.opening and u.meaning == here]:
            return opened[0]
        formula, unit = self._side and self.balance(name, self._side), self.work.units.of_force(name)
        step = self.work.step(
            self.topic,
            name,
            unit,
            formula,
            value=self.value(name),
            qualifiers=self.qualifiers,
            is_stated=not formula,
        )
        self.work.offer(step, lambda: self._routes(name))
        return step

    def _routes(self, name: str) -> Iterator[Way]:
        """From either side; and on from the force in any hinge there."""
        statics = self.statics
        for side in self.sides:
            yield Way(self.balance(name, side), detail=side.sense)
            body = statics.bodies.joined_to(("node", side.node), (self.member.name, side.node))
            hinges = (
                hinge
                for k in range(3, 6)
                for hinge in hinges_in(body | {("member", self.member.name)}, statics.equations, k)
            )
            for hinge in (hinge for hinge in hinges if ("member", self.member.name) not in hinge.body):
                dropped = Action(("node", side.node), (), hinge.direction, -residual(hinge, statics.found))
                yield Way(self.balance(name, side._replace(actions=[*side.actions, dropped])))

    def balance(self, name: str, side: Side) -> Term:
        return balance(self.case, self.member, self.x, name, side)

    @cached_property
    def sides(self) -> list[Side]:
        return sides_of(self.statics, self.member, self.x, self.after, self.topic)

    @cached_property
    def _side(self) -> Side | None:
        """That with less on it."""
        if self.member.name in self.statics.bodies.bars:
            return Side("", 1, [], 0)
        side = min(self.sides, key=lambda side: side.effort, default=None)
        stated = "cut.in_a_loop" if not side and has_redundants(self.case) else "cut.from_diagrams"
        assert self.topic is not None
        self.work.grounds[self.topic].append(self._described(side) if side else because(stated))
        return side

    def _described(self, side: Side) -> Reason:
        """In a level bar, as left or right. Otherwise by a node in it, other than that at the cut."""
        structure, here = self.case.model.structure, geometry.end_at(self.case, self.member, self.x.value)
        if all(is_aligned(self.case, member) for member in structure.members.values()):
            return because("cut.from_right" if side.sense > 0 else "cut.from_left")
        beyond = (m for m in structure.members_at(side.node) if m is not self.member and side.node == here)
        return because(
            "cut.from_side", node=next((m.end if m.start == here else m.start for m in beyond), side.node)
        )

    def _is_beyond(self, x: Length) -> bool:
        return is_beyond(x, self.x, self.after)

    def _name(self) -> tuple[Reasons, tuple[str, ...]]:
        """Cuts inside members are numbered. The first reason names it, and any other says where it is."""
        member, x = self.member, self.x.value
        if is_uniform(self.statics, member):
            return (because("cut.member", member=member.name),), (member.name,)
        if node := geometry.end_at(self.case, member, x):
            if len(self.case.model.structure.members_at(node)) == 1:
                return (because("cut.node", node=node),), (node,)
            return (because("cut.end", node=node, member=member.name),), (node, member.name)
        side = ("after" if self.after else "before") if _jumps(self.statics, member, x) else "inside"
        number, distance = self._own_name() or self._next_number(), geometry.measured(self.case, member, x)
        place = because(f"cut.{side}", member=member.name, node=member.start, distance=distance)
        return (because("cut.node", node=number), place), (number,)

    def _own_name(self) -> str:
        for name, definition in self.case.model.definitions.items():
            if isinstance(place := definition.expression, s.CutPlace) and place.member == self.member.name:
                with suppress(Unexplained):
                    if close(geometry.distance(self.case, place.x).value, self.x.value):
                        return name
        return ""

    def _next_number(self) -> str:
        tens, ones = divmod(next(self.work.shared((self.statics, MemberCut), lambda: count(1))), 10)
        return "X" * tens + _ROMAN[ones]


def cut_at(statics: Statics, member: Member, x: Real, after: bool, stated: Length | None = None) -> MemberCut:
    """`stated` is the author's expression for `x`."""
    end, length = geometry.end_at(statics.case, member, x), geometry.length(statics.case, member).value
    if is_uniform(statics, member) or end == member.start:
        x, after = 0.0, True
    elif end or not _jumps(statics, member, x):
        after = not end
    return statics.work.shared(
        (statics, member, after),
        lambda: MemberCut(statics, member, position(statics, member, x, stated), after),
        0.1 * x / length + 1,  # one that is as far from zero wherever the cut lies
    )


def position(
    statics: Statics,
    member: Member,
    x: Real,
    stated: Length | None = None,
    find: Callable[[], Term] | None = None,
) -> Length:
    """As the file has it, where it can be; else by `find`, or where a moment peaks or a search put it."""
    length = geometry.length(statics.case, member)
    marks = [Length(), length, *([stated] if stated else [])]
    marks += (load.x for load in statics.points if load.on == ("member", member.name))
    marks += (end for load in statics.spreads if load.member is member for end in (load.start, load.end))
    marks += (
        (load.start + load.end) * 0.5 for load in statics.spreads if load.member is member and load.at_middle
    )
    if known := next((mark for mark in marks if abs(mark.value - x) <= NOISE * length.value), None):
        return known
    if member.arc:
        return statics.work.shared(
            (statics, member, _peak), lambda: peak_in_arc(statics, member, x, marks), x
        )
    return statics.work.shared(
        (statics, member, _peak), lambda: linear(find() if find else _peak(statics, member, x, marks)), x
    )


def _peak(statics: Statics, member: Member, x: Real, marks: list[Length]) -> Quantity:
    pieces = ((name, statics.curves.piece_at(member, name, x, True)) for name in ("Vy", "Vz"))
    name, piece = next(((name, piece) for name, piece in pieces if piece and _vanishes(piece, x)), ("", None))
    formula = None
    if piece:
        start = max((mark for mark in marks if mark.value < x), key=lambda mark: mark.value)
        shear, origin = (
            nonzero(cut_at(statics, member, start.value, True).force(name)),
            written(statics.case, start),
        )
        if len(piece.coefficients) == 2:
            formula = origin - shear / _load(statics, member, name, x, piece.coefficients[1])
        else:
            roots = (origin + distance for distance in _roots(statics, member, name, start, shear))
            formula = next((option for option in roots if gives(option, x)), None)
    reason = because("cut.no_shear" if piece else "cut.peak", member=member.name, node=member.start)
    topic, unit = statics.topic_after(Chapter.CUTS), statics.work.units.span
    return statics.work.step(
        topic, "peak_position", unit, formula, value=x, qualifiers=(member.name,), reason=reason
    )


def _across(statics: Statics, member: Member, shear: str) -> Iterator[tuple[Spread, Term]]:
    """The distributed forces on a member, each with its share in the direction of a shear force."""
    cosines = geometry.cosines(statics.case, member, SUMS[shear][1])
    loads = (load for load in statics.spreads if load.member is member and load.kind in LINE_FORCES)
    return ((load, cosines[LINE_FORCES[load.kind]]) for load in loads)


def _roots(statics: Statics, member: Member, name: str, start: Length, shear: Term) -> Iterator[Term]:
    """Candidates for where one varying load has used a shear force up: V = q·s + (Δq/l)·s²/2."""
    for load, cosine in _across(statics, member, name):
        if load.is_uniform or not load.start.value <= start.value < load.end.value:
            continue
        q, length = (
            load.sign * load.intensity(start) * magnitude(cosine),
            written(statics.case, load.end - load.start),
        )
        growth, V = (
            (load.sign * load.at_end - load.sign * load.at_start) * magnitude(cosine),
            magnitude(shear),
        )
        yield (
            (root(q**2 + 2 * V * growth / length) - q) * length / growth
            if q.value
            else root(2 * V * length / growth)
        )


def _vanishes(piece: Piece, x: Real) -> bool:
    return bool(
        piece.coefficients and abs(piece.at(x)) <= 1e-7 * largest(map(piece.at, (piece.start, piece.end)))
    )


def _load(statics: Statics, member: Member, shear: str, x: Real, slope: Real) -> Term:
    """The slope of a shear force, as the author's load if one alone causes it."""
    loads = (
        sign * load.at_start * cosine
        for load, cosine in _across(statics, member, shear)
        if load.start.value < x < load.end.value
        for sign in (1, -1)
    )
    named = next((load for load in loads if gives(load, slope)), None)
    return named or literal(slope, statics.work.units.statics.unit(LINE_LOAD))


@remembered
def is_uniform(statics: Statics, member: Member) -> bool:
    """Whether every cut of a member has the same forces."""
    with suppress(Unexplained):
        diagrams = [statics.curves.pieces(member, name) for name in (*FORCES, "p")]
        return all(len(pieces) <= 1 and all(len(p.coefficients) <= 1 for p in pieces) for pieces in diagrams)
    return False


@remembered
def is_aligned(case: Case, member: Member) -> bool:
    """Whether a member's own axes are the global ones."""
    axes = case.inspect("axes", lambda scope: statics_of(scope).axes)
    own = axes[case.model.structure.member_index[member.name]]
    return not member.arc and all(close(case.real(own[axis][axis]), 1) for axis in (0, 1))


def _jumps(statics: Statics, member: Member, x: Real) -> bool:
    return any(
        abs(load.x.value - x) <= NOISE * x for load in statics.points if load.on == ("member", member.name)
    )
