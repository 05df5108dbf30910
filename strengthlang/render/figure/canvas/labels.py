"""Labels: runs of upright and italic type with subscripts, their size, and their SVG."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from html import escape
from typing import NamedTuple, TypeAlias

from strengthlang.algebra import meaning
from strengthlang.notation import Notation
from strengthlang.notation.symbols import Symbol

# The first is built into Typst; the others are what browsers have.
FONTS = "'Libertinus Serif','Times New Roman','Liberation Serif',serif"
SIZE = 10.0
MIDDLE = 9.5
SMALL = 9.0
SCRIPT_SCALE = 0.72
_SCRIPT_DROP = {0: 0.0, -1: 0.22, 1: -0.36}

# In ems: the widest of those fonts, upright or italic, so that a measured box holds the text in any of them.
_WIDTHS = {
    character: width
    for width, characters in {
        0.25: " \u00a0\u202f.,·'′",
        0.3: "ijl|ι",
        0.35: "ftI:;()/-²³⁴⁻",
        0.4: "rs[]°",
        0.45: "cezJεζξτ",
        0.5: "abgoqvx0123456789_γδθνουχ",
        0.55: "dhknpuy≤≥βηϑκλμρ",
        0.6: "S√απσφΓΣ",
        0.65: "EFLPTZψΔ",
        0.7: "BCR+=−×<>",
        0.75: "wADGHKNOQUVXYØωΘΛΨΩ",
        0.8: "mΦ",
        0.9: "M%",
    }.items()
    for character in characters
}
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")


class Run(NamedTuple):
    text: str
    italic: bool = False
    script: int = 0  # -1 below the line, 1 above it


Label: TypeAlias = tuple[Run, ...]


class Extent(NamedTuple):
    width: float
    ascent: float
    descent: float


def plain(text: str) -> Label:
    return (Run(text),) if text else ()


def symbol(letter: str, subscript: str = "") -> Label:
    """An italic letter. An axis in the subscript is italic too; numbers and words are upright."""
    if not subscript:
        return (Run(letter, italic=True),)
    return Run(letter, italic=True), Run(subscript, italic=not subscript.strip("xyz"), script=-1)


def spelt(symbol: Symbol) -> Label:
    base = (
        (Run("Δ"), Run(symbol.base[1:], True))
        if symbol.base.startswith("Δ")
        else (Run(symbol.base, symbol.italic),)
    )
    subscript = symbol.subscript
    is_italic = (len(subscript) == 1 and subscript.isalpha()) or not subscript.strip("xyz")
    return tuple(run for run in (*base, Run(subscript, is_italic, -1)) if run.text)


@lru_cache(maxsize=1024)
def label_of(notation: Notation, name: str, *indices: str) -> Label:
    """The notation's symbol for a meaning."""
    return spelt(notation.symbol(meaning(name, *indices)))


def equation(left: Label, right: Label) -> Label:
    return left + plain(" = ") + right


def joined(labels: Iterable[Label], separator: str) -> Label:
    return tuple(run for label in labels for run in plain(separator) + label)[1:]


def words(label: Label) -> str:
    return "".join(run.text for run in label)


@lru_cache(maxsize=4096)
def measure(label: Label, size: float) -> Extent:
    width = sum(sum(map(_width, run.text)) * (SCRIPT_SCALE if run.script else 1) for run in label)
    scripts = {run.script for run in label}
    ascent = 0.9 if 1 in scripts or not all(map(_WIDTHS.__contains__, words(label))) else 0.72
    return Extent(width * size, ascent * size, (0.38 if -1 in scripts else 0.22) * size)


def _width(character: str) -> float:
    if known := _WIDTHS.get(character):
        return known
    without_accent = unicodedata.normalize("NFD", character)[0]
    if known := _WIDTHS.get(without_accent):
        return known + 0.1
    return 0.8 if character.islower() else 1.1


@lru_cache(maxsize=4096)
def markup(label: Label, size: float) -> str:
    """The content of a `text` element. Scripts move by `dy`, which every renderer honours."""
    parts, drop = [], 0.0
    for run in _merged(label):
        attributes = ' font-style="italic"' if run.italic else ""
        if run.script:
            attributes += f' font-size="{size * SCRIPT_SCALE:.1f}"'
        if (wanted := _SCRIPT_DROP[run.script] * size) != drop:
            attributes += f' dy="{wanted - drop:.1f}"'
            drop = wanted
        # Some renderers drop a plain space at the edge of a run.
        text = escape(_NOT_IN_XML.sub(" ", run.text)).replace(" ", "\u00a0")
        parts.append(f"<tspan{attributes}>{text}</tspan>" if attributes else text)
    return "".join(parts)


def _merged(label: Label) -> list[Run]:
    """Typst shapes the whole label again for each run, so there should be few."""
    runs: list[Run] = []
    for run in label:
        if runs and runs[-1][1:] == run[1:]:
            runs[-1] = run._replace(text=runs[-1].text + run.text)
        else:
            runs.append(run)
    return runs
