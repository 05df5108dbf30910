"""Forces and couples along the global axes, and their sums on a free body."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from strengthlang.algebra import (
    ZERO,
    Length,
    Operation,
    Position,
    Real,
    Term,
    magnitude,
    meaning,
    parts,
    resultant,
    shortest,
    signature,
    signed,
)
from strengthlang.dimensions import PURE
from strengthlang.hand.case import Case
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.arcs import circle_of
from strengthlang.hand.statics.geometry import written
from strengthlang.hand.steps import AXES, Step, Topic, Unexplained, because
from strengthlang.language import syntax as s
from strengthlang.language.structure import POINT_LOADS, LineLoad, Member, PointLoad
from strengthlang.mechanics.arrays import NOISE

Part = tuple[str, str]
"""("node", name) or ("member", name). A free body is a set of parts."""
# The global axis that each distributed force acts along.
LINE_FORCES = {"qx": 0, "qy": 1, "qz": 2}
_INTENSITIES = {**dict.fromkeys(LINE_FORCES, "line_load"), "mx": "line_torque", "p": "p"}


@dataclass(frozen=True, eq=False)
class Action:
    """Directions 0 to 2 are forces, and 3 to 5 couples."""

    on: Part
    at: Position
    direction: int
    size: Term
    x: Length = Length()  # along its member

    def times(self, factor: Term) -> "Action":
        return replace(self, size=factor * self.size)

    def _lever(self, direction: int) -> tuple[int, int] | None:
        """For a force's moment about an axis: the coordinate that is its arm, and the sign that it takes."""
        axis = direction - 3
        if axis < 0 or self.direction > 2 or axis == self.direction:
            return None
        return 3 - axis - self.direction, 1 if (self.direction - axis) % 3 == 2 else -1

    def weight(self, direction: int, about: Position) -> Real:
        """What one unit of it adds to a sum of forces or of moments."""
        if lever := self._lever(direction):
            here, there = self.at[lever[0]].value, about[lever[0]].value
            return 0.0 if abs(here - there) <= NOISE * abs(here) else lever[1] * (here - there)
        return float(direction == self.direction)

    def share(self, case: Case, direction: int, about: Position) -> Term:
        """The same for the whole of it, as a formula."""
        if not self.weight(direction, about):
            return ZERO
        if lever := self._lever(direction):
            return lever[1] * self.size * written(case, self.at[lever[0]] - about[lever[0]])
        return self.size


@dataclass(frozen=True, eq=False)
class Spread:
    """One component of a load along a member."""

    case: Case
    member: Member
    kind: str
    start: Length
    end: Length
    at_start: Term
    at_end: Term
    at_middle: Term | None = None  # of a parabola
    is_projected: bool = False  # on an arc; on a straight member the intensities allow for it

    @property
    def is_uniform(self) -> bool:
        return self.at_start is self.at_end and self.at_middle is None

    @property
    def sign(self) -> int:
        return -1 if self.at_start.value + self.at_end.value + 4 * (self.at_middle or ZERO).value < 0 else 1

    def intensity(self, x: Length, topic: Topic | None = None) -> Term:
        if self.is_uniform or not (x - self.start).value:
            return self.at_start
        if not (x - self.end).value:
            return self.at_end
        first, last, work = self.sign * self.at_start, self.sign * self.at_end, self.case.work
        along, whole = written(self.case, x - self.start), written(self.case, self.end - self.start)
        formula, what = first + (last - first) * along / whole, meaning(_INTENSITIES[self.kind], AXES[0])
        if self.at_middle is not None:
            if not (x * 2 - self.start - self.end).value:
                return self.at_middle
            bow = shortest(4 * self.sign * self.at_middle - 2 * first - 2 * last)
            formula += bow * along * (whole - along) / whole**2
        return self.sign * work.step(topic, what, work.units.of_term(formula), formula)

    def resultants(
        self, start: Length | None = None, end: Length | None = None, topic: Topic | None = None
    ) -> Iterator[Action]:
        """Of the part between two cuts: a rectangle's, those of two triangles, or Simpson's three."""
        start = start if start and start.value >= self.start.value else self.start
        end = end if end and end.value <= self.end.value else self.end
        if (width := end - start).value <= 0:
            return
        if self.is_projected:
            yield from self._over_shadow(start, end)
            return
        first, last = (self.intensity(x, topic) for x in (start, end))
        length, is_whole = written(self.case, width), not (width - (self.end - self.start)).value
        triangles = [(first * length / 2, 1 / 3), (last * length / 2, 2 / 3)]
        shapes = [(first * length, 1 / 2)] if first is last else triangles
        if self.at_middle is not None:
            middle = self.intensity(start + width * 0.5, topic)
            shapes = [(first * length / 6, 0), (2 * middle * length / 3, 1 / 2), (last * length / 6, 1)]
        if self.member.arc and not (self.is_uniform and self.kind in LINE_FORCES):
            raise Unexplained
        for size, share in shapes:
            if size.value:
                at = (
                    circle_of(self.case, self.member).centroid(start, end)
                    if self.member.arc
                    else geometry.point_on(self.case, self.member, start + width * share)
                )
                yield from self._actions(at, self._named(size) if is_whole else size)

    def _over_shadow(self, start: Length, end: Length) -> Iterator[Action]:
        circle, axis = circle_of(self.case, self.member), LINE_FORCES[self.kind]
        facing = [circle.axis(1, start + (end - start) * (step / 4))[axis].value for step in range(5)]
        if not self.is_uniform or min(facing) * max(facing) < 0:
            raise Unexplained
        first, last = (geometry.point_on(self.case, self.member, x) for x in (start, end))
        across = 3 - axis - circle.plane[2]
        size = self.at_start * magnitude(written(self.case, last[across] - first[across]))
        yield from self._actions(tuple((a + b) * 0.5 for a, b in zip(first, last, strict=True)), size)

    def _named(self, size: Term) -> Term:
        """A resultant that is more than q·l gets a symbol, to keep the equations short."""
        work, (sign, rest) = self.case.work, signed(size)
        if self.kind not in LINE_FORCES or len(parts(rest)) <= 3:
            return size

        def step() -> Term:
            steps = (entry for entry in work.entries if isinstance(entry, Step))
            number = 1 + sum(step.meaning is not None and step.meaning.name == "resultant" for step in steps)
            sloping = (load for load in spreads_of(self.case, LINE_FORCES) if not load.is_uniform)
            has_trapezoid = any(load.at_start.value and load.at_end.value for load in sloping)
            reason = because("statics.trapezoid" if has_trapezoid else "statics.resultants")
            if self.at_middle is not None:
                reason = because("statics.parabola")
            return work.step(None, meaning("resultant", str(number)), work.units.force, rest, reason=reason)

        return sign * work.shared((Spread, signature(rest)), step)

    def _actions(self, at: Position, size: Term) -> list[Action]:
        on = "member", self.member.name
        if self.kind in LINE_FORCES:
            return [Action(on, at, LINE_FORCES[self.kind], size)]
        cosines = enumerate(geometry.cosines(self.case, self.member, 0))
        return [Action(on, at, 3 + axis, size * cosine) for axis, cosine in cosines if cosine.value]


