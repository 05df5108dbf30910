"""What the marks say about the class and about each question."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from graders.records import Mark, Result, share_of

HISTOGRAM_BINS = 10
FEWEST_FOR_CORRELATION = 5


@dataclass(frozen=True)
class QuestionSummary:
    label: str
    statuses: Counter[str]
    facility: float | None
    """The mean share of its points that students earned: low is difficult."""
    discrimination: float | None
    """The correlation of its mark with the rest of the exam."""


@dataclass(frozen=True)
class CommonSlip:
    label: str
    example: Mark
    count: int
    share: float


def histogram(results: Sequence[Result]) -> list[int]:
    """Students by tenths of full marks. The last tenth includes full marks."""
    counts = [0] * HISTOGRAM_BINS
    for result in results:
        tenth = math.floor(share_of(result.points, result.max_points) * HISTOGRAM_BINS + 1e-6)
        counts[min(tenth, HISTOGRAM_BINS - 1)] += 1
    return counts


def summarise_questions(labels: Sequence[str], results: Sequence[Result]) -> list[QuestionSummary]:
    marks: dict[str, list[tuple[Mark, float]]] = defaultdict(list)
    for result in results:
        points, most = result.points, result.max_points
        for label, mark in result.marks.items():
            marks[label].append((mark, share_of(points - mark.points, most - mark.max_points)))
    return [_summary(label, marks[label]) for label in labels if label in marks]


def _summary(label: str, marks: Sequence[tuple[Mark, float]]) -> QuestionSummary:
    statuses = Counter[str](mark.status for mark, _ in marks)
    scored = [(m.points / m.max_points, rest) for m, rest in marks if m.max_points and m.status != "pending"]
    if not scored:
        return QuestionSummary(label, statuses, None, None)
    own, rest = np.array(scored).T
    varies = len(own) >= FEWEST_FOR_CORRELATION and min(np.ptp(own), np.ptp(rest)) > 1e-6
    return QuestionSummary(
        label, statuses, float(own.mean()), float(np.corrcoef(own, rest)[0, 1]) if varies else None
    )


def commonest_slips(results: Sequence[Result], most: int) -> list[CommonSlip]:
    sat = Counter(label for result in results for label in result.marks)
    slips: dict[tuple[str, str], list[Mark]] = defaultdict(list)
    for result in results:
        for label, mark in result.marks.items():
            if mark.diagnosis and not mark.overridden:
                # An author's feedback may quote each student's own givens.
                words = re.sub(r"[\d.,]", "", mark.feedback) if mark.diagnosis == "mistake" else mark.feedback
                slips[label, words].append(mark)
    found = [
        CommonSlip(label, marks[0], len(marks), len(marks) / sat[label])
        for (label, _), marks in slips.items()
    ]
    return sorted(found, key=lambda slip: -slip.count)[:most]
