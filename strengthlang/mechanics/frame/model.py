"""What the solver is given, and how it says that a variant cannot be solved.

Nodes and members are indices. Directions 0..5 are ux, uy, uz, rx, ry, rz.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from strengthlang.mechanics.arrays import Array, Mask, zero_field

Vector: TypeAlias = tuple[Array, Array, Array]

# Keyed (member, name); the names are EA, GA, GJ, EIy, EIz, EIyz, alpha and pressure_strain.
PropertyKey: TypeAlias = tuple[int, str]
Properties: TypeAlias = Mapping[PropertyKey, Array]

LineLoadKind: TypeAlias = Literal["qx", "qy", "qz", "mx", "dT", "dL", "p"]
GLOBAL_LOADS = ("qx", "qy", "qz")
FaultKind: TypeAlias = Literal[
    "mechanism",
    "zero_length",
    "beyond_end",
    "empty_stretch",
    "node_inside",
    "bad_spring",
    "incompatible",
    "tilted_arc",
]


@dataclass(frozen=True)
class Member:
    """A prismatic bar. A hinge releases both bending moments; a truss bar releases torque too."""

    start: int
    end: int
    roll: Array = zero_field()
    hinged_start: bool = False
    hinged_end: bool = False
    truss: bool = False
    rigid: bool = False
    inextensible: bool = False  # axial force does not stretch it; heating still does
    skew: bool = False  # EIyz may be non-zero
    sheared: bool = False  # shear forces deform it, against GA, which includes the section's form factor
    # From the middle of its chord to its own, if it is a circular arc. An arc is never rolled, skew or rigid.
    rise: Vector | None = None

    def yields_to(self, force: str) -> bool:
        if force in ("Vy", "Vz"):
            return self.sheared and not self.rigid
        return not (self.rigid or (self.inextensible and force == "N"))


@dataclass(frozen=True)
class Restraint:
    """One held direction of a node: firmly, by a spring, or by a stop `gap` away on the side of its sign.

    With `across`, directions 1 and 2 are that member's local y and z before its roll. With `turn`, the axes
    are turned about z, from x toward y.
    """

    node: int
    direction: int
    settlement: Array = zero_field()
    spring: Array | None = None
    gap: Array | None = None
    across: int | None = None
    turn: Array | None = None


@dataclass(frozen=True)
class Mesh:
    """Rigid gears on two nodes. They touch `share` of the way from the first, and push along `tangent`."""

    start: int
    end: int
    share: Array
    tangent: Vector


@dataclass(frozen=True)
class NodeLoad:
    node: int
    force: Vector
    moment: Vector


@dataclass(frozen=True)
class PointLoad:
    """A force and a couple in global axes, `x` from the member's first node.

    Exactly at an end it acts on the node, except that a couple at a hinged end acts on the member.
    """

    member: int
    x: Array
    force: Vector
    moment: Vector


@dataclass(frozen=True)
class LineLoad:
    """A load that runs linearly over a stretch; a missing `start` or `end` is that end of the member.

    qx, qy, qz are global and per length of member, mx is about local x, dT is a warming, dL the extra
    length of the whole stretch, and p a pressure, which strains the member but adds nothing to N.
    """

    member: int
    kind: LineLoadKind
    start: Array | None
    end: Array | None
    at_start: Array
    at_end: Array
    at_middle: Array | None = None  # makes it a parabola
    projected: bool = False  # a force is per length of the member's shadow in the force's direction


Load: TypeAlias = NodeLoad | PointLoad | LineLoad


@dataclass(frozen=True)
class Frame:
    nodes: tuple[Vector, ...]
    members: tuple[Member, ...]
    restraints: tuple[Restraint, ...]
    loads: tuple[Load, ...]
    meshes: tuple[Mesh, ...] = ()


@dataclass(frozen=True)
class Fault:
    """Why the variants in `mask` have no solution; `load` is an index into the frame's loads."""

    mask: Mask
    kind: FaultKind
    node: int | None = None
    direction: int | None = None
    member: int | None = None
    load: int | None = None
