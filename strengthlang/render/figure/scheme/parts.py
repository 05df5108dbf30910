"""A structure as it is to be drawn: places, directions and labels, but no magnitudes.

The records are hashable, so variants that look alike share one drawing.
Directions 0..5 are ux, uy, uz, rx, ry, rz.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

from strengthlang.notation import PLAIN, Notation
from strengthlang.render.figure.canvas.labels import Label
from strengthlang.render.figure.canvas.space import (
    Bend,
    Vector,
    axis_of,
    between,
    cross,
    local_axes,
    minus,
    unit,
)
from strengthlang.render.figure.subject.forms import Form
from strengthlang.render.figure.subject.profiles import Profile
from strengthlang.render.figure.subject.stations import Span

View: TypeAlias = Literal["side", "top", "axonometric"]


class Point(NamedTuple):
    """With its coordinates as they are written."""

    at: Vector
    forms: Sequence[Form]


@dataclass(frozen=True)
class Joint:
    name: Label
    at: Vector
    hinged: bool = False


@dataclass(frozen=True)
class Bar:
    start: int
    end: int
    kind: Literal["member", "truss", "rigid"] = "member"
    hinged_start: bool = False
    hinged_end: bool = False
    depth: float = 1.0  # as a share of the deepest section's
    profile: Profile | None = None
    roll: float = 0.0
    material: int = 0
    note: Label = ()
    nested: Literal["", "core", "sleeve"] = ""  # one of several bars between the same two joints
    bend: Bend | None = None


@dataclass(frozen=True)
class Fitting:
    """How one direction of a support yields. `sign` is the way it settles, or the side of its stop."""

    kind: Literal["spring", "gap", "settlement"]
    direction: int
    text: Label
    sign: int = 1


@dataclass(frozen=True)
class Support:
    joint: int
    held: frozenset[int]
    bearing: bool = False
    fittings: tuple[Fitting, ...] = ()
    track: tuple[float, Label] | None = None  # the angle of a roller's, where it slopes


@dataclass(frozen=True)
class Angle:
    """The angle at a point from a reference direction to that of a member or a force."""

    at: Vector
    reference: Vector
    direction: Vector
    text: Label


@dataclass(frozen=True)
class Action:
    """A force along `direction`, or a couple about it."""

    at: Vector
    direction: Vector
    text: Label
    couple: bool = False
    reaction: bool = False
    angle: Angle | None = None
    onto: Vector | None = None  # at a hinge: the way into the member that a couple acts on


@dataclass(frozen=True)
class Spread:
    """A load over a stretch. `heights` are its ends' shares of the largest such load, along `direction`."""

    start: Vector
    end: Vector
    direction: Vector
    heights: tuple[float, float]
    texts: tuple[Label, Label]
    couple: bool = False
    middle: tuple[float, Label] | None = None  # of a parabola
    bend: Bend | None = None  # on an arc, where a couple's `direction` is that at its start


@dataclass(frozen=True)
class Condition:
    """A load that has no direction."""

    kind: Literal["heat", "misfit", "pressure"]
    start: Vector
    end: Vector
    text: Label
    bend: Bend | None = None


@dataclass(frozen=True)
class Chain:
    """Dimensions in one direction: beside their member, or `outside` the whole drawing."""

    direction: Vector
    spans: tuple[Span, ...]
    outside: bool = False


@dataclass(frozen=True)
class Leg:
    """One step along an axis between the ends of a skew member, with its length if new."""

    start: Vector
    end: Vector
    text: Label


@dataclass(frozen=True)
class Mark:
    """A cut inside a member that the problem speaks of."""

    at: Vector
    text: Label


@dataclass(frozen=True)
class Gear:
    joint: int
    rim: Vector  # where it touches its mate
    text: Label


@dataclass(frozen=True)
class Scheme:
    view: View
    joints: tuple[Joint, ...]
    bars: tuple[Bar, ...]
    supports: tuple[Support, ...] = ()
    actions: tuple[Action, ...] = ()
    spreads: tuple[Spread, ...] = ()
    conditions: tuple[Condition, ...] = ()
    chains: tuple[Chain, ...] = ()
    angles: tuple[Angle, ...] = ()
    marks: tuple[Mark, ...] = ()
    legs: tuple[Leg, ...] = ()
    notation: Notation = PLAIN
    gears: tuple[Gear, ...] = ()

    def ends(self, bar: Bar) -> tuple[Vector, Vector]:
        return self.joints[bar.start].at, self.joints[bar.end].at

    def bars_at(self, joint: int) -> list[Bar]:
        return [bar for bar in self.bars if joint in (bar.start, bar.end)]

    def step(self, bar: Bar) -> Vector:
        return minus(self.joints[bar.end].at, self.joints[bar.start].at)

    def point(self, bar: Bar, share: float) -> Vector:
        return bar.bend.point(share) if bar.bend else between(*self.ends(bar), share)

    def axes(self, bar: Bar, share: float) -> tuple[Vector, Vector, Vector]:
        return bar.bend.axes(share) if bar.bend else local_axes(self.step(bar), bar.roll)

    @property
    def has_arcs(self) -> bool:
        return any(bar.bend for bar in self.bars)

    @property
    def unloaded(self) -> "Scheme":
        return Scheme(self.view, self.joints, self.bars, self.supports, notation=self.notation)

    @property
    def is_straight(self) -> bool:
        if self.has_arcs:
            return False
        origin, line = self.ends(self.bars[0])[0], unit(self.step(self.bars[0]))
        return all(max(map(abs, cross(line, unit(minus(j.at, origin))))) < 1e-5 for j in self.joints)

    @property
    def is_square(self) -> bool:
        """Whether every bar runs along a global axis."""
        return all(axis_of(self.step(bar)) is not None and not bar.bend for bar in self.bars)
