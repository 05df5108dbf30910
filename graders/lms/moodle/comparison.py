"""Where our marks differ from Moodle's. The download has only its total, so we redo its marking."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from graders.exam import Exam
from graders.lms.moodle.gaps import Gap, exported_model, gap_questions, gaps_of
from graders.lms.totals import automatic_points
from graders.records import Answer, Attempt, Change, Comparison, Note, Result, Submission, who
from strengthlang.engine import Batch, Task, identity

_POWER = re.compile(r"(?:[x*×]10(?:\^|\*\*))(?=[-+]?\d)")
_LEADING_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
# Moodle's own allowance for rounding in binary.
_SLACK = 1e-14

# The gap and the points of each label.
Gaps = Mapping[str, tuple[Gap, float]]


def compare_with_moodle(
    exam: Exam, submissions: Sequence[Submission], results: Sequence[Result]
) -> tuple[tuple[Comparison, ...], list[Note]]:
    """The students whose marks differ; and a note if the questions do not explain Moodle's grades."""
    comparisons, unexplained, weights = [], [], _weights(exam)
    for sheet, result, gaps in zip(submissions, results, _gaps(exam, submissions), strict=True):
        if (attempt := sheet.attempt) is None or not gaps:
            continue
        # How Moodle read a comma depends on the student's language, which the total may give away.
        ways = [
            _marks(gaps, sheet.answers, english) for english in (attempt.in_english, not attempt.in_english)
        ]
        most = _weighted(weights, {label: points for label, (_, points) in gaps.items()})
        fitting = [marks for marks in ways if _is_grade(attempt, _weighted(weights, marks), most)]
        is_comparable = attempt.is_whole_quiz and attempt.grade is not None and most > 0
        if is_comparable and not fitting and not any(answer.doubt for answer in sheet.answers.values()):
            unexplained.append(who(result.student))
        ours = {label: result.marks[label] for label in gaps if label in result.marks}
        changes = tuple(
            Change(result.student, label, points, ours[label].points)
            for label, points in (fitting or ways)[0].items()
            if label in ours and not math.isclose(points, ours[label].points, abs_tol=1e-6)
        )
        earned, possible = (
            _weighted(weights, {label: getattr(mark, name) for label, mark in ours.items()})
            for name in ("points", "max_points")
        )
        regraded = round((attempt.out_of or 0) * earned / possible, 2) if is_comparable and possible else None
        if changes or (regraded is not None and not _is_grade(attempt, earned, possible)):
            comparisons.append(Comparison(result.student, attempt.grade, attempt.out_of, regraded, changes))
    return tuple(comparisons), list(_notes(unexplained))


def _weights(exam: Exam) -> dict[str, float]:
    """What a point of each problem counts in Moodle, which gives all of one category one maximum mark."""
    return {
        problem: automatic_points(exam, slot) / (automatic_points(exam, [problem]) or math.inf)
        for slot in exam.key.slots
        for problem in slot
    }


def _weighted(weights: Mapping[str, float], points: Mapping[str, float]) -> float:
    return math.fsum(weights[label.rpartition(".")[0]] * number for label, number in points.items())


def _notes(unexplained: Sequence[str]) -> Iterator[Note]:
    if unexplained:
        names = ", ".join(unexplained[:5]) + (f" and {len(unexplained) - 5} more" if unexplained[5:] else "")
        causes = "its maximum marks may not be in proportion to the points, or it was marked by hand"
        yield Note(
            "check", f"Moodle's grade does not follow from the exported questions for {names}: {causes}"
        )


def _gaps(exam: Exam, submissions: Sequence[Submission]) -> list[Gaps]:
    """For each submission. Many share a variant, and each is worked out once."""
    sheets = [
        {(identity(task), _shuffled_by(sheet, task)): task for task in sheet.student.tasks if sheet.attempt}
        for sheet in submissions
    ]
    found: dict[object, dict[str, tuple[Gap, float]]] = defaultdict(dict)
    for problem in {task.problem for tasks in sheets for task in tasks.values()}:
        held = {
            own: task.givens for tasks in sheets for own, task in tasks.items() if task.problem == problem
        }
        batch, codes = (
            Batch.of_shown(exported_model(exam, problem), list(held.values())),
            [c for _, c in held],
        )
        for question in gap_questions(batch.model):
            for variant, gap in zip(held, gaps_of(batch, question, exam.wording, codes), strict=True):
                found[variant][f"{problem}.{question.name}"] = gap, question.points
    return [dict(item for variant in tasks for item in found[variant].items()) for tasks in sheets]


def _shuffled_by(sheet: Submission, task: Task) -> str:
    """The code of the variant that Moodle drew, if the problem has options."""
    own = (answer for label, answer in sheet.answers.items() if label.rpartition(".")[0] == task.problem)
    return next((answer.variant for answer in own if answer.variant), "")


def _marks(gaps: Gaps, answers: Mapping[str, Answer], in_english: bool) -> dict[str, float]:
    """An answer that cannot be told from its neighbours is left out."""
    return {
        label: round(points * _percent(gap, answers[label].typed, in_english) / 100, 6)
        for label, (gap, points) in gaps.items()
        if label in answers and not answers[label].doubt
    }


def _percent(gap: Gap, typed: str, in_english: bool) -> int:
    if gap.kind != "NUMERICAL":
        return next((one.percent for one in gap.alternatives if one.answer.lower() == typed.lower()), 0)
    value = _as_moodle_reads(typed, in_english)
    for one in gap.alternatives:
        key = float(one.answer)
        if abs(value - key) <= float(one.tolerance) + _SLACK * max(1, abs(key)):
            return one.percent
    return 0


def _as_moodle_reads(typed: str, in_english: bool) -> float:
    """The number at the start, whatever follows it. In English a comma only groups thousands."""
    text = _POWER.sub("e", typed.replace(" ", ""))
    groups = in_english or "." in text or text.count(",") > 1
    number = _LEADING_NUMBER.match(text.replace(",", "" if groups else "."))
    return float(number[0]) if number else math.nan


def _is_grade(attempt: Attempt, points: float, most: float) -> bool:
    """Whether Moodle's grade is this share, to as many decimals as it shows."""
    if not attempt.is_whole_quiz or attempt.grade is None or attempt.out_of is None or not most:
        return False
    return abs(attempt.out_of * points / most - attempt.grade) <= 0.501 * 10.0**-attempt.decimals
