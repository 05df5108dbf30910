"""A point of a loaded section: where it is, and what acts there."""

from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from strengthlang.algebra import ZERO, Meaning, Quantity, Real, Term, authored, close, is_named
from strengthlang.hand.case import Case, neglecting
from strengthlang.hand.cuts.critical import cut_of
from strengthlang.hand.cuts.location import Location, locate
from strengthlang.hand.cuts.member_cuts import is_aligned
from strengthlang.hand.findings import Assumptions
from strengthlang.hand.sections.parts import from_centroid
from strengthlang.hand.sections.pieces import ratio
from strengthlang.hand.sections.properties import section_for, section_of
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.sections.torsion import way_of
from strengthlang.hand.steps import AXES, Chapter, Reason, Reasons, Step, Topic, Unexplained, because
from strengthlang.hand.worksheet import remembered
from strengthlang.interpreter.arguments import argument, extreme_of
from strengthlang.interpreter.builtin import builtin_of, stress_of
from strengthlang.interpreter.places import Point, Structural
from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.stresses import negated, notch_of
from strengthlang.language import syntax as s
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import SectionForces
from strengthlang.mechanics.sections import Section
from strengthlang.mechanics.stress import StressState

_UNEVEN = ("Vy", "Vz", "T", "My", "Mz")
_SHEARING = {"T": ("T",), "Vy": ("Vy",), "Vz": ("Vz",), "V": ("Vy", "Vz")}
EDGES = {"y": ("bottom", "top"), "z": ("left", "right")}


class Examined(NamedTuple):
    """For the whole batch: the point, the forces that count, and the stress from all or some of them."""

    point: Point
    forces: SectionForces
    state: StressState
    parts: dict[str, StressState]
    section: Section  # curved, if the bar is


def _examine(scope: Scope, location: Location, is_low: bool) -> Examined:
    call, candidate = location.call, location.candidate_in(scope)
    site = replace(candidate.site, x=np.nan_to_num(candidate.x), after=candidate.after)
    forces, _ = next(Structural(scope).at_cuts(site))
    examiner, measure = (
        stress_of(call).examiner(scope, call, site),
        stress_of(call).measure_at(scope, call, site),
    )
    point, acting = (
        examiner.worst_point(forces, negated(measure) if is_low else measure),
        examiner.acting(forces),
    )
    parts = {
        group: examiner.state_at(SectionForces(**{name: getattr(forces, name) for name in names}), point)
        for group, names in _SHEARING.items()
    }
    return Examined(point, acting, examiner.state_at(forces, point), parts, examiner.section.shape)


def _is_low(location: Location) -> bool:
    """Whether the result is the least value in its section, as a compression is."""
    call, stress = location.call, stress_of(location.call)
    if extreme := extreme_of(call) or stress.extreme:
        return extreme == "min"
    return stress.is_of_section and call.argument("angle") is None and location.case.value(call) < 0


def _name_of(location: Location) -> str:
    """Points that the author leaves unnamed are numbered."""
    name, stated, model = location.name_of(Kind.POINT), location.maker(Kind.POINT), location.case.model
    if name or stated is None:
        return name
    roots = [line.expression for line in (*model.definitions.values(), *model.checks)]
    calls = (part for root in roots for part in s.walk(root) if isinstance(part, s.Call) and part is not root)
    unnamed = [call for call in calls if builtin_of(call) is builtin_of(stated)]
    return f"P{unnamed.index(stated) + 1}"


