"""The state of stress at a point: its components, principal stresses, invariants and turned planes."""

import math
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from strengthlang.algebra import (
    ONE,
    ZERO,
    Meaning,
    Quantity,
    Real,
    Term,
    apply,
    gives,
    meaning,
    nonzero,
    root,
    signature,
)
from strengthlang.algebra.reals import values_of
from strengthlang.dimensions import STRESS
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.location import Location
from strengthlang.hand.findings import PrincipalStresses, Tensor, TurnedPlane
from strengthlang.hand.steps import Chapter, Reasons, Step, Topic, because
from strengthlang.hand.stress import shear
from strengthlang.hand.stress.distribution import note_distribution
from strengthlang.hand.stress.normal import hoop_stress, normal_stress
from strengthlang.hand.stress.points import Spot, spot_of
from strengthlang.hand.stress.stated import stated_at
from strengthlang.hand.units import DEGREE
from strengthlang.hand.ways import Way
from strengthlang.hand.worksheet import Worksheet
from strengthlang.mechanics.arrays import NOISE
from strengthlang.mechanics.stress import COMPONENTS, StressState, invariants, largest_shear, turned
from strengthlang.units import Unit

_PLANES = ((0, 1, 3, 2), (0, 2, 4, 1), (1, 2, 5, 0))  # two normal stresses, their shear, and the third
_PRINCIPAL, _INVARIANTS = ("sigma1", "sigma2", "sigma3"), ("invariant1", "invariant2", "invariant3")


class State:
    """`components` are σx, σy, σz, τxy, τxz and τyz. `axes` says which way y lies."""

    def __init__(
        self, case: Case, components: tuple[Term, ...], lead: Reasons, qualifiers: tuple[str, ...], axes: str
    ) -> None:
        self.case, self.work, self.components = case, case.work, tuple(map(nonzero, components))
        self.lead, self.qualifiers, self.axes = lead, qualifiers, axes
        self.inputs = tuple(part for term in self.components for part in term.quantities)
        self.topic = Topic(Chapter.PRINCIPAL_STRESSES, lead, self.inputs)
        if axes == "in_surface":
            self.work.note(self.topic, because("state.in_surface"), self.inputs, self.topic)
        if not any(self.has_only(0, 1, 2, shear) for shear in (3, 4, 5)):
            self.work.note(self.topic, Tensor(self.components), self.inputs, self.topic)

    def has_only(self, *indices: int) -> bool:
        return all(term is ZERO for index, term in enumerate(self.components) if index not in indices)

    def step(self, what: Meaning | str, *formulas: Term | None, **how: Any) -> Step:
        unit, how = how.pop("unit", self.work.units.stress), {"qualifiers": self.qualifiers, **how}
        return self.work.step(self.topic, what, unit, *formulas, **how)

    @cached_property
    def principal(self) -> tuple[Quantity, ...]:
        values = map(
            self.case.real, StressState(*(values_of(term.value) for term in self.components)).principal
        )
        plane = next((plane for plane in _PLANES if self.has_only(0, 1, 2, plane[2])), None)
        formulas = _in_plane(*(self.components[k] for k in plane)) if plane else self._in_space()
        if plane == _PLANES[0] and "plane_principal" in vars(self):  # they have been worked out already
            formulas[:2] = map(nonzero, self.plane_principal)
        reason = because("state.principal" if plane else "state.roots")
        ranked = zip(_PRINCIPAL, sorted(formulas, key=lambda formula: -formula.value), values, strict=True)
        results = tuple(
            self.step(name, formula, value=value, reason=reason) for name, formula, value in ranked
        )
        if not (self.has_only(0) or self.case.is_trial):
            self.work.note(
                self.topic, PrincipalStresses(self.components, self.axes), (), self.topic, "closing"
            )
        return results

    def largest_shear(self) -> Quantity:
        return self.step(
            "tau_max",
            largest_shear(*map(nonzero, self.principal)),
            reason=because("quantity", name="tau_max"),
        )

    @cached_property
    def plane_principal(self) -> tuple[Quantity, ...]:
        """The larger and the smaller one of the xy plane."""
        sx, sy, _, txy, _, _ = self.components
        formulas = sorted(_in_plane(sx, sy, txy, ZERO)[:2], key=lambda formula: -formula.value)
        if not (self.has_only(0) or self.case.is_trial):
            finding = PrincipalStresses(self.components, self.axes, in_plane=True)
            self.work.note(self.topic, finding, (), self.topic, "closing")
        return tuple(
            self.step(name, formula, reason=because("state.plane_principal"))
            for name, formula in zip(("plane_sigma1", "plane_sigma2"), formulas, strict=True)
        )

    def power_unit(self, order: int) -> Unit:
        """That of a product of stresses."""
        unit = self.work.units.stress
        text = f"({unit.text})^{order}" if "/" in unit.text else f"{unit.text}^{order}"
        return (
            replace(unit, text=text, factor=unit.factor**order, dimension=STRESS**order)
            if order > 1
            else unit
        )

    def invariant(self, order: int) -> Quantity:
        unit = self.power_unit(order)
        formula = invariants(*self.components)[order - 1]
        return self.step(_INVARIANTS[order - 1], formula, unit=unit, reason=because("state.invariants"))

    def on_plane(self, angle: Term, is_shear: bool, value: Real) -> Quantity:
        sx, sy, _, txy, _, _ = self.components
        sigma, tau = turned(sx, sy, txy, angle)
        if self.has_only(0, 1, 2, 3):
            self.work.grounds[self.topic].append(TurnedPlane(sigma.value, tau.value))
        name, formula = ("turned_tau", tau) if is_shear else ("turned_sigma", sigma)
        return self.step(name, formula, value=value, reason=because("state.turned"))

    def principal_angle(self, value: Real) -> Quantity:
        sx, sy, _, txy, _, _ = self.components
        return principal_angle(self.work, self.topic, self.qualifiers, (sx, sy, 2 * txy), value)

    def _in_space(self) -> list[Term]:
        """The roots of σ³ − I₁σ² + I₂σ − I₃, by the trigonometric solution of a cubic."""
        I1, I2, I3 = (nonzero(self.invariant(order)) for order in (1, 2, 3))
        reason = because("state.roots")
        r = self.step("cubic_radius", root(I1**2 - 3 * I2), reason=reason)
        cosine = (2 * I1**3 - 9 * I1 * I2 + 27 * I3) / (2 * r**3)
        is_double = abs(cosine.value) > 1 - NOISE
        formula, value = (
            (None, math.pi / 3 * (cosine.value < 0)) if is_double else (apply("acos", cosine) / 3, None)
        )
        angle = self.step(
            "cubic_angle", formula, unit=DEGREE, value=value, needs=(r,), reason=reason, qualifiers=()
        )
        third = Quantity(2 * math.pi / 3, DEGREE)
        return [(I1 + 2 * r * apply("cos", angle + turn)) / 3 for turn in (ZERO, third, -third)]


