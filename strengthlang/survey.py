"""What a lecturer wants to see beside the answers: reactions, the critical section, every theory.

Whatever would rest on something that the file leaves out is left out here too.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from strengthlang.diagnostics import ProblemError
from strengthlang.interpreter.analysis import reactions_at
from strengthlang.interpreter.batch import Batch
from strengthlang.interpreter.builtin import Builtin, finding_of, is_stress, locates
from strengthlang.interpreter.frames import length_of
from strengthlang.interpreter.places import FORCES, Site, Structural
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import NOTCHES
from strengthlang.interpreter.uses import Use, uses
from strengthlang.language.model import Model, Question
from strengthlang.language.syntax import Call, Constant, Expression, Search
from strengthlang.mechanics.arrays import NOISE, Array, constant
from strengthlang.mechanics.theories import THEORIES, VON_MISES
from strengthlang.results.forces import AXIAL, BENDING, TORQUE
from strengthlang.results.places import CRITICAL
from strengthlang.results.stresses import (
    ANY_THEORY,
    EQUIVALENT_STRESS,
    PRINCIPAL_STRESSES,
    SAFETY,
    SIGMA,
    TAU,
)


@dataclass(frozen=True)
class CriticalSection:
    member: str | None  # None for a stated cut or stress
    x: float
    node: str | None  # where it lies at one
    forces: dict[str, float]
    stresses: dict[str, float]  # at its worst point; empty without a section


@dataclass(frozen=True)
class TheoryRow:
    theory: str
    equivalent: float
    safety: float | None
    size: float | None  # the answer to `Survey.sizing` by this theory


@dataclass(frozen=True)
class Survey:
    reactions: dict[str, list[float | None]]  # six a support
    critical: CriticalSection | None
    theories: list[TheoryRow]
    sizing: Question | None
    at: dict[str, float]  # the values that hold for the stresses, where they are not the problem's own


def survey(batch: Batch) -> Survey:
    """Of the first variant, in SI units."""
    model = batch.model
    reactions = {node: [_reaction(batch, node, i) for i in range(6)] for node in model.structure.supports}
    use = _main_use(batch)
    if use is None:
        return Survey(reactions, _most_loaded(batch), [], None, {})
    sizing = next((asked for asked in model.questions.values() if _sizes_by_theory(model, asked)), None)
    rows = [_theory_row(batch, use, code, sizing) for code in range(len(THEORIES))]
    critical = _critical(batch, use) or _most_loaded(batch)
    return Survey(reactions, critical, [row for row in rows if row], sizing, _changed(batch, use))


def _known(batch: Batch, compute: Callable[[Scope], Array]) -> float | None:
    try:
        value = float(batch.compute(compute).values[0])
    except ProblemError:
        return None
    return None if np.isnan(value) else value


def _changed(batch: Batch, use: Use) -> dict[str, float]:
    bound = batch.inspect(lambda scope: dict(use.within(scope).bindings)) if use.binders else {}
    values = {name: float(binding.value[0]) for name, binding in bound.items()}
    return {name: value for name, value in values.items() if value != _own_value(batch, name)}


def _own_value(batch: Batch, name: str) -> float | None:
    return _known(batch, lambda scope: scope.value(name))


def _reaction(batch: Batch, node: str, direction: int) -> float | None:
    return _known(batch, lambda scope: reactions_at(scope, node)[direction])


def _result(batch: Batch, use: Use, call: Call) -> float | None:
    return _known(batch, lambda scope: use.within(scope).number(call))


def _by_theory(function: Builtin, use: Use, theory: Expression | int) -> Call:
    call = use.call
    theory = Constant(call.span, THEORIES[theory].name, theory) if isinstance(theory, int) else theory
    return function.call(call.span, theory=theory, place=call.argument("place"), **_settings(call))


def _settings(call: Call) -> dict[str, Expression | None]:
    return {name: call.argument(name) for name in ("neglect", *NOTCHES)}


def _main_use(batch: Batch) -> Use | None:
    """The stress that the problem is most about: by a theory, over the widest place, at the adopted size."""
    model = batch.model
    found = uses(model, model.asked, is_stress)
    if not found:
        span = next((member.span for member in model.structure.members.values()), None)
        return Use(EQUIVALENT_STRESS.call(span), ()) if span else None
    use = max(
        found,
        key=lambda use: (bool(use.call.argument("theory")), not use.call.argument("place"), not use.binders),
    )
    is_adopted = all(
        isinstance(binder, Search)
        and binder.name in model.sizes & model.definitions.keys() - model.givens.keys()
        for binder in use.binders
    )
    place = use.call.argument("place")
    if place and locates(named := model.unaliased(place)):
        use = replace(use, call=named)
    return replace(use, binders=()) if is_adopted else use


def _sizes_by_theory(model: Model, question: Question) -> bool:
    is_search = isinstance(question.expression, Search)
    return is_search and any(uses(model, [question.expression], lambda call: bool(call.argument("theory"))))


def _theory_row(batch: Batch, use: Use, code: int, sizing: Question | None) -> TheoryRow | None:
    def result(function: Builtin) -> float | None:
        return _result(batch, use, _by_theory(function, use, code))

    if (equivalent := result(EQUIVALENT_STRESS)) is None:
        return None
    other = batch.binding(ANY_THEORY, constant(code))
    size = _known(other, lambda scope: scope.number(sizing.expression)) if sizing else None
    return TheoryRow(batch.model.theory_names[code], equivalent, result(SAFETY), size)


def _critical(batch: Batch, use: Use) -> CriticalSection | None:
    worst = _by_theory(CRITICAL, use, use.call.argument("theory") or THEORIES.index(VON_MISES))
    section = _section_at(batch, use, worst)
    if section is None:
        return None
    calls = {
        stress.name: stress.call(worst.span, place=worst, **_settings(worst))
        for stress in (SIGMA, TAU, *PRINCIPAL_STRESSES)
    }
    stresses = {name: _result(batch, use, call) for name, call in calls.items()}
    return replace(section, stresses={name: value for name, value in stresses.items() if value is not None})


def _most_loaded(batch: Batch) -> CriticalSection | None:
    """Without stresses, the cut with the largest moment, or else torque, or else axial force."""
    for member in list(batch.model.structure.members.values())[:1]:
        for function in (BENDING, TORQUE, AXIAL):
            use = Use(function.call(member.span), ())
            if _result(batch, use, use.call):
                return _section_at(batch, use, use.call)
    return None


def _section_at(batch: Batch, use: Use, call: Call) -> CriticalSection | None:
    def site_in(scope: Scope) -> Site:
        finding = finding_of(use.within(scope), call)
        assert finding is not None
        return finding.cuts[0]

    def force(name: str) -> float | None:
        return _known(
            batch, lambda scope: getattr(next(Structural(use.within(scope)).at_cuts(site_in(scope)))[0], name)
        )

    forces = {name: value for name in FORCES if (value := force(name)) is not None}
    if len(forces) < len(FORCES):
        return None
    site = batch.inspect(site_in)
    if (member := site.member) is None or site.x is None:
        return CriticalSection(None, 0.0, None, forces, {})
    x, length = float(site.x[0]), float(batch.inspect(lambda scope: length_of(use.within(scope), member))[0])
    node = member.start if x <= NOISE * length else member.end if x >= (1 - NOISE) * length else None
    return CriticalSection(member.name, x, node, forces, {})
