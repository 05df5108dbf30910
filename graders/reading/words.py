"""Answers that are words: yes or no, and a name from a list."""

import re
from itertools import pairwise

from graders.reading.labels import read_label
from graders.reading.records import Context, Unclear
from graders.reading.remarks import NEUTRAL, OPERATORS, PUNCTUATION, symbol_key
from graders.reading.typography import in_plain_signs, tidy
from graders.reading.vocabulary import Word, words_in
from strengthlang.tables.headings import fold
from strengthlang.units import NO_UNIT, unit_names
from strengthlang.wording import Wording

CLAUSE_END = re.compile(r"[,.](?!\d)|[;:!()→⇒]|(?<=[^\W\d]) ?- ")
SIGNS = PUNCTUATION | OPERATORS | set("=≈<>≤≥°%")
NEGATIONS = ("no", "not")
VERDICTS = ("passes", "fails")
IN_A_VERDICT = NEUTRAL | {"yes", *NEGATIONS, *VERDICTS}


def read_name(typed: str, context: Context) -> str:
    """The answer without a leading `name =`."""
    text = tidy(typed).strip(" .!\"'")
    if found := re.match(r"([^\W\d][\w ]*?) ?[=:] ?(?=.)", text):
        if read_label(found[1], NO_UNIT, context).says("no", "not", "fails"):
            raise Unclear("words", found[1])
        text = text[found.end() :].strip("\"'")
    return text


def bare_name(name: str, wording: Wording) -> str:
    """A name without the words around it, such as "adopted" and "OK"."""

    def is_idle(word: str) -> bool:
        meanings = {part.meaning for part in words_in(word.strip("(),"), wording)}
        return (len(word) > 2 or word.lower() in ("ok", "✓")) and meanings <= NEUTRAL | {"passes"}

    return " ".join(word for word in name.split() if not is_idle(word)).rstrip(",")


def read_yes_no(typed: str, wording: Wording, context: Context | None = None) -> bool:
    """Yes, no or a verdict, in any built-in language or the exam's own. Working may stand beside it."""
    context, text = context or Context(wording), in_plain_signs(tidy(typed))
    # The box's own name is no verdict, though it be `ok`.
    if (label := re.match(r"(\w+) ?[=:] ?(?=\D)", text)) and _is_label(label[1], context):
        text = text[label.end() :]
    if text.lower() in ("y", "n"):
        return text.lower() == "y"
    has_working = re.search(r"[=≈<>≤≥]", text) is not None
    clauses = (_without_working(clause, has_working, context) for clause in CLAUSE_END.split(text))
    answers = {answer for words in clauses for answer in _answers(words, context)}
    if len(answers) != 1:
        raise Unclear("yes_or_no")
    return answers.pop()


def _is_label(word: str, context: Context) -> bool:
    return symbol_key(word) == context.name or (word == "ok" and not context.name)


def _without_working(clause: str, has_working: bool, context: Context) -> list[Word]:
    """The words of a clause, which must all be known."""
    words = [word for word in words_in(clause, context.wording) if word.text not in PUNCTUATION]
    if has_working:
        for word, after in pairwise(words):
            # `OK for d > 50` sets a condition, and `safe = 0` is no working.
            is_condition = word.meaning == "at" and len(word.text) > 1 and _is_working(after, context)
            if is_condition or (word.meaning in ("yes", *VERDICTS) and after.text == "="):
                raise Unclear("yes_or_no")
        words = [word for word in words if not _is_working(word, context)]
    for word in words:
        if word.meaning not in IN_A_VERDICT and (
            word.meaning == "refused" or fold(word.text) not in context.prompt
        ):
            raise Unclear("yes_or_no")
    return words


def _is_working(word: Word, context: Context) -> bool:
    if word.text in SIGNS | set("YyNn") or word.text.isdigit() or word.text in unit_names():
        return True
    try:
        return not word.meaning and not read_label(word.text, NO_UNIT, context).senses
    except Unclear:
        return re.fullmatch(r"[kmg]?(nc?m*|pa)|[cm]m\w?", fold(word.text)) is not None


def _answers(words: list[Word], context: Context) -> list[bool]:
    """What one clause says. A negation turns round the verdict that it stands with, and alone is a no."""
    meanings = [word.meaning for word in words]
    negations = [index for index, meaning in enumerate(meanings) if meaning in NEGATIONS]
    verdicts = [meaning == "passes" for meaning in meanings if meaning in VERDICTS]
    if (verdicts and context.asks_for_harm) or (negations and "yes" in meanings):
        raise Unclear("yes_or_no")
    if not negations:
        return verdicts + [True] * meanings.count("yes")
    first, last = negations[0], words[-1]
    if not verdicts:
        # In "no answer" it is the noun that is denied.
        if last.meaning == "plain" and len(last.text) > 4 and fold(last.text) not in context.prompt:
            raise Unclear("yes_or_no")
        return [False]
    # The "no" of "no it fails" stands by itself, unlike the "ne" of "ne zadovoljava".
    if meanings[first] == "no" and set(VERDICTS).isdisjoint(meanings[first + 1 : first + 2]):
        return [False, *_answers(words[:first] + words[first + 1 :], context)]
    if len(negations) > 1:
        raise Unclear("yes_or_no")
    return [not verdicts[0], *verdicts[1:]]
