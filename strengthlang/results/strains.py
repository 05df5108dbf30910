"""The strains at a point."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import reduce
from typing import Any

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term, meaning, nonzero
from strengthlang.interpreter.arguments import argument, items_of
from strengthlang.interpreter.builtin import Result, Sense
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.places import Site
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import MeasureAt, StressMeasure
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import Type, number
from strengthlang.mechanics.arrays import Array
from strengthlang.mechanics.sections import Measure
from strengthlang.mechanics.strain import STRAINS as MEANINGS
from strengthlang.mechanics.strain import along_angle, along_vector, shear_at_angle
from strengthlang.mechanics.stress import StressState, without_noise
from strengthlang.results.stresses import AT_POINT, NO_SIGMA, TURN, in_element, in_plane, stress_result

# From εx, εy, εz, γxy, γxz and γyz. It may read the call's other arguments.
OfStrains = Callable[[Scope, Call, tuple[Array, ...]], Array]
Plane = Callable[[Scope, Call, Site, Measure], Measure]

_STRETCH: dict[str, Any] = {"signs": ("tension",), "sense": Sense.TENSION | Sense.ELONGATION}
_SHEAR: dict[str, Any] = {"signs": ("local", "shear_strain"), "quantity": "shear_strain"}


def strain_measure(of_strains: OfStrains, plane: Plane | None = None) -> MeasureAt:
    def measure_at(scope: Scope, call: Call, site: Site) -> Measure:
        material = MaterialOf(scope, site.material)
        E, nu, G = map(material.isotropic, ("E", "nu", "G"))

        def measure(state: StressState) -> Array:
            strains = *state.strains(E, nu), *(tau / G for tau in state.components[3:])
            return without_noise(of_strains(scope, call, strains), reduce(np.maximum, map(np.abs, strains)))

        return plane(scope, call, site, measure) if plane else measure

    return measure_at


def _turned(scope: Scope, call: Call, site: Site, measure: Measure) -> Measure:
    return in_plane(site, measure) if call.argument("angle") else measure


def _strain(
    name: str,
    doc: str,
    formula: str | None,
    stress: StressMeasure,
    steps: Callable[[hand.Location], Term],
    *parameters: Parameter,
    **traits: Any,
) -> Result:
    traits = {"quantity": "strain", "is_named": True, **_STRETCH, **traits}
    place, *rest = AT_POINT
    return stress_result(name, (place, *parameters, *rest), doc, formula, stress, steps, number(), **traits)


def _value(location: hand.Location) -> Any:
    return location.case.value(location.call)


def _component(index: int, name: str, doc: str, formula: str, **traits: Any) -> Result:
    measure = strain_measure(lambda scope, call, strains: strains[index])
    return _strain(
        name,
        doc,
        formula,
        StressMeasure(measure, None, NO_SIGMA if index < 3 else ()),
        lambda location: hand.Strains(location).component(index, _value(location)),
        meaning=meaning(*list(MEANINGS.values())[index].split()),
        **traits,
    )


def _along(scope: Scope, call: Call, strains: tuple[Array, ...]) -> Array:
    if angle := call.argument("angle"):
        return np.asarray(along_angle(strains[0], strains[1], strains[3], scope.number(angle)))
    vector = scope.evaluate(argument(call, "along"))
    length = np.sqrt(sum(part**2 for part in vector))
    scope.fail(length == 0, call.span, "a direction needs a component that is not zero")
    return np.asarray(along_vector(strains, [part / length for part in vector]))


def _along_steps(location: hand.Location) -> Term:
    case, call = location.case, location.call
    if angle := call.argument("angle"):
        strains = hand.Strains(location, "surface")
        formula = along_angle(*strains.in_plane(), case.term(angle))
    else:
        strains = hand.Strains(location)
        n = strains.unit_vector([case.term(item) for item in items_of(case.model, argument(call, "along"))])
        formula = along_vector([nonzero(strains.component(index)) for index in range(6)], n)
    return strains.step("turned_strain", formula, "strain.along", _value(location))


def _one_direction(call: Call, types: Mapping[str, Type]) -> str | None:
    if len({"angle", "along"} & types.keys()) != 1:
        return "a strain needs one direction: `angle = 30 deg`, or `along = [1, 1, 0]`"
    if "along" in types and len(types["along"].items) != 3:
        return "`along` takes the three components of a vector, as in `[1, 1, 0]`"
    return None


def _shear(scope: Scope, call: Call, strains: tuple[Array, ...]) -> Array:
    found: Array = shear_at_angle(strains[0], strains[1], strains[3], scope.number(argument(call, "angle")))
    return found


def _shear_steps(location: hand.Location) -> Term:
    strains, angle = hand.Strains(location, "surface"), location.case.term(argument(location.call, "angle"))
    formula = shear_at_angle(*strains.in_plane(), angle)
    return strains.step("turned_gamma", formula, "state.turned", _value(location))


def _principal(index: int, which: str) -> Result:
    def measure_at(scope: Scope, call: Call, site: Site) -> Measure:
        measure = strain_measure(lambda scope, call, strains: strains[index])(scope, call, site)
        return lambda state: measure(StressState(*state.principal))

    def steps(location: hand.Location) -> Term:
        strains = hand.Strains(location, "any")
        return strains.of_stresses(what, strains.state.principal, index, _value(location))

    what, doc = meaning("strain", str(index + 1)), f"The {which} of the three principal strains at a point."
    traits = {"meaning": what, "quantity": "principal_strain"}
    return _strain(f"strain{index + 1}", doc, None, StressMeasure(measure_at, None), steps, **traits)


def _of_plane(name: str, doc: str, form: Callable[[Any, Any, Any], Any], **traits: Any) -> Result:
    def steps(location: hand.Location) -> Term:
        strains = hand.Strains(location, "surface")
        return strains.step(traits["meaning"], form(*strains.in_plane()), "strain.in_plane", _value(location))

    measure = strain_measure(lambda scope, call, e: form(e[0], e[1], e[3]), in_element)
    return _strain(name, doc, None, StressMeasure(measure, None), steps, note="in_plane", **traits)


def _plane_principal(rank: int, which: str, sign: int) -> Result:
    return _of_plane(
        f"plane_strain{rank}",
        f"The {which} principal strain in the plane of the element or surface.",
        lambda ex, ey, gxy: (ex + ey) / 2 + sign * np.sqrt(((ex - ey) / 2) ** 2 + (gxy / 2) ** 2),
        meaning=meaning("strain", str(rank)),
        quantity="principal_strain",
    )


def _volume_steps(location: hand.Location) -> Term:
    strains = hand.Strains(location)
    ex, ey, ez = (nonzero(strains.component(index)) for index in range(3))
    return strains.step("volume_strain", ex + ey + ez, "strain.volume", _value(location))


STRAINS = [
    _component(
        index,
        f"strain_{a}",
        f"The strain along {a} that the stresses at a point cause.",
        rf"\varepsilon_{a} = \frac{{\sigma_{a} - \nu (\sigma_{b} + \sigma_{c})}}{{E}}",
    )
    for index, (a, b, c) in enumerate(map(tuple, ("xyz", "yzx", "zxy")))
]
FUNCTIONS = [
    *STRAINS,
    *(
        _component(
            index,
            f"gamma_{axes}",
            f"The shear strain γ{axes} at a point: the whole change of the right angle.",
            rf"\gamma_{{{axes}}} = \frac{{\tau_{{{axes}}}}}{{G}}",
            sense=Sense.NONE,
            **_SHEAR,
        )
        for index, axes in enumerate(("xy", "xz", "yz"), 3)
    ),
    _strain(
        "strain",
        "The strain at an `angle` from x, or `along` a vector [x, y, z].",
        None,
        StressMeasure(strain_measure(_along, _turned), None),
        _along_steps,
        TURN,
        Parameter("along", lists=True, required=False, by_name=True),
        objection=_one_direction,
        meaning=Meaning("turned_strain"),
    ),
    _strain(
        "gamma",
        "The shear strain between the axes that are turned by `angle`.",
        None,
        StressMeasure(strain_measure(_shear, _turned), None),
        _shear_steps,
        replace(TURN, required=True),
        meaning=Meaning("turned_gamma"),
        sense=Sense.NONE,
        **_SHEAR,
    ),
    *(_principal(index, which) for index, which in enumerate(("largest", "middle", "smallest"))),
    _plane_principal(1, "larger", 1),
    _plane_principal(2, "smaller", -1),
    _of_plane(
        "plane_gamma_max",
        "The largest shear strain in the plane of the element or surface.",
        lambda ex, ey, gxy: np.sqrt((ex - ey) ** 2 + gxy**2),
        meaning=Meaning("gamma_max"),
        quantity="shear_strain",
        signs=(),
        sense=Sense.MAGNITUDE,
    ),
    _strain(
        "volume_strain",
        "The change of volume per volume at a point.",
        r"\varepsilon_V = \varepsilon_x + \varepsilon_y + \varepsilon_z",
        StressMeasure(strain_measure(lambda scope, call, e: e[0] + e[1] + e[2]), None, NO_SIGMA),
        _volume_steps,
        quantity="volume_strain",
        is_named=False,
    ),
]
