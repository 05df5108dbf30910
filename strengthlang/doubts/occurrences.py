"""The parts of a file that its answers rest on, and when each of them counts."""

from dataclasses import dataclass, field
from functools import reduce

import numpy as np

from strengthlang.doubts.suspicion import EVERYBODY, per_model
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.uses import Binders, parts_inside, scope_within
from strengthlang.language.model import Model
from strengthlang.language.syntax import Conditional, Expression
from strengthlang.mechanics.arrays import Mask


@dataclass(frozen=True, eq=False)
class Occurrence:
    """A part of an expression, with the searches and `with`s that it lies in, and all that uses it."""

    part: Expression
    binders: Binders
    users: list["Occurrence | None"] = field(default_factory=list, repr=False)  # None: the file itself

    def within(self, scope: Scope) -> Scope:
        return scope_within(scope, self.binders)

    def counts(self, scope: Scope) -> Mask:
        """The variants whose `if`s lead here."""
        return scope.memo(self, lambda: reduce(np.logical_or, (self._by(user, scope) for user in self.users)))

    def _by(self, user: "Occurrence | None", scope: Scope) -> Mask:
        if user is None:
            return EVERYBODY
        counts, choice = user.counts(scope), user.part
        if isinstance(choice, Conditional) and self.part is not choice.condition and counts.any():
            is_taken: Mask = user.within(scope).number(choice.condition) == (self.part is choice.then)
            return counts & is_taken
        return counts


def data(model: Model) -> list[Expression]:
    """The expressions of the loads, nodes, supports, sections and materials."""
    constants = (f"{name}.{key}" for name, material in model.materials.items() for key in material.stated)
    return [
        *model.structure.values(),
        *(model.definitions[name].expression for name in (*model.sections, *constants)),
    ]


@per_model
def occurrences(model: Model) -> tuple[Occurrence, ...]:
    """All that the answers rest on, each once. A `mistake` is wrong on purpose, and is not among them."""
    found: dict[tuple[Expression, Binders], Occurrence] = {}

    def visit(part: Expression, binders: Binders, user: Occurrence | None) -> None:
        is_new = (part, binders) not in found
        occurrence = found.setdefault((part, binders), Occurrence(part, binders))
        occurrence.users.append(user)
        for inner, inner_binders in parts_inside(model, part, binders) if is_new else ():
            visit(inner, inner_binders, occurrence)

    for root in (*model.asked, *data(model)):
        visit(root, (), None)
    return tuple(found.values())
