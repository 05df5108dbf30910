"""An author's expression as a formula, with steps for every result and name in it."""

import math

from strengthlang.interpreter.builtins import BUILTINS
from strengthlang.language import syntax as s
from strengthlang.language.model import Definition, Given, Question
from strengthlang.language.types import Kind, Type
from strengthlang.render.figure.subject.names import angular_speed
from strengthlang.render.sheet.results import RESULTS
from strengthlang.render.solution.questions import checks, sizing
from strengthlang.render.solution.questions.adopting import adopted
from strengthlang.render.solution.questions.results import EXPLAINED
from strengthlang.render.solution.section.materials import constant
from strengthlang.render.solution.section.sections import section_for
from strengthlang.render.solution.setting import Setting, Unexplained
from strengthlang.render.solution.steps.terms import (
    FUNCTIONS,
    PI,
    Number,
    Quantity,
    Term,
    apply,
    literal,
    magnitude,
    operands,
    quantities,
    root,
)
from strengthlang.render.solution.steps.working import Chapter, gives
from strengthlang.render.symbols import Symbol
from strengthlang.units import NO_UNIT, Unit, parse_unit


def translate(setting: Setting, node: s.Expression) -> Term:
    if isinstance(node, s.Name):
        return setting.once(("name", node.name), lambda: _named(setting, node))
    return setting.once(node, lambda: _translate(setting, node))


def _translate(setting: Setting, node: s.Expression) -> Term:
    match node:
        case s.Number(value=value, unit=unit):
            return (
                literal(node.si, unit)
                if unit.text
                else Number(float(value))
                if value >= 0
                else -Number(-float(value))
            )
        case s.Constant(name="pi"):
            return PI
        case s.Unary(operator="-" | "+"):
            return -setting.term(node.operand) if node.operator == "-" else setting.term(node.operand)
        case s.Binary() if omega := angular_speed(setting.model, node, setting.work.wording):
            return setting.term(node.left) / _in_radians(setting, node.right, omega)
        case s.Binary(operator="+" | "-" | "*" | "/" | "^"):
            return _arithmetic(node.operator, setting.term(node.left), setting.term(node.right))
        case s.Conditional():
            return setting.term(node.then if checks.decide(setting, node.condition) else node.otherwise)
        case s.Attribute(owner=owner, name=name) if owner.name in setting.model.materials:
            return constant(setting, owner.name, name)
        case s.Attribute(owner=owner, name=name):
            return section_for(setting, owner).get(name)
        case s.With():
            return checks.inside(setting, node).term(node.body)
        case s.Search():
            return sizing.found(setting, node)
        case s.Call():
            return _call(setting, node)
    return Number(setting.value(node))


def _in_radians(setting: Setting, speed: s.Expression, omega: Symbol) -> Term:
    """ω = 2πn/60"""
    assert isinstance(speed, s.Name)
    work, value = setting.work, setting.value(speed)
    general = rf"\frac{{2\,\pi\,{work.symbol(speed.name).latex}}}{{60}}"
    formula = 2 * PI * Quantity(value * 60 / math.tau, NO_UNIT) / 60
    return work.step(None, omega, parse_unit("rad/s"), formula, general=general)


def _arithmetic(operator: str, left: Term, right: Term) -> Term:
    if operator == "^":
        order = 1 / right.value if right.value and not quantities(right) else 0
        return root(left, round(order)) if round(order, 9) in (2, 3, 4) else left**right
    if operator == "/" and len(above := operands(left, "/")) == 2:
        return above[0] / (above[1] * right)
    return {"+": left.__add__, "-": left.__sub__, "*": left.__mul__, "/": left.__truediv__}[operator](right)


def _call(setting: Setting, call: s.Call) -> Term:
    if call.function in EXPLAINED:
        return _result(setting, call)
    if call.function in ("round_up", "round_down"):
        return adopted(setting, call)
    listed = (getattr(setting.model.unaliased(item.value), "items", (item.value,)) for item in call.arguments)
    arguments = [setting.term(one) for items in listed for one in items]
    if call.function in ("sqrt", "cbrt"):
        return root(arguments[0], 2 if call.function == "sqrt" else 3)
    if call.function == "abs":
        return magnitude(arguments[0])
    if call.function in ("min", "max") and len(arguments) == 1:
        return arguments[0]
    if call.function not in FUNCTIONS:
        raise Unexplained
    return apply(call.function, *arguments)


