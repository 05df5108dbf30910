"""Temperatures on two scales in one sum. The language takes each as a difference, with no zero point."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import permutations

from strengthlang.dimensions import TEMPERATURE
from strengthlang.doubts.occurrences import occurrences
from strengthlang.doubts.suspicion import EVERYBODY, Suspicion
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import (
    Binary,
    Comparison,
    Expression,
    Name,
    Number,
    Search,
    Unary,
    children,
    walk,
)
from strengthlang.mechanics.arrays import Mask
from strengthlang.units import Unit, pretty_unit

_FREEZING = {"°C": "0 °C", "°F": "32 °F", "K": "273.15 K"}
# Fewer kelvins than this are a difference, which fits any scale.
_COLDEST = 200.0
_MOST_TERMS = 40
_RULE = "temperatures count as differences, so the scales' zero points are left out"


@dataclass(frozen=True)
class _Term:
    expression: Expression
    scale: str | None  # None for a value that is worked out
    weight: float


def mixed_scales(model: Model) -> Iterator[Suspicion]:
    parts = dict.fromkeys(found.part for found in occurrences(model))
    sums = [part for part in parts if _is_sum(model, part)]
    inner = {side for total in sums for side in children(total)}
    said: set[frozenset[str]] = set()
    for part in sorted(set(sums) - inner, key=lambda part: part.span.start):
        for first, second in permutations(_unbalanced(_terms(model, part)), 2):
            pair = frozenset(term.expression.span.text for term in (first, second))
            is_mean = 0 < first.weight < 1 and 0 < second.weight < 1
            if (first.weight > 0 > second.weight or is_mean) and pair not in said:
                said.add(pair)
                yield _subtracted(part, first, second)
    if not said:
        yield from _shown_on_another_scale(model, parts)


def _subtracted(part: Expression, first: _Term, second: _Term) -> Suspicion:
    a, b = (term.expression.span.text for term in (first, second))
    message = f"`{a}` is in {first.scale} and `{b}` in {second.scale}, but {_RULE}"
    above = (
        text if term.scale == "°C" else f"({text} - {_FREEZING[str(term.scale)]})"
        for text, term in ((a, first), (b, second))
    )
    hint = "give both on one scale" + f", or write `{' - '.join(above)}`" * (second.weight < 0)
    return Suspicion(message, part.span, hint, partial(_are_readings, (first, second)))


def _shown_on_another_scale(model: Model, parts: dict[Expression, None]) -> Iterator[Suspicion]:
    """One temperature, alone or with a change, in a definition that states another unit."""
    for definition in model.definitions.values():
        if definition.expression not in parts or not (shown := _scale(definition.unit)):
            continue
        terms = _terms(model, definition.expression)
        for term in _unbalanced(terms):
            # Alone, a value in or into kelvins is as likely a difference.
            is_reading = term.scale == "K" or shown != "K" or len(terms) > 1
            others = (
                other for other in _unbalanced(terms) if other is not term and other.scale == shown != "K"
            )
            if term.weight == 1 and term.scale != shown and is_reading and not any(others):
                text = term.expression.span.text
                message = f"`{text}` is in {term.scale} and `{definition.name}` in {shown}, but {_RULE}"
                hint = (
                    f"use one scale, or for a temperature write "
                    f"`{text} - {_FREEZING[str(term.scale)]} + {_FREEZING[shown]}`"
                )
                yield Suspicion(message, definition.span, hint, partial(_are_readings, (term,)))


def _are_readings(terms: tuple[_Term, ...], scope: Scope) -> Mask:
    found = EVERYBODY
    for term in terms:
        found = found & (scope.number(term.expression) >= _COLDEST) if term.scale == "K" else found
    return found


def _unbalanced(terms: list[_Term]) -> list[_Term]:
    """One term for each scale whose zero point does not cancel; none if the author types a zero point."""
    if any(isinstance(term.expression, Number) and _is_zero_point(term.expression) for term in terms):
        return []
    scales = defaultdict[str, list[_Term]](list)
    for term in terms:
        if term.scale:
            scales[term.scale].append(term)
    totals = (
        _Term(alike[0].expression, scale, sum(t.weight for t in alike)) for scale, alike in scales.items()
    )
    return [total for total in totals if abs(total.weight) > 1e-9]


def _is_zero_point(number: Number) -> bool:
    return round(abs(number.value)) in ((32, 460) if _scale(number.unit) == "°F" else (273,))


def _terms(model: Model, expression: Expression) -> list[_Term]:
    """The values that a temperature is a weighted sum of, through names."""
    terms, waiting = list[_Term](), [(expression, 1.0)]
    while waiting and len(terms) < _MOST_TERMS:
        part, weight = waiting.pop()
        if inner := _summands(model, part):
            waiting += ((summand, weight * share) for summand, share in reversed(inner))
        elif isinstance(part, Name) and part.name in model.definitions:
            definition = model.definitions[part.name]
            is_stated = isinstance(definition.expression, Number | Search) or part.name in model.givens
            terms.append(_Term(part, _scale(definition.unit) if is_stated else None, weight))
        else:
            terms.append(_Term(part, _scale(part.unit) if isinstance(part, Number) else None, weight))
    return terms


def _summands(model: Model, part: Expression) -> list[tuple[Expression, float]]:
    named = model.unaliased(part)
    if named is not part and not any(isinstance(inner, Name | Binary) for inner in walk(named)):
        return []
    match named:
        case Binary(operator="+"):
            return [(named.left, 1), (named.right, 1)]
        case Binary(operator="-") | Comparison():
            return [(named.left, 1), (named.right, -1)]
        case Binary(operator="/") if divisor := model.types[named.right].constant:
            return [(named.left, 1 / divisor)] if model.types[named.right].bare else []
        case Unary():
            return [(named.operand, -1)]
    return []


def _is_sum(model: Model, part: Expression) -> bool:
    """Whether it adds, subtracts, averages or compares temperatures."""
    if not (isinstance(part, Binary | Comparison) and part.left in model.types):
        return False
    return model.types[part.left].dimension == TEMPERATURE and bool(_summands(model, part))


def _scale(unit: Unit) -> str | None:
    scale = pretty_unit(unit.text).replace("℃", "°C")
    return scale if scale in _FREEZING else None
