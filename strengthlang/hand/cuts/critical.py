"""The cut at which a result governs, and why it is that one."""

from collections.abc import Sequence

import numpy as np

from strengthlang.algebra import Meaning, Quantity, signature
from strengthlang.hand.cuts.cut import Cut, StatedCut
from strengthlang.hand.cuts.location import Location, finding, locate
from strengthlang.hand.cuts.member_cuts import MemberCut, cut_at, is_aligned, is_uniform
from strengthlang.hand.cuts.rivals import compare_fibres, compare_members, rivals_of
from strengthlang.hand.findings import Repetition
from strengthlang.hand.statics.geometry import distance
from strengthlang.hand.statics.reactions import statics_in
from strengthlang.hand.steps import Unexplained, because
from strengthlang.interpreter.arguments import extreme_of
from strengthlang.interpreter.builtin import builtin_of, result_of
from strengthlang.interpreter.places import FORCES, RESULTANTS, stated_values
from strengthlang.language import syntax as s
from strengthlang.language.structure import Member
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import NOISE

_FOLLOWS = RESULTANTS | {"shear_flow": RESULTANTS["V"]}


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
    work, call, rivals = cut.work, location.call, rivals_of(location)
    if len(rivals) == 1 and is_uniform(cut.statics, cut.member):
        return
    assert cut.topic is not None
    result = result_of(call)
    what = result.meaning if result and not call.argument("theory") else Meaning("equivalent")
    if (stress := builtin_of(call).stress) is None:
        work.grounds[cut.topic].append(because(f"critical.{extreme_of(call) or 'largest'}", quantity=what))
        _note_diagrams(cut, _FOLLOWS.get(what.name, (what.name,)))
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
    acting = tuple(Meaning(name) for name in counted if cut.value(name))
    is_signed = stress.is_of_section and bool(extreme_of(call))
    if is_signed and counted == ["Mz"] and compare_fibres(location, cut, list(rivals)):
        why = because("critical.shown_later")
    elif _has_every_peak(cut, list(rivals), counted):
        why = because("critical.all_peak" if acting[1:] else "critical.one_peaks", forces=acting)
    elif len(rivals) == 1:
        why = because("critical.together", quantity=what)
    else:
        why = compare_members(location, cut, rivals, counted, what)
    work.grounds[cut.topic].append(why)


def _note_diagrams(cut: MemberCut, forces: Sequence[str]) -> None:
    """A beam's shear force goes with its moment, whose peak it locates."""
    is_beam = all(is_aligned(cut.case, member) for member in cut.case.model.structure.members.values())
    slopes = ["Vy"] if is_beam and list(forces) in (["Mz"], ["My", "Mz"]) and not cut.value("My") else []
    cut.statics.note_diagrams((*forces, *slopes), cut.topic)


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
