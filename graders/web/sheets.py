"""A student's problems, ready for a page. Each is drawn once, and kept."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from markupsafe import Markup

from graders.database.records import Givens
from graders.exam import Exam
from graders.kinds import kind_of
from graders.records import Result
from graders.results.explanations import Explanations
from strengthlang.engine import Batch, Paper, Question, Statement, Value, worked_solution
from strengthlang.engine import blocks as b
from strengthlang.web.application import SOLVING, fragment, inline

Values = tuple[tuple[str, Value], ...]


@dataclass(frozen=True)
class Field:
    """A question. Its label, `problem.question`, names it in forms, marks and the database."""

    label: str
    letter: str
    prompt: Markup
    symbol: Markup
    unit: Markup
    points: str
    kind: str
    choices: tuple[str, ...]
    options: tuple[tuple[str, Markup], ...]
    takes_several: bool


@dataclass(frozen=True)
class Part:
    title: Markup
    statement: Markup
    points: float
    fields: Sequence[Field]


class Sheets:
    """What is kept is found without waiting for whoever is solving something else."""

    def __init__(self, paper: Paper) -> None:
        self._paper = paper
        self._part = lru_cache(maxsize=5000)(self._draw_part)
        self._solution = lru_cache(maxsize=200)(self._draw_solution)
        self._preambles: dict[tuple[str, ...], Markup] = {}

    def parts(self, givens: Givens, variant: str) -> list[Part]:
        """`variant` is the code of the student's sheet, by which options are shuffled."""
        return [
            self._part(problem, _hashable(values), variant if self._has_options(problem) else "")
            for problem, values in givens.items()
        ]

    def _has_options(self, name: str) -> bool:
        return any(question.options for question in self._paper.problems[name].model.questions.values())

    def solutions(self, givens: Givens) -> list[Markup]:
        return [self._solution(problem, _hashable(values)) for problem, values in givens.items()]

    def preamble(self, givens: Givens) -> Markup:
        if (problems := tuple(givens)) not in self._preambles:
            with SOLVING:
                statements = [self._statement(name, _hashable(values)) for name, values in givens.items()]
                self._preambles[problems] = fragment(self._paper.preamble(statements))
        return self._preambles[problems]

    def _statement(self, name: str, values: Values) -> Statement:
        problem = self._paper.problems[name]
        batch = Batch.of_shown(problem.model, [dict(values)])
        return Statement(batch, 0, self._paper.wording, problem.picture)

    def _draw_part(self, name: str, values: Values, variant: str) -> Part:
        with SOLVING:
            statement = replace(self._statement(name, values), variant=variant)
            questions = statement.model.questions
            fields = [_field(name, box, questions[box.name]) for box in statement.questions().boxes]
            return Part(inline(statement.title()), fragment(statement.blocks()), statement.points, fields)

    def _draw_solution(self, name: str, values: Values) -> Markup:
        with SOLVING:
            return fragment(worked_solution(self._statement(name, values).batch, 0, self._paper.wording))


def explained(exam: Exam, result: Result | None) -> dict[str, tuple[str, Markup]]:
    """By label, each mark's accepted interval and details. They give the key away."""
    if result is None:
        return {}
    with SOLVING:
        explanations = Explanations(exam, [result])
        return {
            label: (explanations.interval(label, mark), explanations.details(result, label))
            for label, mark in result.marks.items()
        }


def _hashable(values: Mapping[str, Value]) -> Values:
    return tuple(values.items())


def _field(problem: str, box: b.AnswerBox, question: Question) -> Field:
    prompt, symbol, unit = map(inline, (box.prompt, box.symbol, box.unit))
    kind = kind_of(question).field
    choices = box.choices, tuple((letter, inline(text)) for letter, text in box.options), box.takes_several
    return Field(f"{problem}.{box.name}", box.label, prompt, symbol, unit, box.points, kind, *choices)