def _result(setting: Setting, call: s.Call) -> Term:
    """Where its steps cannot be shown, the result is stated as the solver has it."""
    work, value = setting.work, setting.value(call)
    try:
        term = EXPLAINED[call.function](setting, call)
        step = work.steps.get(term) if isinstance(term, Quantity) else None
        if gives(step.formula if step and step.formula else term, value):
            return term
    except Unexplained:
        pass
    kind = BUILTINS[call.function].signature.result
    assert isinstance(kind, Type)
    name = RESULTS[call.function].symbol if call.function in RESULTS else "x"
    unit, remark = work.units.usual(kind.dimension, kind.angle), work.say("stated")
    result = work.step(
        work.topic(Chapter.OTHER_RESULTS),
        name,
        unit,
        value=value,
        remark=remark,
        needs=setting.all_bound.values(),
    )
    work.unexplained.append(result)
    return result


def _named(setting: Setting, node: s.Name) -> Term:
    name, model = node.name, setting.model
    if name in setting.bound:
        return setting.bound[name]
    if setting.parent and setting.bound.keys().isdisjoint(
        setting.reads(name, lambda scope: scope.value(name))
    ):
        return setting.parent.term(node)
    if name not in model.definitions:
        raise Unexplained
    definition = model.definitions[name]
    if definition.type.kind is Kind.YES_NO:
        return Number(setting.value(node))
    if isinstance(definition, Given) or not setting.work.is_first((setting, "began", name)):
        return _datum(setting, definition, setting.value(node))
    if "." in name and isinstance(definition.expression, s.Name):
        return setting.term(definition.expression)
    decided = len(setting.work.deciding)
    try:
        term = setting.term(definition.expression)
    except Unexplained:
        term = None
    value = setting.value(node)
    if not isinstance(definition, Question) and isinstance(definition.expression, s.Number):
        return _datum(setting, definition, value)
    return _defined(setting, definition, term, value, setting.work.deciding[decided:])


def _symbol(setting: Setting, name: str) -> tuple[Symbol, tuple[str, ...]]:
    material, _, key = name.rpartition(".")
    if material and key.endswith("strength"):
        return Symbol("σ", setting.work.word(f"subscript.{key}")), (material,)
    return setting.work.symbol(key), (material,) if material else ()


def _datum(setting: Setting, definition: Definition, value: float) -> Quantity:
    work, (symbol, qualifiers) = setting.work, _symbol(setting, definition.name)
    quantity = Quantity(value, definition.unit, symbol, qualifiers)
    if not qualifiers:
        work.names[quantity] = symbol, definition.unit
    if definition.type.kind is not Kind.NUMBER:
        work.texts[quantity] = str(setting.model.show(definition.name, value))
    return quantity


def _defined(
    setting: Setting, definition: Definition, term: Term | None, value: float, reasons: list[Quantity]
) -> Quantity:
    """A step that has no name yet takes the author's; anything else gets a step of its own."""
    work, (symbol, qualifiers) = setting.work, _symbol(setting, definition.name)
    is_text = definition.type.kind is not Kind.NUMBER
    if isinstance(term, Quantity) and term in work.steps and term not in work.names and not qualifiers:
        result = term
    else:
        formula = None if is_text else term
        remark = work.prompts(definition.name)
        result = work.step(
            None,
            symbol,
            definition.unit,
            formula,
            value=value,
            qualifiers=qualifiers,
            needs=(*quantities(term), *reasons),
            remark=remark,
            kind=setting,
        )
    if not qualifiers:
        work.names[result] = symbol, _unit(setting, definition, result, term)
    if is_text:
        work.texts[result] = str(setting.model.show(definition.name, value))
    return result


def _unit(setting: Setting, definition: Definition, result: Quantity, term: Term | None) -> Unit:
    """A `let` without a unit is shown in one that suits the rest of the solution."""
    span = definition.span
    has_unit = span.source.text[span.end : span.end + 20].lstrip().startswith("[")
    if has_unit or isinstance(definition, Question) or term is None:
        return definition.unit
    if result is term:
        return result.unit
    return definition.unit if definition.type.angle else setting.work.units.of_term(term)
