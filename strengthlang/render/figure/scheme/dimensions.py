"""Which dimensions a structure gets: chains along the axes, and angles or legs for skew members."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from strengthlang.render.figure.canvas.geometry import AXES, Vector, axis_of, dot, minus, scaled, unit
from strengthlang.render.figure.canvas.labels import Label
from strengthlang.render.figure.scheme.parts import Angle, Chain, Leg
from strengthlang.render.figure.subject.forms import Form, slope
from strengthlang.render.figure.subject.names import Naming
from strengthlang.render.figure.subject.stations import Ties, difference, spanning, stations


class Point(NamedTuple):
    at: Vector
    forms: tuple[Form, Form, Form]


class Line(NamedTuple):
    """A member, with the places on it that need a dimension: each a point and its distance from the start."""

    start: Point
    end: Point
    stops: Sequence[tuple[Vector, Form]]


@dataclass
class Measures:
    chains: list[Chain] = field(default_factory=list)
    angles: list[Angle] = field(default_factory=list)
    legs: list[Leg] = field(default_factory=list)


def measure(lines: Sequence[Line], naming: Naming, flat: bool, supported: set[Vector]) -> Measures:
    found, ties = Measures(), (Ties(), Ties(), Ties())
    points = [point for line in lines for point in (line.start, line.end, *_points_on(line))]
    skew = [line for line in lines if axis_of(minus(line.end.at, line.start.at)) is None]
    unmeasured = [line for line in skew if not _measure_skew(found, line, lines, ties, naming, supported)]
    for axis in range(3):
        runs = [points] if flat else _runs(lines, axis)
        groups = [stations((point.at[axis], point.forms[axis], point.at) for point in run) for run in runs]
        for spans in spanning(groups, ties[axis], naming):
            found.chains += [Chain(AXES[axis], spans, outside=flat)] if spans else []
    if not flat:
        for line in unmeasured:
            _measure_by_detour(found, line, ties, naming)
    return found


@lru_cache(maxsize=1024)
def _advanced(start: Form, distance: Form, forward: bool) -> Form:
    return start + distance if forward else start - distance


def _points_on(line: Line) -> list[Point]:
    step = minus(line.end.at, line.start.at)
    if (axis := axis_of(step)) is None:
        return []
    points = []
    for at, distance in line.stops:
        x, y, z = (
            _advanced(f, distance, step[axis] > 0) if i == axis else f for i, f in enumerate(line.start.forms)
        )
        points.append(Point(at, (x, y, z)))
    return points


def _runs(lines: Sequence[Line], axis: int) -> list[list[Point]]:
    """The points of members that lie on one line along the axis."""
    runs: dict[tuple[float, ...], list[Point]] = {}
    for line in lines:
        if axis_of(minus(line.end.at, line.start.at)) == axis:
            place = tuple(value for index, value in enumerate(line.start.at) if index != axis)
            runs.setdefault(place, []).extend((line.start, line.end, *_points_on(line)))
    return list(runs.values())


def _measure_skew(
    found: Measures,
    line: Line,
    lines: Sequence[Line],
    ties: Sequence[Ties],
    naming: Naming,
    supported: set[Vector],
) -> bool:
    """Its stops, and its angle and length where the file has them. Returns whether that fixes the member."""
    start, end = line.start, line.end
    step = minus(end.at, start.at)
    axes = [axis for axis in range(3) if abs(step[axis]) > 1e-6]
    polar = slope(*(difference(end.forms[a], start.forms[a]) for a in axes)) if len(axes) == 2 else None
    entries = [
        (0.0, Form(), start.at),
        *((dot(minus(at, start.at), unit(step)), form, at) for at, form in line.stops),
    ]
    if polar:
        fixed = axes if polar.length else [axes[1 - polar.cosine]]
        news = [ties[axis].tie(start.forms[axis], end.forms[axis]) for axis in fixed]
        if any(news):
            found.angles.append(_angle(line, axes[polar.cosine], polar.angle, lines, supported))
        if any(news) and polar.length:
            entries.append((dot(step, unit(step)), polar.length, end.at))
    if spans := spanning([stations(entries)], Ties(), naming)[0]:
        found.chains.append(Chain(unit(step), spans))
    return bool(polar and polar.length)


def _angle(line: Line, axis: int, text: Label, lines: Sequence[Line], supported: set[Vector]) -> Angle:
    """At the end where a member lies along the reference axis, or else at a support."""
    options = []
    for near, far in ((line.start.at, line.end.at), (line.end.at, line.start.at)):
        direction = unit(minus(far, near))
        reference = scaled(AXES[axis], 1 if direction[axis] > 0 else -1)
        arms = (minus(b.at, a.at) for other in lines for a, b in (other[:2], other[1::-1]) if a.at == near)
        is_along_member = any(dot(unit(arm), reference) > 1 - 1e-9 for arm in arms)
        options.append((is_along_member, near in supported, Angle(near, reference, direction, text)))
    return max(options, key=lambda option: option[:2])[2]


def _measure_by_detour(found: Measures, line: Line, ties: Sequence[Ties], naming: Naming) -> None:
    """A skew member in space: from its lower end along z and x, and then up."""
    start, end = sorted(line[:2], key=lambda point: point.at[1])
    legs, at = [], start.at
    for axis in (2, 0, 1):
        x, y, z = (end.at[i] if i == axis else value for i, value in enumerate(at))
        if (x, y, z) != at:
            low, high = sorted((start, end), key=lambda point: point.at[axis])
            is_new = ties[axis].tie(low.forms[axis], high.forms[axis])
            legs.append(
                Leg(
                    at,
                    (x, y, z),
                    naming.write(difference(high.forms[axis], low.forms[axis])) if is_new else (),
                )
            )
            at = x, y, z
    if any(leg.text for leg in legs):
        drawn = [leg_ends for leg in found.legs for leg_ends in ((leg.start, leg.end), (leg.end, leg.start))]
        found.legs += [leg for leg in legs if leg.text or (leg.start, leg.end) not in drawn]
