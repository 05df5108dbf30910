"""Torsion by the formulas for thin walls, of walls that are not thin."""

from collections.abc import Iterator
from functools import partial

from strengthlang.doubts.suspicion import NOBODY, Suspicion, warning
from strengthlang.interpreter.arguments import member_of
from strengthlang.interpreter.places import Place, Site, Structural, place_of, whole_member
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import NamedSection, section_named
from strengthlang.language.model import Model
from strengthlang.language.syntax import Attribute, Call, Expression
from strengthlang.mechanics.arrays import Mask
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.results.deformation import TWISTING
from strengthlang.results.stresses import STRESS_RESULTS

_MESSAGE = "these walls are too thick for the thin-wall formulas of torsion, or lie face to face"
_HINT = "make them thinner, use a `rectangle`, or state `J` and `Wt` with `properties(…)`"


def twisted(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A stocky section whose `J` or `Wt` is read, or whose torque a result depends on."""
    if isinstance(part, Attribute) and part.name in ("J", "Wt"):
        owner = part.owner.name
        doubt = warning(_MESSAGE, model.definitions[owner].span, _HINT)
        yield Suspicion(doubt, lambda scope: _is_stocky(section_named(scope, owner)), is_convention=True)
    if isinstance(part, Call) and (part.function in STRESS_RESULTS or part.function in TWISTING):
        for name in (*model.sections, None):
            doubt = warning(_MESSAGE, model.definitions[name].span if name else part.span, _HINT)
            yield Suspicion(doubt, partial(_twists, part, name), is_convention=True)


def _is_stocky(section: NamedSection) -> Mask:
    with section.explaining():
        return section.shape.torsion.is_stocky if isinstance(section.shape, PlatedSection) else NOBODY


def _twists(call: Call, name: str | None, scope: Scope) -> Mask:
    """Where a torque that counts acts on the section of that name, or on one that has no name."""
    found = NOBODY
    for site in _sites(scope, call):
        if site.member is None:
            is_of_it = site.stated_section is not None and site.stated_section.name == name
        else:
            is_of_it = name is not None and site.member.kind == "member" and site.member.section == name
        if is_of_it and (stocky := _is_stocky(site.section(scope))).any():
            result = STRESS_RESULTS.get(call.function)
            if result is None or "T" not in result.examiner(scope, call, site).left_out:
                found = found | (stocky & _has_torque(scope, site))
    return found


def _sites(scope: Scope, call: Call) -> Place:
    if call.argument("member"):
        return (whole_member(member_of(scope.model, call)),)
    place = place_of(scope, call)
    if call.function in STRESS_RESULTS or place[0].member is None:
        return place
    return tuple(map(whole_member, scope.model.structure.members.values()))


def _has_torque(scope: Scope, site: Site) -> Mask:
    if site.member is None:
        return site.stated_forces.T != 0 if site.stated_forces else NOBODY
    torque = Structural(scope).along(site.member).diagrams["T"]
    return (torque.highest().value > 0) | (torque.lowest().value < 0)
