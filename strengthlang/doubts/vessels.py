"""Thin-wall formulas on a thick wall."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from strengthlang.doubts.suspicion import NOBODY, Suspicion, warning
from strengthlang.interpreter.places import Site, Structural, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression
from strengthlang.mechanics.arrays import NOISE, Mask
from strengthlang.results.stresses import STRESS_RESULTS

# Courses stop at a wall of a tenth of the radius. Some take the outer radius, so only more is thick for all.
_THIN_WALL = 0.1
_LAME = (
    "make the wall thinner, or state Lamé's stresses at the bore, with its radius r and the outer one R: "
    "`stress(sx = p * r^2 / (R^2 - r^2), sy = p * (R^2 + r^2) / (R^2 - r^2), sz = -p)`"
)


def thick_wall(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A stress in a tube under pressure. It is told at the section, once for all the results."""
    if not (isinstance(part, Call) and part.function in STRESS_RESULTS and _has_pressure(model, part)):
        return
    message = (
        "this tube's wall is over a tenth of its radius, but `p` uses the thin-wall formulas, "
        "which give too low a hoop stress"
    )
    for section in (*model.sections, None):
        span = model.definitions[section].span if section else part.span
        yield Suspicion(warning(message, span, _LAME), partial(_is_thick, section, part), is_convention=True)


def _has_pressure(model: Model, call: Call) -> bool:
    return any("p" in load.components for load in model.structure.loads) or any(
        isinstance(part, Call) and part.function == "cut" and part.argument("p")
        for part in model.reached(call)
    )


def _is_thick(name: str | None, call: Call, scope: Scope) -> Mask:
    found = NOBODY
    for site in place_of(scope, call):
        if (pressed := _is_pressed(scope, site)).any() and (section := site.section(scope)).name == name:
            found = found | pressed & (
                section.get(scope, "t") > _THIN_WALL * (1 + NOISE) * section.get(scope, "d") / 2
            )
    return found


def _is_pressed(scope: Scope, site: Site) -> Mask:
    if site.member is None:
        return np.abs(site.stated_forces.p) > 0 if site.stated_forces else NOBODY
    pressure = Structural(scope).along(site.member).diagrams["p"]
    pressed: Mask = (pressure.highest().value > 0) | (pressure.lowest().value < 0)
    return pressed if site.only is None else pressed & site.only
