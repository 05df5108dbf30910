"""Where a structure's points go on the page, and how thick its bars are drawn."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import combinations, pairwise
from statistics import median

from strengthlang.render.figure.canvas import projection
from strengthlang.render.figure.canvas.geometry import across, along, bounds, distance_to_segment, heading
from strengthlang.render.figure.canvas.projection import Projection, Scale
from strengthlang.render.figure.canvas.space import Bend, Vector, axis_of, between, cross, unit
from strengthlang.render.figure.scheme.parts import Bar, Scheme

JOURNAL = 6.0  # pt: how far a shaft that ends in a bearing runs on through it
_SHORTEST = 32.0  # pt: a stretch is drawn at least this long, so that it has room for its dimension


# The usual one first; the others are for structures whose parts it would hide behind each other.
AXONOMETRIC = tuple(
    projection.seen_from(*angles)
    for angles in ((36, 26), (26, 32), (48, 22), (46, 36), (24, 20), (60, 28), (-36, 26))
)


@dataclass(frozen=True, eq=False)
class Layout:
    scheme: Scheme
    project: Projection
    scales: tuple[Scale, ...]
    slender: bool = False  # bars are mere lines, as under a diagram
    _arms: dict[complex, list[tuple[complex, float]]] = field(default_factory=dict)

    def stretched(self, point: Vector) -> Vector:
        x, y, z = self.scales
        return x(point[0]), y(point[1]), z(point[2])

    def place(self, point: Vector) -> complex:
        return self.project(self.stretched(point))

    @cached_property
    def joints(self) -> list[complex]:
        return [self.place(joint.at) for joint in self.scheme.joints]

    @cached_property
    def is_straight(self) -> bool:
        return self.scheme.is_straight

    @property
    def is_flat(self) -> bool:
        return self.scheme.view != "axonometric"

    @cached_property
    def lines(self) -> list[tuple[complex, complex, float]]:
        """Each bar's ends on the page, and half its thickness."""
        full = self._full_thickness()
        return [
            (self.joints[bar.start], self.joints[bar.end], self._thickness(bar, full) / 2)
            for bar in self.scheme.bars
        ]

    @cached_property
    def paths(self) -> list[list[complex]]:
        """Each bar's axis on the page."""
        return [
            self.path(bar.bend) if bar.bend else [start, end]
            for bar, (start, end, _) in zip(self.scheme.bars, self.lines, strict=True)
        ]

    def path(self, bend: Bend) -> list[complex]:
        return [self.place(bend.point(share)) for share in bend.shares]

    def arms(self, point: complex) -> list[tuple[complex, float]]:
        """The directions in which bars leave a point of the page, each with half the bar's thickness."""
        if point not in self._arms:
            self._arms[point] = [
                (heading(end - point), half)
                for path, (_, _, half) in zip(self.paths, self.lines, strict=True)
                for end in _neighbours(path, point)
            ]
        return self._arms[point]

    def half_at(self, point: complex) -> float:
        """Half the thickness of the thickest bar at a point of the page."""
        return max((half for _, half in self.arms(point)), default=0)

    def surface(self, point: complex, direction: complex) -> float:
        """How far from a point on a bar's axis its surface is, in a direction on the page."""
        arms = self.arms(point)
        if len(arms) == 1 and along(arms[0][0], direction) < -0.9 and point in self._journals:
            return JOURNAL
        return self.half_at(point) * (abs(across(arms[0][0], direction)) if len(arms) == 1 else 1)

    def free_side(self, point: complex, sides: Sequence[complex]) -> complex:
        """The first of `sides` that no bar leans toward, or else the one that they lean toward least."""
        arms = self.arms(point)
        slack = 0 if self.is_flat else 0.6  # level bars slant in an axonometric view
        return min(sides, key=lambda side: round(max([slack, *(along(arm, side) for arm, _ in arms)]), 1))

    @cached_property
    def _journals(self) -> set[complex]:
        bearings = (support for support in self.scheme.supports if support.bearing and self.is_flat)
        return {self.joints[bearing.joint] for bearing in bearings}

    @cached_property
    def is_geared(self) -> bool:
        """Whether it is one shaft in bearings, with rigid arms."""
        lines = {axis_of(self.scheme.step(bar)) for bar in self.scheme.bars if bar.kind != "rigid"}
        return (
            len(lines) == 1
            and not self.scheme.has_arcs
            and any(support.bearing for support in self.scheme.supports)
        )

    def _full_thickness(self) -> float:
        scheme = self.scheme
        if not self.is_straight:
            return 12.0 if self.is_geared else 5.5 if self.is_flat else 7.5
        if any(condition.kind == "pressure" for condition in scheme.conditions):
            return 46.0
        line = unit(scheme.step(scheme.bars[0]))
        directions = [load.direction for load in scheme.actions if not load.reaction]
        directions += [load.direction for load in scheme.spreads]
        is_bent = any(max(map(abs, cross(line, direction))) > 1e-6 for direction in directions)
        is_stepped = len({bar.depth for bar in scheme.bars}) > 1
        is_shaft = any(support.bearing for support in scheme.supports)
        is_column = axis_of(line) == 1 and not is_stepped
        if is_stepped or not (is_bent or is_column):
            return 22.0 if not is_bent else 17.0
        return 14.0 if is_shaft or not self.is_flat else 8.0

    def _thickness(self, bar: Bar, full: float) -> float:
        if self.slender:
            return 1.5
        if bar.kind == "truss" and not self.is_straight:
            return 3.2
        if bar.kind == "rigid":
            return full if self.is_straight else 6.5 if self.is_flat else 4.5
        return full * bar.depth if self.is_straight or self.is_geared else full * (0.4 + 0.6 * bar.depth)


