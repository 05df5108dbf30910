"""Displacements, rotations, the deformation of a member, and Euler buckling."""

from collections.abc import Callable
from functools import reduce

import numpy as np

from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, LENGTH
from strengthlang.interpreter.builtins.declaration import (
    EXTREME,
    LARGEST_ONLY,
    LOADED_PLACE,
    STRUCTURE_PLACE,
    Builtin,
    Sense,
    argument,
    extreme_of,
    located,
    result,
    sense_along,
)
from strengthlang.interpreter.builtins.forces import INTERNAL_FORCES, along_member
from strengthlang.interpreter.columns import column_of
from strengthlang.interpreter.frames import length_of
from strengthlang.interpreter.joints import turning_sites
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.places import Candidate, Finding, Structural, governing, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import section_of
from strengthlang.interpreter.solving import motion_of, stiffness_of
from strengthlang.language.model import Model
from strengthlang.language.signatures import Parameter, Signature
from strengthlang.language.structure import Member
from strengthlang.language.syntax import Call, MemberPlace
from strengthlang.language.types import ANGLE, Kind, Type, number
from strengthlang.mechanics.arrays import ZERO, Array, is_zero

_MEMBER = Parameter("member", places=(Kind.MEMBER,))
_K = Parameter("K", number(), required=False)


def member_of(model: Model, call: Call) -> Member:
    place = model.unaliased(argument(call, "member"))
    assert isinstance(place, MemberPlace)
    return model.structure.members[place.member]


def _motion(name: str, directions: tuple[int, ...], doc: str) -> Builtin:
    def find(scope: Scope, call: Call) -> Finding:
        place = place_of(scope, call)
        if any(site.member is None for site in place):
            raise error_at(call.span, f"this point is not on the structure, so it has no `{name}`")
        place = turning_sites(scope.model.structure, place) if directions[0] >= 3 else place
        motion, index = motion_of(scope), scope.model.structure.member_index
        candidates, open_in = list[Candidate](), []
        for site in place:
            assert site.member is not None
            diagrams = motion.member(index[site.member.name])
            candidates += along_member(site, [diagrams[direction] for direction in directions])
            open_in.append(motion.open_in_member(index[site.member.name], site.x)[directions[0]])
        if len(directions) == 1:
            # At a node, a truss bar's idle spin does not make the rotation of a beam open.
            is_open = reduce(np.logical_or if place[0].x is None else np.logical_and, open_in)
            way = f"{'move along' if directions[0] < 3 else 'turn about'} {name[-1]}"
            message = f"this place is free to {way}, so `{name}` has no one value"
            scope.fail(is_open, call.span, message, "hold that direction at a support")
        return governing(candidates, extreme_of(call))

    parameters = STRUCTURE_PLACE, EXTREME if len(directions) == 1 else LARGEST_ONLY
    signature = Signature(name, parameters, number(LENGTH) if directions[0] < 3 else ANGLE, doc)
    return located(signature, find).meaning(sense_along(directions))


def _twist_rate(scope: Scope, call: Call) -> Finding:
    structural = Structural(scope)
    candidates: list[Candidate] = []
    for site in place_of(scope, call):
        torques = INTERNAL_FORCES["torque"].candidates(structural, site)
        if (site.member and site.member.kind == "rigid") or all(is_zero(one.value) for one in torques):
            candidates += (one._replace(value=ZERO * one.value) for one in torques)
            continue
        if site.member:
            GJ = stiffness_of(scope, site.member, "GJ")
        else:
            GJ = MaterialOf(scope, site.material).get("G") * site.section(scope).get(scope, "J")
        candidates += (one._replace(value=one.value / GJ) for one in torques)
    return governing(candidates, extreme_of(call))


def _twist(scope: Scope, call: Call) -> Array:
    return motion_of(scope).twist(scope.model.structure.member_index[member_of(scope.model, call).name])


def _elongation(scope: Scope, call: Call) -> Array:
    return motion_of(scope).elongation(scope.model.structure.member_index[member_of(scope.model, call).name])


def _effective_length(scope: Scope, call: Call) -> Array:
    member, stated = member_of(scope.model, call), call.argument("K")
    if member.kind == "rigid":
        raise error_at(call.span, f"`{member.name}` is rigid, so it does not buckle")
    if stated is None:
        column = column_of(scope, member)
        return column.K * column.length(scope)
    K = scope.number(stated)
    scope.fail(K <= 0, call.span, "`K` must be greater than zero")
    return K * length_of(scope, member)


def _slenderness(scope: Scope, call: Call) -> Array:
    length, section = _effective_length(scope, call), section_of(scope, member_of(scope.model, call))
    return length / section.get(scope, "i_min")


def _buckling_load(scope: Scope, call: Call) -> Array:
    length, member = _effective_length(scope, call), member_of(scope.model, call)
    E, I = MaterialOf(scope, member.material).get("E"), section_of(scope, member).get(scope, "I2")
    return np.pi**2 * E * I / length**2


def _of_member(
    name: str, compute: Callable[[Scope, Call], Array], gives: Type, doc: str, formula: str, *more: Parameter
) -> Builtin:
    return result(Signature(name, (_MEMBER, *more), gives, doc, formula), compute)


MEMBER_LENGTH = _of_member(
    "length",
    lambda scope, call: length_of(scope, member_of(scope.model, call)),
    number(LENGTH),
    "A member's length.",
    "l",
)
FUNCTIONS = [
    _motion("displacement", (0, 1, 2), "The resultant displacement."),
    *(
        _motion(f"displacement_{axis}", (i,), f"The displacement along global {axis}.")
        for i, axis in enumerate("xyz")
    ),
    *(
        _motion(f"rotation_{axis}", (3 + i,), f"The rotation about global {axis}.")
        for i, axis in enumerate("xyz")
    ),
    _of_member(
        "twist",
        _twist,
        ANGLE,
        "The turn of a member's second end against its first, about local x.",
        r"\varphi = \int \frac{T}{G J} \, dx",
    ),
    located(
        Signature(
            "twist_rate",
            (LOADED_PLACE, EXTREME),
            Type(Kind.NUMBER, LENGTH**-1, angle=True),
            "The twist per length.",
            r"\vartheta = \frac{T}{G J}",
        ),
        _twist_rate,
    ),
    _of_member(
        "elongation",
        _elongation,
        number(LENGTH),
        "How much longer a member gets, heating and misfit included.",
        r"\Delta l = \int \left( \frac{N}{E A} + \alpha \, \Delta T \right) dx",
    ).meaning(Sense.ELONGATION),
    MEMBER_LENGTH,
    _of_member(
        "slenderness",
        _slenderness,
        number(),
        "The slenderness about the weakest axis. Left out, `K` follows from the supports.",
        r"\lambda = \frac{K l}{i_{\min}}",
        _K,
    ),
    _of_member(
        "buckling_load",
        _buckling_load,
        number(FORCE),
        "Euler's load about the weakest axis. Left out, `K` follows from the supports.",
        r"F_{cr} = \frac{\pi^2 E I_{\min}}{(K l)^2}",
        _K,
    ),
]
ROTATIONS = tuple(f"rotation_{axis}" for axis in "xyz")
# The results that depend on how much members twist.
TWISTING = ("twist", "twist_rate", "displacement", *(f"displacement_{axis}" for axis in "xyz"), *ROTATIONS)
