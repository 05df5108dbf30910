"""A feedback page for each student and the teacher's report. Each is one file, with no script."""

import itertools
import statistics
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from graders.exam import Exam
from graders.records import Mark, Result, Results, share_of, shortened
from graders.results.statistics import commonest_slips, histogram, summarise_questions
from strengthlang.engine import FRAGMENT_STYLE, Batch, Statement, inline_html, markdown_line, to_fragment
from strengthlang.notation.symbols import number_text
from strengthlang.wording import Wording

MOST_ROWS = 1000
MOST_SLIPS = 15
LONGEST_SHOWN_ANSWER = 300
STATUSES = ("correct", "carried", "wrong", "unclear", "pending", "blank")
AWAITING_THE_TEACHER = ("unclear", "pending")


@dataclass(frozen=True)
class Part:
    """One problem on a feedback page."""

    title: Markup
    data: Markup
    marks: Sequence[tuple[Markup, Mark]]
    points: float
    max_points: float


def feedback_pages(exam: Exam, results: Sequence[Result]) -> Iterator[str]:
    """In the order of `results`. Everyone who has a problem is in one batch."""
    givens = defaultdict(list)
    for task in (task for result in results for task in result.student.tasks):
        givens[task.problem].append(task.givens)
    batches = {problem: Batch.of_shown(exam.models[problem], rows) for problem, rows in givens.items()}
    rows = {problem: itertools.count() for problem in batches}
    for result in results:
        problems = (task.problem for task in result.student.tasks)
        parts = [_part(p, Statement(batches[p], next(rows[p]), exam.wording), result) for p in problems]
        yield _feedback_page(exam, result, parts)


def _feedback_page(exam: Exam, result: Result, parts: Sequence[Part]) -> str:
    return _render(
        "feedback.html",
        exam,
        result=result,
        student=result.student,
        parts=parts,
        provisional=any(mark.status in AWAITING_THE_TEACHER for mark in result.marks.values()),
        fragment_style=Markup(FRAGMENT_STYLE),
    )


def _part(problem: str, statement: Statement, result: Result) -> Part:
    marks = [
        (Markup(inline_html((box.label, " ", box.prompt))), result.marks[f"{problem}.{box.name}"])
        for box in statement.questions().boxes
    ]
    return Part(
        title=Markup(inline_html(statement.title())),
        data=Markup(to_fragment(statement.data()[:1])),
        marks=marks,
        points=sum(mark.points for _, mark in marks),
        max_points=sum(mark.max_points for _, mark in marks),
    )


def report_page(exam: Exam, results: Results, links: Mapping[str, str]) -> str:
    """`links` has the address of each student's own page, by id."""
    students = results.students
    shares = [share_of(result.points, result.max_points) for result in students]
    marks = [(result.student, label, mark) for result in students for label, mark in result.marks.items()]
    return _render(
        "report.html",
        exam,
        results=results,
        links=links,
        mean=statistics.fmean(shares),
        median=statistics.median(shares),
        histogram=histogram(students),
        questions=summarise_questions(list(exam.questions), students),
        slips=commonest_slips(students, MOST_SLIPS),
        to_look_at=[item for status in AWAITING_THE_TEACHER for item in marks if item[2].status == status],
        notes=[note for note in results.notes if note.kind != "missing"],
        statuses=STATUSES,
        most_rows=MOST_ROWS,
    )


def _render(template: str, exam: Exam, **values: object) -> str:
    return _environment(exam.wording).get_template(template).render(title=exam.key.title, **values)


@cache
def _environment(wording: Wording) -> Environment:
    environment = Environment(
        loader=PackageLoader("graders.results"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        auto_reload=False,
    )
    environment.globals |= {"say": wording.say, "language": wording.language}
    environment.filters |= {
        "number": partial(number_text, wording=wording, digits=6),
        "percent": lambda share: f"{100 * share:.0f}\u202f%",
        "hundredths": lambda value: f"{value:z.2f}".replace(".", wording.decimal_mark).replace("-", "−"),
        "chance": partial(_chance, wording),
        "clip": _clip,
        "reason": reason,
        "shortened": shortened,
    }
    return environment


def reason(mark: Mark) -> str:
    """An author's feedback may hold formulas. Any other may quote a student, and so stays plain text."""
    is_authors = mark.diagnosis == "mistake" and not mark.overridden
    return Markup(inline_html(markdown_line(mark.feedback))) if is_authors else mark.feedback


def _chance(wording: Wording, chance: float) -> str:
    if chance >= 0.01:
        return f"{100 * chance:.0f}\u202f%"
    count = float(f"{1 / max(chance, 1e-6):.1g}")
    return wording.say("report.one_in", count=f"{count:,.0f}".replace(",", "\u202f"))


def _clip(typed: str) -> str:
    return typed if len(typed) <= LONGEST_SHOWN_ANSWER else typed[:LONGEST_SHOWN_ANSWER] + "…"
