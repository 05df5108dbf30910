"""The functions that make places, and `position`."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, LENGTH, MOMENT, STRESS, Dimension
from strengthlang.interpreter.builtins import deformation, forces, stresses
from strengthlang.interpreter.builtins.declaration import (
    NEGLECT,
    STRESSED_PLACE,
    THEORY_PARAMETER,
    Builtin,
    argument,
    optional_number,
    words,
)
from strengthlang.interpreter.builtins.shapes import SECTION, section_argument
from strengthlang.interpreter.examining import stressed_sites
from strengthlang.interpreter.joints import without_links
from strengthlang.interpreter.places import Finding, Place, Point, Site, Structural, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.signatures import Parameter, Signature
from strengthlang.language.syntax import Call, Expression, Name, Unary
from strengthlang.language.types import Kind, Type, number
from strengthlang.mechanics.arrays import ZERO, Array, SectionForces, constant
from strengthlang.mechanics.stress import StressState

_MATERIAL = Parameter("material", Type(Kind.MATERIAL), required=False, by_name=True)
_SIDES = {"above": 1.0, "below": -1.0}
_CUT_FORCES = {"N": FORCE, "Vy": FORCE, "Vz": FORCE, "T": MOMENT, "My": MOMENT, "Mz": MOMENT, "p": STRESS}
_SHORT_FOR = {"M": "Mz", "V": "Vy"}
_FINDERS = {
    one.signature.name: one.find
    for group in (forces, deformation, stresses)
    for one in group.FUNCTIONS
    if one.find
} | {"critical": stresses.STRESS_RESULTS["equivalent"].find}


def without_sign(model: Model, expression: Expression) -> Expression:
    """What an expression is the magnitude or the opposite of, through any names."""
    expression = model.unaliased(expression)
    if isinstance(expression, Unary) and expression.operator == "-":
        return without_sign(model, expression.operand)
    if isinstance(expression, Call) and expression.function == "abs":
        return without_sign(model, argument(expression, "x"))
    return expression


def finding_of(scope: Scope, expression: Expression) -> Finding | None:
    """Where a result governs, if it is one that is looked for over a place."""
    call = without_sign(scope.model, expression)
    find = _FINDERS.get(call.function) if isinstance(call, Call) else None
    return find(scope, call) if find and isinstance(call, Call) else None


def _position(scope: Scope, call: Call) -> Array:
    finding = finding_of(scope, argument(call, "result"))
    if finding is None or finding.candidates[0].site.member is None:
        raise error_at(
            call.span, "`position` needs a result along a member", "write `position(bending_z(AB))`"
        )
    return finding.x


def _material(scope: Scope, call: Call) -> str | None:
    stated, materials = call.argument("material"), list(scope.model.materials)
    return stated.name if isinstance(stated, Name) else materials[0] if len(materials) == 1 else None


def stated_values(call: Call) -> dict[str, Expression]:
    """The arguments of a `cut` or a `stress`, by their full names."""
    return {_SHORT_FOR.get(str(item.name), str(item.name)): item.value for item in call.arguments}


def _cut(scope: Scope, call: Call) -> Place:
    loads = SectionForces(
        **{name: scope.number(value) for name, value in stated_values(call).items() if name in _CUT_FORCES}
    )
    section = section_argument(scope, argument(call, "section"))
    return (Site(material=_material(scope, call), stated_section=section, stated_forces=loads),)


def _one_name_each(call: Call, types: Mapping[str, Type]) -> str | None:
    twice = [
        f"`{short}` is short for `{full}`: give one of them"
        for short, full in _SHORT_FOR.items()
        if {short, full} <= types.keys()
    ]
    return next(iter(twice), None)


def _stress(scope: Scope, call: Call) -> Place:
    components = {
        str(item.name): scope.number(item.value) for item in call.arguments if item.name != "material"
    }
    return (Site(material=_material(scope, call), stated_stress=StressState(**components)),)


def _point(scope: Scope, call: Call) -> Place:
    y, stated_z = optional_number(scope, call, "y", ZERO), call.argument("z")
    side = constant(sum(_SIDES[word] for word in words(call, "side")))
    sites = []
    for site in without_links(scope.model.structure, stressed_sites(place_of(scope, call), call)):
        section = site.section(scope)
        with section.explaining():
            z, inside = section.shape.locate(y, scope.number(stated_z) if stated_z else None, side)
        hint = "y and z count from the centroid"
        scope.fail(
            ~inside & ~np.isnan(y), call.span, "this point lies outside the material of the section", hint
        )
        sites.append(replace(site, point=Point(y, z, side)))
    return tuple(sites)


def _critical(scope: Scope, call: Call) -> Place:
    equivalent, structural = stresses.STRESS_RESULTS["equivalent"], Structural(scope)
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


FUNCTIONS = [
    Builtin(
        Signature(
            "point",
            (
                Parameter("place", places=(Kind.CUT, Kind.NODE, Kind.LOADED_SECTION)),
                Parameter("y", number(LENGTH), required=False),
                Parameter("z", number(LENGTH), required=False),
                Parameter("side", words=tuple(_SIDES), only_words=True, required=False, by_name=True),
            ),
            Type(Kind.POINT),
            "One point of a cut, from the centroid. Left out, z is the material nearest z = 0. "
            "Where the width jumps, the narrower side counts unless `side` is given.",
            objection=lambda call, types: (
                None if {"y", "z"} & types.keys() else "a point needs its `y` or `z`"
            ),
        ),
        _point,
    ),
    Builtin(
        Signature(
            "critical",
            (THEORY_PARAMETER, STRESSED_PLACE, NEGLECT),
            Type(Kind.POINT),
            "The worst point of a place by a theory.",
        ),
        _critical,
        locates=True,
    ),
    Builtin(
        Signature(
            "cut",
            (SECTION, *_by_name(_CUT_FORCES | {"M": MOMENT, "V": FORCE}), _MATERIAL),
            Type(Kind.LOADED_SECTION),
            "A section under stated forces and pressure, with no structure. `M` is `Mz` and `V` is `Vy`.",
            objection=_one_name_each,
        ),
        _cut,
    ),
    Builtin(
        Signature(
            "stress",
            (*_by_name(dict.fromkeys(stresses.STRESS_COMPONENTS.values(), STRESS)), _MATERIAL),
            Type(Kind.STATE),
            "A stated stress state; components that are left out are zero.",
        ),
        _stress,
    ),
    Builtin(
        Signature(
            "position",
            (Parameter("result", unevaluated=True),),
            number(LENGTH),
            "Where a result governs, as the distance from its member's first node; the nearest on a tie.",
        ),
        _position,
        locates=True,
    ),
]
