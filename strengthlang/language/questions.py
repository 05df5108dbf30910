"""Questions, with the lines that belong to them."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from strengthlang.diagnostics import did_you_mean, error_at, listed
from strengthlang.language import texts
from strengthlang.language.checker import Checker
from strengthlang.language.model import (
    METHODS,
    USUAL_TOLERANCE,
    Definition,
    Mistake,
    Question,
    Tolerance,
    is_rounding,
)
from strengthlang.language.options import is_of_an_option, with_options
from strengthlang.language.statements import FORMS, MistakeLine, SettingLine, Statement, WordingLine
from strengthlang.language.syntax import Expression, Item, Name, Number, Search
from strengthlang.language.types import Kind

_FOR_NUMBERS = ("tolerance", "sign", "unit", "digits", "formula")


def build_question(
    checker: Checker, definition: Definition, lines: list[Statement], language: str
) -> Question:
    kind = definition.type.kind
    if kind not in (Kind.NUMBER, Kind.YES_NO, Kind.TEXT, Kind.CHOICE, Kind.MANUAL, Kind.UNKNOWN):
        raise error_at(
            definition.expression.span,
            f"this is {definition.type}, but a question needs a number or a yes/no",
        )
    prompt: dict[str, str] = {}
    mistakes: list[Mistake] = []
    feedback: dict[str, str] = {}
    tolerance = Tolerance(0, 0) if _is_stepped(checker, definition.expression) else USUAL_TOLERANCE
    question = Question(
        **vars(definition), prompt=prompt, tolerance=tolerance, carry=kind not in (Kind.YES_NO, Kind.CHOICE)
    )
    seen: set[str] = set()
    with checker.report.collecting():
        question = with_options(checker, question, lines, language)
    for line in (line for line in lines if not is_of_an_option(question, line)):
        with checker.report.collecting():
            if isinstance(line, MistakeLine):
                feedback = {texts.UNTAGGED: line.text}
                mistakes.append(_mistake(checker, question, line, feedback))
            elif isinstance(line, WordingLine):
                if line.keyword == "feedback" and not feedback:
                    raise error_at(
                        line.span, "`feedback` translates the `mistake` above it, but there is none"
                    )
                texts.add_translation(checker, prompt if line.keyword == "prompt" else feedback, line)
            elif isinstance(line, SettingLine):
                question = replace(question, **_setting(checker, question, line, seen))
    worded = (replace(one, feedback=texts.in_languages(one.feedback, language)) for one in mistakes)
    return replace(question, prompt=texts.in_languages(prompt, language), mistakes=tuple(worded))


def _is_stepped(checker: Checker, expression: Expression) -> bool:
    """A size rounded to a step or picked from a list has no neighbours that are nearly right."""
    seen: set[str] = set()
    while isinstance(expression, Name) and expression.name in checker.names.values.keys() - seen:
        seen.add(expression.name)
        expression = checker.definition(expression.name)[0]
    return is_rounding(expression) or (isinstance(expression, Search) and expression.among is not None)


def _mistake(checker: Checker, question: Question, line: MistakeLine, feedback: dict[str, str]) -> Mistake:
    if question.manual:
        raise error_at(line.span, "the teacher marks this question, so it cannot have a `mistake`")
    if question.type.kind is Kind.CHOICE:
        raise error_at(line.span, "a choice has no `mistake`", 'write `feedback "…"` under a wrong option')
    expression = checker.require(line.expression, question.type, f"a mistake in `{question.name}`")
    texts.check_placeholders(checker, line.text_span)
    credit = line.credit
    if credit is None:
        return Mistake(expression, feedback, 0.0)
    if not (isinstance(credit, Number) and (credit.unit.text == "%" or credit.value == 0) and credit.si <= 1):
        raise error_at(credit.span, "credit is a share of the points, from 0% to 100%", "write `credit 25%`")
    return Mistake(expression, feedback, credit.si)


def _setting(checker: Checker, question: Question, line: SettingLine, seen: set[str]) -> dict[str, Any]:
    if line.keyword in seen:
        raise error_at(line.span, f"`{question.name}` already has a `{line.keyword}` line")
    seen.add(line.keyword)
    if line.keyword in _FOR_NUMBERS and question.type.kind not in (Kind.NUMBER, Kind.UNKNOWN):
        raise error_at(
            line.span, f"`{line.keyword}` is for numbers, but `{question.name}` is {question.type}"
        )
    if line.keyword == "tolerance":
        return {"tolerance": _tolerance(checker, question, line)}
    if "formula" in seen and (others := sorted(seen & {"unit", "digits"})):
        raise error_at(line.span, f"`{others[0]}` is for numbers, but `{question.name}` asks for a formula")
    if line.keyword == "formula":
        return {"formula": tuple(dict.fromkeys(_letter(checker, question, item) for item in line.items))}
    return _SETTINGS[line.keyword](line)


def _letter(checker: Checker, question: Question, item: Item) -> str:
    """One of the names that a formula is asked in."""
    if item.name or not isinstance(item.value, Name):
        raise error_at(item.span, "`formula` takes names", f"write `{FORMS['formula']}`")
    name, values = item.value.name, checker.names.values
    if name == question.name:
        raise error_at(item.span, f"`{name}` cannot be asked in terms of itself")
    if name not in values and name not in checker.names.spoiled:
        hint = did_you_mean(name, values) or f"add a line `given {name} = …`, and use it in the problem"
        raise error_at(item.span, f"`{name}` is not a `given`, a `let` or a question", hint)
    if (found := checker.type_of_value(item.value)) and found.kind not in (Kind.NUMBER, Kind.UNKNOWN):
        raise error_at(item.span, f"`{name}` is {found}, but a formula is made of numbers")
    return name


def _word(line: SettingLine, *words: str) -> str:
    word = line.items[0].span.text
    if len(line.items) > 1 or word not in words:
        raise error_at(line.span, f"`{line.keyword}` takes {listed(words)}")
    return word


def _plain_number(line: SettingLine, meaning: str, is_allowed: Callable[[float], bool]) -> float:
    value = line.items[0].value
    if len(line.items) > 1 or not isinstance(value, Number) or value.unit.text or not is_allowed(value.si):
        raise error_at(line.span, f"`{line.keyword}` takes {meaning}", f"write `{FORMS[line.keyword]}`")
    return value.si


_SETTINGS: dict[str, Callable[[SettingLine], dict[str, Any]]] = {
    "points": lambda line: {"points": _plain_number(line, "a number, zero or more", lambda _: True)},
    "digits": lambda line: {
        "digits": int(_plain_number(line, "a whole number from 1 to 12", lambda n: n in range(1, 13)))
    },
    "sign": lambda line: {"sign_any": _word(line, "any") == "any"},
    "unit": lambda line: {"unit_required": _word(line, "required") == "required"},
    "carry": lambda line: {"carry": _word(line, "yes", "no") == "yes"},
    "method": lambda line: {"method": _word(line, *METHODS)},
}


def _tolerance(checker: Checker, question: Question, line: SettingLine) -> Tolerance:
    if [item.span.text for item in line.items] == ["exact"]:
        return Tolerance(0, 0)
    widths: dict[str, float] = {}
    for item in line.items:
        which, width = read_width(checker, item.value, question)
        if which in widths or item.name:
            raise error_at(item.span, "a tolerance is one percentage, one amount, or one of each")
        widths[which] = width
    return Tolerance(widths.get("relative", 0.0), widths.get("absolute", 0.0))


def read_width(checker: Checker, node: Expression, of: Definition) -> tuple[str, float]:
    """A tolerance: "relative" with a share, or "absolute" with an SI amount."""
    if not isinstance(node, Number):
        raise error_at(
            node.span, "a tolerance is a percentage or an amount", "write it as in `0.5%` or `0.2 mm`"
        )
    if node.unit.text == "%":
        if node.si >= 1:
            raise error_at(node.span, "a tolerance of 100% or more would accept zero for anything")
        return "relative", node.si
    found = checker.check(node)[1]
    if found.bare and not found.fits_any and of.unit.text:
        hint = f"write `{node.span.text}%` or `{node.span.text} {of.unit.text}`"
        raise error_at(node.span, "this tolerance could be a percentage or an amount", hint)
    checker.agree(node.span, found, of.type, "this tolerance")
    return "absolute", node.si
