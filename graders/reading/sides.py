"""An answer cut at its signs of equality and comparison. Each side is a value, a label or working."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from graders.reading.labels import is_working, read_label
from graders.reading.magnitudes import Magnitude, parsed
from graders.reading.records import Context, Unclear
from graders.reading.remarks import Remark, joined, read_words, symbol_key
from graders.reading.typed_units import fits, fitting_unit, read_unit
from graders.reading.vocabulary import Word, words_in
from strengthlang.dimensions import LENGTH, PURE
from strengthlang.units import Unit, parse_unit

BOUNDS = ("LESS", "GREATER")
# In place of a sign, for the dash of `force - 12 kN`, which may be no minus.
DASH = "dash"
VALUE_START = re.compile(r"(?<![\w.,^/*·×+-])[Øø⌀∅Φφϕ]? ?[-+]? ?(?:[.,]?\d|[√∛π])")
BRACKETS = re.compile(r"\(((?:[^()]|\([^()]*\))*)\)")
PLACE = re.compile(r"(?:,? ?\(|(?<!\w)(\w+|@) )[xz] ?= ?-?[\w/]+(?:[.,]\d+)?(?: ?(?:[cm]?m|ft|in)\b)?\)?")
# An arrow between two things leads from one to the other. At either end it points.
LEADING_ARROW = re.compile(r"(?<=[^ (=:]) ?[→⟶](?= ?[^ ).!,;:=])")
WORDS_BEFORE_VALUE = re.compile(r"(?<=\S) ((?:[^\W\d]+\.? )+?)(?=(?:[^\W\d]\w* ?[=≈] ?)?Ø?\d)")

# Reads the terminals of one value with the student's decimal mark.
Measure = Callable[[dict[str, str]], Magnitude]


@dataclass(frozen=True)
class Value:
    magnitude: Magnitude
    sign: str
    unit: Unit | None


@dataclass(frozen=True)
class Side:
    link: str
    """The terminal of the grammar that stands before it."""
    remark: Remark
    value: Value | None = None


def sides_of(text: str, expected: Unit, context: Context, measure: Measure) -> list[Side]:
    terminals = [
        (name, piece.strip()) for name, piece in parsed(_punctuated(text, expected, context), "answer")
    ]
    terminals = [(name, piece) for name, piece in terminals if piece]
    if not terminals or terminals[-1][0] not in ("SIDE", "BREAK"):
        raise Unclear("unreadable")
    sides, link = [], "BREAK"
    for index, (name, piece) in enumerate(terminals):
        if name != "SIDE":
            link = name
            continue
        is_last = index + 1 == len(terminals) or terminals[index + 1][0] == "BREAK"
        sides.append(_side(link, piece, is_last, expected, context, measure))
    return sides


def _punctuated(text: str, expected: Unit, context: Context) -> str:
    """The text with a semicolon wherever a new statement starts, and without the place `at x = 2 m`."""

    def without_place(found: re.Match[str]) -> str:
        is_place = found[1] in (None, "@") or words_in(found[1], context.wording)[0].meaning in ("at", "in")
        return "" if is_place else found[0]

    def bracket(found: re.Match[str]) -> str:
        before, after = found.string[: found.start()], found.string[found.end() :]
        is_value = (
            re.match(r"([^\W\d]{3,} |⇒ ?|→ ?)?[-+]?(?!1/\D)\d", found[1])
            and re.search(r"[\w°%] $", before)
            and not after
        )
        return f";{found[1]};" if is_value or re.search("[=≈<>≤≥]", found[1]) else found[0]

    def statement(found: re.Match[str]) -> str:
        words = found[1].split()
        meanings = [words_in(word, context.wording)[0].meaning for word in words]
        starts = [place for place, meaning in enumerate(meanings) if meaning in ("adopted", "therefore")]
        if not starts or not re.search(r"\d", found.string[: found.start()]):
            return found[0]
        return f" {' '.join(words[: starts[0]])}; {' '.join(words[starts[0] :])} "

    # Where a position may be what is asked for, x is no mere place.
    if expected.dimension != LENGTH or context.signs:
        text = PLACE.sub(without_place, text)
    text = BRACKETS.sub(bracket, text)
    if context.signs.get("right") != -1:
        text = LEADING_ARROW.sub("⇒", text)
    return WORDS_BEFORE_VALUE.sub(statement, text)


def _side(link: str, text: str, is_last: bool, expected: Unit, context: Context, measure: Measure) -> Side:
    start = VALUE_START.search(text)
    is_symbol = not is_last and re.fullmatch(r"[Φφϕ]\d", text)
    failure = None
    if start and not is_symbol:
        try:
            remark, value = _value(text[: start.start()], text[start.start() :], expected, context, measure)
            return Side(link, remark, value)
        except Unclear as unclear:
            failure = unclear
    if is_last and link not in BOUNDS:
        with suppress(Unclear):
            return Side(link, read_words(text, context))
    try:
        # A sum that is not worked out is no answer, though it may be a limit.
        if failure and ((is_last and link not in BOUNDS) or _starts_with_value(text)):
            raise failure
        return Side(link, read_label(text, expected, context))
    except Unclear as unclear:
        raise (failure if failure and (is_last or not is_working(text)) else unclear) from None


def _starts_with_value(text: str) -> bool:
    """Whether a number is followed by words, and so is no part of a sum or a product."""
    number = re.match(r"[-+]? ?[\d.,]+", text)
    rest = text[number.end() :] if number else ""
    is_followed = re.match(r" ?[^\W\d]\S* (?!x )[^\W\d]", rest)
    return bool(number and (is_followed or not re.search(r"[-+*/·×x:^√∛π(²³]|^[^\W\d]", rest)))


def _value(
    before: str, text: str, expected: Unit, context: Context, measure: Measure
) -> tuple[Remark, Value]:
    parts = dict(parsed(text.strip(), "value"))
    magnitude = measure(parts)
    before, sign = before.strip(), parts.get("SIGN", "")
    leading = _leading(before, expected, context) if before else Remark()
    if before and before[-1] in "(|[":
        raise Unclear("unreadable")
    if before and re.match(r" ?- ", text):
        sign = DASH
    if "DIAMETER" in parts:
        leading = joined([leading, Remark((Word(parts["DIAMETER"], "diameter"),))])
    unit, trailing = _unit_and_words(parts.get("TAIL", ""), expected, context)
    if "DEGREES" in parts:
        if unit:
            raise Unclear("unreadable")
        unit = parse_unit("deg")
    elif unit is None and "π" in parts.get("SURD", "") and expected.angle and expected.dimension == PURE:
        unit = parse_unit("rad")
    return joined([leading, trailing]), Value(magnitude, sign, unit)


def _leading(text: str, expected: Unit, context: Context) -> Remark:
    """Words before a value, or a label without its `=`: the question's own name, or as in `N is`."""
    symbol, *words = text.split()
    if symbol.isidentifier() and (words or symbol_key(symbol) == context.name):
        with suppress(Unclear):
            if (label := read_label(symbol, expected, context)).symbols:
                return joined([label, read_words(" ".join(words), context)])
    return read_words(text, context)


