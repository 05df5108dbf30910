"""What a student is to find, and so what a sheet must not give away."""

import re
from functools import lru_cache
from itertools import count

from strengthlang.interpreter.builtin import builtin_of, locates, makes, result_of
from strengthlang.interpreter.places import stated_values
from strengthlang.language.model import Given, Model, Question
from strengthlang.language.syntax import (
    Attribute,
    Binary,
    Call,
    CutPlace,
    Expression,
    MemberEnd,
    Name,
    Search,
    Unary,
    With,
    Word,
    walk,
)
from strengthlang.language.types import PLAIN_KINDS, Kind
from strengthlang.render.figure.subject.names import Naming

_SIDES = re.compile(
    r"(?<!\\)\b(left|right|lijev|lev[aeiouáéýí]|[uv]l[ei]j?e?v|u?desn|bal\b|balra|jobb|v?prav[áéýo])",
    re.IGNORECASE,
)


@lru_cache(maxsize=64)
def sought_names(model: Model) -> frozenset[str]:
    """The questions, and all else that a search finds. A given is known even if a search varies it."""
    found = {name for name in model.sought if name not in model.givens}
    for name, definition in model.definitions.items():
        is_searched = any(isinstance(part, Search | With) for part in walk(definition.expression))
        is_plain = definition.type.kind in PLAIN_KINDS and not isinstance(definition, Given)
        if isinstance(definition, Question) or (is_searched and is_plain):
            found.add(name)
    return frozenset(found)


@lru_cache(maxsize=1024)
def is_sought(model: Model, expression: Expression) -> bool:
    hidden = sought_names(model)
    return any(
        isinstance(part, Name) and part.name in hidden for part in model.reached(expression, unopened=hidden)
    )


def family_sought(model: Model, expression: Expression) -> str | None:
    """The family of rolled profiles that a search picks this from."""
    own = list(model.reached(expression))
    names = {part.name for part in own if isinstance(part, Name)}
    elsewhere = (part for definition in model.definitions.values() for part in walk(definition.expression))
    ranges = (part.among for part in (*own, *elsewhere) if isinstance(part, Search) and part.name in names)
    return next(
        (
            among.word
            for among in ranges
            if isinstance(among, Word) and among.word in model.catalogue.families
        ),
        None,
    )


def is_stated(naming: Naming, call: Call) -> bool:
    """Whether the sheet gives a cut or a stress. One that a student must work out is part of the solution."""
    model, form = naming.model, builtin_of(call).form
    if form and form.is_round:  # a vessel has its sizes, whatever its pressure
        return True
    parts = model.reached(*stated_values(call).values(), unopened=model.sought)
    return not any(
        isinstance(part, Attribute)
        or (isinstance(part, Call) and not _is_plain_function(part))
        or (isinstance(part, Name) and part.name in model.questions and part.name not in model.sought)
        for part in parts
    )


def _is_plain_function(call: Call) -> bool:
    signs = builtin_of(call).written
    return signs is not None and not signs.step


def is_on_sheet(naming: Naming, name: str) -> bool:
    """A point that the sheet never mentions may be the worst one, which is for the student to find."""
    model = naming.model
    call = model.definitions[name].expression
    if any(map(locates, model.reached(call))):
        return False
    unprompted = (question.expression for question in model.questions.values() if not question.prompt)
    in_prompts = {part.name for asked in unprompted for part in walk(asked) if isinstance(part, Name)}
    return name in in_prompts or naming.is_spoken_of(name)


def asked_parts(model: Model) -> list[Expression]:
    """All that the questions reach; in a problem with none, all that it defines."""
    return [*model.question_parts] or [
        part for definition in model.definitions.values() for part in walk(definition.expression)
    ]


