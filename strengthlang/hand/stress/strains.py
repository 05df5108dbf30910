"""The strains at a point: as they were stated or measured, or else from the stresses by Hooke's law."""

from collections.abc import Sequence
from functools import cached_property

from strengthlang.algebra import ZERO, Meaning, Real, Term, meaning, nonzero, resultant
from strengthlang.hand.cuts.location import Location
from strengthlang.hand.sections.materials import constant
from strengthlang.hand.steps import AXES, Chapter, Topic, because
from strengthlang.hand.stress.stated import stated_at, strain_unit
from strengthlang.hand.stress.states import State, principal_angle, state_at
from strengthlang.mechanics.strain import STRAINS
from strengthlang.mechanics.stress import normal_strain
from strengthlang.units import NO_UNIT


class Strains:
    """In the `member`'s axes, or in its `surface`."""

    def __init__(self, location: Location, axes: str = "member") -> None:
        self.location, self.case, self.work, self._axes = location, location.case, location.case.work, axes
        self._stated = stated_at(location)
        self.known = self._stated.strains if self._stated else {}

    @cached_property
    def state(self) -> State:
        return state_at(self.location, self._axes)

    def component(self, index: int, value: Real | None = None) -> Term:
        """In the order εx, εy, εz, γxy, γxz, γyz."""
        field, what = list(STRAINS.items())[index]
        if field in self.known:
            known: Term = self.known[field]
            return known
        if index < 3:
            return self.of_stresses(meaning(*what.split()), self.state.components[:3], index, value)
        tau = self.state.components[index]
        return self.step(what, tau / self._constant("G"), "hooke", value) if tau.value else ZERO

    def in_plane(self) -> tuple[Term, Term, Term]:
        ex, ey, gxy = (nonzero(self.component(index)) for index in (0, 1, 3))
        return ex, ey, gxy

    def of_stresses(self, what: Meaning, normal: Sequence[Term], index: int, value: Real | None) -> Term:
        """Along one of three normal stresses that are at right angles."""
        own, first, second = (nonzero(normal[(index + turn) % 3]) for turn in range(3))
        nu = self._constant("nu") if first.value or second.value else ZERO
        return self.step(what, normal_strain(own, first, second, self._constant("E"), nu), "hooke", value)

    def principal_angle(self, value: Real) -> Term:
        assert self._stated is not None
        return principal_angle(
            self.work, self._stated.strain_topic, self._stated.qualifiers, self.in_plane(), value
        )

    def unit_vector(self, vector: Sequence[Term]) -> list[Term]:
        length = resultant(map(nonzero, vector))
        return [
            self.step(meaning("normal", axis), part / length, "strain.unit_vector") if part.value else ZERO
            for axis, part in zip(AXES, vector, strict=True)
        ]

    def step(self, what: Meaning | str, formula: Term, reason: str, value: Real | None = None) -> Term:
        owner = self._stated or self.state
        topic = self._stated.strain_topic if self._stated else None
        topic = topic or self.work.shared((owner, Strains), lambda: Topic(Chapter.DEFORMATION, owner.lead))
        unit = NO_UNIT if reason == "strain.unit_vector" else strain_unit(formula)
        return self.work.step(
            topic, what, unit, formula, value=value, qualifiers=owner.qualifiers, reason=because(reason)
        )

    def _constant(self, key: str) -> Term:
        return constant(self.case, self.location.site.material, key)
