"""What a question means by the words that a student may add to its answer."""

import re
from functools import lru_cache

from graders.reading.records import Context
from graders.reading.remarks import symbol_key
from graders.reading.vocabulary import tells_of_harm
from strengthlang.dimensions import FORCE, LENGTH, PURE, STRESS
from strengthlang.engine import (
    PLACE_KINDS,
    Model,
    Question,
    Sense,
    builtin_of,
    fitted,
    is_rounding,
    printed_sign,
)
from strengthlang.engine import syntax as s
from strengthlang.tables.headings import fold
from strengthlang.wording import Wording

# The keys under `answers.sense` for a positive result and for a negative one.
SENSE_WORDS = {
    Sense.TENSION: ("tension", "compression"),
    Sense.ELONGATION: ("elongation", "shortening"),
    Sense.RIGHT: ("right", "left"),
    Sense.UP: ("up", "down"),
    Sense.FORWARD: ("forward", "backward"),
    Sense.COUNTERCLOCKWISE: ("counterclockwise", "clockwise"),
    Sense.SAGGING: ("sagging", "hogging"),
}


@lru_cache(maxsize=1024)
def context_of(model: Model, question: Question, wording: Wording) -> Context:
    prompts = " ; ".join(question.prompt.values())
    # What follows a bracket or a comma often states a convention, in words that may be new to us.
    heads = (re.split(r"[(,;:]", prompt)[0] for prompt in question.prompt.values())
    same_kind = (other for other in model.questions.values() if other.type.fits(question.type))
    points = (name for name, definition in model.definitions.items() if definition.type.kind in PLACE_KINDS)
    landmarks = frozenset((*model.structure.nodes, *model.structure.members, *points))
    result = model.unaliased(question.expression)
    notation, sign = fitted(model, wording), printed_sign(model, question.name, wording)
    # Where a course respells a name, students copy the symbol that their sheet has.
    printed = {name: symbol.text for name, symbol in (notation.names or {}).items()}
    return Context(
        wording,
        name=symbol_key(printed.get(question.name, question.name)),
        signs={word: sign * way for word, way in _signs_of_question(model, question).items()},
        prompt=frozenset(fold(word) for head in heads for word in re.findall(r"[^\W\d_]{3,}", head)),
        names=frozenset(map(symbol_key, (*model.definitions, *printed.values(), *landmarks))),
        landmarks=landmarks,
        places=landmarks & _named_in(model, question.expression),
        # Students call any unknown x.
        rivals=frozenset(
            symbol_key(printed.get(other.name, other.name)) for other in same_kind if other is not question
        )
        - {"x"},
        bounds=_bounds(result),
        is_rounded=is_rounding(result) or (isinstance(result, s.Search) and result.among is not None),
        asks_for_harm=tells_of_harm(f"{question.name} ; {prompts}", wording)
        or _tests_for_harm(model, result),
    )


def _signs_of_question(model: Model, question: Question) -> dict[str, int]:
    if question.sign_any:
        return {word: 0 for pair in SENSE_WORDS.values() for word in pair}
    if question.type.dimension == FORCE and not question.prompt and _is_positive(model, question.expression):
        # Nothing states a convention, so only the words that are positive by the usual one are safe.
        return {"tension": 1, "up": 1}
    # Words that take the page or the member's underside for granted lose their meaning when it is turned.
    lost = [Sense.FORWARD, Sense.COUNTERCLOCKWISE] if model.view == "top" else []
    lost += [Sense.SAGGING] if any(member.roll for member in model.structure.members.values()) else []
    signs = _signs(model, question.expression, question.type.dimension == STRESS)
    return {word: sign for word, sign in signs.items() if not any(word in SENSE_WORDS[way] for way in lost)}


def _is_positive(model: Model, expression: s.Expression) -> bool:
    """Whether it is a plain formula of data, with no minus in it."""
    return all(
        isinstance(part, s.Number | s.Name) or (isinstance(part, s.Binary) and part.operator != "-")
        for part in model.reached(expression)
    )


def _signs(model: Model, expression: s.Expression, is_stress: bool) -> dict[str, int]:
    """The sign that each sense word gives the expression. Most arithmetic leaves no word a meaning."""
    match expression := model.unaliased(expression):
        case s.Call():
            sense = builtin_of(expression).sense
            if Sense.INHERITED in sense:
                signs = _shared([_signs(model, item.value, is_stress) for item in expression.arguments])
            else:
                pairs = (words for way, words in SENSE_WORDS.items() if way in sense)
                signs = {word: sign for words in pairs for word, sign in zip(words, (1, -1), strict=True)}
            return dict.fromkeys(signs, 0) if Sense.MAGNITUDE in sense else signs
        case s.Unary(operator="-"):
            return {
                word: -sign for word, sign in _signs(model, expression.operand, is_stress).items() if sign
            }
        case s.With():
            return _signs(model, expression.body, is_stress)
        case s.Conditional(then=first, otherwise=second) | s.Binary(operator="+", left=first, right=second):
            return _shared([_signs(model, part, is_stress) for part in (first, second)])
        case s.Binary(operator="/") if is_stress:
            # An axial force over an area.
            signs = _signs(model, expression.left, is_stress)
            return {word: sign for word, sign in signs.items() if word in SENSE_WORDS[Sense.TENSION]}
    return {}


def _shared(parts: list[dict[str, int]]) -> dict[str, int]:
    return {word: sign for word, sign in parts[0].items() if all(part.get(word) == sign for part in parts)}


def _bounds(result: s.Expression) -> tuple[str, ...]:
    """A search bounds its result from one side, and a stress or a force at a place is no bound at all."""
    if isinstance(result, s.Search):
        return ("GREATER",) if result.direction == "smallest" else ("LESS",)
    is_located = isinstance(result, s.Call) and builtin_of(result).find
    return () if is_located else ("LESS", "GREATER")


def _named_in(model: Model, expression: s.Expression) -> set[str]:
    parts = list(model.reached(expression))
    nodes = {part.node for part in parts if isinstance(part, s.NodePlace | s.MemberEnd)}
    return nodes | {part.name for part in parts if isinstance(part, s.Name)}


def _tests_for_harm(model: Model, condition: s.Expression) -> bool:
    """Whether it holds when a stress or a deflection is over its limit, or a safety factor under it."""
    match condition := model.unaliased(condition):
        case s.Unary(operator="not"):
            return not _tests_for_harm(model, condition.operand)
        case s.Binary():
            return _tests_for_harm(model, condition.left) or _tests_for_harm(model, condition.right)
        case s.Comparison(operator="<" | "<=" | ">" | ">="):
            small, large = condition.ordered
            if condition.dimension in (STRESS, LENGTH):
                return _is_stated(model, small) and not _is_stated(model, large)
            is_strict = condition.dimension == PURE and "=" not in condition.operator
            return is_strict and _is_stated(model, large) and not _is_stated(model, small)
    return False


def _is_stated(model: Model, expression: s.Expression) -> bool:
    return isinstance(model.unaliased(expression), s.Number)
