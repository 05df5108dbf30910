"""A sheet's figure is drawn with made-up values for all that is sought, so its proportions tell nothing.

A stand-in is a fixed multiple of a known size: the first multiple that gives a sensible shape.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, reduce
from itertools import combinations

import numpy as np

from strengthlang.diagnostics import Span
from strengthlang.dimensions import PURE
from strengthlang.interpreter import Batch
from strengthlang.interpreter.builtin import is_stated_point
from strengthlang.interpreter.sections import shape_of
from strengthlang.language import syntax as s
from strengthlang.language.model import Model
from strengthlang.language.structure import LineLoad, PointLoad
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import ONE, Array, constant
from strengthlang.mechanics.sections.batch import entry
from strengthlang.mechanics.sections.vocabulary import THICKNESSES
from strengthlang.render.figure.canvas.space import dot, minus, unit
from strengthlang.render.figure.subject.names import naming_of
from strengthlang.render.figure.subject.profiles import size_of
from strengthlang.render.figure.subject.sought import family_sought, is_sought
from strengthlang.render.figure.subject.variant import Variant, numbers_of
from strengthlang.wording import Wording

_FOR_SECTIONS = (1.5, 0.6, 2.5, 0.3, 0.12, 6.0, 12.0, 0.04, 40.0)
_FOR_STRUCTURES = (0.6, 0.35, 1.5, 0.15, 2.5, 0.05, 6.0, 0.9)
_THICKEST_WALL = 0.18
_NEXT = 0.78  # each further sought name is this much smaller, so that a shaft's steps show


def variant_without(batch: Batch, index: int, wording: Wording, hidden: frozenset[str]) -> Variant:
    """The variant with stand-ins for the hidden names."""
    model = batch.model
    in_sections, in_structure = batch.kept(("hidden", hidden), lambda: _references(batch, hidden))

    def variant(for_sections: float, for_structure: float) -> Variant:
        def bind() -> Batch:
            chosen = _stand_ins(model, in_structure, for_structure)
            chosen |= _stand_ins(model, in_sections, for_sections)
            return reduce(lambda bound, name: bound.binding(name, chosen[name]), chosen, batch)

        bound = batch.kept((hidden, for_sections, for_structure), bind)
        met = frozenset(
            test for test in _conditions(model, hidden) if entry(numbers_of(bound, test), index) == 1
        )
        return Variant(bound, index, naming_of(model, wording, met))

    first, share = _FOR_STRUCTURES[0], _FOR_SECTIONS[0]
    if in_sections:
        share = _best_share(lambda share: _thickest_wall(variant(share, first)))
    options = (variant(share, other) for other in _FOR_STRUCTURES)
    sound = (option for option in options if not in_structure or _has_sound_structure(option))
    return next(sound, None) or variant(share, first)


@lru_cache(maxsize=64)
def _conditions(model: Model, hidden: frozenset[str]) -> list[s.Expression]:
    parts = model.reached(*section_expressions(model), *model.structure.values(), unopened=hidden)
    return [part.condition for part in parts if isinstance(part, s.Conditional)]


def _has_sound_structure(variant: Variant) -> bool:
    """No member is without length or folded back on another, and no load is off its member."""
    parts = variant.model.structure
    if not variant.has_structure:
        return False
    for node, at in variant.nodes.items():
        ends = (
            member.start if member.end == node else member.end
            for member in parts.members_at(node)
            if not member.arc
        )
        arms = [unit(minus(variant.nodes[end], at)) for end in ends]
        if any(dot(a, b) > 1 - 1e-9 for a, b in combinations(arms, 2)):
            return False
    for load in parts.loads:
        member, places = _places_of(load)
        shares = [variant.number(x) / variant.length(member) for x in places if x]
        is_reversed = len(shares) == 2 and shares[0] >= shares[1]
        if is_reversed or not all(-1e-9 <= share <= 1 + 1e-9 for share in shares):
            return False
    return True


def _places_of(load: PointLoad | LineLoad) -> tuple[str, list[s.Expression | None]]:
    if isinstance(load, LineLoad):
        return load.member, [load.start, load.end]
    return (load.place.member, [load.place.x]) if isinstance(load.place, s.CutPlace) else ("", [])


def _best_share(wall: Callable[[float], float]) -> float:
    """The first with which walls look like walls, or else the one with which they are thinnest."""
    walls = {}
    for share in _FOR_SECTIONS:
        walls[share] = round(wall(share), 3)
        if walls[share] <= _THICKEST_WALL:
            break
    return min(walls, key=walls.__getitem__)


def _thickest_wall(variant: Variant) -> float:
    """Among the sections that are sought, as a share of their size. Infinite if one is impossible."""
    model, walls = variant.model, [0.0]
    for name in model.sections:
        call = model.unaliased(model.definitions[name].expression)
        if isinstance(call, s.Call) and shape_of(call).given_by != "properties" and is_sought(model, call):
            section, outline = variant.section(name), variant.outline(name)
            if not (section and outline):
                return math.inf
            sizes = (size for wall, size in section.dimensions.items() if wall in THICKNESSES)
            walls += [entry(size, variant.index) / size_of(outline) for size in sizes]
    return max(walls)


def _references(batch: Batch, hidden: frozenset[str]) -> tuple[dict[str, Array], dict[str, Array]]:
    """For each hidden name in the sections, and in the rest, the largest known value like it."""

    def among(expressions: Iterable[s.Expression], names: frozenset[str]) -> dict[str, Array]:
        parts = list(batch.model.reached(*expressions, unopened=hidden))
        met = dict.fromkeys(part.name for part in parts if isinstance(part, s.Name) and part.name in names)
        return {name: _reference(batch, name, parts) for name in met}

    in_sections = among(section_expressions(batch.model), hidden)
    return in_sections, among(batch.model.structure.values(), hidden.difference(in_sections))


def _reference(batch: Batch, name: str, parts: list[s.Expression]) -> Array:
    dimension = batch.model.type_of(name).dimension
    like = {name for name, given in batch.model.givens.items() if given.type.dimension == dimension}
    known = [part for part in parts if isinstance(part, s.Name) and part.name in like]
    numbers = [part for part in parts if isinstance(part, s.Number) and part.unit.dimension == dimension]
    if dimension == PURE or not (known or numbers):
        return ONE
    largest: Array = reduce(np.maximum, (np.abs(numbers_of(batch, part)) for part in (*known, *numbers)))
    return np.where(largest > 0, largest, 1.0)


def _stand_ins(model: Model, references: dict[str, Array], share: float) -> dict[str, Array]:
    chosen = {}
    for rank, (name, reference) in enumerate(references.items()):
        if (kind := model.type_of(name).kind) is Kind.TEXT:
            family = model.catalogue.families[
                family_sought(model, s.Name(Span(model.source, 0, 0), name)) or "IPE"
            ]
            chosen[name] = constant(family[len(family) // 4])
        else:
            chosen[name] = reference * share * _NEXT**rank if kind is Kind.NUMBER else constant(0)
    return chosen


def section_expressions(model: Model) -> Iterator[s.Expression]:
    """The sections, and where named points lie in them."""
    for name, definition in model.definitions.items():
        call = definition.expression
        if name in model.sections:
            yield call
        elif is_stated_point(call):
            yield from (item.value for item in call.arguments if item.name in ("y", "z"))
