"""How much a member stretches or twists."""

from collections.abc import Iterator

from strengthlang.algebra import (
    Real,
    Term,
    meaning,
    simplified,
    total,
)
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.member_cuts import cut_at, position
from strengthlang.hand.deflection import virtual_work as vw
from strengthlang.hand.deflection.products import over_arc
from strengthlang.hand.deflection.true_state import true_state
from strengthlang.hand.statics.arcs import circle_of
from strengthlang.hand.statics.geometry import written
from strengthlang.hand.statics.reactions import Statics, statics_in
from strengthlang.hand.statics.states import stretches
from strengthlang.hand.steps import Chapter, Step, Topic, because
from strengthlang.hand.worksheet import remembered
from strengthlang.language.structure import Member


@remembered
def _topic(statics: Statics) -> Topic:
    return statics.topic_after(Chapter.DEFORMATION)


def _elastic(case: Case, member: Member, force: str) -> Iterator[Term]:
    """∫ force / stiffness over each smooth stretch: by its mean, which for a parabola is Simpson's."""
    statics = statics_in(case)
    if member.arc:
        state, R = true_state(statics), circle_of(case, member).radius
        for stretch in stretches(member, state):
            origin = state.side(member, stretch.start, True).node
            integral = over_arc(case, stretch, state.wave(stretch, force, origin), origin)
            yield simplified(R * integral / vw.stiffness(case, member, force)[0])
        return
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


def twist(case: Case, member: Member, value: Real | None = None) -> Step:
    formula, what = total(_elastic(case, member, "T")), meaning("twist", member.name)
    reason = because("deformation.twist", case=case.lead)
    return case.work.step(
        _topic(statics_in(case)), what, case.work.units.angle, formula, value=value, reason=reason
    )


def elongation(case: Case, member: Member, value: Real | None = None) -> Step:
    free = [term for _, term, _ in vw.free_elongations(case, member)]
    elastic = () if case.model.is_inextensible(member) else _elastic(case, member, "N")
    formula, what = total((*elastic, *free)), meaning("elongation", member.name)
    reason = because("deformation.elongation", case=case.lead)
    return case.work.step(
        _topic(statics_in(case)), what, case.work.units.size(), formula, value=value, reason=reason
    )
