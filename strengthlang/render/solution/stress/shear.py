"""The shear stress at a point of a section: from torsion, from the transverse forces, and both together."""

import math
from dataclasses import dataclass
from functools import partial

from strengthlang.render.solution.section.first_moments import Stepper, beyond, first_moment, of_round
from strengthlang.render.solution.section.section_formulas import enclosed_area
from strengthlang.render.solution.steps.terms import (
    ONE,
    ZERO,
    Term,
    literal,
    magnitude,
    nonzero,
    resultant,
    total,
)
from strengthlang.render.solution.steps.working import gives
from strengthlang.render.solution.stress.points import Spot
from strengthlang.units import NO_UNIT


@dataclass(frozen=True)
class _Cause:
    """The stress from the torque or from a transverse force: as a vector along y and z, and its size."""

    name: str
    vector: tuple[float, float]
    formula: Term | None

    @property
    def size(self) -> float:
        return math.hypot(*self.vector)


def shear_stress(spot: Spot) -> Term:
    causes, value = _causes(spot), math.hypot(*spot.tensor[3:5])
    stresses = _stresses(spot, causes)
    if len(causes) <= 1:
        return stresses[0] if causes else spot.step("tau", ZERO, value=value)
    (y, z), size = causes[0].vector, causes[0].size
    cosines = [(y * one.vector[0] + z * one.vector[1]) / (size * one.size) for one in causes]
    if all(math.isclose(abs(cosine), 1) for cosine in cosines):
        signed = [round(cosine) * stress for cosine, stress in zip(cosines, stresses, strict=True)]
        signed = [-one for one in signed] if total(signed).value < 0 else signed
        formula, how = (
            total(sorted(signed, key=lambda one: -one.value)),
            "opposed" if min(cosines) < 0 else "alike",
        )
    elif len(causes) == 2 and abs(cosines[1]) < 1e-9:
        formula, how = resultant(stresses), "square"
    else:
        formula, how = resultant(nonzero(component(spot, axis)) for axis in range(2)), "vectors"
    return spot.step("tau", formula, value=value, remark=spot.work.say(f"shear.{how}"))


def component(spot: Spot, axis: int) -> Term:
    """τ_xy or τ_xz, with its sign."""
    causes = _causes(spot)
    cosines = (_cosine(cause.vector[axis] / cause.size) for cause in causes)
    formula = total(cosine * stress for cosine, stress in zip(cosines, _stresses(spot, causes), strict=True))
    remark = spot.work.say("shear.vectors" if len(causes) > 1 else "shear.direction")
    return spot.step(f"tau_x{'yz'[axis]}", formula, value=spot.tensor[3 + axis], remark=remark)


def _cosine(value: float) -> Term:
    return round(value) * ONE if abs(value - round(value)) < 1e-9 else literal(value, NO_UNIT)


def _stresses(spot: Spot, causes: list[_Cause]) -> list[Term]:
    def step(cause: _Cause) -> Term:
        source = "force" if cause.name != "tau_T" else "torque" if len(causes) > 1 else ""
        name, remark = (
            cause.name if len(causes) > 1 else "tau",
            source and spot.work.say(f"shear.from_{source}"),
        )
        return spot.step(name, cause.formula, value=cause.size, remark=remark)

    return [step(cause) for cause in causes]


def _causes(spot: Spot) -> list[_Cause]:
    def vector(group: str) -> tuple[float, float]:
        state = spot.examined.parts[group]
        return spot.setting.entry(state.txy), spot.setting.entry(state.txz)

    groups = ("T", "V") if _takes_the_resultant(spot) else ("T", "Vy", "Vz")
    floor = 1e-9 * max(map(abs, spot.tensor))
    acting = [group for group in groups if math.hypot(*vector(group)) > floor]
    causes = []
    for group in acting:
        size = math.hypot(*vector(group))
        formula = _torsional(spot, size) if group == "T" else _transverse(spot, group, size)
        causes.append(
            _Cause(f"tau_{group if {'Vy', 'Vz'} <= {*acting} else group[0]}", vector(group), formula)
        )
    return causes


def _takes_the_resultant(spot: Spot) -> bool:
    """Whether two shear forces count as one: at a worst point of a round section that is on neither axis."""
    if not spot.section.is_round:
        return False
    is_off_the_axes = min(abs(spot.y), abs(spot.z)) > 1e-9 * spot.section.value("top")
    return not (spot.acts("Vy") and spot.acts("Vz")) or (spot.examined.point.examined and is_off_the_axes)


