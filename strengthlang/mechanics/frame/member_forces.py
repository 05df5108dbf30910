"""The internal forces of one member, and the worst cut by any convex measure of them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from strengthlang.mechanics.arrays import Array, Mask, SectionForces
from strengthlang.mechanics.frame import polynomials
from strengthlang.mechanics.frame.diagram import Candidate, Diagram, Peak, Station, highest_of, stations_of
from strengthlang.mechanics.frame.maxima import climb, roofed
from strengthlang.mechanics.frame.piecewise import Division
from strengthlang.mechanics.frame.values import (
    Value,
    add,
    batch_size,
    blank_where,
    flush,
    mul,
    narrow,
    nil,
    quietly,
    stack,
    sub,
    widen,
)

Measure = Callable[[SectionForces], Array]

_CUBICS = 12  # this many follow a path of higher degree to within a millionth, and closer as they are split


@dataclass(frozen=True)
class _Piece:
    """What every search of one piece starts from; a sizing search asks again and again."""

    index: int
    stations: list[Station]
    forces: list[SectionForces]
    controls: list[list[SectionForces]]  # between each station and the next; none if the stations suffice


@dataclass(frozen=True)
class MemberForces:
    diagrams: Mapping[str, Diagram]  # N, Vy, Vz, T, My, Mz and p

    @property
    def _division(self) -> Division:
        return self.diagrams["N"].curve.division

    @quietly
    def at(self, x: Array, after: Mask | bool = True) -> SectionForces:
        """A force that is zero in every sound variant is ZERO; the others are NaN in failed variants."""
        cut = self._division.locate(narrow(x), after)
        blank = add(self.diagrams["N"].blank, blank_where(np.isnan(cut.x)))
        return _section_forces({name: diagram.read(cut) for name, diagram in self.diagrams.items()}, blank)

    @quietly
    def worst(self, measure: Measure) -> Peak:
        """The largest value along the member of a measure that is convex in the forces."""
        values = [[narrow(measure(forces)) for forces in piece.forces] for piece in self._pieces]
        candidates = [
            Candidate(value, station.x, station.after)
            for piece, found in zip(self._pieces, values, strict=True)
            for station, value in zip(piece.stations, found, strict=True)
        ]
        for piece, found in zip(self._pieces, values, strict=True):
            if piece.controls:
                candidates += self._climb(piece, found, measure, candidates)
        return highest_of(candidates, self.diagrams["N"].blank)

    def _climb(
        self, piece: _Piece, values: list[Value], measure: Measure, rivals: list[Candidate]
    ) -> list[Candidate]:
        def height(t: Value) -> Value:
            return narrow(measure(self._forces_at(piece.index, narrow(t))))

        def measured(controls: list[SectionForces]) -> list[Value]:
            return [narrow(measure(forces)) for forces in controls]

        def inner(low: Value, high: Value) -> list[Value]:
            return measured(self._controls(piece.index, narrow(low), narrow(high)))

        intervals = [
            roofed(low.t, high.t, *ends, measured(controls))
            for (low, high), ends, controls in zip(
                pairwise(piece.stations), pairwise(values), piece.controls, strict=True
            )
        ]
        found = climb(intervals, _highest([rival.value for rival in rivals]), height, inner)
        return [Candidate(value, add(piece.stations[0].x, t), True) for value, t in found]

    @cached_property
    def _pieces(self) -> list[_Piece]:
        return [self._piece(index) for index in range(len(self._division.widths))]

    def _piece(self, index: int) -> _Piece:
        varying = {name: p for name, d in self.diagrams.items() if len(p := d.curve.pieces[index]) > 1}
        # A convex measure peaks where a straight path, or the path of a single force, ends or turns.
        # Any other path is searched, starting from where the moments turn.
        curved = len(varying) > 1 and any(len(p) > 2 for p in varying.values())
        slopes = [polynomials.derivative(p) for name, p in varying.items() if name[0] == "M" or not curved]
        turns = [t for slope in slopes for t in polynomials.sign_changes(slope, self._division.widths[index])]
        if curved and any(len(p) > 4 for p in varying.values()):
            turns += (self._division.widths[index] * (step / _CUBICS) for step in range(1, _CUBICS))
        if len(turns) > 1:
            turns = [narrow(row) for row in np.sort(stack(turns, batch_size(turns)), axis=0) if row.any()]
        stations = stations_of(self._division, index, turns)[: None if varying else 1]
        controls = [self._controls(index, a.t, b.t) for a, b in pairwise(stations)] if curved else []
        return _Piece(index, stations, [self._forces_at(index, s.t) for s in stations], controls)

    def _forces_at(self, piece: int, t: Value, ahead: Value = 0.0) -> SectionForces:
        """The forces at t, or those that their tangent at t reaches a distance `ahead`."""
        values = {}
        for name, diagram in self.diagrams.items():
            p = diagram.curve.pieces[piece]
            value = polynomials.evaluate(p, t)
            if not nil(ahead):
                value = add(value, mul(ahead, polynomials.evaluate(polynomials.derivative(p), t)))
            values[name] = flush(value, diagram.floor)
        return _section_forces(values, self.diagrams["N"].blank)

    def _controls(self, piece: int, low: Value, high: Value) -> list[SectionForces]:
        """The inner Bézier points: the forces between low and high stay in the hull of these and the ends."""
        width = sub(high, low)
        if all(len(diagram.curve.pieces[piece]) <= 3 for diagram in self.diagrams.values()):
            return [self._forces_at(piece, low, width / 2)]
        return [self._forces_at(piece, low, width / 3), self._forces_at(piece, high, -width / 3)]


def _highest(values: list[Value]) -> Value:
    top = values[0]
    for value in values[1:]:
        top = np.maximum(top, value)
    return narrow(top)


def _section_forces(values: Mapping[str, Value], blank: Value) -> SectionForces:
    # Zeros stay ZERO while any variant is sound, so that no section property is asked for on their account.
    some_sound = nil(blank) or not isinstance(blank, float)
    return SectionForces(
        **{name: widen(v if nil(v) and some_sound else add(v, blank)) for name, v in values.items()}
    )
