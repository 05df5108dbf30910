"""Units as engineers type them, made of the words in `unit_table`.

Typed text never reaches pint's string parser, which guesses.
"""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import cache, lru_cache

from strengthlang.diagnostics import InputError
from strengthlang.dimensions import FORCE, LENGTH, PURE, Dimension
from strengthlang.unit_table import unit_table

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
FROM_SUPERSCRIPT = str.maketrans(SUPERSCRIPTS, "0123456789-")
TO_SUPERSCRIPT = str.maketrans("0123456789-", SUPERSCRIPTS)
_TERM = re.compile(rf"([^\d{SUPERSCRIPTS}^]+)(?:\^(-?\d)|\^\((-?\d)\)|(\d)|(⁻?[⁰¹²³⁴-⁹]))?")
_MOST_TERMS = 8


@dataclass(frozen=True)
class Unit:
    text: str
    factor: float  # the SI value of one such unit
    dimension: Dimension
    angle: bool = False  # written with deg, rad or turns, which the dimension does not show

    def to_si(self, number: Decimal | float) -> float:
        return float(number) * self.factor


NO_UNIT = Unit("", 1.0, PURE)


class UnknownUnit(InputError):
    def __init__(self, word: str) -> None:
        super().__init__(f"`{word}` is not a unit")
        self.word = word


@lru_cache(maxsize=4096)
def parse_unit(text: str) -> Unit:
    """Read `kN*m`, `kNm`, `kN·m`, `N/mm2`, `1/K` and the like. Letter case counts."""
    text = text.strip()
    return _parse(text) if text else NO_UNIT


def usual_unit(dimension: Dimension) -> Unit:
    """The unit to show a value in when the author named none."""
    try:
        return parse_unit(dimension.usual_unit)
    except UnknownUnit:
        return Unit(dimension.si_unit, 1.0, dimension)


def unit_names() -> tuple[str, ...]:
    """Every word that names a unit by itself. `kNm` is not among them: it is two."""
    return tuple(_named_units())


@lru_cache(maxsize=1024)
def pretty_unit(text: str) -> str:
    """`kN*m^2` as `kN·m²`, for print."""
    text = re.sub(r"(?<=[^\W\d])\^?(-?\d)", lambda found: found[1].translate(TO_SUPERSCRIPT), text)
    for plain, pretty in (("degC", "°C"), ("degF", "°F"), ("deg", "°"), ("um", "µm"), ("urad", "µrad")):
        text = re.sub(rf"\b{plain}\b", pretty, text)
    return re.sub(r"[*.]", "·", text)


def terms(text: str) -> list[tuple[str, int]]:
    """The named units that make up a unit, each with its power: `kNm2` is kN and m squared."""
    return _terms(text, _named_units()) if text else []


def _parse(text: str) -> Unit:
    named = _named_units()
    factor, dimension, angle = 1.0, PURE, False
    for word, power in _terms(text, named):
        factor *= named[word].factor ** power
        dimension *= named[word].dimension ** power
        angle |= named[word].angle
    # Undo the binary error of powers, so that cm^4 is exactly 1e-8.
    rounded = float(f"{factor:.12g}")
    return Unit(text, rounded if abs(rounded - factor) < 1e-15 * factor else factor, dimension, angle)


def _terms(text: str, named: dict[str, Unit]) -> list[tuple[str, int]]:
    pieces = re.split(r"\s*([*·⋅./])\s*|\s+", text)
    if len(pieces) > 2 * _MOST_TERMS:
        raise UnknownUnit(text)
    found: list[tuple[str, int]] = []
    for operator, piece in zip([None, *pieces[1::2]], pieces[::2], strict=True):
        if piece == "1" and not found and text.startswith("1/"):
            continue
        term = _TERM.fullmatch(piece)
        if term is None:
            raise UnknownUnit(text)
        power = int(next(filter(None, term.groups()[1:]), "1").translate(FROM_SUPERSCRIPT))
        sign = -1 if operator == "/" else 1
        *first, last = _words(term[1], named)
        found += [*((word, sign) for word in first), (last, sign * power)]
    return found


def _words(word: str, named: dict[str, Unit]) -> tuple[str, ...]:
    if word in named:
        return (word,)
    for split in range(1, min(len(word), 5)):
        first, second = named.get(word[:split]), named.get(word[split:])
        if first and second:
            # A length comes first only in US usage (ftlb); `mN` must not pass for a moment.
            in_us_order = first.text in ("ft", "in") and second.dimension == FORCE
            if in_us_order or (first.dimension, second.dimension) == (FORCE, LENGTH):
                return first.text, second.text
    raise UnknownUnit(word)


@cache
def _named_units() -> dict[str, Unit]:
    table = unit_table().items()
    return {word: Unit(word, factor, Dimension(**powers), angle) for word, (factor, powers, angle) in table}
