"""Places while a problem is evaluated, and the choice of the cut that governs.

Every place is a tuple of sites. A site says where, not what acts there, so it stays true when a size changes.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from strengthlang.diagnostics import error_at
from strengthlang.dimensions import FORCE, MOMENT, STRESS
from strengthlang.interpreter.analysis import forces_of
from strengthlang.interpreter.frames import length_of
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.sections import NamedSection, section_of
from strengthlang.language.structure import Member
from strengthlang.language.syntax import Call, CutPlace, Expression, MemberEnd, MemberPlace, NodePlace
from strengthlang.mechanics.arrays import NOISE, ZERO, Array, Indices, Mask, SectionForces
from strengthlang.mechanics.frame import Forces, MemberForces
from strengthlang.mechanics.stress import StressState

BEFORE, AFTER = np.array([False]), np.array([True])
FORCES = ("N", "Vy", "Vz", "T", "My", "Mz")
RESULTANTS = {"V": ("Vy", "Vz"), "M": ("My", "Mz")}
FORCE_DIMENSIONS = {"N": FORCE, "Vy": FORCE, "Vz": FORCE, "T": MOMENT, "My": MOMENT, "Mz": MOMENT}
FORCE_DIMENSIONS |= {"p": STRESS, "M": MOMENT, "V": FORCE}
SHORT_FOR = {"M": "Mz", "V": "Vy"}  # in a stated cut


class Point(NamedTuple):
    y: Array
    z: Array
    side: Array
    examined: bool = False  # found as the worst of its section, not stated by its coordinates


@dataclass(frozen=True)
class Site:
    """A member or one cut of it; or a section under stated forces; or a stated stress."""

    member: Member | None = None
    x: Array | None = None  # None: all along the member
    after: Mask | None = None  # the side of a jump; None: both
    point: Point | None = None  # None: the whole section
    only: Mask | None = None  # the variants in which this site counts
    material: str | None = None
    stated_section: NamedSection | None = None
    stated_forces: SectionForces | None = None
    stated_stress: StressState | None = None
    stated_by: Call | None = None  # the call that states that stress
    radius: Array | None = None  # of the curved bar that a stated section is in
    node: str | None = None  # where the cut is an end of the member
    is_part: bool = False  # of a composite section: only the points of its `material` count

    def section(self, scope: Scope) -> NamedSection:
        section = self.stated_section if self.member is None else section_of(scope, self.member)
        assert section is not None
        return (
            replace(section, shape=section.shape.of_material(str(self.material))) if self.is_part else section
        )

    @property
    def sides(self) -> tuple[Mask, ...]:
        return (BEFORE, AFTER) if self.after is None else (self.after,)


Place = tuple[Site, ...]


class Structural:
    """The internal forces at sites. It solves the structure once, and only if a site is on a member."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope

    @cached_property
    def _forces(self) -> Forces:
        return forces_of(self._scope)

    def along(self, member: Member) -> MemberForces:
        return self._forces.member(self._scope.model.structure.member_index[member.name])

    def at_cuts(self, site: Site) -> Iterator[tuple[SectionForces, Mask]]:
        """The forces on each side of a site that is one cut."""
        if site.member is None:
            yield site.stated_forces or SectionForces(), AFTER
        else:
            assert site.x is not None
            yield from ((self.along(site.member).at(site.x, after), after) for after in site.sides)


def whole_member(member: Member) -> Site:
    return Site(member, material=member.material)


def member_end(scope: Scope, member: Member, node: str) -> Site:
    if node == member.start:
        return replace(whole_member(member), x=ZERO, after=AFTER, node=node)
    return replace(whole_member(member), x=length_of(scope, member), after=BEFORE, node=node)


def evaluate_place(scope: Scope, place: NodePlace | MemberPlace | CutPlace) -> Place:
    layout = scope.model.structure
    if isinstance(place, NodePlace):
        if not (members := layout.members_at(place.node)):
            raise error_at(place.span, f"node `{place.node}` is not part of any member")
        return tuple(member_end(scope, member, place.node) for member in members)
    member = layout.members[place.member]
    if isinstance(place, MemberPlace):
        return (whole_member(member),)
    if isinstance(place.x, MemberEnd):
        return (member_end(scope, member, place.x.node),)
    x, length = scope.number(place.x), length_of(scope, member)
    outside = (x < -NOISE * length) | (x > length * (1 + NOISE))
    hint = f"positions count from `{member.start}`"
    scope.fail(outside, place.span, f"this cut lies beyond the end of `{member.name}`", hint)
    return (replace(whole_member(member), x=np.clip(x, 0, length)),)


def place_of(scope: Scope, call: Call) -> Place:
    """A call's place; left out, it is the whole structure."""
    place = call.argument("place")
    if place is None:
        return tuple(map(whole_member, scope.model.structure.members.values()))
    sites: Place = scope.evaluate(place)
    return sites


def stated_values(call: Call) -> dict[str, Expression]:
    """The forces of a `cut` or the components of a `stress`, by their full names."""
    stated = (
        item
        for item in call.arguments
        if item.name not in ("section", "material", "inner_material", "radius")
    )
    return {SHORT_FOR.get(str(item.name), str(item.name)): item.value for item in stated}


class Candidate(NamedTuple):
    site: Site
    value: Array
    x: Array
    after: Mask


@dataclass(frozen=True)
class Finding:
    """A result, and the candidates among which it governs."""

    value: Array
    candidates: list[Candidate]

    @cached_property
    def choice(self) -> Indices:
        """For each variant, the first candidate that has the result."""
        choice = np.zeros(len(self.value), np.intp)
        for index, candidate in reversed(list(enumerate(self.candidates))):
            governs = np.abs(candidate.value - self.value) <= NOISE * np.abs(self.value)
            choice = np.where(
                governs if candidate.site.only is None else governs & candidate.site.only, index, choice
            )
        return choice

    @property
    def x(self) -> Array:
        positions = np.stack(
            np.broadcast_arrays(self.value, self.choice, *(rival.x for rival in self.candidates))[2:]
        )
        return np.where(np.isnan(self.value), np.nan, positions[self.choice, np.arange(positions.shape[1])])

    @cached_property
    def cuts(self) -> Place:
        """The cuts that govern, each with the variants in which it does."""
        return tuple(
            replace(rival.site, x=np.nan_to_num(rival.x), after=rival.after, only=self.choice == index)
            for index, rival in enumerate(self.candidates)
            if (self.choice == index).any()
        )


def governing(candidates: list[Candidate], extreme: str | None) -> Finding:
    """The `max`, the `min`, or with None the largest magnitude with its sign, positive on a tie."""
    highest = _extreme(candidates, np.maximum, -np.inf) if extreme != "min" else ZERO
    lowest = _extreme(candidates, np.minimum, np.inf) if extreme != "max" else ZERO
    if extreme is None:
        return Finding(np.where(highest >= -lowest * (1 - NOISE), highest, lowest), candidates)
    return Finding(highest if extreme == "max" else lowest, candidates)


def _extreme(candidates: list[Candidate], pick: np.ufunc, never: float) -> Array:
    values = (
        rival.value if rival.site.only is None else np.where(rival.site.only, rival.value, never)
        for rival in candidates
    )
    return reduce(pick, values)
