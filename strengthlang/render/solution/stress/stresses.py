"""The steps behind each function of stress."""

from strengthlang.language import syntax as s
from strengthlang.render.solution.section.materials import constant
from strengthlang.render.solution.setting import Setting
from strengthlang.render.solution.steps.terms import Quantity, Term, nonzero, resultant, signature
from strengthlang.render.solution.steps.working import Chapter, Topic
from strengthlang.render.solution.stress import shear, theories
from strengthlang.render.solution.stress.points import spot_of
from strengthlang.render.solution.stress.states import (
    COMPONENTS,
    State,
    component_of,
    state_of,
    stated_state,
    surface_state,
)
from strengthlang.render.solution.structure.locating import Location, locate
from strengthlang.units import NO_UNIT

_COMPONENTS = list(COMPONENTS.values())


def _state(location: Location, in_member_axes: bool = False) -> State:
    if stated := location.maker("stress"):
        return stated_state(location, stated)
    return state_of(spot_of(location), in_member_axes)


def _turning(location: Location) -> State:
    """The state in whose xy plane an angle turns."""
    return _state(location) if location.maker("stress") else surface_state(spot_of(location))


def stress(setting: Setting, call: s.Call) -> Term:
    location, name, value = locate(setting, call), call.function, setting.value(call)
    if (angle := call.argument("angle")) is not None:
        return _turning(location).on_plane(setting.term(angle), name == "tau", value)
    if name in ("sigma", "tau", *_COMPONENTS):
        return _component(location, name)
    if name.startswith("strain"):
        return _strain(location, "xyz".index(name[-1]), value)
    if name.startswith("invariant"):
        return _state(location).invariant(int(name[-1]))
    if name == "principal_angle":
        return _turning(location).principal_angle(value)
    if name == "tau_max":
        state = _state(location)
        formula = (nonzero(state.principal[0]) - nonzero(state.principal[2])) / 2
        return state.step(name, formula, value, setting.work.wording.say("common.quantity.tau_max") + ":")
    if name.startswith("sigma"):
        return _state(location).principal[int(name[-1]) - 1]
    return _by_theory(location, value)


def _component(location: Location, name: str) -> Term:
    if stated := location.maker("stress"):
        components = stated_state(location, stated).components
        return (
            resultant(components[3:5])
            if name == "tau"
            else components[0 if name == "sigma" else _COMPONENTS.index(name)]
        )
    spot = spot_of(location)
    term = (
        shear.shear_stress(spot)
        if name == "tau"
        else component_of(spot, 0 if name == "sigma" else _COMPONENTS.index(name))
    )
    spot.draw()
    return term


def _strain(location: Location, axis: int, value: float) -> Term:
    setting, work, material = location.setting, location.setting.work, location.site.material
    state = _state(location, True)
    own, first, second = (state.components[(axis + turn) % 3] for turn in range(3))
    across = constant(setting, material, "nu") * (first + second) if first.value or second.value else first
    formula = (own - across) / constant(setting, material, "E")
    topic = work.once(
        (state, "strains"),
        lambda: Topic(
            Chapter.DEFORMATION, (state.words, " ", work.say("hooke")) if state.words else work.say("hooke")
        ),
    )
    return work.step(
        topic, f"epsilon_{'xyz'[axis]}", NO_UNIT, formula, value=value, qualifiers=state.qualifiers
    )


def _by_theory(location: Location, value: float) -> Term:
    setting, work, call, material = (
        location.setting,
        location.setting.work,
        location.call,
        location.site.material,
    )
    theory = theories.theory_of(setting, call.argument("theory"))
    if call.function == "equivalent_moment" and (moment := moment_of(location, theory)):
        spot = spot_of(location)
        topic = work.once((spot.cut, "moments"), lambda: Topic(Chapter.THEORIES, spot.topic.lead))
        remark, qualifiers = (
            f"{theories.title(setting, theory)}:",
            (theories.subscript(setting, theory), *spot.cut.qualifiers),
        )
        return moment_step(setting, topic, theory, moment, qualifiers, remark)
    state = _state(location)
    equivalent = theories.equivalent(
        state, theory, material, value if call.function == "equivalent" else None
    )
    if call.function == "equivalent":
        return equivalent
    if call.function == "safety":
        formula = constant(setting, material, "strength") / equivalent
        return work.step(None, "n", NO_UNIT, formula, value=value, qualifiers=equivalent.qualifiers)
    formula = equivalent * spot_of(location).section.get("Wz")
    return work.step(None, "M_eq", work.units.moment, formula, value=value, qualifiers=equivalent.qualifiers)


def moment_step(
    setting: Setting, topic: Topic, theory: str, formula: Term, qualifiers: tuple[str, ...], remark: str = ""
) -> Quantity:
    """Made once, whether a question or a sizing needs it first."""
    work = setting.work
    return work.once(
        ("equivalent moment", theory, signature(formula)),
        lambda: work.step(
            topic, "M_eq", work.units.moment, formula, qualifiers=qualifiers, remark=remark, kind=theory
        ),
    )


def moment_of(location: Location, theory: str) -> Term | None:
    """The equivalent moment, where only bending and torsion stress the worst point of a round section."""
    if location.maker("stress"):
        return None
    spot = spot_of(location)
    bends = spot.acts("My") or spot.acts("Mz")
    shears = (spot.acts("Vy") or spot.acts("Vz")) and any(
        abs(spot.setting.entry(one)) > 1e-9 * abs(spot.tensor[0])
        for one in spot.examined.parts["V"].components
    )
    if (
        not spot.is_on_surface
        or spot.acts("N")
        or spot.acts("p")
        or shears
        or (bends and not spot.is_at_fibre)
    ):
        return None
    M = spot.cut.resultant("M") if bends else spot.force("Mz")
    return theories.equivalent_moment(location.setting, theory, location.site.material, M, spot.force("T"))
