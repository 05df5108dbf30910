"""Rearranging formulas."""

from collections.abc import Callable

from strengthlang.algebra.reals import fixed
from strengthlang.algebra.terms import (
    ONE,
    Operation,
    Quantity,
    Term,
    apply,
    magnitude,
    operands,
    parts,
    product,
    root,
    signed,
    total,
)


def substituted(term: Term, instead: Callable[[Quantity], Term], keep_bars: bool = False) -> Term:
    """The formula built again with another term for each quantity."""
    if not isinstance(term, Operation):
        return instead(term) if isinstance(term, Quantity) else term
    first, *others = (substituted(operand, instead, keep_bars) for operand in term.operands)
    match term.name:
        case "+":
            return total((first, *others))
        case "*":
            return product((first, *others))
        case "/":
            return first / others[0]
        case "^":
            return first ** others[0]
        case "neg":
            return -first
        case "sum" | "integral" | "derivative":
            return signed(first)[0] * apply(term.name, signed(first)[1], *others)
        case "partial":
            (sign, above), (other_sign, below) = signed(first), signed(others[0])
            return sign * other_sign * apply("partial", above, below)
        case "abs":
            return apply("abs", signed(first)[1]) if keep_bars else magnitude(first)
    return apply(term.name, first, *others)


def one_fraction(term: Term) -> Term:
    """Products and quotients of any depth, over a single fraction bar."""
    above, below = _over_and_under(term)
    return product(above) / product(below)


def tidied(term: Term) -> Term:
    """With no fraction inside a fraction."""
    if not isinstance(term, Operation):
        return term
    inner = apply(term.name, *map(tidied, term.operands))
    return one_fraction(inner) if term.name == "/" else inner


def _over_and_under(term: Term) -> tuple[list[Term], list[Term]]:
    if not isinstance(term, Operation):
        return [term], []
    if term.name == "/":
        (a, b), (c, d) = map(_over_and_under, term.operands)
        return a + d, b + c
    if term.name in ("*", "neg"):
        pairs = [*map(_over_and_under, term.operands), ([-ONE] if term.name == "neg" else [], [])]
        return [part for above, _ in pairs for part in above], [part for _, below in pairs for part in below]
    if term.name == "abs" and (inner := _over_and_under(term.operands[0])) != ([term.operands[0]], []):
        return list(map(magnitude, inner[0])), list(map(magnitude, inner[1]))
    return [term], []


def solved_for(unknown: Quantity, side: Term, other: Term) -> Term | None:
    """From `side = other`, for an unknown that stands in it just once. None if it cannot be got at."""
    if side is unknown:
        return other
    if not isinstance(side, Operation) or sum(part is unknown for part in parts(side)) != 1:
        return None
    at = next(index for index, operand in enumerate(side.operands) if unknown in parts(operand))
    inner, rest = side.operands[at], [*side.operands[:at], *side.operands[at + 1 :]]
    match side.name, at:
        case "+", _:
            undone = total((other, *(-term for term in rest)))
        case "*", _:
            undone = one_fraction(other / product(rest))
        case "/", _:
            undone = one_fraction(other * rest[0] if at == 0 else rest[0] / other)
        case "neg" | "abs", _:
            undone = -other if side.name == "neg" or inner.value < 0 else other
        case "^", 0 if rest[0].value in (2, 3, 4) and inner.value > 0:
            undone = root(other, round(fixed(rest[0].value)))
        case "root", 0:
            undone = other ** rest[0]
        case _:
            return None
    return solved_for(unknown, inner, _without_minus(undone))


def _without_minus(term: Term) -> Term:
    """−(a − b)/c as (b − a)/c, and every sum with what is added before what is taken away."""
    sign, rest = signed(term)
    above, below = _over_and_under(rest)
    for factors in (above, below):
        for at, factor in enumerate(factors):
            if len(summands := operands(factor, "+")) > 1:
                way = -1 if factor.value < 0 and (sign < 0 or term.value > 0) else 1
                factors[at] = total(
                    sorted((way * part for part in summands), key=lambda part: -signed(part)[0])
                )
                sign *= way
    return sign * (product(above) / product(below))
