"""The steps to a stated stress: from strains, from gauges, or from the pressure in a vessel."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any

from strengthlang.algebra import (
    PI,
    ZERO,
    Quantity,
    Term,
    authored,
    is_named,
    is_number,
    meaning,
    nonzero,
    placeholder,
)
from strengthlang.dimensions import PURE, STRESS, TIME, Dimension
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.location import Location
from strengthlang.hand.sections.materials import constant
from strengthlang.hand.steps import Chapter, Step, Topic, because
from strengthlang.hand.stress.points import named_point
from strengthlang.hand.ways import Way
from strengthlang.interpreter.arguments import argument, items_of, keyword
from strengthlang.interpreter.builtin import form_of
from strengthlang.interpreter.states import material_of
from strengthlang.language import syntax as s
from strengthlang.language.types import Kind
from strengthlang.mechanics.stress import COMPONENTS
from strengthlang.mechanics.working import Values
from strengthlang.units import NO_UNIT, Unit, parse_unit

_DIAMETERS = ("d", "bore", "d_outer")


class TermWorking:
    """Writes the formulas of a state's form as steps."""

    def __init__(self, case: Case, call: s.Call, name: str) -> None:
        self.case, self.work, self.call, self.form = case, case.work, call, form_of(call)
        self.qualifiers, self.lead = (name,) if name else (), named_point(name)
        self.topic, self.strain_topic = self._topic(name), self._topic(name, Chapter.DEFORMATION)

    @cached_property
    def components(self) -> tuple[Term, ...]:
        stresses = self.form.stresses(self)
        return tuple(stresses.get(field, ZERO) for field in COMPONENTS.values())

    @cached_property
    def strains(self) -> Values:
        return self.form.strains(self)

    def has(self, name: str) -> bool:
        return self.call.argument(name) is not None

    def __getitem__(self, name: str) -> Term:
        if (stated := self.call.argument(name)) is None:
            return ZERO
        term = self.case.term(stated)
        if name in _DIAMETERS and is_named(term) and not isinstance(term, Step):
            self.work.shared((term, Way), lambda: self._offer_radius(term))
        return term

    def items(self, name: str) -> Sequence[Term]:
        return [self.case.term(item) for item in items_of(self.case.model, argument(self.call, name))]

    def word(self, name: str) -> str:
        return keyword(self.call, name)

    def constant(self, key: str, of: str = "material") -> Term:
        return constant(self.case, material_of(self.case.model, self.call, of), key)

    def is_zero(self, value: Term) -> bool:
        return nonzero(value) is ZERO

    def require(self, holds: Callable[[], Any], message: str, hint: str | None = None) -> None:
        """The key has seen to that."""

    def step(self, what: str, formula: Term, reason: str = "", dimension: Dimension = STRESS) -> Term:
        if dimension == TIME**-1:
            return self._angular_speed(what, formula)
        return self._step(self._topic(""), (), what, formula, reason, dimension)

    def at_point(self, what: str, formula: Term, reason: str = "", dimension: Dimension = STRESS) -> Term:
        if not reason and (is_named(formula) or not formula.value):
            return formula
        topic = self.strain_topic if dimension == PURE else self.topic
        return self._step(topic if reason else None, self.qualifiers, what, formula, reason, dimension)

    def _step(
        self, topic: Topic | None, at: tuple[str, ...], what: str, formula: Term, why: str, kind: Dimension
    ) -> Term:
        if is_number(formula, 0):
            return ZERO
        unit, reason = self._unit(formula, kind), because(why) if why else None
        return self.work.step(topic, meaning(*what.split()), unit, formula, qualifiers=at, reason=reason)

    def _unit(self, formula: Term, dimension: Dimension) -> Unit:
        if dimension == PURE:
            return strain_unit(formula)
        return self.work.units.stress if dimension == STRESS else self.work.units.sections.unit(dimension)

    def _topic(self, name: str, chapter: Chapter = Chapter.STRESSES) -> Topic:
        lead = (*self.case.lead, *named_point(name))
        return self.work.shared((self.case, chapter, name), lambda: Topic(chapter, lead))

    def _offer_radius(self, diameter: Term) -> None:
        self.work.offer(diameter, lambda: [Way(diameter * k, "radius_for_diameter", k) for k in (2, 0.5)])

    def _angular_speed(self, what: str, speed: Term) -> Term:
        """ω = 2πn/60, for a speed that counts turns a minute."""
        unit = parse_unit("rad/s")
        if not (isinstance(speed, Quantity) and self.work.unit_of(speed).text == "rpm"):
            is_ready = isinstance(speed, Quantity) and self.work.unit_of(speed).factor == 1
            return speed if is_ready else self.work.step(self._topic(""), what, unit, speed)
        if isinstance(speed, Step):
            return self.work.step(self._topic(""), what, unit, speed)
        counts = Quantity(speed.value * 60 / math.tau, NO_UNIT), placeholder(speed.meaning or authored("n"))
        formula, general = (2 * PI * n / 60 for n in counts)
        return self.work.step(self._topic(""), what, unit, formula, general=general)


def strain_unit(formula: Term) -> Unit:
    """That of the strains in a formula, such as µε."""
    units = (part.unit for part in formula.quantities if part.unit.dimension == PURE and not part.unit.angle)
    return next((unit for unit in units if unit.text), NO_UNIT)


def stated_at(location: Location) -> TermWorking | None:
    """None where the place is not a stated stress."""
    if (call := location.maker(Kind.STATE)) is None:
        return None
    case, name = location.case, location.name_of(Kind.STATE, among_peers=True)
    return case.work.shared((case, TermWorking, call, name), lambda: TermWorking(case, call, name))
