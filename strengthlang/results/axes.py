"""The neutral axis of a cut, and the core of a section."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import LENGTH
from strengthlang.interpreter.arguments import argument, words
from strengthlang.interpreter.builtin import Result
from strengthlang.interpreter.places import Site, Structural
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import section_argument
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call
from strengthlang.language.types import ANGLE, Type, number
from strengthlang.mechanics.arrays import NOISE, ZERO, Array, SectionForces, constant
from strengthlang.mechanics.sections.core import pole, tangent
from strengthlang.mechanics.sections.flows import slopes
from strengthlang.mechanics.sections.pieces import QUADRANTS, WAYS
from strengthlang.results.forces import FUNCTIONS as FORCES
from strengthlang.results.parameters import LOADED_PLACE, SECTION

(_BENDING,) = (result for result in FORCES if result.meaning == Meaning("M"))
# From the slopes of the bending stress, and what gives the direct stress.
_Form = Callable[[Array, Array, Array, Callable[[], Array]], Array]


def _largest_moment(call: Call) -> Call:
    return _BENDING.call(call.span, place=call.argument("place"))


def _neutral(name: str, form: _Form, gives: Type, doc: str, formula: str, **traits: Any) -> Result:
    def at(scope: Scope, site: Site, forces: SectionForces) -> Array:
        if (
            site.radius is not None or (site.member and site.member.arc)
        ) and "curvature" not in scope.model.neglect:
            raise error_at(
                None, "this neutral axis is that of a straight bar", "to use it, write `neglect curvature`"
            )
        section = site.section(scope)
        Iyz = section.get("Iyz")
        noise = NOISE * np.hypot(forces.My, forces.Mz)
        My, Mz = (np.where(np.abs(moment) <= noise, 0.0, moment) for moment in (forces.My, forces.Mz))
        return form(
            *slopes(My, Mz, section.get("Iy"), section.get("Iz"), Iyz), lambda: forces.N / section.get("A")
        )

    def compute(scope: Scope, call: Call) -> Array:
        assert _BENDING.find is not None
        finding, value = _BENDING.find(scope, _largest_moment(call)), constant(np.nan)
        for site in finding.cuts:
            forces, _ = next(Structural(scope).at_cuts(site))
            value = np.where(site.only, at(scope, site, forces), value)  # type: ignore[arg-type]
        scope.fail(finding.value == 0, call.span, "nothing bends this place, so it has no neutral axis")
        scope.fail(
            np.isinf(value), call.span, "the neutral axis runs parallel to this axis, and never meets it"
        )
        return value + 0.0

    def steps(case: hand.Case, call: Call) -> Term:
        return hand.neutral_axis(hand.locate(case, _largest_moment(call)), name, case.value(call))

    doc = f"{doc} In a member, where the bending moment is largest."
    traits = {"meaning": Meaning(name), "quantity": name, "of_many": "", **traits}
    return Result(name, (LOADED_PLACE,), gives, doc, formula, compute=compute, steps=steps, **traits)


def _angle(a: Array, b: Array, c: Array, direct: Callable[[], Array]) -> Array:
    return np.where(np.abs(a) <= NOISE * np.abs(b), np.pi / 2, np.arctan(b / a))


def _intercept(slope: Array, other: Array, c: Array, direct: Array) -> Array:
    return np.where(np.abs(slope) <= NOISE * np.abs(other), np.inf, direct * c / slope)


def _core(axis: str, moment: str) -> Result:
    def compute(scope: Scope, call: Call) -> Array:
        section, (edge,) = section_argument(scope, argument(call, "section")), words(call, "edge")
        with section.explaining():
            u, v, missing, _ = tangent(section.shape, edge)
        message = f"a string round this section has not just one slanting side at its `{edge}`"
        scope.fail(missing, call.span, message)
        own, other = (u, v) if axis == "y" else (v, u)
        value: Array = pole(own, other, *map(section.get, ("A", moment, "Iyz"))) + ZERO
        return np.where(np.abs(value) * np.hypot(u, v) < 1e-12, 0.0, value)

    def steps(case: hand.Case, call: Call) -> Term:
        section = hand.section_for(case, argument(call, "section"))
        return hand.core_point(section, words(call, "edge")[0], axis, case.value(call))

    return Result(
        f"core_{axis}",
        (SECTION, Parameter("edge", words=(*WAYS, *QUADRANTS), only_words=True)),
        number(LENGTH),
        f"The {axis} of the point of the core's edge whose neutral axis touches the section at this edge.",
        rf"{axis}_k = -\frac{{I_{moment[1]}}}{{A \, a_{axis}}}",
        compute=compute,
        steps=steps,
        meaning=Meaning(f"core_{axis}"),
        quantity="core",
        of_many="",
        note="from_centroid",
        is_named=True,
    )


FUNCTIONS = [
    _neutral(
        "neutral_angle",
        _angle,
        ANGLE,
        "The turn from the z axis toward y to the neutral axis, in (−90°, 90°].",
        r"\tan \beta = \frac{M_y I_z + M_z I_{yz}}{M_z I_y + M_y I_{yz}}",
        note="neutral_angle",
    ),
    _neutral(
        "neutral_y",
        lambda a, b, c, direct: _intercept(a, b, c, direct()),
        number(LENGTH),
        "Where the neutral axis meets the y axis.",
        r"y_0 = \frac{N I_z}{A M_z}",
        note="from_centroid",
    ),
    _neutral(
        "neutral_z",
        lambda a, b, c, direct: _intercept(-b, a, c, direct()),
        number(LENGTH),
        "Where the neutral axis meets the z axis.",
        r"z_0 = -\frac{N I_y}{A M_y}",
        note="from_centroid",
    ),
    _core("y", "Iz"),
    _core("z", "Iy"),
]
