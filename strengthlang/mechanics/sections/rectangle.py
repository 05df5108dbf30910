"""The solid rectangle, with Saint-Venant's exact torsion.

In the series, a and c are half of the short and of the long side, n is odd, and λ = πc/2a. Stresses are
for Gθ = T/J = 1.
"""

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from strengthlang.mechanics.arrays import NOISE, ZERO, Array, Mask, SectionForces, is_zero
from strengthlang.mechanics.sections.batch import acts, entry, not_positive
from strengthlang.mechanics.sections.closed_forms import RECTANGLE
from strengthlang.mechanics.sections.outline import Outline, outline_of_rectangles
from strengthlang.mechanics.sections.section import Points, Section
from strengthlang.mechanics.stress import StressState

# Every sum is arranged to fall at least as exp(−1.5n), so these terms give all the digits of a double.
_ODD = range(1, 23, 2)
_NEAR_END = 1.5
_SUM_OF_INVERSE_FIFTH_POWERS = 1.0045237627951396  # Σ 1/n⁵
_CATALAN = 0.915965594177219  # Σ ±1/n²

# Corners, the middles of the sides, and the centre, in half heights and half widths.
_Y = np.array([[1.0], [-1], [0], [0], [1], [1], [-1], [-1], [0]])
_Z = np.array([[0.0], [0], [1], [-1], [1], [-1], [1], [-1], [0]])


