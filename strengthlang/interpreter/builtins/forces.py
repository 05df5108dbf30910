"""Reactions and internal forces."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, MOMENT
from strengthlang.interpreter.builtins.declaration import (
    EXTREME,
    LARGEST_ONLY,
    LOADED_PLACE,
    Builtin,
    Sense,
    argument,
    extreme_of,
    located,
    result,
    sense_along,
)
from strengthlang.interpreter.joints import carrying_sites
from strengthlang.interpreter.method import method_of
from strengthlang.interpreter.places import Candidate, Finding, Site, Structural, governing, place_of
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.solving import forces_of
from strengthlang.language.signatures import Parameter, Signature
from strengthlang.language.syntax import Call, NodePlace
from strengthlang.language.types import Kind, number
from strengthlang.mechanics.arrays import ZERO, Array, SectionForces
from strengthlang.mechanics.frame import Diagram, peak_of_resultant

# The components of SectionForces that each word of `neglect` stands for.
COMPONENTS = {"axial": ("N",), "shear": ("Vy", "Vz"), "torque": ("T",), "bending": ("My", "Mz")}
REACTIONS = {
    "reaction": (0, 1, 2),
    **{f"reaction_{axis}": (index,) for index, axis in enumerate("xyz")},
    "reaction_moment": (3, 4, 5),
    **{f"reaction_moment_{axis}": (3 + index,) for index, axis in enumerate("xyz")},
}


def combined(components: Iterable[Array]) -> Array:
    """One component with its sign, or the resultant of several."""
    first, *others = components
    return np.sqrt(sum((one * one for one in others), first * first)) if others else first


def along_member(site: Site, diagrams: list[Diagram]) -> Iterator[Candidate]:
    """Where one diagram, or the resultant of several, may govern in a site."""
    if site.x is not None:
        for after in site.sides:
            yield Candidate(site, combined(diagram.at(site.x, after) for diagram in diagrams), site.x, after)
    else:
        peaks = (
            (diagrams[0].highest(), diagrams[0].lowest())
            if len(diagrams) == 1
            else (peak_of_resultant(diagrams),)
        )
        yield from (Candidate(site, peak.value, peak.x, peak.after) for peak in peaks)


@dataclass(frozen=True)
class InternalForce:
    name: str
    components: tuple[str, ...]
    doc: str
    formula: str
    sense: Sense = Sense.NONE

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
        if (factor := method_of(scope).force_factors.get(self.components[0])) is not None:
            candidates = [one._replace(value=one.value * factor) for one in candidates]
        return governing(candidates, extreme_of(call))

    @property
    def builtin(self) -> Builtin:
        dimension = MOMENT if self.components[0][0] in "TM" else FORCE
        parameters = LOADED_PLACE, EXTREME if len(self.components) == 1 else LARGEST_ONLY
        signature = Signature(self.name, parameters, number(dimension), self.doc, self.formula)
        return located(signature, self.find).meaning(self.sense)


INTERNAL_FORCES = {
    force.name: force
    for force in (
        InternalForce("axial", ("N",), "The axial force; tension is positive.", "N", Sense.TENSION),
        InternalForce("torque", ("T",), "The torque about local x.", "T"),
        InternalForce("shear_y", ("Vy",), "The shear force that is the slope of `bending_z`.", "V_y"),
        InternalForce("shear_z", ("Vz",), "The shear force that is the slope of `bending_y`.", "V_z"),
        InternalForce("shear", ("Vy", "Vz"), "The resultant shear force.", r"V = \sqrt{V_y^2 + V_z^2}"),
        InternalForce("bending_y", ("My",), "The bending moment about local y.", "M_y"),
        InternalForce(
            "bending_z",
            ("Mz",),
            "The bending moment about local z; a positive one sags.",
            "M_z",
            Sense.SAGGING,
        ),
        InternalForce(
            "bending",
            ("My", "Mz"),
            "The resultant bending moment.",
            r"M = \sqrt{M_y^2 + M_z^2}",
            Sense.SAGGING | Sense.MAGNITUDE,
        ),
    )
}


def support_of(scope: Scope, call: Call) -> str:
    support = scope.model.unaliased(argument(call, "support"))
    assert isinstance(support, NodePlace)
    if support.node not in scope.model.structure.supports:
        raise error_at(call.span, f"there is no support at `{support.node}`, so it has no reaction")
    return support.node


def reactions_at(scope: Scope, node: str) -> tuple[Array, ...]:
    return forces_of(scope).reaction(scope.model.structure.node_index[node])


def _reaction(name: str, directions: tuple[int, ...]) -> Builtin:
    def compute(scope: Scope, call: Call) -> Array:
        exerted = reactions_at(scope, support_of(scope, call))
        return combined(exerted[direction] for direction in directions)

    is_force = directions[0] < 3
    kind = "force" if is_force else "moment"
    which = (
        f"{kind} {'along' if is_force else 'about'} global {name[-1]}"
        if len(directions) == 1
        else f"resultant {kind}"
    )
    doc = f"The {which} that a support exerts on the structure."
    return result(
        Signature(
            name, (Parameter("support", places=(Kind.NODE,)),), number(FORCE if is_force else MOMENT), doc
        ),
        compute,
    ).meaning(sense_along(directions))


FUNCTIONS = [
    *(_reaction(name, directions) for name, directions in REACTIONS.items()),
    *(force.builtin for force in INTERNAL_FORCES.values()),
]
