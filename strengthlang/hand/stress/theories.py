"""Equivalent stresses and moments, and the theories side by side."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from strengthlang.algebra import (
    ONE,
    ZERO,
    Meaning,
    Operation,
    Quantity,
    Real,
    Term,
    as_term,
    fixed,
    is_number,
    largest,
    magnitude,
    nonzero,
    placeholder,
    signature,
)
from strengthlang.algebra.terms import Rule
from strengthlang.dimensions import STRESS
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.location import Location
from strengthlang.hand.findings import Equality, Theories
from strengthlang.hand.sections.materials import constant, strength_ratio
from strengthlang.hand.steps import Chapter, Reason, Step, Topic, Unexplained, because
from strengthlang.hand.stress.points import spot_of
from strengthlang.hand.stress.states import State
from strengthlang.hand.ways import Way
from strengthlang.hand.worksheet import remembered
from strengthlang.interpreter.builtin import builtin_of
from strengthlang.language import syntax as s
from strengthlang.language.types import THEORY_CODES, Kind
from strengthlang.mechanics.arrays import NOISE, Array
from strengthlang.mechanics.theories import THEORIES, Theory


def theory_of(case: Case, expression: s.Expression | None) -> str:
    """By the name that the author uses for it."""
    assert expression is not None
    if isinstance(expression, s.Constant):
        return expression.name
    return case.model.theory_names[int(fixed(case.value(expression)))]


def theory_index(theory: str) -> str:
    return f"{{{theory}}}"


def _constants(case: Case, theory: Theory, material: str | None) -> tuple[Term, Term]:
    nu = constant(case, material, "nu") if theory.uses_nu else ZERO
    return nu, strength_ratio(case, material) if theory.uses_mu else ONE


def equivalent(state: State, name: str, material: str | None, value: Real | None = None) -> Quantity:
    step = _by_theory(state, name, material, value)
    if not (state.has_only(0) or state.case.is_trial):
        _compared(state, material).equivalents.setdefault(name, step)
    return step


def _formula(state: State, theory: Theory, material: str | None) -> Term:
    sigma, tau = state.components[0], state.components[3]
    if state.has_only(0) and is_number(strength_ratio(state.case, material), 1):
        return magnitude(sigma)
    nu, mu = _constants(state.case, theory, material)
    if theory.in_bar and state.has_only(0, 3) and is_number(mu, 1):
        return as_term(theory.in_bar(sigma, tau) if sigma.value else _of_shear(theory.in_bar(ZERO, ONE), tau))
    s1, s2, s3 = map(nonzero, state.principal)
    return as_term(theory.equivalent(s1, s2, s3, nu, mu))


def _routes(state: State, theory: Theory, material: str | None) -> Iterator[Way]:
    """From the principal stresses, as they are named or put in order; or from the largest shear stress."""
    nu, mu = _constants(state.case, theory, material)
    s1, s2, s3 = map(nonzero, state.principal)

    def in_order(nu: Array, mu: Array, *principal: Array) -> Any:
        s3, s2, s1 = np.sort(np.broadcast_arrays(*principal), axis=0)
        return theory.equivalent(s1, s2, s3, nu, mu)

    yield Way(Rule(theory.equivalent, (s1, s2, s3, nu, mu)))
    yield Way(Rule(in_order, (nu, mu, s1, s2, s3)))
    yield Way(2 * state.largest_shear())


def _by_others(theory: Theory, formula: Callable[[Theory], Term | None]) -> Iterator[Way]:
    for other in (other for other in THEORIES if other is not theory):
        with suppress(Unexplained):
            yield from [Way(term, "theory", (other.name, theory.name))] if (term := formula(other)) else []


def _by_theory(state: State, name: str, material: str | None, value: Real | None) -> Quantity:
    theory = THEORIES[THEORY_CODES[name]]
    formula = _formula(state, theory, material)
    step = state.work.step(
        _topic(state),
        "equivalent",
        state.work.units.stress,
        formula,
        value=value,
        qualifiers=(theory_index(name), *state.qualifiers),
        reason=because("equivalent", theory=name),
        kind=theory.name,
    )
    state.work.offer(step, lambda: _routes(state, theory, material))
    state.work.offer(step, lambda: _by_others(theory, lambda other: _formula(state, other, material)))
    return step


def _of_shear(factor: Term, tau: Term) -> Term:
    """2τ or √3·τ."""
    return (2 if factor.value == 2 else factor) * magnitude(tau)


@remembered
def _topic(state: State) -> Topic:
    return Topic(Chapter.THEORIES, state.lead, state.inputs)


@remembered
def _compared(state: State, material: str | None) -> Theories:
    case = state.case
    constants = {"mu": strength_ratio(case, material).value}
    with suppress(Unexplained):
        constants["nu"] = constant(case, material, "nu").value
    finding = Theories(state.components, {}, _limit(case, material), constants)
    state.work.note(_topic(state), finding, (), _topic(state), "closing")
    return finding


def _limit(case: Case, material: str | None) -> Real | None:
    """What the problem compares an equivalent stress with, or else the material's strength."""
    model = case.model
    for definition in (*model.checks, *model.questions.values()):
        for part in (part for part in s.walk(definition.expression) if isinstance(part, s.Comparison)):
            stress, limit = part.ordered
            call = model.unaliased(stress)
            if (
                isinstance(call, s.Call)
                and call.argument("theory")
                and builtin_of(call).type.dimension == STRESS
            ):
                with suppress(Unexplained):
                    return case.value(limit)
    with suppress(Unexplained):
        return constant(case, material, "strength").value
    return None


