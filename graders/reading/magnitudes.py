"""The parses of grammar/answer.lark, and the number that one value stands for."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache

from lark import Lark, Token, UnexpectedInput

from graders.reading.numerals import read_numeral, significant_figures
from graders.reading.records import Unclear
from strengthlang.resources import data_folder

LARGEST_EXPONENT = 99
EXACT_FIGURES = 99
TO_SHAPE = str.maketrans("123456789", "0" * 9)
FROM_SUPERSCRIPT = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
FACTOR = re.compile(r"(/?) ?(?:π|([√∛]?) ?(?:\(([\d.,]+)(?:/([\d.,]+))?\)|([\d.,]+)))")


@dataclass(frozen=True, slots=True)
class Magnitude:
    number: float
    digits: int
    step: float = 0.0
    """One unit in the last place that was written; zero for a fraction or a root."""
    other_number: float | None = None


def parsed(text: str, rule: str) -> list[tuple[str, str]]:
    """Each terminal of the grammar in the text, with what it matched. Raises `Unclear`."""
    places = _places(text.translate(TO_SHAPE), rule)
    if places is None:
        raise Unclear("unreadable")
    return [(name, text[place]) for name, place in places]


@cache
def _parser() -> Lark:
    grammar = (data_folder("grammar") / "answer.lark").read_text(encoding="utf-8")
    return Lark(grammar, parser="lalr", start=["answer", "value"])


@lru_cache(maxsize=8192)
def _places(shape: str, rule: str) -> list[tuple[str, slice]] | None:
    if any(sign.isdecimal() and sign != "0" for sign in shape):
        return None
    try:
        tokens = _parser().parse(shape, rule).scan_values(lambda value: isinstance(value, Token))
    except UnexpectedInput:
        return None
    return [(token.type, slice(token.start_pos, token.end_pos)) for token in tokens]


def magnitude_of(parts: dict[str, str], decimal_mark: str, habit: str | None) -> Magnitude:
    """The number in the terminals of one value, without its sign."""
    if "SURD" in parts:
        return Magnitude(_within_range(_surd(parts["SURD"])), EXACT_FIGURES)
    if "DEGREES" in parts:
        return _degrees(parts["DEGREES"])
    if "DENOMINATOR" in parts and not re.fullmatch(r"/ ?1000*", parts["DENOMINATOR"]):
        # 9.6/7.2 and 9.6/10 are more likely two values than a fraction.
        if not parts["NUMBER"].isdecimal():
            raise Unclear("unreadable")
        return Magnitude(_within_range(_ratio(parts["NUMBER"], parts["DENOMINATOR"][1:])), EXACT_FIGURES)
    mantissa, exponent = _scientific(parts)
    numeral, other = read_numeral(mantissa, decimal_mark, habit)
    if abs(exponent) > LARGEST_EXPONENT:
        raise Unclear("out_of_range")
    return Magnitude(
        _within_range(float(f"{numeral}e{exponent}")),
        EXACT_FIGURES if "DENOMINATOR" in parts and mantissa.isdecimal() else significant_figures(numeral),
        0.0 if "DENOMINATOR" in parts else 10.0 ** (exponent - len(numeral.partition(".")[2])),
        None if other is None else float(f"{other}e{exponent}"),
    )


def _within_range(number: float) -> float:
    if not number <= 10.0**LARGEST_EXPONENT:
        raise Unclear("out_of_range")
    return number


def _scientific(parts: dict[str, str]) -> tuple[str, int]:
    mantissa, power = parts["NUMBER"], parts.get("POWER") or parts.get("EXPONENT")
    if power is None:
        return mantissa, -parts.get("DENOMINATOR", "").count("0")
    exponent = int(re.sub(r"[^-\d]", "", power.translate(FROM_SUPERSCRIPT)))
    if "EXPONENT" in parts or parts.get("BASE") == "10":
        return mantissa, exponent
    # A bare power of ten, or the Czech 9,6.10³ with a point for "times".
    if "BASE" not in parts and (mantissa == "10" or mantissa.endswith(".10")):
        return mantissa[:-3] or "1", exponent
    raise Unclear("unreadable")


def _ratio(above: str, below: str | None = None) -> float:
    """Of numerals that have one reading each."""
    (numerator, other), (denominator, another) = (read_numeral(n.strip(), ".") for n in (above, below or "1"))
    if other or another or float(denominator) == 0:
        raise Unclear("unreadable")
    return float(numerator) / float(denominator)


def _surd(text: str) -> float:
    """A product of numbers, roots and π. Whether the π of 1/2π is below the line cannot be told."""
    if re.search(r"/ ?[√∛]?[\d.,π]+ ?[π√∛]", text):
        raise Unclear("unreadable")
    product = 1.0
    for divides, root, above, below, bare in FACTOR.findall(text):
        factor = _ratio(above or bare, below) if above or bare else math.pi
        factor **= {"√": 1 / 2, "∛": 1 / 3, "": 1}[root]
        if divides and factor == 0:
            raise Unclear("unreadable")
        product = product / factor if divides else product * factor
    return product


def _degrees(text: str) -> Magnitude:
    numerals = re.findall(r"[\d.,]+", text)
    degrees, *sixtieths = (float(numeral.replace(",", ".")) for numeral in numerals)
    if max(sixtieths) >= 60:
        raise Unclear("unreadable")
    number = degrees + sum(part / 60**place for place, part in enumerate(sixtieths, 1))
    return Magnitude(
        _within_range(number), significant_figures(re.sub(r"\D", "", text)), 60.0 ** -len(sixtieths)
    )
