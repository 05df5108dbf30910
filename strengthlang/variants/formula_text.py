"""The key of a `formula` question as it is printed."""

from functools import partial

from strengthlang.algebra import Quantity, Term, authored, simplified, substituted
from strengthlang.algebra.latex import Writer, as_symbol
from strengthlang.algebra.text import as_text
from strengthlang.interpreter import Batch
from strengthlang.notation import Notation
from strengthlang.notation.symbols import number_latex, number_text
from strengthlang.variants.formulas import formulas_of, name_of

_FIGURES = 7


def printed_formula(batch: Batch, index: int, name: str, notation: Notation) -> Term:
    """A variant's key in the signs of a notation, which is fitted to the problem."""
    formula = formulas_of(batch, name)[index][0]

    def turned() -> Term:
        is_negative = formula.term.value < 0
        sign = (-1 if is_negative else 1) if formula.question.sign_any else notation.sign(authored(name))
        term = sign * substituted(formula.term, lambda letter: notation.sign(letter.meaning) * letter)
        return simplified(term) if sign < 0 or notation.turned else term

    return batch.kept((formula, notation), turned)


def formula_text(term: Term, notation: Notation) -> str:
    """As it can be typed back: 5·q·l⁴/(384·E·I)."""

    def leaf(part: Term) -> str:
        if isinstance(part, Quantity):
            return notation.name(name_of(part)).text
        number = number_text(part.value, notation, _FIGURES)
        return f"({number})" if "·" in number else number

    return as_text(term, leaf)


def key_formula(batch: Batch, index: int, name: str, notation: Notation) -> str:
    return formula_text(printed_formula(batch, index, name, notation), notation)


def formula_latex(term: Term, notation: Notation) -> str:
    constant = partial(number_latex, wording=notation, digits=_FIGURES)
    return Writer(lambda letter: as_symbol(notation.name(name_of(letter)).latex), constant, r";\ ").latex(
        term
    )
