"""How a course writes mechanics: its symbols, axes and signs, with the wording of its language."""

import re
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from math import prod
from pathlib import Path

from strengthlang.algebra import Meaning
from strengthlang.notation.symbols import Symbol, symbol
from strengthlang.wording import PLACEHOLDER, Wording

OWN_AXES = ("x", "y", "z")
COURSES = Path(__file__).with_name("courses")

_SYMBOL_IN_PHRASE = re.compile(r"\{@([-+±]?)([\w,]+)\}")
_AXIS = re.compile(r"\{[xyz]\}")
_TWO_AXES = re.compile(r"\{([xyz])\}\{([xyz])\}")


@cache
def usual_symbols(language: str = "") -> dict[str, str]:
    """By meaning. A language has those of the course that is shipped under its name."""
    if not language:
        return tomllib.loads(Path(__file__).with_name("symbols.toml").read_text(encoding="utf-8"))
    path = COURSES / f"{language}.toml"
    course = tomllib.loads(path.read_text(encoding="utf-8")) if path.is_file() else {}
    return {**usual_symbols(), **(course.get("symbols", {}) if course.get("language") == language else {})}


@dataclass(frozen=True, eq=False)
class Notation(Wording):
    """Whatever is printed takes its symbols, axis letters and signs from here."""

    symbols: Mapping[str, str] = field(default_factory=usual_symbols, repr=False)  # spelt as names
    axes: tuple[str, str, str] = OWN_AXES  # its letters for the language's own axes
    # What it counts positive the other way: an axis, a meaning, or one along an axis, as `reaction{y}`.
    opposite: frozenset[str] = frozenset()
    heading: str = ""  # the institution, the course and the date
    # These two are set once it is fitted to a problem: the author's names that it respells, and turns.
    names: Mapping[str, Symbol] | None = field(default=None, repr=False)
    turned: frozenset[str] = frozenset()

    def say(self, key: str, /, **values: object) -> str:
        """In a phrase, `{@Mz}` stands for the symbol of that meaning.

        `{@+y}` and `{@-y}` are the two ways along the language's own y, each with its sign.
        `{@±Vy,Mz}` is a minus sign if an odd number of these count the other way, and else nothing.
        """
        phrase = self.phrases[key]
        if "{@" in phrase:
            phrase = _SYMBOL_IN_PHRASE.sub(lambda found: self._in_phrase(*found.groups()), phrase)
        return (
            PLACEHOLDER.sub(lambda found: str(values.get(found[1], found[0])), phrase) if values else phrase
        )

    def symbol(self, what: Meaning | str) -> Symbol:
        return _symbol(self, Meaning(what) if isinstance(what, str) else what)

    def latex(self, what: Meaning | str) -> str:
        return self.symbol(what).latex

    def name(self, name: str) -> Symbol:
        """The symbol for one of the author's names."""
        return (self.names or {}).get(name) or symbol(name, self)

    def sign(self, what: Meaning | str | None) -> int:
        """What a value in the language's own signs is multiplied by, to be printed."""
        if what is None or not (self.opposite or self.turned):
            return 1
        if isinstance(what, str):
            return -1 if what in self.opposite else 1
        if what.is_authored:
            return -1 if what.name in self.turned else 1
        if what.name in OWN_AXES and what.indices:  # a part's place is a distance from the section's edge
            return 1
        axis = _AXIS.search("".join(what.indices))
        return -1 if what.name in self.opposite or (axis and what.name + axis[0] in self.opposite) else 1

    def direction(self, axis: int) -> str:
        """The language's own positive way along an axis, as LaTeX: `y`, or `-z`."""
        return "-" * (self.sign(OWN_AXES[axis]) < 0) + self.axes[axis]

    def index(self, text: str) -> str:
        """With the letter of each axis, and the word for each subscript, that stands in braces."""
        if "{" not in text:
            return text
        if {*self.axes} == {*OWN_AXES}:
            text = _TWO_AXES.sub(lambda found: "".join(sorted(map(self._index, found.groups()))), text)
        return PLACEHOLDER.sub(lambda found: self._index(found[1]), text)

    def _index(self, word: str) -> str:
        if word in OWN_AXES:
            return self.axes[OWN_AXES.index(word)]
        return self.phrases.get(f"solution.subscript.{word}") or self.phrases[f"common.subscript.{word}"]

    def _in_phrase(self, way: str, names: str) -> str:
        is_turned = prod(map(self.sign, names.split(","))) < 0
        if way == "±":
            return "-" * is_turned
        symbol = self.latex(names) if names in self.symbols else names
        return ("-" if is_turned == (way == "+") else "+") + symbol if way else symbol


PLAIN = Notation("en", {"common.decimal_mark": "."})
"""The language's own symbols and axes, for a drawing that has no words."""


@lru_cache(maxsize=8192)
def _symbol(notation: Notation, what: Meaning) -> Symbol:
    spelt = notation.name(what.name) if what.is_authored else symbol(notation.symbols[what.name], notation)
    subscript = ",".join(map(notation.index, filter(None, (spelt.subscript, *what.indices))))
    factor = notation.latex(what.times) if what.times else ""
    return replace(
        spelt,
        base=notation.index(spelt.base),
        subscript=subscript,
        factor=factor,
        is_barred=what.of_unit_load,
    )


def notation_of(wording: Wording) -> Notation:
    """The usual one of a language."""
    return wording if isinstance(wording, Notation) else _of_language(wording)


@cache
def _of_language(wording: Wording) -> Notation:
    return Notation(wording.language, wording.phrases, usual_symbols(wording.language))
