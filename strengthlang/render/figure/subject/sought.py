"""What a student is to find, and so what a sheet must not give away."""

from functools import lru_cache

from strengthlang.interpreter.builtin import builtin_of, locates
from strengthlang.interpreter.places import stated_values
from strengthlang.language.model import Given, Model, Question
from strengthlang.language.syntax import Attribute, Call, Expression, Name, Search, With, Word, walk
from strengthlang.language.types import PLAIN_KINDS
from strengthlang.mechanics.sections import FAMILIES
from strengthlang.render.figure.subject.names import Naming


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
    return next((among.word for among in ranges if isinstance(among, Word) and among.word in FAMILIES), None)


def is_stated(naming: Naming, call: Call) -> bool:
    """Whether the sheet gives a cut or a stress. One that a student must work out is part of the solution."""
    model = naming.model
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
