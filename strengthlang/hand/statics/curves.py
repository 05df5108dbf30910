"""The solver's internal forces as polynomials."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from strengthlang.algebra import Real
from strengthlang.algebra.polynomials import Piece
from strengthlang.hand.case import Case
from strengthlang.hand.worksheet import Worksheet, remembered
from strengthlang.interpreter.analysis import forces_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.structure import Member
from strengthlang.mechanics import frame
from strengthlang.mechanics.arrays import NOISE, ZERO, Array


@dataclass(frozen=True, eq=False)
class Curves:
    case: Case
    key: Hashable
    forces: Callable[[Scope], frame.Forces]

    @property
    def work(self) -> Worksheet:
        return self.case.work

    def reaction(self, node: str, direction: int) -> Real:
        index, key = self.case.model.structure.node_index[node], ("reaction", self.key, node, direction)
        return self.case.number(key, lambda scope: self.forces(scope).reaction(index)[direction])

    def at(self, member: Member, name: str, x: Real, after: bool) -> Real:
        piece = self.piece_at(member, name, x, after)
        return read(piece, x) if piece else 0.0

    def piece_at(self, member: Member, name: str, x: Real, after: bool) -> Piece | None:
        if not (pieces := self.pieces(member, name)):
            return None
        beside = x + (NOISE if after else -NOISE) * pieces[-1].end
        return next((piece for piece in pieces[:-1] if beside < piece.end), pieces[-1])

    @remembered
    def pieces(self, member: Member, name: str) -> list[Piece]:
        """Empty where the force vanishes all along the member."""
        case, key = self.case, (self.key, member.name, name)

        def diagram(scope: Scope) -> frame.Diagram:
            return self.forces(scope).member(scope.model.structure.member_index[member.name]).diagrams[name]

        if not (size := case.number(("size", key), lambda scope: _size(diagram(scope)))):
            return []
        whole = case.inspect(("diagram", key), diagram)
        edges = list(map(case.real, whole.breaks))

        def kept(piece: Sequence[Array]) -> list[Real]:
            """An arc's series stay whole."""
            terms = list(map(case.real, piece))
            return terms if member.arc else _trimmed(terms, edges[-1], NOISE * 1e-3 * size)

        return [
            Piece(start, end, kept(piece))
            for (start, end), piece in zip(pairwise(edges), whole.pieces, strict=True)
            if end - start > NOISE * edges[-1]
        ]


def read(piece: Piece, x: Real) -> Real:
    """What is left of terms that cancel is zero."""
    value: Real = piece.at(x)
    size = sum(abs(c) * (piece.end - piece.start) ** power for power, c in enumerate(piece.coefficients))
    return value if abs(value) > NOISE * size else 0.0


def _trimmed(coefficients: list[Real], length: Real, floor: Real) -> list[Real]:
    """Without the highest powers, as far as they are only noise."""
    while coefficients and abs(coefficients[-1]) * length ** (len(coefficients) - 1) <= floor:
        coefficients = coefficients[:-1]
    return [c if abs(c) * length**power > floor else 0.0 for power, c in enumerate(coefficients)]


def _size(diagram: frame.Diagram) -> Array:
    """One number that changes whenever the diagram does."""
    length = diagram.breaks[-1]
    size = sum((np.abs(c) * length**power for piece in diagram.pieces for power, c in enumerate(piece)), ZERO)
    return np.where(size <= diagram.floor, 0.0, size)


@remembered
def under_loads(case: Case) -> Curves:
    return Curves(case, "loads", forces_of)
