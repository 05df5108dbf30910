"""Answers that are wrong for a student's own variant but fit other data or sheets, and by what chance."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, compress, islice

import numpy as np

from graders.exam import Exam
from graders.keys import si_column
from graders.kinds import kind_of
from graders.records import Mark, Match, Result
from strengthlang.diagnostics import InputError
from strengthlang.engine import Batch, Model, Question, Student
from strengthlang.mechanics.arrays import Array, Indices, Mask

# A copied answer lies nearer to its source than to almost any key. Looking no further keeps this linear.
NEIGHBOURS = 8
SHEETS_AT_ONCE = 250
MOST_OTHERS = 10
# Listed up to these chances: some of a student's wrong answers fit, or the whole sheet does.
CHANCE_FOR_SOME, CHANCE_FOR_ALL = 0.01, 0.5
# Answers are rounded, so a closer agreement than this shows no more.
SMALLEST_GAP = 1e-3
# Two students may well guess the same round numbers. Identical sheets are listed from this many figures on.
FEWEST_FIGURES = 6


@dataclass(frozen=True)
class Pool:
    """One problem's numeric keys: a row for each different variant, a column for each question."""

    labels: Sequence[str]
    questions: Sequence[Question]
    holders: Sequence[Sequence[Student]]
    keys: Array
    order: Indices
    ascending: Array
    """The magnitudes of each column, sorted; `order` gives their rows."""
    covariance: Array
    """Of the logarithms of the magnitudes."""
    least_share: float
    """One over the number of variants that the givens seen in the class allow."""


def find_matches(exam: Exam, results: Sequence[Result]) -> list[Match]:
    """The least likely first, and at most one for a student's problem."""
    matches: list[Match] = []
    for problem, model in exam.models.items():
        if pool := _pool(exam, problem):
            sheets = [result for result in results if pool.labels[0] in result.marks]
            suspects = [sheet for sheet in sheets if not _is_explained(sheet, pool.labels)]
            found = [
                match
                for source in (*_nominal_pool(pool, model), pool)
                for start in range(0, len(suspects), SHEETS_AT_ONCE)
                for match in _matches(source, suspects[start : start + SHEETS_AT_ONCE])
            ]
            best: dict[str, Match] = {}
            for match in sorted([*found, *_identical(pool, sheets)], key=lambda match: -len(match.labels)):
                best.setdefault(match.student.id, match)
            matches += best.values()
    return sorted(matches, key=lambda match: match.chance)


def _pool(exam: Exam, problem: str) -> Pool | None:
    model = exam.models[problem]
    questions = [question for question in model.questions.values() if kind_of(question).is_measured]
    tasks = [
        (student, task) for student in exam.key.students for task in student.tasks if task.problem == problem
    ]
    holders: dict[tuple[float | bool | str, ...], list[Student]] = {}
    for student, task in tasks:
        holders.setdefault(tuple(task.answers[question.name] for question in questions), []).append(student)
    if len(holders) < 2:
        return None
    columns = zip(questions, zip(*holders, strict=True), strict=True)
    keys = np.column_stack([si_column(model, question.name, column) for question, column in columns])
    sizes = np.abs(keys)
    logarithms = np.log(np.maximum(sizes, 1e-3 * sizes.max(axis=0) + 1e-300))
    variants = math.prod(len({task.givens[name] for _, task in tasks}) for name in tasks[0][1].givens)
    covariance = np.atleast_2d(np.cov(logarithms, rowvar=False))
    order = np.argsort(sizes.T, axis=1, kind="stable")
    labels = [f"{problem}.{question.name}" for question in questions]
    ascending = np.sort(sizes.T, axis=1)
    return Pool(labels, questions, list(holders.values()), keys, order, ascending, covariance, 1 / variants)


def _nominal_pool(pool: Pool, model: Model) -> list[Pool]:
    """The key at the values in the problem's file, which nobody holds: a worked example may have shown it."""
    try:
        batch = Batch(model)
        keys = np.column_stack([batch.value(question.name) for question in pool.questions])
    except InputError:
        return []
    order = np.zeros((len(pool.questions), 1), np.intp)
    return [replace(pool, holders=[()], keys=keys, order=order, ascending=np.abs(keys).T)]


def _is_explained(result: Result, labels: Sequence[str]) -> bool:
    """Whether each of these numbers is right, has a known slip, or was credited as following from one."""
    marks = [mark for label in labels if _is_off(mark := result.marks[label])]
    return all(mark.status == "carried" or mark.diagnosis not in (None, "other_data") for mark in marks)


def _carried(pool: Pool, result: Result) -> tuple[str, ...]:
    return tuple(label for label in pool.labels if result.marks[label].status == "carried")


def _identical(pool: Pool, results: Sequence[Result]) -> Iterator[Match]:
    """Sheets with the same numbers as one of another variant. Whoever a slip explains is only a source."""
    alike = defaultdict(list)
    for result in results:
        values = (result.marks[label].value for label in pool.labels)
        alike[tuple(f"{value:.9g}" for value in values)].append(result)
    for same in (same for same in alike.values() if len(same) > 1):
        keys = np.array([[result.marks[label].key for label in pool.labels] for result in same])
        for result, own in zip(same, keys, strict=True):
            if _is_explained(result, pool.labels):
                continue
            marks = [result.marks[label] for label in pool.labels]
            off = np.array([_is_off(mark) for mark in marks])
            # The same slip gives the same number wherever the keys agree.
            telling = off & ~np.isclose(keys[:SHEETS_AT_ONCE], own, rtol=SMALLEST_GAP, atol=0)
            rows = np.flatnonzero(telling.any(axis=1))[:MOST_OTHERS].tolist()
            columns = telling[rows].any(axis=0)
            if _figures(list(compress(marks, columns))) >= FEWEST_FIGURES:
                labels = tuple(compress(pool.labels, off))
                chance = _chance(pool, columns, SMALLEST_GAP, int(columns.sum()), 1)
                others = tuple(same[row].student for row in rows)
                yield Match(result.student, others, labels, _carried(pool, result), chance, "sheet")


