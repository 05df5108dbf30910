"""The signs of a typed formula: its side of an equation, and its letters taken apart into names."""

import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import lru_cache
from typing import NamedTuple

from graders.reading.records import Context, Unclear
from graders.reading.remarks import symbol_key
from graders.reading.typography import tidy
from strengthlang.engine import Model, Question, fitted, letter_for
from strengthlang.engine import algebra as a
from strengthlang.notation.symbols import GREEK
from strengthlang.units import FROM_SUPERSCRIPT
from strengthlang.wording import Wording

MOST_TOKENISATIONS = 16
FUNCTIONS = {name: name for name in ("sin", "cos", "tan", "cot", "asin", "acos", "atan", "ln", "exp", "abs")}
FUNCTIONS |= {"tg": "tan", "ctg": "cot", "cotg": "cot", "arctg": "atan"}
FUNCTIONS |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")}
_WORDS = {word: word for word in "+-*/^()[]{}|°√∛∜π"} | {
    "pi": "π",
    "sqrt": "√",
    "cbrt": "∛",
    "\\frac": "frac",
}
_WORDS |= dict.fromkeys(FUNCTIONS, "function")
_LATEX = GREEK | {"varphi": "φ", "varepsilon": "ε", "vartheta": "θ", "cdot": "*", "times": "*", "ell": "l"}
_LATEX |= dict.fromkeys(("left", "right", "displaystyle", "quad", "big", "Big"), " ")
_LATEX |= dict.fromkeys(("frac", "dfrac", "tfrac"), "\\frac") | {"circ": "°", "approx": "="}
_LATEX |= {word: f" {word} " for word in (*FUNCTIONS, "sqrt")}
_SIGNS = str.maketrans("·×÷≈ℓϕϵϑµº₀₁₂₃₄₅₆₇₈₉ₓ", "**/=lφεθμ°0123456789x")
_PLAIN = (
    (r"\\(?:text|mathrm|textrm|mathit|operatorname) ?\{([^{}]*)\}", r"\1"),
    (r"\\[,;:! ]|\\[()\[\]]|\$|~", " "),
    (r"\{,\}", ","),
    (r",\{\}", ","),
    (r"_\{([^{}]*)\}", r"_\1"),
    (r"\\frac ?(\d) ?(\d)", r"\\frac{\1}{\2}"),
    (r"sqrt ?\[3\]", "∛"),
    (r"sqrt ?\[4\]", "∜"),
    (r"\^ ?(\{°\}|°)", "°"),
    (r"\*\*", "^"),
    (r"(?i)\bpi\(\)", "π"),
    (r" +", " "),
)
_NUMBER = re.compile(r"(\d+[.,]\d+|\d+|\.\d+)(e[-+]?\d+)?", re.ASCII)
_LABEL = re.compile(r"(Δ?[^\W\d_]|[A-Za-z]+(?=_))(_[\w,]+|max|min|[^\W_]\d?)?")
_VALUE = re.compile(r"[-+]?[\d.,]+(\*10\^\(-?\d+\)|e[-+]?\d+)? ?(?P<unit>[^\d ].*)?")


class Token(NamedTuple):
    kind: str
    text: str
    term: a.Term | None = None
    is_guess: bool = False
    """It counts only if the dimension bears it out: L for l, or l2 for l²."""


@lru_cache(maxsize=256)
def names_of(model: Model, question: Question, wording: Wording) -> dict[str, Token]:
    """By spelling, the names that the question may be answered in. The sheet's symbols come first."""
    notation, found = fitted(model, wording), dict[str, a.Quantity]()
    letters = {name: letter_for(model, name) for name in question.formula}
    for name, letter in letters.items():
        symbol = notation.name(name)
        found |= dict.fromkeys(_spellings(symbol.base, symbol.subscript), letter)
    for name, letter in letters.items():
        head, _, tail = name.partition("_")
        product = [sign.join(name) for sign in "* "] if re.fullmatch("[EG][AIJ]", name) else []
        found = dict.fromkeys((*_spellings(GREEK.get(head, head), tail), *product), letter) | found
    taken = {*model.definitions, *(notation.name(name).text for name in model.definitions)}
    recased = {case(own): letter for own, letter in found.items() for case in (str.lower, str.upper)}
    guesses = {own: Token("name", own, letter, True) for own, letter in recased.items() if own not in taken}
    return guesses | {own: Token("name", own, letter) for own, letter in found.items()}


def _spellings(base: str, subscript: str) -> Iterator[str]:
    bases = (base, *(word for word, letter in GREEK.items() if letter == base))
    indices = (subscript, subscript.replace(",", ""), subscript.replace(",", "_"))
    for joint in ("", "_") if subscript else ("",):
        yield from (base + joint + index for base in bases for index in indices)


