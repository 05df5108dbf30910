"""The functions that state a stress: by its components, by strain gauges, or as the wall of a vessel."""

from collections.abc import Callable, Mapping

from strengthlang.algebra import Meaning, meaning
from strengthlang.dimensions import FORCE, LENGTH, PURE, STRESS, TIME, Dimension
from strengthlang.interpreter.arguments import keyword
from strengthlang.interpreter.builtin import Builtin
from strengthlang.interpreter.places import Place, Site
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.states import ArrayWorking, material_of, stress_by
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call, Constant, Expression
from strengthlang.language.types import ANGLE, YES_NO, Kind, Type, number
from strengthlang.mechanics import rings, shells, strain
from strengthlang.mechanics.stress import COMPONENTS
from strengthlang.mechanics.working import StateForm
from strengthlang.results.parameters import MATERIAL

Objection = Callable[[Call, Mapping[str, Type]], str | None]

# What the arguments are, where that is not what they are called.
_MEANINGS = {
    **{field: Meaning(name) for name, field in COMPONENTS.items()},
    **{field: meaning(*what.split()) for field, what in strain.STRAINS.items()},
    "r": Meaning("ring_radius"),
    "d_outer": Meaning("outer_diameter"),
    "inner_density": meaning("density", "1"),
    "speed": Meaning("angular_speed"),
}
_DENSITY, _SPEED = FORCE * TIME**2 / LENGTH**4, TIME**-1


def meaning_of(name: str) -> Meaning:
    """Of an argument."""
    return _MEANINGS.get(name) or Meaning(name)


def data_of(call: Call) -> dict[str, Expression]:
    """The arguments that are numbers."""
    kinds = {parameter.name: parameter.type for parameter in call.builtin.parameters}
    numbers = (name for name, kind in kinds.items() if kind and kind.kind is Kind.NUMBER)
    values = {name: call.argument(name) for name in numbers}
    return {name: value for name, value in values.items() if value is not None}


def _needed(dimension: Dimension, *names: str) -> list[Parameter]:
    return [Parameter(name, number(dimension)) for name in names]


def _optional(dimension: Dimension, *names: str, by_name: bool = True) -> list[Parameter]:
    return [Parameter(name, number(dimension), required=False, by_name=by_name) for name in names]


def _choice(name: str, *words: str) -> Parameter:
    return Parameter(name, words=words, only_words=True, required=False, by_name=True)


def _state(
    name: str, form: StateForm, parameters: list[Parameter], doc: str, objection: Objection | None = None
) -> Builtin:
    def compute(scope: Scope, call: Call) -> Place:
        work = ArrayWorking(scope, call)
        material = material_of(scope.model, call, form.material(work))
        return (Site(material=material, stated_stress=stress_by(form, work), stated_by=call),)

    return Builtin(
        name, (*parameters, MATERIAL), Type(Kind.STATE), doc, objection=objection, compute=compute, form=form
    )


def _stress_or_strain(call: Call, types: Mapping[str, Type]) -> str | None:
    for stress, own in zip(COMPONENTS.values(), strain.STRAINS, strict=True):
        if stress in types and own in types:
            return f"`{own}` stands in place of `{stress}`: give one of them, and the other follows"
    return None


def _three_gauges(call: Call, types: Mapping[str, Type]) -> str | None:
    if any(len(types[name].items) != 3 for name in ("angles", "strains")):
        return "a rosette has three gauges: write `rosette([0 deg, 45 deg, 90 deg], [e_a, e_b, e_c])`"
    if any(found.angle for found in types["strains"].items):
        return "the angles of a rosette come first, and then its strains"
    return None


def _thin_wall(call: Call, types: Mapping[str, Type]) -> str | None:
    if not isinstance(call.argument("radial"), Constant | None):
        return "`radial` takes `true` or `false`"
    if "N" in types and keyword(call, "ends") == "held":
        return "held ends settle the axial force, so `N` cannot be stated too"
    return None


def _has_pressure(call: Call, types: Mapping[str, Type]) -> str | None:
    return (
        None if {"p", "p_outer"} & types.keys() else "a thick cylinder needs `p` inside or `p_outer` outside"
    )


