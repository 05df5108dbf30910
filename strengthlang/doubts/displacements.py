"""A resultant displacement of which a free motion leaves a part open."""

from collections.abc import Iterator
from functools import partial, reduce

import numpy as np

from strengthlang.doubts.suspicion import NOBODY, Suspicion, warning
from strengthlang.interpreter.analysis import motion_of
from strengthlang.interpreter.frames import is_skew
from strengthlang.interpreter.places import Site, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression
from strengthlang.mechanics.arrays import NOISE, ZERO, Mask


def free_to_move(model: Model, part: Expression) -> Iterator[Suspicion]:
    """An open component counts as zero. That is right only where nothing deforms that way, as in a plane."""
    if not (isinstance(part, Call) and part.function == "displacement"):
        return
    message = "the beam also bends sideways, but no support holds it that way, so that part is left out"
    yield Suspicion(warning(message, part.span, "make the `roller` a `bearing`"), partial(_sways, part))
    for direction, axis in enumerate("xyz"):
        message = (
            f"this place is free to move along {axis}, so it has no one displacement; "
            "the key leaves that part out"
        )
        hint = "hold the free motion at a support: a shaft along x stops spinning with `bearing, holds(rx)`"
        yield Suspicion(warning(message, part.span, hint), partial(_loses_part, direction, part))


def _sways(call: Call, scope: Scope) -> Mask:
    return reduce(np.logical_or, (_sways_at(scope, site) for site in place_of(scope, call)))


def _sways_at(scope: Scope, site: Site) -> Mask:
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
    return found & ~_sways(call, scope) if found.any() else found
