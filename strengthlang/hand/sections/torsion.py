"""The torsion constant and modulus: of a rectangle, of a closed cell, and of open walls."""

from strengthlang.algebra import Term, fixed, literal, total
from strengthlang.hand.sections.parts import plates_of, summands
from strengthlang.hand.sections.pieces import weight
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.steps import because
from strengthlang.mechanics.sections.built_up import Box
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.plates import fill_a_rectangle, merged
from strengthlang.units import NO_UNIT


def way_of(section: WorkedSection) -> str:
    """How a section that is not round resists torsion: as a `rectangle`, a `box`, `open` walls or `discs`."""
    solved = section.solved
    if section.is_compound:
        return "discs"
    if not isinstance(solved, PlatedSection):
        return "rectangle"
    if isinstance(solved, Box) or "Wt" in section.tabulated:
        return "box"
    return "rectangle" if fixed(section.case.real(fill_a_rectangle(solved.plates).astype(float))) else "open"


def formula(section: WorkedSection, name: str) -> Term:
    """For `J` or `Wt`."""
    if (way := way_of(section)) == "rectangle":
        return _saint_venant(section, name)
    if way == "discs" and name == "J":
        parts = enumerate(summands(section))
        return total(weight(section, index, "G") * 2 * part.own("Iz") for index, part in parts)
    if way == "discs":
        return section.get("J") / section.get("top")
    if way == "box":
        b, h, tf, tw = map(section.wall, ("b", "h", "tf", "tw"))
        if name == "J":
            return 2 * enclosed_area(section) ** 2 / ((b - tw) / tf + (h - tf) / tw)
        return 2 * enclosed_area(section) * min(tf, tw, key=lambda wall: wall.value)
    if name == "J":
        return total(length * thickness**3 for thickness, length in _strips(section)) / 3
    J = section.get("J")
    walls = [section.get("tf")] if section.shape.given_by == "profile" else [t for t, _ in _strips(section)]
    return J / max(walls, key=lambda wall: wall.value)


def enclosed_area(section: WorkedSection) -> Term:
    b, h, tf, tw = map(section.wall, ("b", "h", "tf", "tw"))
    unit, reason = section.work.units.size(2), because("section.bredt")
    return section.step("enclosed_area", unit, (b - tw) * (h - tf), reason=reason)


def _saint_venant(section: WorkedSection, name: str) -> Term:
    short, long = sorted(map(section.get, ("b", "h")), key=lambda side: side.value)
    what, power = ("stiffness_coefficient", 3) if name == "J" else ("stress_coefficient", 2)
    value, reason = section.value(name) / (long.value * short.value**power), because("section.saint_venant")
    return section.step(what, NO_UNIT, value=value, reason=reason, qualifiers=()) * long * short**power


def _strips(section: WorkedSection) -> list[list[Term]]:
    """The thickness and the length of each strip that twists. Plates that form a rectangle are one strip."""
    solved, real, unit = section.solved, section.case.real, section.work.units.size()
    assert isinstance(solved, PlatedSection)
    sides = [(plate.b, plate.h) for plate in plates_of(section)]
    strips = [strip for strip in merged(solved.plates) if real(strip.area)]
    if len(strips) < len(sides):
        sides = [(literal(real(strip.width), unit), literal(real(strip.height), unit)) for strip in strips]
    return [sorted(pair, key=lambda side: side.value) for pair in sides]
