"""The ways to what is sought: by a required section property, by algebra, by proportion, or by trial."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

from strengthlang.algebra import (
    Number,
    Quantity,
    Term,
    apply,
    authored,
    close,
    evaluate,
    fixed,
    gives,
    magnitude,
    parts,
    placeholder,
    root,
    solved_for,
    substituted,
    tidied,
)
from strengthlang.hand import checks
from strengthlang.hand.case import Case, neglecting
from strengthlang.hand.findings import Equality
from strengthlang.hand.sizing.requirement import by_required_property
from strengthlang.hand.sizing.search import Search
from strengthlang.hand.steps import Chapter, Step, Topic, Unexplained, because, expanded
from strengthlang.hand.stress.theories import theory_index, theory_of
from strengthlang.hand.units import DEGREE
from strengthlang.hand.ways import OWN, Sought, Way
from strengthlang.hand.worksheet import Name
from strengthlang.language import syntax as s
from strengthlang.language.types import Kind
from strengthlang.units import NO_UNIT, Unit

_LONGEST_EQUATION = 60  # parts of a formula that still fits a line
_NEARBY = 1.001


def found(case: Case, node: s.Search) -> Term:
    condition = case.model.unaliased(node.condition)
    if isinstance(condition, s.Binary) and condition.operator == "and":
        with suppress(Unexplained):
            return _of_both(case, node, condition)
    search = _search(case, node, condition)
    if isinstance(condition, s.Comparison) and condition.operator[0] in "<>":
        for method in (by_required_property, _directly, _by_proportion, _rearranged, _by_iteration):
            with suppress(Unexplained):
                return method(search, condition)
    case.work.offer(search.result, partial(_sought_again, search))
    checks.check(search.inner, condition, Topic(Chapter.CHECK, (because("sizing.verified"),)), search.result)
    if isinstance(node.among, s.Word) and node.direction == "smallest":
        lighter = Quantity(search.result.value - 1, NO_UNIT, words=case.model.texts)
        if search.result.value > case.model.catalogue.families[node.among.word][0]:
            case.work.note(
                search.topic, because("sizing.lighter_fails", profile=lighter), about=search.result
            )
    return search.result


def _sought_again(search: Search) -> list[Way]:
    """For a value that no formula gives."""
    node, case, among = search.node, search.case, list[Term]()
    if isinstance(node.among, s.Word):
        among = [Number(code) for code in case.model.catalogue.families[node.among.word]]
    elif node.among:
        listed = case.model.unaliased(node.among)
        among = sorted(map(case.term, getattr(listed, "items", ())), key=lambda option: option.value)
    margin = checks.margin(search.inner, node.condition)
    return [Way(Sought(search.result, margin, among[:: 1 if node.direction == "smallest" else -1]), OWN)]


def _search(case: Case, node: s.Search, condition: s.Expression) -> Search:
    """The result as the solver found it, which is shown only if no formula turns up."""
    calls = (part for part in s.walk(condition) if isinstance(part, s.Call) and part.argument("theory"))
    theory = next((theory_of(case, call.argument("theory")) for call in calls), "")
    left_out = neglecting(condition)
    topic = Topic(
        Chapter.SIZING, (because("by_theory", theory=theory, more=left_out),) if theory else left_out
    )
    result = case.work.step(
        topic,
        authored(node.name).indexed("min" if node.direction == "smallest" else "max"),
        _unit(case, node),
        value=case.value(node),
        qualifiers=(theory_index(theory),) if theory else (),
        needs=case.all_bound.values(),
        reason=because("sizing.tried" if node.among else "sizing.iterated"),
        words=_words(case, node),
    )
    inner = case.within(node, {node.name: (partial(case.batch.evaluate, node), result)})
    return Search(node, case, inner, result, topic, theory)


def _unit(case: Case, node: s.Search) -> Unit:
    model, kind = case.model, case.model.sought[node.name]
    if node.name in model.definitions:
        return case.work.units.of_name(model.definitions[node.name])
    if kind.kind is not Kind.NUMBER:
        return NO_UNIT
    return DEGREE if node.angle else case.work.units.usual(kind.dimension)


def _words(case: Case, node: s.Search) -> tuple[str, ...]:
    return case.model.texts if case.model.sought[node.name].kind is Kind.TEXT else ()


def _of_both(case: Case, node: s.Search, condition: s.Binary) -> Term:
    """Each condition by itself, and then the stricter."""
    work, value, words = case.work, case.value(node), _words(case, node)
    halves = case.batch.kept(
        ("halves", node), lambda: [replace(node, condition=half) for half in s.children(condition)]
    )
    formula = apply("max" if node.direction == "smallest" else "min", *map(case.term, halves))
    if not gives(formula, value):
        raise Unexplained
    for number, half in enumerate(formula.quantities, 1):
        if half.meaning and half.meaning.name and not half.qualifiers:
            work.names[half] = Name(half.meaning.indexed(str(number)), half.unit)
    topic, unit = Topic(Chapter.SIZING, (because("sizing.stricter"),)), _unit(case, node)
    result = work.step(
        topic,
        authored(node.name),
        unit,
        None if words else formula,
        value=value,
        needs=formula.quantities,
        words=words,
    )
    work.offer(result, lambda: [Way(formula, OWN)])
    return result


def _directly(search: Search, condition: s.Comparison) -> Term:
    """For a value that is not a given, where the condition is short enough to be rearranged."""
    if search.node.name in search.case.model.givens:
        raise Unexplained
    return _rearranged(search, condition, _LONGEST_EQUATION // 4)


def _rearranged(search: Search, condition: s.Comparison, longest: int = _LONGEST_EQUATION // 2) -> Term:
    equation = _equation(search, condition, longest)
    if (formula := solved_for(search.result, *equation)) is None:
        raise Unexplained
    result = search.conclude(formula, reason=None if search.theory else because("sizing.for_other"))
    _lead_with(search, result, equation)
    return result


def _by_proportion(search: Search, condition: s.Comparison) -> Term:
    """Where one side goes as a power of what is sought, one trial value settles it."""
    name, case, work = search.node.name, search.case, search.work
    if search.node.among:
        raise Unexplained
    side, limit = search.sides(condition)
    power = search.power_of(side, lambda scope: scope.number(side))
    if name in case.model.givens and name not in case.all_bound:
        trial, inner = case.named(name), case
    else:
        unit, reason = search.result.unit, because("sizing.trial", name=authored(name))
        size = 10 ** round(fixed(np.rint(np.log10(search.result.value / unit.factor)))) * unit.factor
        trial = work.step(
            work.topic(Chapter.TRIAL), authored(name).indexed("0"), unit, value=size, reason=reason
        )
        inner = case.within(("trial", name, size), {name: (lambda: np.array([size]), trial)})
    reached, allowed = magnitude(inner.term(side)), magnitude(case.term(limit))
    ratio = allowed / reached if power > 0 else reached / allowed
    rule = "sizing.in_proportion" if power > 0 else "sizing.in_inverse_proportion"
    limited = next((part for part in reached.quantities if part.meaning and part.meaning.name), None)
    shown = limited if limited and len(reached.quantities) == 1 else reached
    reason = because(rule, quantity=shown, name=placeholder(authored(name)) ** abs(power))
    return search.conclude(trial * root(ratio, abs(power)), reason=reason)


def _by_iteration(search: Search, condition: s.Comparison) -> Term:
    """The root of the condition is stated, and put back in to show that it gives the limit."""
    work, equation = search.work, _equation(search, condition, _LONGEST_EQUATION)
    needs = [part for side in equation for part in side.quantities if part is not search.result]
    result = search.conclude(None, needs=needs, reason=because("sizing.equation"))
    work.offer(result, partial(_sought_again, search))
    side = _lead_with(search, result, equation)
    unit = work.units.of_term(equation.right if equation.right.quantities else side)
    put_back = work.step(search.topic, None, unit, side, reason=because("sizing.put_back"), is_brief=True)
    work.note(search.topic, None, (put_back,), about=result)
    return result


def _equation(search: Search, condition: s.Comparison, longest: int) -> Equality:
    """The side that changes, written out in what is sought, and its limit."""
    sought, (side, bound) = search.result, search.sides(condition)
    written = tidied(expanded(search.inner.term(side), sought))
    hidden = [part for part in written.quantities if part is not sought and search.moves(part)]
    if search.node.among or hidden or len(parts(written)) > longest:
        raise Unexplained
    # A number read from a diagram may change with what is sought, and then this is not the equation.
    nearby = evaluate(written, lambda part: part.value * (_NEARBY if part is sought else 1))
    if not close(nearby, search.scaled(_NEARBY).value(side), 1e-6):
        raise Unexplained
    return Equality(written, search.inner.term(bound))


def _lead_with(search: Search, result: Step, equation: Equality) -> Term:
    """Puts the equation before its result, and gives its side in terms of that result."""
    side = substituted(equation.left, lambda part: result if part is search.result else part)
    search.work.grounds[result] = [equation._replace(left=side)]
    return side
