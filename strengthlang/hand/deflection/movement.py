"""A displacement or a rotation that is to be explained: where it is, and what it is called."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial

from strengthlang.algebra import (
    Length,
    Meaning,
    Real,
    Term,
    close,
    meaning,
)
from strengthlang.hand.case import Case
from strengthlang.hand.cuts.location import Location
from strengthlang.hand.cuts.member_cuts import position
from strengthlang.hand.deflection.beams import Beam, beams_through
from strengthlang.hand.deflection.elastic_curve import ElasticCurve, elastic_curve
from strengthlang.hand.findings import Deformation
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.geometry import end_at, node_at, written
from strengthlang.hand.statics.reactions import Statics, statics_in
from strengthlang.hand.steps import AXES, Chapter, Reason, Topic, Unexplained, because
from strengthlang.hand.units import RADIAN
from strengthlang.language import syntax as s
from strengthlang.language.structure import Member
from strengthlang.units import Unit


@dataclass(frozen=True, eq=False)
class Movement:
    location: Location
    member: Member
    direction: int
    value: Real

    @property
    def case(self) -> Case:
        return self.location.case

    @property
    def statics(self) -> Statics:
        return statics_in(self.case)

    @property
    def turns(self) -> bool:
        return self.direction >= 3

    @property
    def unit(self) -> Unit:
        return RADIAN if self.turns else self.case.work.units.size()

    @property
    def meaning(self) -> Meaning:
        return meaning("rotation" if self.turns else "translation", AXES[self.direction % 3], self.index)

    @cached_property
    def node(self) -> str:
        return end_at(self.case, self.member, self.location.x)

    @property
    def index(self) -> str:
        is_hinged = self.turns and self.node in self.member.hinges
        return f"{self.node},{self.member.name}" if is_hinged else self.node or self.member.name

    @property
    def place(self) -> Reason:
        """As in "at B"."""
        if self.index == self.node:
            return because("deformation.at_node", node=self.node)
        if self.node:
            return because("deformation.at_end", node=self.node, member=self.member.name)
        x = geometry.measured(self.case, self.member, self.location.x)
        return because("deformation.inside", member=self.member.name, node=self.member.start, distance=x)

    @cached_property
    def x(self) -> Length:
        """Along its member: as the author has it, or the middle, or where the elastic curve is level."""
        statics, member, x = self.statics, self.member, self.location.x
        places = (place for _, place in self.location.places() if isinstance(place, s.CutPlace))
        if stated := next((geometry.distance(statics.case, place.x) for place in places), None):
            return position(statics, member, x, stated)
        for middle in self._middles():
            if close(middle.value, x):
                position(statics, member, x, find=partial(written, statics.case, middle))
                return position(statics, member, x, middle)
        with suppress(Unexplained):
            if not self.turns:
                return position(statics, member, x, find=self._level_place)
        return position(statics, member, x)

    @property
    def is_at_a_level_place(self) -> bool:
        return any(part.meaning == Meaning("peak_position") for part in written(self.case, self.x).quantities)

    def beams(self, past_hinges: bool) -> list[Beam]:
        """Its beam, in each plane in which bending moves it this way."""
        beams = beams_through(self.case, self.member, past_hinges)
        bent = (
            beam for beam in beams if any(self.statics.curves.pieces(m, beam.force) for m in beam.members)
        )
        return [beam for beam in bent if beam.share(self.direction).value]

    def topic(self, *lead: Reason, after: Term, uses_forces: bool = True) -> Topic:
        """After the quantities of a formula; and after the reactions and diagrams, if it uses forces."""
        lead = *self.case.lead, *[because("deformation.peak")] * (self.location.site.x is None), *lead
        topic = Topic(Chapter.DEFORMATION, lead, (*self.case.all_bound.values(), *after.quantities))
        if uses_forces:
            topic = self.statics.topic_after(Chapter.DEFORMATION, lead, *after.quantities)
        self.draw_after(topic)
        return topic

    def draw_after(self, topic: Topic) -> None:
        """The deformed shape: of a level beam, which takes little room, or to show where an extreme lies."""
        is_level = not any(
            node_at(self.case, node)[k].value for node in self.case.model.structure.nodes for k in (1, 2)
        )
        is_wanted = self.location.site.x is None or (is_level and self.direction not in (0, 3))
        if is_wanted and self.direction != 3 and not (self.case.changes or self.case.is_trial):
            self.case.work.note(topic, Deformation(self.case.batch), about=topic, when="closing")

    def _middles(self) -> Iterator[Length]:
        yield geometry.length(self.statics.case, self.member) * 0.5
        with suppress(Unexplained):
            beam = beams_through(self.statics.case, self.member, False)[0]
            yield beam.length * 0.5 - beam.nodes[self.member.start]

    def _level_place(self) -> Term:
        if len(beams := self.beams(True)) != 1:
            raise Unexplained
        return curve_of(beams[0]).level_place(beams[0].nodes[self.member.start], self.location.x)


def curve_of(beam: Beam) -> ElasticCurve:
    case, statics = beam.case, statics_in(beam.case)
    if sum(bool(beam.share(direction).value) for direction in range(3)) > 1 or not _is_whole(beam):
        raise Unexplained
    return case.work.shared(
        (case, beam.axis, ElasticCurve),
        lambda: elastic_curve(beam, statics, statics.topic_after(Chapter.DEFORMATION, case.lead)),
    )


def _is_whole(beam: Beam) -> bool:
    return len(beam.members) == len(beam.case.model.structure.members)
