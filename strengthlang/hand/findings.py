"""What a hand solution finds besides its steps. A printer makes each a line, a table or a picture."""

from collections.abc import Mapping
from typing import NamedTuple

from strengthlang.algebra import Meaning, Quantity, Real, Term
from strengthlang.algebra.polynomials import Piece
from strengthlang.dimensions import Dimension
from strengthlang.hand.steps import Reason, Reasons
from strengthlang.interpreter import Batch
from strengthlang.mechanics.arrays import SectionForces
from strengthlang.mechanics.sections import Section
from strengthlang.units import Unit


class Equality(NamedTuple):
    left: Term
    right: Term


class Balance(NamedTuple):
    """A sum of forces or of moments on a free body, which is zero."""

    body: Reason | None
    of: Meaning
    terms: Term


class Balances(NamedTuple):
    """Those that are solved together."""

    sums: tuple[Balance, ...]


class Remarks(NamedTuple):
    """Reasons that make one paragraph."""

    reasons: Reasons


class Chain(NamedTuple):
    """Terms that are equal, perhaps because the two of a premise are."""

    terms: tuple[Term, ...]
    premise: tuple[Term, ...] = ()


class Chains(NamedTuple):
    """Short ones, which may share a line."""

    chains: tuple[Chain, ...]


class OrdinateRow(NamedTuple):
    place: str
    length: Term
    cells: tuple[tuple[Term, ...], ...]  # for each state: one ordinate, or those at the ends and the middle


class Ordinates(NamedTuple):
    """Of the diagrams of one force that are multiplied, stretch by stretch."""

    of: tuple[Term, ...]
    rows: tuple[OrdinateRow, ...]


class ForceFunctions(NamedTuple):
    """Internal forces over a stretch of a member, with `x` measured from the node `origin`."""

    member: str
    origin: str
    x: Quantity
    limits: tuple[Term, Term]
    functions: tuple[Chain, ...]


class Applied(NamedTuple):
    """A force or a couple in a drawing. Without a meaning it is a unit load."""

    on: str  # a node, or a member
    share: Real | None  # of the member's length
    direction: tuple[Real, ...]
    is_couple: bool
    what: Meaning | None


class StateDiagram(NamedTuple):
    """A force along each member. Under a unit load, `per` is that load's dimension."""

    of: Meaning
    per: Dimension
    pieces: list[list[Piece]]


class Removed(NamedTuple):
    """What a released structure lacks."""

    supports: tuple[tuple[str, int], ...] = ()  # a node and a direction
    joints: tuple[tuple[str, str], ...] = ()  # a member, and the node that it is cut from


class States(NamedTuple):
    """A released structure under a unit load or its redundants, and the diagrams that are multiplied."""

    batch: Batch
    removed: Removed
    applied: tuple[Applied, ...]
    diagrams: tuple[StateDiagram, ...]


class Rounding(NamedTuple):
    """The value that is adopted reaches the one that is needed, upward (1) or downward (−1)."""

    needed: Quantity
    adopted: Quantity
    way: int
    missed: Quantity | None  # the size on the other side, which must not seem to be met
    is_split: bool  # the needed value has a step of its own, just before


class Comparison(NamedTuple):
    """Two sides as they truly stand. With no verdict, it decides an `if`."""

    left: Quantity
    relation: str
    right: Quantity
    case: Reasons
    is_met: bool | None = None
    utilisation: Real | None = None


class Slenderness(NamedTuple):
    """Marks that of a column whose Euler's load is used, so that a lower limit on it is Euler's."""


class Repetition(NamedTuple):
    """A value found earlier, where it is needed again."""

    quantity: Quantity


class RivalCut(NamedTuple):
    member: str
    where: Reason | None  # none if all its cuts are alike
    values: tuple[Real | None, ...]
    governs: bool = False


class RivalCuts(NamedTuple):
    """Cuts side by side: their forces, and what these cause."""

    lead: Reason
    columns: tuple[tuple[Meaning, Unit], ...]
    cuts: tuple[RivalCut, ...]


class Plates(NamedTuple):
    """The sides and the centre of each rectangle."""

    rows: tuple[tuple[Quantity, ...], ...]


class Assumptions(NamedTuple):
    names: tuple[str, ...]


class Tensor(NamedTuple):
    components: tuple[Term, ...]  # σx, σy, σz, τxy, τxz, τyz


class Theories(NamedTuple):
    """The theories that are applied at one point. It is filled as they are."""

    components: tuple[Term, ...]
    equivalents: dict[str, Quantity]
    limit: Real | None
    constants: Mapping[str, Real]  # ν and μ, where they are known


class Sizes(NamedTuple):
    """What each theory requires of the same thing, with the size last."""

    sought: str
    rows: tuple[tuple[str, tuple[Quantity, ...]], ...]


class Profiles(NamedTuple):
    """How much of a property the lightest profile that will do has, after the one before it."""

    of: Meaning
    required: Quantity
    offered: Mapping[str, Quantity]


class Reactions(NamedTuple):
    """The free body of the whole structure."""

    batch: Batch
    is_main: bool  # under the data as given


class InternalForces(NamedTuple):
    batch: Batch
    is_main: bool
    forces: frozenset[str]  # those whose diagrams are needed; with none, only the members' own axes are


class Deformation(NamedTuple):
    batch: Batch


class Torsion(NamedTuple):
    """Shear stress and twist along a shaft."""

    batch: Batch
    knows_twist: bool


class StressedSection(NamedTuple):
    cut: object
    section: Section
    forces: SectionForces
    point: tuple[Real, Real]
    name: str
    shears: Mapping[str, tuple[Real, Real]]  # where several meet, each along y and z


class Core(NamedTuple):
    section: Section
    force: tuple[Real, Real] | None  # where the axial force would act alone


class Parts(NamedTuple):
    """The rectangles that a section is summed from."""

    section: Section


class TurnedPlane(NamedTuple):
    sigma: Real
    tau: Real


class PrincipalStresses(NamedTuple):
    components: tuple[Term, ...]
    axes: str  # `own`, or how they are turned: `along_shear`, `of_tube` or `in_surface`
    in_plane: bool = False  # only the two of the xy plane are asked for
