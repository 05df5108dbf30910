"""Yes/no values, held as 1, 0 or NaN, and how far a condition is from its limit."""

from collections.abc import Callable

import numpy as np

from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stand_ins import settled, settled_number
from strengthlang.language.syntax import Binary, Comparison, Conditional, Expression, Name, Unary, With
from strengthlang.mechanics.arrays import NOISE, Array, Mask

# The margin of a condition that has no measure of nearness, such as one against zero.
FLAT_MARGIN = 3.0
_ROUNDING = 1e-13


def compare(scope: Scope, node: Comparison) -> Array:
    def verdict(trial: Scope) -> Array:
        """Its sign is the verdict. Its size is the ratio of the sides, which no unknown may move either."""
        left, right = trial.number(node.left), trial.number(node.right)
        difference, noise = left - right, NOISE * np.maximum(np.abs(left), np.abs(right))
        above, below = difference > noise, difference < -noise
        differs = above | below
        holds = {">": above, "<": below, "!=": differs, "<=": ~above, ">=": ~below, "==": ~differs}
        ratio = np.where((left == 0) | (right == 0), 1 + 0 * difference, np.abs(left / right))
        return np.where(holds[node.operator], ratio, -ratio)

    return np.heaviside(settled(scope, verdict), 0.0)


def connect(scope: Scope, node: Binary) -> Array:
    """`and`, `or`: where the left side decides, nothing that goes wrong on the right counts."""
    left = scope.number(node.left)
    is_open = left == (1 if node.operator == "and" else 0)
    return np.where(is_open, _where_needed(scope, node.right, is_open), left)


def choose(scope: Scope, node: Conditional) -> Array:
    condition = scope.number(node.condition)
    then = _where_needed(scope, node.then, condition == 1)
    otherwise = _where_needed(scope, node.otherwise, condition == 0)
    return np.where(condition == 1, then, np.where(condition == 0, otherwise, np.nan))


def _where_needed(scope: Scope, expression: Expression, needed: Mask) -> Array:
    if not needed.any():
        return np.array([np.nan])
    with scope.tracing() as trace:
        value = scope.number(expression)
    scope.pass_on(trace, needed)
    return value


def margin(scope: Scope, node: Expression) -> Array:
    """Negative where the condition holds. For a comparison it is the logarithm of the utilisation."""
    if isinstance(node, Comparison) and node.operator not in ("==", "!="):
        return _compared(*sides(scope, node), strict=len(node.operator) == 1)
    if isinstance(node, Binary):
        combine = np.maximum if node.operator == "and" else np.minimum
        return combine(margin(scope, node.left), margin(scope, node.right))
    if isinstance(node, Unary):
        return -margin(scope, node.operand)
    if isinstance(node, With):
        return within(scope, node, lambda inner: margin(inner, node.body))
    if isinstance(node, Name) and scope.bound(node.name) is None and node.name not in scope.run.inputs:
        return scope.memo(
            ("margin", node.name), lambda: margin(scope, scope.model.definitions[node.name].expression)
        )
    return FLAT_MARGIN * (1 - 2 * scope.number(node))


def sides(scope: Scope, node: Comparison) -> tuple[Array, Array]:
    """The side that should be the smaller, and the other."""
    left, right = scope.number(node.left), scope.number(node.right)
    return (left, right) if node.operator.startswith("<") else (right, left)


def _compared(lesser: Array, greater: Array, strict: bool) -> Array:
    found: Array = np.log(lesser / greater)
    if not (np.isfinite(found).all() and (greater > 0).all()):
        found = np.where(
            np.isfinite(found), found * np.sign(greater), FLAT_MARGIN * np.sign(lesser - greater)
        )
    return found + (_ROUNDING if strict else -_ROUNDING)


def utilisation(scope: Scope, node: Expression) -> Array:
    """The share of its limit that a check uses; NaN where the two sides have no meaningful ratio."""
    node = scope.model.unaliased(node)
    if isinstance(node, Comparison) and node.operator not in ("==", "!="):
        lesser, greater = sides(scope, node)
        return np.where(
            greater > 0, lesser / greater, np.where((lesser < 0) & (greater < 0), greater / lesser, np.nan)
        )
    if isinstance(node, Binary):
        combine = np.fmax if node.operator == "and" else np.fmin
        return combine(utilisation(scope, node.left), utilisation(scope, node.right))
    if isinstance(node, With):
        return within(scope, node, lambda inner: utilisation(inner, node.body))
    return np.array([np.nan])


def within(scope: Scope, node: With, compute: Callable[[Scope], Array]) -> Array:
    """Compute something with the names of a `with` replaced."""
    inner = scope
    for item in node.bindings:
        inner = inner.bind(str(item.name), settled_number(scope, item.value))
    with scope.tracing(own=tuple(str(item.name) for item in node.bindings)) as trace:
        value = compute(inner)
    scope.pass_on(trace)
    return value
