"""What the worked solution of a problem can only state, with no steps that a student could follow."""

from collections.abc import Iterator

from strengthlang.algebra import real_in
from strengthlang.diagnostics import Diagnostic, listed
from strengthlang.hand.solution import solution_of
from strengthlang.hand.steps import rests_on
from strengthlang.interpreter import Batch
from strengthlang.language.types import Kind
from strengthlang.notation import notation_of
from strengthlang.wording import FALLBACK, load_wording

_HINT = "the key is not affected; the manual's page on worked solutions lists what has no steps"


def stated_results(batch: Batch) -> Iterator[Diagnostic]:
    """Notes on the first variant. Each stated step is told once, at the first question that needs it."""
    solution, notation = solution_of(batch, 0), notation_of(load_wording(FALLBACK))
    untold = [step for step in solution.steps if step.is_stated and real_in(step.value, 0)]
    lines = (*batch.model.questions.values(), *batch.model.checks)
    for line in sorted(lines, key=lambda line: line.name not in solution.answers):
        if line.type.kind in (Kind.MANUAL, Kind.CHOICE):
            continue
        answer = solution.answers.get(line.name)
        # A verdict has no step of its own, so it gets those that no answer needs.
        needed = [step for step in untold if answer is None or rests_on(answer, step)]
        if (answer is None and line.type.kind is not Kind.YES_NO) or any(step is answer for step in needed):
            message = f"the worked solution states `{line.name}` without steps"
        elif needed:
            symbols = dict.fromkeys(notation.symbol(step.meaning).text for step in needed if step.meaning)
            what = listed(symbols, "and") if symbols else "a value"
            message = f"on the way to `{line.name}`, the worked solution states {what} without steps"
        else:
            continue
        untold = [step for step in untold if not any(step is told for told in needed)]
        yield Diagnostic(message, line.span, _HINT, "note")
    for name, question in batch.model.questions.items():
        if question.method and question.method not in solution.methods:
            message = f"the method `{question.method}` does not fit `{name}`, so the solution takes another"
            yield Diagnostic(
                message,
                question.span,
                "the manual's page on worked solutions says what each method fits",
                "note",
            )
