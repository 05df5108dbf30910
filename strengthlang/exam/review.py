"""What an author should hear about an exam's problems before it is printed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from strengthlang.course import fitted
from strengthlang.diagnostics import Diagnostic
from strengthlang.doubts import doubts
from strengthlang.exam.key import Key
from strengthlang.exam.outdated import outdated_answers
from strengthlang.exam.problems import Problem
from strengthlang.interpreter import Batch
from strengthlang.interpreter.checks import run_expectations
from strengthlang.notation.symbols import symbol
from strengthlang.render.documents.pictures import media_type
from strengthlang.render.sheet import Statement
from strengthlang.variants.audit import audit
from strengthlang.wording import Wording

# Every variant that is handed out is examined anyway; `check` audits them all.
_SAMPLE = 400


@dataclass(frozen=True)
class Remark:
    diagnostic: Diagnostic
    doubts_key: bool = False  # it suggests that an answer is wrong


def review(problems: Sequence[Problem], wording: Wording, key: Key, earlier: Key | None) -> Iterator[Remark]:
    """Nothing here stops an exam, which leaves bad variants out."""
    models = {problem.name: problem.model for problem in problems}
    for answers in outdated_answers(earlier, models) if earlier else ():
        hint = f"new students and all worked solutions get the new answers; at `grade`, {answers.remedy}"
        yield Remark(Diagnostic(str(answers), hint=hint, severity="warning"), doubts_key=True)
    for problem in problems:
        yield from _findings(problem, key)
        yield from map(Remark, _of_sheet(problem, wording))


def _findings(problem: Problem, key: Key) -> Iterator[Remark]:
    """What `check` would say, and the doubts of sheets that its sample misses."""
    model = problem.model
    failures = (result.failure for result in run_expectations(Batch(model)) if result.failure)
    for diagnostic in (*model.warnings, *failures):
        yield Remark(replace(diagnostic, severity="warning"), doubts_key=True)
    findings = audit(model, _SAMPLE).findings
    for finding in findings:
        if finding.kind == "doubtful":
            yield Remark(finding.diagnostic, doubts_key=True)
        elif finding.severity != "note":
            yield Remark(replace(finding.diagnostic, severity="warning"))
    held = [(s.id, task.givens) for s in key.students for task in s.tasks if task.problem == problem.name]
    parts = Batch.of_shown(model, [givens for _, givens in held]).by_shape() if held else ()
    for doubt, variants in ((doubt, rows[mask]) for rows, part in parts for doubt, mask in doubts(part)):
        if not any(said.span == doubt.span and said.message.startswith(doubt.message) for said in findings):
            count = f"{len(variants):,} of {len(held):,} sheets, first that of {held[variants[0]][0]}"
            yield Remark(replace(doubt, message=f"{doubt.message} ({count})"), doubts_key=True)


def _of_sheet(problem: Problem, wording: Wording) -> Iterator[Diagnostic]:
    model = problem.model
    yield from Statement(Batch(model), 0, wording).warnings
    respelt = fitted(model, wording).names or {}
    own = {symbol(name, wording) for name in model.questions}
    if swapped := [name for name in model.questions if respelt.get(name) in own]:
        pairs = ", ".join(f"{problem.name}.{name} is the sheet's {respelt[name].text}" for name in swapped)
        yield Diagnostic(f"the tables keep the file's names: {pairs}", severity="warning")
    if problem.picture is not None:
        media_type(problem.picture)
    if model.text and wording.language not in model.text:
        message = f"{problem.name} has no text in `{wording.language}`, so its own is printed"
        yield Diagnostic(message, hint=f'add `text {wording.language} "…"` to it', severity="warning")