def moment_of(location: Location, name: str) -> Term | None:
    """The equivalent moment, where only bending and torsion stress the worst point of a round section."""
    if location.maker(Kind.STATE) or not (spot := spot_of(location)).is_on_surface or spot.acts("N", "p"):
        return None
    of_shear = largest(map(spot.case.real, spot.examined.parts["V"].components))
    bends = spot.acts("My", "Mz")
    if (spot.acts("Vy", "Vz") and of_shear > NOISE * abs(spot.tensor[0])) or (bends and not spot.is_at_fibre):
        return None
    M, T, theory = (
        spot.notched("Mz", spot.cut.resultant("M")) if bends else ZERO,
        spot.force("T"),
        THEORIES[THEORY_CODES[name]],
    )
    nu, mu = _constants(location.case, theory, location.site.material)
    formula: Term = theory.moment(M, T, nu, mu) if T.value else M
    return formula


def _derive(location: Location, name: str, moment: Step) -> None:
    """Puts the theory's equivalent stress before the equivalent moment that it becomes."""
    spot, theory = spot_of(location), THEORIES[THEORY_CODES[name]]
    work, (nu, mu) = spot.work, _constants(location.case, theory, location.site.material)
    if not spot.acts("T") or work.grounds[moment]:
        return
    if theory.in_bar and is_number(mu, 1):
        rules, stress = (
            ["stresses"],
            theory.in_bar(*(placeholder(Meaning(name)) for name in ("sigma", "tau"))),
        )
    else:
        s1, s3 = placeholder(Meaning("sigma1")), replace(placeholder(Meaning("sigma3")), value=-1.0)
        rules, stress = ["stresses", "principal"], theory.equivalent(s1, ZERO, s3, nu, mu)
        if isinstance(stress, Operation) and stress.name == "max":
            stress = stress.operands[0]  # at the stretched fibre, tension governs
    work.grounds[moment].append(Equality(placeholder(Meaning("equivalent")), stress))
    for rule in rules:
        work.note(moment.topic, because(f"state.shaft_{rule}"), about=moment, when="opening")


def moment_step(
    location: Location,
    topic: Topic,
    theory: str,
    formula: Term,
    qualifiers: tuple[str, ...],
    reason: Reason | None = None,
) -> Quantity:
    """Made once, whether a question or a sizing needs it first."""
    work, how = location.case.work, {"qualifiers": qualifiers, "reason": reason, "kind": theory}
    step = work.shared(
        (moment_step, theory, signature(formula)),
        lambda: work.step(topic, "equivalent_moment", work.units.moment, formula, **how),  # type: ignore[arg-type]
    )
    _derive(location, theory, step)
    work.offer(
        step,
        lambda: _by_others(THEORIES[THEORY_CODES[theory]], lambda other: moment_of(location, other.name)),
    )
    return step
