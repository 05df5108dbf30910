"""Euler's load where it is not what limits the member, or where the supports do not settle it."""

from collections.abc import Iterable, Iterator
from functools import partial

import numpy as np

from strengthlang.dimensions import FORCE, STRESS
from strengthlang.doubts.occurrences import occurrences
from strengthlang.doubts.suspicion import EVERYBODY, NOBODY, Suspicion, of_variant, per_model
from strengthlang.interpreter.arguments import argument, member_of
from strengthlang.interpreter.builtin import builtin_of, is_call
from strengthlang.interpreter.columns import column_for
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.places import Structural
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import section_of
from strengthlang.language.model import Model
from strengthlang.language.syntax import (
    Attribute,
    Binary,
    Call,
    Comparison,
    Conditional,
    Expression,
    MemberPlace,
    Number,
    Search,
)
from strengthlang.mechanics.arrays import NOISE, Array, Mask
from strengthlang.numbers import format_number
from strengthlang.results.buckling import BUCKLING_LOAD, SLENDERNESS
from strengthlang.results.forces import AXIAL
from strengthlang.results.mathematics import ABS
from strengthlang.results.stresses import SAFETY

# Euler's strain at a slenderness of 30. No structural material stays elastic so far.
_LARGEST_STRAIN = np.pi**2 / 30**2
_SAME_SIZE = 0.002
_RADII = ("i_min", "iy", "iz")


def above_strength(model: Model, part: Expression) -> Iterator[Suspicion]:
    """Euler's load of a stocky member, in a file that never holds it against the strength."""
    if not is_call(part, BUCKLING_LOAD) or part.argument("johnson") or part.argument("crushing"):
        return
    member = member_of(model, part).name
    if part.argument("tetmajer"):
        message = f"`{member}` is so stocky that Tetmajer's line is above its strength"
        yield Suspicion(
            message,
            part.span,
            "cap the line with `crushing = …`",
            partial(_is_over_strength, part),
            is_convention=True,
        )
        return
    if _minds_strength(model, part):
        return
    message = f"`{member}` is too stocky for Euler's formula: it is crushed before it buckles"
    hint = (
        f"keep it slender, as with `require slenderness({member}) >= 100` and the same `K`, "
        "or add `tetmajer = [a, b], limit = …` or `johnson = …`"
    )
    yield Suspicion(
        message,
        part.span,
        hint,
        partial(_is_crushed, part),
        partial(_figures, part),
        is_convention=True,
    )


def _stresses(call: Call, scope: Scope) -> tuple[Array, Array]:
    """Euler's stress, and the most that the material bears."""
    member = member_of(scope.model, call)
    material = MaterialOf(scope, member.material)
    euler = scope.number(call) / section_of(scope, member).get("A")
    if material.knows("compression_strength"):
        return euler, material.get("compression_strength")
    return euler, _LARGEST_STRAIN * material.get("E")


def _is_crushed(call: Call, scope: Scope) -> Mask:
    euler, strength = _stresses(call, scope)
    return euler > strength * (1 + 1000 * NOISE)


def _is_over_strength(call: Call, scope: Scope) -> Mask:
    knows = MaterialOf(scope, member_of(scope.model, call).material).knows("compression_strength")
    return _is_crushed(call, scope) if knows else NOBODY


def _figures(call: Call, scope: Scope, variant: int) -> str:
    euler, strength = (format_number(of_variant(stress, variant) / 1e6) for stress in _stresses(call, scope))
    material = MaterialOf(scope, member_of(scope.model, call).material)
    if material.knows("compression_strength"):
        return f"Euler's stress is {euler} MPa, and the strength {strength} MPa"
    return "its slenderness is below 30"


def _minds_strength(model: Model, call: Call) -> bool:
    """Whether the file compares the slenderness, asks for the crushing load, or weighs a limit of stress."""
    elastic = (model.definitions.get(f"{name}.{key}") for name in model.materials for key in ("E", "G"))
    no_limits = [*(constant.expression for constant in elastic if constant), *model.structure.expressions()]
    excluded = set(model.reached(*no_limits))
    for root in model.asked:
        parts = list(model.reached(root))
        if any(isinstance(part, Comparison) and _is_slenderness(model.reached(part)) for part in parts):
            return True
        is_force = root in model.types and model.types[root].dimension == FORCE
        if (call in parts or is_force) and any(_is_limit(part) for part in parts if part not in excluded):
            return True
    return False