class Rectangle(Section):
    closed_forms = RECTANGLE
    ys = zs = ZERO

    def __init__(self, b: Array, h: Array) -> None:
        super().__init__("rectangle", {"b": b, "h": h}, not_positive({"b": b, "h": h}))

    @cached_property
    def J(self) -> Array:  # type: ignore[override]
        a, c = self._half_sides
        shortfall = sum(2 * q * q / (1 + q * q) / n**5 for n, q in self._decays)
        return 16 / 3 * a**3 * c * (1 - 192 / np.pi**5 * a / c * (_SUM_OF_INVERSE_FIFTH_POWERS - shortfall))

    @cached_property
    def Wt(self) -> Array:  # type: ignore[override]
        return self.J / self._mid_side_stresses[0]

    def outline(self, variant: int = 0) -> Outline:
        y, z = entry(self.top, variant), entry(self.right, variant)
        return outline_of_rectangles([(-y, -z, y, z)], tolerance=0.0)

    def assumptions(self, forces: SectionForces) -> tuple[str, ...]:
        shear = ("shear_across_width",) if acts(forces.Vy) or acts(forces.Vz) else ()
        return shear + (("free_warping",) if acts(forces.T) else ())

    def _first_moment(self, y: Array) -> Array:
        return self.right * self.top**2 * _parabola(y / self.top)

    def _width(self, y: Array, side: Array) -> Array:
        return np.where(np.abs(y) <= self.top * (1 + 2 * NOISE), 2 * self.right, 0.0)

    def _nearest_z(self, y: Array, side: Array) -> Array:
        return ZERO

    def _contains(self, points: Points) -> Mask:
        return np.maximum(np.abs(points.y) / self.top, np.abs(points.z) / self.right) <= 1 + 2 * NOISE

    def _state(self, forces: SectionForces, points: Points) -> StressState:
        torsion = (ZERO, ZERO) if is_zero(forces.T) else self.torsion_at(points.y, points.z)
        return self._combine(forces, points.y / self.top, points.z / self.right, torsion)

    def _examine(self, forces: SectionForces) -> tuple[Points, StressState]:
        torsion = ZERO, ZERO
        if not is_zero(forces.T):
            on_long, on_short = self._mid_side_stresses
            upright = self.top >= self.right
            torsion = (
                -_Z * _parabola(_Y) * np.where(upright, on_long, on_short),
                _Y * _parabola(_Z) * np.where(upright, on_short, on_long),
            )
        return Points(_Y * self.top, _Z * self.right, ZERO), self._combine(forces, _Y, _Z, torsion)

    def _combine(
        self, forces: SectionForces, y: Array, z: Array, torsion: tuple[Array, Array]
    ) -> StressState:
        """The stress at y half heights and z half widths from the centre."""
        txy = txz = ZERO
        if not is_zero(forces.T):
            twist = forces.T / self.J
            txy, txz = twist * torsion[0] + 0.0, twist * torsion[1] + 0.0
        if not is_zero(forces.Vy):
            txy = txy - 1.5 * forces.Vy / self.A * _parabola(y)
        if not is_zero(forces.Vz):
            txz = txz + 1.5 * forces.Vz / self.A * _parabola(z)
        return StressState(sx=self._normal_stress(forces, y * self.top, z * self.right), txy=txy, txz=txz)

    @cached_property
    def _half_sides(self) -> tuple[Array, Array]:
        return np.minimum(self.top, self.right), np.maximum(self.top, self.right)

    @cached_property
    def _decays(self) -> list[tuple[int, Array]]:
        """n with exp(−nλ), which gives tanh nλ and cosh nλ without overflow."""
        a, c = self._half_sides
        # Held above zero: subnormal numbers are slow, and below 1e-17 nothing counts.
        return [(n, np.exp(np.maximum(-n * np.pi / 2 * c / a, -40.0))) for n in _ODD]

    @cached_property
    def _mid_side_stresses(self) -> tuple[Array, Array]:
        """At the middle of a long side, and of a short one."""
        a, _ = self._half_sides
        secants = sum(2 * q / (1 + q * q) / n**2 for n, q in self._decays)
        shortfall = sum((-1) ** (n // 2) * 2 * q * q / (1 + q * q) / n**2 for n, q in self._decays)
        return 2 * a * (1 - 8 / np.pi**2 * secants), 16 / np.pi**2 * a * (_CATALAN - shortfall)

    def torsion_at(self, y: Array, z: Array) -> tuple[Array, Array]:
        """τxy and τxz under the torque J."""
        upright = self.top >= self.right
        across, along = np.abs(np.where(upright, z, y)), np.abs(np.where(upright, y, z))
        lengthwise, crosswise = _torsion_in_quadrant(*self._half_sides, across, along)
        return (
            -np.sign(z) * np.where(upright, lengthwise, crosswise),
            np.sign(y) * np.where(upright, crosswise, lengthwise),
        )


def _parabola(position: Array) -> Array:
    return np.where(np.abs(position) >= 1 - NOISE, 0.0, 1 - position * position)


def _torsion_in_quadrant(a: Array, c: Array, across: Array, along: Array) -> tuple[Array, Array]:
    """The magnitudes of the stress parallel to the long sides and to the short ones."""
    scale = np.pi / (2 * a)
    alpha, beta, lam = scale * np.maximum(a - across, 0), scale * np.maximum(c - along, 0), scale * c
    # Near a short side the series falls only as 1/n²: that part is taken out and summed in closed form.
    near_end = beta < _NEAR_END
    slow = np.where(near_end, _legendre_chi(np.minimum(beta, _NEAR_END) - 1j * alpha), 0)
    cosines, sines = slow.real, slow.imag
    for n in _ODD:
        near, far, norm = np.exp(-n * beta), np.exp(-n * (2 * lam - beta)), 1 + np.exp(-2 * n * lam)
        cosines = cosines + ((near + far) / norm - near * near_end) * np.cos(n * alpha) / n**2
        sines = sines + ((near - far) / norm - near * near_end) * np.sin(n * alpha) / n**2
    lengthwise = 2 * across - 16 / np.pi**2 * a * cosines
    return np.where(beta <= NOISE, 0.0, lengthwise), np.where(alpha <= NOISE, 0.0, 16 / np.pi**2 * a * sines)


def _legendre_chi(m: NDArray[np.complex128]) -> NDArray[np.complex128]:
    """Σ exp(−nm)/n² = π²/8 + ½∫₀ᵐ ln tanh(t/2) dt, with the logarithm's singularity integrated by hand."""
    m = np.where(m == 0, 1e-30, m)
    nodes, weights = np.polynomial.legendre.leggauss(10)
    halves = m[..., np.newaxis] * (nodes + 1) / 4
    smooth = (np.log(np.tanh(halves) / halves) * weights).sum(axis=-1) / 2
    chi: NDArray[np.complex128] = np.pi**2 / 8 + m / 2 * (np.log(m / 2) - 1 + smooth)
    return chi
