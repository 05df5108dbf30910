"""Answers that miss the key through no error: by rounded earlier answers, or by a textbook approximation."""

from collections.abc import Iterator, Mapping

import numpy as np

from graders.kinds import kind_of
from graders.marking.boxes import Box, Papers
from graders.marking.carrying import continuations, credit
from strengthlang.engine import PRINTED, Sheets, approximations, three_figures
from strengthlang.mechanics.arrays import NOISE, Array, Mask

# A tolerance under this asks for more than three figures can give.
FINEST_FOR_THREE_FIGURES = 1e-3


def accept_rounded(papers: Papers, box: Box) -> None:
    earlier = papers.boxes.values()
    rounded = papers.anywhere(
        np.abs(other.right - other.key) > NOISE * np.abs(other.key) for other in earlier
    )
    for found in continuations(papers, box, rounded & box.undecided, papers.right()):
        box.correct[credit(box, found.rows, found.values)] = True


def accept_approximated(papers: Papers, box: Box) -> None:
    """Held to the written figures, since the tolerance once more around each would take in many slips."""
    if not kind_of(box.question).is_measured or box.question.tolerance.exact:
        return
    right = papers.right()
    is_near = np.abs(box.responses.beside(box.key) - box.key) < 0.5 * np.abs(box.key)
    answers: Mapping[str, Array]
    for answers in [right, {}] if right else [{}]:
        for sheets in papers.sheets(box, box.undecided & is_near, answers):
            for name, exact, fits in _approximated(box, sheets):
                rows = sheets.variants[fits := fits & box.undecided[sheets.variants]]
                box.correct[rows], box.matched[rows], box.approximation[rows] = True, exact[fits], name


def _approximated(box: Box, sheets: Sheets) -> Iterator[tuple[str, Array, Mask]]:
    responses, rows = box.responses, sheets.variants
    may_round = _allows_three_figures(box, sheets)
    for name, path in [("three_figures", PRINTED), *approximations(sheets)]:
        options = three_figures(sheets, path) if may_round.any() else sheets.value(path)[None]
        exact, effects = options[0], np.nan_to_num(options[2:] - options[0])
        low, high = (exact + np.clip(effects, *side).sum(axis=0) for side in ((None, 0), (0, None)))
        value = responses.beside(exact, rows)
        nearest = options[np.abs(np.nan_to_num(options) - value).argmin(axis=0), np.arange(len(rows))]
        nearest = np.where(may_round, nearest, exact)
        # Some of the steps may have been rounded and others not.
        beyond = np.minimum(np.abs(value - np.clip(value, low, high)), np.abs(value - nearest))
        fits = may_round & (beyond <= responses.last_figure[rows] + 1e-4 * np.abs(value))
        yield name, nearest, fits if path is PRINTED else fits | (responses.gap(nearest, rows) <= 1)


def _allows_three_figures(box: Box, sheets: Sheets) -> Mask:
    key = box.key[sheets.variants]
    is_wide = box.question.tolerance.width(key) >= FINEST_FOR_THREE_FIGURES * (1 - NOISE) * np.abs(key)
    return is_wide & ("three_figures" in sheets.graph.model.approximations)
