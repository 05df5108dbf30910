"""What an earlier question says about the model, and where it stands in a hand solution."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from strengthlang.interpreter.builtin import without_sign
from strengthlang.language.model import Model, Question
from strengthlang.language.syntax import Attribute, Call, Expression
from strengthlang.mechanics.arrays import NOISE, Array, Mask
from strengthlang.mechanics.stress import COMPONENTS
from strengthlang.results.forces import INTERNAL_FORCES, REACTIONS


class Stage(IntEnum):
    """An answer carries into its own stage and the later ones."""

    REACTION = 0
    FORCE = 1
    RESULTANT = 2
    CENTROID = 3
    SECOND_MOMENT = 4
    MODULUS = 5
    STRESS = 6
    PRINCIPAL = 7
    LARGEST_SHEAR = 8
    EQUIVALENT_MOMENT = 9
    EQUIVALENT = 10
    END = 11


_STAGES = {
    **dict.fromkeys(REACTIONS, Stage.REACTION),
    **{
        name: Stage.FORCE if len(one.components) == 1 else Stage.RESULTANT
        for name, one in INTERNAL_FORCES.items()
    },
    "first_moment": Stage.MODULUS,
    **dict.fromkeys(("sigma", "tau", *COMPONENTS), Stage.STRESS),
    **dict.fromkeys(("sigma1", "sigma2", "sigma3"), Stage.PRINCIPAL),
    "tau_max": Stage.LARGEST_SHEAR,
    "equivalent_moment": Stage.EQUIVALENT_MOMENT,
    "equivalent": Stage.EQUIVALENT,
}
_PROPERTY_STAGES = {
    **dict.fromkeys(("top", "bottom"), Stage.CENTROID),
    **dict.fromkeys(("A", "Iy", "Iz", "Iyz", "I2", "J", "Ip"), Stage.SECOND_MOMENT),
    **dict.fromkeys(("Wy", "Wz", "Wt", "i_min"), Stage.MODULUS),
}


@dataclass(frozen=True)
class Claim:
    question: Question
    about: Call | Attribute  # the result that was asked for, less any minus or `abs`
    stage: Stage


def stage_of(expression: Expression) -> Stage:
    if isinstance(expression, Call) and not expression.argument("angle"):
        return _STAGES.get(expression.function, Stage.END)
    return (
        _PROPERTY_STAGES.get(expression.name, Stage.END) if isinstance(expression, Attribute) else Stage.END
    )


def claims_before(model: Model, name: str) -> list[Claim]:
    """Those of the questions above this one, in the order of their stages."""
    claims = []
    for question in list(model.questions.values())[: list(model.questions).index(name)]:
        about = without_sign(model, question.expression)
        if isinstance(about, Call | Attribute) and stage_of(about) is not Stage.END:
            claims.append(Claim(question, about, stage_of(about)))
    return sorted(claims, key=lambda claim: claim.stage)


def changed(true: Array, change: Array) -> Array:
    """Their sum, which is zero where only rounding noise is left of it."""
    return np.where(np.abs(true + change) < NOISE * np.abs(true), 0.0, true + change)


def same_size(first: Array, second: Array) -> Mask:
    """Whether two true values are one and the same, whatever their signs. Zeros carry nothing."""
    difference: Array = np.abs(np.abs(first) - np.abs(second))
    return difference < 1e-7 * np.abs(first)
