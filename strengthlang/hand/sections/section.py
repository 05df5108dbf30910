"""A section with its sizes as formulas, on which the steps for its properties are written."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any

from strengthlang.algebra import Meaning, Quantity, Real, Term
from strengthlang.hand.case import Case
from strengthlang.hand.steps import Chapter, Reason, Step, Topic, because
from strengthlang.interpreter.sections import section_argument, shape_of
from strengthlang.language import syntax as s
from strengthlang.language.composites import materials_in, pieces_in
from strengthlang.mechanics.sections import Section
from strengthlang.mechanics.sections.compound import CompoundSection
from strengthlang.mechanics.sections.rolled import TABULATED, RolledSection
from strengthlang.mechanics.sections.shapes import tube
from strengthlang.units import Unit

_OF_ROUND = {"Iz": "I", "Wz": "W", "J": "polar_moment", "Wt": "polar_modulus", "iz": "i"}
_SAME_IF_ROUND = {"Iy": "Iz", "I1": "Iz", "I2": "Iz", "Wy": "Wz", "Ip": "J", "iy": "iz", "i_min": "iz"}


def pieces_of(case: Case, call: s.Call) -> list[s.Call]:
    """The parts, and then the holes."""
    return [piece for kind in ("parts", "holes") for piece in pieces_in(case.model.unaliased, call, kind)]


def _listed(pieces: list[s.Call], holes: int) -> Iterator[Reason]:
    for number, piece in enumerate(pieces, 1):
        is_triangle = sum(item.name == "corners" for item in piece.arguments) == 3
        kind = because("piece", name="triangle" if is_triangle else piece.builtin.name)
        yield because(
            "piece.hole" if number > len(pieces) - holes else "piece.part", number=str(number), kind=kind
        )


class WorkedSection:
    """`derive` writes the steps for a property."""

    def __init__(
        self,
        case: Case,
        call: s.Call,
        name: str,
        sizes: list[tuple[str, Term]],
        derive: Callable[["WorkedSection", str], Term],
    ) -> None:
        self.case, self.work, self.call, self.shape, self.sizes = case, case.work, call, shape_of(call), sizes
        self.inputs = tuple(part for _, size in sizes for part in size.quantities)
        self._derive, self.pieces = derive, pieces_of(case, call)
        self.materials = materials_in(case.model.unaliased, call)
        members = [member.name for member in case.model.structure.members.values() if member.section == name]
        owners = tuple(members or [name]) if len(case.model.sections) > 1 else ()
        kind = because(f"shape.{self.shape.name}")
        if self.shape.given_by == "profile":
            kind = because(
                "section.tabulated",
                profile=Quantity(sizes[0][1].value, self.work.units.span, words=case.model.texts),
            )
            if self.solved.round:
                self.shape, self.sizes = tube, [(size, self._tabulated(size)) for size in ("d", "t")]
        if self.pieces:
            holes = len(list(pieces_in(case.model.unaliased, call, "holes")))
            kind = because("shape.parts", parts=tuple(_listed(self.pieces, holes)))
        self.is_round = self.shape.is_round
        self.topic = Topic(Chapter.SECTION, (because("section", owners=owners, kind=kind),), self.inputs)
        self._qualifiers = owners[:1]

    @cached_property
    def solved(self) -> Section:
        """The mechanics' own, for the whole batch."""
        section: Section = self.case.inspect(self.call, lambda scope: scope.evaluate(self.call))
        return section

    @property
    def is_skew(self) -> bool:
        return (self.shape.skew or "Iyz" in self.tabulated) and bool(self.value("Iyz"))

    @property
    def is_compound(self) -> bool:
        """Whether it is summed from pieces that are not just joined plates."""
        return bool(self.pieces) and isinstance(self.solved, CompoundSection)

    @property
    def tabulated(self) -> tuple[str, ...]:
        """The properties that are read from a table of profiles."""
        solved = self.solved if self.shape.given_by == "profile" else None
        return TABULATED[solved.rows.form] if isinstance(solved, RolledSection) else ()

    def _tabulated(self, size: str) -> Term:
        return Quantity(self.value(size), self.work.units.size())

    @property
    def has_outline(self) -> bool:
        return self.shape.given_by != "properties"

    def value(self, name: str) -> Real:
        call = self.call
        return self.case.number((call, name), lambda scope: section_argument(scope, call).get(name))

    def get(self, name: str) -> Term:
        name = self.own_name(name)
        return self.work.shared((self, name), lambda: self._derive(self, name))

    def own_name(self, name: str) -> str:
        """A round section has one second moment, one modulus and so on, whatever the axis."""
        return _SAME_IF_ROUND.get(name, name) if self.is_round else name

    def meaning(self, name: str) -> Meaning:
        if name == "d" and "bore" in self.shape.closed_forms:
            return Meaning("outer_diameter")
        return Meaning(_OF_ROUND.get(self.own_name(name), name) if self.is_round else name)

    def wall(self, name: str) -> Term:
        """A size, where one thickness `t` may stand for flange and web."""
        return self.get("t" if name in ("tf", "tw") and "t" in dict(self.sizes) else name)

    def step(self, what: Meaning | str, unit: Unit, *formulas: Term | None, **how: Any) -> Step:
        how = {"qualifiers": self._qualifiers, **how, "needs": (*how.get("needs", ()), *self.inputs)}
        return self.work.step(how.pop("topic", self.topic), what, unit, *formulas, **how)
