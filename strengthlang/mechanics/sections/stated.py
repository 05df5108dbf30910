"""A section known only by some of its properties, taken to be about principal axes.

Its extreme fibres have no known position: they stand at y = ±∞ and z = ±∞, where the moduli give the stress.
"""

from functools import cached_property

import numpy as np

from strengthlang.mechanics.arrays import ZERO, Array, Mask, SectionForces
from strengthlang.mechanics.sections.batch import acts, not_positive
from strengthlang.mechanics.sections.outline import Outline
from strengthlang.mechanics.sections.section import Points, Section
from strengthlang.mechanics.sections.vocabulary import MissingProperty, Unsupported
from strengthlang.mechanics.stress import StressState

_CORNERS = Points(np.inf * np.array([[1], [1], [-1], [-1]]), np.inf * np.array([[1], [-1], [1], [-1]]), ZERO)

# Tables round I and W separately, so I/W may fall a little short of the true extreme fibre.
_TABLE_ROUNDING = 1.01


class StatedSection(Section):
    def __init__(self, **stated: Array) -> None:
        super().__init__("properties", stated, not_positive(stated))
        vars(self).update(self.dimensions)

    @cached_property
    def Wy(self) -> Array:
        raise MissingProperty("Wy")

    @cached_property
    def Wz(self) -> Array:
        raise MissingProperty("Wz")

    def outline(self, variant: int = 0) -> Outline:
        raise MissingProperty("outline")

    def assumptions(self, forces: SectionForces) -> tuple[str, ...]:
        acting = map(acts, (forces.N, forces.My, forces.Mz, forces.T))
        return ("peaks_coincide",) if sum(acting) > 1 else ()

    def _first_moment(self, y: Array) -> Array:
        raise MissingProperty("outline")

    def _width(self, y: Array, side: Array) -> Array:
        raise MissingProperty("outline")

    def _nearest_z(self, y: Array, side: Array) -> Array:
        return ZERO

    def _contains(self, points: Points) -> Mask:
        return self._within(points.y, "Iz", "Wz") & self._within(points.z, "Iy", "Wy")

    def _within(self, position: Array, second_moment: str, modulus: str) -> Mask:
        if second_moment not in self.dimensions or modulus not in self.dimensions:
            return ~np.isnan(position)
        extreme = self.get(second_moment) / self.get(modulus)
        return np.isinf(position) | (np.abs(position) <= extreme * _TABLE_ROUNDING)

    def _state(self, forces: SectionForces, points: Points) -> StressState:
        if acts(forces.Vy) or acts(forces.Vz) or (acts(forces.T) and np.isfinite(points.y).any()):
            raise MissingProperty("outline")
        if self.radius is not None and acts(forces.Mz):
            raise Unsupported(
                "the stress in a curved bar depends on the shape of its section; "
                "give that, or write `neglect curvature` for the formula of a straight bar"
            )
        # A force that does not act is zero or NaN, and stands for its own stress.
        sigma = forces.N / self.A if acts(forces.N) else forces.N
        sigma = sigma - self._bending(forces.Mz, points.y, "Iz", "Wz")
        sigma = sigma + self._bending(forces.My, points.z, "Iy", "Wy")
        tau = forces.T / self.Wt * np.sign(points.y) if acts(forces.T) else forces.T
        return StressState(sx=sigma, txy=forces.Vy + forces.Vz, txz=tau)

    def _bending(self, moment: Array, position: Array, second_moment: str, modulus: str) -> Array:
        if not (acts(moment) and acts(position)):
            return moment * np.sign(position)
        if np.isinf(position).any():
            return moment * np.sign(position) / self.get(modulus)
        return moment * position / self.get(second_moment)

    def _examine(self, forces: SectionForces) -> tuple[Points, StressState]:
        return _CORNERS, self._state(forces, _CORNERS)
