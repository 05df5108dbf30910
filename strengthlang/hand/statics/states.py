"""The internal forces of a structure as formulas: under its loads, or released and under a unit load."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from strengthlang.algebra import (
    ONE,
    ZERO,
    Length,
    Meaning,
    Number,
    Quantity,
    Term,
    apply,
    close,
    linear,
    operands,
    placeholder,
    signed,
    total,
)
from strengthlang.algebra.elimination import eliminated
from strengthlang.algebra.terms import product
from strengthlang.dimensions import FORCE, MOMENT, PURE, Dimension
from strengthlang.hand.closed_forms import by_powers, shortened
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.free_bodies import Equation, FreeBodies, Unknown
from strengthlang.hand.statics.loads import Action, Spread
from strengthlang.hand.statics.sides import Loaded, Side, balance, exerted_by, sides_of
from strengthlang.hand.statics.waves import Wave, force_in_arc
from strengthlang.hand.steps import Unexplained, expanded
from strengthlang.language.structure import Member
from strengthlang.mechanics.arrays import NOISE

_ANYWHERE = 0.4142  # a share of a stretch at which nothing special happens
_WAVY = 9  # the degree that stands for the forces of an arc, for which no table of products will do


class Stretch(NamedTuple):
    """Of a member, between two distances from its start."""

    member: Member
    start: Length
    end: Length

    @property
    def middle(self) -> Length:
        return self.start + (self.end - self.start) * 0.5

    @property
    def anywhere(self) -> Length:
        return self.start + (self.end - self.start) * _ANYWHERE


class State(ABC):
    """`per` is the dimension of a unit load, and `index` tells the states of the force method apart."""

    def __init__(self, loaded: Loaded, per: Dimension = PURE, index: str = "") -> None:
        self.loaded, self.per, self.index = loaded, per, index
        self.case, self.work = loaded.case, loaded.case.work
        self.derived_by: Term | None = None
        self.is_of_a_given = False  # it is derived by a load that the structure really carries

    @abstractmethod
    def ordinate(self, member: Member, force: str, x: Length, after: bool) -> Term: ...

    @abstractmethod
    def degree(self, stretch: Stretch, force: str) -> int:
        """Of a force's diagram over a smooth stretch; −1 where there is none."""

    def meaning(self, name: str) -> Meaning:
        return Meaning(name, of_unit_load=self.per != PURE).indexed(self.index)

    def symbol(self, name: str) -> Term:
        """For Castigliano's theorem, a force under a unit load is the derivative by that load."""
        if self.derived_by is None:
            return placeholder(self.meaning(name))
        return apply("partial", placeholder(Meaning(name)), self.derived_by)

    def reaction(self, node: str, direction: int | None) -> Term:
        """With no direction, the force in a bar."""
        found = self.loaded.found.items()
        return next(
            (size for u, size in found if (u.name, u.direction) == (node, direction) and size.value), ZERO
        )

    def ordinates(self, stretch: Stretch, force: str, count: int) -> list[Term]:
        """One for a constant force; else at both ends, and with three in the middle too."""
        (member, start, end), degree = stretch, self.degree(stretch, force)
        if degree < 1:
            return [self.ordinate(member, force, start, True) if degree == 0 else ZERO] * count
        places = [(start, True), *[(stretch.middle, True)] * (count == 3), (end, False)]
        return [self.ordinate(member, force, *place) for place in places]

    def side(self, member: Member, x: Length, after: bool) -> Side:
        """That with less on it."""
        if not (sides := sides_of(self.loaded, member, x, after)):
            raise Unexplained
        return min(sides, key=lambda side: side.effort)

    def function(self, stretch: Stretch, force: str, x: Quantity, origin: str) -> Term:
        """A force over a smooth stretch, at the distance `x` from one end of the member."""
        member = stretch.member
        if member.name in self.loaded.bodies.bars:
            return self.ordinate(member, force, Length(), True)
        along = linear(x) if origin == member.start else geometry.length(self.case, member) - linear(x)
        sides = sides_of(self.loaded, member, along, True)
        side = next((side for side in sides if side.node == origin), None) or self.side(member, along, True)
        return expanded(balance(self.case, member, along, force, side), x)

    def wave(self, stretch: Stretch, force: str, origin: str) -> Wave:
        """What `function` is for a straight member, for an arc."""
        return self.work.shared(
            (self, stretch.member, force, origin),
            lambda: force_in_arc(self.loaded, *stretch, force, origin),
            stretch.anywhere.value,
        )

    def variable(self, stretch: Stretch, origin: str) -> Quantity:
        """The x of `function`. Its value is a place inside the stretch."""
        x, member = stretch.anywhere, stretch.member
        x = x if origin == member.start else geometry.length(self.case, member) - x
        return Quantity(x.value, self.work.units.span, Meaning("x"))


