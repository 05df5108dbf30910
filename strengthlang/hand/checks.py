"""Conditions: both sides, and the verdict."""

from contextlib import suppress
from functools import partial

import numpy as np

from strengthlang.algebra import Quantity, Term, authored, is_named
from strengthlang.algebra.terms import Rule
from strengthlang.hand.case import Case
from strengthlang.hand.findings import Comparison
from strengthlang.hand.steps import Chapter, Topic, Unexplained, because
from strengthlang.hand.worksheet import Name, remembered
from strengthlang.interpreter.conditions import utilisation
from strengthlang.language import syntax as s
from strengthlang.language.model import Question
from strengthlang.mechanics.arrays import NOISE
from strengthlang.units import Unit

_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


def check(
    case: Case,
    node: s.Expression,
    topic: Topic | None = None,
    about: Quantity | None = None,
    wanted: bool = True,
) -> None:
    """Each comparison with its verdict, and then that of the whole. Under `not`, false is `wanted`."""
    node, topic = case.model.unaliased(node), topic or case.work.topic(Chapter.CHECK)
    with suppress(Unexplained):
        case.work.shared((case, check, node), lambda: _check(case, node, topic, about, wanted))


def answer(case: Case, question: Question) -> None:
    """The check behind a yes or no, under the author's words for it."""
    work, start = case.work, len(case.work.entries)
    check(case, question.expression, topic := Topic(Chapter.CHECK))
    if question.prompt and any(entry.topic is topic for entry in work.entries[start:]):
        work.note(topic, because("prompt", question=question.name), when="opening")


def options(case: Case, right: s.RightOptions) -> None:
    """The comparisons of numbers that decide which options are right."""
    for condition in filter(None, right.conditions):
        if any(isinstance(part, s.Comparison) and part.dimension for part in case.model.reached(condition)):
            decide(case, condition)


def _check(case: Case, node: s.Expression, topic: Topic, about: Quantity | None, wanted: bool) -> None:
    holds = bool(case.value(node)) == wanted
    if isinstance(node, s.Comparison) and (sides := _compared(case, node, topic)):
        share = case.known(("utilisation", node), lambda scope: utilisation(scope, node)) if wanted else None
        case.work.note(
            topic, sides._replace(is_met=holds, utilisation=share), (sides.left, sides.right), about
        )
    elif isinstance(node, s.With):
        check(inside(case, node), node.body, topic, about, wanted)
    elif isinstance(node, s.Unary):
        check(case, node.operand, topic, about, not wanted)
    elif isinstance(node, s.Binary):
        for part in s.children(node):
            check(case, part, topic, about, wanted)
        if not (node.operator == "and" and holds and wanted):
            case.work.note(
                topic, because("check.overall_met" if holds else "check.overall_not_met"), about=about
            )


@remembered
def decide(case: Case, condition: s.Expression) -> bool:
    """For an `if`: notes why it is this branch that counts."""
    if (node := case.model.unaliased(condition)) is not condition:
        return decide(case, node)
    with suppress(Unexplained):
        if not case.is_trial and isinstance(node, s.Comparison) and (sides := _compared(case, node, None)):
            case.work.note(None, sides, (sides.left, sides.right))
    for part in s.children(node) if isinstance(node, s.Binary | s.Unary) else ():
        with suppress(Unexplained):
            decide(case, part)
    return bool(case.value(node))


def inside(case: Case, node: s.With) -> Case:
    bindings = {
        str(item.name): (partial(case.batch.evaluate, item.value), _bound(case, str(item.name), item.value))
        for item in node.bindings
    }
    changes = tuple(item for item in node.bindings if getattr(item.value, "name", None) != item.name)
    return case.within(node, bindings, changes)


def _bound(case: Case, name: str, value: s.Expression) -> Quantity:
    work, model, term = case.work, case.model, case.term(value)
    if is_named(term):
        return term.quantities[0]
    unit = (
        work.units.of_name(model.definitions[name]) if name in model.definitions else work.units.of_term(term)
    )
    if any(map(is_named, term.quantities)):
        return work.step(None, authored(name), unit, term, reason=because("with"))
    quantity = Quantity(term.value, unit, authored(name))
    work.names[quantity] = Name(authored(name), unit)
    return quantity


def _compared(case: Case, node: s.Comparison, topic: Topic | None) -> Comparison | None:
    """None for a comparison of words."""
    work, terms = case.work, [case.term(node.left), case.term(node.right)]
    has_word = any(isinstance(side, s.Constant) and side.name != "pi" for side in (node.left, node.right))
    if has_word or any(quantity.words for term in terms for quantity in term.quantities):
        return None
    units = (work.unit_of(term) for term in terms if isinstance(term, Quantity))
    unit = next(units, work.units.of_term(terms[0]))
    left, right = (_side(case, term, topic, unit) for term in terms)
    return Comparison(
        left, node.operator if case.value(node) else _OPPOSITES[node.operator], right, case.lead
    )


def _side(case: Case, term: Term, topic: Topic | None, unit: Unit) -> Quantity:
    if isinstance(term, Quantity):
        return term
    return case.work.step(topic, None, unit, term) if term.quantities else Quantity(term.value, unit)


def margin(case: Case, node: s.Expression) -> Term:
    """Above zero where a condition fails: by what share of its larger side."""
    node = case.model.unaliased(node)
    if isinstance(node, s.Comparison) and node.operator[0] in "<>":
        sides = case.term(node.left), case.term(node.right)
        noise = NOISE if len(node.operator) == 1 else -NOISE
        return Rule(
            lambda a, b: (a - b) / np.maximum(abs(a), abs(b)) + noise,
            sides[:: 1 if node.operator[0] == "<" else -1],
        )
    if isinstance(node, s.Binary):
        return Rule(
            "max" if node.operator == "and" else "min", (margin(case, node.left), margin(case, node.right))
        )
    if isinstance(node, s.Unary):
        return Rule("neg", (margin(case, node.operand),))
    if isinstance(node, s.With):
        return margin(inside(case, node), node.body)
    raise Unexplained
