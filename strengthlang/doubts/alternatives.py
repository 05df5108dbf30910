"""Whether the answers would be others if the file said something else."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from strengthlang.doubts.suspicion import NOBODY
from strengthlang.interpreter.scope import Run, Scope
from strengthlang.interpreter.stand_ins import settled_number
from strengthlang.language.model import Model, Question
from strengthlang.language.structure import Member
from strengthlang.language.syntax import Name
from strengthlang.mechanics.arrays import Mask


def with_members(model: Model, changed: Iterable[Member]) -> Model:
    members = {**model.structure.members, **{member.name: member for member in changed}}
    return replace(model, structure=replace(model.structure, members=members))


def scope_in(model: Model, scope: Scope) -> Scope:
    """The same variants and bound values, in another model."""
    other = Scope(Run(model, scope.run.inputs, scope.run.evaluate, scope.run.look_up))
    for name, binding in scope.bindings.items():
        other = other.bind(name, binding.value, binding.search)
    return other


def answers_differ(model: Model, scope: Scope) -> Mask:
    """The variants in which an answer by another model would be marked wrong, or a check would turn."""
    other, found = scope_in(model, scope), NOBODY
    for definition in (*model.questions.values(), *model.checks):
        name = Name(definition.span, definition.name)
        key, answer = settled_number(scope, name), settled_number(other, name)
        agrees = definition.accepts(answer, key) if isinstance(definition, Question) else answer == key
        found = found | (~agrees & ~np.isnan(key))
    return found
