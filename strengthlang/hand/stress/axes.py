"""The neutral axis of a cut, and the points of a section's core."""

import numpy as np

from strengthlang.algebra import PI, ZERO, Meaning, Real, Term, apply, close, meaning, nonzero
from strengthlang.algebra.reals import values_of
from strengthlang.hand.cuts.critical import cut_of
from strengthlang.hand.cuts.cut import Cut
from strengthlang.hand.cuts.location import Location
from strengthlang.hand.findings import Core, StressedSection
from strengthlang.hand.sections.parts import from_centroid
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.steps import Chapter, Topic, because
from strengthlang.hand.stress.points import section_at
from strengthlang.hand.units import DEGREE
from strengthlang.hand.worksheet import remembered
from strengthlang.mechanics.arrays import SectionForces
from strengthlang.mechanics.sections.core import tangent
from strengthlang.mechanics.sections.flows import slopes
from strengthlang.mechanics.sections.pieces import QUADRANTS, WAYS


def topic_at(location: Location, cut: Cut, section: WorkedSection) -> Topic:
    """That of the stresses in a cut."""
    brings = (cut.topic, *cut.topic.brings) if cut.topic else ()
    topic = Topic(Chapter.STRESSES, (*location.case.lead, *cut.where), section.inputs, brings)
    return cut.work.shared((cut, section, ""), lambda: topic)


def neutral_axis(location: Location, name: str, value: Real) -> Term:
    """For `neutral_angle`, `neutral_y` or `neutral_z`."""
    cut, section = cut_of(location), section_at(location)
    topic, get, My, Mz = topic_at(location, cut, section), section.get, cut.acting("My"), cut.acting("Mz")
    if section.is_skew:
        a, b, c = slopes(My, Mz, *map(get, ("Iy", "Iz", "Iyz")))
    if name == "neutral_angle":
        if not section.is_skew:
            a, b = (
                (Mz * get("Iy"), My * get("Iz"))
                if My.value and Mz.value and not section.is_round
                else (Mz, My)
            )
        formula = PI / 2 if close(value, np.pi / 2) else apply("atan", b / a) if value else ZERO
    else:
        direct, is_y = cut.acting("N"), name == "neutral_y"
        if section.is_skew:
            above, below = c, a if is_y else -b
        else:
            above, below = (get("Iz"), Mz) if is_y else (get("Iy"), -My)
        formula = direct * above / (get("A") * below) if direct.value else ZERO
    if section.has_outline and not location.case.is_trial:
        forces = SectionForces(**{force: values_of(cut.value(force)) for force in ("N", "My", "Mz")})
        shown = StressedSection((cut, section), section.solved, forces, (np.nan, np.nan), "", {})
        cut.work.note(topic, shown, about=topic, when="closing")
    unit, reason = DEGREE if name == "neutral_angle" else cut.work.units.size(), because(f"neutral.{name}")
    return section.step(
        name, unit, formula, value=value, topic=topic, reason=reason, qualifiers=cut.qualifiers
    )


def core_point(section: WorkedSection, edge: str, axis: str, value: Real) -> Term:
    """From where the tangent at an edge meets the axes."""
    topic, intercepts = _tangent(section, edge)
    own, other, moment = (*intercepts, "Iz") if axis == "y" else (*intercepts[::-1], "Iy")
    direct = section.get(moment) / (section.get("A") * own) if own else ZERO
    skew = section.get("Iyz") / (section.get("A") * other) if other and section.is_skew else ZERO
    unit = section.work.units.size()
    return section.step(
        Meaning(f"core_{axis}"), unit, -direct - skew, value=value, topic=topic, qualifiers=(_number(edge),)
    )


def _number(edge: str) -> str:
    return str([*WAYS, *QUADRANTS].index(edge) + 1)


@remembered
def _tangent(section: WorkedSection, edge: str) -> tuple[Topic, tuple[Term | None, Term | None]]:
    work, unit = section.work, section.work.units.size()
    topic = Topic(
        Chapter.OTHER_RESULTS, (because("neutral.core", edge=because("edge", name=edge)),), section.inputs
    )
    work.note(topic, Core(section.solved, None), about=topic, when="closing")
    if edge in WAYS:
        up, right = (way * section.get(edge) if way else None for way in WAYS[edge])
        return topic, (up, right)

    def coordinate(axis: str, number: int, value: Real) -> Term:
        term = None if section.tabulated else from_centroid(section, axis, value)
        step = section.step(
            meaning(axis, "PQ"[number]), unit, term, value=value, topic=topic, qualifiers=(_number(edge),)
        )
        return nonzero(step)

    corners = section.case.inspect((section.call, edge), lambda scope: tangent(section.solved, edge)).corners
    (y1, z1), (y2, z2) = (
        [coordinate(axis, number, section.case.real(place)) for axis, place in zip("yz", corner, strict=True)]
        for number, corner in enumerate(corners)
    )
    how = {"topic": topic, "reason": because("neutral.intercepts"), "qualifiers": (_number(edge),)}
    return topic, (
        section.step(meaning("intercept", "{y}"), unit, (y1 * z2 - y2 * z1) / (z2 - z1), **how),
        section.step(meaning("intercept", "{z}"), unit, (y1 * z2 - y2 * z1) / (y1 - y2), **how),
    )
