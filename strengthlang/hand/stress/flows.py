"""The shear flow that holds a part of a section to the rest."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from strengthlang.algebra import ZERO, Term, literal, magnitude, meaning, nonzero, total
from strengthlang.dimensions import FORCE, LENGTH
from strengthlang.hand.cuts.critical import cut_of
from strengthlang.hand.cuts.location import Location
from strengthlang.hand.sections.first_moments import beyond, first_moment
from strengthlang.hand.sections.parts import offset, summands
from strengthlang.hand.sections.pieces import compound, ratio
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.steps import because
from strengthlang.hand.stress.axes import topic_at
from strengthlang.hand.stress.points import section_at
from strengthlang.language import syntax as s
from strengthlang.mechanics.arrays import NOISE
from strengthlang.mechanics.sections.batch import without_noise
from strengthlang.mechanics.sections.flows import Freed, slopes
from strengthlang.mechanics.sections.plated import PlatedSection


def shear_flow(
    location: Location, freed: Freed, y: s.Expression | None, parts: Sequence[int], is_of_wall: bool
) -> Term:
    case, cut, section = location.case, cut_of(location), section_at(location)
    topic, units, level = topic_at(location, cut, section), case.work.units, case.term(y) if y else ZERO
    qualifiers = (*cut.qualifiers, *(str(index + 1) for index in parts))
    step = partial(section.step, topic=topic, qualifiers=qualifiers)
    Vy, Vz = cut.acting("Vy"), cut.acting("Vz")
    is_summed = section.is_compound or isinstance(section.solved, PlatedSection)
    is_plain = not (section.is_skew or (Vz.value and is_summed))

    def moment(*indices: str, of: int) -> Term:
        reason = because("flow.of_parts" if parts else "flow.of_wall" if is_of_wall else "shear.first_moment")
        formula = total(area * arms[of] for area, *arms in _freed(section, freed, level, parts, is_of_wall))
        return nonzero(step(meaning("first_moment", *indices), units.size(3), formula, reason=reason))

    if is_plain:
        S = moment(of=0) if parts or is_of_wall else first_moment(section, level, step=step)
        formula = magnitude(Vy) * magnitude(S) / section.get("Iz")
    elif section.is_skew:
        a, b, c = slopes(Vz, Vy, *map(section.get, ("Iy", "Iz", "Iyz")))
        formula = magnitude(a * moment("{z}", of=0) - b * moment("{y}", of=1)) / c
    else:
        formula = magnitude(
            Vy * moment("{z}", of=0) / section.get("Iz") - Vz * moment("{y}", of=1) / section.get("Iy")
        )
    unit, value = units.usual(FORCE / LENGTH), case.value(location.call)
    return step("shear_flow", unit, formula, value=value, reason=because("quantity", name="shear_flow"))


def _freed(
    section: WorkedSection, freed: Freed, level: Term, parts: Sequence[int], is_of_wall: bool
) -> list[Any]:
    """The area and the centroid of each piece of it."""
    if parts:
        materials = [piece.material for piece in compound(section).pieces] if section.is_compound else []
        return [
            (
                ratio(section, materials[at] if materials else None, "E") * part.A,
                *(offset(section, part, axis) for axis in "yz"),
            )
            for at, part in enumerate(summands(section))
            if at in parts
        ]
    if not is_of_wall:
        return beyond(section, level.value, "y")
    real, unit = section.case.real, section.work.units.size()
    sizes = (
        [
            literal(real(without_noise(size, NOISE * p.thickness)), unit)
            for size in (p.width, p.height, p.y, p.z)
        ]
        for p in freed.plates
        if real(p.area)
    )
    return [(b * h, y, z) for b, h, y, z in sizes]
