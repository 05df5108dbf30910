"""A short formula as plain text, for a sentence."""

from collections.abc import Callable

from strengthlang.algebra.terms import PI, Operation, Quantity, Term, signed
from strengthlang.units import TO_SUPERSCRIPT


def as_text(term: Term, leaf: Callable[[Term], str]) -> str:
    """`leaf` writes a quantity or a number."""

    def held(part: Term, *loose: str) -> str:
        is_loose = isinstance(part, Operation) and part.name in ("+", "neg", *loose)
        is_value = isinstance(part, Quantity) and part.meaning is None and "*" in loose
        return f"({as_text(part, leaf)})" if is_loose or is_value else as_text(part, leaf)

    if not isinstance(term, Operation):
        return "π" if term is PI else leaf(term)
    first, last = term.operands[0], term.operands[-1]
    match term.name:
        case "+":
            signs = (
                (" + " if sign > 0 else " − ") + held(part) for sign, part in map(signed, term.operands[1:])
            )
            return as_text(first, leaf) + "".join(signs)
        case "*":
            return "·".join(map(held, term.operands))
        case "/":
            return f"{held(first)}/{held(last, '*', '/')}"
        case "^":
            power = held(last, "*", "/")
            return held(first, "*", "/") + (
                power.translate(TO_SUPERSCRIPT) if power.isdecimal() else f"^{power}"
            )
        case "neg":
            return f"−{held(first)}"
        case "abs":
            return f"|{as_text(first, leaf)}|"
        case "root":
            return {2: "√", 3: "∛", 4: "∜"}.get(last.value, "√") + held(first, "*", "/")
    return f"{term.name}({'; '.join(as_text(operand, leaf) for operand in term.operands)})"
