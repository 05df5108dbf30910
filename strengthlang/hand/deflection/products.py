"""The integral of the product of two diagrams: from their ordinates, or from their equations."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from strengthlang.algebra import (
    ZERO,
    Length,
    Meaning,
    Number,
    Quantity,
    Term,
    apply,
    is_number,
    one_fraction,
    operands,
    shortest,
    signed,
    simplified,
    total,
)
from strengthlang.algebra.terms import product
from strengthlang.hand.case import Case
from strengthlang.hand.closed_forms import by_powers
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.arcs import circle_of, in_radians
from strengthlang.hand.statics.geometry import written
from strengthlang.hand.statics.states import State, Stretch, polynomial, times
from strengthlang.hand.statics.waves import STEADY, Harmonic, Wave, limits
from strengthlang.hand.steps import Reasons, because
from strengthlang.hand.units import RADIAN


class Segment(NamedTuple):
    """A stretch over which one force acts, and is smooth, in both of two states."""

    stretch: Stretch
    force: str
    states: tuple[State, State]
    degrees: tuple[int, int]

    @property
    def is_steady(self) -> bool:
        """Whether it is a bar or a shaft under constant forces, which needs no integral."""
        return self.force in ("N", "T") and not any(self.degrees)

    @property
    def has_rule(self) -> bool:
        """Whether a few ordinates give its integral."""
        return sum(self.degrees) <= 3


class Functions(NamedTuple):
    """The forces of a segment as polynomials in `x`, which is measured from the node `origin`."""

    origin: str
    x: Quantity
    limits: tuple[Term, Term]
    coefficients: list[list[Term]]
    harmonics: tuple[Harmonic, ...] = ()  # in an arc they stand for the powers, and `x` is an angle

    def formula(self, coefficients: Sequence[Term]) -> Term:
        if not self.harmonics:
            return polynomial(coefficients, self.x)
        return total(
            times(size, harmonic.of(self.x))
            for size, harmonic in zip(coefficients, self.harmonics, strict=True)
        )


def multiplied(segment: Segment, divisor: Term) -> Term:
    """By the table of products for straight lines, and by Simpson's rule where one diagram is curved."""
    (stretch, force, states, degrees), count = segment, 3 if max(segment.degrees) > 1 else 2
    length = written(states[0].case, stretch.end - stretch.start)
    own, other = (state.ordinates(stretch, force, count) for state in states)
    pairs = [a**2 if a is b else a * b for a, b in zip(own, other, strict=True)]
    (a, b), (c, d) = (own[0], own[-1]), (other[0], other[-1])
    if not any(degrees):
        return one_fraction(pairs[0] * length / divisor)
    if count == 3:
        weight, terms = 6, pairs[0] + 4 * pairs[1] + pairs[2]
    elif not all(degrees):
        weight, terms = 2, shortest(a + b) * c if degrees[0] else a * shortest(c + d)
    elif all(is_number(end, 0) for end in (a * d, b * c)):
        weight, terms = 3, total(pairs)
    elif is_number(c * d, 0):
        weight, terms = 6, shortest(2 * a + b) * c + shortest(a + 2 * b) * d
    else:
        weight, terms = 6, a * shortest(2 * c + d) + b * shortest(c + 2 * d)
    sign, rest = signed(terms)
    number, *others = operands(rest, "*")
    if (
        isinstance(number, Number)
        and (common := math.gcd(weight, int(number.value)))
        and number.value % 1 == 0
    ):
        return sign * (number.value / common * length / (weight // common * divisor)) * product(others)
    return length / (weight * divisor) * terms


def rules_for(found: list[Segment]) -> Reasons:
    """The rules that `multiplied` takes for these segments."""
    degrees = {max(segment.degrees) for segment in found}
    used = {"straight": 1 in degrees, "simpson": bool(degrees - {0, 1}), "ordinates": bool(degrees - {0})}
    return tuple(because(f"work.{rule}") for rule, is_used in used.items() if is_used)


def functions_of(stretch: Stretch, force: str, states: tuple[State, ...]) -> Functions:
    """From the end of the member that has less on its side in the first state."""
    first, member = states[0], stretch.member
    if member.arc:
        return _in_arc(stretch, force, states)
    is_bar = member.name in first.loaded.bodies.bars
    origin = member.start if is_bar else first.side(member, stretch.anywhere, True).node
    x, whole = first.variable(stretch, origin), geometry.length(first.case, member)
    ends: tuple[Length, Length] = (
        stretch[1:] if origin == member.start else (whole - stretch.end, whole - stretch.start)
    )
    found = [by_powers(first.work, state.function(stretch, force, x, origin), x) for state in states]
    return Functions(origin, x, (written(first.case, ends[0]), written(first.case, ends[1])), found)


def integrated(segment: Segment, divisor: Term) -> tuple[Term, Term]:
    """The integral worked out, and as it is set up."""
    functions = functions_of(segment.stretch, segment.force, segment.states)
    origin, x, (start, end), (own, other), _ = functions
    terms = (
        a * b * (end ** (i + j + 1) - start ** (i + j + 1)) / (i + j + 1)
        for i, a in enumerate(own)
        for j, b in enumerate(other)
    )
    first, second = functions.formula(own), functions.formula(other)
    is_square = segment.states[0] is segment.states[1]
    integral = apply(
        "integral", apply("^", first, Number(2)) if is_square else apply("*", first, second), x, start, end
    )
    if segment.stretch.member.arc:
        case, (a, b) = segment.states[0].case, (state.wave(*segment[:2], origin) for state in segment.states)
        R = circle_of(case, segment.stretch.member).radius
        return simplified(
            R * over_arc(case, segment.stretch, a * b, origin) / divisor
        ), R / divisor * integral
    return simplified(total(terms) / divisor), 1 / divisor * integral


def over_arc(case: Case, stretch: Stretch, wave: Wave, origin: str) -> Term:
    """∫ wave dφ"""
    start, end = limits(circle_of(case, stretch.member), *stretch[1:], origin == stretch.member.start)
    return wave.since(start).at(end)


def _in_arc(stretch: Stretch, force: str, states: tuple[State, ...]) -> Functions:
    member, circle = stretch.member, circle_of(states[0].case, stretch.member)
    origin = states[0].side(member, stretch.start, True).node
    start, end = limits(circle, *stretch[1:], origin == member.start)
    waves = [state.wave(stretch, force, origin).terms for state in states]
    harmonics = tuple(sorted({STEADY}.union(*waves)))
    found = [[wave.get(harmonic, ZERO) for harmonic in harmonics] for wave in waves]
    angle = Quantity(start.value + (end - start).value * 0.4142, RADIAN, Meaning("sweep"))
    return Functions(origin, angle, (in_radians(start), in_radians(end)), found, harmonics)
