"""The rules of marking, in their order: blank, unclear, correct, carried, wrong."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any

import numpy as np

from graders.exam import Exam
from graders.keys import si_column
from graders.kinds import kind_of, shown
from graders.marking import feedback
from graders.marking.boxes import Box, Cause, Papers, Verdict
from graders.marking.carrying import carry, pass_on
from graders.marking.choices import explained, offered
from graders.marking.diagnoses import diagnose, named_causes
from graders.marking.formulas import judge_formulas
from graders.marking.honest import accept_approximated, accept_rounded
from graders.marking.other_data import withhold
from graders.marking.responses import habit_in, read_responses
from graders.reading import Quantity, Unclear
from graders.records import Answer, Mark, Status
from strengthlang import engine
from strengthlang.engine import Batch, Mistake, Question, Task, fitted, key_formula
from strengthlang.mechanics.arrays import NOISE
from strengthlang.tables import NumberCell
from strengthlang.wording import Wording

NO_ANSWER = Answer("")
CREDIT_FOR_POOR_FORM = 0.5


def mark_problem(
    exam: Exam,
    problem: str,
    tasks: Sequence[Task],
    answers: Sequence[Mapping[str, Answer]],
    advance: Callable[[int], None],
    variants: Sequence[str] = (),
) -> list[dict[str, Mark]]:
    """For each task, the marks of the answers that go with it. `advance` is told of each answer.

    `variants` are the codes of the sheets, by which their options were shuffled.
    """
    marks: dict[int, dict[str, Mark]] = {}
    for rows, batch in Batch.of_shown(exam.models[problem], [task.givens for task in tasks]).by_shape():
        own = [tasks[row] for row in rows], [answers[row] for row in rows]
        codes = [variants[row] for row in rows] if variants else []
        marks |= zip(
            rows.tolist(), _of_one_shape(exam, problem, Papers(batch), *own, advance, codes), strict=True
        )
    return [marks[row] for row in range(len(tasks))]


def _of_one_shape(
    exam: Exam,
    problem: str,
    papers: Papers,
    tasks: Sequence[Task],
    answers: Sequence[Mapping[str, Answer]],
    advance: Callable[[int], None],
    variants: Sequence[str],
) -> list[dict[str, Mark]]:
    model, wording = papers.model, exam.wording
    habit_of = cache(
        lambda row: habit_in(
            exam, {label: a.typed for label, a in answers[row].items() if not a.is_unconfirmed}
        )
    )
    given = {
        name: [sheet.get(f"{problem}.{name}", NO_ANSWER) for sheet in answers] for name in model.questions
    }
    for name, question in model.questions.items():
        advance(len(tasks))
        if kind_of(question).read:
            key = si_column(model, name, [task.answers[name] for task in tasks])
            options_of = partial(_options, exam, papers.batch, question, given[name], variants)
            box = Box(read_responses(model, question, given[name], key, wording, habit_of, options_of))
            with np.errstate(all="ignore"):
                judge_formulas(exam, papers, box) if question.formula else _judge_values(papers, box)
            pass_on(papers, box)
            papers.boxes[name] = box
    withhold(exam, problem, papers)
    columns = {f"{problem}.{name}": list(_marks(exam, problem, papers, name, given[name])) for name in given}
    return [{label: marks[row] for label, marks in columns.items()} for row in range(len(tasks))]


def _options(
    exam: Exam, batch: Batch, question: Question, answers: Sequence[Answer], variants: Sequence[str], row: int
) -> dict[int, set[str]]:
    if not question.options:
        return {}
    # Where a problem file stands in for a key, no sheet was shuffled.
    variant = answers[row].variant or (variants[row] if variants and not exam.nominal_tasks else "")
    return offered(batch, row, question, variant, exam.wording)


def _judge_values(papers: Papers, box: Box) -> None:
    accept_rounded(papers, box)
    accept_approximated(papers, box)
    carry(papers, box)
    box.ambiguous |= box.undecided & box.only_other
    diagnose(papers, box)


def _marks(exam: Exam, problem: str, papers: Papers, name: str, answers: Sequence[Answer]) -> Iterator[Mark]:
    question, wording, box = papers.model.questions[name], exam.wording, papers.boxes.get(name)
    if box is None:
        words = wording.say("feedback.pending")
        yield from (
            Mark(str(answer.typed), "pending", 0.0, question.points, None, words) for answer in answers
        )
        return
    printer, causes = cache(partial(shown, papers.model, name, wording=wording)), named_causes(papers, box)
    explain = feedback.Explainer(papers.batch, name, wording)
    for row, (answer, value, key) in enumerate(
        zip(answers, box.value.tolist(), box.key.tolist(), strict=True)
    ):
        more: dict[str, Any] = {}
        if named := causes.get(row):
            status, share, diagnosis, words = _diagnosed(named, explain.words(named, row))
            more = {
                "causes": tuple(dict.fromkeys(cause.kind for cause in named)),
                "step": explain.step(named[0]),
            }
        else:
            status, share, diagnosis, words = box.verdicts.get(row) or _verdict(exam, box, row, answer)
        if question.options and not math.isnan(value):
            verdict = status, share, diagnosis, words
            status, share, diagnosis, words = explained(verdict, papers.batch, row, question, value, wording)
        if reread := answer.read_as is not None:
            words = f"{wording.say('feedback.read_as', answer=answer.read_as)} {words}"
        points, value = round(share * question.points, 6), math.nan if status == "unclear" else value
        if box.carried[row]:
            sources = tuple(f"{problem}.{source}" for source in box.rests_on[row])
            more = {
                "carried_from": sources,
                "follows": math.nan if question.formula else float(box.matched[row]),
            }
        if box.withheld[row]:
            status, diagnosis, words = "wrong", "other_data", wording.say("feedback.diagnosis.other_data")
            more, points = {"withheld": points}, 0.0
        yield Mark(
            str(answer.typed),
            status,
            points,
            question.points,
            diagnosis,
            words,
            reread,
            value,
            key,
            partial(_worded_key, papers.batch, row, name, wording)
            if question.formula or question.options
            else printer,
            **more,
        )


def _worded_key(batch: Batch, row: int, name: str, wording: Wording, key: float) -> str:
    if (question := batch.model.questions[name]).options:
        return engine.Statement(batch, row, wording).options_named(question, key)
    return key_formula(batch, row, name, fitted(batch.model, wording))


def _diagnosed(causes: Sequence[Cause], words: str) -> Verdict:
    first = causes[0]
    return "wrong", first.source.credit if isinstance(first.source, Mistake) else 0.0, first.kind, words


def _verdict(exam: Exam, box: Box, row: int, answer: Answer) -> Verdict:
    question, reading, wording = box.question, box.responses.readings[row], exam.wording
    if reading is None:
        return "blank", 0.0, None, wording.say("feedback.blank")
    if isinstance(reading, Unclear):
        return "unclear", 0.0, None, wording.say(f"feedback.unclear.{reading.cause}", text=reading.detail)
    if box.ambiguous[row] and isinstance(reading, Quantity):
        return "unclear", 0.0, None, feedback.ambiguous(reading, wording)
    if box.correct[row] or box.carried[row]:
        status: Status = "correct" if box.correct[row] else "carried"
        share, key = 1.0 if box.correct[row] else exam.key.carried_credit, float(box.matched[row])
        if isinstance(reading, Quantity) and (fault := _fault_of_form(question, reading, answer, key)):
            words = wording.say(f"feedback.diagnosis.{fault}", digits=question.digits)
            return "wrong", share * CREDIT_FOR_POOR_FORM, fault, words
        phrase: str = "rounded" if status == "correct" and key != box.key[row] else status
        phrase = f"approximated.{box.approximation[row]}" if box.approximation[row] else phrase
        return status, share, None, wording.say(f"feedback.{phrase}")
    if isinstance(reading, Quantity) and math.isnan(box.value[row]):
        return "wrong", 0.0, "unit", feedback.wrong_unit(reading, question, wording)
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
