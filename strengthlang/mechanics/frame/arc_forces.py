"""The unknown forces of a circular member.

Each is a force and a couple that pass through the whole arc. They are taken at its elastic centre, or at a
hinge, so that none does work on more than one other, whatever the stiffnesses.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from strengthlang.mechanics.frame import arcs
from strengthlang.mechanics.frame.geometry import Arc, Bar
from strengthlang.mechanics.frame.model import Member
from strengthlang.mechanics.frame.spans import Span
from strengthlang.mechanics.frame.unknowns import MemberForce, Tier, Work, enter
from strengthlang.mechanics.frame.values import (
    DUST,
    Sparse,
    Triple,
    Value,
    anywhere,
    choose,
    combine,
    cross,
    div,
    flush,
    mul,
    narrow,
    sub,
)

_NONE, _ALONG, _ACROSS, _NORMAL = (0.0, 0.0, 0.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


class _Share(NamedTuple):
    """In the axes of the chord, measured from its middle."""

    force: Triple = _NONE
    through: tuple[Value, Value] = (0.0, 0.0)
    couple: Triple = _NONE
    passed: Value = 1.0  # zero in variants where it cannot reach the nodes

    def moment_at(self, x: Value) -> Triple:
        lever = sub(self.through[0], x), self.through[1], 0.0
        return combine((1.0, 1.0), (self.couple, cross(lever, self.force)))


def forces_in_arc(index: int, member: Member, bar: Bar, span: Span, arm: Value) -> Iterator[MemberForce]:
    arc = bar.arc
    assert arc is not None
    for group, (plane, shares) in enumerate(_shares(member, arc, arm)):
        diagrams = [
            arcs.passing_through(arc, span.division, share.force, share.moment_at(-arc.reach))
            for share in shares
        ]
        for share, own, other in zip(shares, diagrams, diagrams[::-1], strict=True):
            works = {
                name: Work(
                    arcs.work(curve, curve),
                    0.0 if other is own else arcs.work(curve, other[name]),
                    arcs.work(curve, span.forces.get(name)),
                )
                for name, curve in own.items()
                if curve and member.yields_to(name)
            }
            column = _column(member, bar, share, arm)
            yield MemberForce(Tier.ELASTIC, column, index, plane, 0.0, 0.0, span, works, own, group)


def _shares(member: Member, arc: Arc, arm: Value) -> Iterator[tuple[str, list[_Share]]]:
    """Those in the plane and those out of it; partners come together."""
    cos, sin = arc.slope
    if member.hinged_start and member.hinged_end:
        yield "Mz", [_Share(_ALONG)]
        yield "My", [_Share(_NORMAL, (0.0, -mul(arc.radius, cos)))]
        if anywhere(cos == 0):  # a semicircle's ends can also be twisted the same way
            yield "My", [_Share(couple=(0.0, arm, 0.0), passed=choose(cos == 0, 1.0, 0.0))]
    elif member.hinged_start or member.hinged_end:
        side = -1.0 if member.hinged_start else 1.0
        hinge = mul(side, arc.reach), 0.0
        yield "Mz", [_Share(_ALONG, hinge), _Share(_ACROSS, hinge)]
        yield "My", [_Share(_NORMAL, hinge), _Share(couple=(mul(arm, cos), mul(-side * arm, sin), 0.0))]
    else:
        centre = 0.0, narrow(arc.radius * (np.sinc(arc.half / np.pi) - cos))
        yield from (("Mz", [share]) for share in (_Share(_ALONG, centre), _Share(_ACROSS)))
        yield "Mz", [_Share(couple=(0.0, 0.0, arm))]
        yield "My", [_Share(_NORMAL, centre), _Share(couple=(arm, 0.0, 0.0))]
        yield "My", [_Share(couple=(0.0, arm, 0.0))]


def _column(member: Member, bar: Bar, share: _Share, arm: Value) -> Sparse:
    assert bar.arc is not None
    column: Sparse = {}
    for node, side in ((member.start, -1.0), (member.end, 1.0)):
        moment = share.moment_at(mul(side, bar.arc.reach))
        x, y, z = (flush(div(part, arm), DUST) for part in combine(moment, bar.axes))
        enter(column, 6 * node, combine(share.force, bar.axes), mul(side, share.passed))
        enter(column, 6 * node + 3, (x, y, z), mul(side, share.passed))
    return column
