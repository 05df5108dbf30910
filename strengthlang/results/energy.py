"""The strain energy of a member or of the whole structure."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term, meaning
from strengthlang.dimensions import MOMENT
from strengthlang.hand.steps import Chapter, Unexplained, because
from strengthlang.interpreter.analysis import reactions_at, stiffness_of
from strengthlang.interpreter.arguments import member_of
from strengthlang.interpreter.builtin import Result
from strengthlang.interpreter.frames import is_skew
from strengthlang.interpreter.places import AFTER, Structural
from strengthlang.interpreter.scope import Scope
from strengthlang.language.signatures import Parameter
from strengthlang.language.structure import Member
from strengthlang.language.syntax import Call
from strengthlang.language.types import Kind, number
from strengthlang.mechanics.arrays import ZERO, Array, is_zero

_SKEW = {"Mz": ("Iz", "Iy"), "My": ("Iy", "Iz")}


def _energy(scope: Scope, call: Call) -> Array:
    layout = scope.model.structure
    if call.argument("place"):
        return sum(_in_member(scope, member_of(scope.model, call)), ZERO)
    in_springs = (
        reactions_at(scope, node)[direction] ** 2 / (2 * scope.number(spring))
        for node, support in layout.supports.items()
        for direction, spring in support.springs.items()
    )
    return sum(
        (share for member in layout.members.values() for share in _in_member(scope, member)),
        sum(in_springs, ZERO),
    )


def _in_member(scope: Scope, member: Member) -> Iterator[Array]:
    """A stiffness is asked for only where a force acts against it."""
    diagrams, stiffness = Structural(scope).along(member).diagrams, partial(stiffness_of, scope, member)
    vw = hand.virtual_work

    def integral(first: str, second: str) -> Array:
        ends = pairwise(
            np.sort(np.broadcast_arrays(*diagrams[first].breaks, *diagrams[second].breaks), axis=0)
        )
        # As many of Gauss's points as a polynomial has terms integrate its square; ten do for an arc.
        terms = max(len(piece) for name in (first, second) for piece in diagrams[name].curve.pieces)
        points, weights = np.polynomial.legendre.leggauss(min(max(terms, 1), 10))
        places = (
            (a + (b - a) * (1 + t) / 2, (b - a) * w / 2)
            for a, b in ends
            for t, w in zip(points, weights, strict=True)
        )
        return sum(
            (w * diagrams[first].at(x, AFTER) * diagrams[second].at(x, AFTER) for x, w in places), ZERO
        )

    forces = [force for force in vw.STIFFNESS if vw.deforms(scope.model, member, force)]
    if forces and is_skew(scope.model, member.section):
        EIy, EIz, EIyz = map(stiffness, ("EIy", "EIz", "EIyz"))
        bending = integral("My", "My") * EIz + integral("Mz", "Mz") * EIy + 2 * integral("My", "Mz") * EIyz
        yield bending / (2 * (EIy * EIz - EIyz**2))
        forces = [force for force in forces if force not in ("My", "Mz")]
    for force in forces:
        if not is_zero(square := integral(force, force)):
            yield square / (2 * stiffness("".join(vw.STIFFNESS[force][:2])))


def _steps(case: hand.Case, call: Call) -> Term:
    vw = hand.virtual_work

    def doubled(member: Member, force: str) -> tuple[Term, Term]:
        formula, general = vw.stiffness(case, member, force)
        if force in _SKEW and (section := hand.section_of(case, member)).is_skew:
            # Right where just one of the two moments acts.
            formula = hand.constant(case, member.material, "E") * _reduced(section.get, force)
            general = vw.general("E") * _reduced(vw.general, force)
        return 2 * formula, 2 * general

    statics, member = hand.statics_in(case), member_of(case.model, call) if call.argument("place") else None
    state = hand.true_state(statics)
    found = [segment for segment in vw.segments(state, state) if member in (None, segment.stretch.member)]
    by_functions = any(any(segment.degrees) for segment in found)
    shares = list(vw.elastic_shares(found, doubled, by_functions))
    for node, support in () if member else case.model.structure.supports.items():
        for direction, k in support.springs.items():
            rule = vw.general("reaction") ** 2 / (2 * vw.general("spring"))
            shares.append(vw.Share(statics.force(node, direction) ** 2 / (2 * case.term(k)), rule))
    used = (part for share in shares for part in share.term.quantities)
    topic = statics.topic_after(Chapter.DEFORMATION, (*case.lead, because("deformation.energy")), *used)
    hand.exhibits.note_all(case.work, topic, hand.exhibits.of_segments(found, [state], by_functions))
    what = meaning("strain_energy", member.name if member else "")
    energy = vw.summed(case.work, topic, what, case.work.units.moment, shares, case.value(call))
    if energy.is_stated:
        raise Unexplained
    return energy


def _reduced(section: Callable[[str], Term], moment: str) -> Term:
    """The second moment of area with which a skew section resists one moment."""
    own, other = map(section, _SKEW[moment])
    return own - section("Iyz") ** 2 / other


STRAIN_ENERGY = Result(
    "strain_energy",
    (Parameter("place", places=(Kind.MEMBER,), required=False),),
    number(MOMENT),
    "The elastic energy from axial force, torque and bending, and with a `shear_factor` from shear. "
    "The whole structure's includes its springs.",
    r"U = \int \left( \frac{N^2}{2 E A} + \frac{T^2}{2 G J} + \frac{M^2}{2 E I} \right) dx",
    compute=_energy,
    steps=_steps,
    meaning=Meaning("strain_energy"),
    quantity="strain_energy",
    of_many="",
)
