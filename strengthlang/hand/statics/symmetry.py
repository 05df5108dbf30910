"""What the symmetry of a structure says of its forces."""

from collections.abc import Iterator

from strengthlang.algebra import Position, close
from strengthlang.hand.statics.free_bodies import Equation, FreeBodies
from strengthlang.hand.statics.geometry import node_at
from strengthlang.hand.steps import because


def by_symmetry(bodies: FreeBodies) -> Iterator[Equation]:
    """A hinge on the vertical axis of symmetry passes on no vertical force, so each half carries its own."""
    for member in (member for member in bodies.layout.members.values() if member.name not in bodies.bars):
        for node in sorted(member.hinges):
            half = bodies.joined_to(("member", member.name), (member.name, node))
            if ("node", node) not in half and _is_mirrored(bodies, node_at(bodies.case, node)):
                yield from filter(
                    None, [bodies.equation(half, because("statics.symmetry", node=node), 1, node)]
                )
                return


def _is_mirrored(bodies: FreeBodies, centre: Position) -> bool:
    """Whether every load and every reaction has its image."""
    acting = [(load.at, load.direction, load.size.value) for load in bodies.loads]
    acting += (
        (u.actions[0].at, u.actions[0].direction, u.value)
        for u in bodies.unknowns
        if u.is_reaction and u.value
    )
    return all(
        any(
            way == direction
            and not (at[0] + other[0] - centre[0] * 2).value
            and not (at[1] - other[1]).value
            and close(size, -image if direction in (0, 4, 5) else image, 1e-7)
            for other, way, image in acting
        )
        for at, direction, size in acting
    )
