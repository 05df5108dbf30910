"""Names as textbook symbols, and quantities in a language's notation: as LaTeX and as plain text."""

import re
from dataclasses import dataclass
from functools import cached_property, lru_cache

from strengthlang.mechanics.theories import THEORIES
from strengthlang.numbers import format_number
from strengthlang.units import FROM_SUPERSCRIPT, SUPERSCRIPTS, pretty_unit
from strengthlang.wording import Wording

EXACT = 12
"""Significant figures that show a given in full, without the noise of binary numbers."""

MATH = re.compile(r"\$+([^$]+)\$+")
LATEX_SYMBOL = re.compile(r"(?:\\Delta\s*)?(?:\\[A-Za-z]+|[^\W\d_])(?:_(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\?\w))?")

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_SMALL_GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξοπρστυφχψω", strict=True))
GREEK = _SMALL_GREEK | {name.title(): letter.upper() for name, letter in _SMALL_GREEK.items()} | {"eps": "ε"}
_DIFFERENCES = {"dT": "ΔT", "dL": "ΔL", "dl": "Δl"}
# A letter run together with its index: Iz, Wt, Mb, tf, fy, RA.
_INDEXED = re.compile(
    r"([A-Za-z])([xyz]{1,2}\d*)|([A-Z])([a-zA-Z]\d*|cr|max|min)|([tbh])([fw]\d*)|([^\W\d]+?)(\d+)"
)
_RIGIDITY = re.compile(r"(E[AI]|G[AIJ])([xyzpt]?\d*)")
_SUBSCRIPT_PART = re.compile("|".join((*(theory.name for theory in THEORIES if "_" in theory.name), "[^_]+")))
_POWER = re.compile(f"[{SUPERSCRIPTS}]+")


@dataclass(frozen=True)
class Symbol:
    """`sigma_allow` in Croatian has the base σ and the subscript dop."""

    base: str
    subscript: str = ""
    factor: str = ""  # LaTeX of a symbol that it is multiplied by
    is_barred: bool = False

    @property
    def italic(self) -> bool:
        """A letter is set in italics, a word upright."""
        return len(self.base.removeprefix("Δ")) <= 1 or bool(_RIGIDITY.fullmatch(self.base))

    @cached_property
    def latex(self) -> str:
        base = self.base if self.italic else _upright(self.base)
        base = rf"\bar{{{base}}}" if self.is_barred else rf"{self.factor}\,{base}" if self.factor else base
        if not self.subscript:
            return base
        parts = (
            p if re.fullmatch(r"\w?\d*|[xyz]+\d*", p) else _upright(p) for p in self.subscript.split(",")
        )
        return f"{base}_{{{',{}'.join(parts)}}}"

    @property
    def text(self) -> str:
        return f"{self.base}_{self.subscript}" if self.subscript else self.base


@lru_cache(maxsize=4096)
def symbol(name: str, wording: Wording) -> Symbol:
    """The symbol that a name stands for: `l3`, `sigma_allow`, `d_tresca`, `Iz`."""
    head, _, tail = name.strip("_").partition("_")
    parts = [_subscript(part, wording) for part in _SUBSCRIPT_PART.findall(tail)]
    if _is_phrase(head, tail, wording):
        return Symbol(" ".join((head, *parts)))
    if rigidity := _RIGIDITY.fullmatch(head):
        return Symbol(rigidity[1], ",".join(filter(None, (rigidity[2], *parts))))
    if head not in GREEK and head not in _DIFFERENCES and (indexed := _INDEXED.fullmatch(head)):
        head, index = filter(None, indexed.groups())
        parts.insert(0, index)
    return Symbol(GREEK.get(head) or _DIFFERENCES.get(head) or head or "_", ",".join(parts))


def _is_phrase(head: str, tail: str, wording: Wording) -> bool:
    """`safety_factor` and `my_long_name` are words, unlike `fy_steel`, `area_AB` and `size_min`."""
    words = tail.split("_")
    is_letter = head in GREEK or head in _DIFFERENCES or len(head) < 2 or _INDEXED.fullmatch(head)
    is_index = tail in ("min", "max") or any(wording.has(f"common.subscript.{one}") for one in (tail, *words))
    are_words = all(word.isalpha() and word.islower() for word in words) and len(words[-1]) > 2
    return are_words and not is_index and (not is_letter or head in ("my", "by"))


def bare(spelling: str) -> str:
    """`F_t`, `Ft` and `F_{\\mathrm{t}}` are the same symbol."""
    return re.sub(r"\\(mathrm|text|rm)|[\\{}_,\s]", "", spelling)


def symbol_latex(name: str, wording: Wording) -> str:
    return symbol(name, wording).latex


def _subscript(part: str, wording: Wording) -> str:
    key = f"common.subscript.{part}"
    return wording.say(key) if wording.has(key) else GREEK.get(part, part)


def _upright(word: str) -> str:
    return rf"\text{{{word}}}"


def exact_digits(value: float) -> int:
    """The figures that show a datum in full; six of one, such as 1/3, that has no exact decimal."""
    return next(
        (digits for digits in range(4, 11) if float(f"{value:.{digits}g}") == float(f"{value:.13g}")), 6
    )


def number_text(value: float, wording: Wording, digits: int = 4) -> str:
    """With a true minus sign: −9,6 or 1,17·10⁻⁵."""
    return format_number(value, digits, wording.decimal_mark).replace("-", "−")


def number_latex(value: float, wording: Wording, digits: int = 4) -> str:
    mantissa, _, exponent = format_number(value, digits, wording.decimal_mark, powers=False).partition("e")
    mantissa = mantissa.replace(",", "{,}")
    return rf"{mantissa} \cdot 10^{{{exponent}}}" if exponent else mantissa


@lru_cache(maxsize=1024)
def unit_latex(unit: str) -> str:
    """`kN*m^2` upright, with its powers raised."""
    words, powers = _POWER.split(pretty_unit(unit)), _POWER.findall(pretty_unit(unit))
    raised = [f"^{{{power.translate(FROM_SUPERSCRIPT)}}}" for power in powers]
    return "".join(_upright(w) + power for w, power in zip(words, [*raised, ""], strict=True) if w)


def quantity_text(value: float, unit: str, wording: Wording, digits: int = 4) -> str:
    """A number that is already in `unit`, with that unit: 9,6 kN·m. The space does not break."""
    return number_text(value, wording, digits) + ("\u00a0" if _spaced(unit) else "") + pretty_unit(unit)


def quantity_latex(value: float, unit: str, wording: Wording, digits: int = 4) -> str:
    return number_latex(value, wording, digits) + (r"\," if _spaced(unit) else "") + unit_latex(unit)


def _spaced(unit: str) -> bool:
    """Degrees of angle follow their number directly."""
    return pretty_unit(unit) not in ("", "°")
