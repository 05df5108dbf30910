"""A point of a section, or a component at it, that is not the one which its author had in mind."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial, reduce

import numpy as np

from strengthlang.doubts.occurrences import asked
from strengthlang.doubts.suspicion import NOBODY, Suspicion, warning
from strengthlang.interpreter.places import Site, Structural, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.structure import LineLoad
from strengthlang.language.syntax import Attribute, Call, Expression, Number
from strengthlang.mechanics.arrays import NOISE, Mask
from strengthlang.results import BUILTINS
from strengthlang.results.stresses import STRESS_RESULTS

# A component along y: its twin along z, the stress that says where the surface lies, and what to write.
_ALONG_Y = {
    "tau_xy": ("tau_xz", "tau_xz", "write `tau(…)` for the shear stress"),
    "sigma_y": ("sigma_z", "sigma_z", "write `sigma(…, angle = 90 deg)` for the hoop stress"),
    "strain_y": ("strain_z", "sigma_z", "for the hoop strain, name a `point(…)` at y = 0"),
}
_NORMAL_STRAINS = ("strain_x", "strain_y", "strain_z")


def _maker(model: Model, call: Call, function: str) -> Call | None:
    """The call of that function which makes a result's place, if any."""
    place = model.unaliased(call.argument("place") or call)
    return place if isinstance(place, Call) and place is not call and place.function == function else None


def _in_any_site(test: Callable[[Scope, Site], Mask], call: Call, scope: Scope) -> Mask:
    return reduce(np.logical_or, (test(scope, site) for site in place_of(scope, call)))


def across_surface(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A component along y at a critical point, which may lie where the surface runs along z."""
    if not (isinstance(part, Call) and part.function in _ALONG_Y and _maker(model, part, "critical")):
        return
    twin, witness, hint = _ALONG_Y[part.function]
    parts = (inner for root in asked(model) for inner in model.reached(root))
    if not any(isinstance(inner, Call) and inner.function == twin for inner in parts):
        message = (
            f"the surface at this critical point does not run along y, so `{part.function}` misses stress"
        )
        other = _call_of(witness, part)
        yield Suspicion(warning(message, part.span, hint), partial(_is_missed, other))


def _call_of(function: str, like: Call) -> Call:
    return replace(like, function=function, builtin=BUILTINS[function])


def _is_missed(witness: Call, scope: Scope) -> Mask:
    largest = scope.number(_call_of("tau_max", witness))
    return np.abs(scope.number(witness)) > 0.01 * largest


def inside_tube(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A point of a tube with no `z`, which is on the bore, where its stress depends on that."""
    point = (
        _maker(model, part, "point") if isinstance(part, Call) and part.function in STRESS_RESULTS else None
    )
    if isinstance(part, Call) and point and not point.argument("z"):
        message = "with no `z`, this point lies on the tube's inner surface, where the stress is another"
        hint = "state `z`; the outer surface at y = 0 has z = d / 2"
        test = partial(_in_any_site, partial(_differs_outside, part), part)
        yield Suspicion(warning(message, point.span, hint), test, is_convention=True)


def _differs_outside(call: Call, scope: Scope, site: Site) -> Mask:
    section, point, result = site.section(scope).shape, site.point, STRESS_RESULTS[call.function]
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
    if members and isinstance(part, Call) and part.function in _NORMAL_STRAINS:
        message = "this is the strain from the stresses alone, but the member is also warmed"
        hint = "for the whole strain add `alpha * dT`; for the elastic part, divide the stress by `E`"
        parts = (
            inner for root in asked(model) if part in (own := list(model.reached(root))) for inner in own
        )
        if not any(map(_is_expansion, parts)):
            test = partial(_in_any_site, partial(_is_among, members), part)
            yield Suspicion(warning(message, part.span, hint), test, is_convention=True)


def _is_expansion(part: Expression) -> bool:
    if isinstance(part, Attribute):
        return part.name == "alpha"
    return isinstance(part, Number) and part.unit.dimension.temperature < 0


def _is_among(members: set[str], scope: Scope, site: Site) -> Mask:
    return np.array([site.member is not None and site.member.name in members])


def in_stronger_material(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A critical point among materials of different strength, which is not where the safety is least."""
    if isinstance(part, Call) and part.function == "critical" and len(model.materials) > 1:
        message = "this point has the largest stress, but a weaker material is nearer to its strength"
        hint = "name the member, as in `critical(hmh, AB)`"
        yield Suspicion(
            warning(message, part.span, hint), partial(_is_not_least_safe, part), is_convention=True
        )


def _is_not_least_safe(call: Call, scope: Scope) -> Mask:
    stress, usage = (STRESS_RESULTS[name].find(scope, call) for name in ("equivalent", "safety"))
    exceeded = (
        (stress.choice == index) & (candidate.value < usage.value * (1 - 1e-6))
        for index, candidate in enumerate(usage.candidates)
    )
    return reduce(np.logical_or, exceeded, NOBODY)