def _is_slenderness(parts: Iterable[Expression]) -> bool:
    return any(
        is_call(part, SLENDERNESS) or (isinstance(part, Attribute) and part.name in _RADII) for part in parts
    )


def _is_limit(part: Expression) -> bool:
    return (
        (isinstance(part, Number) and part.unit.dimension == STRESS)
        or is_call(part, SAFETY)
        or (isinstance(part, Attribute) and part.name == "compression_strength")
    )


def in_tension(model: Model, part: Expression) -> Iterator[Suspicion]:
    """The magnitude of a tie's force, held against its buckling load."""
    if not (isinstance(part, Comparison) or (isinstance(part, Binary) and part.operator == "/")):
        return
    if not _has_buckling(model):
        return
    calls = [inner for inner in model.reached(part) if isinstance(inner, Call)]
    struts = {member_of(model, call).name for call in calls if is_call(call, BUCKLING_LOAD)}
    if any(isinstance(inner, Conditional) for inner in model.reached(part)):
        return
    for magnitude in (call for call in calls if is_call(call, ABS)):
        force = model.unaliased(argument(magnitude, "x"))
        if not (is_call(force, AXIAL) and (place := force.argument("place"))):
            continue
        if isinstance(place, MemberPlace) and place.member in struts:
            message = (
                f"`{place.member}` is in tension, so it cannot buckle, but its force is taken as compression"
            )
            hint = f"look at the sign of the load, or write `-{force.span.text}`, which is negative in a tie"
            yield Suspicion(message, magnitude.span, hint, partial(_is_tie, place.member))


@per_model
def _has_buckling(model: Model) -> bool:
    return any(is_call(found.part, BUCKLING_LOAD) for found in occurrences(model))


def _is_tie(member: str, scope: Scope) -> Mask:
    return Structural(scope).along(scope.model.structure.members[member]).diagrams["N"].lowest().value > 0


def unsettled(model: Model, part: Expression) -> Iterator[Suspicion]:
    """No `K`, for a column that is none of Euler's cases."""
    if not is_call(part, BUCKLING_LOAD, SLENDERNESS) or part.argument("K") or part.argument("length"):
        return
    member, function = member_of(model, part), builtin_of(part).name
    message = f"`{member.name}` is none of Euler's cases, so its effective length is a guess"
    hint = f"state it as a multiple of the member's own length, as in `{function}({member.name}, K = 1)`"
    yield Suspicion(
        message,
        part.span,
        hint,
        lambda scope: EVERYBODY if column_for(scope, part).doubt else NOBODY,
        lambda scope, _: column_for(scope, part).doubt or "",
        is_convention=True,
    )


def two_sizes(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A search that Euler's formula and Tetmajer's line both settle, since the line ends below the curve."""
    if not isinstance(part, Search) or part.among or not _has_buckling(model):
        return
    for call in model.reached(part.condition):
        if is_call(call, BUCKLING_LOAD) and call.argument("tetmajer"):
            message = (
                f"the key for `{part.name}` is by Tetmajer's line, but a student who starts with Euler's "
                "formula finds another value, and is above the limit with it"
            )
            hint = "move `limit` to where the line meets Euler's curve, or keep the variants away from it"
            yield Suspicion(message, part.span, hint, partial(_is_met_by_euler, part, call))


def _is_met_by_euler(search: Search, call: Call, scope: Scope) -> Mask:
    """Whether the condition holds just above the limit of slenderness, though the key is below that."""
    stated = {
        item.name: item.value for item in call.arguments if item.name in ("member", "K", "axis", "length")
    }
    slenderness = SLENDERNESS.call(call.span, **stated)

    def shortfall(value: Array) -> Array:
        trial = scope.bind(search.name, value, search)
        return np.log(trial.number(argument(call, "limit")) * 1.0001 / trial.number(slenderness))

    value = found = scope.number(search)
    for _ in range(3):
        own = shortfall(value)
        value = value * 1.001 ** np.clip(own / (own - shortfall(value * 1.001)), -200, 200)
    is_beyond = (value / found - 1) * (1 if search.direction == "largest" else -1) > _SAME_SIZE
    with scope.tracing():
        holds = scope.bind(search.name, value, search).number(search.condition) == 1
    return np.asarray((shortfall(found) > 0) & is_beyond & holds)