@lru_cache(maxsize=64)
def stated_places(naming: Naming) -> dict[str, tuple[str, Call]]:
    """The cuts and stress states that the sheet gives, by their text, each with its name or else a number."""
    model, numbers = naming.model, count(1)
    names = {definition.expression.span.text: name for name, definition in model.definitions.items()}
    calls = {
        part.span.text: part
        for part in asked_parts(model)
        if makes(part, Kind.LOADED_SECTION, Kind.STATE) and is_stated(naming, part)
    }
    return {text: (names.get(text) or str(next(numbers)), call) for text, call in calls.items()}


def joints_of(model: Model) -> dict[Call, str]:
    """Those that the questions are about, each with its name if it has one."""
    names = {definition.expression: name for name, definition in model.definitions.items()}
    calls = {part.span.text: part for part in asked_parts(model) if makes(part, Kind.JOINT)}
    return {call: names.get(call, "") for call in calls.values()}


def stated_name(naming: Naming, call: Call) -> str:
    """The only one of a problem needs no name."""
    places = stated_places(naming)
    return places[call.span.text][0] if call.span.text in places and len(places) > 1 else ""


@lru_cache(maxsize=64)
def marked_cuts(naming: Naming) -> dict[str, tuple[CutPlace, str]]:
    """The cuts inside members that the sheet speaks of, by their text, each with its name or else a number.

    Under an author's own prompt, finding the cut may be the question, so it is marked only if it is named.
    """
    model, labels = naming.model, (f"{number}–{number}" for number in count(1))
    unprompted = (question.expression for question in model.questions.values() if not question.prompt)
    named = {
        definition.expression: name
        for name, definition in model.definitions.items()
        if naming.is_spoken_of(name)
    }
    parts = (model.unaliased(part) for asked in unprompted for part in walk(asked))
    marks: dict[str, tuple[CutPlace, str]] = {}
    for cut in (*named, *parts):
        if not isinstance(cut, CutPlace) or isinstance(cut.x, MemberEnd) or cut.span.text in marks:
            continue
        is_worked_out = is_sought(model, cut.x) or any(map(result_of, model.reached(cut.x)))
        if not is_worked_out and not any(map(locates, model.reached(cut.x))):
            marks[cut.span.text] = cut, named.get(cut) or next(labels)
    return marks


def eccentricities(naming: Naming, cut: Call) -> dict[str, Expression]:
    """By moment, the arm of each that is written as the axial force times a length, if all of them are."""
    values, arms = stated_values(cut), dict[str, Expression]()
    force = naming.form(values["N"]).unsigned.value if "N" in values else None
    for name in (name for name in ("Mz", "My") if name in values):
        product = _unsigned(values[name])
        sides = (
            (product.left, product.right) if isinstance(product, Binary) and product.operator == "*" else ()
        )
        arm = [b for a, b in zip(sides, sides[::-1], strict=True) if naming.form(a).unsigned.value == force]
        if not arm or is_sought(naming.model, values[name]):
            return {}
        arms[name] = arm[0]
    return arms


def _unsigned(expression: Expression) -> Expression:
    return _unsigned(expression.operand) if isinstance(expression, Unary) else expression


@lru_cache(maxsize=64)
def is_seen_from_the_cut(naming: Naming) -> bool:
    """Whether flat sections are drawn as the cut face beside them shows, with z to the left.

    Not where the problem speaks of a left or a right side, which are those of the usual view.
    """
    cuts = (call for _, call in stated_places(naming).values() if makes(call, Kind.LOADED_SECTION))
    sides = [part.name for part in asked_parts(naming.model) if isinstance(part, Attribute)]
    edges = (part.argument("edge") for part in asked_parts(naming.model) if isinstance(part, Call))
    sides += (edge.word.rpartition("_")[2] for edge in edges if isinstance(edge, Word))
    has_sides = not {"left", "right", "zc"}.isdisjoint(sides) or bool(_SIDES.search(naming.prose))
    return not has_sides and any(stated_values(cut).keys() - {"p"} for cut in cuts)
