"""Why a wrong answer is wrong: the author's mistakes first, then the slips that give its very figures."""

import math
from collections.abc import Iterator
from itertools import chain

import numpy as np

from graders.kinds import answer_unit, kind_of
from graders.marking.boxes import Box, Cause, Papers
from graders.reading import Quantity
from strengthlang.engine import Mistake, Sheets, slips
from strengthlang.mechanics.arrays import Array, Indices, Mask

LARGEST_POWER = 12
# Where several fit equally well, the earlier is named first.
OF_WRITING = ("sign", "power_of_ten", "angle_unit")
# These take back an approximation that fits the answer less well than they do.
MISUNDERSTANDINGS = ("theory", "load_left_out", "force_left_out")
OF_METHOD = (
    *("rounded_down", "effective_length", "parallel_axis", "turns_for_radians", "other_direction"),
    *(
        "calculator_radians",
        "other_axis",
        "shear_planes",
        "euler_for_stocky",
        "centroid",
        *MISUNDERSTANDINGS,
        "radius_for_diameter",
    ),
    *("polar_for_axial", "load_direction", "minus_lost", "sine_for_cosine", "added_not_combined"),
    "straight_bar",
)
OF_ARITHMETIC = (
    *("term_left_out", "factor_left_out", "term_sign", "lever_arm", "other_branch"),
    *("wrong_value", "swapped", "power", "factor"),
)
RANKS = {kind: rank for rank, kind in enumerate(("mistake", *OF_WRITING, *OF_METHOD, *OF_ARITHMETIC))}
MOST_NAMED = 2
# Slips of method are few, so they may be matched less closely and still seldom fit by chance.
WIDTHS_FOR_METHOD = 2.5


def diagnose(papers: Papers, box: Box) -> None:
    kind, approximated = kind_of(box.question), box.approximation != ""
    rows = box.undecided | approximated
    box.causes += _mistakes(papers, box, rows) if rows.any() else ()
    # A slip in the steps is looked for behind a `mistake` too, since later answers may show it.
    rows &= ~((box.value == 0) & kind.zero_is_idle)
    box.causes += _of_writing(box, np.flatnonzero(rows & ~approximated), box.key) if kind.is_measured else ()
    rows &= ~papers.anywhere(cause.gap <= 1 for cause in box.causes if cause.kind in OF_WRITING)
    rows &= kind.may_hide_slips
    # A second slip may also have been made on a way that passes the first one by.
    has_slip = papers.anywhere(other.is_slip for other in papers.boxes.values())
    for sheets in chain(
        papers.sheets(box, rows, papers.written()), papers.sheets(box, rows & has_slip, papers.right())
    ):
        box.causes += _of_steps(box, sheets)
    own_gap = box.responses.gap(box.matched)
    stronger = (cause for cause in box.causes if cause.kind in ("mistake", *MISUNDERSTANDINGS))
    taken_back = approximated & papers.anywhere(
        (cause.gap < own_gap) & (cause.gap <= 1) for cause in stronger
    )
    box.correct[taken_back], box.approximation[taken_back] = False, ""
    box.matched[taken_back] = box.key[taken_back]
    for cause in box.causes:
        cause.gap[~box.undecided] = np.nan
    box.causes = [cause for cause in box.causes if cause.fits.any()]


def _cause(box: Box, kind: str, rows: Indices, fits: Mask, gap: Array) -> list[Cause]:
    if not fits.any():
        return []
    gaps = np.full(len(box.key), np.nan)
    gaps[rows[fits]] = gap[fits]
    return [Cause(kind, gaps)]


def _mistakes(papers: Papers, box: Box, wanted: Mask) -> Iterator[Cause]:
    rows, responses = np.flatnonzero(wanted), box.responses
    batch = papers.batch.take(rows) if box.question.mistakes else papers.batch
    for mistake in box.question.mistakes:
        values = batch.evaluate(mistake.expression)
        for cause in _cause(
            box, "mistake", rows, responses.accepted(values, rows), responses.gap(values, rows)
        ):
            cause.source = mistake
            yield cause


