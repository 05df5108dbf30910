"""How far a point moves or turns, by the method that is named or else the shortest that fits."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from itertools import product
from typing import Any

from strengthlang.algebra import (
    Quantity,
    Real,
    Term,
    gives,
    is_number,
    meaning,
    resultant,
    signed,
    total,
)
from strengthlang.hand.closed_forms import closed_form
from strengthlang.hand.deflection import virtual_work as vw
from strengthlang.hand.deflection.beams import Beam, beams_through
from strengthlang.hand.deflection.elastic_curve import DEFLECTION, SLOPE
from strengthlang.hand.deflection.methods import first_that_fits, named_methods
from strengthlang.hand.deflection.movement import Movement, curve_of
from strengthlang.hand.deflection.table import is_tabulated, span_of, superposed
from strengthlang.hand.deflection.unit_load import (
    by_adding,
    by_castigliano,
    by_unit_load,
    from_internal_forces,
)
from strengthlang.hand.sections.materials import constant
from strengthlang.hand.sections.properties import section_of
from strengthlang.hand.statics.sides import exerted_by
from strengthlang.hand.steps import AXES, Reason, Unexplained, because


def moved(movement: Movement) -> Term:
    named = named_methods(movement.case.model, movement.location.call)
    ways: dict[str, Callable[[], Term]] = {
        "table": partial(_by_table, movement, "table" in named),
        "compatibility": partial(by_adding, movement),
        "integration": partial(_by_integration, movement),
        "unit_load": partial(by_unit_load, movement),
        "castigliano": partial(by_castigliano, movement),
    }
    level = ["integration"] * movement.is_at_a_level_place
    found = first_that_fits(movement.case.work, [*named, *level, "table", "compatibility", "unit_load"], ways)
    movement.case.work.offer(found, partial(from_internal_forces, movement))
    return found


def resultant_of(components: list[Movement], value: Real) -> Term:
    """Where a tilted beam is in the table, from its deflections along the section's own axes."""
    first = components[0]
    work, named = first.case.work, named_methods(first.case.model, first.location.call)
    parts: list[Term] = []
    with suppress(Unexplained):
        if len(beams := first.beams(False)) == 2 and named[:1] in ([], ["table"]):
            parts = _in_planes(first, beams, bool(named))
    if not (parts and gives(resultant(parts), value)):
        parts = list(map(moved, components))
    reason, qualifiers = because("deformation.resultant"), (first.index,)
    return work.step(
        None, "displacement", first.unit, resultant(parts), value=value, qualifiers=qualifiers, reason=reason
    )


def _by_table(movement: Movement, is_asked: bool) -> Term:
    if section_of(movement.case, movement.member).is_skew:
        return _of_skew_beam(movement, is_asked)
    beams, work = movement.beams(False), movement.case.work
    if not beams:
        raise Unexplained
    if beams[1:] or not is_number(signed(share := beams[0].share(movement.direction))[1], 1):
        parts = _in_planes(movement, beams, is_asked)
        formula = total(
            part * beam.share(movement.direction) for part, beam in zip(parts, beams, strict=True)
        )
        if not gives(formula, movement.value):
            raise Unexplained
        return work.step(None, movement.meaning, movement.unit, formula, value=movement.value)
    shares, cases = _cases(movement, beams[0], is_asked)
    shares = [share * term for term in shares]
    if not gives(formula := total(shares), movement.value):
        raise Unexplained
    topic = movement.topic(
        _sought(movement), *cases, after=formula, uses_forces=bool(movement.statics.released.redundants)
    )
    return vw.looked_up(work, topic, movement.meaning, movement.unit, shares, value=movement.value)