class Spot:
    """The point at which a stress result governs, or the one that the author names."""

    def __init__(self, location: Location) -> None:
        case, call, is_low = location.case, location.call, _is_low(location)
        self.location, self.case, self.work = location, case, case.work
        key = "examined", call, location.choice, is_low
        self.examined = case.inspect(key, lambda scope: _examine(scope, location, is_low))
        self.notch = notch_of(call)
        self.y, self.z = map(case.real, self.examined.point[:2])
        self.tensor = tuple(map(case.real, self.examined.state.components))
        self.cut, self.section = cut_of(location), section_at(location)
        self.name, self.stated = _name_of(location), location.maker(Kind.POINT)
        own = ("min" if is_low else "max") if stress_of(call).is_of_section else "K"
        self.qualifiers = (self.name, *self.cut.qualifiers) if self.name else (*self.cut.qualifiers, own)
        self.material = str(location.site.material).replace("_", " ") if location.site.is_part else ""
        self.qualifiers += (self.material,) * bool(self.material)
        # Under an axial force and a pressure alone, one point is like another.
        name = self.name if any(map(self.cut.value, _UNEVEN)) else ""
        self.topic = self.work.shared((self.cut, self.section, name), lambda: self._topic(name))
        acting = {force: np.ones(1) for force in vars(self.examined.forces) if self.acts(force)}
        assumed = Assumptions(self.section.solved.assumptions(SectionForces(**acting)))
        self.work.note(self.topic, assumed, about=self.topic, when="closing")

    @remembered
    def acts(self, *names: str) -> bool:
        """Whether any of these forces counts here."""
        return any(
            self.case.real(getattr(self.examined.forces, name)) and self.cut.value(name) for name in names
        )

    def force(self, name: str) -> Term:
        return self.notched(name, self.cut.force(name)) if self.acts(name) else ZERO

    def notched(self, name: str, force: Term) -> Term:
        """A force, or a resultant of its kind, times any notch factor."""
        return self.case.term(self.notch[name]) * force if name in self.notch else force

    def step(self, what: Meaning | str, *formulas: Term | None, **how: Any) -> Step:
        # Where the author has taken σ_A for something else, ours becomes σ_A,x.
        first, *others = self.qualifiers
        how = {"qualifiers": (first, AXES[0], *others) if what == "sigma" else self.qualifiers, **how}
        return self.section_step(what, self.work.units.stress, *formulas, **how)

    def section_step(self, *arguments: Any, **how: Any) -> Step:
        """A step of the section that belongs with this point."""
        how = {"topic": self.topic, "qualifiers": self.qualifiers, "context": self.context, **how}
        return self.section.step(*arguments, **how)

    def ratio(self, modulus: str) -> Term:
        """What turns a stress in a transformed section into that in this point's material."""
        return ratio(self.section, self.location.site.material, modulus)

    def position(self, axis: str) -> Real:
        return self.y if axis == "y" else self.z

    def coordinate(self, axis: str) -> Term:
        if not (value := self.position(axis)):
            return ZERO
        expression = self.stated.argument(axis) if self.stated else None
        term = None if expression is None else self.case.term(expression)
        if term and is_named(term):
            return term
        if term is None and (edge := self._edge(axis)):
            return (1 if value > 0 else -1) * self.section.get(edge)
        if term is None and self.section.is_compound:
            term = from_centroid(self.section, axis, value)
        return self.section_step(axis, self.work.units.size(), term, value=value)

    def _edge(self, axis: str) -> str:
        """The name of the edge that the point lies on, if any."""
        edge = EDGES[axis][bool(self.position(axis) > 0)]
        return (
            edge
            if self.section.has_outline and close(abs(self.position(axis)), self.section.value(edge))
            else ""
        )

    @cached_property
    def stretching(self) -> Real:
        """M_y z − M_z y, which has the sign of the bending stress where the axes are principal."""
        about_y = self.cut.value("My") * self.z if self.acts("My") else 0.0
        about_z = self.cut.value("Mz") * self.y if self.acts("Mz") else 0.0
        return 0.0 if close(about_y, about_z) else about_y - about_z

    @cached_property
    def is_on_surface(self) -> bool:
        return self.section.is_round and close(np.hypot(self.y, self.z), self.section.value("top"))

    @property
    def is_curved(self) -> bool:
        """Whether the bar's curvature changes the stress."""
        return self.examined.section.radius is not None and self.acts("Mz")

    @cached_property
    def is_at_fibre(self) -> bool:
        """Whether the resultant moment of a round section stresses it the most."""
        if self.is_curved or not (self.is_on_surface and self.stretching):
            return False
        My, Mz = (self.cut.value(name) if self.acts(name) else 0.0 for name in ("My", "Mz"))
        return close(abs(self.stretching), np.hypot(My, Mz) * self.section.value("top"))

    @cached_property
    def context(self) -> Reasons:
        notched = [because("point.notch")] * bool(self.notch)
        inside = [because("point.material", material=self.material)] * bool(self.material)
        return (*inside, *self._where, *neglecting(self.location.call), *notched)

    @cached_property
    def _where(self) -> Reasons:
        """For a point that the solver chose."""
        if self.stated or (self.acts("p") and not self.acts(*_UNEVEN)):
            return ()
        if critical := self.location.maker(Kind.POINT, is_sought=True):
            return spot_of(locate(self.case, critical))._where
        if usual := self._usual_place():
            return (because(f"point.{usual}"),)
        y, z = (Quantity(value, self.work.units.size()) for value in (self.y, self.z))
        return (because("point.height" if self._only_height_counts else "point.position", y=y, z=z),)

    def _usual_place(self) -> str:
        section = self.section
        if not self.acts(*_UNEVEN):
            return (
                "uniform_in_material"
                if self.material and self.acts("N")
                else "uniform"
                if self.acts("N")
                else "unloaded"
            )
        if self.is_curved:
            return {"top": "outside", "bottom": "inside"}.get("" if self.acts("My") else self._edge("y"), "")
        if self.is_at_fibre or (not section.has_outline and self.acts("My", "Mz")):
            return "stretched" if self.stretching > 0 else "compressed"
        if section.is_round and not self.acts("T", "My", "Mz", "Vz"):
            return "centroid"
        if section.is_round or not section.has_outline:
            return "neutral_axis" if self.acts("Vy", "Vz") else "surface"
        if self._only_height_counts:
            edge, member = self._edge("y"), self.location.site.member
            if edge and member and not is_aligned(self.case, member):  # a column has no top edge
                return "" if not self.stretching else "stretched" if self.stretching > 0 else "compressed"
            return edge or ("" if self.y else "centroid")
        # Listed plates may close a cell, so of them only one block is sure to twist in a known way.
        if section.is_compound:
            return "" if self.acts("My", "Mz", "Vy", "Vz") else "surface"
        is_known = section.shape.given_by not in ("plates", "parts") or way_of(section) == "rectangle"
        return f"twisted_{way_of(section)}" if is_known and not self.acts("My", "Mz", "Vy", "Vz") else ""

    @property
    def _only_height_counts(self) -> bool:
        return not self.acts("My", "Vz", "T") and not self.section.is_skew

    def _topic(self, name: str) -> Topic:
        brings = (self.cut.topic, *self.cut.topic.brings) if self.cut.topic else ()
        lead = (*self.case.lead, *self.cut.where, *named_point(name))
        return Topic(Chapter.STRESSES, lead, self.section.inputs, brings)


def section_at(location: Location) -> WorkedSection:
    if member := location.site.member:
        return section_of(location.case, member)
    if (stated := location.maker(Kind.LOADED_SECTION)) is None:
        raise Unexplained
    return section_for(location.case, argument(stated, "section"))


def named_point(name: str) -> tuple[Reason, ...]:
    return (because("point.named", name=authored(name)),) if name else ()


def spot_of(location: Location) -> Spot:
    case: Case = location.case
    return case.work.shared((case, Spot, location.call), lambda: Spot(location))