def principal_angle(
    work: Worksheet, topic: Topic, qualifiers: tuple[str, ...], tensor: tuple[Term, Term, Term], value: Real
) -> Quantity:
    """From the two normal components of stress or strain, and twice their shear."""
    first, second, shear = tensor
    half, quarter = ONE / 2 * apply("atan", shear / (first - second)), Quantity(math.pi / 2, DEGREE)
    formulas = [half, half + quarter, half - quarter] if shear.value and first.value != second.value else []
    reason = because("state.angle")
    angle = work.step(
        topic, "principal_angle", DEGREE, *formulas, value=value, qualifiers=qualifiers, reason=reason
    )
    work.offer(angle, lambda: [Way(angle + way * quarter, "other_direction", way) for way in (1, -1)])
    return angle


def _in_plane(a: Term, c: Term, tau: Term, across: Term) -> list[Term]:
    if not tau.value:
        return [a, c, across]
    radius = root(((a - c) / 2) ** 2 + tau**2)
    return [(a + c) / 2 + radius, (a + c) / 2 - radius, across]


def state_at(location: Location, axes: str = "any") -> State:
    """In the `member`'s axes, in its `surface`, or in `any` that make it a plane state."""
    if stated := stated_at(location):
        return _shared(location.case, stated.components, stated.lead, stated.qualifiers, "own")
    spot = spot_of(location)
    _, _, sz, _, txz, _ = spot.tensor
    if axes == "surface" and (sz or txz):
        components, how = _in_surface(spot), "in_surface"
    elif axes != "any" or _has_radial_shear(spot):
        components, how = tuple(component_of(spot, k) if spot.tensor[k] else ZERO for k in range(6)), "own"
    else:
        components, how = _as_plane(spot)
    note_distribution(spot, False)
    return _shared(spot.case, components, spot.topic.lead, spot.qualifiers, how)


def _has_radial_shear(spot: Spot) -> bool:
    _, _, _, txy, txz, _ = spot.tensor
    if not spot.acts("p"):
        return False
    return bool(abs(txy * spot.y + txz * spot.z) > NOISE * np.hypot(txy, txz) * spot.section.value("top"))


def _as_plane(spot: Spot) -> tuple[tuple[Term, ...], str]:
    """The axial, the hoop and the whole shear stress."""
    sx, _, _, txy, txz, _ = spot.tensor
    hoop, sigma = hoop_stress(spot), normal_stress(spot) if sx else ZERO
    axes = "of_tube" if hoop.value else "along_shear" if txz else "own"
    tau = shear.shear_stress(spot) if np.hypot(txy, txz) else ZERO
    return (sigma, hoop, ZERO, -tau if axes == "own" and txy < 0 else tau, ZERO, ZERO), axes


def _in_surface(spot: Spot) -> tuple[Term, ...]:
    """The plane state in which angles turn, with the sign that the shear stress has there."""
    value = spot.case.real(spot.examined.state.in_surface.txy)
    tau = (1 if value > 0 else -1) * shear.shear_stress(spot) if value else ZERO
    if not gives(tau, value):
        y, z = map(spot.coordinate, "yz")
        along = (shear.component(spot, 0) * z - shear.component(spot, 1) * y) / root(y**2 + z**2)
        tau = spot.step(meaning("tau", "t"), along, -along, value=value)
    return normal_stress(spot) if spot.tensor[0] else ZERO, hoop_stress(spot), ZERO, tau, ZERO, ZERO


def component_of(spot: Spot, index: int) -> Term:
    if index == 0:
        return normal_stress(spot)
    if index in (3, 4):
        return shear.component(spot, index - 3)
    if not (value := spot.tensor[index]):
        return ZERO
    if gives(hoop_stress(spot), value):
        return hoop_stress(spot)
    y, z = spot.coordinate("y"), spot.coordinate("z")
    share = {1: z**2, 2: y**2, 5: -(y * z)}[index] / (y**2 + z**2)
    return spot.step(list(COMPONENTS)[index], hoop_stress(spot) * share, value=value)


def _shared(
    case: Case, components: tuple[Term, ...], lead: Reasons, qualifiers: tuple[str, ...], axes: str
) -> State:
    key = State, *map(signature, components)
    return case.work.shared(key, lambda: State(case, components, lead, qualifiers, axes))
