"""What a reader needs to follow the work of unit loads: the diagrams, and their ordinates or equations."""

from collections.abc import Iterable, Iterator, Sequence

from strengthlang.algebra import Meaning, Quantity, Term
from strengthlang.algebra.polynomials import Piece
from strengthlang.hand.closed_forms import by_powers
from strengthlang.hand.deflection.products import Segment, functions_of
from strengthlang.hand.findings import Applied, ForceFunctions, OrdinateRow, Ordinates, StateDiagrams
from strengthlang.hand.statics.geometry import end_at, written
from strengthlang.hand.statics.states import State, Stretch, polynomial, stretches
from strengthlang.hand.steps import Topic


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
        Ordinates(tuple(state.meaning(force) for state in states), tuple(own)) for force, own in rows.items()
    ]


def functions(found: Sequence[Segment], states: Sequence[State]) -> Iterator[ForceFunctions]:
    for stretch, force in _smooth(found, states):
        origin, x, limits, rising = functions_of(stretch, force, tuple(states))
        sides = tuple(
            (state.meaning(force), polynomial(own, x)) for state, own in zip(states, rising, strict=True)
        )
        yield ForceFunctions(stretch.member.name, origin, x, limits, sides)


def diagrams(state: State, forces: Iterable[str], applied: Sequence[Applied] = ()) -> StateDiagrams:
    members = state.case.model.structure.members.values()
    curves = {
        state.meaning(force): [[_piece(state, part, force) for part in stretches(m, state)] for m in members]
        for force in forces
    }
    return StateDiagrams(curves, state.per, tuple(applied))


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


def note_all(state: State, topic: Topic, findings: Iterable[object], at: int | None = None) -> None:
    """Each comes after the quantities that it shows."""
    for offset, finding in enumerate(findings):
        needs = [part for part in _quantities(finding) if part.meaning != Meaning("x")]
        state.work.note(topic, finding, needs, topic, at=None if at is None else at + offset)


def _quantities(finding: object) -> Iterator[Quantity]:
    if isinstance(finding, Term):
        yield from finding.quantities
    elif isinstance(finding, tuple):
        yield from (quantity for part in finding for quantity in _quantities(part))
