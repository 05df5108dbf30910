"""An angle that is not the only one of its name."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from strengthlang.doubts.suspicion import NOBODY, Suspicion, warning
from strengthlang.interpreter.builtin import finding_of
from strengthlang.interpreter.places import place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression, NodePlace
from strengthlang.mechanics.arrays import Mask
from strengthlang.results.deformation import ROTATIONS


def out_of_plane(model: Model, part: Expression) -> Iterator[Suspicion]:
    """The principal angle of a stated stress whose principal directions do not lie in xy."""
    if isinstance(part, Call) and part.function == "principal_angle":
        message = "this angle turns in xy, but `txz` or `tyz` tilts the principal axes out of that plane"
        hint = "state a plane stress with `sx`, `sy` and `txy`"
        yield Suspicion(warning(message, part.span, hint), partial(_is_tilted, part))


def _is_tilted(call: Call, scope: Scope) -> Mask:
    stress = place_of(scope, call)[0].stated_stress
    return NOBODY if stress is None else (stress.txz != 0) | (stress.tyz != 0)


def at_hinge(model: Model, part: Expression) -> Iterator[Suspicion]:
    """The rotation of a node at which each member turns by its own angle."""
    if not (isinstance(part, Call) and part.function in ROTATIONS) or part.argument("extreme"):
        return
    if isinstance(place := model.unaliased(part.argument("place") or part), NodePlace):
        members = model.structure.members_at(place.node)
        if len(members) < 2:
            return
        message = f"the members at `{place.node}` turn by different angles, and this is the largest of them"
        hint = f"name the member, as in `{part.function}({members[0].name} at {place.node})`"
        yield Suspicion(warning(message, part.span, hint), partial(_turn_apart, part), is_convention=True)


def _turn_apart(call: Call, scope: Scope) -> Mask:
    finding = finding_of(scope, call)
    assert finding is not None
    turns = np.stack(np.broadcast_arrays(*(candidate.value for candidate in finding.candidates)))
    apart: Mask = np.ptp(turns, axis=0) > 1e-6 * np.abs(finding.value)
    return apart
