"""From one variant of a problem to the scheme that is drawn."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import cast, get_args

from strengthlang.interpreter.stops import side_of_stop
from strengthlang.language import structure
from strengthlang.language.composites import materials_in
from strengthlang.language.model import Model
from strengthlang.language.structure import Member
from strengthlang.render.figure.canvas.labels import equation, label_of, plain
from strengthlang.render.figure.canvas.space import axis_of, between, minus, rounded
from strengthlang.render.figure.scheme.loads import actions_of, conditions_of, spreads_of
from strengthlang.render.figure.scheme.parts import (
    Action,
    Bar,
    Fitting,
    Gear,
    Joint,
    Scheme,
    Spread,
    Support,
    View,
)
from strengthlang.render.figure.subject.variant import Variant

_LEAST_STEP = 0.16  # between the drawn depths of two sections that differ, as a share of the deepest


def scheme_of(variant: Variant) -> Scheme:
    """Without dimensions."""
    parts = variant.model.structure
    joined = {node for member in parts.members.values() for node in (member.start, member.end)}
    numbers = {name: index for index, name in enumerate(name for name in parts.nodes if name in joined)}
    joints = tuple(Joint(plain(name), variant.nodes[name], name in parts.hinged_nodes) for name in numbers)
    actions, spreads = actions_of(variant), spreads_of(variant)
    supports = tuple(_support(variant, support, numbers[name]) for name, support in parts.supports.items())
    view = _view(variant, [*actions, *spreads])
    bars = _nested(_bars(variant, numbers), list(parts.members))
    return Scheme(
        view,
        joints,
        bars,
        supports,
        actions,
        spreads,
        conditions_of(variant),
        notation=variant.naming.notation,
        gears=tuple(gear for pair in parts.gears for gear in _gears(variant, pair, numbers)),
    )


def _gears(variant: Variant, pair: structure.GearPair, numbers: dict[str, int]) -> Iterator[Gear]:
    sizes, (first, second) = (
        list(map(variant.number, pair.sizes)),
        (variant.nodes[node] for node in pair.nodes),
    )
    rim = rounded(between(first, second, sizes[0] / (sum(sizes) or 1)))
    for node, size in zip(pair.nodes, pair.sizes, strict=True):
        letter = label_of(variant.naming.notation, "teeth" if pair.by_teeth else "pitch_radius", node)
        text = variant.naming.label(size)
        yield Gear(numbers[node], rim, text if text[:1] == letter[:1] else equation(letter, text))


def _view(variant: Variant, loads: Sequence[Action | Spread]) -> View:
    """Flat wherever everything lies in one plane. A straight bar may be twisted too."""
    if variant.model.view in get_args(View):
        return cast(View, variant.model.view)
    members = variant.model.structure.members.values()
    steps = [minus(variant.nodes[member.end], variant.nodes[member.start]) for member in members]
    steps += (way for member in members if (bend := variant.bend(member.name)) for way in bend.axes(0)[:2])
    meshes = [minus(*(variant.nodes[node] for node in pair.nodes)) for pair in variant.model.structure.gears]
    lines = {axis_of(step) for step in steps}
    shaft = lines.pop() if len(lines) == 1 else None
    in_plane = steps + meshes + [load.direction for load in loads if not load.couple]
    turning = {axis_of(load.direction) for load in loads if load.couple}
    planes: tuple[tuple[View, int], ...] = (("side", 2), ("top", 1))
    for view, normal in planes[: 1 if shaft is not None else 2]:
        is_flat = all(abs(vector[normal]) < 1e-7 for vector in in_plane)
        if is_flat and turning <= {normal, shaft} - {None}:
            return view
    return "axonometric"


def _bars(variant: Variant, numbers: dict[str, int]) -> tuple[Bar, ...]:
    members = variant.model.structure.members.values()
    depths = depths_of(variant)
    materials = materials_of(variant.model)
    return tuple(
        Bar(
            numbers[member.start],
            numbers[member.end],
            "truss" if member.kind == "truss" else "rigid" if member.kind == "rigid" else "member",
            member.start in member.hinges,
            member.end in member.hinges,
            depths.get(member.section, 1.0),
            variant.profile(member.section) if member.section else None,
            round(variant.number(member.roll), 4) if member.roll else 0.0,
            materials.index(member.material) if member.material else 0,
            plain(_material_of(variant.model, member)) if member.material and len(materials) > 1 else (),
            bend=variant.bend(member.name),
        )
        for member in members
    )


def _nested(bars: tuple[Bar, ...], names: list[str]) -> tuple[Bar, ...]:
    """Bars between the same two joints are drawn one inside another, like a bolt in a sleeve, and named."""
    groups: dict[frozenset[int], list[int]] = {}
    for index, bar in enumerate(bars):
        if not bar.bend:
            groups.setdefault(frozenset((bar.start, bar.end)), []).append(index)
    drawn = list(bars)
    for group in (group for group in groups.values() if len(group) > 1):
        group.sort(key=lambda index: bars[index].depth)
        for rank, index in enumerate(group, 1):
            bar = bars[index]
            drawn[index] = replace(
                bar,
                depth=bars[group[-1]].depth * rank / len(group),
                note=plain(names[index]) + (plain(": ") + bar.note if bar.note else ()),
                nested="sleeve" if index == group[-1] else "core",
            )
    return tuple(drawn)


def _material_of(model: Model, member: Member) -> str:
    section = model.definitions[member.section].expression if member.section else None
    own = materials_in(model.unaliased, section) if section else ()
    return " + ".join(own or [str(member.material)]).replace("_", " ")


def materials_of(model: Model) -> list[str]:
    return list(filter(None, dict.fromkeys(member.material for member in model.structure.members.values())))


def depths_of(variant: Variant) -> dict[str | None, float]:
    """Near their true proportions, but with every step plain to see."""
    used = {member.section for member in variant.model.structure.members.values() if member.section}
    sizes = {name: float(f"{size:.6g}") for name in used if (size := variant.depth(name))}
    ranked = sorted(set(sizes.values()), reverse=True)
    drawn = dict.fromkeys(ranked[:1], 1.0)
    step = min(_LEAST_STEP, 0.6 / max(1, len(ranked)))
    for remaining, (larger, size) in zip(range(len(ranked) - 2, -1, -1), pairwise(ranked), strict=True):
        drawn[size] = round(max(0.4 + remaining * step, min(size / ranked[0], drawn[larger] - step)), 2)
    return {name: drawn[size] for name, size in sizes.items()}


def _support(variant: Variant, support: structure.Support, joint: int) -> Support:
    fittings = []
    for direction, expression in support.springs.items():
        fittings.append(Fitting("spring", direction, variant.naming.label(expression)))
    for direction, expression in support.gaps.items():
        _, text = variant.naming.magnitude(expression)
        side = variant.number(expression) or side_of_stop(variant.batch.scope, expression)
        fittings.append(Fitting("gap", direction, text, 1 if side > 0 else -1))
    for direction, expression in support.settlements.items():
        if variant.naming.form(expression):
            sign, text = variant.naming.magnitude(expression)
            fittings.append(Fitting("settlement", direction, text, sign))
    held = support.held | support.settlements.keys()
    is_bearing = "bearing" in support.kinds
    if is_bearing:
        member = min(
            variant.model.structure.members_at(support.node), key=lambda member: member.kind != "member"
        )
        along = axis_of(minus(variant.nodes[member.end], variant.nodes[member.start]))
        held |= {0, 1, 2} - {along} if along is not None else set()
    rigidly = frozenset(held - support.springs.keys() - support.gaps.keys())
    angle = support.angle
    track = (round(variant.number(angle), 6), variant.naming.magnitude(angle)[1]) if angle else None
    return Support(joint, rigidly, is_bearing, tuple(fittings), track)
