"""Values typed outside a file, as in `--set "F=10 kN"`. They are read as a file's are."""

import math
from collections.abc import Mapping

import numpy as np

from strengthlang.diagnostics import InputError, Source, did_you_mean, listed
from strengthlang.language.checker import Checker
from strengthlang.language.expressions import check_expression
from strengthlang.language.model import Model
from strengthlang.language.names import Names, Report
from strengthlang.language.parser import parse
from strengthlang.language.statements import Declaration
from strengthlang.language.types import PLAIN_KINDS, THEORY_CODES, Kind


def read_values(model: Model, typed: Mapping[str, str]) -> dict[str, float]:
    """SI values or codes. Setting a given to one of its choices also sets those that vary with it."""
    values = {name: _read_value(model, name, text.strip()) for name, text in typed.items()}
    for name, follower in model.varied.items():
        if follower.leader in values and name not in values and follower.choices:
            leader = model.givens[follower.leader]
            assert leader.choices is not None
            index = leader.choices.index_of(values[leader.name] / leader.unit.factor)
            if index is not None:
                values[name] = follower.unit.to_si(follower.choices.take(np.array([index]))[0])
    return values


def _read_value(model: Model, name: str, text: str) -> float:
    definition = model.definitions.get(name)
    if definition is None or definition.type.kind not in PLAIN_KINDS:
        known = f"the givens are {listed(model.givens, 'and')}" if model.givens else None
        raise InputError(
            f"the problem has no value `{name}` to set", did_you_mean(name, model.givens) or known
        )
    if definition.type.kind in (Kind.THEORY, Kind.TEXT):
        return _read_word(model, name, text.strip("\"'"))
    statements, errors = parse(Source(name, f"let value = {text}"))
    checker = Checker(Names(), {}, Report(errors), check_expression)
    if len(statements) == 1 and isinstance(statements[0], Declaration):
        expression = statements[0].expression
        found = checker.check(expression)[1]
        takes_unit = found.bare and definition.type.kind is Kind.NUMBER
        if found.constant is not None and (
            takes_unit or checker.agree(expression.span, found, definition.type, f"`{name}`")
        ):
            return definition.unit.to_si(found.constant) if takes_unit else found.constant
    cause = next(iter(checker.report.diagnostics), None)
    hint = cause.hint if cause and cause.hint and "let " not in cause.hint else None
    raise InputError(
        f"`{name}` cannot be set to `{text[:80]}`: {cause.message if cause else 'it is not one value'}", hint
    )


def _read_word(model: Model, name: str, word: str) -> float:
    is_theory = model.definitions[name].type.kind is Kind.THEORY
    profile = None if is_theory else model.catalogue.find(word)
    code = model.encode(name, word if profile is None else model.texts[profile])
    if math.isnan(code):
        known = (
            list(THEORY_CODES) if is_theory else model.texts[len(model.catalogue.profiles) :] or ["IPE 200"]
        )
        raise InputError(
            f"`{name}` cannot be set to `{word[:80]}`",
            did_you_mean(word, known) or f"it can be {listed(known)}",
        )
    return code
