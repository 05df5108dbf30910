"""What a rule of doubt gives."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from strengthlang.diagnostics import Diagnostic, Span
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Expression
from strengthlang.mechanics.arrays import Array, Mask

NOBODY = np.zeros(1, np.bool_)
EVERYBODY = np.ones(1, np.bool_)
# For what is read off the text: an audit asks again for each batch of variants, and a rule for each part.
per_model = lru_cache(maxsize=4)


@dataclass(frozen=True)
class Suspicion:
    """A warning, and the test that finds the variants to which it applies."""

    message: str
    span: Span | None
    hint: str
    test: Callable[[Scope], Mask] = lambda _: EVERYBODY
    figures: Callable[[Scope, int], str] | None = None  # words one variant's numbers, for the hint
    is_convention: bool = False  # a course may mean it so; an `expect` that holds then makes it a note

    @property
    def doubt(self) -> Diagnostic:
        return Diagnostic(self.message, self.span, self.hint, "warning")


# Called for each part of what the answers rest on. Its test gets the scope in which that part counts.
PartRule = Callable[[Model, Expression], Iterator[Suspicion]]
FileRule = Callable[[Model], Iterator[Suspicion]]


def of_variant(values: Array, variant: int) -> float:
    return float(values[variant if len(values) > 1 else 0])
