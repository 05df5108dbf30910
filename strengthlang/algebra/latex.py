"""A formula as LaTeX, with brackets only where they are needed."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from strengthlang.algebra.terms import (
    ANGLE_FUNCTIONS,
    PI,
    Number,
    Operation,
    Quantity,
    Term,
    is_number,
    signed,
)

# How tightly a piece of a formula holds together.
_SIGNED, _SUM, _PRODUCT, _POWER, _ATOM = range(5)
Written = tuple[str, int]
_NAMES = {"asin": r"\arcsin", "acos": r"\arccos", "atan": r"\arctan", "atan2": r"\operatorname{atan2}"}
_STARTS_WITH_NUMBER = re.compile(r"(\\frac\{|\{|\\left\()?[\d-]")
_FUNCTION = re.compile(r"\\(sin|cos|tan|ln|exp)[ ^]")
_DEGREES = re.compile(r"[\d.{,}]+\\text\{°\}")
_RATIO = re.compile(r"^\\frac\{(\d+)\}\{(\d+)\}$")


def as_symbol(latex: str) -> Written:
    return latex, _ATOM


def as_number(latex: str) -> Written:
    return latex, _SIGNED if latex.startswith("-") else _PRODUCT if "\\" in latex else _ATOM


@dataclass(frozen=True)
class Writer:
    """`leaf` writes a quantity, as its symbol or as its value, and `constant` a pure number."""

    leaf: Callable[[Quantity], Written]
    constant: Callable[[float], str]
    separator: str  # between the arguments of a function
    in_numbers: bool = False
    is_flat: bool = False  # with slashes for fraction bars

    def latex(self, term: Term) -> str:
        return self._written(term)[0]

    def _written(self, term: Term) -> Written:
        if isinstance(term, Quantity):
            return self.leaf(term)
        if isinstance(term, Number):
            return as_symbol(r"\pi") if term is PI else as_number(self.constant(term.value))
        assert isinstance(term, Operation)
        if term.name == "+":
            return self._sum(term), _SUM
        if term.name == "abs" and self.in_numbers and isinstance(term.operands[0], Quantity):
            return as_number(self.leaf(term.operands[0])[0].removeprefix("-"))
        if term.name == "^" and is_number(term.operands[1], 2) and not self.in_numbers:
            base = term.operands[0]
            if isinstance(base, Operation) and base.name in ANGLE_FUNCTIONS:
                return self.latex(base).replace(base.name, base.name + "^{2}", 1), _PRODUCT
        return self._applied(term.name, list(map(self._written, term.operands)))

    def _applied(self, name: str, operands: list[Written]) -> Written:
        first, last = operands[0][0], operands[-1][0]
        match name:
            case "*":
                return self._product([_held(operand, _PRODUCT) for operand in operands]), _PRODUCT
            case "/" if self.is_flat:
                return f"{_held(operands[0], _PRODUCT)}/{_held(operands[1], _POWER)}", _PRODUCT
            case "/":
                return rf"\frac{{{first}}}{{{last}}}", _POWER
            case "^":
                exponent = _RATIO.sub(r"\1/\2", last)
                return f"{_held(operands[0], _ATOM)}^{{{exponent}}}", _POWER
            case "neg":
                return "-" + _held(operands[0], _PRODUCT), _SIGNED
            case "root":
                return rf"\sqrt{'' if last == '2' else f'[{last}]'}{{{first}}}", _POWER
            case "abs":
                return rf"\left|{first}\right|", _ATOM
            case "integral":
                limits = f"_{{{operands[2][0]}}}^{{{last}}}" if operands[2:] else ""
                return rf"\int{limits} {_held(operands[0], _PRODUCT)}\,\text{{d}}{operands[1][0]}", _PRODUCT
            case "partial":
                return rf"\frac{{\partial {first}}}{{\partial {last}}}", _POWER
            case "derivative":
                primes = r"\prime" * int(operands[1][0])
                return rf"{f'{{{first}}}^{{{primes}}}' if primes else first}\left({last}\right)", _ATOM
            case "macaulay":
                return rf"\left\langle {first}\right\rangle", _ATOM
            case "sum":
                return rf"\sum {first}", _PRODUCT
        command = _NAMES.get(name, "\\" + name)
        if len(operands) == 1 and (operands[0][1] == _ATOM or _DEGREES.fullmatch(first)):
            return f"{command} {first}", _PRODUCT
        return rf"{command}\left({self.separator.join(text for text, _ in operands)}\right)", _PRODUCT

    def _sum(self, term: Operation) -> str:
        text = ""
        for sign, part in map(signed, term.operands):
            written = self._written(part)
            if not text and sign > 0:
                text = written[0]
            else:
                text += (" + " if sign > 0 else " - " if text else "-") + _held(written, _PRODUCT)
        return text

    def _product(self, factors: list[str]) -> str:
        text = factors[0]
        for before, factor in pairwise(factors):
            text += (r" \cdot " if self.in_numbers or _would_run_together(before, factor) else r"\,") + factor
        return text


def _would_run_together(before: str, factor: str) -> bool:
    has_unit = before[0].isdigit() and "text" in before
    is_word = before.startswith(r"\text") or factor.startswith(r"\text")
    return bool(has_unit or is_word or _FUNCTION.match(before) or _STARTS_WITH_NUMBER.match(factor))


def _held(written: Written, at_least: int) -> str:
    return written[0] if written[1] >= at_least else rf"\left({written[0]}\right)"
