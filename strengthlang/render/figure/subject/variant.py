"""One variant of a problem, as floats and places."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property

from strengthlang.interpreter import Batch
from strengthlang.interpreter.circles import Circle
from strengthlang.interpreter.frames import circle_of
from strengthlang.language.composites import material_in
from strengthlang.language.model import Model
from strengthlang.language.syntax import Call, Expression, MemberEnd, Word
from strengthlang.mechanics.arrays import Array, constant
from strengthlang.mechanics.sections import MissingProperty, Outline, Section
from strengthlang.mechanics.sections.batch import entry
from strengthlang.render.figure.canvas.labels import Label, plain
from strengthlang.render.figure.canvas.space import Bend, Vector, between, cross, minus, rounded, scaled, unit
from strengthlang.render.figure.subject.names import Naming
from strengthlang.render.figure.subject.profiles import Profile, profile_of, size_of
from strengthlang.render.figure.subject.sought import is_sought


def numbers_of(batch: Batch, expression: Expression) -> Array:
    return batch.kept(("drawn", expression), lambda: batch.inspect(lambda scope: scope.number(expression)))


@dataclass(frozen=True)
class Variant:
    batch: Batch
    index: int
    naming: Naming
    _outlines: dict[str, Outline] = field(default_factory=dict)

    @property
    def model(self) -> Model:
        return self.batch.model

    def number(self, expression: Expression) -> float:
        return entry(numbers_of(self.batch, expression), self.index)

    def arrow(self, expression: Expression) -> tuple[int, Label]:
        """Its sign and label. Where a sine or a cosine is negative, it still points as the load acts."""
        (sign, text), terms = self.naming.magnitude(expression), self.naming.form(expression).terms
        has_angle = len(terms) == 1 and any(factor.trig for factor, _ in terms[0].factors)
        if has_angle and not is_sought(self.model, expression) and self.number(expression) * sign < 0:
            return -sign, plain("|") + text + plain("|")
        return sign, text

    @cached_property
    def nodes(self) -> dict[str, Vector]:
        """In units of the structure's size, so that variants of one shape are drawn once."""
        return {name: rounded(scaled(at, 1 / self._size)) for name, at in self._true_nodes.items()}

    @property
    def has_structure(self) -> bool:
        members = self.model.structure.members
        return bool(members) and all(1e-12 < self.length(name) < math.inf for name in members)

    def length(self, member: str) -> float:
        ends = self.model.structure.members[member]
        if ends.arc:
            return entry(self._circle(member).length, self.index)
        return math.dist(self._true_nodes[ends.start], self._true_nodes[ends.end])

    def on_member(self, member: str, x: Expression) -> Vector:
        if isinstance(x, MemberEnd):
            return self.nodes[x.node]
        if bend := self.bend(member):
            return bend.point(self.share_along(member, x))
        ends = self.model.structure.members[member]
        at = between(
            self._true_nodes[ends.start], self._true_nodes[ends.end], self.number(x) / self.length(member)
        )
        return rounded(scaled(at, 1 / self._size))

    def share_along(self, member: str, x: Expression) -> float:
        return self.number(x) / self.length(member)

    def point(self, coordinates: Sequence[Expression]) -> Vector:
        x, y, z, *_ = *map(self.number, coordinates), 0.0, 0.0
        return rounded(scaled((x, y, z), 1 / self._size))

    def bend(self, name: str) -> Bend | None:
        """The shape of a member that is an arc."""
        if not (member := self.model.structure.members[name]).arc:
            return None
        circle = self._circle(name)
        x, y, z, u, v, w = (entry(part, self.index) / self._size for part in (*circle.centre, *circle.rise))
        outward, chord = (minus(self.nodes[member.start], at) for at in ((x, y, z), self.nodes[member.end]))
        forward = cross(unit(cross(chord, (u, v, w))), outward)
        return Bend(
            rounded((x, y, z)), rounded(outward), rounded(forward), round(entry(circle.angle, self.index), 9)
        )

    def _circle(self, name: str) -> Circle:
        member = self.model.structure.members[name]
        return self.batch.kept(
            ("drawn", member), lambda: self.batch.inspect(lambda scope: circle_of(scope, member))
        )

    def section(self, name: str) -> Section | None:
        return self.batch.attempt(
            ("section", name), lambda: self.batch.inspect(lambda scope: scope.value(name))
        )

    def outline(self, name: str) -> Outline:
        """Empty for a section whose shape is not known."""
        if name not in self._outlines:
            section = self.section(name)
            try:
                self._outlines[name] = section.outline(self.index) if section else ()
            except MissingProperty:
                self._outlines[name] = ()
        return self._outlines[name]

    def profile(self, name: str) -> Profile | None:
        outline = self.outline(name)
        return profile_of(outline, size_of(outline)) if outline else None

    def depth(self, name: str) -> float | None:
        """A section's height, or that of a square with the same area or stiffness."""
        section = self.section(name)
        for known, power, factor in (("h", 1, 1), ("A", 2, 1), ("Iz", 4, 12), ("J", 4, 7)) if section else ():
            with suppress(MissingProperty):
                assert section
                if (value := entry(section.get(known), self.index)) > 0:
                    return math.pow(factor * value, 1 / power)
        return None

    def point_in(self, name: str, call: Call) -> complex:
        """Where a `point(…)` lies in its section, as z + iy."""
        section, side = self.section(name), call.argument("side")
        assert section
        section = section.of_material(material_in(call)) if call.argument("material") else section
        y, z = (call.argument(axis) for axis in "yz")
        heights = numbers_of(self.batch, y) if y else constant(0.0)
        way = constant({"above": 1.0, "below": -1.0}[side.word] if isinstance(side, Word) else 0.0)
        across = self.batch.kept(
            ("across", call),
            lambda: section.locate(heights, numbers_of(self.batch, z) if z else None, way)[0],
        )
        z_at = entry(across, self.index)
        return complex(z_at if math.isfinite(z_at) else 0, entry(heights, self.index))

    @cached_property
    def _true_nodes(self) -> dict[str, Vector]:
        nodes = {}
        for name, node in self.model.structure.nodes.items():
            x, y, z, *_ = *map(self.number, node.coordinates), 0.0, 0.0
            nodes[name] = x, y, z
        return nodes

    @cached_property
    def _size(self) -> float:
        return max(map(self.length, self.model.structure.members), default=1.0) or 1.0
