"""The internal forces under the loads, as the steps of their cuts."""

from strengthlang.algebra import ZERO, Length, Term, close
from strengthlang.hand.cuts.member_cuts import MemberCut, cut_at
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.reactions import Statics
from strengthlang.hand.statics.states import State, Stretch
from strengthlang.hand.worksheet import remembered
from strengthlang.language.structure import Member


class TrueState(State):
    def __init__(self, statics: Statics) -> None:
        super().__init__(statics)
        self.statics = statics

    def degree(self, stretch: Stretch, force: str) -> int:
        piece = self.statics.curves.piece_at(stretch.member, force, stretch.middle.value, True)
        return len(piece.coefficients) - 1 if piece else -1

    def ordinate(self, member: Member, force: str, x: Length, after: bool) -> Term:
        """A force that runs on through a joint is found once, at the cut that is asked for if one is."""
        cut = cut_at(self.statics, member, x.value, after, x)
        if not (value := cut.value(force)):
            return ZERO
        cuts = self._at_joint(member, x) if force in ("My", "Mz") else []
        steps = [other.force(force) for other in cuts or [cut] if close(other.value(force), value)]
        return next((step for step in steps if step in self.work.names), steps[0])

    def _at_joint(self, member: Member, x: Length) -> list[MemberCut]:
        node = geometry.end_at(self.case, member, x.value)
        members = self.case.model.structure.members_at(node)
        ends = ((m, 0.0 if m.start == node else geometry.length(self.case, m).value) for m in members)
        return [cut_at(self.statics, *end, True) for end in ends] if len(members) == 2 else []


@remembered
def true_state(statics: Statics) -> TrueState:
    return TrueState(statics)
