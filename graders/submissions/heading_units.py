"""The unit that a heading states among its words: `[kN]`, `(in cm)`, `u MPa`, `mm-ben`."""

import re
from collections.abc import Iterator

from graders.reading import Unclear, fits, read_unit
from strengthlang.units import NO_UNIT, Unit

BRACKETS = re.compile(r"\[([^\]]*)\]|\(([^)]*)\)")
IN = ("in", "u", "у", "v", "ve")
# What scales a number, whether or not it can be read as a unit.
SCALE = re.compile(
    r"10 ?(?:\^ ?\{?[-−]?\d+|[⁻⁰¹²³⁴-⁹]+)|[×x] ?10\S*|‰"
    r"|\b(?:kilo|[cs][ae]nti(?=m)|mill?i|mega|giga|mi[ck]ro)\w+"
    r"|\b(?:met(?:er|re|ri|ar|ru|rech)|méter|newton|njutn|pas[ck]al|radi[aáj]|degree|stup[nňe]|stepen|fokban"
    r"|per ?cent|posto[tc]|procent|százalék|thousand|inch)\w*",
    re.IGNORECASE,
)


def unit_in(words: str, expected: Unit) -> str | None:
    """The unit for bare numbers in a column whose question is in `expected`.

    What looks like a unit is returned even if it cannot be read, which makes those numbers unclear.
    """
    found = []
    for square, round in BRACKETS.findall(words):
        inside = re.sub(rf"^(?:{'|'.join(IN)}) ", "", (square or round).strip(" …"))
        if inside and (square or SCALE.search(inside) or _fits(inside, expected)):
            found.append(inside)
        else:
            found += _among_words(inside, expected)
    found += _among_words(BRACKETS.sub("…", words), expected)
    return " | ".join(dict.fromkeys(found)) or None


def is_unit(text: str) -> bool:
    try:
        return bool(read_unit(text, NO_UNIT).text)
    except Unclear:
        return False


def _fits(text: str, expected: Unit) -> bool:
    try:
        unit = read_unit(text, expected)
    except Unclear:
        return False
    return bool(unit.text) and fits(unit, expected)


def _among_words(text: str, expected: Unit) -> Iterator[str]:
    yield from SCALE.findall(text)
    words = re.findall(r"[^\s,;:=?…]+", re.sub(r"-b[ae]n\b|\.(?!\d)|(?<![^\s…])/", " ", SCALE.sub("…", text)))
    for start, word in enumerate(words):
        before = words[start - 1] if start else ""
        # The metres of "at x = 2 m" are not the answer's.
        if word in IN or not re.match(r"[^\W\d]|[%°]", word) or re.fullmatch(r"[\d.]+", before):
            continue
        for end in (start + 2, start + 1):
            unit = " ".join(words[start:end])
            # Within a sentence, "pa" and "m" are likelier to be words.
            is_marked = before in IN or end >= len(words) or not unit[1:].islower() or unit in ("mm", "cm")
            if is_marked and (len(unit) > 1 or before in IN or end >= len(words)) and _fits(unit, expected):
                yield unit
                return
