"""The one value that an answer gives, among its labels, working, comparisons and words."""

import math
import re
from dataclasses import replace
from functools import lru_cache, partial
from itertools import pairwise

from graders.reading.chains import Stage, chosen
from graders.reading.magnitudes import magnitude_of
from graders.reading.numerals import read_numeral, significant_figures
from graders.reading.records import NO_CONTEXT, Context, Quantity, Unclear
from graders.reading.remarks import Remark, joined, symbol_key
from graders.reading.sides import BOUNDS, DASH, Side, Value, sides_of
from graders.reading.typed_units import fits
from graders.reading.typography import in_plain_signs, tidy
from graders.reading.vocabulary import words_in
from strengthlang.dimensions import LENGTH
from strengthlang.units import Unit, parse_unit

NO_VALUE = re.compile(r"^[<>][\d .,]*$|!=|<>|=/=")
# One numeral, with no second one before it but a subscript, and no equation or comparison after it.
FRAMED = re.compile(
    r"((?:\D|(?<=[^\W\d])\d)*?)(?<![\w.,])([0-9]{1,30}(?:[.,][0-9]{1,30})?)(?![ .,'/]*\d)([^=≈<>≤≥]*)"
)
PROBE = "73.19"
MONTH = (
    r"(?:(?-i:[IVX]+)|(?:jan|feb|mar|apr|ma[yj]|jun|jul|a[uv]g|sep|o[ck]t|nov|dec"
    r"|sij|vlj|velj|ožu|tra|svi|lip|srp|kol|ruj|lis|stu|pro|már|ápr|máj|jún|júl|szep"
    r"|led|úno|bře|dub|kvě|čer|čvn|čvc|zář|říj"
    r"|јан|феб|мар|апр|мај|јун|јул|авг|сеп|окт|нов|дец)[^\W\d]*)"
)
# How a spreadsheet saves 9.6 once it has taken it for the ninth of June.
DATE = re.compile(
    rf"\d\d?[-./ ]+{MONTH}(?:[-./ ]+\d+)?\.?|{MONTH}[-./ ]+\d+(?:, \d+)?\.?|\d\d?(?::\d\d){{1,2}}"
    r"|(?:\d\d?[-./] ?\d\d?[-./] ?(?:\d\d){1,2}|\d{4}[-./] ?\d\d?[-./] ?\d\d?)\.?(?:[ T][\d:]+)?",
    re.IGNORECASE,
)
SECOND_VALUE = re.compile(r"±|\+/?-|\d.*?(?:[ ;=≈~(]|, |\d-|[.,]\d+/)-?\d")


def read_quantity(
    typed: str, expected: Unit, decimal_mark: str, context: Context = NO_CONTEXT, habit: str | None = None
) -> Quantity:
    """Raises `Unclear`. A bare number is in the `expected` unit. `habit` is the student's decimal mark."""
    text = tidy(typed)
    found = FRAMED.fullmatch(text)
    if not (found and (frame := _frame(found[1], found[3], expected.text, context))):
        return _read_in_full(text, expected, decimal_mark, context, habit)
    (numeral, other), (template, unit) = read_numeral(found[2], decimal_mark, habit), frame
    number, other_number = float(template % numeral), float(template % other) if other else None
    return Quantity(number, unit or expected, unit is not None, significant_figures(numeral), other_number)


@lru_cache(maxsize=8192)
def _frame(before: str, after: str, expected: str, context: Context) -> tuple[str, Unit | None] | None:
    """The sign and power, as in `-%se3`, and the unit that this text around a numeral gives it.

    A class types few such frames, so each is read in full once, around a stand-in. None if it does more.
    """
    if before in ("", "-") and not after:
        return f"{before}%s", None
    try:
        probe = _read_in_full(before + PROBE + after, parse_unit(expected), ".", context, None)
    except Unclear:
        return None
    power = round(math.log10(abs(probe.number) / float(PROBE) or 1))
    template = f"{'-' * (probe.number < 0)}%se{power}"
    is_plain = float(template % PROBE) == probe.number and probe.alternative is None and abs(power) < 60
    return (template, probe.unit if probe.states_unit else None) if is_plain else None


def _read_in_full(
    text: str, expected: Unit, decimal_mark: str, context: Context, habit: str | None
) -> Quantity:
    try:
        if NO_VALUE.search(text):
            raise Unclear("unreadable")
        measure = partial(magnitude_of, decimal_mark=decimal_mark, habit=habit)
        return _answer(sides_of(in_plain_signs(text), expected, context, measure), expected, context)
    except Unclear as unclear:
        if DATE.fullmatch(text):
            raise Unclear("date") from None
        if unclear.cause in ("unreadable", "unknown_unit", "words") and SECOND_VALUE.search(text):
            raise Unclear("two_values") from None
        if not re.search(r"\d", text):
            raise Unclear("unreadable") from None
        raise


def _answer(sides: list[Side], expected: Unit, context: Context) -> Quantity:
    subject, limit = _compared(_without_worked(sides))
    remark = joined(side.remark for side in subject)
    _check_words(subject, limit, remark, context)
    _check_symbols(subject, limit, remark, context)
    if expected.dimension == LENGTH:
        _check_radius(remark, context)
    stated = next((side.value.unit for side in (*subject, *limit) if side.value and side.value.unit), None)
    try:
        answer, beside = chosen(_stages(subject, remark, stated, expected, context), expected, context)
    except Unclear:
        # In `0,00057 = 0,57 ‰` the bare number is in the question's unit.
        answer, beside = chosen(_stages(subject, remark, None, expected, context), expected, context)
    if beside is None and (limits := [side.value for side in limit if side.value]):
        beside = _quantity(limits[-1], Remark(), stated, expected, context)
    if beside is None or not fits(beside.unit, answer.unit):
        return answer
    return replace(answer, beside=beside.si / answer.unit.factor)


