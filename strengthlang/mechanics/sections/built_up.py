"""Sections that are built up from plates: those of a plan, and those that a problem lists."""

from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ZERO, Array, Mask
from strengthlang.mechanics.sections.batch import Fault, exceeds, not_positive, reaches
from strengthlang.mechanics.sections.joints import plate_faults
from strengthlang.mechanics.sections.plan import Part, Plan
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.plates import Plate, extent
from strengthlang.mechanics.sections.section import Section
from strengthlang.mechanics.sections.thin_torsion import ClosedCell, Torsion


class Box(PlatedSection):
    """Four plates that are known to close a cell. One wall thickness `t` is also its `tf` and its `tw`."""

    def __init__(
        self, shape: str, sizes: dict[str, Array], faults: list[Fault], parts: Sequence[Plate]
    ) -> None:
        walls = dict.fromkeys(("tf", "tw"), sizes["t"]) if "t" in sizes else {}
        super().__init__(shape, sizes | walls, faults, parts)

    @cached_property
    def torsion(self) -> Torsion:
        top, bottom, right, left = self.plates
        return ClosedCell.between(bottom, top, left, right)


def of_plan(
    kind: type[PlatedSection], shape: str, planner: Callable[..., Plan], /, **sizes: Array
) -> Section:
    plan, broken = planner(**sizes), dict[str, Mask]()
    for size, most, reason, may_equal in plan.limits:
        broken[reason] = broken.get(reason, False) | (exceeds if may_equal else reaches)(size, most)
    faults = [*not_positive(sizes), *((variants, reason) for reason, variants in broken.items())]
    return kind(shape, sizes, faults, plates_of(plan.parts))


def plates_of(parts: Sequence[Part]) -> list[Plate]:
    return [Plate(*(ZERO + edge for edge in part)) for part in parts]


def plates(plates: Sequence[Sequence[Array]]) -> Section:
    """Each plate is (y1, z1, y2, z2): any two opposite corners."""
    parts = [
        Plate(np.minimum(y1, y2), np.minimum(z1, z2), np.maximum(y1, y2), np.maximum(z1, z2))
        for y1, z1, y2, z2 in plates
    ]
    return PlatedSection("plates", {}, plate_faults(parts, NOISE * extent(parts)), parts)
