"""The solved structure of one variant, as floats and polynomials.

A result that depends on something that the file leaves out, such as E, is not among them.
"""

import math
from collections.abc import Callable, Mapping, Sequence
from itertools import pairwise

import numpy as np

from strengthlang.algebra.polynomials import Piece
from strengthlang.interpreter.analysis import forces_of, motion_of, reactions_at, stiffness_of
from strengthlang.interpreter.scope import Scope
from strengthlang.mechanics.arrays import ZERO, Array
from strengthlang.mechanics.frame import Diagram
from strengthlang.mechanics.sections import MissingProperty
from strengthlang.mechanics.sections.batch import entry
from strengthlang.render.figure.diagrams.curves import Curve, sampled
from strengthlang.render.figure.subject.variant import Variant

Finder = Callable[[Scope, int], Diagram]


def settled(variant: Variant, key: object, function: Callable[[Scope], Array]) -> float | None:
    values = variant.batch.attempt(("settled", key), lambda: variant.batch.compute(function).values)
    return None if values is None or math.isnan(value := entry(values, variant.index)) else value


def reaction(variant: Variant, node: str, direction: int) -> float | None:
    return settled(variant, ("reaction", node, direction), lambda s: reactions_at(s, node)[direction])


def internal_force(variant: Variant, name: str) -> list[list[Piece]] | None:
    """N, Vy, Vz, T, My or Mz along each member."""
    return _along_members(variant, name, lambda scope, member: forces_of(scope).member(member).diagrams[name])


def motion(variant: Variant, direction: int) -> list[list[Piece]] | None:
    return _along_members(
        variant, direction, lambda scope, member: motion_of(scope).member(member)[direction]
    )


def torsional_stiffness(variant: Variant, member: str) -> float | None:
    bar = variant.model.structure.members[member]
    if bar.kind == "rigid":
        return math.inf
    return settled(variant, ("GJ", member), lambda scope: stiffness_of(scope, bar, "GJ"))


def _along_members(variant: Variant, key: object, find: Finder) -> list[list[Piece]] | None:
    members = range(len(variant.model.structure.members))
    size = settled(variant, ("size", key), lambda scope: sum((_size(find(scope, m)) for m in members), ZERO))
    if size is None:
        return None
    diagrams = variant.batch.kept(
        ("diagrams", key), lambda: variant.batch.inspect(lambda scope: [find(scope, m) for m in members])
    )
    return [_pieces(diagram, variant.index) for diagram in diagrams]


def _size(diagram: Diagram) -> Array:
    """One number that changes whenever the diagram does."""
    length = diagram.breaks[-1]
    return sum((np.abs(c) * length**power for piece in diagram.pieces for power, c in enumerate(piece)), ZERO)


def _pieces(diagram: Diagram, index: int) -> list[Piece]:
    edges = [entry(edge, index) for edge in diagram.breaks]
    return [
        Piece(start, end, [entry(c, index) for c in piece])
        for (start, end), piece in zip(pairwise(edges), diagram.pieces, strict=True)
        if end - start > 1e-9 * edges[-1]
    ]


def shear_stresses(variant: Variant, bars: Sequence[int], torques: list[list[Piece]]) -> Mapping[int, Curve]:
    members, curves = list(variant.model.structure.members.values()), {}
    for bar in bars:
        if members[bar].kind == "rigid":
            continue
        name = members[bar].section
        if (section := variant.section(name) if name else None) is None:
            return {}
        try:
            modulus = entry(section.get("Wt"), variant.index)
        except MissingProperty:
            return {}
        curves[bar] = sampled([piece.times(1 / modulus) for piece in torques[bar]])
    return curves
