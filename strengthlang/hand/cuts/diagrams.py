"""For a question that is marked by hand: the diagrams, and the values that they are drawn through."""

from contextlib import suppress

import numpy as np

from strengthlang.algebra import Real, close
from strengthlang.algebra.polynomials import Piece
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.member_cuts import MemberCut, cut_at, is_aligned
from strengthlang.hand.statics.geometry import length
from strengthlang.hand.statics.reactions import Statics, statics_in
from strengthlang.hand.steps import Chapter, Step, Unexplained
from strengthlang.interpreter.places import FORCES
from strengthlang.language.structure import Member
from strengthlang.mechanics.arrays import NOISE

_SLOPES = {"Mz": "Vy", "My": "Vz"}


def note_diagrams(case: Case) -> None:
    """The values are worked out unless other questions already ask for internal forces."""
    work, model = case.work, case.model
    if not (model.structure.members and any(question.manual for question in model.questions.values())):
        return
    has_cuts = any(isinstance(s, Step) and s.topic and s.topic.chapter is Chapter.CUTS for s in work.entries)
    with suppress(Unexplained):
        statics = statics_in(case)
        statics.note_diagrams(FORCES, None)
        for member in () if has_cuts else model.structure.members.values():
            for cut, names in _corners(statics, member).items():
                work.note(cut.topic, None, [part for name in names for part in cut.force(name).quantities])


def _corners(statics: Statics, member: Member) -> dict[MemberCut, list[str]]:
    """The cuts at which a diagram starts, jumps, bends or peaks, each with the forces that do so."""
    found: list[tuple[Real, bool, str]] = []
    for name in () if member.name in statics.bodies.bars else FORCES:
        reached = _arriving(statics, member, name)
        for piece in statics.curves.pieces(member, name):
            first, last = piece.at(piece.start), piece.at(piece.end)
            places = [] if reached is not None and close(reached, first) else [(piece.start, True)]
            if name in _SLOPES and (x := _peak(statics, member, _SLOPES[name], piece)) is not None:
                places.append((x, True))
            if len(piece.coefficients) > 1:
                places.append((piece.end, False))
            reached = last
            found += ((x, after, name) for x, after in places if statics.curves.at(member, name, x, after))
    cuts: dict[MemberCut, list[str]] = {}
    for x, after, name in sorted(found, key=lambda place: place[:2]):
        cuts.setdefault(cut_at(statics, member, x, after), []).append(name)
    return cuts


def _arriving(statics: Statics, member: Member, name: str) -> Real | None:
    """The force at the end of the member that this one continues, in a level bar."""
    case = statics.case
    before = (other for other in case.model.structure.members_at(member.start) if other.end == member.start)
    other = next((other for other in before if is_aligned(case, other) and is_aligned(case, member)), None)
    return statics.curves.at(other, name, length(case, other).value, False) if other else None


def _peak(statics: Statics, member: Member, slope: str, piece: Piece) -> Real | None:
    """Where a shear force changes its sign within a stretch, by halving."""
    shear = statics.curves.piece_at(member, slope, piece.start, True)
    if not shear or len(shear.coefficients) < 2:
        return None
    first, last = shear.at(piece.start), shear.at(piece.end)
    if first * last >= -NOISE * (first - last) ** 2:
        return None
    x, step = piece.start, piece.end - piece.start
    for _ in range(52):
        step = step / 2
        x = x + step * np.heaviside(shear.at(x + step) * first, 1)
    return x
