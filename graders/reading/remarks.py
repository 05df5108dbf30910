"""The words beside a value. Each is understood, or the answer is unclear."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from graders.reading.records import Context, Unclear
from graders.reading.typography import GREEK
from graders.reading.vocabulary import Word, may_be_sense, sense_of_letter, words_in
from strengthlang.tables.headings import fold
from strengthlang.units import Unit

GREEK_NAME = re.compile(f"^(?:{'|'.join(sorted(GREEK, key=len, reverse=True))})", re.IGNORECASE)
PUNCTUATION = frozenset("()[],!|'\"")
OPERATORS = frozenset("-+*/·×:^√∛π²³⁴")
# What says nothing of a sign, a unit or a verdict.
NEUTRAL = frozenset(("plain", "in", "at", "about", "therefore", "adopted", "radius", "diameter"))


@dataclass(frozen=True)
class Remark:
    words: tuple[Word, ...] = ()
    symbols: tuple[str, ...] = ()
    unit: Unit | None = None
    """The unit that a label gives to bare numbers, as in `d in cm`."""
    power: int = 0
    """The power of ten that a label gives them, as in `I (10^6 mm4)`."""

    @property
    def senses(self) -> set[str]:
        return {word.sense for word in self.words if word.sense}

    def says(self, *meanings: str) -> bool:
        return any(word.meaning in meanings for word in self.words)


def joined(remarks: Iterable[Remark]) -> Remark:
    """The words and symbols of several, which may give one unit between them."""
    remarks = list(remarks)
    units = {(remark.unit, remark.power) for remark in remarks if remark.unit or remark.power}
    if len(units) > 1:
        raise Unclear("unreadable")
    words = tuple(word for remark in remarks for word in remark.words)
    symbols = tuple(symbol for remark in remarks for symbol in remark.symbols)
    return Remark(words, symbols, *next(iter(units), ()))


def symbol_key(symbol: str) -> str:
    """One spelling for `sigma_eq`, `σeq` and `σ_{eq}`."""
    return fold(in_greek(symbol))


def in_greek(symbol: str) -> str:
    """`sigma_eq` as σ_eq."""
    return GREEK_NAME.sub(lambda name: GREEK[name[0].lower()], symbol) if symbol.isascii() else symbol


@lru_cache(maxsize=8192)
def read_words(text: str, context: Context) -> Remark:
    """Words right beside a value. A symbol among them must be a place: `at A`, `(AB)`."""
    words = [word for word in words_in(text, context.wording) if word.text not in PUNCTUATION]
    gap, found = Word("", None), []
    for before, word, after in zip([gap, *words], words, [*words[1:], gap], strict=False):
        is_dash = word.text == "-" and len(after.text) > 1 and after.meaning
        is_place = word.text in context.landmarks and not text.startswith(word.text)
        if is_dash or (is_place and before.meaning in ("at", "in", "plain")):
            continue
        if word.meaning in ("at", "in") and after is not gap:
            found.append(word)
        elif sense := sense_letter(word.text, context):
            found.append(sense)
        elif is_doubtful_letter(word.text, context) or word.meaning == "refused" or word.text in "YyNn":
            raise Unclear("words", word.text)
        # The a of `1,5 a` is a length, and no article.
        elif word.meaning and not (len(words) == len(word.text) == 1 and word.text.isalpha()):
            found.append(word)
        elif not (is_place or fold(word.text) in context.prompt):
            raise Unclear("words", word.text)
    return Remark(tuple(found))


def sense_letter(letters: str, context: Context) -> Word | None:
    """The C of `12 kN (C)` as a sense, unless the result is taken at a place of that name."""
    sense = sense_of_letter(letters, context.wording)
    is_meant = sense in context.signs and letters.upper() not in context.places
    return Word(letters, f"sense.{sense}") if is_meant else None


def is_doubtful_letter(letters: str, context: Context) -> bool:
    """Whether some language would make a sense of these letters for this result."""
    return "tension" in context.signs and may_be_sense(letters)
