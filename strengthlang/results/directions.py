"""Principal directions in space."""

from __future__ import annotations

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term, apply, meaning
from strengthlang.hand.steps import AXES
from strengthlang.interpreter.arguments import keyword
from strengthlang.interpreter.places import Site
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import StressMeasure
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import ANGLE, number
from strengthlang.mechanics.arrays import Array
from strengthlang.mechanics.sections import Measure
from strengthlang.mechanics.stress import StressState, principal_vector
from strengthlang.results.parameters import NEGLECT, ONE_POINT
from strengthlang.results.stresses import stress_result

_OF = Parameter("of", words=("sigma1", "sigma2", "sigma3"), only_words=True)
_TO = Parameter("to", words=("x", "y", "z"), only_words=True)


def rank_and_axis(call: Call) -> tuple[int, int]:
    return _OF.words.index(keyword(call, "of")), _TO.words.index(keyword(call, "to"))


def _cosine(scope: Scope, call: Call, site: Site) -> Measure:
    rank, axis = rank_and_axis(call)

    def measure(state: StressState) -> Array:
        vector, is_repeated = principal_vector(state, rank)
        message = f"`{keyword(call, 'of')}` equals another principal stress, so it has no one direction"
        scope.fail(is_repeated, call.span, message)
        return np.where(is_repeated, np.nan, vector[axis])

    return measure


def _angle(scope: Scope, call: Call, site: Site) -> Measure:
    cosine = _cosine(scope, call, site)
    return lambda state: np.arccos(cosine(state))


def _cosine_steps(location: hand.Location) -> Term:
    return hand.direction_cosine(hand.state_at(location, "member"), *rank_and_axis(location.call))


def _angle_steps(location: hand.Location) -> Term:
    (rank, axis), work = rank_and_axis(location.call), location.case.work
    what, cosine = meaning("direction_angle", str(rank + 1), AXES[axis]), _cosine_steps(location)
    return work.step(None, what, work.units.usual(ANGLE.dimension, True), apply("acos", cosine))


_PARAMETERS = (ONE_POINT, _OF, _TO, NEGLECT)
_RULE = "Of its two senses, that is taken whose first component that is not zero is positive."
FUNCTIONS = [
    stress_result(
        "direction_cosine",
        _PARAMETERS,
        f"A component of the unit vector of a principal direction. {_RULE}",
        None,
        StressMeasure(_cosine, None),
        _cosine_steps,
        number(),
        meaning=Meaning("normal"),
        signs=("local", "shear_stress", "direction"),
    ),
    stress_result(
        "direction_angle",
        _PARAMETERS,
        "The angle between that vector and an axis, from 0° to 180°.",
        None,
        StressMeasure(_angle, None),
        _angle_steps,
        ANGLE,
        signs=("local", "shear_stress", "direction"),
    ),
]
