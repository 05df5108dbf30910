"""Thick cylinders, spinning discs and shrink fits, by Lamé. x is the axis, y runs round it and z outward."""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from strengthlang.dimensions import FORCE, LENGTH, STRESS, TIME
from strengthlang.mechanics.arrays import NOISE
from strengthlang.mechanics.shells import require_sizes
from strengthlang.mechanics.working import StateForm, Values, Working


class _Ring(NamedTuple):
    """With no `inner` radius it is solid."""

    inner: Any
    outer: Any
    material: str = "material"
    density: str = "density"


def _radii(work: Working, *diameters: str) -> list[Any]:
    """Of the diameters that are listed from the inside; None for a bore that is left out or zero."""
    require_sizes(work, *diameters[1:])
    work.require(lambda: work["bore"] >= 0, "`bore` cannot be negative")
    for small, large in pairwise(diameters):
        work.require(lambda: work[small] < work[large], f"`{small}` must be less than `{large}`")  # noqa: B023
    is_solid = work.is_zero(work["bore"])
    if is_solid:
        work.require(lambda: work["p"] == 0, "a pressure `p` inside needs a `bore`")
    else:
        work.require(lambda: work["bore"] > 0, "`bore` cannot be zero in some variants only")
    radii = [
        work.step(f"ring_radius {number}", work[name] / 2, "", LENGTH)
        for number, name in enumerate(diameters[is_solid:], 1)
    ]
    return [None] * is_solid + radii


def _radius_in(work: Working, ring: _Ring, usual: Any = None) -> Any:
    """That of the point: as stated, or else the usual one or the innermost."""
    innermost = 0 * ring.outer if ring.inner is None else ring.inner
    if not work.has("r"):
        return innermost if usual is None else usual
    work.require(
        lambda: (work["r"] >= innermost * (1 - NOISE)) & (work["r"] <= ring.outer * (1 + NOISE)),
        "the radius `r` lies outside the material",
        "`r` is a radius, while the sizes are diameters",
    )
    return work["r"]


def _spin(work: Working, ring: _Ring) -> Any:
    """ρω²"""
    omega = work.step("angular_speed", work["speed"], "", TIME**-1)
    return work[ring.density if work.has(ring.density) else "density"] * omega**2


def _stresses(work: Working, ring: _Ring, inside: Any, outside: Any, r: Any) -> tuple[Any, Values]:
    """Lamé's first constant, and the hoop and radial stresses at a radius."""
    a, b, spins = ring.inner, ring.outer, work.has("speed")
    nu = work.constant("nu", ring.material) if spins else 0
    spin = _spin(work, ring) if spins else 0 * b
    inertia, reason = (3 + nu) / 8 * spin, "ring.spinning" if spins else "ring.lame"
    if a is None:
        first, falling = work.step("constant 1", inertia * b**2 - outside, reason), 0 * b
    else:
        mean = (inside * a**2 - outside * b**2) / (b**2 - a**2) + inertia * (a**2 + b**2)
        first = work.step("constant 1", mean, reason)
        second = (inside - outside) * a**2 * b**2 / (b**2 - a**2) + inertia * a**2 * b**2
        falling = work.step("constant 2", second, reason, FORCE) / r**2
    return first, {
        "sy": work.at_point("hoop", first + falling - (1 + 3 * nu) / 8 * spin * r**2, "point.hoop"),
        "sz": work.at_point("radial", first - falling - inertia * r**2, "shell.radial"),
    }


def _single(work: Working) -> _Ring:
    return _Ring(*_radii(work, "bore", "d"))


def _single_radius(work: Working) -> Any:
    return _radius_in(work, _single(work))


def _disc(work: Working) -> Values:
    require_sizes(work, "density")
    return _stresses(work, _single(work), work["p"], work["p_outer"], _single_radius(work))[1]


def _thick_cylinder(work: Working) -> Values:
    mean, stresses = _stresses(work, _single(work), work["p"], work["p_outer"], _single_radius(work))
    if work.word("ends") == "open":
        return stresses
    if work.word("ends") == "held":
        along = 2 * work.constant("nu") * mean
        return stresses | {"sx": work.at_point("sigma_x", along, "shell.held")}
    return stresses | {"sx": work.at_point("sigma_x", mean, "ring.closed")}


def _fitted(work: Working) -> tuple[_Ring, _Ring]:
    require_sizes(work, "density", "inner_density")
    bore, joint, outer = _radii(work, "bore", "d", "d_outer")
    return _Ring(bore, joint, "inner_material", "inner_density"), _Ring(joint, outer)


def _wall_ratio(ring: _Ring) -> Any:
    """The hoop stress at the face that a unit pressure acts on, as a magnitude."""
    a, b = ring.inner, ring.outer
    return 1 if a is None else (b**2 + a**2) / (b**2 - a**2)


def _free_growth(work: Working, ring: _Ring, is_inner: bool) -> Any:
    """How far the pressure in the bore and the spin would move the joint of a part that stood alone."""
    a, b = 0 * ring.outer if ring.inner is None else ring.inner, ring.outer
    stress = 2 * work["p"] * a**2 / (b**2 - a**2) if is_inner else 0 * b
    if work.has("speed"):
        nu, (near, far) = work.constant("nu", ring.material), (b, a) if is_inner else (a, b)
        stress = stress + _spin(work, ring) * ((3 + nu) * far**2 + (1 - nu) * near**2) / 4
    if work.is_zero(stress):
        return stress
    growth = (b if is_inner else a) / work.constant("E", ring.material) * stress
    return work.step(f"radial_displacement {1 if is_inner else 2}", growth, "ring.free", LENGTH)


def contact_pressure(work: Working) -> Any:
    """That at which the two parts give way by just the interference; zero once they have come apart."""
    inner, outer = _fitted(work)
    work.require(lambda: work["interference"] >= 0, "`interference` cannot be negative")
    free = _free_growth(work, inner, True) - _free_growth(work, outer, False)
    overlap = work["interference"] + 2 * free
    if work.has("inner_material"):
        first, second = (
            (_wall_ratio(ring) + sign * work.constant("nu", ring.material))
            / work.constant("E", ring.material)
            for ring, sign in ((outer, 1), (inner, -1))
        )
        pressure = overlap / (work["d"] * (first + second))
    else:
        pressure = work.constant("E") * overlap / (work["d"] * (_wall_ratio(outer) + _wall_ratio(inner)))
    return work.step("contact_pressure", np.maximum(pressure, 0), "ring.fit", STRESS)


def _is_inner(work: Working) -> bool:
    return work.word("part") == "inner"


def _fit_radius(work: Working) -> Any:
    inner, outer = _fitted(work)
    return _radius_in(work, inner if _is_inner(work) else outer, inner.outer)


def _shrink_fit(work: Working) -> Values:
    (inner, outer), contact, r = _fitted(work), contact_pressure(work), _fit_radius(work)
    if _is_inner(work):
        return _stresses(work, inner, work["p"], contact, r)[1]
    return _stresses(work, outer, contact, 0 * contact, r)[1]


THICK_CYLINDER = StateForm(_thick_cylinder, radius=_single_radius, is_round=True)
SPINNING_DISC = StateForm(_disc, radius=_single_radius, is_round=True)
SHRINK_FIT = StateForm(
    _shrink_fit,
    radius=_fit_radius,
    is_round=True,
    material=lambda work: "inner_material" if _is_inner(work) else "material",
)
