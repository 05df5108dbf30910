"""Draws distinct variants that pass `require` and can be solved."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from strengthlang.diagnostics import Diagnostic, InputError, ProblemError, error_at
from strengthlang.interpreter import Batch, Outcome
from strengthlang.interpreter.checks import everything_asked
from strengthlang.language.model import Model, Shown
from strengthlang.mechanics.arrays import Array, Indices, Mask
from strengthlang.variants.space import Space

# Large enough to hide the interpreter's overhead, small enough for the arrays to stay in the cache.
_CHUNK = 16384
_CHUNK_MEMBERS = 400_000
# A draw gives up when this many combinations in a row are of no use.
MOST_MISSES = 500_000


@dataclass(frozen=True)
class Drawn:
    """Some variants: the varied givens in their own units, and the batch that evaluates them."""

    givens: Mapping[str, Array]
    batch: Batch

    @classmethod
    def of(cls, model: Model, givens: Mapping[str, Array], size: int) -> "Drawn":
        inputs = {name: values * model.givens[name].unit.factor for name, values in givens.items()}
        return cls(givens, Batch(model, inputs, size))

    @property
    def size(self) -> int:
        return self.batch.size

    def take(self, variants: Indices | Mask) -> "Drawn":
        if variants.dtype == np.bool_ and variants.all():
            return self
        return Drawn(
            {name: values[variants] for name, values in self.givens.items()}, self.batch.take(variants)
        )

    def shown(self, variant: int) -> dict[str, Shown]:
        model = self.batch.model
        return {name: model.show(name, float(self.batch.inputs[name][variant])) for name in model.varied}

    def as_options(self, variant: int) -> str:
        """The options of `solve` that reproduce one variant."""
        units = {name: given.unit.text for name, given in self.batch.model.varied.items()}
        typed = (
            f"{name}={value:.15g} {units[name]}" if isinstance(value, float) else f"{name}={_word(value)}"
            for name, value in self.shown(variant).items()
        )
        return " ".join(f'--set "{setting.strip()}"' for setting in typed)


def _word(value: bool | str) -> str:
    return str(value).lower() if isinstance(value, bool) else value


def combinations(model: Model, seed: str, first_chunk: int = _CHUNK) -> Iterator[Drawn]:
    """Every combination of the varied givens once, in the seed's order, whatever the size of the chunks."""
    chunk = min(_CHUNK, _CHUNK_MEMBERS // max(1, len(model.structure.members)))
    for size, givens in Space.of(model).shuffled(seed, min(first_chunk, chunk), chunk):
        yield Drawn.of(model, givens, size)


def passing(drawn: Drawn) -> Drawn:
    """The variants that no `require` rules out. Those for which one has no value stay, as unsolvable."""
    for requirement in drawn.batch.model.requirements:
        drawn = drawn.take(drawn.batch.evaluate(requirement) != 0) if drawn.size else drawn
    return drawn


def outcomes(batch: Batch) -> list[Outcome]:
    """All that must have a value for a variant to be handed out."""
    model = batch.model
    return [*map(batch.outcome, (*everything_asked(model), *model.requirements)), batch.soundness()]


def unsolvable(batch: Batch) -> Mask:
    failed = np.zeros(batch.size, np.bool_)
    for outcome in outcomes(batch):
        failed |= np.isnan(outcome.values)
    return failed


def why_unsolvable(drawn: Drawn, variant: int) -> Diagnostic:
    return next(one.why(variant) for one in outcomes(drawn.batch) if np.isnan(one.values[variant]))


def failures_by_cause(batch: Batch, failed: Mask) -> Iterator[tuple[Diagnostic, Mask]]:
    for outcome in outcomes(batch) if failed.any() else ():
        lacks_value = np.isnan(outcome.values)
        for struck in (*(fault.mask for fault in outcome.faults), lacks_value):
            if (variants := failed & lacks_value & struck).any():
                yield outcome.why(int(variants.argmax())), variants
                failed = failed & ~variants


def valid_variants(model: Model, seed: str, first_chunk: int = _CHUNK) -> Iterator[Drawn]:
    """The variants that pass `require`, until the space is used up or seems to hold no more."""
    misses, found = 0, False
    for drawn in combinations(model, seed, first_chunk):
        valid = passing(drawn)
        misses = 0 if valid.size else misses + drawn.size
        if valid.size:
            found = True
            yield valid
        elif misses >= MOST_MISSES:
            break
    if not found:
        raise nothing_passes(model, misses)


def nothing_passes(model: Model, tried: int) -> ProblemError:
    size = Space.of(model).size
    among = (
        f"the {size:,} combinations" if tried >= size else f"{tried:,} combinations tried, out of {size:,},"
    )
    sample = next(combinations(model, "")).batch
    blocking = next((root for root in model.requirements if not sample.evaluate(root).any()), None)
    hint = None if blocking else "each `require` line can be met, but not all together"
    return error_at(
        (blocking or model.requirements[-1]).span, f"no variant passes `require`: none of {among} does", hint
    )


@dataclass
class Draw:
    """Exactly `count` variants that can be solved, in chunks; or an error that says how many exist."""

    model: Model
    count: int
    seed: str
    skipped: int = 0  # as unsolvable
    first_failure: Diagnostic | None = None

    def __iter__(self) -> Iterator[Drawn]:
        size, found, misses = Space.of(self.model).size, 0, 0
        if self.count > size > 10 * MOST_MISSES:
            raise InputError(f"{self.count:,} variants were asked for, but at most {size:,} exist")
        for drawn in valid_variants(self.model, self.seed, max(64, self.count)):
            failed = unsolvable(drawn.batch)
            wanted = np.cumsum(~failed) - ~failed < self.count - found
            self._note(drawn, failed & wanted)
            misses = misses + drawn.size if failed.all() else 0
            found += int((wanted & ~failed).sum())
            if not failed.all():
                yield drawn.take(wanted & ~failed)
            if found == self.count:
                return
            if misses >= MOST_MISSES // 10:
                break
        raise self._too_few(found)

    def _note(self, drawn: Drawn, failed: Mask) -> None:
        self.skipped += int(failed.sum())
        if self.first_failure is None and failed.any():
            self.first_failure = why_unsolvable(drawn, int(failed.argmax()))

    def _too_few(self, found: int) -> InputError:
        if not found and self.first_failure:
            return ProblemError(self.first_failure)
        exist = "exist" if Space.of(self.model).size <= MOST_MISSES else "were found"
        also = f" (and {self.skipped:,} that cannot be solved)" if self.skipped else ""
        message = f"{self.count:,} variants were asked for, but only {found:,} {exist}{also}"
        return InputError(message, "widen the `vary` ranges, make their steps finer, or loosen `require`")
