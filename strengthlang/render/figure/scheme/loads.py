"""A problem's loads as arrows. Each points the way that its label acts when the label's value is positive."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import combinations
from typing import Literal

from strengthlang.language.structure import LineLoad, PointLoad
from strengthlang.language.syntax import CutPlace, Expression, NodePlace
from strengthlang.render.figure.canvas.labels import equation, label_of, plain
from strengthlang.render.figure.canvas.space import (
    AXES,
    Bend,
    Vector,
    axis_of,
    dot,
    minus,
    rounded,
    scaled,
    unit,
)
from strengthlang.render.figure.scheme.parts import Action, Angle, Condition, Spread
from strengthlang.render.figure.subject.forms import slope
from strengthlang.render.figure.subject.variant import Variant

_LOWEST = 0.5  # of the tallest distributed load: a smaller one is still drawn this tall
_CONDITIONS: dict[str, tuple[Literal["heat", "misfit", "pressure"], str]] = {
    "dT": ("heat", "dT"),
    "dL": ("misfit", "misfit"),
    "p": ("pressure", "p"),
}


def actions_of(variant: Variant) -> tuple[Action, ...]:
    actions: list[Action] = []
    for load in variant.model.structure.loads:
        if isinstance(load, PointLoad):
            at = _position(variant, load.place)
            for letter in "FM":
                named = {axis: load.components.get(letter + name) for axis, name in enumerate("xyz")}
                components = {
                    axis: value for axis, value in named.items() if value and variant.naming.form(value)
                }
                onto = _side_of_hinge(variant, load.place) if letter == "M" else None
                arrows = arrows_of(variant, at, components, couple=letter == "M")
                actions += (replace(arrow, onto=onto) if onto else arrow for arrow in arrows)
    return tuple(actions)


def _side_of_hinge(variant: Variant, place: Expression) -> Vector | None:
    """The way into the member that a load is on, where it stands at a hinge."""
    if not isinstance(place, CutPlace):
        return None
    parts, at = variant.model.structure, _position(variant, place)
    member = parts.members[place.member]
    for node, other in ((member.start, member.end), (member.end, member.start)):
        is_hinge = node in parts.hinged_nodes or any(node in arm.hinges for arm in parts.members_at(node))
        if is_hinge and variant.nodes[node] == at:
            return rounded(unit(minus(variant.nodes[other], at)))
    return None


def spreads_of(variant: Variant) -> tuple[Spread, ...]:
    entries = [entry for entry in _line_loads(variant) if entry[1] not in _CONDITIONS]
    sizes = [abs(variant.number(end)) for _, name, ends in entries if name != "mx" for end in ends]
    spreads: list[Spread] = []
    for load, name, ends in entries:
        start, end = _stretch(variant, load)
        values = [*ends, *filter(None, [load.middles.get(name)])]
        forms, bend = [variant.naming.form(value) for value in values], _bend(variant, load)
        if not any(forms):
            continue
        sign = next(form.sign for form in forms if form)
        axis = bend.axes(0)[0] if bend else unit(minus(end, start))
        way = axis if name == "mx" else AXES["xyz".index(name[1])]
        own = max(abs(variant.number(value)) for value in values)
        tallest = own if name == "mx" else max(own, *sizes)
        first, last, *middle = (
            form.sign * sign * _height(variant.number(value), tallest, own if values[2:] else 0.0)
            if form
            else 0.0
            for form, value in zip(forms, values, strict=True)
        )
        before, after, *between = (variant.naming.write(form.unsigned) if form else () for form in forms)
        direction = rounded(scaled(way, sign))
        spread = Spread(start, end, direction, (first, last), (before, after), name == "mx", bend=bend)
        spread = _as_shadow(spread) if load.is_projected and name != "mx" else spread
        _add(spreads, replace(spread, middle=(middle[0], between[0])) if middle else spread)
    return tuple(spreads)


def _as_shadow(spread: Spread) -> Spread:
    """On a line square to the load, just clear of its member."""
    axis = axis_of(spread.direction) or 0
    path = (
        [spread.bend.point(share) for share in spread.bend.shares]
        if spread.bend
        else [spread.start, spread.end]
    )
    side = 1 if axis == 1 else -spread.direction[axis]
    level = side * (max(side * point[axis] for point in path) + 0.02)
    flat = [minus(point, scaled(AXES[axis], point[axis] - level)) for point in path]
    start, end = max(combinations(flat, 2), key=lambda pair: math.dist(*pair))
    return replace(spread, start=rounded(start), end=rounded(end), bend=None)


def conditions_of(variant: Variant) -> tuple[Condition, ...]:
    conditions: list[tuple[str, Condition]] = []
    for load, name, ends in _line_loads(variant):
        if name in _CONDITIONS:
            kind, what = _CONDITIONS[name]
            letter = label_of(variant.naming.notation, what)
            first, last = map(variant.naming.label, ends)
            text = first if first == last else first + plain(" … ") + last
            # ΔT₁ or p says what it is; 40 K or δ does not.
            head, rest = text[: len(letter)], text[len(letter) :]
            is_plain = first == last and head == letter and all(run.script for run in rest)
            start, end = sorted(_stretch(variant, load)) if first == last else _stretch(variant, load)
            condition = Condition(
                kind, start, end, text if is_plain else equation(letter, text), _bend(variant, load)
            )
            conditions.append((load.member, condition))
    return tuple(_told_apart(variant, conditions))


def _told_apart(variant: Variant, conditions: list[tuple[str, Condition]]) -> Iterator[Condition]:
    """Of members between the same two nodes, what all share is said once, and the rest names its member."""
    members = variant.model.structure.members
    for name, condition in conditions:
        ends = {members[name].start, members[name].end}
        nest = [
            other.name for other in members.values() if {other.start, other.end} == ends and not other.arc
        ]
        nest = [name] if members[name].arc else nest
        if not all((other, condition) in conditions for other in nest):
            yield replace(condition, text=plain(f"{name}: ") + condition.text)
        elif name == nest[0]:
            yield condition


def _position(variant: Variant, place: Expression) -> Vector:
    if isinstance(place, NodePlace):
        return variant.nodes[place.node]
    assert isinstance(place, CutPlace)
    return variant.on_member(place.member, place.x)


def arrows_of(
    variant: Variant, at: Vector, components: Mapping[int, Expression], couple: bool
) -> Iterator[Action]:
    """F cos α and F sin α are one arrow at an angle; other components are an arrow each."""
    naming, axes = variant.naming, list(components)
    polar = slope(*map(naming.form, components.values())) if len(axes) == 2 else None
    if polar and polar.length:
        size = [variant.number(components[axis]) if axis in axes else 0.0 for axis in range(3)]
        base = axes[polar.cosine]
        reference = scaled(AXES[base], naming.form(components[base]).sign)
        # Beyond half a turn, or with a negative magnitude, the components say it more plainly.
        if all(
            size[axis] * naming.form(components[axis]).sign > 1e-6 * math.hypot(*size)
            for axis in axes
            if axis != base
        ):
            direction = rounded(unit((size[0], size[1], size[2])))
            angle = Angle(at, reference, direction, polar.angle)
            yield Action(at, direction, naming.write(polar.length), couple, angle=angle)
            return
    for axis, expression in components.items():
        sign, text = variant.arrow(expression)
        yield Action(at, scaled(AXES[axis], sign), text, couple)


def _line_loads(variant: Variant) -> list[tuple[LineLoad, str, tuple[Expression, Expression]]]:
    loads = (load for load in variant.model.structure.loads if isinstance(load, LineLoad))
    return [(load, name, ends) for load in loads for name, ends in load.components.items()]


def _stretch(variant: Variant, load: LineLoad) -> tuple[Vector, Vector]:
    member = variant.model.structure.members[load.member]
    start = variant.on_member(load.member, load.start) if load.start else variant.nodes[member.start]
    return start, variant.on_member(load.member, load.end) if load.end else variant.nodes[member.end]


def _bend(variant: Variant, load: LineLoad) -> Bend | None:
    start, end = (
        variant.share_along(load.member, x) if x else k for k, x in enumerate((load.start, load.end))
    )
    return bend.part(start, end) if (bend := variant.bend(load.member)) else None


def _height(value: float, tallest: float, peak: float = 0.0) -> float:
    """The ordinates of a parabola keep their proportion to its `peak`, or it would lose its shape."""
    if peak:
        return round(_height(peak, tallest) * abs(value) / peak, 2)
    return round(_LOWEST + (1 - _LOWEST) * abs(value) / (tallest or 1), 1)


def _add(spreads: list[Spread], new: Spread) -> None:
    """A uniform load that runs on over the next member is one load with one label."""
    for index, old in enumerate(spreads):
        is_alike = (
            replace(old, start=new.start, end=new.end) == new
            and new.texts[0] == new.texts[1]
            and not new.middle
        )
        steps = unit(minus(old.end, old.start)), unit(minus(new.end, new.start))
        if is_alike and dot(*steps) > 1 - 1e-12 and (old.end == new.start or new.end == old.start):
            start, end = (old.start, new.end) if old.end == new.start else (new.start, old.end)
            spreads[index] = replace(old, start=start, end=end)
            return
    spreads.append(new)
