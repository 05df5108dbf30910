"""How far a point moves or turns, and how much a member stretches or twists."""

from collections.abc import Iterator
from functools import partial

from strengthlang.algebra import ONE, Length, Quantity, Real, Term, close, gives, meaning, total
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.location import Location
from strengthlang.hand.cuts.member_cuts import cut_at, position
from strengthlang.hand.deflection import exhibits
from strengthlang.hand.deflection import virtual_work as vw
from strengthlang.hand.deflection.products import rules_for
from strengthlang.hand.deflection.true_state import true_state
from strengthlang.hand.findings import Deformation
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.geometry import end_at, written
from strengthlang.hand.statics.loads import Action
from strengthlang.hand.statics.reactions import Statics, statics_in
from strengthlang.hand.steps import AXES, Chapter, Reason, Topic, Unexplained, because
from strengthlang.hand.units import RADIAN
from strengthlang.hand.worksheet import remembered
from strengthlang.language import syntax as s
from strengthlang.language.structure import Member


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
    statics, axis, (place, index) = statics_in(case), AXES[direction % 3], point_of(location, direction >= 3)
    x = _place_of(location, statics, member)
    real = true_state(statics)
    unit = statics.released.under_unit(_unit_load(statics, member, x, direction), direction >= 3)
    found = vw.segments(real, unit)
    by_functions = not all(segment.has_rule for segment in found)
    shares = [
        *vw.elastic_shares(found, partial(vw.stiffness, case), by_functions),
        *vw.other_shares(real, unit),
    ]
    if not gives(total(share.term for share in shares), value):
        raise Unexplained
    lead = (
        *case.lead,
        *[because("deformation.peak")] * (location.site.x is None),
        because(f"deformation.unit_{'force' if direction < 3 else 'couple'}", axis=axis, place=place),
        *[because("deformation.released")] * bool(statics.released.redundants),
        because("deformation.method"),
        *(() if by_functions else rules_for(found)),
    )
    used = dict.fromkeys(part for share in shares for part in share.term.quantities)
    topic = statics.topic_after(Chapter.DEFORMATION, lead, *used)
    exhibits.note_all(
        real, topic, (exhibits.functions if by_functions else exhibits.ordinates)(found, (real, unit))
    )
    name, shown_in = ("translation", work.units.size()) if direction < 3 else ("rotation", RADIAN)
    result = vw.summed(work, topic, meaning(name, axis, index), shown_in, shares, value)
    if direction != 3 and not (case.changes or case.is_trial):
        work.note(topic, Deformation(case.batch), about=topic)
    return result


def _place_of(location: Location, statics: Statics, member: Member) -> Length:
    stated = (
        geometry.distance(statics.case, at.x) for _, at in location.places() if isinstance(at, s.CutPlace)
    )
    middle = geometry.length(statics.case, member) * 0.5
    return position(
        statics, member, location.x, middle if close(middle.value, location.x) else next(stated, None)
    )


def _unit_load(statics: Statics, member: Member, x: Length, direction: int) -> list[Action]:
    """A bar hands it on to its two ends."""
    case, node = statics.case, end_at(statics.case, member, x.value)
    if node and (direction < 3 or not (node in member.hinges or member.kind == "truss")):
        return [Action(("node", node), geometry.node_at(case, node), direction, ONE)]
    if member.name not in statics.bodies.bars:
        return [Action(("member", member.name), geometry.point_on(case, member, x), direction, ONE, x)]
    length = written(case, geometry.length(case, member))
    if direction < 3:
        ends = [
            (member.start, direction, 1 - written(case, x) / length),
            (member.end, direction, written(case, x) / length),
        ]
    else:
        along, (j, k) = geometry.cosines(case, member, 0), ((direction + 1) % 3, (direction + 2) % 3)
        pair = ((member.start, -1), (member.end, 1))
        ends = [
            (end, to, way * sense * along[by] / length)
            for end, sense in pair
            for to, by, way in ((k, j, 1), (j, k, -1))
        ]
    return [
        Action(("node", end), geometry.node_at(case, end), to, size) for end, to, size in ends if size.value
    ]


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
