"""One step of a variant's worked solution by itself, by its index in `HandSolution.steps`."""

import numpy as np

from strengthlang.hand.solution import solution_of
from strengthlang.render.sheet import Statement
from strengthlang.render.solution.equations import Equations
from strengthlang.render.solution.script import Script


def script_of(statement: Statement) -> Script:
    solution = solution_of(statement.batch, statement.index)
    return statement.batch.kept(solution, lambda: Script(solution, statement.model))


def answer_step(statement: Statement, name: str) -> int | None:
    """The step that gives a question's answer, if one does."""
    script = script_of(statement)
    answer = script.solution.answers.get(name)
    return next((number for number, step in enumerate(script.steps) if step is answer and step.shown), None)


@np.errstate(all="ignore")
def step_line(statement: Statement, number: int) -> str:
    """In LaTeX: the formula, the same with the student's numbers, and the result."""
    script = script_of(statement)
    step = script.steps[number]
    return Equations(script, statement.notation, statement.index, only=step).step(step)


@np.errstate(all="ignore")
def step_symbol(statement: Statement, number: int) -> str:
    """In LaTeX, what the step finds: its symbol, or else its formula."""
    script = script_of(statement)
    step, notation = script.steps[number], statement.notation

    def written() -> str:
        equations = Equations(script, notation, statement.index, only=step)
        return equations.symbols.get(step) or (equations.symbolic(step.formula) if step.formula else "")

    return script.kept((step_symbol, number, notation), written)
