"""The bending stress in a curved bar, by Winkler's theory."""

from itertools import count

import numpy as np

from strengthlang.algebra import (
    Length,
    Quantity,
    Term,
    apply,
    close,
    is_named,
    linear,
    meaning,
    nonzero,
    root,
    total,
)
from strengthlang.algebra.terms import Rule
from strengthlang.hand.sections.parts import plates_of
from strengthlang.hand.sections.pieces import over_radius
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.statics.arcs import circle_of
from strengthlang.hand.steps import Chapter, Topic, because
from strengthlang.hand.stress.points import Spot
from strengthlang.hand.ways import Way
from strengthlang.interpreter.arguments import argument
from strengthlang.language.types import Kind
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.rectangle import Rectangle


def curved_bending(spot: Spot) -> Term:
    """The stress from the moment in the plane of the curve."""
    section, R, unit = spot.section, _radius(spot), spot.work.units.size()
    neutral, shift = spot.work.shared((section, R), lambda: _neutral_axis(spot, R))
    y = spot.coordinate("y") if spot.stated or not section.is_round else _on_rim(spot)
    how = {
        "reason": because("curved.fibre"),
        "qualifiers": (spot.name or "ie"[bool(y.value > 0)], *spot.cut.qualifiers),
    }
    r = spot.section_step("fibre_radius", unit, R + y, **how) if y.value else R
    return spot.force("Mz") * (neutral - r) / (section.get("A") * shift * r)


def _on_rim(spot: Spot) -> Term:
    if close(abs(spot.y), spot.section.value("top")):
        return (1 if spot.y > 0 else -1) * spot.section.get("d") / 2
    return spot.coordinate("y")


def _radius(spot: Spot) -> Term:
    if member := spot.location.site.member:
        return circle_of(spot.case, member).radius
    cut = spot.location.maker(Kind.LOADED_SECTION)
    assert cut is not None
    R = spot.case.term(argument(cut, "radius"))
    return R if is_named(R) else spot.work.step(None, "radius", spot.work.units.size(), R)


def _neutral_axis(spot: Spot, R: Term) -> tuple[Quantity, Quantity]:
    """Its radius, and how far that falls short of the centroid's."""
    section, unit, A = spot.section, spot.work.units.size(), spot.section.value("A")
    value = R.value / (1 + spot.case.real(spot.examined.section.curved_Iz) / (A * R.value**2))
    topic = Topic(Chapter.SECTION, (because("curved.neutral"),), (*section.inputs, *R.quantities))
    formula = _neutral_radius(section, R, topic)
    neutral = section.step(
        "neutral_radius", unit, formula, value=value, topic=topic, is_stated=formula is None
    )
    spot.work.offer(neutral, lambda: [Way(_if_slender(section, R), "reduced_moment")])
    return neutral, section.step("neutral_shift", unit, R - neutral, topic=topic)


def _if_slender(section: WorkedSection, R: Term) -> Term:
    """The neutral radius with I in place of the reduced second moment, as is taught for R above 2h."""
    formula, h = R / (1 + section.get("Iz") / (section.get("A") * R**2)), section.value("h")
    return Rule(
        lambda r, R, h: np.where(2 * h <= R, r, np.nan), (formula, R, Quantity(h, section.work.units.size()))
    )


def _neutral_radius(section: WorkedSection, R: Term, topic: Topic) -> Term | None:
    """A / ∫ dA/r"""
    unit, numbers = section.work.units.size(), count(1)

    def radius(at: Length) -> Term:
        def step() -> Term:
            return section.step(meaning("fibre_radius", str(next(numbers))), unit, at.term(unit), topic=topic)

        return section.work.shared((topic, radius), step, at.value)

    def logarithm(middle: Term, height: Term) -> Term:
        inner, outer = (radius(linear(middle) + linear(height) * side) for side in (-0.5, 0.5))
        return apply("ln", outer / inner)

    if section.is_compound:
        datum = linear(R) - linear(nonzero(section.get("yc")))
        integral = over_radius(section, lambda y: radius(datum + linear(y)))
        return integral and section.get("A") / integral
    if section.is_round:
        outer = root(R**2 - section.get("d") ** 2 / 4)
        return (outer + (root(R**2 - section.get("bore") ** 2 / 4) if section.value("bore") else R)) / 2
    if isinstance(section.solved, Rectangle):
        return section.get("h") / logarithm(R, section.get("h"))
    if isinstance(section.solved, PlatedSection) and section.shape.given_by in ("sizes", "plates", "parts"):
        base = R - nonzero(section.get("yc"))
        plates = sorted(plates_of(section), key=lambda plate: plate.y.value)
        return section.get("A") / total(plate.b * logarithm(base + plate.y, plate.h) for plate in plates)
    return None