def _of_writing(box: Box, rows: Indices, keys: Array) -> Iterator[Cause]:
    """Each mends the answer rather than spoil the key, so that an absolute tolerance keeps its meaning."""
    question, key = box.question, keys[rows]
    value, factors = np.where(key == 0, np.nan, box.value[rows]), {"sign": [np.full(1, -1.0)]}
    with np.errstate(all="ignore"):
        power = np.round(np.log10(np.abs(key / value)))
    factors["power_of_ten"] = [np.where((power != 0) & (np.abs(power) <= LARGEST_POWER), 10.0**power, np.nan)]
    if answer_unit(question).angle and not question.type.turns:
        factors["angle_unit"] = [np.full(1, math.pi / 180), np.full(1, 180 / math.pi)]
    for kind, factor in ((kind, factor) for kind, options in factors.items() for factor in options):
        mended = value * factor
        # A wide absolute tolerance around a small key would take in any answer made small enough.
        fits = question.accepts(mended, key) & (np.abs(np.abs(mended) - np.abs(key)) < 0.25 * np.abs(mended))
        yield from _cause(box, kind, rows, fits, box.responses.gap(key / factor, rows))


def _of_steps(box: Box, sheets: Sheets) -> Iterator[Cause]:
    rows, responses, printed = sheets.variants, box.responses, sheets.value()
    is_coarse = box.question.tolerance.exact or not kind_of(box.question).is_measured
    if kind_of(box.question).is_measured:
        own = box.key.copy()
        own[rows] = printed
        yield from _of_writing(box, rows[~box.question.accepts(printed, box.key[rows])], own)
    # Many a slip in the arithmetic would land on a rounded size or a profile by chance.
    for slip in (slip for slip in slips(sheets) if not is_coarse or slip.kind in OF_METHOD):
        values = sheets.value(slip.path)
        gap = responses.gap(values, rows)
        if (fits := gap <= (WIDTHS_FOR_METHOD if slip.kind in OF_METHOD else 1)).any():
            fits &= (responses.accepted(values, rows) | (gap <= 1)) & (responses.gap(printed, rows) > gap)
            for cause in _cause(box, slip.kind, rows, fits, gap):
                cause.source, cause.graph = slip, sheets.graph
                yield cause


def named_causes(papers: Papers, box: Box) -> dict[int, list[Cause]]:
    """By sheet, the likeliest first. An author's mistake stands alone."""
    found: dict[int, list[Cause]] = {}
    for cause in box.causes:
        for row in np.flatnonzero(cause.fits).tolist():
            found.setdefault(row, []).append(cause)
    named = {row: _likeliest(causes, row) for row, causes in found.items()}
    used = {
        row
        for later in papers.boxes.values()
        for row, sources in later.rests_on.items()
        if box.name in sources
    }
    return {
        row: causes
        for row, causes in named.items()
        if row in used or not _may_be_mistyped(box, causes[0], row)
    }


def _may_be_mistyped(box: Box, cause: Cause, row: int) -> bool:
    """One figure mistyped, or two exchanged, is likelier than a slip of arithmetic that nothing bears out."""
    reading = box.responses.readings[row]
    if cause.kind not in OF_ARITHMETIC or cause.support[row] > 0 or not isinstance(reading, Quantity):
        return False
    numbers = reading.number, box.key[row] / reading.unit.factor
    typed, right = (f"{abs(number):.{max(reading.digits - 1, 0)}e}" for number in numbers)
    changed = [(a, b) for a, b in zip(typed, right, strict=False) if a != b]
    is_exchange = len(changed) == 2 and changed[0] == changed[1][::-1]
    return (
        box.responses.nonzero_figures[row] > 2
        and typed[-4:] == right[-4:]
        and (len(changed) == 1 or is_exchange)
    )


def _likeliest(causes: list[Cause], row: int) -> list[Cause]:
    def standing(cause: Cause) -> tuple[bool, bool, float]:
        return not isinstance(cause.source, Mistake), cause.gap[row] > 1, -cause.support[row]

    best, *others = sorted(causes, key=lambda cause: (standing(cause), RANKS[cause.kind], cause.gap[row]))
    rivals = (other for other in others if standing(other) == standing(best))
    # Any slip is also some wrong factor, and two of one kind mostly tell of one slip twice.
    if best.kind == "theory":
        return [best, *(other for other in rivals if other.kind == "theory")][:MOST_NAMED]
    return [best, *(other for other in rivals if other.kind not in (best.kind, "factor"))][:MOST_NAMED]
