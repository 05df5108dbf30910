"""Equivalent stresses and moments, and the theories side by side."""

from contextlib import suppress

from strengthlang.algebra import (
    ONE,
    ZERO,
    Quantity,
    Real,
    Term,
    fixed,
    is_number,
    largest,
    magnitude,
    nonzero,
    signature,
)
from strengthlang.dimensions import STRESS
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.location import Location
from strengthlang.hand.findings import Theories
from strengthlang.hand.sections.materials import constant, strength_ratio
from strengthlang.hand.steps import Chapter, Reason, Topic, Unexplained, because
from strengthlang.hand.stress.points import spot_of
from strengthlang.hand.stress.states import State
from strengthlang.hand.worksheet import remembered
from strengthlang.interpreter.builtin import builtin_of
from strengthlang.language import syntax as s
from strengthlang.language.types import THEORY_CODES, Kind
from strengthlang.mechanics.arrays import NOISE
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
    """The first state that is worth it is worked in full, and by every theory that the problem names."""
    # Not one inside a search, whose steps may never be shown.
    is_worth_it = not (state.has_only(0) or state.case.is_trial)
    if is_worth_it and not state.work.found(Theories):
        _compare(state, material, name)
    is_first = is_worth_it and state.work.found(Theories)[0].components is state.components
    return _by_theory(state, name, material, value, is_first)


def _by_theory(state: State, name: str, material: str | None, value: Real | None, in_full: bool) -> Quantity:
    case, theory = state.case, THEORIES[THEORY_CODES[name]]
    sigma, tau = state.components[0], state.components[3]
    if state.has_only(0) and is_number(strength_ratio(case, material), 1):
        formula = magnitude(sigma)
    else:
        nu, mu = _constants(case, theory, material)
        if theory.in_bar and state.has_only(0, 3) and (sigma.value or not in_full) and is_number(mu, 1):
            formula = theory.in_bar(sigma, tau)
        else:
            s1, s2, s3 = map(nonzero, state.principal)
            formula = theory.equivalent(s1, s2, s3, nu, mu)
    return state.work.step(
        _topic(state),
        "equivalent",
        state.work.units.stress,
        formula,
        value=value,
        qualifiers=(theory_index(name), *state.qualifiers),
        needs=state.principal if in_full else (),
        reason=because("equivalent", theory=name),
        kind=theory.name,
    )


@remembered
def _topic(state: State) -> Topic:
    return Topic(Chapter.THEORIES, state.lead, state.inputs)


def _compare(state: State, material: str | None, first: str) -> None:
    case, results = state.case, {}
    named = (theory_of(case, expression) for expression in case.model.theory_arguments)
    for name in {THEORY_CODES[name]: name for name in (*named, first)}.values():
        with suppress(Unexplained):
            results[name] = _by_theory(state, name, material, None, True)
    constants = {"mu": strength_ratio(case, material).value}
    with suppress(Unexplained):
        constants["nu"] = constant(case, material, "nu").value
    finding = Theories(state.components, results, _limit(case, material), constants)
    state.work.note(_topic(state), finding, results.values(), _topic(state), "closing")


def _limit(case: Case, material: str | None) -> Real | None:
    """What the problem compares an equivalent stress with, or else the material's strength."""
    model = case.model
    for definition in (*model.checks, *model.questions.values()):
        for part in (part for part in s.walk(definition.expression) if isinstance(part, s.Comparison)):
            stress, limit = (part.left, part.right) if part.operator[0] == "<" else (part.right, part.left)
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
    M, T, theory = spot.cut.resultant("M") if bends else ZERO, spot.force("T"), THEORIES[THEORY_CODES[name]]
    nu, mu = _constants(location.case, theory, location.site.material)
    formula: Term = theory.moment(M, T, nu, mu) if T.value else M
    return formula


def moment_step(
    case: Case,
    topic: Topic,
    theory: str,
    formula: Term,
    qualifiers: tuple[str, ...],
    reason: Reason | None = None,
) -> Quantity:
    """Made once, whether a question or a sizing needs it first."""
    work, how = case.work, {"qualifiers": qualifiers, "reason": reason, "kind": theory}
    return work.shared(
        (moment_step, theory, signature(formula)),
        lambda: work.step(topic, "equivalent_moment", work.units.moment, formula, **how),  # type: ignore[arg-type]
    )
