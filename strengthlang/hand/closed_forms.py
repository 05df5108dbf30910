"""A result in the author's own symbols: its steps written out, and the formula tidied."""

from collections.abc import Container

from strengthlang.algebra import (
    NAMELESS,
    ZERO,
    Meaning,
    Quantity,
    Term,
    coefficients,
    dimension_of,
    gives,
    length_of,
    simplified,
)
from strengthlang.algebra.quotients import TooLong
from strengthlang.hand.steps import Chapter, Step, Unexplained, formula_of
from strengthlang.hand.worksheet import Worksheet
from strengthlang.units import Unit

_OF_THE_LOADS = (Chapter.REACTIONS, Chapter.BAR_FORCES, Chapter.CUTS, Chapter.DEFORMATION)
_SHORT, _WORTH_SHOWING = 10, 16  # symbols and numbers in a formula


def written_out(term: Term, down_to: Container[Quantity] = ()) -> Term:
    """Tidied, with each step that has a formula replaced by it, but for those in `down_to`."""
    return simplified(term, lambda quantity: None if quantity in down_to else formula_of(quantity))


def _opened(quantity: Quantity) -> Term | None:
    """Forces and deformations are written out. Sizes, stiffnesses and what the author defines are not."""
    if not isinstance(quantity, Step) or quantity.meaning is None or quantity.meaning.is_authored:
        return None
    if quantity.topic is None:
        return quantity.formula if quantity.meaning.name in ("", "resultant", "line_load") else None
    return quantity.formula if quantity.topic.chapter in _OF_THE_LOADS else None


def _multiple(quantity: Quantity) -> Term | None:
    """A property such as 2·I."""
    formula = formula_of(quantity)
    if not (isinstance(quantity, Step) and quantity.topic and formula and length_of(formula) <= 2):
        return None
    return (
        formula if [part.unit.dimension for part in formula.quantities] == [quantity.unit.dimension] else None
    )


def in_data(term: Term) -> Term:
    """Tidied, in the loads, lengths and stiffnesses."""
    tidy = simplified(term, _opened)
    if not any(map(_multiple, tidy.quantities)):
        return tidy
    return min(tidy, simplified(tidy, _multiple), key=lambda form: len(form.quantities))


def is_symbolic(term: Term) -> bool:
    """Whether every quantity in it has a symbol. A mixture of symbols and measures is not worth tidying."""
    return all(part.meaning and part.meaning.name for part in term.quantities)


def closed_form(term: Term) -> Term | None:
    """`in_data`, where that is short enough to be worth a reader's while."""
    tidy = in_data(term)
    most = _SHORT if _is_sloping(tidy) else max(_WORTH_SHOWING, min(length_of(term), 24))
    is_short = length_of(tidy) <= most and is_symbolic(tidy)
    return tidy if tidy is not term and is_short and tidy.quantities and gives(tidy, term.value) else None


def _is_sloping(term: Term) -> bool:
    """Sines and the lengths that go with them do not cancel, so such a form is seldom the simplest."""
    return any(part.meaning == Meaning("slope") for part in term.quantities)


def unnamed(work: Worksheet, term: Term, unit: Unit | None = None) -> Step:
    """A step that is not on the page: it is printed as its value, and still follows from its formula."""
    unit = unit or work.units.statics.unit(dimension_of(term))
    return Step(term.value, unit, NAMELESS, topic=None, formula=term, needs=term.quantities)


def shortened(work: Worksheet, term: Term) -> Term:
    """Tidied as it stands, or else known by its value alone."""
    if gives(term, 0.0):
        return ZERO
    tidy = simplified(term, _only_resultants)
    most = _SHORT // 2 if _is_sloping(tidy) else _SHORT
    is_plain = length_of(tidy) == 1 or (length_of(tidy) <= most and is_symbolic(tidy))
    return tidy if is_plain else unnamed(work, tidy) if tidy.value > 0 else -unnamed(work, -tidy)


def _only_resultants(quantity: Quantity) -> Term | None:
    is_of_a_load = quantity.meaning is not None and quantity.meaning.name in ("resultant", "line_load")
    return _opened(quantity) if is_of_a_load else None


def by_powers(work: Worksheet, term: Term, x: Quantity) -> list[Term]:
    """The coefficients of a polynomial in `x`, rising."""
    try:
        found = [shortened(work, coefficient) for coefficient in coefficients(term, x, _only_resultants)]
    except TooLong:
        raise Unexplained from None
    while found and found[-1] is ZERO:
        found.pop()
    return found
