"""The rules of marking, in their order: blank, unclear, correct, carried, wrong."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from graders.exam import Exam
from graders.keys import si_column
from graders.kinds import kind_of, shown
from graders.marking import feedback
from graders.marking.carrying import Earlier, keys_from_earlier, passed_on
from graders.marking.diagnoses import Diagnosis, diagnose
from graders.marking.responses import Responses, habit_in, read_responses
from graders.reading import Quantity, Unclear
from graders.records import Answer, Mark, Status
from strengthlang.engine import Batch, Model, Question, Task
from strengthlang.mechanics.arrays import NOISE, Array, Mask
from strengthlang.tables import NumberCell
from strengthlang.wording import Wording

NO_ANSWER = Answer("")
CREDIT_FOR_POOR_FORM = 0.5


@dataclass(frozen=True)
class Findings:
    """How one question's answers compare with the keys."""

    correct: Mask
    carried: Mask
    ambiguous: Mask
    matched_key: Array
    """The true key, or the one that the student's earlier answers give."""
    diagnoses: Mapping[int, Diagnosis]


def mark_problem(
    exam: Exam,
    problem: str,
    tasks: Sequence[Task],
    answers: Sequence[Mapping[str, Answer]],
    advance: Callable[[int], None],
) -> list[dict[str, Mark]]:
    """For each task, the marks of the answers that go with it. `advance` is told of each answer."""
    model, wording = exam.models[problem], exam.wording
    batch = Batch.of_shown(model, [task.givens for task in tasks])
    habit_of = cache(lambda row: habit_in(exam, {label: a.typed for label, a in answers[row].items()}))
    earlier: dict[str, Earlier] = {}
    columns: dict[str, list[Mark]] = {}
    for question in model.questions.values():
        advance(len(tasks))
        given = [sheet.get(f"{problem}.{question.name}", NO_ANSWER) for sheet in answers]
        if kind_of(question).read is None:
            words = wording.say("feedback.pending")
            columns[question.name] = [
                Mark(str(a.typed), "pending", 0.0, question.points, None, words) for a in given
            ]
            continue
        key = si_column(model, question.name, [task.answers[question.name] for task in tasks])
        responses = read_responses(model, question, given, key, wording, habit_of)
        findings = _compare(batch, responses, earlier, wording)
        earlier[question.name] = _for_later(responses, findings)
        columns[question.name] = list(_marks(exam, model, responses, findings, given))
    labels = {name: f"{problem}.{name}" for name in model.questions}
    return [{label: columns[name][row] for name, label in labels.items()} for row in range(len(tasks))]


def _compare(
    batch: Batch, responses: Responses, earlier: Mapping[str, Earlier], wording: Wording
) -> Findings:
    question, key = responses.question, responses.key
    matched: dict[Status, Mask] = {"correct": responses.accepted(key), "carried": np.zeros(len(key), bool)}
    ambiguous = ~matched["correct"] & question.accepts(responses.other, key)
    undecided = ~np.isnan(responses.value) & ~matched["correct"] & ~ambiguous
    only_other = np.zeros(len(key), bool)
    for status, own_key in keys_from_earlier(batch, question, earlier, undecided):
        follows = undecided & responses.accepted(own_key)
        matched[status] |= follows
        only_other |= undecided & question.accepts(responses.other, own_key)
        key = np.where(follows, own_key, key)
        undecided &= ~follows
    ambiguous |= undecided & only_other
    written = {name: one.written for name, one in earlier.items()}
    diagnoses = diagnose(batch, responses, undecided & ~ambiguous, written, wording)
    return Findings(matched["correct"], matched["carried"], ambiguous, key, diagnoses)


def _for_later(responses: Responses, findings: Findings) -> Earlier:
    diagnosed = np.zeros(len(responses.key), bool)
    diagnosed[list(findings.diagnoses)] = True
    wrong = ~(findings.correct | findings.carried | findings.ambiguous)
    return passed_on(responses, findings.correct, findings.carried, wrong, diagnosed)


def _marks(
    exam: Exam, model: Model, responses: Responses, findings: Findings, answers: Sequence[Answer]
) -> Iterator[Mark]:
    question, wording = responses.question, exam.wording
    printer = cache(partial(shown, model, question.name, wording=wording))
    for row, (answer, key) in enumerate(zip(answers, responses.key.tolist(), strict=True)):
        status, share, diagnosis, words = _verdict(exam, responses, findings, row, answer)
        if reread := answer.read_as is not None:
            words = f"{wording.say('feedback.read_as', answer=answer.read_as)} {words}"
        points = round(share * question.points, 6)
        value = math.nan if status == "unclear" else float(responses.value[row])
        yield Mark(
            str(answer.typed), status, points, question.points, diagnosis, words, reread, value, key, printer
        )


def _verdict(
    exam: Exam, responses: Responses, findings: Findings, row: int, answer: Answer
) -> tuple[Status, float, str | None, str]:
    """The status, the share of the points, the diagnosis and the feedback."""
    question, reading, wording = responses.question, responses.readings[row], exam.wording
    if reading is None:
        return "blank", 0.0, None, wording.say("feedback.blank")
    if isinstance(reading, Unclear):
        return "unclear", 0.0, None, wording.say(f"feedback.unclear.{reading.cause}", text=reading.detail)
    if findings.ambiguous[row] and isinstance(reading, Quantity):
        return "unclear", 0.0, None, feedback.ambiguous(reading, wording)
    if findings.correct[row] or findings.carried[row]:
        status: Status = "correct" if findings.correct[row] else "carried"
        share = 1.0 if findings.correct[row] else exam.key.carried_credit
        key = float(findings.matched_key[row])
        if isinstance(reading, Quantity) and (fault := _fault_of_form(question, reading, answer, key)):
            words = wording.say(f"feedback.diagnosis.{fault}", digits=question.digits)
            return "wrong", share * CREDIT_FOR_POOR_FORM, fault, words
        phrase = "rounded" if status == "correct" and key != responses.key[row] else status
        return status, share, None, wording.say(f"feedback.{phrase}")
    if isinstance(reading, Quantity) and math.isnan(responses.value[row]):
        return "wrong", 0.0, "unit", feedback.wrong_unit(reading, question, wording)
    if diagnosis := findings.diagnoses.get(row):
        return "wrong", diagnosis.credit, diagnosis.kind, feedback.diagnosed(diagnosis, wording)
    return "wrong", 0.0, None, feedback.plainly_wrong(question, reading, wording)


def _fault_of_form(question: Question, quantity: Quantity, answer: Answer, key: float) -> str | None:
    if question.unit_required and question.unit.text and not quantity.states_unit:
        return "unit_missing"
    if question.digits is None or quantity.digits >= question.digits:
        return None
    # A spreadsheet drops the last zero of 9.60, so there the key to that many figures is enough.
    key = abs(key) / quantity.unit.factor
    enough = (key, float(f"{key:.{question.digits}g}")) if isinstance(answer.typed, NumberCell) else (key,)
    return None if any(math.isclose(abs(quantity.number), one, rel_tol=NOISE) for one in enough) else "digits"
