"""The state of stress at a point: principal stresses, invariants, turned planes and strains."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from strengthlang.mechanics.arrays import NOISE, Array, Mask, is_zero, zero_field

# A principal stress this much smaller than the largest is a zero that the eigenvalue solver rounded.
_ROUNDED_ZERO = 1e-14
_CANCELLED = 1e-12
# The field of a state for each component.
COMPONENTS = {
    "sigma_x": "sx",
    "sigma_y": "sy",
    "sigma_z": "sz",
    "tau_xy": "txy",
    "tau_xz": "txz",
    "tau_yz": "tyz",
}


@dataclass(frozen=True)
class StressState:
    """The six components of stress; tension is positive."""

    sx: Array = zero_field()
    sy: Array = zero_field()
    sz: Array = zero_field()
    txy: Array = zero_field()
    txz: Array = zero_field()
    tyz: Array = zero_field()

    @property
    def components(self) -> tuple[Array, Array, Array, Array, Array, Array]:
        return self.sx, self.sy, self.sz, self.txy, self.txz, self.tyz

    @cached_property
    @np.errstate(all="ignore")
    def principal(self) -> tuple[Array, Array, Array]:
        """σ1 ≥ σ2 ≥ σ3, always all three."""
        if is_zero(self.sy) and is_zero(self.sz) and is_zero(self.tyz):
            return _principal_in_bar(self.sx, self.txy * self.txy + self.txz * self.txz)
        if is_zero(self.txz) and is_zero(self.tyz):
            return _principal_in_plane(self.sx, self.sy, self.txy, self.sz)
        if is_zero(self.txy) and is_zero(self.tyz):
            return _principal_in_plane(self.sx, self.sz, self.txz, self.sy)
        return _principal_in_space(self)

    @property
    def plane_principal(self) -> tuple[Array, Array]:
        """The larger and the smaller principal stress of the xy plane."""
        return _of_plane(self.sx, self.sy, self.txy)

    @property
    def invariants(self) -> tuple[Array, Array, Array]:
        """σ1 + σ2 + σ3, σ1σ2 + σ2σ3 + σ3σ1 and σ1σ2σ3."""
        return invariants(*self.components)

    @property
    def principal_angle(self) -> Array:
        """The turn from x toward y, in (−π/2, π/2], to the larger principal stress of the xy plane."""
        return principal_direction(self.sx, self.sy, self.txy)

    @property
    def shear(self) -> Array:
        """The magnitude of the shear stress on the face normal to x."""
        return np.sqrt(self.txy * self.txy + self.txz * self.txz)

    @property
    def in_surface(self) -> "StressState":
        """The plane state at a point of a bar, with y turned about x into the plane of the surface.

        That plane holds the hoop stress, or else the shear stress. Its y points as nearly along the
        member's y as it can, and along z where it is square to that.
        """
        hoop = self.sy + self.sz
        # The hoop stress is σ·(t ⊗ t), so each of its rows runs along the tangent t.
        along_y = np.where(hoop == 0, self.txy, self.sy)
        along_z = np.where(hoop == 0, self.txz, self.tyz)
        size = np.hypot(along_y, along_z)
        is_level = np.where(
            hoop == 0, np.abs(along_y) <= NOISE * size, np.abs(along_y) <= NOISE**2 * np.abs(hoop)
        )
        tau = (self.txy * along_y + self.txz * along_z) / np.where(is_level, 1.0, size) * np.sign(along_y)
        return StressState(sx=self.sx, sy=hoop, txy=np.where(is_level, self.txz, tau))

    def on_plane(self, angle: Array) -> tuple[Array, Array]:
        """Normal and shear stress on the plane whose normal is turned from x toward y."""
        return turned(self.sx, self.sy, self.txy, angle)

    def strains(self, E: Array, nu: Array) -> tuple[Array, Array, Array]:
        """The normal strains along x, y and z, by Hooke's law."""
        sx, sy, sz = self.sx, self.sy, self.sz
        return (
            normal_strain(sx, sy, sz, E, nu),
            normal_strain(sy, sz, sx, E, nu),
            normal_strain(sz, sx, sy, E, nu),
        )


# The closed forms that follow serve arrays and terms alike.


def invariants(sx: Any, sy: Any, sz: Any, txy: Any, txz: Any, tyz: Any) -> tuple[Any, Any, Any]:
    return (
        sx + sy + sz,
        sx * sy + sy * sz + sz * sx - txy**2 - txz**2 - tyz**2,
        sx * sy * sz + 2 * txy * txz * tyz - sx * tyz**2 - sy * txz**2 - sz * txy**2,
    )


