"""How far a point moves or turns, and how much a member stretches or twists."""

from collections.abc import Iterator

import numpy as np

from strengthlang.algebra import Quantity, Real, Term, gives, meaning, total
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.location import Location
from strengthlang.hand.cuts.member_cuts import cut_at, position
from strengthlang.hand.deflection import virtual_work as vw
from strengthlang.hand.findings import Deformation
from strengthlang.hand.statics.curves import released_under, unit_load
from strengthlang.hand.statics.geometry import AXES, end_at, written
from strengthlang.hand.statics.reactions import Statics, statics_in
from strengthlang.hand.steps import Chapter, Reason, Topic, Unexplained, because
from strengthlang.hand.units import RADIAN
from strengthlang.hand.worksheet import remembered
from strengthlang.interpreter.scope import Scope
from strengthlang.language.structure import Member
from strengthlang.mechanics import frame


@remembered
def deformation_topic(statics: Statics) -> Topic:
    return statics.topic_after(Chapter.DEFORMATION)


def stretches(case: Case, member: Member, force: str) -> Iterator[Term]:
    """∫ force / stiffness over each smooth stretch: by its mean, which for a parabola is Simpson's."""
    statics = statics_in(case)
    for piece in statics.curves.pieces(member, force) if member.kind != "rigid" else ():
        if piece.coefficients:
            places = [(piece.start, True), (piece.end, False), ((piece.start + piece.end) / 2, True)]
            start, end = (position(statics, member, x) for x, _ in places[:2])
            middle = start + (end - start) * 0.5
            values = [
                cut_at(statics, member, *at, middle).acting(force) for at in places[: len(piece.coefficients)]
            ]
            above, count = (
                (values[0] + values[1] + 4 * values[2], 6) if values[2:] else (total(values), len(values))
            )
            yield above * written(case, end - start) / (count * vw.stiffness(case, member, force)[0])


def by_unit_load(location: Location, direction: int, value: Real) -> Term:
    case, work, member = location.case, location.case.work, location.site.member
    if member is None:
        raise Unexplained
    statics, layout, axis = statics_in(case), case.model.structure, AXES[direction % 3]
    place, index = point_of(location, direction >= 3)
    node = layout.node_index.get(index) if direction < 3 else None

    def loads(scope: Scope) -> list[frame.Load]:
        if node is not None:
            return [frame.NodeLoad(node, *unit_load(direction))]
        x = np.nan_to_num(location.candidate_in(scope).x)
        return [frame.PointLoad(layout.member_index[member.name], x, *unit_load(direction))]

    key = (location.call, location.choice, direction) if node is None else (node, direction)
    virtual = vw.State(released_under(case, statics.released, key, loads), vw.per_unit_load(direction))
    shares, found = vw.movement(case, vw.State(statics.curves), virtual, statics.released)
    if not gives(total(share.term for share in shares), value):
        raise Unexplained
    lead = (
        *case.lead,
        *[because("deformation.peak")] * (location.site.x is None),
        because(f"deformation.unit_{'force' if direction < 3 else 'couple'}", axis=axis, place=place),
        *[because("deformation.released")] * bool(statics.released),
        because("deformation.method"),
        *vw.rules_for(found),
    )
    used = dict.fromkeys(part for share in shares for part in share.term.quantities)
    topic = statics.topic_after(Chapter.DEFORMATION, lead, *used)
    name, unit = ("translation", work.units.size()) if direction < 3 else ("rotation", RADIAN)
    result = vw.summed(work, topic, meaning(name, axis, index), unit, shares, value)
    if direction != 3 and not (case.changes or case.is_trial):
        work.note(topic, Deformation(case.batch), about=topic)
    return result


def point_of(location: Location, turns: bool) -> tuple[Reason, str]:
    """Where a unit load acts, and that as an index."""
    member = location.site.member
    assert member is not None
    if not (node := end_at(location.case, member, location.x)):
        x = Quantity(location.x, location.case.work.units.span)
        return because("deformation.inside", member=member.name, node=member.start, distance=x), member.name
    if node in member.hinges and turns:
        return because("deformation.at_end", node=node, member=member.name), f"{node},{member.name}"
    return because("deformation.at_node", node=node), node
