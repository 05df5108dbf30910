"""What students are handed: sheets, worked solutions, and the variants that a seed deals."""

import pytest

from strengthlang.exam.key import Student
from strengthlang.exam.pages import Paper
from strengthlang.exam.problems import Problem, draw_supply
from strengthlang.interpreter import Batch
from strengthlang.loading import bank_files, load_model
from strengthlang.render.sheet import Statement
from strengthlang.render.solution import worked_solution
from strengthlang.wording import load_wording
from tests.exam.helpers import roster, run
from tests.snapshots.forms import document_text
from tests.solution.helpers import PROBLEMS

TRANSLATED = [("tube_with_arm", "hr"), ("overhanging_beam", "hu"), ("tee_point", "cs"), ("davit", "sr")]


@pytest.mark.parametrize(("name", "language"), [*((name, "en") for name in PROBLEMS), *TRANSLATED])
def test_sheet_and_solution(snapshot, name, language):
    """At the nominal values."""
    batch, wording = Batch(load_model(PROBLEMS[name])), load_wording(language)
    sheet = Paper("Sheet", "", wording, {}).sheet(Student("", "", "001", ()), [Statement(batch, 0, wording)])
    text = document_text((*sheet.blocks[4:], *worked_solution(batch, 0, wording)))
    snapshot(f"documents/{name}.{language}.txt", text)


def test_a_seed_draws_the_same_variants(snapshot):
    """Sheets that were handed out must be drawn again, so a given that changes here is a break."""
    lines = []
    for name in sorted(bank_files()):
        supply = draw_supply(_problem(name), "winter", 2, lambda _: None)
        lines += [name, *map(_task, supply.tasks)]
    snapshot("documents/variants.txt", "\n".join(lines) + "\n")


def _problem(name):
    return Problem(name, load_model(f"bank:{name}"), None)


def _task(task):
    return f"  given {_values(task.givens)}\n  asked {_values(task.answers)}"


def _values(values):
    return ", ".join(f"{name} = {_rounded(value)}" for name, value in values.items())


def _rounded(value):
    """To seven digits, by way of ten, so that a round number's last bit cannot tip the seventh."""
    return f"{float(f'{round(value, 11) + 0:.10g}'):.7g}" if isinstance(value, float) else value


def test_an_exam(snapshot, tmp_path):
    """Its key, and the pages of a student who is not the first of the batch."""
    names = ["overhanging_beam", "crank_sizing"]
    key, _ = run(
        [f"bank:{name}" for name in names], roster(tmp_path, ["0081", "0082", "0083"]), tmp_path / "exam"
    )
    problems = {name: _problem(name) for name in names}
    paper = Paper(key.title, "Write *clearly*.", load_wording("en"), problems)
    student, statements = key.students[-1], paper.statements(key.students)[-1]
    blocks = (*paper.sheet(student, statements).blocks, *paper.solutions(student, statements).blocks)
    snapshot("documents/exam.txt", document_text(blocks))
    dealt = (f"{row.id} {task.problem}\n{_task(task)}\n" for row in key.students for task in row.tasks)
    snapshot("documents/key.txt", "".join(dealt))