def spreads_of(case: Case, kinds: Iterable[str], member: Member | None = None) -> Iterator[Spread]:
    """The distributed loads of some kinds: on one member, or on all."""
    layout = case.model.structure
    lines = (line for line in layout.loads if isinstance(line, LineLoad))
    for line in (line for line in lines if member is None or line.member == member.name):
        for kind in (kind for kind in kinds if kind in line.components):
            loaded, (first, last) = layout.members[line.member], line.components[kind]
            start = geometry.distance(case, line.start) if line.start else Length()
            end = geometry.distance(case, line.end) if line.end else geometry.length(case, loaded)
            middle = case.term(line.middles[kind]) if kind in line.middles else None
            spread = Spread(case, loaded, kind, start, end, case.term(first), case.term(last), middle)
            yield _projected(spread) if line.is_projected and kind in LINE_FORCES else spread


def _projected(load: Spread) -> Spread:
    case, member, axis = load.case, load.member, LINE_FORCES[load.kind]
    if member.arc:
        return replace(load, is_projected=axis != circle_of(case, member).plane[2])
    share = resultant(cosine for k, cosine in enumerate(geometry.cosines(case, member, 0)) if k != axis)
    first = load.at_start * share
    last = first if load.at_end is load.at_start else load.at_end * share
    return replace(load, at_start=first, at_end=last, at_middle=load.at_middle and load.at_middle * share)


def point_loads(case: Case) -> Iterator[Action]:
    for line in (line for line in case.model.structure.loads if isinstance(line, PointLoad)):
        if isinstance(place := line.place, s.CutPlace):
            x, member = geometry.distance(case, place.x), case.model.structure.members[place.member]
            on, at = ("member", place.member), geometry.point_on(case, member, x)
        else:
            assert isinstance(place, s.NodePlace)
            x, on, at = Length(), ("node", place.node), geometry.node_at(case, place.node)
        for name, expression in line.components.items():
            if (size := case.term(expression)).value:
                direction = POINT_LOADS.index(name)
                yield Action(on, at, direction, _compact(case, direction, on[1], size), x)


def _compact(case: Case, direction: int, place: str, size: Term) -> Term:
    """A load such as P/n or q·c is worked out once, before the equations."""
    work, (sign, rest) = case.work, signed(size)
    is_compound = any(isinstance(part, Operation) and part.name in ("+", "/", "^") for part in parts(rest))
    if not is_compound and sum(part.unit.dimension != PURE for part in rest.quantities) < 2:
        return size
    name, unit = ("force", work.units.force) if direction < 3 else ("couple", work.units.moment)
    return sign * work.shared(
        (_compact, signature(rest)),
        lambda: work.step(None, meaning(name, "0"), unit, rest, qualifiers=(place, AXES[direction % 3])),
    )
