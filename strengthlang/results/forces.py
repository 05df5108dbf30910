"""Reactions and internal forces."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from strengthlang import hand
from strengthlang.algebra import Meaning, Term, meaning, nonzero, resultant
from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, MOMENT
from strengthlang.hand.steps import AXES, reaction_meaning
from strengthlang.interpreter.analysis import reactions_at
from strengthlang.interpreter.arguments import argument, extreme_of
from strengthlang.interpreter.builtin import Result, Sense, sense_along
from strengthlang.interpreter.joints import carrying_sites
from strengthlang.interpreter.places import (
    FORCE_DIMENSIONS,
    RESULTANTS,
    Candidate,
    Finding,
    Site,
    Structural,
    governing,
    place_of,
)
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.signatures import Parameter
from strengthlang.language.syntax import Call, NodePlace
from strengthlang.language.types import Kind, number
from strengthlang.mechanics.arrays import ZERO, Array, SectionForces
from strengthlang.mechanics.frame import Diagram, peak_of_resultant
from strengthlang.results.parameters import EXTREME, LARGEST_ONLY, LOADED_PLACE


def combined(components: Iterable[Array]) -> Array:
    """One component with its sign, or the resultant of several."""
    first, *others = components
    return np.sqrt(sum((other * other for other in others), first * first)) if others else first


def along_member(site: Site, diagrams: list[Diagram]) -> Iterator[Candidate]:
    """Where one diagram, or the resultant of several, may govern in a site."""
    if site.x is not None:
        for after in site.sides:
            yield Candidate(site, combined(diagram.at(site.x, after) for diagram in diagrams), site.x, after)
    else:
        peaks = (
            (peak_of_resultant(diagrams),) if diagrams[1:] else (diagrams[0].highest(), diagrams[0].lowest())
        )
        yield from (Candidate(site, peak.value, peak.x, peak.after) for peak in peaks)


def in_global_axes(name: str, directions: tuple[int, ...]) -> dict[str, Any]:
    """The symbol and the sign of a result that is one global component, or their resultant."""
    if len(directions) > 1:
        return {"meaning": Meaning(name), "sense": sense_along(directions)}
    return {
        "meaning": meaning(name, AXES[directions[0] % 3]),
        "sense": sense_along(directions),
        "direction": directions[0],
        "signs": ("axes", {"reaction": "reactions", "translation": "displacements"}.get(name, "about")),
    }


@dataclass(frozen=True)
class InternalForce:
    """One component of the forces at a cut, or the resultant of two."""

    name: str

    @property
    def components(self) -> tuple[str, ...]:
        return RESULTANTS.get(self.name, (self.name,))

    def of(self, forces: SectionForces) -> Array:
        return combined(getattr(forces, name) for name in self.components)

    def candidates(self, structural: Structural, site: Site) -> list[Candidate]:
        if site.member is None:
            return [
                Candidate(site, self.of(forces), ZERO, after) for forces, after in structural.at_cuts(site)
            ]
        diagrams = structural.along(site.member).diagrams
        return list(along_member(site, [diagrams[name] for name in self.components]))

    def find(self, scope: Scope, call: Call) -> Finding:
        structural = Structural(scope)
        sites = carrying_sites(scope.model.structure, place_of(scope, call), self.components[0])
        candidates = [candidate for site in sites for candidate in self.candidates(structural, site)]
        return governing(candidates, extreme_of(call))

    def steps(self, case: hand.Case, call: Call) -> Term:
        cut = hand.cut_of(hand.locate(case, call))
        return cut.resultant(self.name, is_asked=True) if self.name in RESULTANTS else cut.force(self.name)


def _internal(
    name: str, component: str, quantity: str, doc: str, formula: str | None = None, **traits: Any
) -> Result:
    force = InternalForce(component)
    is_resultant = component in RESULTANTS
    return Result(
        name,
        (LOADED_PLACE, LARGEST_ONLY if is_resultant else EXTREME),
        number(FORCE_DIMENSIONS[component]),
        doc,
        formula,
        find=force.find,
        steps=force.steps,
        meaning=Meaning(component),
        quantity=quantity,
        of_many="greatest" if is_resultant else "largest",
        is_named=name != quantity,
        is_steady=quantity != "bending",
        **traits,
    )


def support_of(model: Model, call: Call) -> str:
    support = model.unaliased(argument(call, "support"))
    assert isinstance(support, NodePlace)
    if support.node not in model.structure.supports:
        raise error_at(call.span, f"there is no support at `{support.node}`, so it has no reaction")
    return support.node


REACTIONS = {
    "reaction": (0, 1, 2),
    **{f"reaction_{axis}": (index,) for index, axis in enumerate("xyz")},
    "reaction_moment": (3, 4, 5),
    **{f"reaction_moment_{axis}": (3 + index,) for index, axis in enumerate("xyz")},
}


def _reaction(name: str, directions: tuple[int, ...]) -> Result:
    is_force, is_resultant = directions[0] < 3, len(directions) > 1
    quantity, kind, way = (
        ("reaction", "force", "along") if is_force else ("reaction_moment", "moment", "about")
    )

    def compute(scope: Scope, call: Call) -> Array:
        exerted = reactions_at(scope, support_of(scope.model, call))
        return combined(exerted[direction] for direction in directions)

    def steps(case: hand.Case, call: Call) -> Term:
        statics, node, units = hand.statics_in(case), support_of(case.model, call), case.work.units
        components = [statics.force(node, direction) for direction in directions]
        if directions == (0, 1, 2) and case.model.structure.supports[node].angle:
            components[:2] = [statics.reaction(node, 1)]
        if not is_resultant and components[0] in statics.found.values():
            return components[0]
        what = meaning(quantity, node) if is_resultant else reaction_meaning(node, directions[0])
        return case.work.step(
            statics.topic,
            what,
            units.force if is_force else units.moment,
            resultant(map(nonzero, components)) if is_resultant else components[0],
        )

    which = f"resultant {kind}" if is_resultant else f"{kind} {way} global {'xyz'[directions[0] % 3]}"
    return Result(
        name,
        (Parameter("support", places=(Kind.NODE,)),),
        number(FORCE if is_force else MOMENT),
        f"The {which} that a support exerts on the structure.",
        compute=compute,
        steps=steps,
        quantity=quantity,
        of_many="",
        **in_global_axes(quantity, directions),
    )


AXIAL = _internal(
    "axial", "N", "axial", "The axial force; tension is positive.", signs=("tension",), sense=Sense.TENSION
)
TORQUE = _internal("torque", "T", "torque", "The torque about local x.", signs=("torque",))
BENDING = _internal(
    "bending",
    "M",
    "bending",
    "The resultant bending moment.",
    r"M = \sqrt{M_y^2 + M_z^2}",
    sense=Sense.SAGGING | Sense.MAGNITUDE,
)
FUNCTIONS = [
    *(_reaction(name, directions) for name, directions in REACTIONS.items()),
    AXIAL,
    TORQUE,
    _internal(
        "shear_y",
        "Vy",
        "shear",
        "The shear force that is the slope of `bending_z`.",
        signs=("local", "sagging", "shear_y"),
    ),
    _internal(
        "shear_z",
        "Vz",
        "shear",
        "The shear force that is the slope of `bending_y`.",
        signs=("local", "bending_y", "shear_z"),
    ),
    _internal(
        "shear",
        "V",
        "shear",
        "The resultant shear force.",
        r"V = \sqrt{V_y^2 + V_z^2}",
        sense=Sense.MAGNITUDE,
    ),
    _internal(
        "bending_y", "My", "bending", "The bending moment about local y.", signs=("local", "bending_y")
    ),
    _internal(
        "bending_z",
        "Mz",
        "bending",
        "The bending moment about local z; a positive one sags.",
        signs=("local", "sagging"),
        sense=Sense.SAGGING,
    ),
    BENDING,
]