def _spinning_fit(call: Call, types: Mapping[str, Type]) -> str | None:
    if ("speed" in types) != ("density" in types) or ("inner_density" in types and "speed" not in types):
        return "a spinning fit needs both `speed` and `density`"
    if {"speed", "inner_material"} <= types.keys() and "inner_density" not in types:
        return "a spinning fit of two materials needs `inner_density` too"
    if "inner_material" in types and "material" not in types:
        return "name the `material` of the outer part too"
    return None


_WALL = [*_needed(LENGTH, "d", "t"), *_needed(STRESS, "p")]
_RADIAL = Parameter("radial", YES_NO, required=False, by_name=True)
_ENDS = _choice("ends", "closed", "open", "held")

STATE = _state(
    "stress",
    strain.STATED,
    [*_optional(STRESS, *COMPONENTS.values()), *_optional(PURE, *strain.STRAINS)],
    "A stated stress state. A strain may stand in place of its stress; where both are left out, "
    "the stress is zero.",
    _stress_or_strain,
)
ROSETTE = _state(
    "rosette",
    strain.ROSETTE,
    [Parameter("angles", ANGLE, lists=True), Parameter("strains", number(), lists=True)],
    "Plane stress from three strain gauges, at angles from x toward y.",
    _three_gauges,
)
CYLINDER = _state(
    "cylinder",
    shells.CYLINDER,
    [*_WALL, _RADIAL, _ENDS, *_optional(FORCE, "N")],
    "The wall of a thin cylinder, with x along it and y round it. `d` is the diameter that the formulas use.",
    _thin_wall,
)
SPHERE = _state("sphere", shells.SPHERE, [*_WALL, _RADIAL], "The wall of a thin sphere.", _thin_wall)
CONE = _state(
    "cone",
    shells.CONE,
    [*_WALL, Parameter("half_angle", ANGLE), _RADIAL, *_optional(FORCE, "N")],
    "The wall of a thin closed cone where its diameter is `d`, with x along the meridian.",
    _thin_wall,
)
SHELL = _state(
    "shell",
    shells.SHELL,
    [*_needed(LENGTH, "r_hoop", "r_meridian", "t"), *_needed(STRESS, "p"), _RADIAL],
    "The wall of a thin shell of revolution that is closed at its axis, by its two radii of curvature.",
    _thin_wall,
)
THICK_CYLINDER = _state(
    "thick_cylinder",
    rings.THICK_CYLINDER,
    [
        *_needed(LENGTH, "d", "bore"),
        *_optional(STRESS, "p", "p_outer", by_name=False),
        *_optional(LENGTH, "r", by_name=False),
        _ENDS,
    ],
    "Lamé's stresses at the radius `r`, or else at the bore. The ends are closed unless stated.",
    _has_pressure,
)
SPINNING_DISC = _state(
    "spinning_disc",
    rings.SPINNING_DISC,
    [
        *_needed(LENGTH, "d"),
        *_needed(_SPEED, "speed"),
        *_needed(_DENSITY, "density"),
        *_optional(LENGTH, "bore", "r"),
        *_optional(STRESS, "p", "p_outer"),
    ],
    "A thin spinning disc at the radius `r`, or else at its bore or centre.",
)
SHRINK_FIT = _state(
    "shrink_fit",
    rings.SHRINK_FIT,
    [
        *_needed(LENGTH, "d", "d_outer", "interference"),
        *_optional(LENGTH, "bore", "r"),
        _choice("part", "outer", "inner"),
        *_optional(STRESS, "p"),
        *_optional(_SPEED, "speed"),
        *_optional(_DENSITY, "density", "inner_density"),
        Parameter("inner_material", Type(Kind.MATERIAL), required=False, by_name=True),
    ],
    "Two rings joined at the diameter `d`, which they overlap by `interference`. The point lies in the outer "
    "part unless stated: at the radius `r`, or else at the joint.",
    _spinning_fit,
)
THIN_SHELLS = (CYLINDER, SPHERE, CONE, SHELL)
RINGS = (THICK_CYLINDER, SPINNING_DISC, SHRINK_FIT)
FUNCTIONS = [STATE, ROSETTE, *THIN_SHELLS, *RINGS]
