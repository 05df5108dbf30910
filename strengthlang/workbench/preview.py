"""What the workbench shows for a text that may not be saved yet, or be right."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from strengthlang.course import NO_COURSE, Course
from strengthlang.diagnostics import Diagnostic, InputError
from strengthlang.exam.problems import LARGEST_PICTURE, Problem, draw_supply
from strengthlang.files import read_bytes
from strengthlang.interpreter import Batch
from strengthlang.interpreter.checks import errors_of, everything_asked
from strengthlang.language.model import Model
from strengthlang.loading import compile_problem, picture_path
from strengthlang.render import terminal
from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.html import to_fragment
from strengthlang.render.sheet import Statement, points_text
from strengthlang.render.solution import worked_solution
from strengthlang.variants.review import review
from strengthlang.web.application import SOLVING, unexpected
from strengthlang.workbench.source_file import as_read

_SEED = "workbench"


@dataclass(frozen=True)
class Panes:
    """HTML, but for `report`, which is what `solve` prints."""

    sheet: str
    answers: str
    report: str
    solution: str
    language: str
    varies: bool


def preview(
    text: str, path: Path, variant: int, course: Course = NO_COURSE
) -> tuple[list[Diagnostic], Panes | None]:
    """Variant 0 has the nominal values. There are no panes while an error keeps it from being solved."""
    diagnostics: list[Diagnostic] = []
    with SOLVING:
        try:
            found = review(lambda: _compiled(text, path), sample=0)
            diagnostics += found.diagnostics
            if found.model is None or errors_of(Batch(found.model), everything_asked(found.model)):
                return diagnostics, None
            statement = _statement(course.applied_to(found.model), path, variant, course)
            panes = _panes(statement)
            return [*diagnostics, *statement.warnings], panes
        except InputError as error:
            return list(dict.fromkeys([*diagnostics, *error.diagnostics])), None
        except Exception as error:  # The author must still be able to see their errors, and to save.
            return [*diagnostics, Diagnostic(unexpected(error))], None


def audit_of(text: str, path: Path) -> tuple[list[Diagnostic], str]:
    """All that `check` says."""
    with SOLVING:
        found = review(lambda: _compiled(text, path))
        lines = terminal.audit_lines(found.model, found.audit) if found.model and found.audit else []
    return found.diagnostics, "\n".join(line.removeprefix("  ") for line in lines)


def as_json(diagnostics: Iterable[Diagnostic]) -> list[dict[str, object]]:
    return [{**flaw.to_json(), "length": len(flaw.span.text) if flaw.span else 0} for flaw in diagnostics]


def _compiled(text: str, path: Path) -> Model:
    model = compile_problem(as_read(text), path.name)
    picture_path(model, path)
    return model


def _statement(model: Model, path: Path, variant: int, course: Course) -> Statement:
    file = picture_path(model, path)
    problem = Problem(path.stem, model, read_bytes(file, LARGEST_PICTURE) if file else None)
    batch = Batch(model)
    if variant and model.varied:
        tasks = draw_supply(problem, _SEED, variant, lambda _: None).tasks
        batch = Batch.of_shown(model, [tasks[(variant - 1) % len(tasks)].givens])
    return Statement(batch, 0, course.notation(course.language_for(model)), problem.picture)


def _panes(statement: Statement) -> Panes:
    model, wording, questions = statement.model, statement.wording, statement.questions()
    heading = b.Heading(statement.title(), 3, points_text(statement.points, wording))
    rows = tuple(
        (box.label, b.Styled("code", box.name), b.strong(statement.answer(box.name)))
        for box in questions.boxes
    )
    return Panes(
        sheet=to_fragment((heading, *statement.blocks(), questions)),
        answers=to_fragment([b.Table((), rows, "llr")] if rows else []),
        report=terminal.report(statement.batch, statement.notation),
        solution=to_fragment(worked_solution(statement.batch, 0, wording)),
        language=wording.language.replace("_", "-"),
        varies=bool(model.varied),
    )
