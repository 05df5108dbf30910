"""The first moment of the part of a section beyond a level."""

from collections.abc import Callable

import numpy as np

from strengthlang.algebra import (
    ZERO,
    Quantity,
    Real,
    Term,
    apply,
    close,
    gives,
    literal,
    meaning,
    nonzero,
    placeholder,
    root,
    total,
)
from strengthlang.algebra.reals import values_of
from strengthlang.hand.sections.parts import offset, summands
from strengthlang.hand.sections.pieces import compound
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.steps import because
from strengthlang.hand.ways import OWN, Way
from strengthlang.mechanics.sections.batch import without_noise
from strengthlang.mechanics.sections.plated import PlatedSection

Stepper = Callable[..., Term]
BEYOND = because("shear.first_moment")


def first_moment(section: WorkedSection, level: Term, axis: str = "y", step: Stepper | None = None) -> Term:
    unit, step = section.work.units.size(3), step or section.step
    if section.is_round:
        return of_round(section, step, level)[0]
    if section.is_compound:
        formula = total(share * along for share, along, _ in of_pieces(section, level.value, axis))
        return step("first_moment", unit, formula, reason=BEYOND, needs=level.quantities)
    if not isinstance(section.solved, PlatedSection):
        b, h = map(section.get, "bh" if axis == "y" else "hb")
        return step("first_moment", unit, b * (h**2 - 4 * nonzero(level) ** 2) / 8, reason=BEYOND)
    formula = total(area * arm for area, arm, _ in beyond(section, level.value, axis))
    if section.shape.given_by == "profile":
        value = section.case.real(section.solved.first_moment(values_of(level.value)))
        if not gives(formula, value):
            return step("first_moment", unit, value=value, reason=because("shear.with_fillets"))
    edges = ("top", "bottom") if axis == "y" else ("left", "right")
    centroid = () if close(*map(section.value, edges)) else section.get(edges[0]).quantities
    needs = *level.quantities, *centroid
    S = step("first_moment", unit, formula, general=sum_of_parts(axis), reason=BEYOND, needs=needs)
    section.work.offer(S, lambda: [Way(formula + _for_other_centroid(section, level.value, axis), OWN)])
    return S


def _for_other_centroid(section: WorkedSection, level: Real, axis: str) -> Term:
    """What a first moment gains where the centroid is taken to lie elsewhere."""
    centroid, areas = section.get(f"{axis}c"), total(area for area, *_ in beyond(section, level, axis))
    shift = Quantity(centroid.value, section.work.units.size()) - centroid
    return areas * (shift if level >= 0 else -shift)


def sum_of_parts(axis: str) -> Term:
    return apply("sum", placeholder(meaning("A", "i")) * placeholder(meaning(axis, "i")))


def of_round(section: WorkedSection, step: Stepper, y: Term) -> tuple[Term, Term]:
    """The first moment of the part beyond a chord, and the width of the material along that."""
    D, d = section.get("d"), nonzero(section.get("bore")) if "bore" in section.shape.closed_forms else ZERO
    if y.value:
        D, d = (root(size**2 - 4 * y**2) if size.value > 2 * abs(y.value) else ZERO for size in (D, d))
    S = step("first_moment", section.work.units.size(3), (D**3 - d**3) / 12, reason=BEYOND)
    return S, step("b", section.work.units.size(), D - d, reason=BEYOND)


def of_pieces(section: WorkedSection, level: Real, axis: str) -> list[tuple[Term, Term, Term]]:
    """As `beyond`, with each area weighted. A piece that the level cuts is measured by the solver."""
    solved, real, size = compound(section), section.case.real, section.work.units.size
    slices, other = (solved.along_y, "z") if axis == "y" else (solved.along_z, "y")
    side, height, found = 1 if level >= 0 else -1, values_of(level) + slices.yc, []
    for piece, summand in zip(slices.pieces, summands(section), strict=True):
        whole, cut = piece.moments, piece.above(height)
        sums = zip(cut, (whole.A, whole.A * whole.y, whole.A * whole.z), strict=True)
        A, along, across = (real(above if side > 0 else both - above) for above, both in sums)
        if close(A, summand.A.value):
            area, arms = summand.A, [offset(section, summand, name) for name in (axis, other)]
        elif 1e-9 * summand.A.value < A:
            b = real(piece.sides.width(height))
            h = real(piece.box.y2 - height if side > 0 else height - piece.box.y1)
            count = next((count for count in (1, 2) if close(count * A, b * h)), 0)
            area = literal(b, size()) * literal(h, size()) / count if count else literal(A, size(2))
            places = along / A - real(slices.yc), across / A - real(slices.zc)
            arms = [literal(place, size()) if abs(place) > 1e-9 * h else ZERO for place in places]
        else:
            continue
        found.append((summand.weight() * area, side * arms[0], side * arms[1]))
    return found


def beyond(section: WorkedSection, level: Real, axis: str) -> list[tuple[Term, Term, Term]]:
    """The area and the centre of each rectangle on the outer side of a level, counted outward."""
    if section.is_compound:
        return of_pieces(section, level, axis)
    solved, real, unit = section.solved, section.case.real, section.work.units.size()
    assert isinstance(solved, PlatedSection)
    side, found = 1 if level >= 0 else -1, []
    for plate in solved.plates if axis == "y" else solved.mirrored:
        low, high = (side * real(edge) for edge in (plate.y1, plate.y2)[::side])
        low = np.maximum(low, side * level)
        if high - low > 1e-8 * abs(high):
            area = literal(real(plate.width), unit) * literal(high - low, unit)
            found.append(
                (
                    area,
                    literal((low + high) / 2, unit),
                    literal(side * real(without_noise(plate.z, solved.tolerance)), unit),
                )
            )
    return found
