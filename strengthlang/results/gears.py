"""The force between the teeth of a pair of gears."""

from __future__ import annotations

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term, magnitude, meaning
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE
from strengthlang.interpreter.analysis import forces_of
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import Result
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.signatures import Parameter
from strengthlang.language.structure import GearPair
from strengthlang.language.syntax import Call, NodePlace
from strengthlang.language.types import Kind, number
from strengthlang.mechanics.arrays import Array


def _pair(model: Model, call: Call) -> GearPair:
    gear = model.unaliased(argument(call, "gear"))
    assert isinstance(gear, NodePlace)
    pairs = [pair for pair in model.structure.gears if gear.node in pair.nodes]
    if not pairs:
        raise error_at(call.span, f"there is no gear at `{gear.node}`", "declare it in a `gears` line")
    if pairs[1:]:
        raise error_at(
            call.span, f"the gear at `{gear.node}` meshes with several", "name the other of the two"
        )
    return pairs[0]


def _force(scope: Scope, call: Call) -> Array:
    return np.abs(forces_of(scope).between_teeth(scope.model.structure.gears.index(_pair(scope.model, call))))


def _steps(case: hand.Case, call: Call) -> Term:
    statics, name = hand.statics_in(case), _pair(case.model, call).name
    if (force := statics.force(name, None)).value > 0:
        return force
    return case.work.step(statics.topic, meaning("tooth_force"), case.work.units.force, magnitude(force))


TOOTH_FORCE = Result(
    "tooth_force",
    (Parameter("gear", places=(Kind.NODE,)),),
    number(FORCE),
    "The magnitude of the tangential force between the gear at a node and its mate.",
    compute=_force,
    steps=_steps,
    meaning=Meaning("tooth_force"),
    quantity="tooth_force",
    of_many="",
)
