"""What fixes an arc in a figure: its radius and angles where the file has them, or else its third point."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from strengthlang.language.structure import Member
from strengthlang.language.syntax import Expression, Sweep
from strengthlang.render.figure.canvas.labels import Label, equation, label_of
from strengthlang.render.figure.canvas.space import AXES, Bend, Vector, minus, scaled, unit
from strengthlang.render.figure.scheme.parts import Angle, Leg, Mark, Point
from strengthlang.render.figure.subject import forms
from strengthlang.render.figure.subject.forms import Form, slope
from strengthlang.render.figure.subject.stations import Ties
from strengthlang.render.figure.subject.variant import Variant


class ArcMeasures(NamedTuple):
    legs: list[Leg]
    angles: list[Angle]
    marks: list[Mark]
    open: list[tuple[Point, Point]]  # pairs that ordinary dimensions must still fix


def measure_arcs(variant: Variant, stops: dict[str, list[Expression]], ties: Sequence[Ties]) -> ArcMeasures:
    found = ArcMeasures([], [], [], [])
    for member in variant.model.structure.members.values():
        if bend := variant.bend(member.name):
            _measure(found, variant, member, bend, stops[member.name], ties)
    return found


def _measure(
    found: ArcMeasures,
    variant: Variant,
    member: Member,
    bend: Bend,
    stops: list[Expression],
    ties: Sequence[Ties],
) -> None:
    assert member.arc is not None
    naming = variant.naming
    ends = [Point(variant.nodes[node], naming.node_coordinates(node)) for node in (member.start, member.end)]
    stated = Point(variant.point(member.arc.point), [*map(naming.form, member.arc.point), Form(), Form()][:3])
    centre = stated if member.arc.is_centre else _centre_among([*ends, stated], bend.centre)
    spokes = [_spoke(centre, end) for end in ends] if centre else []
    if centre and (radius := next((spoke[0] for spoke in spokes if spoke), None)):
        if not any(leg.start == centre.at and leg.text == naming.write(radius) for leg in found.legs):
            taken = [variant.share_along(member.name, x) for x in stops]
            share = next((share for share in (0.3, 0.7, 0.85) if share > max(taken, default=0) + 0.1), 0.15)
            found.legs.append(Leg(centre.at, bend.point(share), naming.write(radius)))
        for end, spoke in zip(ends, spokes, strict=True):
            if spoke is None:
                found.open.append((centre, end))
                continue
            is_new = [tie.tie(a, b) for tie, a, b in zip(ties, centre.forms, end.forms, strict=True)]
            if spoke[1] and any(is_new):
                found.angles.append(spoke[1])
            found.legs.append(Leg(centre.at, end.at, ()))
    else:
        found.open.extend((end, stated) for end in ends)
        found.legs.extend(Leg(stated.at, end.at, ()) for end in ends if member.arc.is_centre)
    for x in {x.span.text: x for x in stops}.values():
        _measure_stop(found, variant, member, bend, x)


def _centre_among(points: Sequence[Point], at: Vector) -> Point | None:
    """The centre, if each of its coordinates is that of a point, or midway between the first two."""

    def options(axis: int) -> Iterator[tuple[float, Form | None]]:
        yield from ((point.at[axis], point.forms[axis]) for point in points)
        half = forms.inverted(forms.of_number(2))
        both = points[0].forms[axis] + points[1].forms[axis]
        yield (points[0].at[axis] + points[1].at[axis]) / 2, half and forms.multiplied(both, half)

    known = [next((form for x, form in options(k) if abs(x - at[k]) < 1e-6), None) for k in range(3)]
    return None if None in known else Point(at, [form or Form() for form in known])


def _spoke(centre: Point, end: Point) -> tuple[Form, Angle | None] | None:
    """The radius as it is written to one end, with its angle unless it runs along an axis."""
    step = minus(end.at, centre.at)
    axes = [axis for axis in range(3) if abs(step[axis]) > 1e-6]
    legs = [end.forms[axis] - centre.forms[axis] for axis in axes]
    if len(axes) == 1:
        return (legs[0] if step[axes[0]] > 0 else -legs[0]), None
    if len(axes) == 2 and (polar := slope(*legs)) and polar.length:
        reference = scaled(AXES[axes[polar.cosine]], legs[polar.cosine].sign)
        return polar.length, Angle(centre.at, reference, unit(step), polar.angle)
    return None


def _measure_stop(found: ArcMeasures, variant: Variant, member: Member, bend: Bend, x: Expression) -> None:
    """An angle from the first node; or else how far along it is, written beside it."""
    at, text = variant.on_member(member.name, x), _written(variant, x)
    if isinstance(x, Sweep) and 0 < variant.number(x.angle) < 0.99 * math.pi:
        found.legs.extend(Leg(bend.centre, point, ()) for point in (bend.point(0), at))
        found.angles.append(Angle(bend.centre, unit(bend.outward), unit(minus(at, bend.centre)), text))
    else:
        letter = label_of(
            variant.naming.notation, "sweep" if isinstance(x, Sweep) else "arc_length", member.name
        )
        found.marks.append(Mark(at, equation(letter, text)))


def _written(variant: Variant, x: Expression) -> Label:
    return variant.naming.label(x.angle if isinstance(x, Sweep) else x)
