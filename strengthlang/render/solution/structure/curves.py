"""The internal forces of one variant as polynomials: under the loads, or in a state of the force method."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from strengthlang.interpreter.frames import assemble
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.solving import forces_of
from strengthlang.mechanics import frame
from strengthlang.mechanics.arrays import NOISE, ONE, ZERO, Array
from strengthlang.render.figure.diagrams.curves import Piece
from strengthlang.render.solution.setting import Setting, Unexplained

Released = frozenset[tuple[int, int]]
"""What is taken away: a support as its node's index and a direction, or a bar as its index and BAR."""
BAR = -1


@dataclass(frozen=True)
class Curves:
    setting: Setting
    key: Hashable
    forces: Callable[[Scope], frame.Forces]
    pulled: tuple[int, str, float] | None = None  # a bar that is taken away: its unit force, its length

    def reaction(self, node: int, direction: int) -> float:
        key = "reaction", self.key, node, direction
        return self.setting.number(key, lambda scope: self.forces(scope).reaction(node)[direction])

    def pieces(self, member: int, name: str) -> list[Piece]:
        """Empty where the force vanishes all along the member."""
        return self.setting.once(("pieces", self.key, member, name), lambda: self._pieces(member, name))

    def at(self, member: int, name: str, x: float, after: bool) -> float:
        piece = self.piece_at(member, name, x, after)
        return read(piece, x) if piece else 0.0

    def piece_at(self, member: int, name: str, x: float, after: bool) -> Piece | None:
        if not (pieces := self.pieces(member, name)):
            return None
        beside = x + (NOISE if after else -NOISE) * pieces[-1].end
        return next((piece for piece in pieces if beside < piece.end), pieces[-1])

    def _pieces(self, member: int, name: str) -> list[Piece]:
        setting, key = self.setting, (self.key, member, name)
        if self.pulled and (member, name) == self.pulled[:2]:
            return [Piece(0.0, self.pulled[2], [1.0])]

        def diagram(scope: Scope) -> frame.Diagram:
            return self.forces(scope).member(member).diagrams[name]

        def table(scope: Scope) -> tuple[tuple[Array, ...], tuple[tuple[Array, ...], ...]]:
            return diagram(scope).breaks, diagram(scope).pieces

        if not (size := setting.number(("size", key), lambda scope: _size(diagram(scope)))):
            return []
        breaks, coefficients = setting.inspect(("table", key), table)
        edges = [setting.entry(edge) for edge in breaks]
        return [
            Piece(start, end, _trimmed([setting.entry(c) for c in piece], edges[-1], NOISE * 1e-3 * size))
            for (start, end), piece in zip(pairwise(edges), coefficients, strict=True)
            if end - start > NOISE * edges[-1]
        ]


def read(piece: Piece, x: float) -> float:
    """What is left of terms that cancel is zero."""
    value, width = piece.at(x), piece.end - piece.start
    size = sum(abs(c) * width**power for power, c in enumerate(piece.coefficients))
    return value if abs(value) > NOISE * size else 0.0


def _trimmed(coefficients: list[float], length: float, floor: float) -> list[float]:
    kept = [c if abs(c) * length**power > floor else 0.0 for power, c in enumerate(coefficients)]
    while kept and not kept[-1]:
        kept.pop()
    return kept


def _size(diagram: frame.Diagram) -> Array:
    """One number that changes whenever the diagram does."""
    length = diagram.breaks[-1]
    size = sum((np.abs(c) * length**power for piece in diagram.pieces for power, c in enumerate(piece)), ZERO)
    return np.where(size <= diagram.floor, 0.0, size)


def under_loads(setting: Setting) -> Curves:
    return Curves(setting, "loads", forces_of)


def released_under(
    setting: Setting,
    released: Released,
    key: Hashable = None,
    loads: Callable[[Scope], list[frame.Load]] | None = None,
) -> Curves:
    """The structure made determinate, under other loads; or else under its own forces, without heating."""

    def solve(scope: Scope) -> frame.Forces | None:
        whole = _without_bars(assemble(scope).frame, [index for index, kind in released if kind == BAR])
        held = (one for one in whole.restraints if (one.node, one.direction) not in released)
        own = (one for one in whole.loads if getattr(one, "kind", "") not in ("dT", "dL", "p"))
        statics = frame.analyse(
            replace(
                whole,
                restraints=tuple(replace(one, settlement=ZERO, spring=None, gap=None) for one in held),
                loads=tuple(loads(scope) if loads else own),
            )
        )
        return None if statics.needed else statics.solve({})

    forces = setting.inspect(("released", released, key), solve)
    if forces is None:
        raise Unexplained
    return Curves(setting, (released, key), lambda _: forces)


def _without_bars(whole: frame.Frame, bars: list[int]) -> frame.Frame:
    """Each floats free beside the structure, so that the other members keep their numbers."""
    nodes, members = list(whole.nodes), list(whole.members)
    for count, index in enumerate(bars, 1):
        start, end = nodes[members[index].start], nodes[members[index].end]
        aside = count * np.pi * sum(np.abs(b - a) for a, b in zip(start, end, strict=True))
        members[index] = replace(members[index], start=len(nodes), end=len(nodes) + 1)
        nodes += [(x, y + aside, z + aside) for x, y, z in (start, end)]
    return replace(whole, nodes=tuple(nodes), members=tuple(members))


def unit_load(direction: int) -> tuple[frame.Vector, frame.Vector]:
    Fx, Fy, Fz, Mx, My, Mz = (ONE if one == direction else ZERO for one in range(6))
    return (Fx, Fy, Fz), (Mx, My, Mz)
