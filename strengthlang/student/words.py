"""The steps and terms of a slip, by the symbols that the student's own solution gives them."""

from dataclasses import replace

from strengthlang.algebra import Quantity, Term, authored, real_in
from strengthlang.algebra.text import as_text
from strengthlang.hand.steps import Step
from strengthlang.notation import Notation
from strengthlang.notation.symbols import number_text, quantity_text
from strengthlang.student.graph import Graph
from strengthlang.student.slips import Slip


def details_of(slip: Slip, graph: Graph, question: str, variant: int, notation: Notation) -> dict[str, str]:
    """With `step` among them. A step that has no symbol goes by its formula, and so gives no value away."""

    def leaf(term: Term) -> str:
        if not isinstance(term, Quantity):
            return number_text(term.value, notation)
        named = graph.solution.names.get(term)
        if (what := named.meaning if named else term.meaning) and what.name:
            return notation.symbol(
                what if named or not _needs_index(term) else what.indexed(term.qualifiers[0])
            ).text
        if formula := getattr(term, "formula", None):
            return as_text(formula, leaf)
        return (
            "…"
            if what
            else quantity_text(real_in(term.value, variant) / term.unit.factor, term.unit.text, notation)
        )

    step, details = notation.symbol(authored(question)).text, slip.details.items()
    if slip.step and slip.step.meaning and slip.step.meaning.name:
        is_of_parts = len(slip.path.formulas) > 1 and slip.step not in graph.solution.names
        step = (
            notation.symbol(replace(slip.step.meaning, indices=())).text if is_of_parts else leaf(slip.step)
        )
    return {"step": step} | {
        key: part if isinstance(part, str) else as_text(part, leaf) for key, part in details
    }


def _needs_index(quantity: Quantity) -> bool:
    """A material's constant, and a step of several places, would be taken for their like without one."""
    return len(quantity.qualifiers) > isinstance(quantity, Step)