def stretches(member: Member, *states: State) -> list[Stretch]:
    """Those over which the forces of all these states are smooth."""
    length, marks = geometry.length(states[0].case, member), [Length()]
    inner = [load.x for state in states for load in state.loaded.points if load.on == ("member", member.name)]
    spreads = (load for state in states for load in state.loaded.spreads if load.member is member)
    inner += (end for load in spreads for end in (load.start, load.end))
    for mark in sorted(inner, key=lambda mark: mark.value):
        if min(mark.value - marks[-1].value, length.value - mark.value) > NOISE * length.value:
            marks.append(mark)
    return [Stretch(member, start, end) for start, end in pairwise([*marks, length])]


class _Solved:
    """A `Loaded` whose unknowns come from the equations of equilibrium, but for those that are `given`."""

    def __init__(
        self, released: "Released", points: list[Action], spreads: list[Spread], given: Mapping[Unknown, Term]
    ) -> None:
        self.case, self.bodies, self.points, self.spreads = (
            released.bodies.case,
            released.bodies,
            points,
            spreads,
        )
        known = {**dict.fromkeys(released.redundants, ZERO), **given}
        loads = [*points, *(action for load in spreads for action in load.resultants()), *exerted_by(known)]
        rows = (
            ({u: share for u, share in equation.shares.items() if u not in known}, equation.of(loads))
            for equation in released.equations
            if len(equation.body) == 1 or not equation.has_a_bar_end
        )
        solved = eliminated(rows, partial(shortened, self.case.work))
        self.found = {**dict.fromkeys(self.bodies.unknowns, ZERO), **known, **solved}
        self.exerted = exerted_by(self.found)


class ReleasedState(State):
    def ordinate(self, member: Member, force: str, x: Length, after: bool) -> Term:
        if member.name in (bars := self.loaded.bodies.bars):
            return self.reaction(member.name, None) if bars[member.name] == force else ZERO

        def find() -> Term:
            side = self.work.shared((self, member, after), lambda: self.side(member, x, after), x.value)
            return shortened(self.work, balance(self.case, member, x, force, side))

        return self.work.shared((self, member, force, after), find, x.value)

    def degree(self, stretch: Stretch, force: str) -> int:
        member, start, end = stretch
        if member.arc:
            return _WAVY if self.wave(stretch, force, self.side(member, start, True).node).terms else -1
        loads = (load for load in self.loaded.spreads if load.member is member)
        if any(load.start.value < stretch.middle.value < load.end.value for load in loads):
            x = self.variable(stretch, member.start)
            return len(by_powers(self.work, self.function(stretch, force, x, member.start), x)) - 1
        first, last = self.ordinate(member, force, start, True), self.ordinate(member, force, end, False)
        return 1 if not close(first.value, last.value) else 0 if first.value else -1


@dataclass(frozen=True, eq=False)
class Released:
    """The structure made determinate: without its `redundants`, and without stops that are not reached."""

    bodies: FreeBodies
    equations: Sequence[Equation]
    redundants: tuple[Unknown, ...] = ()

    def without(self, unknowns: Sequence[Unknown]) -> "Released":
        return replace(self, redundants=(*self.redundants, *unknowns))

    def under_loads(self, loaded: Loaded, given: Mapping[Unknown, Term], index: str = "0") -> State:
        return ReleasedState(_Solved(self, loaded.points, loaded.spreads, given), PURE, index)

    def under_unit(self, actions: list[Action], is_couple: bool) -> State:
        return ReleasedState(_Solved(self, actions, [], {}), MOMENT if is_couple else FORCE)

    def under_redundant(self, redundant: Unknown, index: str = "") -> State:
        per = MOMENT if redundant.is_moment else FORCE
        return ReleasedState(_Solved(self, [], [], {redundant: ONE}), per, index)


def polynomial(coefficients: Sequence[Term], x: Term) -> Term:
    return total(
        times(coefficient, x**power if power else ONE) for power, coefficient in enumerate(coefficients)
    )


def times(term: Term, factor: Term, divisor: int = 1) -> Term:
    """With the factor above the term's fraction bar: qx²/2."""
    sign, rest = signed(term)
    above, *below = operands(rest, "/")
    return sign * (above * factor / product((Number(divisor), *below)))
