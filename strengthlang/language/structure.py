"""The structure as its file describes it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import chain

from strengthlang.diagnostics import Span
from strengthlang.language.syntax import Expression

# Directions are numbered in this order everywhere.
DIRECTIONS = ("ux", "uy", "uz", "rx", "ry", "rz")
POINT_LOADS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")


@dataclass(frozen=True)
class Node:
    name: str
    span: Span
    coordinates: tuple[Expression, ...]  # one to three; the rest are zero


@dataclass(frozen=True)
class Arc:
    """What makes a member circular: a point on it, or its centre."""

    point: tuple[Expression, ...]  # one to three coordinates
    is_centre: bool


@dataclass(frozen=True)
class Member:
    name: str
    span: Span
    kind: str  # member, truss or rigid
    start: str
    end: str
    section: str | None
    material: str | None
    roll: Expression | None
    hinges: frozenset[str] = frozenset()  # the end nodes through which no bending moment enters it
    arc: Arc | None = None
    shear_factor: Expression | None = None  # with it, shear forces deform the member

    @property
    def expressions(self) -> list[Expression]:
        """The values that its line states."""
        return [*(self.arc.point if self.arc else ()), *filter(None, [self.roll, self.shear_factor])]


@dataclass(frozen=True)
class Support:
    node: str
    span: Span
    kinds: tuple[str, ...]  # fixed, pin, roller, bearing, holds; none for a spring or a stop alone
    held: frozenset[int]  # by the kinds; what a bearing holds depends on its member
    settlements: Mapping[int, Expression]
    springs: Mapping[int, Expression]
    gaps: Mapping[int, Expression]
    angle: Expression | None = None  # of a roller's track, from x toward y


@dataclass(frozen=True)
class PointLoad:
    span: Span
    place: Expression  # a NodePlace or a CutPlace
    components: Mapping[str, Expression]  # of POINT_LOADS


@dataclass(frozen=True)
class LineLoad:
    span: Span
    member: str
    start: Expression | None
    end: Expression | None
    # qx, qy, qz, mx, dT, dL or p, at the start and the end; a uniform one has the same expression twice
    components: Mapping[str, tuple[Expression, Expression]]
    middles: Mapping[str, Expression] = field(default_factory=dict)  # of those that are parabolas
    is_projected: bool = False  # its forces are per length of the member's shadow in their direction
    is_weight: bool = False


@dataclass(frozen=True)
class GearPair:
    span: Span
    nodes: tuple[str, str]
    sizes: tuple[Expression, Expression]  # their pitch radii
    by_teeth: bool  # the sizes are numbers of teeth instead

    @property
    def name(self) -> str:
        return "-".join(self.nodes)


@dataclass(frozen=True)
class Structure:
    nodes: Mapping[str, Node] = field(default_factory=dict)
    members: Mapping[str, Member] = field(default_factory=dict)
    supports: Mapping[str, Support] = field(default_factory=dict)
    loads: tuple[PointLoad | LineLoad, ...] = ()
    hinged_nodes: frozenset[str] = frozenset()
    gears: tuple[GearPair, ...] = ()

    @cached_property
    def node_index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.nodes)}

    @cached_property
    def member_index(self) -> dict[str, int]:
        return {name: index for index, name in enumerate(self.members)}

    def expressions(self) -> Iterator[Expression]:
        """The values of its loads, then its coordinates."""
        for load in self.loads:
            for value in load.components.values():
                yield from value if isinstance(value, tuple) else (value,)
            yield from load.middles.values() if isinstance(load, LineLoad) else ()
        for node in self.nodes.values():
            yield from node.coordinates

    def values(self) -> Iterator[Expression]:
        """Every value that it states: of its nodes, members, supports and loads."""
        for node in self.nodes.values():
            yield from node.coordinates
        yield from (value for member in self.members.values() for value in member.expressions)
        yield from (size for pair in self.gears for size in pair.sizes)
        for support in self.supports.values():
            yield from (*support.gaps.values(), *support.springs.values(), *support.settlements.values())
            yield from filter(None, [support.angle])
        for load in self.loads:
            if isinstance(load, LineLoad):
                yield from filter(None, (load.start, load.end, *chain(*load.components.values())))
                yield from load.middles.values()
            else:
                yield from filter(None, (getattr(load.place, "x", None), *load.components.values()))

    @cached_property
    def has_arcs(self) -> bool:
        return any(member.arc for member in self.members.values())

    def members_at(self, node: str) -> list[Member]:
        return [member for member in self.members.values() if node in (member.start, member.end)]
