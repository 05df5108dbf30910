"""A notation fitted to one problem: which of the author's names are respelt, and which change sign.

An author writes in the language's own axes. Where their words cannot be carried over to the course's, the
problem keeps its own axes and signs, which its sheet then states: a key must never contradict its sheet.
"""

import re
from dataclasses import replace
from functools import lru_cache

from strengthlang.algebra import Meaning, authored
from strengthlang.course.names import axis_letters, bound_meanings, respelt_names
from strengthlang.course.prose import SIGN_WORDS, spells_an_axis
from strengthlang.diagnostics import Diagnostic
from strengthlang.dimensions import FORCE, LENGTH, MOMENT, PURE, STRESS
from strengthlang.interpreter.builtin import builtin_of, makes, result_of, results_in
from strengthlang.language import syntax as s
from strengthlang.language.model import Given, Model, Question
from strengthlang.language.types import Kind
from strengthlang.notation import OWN_AXES, Notation, notation_of
from strengthlang.wording import Wording


class _Misfit(Exception):
    """Why a problem cannot be printed in a course's axes and signs."""


def fitted(model: Model, wording: Wording) -> Notation:
    notation = notation_of(wording)
    return notation if notation.names is not None else _fitted(model, notation)[0]


def printed_sign(model: Model, name: str, wording: Wording) -> int:
    """What turns a value between the language's own sign and the one that students see and write."""
    is_magnitude = name in model.questions and model.questions[name].sign_any
    return 1 if is_magnitude else fitted(model, wording).sign(authored(name))


def misfit(model: Model, wording: Wording) -> list[Diagnostic]:
    """A warning, if the problem keeps the language's own axes and signs."""
    cause = _fitted(model, notation_of(wording))[1]
    message = (
        f"{model.source.name} is printed and marked in its own axes and signs, not the course's: {cause}"
    )
    return [Diagnostic(message, severity="warning")] if cause else []


def states_its_sign(model: Model, question: Question, language: str) -> bool:
    return bool(SIGN_WORDS.search(model.in_language(question.prompt, language) or ""))


@lru_cache(maxsize=256)
def _fitted(model: Model, notation: Notation) -> tuple[Notation, str]:
    own, cause = replace(notation, axes=OWN_AXES, opposite=frozenset()), ""
    # A stated stress has axes of its own, which belong to no bar.
    if (notation.axes != OWN_AXES or notation.opposite) and (model.structure.members or model.sections):
        try:
            return _in_course_axes(model, notation), ""
        except _Misfit as error:
            cause = str(error)
    return replace(own, names=respelt_names(model, own, frozenset())), cause


def _in_course_axes(model: Model, notation: Notation) -> Notation:
    if model.picture:
        raise _Misfit("its own picture may show other axes")
    turned = frozenset(name for name in model.definitions if _is_turned(model, notation, name))
    fit = replace(notation, names=respelt_names(model, notation, turned), turned=turned)
    _check_names(model, fit)
    text = model.in_language(model.text, notation.language) or ""
    if _turned_answers(model, fit) and SIGN_WORDS.search(text):
        raise _Misfit("its text speaks of signs")
    if axis := spells_an_axis(model, fit, f"{model.in_language(model.title, fit.language) or ''} {text}"):
        raise _Misfit(f"its text speaks of the axis {axis}")
    for name, question in model.questions.items():
        for words in (question.prompt, *(mistake.feedback for mistake in question.mistakes)):
            if axis := spells_an_axis(model, fit, model.in_language(words, fit.language) or ""):
                raise _Misfit(f"the words of `{name}` speak of the axis {axis}")
        if _is_signed(model, question, fit.language) and _is_unclear(model, fit, question):
            raise _Misfit(f"the sign of `{name}` cannot be turned; say in its prompt what is positive")
    return fit


def _turned_answers(model: Model, notation: Notation) -> list[str]:
    return [
        name
        for name, question in model.questions.items()
        if name in notation.turned and not question.sign_any
    ]


