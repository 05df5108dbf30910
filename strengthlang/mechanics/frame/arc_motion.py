"""How the points of a circular member move and turn, from its strains and the motion of its nodes."""

from collections.abc import Mapping
from functools import reduce

from strengthlang.mechanics.frame import arcs
from strengthlang.mechanics.frame.freedom import rigid_turn, triple_at
from strengthlang.mechanics.frame.geometry import Arc
from strengthlang.mechanics.frame.piecewise import Piecewise
from strengthlang.mechanics.frame.system import System
from strengthlang.mechanics.frame.values import Sparse, Triple, accumulate, combine, div, mul

_STILL = (0.0, 0.0, 0.0)


def moved_arc(
    system: System, index: int, strains: Mapping[str, Piecewise], nodal: Sparse
) -> tuple[list[Piecewise], arcs.Field]:
    """Its motion in the six global directions, and the part of its shift that the strains alone cause."""
    member, bar, division = system.members[index], system.bars[index], system.spans[index].division
    assert bar.arc is not None
    own = _integrated(bar.arc, strains, _STILL, _STILL)
    # Without what the strains add at the far end, the rest is the motion of a rigid body.
    rigid = {
        row: nodal.get(row, 0.0) for end in (member.start, member.end) for row in range(6 * end, 6 * end + 6)
    }
    for first, (x, y, z), unit in zip((0, 3), own, (1.0, system.arm), strict=True):
        added = arcs.in_global(bar, (x.at_end, y.at_end, z.at_end), bar.length)
        for row, part in enumerate(added, 6 * member.end + first):
            accumulate(rigid, row, -mul(part, unit))
    turn = combine([div(1.0, system.arm)], [rigid_turn(system, index, rigid)])
    start = (arcs.local(bar, vector, 0.0) for vector in (triple_at(nodal, 6 * member.start), turn))
    axes = [arcs.global_axis(bar, division, axis) for axis in range(3)]
    fields = _integrated(bar.arc, strains, *start)
    return [
        reduce(Piecewise.__add__, map(arcs.product, field, axis)) for field in fields for axis in axes
    ], own[0]


def _integrated(
    arc: Arc, strains: Mapping[str, Piecewise], shift: Triple, turn: Triple
) -> tuple[arcs.Field, arcs.Field]:
    """The shifts and the turns in local axes, from those of the first cut."""
    turns = arcs.grown(arc, (strains["T"], strains["My"], strains["Mz"]), [[part] for part in turn])
    rates = strains["N"], turns[2] + strains["Vy"].times(-1.0), strains["Vz"] + turns[1].times(-1.0)
    return arcs.grown(arc, rates, [[part] for part in shift]), turns
