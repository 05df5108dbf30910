"""The value of an expression or a name, for all the variants of a batch."""

from dataclasses import replace
from typing import Any

import numpy as np

from strengthlang.diagnostics import Diagnostic, ProblemError
from strengthlang.interpreter import conditions
from strengthlang.interpreter.builtin import builtin_of
from strengthlang.interpreter.frames import circle_of, length_of
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.places import evaluate_place
from strengthlang.interpreter.scope import Scope, Unavailable
from strengthlang.interpreter.searches import StillSought, evaluate_search
from strengthlang.interpreter.sections import section_named
from strengthlang.language import syntax
from strengthlang.language.model import Given
from strengthlang.mechanics.arrays import ZERO, Array, constant

# What is left of a difference this much smaller than its terms is rounding: 0.1 + 0.2 - 0.3 is zero.
_CANCELLED = 1e-13


def look_up(scope: Scope, name: str) -> Any:
    bound = scope.bound(name)
    if isinstance(bound, StillSought):
        raise Unavailable(bound.diagnostic)
    if bound is not None:
        return bound
    model = scope.model
    if name in scope.run.inputs or name in model.definitions:
        value = scope.run.inputs[name] if name in scope.run.inputs else scope.defined(name)
        given = model.givens.get(name)
        return _paired(scope, given, given.leader, value) if given and given.leader else value
    hint = f"give it a value too, as in `let {name} = …`, or use `with ({name} = …)`"
    raise Unavailable(Diagnostic(f"`{name}` has a value only inside the search for it", None, hint))


def _paired(scope: Scope, given: Given, leader_name: str, own: Array) -> Array:
    """A given that varies with another: where that is replaced by one of its choices, this follows it."""
    leader, replaced = scope.model.givens[leader_name], scope.bound(leader_name)
    if not isinstance(replaced, np.ndarray) or not (given.choices and leader.choices):
        return own
    if (search := scope.bindings[leader_name].search) and not search.among:
        return own
    followed = own
    for value in np.unique(replaced[np.isfinite(replaced)]):
        if (index := leader.choices.index_of(value / leader.unit.factor)) is not None:
            choice = given.unit.to_si(given.choices.take(np.array([index]))[0])
            followed = np.where(replaced == value, choice, followed)
    # A leader may list a value twice, so one that stays as it is keeps the partner that it has.
    return np.where(replaced == scope.without(leader_name).value(leader_name), own, followed)


def evaluate(scope: Scope, node: syntax.Expression) -> Any:
    try:
        return _evaluate(scope, node)
    except ProblemError as error:
        # Low-level code fails with words; the innermost expression adds the place.
        if error.diagnostics[0].span is not None:
            raise
        raise type(error)(replace(error.diagnostics[0], span=node.span)) from None


def _evaluate(scope: Scope, node: syntax.Expression) -> Any:
    match node:
        case syntax.Name():
            return look_up(scope, node.name)
        case syntax.Number():
            return constant(node.si) if node.value else ZERO
        case syntax.Constant():
            return constant(node.value)
        case syntax.Call():
            return builtin_of(node).evaluate(scope, node)
        case syntax.Binary():
            return conditions.connect(scope, node) if node.operator.isalpha() else _arithmetic(scope, node)
        case syntax.Unary():
            return (1.0 if node.operator == "not" else 0.0) - scope.number(node.operand)
        case syntax.Comparison():
            return conditions.compare(scope, node)
        case syntax.Conditional():
            return conditions.choose(scope, node)
        case syntax.RightOptions():
            return _right_options(scope, node)
        case syntax.Attribute():
            return _attribute(scope, node)
        case syntax.ListOf():
            return [scope.evaluate(item) for item in node.items]
        case syntax.With():
            return conditions.within(scope, node, lambda inner: inner.number(node.body))
        case syntax.Search():
            return evaluate_search(scope, node)
        case syntax.Sweep():
            return (
                scope.number(node.angle) * circle_of(scope, scope.model.structure.members[node.member]).radius
            )
        case syntax.MemberEnd():
            member = scope.model.structure.members[node.member]
            return ZERO if node.node == member.start else length_of(scope, member)
        case syntax.NodePlace() | syntax.MemberPlace() | syntax.CutPlace():
            return evaluate_place(scope, node)
    # Only a question that the teacher marks is a bare word.
    return constant(np.nan)


def _right_options(scope: Scope, node: syntax.RightOptions) -> Array:
    bits = (2.0**at * scope.number(holds) for at, holds in enumerate(node.conditions) if holds)
    code = sum(bits, ZERO)
    scope.fail(
        code == 0, node.span, "no option is right", "add one, or rule these variants out with `require`"
    )
    return code


def _attribute(scope: Scope, node: syntax.Attribute) -> Array:
    if node.owner.name in scope.model.materials:
        return MaterialOf(scope, node.owner.name).needed(node.name)
    return section_named(scope, node.owner.name).get(node.name)


def _arithmetic(scope: Scope, node: syntax.Binary) -> Array:
    left, right = scope.number(node.left), scope.number(node.right)
    if node.operator in ("+", "-"):
        total = left + right if node.operator == "+" else left - right
        return np.where(np.abs(total) < _CANCELLED * np.abs(left), 0.0, total)
    if node.operator == "*":
        return scope.finite(left * right, node.span, "this is too large to be a number", left, right)
    if node.operator == "/":
        return scope.finite(left / right, node.span, "this divides by zero", left, right)
    message = "this power has no real value: its base is negative or zero, or the result is too large"
    return scope.finite(left**right, node.span, message, left, right)