def turned(sx: Any, sy: Any, txy: Any, angle: Any) -> tuple[Any, Any]:
    cos, sin, half_difference = np.cos(2 * angle), np.sin(2 * angle), (sx - sy) / 2
    return (sx + sy) / 2 + half_difference * cos + txy * sin, -half_difference * sin + txy * cos


def normal_strain(along: Any, first: Any, second: Any, E: Any, nu: Any) -> Any:
    return (along - nu * (first + second)) / E


def largest_shear(s1: Any, s2: Any, s3: Any) -> Any:
    return (s1 - s3) / 2


# Each from the other two, in this order.
ELASTIC_CONSTANTS: dict[str, Callable[[Any, Any], Any]] = {
    "E": lambda G, nu: 2 * G * (1 + nu),
    "G": lambda E, nu: E / (2 * (1 + nu)),
    "nu": lambda E, G: E / (2 * G) - 1,
}


def principal_direction(first: Array, second: Array, coupling: Array) -> Array:
    """The angle in (−π/2, π/2] from the first axis of a plane tensor to its larger principal value."""
    # Without this, the sign of rounding noise would choose between −90° and 90°.
    noise = NOISE * (np.abs(first) + np.abs(second))
    sine = np.where(np.abs(coupling) <= noise, 0.0, 2 * coupling)
    cosine = np.where(np.abs(first - second) <= noise, 0.0, first - second)
    angle: Array = np.arctan2(sine, cosine) / 2
    return angle


def without_noise(value: Array, size: Array) -> Array:
    """Zero where it is only what rounding has left of terms of some size."""
    return np.where(np.abs(value) <= _CANCELLED * size, 0.0, value)


def principal_vector(state: StressState, rank: int) -> tuple[list[Array], Mask]:
    """The unit vector of σ1, σ2 or σ3, and where that stress equals another and so has none.

    The first of its components that is not zero is positive.
    """
    roots, vectors = np.linalg.eigh(np.nan_to_num(tensor := _tensors(state)))
    gaps = np.sort(np.abs(roots - roots[..., 2 - rank, None]))[..., 1]
    vector = vectors[..., 2 - rank]
    vector = np.where(np.abs(vector) <= NOISE, 0.0, vector)
    first = np.take_along_axis(vector, np.argmax(vector != 0, axis=-1)[..., None], axis=-1)
    known = np.asarray(np.isfinite(tensor).all(axis=(-1, -2)))
    vector = np.where(known[..., None], np.clip(vector * np.sign(first), -1, 1) + 0.0, np.nan)
    return list(np.moveaxis(vector, -1, 0)), known & (gaps <= 1e-6 * np.abs(roots).max(axis=-1))


def _tensors(state: StressState) -> Array:
    sx, sy, sz, txy, txz, tyz = np.broadcast_arrays(*state.components)
    return np.stack([sx, txy, txz, txy, sy, tyz, txz, tyz, sz], axis=-1).reshape(*sx.shape, 3, 3)


def _principal_in_bar(sigma: Array, tau_squared: Array) -> tuple[Array, Array, Array]:
    centre = 0.5 * sigma
    radius = np.sqrt(centre * centre + tau_squared)
    return centre + radius, 0.0 * radius, centre - radius


def _of_plane(a: Array, b: Array, tau: Array) -> tuple[Array, Array]:
    half_difference = 0.5 * np.abs(a - b)
    # Measured from a and b, not from their mean, so that without shear they come back exactly.
    spread = np.sqrt(half_difference * half_difference + tau * tau) - half_difference
    return np.maximum(a, b) + spread, np.minimum(a, b) - spread


def _principal_in_plane(a: Array, b: Array, tau: Array, across: Array) -> tuple[Array, Array, Array]:
    high, low = _of_plane(a, b, tau)
    return np.maximum(high, across), np.clip(across, low, high), np.minimum(low, across)


def _principal_in_space(state: StressState) -> tuple[Array, Array, Array]:
    """By LAPACK: the cubic's trigonometric solution loses half its digits at a repeated root."""
    tensor = _tensors(state)
    known = np.asarray(np.isfinite(tensor).all(axis=(-1, -2)))[..., None]
    roots = np.linalg.eigvalsh(np.where(known[..., None], tensor, 0.0))
    largest = np.maximum(-roots[..., :1], roots[..., 2:])
    roots = np.where(known, np.where(np.abs(roots) <= _ROUNDED_ZERO * largest, 0.0, roots), np.nan)
    return roots[..., 2], roots[..., 1], roots[..., 0]
