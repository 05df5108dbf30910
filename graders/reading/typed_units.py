"""Units in students' spellings: any letter case, Cyrillic, and spaces or hyphens between the words."""

import re
from collections import defaultdict
from contextlib import suppress
from functools import cache, lru_cache
from itertools import islice, product

from graders.reading.records import Unclear
from graders.reading.vocabulary import unit_named
from strengthlang.dimensions import PURE
from strengthlang.units import NO_UNIT, Unit, UnknownUnit, parse_unit, unit_names

MOST_SPELLINGS = 64
WORD = re.compile(r"[^\W\d_⁰¹²³⁴-⁹]+")
OTHER_SPELLINGS = {
    r"(1|o|ot|okr|ob|obr|ford|о|об|обр)\.? ?/ ?(min|perc|мин)|min(\^?-1|⁻¹)": "rpm",
    r"град": "deg",
    r"kilo newtons?": "kN",
    r"microns?|мкм": "um",
    r"k(?=[-*·./ ]+(ft|in)\b)|(?:(?<=ft[-*·. ])|(?<=in[-*·. ]))k": "kip",
    r"inches": "in",
    r"feet|foot": "ft",
    r"квт": "kW",
    r"вт": "W",
    r"гц|хз": "Hz",
    r"кгс": "kgf",
    r"дж": "J",
}
# By sound, except that Р and с are taken for the Latin letters they look like (МРа, см).
FROM_CYRILLIC = str.maketrans("кКнНмМпПаАгГдДсСцЦиИрРјЈ", "kKnNmMpPaAgGdDcCcCiIpPjJ")
# Real units that we do not define. Another letter case makes them something else entirely.
UNDEFINED_UNITS = frozenset(("nm", "mN", "Mm", "ms", "S", "MP"))


def fits(unit: Unit, expected: Unit) -> bool:
    """Whether both measure the same thing. An angle is not a pure number, though rad/m is 1/m."""
    return unit is expected or _fits(unit.text, expected.text)


@lru_cache(maxsize=4096)
def _fits(text: str, expected_text: str) -> bool:
    unit, expected = parse_unit(text), parse_unit(expected_text)
    return unit.dimension == expected.dimension and (unit.dimension != PURE or unit.angle == expected.angle)


def fitting_unit(text: str, expected: Unit) -> Unit | None:
    """The unit that `text` names, if it is one that measures the same as `expected`."""
    with suppress(Unclear):
        if text and fits(unit := read_unit(text, expected), expected):
            return unit
    return None


def read_unit(text: str, expected: Unit) -> Unit:
    """The one sensible reading, which may not fit `expected`. Raises `Unclear` if there is none."""
    return _read_unit(text, expected.text)


@lru_cache(maxsize=4096)
def _read_unit(text: str, expected_text: str) -> Unit:
    plain, expected = _respelled(text), parse_unit(expected_text)
    if plain in ("-", "1", "/", ""):
        return NO_UNIT
    as_typed = _parsed([plain])
    recased = _parsed(_in_any_case(plain) + _in_any_case(plain.replace(" ", "")))
    for readings in (as_typed, recased):
        fitting = {unit.factor: unit for unit in readings if fits(unit, expected)}
        if len(fitting) > 1:
            raise Unclear("ambiguous_unit", text)
        if fitting:
            return fitting.popitem()[1]
    # The k of `9.6k` is no kelvin.
    if as_typed or (recased and len(plain) > 1 and plain not in UNDEFINED_UNITS):
        return (as_typed or recased)[0]
    raise Unclear("unknown_unit", text)


def _respelled(text: str) -> str:
    text = re.sub(r"^\[(.*)\]$|^\((.*)\)$", r"\1\2", text.strip()).strip()
    text = re.sub(r"^/(?=.)", "1/", text)
    for spelling, name in OTHER_SPELLINGS.items():
        text = re.sub(rf"(?<!\w)(?:{spelling})(?![^\W\d²³])", name, text, flags=re.IGNORECASE)
    text = WORD.sub(lambda word: word[0] if _parsed([word[0]]) else unit_named(word[0]) or word[0], text)
    text = re.sub(r" ?(?:\*\*|\^) ?", "^", text.translate(FROM_CYRILLIC))
    text = re.sub(r"\{(-?\d)\}", r"\1", text)
    text = re.sub(r"(?<=[^\W\d])-(?=\d)", "^-", text)
    text = re.sub(r" ?[-×xXхХ] ?(?=[^\W\d])", "*", text)
    return re.sub(r"/ ?\(([^()/]*)\)", lambda below: "/" + re.sub(r"[*·. ]+", "/", below[1]), text)


def _parsed(spellings: list[str]) -> list[Unit]:
    units = []
    for spelling in spellings:
        with suppress(UnknownUnit):
            units.append(parse_unit(spelling))
    return units


def _in_any_case(text: str) -> list[str]:
    between = WORD.split(text)
    choices = [_cased(word.casefold()) for word in WORD.findall(text)]
    return [
        "".join(gap + word for gap, word in zip(between, (*words, ""), strict=True))
        for words in islice(product(*choices), MOST_SPELLINGS)
    ]


def _cased(word: str) -> list[str]:
    """Every name, or pair of names such as kN and m, that is spelled with these letters."""
    names = _names_by_letters()
    splits = ((word[:cut], word[cut:]) for cut in range(1, len(word)))
    pairs = [a + b for first, second in splits for a in names.get(first, ()) for b in names.get(second, ())]
    return [*names.get(word, ()), *pairs]


@cache
def _names_by_letters() -> dict[str, list[str]]:
    names = defaultdict(list)
    for name in unit_names():
        names[name.casefold()].append(name)
        if name.startswith("°"):
            names[name[1:].casefold()].append(name[1:])
    return dict(names)
