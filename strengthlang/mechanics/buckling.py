"""The formulas of buckling, for arrays and terms alike."""

from typing import Any

import numpy as np

# The second moment and the radius of gyration, by the `axis` that is stated.
ABOUT = {"": ("I2", "i_min"), "y": ("Iy", "iy"), "z": ("Iz", "iz")}


def euler(E: Any, I: Any, length: Any) -> Any:
    return np.pi**2 * E * I / length**2


def tetmajer(slenderness: Any, a: Any, b: Any, c: Any = 0) -> Any:
    return a - b * slenderness + c * slenderness**2


def johnson(slenderness: Any, strength: Any, limit: Any) -> Any:
    return strength * (1 - slenderness**2 / (2 * limit**2))


def johnson_limit(E: Any, strength: Any) -> Any:
    """Where the parabola touches Euler's curve, at half the strength."""
    return np.pi * np.sqrt(2 * E / strength)
