"""What is shown of a mark besides its reason: the accepted interval, what was carried, and the missed step.

All of it gives the key away. What prints is called as `engine.NAME`, so a plain `grade` never loads it.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cache, cached_property, lru_cache

from markupsafe import Markup

from graders.exam import Exam
from graders.records import Mark, Result
from strengthlang import engine
from strengthlang.engine import Batch, Model, Question, Task, fitted, printed_sign
from strengthlang.notation.symbols import EXACT, number_text, quantity_text

_DETAIL = Markup('<p class="detail">{}</p>')
_accepted_interval = lru_cache(maxsize=1 << 14)(Question.accepted_interval)


def what_follows(mark: Mark) -> str:
    """From the student's earlier answers, printed as a key is; empty if none of them was carried."""
    is_known = mark.carried_from and not math.isnan(mark.follows)
    return mark.printer(mark.follows) if is_known and mark.printer else ""


def sheet_labels(exam: Exam) -> dict[str, Markup]:
    """Each question as the sheets name it, such as `2b) σ`, with the title where sheets differ."""
    labels = {}
    for number, slot in enumerate(exam.key.slots, 1):
        for problem in slot:
            model = exam.models[problem]
            title = (
                f" ({model.in_language(model.title, exam.wording.language) or problem})" if slot[1:] else ""
            )
            for letter, name in zip(engine.question_labels(), model.questions, strict=False):
                sign = fitted(model, exam.wording).name(name)
                parts = (
                    f"{number}{letter}\u00a0",
                    engine.blocks.Math(sign.latex) if sign.italic else name,
                    title,
                )
                labels[f"{problem}.{name}"] = Markup(engine.inline_html(parts))
    return labels


class Explanations:
    """For some graded students. Everyone who has a problem is in one batch, and shares its hand solutions."""

    def __init__(self, exam: Exam, results: Sequence[Result]) -> None:
        self.exam = exam
        self._tasks: dict[str, list[Task]] = defaultdict(list)
        self._rows: dict[tuple[str, str], int] = {}
        for result in results:
            for task in result.student.tasks:
                self._rows[result.student.id, task.problem] = len(self._tasks[task.problem])
                self._tasks[task.problem].append(task)
        self._batch, self._sign = cache(self._new_batch), cache(self._printed_sign)

    def statement(self, result: Result, problem: str) -> "engine.Statement":
        return engine.Statement(
            self._batch(problem), self._rows[result.student.id, problem], self.exam.wording
        )

    def step_symbol(self, result: Result, label: str) -> str:
        """In LaTeX, what the step finds at which the student left the road; empty if there is none."""
        if (step := result.marks[label].step) is None:
            return ""
        return engine.step_symbol(self.statement(result, label.rpartition(".")[0]), step)

    def fields(self, result: Result, label: str) -> dict[str, object]:
        """For the JSON: those that apply. Numbers have the unit and the sign of the sheet."""
        if (mark := result.marks[label]).status == "correct":
            return {}
        question, model, sign = self.exam.questions[label], self._model(label), self._sign(label)
        follows = None if math.isnan(mark.follows) else model.show(question.name, sign * mark.follows)
        fields = {
            "accepted": _accepted_interval(question, sign * mark.key),
            "causes": mark.causes or None,
            "carried_from": mark.carried_from or None,
            "follows": float(f"{follows:.6g}") if isinstance(follows, float) else follows,
            "step": self.step_symbol(result, label) or None,
            "withheld": mark.withheld or None,
        }
        return {field: value for field, value in fields.items() if value is not None}

    def interval(self, label: str, mark: Mark) -> str:
        question, wording = self.exam.questions[label], self.exam.wording
        if mark.status == "correct" or not (
            ends := _accepted_interval(question, self._sign(label) * mark.key)
        ):
            return ""
        low = number_text(ends[0], wording, EXACT)
        high = quantity_text(ends[1], question.unit.text, wording, EXACT)
        return wording.say("feedback.page.accepted", low=low, high=high)

    def details(self, result: Result, label: str) -> Markup:
        """Paragraphs on what follows from earlier answers, and on the step that was missed."""
        mark, say, problem = result.marks[label], self.exam.wording.say, label.rpartition(".")[0]
        details = Markup()
        if mark.status == "correct":
            return details
        if value := what_follows(mark):
            answers = ", ".join(
                letter for earlier, letter in self._letters.items() if earlier in mark.carried_from
            )
            details += _DETAIL.format(say("feedback.page.follows", answers=answers, value=value))
        if (step := self._step_to_show(result, label)) is not None:
            line = engine.blocks.Equation(engine.step_line(self.statement(result, problem), step))
            details += _DETAIL.format(say("feedback.page.step")) + Markup(engine.to_fragment([line]))
        return details

    def _step_to_show(self, result: Result, label: str) -> int | None:
        """A slip's step, once; or the step of a problem's first wrong answer, if no slip explains it."""
        mark, (problem, _, name) = result.marks[label], label.rpartition(".")
        if mark.status != "wrong":
            return None
        own = (other for key, other in result.marks.items() if key.startswith(f"{problem}."))
        wrong = [other for other in own if other.status == "wrong"]
        if mark.step is not None:
            return mark.step if next(other for other in wrong if other.step == mark.step) is mark else None
        is_unexplained = wrong[0] is mark and not (mark.diagnosis or mark.overridden)
        return engine.answer_step(self.statement(result, problem), name) if is_unexplained else None

    @cached_property
    def _letters(self) -> dict[str, str]:
        return {
            f"{problem}.{name}": letter
            for problem, model in self.exam.models.items()
            for letter, name in zip(engine.question_labels(), model.questions, strict=False)
        }

    def _model(self, label: str) -> Model:
        return self.exam.models[label.rpartition(".")[0]]

    def _printed_sign(self, label: str) -> int:
        return printed_sign(self._model(label), self.exam.questions[label].name, self.exam.wording)

    def _new_batch(self, problem: str) -> Batch:
        return Batch.of_shown(self.exam.models[problem], [task.givens for task in self._tasks[problem]])