def _along_the_rim(spot: Spot, V: Term) -> Term:
    """The part of the shear force that is square to the point's radius; the rest causes no stress there."""
    if math.isclose(
        abs(spot.cut.value("Vy") * spot.z + spot.cut.value("Vz") * spot.y),
        V.value * math.hypot(spot.y, spot.z),
    ):
        return V
    y, z = map(spot.coordinate, "yz")
    formula = magnitude(spot.force("Vy") * z + spot.force("Vz") * y) / spot.section.get("top")
    return _at(spot)("V_t", spot.work.units.force, formula, remark=spot.work.say("shear.along_rim"))


def _torsional(spot: Spot, size: float) -> Term:
    section, T = spot.section, magnitude(spot.force("T"))
    if math.isclose(size, T.value / section.value("Wt")):
        return T / section.get("Wt")
    if section.is_round:
        return T * resultant(map(spot.coordinate, "yz")) / section.get("J")
    walls = [section.get(name) for name, _ in section.sizes if name in ("t", "tf", "tw")]
    walls = [section.get(name) for name in ("tf", "tw")] if section.shape == "rolled" else walls
    for wall in walls:
        formula = (
            T / (2 * enclosed_area(section) * wall) if section.shape == "box" else T * wall / section.get("J")
        )
        if gives(formula, size):
            return formula
    share, remark = size * section.value("Wt") / T.value, spot.work.say("shear.share")
    factor = spot.work.step(
        spot.topic, "eta", NO_UNIT, value=share, needs=section.inputs, remark=remark, context=spot.context
    )
    return factor * T / section.get("Wt")


def _transverse(spot: Spot, group: str, size: float) -> Term | None:
    section = spot.section
    V = spot.cut.resultant("V") if group == "V" else magnitude(spot.force(group))
    is_on_rim = section.is_round and spot.examined.point.examined
    V = _along_the_rim(spot, V) if is_on_rim and group == "V" else V
    peak = {"circle": (4, 3), "rectangle": (3, 2)}.get(section.shape)
    if peak and math.isclose(size, peak[0] * V.value / (peak[1] * section.value("A"))):
        return peak[0] * V / (peak[1] * section.get("A"))
    if section.is_round:
        axis = "y" if group == "Vy" or (group == "V" and spot.acts("Vy")) else "z"
        is_central = is_on_rim or abs(getattr(spot, axis)) < 1e-9 * section.value("top")
        S, chord = of_round(section, _at(spot), ZERO if is_central else spot.coordinate(axis))
        return V * S / (section.get("Iz") * chord)
    axis, about = group[1], "z" if group == "Vy" else "y"
    if section.is_skew:
        return _skew(spot, V, axis, size)
    if section.shape == "rolled" and axis == "z":
        return None
    S = first_moment(section, spot.coordinate(axis), axis, _at(spot))
    width = V.value * S.value / (section.value(f"I{about}") * size)
    return V * S / (section.get(f"I{about}") * _width(spot, axis, width))


def _at(spot: Spot) -> Stepper:
    """Steps of the section that belong with a point."""
    return partial(spot.section.step, topic=spot.topic, qualifiers=spot.qualifiers, context=spot.context)


def _skew(spot: Spot, V: Term, axis: str, size: float) -> Term:
    section, work, other = spot.section, spot.work, "z" if axis == "y" else "y"
    parts = beyond(section, getattr(spot, axis), axis)
    step = partial(_at(spot), remark=work.say("shear.first_moment"))
    unit = work.units.size(3)
    along = step(f"S_{other}", unit, total(A * arm for A, arm, _ in parts), general=rf"\sum A_i\,{axis}_i")
    across = step(f"S_{axis}", unit, total(A * arm for A, _, arm in parts), general=rf"\sum A_i\,{other}_i")
    Iy, Iz, Iyz = map(section.get, ("Iy", "Iz", "Iyz"))
    above, below = magnitude(section.get(f"I{axis}") * along - Iyz * across), Iy * Iz - Iyz**2
    return V * above / (below * _width(spot, axis, V.value * above.value / (below.value * size)))


def _width(spot: Spot, axis: str, width: float) -> Term:
    """Across a force along an axis: by the name of the size that it is, where it has one."""
    section, work = spot.section, spot.work
    stated = ("b", "h", "tf", "tw") if section.shape == "rolled" else dict(section.sizes)
    for name in (one for one in (("tw", "t", "b") if axis == "y" else ("tf", "t", "h")) if one in stated):
        for count in (1, 2):
            if math.isclose(count * section.value(name), width, rel_tol=1e-6):
                return count * section.get(name)
    return _at(spot)("b", work.units.size(), value=width)
