"""A section as rectangles: its centroid, and its second moments by the parallel axis theorem."""

from typing import NamedTuple

from strengthlang.algebra import (
    ZERO,
    Length,
    Quantity,
    Term,
    as_term,
    is_named,
    linear,
    meaning,
    nonzero,
    total,
)
from strengthlang.hand.findings import Parts, Plates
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
        return total(area for area, _ in _areas(section))
    if name in _MOMENTS:
        return _second_moment(section, name)
    if name in _EDGES:
        return _edge(section, *_EDGES[name])
    if axis := next((axis for axis, centroid in _CENTROIDS.items() if centroid == name), None):
        return total(A * _centre(section, n, axis) for n, (A, _) in enumerate(_areas(section))) / section.get(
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
def _areas(section: WorkedSection) -> list[tuple[Term, Plate]]:
    unit, plates = section.work.units.size(2), enumerate(plates_of(section), 1)
    if not section.case.is_trial:
        section.work.note(section.topic, Parts(section.solved), about=section.topic)
    return [(section.step(meaning("A", str(n)), unit, RECTANGLE["A"](p.b, p.h)), p) for n, p in plates]


def _centre(section: WorkedSection, index: int, axis: str) -> Term:
    centre: Term = getattr(plates_of(section)[index], axis)
    if _is_listed(section):
        return nonzero(centre)
    return section.step(meaning(axis, str(index + 1)), section.work.units.size(), centre)


def _offset(section: WorkedSection, index: int, axis: str) -> Term:
    plate, centroid = plates_of(section)[index], _CENTROIDS[axis]
    if abs(getattr(plate, axis).value - section.value(centroid)) <= NOISE * (plate.b.value + plate.h.value):
        return ZERO
    return _centre(section, index, axis) - nonzero(section.get(centroid))


def _second_moment(section: WorkedSection, name: str) -> Term:
    axes, shares, unit = _MOMENTS[name], [], section.work.units.size(4)
    centroids = (nonzero(section.get(_CENTROIDS[axis])) for axis in axes if _is_listed(section))
    found = [part for centroid in centroids for part in centroid.quantities]
    for index, (A, plate) in enumerate(_areas(section)):
        first, *other = (_offset(section, index, axis) for axis in axes)
        share = A * first * other[0] if other else RECTANGLE[name](plate.b, plate.h) + A * first**2
        what = meaning(name, str(index + 1))
        shares.append(
            nonzero(section.step(what, unit, share, reason=because("section.steiner"), needs=found))
        )
    return total(shares)


def _edge(section: WorkedSection, axis: str, side: int) -> Term:
    centre = section.get(_CENTROIDS[axis])
    edge = max(_corners(section)[axis == "z" :: 2], key=lambda corner: side * corner.value)
    return edge - centre if side > 0 else centre - edge
