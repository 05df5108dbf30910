"""The shear stress at a point of a section: from torsion, from the transverse forces, and both together."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from strengthlang.algebra import (
    ONE,
    ZERO,
    Real,
    Term,
    close,
    fixed,
    gives,
    largest,
    literal,
    magnitude,
    meaning,
    nonzero,
    resultant,
    total,
)
from strengthlang.hand.sections.first_moments import BEYOND, beyond, first_moment, of_round, sum_of_parts
from strengthlang.hand.sections.pieces import compound
from strengthlang.hand.sections.torsion import enclosed_area, way_of
from strengthlang.hand.steps import because
from strengthlang.hand.stress.points import Spot
from strengthlang.hand.worksheet import remembered
from strengthlang.mechanics.arrays import NOISE
from strengthlang.mechanics.sections.section import Points
from strengthlang.units import NO_UNIT

_COMPONENTS = ("tau_xy", "tau_xz")


class _Direction(NamedTuple):
    """Of a transverse force: its coordinate, the other, the second moment about each, and the widths."""

    along: str
    across: str
    I_along: str
    I_across: str
    widths: tuple[str, ...]


_DIRECTIONS = {
    "Vy": _Direction("y", "z", "Iy", "Iz", ("tw", "t", "b")),
    "Vz": _Direction("z", "y", "Iz", "Iy", ("tf", "t", "h")),
}


class _Cause(NamedTuple):
    """The stress from the torque or from a transverse force: as a vector along y and z, and its size."""

    force: str
    vector: tuple[Real, Real]
    size: Real
    formula: Term | None


def shear_stress(spot: Spot) -> Term:
    causes, value = _causes(spot), np.hypot(*spot.tensor[3:5])
    stresses = _stresses(spot)
    if len(causes) <= 1:
        return stresses[0] if causes else spot.step("tau", ZERO, value=value)
    (y, z), size = causes[0].vector, causes[0].size
    cosines = [(y * cause.vector[0] + z * cause.vector[1]) / (size * cause.size) for cause in causes]
    if all(close(abs(cosine), 1) for cosine in cosines):
        signed = [_cosine(cosine) * stress for cosine, stress in zip(cosines, stresses, strict=True)]
        signed = [-stress for stress in signed] if total(signed).value < 0 else signed
        formula = total(sorted(signed, key=lambda stress: -stress.value))
        how = "opposed" if any(cosine < 0 for cosine in cosines) else "alike"
    elif len(causes) == 2 and abs(cosines[1]) < NOISE:
        formula, how = resultant(stresses), "square"
    else:
        formula, how = resultant(nonzero(component(spot, axis)) for axis in range(2)), "vectors"
    return spot.step("tau", formula, value=value, reason=because(f"shear.{how}"))


def component(spot: Spot, axis: int) -> Term:
    """τ_xy or τ_xz, with its sign."""
    causes = _causes(spot)
    cosines = (_cosine(cause.vector[axis] / cause.size) for cause in causes)
    formula = total(cosine * stress for cosine, stress in zip(cosines, _stresses(spot), strict=True))
    reason = because("shear.vectors" if len(causes) > 1 else "shear.direction")
    return spot.step(_COMPONENTS[axis], formula, value=spot.tensor[3 + axis], reason=reason)


def _cosine(value: Real) -> Term:
    return fixed(np.rint(value)) * ONE if abs(value - np.rint(value)) < NOISE else literal(value, NO_UNIT)


def directions(spot: Spot) -> dict[str, tuple[Real, Real]]:
    """Where several shear stresses meet: each by its meaning, as a vector along y and z."""
    causes = _causes(spot) if spot.acts("T", "Vy", "Vz") else []
    return {_name(cause, causes): cause.vector for cause in causes} if causes[1:] else {}


def _name(cause: _Cause, causes: list[_Cause]) -> str:
    has_both = {"Vy", "Vz"} <= {other.force for other in causes}
    return f"tau_{cause.force if has_both or cause.force == 'T' else 'V'}" if causes[1:] else "tau"


def _stresses(spot: Spot) -> list[Term]:
    causes = _causes(spot)

    def step(cause: _Cause) -> Term:
        source = "force" if cause.force != "T" else "torque" if len(causes) > 1 else ""
        reason = because(f"shear.from_{source}") if source else None
        return spot.step(_name(cause, causes), cause.formula, value=cause.size, reason=reason)

    return list(map(step, causes))


@remembered
def _causes(spot: Spot) -> list[_Cause]:
    causes = []
    for force in ("T", "V") if _takes_the_resultant(spot) else ("T", "Vy", "Vz"):
        state = spot.examined.parts[force]
        vector = spot.case.real(state.txy), spot.case.real(state.txz)
        if (size := np.hypot(*vector)) > NOISE * largest(spot.tensor):
            formula = _torsional(spot, size) if force == "T" else _transverse(spot, force, size)
            causes.append(_Cause(force, vector, size, formula))
    return causes


def _takes_the_resultant(spot: Spot) -> bool:
    """Whether two shear forces count as one: at a worst point of a round section that is on neither axis."""
    if not (spot.section.is_round and spot.acts("Vy") and spot.acts("Vz")):
        return spot.section.is_round
    nearest = np.minimum(abs(spot.y), abs(spot.z))
    return spot.examined.point.examined and bool(nearest > NOISE * spot.section.value("top"))


def _along_the_rim(spot: Spot, V: Term) -> Term:
    """The part of the shear force that is square to the point's radius; the rest causes no stress there."""
    if close(
        abs(spot.cut.value("Vy") * spot.z + spot.cut.value("Vz") * spot.y), V.value * np.hypot(spot.y, spot.z)
    ):
        return V
    y, z = map(spot.coordinate, "yz")
    formula = magnitude(spot.force("Vy") * z + spot.force("Vz") * y) / spot.section.get("top")
    return spot.section_step(
        meaning("V", "t"), spot.work.units.force, formula, reason=because("shear.along_rim")
    )


