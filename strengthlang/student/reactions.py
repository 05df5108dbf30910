"""What a student's reactions do to the equilibrium of one side of a cut, or of the whole structure."""

from collections.abc import Mapping, Sequence
from functools import reduce
from typing import TYPE_CHECKING

import numpy as np

from strengthlang.interpreter.analysis import reactions_at, statics_of
from strengthlang.interpreter.frames import position_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.structure import Member, Structure
from strengthlang.language.syntax import Call
from strengthlang.mechanics.arrays import ZERO, Array, SectionForces, is_zero
from strengthlang.results.forces import REACTIONS, combined, support_of
from strengthlang.student.claims import changed

if TYPE_CHECKING:
    from strengthlang.student.carrying import Carry

# Forces and moments by their node and their global direction, 0 to 5.
Actions = Mapping[tuple[str, int], Array]
Vector = tuple[Array, ...]


def reaction_errors(carry: "Carry", scope: Scope) -> Actions:
    """By how much the student's value exceeds each reaction that was asked for."""
    errors: dict[tuple[str, int], Array] = {}
    for claim in carry.claims:
        if isinstance(claim.about, Call) and claim.about.function in REACTIONS:
            node, ratio = support_of(scope.model, claim.about), carry.ratio(claim)
            excess = ZERO if ratio is None else np.nan_to_num(ratio - 1)
            for direction in REACTIONS[claim.about.function]:
                error = reactions_at(scope, node)[direction] * excess
                errors[node, direction] = np.where(error == 0, errors.get((node, direction), ZERO), error)
    return errors


def carried_reaction(carry: "Carry", scope: Scope, call: Call) -> Array:
    """A reaction follows from one equation of equilibrium, if all the others in it were asked for."""
    node, errors = support_of(scope.model, call), reaction_errors(carry, scope)
    point = position_of(scope, node)
    unasked = [
        resultant_about(scope, {(other, direction): value}, point)
        for other in scope.model.structure.supports.keys() - {node}
        for direction, value in enumerate(reactions_at(scope, other))
        if (other, direction) not in errors and not is_zero(value)
    ]
    excess = resultant_about(scope, {key: error for key, error in errors.items() if key[0] != node}, point)
    components = []
    for direction in REACTIONS[call.function]:
        true = reactions_at(scope, node)[direction]
        follows = reduce(np.logical_and, (one[direction] == 0 for one in unasked), true != 0)
        error = errors.get((node, direction), np.where(follows, -excess[direction], 0.0))
        components.append(changed(true, error))
    return combined(components)


def resultant_about(scope: Scope, actions: Actions, point: Vector) -> list[Array]:
    """The six components of some actions, moved to a point."""
    total = [ZERO] * 6
    for (node, direction), value in actions.items():
        total[direction] = total[direction] + value
        if direction < 3:
            arm = [at - to for at, to in zip(position_of(scope, node), point, strict=True)]
            after, before = (direction + 1) % 3, (direction + 2) % 3
            total[3 + after] = total[3 + after] + arm[before] * value
            total[3 + before] = total[3 + before] - arm[after] * value
    return total


def change_at_cut(scope: Scope, errors: Actions, member: Member, x: Array, from_start: bool) -> SectionForces:
    """The change of the internal forces for a student who cuts a member and balances one side."""
    layout = scope.model.structure
    side = paths_from(layout, member.start if from_start else member.end, (member,))
    axes = statics_of(scope).axes[layout.member_index[member.name]]
    cut = tuple(
        start + x * along for start, along in zip(position_of(scope, member.start), axes[0], strict=True)
    )
    total = resultant_about(scope, {key: value for key, value in errors.items() if key[0] in side}, cut)
    sign = -1.0 if from_start else 1.0
    (N, Fy, Fz), (T, My, Mz) = (
        [sign * _dot(vector, axis) for axis in axes] for vector in (total[:3], total[3:])
    )
    return SectionForces(N=N, Vy=-Fy, Vz=Fz, T=T, My=My, Mz=Mz)


def _dot(first: list[Array], second: Vector) -> Array:
    return np.asarray(sum(a * b for a, b in zip(first, second, strict=True)))


def frees_a_part(layout: Structure, cut: Member) -> bool:
    return cut.end not in paths_from(layout, cut.start, (cut,))


def paths_from(layout: Structure, node: str, cut: Sequence[Member]) -> dict[str, tuple[Member, ...]]:
    """The nodes that still hang together with one, each with the shortest way there."""
    paths: dict[str, tuple[Member, ...]] = {node: ()}
    waiting, names = [node], {member.name for member in cut}
    for here in waiting:
        for member in layout.members_at(here):
            there = member.end if member.start == here else member.start
            if member.name not in names and there not in paths:
                paths[there] = (*paths[here], member)
                waiting.append(there)
    return paths
