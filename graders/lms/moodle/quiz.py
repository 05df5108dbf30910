"""The exam in Moodle XML: a category a problem, and a cloze question a variant."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from graders.exam import Exam
from graders.keys import si_column
from graders.lms.moodle.cloze import cloze
from graders.lms.moodle.codes import Code, seal_of, tag_of
from graders.lms.moodle.gaps import gap_questions, gaps_of, weight_scale, weights_of
from graders.lms.moodle.markup import general_feedback, question_text
from graders.lms.moodle.uploads import write_uploads
from strengthlang.diagnostics import InputError
from strengthlang.engine import Batch, Statement, Task, html_text, precision_note, worked_solution
from strengthlang.engine import blocks as b
from strengthlang.progress import track


def write_quiz(exam: Exam, path: Path, solutions: bool = True) -> int:
    """Write the file, in parts too if it is large, and return the number of questions."""
    count = len(exam.key.students) * len(exam.key.slots)
    write_uploads(path, track(_questions(exam, solutions), "Exporting", count))
    return count


def category_of(exam: Exam, slot: int) -> str:
    """The category to draw from. Where a student gets one of several problems, each has its own inside it."""
    first, *others = exam.key.slots[slot - 1]
    return f"{tag_of(exam)} P{slot}" + ("" if others else f" {first}")


def _questions(exam: Exam, solutions: bool) -> Iterator[tuple[bytes, bytes]]:
    """The XML of each question, after that of its category."""
    scale, top = weight_scale(exam.models.values()), f"{exam.key.title[:190]} {tag_of(exam)}"
    for slot, problems in enumerate(exam.key.slots, 1):
        for problem in problems:
            held = ((student.variant, student.tasks[slot - 1]) for student in exam.key.students)
            tasks = {Code(slot, v, seal_of(exam, task)): task for v, task in held if task.problem == problem}
            category = _category([top, category_of(exam, slot), *([problem] if len(problems) > 1 else [])])
            for xml in _variants(exam, problem, tasks, scale, solutions) if tasks else ():
                yield category.encode("utf-8"), xml.encode("utf-8")


def _category(path: Sequence[str]) -> str:
    # Two slashes are one within a name, so a name cannot begin or end with one.
    names = (" ".join(name.split()).strip("/ ")[:200].replace("/", "//") for name in path)
    text = html_text("/".join(["$course$", "top", *filter(None, names)]))
    return f'<question type="category"><category><text>{text}</text></category></question>\n'


def _variants(
    exam: Exam, problem: str, tasks: Mapping[Code, Task], scale: int, solutions: bool
) -> Iterator[str]:
    model, wording = exam.models[problem], exam.wording
    batch = Batch.of_shown(model, [task.givens for task in tasks.values()])
    _check_answers(batch, problem, list(tasks.values()))
    weights = weights_of(model, scale)
    variants = [code.variant for code in tasks]
    gaps = {question.name: gaps_of(batch, question, wording, variants) for question in gap_questions(model)}
    for index, code in enumerate(tasks):
        statement = Statement(batch, index, wording, exam.key.problems[problem].picture, code.variant)
        fields = {name: cloze(gap[index], weights[name], statement) for name, gap in gaps.items()}
        solution = worked_solution(batch, index, wording, variant=code.variant) if solutions else ()
        yield "\n".join(
            (
                f'<question type="{"cloze" if gaps else "essay"}">',
                f"<name><text>{code.short} {html_text(problem)}</text></name>",
                question_text(_asked(code, statement), fields),
                general_feedback(solution),
                "<penalty>0</penalty>" if gaps else _essay_settings(statement.points * scale),
                f"<idnumber>{code.short}</idnumber>",
                "</question>\n",
            )
        )


def _check_answers(batch: Batch, problem: str, tasks: Sequence[Task]) -> None:
    """Moodle's key is worked out afresh, and ours is stored. Students must not be shown two."""
    for question in gap_questions(batch.model):
        stored = si_column(batch.model, question.name, [task.answers[question.name] for task in tasks])
        if not np.all(question.accepts(stored, batch.value(question.name))):
            raise InputError(
                f"the key's answers to {problem}.{question.name} are not those that its problem now gives",
                hint="Write the exam again into a new folder with `strengthlang exam`, and export that.",
            )


def _asked(code: Code, statement: Statement) -> Iterator[b.Block]:
    wording = statement.wording
    # First, since Moodle cuts its summary of a long question short.
    yield b.Paragraph(wording.say("sheet.variant", code=code), note=True)
    if title := statement.title():
        yield b.Heading(title, 4)
    yield from statement.blocks()
    if any(box.kind == "number" for box in statement.questions().boxes):
        yield precision_note([statement], wording)
    has_gaps = bool(gap_questions(statement.model))
    separately = b.Styled("emphasis", f" {wording.say('lms.hand_in')}") if has_gaps else ""
    yield b.AnswerBoxes(
        tuple(
            replace(box, prompt=(box.prompt, separately)) if box.kind == "drawing" else box
            for box in statement.questions().boxes
        )
    )
    yield b.Paragraph(wording.say("lms.provisional"), note=True)


def _essay_settings(mark: float) -> str:
    settings = {"defaultgrade": f"{mark:g}", "penalty": 0, "responseformat": "editor", "responserequired": 0}
    settings |= {"responsefieldlines": 10, "attachments": 3, "attachmentsrequired": 0}
    return "".join(f"<{name}>{value}</{name}>" for name, value in settings.items())
