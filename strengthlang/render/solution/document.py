"""The worked solution as blocks, and as a document of its own."""

from strengthlang.algebra import authored
from strengthlang.course import NO_COURSE, Course
from strengthlang.interpreter import Batch
from strengthlang.notation import notation_of
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet import Statement
from strengthlang.render.sheet.preamble import masthead
from strengthlang.render.solution.chapters import chapters
from strengthlang.wording import Wording


def worked_solution(batch: Batch, index: int, wording: Wording, figures: bool = True) -> tuple[b.Block, ...]:
    """The questions, answers and steps of one variant, without the problem's title and statement."""
    statement = Statement(batch, index, wording)
    return (*_questions(statement), *chapters(statement, figures))


def solution_document(
    batch: Batch,
    language: str | None = None,
    index: int = 0,
    picture: bytes | None = None,
    course: Course = NO_COURSE,
) -> b.Document:
    """The statement and its solution. `picture` is the file that the problem's `figure` line names."""
    wording = course.notation(language or course.language_for(batch.model))
    statement = Statement(batch, index, wording, picture)
    title = statement.title() or wording.say("common.problem")
    blocks = (
        *masthead(wording),
        b.Heading(title, 1),
        *statement.blocks(),
        *_questions(statement),
        b.Heading(wording.say("solution.title"), 2),
        *chapters(statement, with_figures=True),
    )
    return b.Document(b.plain(title), wording.language, blocks)


def solution_pdf(
    batch: Batch,
    language: str | None = None,
    index: int = 0,
    picture: bytes | None = None,
    course: Course = NO_COURSE,
) -> bytes:
    from strengthlang.render.documents.pdf import to_pdf

    return to_pdf(solution_document(batch, language, index, picture, course))


def solution_html(
    batch: Batch,
    language: str | None = None,
    index: int = 0,
    picture: bytes | None = None,
    course: Course = NO_COURSE,
) -> str:
    """One page that needs no other file."""
    from strengthlang.render.documents.html import to_html

    return to_html(solution_document(batch, language, index, picture, course))


def _questions(statement: Statement) -> tuple[b.Block, ...]:
    """Each with its answer, so that a reader knows where the steps lead."""
    rows = tuple(
        (box.label, box.prompt, _symbol(statement, box), b.strong(statement.answer(box.name)))
        for box in statement.questions().boxes
    )
    return (b.Heading(statement.wording.say("solution.questions")), b.Table((), rows, "lllr")) if rows else ()


def _symbol(statement: Statement, box: b.AnswerBox) -> b.Text:
    """Between bars where the answer is only the magnitude of a negative value."""
    if isinstance(box.symbol, b.Math) and statement.model.questions[box.name].sign_any:
        sign = notation_of(statement.wording).sign(authored(box.name))
        if sign * statement.batch.value(box.name)[statement.index] < 0:
            return b.Math(rf"\left|{box.symbol.latex}\right|")
    return box.symbol
