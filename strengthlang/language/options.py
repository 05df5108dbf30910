"""The `option` lines of a `choice` question."""

from dataclasses import replace

from strengthlang.diagnostics import error_at
from strengthlang.language import limits, texts
from strengthlang.language.checker import Checker
from strengthlang.language.model import BETWEEN_OPTIONS, Option, Question
from strengthlang.language.statements import FORMS, OptionLine, Statement, WordingLine
from strengthlang.language.syntax import Expression, RightOptions
from strengthlang.language.types import YES_NO, Kind


def is_of_an_option(question: Question, line: Statement) -> bool:
    return line.keyword == "option" or (line.keyword == "feedback" and question.type.kind is Kind.CHOICE)


def with_options(checker: Checker, question: Question, lines: list[Statement], language: str) -> Question:
    """An `option` with a language translates the one above it, and `feedback` belongs to that too."""
    own = [line for line in lines if is_of_an_option(question, line)]
    if question.type.kind is not Kind.CHOICE:
        if own and question.type.kind is not Kind.UNKNOWN:
            raise error_at(
                own[0].span, "`option` belongs to a choice", f"write `ask {question.name} = choice`"
            )
        return question
    if not all(isinstance(line, WordingLine) for line in own):
        return question
    worded: list[tuple[dict[str, str], dict[str, str]]] = []
    conditions: list[Expression | None] = []
    for line in (line for line in own if isinstance(line, WordingLine)):
        condition = line.condition if isinstance(line, OptionLine) else None
        if isinstance(line, OptionLine) and not line.language:
            worded.append(({}, {}))
            conditions.append(condition and checker.require(condition, YES_NO, "`where`"))
        elif not worded:
            raise error_at(line.span, "this belongs to the `option` above it, but there is none")
        elif condition:
            raise error_at(condition.span, "a translation has no `where`", "put it on the option above")
        if isinstance(line, OptionLine):
            _check_words(line, [text for text, _ in worded])
        texts.add_translation(checker, worded[-1][line.keyword == "feedback"], line)
    if not 2 <= len(worded) <= limits.OPTIONS:
        message = f"a choice has from 2 to {limits.OPTIONS} options"
        raise error_at(question.span, message, f"write them under it, as in `{FORMS['option']}`")
    if not any(conditions):
        hint = "add `where` and a condition to the right one, or `where true` if it is always right"
        raise error_at(question.span, f"no option of `{question.name}` is marked as right", hint)
    options = tuple(Option(*(texts.in_languages(part, language) for part in parts)) for parts in worded)
    return replace(
        question, expression=RightOptions(question.expression.span, tuple(conditions)), options=options
    )


def _check_words(line: OptionLine, earlier: list[dict[str, str]]) -> None:
    if not line.text.strip() or BETWEEN_OPTIONS in f" {line.text} ":
        hint = "a bar with spaces round it parts the options of an answer" if line.text.strip() else None
        raise error_at(line.text_span, "an option needs words, with no lone `|` among them", hint)
    if any(
        text.get(line.language.name if line.language else texts.UNTAGGED) == line.text for text in earlier
    ):
        raise error_at(line.text_span, "another option has the same words")
