"""Carried errors: what follows from a student's earlier answers, and which of those may be built on."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from graders.kinds import kind_of
from graders.marking.boxes import Box, Papers
from strengthlang.engine import Sheets, Slip, approximations, by_name, refits, routes
from strengthlang.mechanics.arrays import NOISE, Array, Indices, Mask

# An answer that no slip explains and that is this many times off is absurd, and nothing carries from it.
ABSURD = 100.0
# The same for a number of one figure or two, which may have been picked to make the rest easy.
TOO_CONVENIENT = {1: 3.0, 2: 10.0}
# The same for such a number after none, one and more like it: a sheet of them shows no calculation.
AMONG_GUESSES = (ABSURD, 3.0, 1.15)
# A step that was fitted to one answer must give the next to within this many widths of its last figure.
FITTED = 4.0


class Continuation(NamedTuple):
    rows: Indices
    values: Array
    sources: Sequence[str]
    """The earlier questions that it builds on."""
    within: float | None = None
    """How closely it must be met, in widths of the last written figure, if not just within tolerance."""


def continuations(
    papers: Papers, box: Box, rows: Mask, answers: Mapping[str, Array]
) -> Iterator[Continuation]:
    """By each route through the steps, and by the solver where there are none."""
    for sheets in papers.sheets(box, rows, answers):
        for path in routes(sheets):
            yield Continuation(sheets.variants, sheets.value(path), sheets.used(path))
            if not box.undecided[sheets.variants].any():
                break
    if len(at := np.flatnonzero(rows & box.undecided)):
        own = {name: values[at] for name, values in answers.items()}
        yield Continuation(at, by_name(papers.graphs, box.name, at, own), list(answers))


def credit(box: Box, rows: Indices, values: Array, within: float | None = None) -> Indices:
    """Those of the undecided `rows` whose answer is the value beside them, which is then noted."""
    responses, is_open = box.responses, box.undecided[rows]
    fits = is_open & responses.accepted(values, rows)
    box.only_other[rows] |= is_open & box.question.accepts(responses.other[rows], values)
    if within is not None:
        fits &= responses.gap(values, rows) <= within
    box.matched[rows[fits]] = values[fits]
    return rows[fits]


def carry(papers: Papers, box: Box) -> None:
    slipped = papers.anywhere(other.is_slip for other in papers.boxes.values())
    by_slips = list(_by_earlier_slips(papers, box))
    rows = slipped & box.undecided & box.question.carry & _shows_work(papers, box)
    for found in _all_continuations(papers, box, rows, by_slips) if rows.any() else ():
        at = rows[found.rows]
        sources = [(name, papers.boxes[name].is_slip) for name in found.sources]
        for row in credit(box, found.rows[at], found.values[at], found.within).tolist():
            box.carried[row], box.rests_on[row] = True, [name for name, is_slip in sources if is_slip[row]]


def _all_continuations(
    papers: Papers, box: Box, rows: Mask, by_slips: list[Continuation]
) -> Iterator[Continuation]:
    """The plainest first."""
    written = papers.written()
    unrounded = {other.name: other.unrounded for other in papers.boxes.values()}
    for answers in (written, unrounded):
        yield from continuations(papers, box, rows & box.undecided, answers)
    if not kind_of(box.question).may_hide_slips:
        return
    # Many go on with the magnitude of an answer, whichever sign they gave it.
    magnitudes = {other.name: np.copysign(other.written, other.key) for other in papers.boxes.values()}
    is_turned = papers.anywhere(other.written * other.key < 0 for other in papers.boxes.values())
    yield from continuations(papers, box, rows & box.undecided & is_turned, magnitudes)
    # What was left blank may also have been worked out rightly.
    for other in papers.boxes.values():
        is_blank = rows & box.undecided & np.isnan(other.value)
        yield from continuations(papers, box, is_blank, written | {other.name: other.key})
    yield from by_slips
    for sheets in papers.sheets(box, rows & box.undecided, written):
        for _, path in approximations(sheets):
            yield Continuation(sheets.variants, sheets.value(path), sheets.used(path), FITTED)
    for other in papers.boxes.values():
        is_first = other.undecided & other.is_usable & ~other.is_guess & kind_of(other.question).is_measured
        for sheets in papers.sheets(box, rows & box.undecided & is_first, written):
            for path in refits(sheets, other.name):
                yield Continuation(sheets.variants, sheets.value(path), [other.name], FITTED)


def _by_earlier_slips(papers: Papers, box: Box) -> Iterator[Continuation]:
    """Each slip that explains an earlier answer, made again. This answer then speaks for it or against it."""
    causes = [(other.name, c) for other in papers.boxes.values() for c in other.causes if c.graph is not None]
    rows = papers.anywhere(cause.fits for _, cause in causes) & ~np.isnan(box.value)
    signed = {other.name: other.signed for other in papers.boxes.values()}
    for sheets in papers.sheets(box, rows & kind_of(box.question).may_hide_slips, signed):
        needs_none = box.responses.accepted(sheets.value(), sheets.variants)
        for name, cause in causes:
            if (
                isinstance(cause.source, Slip)
                and cause.graph is sheets.graph
                and _bears(cause.source, sheets)
            ):
                at = cause.fits[sheets.variants]
                own, values = sheets.variants[at], sheets.value(cause.source.path)[at]
                cause.support[own] += 1.0 * box.responses.accepted(values, own) - needs_none[at]
                yield Continuation(own, values, [name])


def _bears(slip: Slip, sheets: Sheets) -> bool:
    return not slip.path.formulas.keys().isdisjoint(sheets.between)


def _shows_work(papers: Papers, box: Box) -> Mask:
    """A copy of a given shows none, nor does a copy of an answer that itself has nothing to show."""
    if not kind_of(box.question).is_measured:
        return np.ones(papers.batch.size, np.bool_)
    has_cause = papers.anywhere(other.is_diagnosed for other in papers.boxes.values())
    shows = box.question.tolerance.exact | has_cause | ~_copies_a_given(papers, box)
    for other in papers.boxes.values():
        # A size that is rounded, and an answer that is truly the same, may rightly repeat it.
        may_repeat = (box.question.tolerance.exact | _same(box.key, other.key)) & ~other.is_guess
        shows &= ~_copies(box, other) | may_repeat | ~other.undecided | other.is_diagnosed
    return shows


def _same(first: Array, second: Array) -> Mask:
    return np.isclose(np.abs(first), np.abs(second), rtol=NOISE, atol=0)


def _copies(box: Box, other: Box) -> Mask:
    is_alike = kind_of(other.question).is_measured and other.question.type.fits(box.question.type)
    return _same(box.value, other.value) & is_alike


def _copies_a_given(papers: Papers, box: Box) -> Mask:
    alike = (name for name, given in papers.model.givens.items() if given.type.fits(box.question.type))
    givens = map(papers.batch.value, alike)
    return papers.anywhere(_same(box.value, given) & ~_same(box.key, given) for given in givens)


@np.errstate(all="ignore")
def pass_on(papers: Papers, box: Box) -> None:
    """Settles which of its answers the later ones may build on."""
    kind, unexplained = kind_of(box.question), box.undecided & ~box.is_diagnosed
    sizes = kind.size(papers.model, box.value), kind.size(papers.model, box.key)
    times_off = np.where(sizes[1] == 0, 1, np.maximum(np.divide(*sizes), np.divide(*sizes[::-1])))
    is_idle = np.isnan(times_off) | (unexplained & (times_off > ABSURD))
    if kind.is_measured:
        figures, copied = (
            box.responses.nonzero_figures,
            papers.anywhere(_copies(box, o) & o.is_guess for o in papers.boxes.values()),
        )
        box.is_guess = unexplained & ((figures <= 2) | copied)
        limit = np.select([figures == count for count in TOO_CONVENIENT], [*TOO_CONVENIENT.values()], np.inf)
        guesses = sum(other.is_guess.astype(int) for other in papers.boxes.values())
        limit = np.where(box.is_guess, np.minimum(limit, np.take(AMONG_GUESSES, guesses, mode="clip")), limit)
        is_picked = (times_off > limit * (1 + NOISE)) | _copies_a_given(papers, box)
        is_idle |= (box.value == 0) | (unexplained & is_picked & (not box.question.tolerance.exact))
    may_carry = kind.carries_unasked or box.question.carry
    box.is_usable = box.correct | ((box.carried | box.undecided) & ~is_idle & may_carry)