def formula_side(typed: str, names: Mapping[str, Token], context: Context) -> str:
    """In plain signs, and without a label before it, working, or its value after it."""
    text = re.sub(r"\\([a-zA-Z]+)", lambda command: _LATEX.get(command[1], command[0]), tidy(typed))
    text = re.sub(r"[⁻⁺]?[⁰¹²³⁴-⁹]+", lambda power: f"^({power[0].translate(FROM_SUPERSCRIPT)})", text)
    text = text.translate(_SIGNS)
    for pattern, plain in _PLAIN:
        text = re.sub(pattern, plain, text)
    sides = [side.strip() for side in text.strip(" .;").removeprefix("=").split("=")]
    if sides[1:] and _is_label(sides[0], names, context):
        sides = sides[1:]
    elif sides[1:] and _is_label(sides[-1], names, context, must_be_own=True):
        sides = sides[:-1]
    if (
        sides[1:]
        and (value := _VALUE.fullmatch(sides[-1]))
        and not _is_made_of(value["unit"], names, context)
    ):
        sides = sides[:-1]
    # Working may stand before it, but `EI w = …` and `F = 2 R` are equations that are not solved yet.
    if sides[1:] and (sides[0] in names or not all(_is_made_of(side, names, context) for side in sides)):
        raise Unclear("formula")
    return sides[-1]


def _is_label(side: str, names: Mapping[str, Token], context: Context, must_be_own: bool = False) -> bool:
    label = re.sub(r" ?\([\w/ ]{1,5}\)$", "", side)
    names = {spelling: name for spelling, name in names.items() if not name.is_guess}
    if label in names or not re.fullmatch(r"[\w,]+", label):
        return False
    if symbol_key(label) == context.name:
        return True
    is_symbol = label in GREEK or (_LABEL.fullmatch(label) and ("_" in label or label[0] not in names))
    return bool(is_symbol) and not must_be_own and symbol_key(label) not in context.rivals


def _is_made_of(text: str | None, names: Mapping[str, Token], context: Context) -> bool:
    try:
        return text is not None and bool(tokenisations(text, names, context, may_guess=False))
    except Unclear:
        return False


def tokenisations(
    text: str, names: Mapping[str, Token], context: Context, may_guess: bool = True
) -> list[list[Token]]:
    """Each way to take the text apart: `Fa` may be one name or two."""
    for guesses in (False, True)[: 1 + may_guess]:
        ways: dict[int, list[list[Token]]] = {0: [[]]}
        for at in (at for at in range(len(text)) if at in ways):
            for length, tokens in _tokens_at(text, at, names, context, guesses):
                ways.setdefault(at + length, []).extend([*way, *tokens] for way in ways[at])
                if len(ways[at + length]) > MOST_TOKENISATIONS:
                    raise Unclear("brackets")
        if len(text) in ways:
            return ways[len(text)]
    stuck = max(ways)
    word = next(
        (word[0] for word in re.finditer(r"[^\W\d]\w*", text) if word.start() <= stuck < word.end()), ""
    )
    raise Unclear("unknown_name", word) if word else Unclear("formula")


def _tokens_at(
    text: str, at: int, names: Mapping[str, Token], context: Context, guesses: bool
) -> Iterator[tuple[int, list[Token]]]:
    """How many characters each takes."""
    rest, follows_letter = text[at:], text[at - 1 : at].isalpha()
    if rest[0] == " ":
        yield 1, []
    elif (fraction := unicodedata.normalize("NFKC", rest[0]).split("⁄"))[1:] and fraction[1]:
        above, below = (Token("number", part, a.Number(float(part))) for part in fraction)
        yield 1, [Token("(", "½"), above, Token("/", "/"), below, Token(")", ")")]
    elif number := _NUMBER.match(rest):
        token = _number(number[0], context)
        if not follows_letter or text[:at].endswith(tuple(_WORDS)):
            yield len(number[0]), [token]
        elif guesses and number[0] in "23456":
            yield 1, [Token("^", "^", is_guess=True), token]
    for word, kind in _WORDS.items():
        if rest[: len(word)].lower() == word and (len(word) > 2 or rest.startswith(word) or guesses):
            yield len(word), [Token(kind, word, a.PI if kind == "π" else None)]
    for spelling, name in names.items():
        if rest.startswith(spelling) and (guesses or not name.is_guess):
            yield len(spelling), [name]


def _number(digits: str, context: Context) -> Token:
    if (
        context.wording
        and context.wording.decimal_mark == "."
        and re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits)
    ):
        raise Unclear("formula")
    if (value := float(digits.replace(",", "."))) and not 1e-30 < value < 1e30:
        raise Unclear("out_of_range")
    return Token("number", digits, a.Number(value))