def _neighbours(path: list[complex], point: complex) -> list[complex]:
    """The points that a path goes on to from a point on it."""
    if len(path) == 2:
        return (
            [end for end in path if abs(end - point) > 0.05]
            if distance_to_segment(point, *path) < 0.05
            else []
        )
    for end, beside in ((path[0], path[1]), (path[-1], path[-2])):
        if abs(end - point) < 0.05:
            return [point + beside - end]
    a, b = min(pairwise(path), key=lambda pair: distance_to_segment(point, *pair))
    return [point + a - b, point + b - a] if distance_to_segment(point, a, b) < 0.3 else []


@lru_cache(maxsize=256)
def lay_out(
    scheme: Scheme, width: float, height: float, slender: bool = False, true_scale: bool = False
) -> Layout:
    """Fit the structure's axis lines into a box, in the projection that hides least of it.

    It is true to scale, except that short stretches grow where that bends no member.
    """
    corners = tuple(joint.at for joint in scheme.joints)
    corners += tuple(bar.bend.point(step / 12) for bar in scheme.bars if bar.bend for step in range(1, 12))
    corners += tuple(leg.start for leg in scheme.legs if scheme.has_arcs)
    points = [*corners, *(load.at for load in scheme.actions)]
    points += [point for chain in scheme.chains for span in chain.spans for point in span.first + span.second]
    stations = tuple(projection.distinct(coordinates) for coordinates in zip(*points, strict=True))
    may_grow = scheme.is_square and not true_scale
    shortest = min(_SHORTEST, width * 0.7 / max(map(len, stations))) if may_grow else 0
    flat, tried = {"side": projection.SIDE, "top": projection.TOP}.get(scheme.view), {}
    for project in (flat,) if flat else AXONOMETRIC:
        layout = Layout(
            scheme, project, _fitted(corners, stations, project, width, height, shortest), slender
        )
        tried[layout] = 0 if flat else _confusion(layout)
        if not tried[layout]:
            break
    return min(tried, key=tried.__getitem__)


def roomy(scheme: Scheme, width: float, height: float, usual: float, slender: bool = False) -> Layout:
    """As `lay_out`, but a structure of many bars outgrows the box until its usual bar is that long."""
    layout = lay_out(scheme, width, height, slender)
    growth = usual / (median(abs(end - start) for start, end, _ in layout.lines) or usual)
    is_cramped = growth > 1 and len(scheme.bars) > 8
    return lay_out(scheme, width * growth, height * growth, slender) if is_cramped else layout


@lru_cache(maxsize=1024)
def _fitted(
    corners: tuple[Vector, ...],
    stations: tuple[tuple[float, ...], ...],
    project: Projection,
    width: float,
    height: float,
    shortest: float,
) -> tuple[Scale, ...]:
    """Widening a stretch makes the whole too large again, so the fit is repeated."""
    scales, factor = tuple(projection.widened(values, 1, 0) for values in stations), 1.0
    for _ in range(4 if shortest else 1):
        x, y, z = scales
        box = bounds([project((x(p[0]), y(p[1]), z(p[2]))) for p in corners])
        factor /= max(box.width / width, box.height / height) or 1
        scales = tuple(
            projection.widened(values, factor, shortest / max(abs(axis), 0.6))
            for values, axis in zip(stations, project.axes, strict=True)
        )
    return scales


def _confusion(layout: Layout) -> float:
    """How much the view misleads: joints and dimensions that seem to lie on bars, and bars that cross."""
    bars, joints = layout.scheme.bars, layout.joints
    if len(bars) > 40:
        return 0
    gaps = (
        min(distance_to_segment(point, *pair) for pair in pairwise(path))
        for bar, path in zip(bars, layout.paths, strict=True)
        for index, point in enumerate(joints)
        if index not in (bar.start, bar.end)
    )
    crossings = sum(
        across(b - a, c - a) * across(b - a, d - a) < -1 and across(d - c, a - c) * across(d - c, b - c) < -1
        for (a, b, _), (c, d, _) in combinations(layout.lines, 2)
    )
    middles = [layout.place(between(leg.start, leg.end, 0.5)) for leg in layout.scheme.legs if leg.text]
    hidden = (distance_to_segment(point, start, end) for point in middles for start, end, _ in layout.lines)
    return sum(max(0, 17 - gap) for gap in gaps) + sum(max(0, 8 - gap) for gap in hidden) + 6 * crossings
