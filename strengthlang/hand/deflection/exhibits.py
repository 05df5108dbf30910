"""What a reader needs to follow the work of unit loads: the diagrams, and their ordinates or equations."""

from collections.abc import Container, Iterable, Iterator, Sequence
from itertools import chain, groupby
from typing import Any, cast

from strengthlang.algebra import Meaning, Quantity, Term, operands, placeholder, total
from strengthlang.algebra.polynomials import Piece
from strengthlang.hand.case import Case
from strengthlang.hand.closed_forms import by_powers, in_data
from strengthlang.hand.deflection.products import Segment, functions_of, rules_for
from strengthlang.hand.findings import (
    Applied,
    Chain,
    ForceFunctions,
    OrdinateRow,
    Ordinates,
    Remarks,
    Removed,
    StateDiagram,
)
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.free_bodies import Unknown
from strengthlang.hand.statics.geometry import end_at, written
from strengthlang.hand.statics.loads import Action, Part
from strengthlang.hand.statics.states import State, Stretch, stretches, times
from strengthlang.hand.steps import Reason, Step, Topic
from strengthlang.hand.worksheet import Worksheet


def _smooth(found: Sequence[Segment], states: Sequence[State]) -> Iterator[tuple[Stretch, str]]:
    """Each stretch once on which two of the states work together."""
    for member, force in dict.fromkeys((segment.stretch.member, segment.force) for segment in found):
        own = [part.stretch for part in found if (part.stretch.member, part.force) == (member, force)]
        for stretch in stretches(member, *states):
            if any(start.value < stretch.middle.value < end.value for _, start, end in own):
                yield stretch, force


def ordinates(found: Sequence[Segment], states: Sequence[State]) -> list[Ordinates]:
    """A table for each force."""
    case, rows = states[0].case, dict[str, list[OrdinateRow]]()
    for stretch, force in _smooth(found, states):
        degrees = [state.degree(stretch, force) for state in states]
        cells = tuple(
            tuple(state.ordinates(stretch, force, 1 if degree < 1 else 3 if max(degrees) > 1 else 2))
            for state, degree in zip(states, degrees, strict=True)
        )
        number = [part.start.value for part in stretches(stretch.member, *states)].index(
            stretch.start.value
        ) + 1
        is_whole = all(end_at(case, stretch.member, end.value) for end in stretch[1:])
        place = stretch.member.name if is_whole else f"{stretch.member.name} ({number})"
        rows.setdefault(force, []).append(
            OrdinateRow(place, written(case, stretch.end - stretch.start), cells)
        )
    return [
        Ordinates(tuple(state.symbol(force) for state in states), tuple(own)) for force, own in rows.items()
    ]


def functions(found: Sequence[Segment], states: Sequence[State]) -> Iterator[ForceFunctions]:
    """With Castigliano's theorem, each load that is derived by stands in the force's own equation."""
    for stretch, force in _smooth(found, states):
        origin, x, limits, rising, _ = equations = functions_of(stretch, force, tuple(states))
        own, *others = map(equations.formula, rising)
        for state, other in zip(states[1:], others, strict=True):
            if state.derived_by and not state.is_of_a_given:
                own += total(times(term, state.derived_by) for term in operands(other, "+"))
        forms = [placeholder(Meaning(force)) if states[-1].derived_by else states[0].symbol(force), own]
        if states[-1].is_of_a_given and any(isinstance(part, Step) for part in own.quantities):
            forms.append(equations.formula(list(map(in_data, rising[0]))))
        sides = (Chain((state.symbol(force), other)) for state, other in zip(states[1:], others, strict=True))
        yield ForceFunctions(stretch.member.name, origin, x, limits, (Chain(tuple(forms)), *sides))


def of_segments(found: Sequence[Segment], states: Sequence[State], by_functions: bool) -> list[object]:
    """The equations of the forces, or else their ordinates. Those of bars are always listed."""
    curved = [segment for segment in found if by_functions and not segment.is_steady]
    listed = [segment for segment in found if not by_functions or segment.is_steady]
    return [*functions(curved, states), *rules_for(listed), *(ordinates(listed, states) if listed else ())]


