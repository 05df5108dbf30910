"""A feedback page for each student and the teacher's report. Each is one file, with no script."""

import statistics
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache, partial

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from graders.exam import Exam
from graders.records import Mark, Match, Result, Results, share_of
from graders.results.explanations import Explanations, sheet_labels, what_follows
from graders.results.findings import AWAITING_THE_TEACHER, folded, marked, near_misses, withheld_credit
from graders.results.statistics import commonest_slips, histogram, summarise_questions
from graders.results.stored import quoted
from graders.scans.marks import handwriting
from strengthlang.engine import (
    FRAGMENT_STYLE,
    Statement,
    inline_html,
    markdown_line,
    placeholders,
    to_fragment,
)
from strengthlang.engine import blocks as b
from strengthlang.mechanics.arrays import Array
from strengthlang.notation.symbols import number_text
from strengthlang.wording import Wording

MOST_ROWS = 1000
MOST_SLIPS = 15
LONGEST_SHOWN_ANSWER = 300
STATUSES = ("correct", "carried", "wrong", "unclear", "pending", "blank")


@dataclass(frozen=True)
class Part:
    """One problem on a feedback page."""

    title: Markup
    data: Markup
    marks: Sequence[tuple[str, Markup, Mark]]
    points: float
    max_points: float


def feedback_pages(explanations: Explanations, results: Sequence[Result]) -> Iterator[str]:
    """In the order of `results`."""
    for result, pictures in zip(results, handwriting(explanations.exam, results), strict=True):
        problems = (task.problem for task in result.student.tasks)
        yield _render(
            "feedback.html",
            explanations.exam,
            result=result,
            pictures=pictures,
            student=result.student,
            parts=[_part(problem, explanations.statement(result, problem), result) for problem in problems],
            explanations=explanations,
            provisional=any(m.status in AWAITING_THE_TEACHER or m.withheld for m in result.marks.values()),
            fragment_style=Markup(FRAGMENT_STYLE),
        )


def _part(problem: str, statement: Statement, result: Result) -> Part:
    title, prompts = _words(statement)
    labels = (f"{problem}.{name}" for name in statement.model.questions)
    marks = [(label, prompt, result.marks[label]) for label, prompt in zip(labels, prompts, strict=True)]
    return Part(
        title=title,
        data=Markup(to_fragment(statement.data()[:1])),
        marks=marks,
        points=sum(mark.points for *_, mark in marks),
        max_points=sum(mark.max_points for *_, mark in marks),
    )


def _words(statement: Statement) -> tuple[Markup, list[Markup]]:
    """The title and the prompts. They are written once for all who have the same values in them."""
    batch, model = statement.batch, statement.model

    def values_in_them() -> list[Array]:
        texts = (model.title, *(question.prompt for question in model.questions.values()))
        names = {found[1] for text in texts for source in text.values() for found in placeholders(source)}
        return [
            *map(batch.value, names & model.definitions.keys()),
            *map(batch.evaluate, model.theory_arguments),
        ]

    def written() -> tuple[Markup, list[Markup]]:
        prompts = [Markup(inline_html((box.label, " ", box.prompt))) for box in statement.questions().boxes]
        return Markup(inline_html(statement.title())), prompts

    own = (values[statement.index] for values in batch.kept(_words, values_in_them))
    return batch.kept((_words, *own), written)


def report_page(explanations: Explanations, results: Results, links: Mapping[str, str]) -> str:
    """`links` has the address of each student's own page, by id."""
    exam, students = explanations.exam, results.students
    shares = [share_of(result.points, result.max_points) for result in students]
    waiting = [row for row in marked(students) if row.mark.status in AWAITING_THE_TEACHER]
    waiting.sort(key=lambda row: AWAITING_THE_TEACHER.index(row.mark.status))
    near = near_misses(exam, students)
    return _render(
        "report.html",
        exam,
        results=results,
        links=links,
        labels=sheet_labels(exam),
        mean=statistics.fmean(shares),
        median=statistics.median(shares),
        histogram=histogram(students),
        questions=summarise_questions(list(exam.questions), students),
        slips=commonest_slips(students, MOST_SLIPS, explanations.step_symbol),
        withheld=withheld_credit(results),
        matches=folded(results.matches, _same_source),
        near_misses=folded(near, lambda miss: (miss[0].label, miss[0].mark.value, miss[0].mark.key, miss[1])),
        to_look_at=folded(waiting, lambda row: (row.label, row.mark.typed.strip(), row.mark.feedback)),
        changes=folded(results.changes or (), lambda change: (change.label, change.before, change.after)),
        notes=list(dict.fromkeys(note for note in results.notes if note.kind != "missing")),
        statuses=STATUSES,
        most_rows=MOST_ROWS,
    )


def _same_source(match: Match) -> Hashable:
    """Those who share a sheet name each other, so there the student counts among the sources."""
    sources = {other.id for other in match.others} | ({match.student.id} if match.kind == "sheet" else set())
    return match.kind, match.labels[0].rpartition(".")[0], frozenset(sources)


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
        "number": lru_cache(maxsize=1024)(partial(number_text, wording=wording, digits=6)),
        "percent": lambda share: f"{100 * share:.0f}\u202f%",
        "hundredths": lambda value: f"{value:z.2f}".replace(".", wording.decimal_mark).replace("-", "−"),
        "chance": partial(_chance, wording),
        "clip": _clip,
        "follows": what_follows,
        "reason": reason,
        "formula": lambda latex: Markup(inline_html(b.Math(latex))),
        "quoted": quoted,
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
