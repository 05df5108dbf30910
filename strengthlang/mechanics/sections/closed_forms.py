"""The textbook formulas of section properties, for arrays and terms alike.

Each takes the sizes or the other properties that its parameters name.
"""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

Forms = Mapping[str, Callable[..., Any]]


def worked_out(form: Callable[..., Any], value_of: Callable[[str], Any]) -> Any:
    return form(*map(value_of, form.__code__.co_varnames[: form.__code__.co_argcount]))


OF_ANY: Forms = {
    "Ip": lambda Iy, Iz: Iy + Iz,
    "iy": lambda Iy, A: np.sqrt(Iy / A),
    "iz": lambda Iz, A: np.sqrt(Iz / A),
    "i_min": lambda I2, A: np.sqrt(I2 / A),
}
# Of shapes that are symmetric about the z axis, and about the y axis.
HALF_HEIGHT: Forms = dict.fromkeys(("top", "bottom", "yc"), lambda h: h / 2)
HALF_WIDTH: Forms = dict.fromkeys(("left", "right", "zc"), lambda b: b / 2)
_RADII: Forms = dict.fromkeys((*HALF_HEIGHT, *HALF_WIDTH), lambda d: d / 2)
_UPRIGHT: Forms = {**HALF_HEIGHT, "Wz": lambda Iz, h: 2 * Iz / h}
_SYMMETRIC: Forms = {**_UPRIGHT, **HALF_WIDTH, "Wy": lambda Iy, b: 2 * Iy / b}

CIRCLE: Forms = {
    "A": lambda d: np.pi * d**2 / 4,
    "Iz": lambda d: np.pi * d**4 / 64,
    "Wz": lambda d: np.pi * d**3 / 32,
    "J": lambda d: np.pi * d**4 / 32,
    "Wt": lambda d: np.pi * d**3 / 16,
    "iz": lambda d: d / 4,
    **_RADII,
}
TUBE: Forms = {
    "bore": lambda d, t: d - 2 * t,
    "t": lambda d, bore: (d - bore) / 2,
    "A": lambda d, bore: np.pi * (d**2 - bore**2) / 4,
    "Iz": lambda d, bore: np.pi * (d**4 - bore**4) / 64,
    "Wz": lambda d, bore: np.pi * (d**4 - bore**4) / (32 * d),
    "J": lambda d, bore: np.pi * (d**4 - bore**4) / 32,
    "Wt": lambda d, bore: np.pi * (d**4 - bore**4) / (16 * d),
    **_RADII,
}
RECTANGLE: Forms = {
    "A": lambda b, h: b * h,
    "Iz": lambda b, h: b * h**3 / 12,
    "Iy": lambda b, h: h * b**3 / 12,
    "Wz": lambda b, h: b * h**2 / 6,
    "Wy": lambda b, h: h * b**2 / 6,
    **HALF_HEIGHT,
    **HALF_WIDTH,
}
BOX: Forms = {
    "A": lambda b, h, tf, tw: b * h - (b - 2 * tw) * (h - 2 * tf),
    "Iz": lambda b, h, tf, tw: (b * h**3 - (b - 2 * tw) * (h - 2 * tf) ** 3) / 12,
    "Iy": lambda b, h, tf, tw: (h * b**3 - (h - 2 * tf) * (b - 2 * tw) ** 3) / 12,
    **_SYMMETRIC,
}
CHANNEL: Forms = {
    "A": lambda b, h, tf, tw: 2 * b * tf + tw * (h - 2 * tf),
    "Iz": lambda b, h, tf, tw: (b * h**3 - (b - tw) * (h - 2 * tf) ** 3) / 12,
    "zs": lambda b, h, tf, tw, zc: (
        tw / 2 - zc - 3 * (b - tw / 2) ** 2 * tf / (6 * (b - tw / 2) * tf + (h - tf) * tw)
    ),
    **_UPRIGHT,
}
TEE: Forms = {**HALF_WIDTH, "ys": lambda top, tf: top - tf / 2}
ANGLE: Forms = {"ys": lambda t, yc: t / 2 - yc, "zs": lambda t, zc: t / 2 - zc}
I_SECTION: Forms = {
    **CHANNEL,
    "Iy": lambda b, h, tf, tw: (2 * tf * b**3 + (h - 2 * tf) * tw**3) / 12,
    **_SYMMETRIC,
}
ROLLED: Forms = {**HALF_HEIGHT, **ANGLE, "right": lambda b, zc: b - zc, "left": lambda zc: zc}
