"""Symbols that tell the quantities of a solution apart."""

from collections import defaultdict
from dataclasses import replace

from strengthlang.algebra import NAMELESS, Quantity, authored, real_in
from strengthlang.hand.steps import Chapter, Step
from strengthlang.notation import Notation
from strengthlang.notation.symbols import Symbol
from strengthlang.render.solution.script import Script

Symbols = dict[Quantity, str]


def distinct_symbols(script: Script, notation: Notation, variant: int) -> Symbols:
    """LaTeX for each quantity. Variants in which the same values are equal get the same symbols."""
    on_sheet, kinds = script.solution.on_sheet, dict[str, int]()
    reals = *on_sheet.values(), *(quantity.value for quantity in script.used if quantity.meaning)
    # Values that are the same but for rounding get the same number.
    told = tuple(kinds.setdefault(f"{real_in(real, variant):.6g}", len(kinds)) for real in reals)

    def choose() -> Symbols:
        taken = {notation.symbol(authored(name)): value for name, value in zip(on_sheet, told, strict=False)}
        values = zip(
            (quantity for quantity in script.used if quantity.meaning), told[len(on_sheet) :], strict=True
        )
        return _chosen(script, notation, dict(values), taken)

    return script.kept((notation, told), choose)


def _chosen(
    script: Script, notation: Notation, values: dict[Quantity, int], taken: dict[Symbol, int]
) -> Symbols:
    """Ours give way to the author's names: by a subscript, or else by a prime."""
    names = script.solution.names
    named = {quantity: notation.symbol(names[quantity].meaning) for quantity in values if quantity in names}
    taken = {symbol: values[quantity] for quantity, symbol in named.items()} | taken
    ours = {q: notation.symbol(q.meaning) for q in values if q.meaning and q.meaning != NAMELESS}
    # Once there are several cuts or points, every force or stress says which it belongs to.
    alike: list[Quantity]
    for chapter in (Chapter.CUTS, Chapter.STRESSES):
        alike = [
            q for q in ours if q.qualifiers and isinstance(q, Step) and q.topic and q.topic.chapter is chapter
        ]
        if len({quantity.qualifiers[0] for quantity in alike}) > 1:
            ours |= {
                q: _extended(notation, ours[q], q.qualifiers[0])
                for q in alike
                if ours[q].base != notation.axes[0]
            }
    for level in range(max((len(quantity.qualifiers) for quantity in ours), default=0)):
        for symbol, alike in _groups(ours).items():
            qualified = {q: q.qualifiers[level] for q in alike if len(q.qualifiers) > level}
            for quantity, qualifier in qualified.items():
                if (
                    len(set(qualified.values())) > 1
                    or taken.get(symbol, values[quantity]) != values[quantity]
                ):
                    ours[quantity] = _extended(notation, symbol, qualifier)
    # A name that is worked out again for another case is another quantity.
    again = {q: symbol for q, symbol in named.items() if taken[symbol] != values[q] and _is_result(q)}
    latex = {quantity: symbol.latex for quantity, symbol in named.items()}
    for symbol, alike in _groups({q: symbol for q, symbol in ours.items() if q not in named} | again).items():
        different = list(
            dict.fromkeys([*([taken[symbol]] if symbol in taken else []), *map(values.get, alike)])
        )
        latex |= {quantity: _primed(symbol, different.index(values[quantity])) for quantity in alike}
    return latex


def _is_result(quantity: Quantity) -> bool:
    """Not the value that a case gives a name, which the case's heading states."""
    return isinstance(quantity, Step) and not (quantity.reason and quantity.reason.name == "with")


def _groups(symbols: dict[Quantity, Symbol]) -> dict[Symbol, list[Quantity]]:
    groups = defaultdict(list)
    for quantity, symbol in symbols.items():
        groups[symbol].append(quantity)
    return groups


def _extended(notation: Notation, symbol: Symbol, qualifier: str) -> Symbol:
    if symbol.subscript.rpartition(",")[2] == (index := notation.index(qualifier)) != notation.axes[0]:
        return symbol
    return replace(symbol, subscript=",".join(filter(None, (symbol.subscript, index))))


def _primed(symbol: Symbol, count: int) -> str:
    mark = r"\prime" * count if count < 4 else f"({count})"
    return f"{{{symbol.latex}^{{{mark}}}}}" if count else symbol.latex