@lru_cache(maxsize=8192)
def _unit_and_words(tail: str, expected: Unit, context: Context) -> tuple[Unit | None, Remark]:
    """The longest start of what follows a number that is a unit, and the words after it."""
    first, _, rest = tail.partition(" ")
    if words_in(first or "-", context.wording)[0].meaning == "in" and (unit := fitting_unit(rest, expected)):
        return unit, Remark()
    if twice := re.fullmatch(r"(.*) [(\[](.*)[)\]]", tail):
        unit, again = (fitting_unit(name, expected) for name in twice.groups())
        if unit and again and unit.factor == again.factor:
            return unit, Remark()
    cuts = {0, len(tail), *(found.start() for found in re.finditer(r"[^\w°%‰/*·^)\]]", tail))}
    readings, failures = list[tuple[Unit | None, Remark]](), list[Unclear]()
    for cut in sorted(cuts, reverse=True):
        try:
            unit = read_unit(tail[:cut], expected) if cut else None
            if unit is None or unit.text or fits(unit, expected):
                readings.append((unit, read_words(tail[cut:], context)))
        except Unclear as unclear:
            # After a good unit, it is the words that are at fault.
            failures.insert(0 if fitting_unit(tail[:cut], expected) else len(failures), unclear)
        if readings and (readings[-1][0] is None or fits(readings[-1][0], expected)):
            # The C of `12 kN C` is no degree Celsius, but the last word of `12 lb in` may be an inch.
            if len(readings) > 1 and not readings[-1][1].senses and not tail.endswith(" min"):
                raise Unclear("ambiguous_unit", tail)
            return readings[-1]
    if readings:
        return readings[0]
    raise failures[0] if failures else Unclear("unknown_unit", tail)
