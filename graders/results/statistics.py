"""What the marks say about the class and about each question."""

import math
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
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
    step: str
    """The symbol of the step that was done wrongly, in LaTeX; empty if that is not known."""
    labels: tuple[str, ...]
    """The questions in which it showed."""
    example: Mark
    count: int
    """Of students."""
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


def commonest_slips(
    results: Sequence[Result], most: int, step_of: Callable[[Result, str], str] = lambda *_: ""
) -> list[CommonSlip]:
    """One slip at one step counts once for a student, in whichever questions it shows."""
    sat = Counter(label for result in results for label in result.marks)
    slips: dict[tuple[str, str, str], list[tuple[int, str, Mark]]] = defaultdict(list)
    for student, result in enumerate(results):
        # What seems a slip among answers to other data is a coincidence.
        copied = {label.rpartition(".")[0] for label, mark in result.marks.items() if mark.withheld}
        for label, mark in result.marks.items():
            if mark.diagnosis and not mark.overridden and label.rpartition(".")[0] not in copied:
                # An author's feedback may quote each student's own givens.
                words = re.sub(r"[\d.,]", "", mark.feedback) if mark.diagnosis == "mistake" else mark.feedback
                step = step_of(result, label)
                slips[label.rpartition(".")[0] if step else label, step, words].append((student, label, mark))
    found = []
    for (_, step, _), cases in slips.items():
        students, labels, marks = zip(*cases, strict=True)
        count, in_order = len(set(students)), tuple(label for label in sat if label in labels)
        found.append(CommonSlip(step, in_order, marks[0], count, count / sat[labels[0]]))
    return sorted(found, key=lambda slip: -slip.count)[:most]
