"""The cut at which a result governs, and why it is that one."""

from collections.abc import Sequence

import numpy as np

from strengthlang.algebra import Meaning, Quantity, Real, signature
from strengthlang.hand.cuts.cut import Cut, StatedCut
from strengthlang.hand.cuts.location import Location, finding, locate
from strengthlang.hand.cuts.member_cuts import MemberCut, cut_at, is_aligned, is_uniform
from strengthlang.hand.findings import Repetition, RivalCut, RivalCuts
from strengthlang.hand.statics.geometry import distance, end_at
from strengthlang.hand.statics.reactions import Statics, statics_in
from strengthlang.hand.steps import Reason, Unexplained, because
from strengthlang.interpreter.arguments import extreme_of
from strengthlang.interpreter.builtin import builtin_of, result_of
from strengthlang.interpreter.places import FORCES, RESULTANTS, stated_values
from strengthlang.language import syntax as s
from strengthlang.language.structure import Member
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import NOISE

_MOST_ROWS = 10


def cut_of(location: Location) -> Cut:
    case, member = location.case, location.site.member
    if member is None:
        if (call := location.maker(Kind.LOADED_SECTION)) is None:
            raise Unexplained
        key = call, *(signature(case.term(force)) for force in stated_values(call).values())
        return case.work.shared(
            key, lambda: StatedCut(case, call, location.name_of(Kind.LOADED_SECTION, True))
        )
    statics = statics_in(case)
    stated = (
        distance(statics.case, place.x) for _, place in location.places() if isinstance(place, s.CutPlace)
    )
    cut = cut_at(statics, member, location.x, location.after, next(stated, None))
    chooser = location.maker(Kind.POINT, is_sought=True) or location.call
    if any(candidate.site.x is None for candidate in finding(case, chooser).candidates):
        builtin = builtin_of(chooser)
        case.work.shared(
            (cut, bool(builtin.stress) or builtin), lambda: _note_why(locate(case, chooser), cut)
        )
    return cut


def _note_why(location: Location, cut: MemberCut) -> None:
    work, call, rivals = cut.work, location.call, _rivals(location)
    if len(rivals) == 1 and is_uniform(cut.statics, cut.member):
        return
    assert cut.topic is not None
    result = result_of(call)
    what = result.meaning if result and not call.argument("theory") else Meaning("equivalent")
    if (stress := builtin_of(call).stress) is None:
        work.grounds[cut.topic].append(because(f"critical.{extreme_of(call) or 'largest'}", quantity=what))
        _note_diagrams(cut, RESULTANTS.get(what.name, (what.name,)))
        return
    members = location.case.model.structure.members.values()
    left_out = stress.left_out(location.case.model, call)
    counted = [
        f for f in FORCES if f not in left_out and any(cut.statics.curves.pieces(m, f) for m in members)
    ]
    if not any(map(cut.value, counted)):
        return
    _note_diagrams(cut, counted)
    carried = cut.statics.bodies.bars.get(cut.member.name)
    if carried and isinstance(force := cut.force(carried), Quantity):
        # A bar's force was found with the reactions, so its cut has no step of its own.
        work.note(cut.topic, Repetition(force), (force,), about=cut.topic)
    if _has_every_peak(cut, list(rivals), counted):
        why = because("critical.all_peak", forces=tuple(Meaning(name) for name in counted if cut.value(name)))
    elif len(rivals) == 1:
        why = because("critical.together", quantity=what)
    else:
        why, rows = (
            because("critical.chosen"),
            (_row(rival, member, counted, location) for member, rival in rivals.items()),
        )
        work.note(cut.topic, RivalCuts(what, tuple(counted), tuple(rows)), about=cut.topic, when="opening")
    work.grounds[cut.topic].append(why)


def _note_diagrams(cut: MemberCut, forces: Sequence[str]) -> None:
    """A beam's shear force goes with its moment, whose peak it locates."""
    is_beam = all(is_aligned(cut.case, member) for member in cut.case.model.structure.members.values())
    slopes = ["Vy"] if is_beam and list(forces) in (["Mz"], ["My", "Mz"]) and not cut.value("My") else []
    cut.statics.note_diagrams((*forces, *slopes), cut.topic)


def _rivals(location: Location) -> dict[Member, Location]:
    """The worst cut of each member."""
    case, worst = location.case, dict[Member, Location]()

    def size(rival: Location) -> Real:
        return np.inf if rival.choice == location.choice else abs(case.real(rival.candidate.value))

    for choice, candidate in enumerate(finding(case, location.call).candidates):
        member, rival = candidate.site.member, Location(case, location.call, choice)
        assert member is not None
        if member not in worst or size(rival) > size(worst[member]) * (1 + NOISE):
            worst[member] = rival
    if len(worst) <= _MOST_ROWS:
        return worst
    kept = sorted(worst.values(), key=lambda rival: -size(rival))[:_MOST_ROWS]
    return {member: rival for member, rival in worst.items() if rival in kept}


def _has_every_peak(cut: MemberCut, members: list[Member], counted: list[str]) -> bool:
    """Whether the section is the same throughout, and no force is larger anywhere else."""
    if len({(member.section, member.material) for member in members}) > 1:
        return False
    excess = 0.0
    for name in counted:
        for piece in (piece for member in members for piece in cut.statics.curves.pieces(member, name)):
            for eighth in range(9) if len(piece.coefficients) > 2 else (0, 8):
                value = piece.at(piece.start + (piece.end - piece.start) * eighth / 8)
                excess = np.maximum(excess, abs(value) - abs(cut.value(name)) * (1 + NOISE))
    return not excess


def _row(rival: Location, member: Member, counted: list[str], governing: Location) -> RivalCut:
    statics = statics_in(rival.case)
    forces = tuple(statics.curves.at(member, name, rival.x, rival.after) for name in counted)
    share = rival.case.known(("share", rival.call, rival.choice), rival.share_in)
    return RivalCut(
        member.name, _where(statics, member, rival), forces, share, rival.choice == governing.choice
    )


def _where(statics: Statics, member: Member, rival: Location) -> Reason:
    if is_uniform(statics, member):
        return because("critical.any")
    if node := end_at(statics.case, member, rival.x):
        return because("node", node=node)
    return because("past_node", node=member.start, distance=Quantity(rival.x, statics.work.units.span))
