"""Problems and solutions for Python programs and notebooks."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from strengthlang.course import NO_COURSE, Course, fitted, load_course
from strengthlang.diagnostics import InputError, ProblemError
from strengthlang.files import read_bytes, write_file
from strengthlang.interpreter import Batch
from strengthlang.interpreter.checks import errors_of, everything_asked, utilisation
from strengthlang.language.model import Model
from strengthlang.language.typed_values import read_values
from strengthlang.language.types import PLAIN_KINDS, Kind
from strengthlang.loading import compile_problem, load_model, picture_path, problem_path
from strengthlang.mechanics.arrays import constant
from strengthlang.notation import PLAIN, Notation

SOLUTION_SUFFIXES = (".pdf", ".html", ".htm")


def load(path: str | os.PathLike[str], course: str | os.PathLike[str] | None = None) -> "Problem":
    """Read a problem file, or `"bank:NAME"`. Raises `ProblemError` with every error in it.

    With a `course`, by name or as a file, the answers have its signs and solutions its notation.
    """
    model = load_model(os.fspath(path))
    picture = picture_path(model, problem_path(os.fspath(path)))
    return Problem(model, read_bytes(picture) if picture else None, _course(course))


def loads(text: str, course: str | os.PathLike[str] | None = None) -> "Problem":
    """Read a problem from a string."""
    return Problem(compile_problem(text), course=_course(course))


def _course(reference: str | os.PathLike[str] | None) -> Course:
    return NO_COURSE if reference is None else load_course(os.fspath(reference))


class Problem:
    """A checked problem. Get one from `load` or `loads`."""

    def __init__(self, model: Model, picture: bytes | None = None, course: Course = NO_COURSE) -> None:
        self._model, self._course = course.applied_to(model), course
        self._picture = picture

    @property
    def title(self) -> str:
        return self._model.in_language(self._model.title) or ""

    @property
    def questions(self) -> tuple[str, ...]:
        return tuple(self._model.questions)

    def solve(self, /, **givens: Any) -> "Solution":
        """Replace a given by a text such as "10 kN", a quantity, or a number in the given's own unit."""
        typed = {name: _as_typed(value) for name, value in givens.items()}
        return Solution(self, solved_batch(self._model, typed), 0)

    def variants(self, n: int, seed: str | int) -> list["Solution"]:
        """`n` distinct, valid variants: those that `strengthlang variants` gives for the seed."""
        from strengthlang.variants.samples import Draw

        if n < 1:
            raise InputError("the number of variants must be at least 1")
        chunks = Draw(self._model, n, str(seed))
        return [Solution(self, drawn.batch, index) for drawn in chunks for index in range(drawn.size)]

    def __repr__(self) -> str:
        return f"<Problem {self.title or self._model.source.name!r}>"


@dataclass(frozen=True)
class Check:
    """The result of a `check` line."""

    passed: bool
    utilisation: float | None


class Solution:
    """One solved variant. A number is a pint quantity, a yes/no a bool, a theory or profile its name."""

    def __init__(self, problem: Problem, batch: Batch, index: int) -> None:
        self._problem, (self._batch, self._index) = problem, batch.in_shape(index)

    @cached_property
    def givens(self) -> dict[str, Any]:
        return self._values(self._batch.model.givens)

    @cached_property
    def answers(self) -> dict[str, Any]:
        """By question; None for one that the teacher marks."""
        questions = self._batch.model.questions
        return dict.fromkeys(questions) | self._values(
            name for name, question in questions.items() if not question.manual
        )

    @cached_property
    def formulas(self) -> dict[str, str]:
        """The key of each `formula` question. Its value for these givens is among the `answers`."""
        from strengthlang.variants.formula_text import key_formula

        asked = (name for name, question in self._batch.model.questions.items() if question.formula)
        return {name: key_formula(self._batch, self._index, name, self._notation) for name in asked}

    @cached_property
    def checks(self) -> dict[str, Check]:
        shares = {
            one.name: float(utilisation(self._batch, one)[self._index]) for one in self._batch.model.checks
        }
        return {name: Check(self[name], None if np.isnan(share) else share) for name, share in shares.items()}

    def __getitem__(self, name: str) -> Any:
        """The value of any `given`, `let`, `ask` or `check`."""
        model = self._batch.model
        definition = model.definitions.get(name)
        if definition is None or definition.type.kind not in (*PLAIN_KINDS, Kind.CHOICE):
            raise KeyError(f"the problem has no value `{name}`")
        outcome = self._batch.outcome_of(name)
        if np.isnan(outcome.values[self._index]):
            raise ProblemError(outcome.why(self._index))
        shown = model.show(name, float(outcome.values[self._index]) * self._sign(name))
        if not isinstance(shown, float):
            return shown
        from strengthlang.quantities import quantity

        return quantity(shown, definition.unit)

    def save(self, path: str | os.PathLike[str], language: str | None = None) -> None:
        """Write the worked solution, as a `.pdf` or a self-contained `.html` page."""
        from strengthlang.render.solution import solution_html, solution_pdf

        suffix = Path(path).suffix.lower()
        if suffix not in SOLUTION_SUFFIXES:
            raise InputError(f"{path} must end in .pdf or .html")
        write = solution_pdf if suffix == ".pdf" else solution_html
        write_file(
            Path(path),
            write(self._batch, language, self._index, self._problem._picture, self._problem._course),
        )

    def __str__(self) -> str:
        from strengthlang.render.terminal import report

        return report(self._alone, self._notation)

    def __repr__(self) -> str:
        return f"<Solution of {self._problem!r}>"

    def _repr_html_(self) -> str:
        from strengthlang.render.documents.html import to_fragment
        from strengthlang.render.solution import solution_document

        document = solution_document(
            self._batch, None, self._index, self._problem._picture, self._problem._course
        )
        return to_fragment(document.blocks, inline_styles=True)

    @property
    def _language(self) -> str:
        return self._problem._course.language_for(self._batch.model)

    @property
    def _notation(self) -> Notation:
        """With no course, names and symbols are the language's own."""
        course = self._problem._course
        return fitted(self._batch.model, course.notation(self._language)) if course.settings else PLAIN

    def _sign(self, name: str) -> int:
        return -1 if name in self._notation.turned else 1

    @property
    def _alone(self) -> Batch:
        return self._batch if self._batch.size == 1 else self._batch.take(np.array([self._index]))

    def _values(self, names: Iterable[str]) -> dict[str, Any]:
        return {name: self[name] for name in names}


def solved_batch(model: Model, typed: dict[str, str]) -> Batch:
    """The one variant with these typed values, or an error with all that keeps it from being solved."""
    batch = Batch(model, {name: constant(value) for name, value in read_values(model, typed).items()}, 1)
    if errors := errors_of(batch, everything_asked(model)):
        raise ProblemError(*errors)
    return batch


def _as_typed(value: Any) -> str:
    if hasattr(value, "units"):
        from strengthlang.quantities import as_typed

        return as_typed(value)
    return str(value).lower() if isinstance(value, bool) else str(value)
