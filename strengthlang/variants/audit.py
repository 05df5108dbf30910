"""Solves every variant before a student sees one, and says what is wrong with them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from strengthlang.diagnostics import Diagnostic, Span
from strengthlang.doubts import doubts
from strengthlang.interpreter.uses import Use
from strengthlang.language.model import Model, Question
from strengthlang.language.syntax import Call, Name
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array, Mask
from strengthlang.progress import progress
from strengthlang.variants.critical import critical_places, searches_for_a_section
from strengthlang.variants.fairness import Unfairness, unfairness
from strengthlang.variants.giveaways import printed_answers
from strengthlang.variants.samples import (
    Drawn,
    combinations,
    failures_by_cause,
    nothing_passes,
    passing,
    unsolvable,
    valid_variants,
)
from strengthlang.variants.shapes import ShapeCount, unequal
from strengthlang.variants.space import Space

SAMPLE = 100_000
_SEED = "audit"
_MOST_UNFAIR = 0.2
_MOST_CAUSES = 5
_GUESSABLE = 0.8  # of the variants have one answer
_MOST_GUESSED = 0.5  # of the points

FindingKind = Literal[
    "unsolvable",
    "unfair",
    "critical_section_moves",
    "answers_do_not_vary",
    "guessable",
    "text_prints_answer",
    "doubtful",
    "shapes_differ",
]


@dataclass(frozen=True)
class Finding:
    kind: FindingKind
    count: int
    example: str  # options of `solve`
    message: str
    span: Span | None
    severity: Literal["error", "warning", "note"]
    advice: str | None = None

    @property
    def diagnostic(self) -> Diagnostic:
        example = f"for example {self.example}" if self.example else None
        hint = "; ".join(filter(None, (self.advice, example))) or None
        return Diagnostic(self.message, self.span, hint, self.severity)


@dataclass(frozen=True)
class Audit:
    combinations: int
    examined: int  # fewer than all where the space is sampled
    valid: int  # of those examined, how many pass `require`
    ranges: dict[str, tuple[float, float]]  # of each numeric answer, in SI units
    frequencies: dict[str, dict[float, int]]  # of each value of a yes/no or a text
    findings: list[Finding]
    shapes: tuple[ShapeCount, ...] = ()


@dataclass
class _Count:
    total: int = 0
    example: str = ""

    def add(self, drawn: Drawn, variants: Mask) -> None:
        if variants.any() and not self.total:
            self.example = drawn.as_options(int(variants.argmax()))
        self.total += int(variants.sum())


def audit(model: Model, sample: int = SAMPLE) -> Audit:
    """Of all the combinations, or of a seeded sample of that many."""
    size, examined, tally = Space.of(model).size, 0, _Tally(model)
    with progress("Auditing variants", min(size, sample)) as advance:
        for drawn in combinations(model, _SEED, sample):
            drawn = drawn.take(np.arange(drawn.size) < sample - examined)
            tally.add(passing(drawn))
            examined += drawn.size
            advance(drawn.size)
            if examined == sample:
                break
    if not tally.valid and examined == size:
        raise nothing_passes(model, examined)
    if not tally.valid:
        # So few pass that the sample missed them; this raises if a longer look finds none either.
        tally.add(next(valid_variants(model, _SEED)))
    frequencies = {name: dict(sorted(counts.items())) for name, counts in tally.frequencies.items()}
    return Audit(
        size, examined, tally.valid, tally.ranges, frequencies, tally.findings(), tuple(tally.shapes.values())
    )


def _is_theory(model: Model, question: Question) -> bool:
    """A choice that no value decides, and so is meant to be the same for all."""
    parts = model.reached(question.expression)
    return bool(question.options) and not any(isinstance(part, Name | Call) for part in parts)


def _counted(values: Array) -> Counter[float]:
    """How often each value occurs. Those that differ only by rounding noise are one."""
    counts = Counter[float]()
    for value, count in zip(*np.unique(values, return_counts=True), strict=True):
        counts[float(f"{value:.12g}")] += int(count)
    return counts


@dataclass
class _Tally:
    model: Model
    searches: dict[Model, list[Use]] = field(default_factory=dict)
    shapes: dict[Model, ShapeCount] = field(default_factory=dict)
    valid: int = 0
    solved: _Count = field(default_factory=_Count)
    ranges: dict[str, tuple[float, float]] = field(default_factory=dict)
    frequencies: dict[str, Counter[float]] = field(default_factory=dict)
    exact_numbers: dict[str, Counter[float]] = field(default_factory=dict)
    failures: dict[Diagnostic, _Count] = field(default_factory=dict)
    unfair: _Count = field(default_factory=_Count)
    unfair_causes: dict[str, tuple[Unfairness, _Count]] = field(default_factory=dict)
    elsewhere: dict[Use, dict[str, _Count]] = field(default_factory=dict)
    printed: dict[tuple[str, str], _Count] = field(default_factory=dict)
    doubtful: dict[tuple[str, Span | None], tuple[Diagnostic, _Count]] = field(default_factory=dict)

    def add(self, drawn: Drawn) -> None:
        self.valid += drawn.size
        if drawn.size:
            drawn = drawn.take(~self._add_failures(drawn))
        for rows, part in drawn.batch.by_shape() if drawn.size else ():
            self._add_solved(Drawn({name: values[rows] for name, values in drawn.givens.items()}, part))

    def _add_solved(self, drawn: Drawn) -> None:
        """Some variants of one shape."""
        if (model := drawn.batch.model) not in self.searches:
            self.searches[model] = searches_for_a_section(model)
            if model.shapes:
                self.shapes[model] = ShapeCount(drawn.batch.take(np.arange(1)), drawn.as_options(0))
        if model.shapes:
            self.shapes[model].variants += drawn.size
        self.solved.add(drawn, np.ones(drawn.size, np.bool_))
        self._add_answers(drawn)
        causes = unfairness(drawn.batch)
        for cause in causes:
            self.unfair_causes.setdefault(str(cause), (cause, _Count()))[1].add(drawn, cause.variants)
        self.unfair.add(
            drawn, np.logical_or.reduce([np.zeros(drawn.size, np.bool_), *(one.variants for one in causes)])
        )
        for use in self.searches[model]:
            for place, there in critical_places(drawn.batch, use).items():
                self.elsewhere.setdefault(use, {}).setdefault(place, _Count()).add(drawn, ~there)
        for question, words, variants in printed_answers(drawn.batch):
            self.printed.setdefault((question.name, words), _Count()).add(drawn, variants)
        for doubt, variants in doubts(drawn.batch):
            self.doubtful.setdefault((doubt.message, doubt.span), (doubt, _Count()))[1].add(drawn, variants)

    def _add_failures(self, drawn: Drawn) -> Mask:
        failed = unsolvable(drawn.batch)
        for cause, variants in failures_by_cause(drawn.batch, failed):
            self.failures.setdefault(cause, _Count()).add(drawn, variants)
        return failed

    def _add_answers(self, drawn: Drawn) -> None:
        for value in (*self.model.questions.values(), *self.model.checks):
            if isinstance(value, Question) and value.formula:
                continue
            values = drawn.batch.value(value.name)
            if value.type.kind is Kind.NUMBER:
                low, high = self.ranges.get(value.name, (np.inf, -np.inf))
                self.ranges[value.name] = min(low, float(values.min())), max(high, float(values.max()))
                if isinstance(value, Question) and value.tolerance.exact:
                    self.exact_numbers.setdefault(value.name, Counter()).update(_counted(values))
            elif value.type.kind is not Kind.MANUAL:
                self.frequencies.setdefault(value.name, Counter()).update(_counted(values))

    def findings(self) -> list[Finding]:
        failures = [
            Finding(
                "unsolvable",
                count.total,
                count.example,
                f"{self._of(count)} cannot be solved: {cause.message}",
                cause.span,
                "error",
                cause.hint,
            )
            for cause, count in self.failures.items()
        ]
        return [
            *failures,
            *self._unfair(),
            *self._moving(),
            *self._constant(),
            *self._guessable(),
            *self._printed(),
            *self._doubts(),
            *self._unequal(),
        ]

    def _unequal(self) -> Iterator[Finding]:
        if self.shapes and (pair := unequal([*self.shapes.values()])):
            easy, hard = pair
            message = (
                f"the shapes differ in difficulty: the solution takes {hard.steps} steps {hard.words}, "
                f"but {easy.steps} {easy.words}"
            )
            advice = "make them more alike, or set them in different exams"
            yield Finding("shapes_differ", hard.variants, hard.example, message, None, "warning", advice)

    def _of(self, count: _Count) -> str:
        return f"{count.total:,} of {self.valid:,} variants"

    def _unfair(self) -> Iterator[Finding]:
        if self.unfair.total:
            causes = sorted(self.unfair_causes.values(), key=lambda entry: -entry[1].total)
            why = "; ".join(f"{cause} ({count.total:,})" for cause, count in causes[:_MOST_CAUSES])
            message = f"{self._of(self.unfair)} are unfair to mark, and `exam` leaves them out: {why}"
            is_many = self.unfair.total > _MOST_UNFAIR * self.valid
            yield Finding(
                "unfair",
                self.unfair.total,
                self.unfair.example,
                message,
                causes[0][0].question.span,
                "warning" if is_many else "note",
            )

    def _moving(self) -> Iterator[Finding]:
        usual = [
            (use, *min(places.items(), key=lambda entry: entry[1].total))
            for use, places in self.elsewhere.items()
        ]
        for use, place, count in sorted(usual, key=lambda entry: -entry[2].total)[:1]:
            if count.total:
                message = (
                    f"the critical section moves, so students get different problems: it is usually {place}, "
                    f"but elsewhere in {self._of(count)}"
                )
                advice = "narrow the ranges, or add a `require`"
                yield Finding(
                    "critical_section_moves",
                    count.total,
                    count.example,
                    message,
                    use.call.span,
                    "warning",
                    advice,
                )

    def _constant(self) -> Iterator[Finding]:
        questions = [self.model.questions[name] for name in self.ranges]
        ends = (np.array(self.ranges[one.name]) for one in questions)
        is_fixed = all(one.accepts(both, both[::-1]).any() for one, both in zip(questions, ends, strict=True))
        if questions and is_fixed and self.solved.total > 1:
            message = f"no numeric answer varies by more than its tolerance in {self._of(self.solved)}"
            message += ", so copying works"
            advice = "vary a given that the answers depend on"
            yield Finding(
                "answers_do_not_vary",
                self.solved.total,
                self.solved.example,
                message,
                questions[0].span,
                "warning",
                advice,
            )

    def _guessable(self) -> Iterator[Finding]:
        """Warns only where guesses earn much of the problem: a closing verdict is often meant to be yes."""
        questions, total = self.model.questions, self.solved.total
        guesses = [
            (questions[name], *counts.most_common(1)[0])
            for name, counts in (self.frequencies | self.exact_numbers).items()
            if name in questions and not _is_theory(self.model, questions[name])
            if total > 1 and max(counts.values()) >= _GUESSABLE * total
        ]
        points = sum(question.points for question in questions.values())
        is_much = sum(question.points for question, _, _ in guesses) >= _MOST_GUESSED * points
        for question, value, count in guesses:
            shown = self.model.show(question.name, value)
            answer = f"{shown:g} {question.unit.text}".strip() if isinstance(shown, float) else shown
            answer = ("yes" if shown else "no") if isinstance(shown, bool) else answer
            message = f"`{question.name}` can be guessed: it is {answer} in {count:,} of {total:,} variants"
            advice = "vary a given that decides it, or give the question fewer points"
            yield Finding(
                "guessable", count, "", message, question.span, "warning" if is_much else "note", advice
            )

    def _printed(self) -> Iterator[Finding]:
        for (name, words), count in self.printed.items():
            message = f"the text prints the answer to `{name}`, as `{words}`, in {self._of(count)}"
            yield Finding(
                "text_prints_answer",
                count.total,
                count.example,
                message,
                self.model.questions[name].span,
                "warning",
            )

    def _doubts(self) -> Iterator[Finding]:
        for doubt, count in self.doubtful.values():
            message = f"{doubt.message} ({self._of(count)})"
            yield Finding(
                "doubtful", count.total, count.example, message, doubt.span, doubt.severity, doubt.hint
            )
