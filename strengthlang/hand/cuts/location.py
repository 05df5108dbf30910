"""Where a result governs, and how the author names that place."""

from collections.abc import Iterator
from dataclasses import dataclass

from strengthlang.algebra import Real, fixed
from strengthlang.hand.case import Case
from strengthlang.interpreter.builtin import builtin_of, finding_of
from strengthlang.interpreter.places import Candidate, Finding, Site
from strengthlang.interpreter.scope import Scope
from strengthlang.language import syntax as s
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array


@dataclass(frozen=True)
class Location:
    """One candidate of `call`: as a rule, that which governs."""

    case: Case
    call: s.Call
    choice: int

    def candidate_in(self, scope: Scope) -> Candidate:
        return _finding(scope, self.call).candidates[self.choice]

    def share_in(self, scope: Scope) -> Array:
        """Of the value that governs."""
        return abs(self.candidate_in(scope).value / _finding(scope, self.call).value)

    @property
    def candidate(self) -> Candidate:
        return finding(self.case, self.call).candidates[self.choice]

    @property
    def site(self) -> Site:
        return self.candidate.site

    @property
    def x(self) -> Real:
        return self.case.real(self.candidate.x)

    @property
    def after(self) -> bool:
        return bool(self.case.work.group.decide(self.candidate.after))

    def places(self) -> Iterator[tuple[str, s.Expression]]:
        """The call's place, the place that this is a point of, and so on, each with any name it has."""
        place = self.call.argument("place")
        while place is not None:
            name, place = place.name if isinstance(place, s.Name) else "", self.case.model.unaliased(place)
            yield name, place
            place = place.argument("place") if isinstance(place, s.Call) else None

    def maker(self, kind: Kind, is_sought: bool = False) -> s.Call | None:
        """The call that makes a kind of place behind this one: as stated, or by looking for the worst."""
        calls = ((place, builtin_of(place)) for _, place in self.places() if isinstance(place, s.Call))
        return next(
            (call for call, makes in calls if makes.type.kind is kind and bool(makes.find) == is_sought), None
        )

    def name_of(self, kind: Kind, among_peers: bool = False) -> str:
        """The author's name for a kind of place. The only stated cut or stress of a problem needs none."""
        kinds = {name: definition.type.kind for name, definition in self.case.model.definitions.items()}
        if among_peers and list(kinds.values()).count(kind) < 2:
            return ""
        return next((name for name, _ in self.places() if name and kinds[name] is kind), "")


def _finding(scope: Scope, call: s.Call) -> Finding:
    found = scope.memo(("finding", call), lambda: finding_of(scope, call))
    assert found is not None
    return found


def finding(case: Case, call: s.Call) -> Finding:
    return case.inspect(("finding", call), lambda scope: _finding(scope, call))


def locate(case: Case, call: s.Call) -> Location:
    return Location(case, call, int(fixed(case.real(finding(case, call).choice.astype(float)))))
