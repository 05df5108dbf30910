"""For a room and a red pen: the attendance list, and a key with a few lines for each student."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from strengthlang.course import printed_sign
from strengthlang.exam.enrolment import is_anonymous
from strengthlang.exam.key import Key, Student, Task
from strengthlang.exam.pages import Paper
from strengthlang.exam.problems import Problem
from strengthlang.notation.symbols import EXACT, number_text, quantity_text
from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.pdf import to_pdfs
from strengthlang.render.sheet import Statement
from strengthlang.render.sheet.statement import question_labels
from strengthlang.wording import Wording

_LINE = "\n" + "_" * 16 + "\u00a0" * 12  # with room above it to write in


def write_lists(key: Key, problems: Sequence[Problem], folder: Path) -> None:
    """Write key.pdf and attendance.pdf."""
    wording = key.course.notation(key.language)
    paper = Paper(key.title, "", wording, {problem.name: problem for problem in problems})
    answers = map(_answers, key.students, paper.statements(key.students))
    for name, blocks in (("key", answers), ("attendance", [_attendance(key.students, wording)])):
        title = f"{key.title} – {wording.say(f'paper.{name}')}"
        document = b.Document(title, wording.language, (b.Heading(title, 1), *blocks), title)
        (folder / f"{name}.pdf").write_bytes(to_pdfs([[document]], title)[0])


def _attendance(students: Sequence[Student], wording: Wording) -> b.Table:
    header = tuple(map(wording.say, ("sheet.name", "sheet.id", "common.variant", "paper.signature")))
    people = ((_LINE, _LINE) if is_anonymous(s) else (s.name, s.id) for s in students)
    return b.Table(header, tuple((*who, s.variant, _LINE) for who, s in zip(people, students, strict=True)))


def _answers(student: Student, statements: Sequence[Statement]) -> b.Paragraph:
    who = " · ".join(dict.fromkeys(filter(None, (student.variant, student.name, student.id))))
    lines = (
        b.joined(_entries(number, task, statement), "\u2003")
        for number, (task, statement) in enumerate(zip(student.tasks, statements, strict=True), 1)
    )
    return b.Paragraph(b.joined((b.strong(who), *lines), "\n"), note=True)


def _entries(number: int, task: Task, statement: Statement) -> Iterator[b.Text]:
    for letter, name in zip(question_labels(), statement.model.questions, strict=False):
        yield b.strong(f"{number}{letter}\u00a0"), _answer(name, task, statement)


def _answer(name: str, task: Task, statement: Statement) -> str:
    """A number is the stored one, which `grade` marks against, with the interval that it accepts."""
    question, wording, value = statement.model.questions[name], statement.wording, task.answers.get(name)
    if isinstance(value, bool | str | None) or question.formula:
        return statement.answer(name)
    value = abs(value) if question.sign_any else value * printed_sign(statement.model, name, wording)
    ends = question.accepted_interval(value * question.unit.factor)
    text = quantity_text(
        value, question.unit.text, wording, question.figures_to_print(value) if ends else EXACT
    )
    interval = f" ({' … '.join(number_text(end, wording, EXACT) for end in ends)})" if ends else ""
    return f"{'±' * question.sign_any}{text}{interval}".replace(" ", "\u00a0")
