"""Solves the structure in stages, each of which asks only for what it can depend on."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from strengthlang.diagnostics import Diagnostic, error_at
from strengthlang.interpreter.frames import Assembly, assemble, describe
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.interpreter.scope import Result, Scope, Unavailable
from strengthlang.interpreter.sections import is_composite, rigidities_of, section_of, stated_names
from strengthlang.interpreter.stand_ins import stand_in
from strengthlang.language.structure import Member
from strengthlang.mechanics import frame
from strengthlang.mechanics.arrays import Array
from strengthlang.mechanics.sections.vocabulary import rigidity_among

_TYPICAL = {"A": 3e-3, "Iy": 1.1e-5, "Iz": 1.7e-5, "J": 1.3e-5, "pressure_strain": 1e-11}
_TYPICAL |= {"EA": 6e8, "EI": 3e6, "EIy": 2e6, "EIz": 3e6, "GJ": 1e6}
_FACTORS = {"EA": ("E", "A"), "GJ": ("G", "J"), "EIy": ("E", "Iy"), "EIz": ("E", "Iz"), "EIyz": ("E", "Iyz")}


def statics_of(scope: Scope) -> frame.Statics:
    return _analysed(scope)[1]


def forces_of(scope: Scope) -> frame.Forces:
    def solve(properties: frame.Properties) -> frame.Forces:
        assembly, statics = _analysed(scope)
        forces = statics.solve(properties)
        _record(scope, assembly, forces.faults[len(statics.faults) :])
        return forces

    return _stage(scope, "forces", statics_of(scope).needed, solve)


def motion_of(scope: Scope) -> frame.Motion:
    needed = forces_of(scope).needed_for_motion
    return _stage(scope, "motion", needed, lambda properties: forces_of(scope).motion(properties))


def reactions_at(scope: Scope, node: str) -> tuple[Array, ...]:
    return forces_of(scope).reaction(scope.model.structure.node_index[node])


def is_indeterminate(scope: Scope) -> bool:
    """Whether forces can exist in the structure without any load, excited by these loads or not."""
    redundancy = statics_of(scope).redundancy
    return any(group.states for group in redundancy.groups) or bool(redundancy.system.stops)


def stiffness_of(scope: Scope, member: Member, name: str) -> Array:
    return _Stiffness(scope).of_member(member, name)


def _stage(
    scope: Scope, name: str, needed: frozenset[frame.PropertyKey], solve: Callable[[frame.Properties], Result]
) -> Result:
    # A section that is still being worked out is there later, so what was stood in for is part of the key.
    stiffness = _Stiffness(scope)
    with scope.tracing() as trace:
        properties = stiffness.of(needed)

    def compute() -> Result:
        scope.depend_on(trace)
        return solve(properties)

    return scope.memo((name, frozenset(stiffness.stood_in)), compute)


def _analysed(scope: Scope) -> tuple[Assembly, frame.Statics]:
    def compute() -> tuple[Assembly, frame.Statics]:
        assembly = assemble(scope)
        statics = frame.analyse(assembly.frame)
        _record(scope, assembly, statics.faults)
        return assembly, statics

    return scope.memo(("statics",), compute)


def _record(scope: Scope, assembly: Assembly, faults: Iterable[frame.Fault]) -> None:
    for fault in faults:
        said = describe(scope.model, assembly, fault)
        scope.fail(fault.mask, said.span, said.message, said.hint)


@dataclass
class _Stiffness:
    """The members' properties, with stand-ins for those that are missing or still being sought."""

    scope: Scope
    stood_in: set[str] = field(default_factory=set)
    _alike: dict[tuple[str | None, str | None, str], Array] = field(default_factory=dict)

    def of(self, keys: Iterable[frame.PropertyKey]) -> frame.Properties:
        members = list(self.scope.model.structure.members.values())
        return {(index, name): self.of_member(members[index], name) for index, name in sorted(keys)}

    def of_member(self, member: Member, name: str) -> Array:
        if member.kind == "rigid" and name != "alpha":
            message = f"equilibrium does not settle the forces in the rigid member `{member.name}`"
            missing = Diagnostic(message, member.span, "release a support, or make it a `member`")
            return stand_in(self.scope, f"{member.name} {name}", 1e6, missing) * (name != "EIyz")
        if name == "GA":
            return self._against_shear(member)
        key = member.section, member.material, name
        if key not in self._alike:
            self._alike[key] = self._deformable(member, name)
        return self._alike[key]

    def _against_shear(self, member: Member) -> Array:
        assert member.shear_factor is not None
        if is_composite(self.scope.model, member.section):
            raise error_at(
                member.shear_factor.span, "a section of several materials cannot have a `shear_factor`"
            )
        factor = self.scope.number(member.shear_factor)
        hint = (
            "it multiplies V/(GA): 1.2 for a rectangle. For a correction factor k such as 5/6, write `1 / k`"
        )
        self.scope.fail(factor < 1, member.shear_factor.span, "`shear_factor` cannot be less than 1", hint)
        GA = MaterialOf(self.scope, member.material).get("G") * self._of_section(member, "A")
        return np.where(factor < 1, np.nan, GA / factor)

    def _deformable(self, member: Member, name: str) -> Array:
        material = MaterialOf(self.scope, member.material)
        if name == "alpha":
            if is_composite(self.scope.model, member.section):
                message = f"`{member.name}` has a section of several materials, which cannot be heated"
                raise error_at(member.span, message, "make each material a member of its own, side by side")
            return material.get("alpha")
        if name == "pressure_strain":
            return self._of_section(member, name)
        modulus, size = _FACTORS[name]
        if stated := rigidities_of(self.scope.model, member.section):
            is_whole = not member.material and size not in stated_names(self.scope.model, member.section)
            if rigidity_among(stated, name) or is_whole:
                return self._of_section(member, rigidity_among(stated, name) or name)
        return material.get(modulus) * self._of_section(member, size)

    def _of_section(self, member: Member, name: str) -> Array:
        try:
            section = section_of(self.scope, member)
            if name != "pressure_strain":
                return section.get(name)
            material = MaterialOf(self.scope, member.material)
            with section.explaining():
                return section.shape.pressure_strain(material.get("E"), material.get("nu"))
        except Unavailable as missing:
            key, cause = f"{member.section} {name}", missing.diagnostics[0]
        self.stood_in.add(key)
        if name == "Iyz":
            return 0.3 * np.sqrt(self._of_section(member, "Iy") * self._of_section(member, "Iz"))
        if name in ("A", "EA") and member.kind == "member" and "axial_strain" not in self.scope.model.neglect:
            by_hand = "for a frame solved by bending alone, write `neglect axial_strain`"
            cause = replace(cause, hint=f"{cause.hint}; {by_hand}" if cause.hint else by_hand)
        return stand_in(self.scope, key, _TYPICAL[name], cause)
