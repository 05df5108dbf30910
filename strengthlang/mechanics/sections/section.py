"""What all sections share: derived properties, normal stress, and the choice of the worst point."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

import numpy as np

from strengthlang.mechanics.arrays import NOISE, ZERO, Array, Mask, SectionForces, is_zero
from strengthlang.mechanics.sections.batch import Fault, acts, largest_row
from strengthlang.mechanics.sections.closed_forms import OF_ANY, Forms, worked_out
from strengthlang.mechanics.sections.outline import Outline
from strengthlang.mechanics.sections.vocabulary import PROPERTIES, RIGIDITIES, MissingProperty, Unsupported
from strengthlang.mechanics.stress import StressState, principal_direction

# How bad a state is. It gets a row for each examined point, so it must work entry by entry, and it must
# not change when the y and z axes turn about x.
Measure: TypeAlias = Callable[[StressState], Array]


# Gauss's rule with its points crowded toward the ends, where a round edge has a root and 1/r is steepest.
_ANGLES, _SHARES = (column[:, np.newaxis] * np.pi / 2 for column in np.polynomial.legendre.leggauss(32))
_PLACES, _WEIGHTS = np.sin(_ANGLES), _SHARES * np.cos(_ANGLES)


class Points(NamedTuple):
    """Points from the centroid. Where the width jumps, side is +1 above, −1 below and 0 the narrower."""

    y: Array
    z: Array
    side: Array


@dataclass(frozen=True)
class SectionPoint:
    value: Array
    y: Array
    z: Array
    side: Array
    state: StressState


class Section(ABC):
    """A cross-section, for a batch of variants. A shape sets the properties that it has as attributes."""

    round = False
    materials: tuple[str, ...] = ()  # of a composite one
    radius: Array | None = None  # of a curved bar's axis, whose centre lies toward −y
    closed_forms: Forms = {}  # for the properties that it does not set  # noqa: RUF012

    A: Array
    Iy: Array
    Iz: Array
    Iyz: Array = ZERO
    J: Array
    Wt: Array
    top: Array
    bottom: Array
    left: Array
    right: Array

    def __init__(self, shape: str, dimensions: Mapping[str, Array], faults: list[Fault]) -> None:
        self.shape = shape
        self._void: Mask | None = None
        # Each variant is blamed for its first fault alone, since the later ones mostly follow from it.
        self.impossible: list[Fault] = []
        for mask, message in faults:
            if (fresh := self._exclude(mask)).any():
                self.impossible.append((fresh, message))
        for size in dimensions.values():
            self._exclude(~np.isfinite(size))
        self.dimensions = {name: self._blanked(size) for name, size in dimensions.items()}
        self._known: dict[str, Array] = {}

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            if form := self.closed_forms.get(name) or OF_ANY.get(name):
                setattr(self, name, value := worked_out(form, self._datum))
                return value
            raise MissingProperty(name) if name in PROPERTIES or name in RIGIDITIES else AttributeError(name)

        def _datum(self, name):
            return self.dimensions[name] if name in self.dimensions else getattr(self, name)

    @np.errstate(all="ignore")
    def get(self, name: str) -> Array:
        """One of PROPERTIES."""
        if name not in self._known:
            stated = self.dimensions.get(name)
            self._known[name] = self._blanked(getattr(self, name)) if stated is None else stated
        return self._known[name]

    @np.errstate(all="ignore")
    def first_moment(self, y: Array) -> Array:
        """∫y dA of the part above y."""
        return self._blanked(self._first_moment(y))

    @np.errstate(all="ignore")
    def width(self, y: Array, side: Array = ZERO) -> Array:
        """The width of all the material at a height; zero outside the section."""
        return self._blanked(self._width(y, side) + 0.0 * y)

    @np.errstate(all="ignore")
    def locate(self, y: Array, z: Array | None = None, side: Array = ZERO) -> tuple[Array, Mask]:
        """A point's z and whether it is in the material; left out, z is the material nearest z = 0."""
        z = self._blanked(self._nearest_z(y, side) if z is None else z)
        return z, self._contains(Points(y, z, side))

    @np.errstate(all="ignore")
    def stress_at(
        self, forces: SectionForces, y: Array, z: Array, side: Array = ZERO, examined: bool = False
    ) -> StressState:
        """The stress at a point; NaN outside the material. An `examined` point is one that `worst` found."""
        self._admit(forces)
        state = (self._examined_state if examined else self._state)(forces, Points(y, z, side))
        _, inside = self.locate(y, z, side)
        if inside.all():
            return state
        return StressState(*(np.where(inside, component, np.nan) for component in state.components))

    @np.errstate(all="ignore")
    def largest(self, forces: SectionForces, measure: Measure) -> Array:
        """The largest measure among the points that a careful student examines."""
        self._admit(forces)
        return self._blanked(self._largest(forces, measure))

    @np.errstate(all="ignore")
    def worst(self, forces: SectionForces, measure: Measure) -> SectionPoint:
        """Where `largest` is found. On a tie, the point with the most tension wins."""
        self._admit(forces)
        points, states = self._examine(forces)
        values, sx, *coordinates = np.broadcast_arrays(measure(states), states.sx, *points)
        value = self._blanked(values.max(axis=0))
        tension = np.where(values >= value - NOISE * np.abs(value), sx, -np.inf)
        row = np.argmax(tension >= tension.max(axis=0) - NOISE * np.abs(sx).max(axis=0), axis=0)
        y, z, side = (np.take_along_axis(rows, row[np.newaxis], axis=0)[0] for rows in coordinates)
        y, z = (np.where(np.isnan(value), np.nan, coordinate) for coordinate in (y, z))
        return SectionPoint(value, y, z, side, self.stress_at(forces, y, z, side, examined=True))

    def of_material(self, name: str) -> "Section":
        """The same section, with only the points of one of its materials."""
        return self

    def curved(self, radius: Array) -> "Section":
        """The same section in a curved bar, where Mz causes Winkler's stress."""
        bent = copy(self)
        bent.radius = radius
        return bent

    @cached_property
    @np.errstate(all="ignore")
    def curved_Iz(self) -> Array:
        """∫ y² R/(R + y) dA, integrated by parts so that only the first moment is needed."""
        assert self.radius is not None
        R, excess = self.radius, ZERO
        for low, high in pairwise(np.sort(np.broadcast_arrays(*self._heights), axis=0)):
            y = (low + high) / 2 + (high - low) / 2 * _PLACES
            gains = -y * (2 * R + y) / (R + y) ** 2 * self._first_moment(y)
            excess = excess + (high - low) / 2 * (gains * _WEIGHTS).sum(axis=0)
        return self._bending_Iz + excess

    @property
    def _heights(self) -> list[Array]:
        """Those between which the width is smooth."""
        return [-self.bottom, self.top]

    def farthest(self, up: Array, right: Array) -> tuple[Array, Array]:
        """The point that lies farthest along a direction, as y and z."""
        bending = SectionForces(My=up * self.Iyz + right * self.Iy, Mz=-up * self.Iz - right * self.Iyz)
        point = self.worst(bending, lambda state: state.sx)
        return point.y, point.z

    def pressure_strain(self, E: Array, nu: Array) -> Array:
        """The free axial strain for a unit of internal pressure."""
        raise self._not_a_vessel()

    @abstractmethod
    def outline(self, variant: int = 0) -> Outline:
        """The edges of one variant, for drawing; none if that variant is impossible."""

    @abstractmethod
    def assumptions(self, forces: SectionForces) -> tuple[str, ...]:
        """The keys of ASSUMPTIONS on which the stresses under these forces rest."""

    @cached_property
    def I1(self) -> Array:
        half_difference = np.abs(self.Iz - self.Iy) / 2
        larger: Array = np.maximum(self.Iy, self.Iz) + (np.hypot(half_difference, self.Iyz) - half_difference)
        return larger

    @cached_property
    def I2(self) -> Array:
        return (self.Iy * self.Iz - self.Iyz**2) / self.I1

    @cached_property
    def principal_angle(self) -> Array:
        return principal_direction(self.Iz, self.Iy, self.Iyz)

    @cached_property
    def Wy(self) -> Array:
        return self.Iy / np.maximum(self.left, self.right)

    @cached_property
    def Wz(self) -> Array:
        return self.Iz / np.maximum(self.top, self.bottom)

    @cached_property
    def yc(self) -> Array:
        return self.bottom

    @cached_property
    def zc(self) -> Array:
        return self.left

    @cached_property
    def h(self) -> Array:
        return self.top + self.bottom

    @cached_property
    def b(self) -> Array:
        return self.left + self.right

    @abstractmethod
    def _first_moment(self, y: Array) -> Array: ...

    @abstractmethod
    def _width(self, y: Array, side: Array) -> Array: ...

    @abstractmethod
    def _nearest_z(self, y: Array, side: Array) -> Array: ...

    @abstractmethod
    def _contains(self, points: Points) -> Mask: ...

    @abstractmethod
    def _state(self, forces: SectionForces, points: Points) -> StressState: ...

    @abstractmethod
    def _examine(self, forces: SectionForces) -> tuple[Points, StressState]:
        """The points that may be the worst and their stresses: a row a point, a column a variant."""

    def _examined_state(self, forces: SectionForces, points: Points) -> StressState:
        return self._state(forces, points)

    def _largest(self, forces: SectionForces, measure: Measure) -> Array:
        return largest_row(measure(self._examine(forces)[1]))

    def _normal_stress(self, forces: SectionForces, y: Array, z: Array) -> Array:
        sigma = ZERO if is_zero(forces.N) else forces.N / self.A
        if self.radius is not None and not is_zero(forces.Mz):
            if not is_zero(self.Iyz):
                raise Unsupported(
                    "a curved bar needs a section with a principal axis in the plane of its curve"
                )
            R = self.radius
            sigma = sigma - forces.Mz * (1 / (self.A * R) + y * R / (self.curved_Iz * (R + y)))
            return sigma if is_zero(forces.My) else sigma + forces.My / self._bending_Iy * z
        if not is_zero(self.Iyz):
            determinant = self.Iy * self.Iz - self.Iyz**2
            along_y = -(forces.Mz * self.Iy + forces.My * self.Iyz) / determinant
            along_z = (forces.My * self.Iz + forces.Mz * self.Iyz) / determinant
            return sigma + along_y * y + along_z * z
        if not is_zero(forces.Mz):
            sigma = sigma - forces.Mz / self._bending_Iz * y
        if not is_zero(forces.My):
            sigma = sigma + forces.My / self._bending_Iy * z
        return sigma

    @property
    def _bending_Iy(self) -> Array:
        return self.Iy

    @property
    def _bending_Iz(self) -> Array:
        return self.Iz

    def _admit(self, forces: SectionForces) -> None:
        if acts(forces.p):
            raise self._not_a_vessel()

    def _not_a_vessel(self) -> Unsupported:
        return Unsupported(f"only a `tube` can hold a pressure, and this section is `{self.shape}`")

    def _exclude(self, variants: Mask) -> Mask:
        """Leave these variants without values; returns those that still had some."""
        if self._void is not None:
            variants = variants & ~self._void
        if variants.any():
            self._void = variants if self._void is None else self._void | variants
        return variants

    def _blanked(self, values: Array) -> Array:
        return values if self._void is None else np.where(self._void, np.nan, values)
