"""The problems of an exam, and the variants of each that are fit to hand out."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from strengthlang.diagnostics import Diagnostic, InputError, ProblemError
from strengthlang.exam.key import KeyProblem, Task
from strengthlang.files import read_bytes
from strengthlang.interpreter import Batch
from strengthlang.language.model import Model
from strengthlang.loading import load_model, picture_path, problem_path
from strengthlang.mechanics.arrays import Mask
from strengthlang.variants.fairness import unfairness
from strengthlang.variants.samples import MOST_MISSES, Drawn, unsolvable, valid_variants, why_unsolvable

LARGEST_PICTURE = 10_000_000
_CHUNK = 2000


@dataclass(frozen=True)
class Problem:
    name: str
    model: Model
    picture: bytes | None

    @property
    def entry(self) -> KeyProblem:
        model = self.model
        givens = {name: given.unit.text for name, given in model.varied.items()}
        questions = {name: question.unit.text for name, question in model.questions.items()}
        return KeyProblem(self.name, model.source.text, givens, questions, self.picture)


def load_problems(slots: tuple[tuple[str, ...], ...]) -> list[list[Problem]]:
    """Slot by slot. The errors of all the files are reported together."""
    problems: dict[str, Problem] = {}
    errors: list[Diagnostic] = []
    for reference in dict.fromkeys(reference for slot in slots for reference in slot):
        try:
            problems[reference] = _load(reference)
        except InputError as error:
            errors += error.diagnostics
    if errors:
        raise ProblemError(*errors)
    names = Counter(problems[reference].name.casefold() for slot in slots for reference in slot)
    if twice := next((one.name for one in problems.values() if names[one.name.casefold()] > 1), None):
        raise InputError(
            f"the exam has two problems named `{twice}`",
            hint="A problem is known by its file's name. Rename one, or copy the problem to set it twice.",
        )
    return [[problems[reference] for reference in slot] for slot in slots]


def _load(reference: str) -> Problem:
    model, path = load_model(reference), problem_path(reference)
    if not model.questions:
        raise InputError(f"{reference} has no question", hint="Add an `ask` line.")
    picture = picture_path(model, path)
    # macOS stores č as two characters; the name seeds the draw and heads columns, so it must not differ.
    name = unicodedata.normalize("NFC", path.stem.removesuffix(".sl")).strip()
    return Problem(name, model, read_bytes(picture, LARGEST_PICTURE) if picture else None)


@dataclass(frozen=True)
class Supply:
    """`left_out` counts the variants that were passed over, by cause."""

    tasks: list[Task]
    left_out: Counter[str]


def draw_supply(problem: Problem, seed: str, wanted: int, advance: Callable[[int], None]) -> Supply:
    """The seed's first `wanted` variants that can be solved and marked fairly, or all that there are."""
    supply, misses = Supply([], Counter()), 0
    first_fault: Diagnostic | None = None
    seen: set[object] = set()
    for drawn in _chunks(problem.model, f"{seed}/{problem.name}", wanted):
        failed = unsolvable(drawn.batch)
        if first_fault is None and failed.any():
            first_fault = why_unsolvable(drawn, int(failed.argmax()))
        causes = [(f"it cannot be solved: {first_fault.message}", failed)] if first_fault else []
        causes += [(str(cause), cause.variants) for cause in unfairness(drawn.batch)]
        causes += (
            [("it looks just like an earlier one", _repeats(drawn, seen))] if problem.model.shapes else []
        )
        good = _sift(drawn.size, causes, wanted - len(supply.tasks), supply.left_out)
        supply.tasks.extend(tasks_of(problem, drawn.batch, good))
        advance(len(good))
        misses = 0 if good else misses + drawn.size
        if len(supply.tasks) == wanted or misses >= MOST_MISSES // 10:
            break
    if not supply.tasks:
        cause = supply.left_out.most_common(1)[0][0]
        hint = f"`strengthlang check {problem.model.source.name}` shows an example."
        error = Diagnostic(f"no variant of {problem.name} can be handed out, because {cause}", hint=hint)
        raise ProblemError(error, *([first_fault] if first_fault else []))
    return supply


def _repeats(drawn: Drawn, seen: set[object]) -> Mask:
    """Those that differ from an earlier one only in givens that their shape has no use for."""
    repeats = np.zeros(drawn.size, np.bool_)
    for row in range(drawn.size):
        model = drawn.batch.in_shape(row)[0].model
        printed = (values[row] for name, values in drawn.givens.items() if name not in model.of_other_shapes)
        repeats[row] = (look := (model.shape, *printed)) in seen
        seen.add(look)
    return repeats


def _chunks(model: Model, seed: str, wanted: int) -> Iterator[Drawn]:
    """Small ones: solving far more variants than there are students would be wasted."""
    size = min(_CHUNK, 2 * wanted + 32)
    for drawn in valid_variants(model, seed, size):
        for start in range(0, drawn.size, size):
            yield drawn.take(np.arange(start, min(start + size, drawn.size)))


def _sift(size: int, causes: list[tuple[str, Mask]], wanted: int, left_out: Counter[str]) -> list[int]:
    good: list[int] = []
    for index in range(size):
        if len(good) == wanted:
            break
        if cause := next((cause for cause, strikes in causes if strikes[index]), None):
            left_out[cause] += 1
        else:
            good.append(index)
    return good


def tasks_of(problem: Problem, batch: Batch, indices: list[int]) -> Iterator[Task]:
    model = problem.model
    givens = {name: batch.value(name).tolist() for name in model.varied}
    answers = {name: batch.value(name).tolist() for name, one in model.questions.items() if not one.manual}
    for index in indices:
        yield Task(
            problem.name,
            {name: model.show(name, values[index]) for name, values in givens.items()},
            {name: model.show(name, values[index]) for name, values in answers.items()},
        )
