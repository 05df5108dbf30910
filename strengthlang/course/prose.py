"""The symbols and axes in an author's text, prompts and feedback."""

import re

from strengthlang.language.model import Model
from strengthlang.notation import OWN_AXES, Notation
from strengthlang.notation.symbols import LATEX_SYMBOL, MATH, bare, symbol

SIGN_WORDS = re.compile(r"po[sz]it[ií]v|negat[ií]v|kladn|záporn|позитив|негатив|[(\s][+−][),]", re.IGNORECASE)
_WAYS = re.compile(
    r"\b(up|down|toward|along|direct|point[si]|above|below|from|gor[en]|dol|dů|prema|sm[jeě]+r|iznad|ispod|na[vn]i"
    r"|nahoru|nad\b|pod\b|od\b|míří|fel|lefel|irány|mutat|alatt|fölött)",
    re.IGNORECASE,
)
_WITH_AXIS = re.compile(r"^[xyz](?=_|$)|(?<=[_{,A-Z])[xyz]{1,2}(?=\d*(?:[,}]|$))")
# In Czech, z alone is a preposition.
_LONE_AXIS = {"cs": r"(?<![\w{])([xy])(?![\w}])|\bos\w{1,2} (z)\b", "": r"(?<![\w{])([xyz])(?![\w}])"}


def in_notation(model: Model, notation: Notation, text: str) -> str:
    """With the course's symbols and axis letters in its formulas."""
    if not notation.names and notation.axes == OWN_AXES:
        return text
    symbols = dict(zip(OWN_AXES, notation.axes, strict=True)) | _symbols(model, notation)

    def respelt(found: re.Match[str]) -> str:
        if found[0].startswith(_WORDS):
            return found[0]
        new = symbols.get(bare(found[0]), found[0])
        return new if new == found[0] or len(new) == 1 else f"{{{new}}}"

    return MATH.sub(lambda formula: _PARTS.sub(respelt, formula[0]), text)


_WORDS = (r"\text{", r"\mathrm{", r"\operatorname{")
_PARTS = re.compile(rf"\\(?:text|mathrm|operatorname)\{{[^{{}}]*\}}|{LATEX_SYMBOL.pattern}")


def _symbols(model: Model, notation: Notation) -> dict[str, str]:
    """By how an author may spell a name in a formula; empty for one that stays as it is."""
    respelt = notation.names or {}
    return {
        bare(spelling): respelt[name].latex
        for name in respelt
        for spelling in (name, symbol(name, notation).text)
    }


def spells_an_axis(model: Model, notation: Notation, text: str) -> str:
    """An axis of the text that `in_notation` cannot carry over, if there is one."""
    changed = {axis for axis in OWN_AXES if notation.latex(axis) != axis or notation.sign(axis) < 0}
    lone = re.findall(_LONE_AXIS.get(notation.language, _LONE_AXIS[""]), MATH.sub(" ", text))
    letters = "".join(map("".join, lone))
    known = {bare(form) for name in model.definitions for form in (name, symbol(name, notation).text)}
    for part in (part for formula in MATH.findall(text) for part in _PARTS.findall(formula)):
        if part in OWN_AXES:
            letters += part * (notation.sign(part) < 0 and _tells_a_way(text, part))
        elif bare(part) not in known and not part.startswith(_WORDS):
            letters += "".join(_WITH_AXIS.findall(part))
    return next((letter for letter in letters if letter in changed), "")


def _tells_a_way(text: str, axis: str) -> bool:
    """Whether it may say which way the axis points, and not merely name a line."""
    sentences = [sentence for sentence in re.split(r"[.?!]\s", text) if re.search(rf"\b{axis}\b", sentence)]
    formulas = (formula.strip() for sentence in sentences for formula in MATH.findall(sentence))
    is_in_a_formula = any(formula != axis and axis in _PARTS.findall(formula) for formula in formulas)
    return is_in_a_formula or any(_WAYS.search(words) or SIGN_WORDS.search(words) for words in sentences)


def is_a_word(model: Model, name: str, language: str) -> bool:
    """Whether the author uses the name outside a formula, where it cannot be respelt."""
    texts = (model.title, model.text, *(question.prompt for question in model.questions.values()))
    words = MATH.sub(" ", " ".join(model.in_language(text, language) or "" for text in texts))
    return bool(re.search(rf"(?<![\w{{]){re.escape(name)}(?!\w)", words))