def _figures(marks: Sequence[Mark]) -> int:
    """How many significant figures the different numbers have in all."""
    return sum(map(len, {"".join(filter(str.isdecimal, mark.typed)).strip("0") for mark in marks}))


def _is_off(mark: Mark) -> bool:
    """Whether a number was given that its own key does not accept. Anyone may answer zero."""
    right = mark.status == "correct" or mark.diagnosis in ("unit_missing", "digits")
    return not right and not math.isnan(mark.value) and mark.value != 0


def _matches(pool: Pool, results: Sequence[Result]) -> Iterator[Match]:
    """Arrays run over sheets, then the rows of the pool that each may have come from, then questions."""
    marks = [[result.marks[label] for label in pool.labels] for result in results]
    values = np.array([[mark.value for mark in sheet] for sheet in marks])
    off = np.array([[_is_off(mark) for mark in sheet] for sheet in marks])
    rows = _nearest_rows(pool, values)
    fits = np.stack(
        [q.accepts(values[:, c, None], pool.keys[rows, c]) for c, q in enumerate(pool.questions)], -1
    )
    explained = (fits & off[:, None, :]).sum(axis=-1)
    # The most wrong answers explained; among equals, the most answers of all.
    merit = explained * (len(pool.labels) + 1) + fits.sum(axis=-1)
    worth_a_look = explained > 0
    if _chance_of_any(pool.least_share, max(len(pool.holders) - 1, 1)) > CHANCE_FOR_SOME:
        # In so large a class only a whole sheet can be telling.
        worth_a_look &= (fits | np.isnan(values)[:, None, :]).all(axis=-1)
    for sheet in np.flatnonzero(worth_a_look.any(axis=1)).tolist():
        best = merit[sheet] == merit[sheet].max()
        if match := _closest(
            pool, results[sheet], values[sheet], off[sheet], rows[sheet, best], fits[sheet, best]
        ):
            yield match


def _nearest_rows(pool: Pool, values: Array) -> Indices:
    if len(pool.keys) == 1:
        return np.zeros((len(values), 1), np.intp)
    steps, near = np.arange(-NEIGHBOURS, NEIGHBOURS), []
    for column, (order, ascending) in enumerate(zip(pool.order, pool.ascending, strict=True)):
        places = ascending.searchsorted(np.abs(values[:, column]))
        near.append(order[np.clip(places[:, None] + steps, 0, len(order) - 1)])
    return np.hstack(near)


def _closest(pool: Pool, result: Result, values: Array, off: Mask, rows: Indices, fits: Mask) -> Match | None:
    """The match with the closest of `rows`, if it is worth the teacher's time."""
    errors = np.abs(np.abs(pool.keys[rows][:, off] / values[off]) - 1)
    gaps = np.maximum(np.where(fits[:, off], errors, 0).max(axis=1), SMALLEST_GAP)
    best = int(gaps.argmin())
    matched, whole = fits[best] & off, bool(fits[best][~np.isnan(values)].all())
    sources = [pool.holders[row] for row in sorted(set(rows[gaps == gaps[best]].tolist()))]
    chance = _chance(pool, matched, float(gaps[best]), int(off.sum()), len(sources))
    if not any(sources) and not whole and len(set(values[matched].tolist())) < 2:
        # One number in a hundred or so lands on the nominal key by itself.
        return None
    labels = tuple(label for label, fit in zip(pool.labels, matched, strict=True) if fit)
    carried = _carried(pool, result)
    earns = carried or any(result.marks[label].withheld for label in pool.labels)
    if (whole and earns) or chance <= (CHANCE_FOR_ALL if whole else CHANCE_FOR_SOME):
        others = tuple(islice(chain.from_iterable(sources), MOST_OTHERS))
        return Match(result.student, others, labels, carried, chance, "key" if others else "nominal")
    return None


def _chance(pool: Pool, matched: Mask, gap: float, wrong: int, fitting: int) -> float:
    """An upper estimate of the chance that honest wrong answers fit some classmate's key to within `gap`.

    The keys' logarithms are taken as jointly normal, and the answers as lying where keys are densest. The
    covariance makes answers that move together, such as six diameters of one shaft, count as one coincidence.
    """
    columns = np.flatnonzero(matched).tolist()
    # The variance of the bell curve that is as tall as a window of ±gap.
    window = np.full(len(columns), (2 * gap) ** 2 / (2 * math.pi))
    spread = pool.covariance[np.ix_(columns, columns)] + np.diag(window)
    share = math.exp((np.log(window).sum() - np.linalg.slogdet(spread)[1]) / 2)
    classmates = max(len(pool.holders) - 1, 1)
    # Givens come in steps: a misread one lands exactly on another variant, and many variants share a key.
    share = min(1.0, max(share, pool.least_share, (fitting - 1) / classmates))
    return _chance_of_any(share, classmates * math.comb(wrong, len(columns)))


def _chance_of_any(share: float, tries: int) -> float:
    return 1.0 if share == 1 else -math.expm1(tries * math.log1p(-share))
