"""Displacements, rotations, and the deformation of a member."""

from __future__ import annotations

from functools import partial, reduce

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term, as_term
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import LENGTH
from strengthlang.hand.steps import Chapter, Unexplained, because
from strengthlang.interpreter.analysis import motion_of, stiffness_of
from strengthlang.interpreter.arguments import extreme_of, member_of
from strengthlang.interpreter.builtin import Result, Sense, builtin_of
from strengthlang.interpreter.frames import length_of
from strengthlang.interpreter.joints import turning_sites
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.places import Candidate, Finding, Structural, governing, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.syntax import Call
from strengthlang.language.types import ANGLE, Kind, Type, number
from strengthlang.mechanics.arrays import NOISE, ZERO, Array, is_zero
from strengthlang.results.forces import InternalForce, along_member, in_global_axes
from strengthlang.results.parameters import EXTREME, LARGEST_ONLY, LOADED_PLACE, MEMBER, STRUCTURE_PLACE


def _find_motion(directions: tuple[int, ...], scope: Scope, call: Call) -> Finding:
    place = place_of(scope, call)
    if any(site.member is None for site in place):
        raise error_at(
            call.span, f"this point is not on the structure, so it has no `{builtin_of(call).name}`"
        )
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
        way = f"{'move along' if directions[0] < 3 else 'turn about'} {'xyz'[directions[0] % 3]}"
        message = f"this place is free to {way}, so `{builtin_of(call).name}` has no one value"
        scope.fail(is_open, call.span, message, "hold that direction at a support")
    return governing(candidates, extreme_of(call))


def _motion_steps(directions: tuple[int, ...], case: hand.Case, call: Call) -> Term:
    location, value = hand.locate(case, call), case.value(call)
    if (member := location.site.member) is None:
        raise Unexplained
    if len(directions) == 1:
        return hand.moved(hand.Movement(location, member, directions[0], value))
    parts = {k: case.number((call, location.choice, k), partial(_moved, location, k)) for k in directions}
    components = [
        hand.Movement(location, member, k, part) for k, part in parts.items() if abs(part) > NOISE * value
    ]
    return hand.resultant_of(components, value) if components else as_term(0)


def _moved(location: hand.Location, direction: int, scope: Scope) -> Array:
    candidate = location.candidate_in(scope)
    assert candidate.site.member is not None
    diagrams = motion_of(scope).member(scope.model.structure.member_index[candidate.site.member.name])
    return diagrams[direction].at(candidate.x, candidate.after)


def _motion(name: str, directions: tuple[int, ...], doc: str) -> Result:
    turns, is_resultant = directions[0] >= 3, len(directions) > 1
    return Result(
        name,
        (STRUCTURE_PLACE, LARGEST_ONLY if is_resultant else EXTREME),
        ANGLE if turns else number(LENGTH),
        doc,
        find=partial(_find_motion, directions),
        steps=partial(_motion_steps, directions),
        quantity="rotation" if turns else "displacement",
        of_many="greatest" if is_resultant else "largest",
        limits="twist" if directions == (3,) else "stiffness",
        **in_global_axes(
            "rotation" if turns else "displacement" if is_resultant else "translation", directions
        ),
    )


def _find_twist_rate(scope: Scope, call: Call) -> Finding:
    structural = Structural(scope)
    candidates: list[Candidate] = []
    for site in place_of(scope, call):
        torques = InternalForce("T").candidates(structural, site)
        if (site.member and site.member.kind == "rigid") or all(is_zero(torque.value) for torque in torques):
            candidates += (torque._replace(value=ZERO * torque.value) for torque in torques)
            continue
        if site.member:
            GJ = stiffness_of(scope, site.member, "GJ")
        elif "GJ" in site.section(scope).shape.dimensions:
            GJ = site.section(scope).get("GJ")
        else:
            GJ = MaterialOf(scope, site.material).get("G") * site.section(scope).get("J")
        candidates += (torque._replace(value=torque.value / GJ) for torque in torques)
    return governing(candidates, extreme_of(call))


def _twist_rate_steps(case: hand.Case, call: Call) -> Term:
    work, location = case.work, hand.locate(case, call)
    cut, section = hand.cut_of(location), hand.section_at(location)
    formula = cut.force("T") / hand.rigidity(section, location.site.material, "G", "J")
    topic, unit = work.topic(Chapter.DEFORMATION), work.units.statics.unit(LENGTH**-1, angle=True)
    reason = because("deformation.twist_rate")
    return work.step(
        topic, "twist_rate", unit, formula, value=case.value(call), qualifiers=cut.qualifiers, reason=reason
    )


def _twist(scope: Scope, call: Call) -> Array:
    if (member := member_of(scope.model, call)).arc:
        message = f"`{member.name}` is an arc, whose ends have no common axis to twist about"
        raise error_at(call.span, message, "ask for a rotation, such as `rotation_x(B)`")
    return motion_of(scope).twist(_index(scope, call))


def _index(scope: Scope, call: Call) -> int:
    return scope.model.structure.member_index[member_of(scope.model, call).name]


_AXES = tuple(enumerate("xyz"))
DISPLACEMENT = _motion("displacement", (0, 1, 2), "The resultant displacement.")
TRANSLATIONS = [_motion(f"displacement_{a}", (i,), f"The displacement along global {a}.") for i, a in _AXES]
ROTATIONS = [_motion(f"rotation_{a}", (3 + i,), f"The rotation about global {a}.") for i, a in _AXES]
MOTIONS = (DISPLACEMENT, *TRANSLATIONS, *ROTATIONS)
TWIST = Result(
    "twist",
    (MEMBER,),
    ANGLE,
    "The turn of a member's second end against its first, about local x.",
    r"\varphi = \int \frac{T}{G J} \, dx",
    compute=_twist,
    steps=lambda case, call: hand.twist(case, member_of(case.model, call), case.value(call)),
    meaning=Meaning("twist"),
    quantity="twist",
    signs=("torque",),
    of_many="",
    limits="twist",
)
TWIST_RATE = Result(
    "twist_rate",
    (LOADED_PLACE, EXTREME),
    Type(Kind.NUMBER, LENGTH**-1, angle=True),
    "The twist per length.",
    r"\vartheta = \frac{T}{G J}",
    find=_find_twist_rate,
    steps=_twist_rate_steps,
    meaning=Meaning("twist_rate"),
    quantity="twist_rate",
    signs=("torque",),
    is_steady=True,
    limits="twist",
)
ELONGATION = Result(
    "elongation",
    (MEMBER,),
    number(LENGTH),
    "How much longer a member gets, heating and misfit included.",
    r"\Delta l = \int \left( \frac{N}{E A} + \alpha \, \Delta T \right) dx",
    compute=lambda scope, call: motion_of(scope).elongation(_index(scope, call)),
    steps=lambda case, call: hand.elongation(case, member_of(case.model, call), case.value(call)),
    meaning=Meaning("elongation"),
    quantity="elongation",
    signs=("tension",),
    sense=Sense.ELONGATION,
    of_many="",
    limits="stiffness",
)
MEMBER_LENGTH = Result(
    "length",
    (MEMBER,),
    number(LENGTH),
    "A member's length.",
    compute=lambda scope, call: length_of(scope, member_of(scope.model, call)),
    steps=lambda case, call: hand.written(case, hand.geometry.length(case, member_of(case.model, call))),
    meaning=Meaning("length"),
    quantity="length",
    of_many="",
)
FUNCTIONS = [*MOTIONS, TWIST, TWIST_RATE, ELONGATION, MEMBER_LENGTH]