def _of_skew_beam(movement: Movement, is_asked: bool) -> Term:
    """With D = Iy·Iz − Iyz², a load along y is resisted by D/Iy along y, and by −D/Iyz along z."""
    case, member, section = movement.case, movement.member, section_of(movement.case, movement.member)
    beams, terms, reasons = beams_through(case, member, False), list[Term](), list[Reason]()
    bent = [
        beam for beam in beams if any(movement.statics.curves.pieces(m, beam.force) for m in beam.members)
    ]
    for loaded, moving in product(bent, (beam for beam in beams if beam.share(movement.direction).value)):
        name = "Iyz" if loaded is not moving else "Iy" if loaded.axis == 1 else "Iz"
        formula = (section.get("Iy") * section.get("Iz") - section.get("Iyz") ** 2) / section.get(name)
        reduced = section.step(
            meaning("reduced_moment", *dict.fromkeys((AXES[loaded.axis], AXES[moving.axis]))),
            case.work.units.size(4),
            formula,
        )
        found, reasons = _cases(movement, loaded, is_asked, constant(case, member.material, "E") * reduced)
        sign = 1 if loaded is moving else -loaded.sense * moving.sense
        terms += (sign * moving.share(movement.direction) * term for term in found)
    if not terms or not gives(total(terms), movement.value):
        raise Unexplained
    topic = movement.topic(
        _sought(movement), because("table.skew"), *reasons, after=total(terms), uses_forces=False
    )
    return vw.looked_up(case.work, topic, movement.meaning, movement.unit, terms, movement.value)


def _in_planes(movement: Movement, beams: list[Beam], is_asked: bool) -> list[Term]:
    found = [_cases(movement, beam, is_asked) for beam in beams]
    used = total(term for shares, _ in found for term in shares)
    topic = movement.case.work.shared(
        (movement.case, movement.location.call, _in_planes),
        lambda: movement.topic(
            _sought(movement), because("table.planes"), *found[0][1], after=used, uses_forces=False
        ),
    )
    name = "rotation" if movement.turns else "deflection"
    return [
        vw.looked_up(
            movement.case.work,
            topic,
            meaning(name, AXES[3 - beam.axis if movement.turns else beam.axis]),
            movement.unit,
            shares,
        )
        for beam, (shares, _) in zip(beams, found, strict=True)
    ]


def _cases(
    movement: Movement, beam: Beam, is_asked: bool, stiffness: Term | None = None
) -> tuple[list[Term], list[Reason]]:
    """The redundants of an indeterminate beam are loads on the released one."""
    statics, released = movement.statics, movement.statics.released.redundants
    span = span_of(beam, [unknown for unknown in statics.bodies.unknowns if unknown not in released])
    extra = exerted_by({unknown: size for unknown, size in statics.found.items() if unknown in released})
    loads = beam.under((*statics.points, *extra), statics.spreads)
    x = beam.place(movement.member, movement.x)
    if not loads or not (is_asked or is_tabulated(span, loads, x)):
        raise Unexplained
    shares, cases = superposed(
        span,
        loads,
        x,
        movement.turns,
        stiffness or vw.stiffness(movement.case, movement.member, beam.force)[0],
    )
    if not shares:
        raise Unexplained
    return shares, [*[because("table.redundants")] * bool(beam.loads(extra)), *cases]


def _sought(movement: Movement) -> Reason:
    node, x = movement.node, Quantity(movement.location.x, movement.case.work.units.span)
    name = "slope" if movement.turns else "deflection"
    if node:
        return because(
            f"deformation.{name}_at",
            node=node if movement.index == node else f"{node} ({movement.member.name})",
        )
    return because(f"deformation.{name}_inside", node=movement.member.start, distance=x)


def _by_integration(movement: Movement) -> Term:
    if len(beams := movement.beams(True)) != 1:
        raise Unexplained
    beam, work, curve = beams[0], movement.case.work, curve_of(beams[0])
    after = movement.node != movement.member.end
    formula, name = curve.at(
        beam.place(movement.member, movement.x), SLOPE if movement.turns else DEFLECTION, after
    )
    formula, name = (beam.share(movement.direction) * term for term in (formula, name))
    if not gives(formula, movement.value):
        raise Unexplained
    movement.draw_after(curve.topic)
    how: dict[str, Any] = {"forms": (name,), "tidy": closed_form(formula), "reason": _sought(movement)}
    return work.step(curve.topic, movement.meaning, movement.unit, formula, value=movement.value, **how)
