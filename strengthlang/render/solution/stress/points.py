"""A point of a loaded section: where it is, and what acts there."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from strengthlang.interpreter.builtins.stresses import STRESS_RESULTS, negated
from strengthlang.interpreter.places import Point, Structural
from strengthlang.interpreter.scope import Scope
from strengthlang.language import syntax as s
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import SectionForces
from strengthlang.mechanics.stress import StressState
from strengthlang.render.documents import blocks as b
from strengthlang.render.solution import figures
from strengthlang.render.solution.section.plates import is_one_block
from strengthlang.render.solution.section.sections import WorkedSection, section_for, section_of
from strengthlang.render.solution.setting import Unexplained
from strengthlang.render.solution.steps.printing import Printer
from strengthlang.render.solution.steps.terms import ZERO, Quantity, Term
from strengthlang.render.solution.steps.working import Chapter, Topic
from strengthlang.render.solution.structure.critical import cut_of
from strengthlang.render.solution.structure.locating import Location, locate

_UNEVEN = ("Vy", "Vz", "T", "My", "Mz")


@dataclass(frozen=True)
class Examined:
    """For the whole batch: the point, the forces that count, and the stress from all or some of them."""

    point: Point
    forces: SectionForces
    state: StressState
    parts: dict[str, StressState]
    assumptions: tuple[str, ...]


def _examine(scope: Scope, location: Location, is_low: bool) -> Examined:
    call, candidate = location.call, location.candidate_in(scope)
    site = replace(candidate.site, x=np.nan_to_num(candidate.x), after=candidate.after)
    forces, _ = next(Structural(scope).at_cuts(site))
    result = STRESS_RESULTS[call.function]
    examiner, measure = result.examiner(scope, call, site), result.measure_at(scope, call, site)
    point = examiner.worst_point(forces, negated(measure) if is_low else measure)
    acting = examiner.acting(forces)
    groups = {"T": ("T",), "Vy": ("Vy",), "Vz": ("Vz",), "V": ("Vy", "Vz")}
    parts = {
        group: examiner.state_at(SectionForces(**{name: getattr(acting, name) for name in names}), point)
        for group, names in groups.items()
    }
    assumptions = site.section(scope).shape.assumptions(acting)
    return Examined(point, acting, examiner.state_at(forces, point), parts, assumptions)


def _is_low(location: Location) -> bool:
    """Whether the result is the least value in its section, as a compression is."""
    call, extreme = location.call, location.call.argument("extreme")
    if isinstance(extreme, s.Word):
        return extreme.word == "min"
    is_signed = call.function == "sigma" and call.argument("angle") is None
    return call.function == "sigma3" or (is_signed and location.setting.value(call) < 0)


def _name_of(location: Location) -> str:
    """Points that the author leaves unnamed are numbered."""
    name, stated = location.name_of(Kind.POINT), location.maker("point")
    if name or stated is None:
        return name
    unnamed = location.setting.work.once("unnamed points", dict[s.Call, int])
    return f"P{unnamed.setdefault(stated, len(unnamed) + 1)}"


class Spot:
    """The point at which a stress result governs, or the one that the author names."""

    def __init__(self, location: Location) -> None:
        setting, call, is_low = location.setting, location.call, _is_low(location)
        self.location, self.setting, self.work = location, setting, setting.work
        key = "examined", call, location.choice, is_low
        self.examined = setting.inspect(key, lambda scope: _examine(scope, location, is_low))
        self.y, self.z = map(setting.entry, self.examined.point[:2])
        self.tensor = tuple(map(setting.entry, self.examined.state.components))
        self.cut, self.section = cut_of(location), self._section()
        self.name, self.is_stated = _name_of(location), location.maker("point") is not None
        own = {"sigma": "min" if is_low else "max", "tau": "max"}.get(call.function, "K")
        self.qualifiers = (self.name, *self.cut.qualifiers) if self.name else (*self.cut.qualifiers, own)
        # Under an axial force and a pressure alone, one point is like another.
        name = self.name if any(map(self.cut.value, _UNEVEN)) else ""
        self.topic = self.work.once((self.cut, self.section, name), lambda: self._topic(name))
        self.work.note(self.topic, self._assumptions, about=self.topic, when="closing")

    def acts(self, *names: str) -> bool:
        """Whether any of these forces counts here."""
        return any(
            self.setting.entry(getattr(self.examined.forces, name)) and self.cut.value(name) for name in names
        )

    def force(self, name: str) -> Term:
        return self.cut.force(name) if self.acts(name) else ZERO

    def step(
        self, name: str, *formulas: Term | None, value: float | None = None, remark: b.Text = ""
    ) -> Quantity:
        # Where the author has taken σ_A for something else, ours becomes σ_A,x.
        qualifiers = (self.qualifiers[0], "x", *self.qualifiers[1:]) if name == "sigma" else self.qualifiers
        needs = self.section.inputs
        return self.work.step(
            self.topic,
            name,
            self.work.units.stress,
            *formulas,
            value=value,
            qualifiers=qualifiers,
            needs=needs,
            remark=remark,
            context=self.context,
        )

    def coordinate(self, axis: str) -> Term:
        value, stated = getattr(self, axis), self.location.maker("point")
        expression = stated.argument(axis) if stated else None
        if not value:
            return ZERO
        term = None if expression is None else self.setting.term(expression)
        if isinstance(term, Quantity) and term.symbol:
            return term
        if term is None and (edge := self._edge(axis)):
            return math.copysign(1, value) * self.section.get(edge)
        unit, needs = self.work.units.size(), self.section.inputs
        return self.work.step(
            self.topic,
            axis,
            unit,
            term,
            value=value,
            qualifiers=self.qualifiers,
            needs=needs,
            context=self.context,
        )

    def _edge(self, axis: str) -> str:
        """The name of the edge that the point lies on, if any."""
        position = getattr(self, axis)
        edge = (("bottom", "top") if axis == "y" else ("left", "right"))[position > 0]
        is_on_it = self.section.shape != "properties" and math.isclose(
            abs(position), self.section.value(edge)
        )
        return edge if is_on_it else ""

    @cached_property
    def stretching(self) -> float:
        """M_y z − M_z y, which has the sign of the bending stress where the axes are principal."""
        about_y = self.cut.value("My") * self.z if self.acts("My") else 0.0
        about_z = self.cut.value("Mz") * self.y if self.acts("Mz") else 0.0
        return 0.0 if math.isclose(about_y, about_z) else about_y - about_z

    @cached_property
    def is_on_surface(self) -> bool:
        return self.section.is_round and math.isclose(math.hypot(self.y, self.z), self.section.value("top"))

    @cached_property
    def is_at_fibre(self) -> bool:
        """Whether the resultant moment of a round section stresses it the most."""
        if not (self.is_on_surface and self.stretching):
            return False
        moment = math.hypot(*(self.cut.value(name) for name in ("My", "Mz") if self.acts(name)))
        return math.isclose(abs(self.stretching), moment * self.section.value("top"))

    @cached_property
    def where(self) -> b.Text:
        """Words for a point that the solver chose."""
        if self.is_stated or (self.acts("p") and not self.acts(*_UNEVEN)):
            return ""
        if critical := self.location.maker("critical"):
            call = self.setting.kept(
                ("as stress", critical), lambda: replace(critical, function="equivalent")
            )
            return spot_of(locate(self.setting, call)).where
        if phrase := self._usual_place():
            return self.work.say(f"point.{phrase}")
        y, z = (self.work.measure(value, self.work.units.size()) for value in (self.y, self.z))
        return self.work.say("point.height" if self._only_height_counts else "point.position", y=y, z=z)

    @cached_property
    def context(self) -> b.Text:
        words = [one for one in (self.where, self.setting.neglecting(self.location.call)) if one]
        return b.joined(words, " ")

    def _usual_place(self) -> str:
        shape = self.section.shape
        if not self.acts(*_UNEVEN):
            return "uniform" if self.acts("N") else "unloaded"
        if self.is_at_fibre or (shape == "properties" and self.acts("My", "Mz")):
            return "stretched" if self.stretching > 0 else "compressed"
        if self.section.is_round or shape == "properties":
            return "neutral_axis" if self.acts("Vy", "Vz") else "surface"
        if self._only_height_counts:
            return self._edge("y") or ("" if self.y else "centroid")
        shape = "rectangle" if is_one_block(self.section) else shape
        if not self.acts("My", "Mz", "Vy", "Vz") and shape != "plates":
            return f"twisted_{shape if shape in ('box', 'rectangle') else 'open'}"
        return ""

    @property
    def _only_height_counts(self) -> bool:
        return not self.acts("My", "Vz", "T") and not self.section.is_skew

    def draw(self) -> None:
        """One drawing for a section or a named point, with all the forces that any result there counts."""
        is_plain = not self.acts("Vy", "Vz", "My", "Mz") and (self.section.is_round or not self.acts("T"))
        if is_plain or self.acts("p") or self.setting.is_trial:
            return
        key = "drawn", self.cut, self.section, *((self.y, self.z) if self.is_stated else ())
        spots = self.work.once(key, list[Spot])
        spots.append(self)
        if len(spots) == 1:
            self.work.note(self.topic, lambda _: _figure(spots), about=self.topic, when="closing")

    def _section(self) -> WorkedSection:
        if member := self.location.site.member:
            return section_of(self.setting, member)
        stated = self.location.maker("cut")
        if (section := stated.argument("section") if stated else None) is None:
            raise Unexplained
        return section_for(self.setting, section)

    def _topic(self, name: str) -> Topic:
        point = self.work.say("point.named", name=f"${self.work.symbol(name).latex}$") if name else ""
        words = self.setting.in_case(b.joined([(one, ".") for one in (self.cut.words, point) if one], " "))
        brings = (self.cut.topic, *self.cut.topic.brings) if self.cut.topic else ()
        return Topic(Chapter.STRESSES, words, self.section.inputs, brings)

    def _assumptions(self, printer: Printer) -> list[b.Block]:
        fresh = [key for key in self.examined.assumptions if self.work.is_first(("assumed", key))]
        if not fresh:
            return []
        sentences = " ".join(self.work.word(f"assumption.{key}") for key in fresh)
        return [b.Paragraph(f"{self.work.word('assumption.label')} {sentences}", note=True)]


def _figure(spots: list[Spot]) -> list[b.Block]:
    spot = max(spots, key=lambda one: sum(map(one.acts, _UNEVEN)))
    point = (spot.y, spot.z) if math.isfinite(spot.y) else None
    return figures.of_section(
        spot.setting, spot.section.solved, spot.examined.forces, point, spot.name or "K"
    )


def spot_of(location: Location) -> Spot:
    return location.setting.once(("spot", location.call), lambda: Spot(location))
