"""Each kind of answer, once: how it is read, compared and shown, and its field on the web and in Moodle."""

import math
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import product
from typing import Any, Literal

import numpy as np

from graders import reading
from graders.reading import Context, Quantity, Unclear, fits
from graders.reading.choices import read_choice
from graders.reading.formula_signs import names_of
from graders.reading.formulas import Written, read_formula
from strengthlang.engine import (
    PROFILES,
    Definition,
    Kind,
    Model,
    Question,
    Shown,
    family_name,
    find_profile,
    printed_sign,
)
from strengthlang.mechanics.arrays import Array
from strengthlang.notation.symbols import quantity_text
from strengthlang.tables import NumberCell
from strengthlang.units import Unit, parse_unit
from strengthlang.wording import Wording


@dataclass(slots=True)
class Typed:
    """An answer with all that bears on how it is read."""

    text: str
    question: Question
    wording: Wording
    context: Context
    habit: str | None = None
    column_unit: str | None = None
    model: Model | None = None
    options: Mapping[int, Collection[str]] = field(default_factory=dict)
    """In the order of the student's sheet, each one's place in the file and its words."""


@dataclass(frozen=True)
class AnswerKind:
    field: Literal["line", "choice", "options", "explanation"]
    read: Callable[[Typed], Quantity | Written | float | str] | None = None
    """What the student means, without the key. None where the teacher marks it."""
    encode: Callable[[Any, Model, float, Wording], Quantity | Written | float] = lambda meant, *_: meant
    """What was meant as a quantity or a code, which `Question.accepts` compares with the key."""
    show: Callable[[Definition, Shown, Wording], str] = lambda definition, value, wording: str(value)
    size: Callable[[Model, Array], Array] = lambda model, values: np.abs(values)
    """By which an answer is so many times off its key. NaN for one that nothing can be built on."""
    carries_unasked: bool = True
    """Later answers may build on a wrong one, even where the question has `carry no`."""
    may_hide_slips: bool = True
    """It has enough values for one of them to point to a slip."""
    choices: Callable[[Model, Array], list[int]] | None = None
    """The codes that Moodle offers, given those that any variant marks. None for a numerical gap."""
    is_measured: bool = False
    """It has a sign, a decimal mark and a distance from the key."""
    zero_is_idle: bool = True
    """A zero shows no working to diagnose, though leaving a load out often gives one."""


def answer_unit(question: Question) -> Unit:
    """An angle that is asked without a unit is in radians."""
    return parse_unit("rad") if question.type.angle and not question.unit.text else question.unit


def _read_number(typed: Typed) -> Quantity:
    unit = answer_unit(typed.question)
    quantity = reading.read_quantity(typed.text, unit, typed.wording.decimal_mark, typed.context, typed.habit)
    if typed.column_unit is not None and not quantity.states_unit:
        # The heading is not the student's, so a unit of the wrong kind there is no fault of theirs.
        if not (stated := reading.fitting_unit(typed.column_unit, unit)):
            raise Unclear("column_unit", typed.column_unit)
        quantity = replace(quantity, unit=stated, states_unit=True)
    is_percent = quantity.unit.factor == 0.01 and not quantity.unit.dimension.si_unit
    if is_percent and isinstance(typed.text, NumberCell):
        return replace(quantity, other_number=100 * quantity.number)
    if unit.text in ("rpm", "Hz") and not quantity.unit.angle and fits(quantity.unit, unit):
        # Where turns are asked for, 1/s counts turns, though it could also be meant as rad/s.
        turns = replace(quantity.unit, factor=math.tau * quantity.unit.factor)
        return replace(quantity, unit=turns, beside=quantity.number / math.tau)
    return quantity


def _show_number(definition: Definition, value: Shown, wording: Wording) -> str:
    """A key has enough figures to earn full marks."""
    if not isinstance(definition, Question):
        return quantity_text(float(value), definition.unit.text, wording)
    number = abs(float(value)) if definition.sign_any else float(value)
    return quantity_text(number, definition.unit.text, wording, definition.figures_to_print(number))


def _read_name(typed: Typed) -> str:
    name = reading.read_name(typed.text, typed.context)
    profile = find_profile(reading.bare_name(name, typed.wording))
    return name if profile is None else PROFILES[profile].name


