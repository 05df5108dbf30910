"""The words that an answer may hold, from `answers.toml` of every built-in language and of the exam's own."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from strengthlang.tables.headings import fold
from strengthlang.wording import BUILT_IN, Wording, read_phrases

# A word, a symbol with its subscript, a numeral or a single sign.
TOKEN = re.compile(r"[^\W\d_](?:_\{[^{}]*\}|,(?=\w)|[\w'])*|\d+|\S")
NAMES_OF_THINGS = ("common.quantity.", "common.theory_short.", "common.subscript.")
# Where one spelling has two meanings, the earlier of these counts. Any other meaning comes before them.
WEAK_MEANINGS = ("in", "at", "plain", "harm")


@dataclass(frozen=True)
class Word:
    text: str
    meaning: str | None
    """A key of answers.toml, such as `passes` or `sense.tension`; None for a word that is not there."""
    hint: str | None = None
    """A sense that it may have: the c of σ_c. That gives no sign, but must not be at odds with one."""

    @property
    def sense(self) -> str | None:
        area, _, sense = (self.meaning or "").partition(".")
        return sense if area == "sense" else None


@dataclass(frozen=True)
class _Entry:
    words: tuple[str, ...]
    meaning: str

    def starts(self, words: Sequence[str]) -> bool:
        return len(words) >= len(self.words) and all(
            word.startswith(own[:-1]) if own.endswith("*") else word == own
            for own, word in zip(self.words, words, strict=False)
        )

    @property
    def rank(self) -> tuple[int, int, int]:
        """The longest phrase counts, and a whole word before a stem."""
        weakness = WEAK_MEANINGS.index(self.meaning) if self.meaning in WEAK_MEANINGS else -1
        return (
            len(self.words),
            sum(len(word.replace("*", "")) - ("*" in word) for word in self.words),
            -weakness,
        )


@lru_cache(maxsize=8192)
def words_in(text: str, wording: Wording | None) -> tuple[Word, ...]:
    """The text as its phrases, words and signs, each with its meaning."""
    tokens = _tokens(text)
    folded, found, start = [_folded(token) for token in tokens], [], 0
    while start < len(tokens):
        entry = _entry_at(folded[start:], _entries(wording, "words"))
        end = start + (len(entry.words) if entry else 1)
        found.append(Word(" ".join(tokens[start:end]), entry.meaning if entry else None))
        start = end
    return tuple(found)


def sense_of_letter(letters: str, wording: Wording | None) -> str | None:
    """The sense that an abbreviation such as the C of `12 kN (C)` has in the exam's language."""
    phrases = wording.phrases if wording else {}
    senses = ("tension", "compression")
    return next((s for s in senses if fold(letters) in _listed(phrases.get(f"answers.letter.{s}", ""))), None)


def may_be_sense(letters: str) -> bool:
    """Whether an abbreviation has a sense in any language."""
    keys = ("answers.letter.tension", "answers.letter.compression")
    return any(fold(letters) in _listed(phrases[key]) for phrases in _built_in_phrases() for key in keys)


def tells_of_harm(text: str, wording: Wording) -> bool:
    """Whether a question's text speaks of failing, yielding, exceeding and the like."""
    folded = [_folded(token) for token in TOKEN.findall(text.replace("_", " "))]
    return any(_entry_at(folded[start:], _entries(wording, "harm")) for start in range(len(folded)))


def unit_named(word: str) -> str | None:
    """The unit that a word such as `stupnjeva` spells out."""
    entry = _entry_at([fold(word)], _entries(None, "units"))
    return entry.meaning.removeprefix("unit.") if entry else None


def _entry_at(words: Sequence[str], entries: Mapping[str, list[_Entry]]) -> _Entry | None:
    return next((entry for entry in entries.get(words[0][:2], ()) if entry.starts(words)), None)


def _tokens(text: str) -> list[str]:
    """Without the points of abbreviations, the hyphens inside words, and the ending of "Mohr's"."""
    return TOKEN.findall(re.sub(r"\.|(?<=[^\W\d]{2})-(?=[^\W\d]{2})|(?<=\w{3})'s\b", " ", text))


def _folded(token: str) -> str:
    """A subscript is kept apart from its symbol, so that `l_e` is not the Hungarian `le`."""
    return "_".join(map(fold, token.split("_"))) if token[0].isalnum() else token


def _listed(phrase: str) -> list[str]:
    return [entry.strip() for entry in phrase.split(",") if entry.strip()]


@cache
def _built_in_phrases() -> list[dict[str, str]]:
    return [read_phrases(path.parent) for path in sorted(BUILT_IN.glob("*/answers.toml"))]


@cache
def _entries(wording: Wording | None, part: str) -> dict[str, list[_Entry]]:
    """By their first two letters, the best first."""
    by_start = defaultdict(set)
    for phrases in (*_built_in_phrases(), *([wording.phrases] if wording else [])):
        for meaning, spelling in _spellings(phrases):
            is_unit, is_harm = meaning.startswith("unit."), meaning in ("harm", "fails", "not")
            if {"units": is_unit, "harm": is_harm, "words": not is_unit and meaning != "harm"}[part]:
                words = tuple(_folded(word) + "*" * word.endswith("*") for word in spelling.split())
                by_start[words[0][:2]].add(_Entry(words, meaning))
    return {
        start: sorted(entries, key=lambda entry: (entry.rank, entry.meaning), reverse=True)
        for start, entries in by_start.items()
    }


def _spellings(phrases: Mapping[str, str]) -> Iterator[tuple[str, str]]:
    for key, phrase in phrases.items():
        if key.startswith("answers.") and not key.startswith("answers.letter."):
            yield from ((key.removeprefix("answers."), spelling) for spelling in _listed(phrase))
        elif key in ("common.yes", "common.no"):
            yield key.removeprefix("common."), phrase
        elif key.startswith(NAMES_OF_THINGS) and len(phrase) > 1 and key != "common.quantity.elongation":
            yield "plain", " ".join(_tokens(phrase))
