"""The formulas for thin walls, of torsion and of pressure, on walls that are not thin."""

from collections.abc import Callable, Iterator
from functools import partial

from strengthlang.diagnostics import Span
from strengthlang.doubts.sites import acts, in_any_site
from strengthlang.doubts.suspicion import NOBODY, Suspicion
from strengthlang.interpreter.arguments import argument, member_of
from strengthlang.interpreter.builtin import builtin_of, is_call, is_stress
from strengthlang.interpreter.places import Place, Site, place_of, whole_member
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import NamedSection, section_named
from strengthlang.language.model import Model
from strengthlang.language.syntax import Attribute, Call, Expression
from strengthlang.mechanics.arrays import NOISE, Mask
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.results.deformation import MOTIONS, TWIST, TWIST_RATE
from strengthlang.results.places import CUT
from strengthlang.results.states import CONE, CYLINDER, SPHERE

# Courses stop at a wall of a tenth of the radius. Some take the outer radius, so only more is thick for all.
_THIN_WALL = 0.1
_LAME = "make the wall thinner, or take Lamé's stresses with `thick_cylinder(d = …, bore = …, p = …)`"


def twisted(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A stocky section whose `J` or `Wt` is read, or whose torque a result depends on."""
    if isinstance(part, Attribute) and part.name in ("J", "Wt"):
        owner = part.owner.name
        yield _too_stocky(
            model.definitions[owner].span, lambda scope: _is_stocky(section_named(scope, owner))
        )
    if is_stress(part) or is_call(part, TWIST, TWIST_RATE, *MOTIONS):
        for name in (*model.sections, None):
            yield _too_stocky(
                model.definitions[name].span if name else part.span, partial(_twists, part, name)
            )


def _too_stocky(span: Span, test: Callable[[Scope], Mask]) -> Suspicion:
    message = "these walls are too thick for the thin-wall formulas of torsion, or lie face to face"
    hint = "make them thinner, use a `rectangle`, or state `J` and `Wt` with `properties(…)`"
    return Suspicion(message, span, hint, test, is_convention=True)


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
            result = builtin_of(call).stress
            if result is None or "T" not in result.examiner(scope, call, site).left_out:
                found = found | (stocky & acts("T", scope, site))
    return found


def _sites(scope: Scope, call: Call) -> Place:
    if call.argument("member"):
        return (whole_member(member_of(scope.model, call)),)
    place = place_of(scope, call)
    if is_stress(call) or place[0].member is None:
        return place
    return tuple(map(whole_member, scope.model.structure.members.values()))


def thick_wall(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A stress in a tube under pressure. It is told at the section, once for all the results."""
    if is_call(part, CYLINDER, SPHERE, CONE):
        message = (
            "this wall is over a tenth of its radius, which is too thick for the formulas of a thin shell"
        )
        hint = _LAME if is_call(part, CYLINDER) else "make the wall thinner"
        yield Suspicion(message, part.span, hint, partial(_is_thick_shell, part), is_convention=True)
    if not (is_stress(part) and _has_pressure(model, part)):
        return
    message = (
        "this tube's wall is over a tenth of its radius, but `p` uses the thin-wall formulas, "
        "which give too low a hoop stress"
    )
    for section in (*model.sections, None):
        span = model.definitions[section].span if section else part.span
        yield Suspicion(
            message, span, _LAME, in_any_site(partial(_is_thick, section), part), is_convention=True
        )


def _is_thick_shell(call: Call, scope: Scope) -> Mask:
    """Taking `d` for the inner diameter, which gives the largest radius that may be meant."""
    d, t = (scope.number(argument(call, name)) for name in "dt")
    return t > _THIN_WALL * (1 + NOISE) * (d / 2 + t)


def _has_pressure(model: Model, call: Call) -> bool:
    return any("p" in load.components for load in model.structure.loads) or any(
        is_call(part, CUT) and part.argument("p") for part in model.reached(call)
    )


def _is_thick(name: str | None, call: Call, scope: Scope, site: Site) -> Mask:
    pressed = acts("p", scope, site) & (site.only is None or site.member is None or site.only)
    if not pressed.any() or (section := site.section(scope)).name != name:
        return NOBODY
    return pressed & (section.get("t") > _THIN_WALL * (1 + NOISE) * section.get("d") / 2)
