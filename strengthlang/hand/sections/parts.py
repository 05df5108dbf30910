"""A section as a sum of parts: its centroid, and its second moments by the parallel axis theorem."""

from typing import NamedTuple

from strengthlang.algebra import (
    ZERO,
    Length,
    Quantity,
    Real,
    Term,
    as_term,
    close,
    is_named,
    linear,
    meaning,
    nonzero,
    total,
)
from strengthlang.hand.findings import Parts, Plates
from strengthlang.hand.sections import pieces
from strengthlang.hand.sections.pieces import Summand
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.steps import because
from strengthlang.hand.worksheet import remembered
from strengthlang.mechanics.arrays import NOISE
from strengthlang.mechanics.sections.closed_forms import RECTANGLE

# Each edge: the coordinate that it lies across, and its side.
_EDGES = {"top": ("y", 1), "bottom": ("y", -1), "right": ("z", 1), "left": ("z", -1)}
_CENTROIDS = {"y": "yc", "z": "zc"}
# The coordinates that each second moment is of.
_MOMENTS = {"Iz": "y", "Iy": "z", "Iyz": "yz"}


class Plate(NamedTuple):
    """A rectangle's sides, and its centre: from the section's bottom and left, or as `plates` has it."""

    b: Term
    h: Term
    y: Term
    z: Term


def formula(section: WorkedSection, name: str) -> Term | None:
    if name == "A":
        return total(part.weight() * part.A for part in summands(section))
    if name in _MOMENTS:
        return _second_moment(section, name)
    if name in _EDGES:
        axis, side = _EDGES[name]
        return from_centroid(section, axis, side * section.value(name), side)
    if axis := next((axis for axis, centroid in _CENTROIDS.items() if centroid == name), ""):
        first, *others = summands(section)
        if section.is_compound and all(close(part.at[axis], first.at[axis]) for part in others):
            return first.centre(axis)
        return total(part.weight() * part.A * part.centre(axis) for part in summands(section)) / section.get(
            "A"
        )
    return None


def _is_listed(section: WorkedSection) -> bool:
    return section.shape.plan is None


@remembered
def _corners(section: WorkedSection) -> list[Term]:
    """y1, z1, y2 and z2 of each rectangle in turn."""
    if section.shape.plan is None:
        return [size for _, size in section.sizes]
    plan = section.shape.plan(**{name: section.get(name) for name, _ in section.sizes})
    return [as_term(corner) for part in plan.parts for corner in part]


@remembered
def plates_of(section: WorkedSection) -> list[Plate]:
    """Listed in numbers alone, they stand in a table; any others are worked out from their corners."""
    corners, unit = list(map(linear, _corners(section))), section.work.units.size()
    is_table = _is_listed(section) and not any(map(is_named, section.inputs))

    def size(name: str, number: int, length: Length) -> Term:
        term, what = length.term(unit), meaning(name, str(number))
        if is_table:
            return Quantity(term.value, unit, what)
        return (
            term if isinstance(term, Quantity) or not _is_listed(section) else section.step(what, unit, term)
        )

    plates = []
    for number, start in enumerate(range(0, len(corners), 4), 1):
        pairs = (corners[at : start + 4 : 2] for at in (start, start + 1))
        (low, high), (left, right) = (sorted(pair, key=lambda corner: corner.value) for pair in pairs)
        lengths = right - left, high - low, (high + low) * 0.5, (left + right) * 0.5
        plates.append(
            Plate(*(size(name, number, length) for name, length in zip(Plate._fields, lengths, strict=True)))
        )
    if is_table:
        rows = tuple(tuple(side.quantities[0] for side in plate) for plate in plates)
        section.work.note(section.topic, Plates(rows), about=section.topic)
    return plates


@remembered
def summands(section: WorkedSection) -> list[Summand]:
    if not section.case.is_trial:
        section.work.note(section.topic, Parts(section.solved), about=section.topic)
    if section.is_compound:
        return pieces.summands(section)
    return [_rectangle(section, str(number), plate) for number, plate in enumerate(plates_of(section), 1)]


def _rectangle(section: WorkedSection, number: str, plate: Plate) -> Summand:
    def centre(axis: str) -> Term:
        term: Term = getattr(plate, axis)
        return nonzero(term) if _is_listed(section) else section.step(meaning(axis, number), size(), term)

    size = section.work.units.size
    A = section.step(meaning("A", number), size(2), RECTANGLE["A"](plate.b, plate.h))
    at = {"y": plate.y.value, "z": plate.z.value}
    return Summand(A, at, centre, lambda name: ZERO if name == "Iyz" else RECTANGLE[name](plate.b, plate.h))


def offset(section: WorkedSection, summand: Summand, axis: str) -> Term:
    """From the section's centroid to a piece's."""
    centroid = _CENTROIDS[axis]
    if abs(summand.at[axis] - section.value(centroid)) <= 2 * NOISE * summand.A.value**0.5:
        return ZERO
    return summand.centre(axis) - nonzero(section.get(centroid))


def _second_moment(section: WorkedSection, name: str) -> Term:
    axes, shares, unit = _MOMENTS[name], [], section.work.units.size(4)
    if section.is_compound and len(summands(section)) == 1:
        return summands(section)[0].own(name)
    owns = [summand.own(name) for summand in summands(section)]
    centroids = (nonzero(section.get(_CENTROIDS[axis])) for axis in axes if _is_listed(section))
    found = [part for centroid in centroids for part in centroid.quantities]
    for number, summand in enumerate(summands(section), 1):
        first, *other = (offset(section, summand, axis) for axis in axes)
        share = owns[number - 1] + (summand.A * first * other[0] if other else summand.A * first**2)
        step = section.step(
            meaning(name, str(number)), unit, share, reason=because("section.steiner"), needs=found
        )
        shares.append(summand.weight() * nonzero(step))
    return total(shares)


def from_centroid(section: WorkedSection, axis: str, place: Real, side: int = 1) -> Term | None:
    """A coordinate at which a part has a corner or an edge. With a `side` of −1, its opposite."""
    centre = section.get(_CENTROIDS[axis])
    centre = nonzero(centre) if section.is_compound else centre
    edges = pieces.coordinates(section, axis) if section.is_compound else _corners(section)[axis == "z" :: 2]
    edge = next((edge for edge in edges if close(edge.value - centre.value, place)), None)
    return edge and (edge - centre if side > 0 else centre - edge)