def _is_signed(model: Model, question: Question, language: str) -> bool:
    """Whether its sign is marked by the sheet's conventions."""
    is_number = question.type.kind is Kind.NUMBER
    return is_number and not question.sign_any and not states_its_sign(model, question, language)


def _is_turned(model: Model, notation: Notation, name: str) -> bool:
    definition = model.definitions[name]
    if isinstance(definition, Given) or definition.type.kind is not Kind.NUMBER or name in model.sought:
        return False
    if isinstance(definition, Question) and states_its_sign(model, definition, notation.language):
        return False
    if not isinstance(definition, Question) and any(
        re.search(rf"\b{name}\b", text) for text in model.text.values()
    ):
        return False
    return _sign(model, notation, definition.expression) == -1


def _sign(model: Model, notation: Notation, expression: s.Expression) -> int | None:
    """-1 for a result that the course counts the other way, or a sum, a multiple or an extreme of such.

    An author who negates such a result has chosen that sign already. None where the parts disagree.
    """

    def shared(*parts: s.Expression) -> int | None:
        signs = {_sign(model, notation, part) for part in parts if not _is_zero(part)}
        return signs.pop() if len(signs) == 1 else None if signs else 1

    match expression := model.unaliased(expression):
        case s.Call() if result := result_of(expression):
            return notation.sign(result.meaning)
        case s.Attribute(name=name):
            return notation.sign(name)
        case s.Call() if builtin_of(expression).picks:
            return shared(*(item.value for item in expression.arguments))
        case s.With(body=inner) | s.Unary(operator="+", operand=inner):
            return shared(inner)
        case (
            s.Conditional(then=first, otherwise=second)
            | s.Binary(operator="+" | "-", left=first, right=second)
        ):
            return shared(first, second)
        case s.Binary(operator="*" | "/", left=left, right=right) if _is_pure(model, right):
            return shared(left)
        case s.Binary(operator="*", left=left, right=right) if _is_pure(model, left):
            return shared(right)
    return 1


def _is_zero(expression: s.Expression) -> bool:
    return isinstance(expression, s.Number) and expression.value == 0


def _is_pure(model: Model, expression: s.Expression) -> bool:
    kind = model.types.get(expression)
    return kind is not None and kind.dimension == PURE and not kind.angle


def _is_unclear(model: Model, notation: Notation, question: Question) -> bool:
    """Whether a student could take a turned convention for that of an answer which keeps its own sign."""
    expression = model.unaliased(question.expression)
    while isinstance(expression, s.Unary | s.With):
        expression = model.unaliased(
            expression.operand if isinstance(expression, s.Unary) else expression.body
        )
    if (sign := _sign(model, notation, expression)) is None:
        return bool(question.prompt)
    if sign < 0 or not question.prompt or not isinstance(expression, s.Binary | s.Conditional):
        return False
    # A formula for a moment, say, beside a moment that is turned.
    kind, others = question.type, _turned_answers(model, notation)
    is_of_results = any(notation.sign(result.meaning) < 0 for result in results_in(model, expression))
    is_directed = (
        kind.angle or kind.dimension in (FORCE, MOMENT) or (kind.dimension == LENGTH and is_of_results)
    )
    return is_directed and any(model.questions[name].type.dimension == kind.dimension for name in others)


def _check_names(model: Model, notation: Notation) -> None:
    """A stated moment or stress keeps its value, so its name cannot take an axis that is turned round."""
    calls = (part for definition in model.definitions.values() for part in s.walk(definition.expression))
    stated = {
        part.name
        for call in calls
        if makes(call, Kind.LOADED_SECTION, Kind.STATE)
        for part in s.walk(call)
        if isinstance(part, s.Name)
    }
    bound = bound_meanings(model)
    for name, definition in model.definitions.items():
        is_stated = name in stated and definition.type.dimension in (MOMENT, STRESS)
        if name in notation.turned or not (is_stated or bound.get(name) == Meaning("Iyz")):
            continue
        if sum(notation.sign(letter) < 0 for letter in axis_letters(model, name, notation)) % 2:
            raise _Misfit(f"`{name}` is named after an axis that the course turns round")
