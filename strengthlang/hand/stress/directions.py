"""The unit vector of a principal direction."""

from itertools import combinations

from strengthlang.algebra import ONE, ZERO, Term, close, meaning, nonzero, resultant
from strengthlang.algebra.reals import decided
from strengthlang.hand.steps import AXES, because
from strengthlang.hand.stress.states import State
from strengthlang.units import NO_UNIT

_ROWS = ((0, 3, 4), (3, 1, 5), (4, 5, 2))  # of the tensor, by component


def direction_cosine(state: State, rank: int, axis: int) -> Term:
    """One component of the vector that is square to all rows of the tensor less its principal stress."""
    vector, what = _across_rows(state, rank), meaning("normal", str(rank + 1), AXES[axis])
    acting = [part for part in vector if part is not ZERO]
    if len(acting) == 1 or vector[axis] is ZERO:
        formula: Term = ZERO if vector[axis] is ZERO else ONE
    else:
        formula = (1 if acting[0].value > 0 else -1) * vector[axis] / resultant(acting)
    needs = state.principal[rank : rank + 1]
    return state.step(what, formula, unit=NO_UNIT, needs=needs, reason=because("state.direction"))


def _across_rows(state: State, rank: int) -> list[Term]:
    sigma, stresses = state.principal[rank], state.components
    for own, (_, *shears) in enumerate(((0, 3, 4), (1, 3, 5), (2, 4, 5))):
        if all(stresses[shear] is ZERO for shear in shears) and close(stresses[own].value, sigma.value):
            return [ONE if axis == own else ZERO for axis in range(3)]
    for first, second, shear in ((0, 1, 3), (0, 2, 4), (1, 2, 5)):
        if state.has_only(0, 1, 2, shear):
            pair = {first: stresses[shear], second: nonzero(sigma) - stresses[first]}
            return [pair.get(axis, ZERO) for axis in range(3)]
    rows = [[stresses[k] - sigma if k < 3 else stresses[k] for k in row] for row in _ROWS]
    products = [
        [a[(k + 1) % 3] * b[(k + 2) % 3] - a[(k + 2) % 3] * b[(k + 1) % 3] for k in range(3)]
        for a, b in combinations(rows, 2)
    ]
    sizes = [resultant(product).value for product in products]
    product = next(
        product
        for product, size in zip(products, sizes, strict=True)
        if decided(lambda own, whole: own > 1e-3 * whole, size, sum(sizes))
    )
    unit, reason = state.power_unit(2), because("state.cross_product")
    return [
        nonzero(state.step(meaning("direction_number", str(rank + 1), axis), part, unit=unit, reason=reason))
        for axis, part in zip(AXES, product, strict=True)
    ]
