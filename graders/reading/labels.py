"""What stands before `=` or `:`: a symbol with its words and its unit, or working."""

import re
from functools import lru_cache

from graders.reading.records import Context, Unclear
from graders.reading.remarks import (
    NEUTRAL,
    OPERATORS,
    PUNCTUATION,
    Remark,
    in_greek,
    is_doubtful_letter,
    joined,
    sense_letter,
    symbol_key,
)
from graders.reading.typed_units import fitting_unit, read_unit
from graders.reading.vocabulary import Word, words_in
from strengthlang.tables.headings import fold
from strengthlang.units import FROM_SUPERSCRIPT, Unit, UnknownUnit, parse_unit, unit_names

FUNCTIONS = frozenset(("sin", "cos", "tan", "tg", "atan", "arctan", "arctg", "abs", "ln"))
# A unit after working: `Fl/EA [m]`, `F·l in N·m`, `d/cm`.
CLOSING_UNIT = re.compile(r"(.*[\w)²³⁴])(?: ?\[(.*)\]| \((.*)\)| \w{1,2} (\S+))|(\w+) ?/ ?(\D.*)")
# Letters and raised figures that only multiply, as in 2e3, 4 x 2 and d³.
TIMES = re.compile(r"(?<=\d)[eEx](?=[-+]?\d)|(?<=\d) x (?=\d)|[²³⁴]")
SCALE = re.compile(r"([*·×x] ?)?(?:10 ?\^ ?[({]?([-+]?\d\d?)[)}]?|10(⁻?[⁰¹²³⁴-⁹]{1,2}))[ *·×]*(.*)")
BRACKETS = re.compile(r"\(([^()]*)\)|\[([^][]*)\]")


@lru_cache(maxsize=8192)
def read_label(text: str, expected: Unit, context: Context) -> Remark:
    """Raises `Unclear` for any part that might give a sense or a unit and is not understood."""
    outside = " ".join(BRACKETS.sub(" ", text).split())
    if symbol_key(text) == context.name and re.fullmatch(r"[\w ]+", text):
        return Remark(symbols=(text,))
    if is_working(text):
        return _working(text, expected, context)
    inside = (_bracketed(found, expected, context) for found in BRACKETS.finditer(text))
    return joined([_with_unit(outside, expected, context), *inside])


def is_working(text: str) -> bool:
    """Whether it calculates. The slash of a unit after words, as in `σ in N/mm2`, does not."""
    outside = re.sub(r"(?<=\w\w)-(?=[^\W\d]{3})", "", BRACKETS.sub("", text))
    words = outside.split()
    has_unit = len(words) > 1 and all(word.isalpha() for word in words[:-1]) and words[-1][0].isalpha()
    return not outside.strip() or outside[0].isdigit() or (not has_unit and not OPERATORS.isdisjoint(outside))


def _bracketed(found: re.Match[str], expected: Unit, context: Context) -> Remark:
    text = (found[1] or found[2] or "").strip()
    if scale := SCALE.fullmatch(text):
        power = int((scale[2] or scale[3]).translate(FROM_SUPERSCRIPT))
        # ε (×10⁴) may be the strain times ten thousand.
        if power > 0 and not scale[4]:
            raise Unclear("words", found[0])
        return Remark(unit=read_unit(scale[4], expected) if scale[4] else None, power=power)
    if sense := sense_letter(text, context):
        return Remark((sense,))
    if text not in context.places and (unit := fitting_unit(text, expected)):
        return Remark(unit=unit)
    if text not in context.places and is_doubtful_letter(text, context):
        raise Unclear("words", text)
    if found[1] and re.fullmatch(r"[A-Z]{1,2}|[ablxyz]|\d", text):
        return Remark()
    try:
        remark = _with_unit(text, expected, context, has_symbol=True)
    except Unclear:
        if len(text) == 1:
            raise
        return Remark(unit=read_unit(text, expected))
    return Remark(remark.words, unit=remark.unit)


def _with_unit(text: str, expected: Unit, context: Context, has_symbol: bool = False) -> Remark:
    """A label that may end in its unit: `d in cm`, `d cm`, `d cm-ben`."""
    stem, _, ending = text.rpartition("-")
    if stem and [word.meaning for word in words_in(ending, context.wording)] == ["in"]:
        text = stem
    pieces = text.split()
    for start in range(1, len(pieces)):
        name = " ".join(pieces[start:])
        if name in context.places or not (unit := fitting_unit(name, expected)):
            continue
        before = _symbols_and_words(" ".join(pieces[:start]), expected, context)
        if words_in(name, context.wording)[0].meaning in ("plain", "in"):
            raise Unclear("ambiguous_unit", name)
        # The N of `axial force N` is its symbol.
        if len(name) > 1 or before.symbols or before.says("in"):
            return joined([before, Remark(unit=unit)])
    remark = _symbols_and_words(text, expected, context)
    if has_symbol and remark.symbols:
        raise Unclear("words", text)
    return remark


