"""The key of a `formula` question: the tidy formula, and seeded values of its names at which it holds."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from strengthlang.algebra import (
    ONE,
    Quantity,
    Term,
    authored,
    dimension_of,
    evaluate,
    is_number,
    simplified,
    size_of,
)
from strengthlang.algebra.text import as_text
from strengthlang.diagnostics import Diagnostic, ProblemError, error_at, listed
from strengthlang.dimensions import PURE
from strengthlang.hand.formulas import Letter, exact, written_out
from strengthlang.interpreter import Batch
from strengthlang.language.model import Model, Question
from strengthlang.language.syntax import Comparison, Expression, Name, walk
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array, Mask
from strengthlang.variants.samples import unsolvable, valid_variants

# How far the values stray from a variant's, as logarithms. The widest bring out a term that is small there.
_NEAR = np.repeat([0.0, 0.02], [1, 8])
_FAR = np.repeat([0.02, 0.3, 1.0, 3.0], 32)
_FARTHEST_FOR_PURE_NUMBERS = 0.4
_FEWEST_SAMPLES, _VARIANTS_CHECKED = 8, 64
_MOST_FAILURES = 3
_LONGEST = 160  # characters, which leaves room in an answer for a label and longer symbols
_SAME, _PLAINLY_OTHER = 1e-7, 1e-3


@dataclass(frozen=True, eq=False)
class Formula:
    """In the language's own signs and in SI units. Its quantities are the author's names."""

    question: Question
    term: Term
    tried: Batch
    """Values that the structure allows. At some of them another formula may hold."""

    @cached_property
    def samples(self) -> Batch:
        return self.tried.take(self.holds(self.tried))

    @cached_property
    def conditions(self) -> tuple[Expression, ...] | None:
        """The `require`s that a student must know of. None if only the values tell which formula holds."""
        is_other, names = ~self.holds(self.tried, _PLAINLY_OTHER), set(self.question.formula)
        lines = [line for line in self.tried.model.requirements if _compares(line, names)]
        ruled_out = {line: is_other & (self.tried.evaluate(line) == 0) for line in lines}
        is_settled = (np.any([is_other & False, *ruled_out.values()], axis=0) == is_other).all()
        return tuple(line for line in lines if ruled_out[line].any()) if is_settled else None

    @np.errstate(all="ignore")
    def holds(self, batch: Batch, within: float = _SAME) -> Mask:
        gap = np.abs(value_at(self.term, batch) - batch.value(self.question.name))
        holds: Mask = gap <= within * self.size(batch)
        return holds

    def size(self, batch: Batch) -> Array:
        """What it would come to if none of its terms cancelled."""
        return np.broadcast_to(size_of(self.term, lambda letter: batch.value(name_of(letter))), batch.size)


def letter_for(model: Model, name: str, value: float = 1.0) -> Quantity:
    return Letter(value, model.definitions[name].unit, authored(name))


def name_of(letter: Term) -> str:
    return letter.meaning.name if isinstance(letter, Quantity) and letter.meaning else ""


@np.errstate(all="ignore")
def value_at(term: Term, batch: Batch) -> Array:
    return np.broadcast_to(evaluate(term, lambda letter: batch.value(name_of(letter))), batch.size)


def formulas_of(batch: Batch, name: str) -> list[list[Formula]]:
    """For each variant its formula, or several if it lies just where one gives way to another.

    Raises `ProblemError` if the answer cannot be written in the question's names.
    """

    def derive() -> list[list[Formula]]:
        if len(parts := batch.by_shape()) == 1:
            return _of_variants(batch, batch.model.questions[name])
        found = {
            row: own for rows, part in parts for row, own in zip(rows, formulas_of(part, name), strict=True)
        }
        return [found[row] for row in range(batch.size)]

    return batch.kept((Formula, name), derive)


def formula_findings(nominal: Batch) -> Iterator[Diagnostic]:
    """What keeps the nominal variant, or one of a sample, from having a formula that needs no values."""
    questions = [question for question in nominal.model.questions.values() if question.formula]
    for question in questions:
        drawn = next(valid_variants(nominal.model.whole, "formulas", _VARIANTS_CHECKED))
        batches = nominal, drawn.batch.take(np.flatnonzero(~unsolvable(drawn.batch))[:_VARIANTS_CHECKED])
        try:
            keys = [own[0] for batch in batches if batch.size for own in formulas_of(batch, question.name)]
        except ProblemError as error:
            yield from error.diagnostics
            continue
        if any(key.conditions is None for key in keys):
            message = f"which formula gives `{question.name}` depends on the values, so the sheet gives them"
            hint = "a `require` on its names, such as `require x < a`, is printed in their place"
            yield Diagnostic(message, question.span, hint, "note")


@np.errstate(all="ignore")
def _of_variants(batch: Batch, question: Question) -> list[list[Formula]]:
    """Each is derived a little beside a variant, since equal or zero givens would give a special case."""
    near, shape = _strayed(batch, question, _NEAR), (batch.size, len(_NEAR))
    waiting = _is_allowed(near, question, len(_NEAR)).reshape(shape) & (_NEAR > 0)
    passes = np.all(
        [waiting, *(near.evaluate(line).reshape(shape) != 0 for line in near.model.requirements)], 0
    )
    waiting = np.where(passes.any(axis=1, keepdims=True), passes, waiting)
    held = np.array([batch.value(name) for name in batch.inputs if name not in _free(batch, question)])
    held = held.reshape(-1, batch.size)
    found: list[list[Formula]] = [[] for _ in range(batch.size)]
    for row in range(batch.size):
        errors: list[ProblemError] = []
        while waiting[row].any() and len(errors) < _MOST_FAILURES:
            waiting[row, point := int(waiting[row].argmax())] = False
            try:
                formula = _derived(near.take(np.array([row * len(_NEAR) + point])), question)
            except ProblemError as raised:
                errors.append(raised)
                continue
            holds = formula.holds(near).reshape(shape) & (held == held[:, [row]]).all(axis=0)[:, None]
            is_needed = (waiting & holds).any(axis=1) | (np.arange(batch.size) == row)
            for served in np.flatnonzero(holds[:, 0] & is_needed):
                found[served].append(formula)
            waiting &= ~holds
        if not found[row]:
            raise errors[0] if errors else _not_found(question)
    return found


def _free(batch: Batch, question: Question) -> list[str]:
    """The data that are varied. A pure number that is not among the names keeps the value on the sheet."""
    model = batch.model
    pure = (model.definitions[name] for name in question.formula if model.type_of(name).dimension == PURE)
    parts = model.reached(*(definition.expression for definition in pure))
    named = {*question.formula, *(part.name for part in parts if isinstance(part, Name))}
    return [
        name
        for name, definition in model.definitions.items()
        if definition.type.kind is Kind.NUMBER and (name in batch.inputs or model.is_datum(name))
        if name in named or definition.type.dimension != PURE
    ]


def _strayed(batch: Batch, question: Question, spreads: Array) -> Batch:
    """Each variant once for each spread, with every free datum moved by up to that much."""
    model, inputs = batch.model, {name: np.repeat(batch.value(name), len(spreads)) for name in batch.inputs}
    free = {name: batch.value(name) for name in _free(batch, question)}
    for name, values in free.items():
        dimension = model.type_of(name).dimension
        words = np.frombuffer(hashlib.shake_256(name.encode()).digest(4 * len(spreads)), "<u4")
        reach = np.minimum(spreads, _FARTHEST_FOR_PURE_NUMBERS) if dimension == PURE else spreads
        moves = reach * (words / 2**31 - 1)
        strayed = np.outer(values, np.exp(moves))
        if name in question.formula:
            # No factor moves a zero, such as x = 0.
            alike = [
                np.abs(other) for own, other in free.items() if model.type_of(own).dimension == dimension
            ]
            typical = np.where(
                (largest := np.max(alike, axis=0)) > 0, largest, model.definitions[name].unit.factor
            )
            strayed = np.where(values[:, None] == 0, np.outer(typical, np.abs(moves)), strayed)
        inputs[name] = strayed.ravel()
    return Batch(model, inputs, batch.size * len(spreads))


def _is_allowed(strayed: Batch, question: Question, each: int) -> Mask:
    """Those that have an answer, and in which no member has turned round since the first of `each`."""
    structure = strayed.model.structure
    allowed: Mask = np.isfinite(sum(strayed.value(name) for name in (question.name, *question.formula)))
    for member in structure.members.values():
        start, end = (structure.nodes[node].coordinates for node in (member.start, member.end))
        for axis in range(max(len(start), len(end))):
            low, high = (strayed.evaluate(at[axis]) if axis < len(at) else 0.0 for at in (start, end))
            run = np.reshape(high - low, (-1, each))
            allowed &= ~(run * run[:, :1] < 0).ravel()
    return allowed


def _derived(variant: Batch, question: Question) -> Formula:
    spreads = np.append(0.0, _FAR)
    tried = _strayed(variant, question, spreads)
    tried = tried.take(_is_allowed(tried, question, len(spreads)))
    model, error = variant.model, _not_found(question)
    letters = {name: letter_for(model, name, float(variant.value(name)[0])) for name in question.formula}
    for attempt in (written_out(variant, question.name, letters), _power_law(tried, question, letters)):
        for term in attempt:
            if others := [part for part in term.quantities if not isinstance(part, Letter)]:
                error = _not_found(question, [name_of(part) for part in others], model)
                continue
            formula = Formula(question, term, tried)
            fits = dimension_of(term) == question.type.dimension or is_number(term, 0)
            if fits and formula.holds(variant)[0] and formula.samples.size >= _FEWEST_SAMPLES:
                if len(as_text(term, lambda part: name_of(part) or f"{part.value:.7g}")) <= _LONGEST:
                    return formula
                message = f"the formula for `{question.name}` is too long for a student to type"
                error = error_at(question.span, message, "name a part of it with `let`, and list that name")
    raise error


def _power_law(tried: Batch, question: Question, letters: Mapping[str, Quantity]) -> Iterator[Term]:
    """A number times powers of the names, fitted to the solver's values, for an answer that has no steps."""
    logs = np.log(np.abs([tried.value(name)[: 1 + len(_FAR) // 4] for name in (question.name, *letters)]))
    if np.isfinite(logs).all():
        powers = np.linalg.lstsq((logs[1:] - logs[1:, :1]).T, logs[0] - logs[0, 0], rcond=1e-9)[0]
        term: Term = ONE
        for letter, power in zip(letters.values(), powers.tolist(), strict=True):
            if ratio := Fraction(power).limit_denominator(4):
                factor = letter ** float(abs(ratio))
                term = term * factor if ratio > 0 else term / factor
        yield simplified(exact(float(tried.value(question.name)[0] / term.value)) * term)


def _not_found(
    question: Question, others: list[str] | None = None, model: Model | None = None
) -> ProblemError:
    message = f"`{question.name}` cannot be written as a formula in {listed(question.formula, 'and')}"
    if known := [
        name
        for name in dict.fromkeys(others or ())
        if model and name in model.definitions and name not in question.formula
    ]:
        hint = "add what it depends on to the `formula` line, or define it by the names that are there"
        return error_at(question.span, f"{message}: it depends on {listed(known, 'and')} too", hint)
    hint = (
        "every value with a unit that it depends on must be a given on the `formula` line; "
        "a rounded size, a value from a table and a result with no closed form can only be asked as numbers"
    )
    return error_at(question.span, message, hint)


def _compares(line: Expression, names: set[str]) -> bool:
    """Whether it is a condition on these names alone."""
    parts = list(walk(line))
    named = {part.name for part in parts if isinstance(part, Name)}
    return bool(named) and named <= names and any(isinstance(part, Comparison) for part in parts)