def _torsional(spot: Spot, size: Real) -> Term:
    section, T = spot.section, magnitude(spot.force("T"))
    if section.is_compound:
        return spot.ratio("G") * T * resultant(map(spot.coordinate, "yz")) / section.get("J")
    if close(size, T.value / section.value("Wt")):
        return T / section.get("Wt")
    if section.is_round:
        return T * resultant(map(spot.coordinate, "yz")) / section.get("J")
    for wall in [section.get(name) for name in _sizes(spot) if name in ("t", "tf", "tw")]:
        formula = (
            T / (2 * enclosed_area(section) * wall)
            if way_of(section) == "box"
            else T * wall / section.get("J")
        )
        if gives(formula, size):
            return formula
    share, reason = size * section.value("Wt") / T.value, because("shear.share")
    return (
        spot.section_step("torsion_share", NO_UNIT, value=share, reason=reason, qualifiers=())
        * T
        / section.get("Wt")
    )


def _sizes(spot: Spot) -> list[str]:
    is_rolled = spot.section.shape.given_by == "profile"
    return ["b", "h", "tf", "tw"] if is_rolled else [name for name, _ in spot.section.sizes]


def _transverse(spot: Spot, force: str, size: Real) -> Term | None:
    section = spot.section
    acting = [name for name in ("Vy", "Vz") if force in ("V", name) and spot.acts(name)]
    V = spot.cut.resultant("V") if acting[1:] else magnitude(spot.force(acting[0]))
    is_on_rim = section.is_round and spot.examined.point.examined
    V = _along_the_rim(spot, V) if is_on_rim and force == "V" else V
    if (peak := section.shape.shear_peak) and close(size, peak[0] * V.value / (peak[1] * section.value("A"))):
        return peak[0] * V / (peak[1] * section.get("A"))
    way = _DIRECTIONS.get(force) or _DIRECTIONS["Vy" if spot.acts("Vy") else "Vz"]
    step = partial(_of_one_force, spot, way) if force != "V" and spot.acts("Vy") and spot.acts("Vz") else None
    if section.is_round:
        is_central = is_on_rim or abs(spot.position(way.along)) < NOISE * section.value("top")
        S, chord = of_round(
            section, step or spot.section_step, ZERO if is_central else spot.coordinate(way.along)
        )
        return V * S / (section.get("Iz") * chord)
    if section.shape.given_by == "profile" and (force == "Vz" or section.is_skew):
        return None
    if spot.material and _is_beside_another(spot, way):
        V = spot.ratio("E") * V
    if section.is_skew:
        return _skew(spot, V, way, size)
    S = first_moment(section, spot.coordinate(way.along), way.along, step or spot.section_step)
    width = V.value * S.value / (section.value(way.I_across) * size)
    return V * S / (section.get(way.I_across) * _width(spot, way, width))


def _is_beside_another(spot: Spot, way: _Direction) -> bool:
    """Whether materials share the level, so that the width is the transformed one."""
    y, z, side, _ = spot.examined.point
    own = compound(spot.section).of_material(str(spot.location.site.material))
    return bool(spot.case.real(own.shares_level(way.along == "z", Points(y, z, side)).astype(float)))


def _of_one_force(spot: Spot, way: _Direction, name: str, *arguments: Any, **how: Any) -> Term:
    """A first moment or a width, with the axis that it is taken about or along."""
    return spot.section_step(meaning(name, f"{{{way.across}}}"), *arguments, **how)


def _skew(spot: Spot, V: Term, way: _Direction, size: Real) -> Term:
    section, parts = spot.section, beyond(spot.section, spot.position(way.along), way.along)

    def moment(of: str, about: str, formula: Term) -> Term:
        what, unit = meaning("first_moment", f"{{{about}}}"), spot.work.units.size(3)
        return spot.section_step(what, unit, formula, general=sum_of_parts(of), reason=BEYOND)

    along = moment(way.along, way.across, total(A * arm for A, arm, _ in parts))
    across = moment(way.across, way.along, total(A * arm for A, _, arm in parts))
    Iy, Iz, Iyz = map(section.get, ("Iy", "Iz", "Iyz"))
    above, below = magnitude(section.get(way.I_along) * along - Iyz * across), Iy * Iz - Iyz**2
    return V * above / (below * _width(spot, way, V.value * above.value / (below.value * size)))


def _width(spot: Spot, way: _Direction, width: Real) -> Term:
    """Across a force: by the name of the size that it is, where it has one."""
    for name in (name for name in way.widths if name in _sizes(spot)):
        for count in (1, 2):
            if close(count * spot.section.value(name), width, 1e-6):
                return count * spot.section.get(name)
    reason = because("shear.transformed_width") if spot.material and _is_beside_another(spot, way) else None
    return spot.section_step("b", spot.work.units.size(), value=width, reason=reason)
