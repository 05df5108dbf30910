"""A point of a section, or a component at it, that is not the one which its author had in mind."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from strengthlang.doubts.sites import anywhere, in_any_site, place_made_by
from strengthlang.doubts.suspicion import NOBODY, Suspicion
from strengthlang.interpreter.builtin import Builtin, builtin_of, is_call, is_stress, stress_of
from strengthlang.interpreter.places import Site, Structural
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.structure import LineLoad
from strengthlang.language.syntax import Attribute, Call, Expression, Number
from strengthlang.mechanics.arrays import NOISE, Mask
from strengthlang.results.places import CRITICAL, POINT
from strengthlang.results.strains import STRAINS
from strengthlang.results.stresses import SAFETY, STRESS_COMPONENTS, TAU_MAX

_, _SIGMA_Y, _SIGMA_Z, _TAU_XY, _TAU_XZ, _ = STRESS_COMPONENTS
# A component along y: its twin along z, the stress that says where the surface lies, and what to write.
_ALONG_Y: dict[Builtin, tuple[Builtin, Builtin, str]] = {
    _TAU_XY: (_TAU_XZ, _TAU_XZ, "write `tau(…)` for the shear stress"),
    _SIGMA_Y: (_SIGMA_Z, _SIGMA_Z, "write `sigma(…, angle = 90 deg)` for the hoop stress"),
    STRAINS[1]: (STRAINS[2], _SIGMA_Z, "for the hoop strain, name a `point(…)` at y = 0"),
}


def across_surface(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A component along y at a critical point, which may lie where the surface runs along z."""
    if not (is_call(part, *_ALONG_Y) and place_made_by(model, part, CRITICAL)):
        return
    name, (twin, witness, hint) = builtin_of(part).name, _ALONG_Y[builtin_of(part)]
    if not any(is_call(other, twin) for other in model.asked_parts):
        message = f"the surface at this critical point does not run along y, so `{name}` misses stress"
        yield Suspicion(message, part.span, hint, partial(_is_missed, witness, part))


def _is_missed(witness: Builtin, call: Call, scope: Scope) -> Mask:
    missed, largest = (scope.number(replace(call, builtin=stress)) for stress in (witness, TAU_MAX))
    return np.abs(missed) > 0.01 * largest


def inside_tube(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A point of a tube with no `z`, which is on the bore, where its stress depends on that."""
    if is_stress(part) and (point := place_made_by(model, part, POINT)) and not point.argument("z"):
        message = "with no `z`, this point lies on the tube's inner surface, where the stress is another"
        hint = "state `z`; the outer surface at y = 0 has z = d / 2"
        test = in_any_site(_differs_outside, part)
        yield Suspicion(message, point.span, hint, test, is_convention=True)


def _differs_outside(call: Call, scope: Scope, site: Site) -> Mask:
    section, point, result = site.section(scope).shape, site.point, stress_of(call)
    if not section.round or point is None or not point.z.any():
        return NOBODY
    outer = point._replace(z=np.sqrt(section.get("top") ** 2 - point.y**2))
    examiner, measure = result.examiner(scope, call, site), result.measure_at(scope, call, site)
    forces, _ = next(Structural(scope).at_cuts(site))
    key, other = (measure(examiner.state_at(forces, place)) for place in (point, outer))
    return (point.z > NOISE * outer.z) & (np.abs(other - key) > 0.01 * np.abs(key))


def warmed(model: Model, part: Expression) -> Iterator[Suspicion]:
    """The strain at a point of a member that is warmed."""
    loads = (load for load in model.structure.loads if isinstance(load, LineLoad))
    members = {load.member for load in loads if "dT" in load.components}
    if members and is_call(part, *STRAINS):
        message = "this is the strain from the stresses alone, but the member is also warmed"
        hint = "for the whole strain add `alpha * dT`; for the elastic part, divide the stress by `E`"
        parts = (inner for root in model.asked if part in (own := list(model.reached(root))) for inner in own)
        if not any(map(_is_expansion, parts)):
            test = in_any_site(partial(_is_among, members), part)
            yield Suspicion(message, part.span, hint, test, is_convention=True)


def _is_expansion(part: Expression) -> bool:
    if isinstance(part, Attribute):
        return part.name == "alpha"
    return isinstance(part, Number) and part.unit.dimension.temperature < 0


def _is_among(members: set[str], call: Call, scope: Scope, site: Site) -> Mask:
    return np.array([site.member is not None and site.member.name in members])


def in_stronger_material(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A critical point among materials of different strength, which is not where the safety is least."""
    if is_call(part, CRITICAL) and len(model.materials) > 1:
        message = "this point has the largest stress, but a weaker material is nearer to its strength"
        hint = "name the member, as in `critical(hmh, AB)`"
        yield Suspicion(message, part.span, hint, partial(_is_not_least_safe, part), is_convention=True)


def _is_not_least_safe(call: Call, scope: Scope) -> Mask:
    stress, usage = (stress_of(by).find(scope, call) for by in (call, replace(call, builtin=SAFETY)))
    return anywhere(
        (stress.choice == index) & (candidate.value < usage.value * (1 - 1e-6))
        for index, candidate in enumerate(usage.candidates)
    )
