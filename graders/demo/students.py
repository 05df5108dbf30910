"""Made-up students, who slip as real ones do and work on from their own wrong answers."""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np

from graders.exam import Exam
from graders.kinds import kind_of
from graders.marking.diagnoses import OF_METHOD
from strengthlang.engine import Batch, Graphs, Model, Question, Sheets, carried, printed_sign, slips
from strengthlang.mechanics.arrays import Array
from strengthlang.numbers import format_number
from strengthlang.units import pretty_unit
from strengthlang.wording import Wording


@dataclass
class _MadeUp:
    chance: random.Random
    carelessness: float
    typed: dict[str, str] = field(default_factory=dict)

    def arrives_at(self, question: Question, value: float, typical_slips: list[float]) -> float:
        if not kind_of(question).is_measured or self.chance.random() > self.carelessness:
            return value
        if typical_slips and self.chance.random() < 0.7:
            return self.chance.choice(typical_slips)
        if question.tolerance.exact:
            return value + self.chance.choice([-2, 1, 4]) * question.unit.factor
        return value * self.chance.choice(
            [-1, self.chance.uniform(0.7, 0.95), self.chance.uniform(1.05, 1.3)]
        )

    def types(self, model: Model, question: Question, value: float, wording: Wording) -> str:
        if math.isnan(value) or self.chance.random() < self.carelessness / 8:
            return ""
        shown = model.show(question.name, value * printed_sign(model, question.name, wording))
        if not isinstance(shown, float):
            return kind_of(question).show(question, shown, wording)
        number = format_number(shown, 5, wording.decimal_mark)
        if self.chance.random() < self.carelessness / 20:
            return f"{number} / {format_number(1.2 * shown, 3, wording.decimal_mark)} ?"
        unit = self.chance.choice(["", question.unit.text, pretty_unit(question.unit.text)])
        return f"{number} {unit}".strip()


def handed_in(exam: Exam) -> Iterator[list[str]]:
    """The table of answers, with its heading."""
    chances = {student.id: random.Random(student.id) for student in exam.key.students}
    made_up = {id: _MadeUp(chance, 0.6 * chance.random() ** 2) for id, chance in chances.items()}
    for problem, model in exam.models.items():
        tasks = {one.id: task for one in exam.key.students for task in one.tasks if task.problem == problem}
        batch = Batch.of_shown(model, [task.givens for task in tasks.values()])
        _work(problem, batch, [made_up[id] for id in tasks], exam.wording)
    yield ["id", "name", *exam.questions]
    for student in exam.key.students:
        yield [
            student.id,
            student.name,
            *(made_up[student.id].typed.get(label, "") for label in exam.questions),
        ]


def _work(problem: str, batch: Batch, students: list[_MadeUp], wording: Wording) -> None:
    earlier, graphs = dict[str, Array](), Graphs(batch)
    for name, question in batch.model.questions.items():
        following = carried(batch, name, earlier, all_routes=False)[0].tolist()
        wrong = [
            *(batch.evaluate(mistake.expression) for mistake in question.mistakes),
            *_usual_slips(graphs, name, earlier),
        ]
        values = []
        for row, student in enumerate(students):
            typical = [float(values[row]) for values in wrong if not np.isnan(values[row])]
            values.append(student.arrives_at(question, following[row], typical))
            student.typed[f"{problem}.{name}"] = student.types(batch.model, question, values[-1], wording)
        earlier[name] = np.array(values)


def _usual_slips(graphs: Graphs, name: str, earlier: dict[str, Array]) -> Iterator[Array]:
    for sheets in Sheets.among(graphs, name, np.arange(graphs.batch.size), earlier):
        for slip in (slip for slip in slips(sheets) if slip.kind in OF_METHOD):
            values = np.full(graphs.batch.size, np.nan)
            values[sheets.variants] = sheets.value(slip.path)
            yield values
