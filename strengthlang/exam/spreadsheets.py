"""The key and the empty table of answers: as CSV for scripts, and as xlsx, which Excel cannot misread."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import count, islice
from pathlib import Path

import xlsxwriter

from strengthlang.diagnostics import InputError
from strengthlang.exam.key import Key, Student, Value
from strengthlang.exam.problems import Problem
from strengthlang.files import write_file
from strengthlang.interpreter import Batch
from strengthlang.render.sheet import Statement
from strengthlang.render.sheet.statement import question_labels
from strengthlang.tables import csv_bytes, read_tables
from strengthlang.wording import load_wording

IDENTITY = ("id", "name", "variant")
Cell = str | float | None


def write_key_tables(key: Key, problems: Sequence[Problem], folder: Path) -> None:
    rows = _key_rows(key, problems)
    write_file(folder / "key.csv", csv_bytes(rows))
    _write_workbook(folder / "key.xlsx", rows)


def write_answer_tables(
    problems: Sequence[Problem], slots: Sequence[Sequence[str]], students: Sequence[Student], stem: Path
) -> None:
    """The workbook, which people type into, also has the sheet's label before each heading."""
    # A unit in the heading would count as stated by the student.
    headings = [
        _heading(problem.name, name, "" if question.unit_required or question.formula else question.unit.text)
        for problem in problems
        for name, question in problem.model.questions.items()
    ]
    rows: list[list[Cell]] = [[*IDENTITY, *headings]]
    rows += ([s.id, s.name, s.variant, *[None] * len(headings)] for s in students)
    write_file(stem.with_suffix(".csv"), csv_bytes(rows))
    numbers = {name: number for number, slot in enumerate(slots, 1) for name in slot}
    labels = (
        f"{numbers[problem.name]}{letter}"
        for problem in problems
        for letter in islice(question_labels(), len(problem.model.questions))
    )
    labelled = (f"{label} {heading}" for label, heading in zip(labels, headings, strict=True))
    _write_workbook(stem.with_suffix(".xlsx"), [[*IDENTITY, *labelled], *rows[1:]])


def is_untouched(path: Path, key: Key) -> bool:
    """Whether a table of answers is missing, or holds nothing that the key does not."""
    if not path.exists():
        return True
    try:
        tables = read_tables(path, lambda cell: cell in IDENTITY, key.language)
    except InputError:
        return False
    written = {cell.strip() for s in key.students for cell in (s.id, s.name, s.variant)} | {""}
    return all(
        cell.strip() in (written if index < len(IDENTITY) else {""})
        for table in tables
        for row in table.rows
        for index, cell in enumerate(row.cells)
    )


def _heading(problem: str, name: str, unit: str) -> str:
    return f"{problem}.{name}" + (f" [{unit}]" if unit else "")


def _key_rows(key: Key, problems: Sequence[Problem]) -> list[list[Cell]]:
    wording = load_wording(key.language)
    words = {True: wording.say("common.yes"), False: wording.say("common.no")}
    rows: list[list[Cell]] = [list(IDENTITY)]
    rows += ([s.id, s.name, s.variant] for s in key.students)
    for problem in problems:
        columns = {**problem.model.givens, **problem.model.questions}
        formulas = [name for name, question in problem.model.questions.items() if question.formula]
        units = {name: "" if name in formulas else column.unit.text for name, column in columns.items()}
        rows[0] += (_heading(problem.name, name, unit) for name, unit in units.items())
        for row, values in zip(rows[1:], _values(key, problem), strict=True):
            row += (words[value] if isinstance(value, bool) else value for value in map(values.get, columns))
    return rows


def _values(key: Key, problem: Problem) -> Iterator[dict[str, Value]]:
    """Each student's givens, varied or not, and answers as printed; nothing for one with another problem."""
    model = problem.model
    tasks = [next((task for task in s.tasks if task.problem == problem.name), None) for s in key.students]
    held = [task.givens for task in tasks if task]
    batch = Batch.of_shown(model, held)
    others = {name: iter(batch.value(name)) for name in model.givens if held and name not in model.varied}
    notation, rows = key.course.notation(key.language), count()
    worded = [name for name, question in model.questions.items() if question.formula or question.options]
    for student, task in zip(key.students, tasks, strict=True):
        statement = Statement(batch, next(rows), notation, variant=student.variant) if task else None
        turned = statement.notation.turned & model.questions.keys() if statement else ()
        words = {name: statement.answer(name) for name in worded if statement}
        fixed = {name: model.show(name, next(values)) for name, values in others.items() if task}
        printed = {name: 0.0 - float(task.answers[name]) for name in turned if task}
        yield {**fixed, **task.givens, **task.answers, **printed, **words} if task else {}


def _write_workbook(path: Path, rows: Iterable[Sequence[Cell]]) -> None:
    rows = iter(rows)
    headings = [str(heading) for heading in next(rows)]
    with path.open("wb") as file, xlsxwriter.Workbook(file, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        # In a cell formatted as text, 0082 keeps its zeros and 9.6 does not become a date.
        text, bold = book.add_format({"num_format": "@"}), book.add_format({"bold": True})
        number = book.add_format({"num_format": "General"})
        for index, heading in enumerate(headings):
            sheet.set_column(index, index, 28 if heading == "name" else max(12, len(heading) + 2), text)
            sheet.write_string(0, index, heading, bold)
        sheet.freeze_panes(1, len(IDENTITY))
        for line, row in enumerate(rows, 1):
            for index, cell in enumerate(row):
                if isinstance(cell, float):
                    sheet.write_number(line, index, cell, number)
                elif cell:
                    sheet.write_string(line, index, cell, text)
