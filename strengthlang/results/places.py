"""The functions that make places, and `position`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Term
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import LENGTH, Dimension
from strengthlang.interpreter.arguments import argument, optional_number, words
from strengthlang.interpreter.builtin import Builtin, finding_of, without_sign
from strengthlang.interpreter.joints import without_links
from strengthlang.interpreter.places import (
    FORCE_DIMENSIONS,
    SHORT_FOR,
    Place,
    Point,
    Site,
    Structural,
    stated_values,
)
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import section_argument
from strengthlang.interpreter.states import material_of
from strengthlang.interpreter.stresses import stressed_sites
from strengthlang.language.composites import materials_in
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import Kind, Type, number
from strengthlang.mechanics.arrays import ZERO, Array, SectionForces, constant
from strengthlang.results.parameters import MATERIAL, NEGLECT, SECTION, STRESSED_PLACE, THEORY_PARAMETER
from strengthlang.results.stresses import EQUIVALENT

_SIDES = {"above": 1.0, "below": -1.0}


def _position(scope: Scope, call: Call) -> Array:
    finding = finding_of(scope, argument(call, "result"))
    if finding is None or finding.candidates[0].site.member is None:
        raise error_at(
            call.span, "`position` needs a result along a member", "write `position(bending_z(AB))`"
        )
    return finding.x


def _position_steps(case: hand.Case, call: Call) -> Term:
    result = without_sign(case.model, argument(call, "result"))
    assert isinstance(result, Call)
    location, statics = hand.locate(case, result), hand.statics_in(case)
    assert location.site.member is not None
    case.term(result)  # whose own steps may find the place
    return hand.written(case, hand.position(statics, location.site.member, location.x))


def _stated(scope: Scope, call: Call) -> dict[str, Array]:
    return {name: scope.number(value) for name, value in stated_values(call).items()}


def _cut(scope: Scope, call: Call) -> Place:
    loads, section = SectionForces(**_stated(scope, call)), section_argument(scope, argument(call, "section"))
    own, material = (
        materials_in(scope.model.unaliased, argument(call, "section")),
        material_of(scope.model, call),
    )
    if own and call.argument("material") and own != (material,):
        hint = f"for the stress in one of them, write `sigma(…, material = {material})`"
        raise error_at(call.span, "this section takes its materials from its parts", hint)
    radius = scope.number(stated) if (stated := call.argument("radius")) else None
    if stated and radius is not None:
        scope.fail(
            radius <= 0, stated.span, "`radius` must be greater than zero", "the centre lies toward -y"
        )
    return (
        Site(
            material=own[0] if own else material, stated_section=section, stated_forces=loads, radius=radius
        ),
    )


def _one_name_each(call: Call, types: Mapping[str, Type]) -> str | None:
    twice = [
        f"`{short}` is short for `{full}`: give one of them"
        for short, full in SHORT_FOR.items()
        if {short, full} <= types.keys()
    ]
    return next(iter(twice), None)


def _point(scope: Scope, call: Call) -> Place:
    y, stated_z = optional_number(scope, call, "y", ZERO), call.argument("z")
    side = constant(sum(_SIDES[word] for word in words(call, "side")))
    sites = []
    for site in without_links(scope.model.structure, stressed_sites(scope, call)):
        section = site.section(scope)
        # In a composite section, the point is one for all the materials, unless it names its own.
        whole = section if call.argument("material") else replace(site, is_part=False).section(scope)
        with section.explaining():
            z, inside = whole.shape.locate(y, scope.number(stated_z) if stated_z else None, side)
        hint = "y and z count from the centroid"
        scope.fail(
            ~inside & ~np.isnan(y), call.span, "this point lies outside the material of the section", hint
        )
        only = section.shape.locate(y, z, side)[1] | ~inside if site.is_part else site.only
        sites += [replace(site, point=Point(y, z, side), only=only)] * (only is None or bool(only.any()))
    return tuple(sites)


def _critical(scope: Scope, call: Call) -> Place:
    equivalent, structural = EQUIVALENT, Structural(scope)
    sites = []
    for site in equivalent.find(scope, call).cuts:
        acting, _ = next(structural.at_cuts(site))
        point = equivalent.examiner(scope, call, site).worst_point(
            acting, equivalent.measure_at(scope, call, site)
        )
        sites.append(replace(site, point=point))
    return tuple(sites)


def _by_name(dimensions: Mapping[str, Dimension]) -> tuple[Parameter, ...]:
    return tuple(
        Parameter(name, number(dimension), required=False, by_name=True)
        for name, dimension in dimensions.items()
    )


POINT = Builtin(
    "point",
    (
        Parameter("place", places=(Kind.CUT, Kind.NODE, Kind.LOADED_SECTION)),
        Parameter("y", number(LENGTH), required=False),
        Parameter("z", number(LENGTH), required=False),
        Parameter("side", words=tuple(_SIDES), only_words=True, required=False, by_name=True),
        MATERIAL,
    ),
    Type(Kind.POINT),
    "One point of a cut, from the centroid. Left out, z is the material nearest z = 0. "
    "Where the width jumps, the narrower side counts unless `side` is given.",
    objection=lambda call, types: None if {"y", "z"} & types.keys() else "a point needs its `y` or `z`",
    compute=_point,
)
CRITICAL = Builtin(
    "critical",
    (THEORY_PARAMETER, STRESSED_PLACE, NEGLECT, MATERIAL),
    Type(Kind.POINT),
    "The worst point of a place by a theory.",
    compute=_critical,
    find=EQUIVALENT.find,
    stress=EQUIVALENT,
    locates=True,
)
CUT = Builtin(
    "cut",
    (SECTION, *_by_name(FORCE_DIMENSIONS | {"radius": LENGTH}), MATERIAL),
    Type(Kind.LOADED_SECTION),
    "A section under stated forces and pressure, with no structure. `M` is `Mz` and `V` is `Vy`. "
    "With the `radius` of its centroid it is in a curved bar, whose centre lies toward -y.",
    objection=_one_name_each,
    compute=_cut,
)
POSITION = Builtin(
    "position",
    (Parameter("result", unevaluated=True),),
    number(LENGTH),
    "Where a result governs, as the distance from its member's first node; the nearest on a tie.",
    compute=_position,
    steps=_position_steps,
    locates=True,
)
FUNCTIONS = [POINT, CRITICAL, CUT, POSITION]