def diagrams(found: Sequence[Segment], states: Sequence[State]) -> tuple[StateDiagram, ...]:
    """Those of the moments. The forces in bars stand in their table."""
    members = states[0].case.model.structure.members.values()
    return tuple(
        StateDiagram(
            state.meaning(force),
            state.per,
            [[_piece(state, part, force) for part in stretches(m, state)] for m in members],
        )
        for force in dict.fromkeys(segment.force for segment in found if segment.force != "N")
        for state in states
        if not state.case.model.structure.has_arcs
    )


def arrows(case: Case, actions: Sequence[Action], what: Meaning | None = None) -> tuple[Applied, ...]:
    """The components that act on each part, as one arrow."""
    by_part: dict[Part, list[Action]] = {}
    for action in actions:
        by_part.setdefault(action.on, []).append(action)
    return tuple(
        Applied(
            name,
            None
            if kind == "node"
            else own[0].x.value / geometry.length(case, case.model.structure.members[name]).value,
            tuple(sum(action.size.value for action in own if action.direction % 3 == k) for k in range(3)),
            own[0].direction > 2,
            what,
        )
        for (kind, name), own in by_part.items()
    )


def redundant_arrows(case: Case, redundant: Unknown, what: Meaning) -> tuple[Applied, ...]:
    """A bar is cut from one of its nodes, so the pull on the other one acts on its cut face."""
    found = arrows(case, redundant.actions, what)
    if redundant.is_reaction or redundant.opening:
        return found
    node = _cut_from(case, redundant)
    share = float(node == case.model.structure.members[redundant.name].end)
    return tuple(
        arrow if arrow.on == node else arrow._replace(on=redundant.name, share=share) for arrow in found
    )


def removed(case: Case, unknowns: Sequence[Unknown]) -> Removed:
    return Removed(
        tuple((u.name, u.direction) for u in unknowns if u.direction is not None),
        tuple(dict.fromkeys((u.name, _cut_from(case, u)) for u in unknowns if not u.is_reaction)),
    )


def _cut_from(case: Case, unknown: Unknown) -> str:
    layout, member = case.model.structure, case.model.structure.members[unknown.name]
    return unknown.opening or max(member.start, member.end, key=lambda node: len(layout.members_at(node)))


def _piece(state: State, stretch: Stretch, force: str) -> Piece:
    member, start, end = stretch
    if state.degree(stretch, force) < 2:
        first, last = (term.value for term in state.ordinates(stretch, force, 2))
        return Piece(start.value, end.value, [first, (last - first) / (end.value - start.value)])
    x = state.variable(stretch, member.start)
    rising = by_powers(state.work, state.function(stretch, force, x, member.start), x)
    piece, shifted, factorial = Piece(0.0, end.value, [term.value for term in rising]), [], 1
    for power in range(1, len(rising) + 1):
        shifted.append(piece.at(start.value) / factorial)
        piece, factorial = piece.slope(), factorial * power
    return Piece(start.value, end.value, shifted)


def note_all(
    work: Worksheet,
    topic: Topic,
    findings: Iterable[object],
    at: int | None = None,
    but: Container[Term] = (),
) -> None:
    """Each comes after the quantities that it shows, `but` for those that are found from it."""
    runs = groupby(findings, lambda finding: isinstance(finding, Reason))
    joined: list[Any] = [
        [Remarks(tuple(cast(Iterable[Reason], run)))] if are_words else list(run) for are_words, run in runs
    ]
    for offset, finding in enumerate(chain.from_iterable(joined)):
        shown = (part for part in _quantities(finding) if part not in but)
        needs = [part for part in shown if isinstance(part, Step) or part in work.names or part.qualifiers]
        work.note(topic, finding, needs, topic, at=None if at is None else at + offset)


def _quantities(finding: object) -> Iterator[Quantity]:
    if isinstance(finding, Term):
        yield from finding.quantities
    elif isinstance(finding, tuple):
        yield from (quantity for part in finding for quantity in _quantities(part))
