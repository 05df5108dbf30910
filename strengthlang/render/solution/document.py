"""The worked solution as blocks, and as a document of its own."""

from strengthlang.interpreter import Batch
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet import Statement
from strengthlang.render.solution.chapters import chapters
from strengthlang.wording import Wording, load_wording


def worked_solution(batch: Batch, index: int, wording: Wording, figures: bool = True) -> tuple[b.Block, ...]:
    """The steps and the answers of one variant, without the problem's title and statement."""
    statement = Statement(batch, index, wording)
    return (*chapters(statement, figures), *_answers(statement))


def solution_document(
    batch: Batch, language: str | None = None, index: int = 0, picture: bytes | None = None
) -> b.Document:
    """The statement and its solution. `picture` is the file that the problem's `figure` line names."""
    wording = load_wording(language or batch.model.language)
    statement = Statement(batch, index, wording, picture)
    title = statement.title() or wording.say("common.problem")
    blocks = (
        b.Heading(title, 1),
        *statement.blocks(),
        b.Heading(wording.say("solution.title"), 2),
        *worked_solution(batch, index, wording),
    )
    return b.Document(b.plain(title), wording.language, blocks)


def solution_pdf(
    batch: Batch, language: str | None = None, index: int = 0, picture: bytes | None = None
) -> bytes:
    from strengthlang.render.documents.pdf import to_pdf

    return to_pdf(solution_document(batch, language, index, picture))


def solution_html(
    batch: Batch, language: str | None = None, index: int = 0, picture: bytes | None = None
) -> str:
    """One page that needs no other file."""
    from strengthlang.render.documents.html import to_html

    return to_html(solution_document(batch, language, index, picture))


def _answers(statement: Statement) -> tuple[b.Block, ...]:
    rows = tuple(
        (box.label, box.prompt, box.symbol, b.strong(statement.answer(box.name)))
        for box in statement.questions().boxes
    )
    if not rows:
        return ()
    return (b.Together((b.Heading(statement.wording.say("sheet.answers")), b.Table((), rows, "lllr"))),)