def _symbols_and_words(text: str, expected: Unit, context: Context) -> Remark:
    """Known words, those of the prompt, and one symbol, which places and indices may follow."""
    remark = Remark()
    words = [word for word in words_in(text, context.wording) if word.text not in PUNCTUATION]
    for word in words:
        is_name = symbol_key(word.text) in context.names
        is_letter = len(word.text) == 1 and word.text.isalpha() and (len(words) == 1 or word.text in "Nny")
        is_after_in = bool(remark.words) and remark.words[-1].meaning == "in" and not remark.symbols
        if word.meaning == "refused" or (is_after_in and word.text in unit_names()):
            raise Unclear("words", word.text)
        if word.meaning and not is_letter:
            part = Remark((word,))
        elif fold(word.text) in context.prompt and not is_name:
            continue
        elif not remark.symbols:
            part = _symbol(word.text, expected, context)
        elif sense := sense_letter(word.text, context):
            part = Remark((sense,))
        elif is_name or re.fullmatch(r"[A-Z]{1,2}|[xyz]|\d", word.text):
            continue
        else:
            raise Unclear("words", word.text)
        remark = joined([remark, part])
    return remark


def _symbol(text: str, expected: Unit, context: Context) -> Remark:
    """A letter with its subscripts, which may themselves give a sense or a unit: `N_tlak`, `d_cm`."""
    key, unit = symbol_key(text), None if re.fullmatch(r"\D\d", text) else fitting_unit(text, expected)
    if text in "Øø⌀∅" or key == context.name:
        return Remark(symbols=(text,))
    if unit and unit.factor == expected.factor:
        return Remark()
    if not text[0].isalpha() or (
        len(text) > 1 and (unit or _is_unit(text) or is_doubtful_letter(text, context))
    ):
        raise Unclear("words", text)
    first, *subscripts = re.split(r"[_,]", re.sub(r"[{}']", "", in_greek(text).removeprefix("Δ") or text))
    parts = [Remark(symbols=(text,)), _hint(text, text, context)]
    for place, subscript in enumerate((first[1:], *subscripts)):
        letters = re.sub(r"[\d₀-₉]|(?<=.)m(ax|in)$", "", subscript)
        words = words_in(letters, context.wording)
        meaning = words[0].meaning if len(words) == 1 else None
        if meaning and words[0].sense and len(letters) > 2 - place:
            parts.append(Remark(words))
        elif letters.islower() and sense_letter(letters, context):
            parts.append(_hint(text, letters, context))
        elif place and letters.islower() and meaning is None and (unit := fitting_unit(letters, expected)):
            if len(letters) == 1:
                raise Unclear("ambiguous_unit", letters)
            parts.append(Remark(unit=unit))
        elif not (_is_index(letters, place > 0) or meaning in NEUTRAL or _is_named(letters, key, context)):
            raise Unclear("words", text)
    return joined(parts)


def _hint(symbol: str, letters: str, context: Context) -> Remark:
    letter = sense_letter(letters, context)
    return Remark((Word(symbol, None, letter.sense),) if letter else ())


def _is_unit(text: str) -> bool:
    """As it is written, since `Ma` and `N1` are symbols."""
    try:
        return not re.fullmatch(r"\D\d", text) and bool(parse_unit(text))
    except UnknownUnit:
        return False


def _is_index(letters: str, is_set_apart: bool) -> bool:
    """Whether a subscript is too short to be a word, or the rest of one in capitals."""
    pattern = r".{0,2}|[A-Z]{2,3}[a-z]?" if is_set_apart else r".?|[A-Z][a-z]|.[xyz]{1,2}|[a-z][A-Z]{1,2}"
    return bool(re.fullmatch(pattern, letters))


def _is_named(letters: str, key: str, context: Context) -> bool:
    return key in context.names or fold(letters) in context.names or fold(letters) in context.prompt


def _working(text: str, expected: Unit, context: Context) -> Remark:
    """A formula or a sum, which is not checked. One of a single symbol (`-N`, `d/2`) is another quantity."""
    if not BRACKETS.sub("", text).strip() and OPERATORS.isdisjoint(text):
        return joined(_bracketed(found, expected, context) for found in BRACKETS.finditer(text))
    if closing := CLOSING_UNIT.fullmatch(text):
        start, name = (part for part in closing.groups() if part is not None)
        if unit := fitting_unit(name, expected):
            return joined([read_label(start, expected, context), Remark(unit=unit)])
    symbols, after_number = set(), False
    for word in words_in(TIMES.sub("*", text), context.wording):
        is_unit = after_number and _is_unit(word.text)
        if not is_unit and _is_factor(word, expected, context):
            symbols.add(word.text)
        after_number = word.text.isdigit() or is_unit or (after_number and word.text in "/·*")
    return Remark((Word(text, "scaled"),) if len(symbols) == 1 else ())


def _is_factor(word: Word, expected: Unit, context: Context) -> bool:
    """Whether a piece of working is a symbol. Raises `Unclear` if it has no place in a formula."""
    text = word.text
    if text.isdigit() or text in OPERATORS | PUNCTUATION | FUNCTIONS | set("°%{}⁻"):
        return False
    if word.meaning in NEUTRAL and len(text) > 2:
        return False
    if len(text) > 1 and (word.meaning == "refused" or word.sense):
        raise Unclear("words", text)
    is_product = len(text) <= 5 and re.search("[α-ωΔ].*[α-ωΔ]", text)
    if not is_product and _symbol(text, expected, context).senses:
        raise Unclear("words", text)
    return True
