"""Limits on a magnitude that a minus sign gets past."""

from collections.abc import Iterator
from functools import partial, reduce

import numpy as np

from strengthlang.diagnostics import listed
from strengthlang.dimensions import FORCE, MOMENT, PURE, STRESS
from strengthlang.doubts.occurrences import occurrences
from strengthlang.doubts.suspicion import Suspicion, per_model
from strengthlang.interpreter import conditions
from strengthlang.interpreter.builtin import builtin_of, is_call
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import (
    Attribute,
    Binary,
    Call,
    Comparison,
    Conditional,
    Expression,
    Name,
    Number,
    Unary,
    With,
    walk,
)
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array, Mask
from strengthlang.results.buckling import BUCKLING_LOAD, SLENDERNESS
from strengthlang.results.deformation import MEMBER_LENGTH
from strengthlang.results.mathematics import listed_values
from strengthlang.results.places import POINT
from strengthlang.results.stresses import SAFETY

# Above the error of a search, which stops right at its limit.
_CLEARLY = 1 + 1e-6
_NEVER_NEGATIVE = (BUCKLING_LOAD, SLENDERNESS, MEMBER_LENGTH, SAFETY)


def decided_by_sign(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A comparison whose verdict would turn if the signed results in it were magnitudes."""
    if not (isinstance(part, Comparison) and part.operator[0] in "<>"):
        return
    lesser, greater = _sides(model, part)
    if signed := _unguarded(model, lesser, greater):
        message = "this holds only because its value is negative: its magnitude is over the limit"
        hint = f"{_with_abs(lesser, signed)}; if the sign is meant, add `extreme = max` to the result"
        yield Suspicion(message, part.span, hint, partial(_turns, lesser, greater, True))
    if signed := _unguarded(model, greater, lesser):
        message = "this fails only because its value is negative: its magnitude would pass"
        yield Suspicion(
            message, part.span, _with_abs(greater, signed), partial(_turns, greater, lesser, False)
        )


def _with_abs(side: Expression, signed: list[Expression]) -> str:
    if any(isinstance(part, Binary) and part.operator in ("+", "-") for part in walk(side)):
        return f"write `abs({side.span.text})`"
    results = [term for term in signed if isinstance(term, Call)] or signed
    return f"write {listed((f'abs({term.span.text})' for term in results), 'and')}"


def negative_safety(model: Model) -> Iterator[Suspicion]:
    """A strength or a buckling load over a negative result."""
    for question in model.questions.values():
        ratio = model.unaliased(question.expression)
        if question.sign_any or question.type.kind is not Kind.NUMBER or question.type.dimension != PURE:
            continue
        if not (isinstance(ratio, Binary) and ratio.operator == "/" and _is_capacity(model, ratio.left)):
            continue
        if any(_signed_terms(model, ratio.right)):
            message = f"this safety factor is negative, because `{ratio.right.span.text}` is"
            hint = f"write `abs({ratio.right.span.text})`"
            yield Suspicion(message, ratio.span, hint, partial(_is_over_negative, ratio))


def _is_over_negative(ratio: Binary, scope: Scope) -> Mask:
    return (scope.number(ratio.left) > 0) & (scope.number(ratio.right) < 0)


def _is_capacity(model: Model, expression: Expression) -> bool:
    """Whether it is a buckling load, a strength or a stated stress, perhaps scaled."""
    terms = list(_terms(model, expression))
    return not any(_signed_terms(model, expression)) and any(
        is_call(term, BUCKLING_LOAD)
        or (isinstance(term, Attribute) and term.owner.name in model.materials)
        or (isinstance(term, Number) and term.unit.dimension == STRESS)
        for term in terms
    )


def _sides(model: Model, comparison: Comparison) -> tuple[Expression, Expression]:
    """The side that should be the smaller, and the other. `a - b <= 0` is `a <= b`."""
    lesser, greater = comparison.ordered
    for zero, other in ((greater, lesser), (lesser, greater)):
        rest = model.unaliased(other)
        if isinstance(zero, Number) and not zero.value and isinstance(rest, Binary) and rest.operator == "-":
            return (rest.left, rest.right) if zero is greater else (rest.right, rest.left)
    return lesser, greater


def _unguarded(model: Model, side: Expression, limit: Expression) -> list[Expression]:
    """The signed results in one side, unless the file shows that it minds their sign."""
    signed = list(_signed_terms(model, side))
    if not signed or _is_negated(model, side):
        return []
    # Two results of a kind, or two plain data, are compared with each other and not with a limit.
    kinds = {builtin_of(term) for term in _signed_terms(model, limit) if isinstance(term, Call)}
    if any(is_call(term, *kinds) for term in signed):
        return []
    if all(isinstance(plain, Name) and plain.name in model.givens for plain in (side, limit)):
        return []
    return [term for term in signed if _words(term) not in _limited_from_below(model)]


@per_model
def _limited_from_below(model: Model) -> frozenset[str]:
    """The results that have a limit of their own for the negative side, as in a brittle material."""
    limits = (found.part for found in occurrences(model) if isinstance(found.part, Comparison))
    negative = (
        limit for limit in limits if _is_negated(model, limit.left) or _is_negated(model, limit.right)
    )
    return frozenset(
        _words(part) for limit in negative for part in model.reached(limit) if isinstance(part, Call)
    )


def _words(expression: Expression) -> str:
    return "".join(expression.span.text.split())


def _is_negated(model: Model, side: Expression) -> bool:
    return any(isinstance(term, Unary) for term in _terms(model, side, through_givens=False))


def _signed_terms(model: Model, expression: Expression) -> Iterator[Expression]:
    return (term for term in _terms(model, expression, through_givens=False) if _has_sign(model, term))


def _has_sign(model: Model, term: Expression) -> bool:
    """Whether it is a result at some place, or a given load."""
    if isinstance(term, Name) and term.name in model.givens:
        return model.givens[term.name].type.dimension in (FORCE, MOMENT)
    if not isinstance(term, Call) or builtin_of(term) in _NEVER_NEGATIVE or term.argument("extreme"):
        return False
    return builtin_of(term).takes_place


def _terms(model: Model, expression: Expression, through_givens: bool = True) -> Iterator[Expression]:
    """What an expression takes its sign from, through names, products, sums and choices."""
    seen, waiting = set[Expression](), [expression]
    while waiting:
        if (part := waiting.pop()) in seen:
            continue
        seen.add(part)
        definition = model.definitions.get(part.name) if isinstance(part, Name) else None
        if definition and (through_givens or definition.name not in model.givens):
            waiting.append(definition.expression)
        elif inner := _operands(model, part):
            waiting += reversed(inner)
        else:
            yield part


def _operands(model: Model, part: Expression) -> list[Expression]:
    match part:
        case Binary(operator="*" | "/" | "+" | "-"):
            return [part.left, part.right]
        case With():
            return [part.body]
        case Conditional():
            return [part.then, part.otherwise]
        case Call() if builtin_of(part).picks:
            return listed_values(model, *(model.unaliased(item.value) for item in part.arguments))
    return []


def _turns(side: Expression, other: Expression, is_lesser: bool, scope: Scope) -> Mask:
    value, limit, size = scope.number(side), scope.number(other), _magnitude(scope, side)
    is_under = value <= limit * _CLEARLY if is_lesser else value < limit
    return (limit > 0) & is_under & (size > limit * _CLEARLY)


def _magnitude(scope: Scope, part: Expression) -> Array:
    """The value without its sign; of a `max` or `min`, that among the magnitudes."""
    model = scope.model
    match part:
        case Name() if scope.bound(part.name) is None and part.name not in scope.run.inputs:
            definition = model.definitions[part.name].expression
            return scope.memo(("magnitude", part.name), lambda: _magnitude(scope, definition))
        case Binary(operator="*" | "/"):
            left, right = _magnitude(scope, part.left), _magnitude(scope, part.right)
            return left * right if part.operator == "*" else left / right
        case With():
            return conditions.within(scope, part, lambda inner: _magnitude(inner, part.body))
        case Call() if builtin_of(part).picks:
            values = _operands(model, part)
            if any(_is_at_point(model, value) or isinstance(value, Number) for value in values):
                return scope.number(part)  # the largest tension among some points, or `max(N, 0)`
            pick = np.maximum if builtin_of(part).picks > 0 else np.minimum
            return reduce(pick, (_magnitude(scope, value) for value in values))
    return np.abs(scope.number(part))


def _is_at_point(model: Model, value: Expression) -> bool:
    return any(is_call(part, POINT) for part in model.reached(value))
