"""The state of stress at a point: its components, principal stresses, invariants and turned planes."""

import math
from dataclasses import replace
from functools import cached_property

from strengthlang.dimensions import STRESS
from strengthlang.language import syntax as s
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import constant
from strengthlang.mechanics.stress import StressState
from strengthlang.render.documents import blocks as b
from strengthlang.render.solution import figures
from strengthlang.render.solution.setting import Setting
from strengthlang.render.solution.steps.printing import Printer
from strengthlang.render.solution.steps.terms import (
    ONE,
    ZERO,
    Quantity,
    Term,
    apply,
    nonzero,
    quantities,
    root,
    signature,
)
from strengthlang.render.solution.steps.unit_systems import DEGREE
from strengthlang.render.solution.steps.working import Chapter, Topic, gives
from strengthlang.render.solution.stress import shear
from strengthlang.render.solution.stress.normal import hoop_stress, normal_stress
from strengthlang.render.solution.stress.points import Spot
from strengthlang.render.solution.structure.locating import Location
from strengthlang.render.symbols import unit_latex

COMPONENTS = {
    "sx": "sigma_x",
    "sy": "sigma_y",
    "sz": "sigma_z",
    "txy": "tau_xy",
    "txz": "tau_xz",
    "tyz": "tau_yz",
}
_PLANES = ((0, 1, 3, 2), (0, 2, 4, 1), (1, 2, 5, 0))  # two normal stresses, their shear, and the third


class State:
    """`components` are σx, σy, σz, τxy, τxz and τyz. `axes` names the phrase that says which way y lies."""

    def __init__(
        self,
        setting: Setting,
        components: tuple[Term, ...],
        words: b.Text,
        qualifiers: tuple[str, ...],
        axes: str = "tensor",
    ) -> None:
        self.setting, self.work, self.components = setting, setting.work, tuple(map(nonzero, components))
        self.words, self.qualifiers, self._axes = words, qualifiers, axes
        self.values = tuple(one.value for one in self.components)
        self.inputs = tuple(one for term in self.components for one in quantities(term))
        self.topic = Topic(Chapter.PRINCIPAL_STRESSES, words, self.inputs)
        self._solved = StressState(*map(constant, self.values))
        self._turned: list[tuple[float, float]] = []
        self.work.note(self.topic, self._tensor, self.inputs, about=self.topic)

    @property
    def is_uniaxial(self) -> bool:
        return not any(self.values[1:])

    @property
    def is_of_a_bar(self) -> bool:
        """One normal stress and one shear stress."""
        return not any(self.values[index] for index in (1, 2, 4, 5))

    def step(self, name: str, formula: Term, value: float | None = None, remark: b.Text = "") -> Quantity:
        unit = self.work.units.stress
        return self.work.step(
            self.topic, name, unit, formula, value=value, qualifiers=self.qualifiers, remark=remark
        )

    @cached_property
    def principal(self) -> tuple[Quantity, ...]:
        values = [float(one[0]) for one in self._solved.principal]
        plane = next((one for one in _PLANES if not any(self.values[k] for k in {3, 4, 5} - {one[2]})), None)
        formulas = self._in_plane(*(self.components[k] for k in plane)) if plane else self._in_space()
        remark = self.work.say("state.principal" if plane else "state.roots")
        pairs = zip(sorted(formulas, key=lambda one: -one.value), values, strict=True)
        results = tuple(
            self.step(f"sigma{k}", formula, value, remark) for k, (formula, value) in enumerate(pairs, 1)
        )
        if not self.is_uniaxial:
            figures.of_state(self.setting, self.topic, self.values, results, self._turned)
        return results

    def invariant(self, order: int) -> Quantity:
        sx, sy, sz, txy, txz, tyz = self.components
        formula = (
            sx + sy + sz,
            sx * sy + sy * sz + sz * sx - txy**2 - txz**2 - tyz**2,
            sx * sy * sz + 2 * txy * txz * tyz - sx * tyz**2 - sy * txz**2 - sz * txy**2,
        )[order - 1]
        stress = self.work.units.stress
        unit = (
            stress
            if order == 1
            else replace(
                stress, text=_raised(stress.text, order), factor=stress.factor**order, dimension=STRESS**order
            )
        )
        remark = self.work.say("state.invariants")
        return self.work.step(
            self.topic, f"I{order}", unit, formula, qualifiers=self.qualifiers, remark=remark
        )

    def on_plane(self, angle: Term, is_shear: bool, value: float) -> Quantity:
        sx, sy, _, txy, _, _ = self.components
        cos, sin = apply("cos", 2 * angle), apply("sin", 2 * angle)
        sigma, tau = (sx + sy) / 2 + (sx - sy) / 2 * cos + txy * sin, -((sx - sy) / 2) * sin + txy * cos
        if not any(self.values[4:]):
            self._turned.append((sigma.value, tau.value))
        name, formula = ("tau_phi", tau) if is_shear else ("sigma_phi", sigma)
        return self.step(name, formula, value, self.work.say("state.turned"))

    def principal_angle(self, value: float) -> Quantity:
        sx, sy, _, txy, _, _ = self.components
        half = ONE / 2 * apply("atan", 2 * txy / (sx - sy))
        quarter = Quantity(math.pi / 2, DEGREE)
        formulas = [half, half + quarter, half - quarter] if txy.value and sx.value != sy.value else []
        remark = self.work.say("state.angle")
        return self.work.step(
            self.topic, "phi0", DEGREE, *formulas, value=value, qualifiers=self.qualifiers, remark=remark
        )

    def _in_plane(self, a: Term, c: Term, tau: Term, across: Term) -> list[Term]:
        if not tau.value:
            return [a, c, across]
        radius = root(((a - c) / 2) ** 2 + tau**2)
        return [(a + c) / 2 + radius, (a + c) / 2 - radius, across]

    def _in_space(self) -> list[Term]:
        """The roots of σ³ − I₁σ² + I₂σ − I₃, by the trigonometric solution of a cubic."""
        I1, I2, I3 = (nonzero(self.invariant(order)) for order in (1, 2, 3))
        remark = self.work.say("state.roots")
        r = self.step("r", root(I1**2 - 3 * I2), remark=remark)
        cosine = (2 * I1**3 - 9 * I1 * I2 + 27 * I3) / (2 * r**3)
        is_double = abs(cosine.value) > 1 - 1e-9
        formula, value = (
            (None, math.pi / 3 * (cosine.value < 0)) if is_double else (apply("acos", cosine) / 3, None)
        )
        angle = self.work.step(self.topic, "psi", DEGREE, formula, value=value, needs=(r,), remark=remark)
        turns = (ZERO, Quantity(2 * math.pi / 3, DEGREE), -Quantity(2 * math.pi / 3, DEGREE))
        return [(I1 + 2 * r * apply("cos", angle + turn)) / 3 for turn in turns]

    def _tensor(self, printer: Printer) -> list[b.Block]:
        unit = self.work.units.stress
        cells = [
            printer.cell_of(one, unit) if isinstance(one, Quantity) else printer.cell(one.value, unit)
            for one in self.components
        ]
        rows = r" \\ ".join(
            " & ".join(cells[k].latex for k in row) for row in ((0, 3, 4), (3, 1, 5), (4, 5, 2))
        )
        words = self.work.say(f"state.{self._axes}")
        return [
            b.Paragraph(words),
            b.Equation(rf"[\sigma] = \begin{{bmatrix}} {rows} \end{{bmatrix}}\,{unit_latex(unit.text)}"),
        ]


