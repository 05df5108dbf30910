"""The ways to get one formula wrong."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from strengthlang.algebra import ZERO, Number, Operation, Quantity, Term, dimension_of, operands, signed
from strengthlang.algebra.terms import Rule
from strengthlang.dimensions import LENGTH, MOMENT, PURE

# The constants that are mistaken for one another, as in l/2 and l/3, or ql²/8 and ql²/12.
_CONFUSED = {2: (3,), 3: (2, 4), 4: (3,), 8: (12,), 12: (8, 3), 0.75: (1,)}
OTHER_FUNCTION = {"sin": "cos", "cos": "sin"}


class Mutation(NamedTuple):
    formula: Term
    kind: str
    details: Mapping[str, Term]
    where: tuple[int, ...] = ()  # the operands that lead to the changed part


def mutations(term: Term, lengths: Sequence[Quantity]) -> Iterator[Mutation]:
    """Each changes one part. `lengths` are the data that a lever arm may be mistaken for."""
    if isinstance(term, Number):
        yield from (Mutation(Number(other), "factor", {}) for other in _CONFUSED.get(term.value, ()))
    if not isinstance(term, Operation) or isinstance(term, Rule):
        return
    yield from _of_whole(term, lengths)
    for index, operand in enumerate(term.operands):
        is_arm = operand is _lever_arm(term)
        for inner in mutations(operand, lengths) if index == 0 or term.name not in ("^", "root") else ():
            kind, details = ("lever_arm", _load_of(term)) if is_arm else (inner.kind, inner.details)
            yield Mutation(_with(term, index, inner.formula), kind, details, (index, *inner.where))


def scaled(term: Term, factor: float) -> Term:
    return Rule("*", (term, Number(factor)))


def _with(term: Operation, index: int, operand: Term) -> Term:
    return Rule(term.name, (*term.operands[:index], operand, *term.operands[index + 1 :]))


def _of_whole(term: Operation, lengths: Sequence[Quantity]) -> Iterator[Mutation]:
    first, last = term.operands[0], term.operands[-1]
    match term.name:
        case "+":
            yield from _of_sum(term)
        case "*":
            yield from _of_product(term, lengths)
        case "/" if dimension_of(last) == PURE and last.quantities:
            yield Mutation(first, "factor_left_out", {"part": last})
            yield Mutation(Rule("*", term.operands), "factor", {})
        case "/" if isinstance(last, Number):
            yield Mutation(first, "factor", {})
        case "/" if dimension_of(first) == dimension_of(last):
            yield Mutation(Rule("/", (last, first)), "swapped", {"part": first, "other": last})
        case "^" if isinstance(first, Quantity) and isinstance(last, Number):
            # The number is raised as it stands on the sheet, in its own unit.
            for more in (-1, 1):
                raised = Rule("^", (first, Number(last.value + more)))
                yield Mutation(scaled(raised, first.unit.factor**-more), "power", {"part": first}, (more,))
        case "root" if len(squares := operands(first, "+")) > 1 and last == Number(2):
            roots = (Rule("root", (square, last)) for square in squares)
            yield Mutation(Rule("+", tuple(roots)), "added_not_combined", {})
        case "max" | "min":
            yield from (Mutation(option, "other_branch", {"part": option}) for option in term.operands)
        case "sin" | "cos":
            yield Mutation(Rule(OTHER_FUNCTION[term.name], term.operands), "sine_for_cosine", {})


def _of_sum(term: Operation) -> Iterator[Mutation]:
    for index, part in enumerate(term.operands):
        details = {"part": signed(part)[1]}
        yield Mutation(_with(term, index, ZERO), "term_left_out", details, (index,))
        yield Mutation(_with(term, index, scaled(part, -1)), "term_sign", details, (index,))
        yield from (
            Mutation(_with(term, index, scaled(part, k)), "factor", {}, (index, int(k))) for k in (0.5, 2)
        )


def _of_product(term: Operation, lengths: Sequence[Quantity]) -> Iterator[Mutation]:
    for index, factor in enumerate(term.operands):
        if isinstance(factor, Quantity) or dimension_of(factor) == PURE:
            one = Number(factor.unit.factor if isinstance(factor, Quantity) else 1)
            kind = "factor_left_out" if factor.quantities else "factor"
            yield Mutation(_with(term, index, one), kind, {"part": factor}, (index,))
    if arm := _lever_arm(term):
        others = (scaled(length, share) for length in lengths for share in (1, 0.5))
        moved = (
            Rule("+", (arm, scaled(length, way)))
            for length in lengths
            if length is not arm
            for way in (1, -1)
        )
        for other in (scaled(arm, 0.5), scaled(arm, 2), *others, *moved):
            yield Mutation(
                _with(term, len(term.operands) - 1, other), "lever_arm", _load_of(term), (id(other),)
            )


def _lever_arm(term: Operation) -> Term | None:
    """A moment is written as its force and then its arm."""
    last = term.operands[-1]
    return (
        last if term.name == "*" and dimension_of(last) == LENGTH and dimension_of(term) == MOMENT else None
    )


def _load_of(moment: Operation) -> dict[str, Term]:
    *factors, _ = moment.operands
    return {"part": Rule("*", tuple(factors)) if factors[1:] else factors[0]}
