"""Which dimensions a structure gets: chains along the axes, and angles or legs for skew members."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import permutations
from typing import NamedTuple

from strengthlang.language import structure
from strengthlang.language.syntax import CutPlace, Expression, MemberEnd
from strengthlang.render.figure.canvas.labels import Label
from strengthlang.render.figure.canvas.space import AXES, Vector, axis_of, dot, minus, scaled, unit
from strengthlang.render.figure.scheme.arcs import measure_arcs
from strengthlang.render.figure.scheme.parts import Angle, Chain, Leg, Mark, Point, Scheme
from strengthlang.render.figure.subject.forms import Form, slope
from strengthlang.render.figure.subject.names import Naming
from strengthlang.render.figure.subject.stations import Ties, difference, spanning, stations
from strengthlang.render.figure.subject.variant import Variant


class Line(NamedTuple):
    """A member, with the places on it that need a dimension: each a point and its distance from the start."""

    start: Point
    end: Point
    stops: Sequence[tuple[Vector, Form]]

    @property
    def step(self) -> Vector:
        return minus(self.end.at, self.start.at)


@dataclass
class _Measures:
    """What has been chosen so far."""

    naming: Naming
    lines: Sequence[Line]
    supported: set[Vector]
    ties: tuple[Ties, ...]  # along each axis
    chains: list[Chain] = field(default_factory=list)
    angles: list[Angle] = field(default_factory=list)
    legs: list[Leg] = field(default_factory=list)


def dimensioned(scheme: Scheme, variant: Variant, cuts: Sequence[tuple[CutPlace, Label]]) -> Scheme:
    """`cuts` are places inside members to mark and dimension besides those of the loads."""
    supported = {scheme.joints[support.joint].at for support in scheme.supports}
    stops, ties = _stops(variant, [cut for cut, _ in cuts]), (Ties(), Ties(), Ties())
    arcs = measure_arcs(variant, stops, ties)
    lines = [*_lines(variant, stops), *(Line(start, end, ()) for start, end in arcs.open)]
    found = _Measures(variant.naming, lines, supported, ties, [], arcs.angles, list(dict.fromkeys(arcs.legs)))
    _measure(found, flat=scheme.view != "axonometric")
    places = (Mark(variant.on_member(cut.member, cut.x), text) for cut, text in cuts)
    marks = tuple(mark for mark in (*places, *arcs.marks) if mark.at not in variant.nodes.values())
    return replace(
        scheme, chains=tuple(found.chains), angles=tuple(found.angles), legs=tuple(found.legs), marks=marks
    )


def _measure(found: _Measures, flat: bool) -> None:
    points = [point for line in found.lines for point in (line.start, line.end, *_points_on(line))]
    skew = [line for line in found.lines if axis_of(line.step) is None]
    unmeasured = [line for line in skew if not _measure_skew(found, line)]
    for axis in range(3):
        runs = [points] if flat else _runs(found.lines, axis)
        groups = [stations((point.at[axis], point.forms[axis], point.at) for point in run) for run in runs]
        chosen = spanning(groups, found.ties[axis], found.naming)
        found.chains += [Chain(AXES[axis], spans, outside=flat) for spans in chosen if spans]
    for line in [] if flat else unmeasured:
        _measure_by_detour(found, line)


@lru_cache(maxsize=1024)
def _advanced(start: Form, distance: Form, forward: bool) -> Form:
    return start + distance if forward else start - distance


def _points_on(line: Line) -> Iterator[Point]:
    """The stops of a member that runs along an axis."""
    if (axis := axis_of(line.step)) is not None:
        for at, distance in line.stops:
            forms = list(line.start.forms)
            forms[axis] = _advanced(forms[axis], distance, line.step[axis] > 0)
            yield Point(at, forms)


def _runs(lines: Sequence[Line], axis: int) -> list[list[Point]]:
    """The points of members that lie on one line along the axis."""
    runs: dict[tuple[float, ...], list[Point]] = {}
    for line in lines:
        if axis_of(line.step) == axis:
            place = tuple(value for index, value in enumerate(line.start.at) if index != axis)
            runs.setdefault(place, []).extend((line.start, line.end, *_points_on(line)))
    return list(runs.values())


def _measure_skew(found: _Measures, line: Line) -> bool:
    """Its stops, and its angle and length where the file has them. Returns whether that fixes the member."""
    start, end, step = line.start, line.end, line.step
    axes = [axis for axis in range(3) if abs(step[axis]) > 1e-6]
    polar = slope(*(difference(end.forms[a], start.forms[a]) for a in axes)) if len(axes) == 2 else None
    entries = [
        (dot(minus(at, start.at), unit(step)), form, at) for at, form in ((start.at, Form()), *line.stops)
    ]
    if polar:
        fixed = axes if polar.length else [axes[1 - polar.cosine]]
        news = [found.ties[axis].tie(start.forms[axis], end.forms[axis]) for axis in fixed]
        if any(news):
            found.angles.append(_angle(found, line, axes[polar.cosine], polar.angle))
        if any(news) and polar.length:
            entries.append((dot(step, unit(step)), polar.length, end.at))
    if spans := spanning([stations(entries)], Ties(), found.naming)[0]:
        found.chains.append(Chain(unit(step), spans))
    return bool(polar and polar.length)


def _angle(found: _Measures, line: Line, axis: int, text: Label) -> Angle:
    """At the end where a member lies along the reference axis, or else at a support."""
    options = []
    for near, far in ((line.start.at, line.end.at), (line.end.at, line.start.at)):
        direction = unit(minus(far, near))
        reference = scaled(AXES[axis], 1 if direction[axis] > 0 else -1)
        arms = (
            minus(b.at, a.at) for other in found.lines for a, b in permutations(other[:2]) if a.at == near
        )
        is_along_member = any(dot(unit(arm), reference) > 1 - 1e-9 for arm in arms)
        options.append((is_along_member, near in found.supported, Angle(near, reference, direction, text)))
    return max(options, key=lambda option: option[:2])[2]


def _measure_by_detour(found: _Measures, line: Line) -> None:
    """A skew member in space: from its lower end along z and x, and then up."""
    start, end = sorted(line[:2], key=lambda point: point.at[1])
    legs, at = [], start.at
    for axis in (2, 0, 1):
        x, y, z = (end.at[i] if i == axis else value for i, value in enumerate(at))
        if (x, y, z) != at:
            low, high = sorted((start, end), key=lambda point: point.at[axis])
            is_new = found.ties[axis].tie(low.forms[axis], high.forms[axis])
            text = found.naming.write(difference(high.forms[axis], low.forms[axis])) if is_new else ()
            legs.append(Leg(at, (x, y, z), text))
            at = x, y, z
    if any(leg.text for leg in legs):
        drawn = [{leg.start, leg.end} for leg in found.legs]
        found.legs += [leg for leg in legs if leg.text or {leg.start, leg.end} not in drawn]


def _stops(variant: Variant, cuts: Sequence[CutPlace]) -> dict[str, list[Expression]]:
    """The places inside each member that need a dimension."""
    parts = variant.model.structure
    stops: dict[str, list[Expression]] = {name: [] for name in parts.members}
    for load in parts.loads:
        if isinstance(load, structure.LineLoad):
            stops[load.member] += [x for x in (load.start, load.end) if x]
        elif isinstance(load.place, CutPlace):
            stops[load.place.member].append(load.place.x)
    for cut in cuts:
        stops[cut.member].append(cut.x)
    return {name: [x for x in own if not isinstance(x, MemberEnd)] for name, own in stops.items()}


def _lines(variant: Variant, stops: dict[str, list[Expression]]) -> list[Line]:
    parts, naming = variant.model.structure, variant.naming

    def point(node: str) -> Point:
        return Point(variant.nodes[node], naming.node_coordinates(node))

    def stops_of(name: str) -> list[tuple[Vector, Form]]:
        return [(variant.on_member(name, x), naming.form(x)) for x in stops[name]]

    return [
        Line(point(m.start), point(m.end), stops_of(name)) for name, m in parts.members.items() if not m.arc
    ]
