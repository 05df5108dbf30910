"""Strain: the stresses that go with stated strains, strain gauges, and the strain along a direction."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np

from strengthlang.dimensions import PURE
from strengthlang.mechanics.stress import COMPONENTS
from strengthlang.mechanics.working import StateForm, Values, Working

# The field of each strain and its meaning, in the order of the stresses. A shear strain is the whole angle γ.
STRAINS = {
    "ex": "strain {x}",
    "ey": "strain {y}",
    "ez": "strain {z}",
    "gxy": "gamma_xy",
    "gxz": "gamma_xz",
    "gyz": "gamma_yz",
}
GAUGES = "abc"
_LARGEST = 0.2  # no strain that Hooke's law covers; a number of microstrains that lacks its unit is far more
_PARALLEL = 1e-6


def along_angle(ex: Any, ey: Any, gxy: Any, angle: Any) -> Any:
    return ex * np.cos(angle) ** 2 + ey * np.sin(angle) ** 2 + gxy * np.sin(angle) * np.cos(angle)


def shear_at_angle(ex: Any, ey: Any, gxy: Any, angle: Any) -> Any:
    return -(ex - ey) * np.sin(2 * angle) + gxy * np.cos(2 * angle)


def along_vector(strains: Sequence[Any], n: Sequence[Any]) -> Any:
    """For a unit vector."""
    (ex, ey, ez, gxy, gxz, gyz), (x, y, z) = strains, n
    return ex * x**2 + ey * y**2 + ez * z**2 + gxy * x * y + gxz * x * z + gyz * y * z


def _require_small(work: Working, strain: Any) -> None:
    message = "this strain is far too large for Hooke's law"
    work.require(lambda: abs(strain) <= _LARGEST, message, "give it a unit, as in `250 µε` or `0.025 %`")


def _stated_strains(work: Working) -> Values:
    strains = {field: work[field] for field in STRAINS if work.has(field)}
    for strain in strains.values():
        _require_small(work, strain)
    return {field: work.at_point(STRAINS[field], value, "", PURE) for field, value in strains.items()}


def _stated_stresses(work: Working) -> Values:
    stated = {
        field: work.at_point(what, work[field]) for what, field in COMPONENTS.items() if work.has(field)
    }
    return stated | _by_hooke(work, stated, _stated_strains(work))


def _by_hooke(work: Working, stresses: Values, strains: Values) -> Values:
    """The stress for each strain. A stress that is not stated, and whose strain is not either, is zero."""
    found, normal = {}, [field for field in ("ex", "ey", "ez") if field in strains]
    for (what, field), own in zip(COMPONENTS.items(), STRAINS, strict=True):
        if own in normal:
            others = [strains[other] for other in normal if other != own]
            known = sum((stresses[name] for name in ("sx", "sy", "sz") if name in stresses), work[field])
            found[field] = work.at_point(what, _normal_stress(work, strains[own], others, known), "hooke")
        elif own in strains and not work.is_zero(strains[own]):
            found[field] = work.at_point(what, work.constant("G") * strains[own], "hooke")
    return found


def _normal_stress(work: Working, own: Any, others: list[Any], known: Any) -> Any:
    """From its own strain, the other stated normal strains, and the sum of the stated normal stresses."""
    if not others and work.is_zero(known):
        return work.constant("E") * own
    nu, is_held = work.constant("nu"), all(map(work.is_zero, (own, *others)))
    E = 1 if is_held else work.constant("E")
    if not others:
        return E * own + nu * known
    if len(others) == 1:
        return E * (own + nu * others[0]) / (1 - nu**2) + nu * known / (1 - nu)
    message = "with `nu = 0.5` the volume cannot change, so three strains do not settle the stresses"
    work.require(lambda: nu < 0.5, message, "state one of the normal stresses")
    return E * ((1 - nu) * own + nu * (others[0] + others[1])) / ((1 + nu) * (1 - 2 * nu))


def _gauge_strains(work: Working) -> Values:
    """εx, εy and γxy, for which each gauge reads εx cos²θ + εy sin²θ + γxy sin θ cos θ."""
    angles = work.items("angles")
    for first, second in combinations(angles, 2):
        work.require(
            lambda: abs(np.sin(first - second)) > _PARALLEL,  # noqa: B023
            "two of these gauges lie along one line, so the three do not settle the strain",
        )
    readings = []
    for name, strain in zip(GAUGES, work.items("strains"), strict=True):
        _require_small(work, strain)
        readings.append(work.at_point(f"strain {name}", strain, "", PURE))
    weights: dict[str, list[Any]] = {"ex": [], "ey": [], "gxy": []}
    first, second, third = (np.sin(later - earlier) for earlier, later in combinations(angles, 2))
    others = reversed(list(combinations(angles, 2)))
    for (a, b), below in zip(others, (first * second, -(first * third), second * third), strict=True):
        weights["ex"].append(np.sin(a) * np.sin(b) / below)
        weights["ey"].append(math.prod(np.cos(angle) for angle in (a, b) if not work.is_zero(angle)) / below)
        weights["gxy"].append(-np.sin(a + b) / below)
    return {
        field: work.at_point(STRAINS[field], _combination(own, readings), "strain.rosette", PURE)
        for field, own in weights.items()
    }


def _combination(weights: list[Any], readings: list[Any]) -> Any:
    """In the whole numbers that textbooks have for the usual rosettes, as in 2εb − εa − εc."""
    values = [getattr(weight, "value", None) for weight in weights]
    for square in (1, 9, 3) if all(isinstance(value, float | int) for value in values) else ():
        scaled = [float(value or 0) * math.sqrt(square) for value in values]
        if all(abs(value - round(value)) < 1e-9 for value in scaled):
            pairs = sorted(zip(map(round, scaled), readings, strict=True), key=lambda pair: pair[0] < 0)
            three = 0 * readings[0] + 3
            return sum(count * strain for count, strain in pairs) / {1: 1, 9: 3, 3: np.sqrt(three)}[square]
    return sum(weight * strain for weight, strain in zip(weights, readings, strict=True))


STATED = StateForm(_stated_stresses, _stated_strains)
ROSETTE = StateForm(lambda work: _by_hooke(work, {}, _gauge_strains(work)), _gauge_strains)
