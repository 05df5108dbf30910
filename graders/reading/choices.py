"""The options that a student names, by their letters or by their words."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from string import ascii_lowercase

from graders.reading.records import Unclear
from graders.reading.typography import PLAIN_SIGNS
from strengthlang.tables import DateCell

Offered = Sequence[Collection[str]]
"""In the order of the student's sheet, the ways that each option's words may be written."""
LONGEST = 4000
_LETTERED = re.compile(r"\(?([a-z])[).:] ?(.*)|([a-z]) [-–] (.+)", re.IGNORECASE)
_BETWEEN_LETTERS = re.compile(r" ?[,;+&|] ?| (?:and|és) |(?<=\)) ?(?=\()| ")
_BETWEEN_WORDS = (" | ", ";", ",")


def read_choice(typed: str, offered: Offered) -> frozenset[int]:
    """The places on the sheet of all that is named. A part of an option's words names nothing."""
    if isinstance(typed, DateCell):
        raise Unclear("date")
    if len(typed) > LONGEST:
        raise Unclear("too_long")
    text = " ".join(unicodedata.normalize("NFC", typed).translate(PLAIN_SIGNS).split())
    if (place := _one(text, offered)) is not None:
        return frozenset([place])
    for pieces in (*(text.split(mark) for mark in _BETWEEN_WORDS), _letters(text, len(offered))):
        places = [_one(piece.strip(), offered) for piece in pieces]
        if places and None not in places and len(set(places)) == len(places):
            return frozenset(place for place in places if place is not None)
    raise Unclear("option")


def _one(text: str, offered: Offered) -> int | None:
    by_words = _with_words(text, offered)
    if re.fullmatch(r"[a-zA-Z]\.?", text):
        # With an option "At A", a bare A may be the node.
        spoken_of = re.compile(rf"(?<!\w){text[0]}(?!\w)")
        by_words |= {
            place
            for place, spellings in enumerate(offered)
            if text.isupper() and any(spoken_of.search(words, 1) for words in spellings)
        }
        by_letter = {ascii_lowercase.index(text[0].lower())} & {*range(len(offered))}
        if by_letter and by_words - by_letter:
            raise Unclear("letter_or_words", text[0])
        found = by_letter or _with_words(text, offered)
    elif (lettered := _LETTERED.fullmatch(text)) and not (by_words and lettered[2]):
        letter, words = (lettered[1] or lettered[3]), (lettered[2] or lettered[4])
        found = {ascii_lowercase.find(letter.lower())} & {*range(len(offered))}
        found &= _with_words(words, offered) if words else found
    else:
        found = by_words
    return found.pop() if len(found) == 1 else None


def _with_words(text: str, offered: Offered) -> set[int]:
    """Those that are written just so; failing that, but for case, accents and spaces."""
    for spelt in (_unquoted, _folded):
        if found := {place for place, own in enumerate(offered) if spelt(text) in map(spelt, own)}:
            return found if spelt(text) else set()
    return set()


def _unquoted(text: str) -> str:
    return text.translate(PLAIN_SIGNS).strip(" .\"'")


def _folded(text: str) -> str:
    plain = unicodedata.normalize("NFD", _unquoted(text).casefold().replace("đ", "d"))
    # The stroke of ≠ is no accent.
    return re.sub(r"[\s$\u0300-\u0337]", "", plain)


def _letters(text: str, count: int) -> list[str]:
    """`a, c`, `a i c` or `ac`. With no sign between them they must ascend, since a word seldom does."""
    text = text.rstrip(".")
    if count <= ascii_lowercase.index("i"):
        text = text.replace(" i ", ", ")
    pieces = list(text) if text.isalpha() else _BETWEEN_LETTERS.split(text)
    letters = [piece.strip("()").lower() for piece in pieces]
    is_listed = re.search(r"[,;+&|)]| (and|és) ", text) is not None
    are_letters = all(len(letter) == 1 for letter in letters)
    return pieces if are_letters and (is_listed or letters == sorted(letters)) else []
