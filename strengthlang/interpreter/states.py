"""Works out a stated stress, such as that in a vessel's wall, for all the variants."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from strengthlang.dimensions import STRESS, Dimension
from strengthlang.interpreter.arguments import argument, keyword, optional_number
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Name
from strengthlang.mechanics.arrays import ZERO, Array, is_zero
from strengthlang.mechanics.stress import StressState, without_noise
from strengthlang.mechanics.working import StateForm


def material_of(model: Model, call: Call, name: str = "material") -> str | None:
    """The one that an argument names; else that of `material`, or the only one of the file."""
    stated, materials = call.argument(name) or call.argument("material"), list(model.materials)
    return stated.name if isinstance(stated, Name) else materials[0] if len(materials) == 1 else None


@dataclass
class ArrayWorking:
    """`spoilt` is NaN in the variants that were refused, and zero in the others."""

    scope: Scope
    call: Call
    spoilt: Any = 0.0

    def has(self, name: str) -> bool:
        return self.call.argument(name) is not None

    def __getitem__(self, name: str) -> Array:
        return optional_number(self.scope, self.call, name, ZERO)

    def items(self, name: str) -> Sequence[Array]:
        values: list[Array] = self.scope.evaluate(argument(self.call, name))
        return values

    def word(self, name: str) -> str:
        return keyword(self.call, name)

    def constant(self, key: str, of: str = "material") -> Array:
        return MaterialOf(self.scope, material_of(self.scope.model, self.call, of)).isotropic(key)

    def is_zero(self, value: Array) -> bool:
        return is_zero(value)

    def require(self, holds: Callable[[], Any], message: str, hint: str | None = None) -> None:
        if (fails := ~holds()).any():
            self.scope.fail(fails, self.call.span, message, hint)
            self.spoilt = np.where(fails, np.nan, self.spoilt)

    def step(self, what: str, formula: Any, reason: str = "", dimension: Dimension = STRESS) -> Any:
        return formula

    at_point = step


def stress_by(form: StateForm, work: ArrayWorking) -> StressState:
    stresses = form.stresses(work)
    if form.is_round or form.strains(work):
        size = reduce(np.maximum, map(np.abs, stresses.values()), ZERO)
        stresses = {field: without_noise(value, size) + work.spoilt for field, value in stresses.items()}
    return StressState(**stresses)
