"""An author's expression as a formula, with steps for every result and name in it."""

import math
from collections.abc import Sequence

from strengthlang.algebra import (
    PI,
    Meaning,
    Number,
    Quantity,
    Real,
    Term,
    as_term,
    authored,
    fixed,
    gives,
    literal,
    operands,
    placeholder,
    root,
)
from strengthlang.hand import checks
from strengthlang.hand.case import Case
from strengthlang.hand.findings import Comparison
from strengthlang.hand.sections.materials import constant
from strengthlang.hand.sections.properties import section_for
from strengthlang.hand.sizing.methods import found
from strengthlang.hand.steps import Chapter, Step, Unexplained, because, formula_of
from strengthlang.hand.units import has_unit
from strengthlang.hand.ways import OWN, Way
from strengthlang.hand.worksheet import Name, remembered
from strengthlang.interpreter.builtin import Result, builtin_of
from strengthlang.language import syntax as s
from strengthlang.language.conversions import angular_speed
from strengthlang.language.model import Definition, Given, Model, Question
from strengthlang.language.types import Kind
from strengthlang.units import NO_UNIT, Unit, parse_unit


def translate(case: Case, node: s.Expression) -> Term:
    return _named(case, node.name) if isinstance(node, s.Name) else _translate(case, node)


@remembered
def _translate(case: Case, node: s.Expression) -> Term:
    match node:
        case s.Number(value=value, unit=unit):
            return literal(node.si, unit) if unit.text else as_term(float(value))
        case s.Constant(name="pi"):
            return PI
        case s.Unary(operator="-" | "+"):
            return -case.term(node.operand) if node.operator == "-" else case.term(node.operand)
        case s.Binary(right=s.Name() as speed) if omega := angular_speed(case.model, node):
            return case.term(node.left) / _in_radians(case, speed, authored(omega))
        case s.Binary(operator="+" | "-" | "*" | "/" | "^"):
            return _arithmetic(node.operator, case.term(node.left), case.term(node.right))
        case s.Conditional():
            return case.term(node.then if checks.decide(case, node.condition) else node.otherwise)
        case s.Attribute(owner=owner, name=name) if owner.name in case.model.materials:
            return constant(case, owner.name, name)
        case s.Attribute(owner=owner, name=name):
            return section_for(case, owner).get(name)
        case s.With():
            return checks.inside(case, node).term(node.body)
        case s.Search():
            return found(case, node)
        case s.Call():
            return _call(case, node)
    return Number(fixed(case.value(node)))


def _in_radians(case: Case, speed: s.Name, omega: Meaning) -> Term:
    """ω = 2πn/60"""
    per_minute = Quantity(case.value(speed) * 60 / math.tau, NO_UNIT)
    formula, general = (2 * PI * n / 60 for n in (per_minute, placeholder(authored(speed.name))))
    step, n = case.work.step(None, omega, parse_unit("rad/s"), formula, general=general), case.term(speed)
    slips = [Way(n * share / (2 * PI), "turns_for_radians", share) for share in (1, 60)]
    case.work.offer(step, lambda: [Way(n, OWN), *slips])
    return step


def _arithmetic(operator: str, left: Term, right: Term) -> Term:
    if operator == "^":
        order = 1 / fixed(right.value) if right.value and not right.quantities else 0
        return root(left, round(order)) if round(order, 9) in (2, 3, 4) else left**right
    if operator == "/" and len(above := operands(left, "/")) == 2:
        return above[0] / (above[1] * right)
    return {"+": left.__add__, "-": left.__sub__, "*": left.__mul__, "/": left.__truediv__}[operator](right)


def _call(case: Case, call: s.Call) -> Term:
    """Where the steps of a result do not give the solver's value, that is stated instead."""
    builtin = builtin_of(call)
    if builtin.steps is None:
        raise Unexplained
    if not isinstance(builtin, Result):
        return builtin.steps(case, call)
    work, value = case.work, case.value(call)
    try:
        term = builtin.steps(case, call)
        if gives(formula_of(term) or term, value):
            return term
    except Unexplained:
        pass
    unit = work.units.usual(builtin.type.dimension, builtin.type.angle)
    how = {"reason": because("stated"), "is_stated": True}
    topic, needs = work.topic(Chapter.OTHER_RESULTS), case.all_bound.values()
    return work.step(topic, builtin.meaning, unit, value=value, qualifiers=(), needs=needs, kind=None, **how)


@remembered
def _named(case: Case, name: str) -> Term:
    if name in case.bound:
        return case.bound[name]
    if case.parent and case.bound.keys().isdisjoint(case.reads(name, lambda scope: scope.value(name))):
        return _named(case.parent, name)
    if (definition := case.model.definitions.get(name)) is None:
        raise Unexplained
    if definition.type.kind is Kind.YES_NO:
        return Number(fixed(_value(case, definition)))
    is_datum = isinstance(definition.expression, s.Number) and not isinstance(definition, Question)
    # A size can be met again, by way of the structure, while its own steps are still being written.
    if is_datum or isinstance(definition, Given) or (case, name) in case.work.begun:
        return _datum(case, definition)
    case.work.begun.add((case, name))
    if "." in name and isinstance(definition.expression, s.Name):
        return case.term(definition.expression)
    return _defined(case, definition)


def _value(case: Case, definition: Definition) -> Real:
    return case.value(s.Name(definition.span, definition.name))


def _meaning(name: str) -> tuple[Meaning, tuple[str, ...]]:
    """With the material as a qualifier, for one of its constants."""
    material, _, key = name.rpartition(".")
    return (Meaning(key), (material,)) if material else (authored(name), ())


def _words(model: Model, definition: Definition) -> Sequence[str]:
    return {Kind.THEORY: model.theory_names, Kind.TEXT: model.texts}.get(definition.type.kind, ())


def _datum(case: Case, definition: Definition) -> Quantity:
    what, qualifiers = _meaning(definition.name)
    datum = Quantity(
        _value(case, definition), definition.unit, what, qualifiers, _words(case.model, definition)
    )
    if not qualifiers:
        case.work.names[datum] = Name(what, definition.unit)
    return datum


def _defined(case: Case, definition: Definition) -> Quantity:
    """A step that has no name yet takes the author's; anything else gets a step of its own."""
    work, (what, qualifiers), start = case.work, _meaning(definition.name), len(case.work.entries)
    try:
        term = case.term(definition.expression)
    except Unexplained:
        term = None
    if isinstance(term, Step) and term not in work.names and not qualifiers:
        result = term
    else:
        words = _words(case.model, definition)
        decisions = (sides for sides in work.found(Comparison, start) if sides.is_met is None)
        compared = [side for sides in decisions for side in (sides.left, sides.right)]
        has_prompt = isinstance(definition, Question) and definition.prompt
        result = work.step(
            None,
            what,
            definition.unit,
            None if words else term,
            value=_value(case, definition),
            qualifiers=qualifiers,
            needs=(*(term.quantities if term else ()), *compared),
            kind=case,
            reason=because("prompt", question=definition.name) if has_prompt else None,
            words=words,
            is_stated=term is None,
        )
        work.offer(result, lambda: [Way(term, OWN)] if words and term else [])
    if not qualifiers:
        work.names[result] = Name(what, _unit(case, definition, result, term))
    return result


def _unit(case: Case, definition: Definition, result: Quantity, term: Term | None) -> Unit:
    """A `let` without a unit is shown in one that suits the rest of the solution."""
    if has_unit(definition) or term is None:
        return case.work.units.of_name(definition)
    if result is term:
        return result.unit
    return definition.unit if definition.type.angle else case.work.units.of_term(term)
