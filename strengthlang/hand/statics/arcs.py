"""The circle of an arc as formulas: its centre, its radius, and the angles of its points.

An angle is kept as a `Length` is, as a sum of the author's angles and a constant, so that quarter turns
drop out of sines and cosines.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from strengthlang.algebra import (
    ONE,
    PI,
    ZERO,
    Length,
    Operation,
    Position,
    Quantity,
    Real,
    Term,
    apply,
    fixed,
    gives,
    is_named,
    linear,
    literal,
    magnitude,
    meaning,
    parts,
    resultant,
    root,
    shortest,
    simplified,
    total,
)
from strengthlang.algebra.terms import ANGLE_FUNCTIONS
from strengthlang.hand.case import Case
from strengthlang.hand.steps import AXES, Chapter, Unexplained, because
from strengthlang.hand.units import DEGREE
from strengthlang.hand.worksheet import remembered
from strengthlang.interpreter import frames
from strengthlang.language import syntax as s
from strengthlang.language.structure import Member
from strengthlang.mechanics.arrays import NOISE
from strengthlang.units import Unit

Angle = Length
QUARTER = Angle(math.pi / 2, math.pi / 2)


def position_of(case: Case, coordinates: Iterable[s.Expression]) -> Position:
    return (*(linear(case.term(x)) for x in coordinates), Length(), Length())[:3]


def angle_of(term: Term) -> Angle:
    """One that is written as a number is a constant."""
    is_constant = not any(map(is_named, term.quantities)) and isinstance(term.value, float)
    return Angle(term.value, term.value) if is_constant else linear(term)


def in_radians(angle: Angle) -> Term:
    ratio = Fraction(angle.constant / math.pi).limit_denominator(36)
    if not math.isclose(ratio * math.pi, angle.constant):
        return angle.term(DEGREE)
    return ratio.numerator * PI / ratio.denominator + _without_constant(angle).term(DEGREE)


def cosine(angle: Angle) -> Term:
    quarters = round(angle.constant / QUARTER.value)
    if abs(angle.constant - quarters * QUARTER.value) < NOISE:
        rest = _without_constant(angle)
    else:
        quarters = math.floor(angle.constant / QUARTER.value)
        rest = angle - QUARTER * quarters
    if not any(factor for factor, _ in rest.multiples.values()) and not rest.constant:
        return (ONE, ZERO, -ONE, ZERO)[quarters % 4]
    if rest.value < 0:
        rest, quarters = rest * -1, -quarters
    term = apply("sin" if quarters % 2 else "cos", rest.term(DEGREE))
    return ZERO if abs(term.value) < NOISE else -term if quarters % 4 in (1, 2) else term


def sine(angle: Angle) -> Term:
    return cosine(angle - QUARTER)


def _without_constant(angle: Angle) -> Angle:
    return Angle(sum(factor * term.value for factor, term in angle.multiples.values()), 0.0, angle.multiples)


@dataclass(frozen=True, eq=False)
class Circle:
    """It lies in the plane of two global axes. Its polar angles run from the first toward the second."""

    centre: Position
    radius: Term
    plane: tuple[int, int, int]  # the third axis is their cross product
    start: Angle  # the polar angle of its first node
    sense: int  # 1 where that grows along it
    whole: Angle
    unit: Unit

    def distance(self, angle: Angle) -> Length:
        """Along it. The angles are kept in the keys, for `angle`."""
        turns = [*angle.multiples.values(), *[(angle.constant / math.pi, PI)] * bool(angle.constant)]
        multiples: dict[object, tuple[float, Term]] = {
            (Circle, term): (factor, self.radius * term) for factor, term in turns
        }
        return Length(angle.value * self.radius.value, 0.0, multiples)

    def angle(self, x: Length) -> Angle:
        found = linear(literal(x.constant, self.unit) / self.radius)
        for key, (factor, term) in x.multiples.items():
            is_swept = isinstance(key, tuple) and key[0] is Circle
            found += linear(key[1] if is_swept else simplified(term / self.radius)) * factor  # type: ignore[index]
        return found

    def polar(self, x: Length) -> Angle:
        return self.start + self.angle(x) * self.sense

    def axis(self, axis: int, x: Length) -> tuple[Term, ...]:
        """A local one in global components."""
        cos, sin = cosine(self.polar(x)), sine(self.polar(x))
        local = (-self.sense * sin, self.sense * cos, ZERO), (cos, sin, ZERO), (ZERO, ZERO, -self.sense * ONE)
        return tuple(local[axis][self.plane.index(k)] for k in range(3))

    def point(self, x: Length) -> Position:
        return self._beside_centre(self.axis(1, x))

    def centroid(self, start: Length, end: Length) -> Position:
        """That of a stretch."""
        turn = in_radians(self.angle(end - start))
        return self._beside_centre(
            [shortest((a - b) / turn) for a, b in zip(self.axis(0, start), self.axis(0, end), strict=True)]
        )

    def _beside_centre(self, shares: Sequence[Term]) -> Position:
        ways = (linear(self.radius * share) if share.value else Length() for share in shares)
        return tuple(at + way for at, way in zip(self.centre, ways, strict=True))


@remembered
def circle_of(case: Case, member: Member) -> Circle:
    assert member.arc is not None
    solved = case.inspect(("circle", member.name), lambda scope: frames.circle_of(scope, member))
    nodes, unit, R = case.model.structure.nodes, case.work.units.span, case.real(solved.radius)
    start, end = (position_of(case, nodes[node].coordinates) for node in (member.start, member.end))
    point = position_of(case, member.arc.point)
    level = [k for k in range(3) if not ((end[k] - start[k]).value or (point[k] - start[k]).value)]
    if not level:
        raise Unexplained
    i, j = (level[0] + 1) % 3, (level[0] + 2) % 3
    centre, radius = point, None
    if not member.arc.is_centre:
        centre, radius = _centre(
            case, member, (start, end, point), (i, j), list(map(case.real, solved.centre)), R
        )
    legs = [[(at[k] - centre[k]).term(unit) for k in (i, j)] for at in (start, end)]
    stated = [*(magnitude(leg) for pair in legs for leg in pair), *resultant(legs[0]).quantities]
    radius = radius or next((term for term in stated if gives(term, R)), None)
    radius = radius or _step(case, member, "radius", resultant(legs[0]), R)
    rise, whole = [case.real(solved.rise[k]) for k in (i, j)], case.real(solved.angle)
    sense = 1 if rise[0] * (end[j] - start[j]).value > rise[1] * (end[i] - start[i]).value else -1
    first, last = (_polar(case, member, *pair) for pair in legs)
    spanned = (last - first) * sense
    spanned += QUARTER * (4 * int(fixed(np.rint((whole - spanned.value) / math.tau))))
    if abs(spanned.value - whole) > 1e-7 * whole:
        raise Unexplained
    return Circle(centre, radius, (i, j, level[0]), first, sense, spanned, unit)


def _step(case: Case, member: Member, what: str, formula: Term, value: Real, *indices: str) -> Quantity:
    work, unit = case.work, DEGREE if what == "slope" else case.work.units.span
    topic, reason = work.topic(Chapter.PRELIMINARY), because(f"arc.{what}", member=member.name)
    return work.step(
        topic, meaning(what, *indices), unit, formula, value=value, qualifiers=(member.name,), reason=reason
    )


def _polar(case: Case, member: Member, first: Term, second: Term) -> Angle:
    """In the author's own angle, or else a round one, or else by its tangent."""
    value = np.arctan2(second.value, first.value)
    calls = (part for part in parts(first + second) if isinstance(part, Operation))
    stated = [angle_of(call.operands[0]) for call in calls if call.name in ANGLE_FUNCTIONS]

    def fitting(angles: Iterable[Angle]) -> Angle | None:
        for angle in (angle * way for angle in angles for way in (1, -1)):
            quarters = (value - angle.value) / QUARTER.value
            if abs(quarters - np.rint(quarters)) < NOISE:
                return angle + QUARTER * fixed(np.rint(quarters))
        return None

    if found := fitting((*stated, *(QUARTER * (sixths / 6) for sixths in range(4)))):
        return found
    slope = apply("atan", magnitude(second) / magnitude(first))
    found = fitting([linear(_step(case, member, "slope", slope, slope.value))])
    assert found is not None
    return found