def _raised(unit: str, power: int) -> str:
    return f"({unit})^{power}" if "/" in unit else f"{unit}^{power}"


def stated_state(location: Location, call: s.Call) -> State:
    setting, work = location.setting, location.setting.work
    name = location.name_of(Kind.STATE) if location.has_peers(Kind.STATE) else ""
    stated = {item.name: item.value for item in call.arguments}

    def component(key: str) -> Term:
        term = setting.term(stated[key]) if key in stated else ZERO
        if not term.value or (isinstance(term, Quantity) and term.symbol):
            return term
        return work.step(None, COMPONENTS[key], work.units.stress, term, qualifiers=(name,) if name else ())

    words = (work.say("point.named", name=f"${work.symbol(name).latex}$"), ".") if name else ""
    return _shared(setting, tuple(map(component, COMPONENTS)), words, (name,) if name else ())


def state_of(spot: Spot, in_member_axes: bool = False) -> State:
    """Where it can be, as a plane state: the axial, the hoop and the whole shear stress."""
    sx, _, _, txy, txz, _ = spot.tensor
    lead = spot.topic.lead() if callable(spot.topic.lead) else spot.topic.lead
    is_radial = spot.acts("p") and abs(txy * spot.y + txz * spot.z) > 1e-9 * math.hypot(
        txy, txz
    ) * spot.section.value("top")
    if in_member_axes or is_radial:
        components = tuple(component_of(spot, index) if spot.tensor[index] else ZERO for index in range(6))
        axes = "tensor"
    else:
        hoop, sigma = hoop_stress(spot), normal_stress(spot) if sx else ZERO
        components = sigma, hoop, ZERO, shear.shear_stress(spot) if txy or txz else ZERO, ZERO, ZERO
        axes = "tensor_of_tube" if hoop.value else "tensor_turned" if txz or txy < 0 else "tensor"
    spot.draw()
    return _shared(spot.setting, components, lead, spot.qualifiers, axes)


def surface_state(spot: Spot) -> State:
    """The plane state in which angles turn, with the sign that the shear stress has there."""
    _, _, sz, _, txz, _ = spot.tensor
    if not (sz or txz):
        return state_of(spot, in_member_axes=True)
    value = spot.setting.entry(spot.examined.state.in_surface.txy)
    tau = math.copysign(1, value) * shear.shear_stress(spot) if value else ZERO
    if not gives(tau, value):
        y, z = map(spot.coordinate, "yz")
        along = (shear.component(spot, 0) * z - shear.component(spot, 1) * y) / root(y**2 + z**2)
        tau = spot.step("tau_t", along, -along, value=value)
    components = normal_stress(spot) if spot.tensor[0] else ZERO, hoop_stress(spot), ZERO, tau, ZERO, ZERO
    lead = spot.topic.lead() if callable(spot.topic.lead) else spot.topic.lead
    spot.draw()
    return _shared(spot.setting, components, lead, spot.qualifiers, "tensor_in_surface")


def component_of(spot: Spot, index: int) -> Term:
    value = spot.tensor[index]
    if index == 0:
        return normal_stress(spot)
    if index in (3, 4):
        return shear.component(spot, index - 3)
    if not value:
        return ZERO
    if gives(hoop_stress(spot), value):
        return hoop_stress(spot)
    y, z = spot.coordinate("y"), spot.coordinate("z")
    share = {1: z**2, 2: y**2, 5: -(y * z)}[index] / (y**2 + z**2)
    return spot.step(list(COMPONENTS.values())[index], hoop_stress(spot) * share, value=value)


def _shared(
    setting: Setting,
    components: tuple[Term, ...],
    words: b.Text,
    qualifiers: tuple[str, ...],
    axes: str = "tensor",
) -> State:
    key = "state", *map(signature, components)
    return setting.work.once(key, lambda: State(setting, components, words, qualifiers, axes))
