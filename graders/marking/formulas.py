"""Formulas, marked by their values at many values of their names, beside the model's."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from graders.exam import Exam
from graders.marking.boxes import Box, Papers, Verdict
from graders.marking.feedback import with_values
from graders.reading.formulas import Written
from strengthlang.engine import Formula, carried, fitted, formula_text, formulas_of, name_of, value_at
from strengthlang.engine import algebra as a
from strengthlang.mechanics.arrays import Array

# Whole numbers are meant exactly, so only what the solver loses is allowed for.
EXACTLY = 1e-6
POWERS = np.array([1, -1, 2, -2, 3, -3, 4, -4, 0.5, -0.5])
Earlier = tuple[tuple[str, a.Term], ...]
"""The student's wrong formulas above this one, by question."""


def judge_formulas(exam: Exam, papers: Papers, box: Box) -> None:
    """Each gets its value for the student's own data too, on which later numbers may build."""
    judge, keys = cache(_Judge(exam, papers, box).verdict), formulas_of(papers.batch, box.name)
    values = {name: papers.batch.value(name) for name in box.question.formula}
    for row, written in enumerate(box.responses.readings):
        if not isinstance(written, Written):
            continue
        earlier = tuple(
            (other.name, other.terms[row])
            for other in papers.boxes.values()
            if row in other.terms and other.is_slip[row] and box.question.carry
        )
        verdicts = [judge(written, key, earlier) for key in keys[row]]
        verdict, term = max(verdicts, key=lambda pair: (pair[0][1], pair[0][0] == "unclear"))
        status, share, diagnosis, words = verdict
        if diagnosis == "mistake":
            mistake = box.question.mistakes[int(words)]
            words = with_values(mistake.feedback, papers.batch, row, exam.wording)
        box.verdicts[row] = status, share, diagnosis, words
        box.correct[row], box.carried[row] = status == "correct", status == "carried"
        box.rests_on[row] = [name for name, _ in earlier]
        if term is not None:
            value = a.evaluate(
                term, {part: values[name_of(part)][row] for part in term.quantities}.__getitem__
            )
            box.terms[row], box.value[row] = term, value if np.isfinite(value) else np.nan
            box.matched[row] = box.key[row] if box.correct[row] else box.value[row]


class _Judge:
    def __init__(self, exam: Exam, papers: Papers, box: Box) -> None:
        self._question, self._notation = box.question, fitted(papers.model, exam.wording)
        self._carried_credit = exam.key.carried_credit

    def verdict(self, written: Written, key: Formula, earlier: Earlier) -> tuple[Verdict, a.Term | None]:
        """With the reading that it rests on, in the language's own signs, if that has the right dimension.

        In place of a mistake's words stands its number, since they hold each student's own values.
        """
        say, terms = self._notation.say, [self._in_own_signs(term) for term in written.terms]
        values = [value_at(term, key.samples) for term in terms]
        read_as = say("feedback.formula.read_as", formula=formula_text(written.terms[0], self._notation))
        if not written.fits:
            powers = (words for own in values for kind, words in self._slips(own, key) if kind == "power")
            power, words = next(powers, ""), say("feedback.formula.dimension")
            return ("wrong", 0.0, "power" if power else "dimension", f"{words} {power or read_as}"), None
        is_one = all(np.allclose(other, values[0], EXACTLY, 0, equal_nan=True) for other in values)
        for wanted, verdict in self._rewarded(key, earlier):
            if any(self._agree(own, wanted, key, written) for own in values):
                if not is_one:
                    return ("unclear", 0.0, None, say("feedback.unclear.brackets")), None
                return verdict, terms[0]
        kind, words = next(self._slips(values[0], key), (None, say("feedback.wrong")))
        return ("wrong", 0.0, kind, f"{words} {read_as}"), terms[0] if is_one else None

    def _in_own_signs(self, term: a.Term) -> a.Term:
        sign = self._notation.sign
        turned = a.substituted(term, lambda letter: sign(letter.meaning) * letter, keep_bars=True)
        return sign(a.authored(self._question.name)) * turned if self._notation.turned else term

    def _rewarded(self, key: Formula, earlier: Earlier) -> Iterator[tuple[Array, Verdict]]:
        """The values of each formula that earns something or has feedback of its own."""
        samples, name, say = key.samples, self._question.name, self._notation.say
        yield samples.value(name), ("correct", 1.0, None, say("feedback.correct"))
        answers = {source: value_at(term, samples) for source, term in earlier}
        for values in carried(samples, name, answers) if answers else ():
            if values.any():
                yield values, ("carried", self._carried_credit, None, say("feedback.carried"))
        for number, mistake in enumerate(self._question.mistakes):
            yield samples.evaluate(mistake.expression), ("wrong", mistake.credit, "mistake", str(number))

    def _agree(self, own: Array, wanted: Array, key: Formula, written: Written) -> bool:
        """A coefficient in decimals, or one that no fraction gives, is held to the question's tolerance."""
        if self._question.sign_any:
            own, wanted = np.abs(own), np.abs(wanted)
        is_rounded = written.has_decimals or not _is_rational(key.term)
        share = max(self._question.tolerance.relative * is_rounded, EXACTLY)
        return bool((np.abs(own - wanted) <= share * np.maximum(key.size(key.samples), np.abs(wanted))).all())

    def _slips(self, own: Array, key: Formula) -> Iterator[tuple[str, str]]:
        """A wrong sign or factor leaves a steady ratio to the key, and a wrong power a power of one name."""
        say, ratio = self._notation.say, own / key.samples.value(self._question.name)
        ratio = np.abs(ratio) if self._question.sign_any else ratio
        if _is_steady(ratio):
            is_sign = abs(np.median(ratio) + 1) <= self._question.tolerance.relative + EXACTLY
            yield (
                ("sign", say("feedback.diagnosis.sign"))
                if is_sign
                else ("factor", say("feedback.formula.factor"))
            )
        for name in self._question.formula:
            if any(_is_steady(ratio * np.abs(key.samples.value(name)) ** power) for power in POWERS):
                yield "power", say("feedback.formula.power", part=self._notation.name(name).text)


def _is_steady(ratio: Array) -> bool:
    middle = np.median(ratio)
    return bool(np.isfinite(middle) and middle and np.mean(np.abs(ratio / middle - 1) < 1e-4) > 0.95)


def _is_rational(term: a.Term) -> bool:
    return all(
        float(part.value).is_integer() or (isinstance(part, a.Operation) and part.name in ("/", "neg"))
        for part in a.parts(term)
        if not part.quantities
    )
