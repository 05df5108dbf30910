"""An angle or a displacement that is not the only one of its name."""

from collections.abc import Iterator
from functools import partial, reduce

import numpy as np

from strengthlang.doubts.sites import in_any_site
from strengthlang.doubts.suspicion import NOBODY, Suspicion
from strengthlang.interpreter.analysis import motion_of
from strengthlang.interpreter.builtin import builtin_of, finding_of, is_call
from strengthlang.interpreter.frames import is_skew
from strengthlang.interpreter.places import Site, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression, NodePlace
from strengthlang.mechanics.arrays import NOISE, ZERO, Mask
from strengthlang.results.deformation import DISPLACEMENT, ROTATIONS
from strengthlang.results.stresses import PRINCIPAL_ANGLE


def out_of_plane(model: Model, part: Expression) -> Iterator[Suspicion]:
    """The principal angle of a stated stress whose principal directions do not lie in xy."""
    if is_call(part, PRINCIPAL_ANGLE):
        message = "this angle turns in xy, but `txz` or `tyz` tilts the principal axes out of that plane"
        hint = "state a plane stress with `sx`, `sy` and `txy`, or ask for `direction_angle(…, sigma1, x)`"
        yield Suspicion(message, part.span, hint, partial(_is_tilted, part))


def _is_tilted(call: Call, scope: Scope) -> Mask:
    stress = place_of(scope, call)[0].stated_stress
    return NOBODY if stress is None else (stress.txz != 0) | (stress.tyz != 0)


def at_hinge(model: Model, part: Expression) -> Iterator[Suspicion]:
    """The rotation of a node at which each member turns by its own angle."""
    if not is_call(part, *ROTATIONS) or part.argument("extreme"):
        return
    if isinstance(place := model.unaliased(part.argument("place") or part), NodePlace):
        members = model.structure.members_at(place.node)
        if len(members) < 2:
            return
        message = f"the members at `{place.node}` turn by different angles, and this is the largest of them"
        hint = f"name the member, as in `{builtin_of(part).name}({members[0].name} at {place.node})`"
        yield Suspicion(message, part.span, hint, partial(_turn_apart, part), is_convention=True)


def _turn_apart(call: Call, scope: Scope) -> Mask:
    finding = finding_of(scope, call)
    assert finding is not None
    turns = np.stack(np.broadcast_arrays(*(candidate.value for candidate in finding.candidates)))
    apart: Mask = np.ptp(turns, axis=0) > 1e-6 * np.abs(finding.value)
    return apart


def free_to_move(model: Model, part: Expression) -> Iterator[Suspicion]:
    """An open component counts as zero. That is right only where nothing deforms that way, as in a plane."""
    if not is_call(part, DISPLACEMENT):
        return
    message = "the beam also bends sideways, but no support holds it that way, so that part is left out"
    yield Suspicion(message, part.span, "make the `roller` a `bearing`", in_any_site(_sways, part))
    for direction, axis in enumerate("xyz"):
        message = (
            f"this place is free to move along {axis}, so it has no one displacement; "
            "the key leaves that part out"
        )
        hint = "hold the free motion at a support: a shaft along x stops spinning with `bearing, holds(rx)`"
        yield Suspicion(message, part.span, hint, partial(_loses_part, direction, part))


def _sways(call: Call, scope: Scope, site: Site) -> Mask:
    member = site.member
    if member is None or member.kind != "member" or not (member.roll or is_skew(scope.model, member.section)):
        return NOBODY
    roll = scope.number(member.roll) if member.roll else ZERO
    is_askew: Mask = (np.abs(np.sin(2 * roll)) > NOISE) | (site.section(scope).shape.get("Iyz") != 0)
    is_open = motion_of(scope).open_in_member(scope.model.structure.member_index[member.name])
    return is_askew & (is_open[1] | is_open[2])


def _loses_part(direction: int, call: Call, scope: Scope) -> Mask:
    motion, index = motion_of(scope), scope.model.structure.member_index
    cuts = [(site.member, site.x) for site in place_of(scope, call) if site.member]
    # A gear's arm is not the shaft whose largest deflection is asked.
    cuts = [cut for cut in cuts if cut[0].kind != "rigid"] or cuts
    found = NOBODY
    for member, x in cuts:
        is_open = motion.open_in_member(index[member.name], x)
        if is_open[direction].any():
            # An arm swings as its shaft twists, even where nothing else moves that way.
            swings = (is_open[turn] & motion.deforms[turn] for turn in (3, 4, 5) if turn != 3 + direction)
            found = found | is_open[direction] & reduce(np.logical_or, swings, motion.deforms[direction])
    return found & ~in_any_site(_sways, call)(scope) if found.any() else found
