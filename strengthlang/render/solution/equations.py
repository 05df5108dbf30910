"""Steps as LaTeX: the formula in symbols, the same in numbers, and the result."""

import math
import re
from collections.abc import Callable
from functools import lru_cache

from strengthlang.algebra import (
    Operation,
    Quantity,
    Real,
    Term,
    operands,
    real_in,
    signed,
    substituted,
    total,
)
from strengthlang.algebra.latex import Writer, Written, as_number, as_symbol
from strengthlang.hand.findings import Balance, Chain, Equality, Rounding
from strengthlang.hand.steps import Step, formula_of
from strengthlang.notation import Notation
from strengthlang.notation.symbols import EXACT, number_latex, quantity_latex, unit_latex
from strengthlang.render.documents import blocks as b
from strengthlang.render.solution.precision import USUAL, Precision, rounded
from strengthlang.render.solution.script import Script
from strengthlang.render.solution.symbols import distinct_symbols
from strengthlang.units import Unit

THEREFORE = r"\Rightarrow \quad "
IMPLIES = r"\quad " + THEREFORE


class Equations:
    """Those of one variant. It is much quicker to make them for `only` one step."""

    def __init__(self, script: Script, notation: Notation, variant: int, only: Step | None = None) -> None:
        self.script, self.notation, self.variant = script, notation, variant
        self.precision, self.symbols = Precision(script, variant), distinct_symbols(script, notation, variant)
        self.precision.settle(only)
        self._mark = "{,}" if notation.decimal_mark == "," else "."

    def step(self, step: Step) -> str:
        forms = [self.symbols.get(step)]
        on_the_way = (
            *step.forms,
            *([step.formula] if step.formula and step.tidy and not step.is_brief else []),
        )
        forms += (self.symbolic(self._signed(step, form)) for form in on_the_way)
        if (formula := step.shown) is not None and formula.quantities:
            formula = self._signed(step, formula)
            if step.general is not None:
                forms.append(self.symbolic(self._signed(step, step.general)))
            elif (step.tidy or not step.is_brief) and any(
                quantity in self.symbols for quantity in formula.quantities
            ):
                forms.append(self.symbolic(formula))
            if not _is_one_number(formula):
                forms += self._in_numbers(step, formula)
        return self._premise(step) + self._concluded(" = ".join(dict.fromkeys(filter(None, forms))), step)

    def symbolic(self, term: Term) -> str:
        if all(quantity.meaning and quantity.meaning.name for quantity in term.quantities):
            return self.script.kept((term, id(self.symbols)), lambda: self._written(term, self._symbol))
        return self._written(term, self._symbol)

    def on_one_line(self, term: Term) -> str:
        """With slashes for fraction bars, to stand in a table."""
        return self._written(term, self._symbol, is_flat=True)

    def equality(self, sides: Equality) -> str:
        return " = ".join(map(self.symbolic, sides))

    def chain(self, chain: Chain) -> str:
        premise, terms = map(self._equated, chain[::-1])
        return rf"{premise}\text{{:}} \quad {terms}" if premise else terms

    def _equated(self, terms: tuple[Term, ...]) -> str:
        if terms and self.sense(terms[0]) < 0:
            terms = tuple(total(-part for part in operands(term, "+")) for term in terms)
        return " = ".join(dict.fromkeys(map(self.symbolic, terms)))

    def balance(self, balance: Balance) -> str:
        return rf"\Sigma {self.notation.latex(balance.of)}\text{{:}} \quad {self.symbolic(balance.terms)} = 0"

    def stated(self, quantity: Quantity, unit: Unit | None = None) -> str:
        """`σ = 124 MPa`. One with no symbol is known by its formula."""
        formula = formula_of(quantity)
        name = self.symbols.get(quantity) or (self.symbolic(formula) if formula else "")
        return " = ".join(dict.fromkeys(filter(None, (name, self.value(quantity, unit)))))

    def value(self, quantity: Quantity, unit: Unit | None = None) -> str:
        if quantity.words:
            return r"\text{" + re.sub(r"[\\{}$]", "", self.word(quantity)) + "}"
        return self._measure(
            self.number(quantity), unit or self.script.unit(quantity), self.precision.digits(quantity)
        )

    def word(self, quantity: Quantity) -> str:
        return quantity.words[int(self.number(quantity))]

    def number(self, quantity: Quantity) -> float:
        """With the sign that the notation gives it."""
        return real_in(quantity.value, self.variant) * self.sign(quantity)

    def sign(self, quantity: Quantity) -> int:
        """One that the author names has the sign of that name."""
        named = self.script.solution.names.get(quantity)
        return self.notation.sign(named.meaning if named else quantity.meaning)

    def sense(self, term: Term) -> int:
        """−1 for a symbol or a derivative that the notation would print with a minus sign."""
        if not self.notation.opposite:
            return 1
        return (
            signed(term)[0]
            * signed(substituted(term, lambda part: self.sign(part) * part, keep_bars=True))[0]
        )

    def cell(self, value: Real, unit: Unit, digits: int = USUAL) -> b.Math:
        """A bare number, for a table whose heading has the unit."""
        return b.Math(
            _number(real_in(value, self.variant) / unit.factor, digits, self._mark, digits >= USUAL)
        )

    def cell_of(self, quantity: Quantity, unit: Unit) -> b.Math:
        return self.cell(self.number(quantity), unit, self.precision.digits(quantity))

    def _signed(self, step: Step, formula: Term) -> Term:
        """For a step that the notation counts the other way, each term changes its sign."""
        return formula if self.sign(step) > 0 else total(-term for term in operands(formula, "+"))

    def _premise(self, step: Step) -> str:
        """What a step's line starts with."""
        for ground in self.script.solution.grounds.get(step, ()):
            if isinstance(ground, Balance | Equality):
                return (
                    self.balance(ground) if isinstance(ground, Balance) else self.equality(ground)
                ) + IMPLIES
            if isinstance(ground, Rounding):
                adopted, relation = self.symbols.get(ground.adopted), r"\ge" if ground.way > 0 else r"\le"
                bound = f"{adopted} {relation} " if adopted else ""
                if ground.is_split:
                    return THEREFORE if step is ground.adopted else bound
                return bound + self.stated(ground.needed) + IMPLIES
        return ""

    def _concluded(self, chain: str, step: Step) -> str:
        start, question = f"{chain} = " if chain else "", self.script.questions.get(step)
        if question is None or step.words:
            return start + (self.value(step) if question is None else rf"\boxed{{{self.value(step)}}}")
        number, digits = self.number(step) / question.unit.factor, self.precision.digits_boxed(step)
        if question.sign_any and number < 0:
            start += rf"{self.value(step)} \qquad \left|{self.symbols[step]}\right| = "
            number = -number
        elif digits < self.precision.digits(step):
            start += rf"{self.value(step)} \quad \approx "
        return rf"{start}\boxed{{{quantity_latex(number, question.unit.text, self.notation, digits)}}}"

    def _symbol(self, quantity: Quantity) -> Written:
        if quantity in self.symbols:
            return as_symbol(self.symbols[quantity])
        if quantity.meaning and quantity.meaning.name:
            return as_symbol(self.notation.latex(quantity.meaning))
        return as_number(self.value(quantity))

    def _in_numbers(self, step: Step, formula: Term) -> list[str]:
        units, result, is_bare = self.script.substitutions[step]

        def number(quantity: Quantity) -> Written:
            if is_bare and not (unit := units[quantity]).angle:
                return as_number(
                    _number(self.number(quantity) / unit.factor, self.precision.digits(quantity), self._mark)
                )
            return as_number(self.value(quantity, units[quantity]))

        written = self._written(formula, number, in_numbers=True)
        if result is self.script.unit(step):
            return [written]
        return [
            written,
            self._measure(self.number(step), result, self.precision.digits_before_conversion(step)),
        ]

    def _written(
        self, term: Term, leaf: Callable[[Quantity], Written], in_numbers: bool = False, is_flat: bool = False
    ) -> str:
        notation = self.notation
        if notation.opposite:
            term = substituted(term, lambda part: self.sign(part) * part, keep_bars=True)
        separator = r",\ " if self._mark == "." else r";\ "
        return Writer(leaf, lambda number: _constant(number, notation), separator, in_numbers, is_flat).latex(
            term
        )

    def _measure(self, value: float, unit: Unit, digits: int) -> str:
        latex = unit_latex(unit.text)
        return (
            _number(value / unit.factor, digits, self._mark)
            + ("" if latex in ("", r"\text{°}") else r"\,")
            + latex
        )