def _without_worked(sides: list[Side]) -> list[Side]:
    """In `12000/100 = 120 MPa`, the fraction is working and not a second value."""

    def is_worked(side: Side, following: Side) -> bool:
        is_exact = side.value is not None and not side.value.magnitude.step
        return is_exact and following.value is not None and following.link in ("EQUALS", "ABOUT")

    return [replace(a, value=None) if is_worked(a, b) else a for a, b in pairwise(sides)] + sides[-1:]


def _compared(sides: list[Side]) -> tuple[list[Side], list[Side]]:
    """What is said of the answer, and the limit that it is compared with. `d ≥ 46` has no limit."""
    first = next((index for index, side in enumerate(sides) if side.value), None)
    if first is None:
        raise Unclear("unreadable")
    subject, limit, is_limit = sides[: first + 1], list[Side](), False
    for side in sides[first + 1 :]:
        if side.link in BOUNDS and limit:
            raise Unclear("two_values")
        is_limit = side.link in BOUNDS or (is_limit and side.link not in ("BREAK", "ARROW"))
        (limit if is_limit else subject).append(side)
    return subject, limit


def _check_words(subject: list[Side], limit: list[Side], remark: Remark, context: Context) -> None:
    """Refuses a negation that may belong to the value, a sense given to the limit, and a mere bound."""
    denials = [word for word in remark.words if word.meaning in ("yes", "no", "not")]
    if denials and (remark.senses or not (limit or remark.says("passes"))):
        raise Unclear("words", denials[0].text)
    if any(word.sense not in remark.senses for side in limit for word in side.remark.words if word.sense):
        raise Unclear("sign_and_words")
    if any(side.link in BOUNDS and side.link not in context.bounds for side in subject):
        raise Unclear("bound")


def _check_symbols(subject: list[Side], limit: list[Side], remark: Remark, context: Context) -> None:
    """Refuses a value that its label makes that of something else: `d/2`, or another question."""
    if any(side.remark.says("scaled") for side in (subject[0], subject[-1])):
        raise Unclear("unreadable")
    # In `160 MPa > σ = 120 MPa` the limit comes first.
    if any(side.value for side in limit):
        for key in (symbol_key(symbol) for side in limit for symbol in side.remark.symbols):
            if key == context.name or len(key) == 1:
                raise Unclear("two_values")
    keys = {symbol_key(symbol): symbol for symbol in remark.symbols}
    for key in sorted(keys.keys() & context.rivals if context.name not in keys else ()):
        if not (key.startswith(context.name) or context.name.startswith(key)):
            raise Unclear("words", keys[key])


def _check_radius(remark: Remark, context: Context) -> None:
    """Refuses a radius where none is asked for, and a diameter where a radius is."""
    if not context.name or context.name in map(symbol_key, remark.symbols):
        return
    asked = {word.meaning for word in words_in(" ".join(sorted(context.prompt)), context.wording)}
    asks_radius = "diameter" not in asked and ("radius" in asked or context.name[0] in "riρ")
    meaning, letters = ("diameter", "dDØø⌀∅") if asks_radius else ("radius", "rR")
    others = [word.text for word in remark.words if word.meaning == meaning]
    if others := others + [symbol for symbol in remark.symbols[-1:] if symbol[0] in letters]:
        raise Unclear("words", others[0])


def _stages(
    subject: list[Side], remark: Remark, stated: Unit | None, expected: Unit, context: Context
) -> list[Stage]:
    stages, since_last = [], []
    for side in subject:
        since_last.append(side)
        if side.value:
            quantity = _quantity(side.value, remark, stated, expected, context)
            step = side.value.magnitude.step * quantity.unit.factor
            words = joined(passed.remark for passed in since_last)
            stages.append(
                Stage(
                    quantity, step, side.value.unit is not None, {passed.link for passed in since_last}, words
                )
            )
            since_last = []
    return stages


def _quantity(
    value: Value, remark: Remark, stated: Unit | None, expected: Unit, context: Context
) -> Quantity:
    """A bare value is in its label's unit, or else in the unit `stated` elsewhere in the answer."""
    # A label that is copied from the sheet has the question's unit, whichever the student goes on in.
    if value.unit and (
        remark.power or (remark.unit or expected).factor not in (value.unit.factor, expected.factor)
    ):
        raise Unclear("ambiguous_unit", value.unit.text)
    unit, magnitude = value.unit or remark.unit or stated, value.magnitude
    factor = _sign(value.sign, remark, context) * 10.0**remark.power
    other = magnitude.other_number and factor * magnitude.other_number
    return Quantity(factor * magnitude.number, unit or expected, unit is not None, magnitude.digits, other)


def _sign(typed: str, remark: Remark, context: Context) -> int:
    """The sign that the sense words give. One that is typed as well must agree with them."""
    for word in remark.words:
        if word.sense and word.sense not in context.signs:
            raise Unclear("sense", word.text)
    worded = [context.signs[sense] for sense in remark.senses]
    signs = {*worded, {"-": -1, "+": 1}.get(typed, 0)} - {0}
    if len(signs) > 1 or (len(worded) > 1 and not signs):
        raise Unclear("sign_and_words")
    if typed == DASH and signs != {-1}:
        raise Unclear("sense", "-")
    sign = signs.pop() if signs else 1
    for word in remark.words:
        if word.hint and context.signs[word.hint] == -sign:
            raise Unclear("sense", word.text)
    return sign