def _centre(
    case: Case,
    member: Member,
    points: Sequence[Position],
    plane: tuple[int, int],
    values: list[Real],
    R: Real,
) -> tuple[Position, Term | None]:
    """That of the circle through three points, and its radius where that has to be found first."""
    (start, end, via), unit = points, case.work.units.span
    middle = tuple((a + b) * 0.5 for a, b in zip(start, end, strict=True))

    def among(k: int, *others: Length) -> Length | None:
        options = middle[k], start[k], end[k], via[k], *others
        return next((option for option in options if abs(option.value - values[k]) <= NOISE * R), None)

    if len(found := [at for k in range(3) if (at := among(k))]) == 3:
        return tuple(found), None
    (u, v), (p, q) = ([(b[k] - a[k]).term(unit) for k in plane] for a, b in ((start, end), (middle, via)))
    # The centre lies this many chords to the left of the chord's middle.
    chords = (p**2 + q**2 - (u**2 + v**2) / 4) / (2 * (u * q - v * p))
    formula = root((u**2 + v**2) * (ONE / 4 + chords**2))
    if gives(u * p + v * q, 0.0):
        rise = resultant((p, q))
        formula = rise / 2 + total((u**2, v**2)) / (8 * rise)
    radius, centre = _step(case, member, "radius", formula, R), list(middle)
    for k, shift in zip(plane, (-v * chords, u * chords), strict=True):
        centre[k] = among(k, via[k] + linear(radius), via[k] - linear(radius)) or linear(
            _step(case, member, "centre", middle[k].term(unit) + shift, values[k], AXES[k])
        )
    return tuple(centre), radius
