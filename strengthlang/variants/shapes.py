"""How the shapes of a problem compare."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from strengthlang.diagnostics import Diagnostic
from strengthlang.hand.solution import solution_of
from strengthlang.interpreter import Batch
from strengthlang.language.model import Model

# A shape is much harder than another if its solution has this many times the steps, and this many more.
_TIMES, _MORE = 1.5, 4


@dataclass
class ShapeCount:
    first: Batch
    """One of its variants."""
    example: str  # options of `solve`
    variants: int = 0

    @property
    def words(self) -> str:
        model = self.first.model
        return model.shapes.words(model.shape) if model.shapes and model.shape else ""

    @property
    def steps(self) -> int:
        return len(solution_of(self.first, 0).steps)


def unequal(shapes: Sequence[ShapeCount]) -> tuple[ShapeCount, ShapeCount] | None:
    """The easiest and the hardest, if they are far apart."""
    easy, *_, hard = sorted([*shapes, *shapes], key=lambda shape: shape.steps)
    return (easy, hard) if hard.steps >= max(_TIMES * easy.steps, easy.steps + _MORE) else None


def unused_lines(model: Model, shapes: Sequence[ShapeCount]) -> Iterator[Diagnostic]:
    """A line that no variant has is never checked either."""
    ever = np.any([shape.first.model.shape or () for shape in shapes], axis=0)
    for condition, holds in zip(model.shapes.conditions if model.shapes else (), ever, strict=True):
        if not holds:
            yield Diagnostic("this holds in no variant", condition.span, "is it misspelt?", "warning")
