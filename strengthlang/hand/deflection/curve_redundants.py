"""The redundant reactions of a straight beam, from the conditions that its elastic curve has to spare."""

from functools import partial

from strengthlang.algebra import ZERO, Quantity, Term, gives, meaning, placeholder
from strengthlang.algebra.elimination import eliminated
from strengthlang.hand.closed_forms import shortened
from strengthlang.hand.deflection import elastic_curve as curve
from strengthlang.hand.deflection import exhibits
from strengthlang.hand.deflection.beams import beams_through
from strengthlang.hand.deflection.redundants import Redundancy, Stiffness, redundant_steps
from strengthlang.hand.findings import Chain, Chains
from strengthlang.hand.statics.free_bodies import Unknown
from strengthlang.hand.statics.sides import exerted_by
from strengthlang.hand.statics.states import times
from strengthlang.hand.steps import Unexplained, because


def by_integration(problem: Redundancy, stiffness: Stiffness) -> dict[Unknown, Quantity]:
    case, loaded, start = problem.case, problem.loaded, len(problem.case.work.entries)
    if len({segment.force for segment in problem.all_segments}) != 1:
        raise Unexplained
    (member, _, _), force, *_ = problem.all_segments[0]
    beam = next((beam for beam in beams_through(case, member, True) if beam.force == force), None)
    if (
        beam is None
        or sum(bool(beam.share(k).value) for k in range(3)) > 1
        or not all(unknown.is_reaction for unknown in problem.redundants)
    ):
        raise Unexplained
    EI, constants = stiffness.divisor(member, force)[0], curve.open_constants(beam)
    open_stops = [u for u in problem.released.redundants if u not in problem.redundants]
    conditions = curve.conditions_of(beam, (u for u in loaded.bodies.unknowns if u not in open_stops))

    def misfit(condition: curve.Condition, number: int) -> Term:
        """Under the loads for 0, and else from one unit of that redundant."""
        state = problem.states[number].loaded
        moved = curve.allowed(beam, condition, state.found[condition.reaction])
        moved -= curve.allowed(beam, condition, ZERO) if number else ZERO
        return (
            curve.value_at(beam, curve.brackets_under(beam, state), condition.at, condition.order)
            - EI * moved
        )

    rows = []
    for condition in conditions:
        weights = {-k: curve.value_at(beam, [part], *condition[1:]) for k, part in enumerate(constants, 1)}
        weights |= {number: misfit(condition, number) for number in problem.numbers}
        rows.append(({k: term for k, term in weights.items() if not gives(term, 0.0)}, misfit(condition, 0)))
    solved = eliminated(rows, partial(shortened, case.work))
    found = redundant_steps(
        problem,
        [solved.get(i, ZERO) for i in problem.numbers],
        reason=because("statics.together"),
        is_brief=True,
    )
    reactions = {
        u: sum(
            (
                times(state.loaded.found[u], X)
                for state, X in zip(problem.states[1:], found.values(), strict=True)
            ),
            own,
        )
        for u, own in problem.states[0].loaded.found.items()
    }
    names = {u: found.get(u) or placeholder(u.meaning) for u, size in reactions.items() if size.value}
    loads = beam.under((*exerted_by(names), *loaded.points), loaded.spreads)
    brackets = curve.brackets_of(beam, loads)
    brackets += (
        part._replace(size=placeholder(meaning("constant", str(k)))) for k, part in enumerate(constants, 1)
    )
    shown = placeholder(meaning("E")) * placeholder(meaning("I")) if stiffness.cancels else EI
    findings = [
        because("compatibility.others", redundants=tuple(found.values())),
        Chains(
            tuple(
                Chain((name, reactions[u]))
                for u, name in names.items()
                if u not in found and any(beam.holds([u]))
            )
        ),
        *curve.equations_of(beam, brackets, shown),
        because("curve.conditions"),
        *(
            curve.stated(beam, c, brackets, curve.allowed(beam, c, names.get(c.reaction, ZERO)), shown)
            for c in conditions
        ),
    ]
    exhibits.note_all(case.work, problem.topic, findings, start, list(found.values()))
    return found
