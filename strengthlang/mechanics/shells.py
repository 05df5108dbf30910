"""Thin shells of revolution under pressure. x runs along the meridian, y round the axis and z outward."""

from typing import Any

import numpy as np

from strengthlang.mechanics.working import StateForm, Values, Working


def require_sizes(work: Working, *names: str) -> None:
    for name in filter(work.has, names):
        work.require(lambda: work[name] > 0, f"`{name}` must be greater than zero")  # noqa: B023


def _with_radial(work: Working, along: Any, hoop: Any) -> Values:
    """On the inner face, where the author asks for that, the pressure is a stress too."""
    if work.word("radial") != "true":
        return {"sx": along, "sy": hoop}
    message = "`radial = true` is for the inner face under a pressure inside, but `p` is negative"
    work.require(lambda: work["p"] >= 0, message)
    return {"sx": along, "sy": hoop, "sz": work.at_point("radial", -work["p"], "shell.radial")}


def _cylinder(work: Working) -> Values:
    require_sizes(work, "d", "t")
    d, t, p, ends = work["d"], work["t"], work["p"], work.word("ends")
    hoop = work.at_point("hoop", p * d / (2 * t), "point.hoop")
    if ends == "held":
        along = work.constant("nu") * (hoop - p if work.word("radial") == "true" else hoop)
        return _with_radial(work, work.at_point("sigma_x", along, "shell.held"), hoop)
    along = (0 * p if ends == "open" else p * d / (4 * t)) + work["N"] / (np.pi * d * t)
    return _with_radial(work, work.at_point("sigma_x", along, "point.lengthwise"), hoop)


def _sphere(work: Working) -> Values:
    require_sizes(work, "d", "t")
    stress = work.at_point("hoop", work["p"] * work["d"] / (4 * work["t"]), "shell.sphere")
    return _with_radial(work, stress, stress)


def _cone(work: Working) -> Values:
    require_sizes(work, "d", "t")
    d, t, p, angle = work["d"], work["t"], work["p"], work["half_angle"]
    work.require(lambda: (angle > 0) & (angle < np.pi / 2), "`half_angle` must lie between 0° and 90°")
    hoop = work.at_point("hoop", p * d / (2 * t * np.cos(angle)), "point.hoop")
    along = p * d / (4 * t * np.cos(angle)) + work["N"] / (np.pi * d * t * np.cos(angle))
    return _with_radial(work, work.at_point("sigma_x", along, "shell.meridian"), hoop)


def _shell(work: Working) -> Values:
    require_sizes(work, "r_hoop", "t")
    r_hoop, r_meridian, t, p = work["r_hoop"], work["r_meridian"], work["t"], work["p"]
    work.require(lambda: r_meridian != 0, "`r_meridian` cannot be zero", "a straight meridian is a `cone`")
    along = work.at_point("sigma_x", p * r_hoop / (2 * t), "shell.meridian")
    hoop = work.at_point("hoop", r_hoop * (p / t - along / r_meridian), "shell.laplace")
    return _with_radial(work, along, hoop)


CYLINDER, SPHERE, CONE = (
    StateForm(stresses, radius=lambda work: work["d"] / 2, is_round=True)
    for stresses in (_cylinder, _sphere, _cone)
)
SHELL = StateForm(_shell, is_round=True)
