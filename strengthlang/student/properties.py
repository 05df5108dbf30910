"""Section properties as a student has them."""

from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from strengthlang.interpreter.builtin import without_sign
from strengthlang.interpreter.scope import Scope, Unavailable
from strengthlang.language.syntax import Attribute
from strengthlang.mechanics.arrays import ONE, Array, Mask
from strengthlang.student.claims import Stage, same_size, stage_of

if TYPE_CHECKING:
    from strengthlang.student.carrying import Carry

_FIBRES = ("top", "bottom")
# The properties that each is worked out from, with their powers.
_FOLLOWS = {"Wy": {"Iy": 1.0}, "Wz": {"Iz": 1.0}, "Wt": {"J": 1.0}, "i_min": {"I2": 0.5, "A": -0.5}}


def carried_factor(carry: "Carry", section: str, name: str) -> Array | None:
    """A wrong I carries into W, and into any property that truly has the same value: Iy of a round bar."""
    if name in _FIBRES:
        return _asked_fibre_factor(carry, section, name)
    own: Array | None = None
    for claim in carry.claims:
        about, ratio = claim.about, None
        if isinstance(about, Attribute) and about.owner.name == section:
            ratio = carry.ratio(claim) if claim.stage is stage_of(replace(about, name=name)) else None
            if (
                ratio is not None
                and (alike := carry.truly((about, name), partial(_is_alike, about, name))).any()
            ):
                otherwise = ONE if own is None or about.name == name else own
                own = np.where(alike & ~np.isnan(ratio), ratio, otherwise)
    for source, power in _FOLLOWS.get(name, {}).items():
        if (inherited := carried_factor(carry, section, source)) is not None:
            own = inherited**power if own is None else own * inherited**power
    if name == "Wz" and (fibres := fibres_of(carry, section)):
        return (ONE if own is None else own) / fibres.farthest_factor
    return own


@dataclass(frozen=True)
class Fibres:
    """The true distances of the extreme fibres from the centroid, and the student's over those."""

    top: Array
    bottom: Array
    top_factor: Array
    bottom_factor: Array

    @property
    def farthest_factor(self) -> Array:
        theirs = np.maximum(self.top * self.top_factor, self.bottom * self.bottom_factor)
        return theirs / np.maximum(self.top, self.bottom)

    def moment_factor(self, y: Array, top: Array, bottom: Array) -> Array:
        """What is left to change in the stress at a height, once the student's Wz has been used."""
        own = np.select(
            [np.isclose(y, top), np.isclose(y, -bottom)], [self.top_factor, self.bottom_factor], 1
        )
        return own / self.farthest_factor


def fibres_of(carry: "Carry", section: str | None) -> Fibres | None:
    """None unless the student gave one. The other is what that leaves of the height."""
    asked = {
        claim.about.name: (claim.about, ratio)
        for claim in carry.claims
        if claim.stage is Stage.CENTROID and isinstance(claim.about, Attribute)
        if claim.about.owner.name == section and (ratio := carry.ratio(claim)) is not None
    }
    if not asked:
        return None
    about = next(iter(asked.values()))[0]
    top, bottom = carry.truly(
        ("fibres", section), lambda truth: [truth.number(replace(about, name=name)) for name in _FIBRES]
    )
    above, below = (asked[name][1] if name in asked else np.array([np.nan]) for name in _FIBRES)
    above = np.where(np.isnan(above), 1 + np.nan_to_num(1 - below) * bottom / top, above)
    below = np.where(np.isnan(below), 1 + (1 - above) * top / bottom, below)
    return Fibres(top, bottom, above, below)


def _asked_fibre_factor(carry: "Carry", section: str, name: str) -> Array | None:
    """Only for a question on the distance itself: elsewhere it names a height in the true section."""
    model = carry.truth.model
    asked = without_sign(model, model.questions[carry.question].expression)
    if not (isinstance(asked, Attribute) and asked.name == name and (fibres := fibres_of(carry, section))):
        return None
    return fibres.top_factor if name == "top" else fibres.bottom_factor


def _is_alike(asked: Attribute, name: str, truth: Scope) -> Mask:
    try:
        return same_size(truth.number(replace(asked, name=name)), truth.number(asked))
    except Unavailable:
        return np.zeros(1, np.bool_)