def _code_of_name(name: str, model: Model, key: float, wording: Wording) -> float:
    """The model's texts begin with the rolled profiles, so a profile's index is its code."""
    bare = reading.bare_name(name, wording)
    # A bare size is of the family that the question names.
    profiles = model.catalogue.profiles
    is_size = key < len(profiles) and bare[:1].isdecimal() and (bare.isdecimal() or key >= len(PROFILES))
    family = family_name(profiles[int(key)].family) if is_size else ""
    if (code := model.catalogue.find(f"{family} {bare}")) is not None:
        return float(code)
    for word, spelled in product((name, bare), (str, lambda text: "".join(text.casefold().split()))):
        if (
            len(same := [code for code, text in enumerate(model.texts) if spelled(text) == spelled(word)])
            == 1
        ):
            return float(same[0])
    raise Unclear("unknown_profile" if key < len(profiles) else "unknown_word", bare or name)


def _masses(model: Model, codes: Array) -> Array:
    """What makes one profile comparable with another; NaN for any other text."""
    profiles = model.catalogue.profiles
    return np.array([profiles[int(code)].mass if 0 <= code < len(profiles) else np.nan for code in codes])


def _names_to_offer(model: Model, marked: Array) -> list[int]:
    """The same list in every variant, and whole families of profiles, so that it points to no answer."""
    listed = model.catalogue.profiles
    families = {listed[int(code)].family for code in marked if code < len(listed)}
    profiles = [code for code, profile in enumerate(listed) if profile.family in families]
    others = range(len(listed), len(model.texts)) if (marked >= len(listed)).any() else ()
    return profiles + sorted(
        (code for code in others if model.texts[code].strip()), key=model.texts.__getitem__
    )


def _read_choice(typed: Typed) -> float:
    places = list(typed.options)
    return float(sum(2 ** places[at] for at in read_choice(typed.text, list(typed.options.values()))))


KINDS = {
    Kind.NUMBER: AnswerKind(
        "line",
        _read_number,
        show=_show_number,
        is_measured=True,
    ),
    Kind.YES_NO: AnswerKind(
        "choice",
        lambda typed: reading.read_yes_no(typed.text, typed.wording, typed.context),
        encode=lambda meant, *_: float(meant),
        show=lambda definition, value, wording: wording.say("common.yes" if value else "common.no"),
        size=lambda model, values: np.ones_like(values),
        carries_unasked=False,
        may_hide_slips=False,
        choices=lambda model, marked: [1, 0],
    ),
    Kind.TEXT: AnswerKind(
        "line",
        _read_name,
        encode=_code_of_name,
        size=_masses,
        choices=_names_to_offer,
        zero_is_idle=False,
    ),
    Kind.CHOICE: AnswerKind(
        "options",
        _read_choice,
        size=lambda model, values: np.ones_like(values),
        carries_unasked=False,
        may_hide_slips=False,
    ),
    Kind.MANUAL: AnswerKind("explanation"),
}


def _read_formula(typed: Typed) -> Written:
    assert typed.model, "the problem has the symbols"
    return _written(typed.text, typed.model, typed.question, typed.wording, typed.context)


@lru_cache(maxsize=4096, typed=True)
def _written(text: str, model: Model, question: Question, wording: Wording, context: Context) -> Written:
    """One object for all who type the same, so that it is judged once."""
    return read_formula(text, names_of(model, question, wording), question.type.dimension, context)


FORMULA = AnswerKind("line", _read_formula, show=_show_number, may_hide_slips=False)


def kind_of(definition: Definition) -> AnswerKind:
    return FORMULA if isinstance(definition, Question) and definition.formula else KINDS[definition.type.kind]


def shown(model: Model, name: str, value: float, wording: Wording) -> str:
    """The value of a question or of any other name, with its printed sign. A theory is only ever given."""
    definition, plain = model.definitions[name], model.show(name, value * printed_sign(model, name, wording))
    if definition.type.kind is Kind.THEORY:
        return wording.say(f"common.theory_short.{plain}")
    return kind_of(definition).show(definition, plain, wording)
