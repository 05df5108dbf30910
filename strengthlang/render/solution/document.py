"""The worked solution as blocks, and as a document of its own."""

from strengthlang.algebra import authored
from strengthlang.course import NO_COURSE, Course
from strengthlang.interpreter import Batch
from strengthlang.notation import notation_of
from strengthlang.render.documents import blocks as b
from strengthlang.render.sheet import Statement
from strengthlang.render.sheet.preamble import masthead
from strengthlang.render.solution.chapters import chapters
from strengthlang.variants.formula_text import formula_latex, printed_formula
from strengthlang.variants.options import order_of
from strengthlang.wording import Wording


def worked_solution(
    batch: Batch, index: int, wording: Wording, figures: bool = True, variant: str = ""
) -> tuple[b.Block, ...]:
    """The questions, answers and steps of one variant, without the problem's title and statement."""
    statement = Statement(batch, index, wording, variant=variant)
    return (*_questions(statement), *chapters(statement, figures), *_formulas(statement))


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
        *statement.blocks(all_values=True),
        *_questions(statement),
        b.Heading(wording.say("solution.title"), 2),
        *chapters(statement, with_figures=True),
        *_formulas(statement),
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
        (box.label, box.prompt, _symbol(statement, box), b.strong(_answer(statement, box)))
        for box in statement.questions().boxes
    )
    return (b.Heading(statement.wording.say("solution.questions")), b.Table((), rows, "lllr")) if rows else ()


def _answer(statement: Statement, box: b.AnswerBox) -> b.Text:
    """Options keep their formulas. Their letters mean something only on a student's own sheet."""
    if not (question := statement.model.questions[box.name]).options:
        return statement.answer(box.name)
    right = question.places_in(statement.batch.value(box.name)[statement.index])
    listed = zip(order_of(question, statement.variant), box.options, strict=True)
    lines = (
        (f"{letter} " * bool(statement.variant), text) for place, (letter, text) in listed if place in right
    )
    return b.joined(lines, "\n")


def _formulas(statement: Statement) -> list[b.Block]:
    """What the steps come to in the names that a `formula` question asks for."""
    notation, lines = statement.notation, list[b.Block]()
    for name, question in statement.model.questions.items():
        if question.formula:
            term = printed_formula(statement.batch, statement.index, name, notation)
            left = notation.name(name).latex
            left = rf"\left|{left}\right|" if question.sign_any else left
            lines.append(b.Equation(rf"{left} = \boxed{{{formula_latex(term, notation)}}}"))
    return [b.Heading(notation.say("solution.in_general")), *lines] if lines else []


def _symbol(statement: Statement, box: b.AnswerBox) -> b.Text:
    """Between bars where the answer is only the magnitude of a negative value."""
    if isinstance(box.symbol, b.Math) and statement.model.questions[box.name].sign_any:
        sign = notation_of(statement.wording).sign(authored(box.name))
        if sign * statement.batch.value(box.name)[statement.index] < 0:
            return b.Math(rf"\left|{box.symbol.latex}\right|")
    return box.symbol