@lru_cache(maxsize=1024)
def _constant(number: float, notation: Notation) -> str:
    """In full, unless tidying has left one with no short form."""
    return number_latex(
        number, notation, EXACT if math.isclose(rounded(number, 8), number, rel_tol=1e-13) else 6
    )


@lru_cache(maxsize=4096)
def _number(number: float, digits: int, mark: str, in_column: bool = False) -> str:
    """Powers of ten go in threes, as unit prefixes do. In a column, 16780 stands under 19164."""
    shown = rounded(number + 0.0, digits)
    is_whole = abs(shown) < 1e5 and (
        in_column or digits > USUAL or math.isclose(shown, number, rel_tol=1e-12)
    )
    is_plain = not shown or 1e-4 <= abs(shown) < 1e4 or (is_whole and abs(shown) > 1)
    power = 0 if is_plain else 3 * math.floor((math.log10(abs(shown)) + 1e-12) / 3)
    mantissa = f"{shown / 10.0**power:.{digits + 1}g}".replace(".", mark)
    return rf"{mantissa} \cdot 10^{{{power}}}" if power else mantissa


def _is_one_number(formula: Term) -> bool:
    """Putting the number in would only repeat the result."""
    while isinstance(formula, Operation) and formula.name in ("neg", "abs"):
        formula = formula.operands[0]
    return isinstance(formula, Quantity)
