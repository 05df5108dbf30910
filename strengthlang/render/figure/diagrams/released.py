"""A structure with its redundant supports taken away and its loops cut open."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from strengthlang.language.structure import Structure
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.labels import Label
from strengthlang.render.figure.canvas.page import Canvas
from strengthlang.render.figure.canvas.space import Vector, between, unit
from strengthlang.render.figure.scheme.parts import Action, Joint, Scheme, Support
from strengthlang.render.figure.structure.assembly import draw_loaded
from strengthlang.render.figure.structure.layout import roomy

_GAP = 0.45  # of a member that is cut from its node: room for the forces on both faces


class Arrow(NamedTuple):
    on: str  # a node, or a member
    share: float | None  # of the member's length
    direction: Vector
    is_couple: bool
    text: Label


class Release(NamedTuple):
    supports: Sequence[tuple[str, int]]  # a node and a direction
    joints: Sequence[tuple[str, str]]  # a member, and the node that it is cut from
    arrows: Sequence[Arrow]
    is_loaded: bool  # the problem's own loads stay on it


def released(scheme: Scheme, layout: Structure, release: Release) -> Scheme:
    joints, bars, arrows = list(scheme.joints), list(scheme.bars), []
    for member, node in release.joints:
        bar, joint = bars[layout.member_index[member]], layout.node_index[node]
        other = joints[bar.end if bar.start == joint else bar.start].at
        bars[layout.member_index[member]] = (
            replace(bar, start=len(joints), hinged_start=False)
            if bar.start == joint
            else replace(bar, end=len(joints), hinged_end=False)
        )
        at = between(joints[joint].at, other, gap := _GAP if release.is_loaded else _GAP / 4)
        if bar.bend:
            rest = bar.bend.part(gap / 2, 1) if bar.start == joint else bar.bend.part(0, 1 - gap / 2)
            bars[layout.member_index[member]] = replace(bars[layout.member_index[member]], bend=rest)
            at = rest.point(bar.start != joint)
        joints.append(Joint((), at))
    for on, share, direction, is_couple, text in release.arrows:
        if share is None:
            at = joints[layout.node_index[on]].at
        else:
            bar = bars[layout.member_index[on]]
            at = (
                bar.bend.point(share)
                if bar.bend
                else between(joints[bar.start].at, joints[bar.end].at, share)
            )
        arrows.append(Action(at, unit(direction), text, is_couple, reaction=release.is_loaded))
    freed = {(layout.node_index[node], direction) for node, direction in release.supports}
    supports = (_without(support, freed) for support in scheme.supports)
    base = replace(scheme, chains=(), legs=(), angles=(), marks=()) if release.is_loaded else scheme.unloaded
    return replace(
        base,
        joints=tuple(joints),
        bars=tuple(bars),
        supports=tuple(support for support in supports if support.held or support.fittings),
        actions=(*base.actions, *arrows),
    )


def _without(support: Support, freed: set[tuple[int, int]]) -> Support:
    """What it held out of the plane goes with the last thing that it held in it."""
    gone = {direction for joint, direction in freed if joint == support.joint}
    held = support.held - gone
    fittings = tuple(fitting for fitting in support.fittings if fitting.direction not in gone)
    return replace(support, held=held if not gone or held & {0, 1, 5} else frozenset(), fittings=fittings)


def draw_released(scheme: Scheme) -> Drawing:
    canvas = Canvas()
    draw_loaded(canvas, roomy(scheme, *((225, 100) if scheme.is_straight else (125, 100)), 40))
    return canvas.finish()
