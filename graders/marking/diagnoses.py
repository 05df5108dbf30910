"""Why a wrong answer is wrong: the author's mistakes first, then the closest of the usual slips."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import chain

import numpy as np

from graders.kinds import answer_unit, kind_of, shown
from graders.marking.responses import Responses
from strengthlang.engine import (
    Batch,
    Model,
    Name,
    Question,
    is_rounding,
    placeholders,
    rounding_slips,
    slips,
    walk,
)
from strengthlang.mechanics.arrays import Array, Mask
from strengthlang.wording import Wording

LARGEST_POWER = 12
# Two slips this close to each other give the same number, and the simpler one is named.
TIE = 1e-7
ROUNDING = 5e-4


@dataclass(frozen=True)
class Diagnosis:
    kind: str
    detail: str = ""
    credit: float = 0.0


# A diagnosis, whose answers it explains, and how far off it is for each, as a share of the answer.
Candidate = tuple[Diagnosis, Mask, Array]


def diagnose(
    batch: Batch, responses: Responses, rows: Mask, earlier: Mapping[str, Array], wording: Wording
) -> dict[int, Diagnosis]:
    """A diagnosis for those of `rows` whose answer one explains. `earlier` has the answers that may carry."""
    if not rows.any():
        return {}
    question, value, key = responses.question, responses.value[rows], responses.key[rows]
    batch = batch.take(rows)
    mistakes = _closest(_mistakes(batch, question, value, wording.language), len(value))
    found = {row: _with_values(mistake, batch, row, wording) for row, mistake in mistakes.items()}
    rest = np.setdiff1d(np.flatnonzero((value != 0) | (not kind_of(question).zero_is_idle)), list(found))
    written = list(_slips_of_writing(question, value[rest], key[rest]))
    found |= {int(rest[row]): diagnosis for row, diagnosis in _closest(written, len(rest)).items()}
    # Working the problem again is the costly part, and cannot improve on a match to the last figure.
    is_open = ~np.any([explains & (distance < ROUNDING) for _, explains, distance in written], axis=0)
    if (is_open := np.broadcast_to(is_open, len(rest))).any():
        rest, written = (
            rest[is_open],
            [(one, fits[is_open], distance[is_open]) for one, fits, distance in written],
        )
        own = {name: answers[rows][rest] for name, answers in earlier.items()}
        sized = _with_adopted_sizes(batch.take(rest), question, own)
        every = chain(written, _slips_of_method(sized, question, value[rest], own))
        found |= {int(rest[row]): diagnosis for row, diagnosis in _closest(every, len(rest)).items()}
    indices = np.flatnonzero(rows)
    return {int(indices[row]): diagnosis for row, diagnosis in found.items()}


def _closest(candidates: Iterable[Candidate], count: int) -> dict[int, Diagnosis]:
    found: dict[int, Diagnosis] = {}
    least = np.full(count, np.inf)
    for diagnosis, explains, distance in candidates:
        better = explains & (distance < least - TIE)
        least[better] = distance[better]
        found |= dict.fromkeys(np.flatnonzero(better).tolist(), diagnosis)
        if (least <= TIE).all():
            break
    return found


def _candidate(diagnosis: Diagnosis, question: Question, answer: Array, result: Array) -> Candidate:
    size = np.abs(answer)
    distance = np.abs(size - np.abs(result)) / np.where(size > 0, size, 1.0)
    return diagnosis, question.accepts(answer, result), distance


def _mistakes(batch: Batch, question: Question, value: Array, language: str) -> Iterator[Candidate]:
    for mistake in question.mistakes:
        diagnosis = Diagnosis(
            "mistake", batch.model.in_language(mistake.feedback, language) or "", mistake.credit
        )
        yield _candidate(diagnosis, question, value, batch.evaluate(mistake.expression))


def _with_values(mistake: Diagnosis, batch: Batch, row: int, wording: Wording) -> Diagnosis:
    """The author's feedback with the student's own value in place of each `{name}`."""
    text = mistake.detail
    for found in reversed(list(placeholders(text))):
        if found[1] in batch.model.definitions:
            value = shown(batch.model, found[1], float(batch.value(found[1])[row]), wording)
            text = text[: found.start()] + value + text[found.end() :]
    return replace(mistake, detail=text)


def _slips_of_writing(question: Question, value: Array, key: Array) -> Iterator[Candidate]:
    """Each mends the answer rather than spoil the key, so that an absolute tolerance keeps its meaning."""
    if not kind_of(question).is_measured:
        return
    value = np.where(key == 0, np.nan, value)
    yield _candidate(Diagnosis("sign"), question, -value, key)
    for power in range(1, LARGEST_POWER + 1):
        for factor in (10.0**power, 10.0**-power):
            diagnosis, explains, distance = _candidate(
                Diagnosis("power_of_ten"), question, value * factor, key
            )
            # A wide absolute tolerance around a small key would take in any answer made small enough.
            yield diagnosis, explains & (distance < 0.25), distance
    if answer_unit(question).angle and not question.type.turns:
        for factor in (math.pi / 180, 180 / math.pi):
            yield _candidate(Diagnosis("angle_unit"), question, value * factor, key)


def _with_adopted_sizes(batch: Batch, question: Question, earlier: Mapping[str, Array]) -> Batch:
    """A slip after the sizing leaves the size as the student adopted it, or else as the key has it."""
    model = batch.model
    parts = (part for name in model.sections for part in model.reached(model.definitions[name].expression))
    sizing = {part.name for part in parts if isinstance(part, Name)}
    if question.name in sizing:
        return batch
    sizes = {
        name: np.where(np.isnan(own), batch.value(name), own)
        for name, own in earlier.items()
        if name in sizing
    }
    return Batch(model, batch.inputs | sizes, batch.size)


def _slips_of_method(
    batch: Batch, question: Question, value: Array, earlier: Mapping[str, Array]
) -> Iterator[Candidate]:
    # Steps are coarse, so some slip in the mechanics would often land on a rounded answer by chance.
    only_rounds = _only_rounds(batch.model, question, earlier)
    for slip in (rounding_slips if only_rounds.all() else slips)(batch, question.name):
        values = slip.values if slip.kind == "rounded_down" else np.where(only_rounds, np.nan, slip.values)
        yield _candidate(Diagnosis(slip.kind, slip.detail or ""), question, value, values)
    if only_rounds.any():
        own = {name: answers for name, answers in earlier.items() if name in _names_in(question)}
        theirs = Batch(batch.model, batch.inputs | own, batch.size)
        for slip in rounding_slips(theirs, question.name):
            is_lower = only_rounds & (slip.values < theirs.value(question.name))
            yield _candidate(Diagnosis(slip.kind), question, value, np.where(is_lower, slip.values, np.nan))


def _only_rounds(model: Model, question: Question, earlier: Mapping[str, Array]) -> Mask:
    """Who had nothing left to do but round figures that they have already given."""
    names = _names_in(question) - model.givens.keys()
    if not (is_rounding(question.expression) and names and names <= earlier.keys()):
        return np.zeros(1, np.bool_)
    return np.asarray(np.all([~np.isnan(earlier[name]) for name in names], axis=0))


def _names_in(question: Question) -> set[str]:
    return {part.name for part in walk(question.expression) if isinstance(part, Name)}
