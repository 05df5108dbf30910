"""Tests that several doubts make of the sites of a place."""

from collections.abc import Callable, Iterable
from functools import reduce

import numpy as np

from strengthlang.doubts.suspicion import NOBODY
from strengthlang.interpreter.builtin import Builtin, is_call
from strengthlang.interpreter.places import Site, Structural, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call
from strengthlang.mechanics.arrays import Mask


def anywhere(masks: Iterable[Mask]) -> Mask:
    return reduce(np.logical_or, masks, NOBODY)


def in_any_site(test: Callable[[Call, Scope, Site], Mask], call: Call) -> Callable[[Scope], Mask]:
    return lambda scope: anywhere(test(call, scope, site) for site in place_of(scope, call))


def place_made_by(model: Model, call: Call, maker: Builtin) -> Call | None:
    """The call that makes a result's place, if it is one of that built-in."""
    place = call.argument("place")
    return made if place and is_call(made := model.unaliased(place), maker) else None


def acts(force: str, scope: Scope, site: Site) -> Mask:
    """The variants in which an internal force acts in a stated cut, or anywhere in the site's member."""
    if site.member is None:
        return np.abs(getattr(site.stated_forces, force)) > 0 if site.stated_forces else NOBODY
    diagram = Structural(scope).along(site.member).diagrams[force]
    return (diagram.highest().value > 0) | (diagram.lowest().value < 0)
