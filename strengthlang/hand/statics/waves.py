"""The internal forces of an arc as sums of sines and cosines of the angle, and their integrals."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from strengthlang.algebra import ONE, ZERO, Length, Term, apply, total
from strengthlang.hand.closed_forms import shortened
from strengthlang.hand.statics.arcs import Angle, Circle, circle_of, cosine, in_radians, sine
from strengthlang.hand.statics.free_bodies import SUMS
from strengthlang.hand.statics.loads import LINE_FORCES
from strengthlang.hand.statics.sides import Loaded, sides_of
from strengthlang.hand.steps import Unexplained
from strengthlang.language.structure import Member


class Harmonic(NamedTuple):
    """φ^power times the cosine or the sine of frequency·φ."""

    power: int = 0
    frequency: int = 0
    is_sine: bool = False

    def of(self, angle: Term) -> Term:
        wave = apply("sin" if self.is_sine else "cos", self.frequency * angle) if self.frequency else ONE
        return angle**self.power * wave if self.power else wave

    def at(self, angle: Angle) -> Term:
        wave = (sine if self.is_sine else cosine)(angle * self.frequency)
        return in_radians(angle) ** self.power * wave if self.power else wave


STEADY, COSINE, SINE = Harmonic(), Harmonic(0, 1), Harmonic(0, 1, True)


@dataclass(frozen=True)
class Wave:
    """A sum of harmonics, each with its coefficient."""

    terms: Mapping[Harmonic, Term] = field(default_factory=dict)

    def __add__(self, other: "Wave") -> "Wave":
        return _collected((*self.terms.items(), *other.terms.items()))

    def __mul__(self, other: "Wave | Term") -> "Wave":
        if isinstance(other, Term):
            return _collected((harmonic, size * other) for harmonic, size in self.terms.items())
        return _collected(
            (harmonic, share * a * b)
            for first, a in self.terms.items()
            for second, b in other.terms.items()
            for harmonic, share in _product(first, second)
        )

    def at(self, angle: Angle) -> Term:
        return total(size * harmonic.at(angle) for harmonic, size in self.terms.items())

    def antiderivative(self) -> "Wave":
        return _collected(part for term in self.terms.items() for part in _by_parts(*term))

    def since(self, angle: Angle) -> "Wave":
        """Its integral from an angle on."""
        whole = self.antiderivative()
        return whole + Wave({STEADY: -whole.at(angle)})


def _collected(terms: Iterable[tuple[Harmonic, Term]]) -> Wave:
    found: dict[Harmonic, Term] = {}
    for harmonic, size in terms:
        found[harmonic] = found.get(harmonic, ZERO) + size
    return Wave({harmonic: size for harmonic, size in found.items() if size.quantities or size.value})


def _product(first: Harmonic, second: Harmonic) -> Iterator[tuple[Harmonic, Term]]:
    power, is_sine = first.power + second.power, first.is_sine != second.is_sine
    if not (first.frequency and second.frequency):
        yield Harmonic(power, first.frequency + second.frequency, is_sine), ONE
        return
    yield (
        Harmonic(power, first.frequency + second.frequency, is_sine),
        (-ONE if first.is_sine and second.is_sine else ONE) / 2,
    )
    gap = (first.frequency - second.frequency) * (1 if first.is_sine else -1)
    if gap or not is_sine:
        yield Harmonic(power, abs(gap), is_sine), (-ONE if is_sine and gap < 0 else ONE) / 2


def _by_parts(harmonic: Harmonic, size: Term) -> Iterator[tuple[Harmonic, Term]]:
    power, frequency, is_sine = harmonic
    if not frequency:
        yield Harmonic(power + 1), size / (power + 1)
        return
    size = (-size if is_sine else size) / frequency
    yield Harmonic(power, frequency, not is_sine), size
    if power:
        yield from _by_parts(Harmonic(power - 1, frequency, not is_sine), -power * size)


def limits(circle: Circle, start: Length, end: Length, from_start: bool) -> tuple[Angle, Angle]:
    """Those of a stretch, as angles from one end of the arc."""
    first, last = circle.angle(start), circle.angle(end)
    return (first, last) if from_start else (circle.whole - last, circle.whole - first)


def force_in_arc(loaded: Loaded, member: Member, start: Length, end: Length, name: str, origin: str) -> Wave:
    """Over a smooth stretch, by the angle from the node `origin`, and from the forces on that side."""
    case, circle, from_start = loaded.case, circle_of(loaded.case, member), origin == member.start
    sides = sides_of(loaded, member, start if from_start else end, from_start)
    if (side := next((side for side in sides if side.node == origin), None)) is None:
        raise Unexplained
    polar, way = circle.start + circle.whole * (circle.sense * (not from_start)), -side.sense * circle.sense
    cos = Wave({COSINE: cosine(polar), SINE: -way * sine(polar)})
    sin = Wave({COSINE: sine(polar), SINE: way * cosine(polar)})
    # Forces, then moments about the centre, along the circle's three axes.
    sums = [
        Wave({STEADY: total(action.share(case, first + k, circle.centre) for action in side.actions)})
        for first in (0, 3)
        for k in circle.plane
    ]
    begin, R, outward = limits(circle, start, end, from_start)[0], circle.radius, (cos, sin, Wave())
    for load in loaded.spreads:
        if load.member is member and load.start.value < (start.value + end.value) / 2 < load.end.value:
            k = circle.plane.index(LINE_FORCES[load.kind])
            per_angle = Wave({STEADY: load.at_start * R})
            if load.is_projected:
                facing = circle.axis(1, (start + end) * 0.5)[LINE_FORCES[load.kind]].value
                per_angle *= outward[k] * (ONE if facing > 0 else -ONE)
            sums[k] += per_angle.since(begin)
            for about, lever, sign in (((k + 1) % 3, (k + 2) % 3, 1), ((k + 2) % 3, (k + 1) % 3, -1)):
                sums[3 + about] += (outward[lever] * per_angle).since(begin) * (sign * R)

    def along(first: int, axis: int) -> Wave:
        a, b, c = sums[first : first + 3]
        if axis == 1:
            return a * cos + b * sin
        return (c if axis else a * sin + b * cos * -ONE) * (-circle.sense * ONE)

    first, axis, sign = SUMS[name]
    found = along(first, axis)
    if first and axis != 1:
        found += along(0, 2 - axis) * (R if axis else -R)
    tidy = (
        (harmonic, shortened(case.work, sign * side.sense * size)) for harmonic, size in found.terms.items()
    )
    return _collected(tidy)
