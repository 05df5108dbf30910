"""Whether a column is slender enough for Euler's formula."""

from contextlib import suppress

from strengthlang.algebra import PI, Quantity, Term, close, gives, root
from strengthlang.hand.case import Case
from strengthlang.hand.findings import Comparison, Slenderness
from strengthlang.hand.sections.materials import constant
from strengthlang.hand.steps import Reason, Step, Topic, Unexplained, because
from strengthlang.interpreter.builtin import result_of
from strengthlang.language import syntax as s
from strengthlang.mechanics.arrays import NOISE
from strengthlang.units import NO_UNIT


def slenderness_of(
    case: Case, topic: Topic, length: Term, radius: Term, qualifiers: tuple[str, ...], reason: Reason
) -> Quantity:
    """The author's own step, where one divides this length by this radius."""
    work = case.work
    formula, named = length / radius, (step for step in work.names if isinstance(step, Step))
    own = (step for step in named if radius in step.needs and gives(formula, step.value))
    return next(own, None) or work.step(
        topic, "slenderness", NO_UNIT, formula, qualifiers=qualifiers, reason=reason
    )


def note_range(case: Case, topic: Topic, slenderness: Quantity, material: str | None) -> None:
    """By the material's strength, unless the file itself compares the slenderness with a limit."""
    work = case.work
    work.grounds[slenderness].append(Slenderness())
    if _is_compared(case, slenderness):
        return
    try:
        formula = PI * root(constant(case, material, "E") / constant(case, material, "strength"))
    except Unexplained:
        work.note(topic, because("buckling.if_slender", slenderness=slenderness), (slenderness,))
        return
    limit = work.step(topic, "limit_slenderness", NO_UNIT, formula, reason=because("buckling.limit"))
    note_slender(case, topic, slenderness, limit)


def note_slender(case: Case, topic: Topic, slenderness: Quantity, limit: Quantity) -> bool:
    """Whether Euler's formula holds, with a line that says so."""
    work, holds = case.work, bool(slenderness.value >= limit.value * (1 - NOISE))
    work.grounds[slenderness].append(Slenderness())
    sides = Comparison(slenderness, ">=" if holds else "<", limit, (), holds)
    about = slenderness if case.is_trial else None
    work.shared((slenderness, limit), lambda: work.note(topic, sides, (slenderness, limit), about))
    return holds


def note_sized_columns(case: Case) -> None:
    """A column that was sized by Euler's formula is known to be slender only once it has its size."""
    model = case.model
    lines = (question.expression for question in model.questions.values())
    for search in (part for line in lines for part in s.walk(line) if isinstance(part, s.Search)):
        for call in model.reached(search.condition) if search.name in model.questions else ():
            if (result := result_of(call)) and result.limits == "buckling":
                with suppress(Unexplained):
                    case.term(call)


def _is_compared(case: Case, slenderness: Quantity) -> bool:
    lines = *case.model.checks, *case.model.definitions.values()
    comparisons = (
        part for line in lines for part in s.walk(line.expression) if isinstance(part, s.Comparison)
    )
    for side in (side for comparison in comparisons for side in (comparison.left, comparison.right)):
        with suppress(Unexplained):
            if close(case.value(side), slenderness.value):
                return True
    return False
