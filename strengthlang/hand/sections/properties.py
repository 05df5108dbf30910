"""A section's properties, each by its textbook formula from the sizes."""

from functools import partial
from typing import NamedTuple

from strengthlang.algebra import ONE, Quantity, Term, apply, as_term, gives, is_named, linear, root, signature
from strengthlang.hand.case import Case
from strengthlang.hand.sections import parts, torsion
from strengthlang.hand.sections.materials import constant, table_unit
from strengthlang.hand.sections.routes import ways_to
from strengthlang.hand.sections.section import WorkedSection, pieces_of
from strengthlang.hand.sections.shear_centre import shear_centre
from strengthlang.hand.steps import Unexplained
from strengthlang.hand.units import DEGREE
from strengthlang.hand.worksheet import Worksheet, remembered
from strengthlang.language import syntax as s
from strengthlang.language.composites import materials_in
from strengthlang.language.structure import Member
from strengthlang.mechanics.sections import PROPERTIES
from strengthlang.mechanics.sections.closed_forms import OF_ANY, worked_out
from strengthlang.mechanics.sections.vocabulary import rigidity_among


class Property(NamedTuple):
    section: WorkedSection
    name: str


def section_of(case: Case, member: Member) -> WorkedSection:
    if member.section is None:
        raise Unexplained
    return section_for(case, s.Name(member.span, member.section))


def section_for(case: Case, expression: s.Expression) -> WorkedSection:
    if not isinstance(call := case.model.unaliased(expression), s.Call):
        raise Unexplained
    return _section(case, call, expression.name if isinstance(expression, s.Name) else "")


@remembered
def _section(case: Case, call: s.Call, name: str) -> WorkedSection:
    """Cases that give a section the same sizes share it."""
    listed = ((item.name, getattr(item.value, "items", (item.value,))) for item in call.arguments)
    if pieces := pieces_of(case, call):
        listed = (("parts", _sizes_in(piece)) for piece in pieces)
    sizes = [(str(parameter), case.term(size)) for parameter, values in listed for size in values]
    moduli = (f"{material}.{key}" for material in materials_in(case.model.unaliased, call) for key in "EG")
    stated = [case.named(name) for name in moduli if name in case.model.definitions]
    key = call, *map(signature, (*(size for _, size in sizes), *stated))
    return case.work.shared(key, lambda: WorkedSection(case, call, name, sizes, _derived))


def _sizes_in(piece: s.Call) -> list[s.Expression]:
    """In the order of its parameters."""
    names = [parameter.name for parameter in piece.builtin.parameters if not parameter.words]
    items = sorted(
        (item for item in piece.arguments if item.name in names[:-1]), key=lambda item: names.index(item.name)
    )
    return [size for item in items for size in getattr(item.value, "items", (item.value,))]


def rigidity(section: WorkedSection, material: str | None, modulus: str, size: str) -> Term:
    """As the section states it, or else as a product."""
    sizes = dict(section.sizes)
    if size == "I2" and "EI" not in sizes and {"EIy", "EIz"} <= sizes.keys():
        return min(
            (rigidity(section, None, modulus, axis) for axis in ("Iy", "Iz")), key=lambda term: term.value
        )
    if (name := rigidity_among(sizes, modulus + size)) is None:
        return constant(section.case, material, modulus) * section.get(size)
    if is_named(stated := sizes[name]):
        return stated
    unit = stated.unit if isinstance(stated, Quantity) else section.work.units.of_term(stated)
    return section.step(name, unit, stated)


def property_behind(work: Worksheet, quantity: Quantity) -> Property | None:
    """The area, moment or modulus that a quantity is, if it is one."""
    return next((ground for ground in work.grounds.get(quantity, ()) if isinstance(ground, Property)), None)


def _derived(section: WorkedSection, name: str) -> Term:
    term = _property(section, name)
    section.work.offer(term, partial(ways_to, section, name))
    if isinstance(term, Quantity) and PROPERTIES[name][0] > 1:
        section.work.grounds[term].append(Property(section, name))
    return term


def _property(section: WorkedSection, name: str) -> Term:
    power, stated, what = PROPERTIES[name][0], dict(section.sizes).get(name), section.meaning(name)
    unit = section.work.units.size(power) if power else DEGREE
    if isinstance(stated, Quantity):
        is_called_so = stated.meaning and (power == 1 or stated.meaning.name.replace("_", "") == name)
        return stated if is_called_so else section.step(what, stated.unit, stated)
    if stated is not None:
        return section.step(what, unit, stated)
    if name in ("ys", "zs"):
        return shear_centre(section, name)
    if name in section.tabulated:
        return section.step(
            what, table_unit(section.case, section.sizes[0][1], power), value=section.value(name)
        )
    term, value = _formula(section, name), section.value(name)
    if term and is_named(term) and gives(term, value):
        return term
    return section.step(what, unit, term, value=value)


def _formula(section: WorkedSection, name: str) -> Term | None:
    get, forms = section.get, section.shape.closed_forms
    match name:
        case "t" if name in forms:
            # From the sizes as they are written, so that d and 0.8·d leave a wall of 0.1·d.
            return linear(worked_out(forms[name], dict(section.sizes).__getitem__)).term(
                section.work.units.size()
            )
        case "h" | "b" if section.is_compound:
            return get("top") + get("bottom") if name == "h" else get("left") + get("right")
        case "top" if "yc" in section.tabulated:
            return get("h") - get("yc")
        case "I1" if "I2" in section.tabulated:
            return get("Iy") + get("Iz") - get("I2")
        case _ if name in forms or name in OF_ANY:
            return as_term(worked_out(forms.get(name) or OF_ANY[name], section.wall))
        case "I1" | "I2":
            return _principal(section, 1 if name == "I1" else -1)
        case "principal_angle":
            Iy, Iz, Iyz = map(get, ("Iy", "Iz", "Iyz"))
            return ONE / 2 * apply("atan2", 2 * Iyz, Iz - Iy)
        case "Wz" | "Wy":
            moment, *edges = ("Iz", "top", "bottom") if name == "Wz" else ("Iy", "right", "left")
            return get(moment) / get(max(edges, key=section.value))
        case "J" | "Wt":
            return torsion.formula(section, name) if section.has_outline else None
    return parts.formula(section, name) if section.shape.given_by in ("sizes", "plates", "parts") else None


def _principal(section: WorkedSection, sign: int) -> Term:
    if not section.value("Iyz"):
        return section.get((max if sign > 0 else min)("Iy", "Iz", key=section.value))
    Iy, Iz, Iyz = map(section.get, ("Iy", "Iz", "Iyz"))
    return (Iy + Iz) / 2 + sign * root(((Iz - Iy) / 2) ** 2 + Iyz**2)
