"""How a course writes mechanics: its symbols, axes and signs, with the wording of its language."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from pathlib import Path

from strengthlang.algebra import Meaning
from strengthlang.notation.symbols import Symbol, symbol
from strengthlang.wording import PLACEHOLDER, Wording

_SYMBOL_IN_PHRASE = re.compile(r"\{@(\w+)\}")


@cache
def _usual_symbols() -> dict[str, str]:
    return tomllib.loads(Path(__file__).with_name("symbols.toml").read_text(encoding="utf-8"))


@dataclass(frozen=True, eq=False)
class Notation(Wording):
    """Whatever is printed takes its symbols, axis letters and signs from here."""

    symbols: Mapping[str, str] = field(
        default_factory=_usual_symbols, repr=False
    )  # spelt as names, by meaning
    axes: tuple[str, str, str] = ("x", "y", "z")  # its letters for the language's own axes
    opposite: frozenset[str] = frozenset()  # the meanings that it counts positive the other way

    def say(self, key: str, /, **values: object) -> str:
        """In a phrase, `{@Mz}` stands for the symbol of that meaning."""
        phrase = self.phrases[key]
        if "{@" in phrase:
            phrase = _SYMBOL_IN_PHRASE.sub(lambda found: self.latex(found[1]), phrase)
        return (
            PLACEHOLDER.sub(lambda found: str(values.get(found[1], found[0])), phrase) if values else phrase
        )

    def symbol(self, what: Meaning | str) -> Symbol:
        return _symbol(self, Meaning(what) if isinstance(what, str) else what)

    def latex(self, what: Meaning | str) -> str:
        return self.symbol(what).latex

    def sign(self, what: Meaning | None) -> int:
        return -1 if what and not what.is_authored and what.name in self.opposite else 1

    def index(self, text: str) -> str:
        """With the letter of each axis, and the word for each subscript, that stands in braces."""
        return PLACEHOLDER.sub(lambda found: self._index(found[1]), text) if "{" in text else text

    def _index(self, word: str) -> str:
        if word in (own := Notation.axes):
            return self.axes[own.index(word)]
        return self.phrases.get(f"solution.subscript.{word}") or self.phrases[f"common.subscript.{word}"]


@lru_cache(maxsize=8192)
def _symbol(notation: Notation, what: Meaning) -> Symbol:
    spelt = symbol(what.name if what.is_authored else notation.symbols[what.name], notation)
    subscript = ",".join(map(notation.index, filter(None, (spelt.subscript, *what.indices))))
    factor = notation.latex(what.times) if what.times else ""
    return replace(
        spelt,
        base=notation.index(spelt.base),
        subscript=subscript,
        factor=factor,
        is_barred=what.of_unit_load,
    )


@cache
def notation_of(wording: Wording) -> Notation:
    """The usual one of a language."""
    return wording if isinstance(wording, Notation) else Notation(wording.language, wording.phrases)
