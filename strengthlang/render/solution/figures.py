"""The findings that are drawn. Of each kind a solution shows the first, and of sections the first two."""

import cmath
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import lru_cache

from strengthlang.algebra import Real, Term, real_in
from strengthlang.hand import findings as found
from strengthlang.hand.steps import Note, Step, because
from strengthlang.mechanics.arrays import SectionForces
from strengthlang.mechanics.sections.batch import entry
from strengthlang.notation import Notation
from strengthlang.render import figure
from strengthlang.render.documents import blocks as b
from strengthlang.render.figure import Drawing, Show
from strengthlang.render.figure.subject.names import naming_of
from strengthlang.render.figure.subject.sought import is_seen_from_the_cut
from strengthlang.render.sheet.alternative import with_alternative
from strengthlang.render.solution.sentences import Sentences
from strengthlang.render.solution.state_figures import state_figures
from strengthlang.units import Unit

_MOST_SECTIONS = 2
_SUBJECTS = {
    found.InternalForces: "diagrams",
    found.Torsion: "diagrams",
    found.StressedSection: "section",
    found.PrincipalStresses: "state",
}


class Figures:
    def __init__(self, say: Sentences) -> None:
        self._say, self._script, self._notation = say, say.equations.script, say.equations.notation
        self._variant, self._units = say.equations.variant, self._script.units

    def of(self, note: Note) -> Sequence[b.Block]:
        subject = self._notation.say(f"figure.alt.{_SUBJECTS.get(type(note.finding), 'other')}")
        return [with_alternative(block, subject, self._notation) for block in self._drawn(note)]

    def _drawn(self, note: Note) -> Sequence[b.Block]:
        force, moment = self._shows(self._units.force, self._units.moment)
        finding, units, where = note.finding, self._units, (self._variant, self._notation)
        match finding:
            case found.StressedSection():
                return self._section(finding)
            case found.Reactions() if self._is_chosen(finding):
                return self._captioned(
                    figure.reactions_figure(finding.batch, *where, force, moment), "reactions"
                )
            case found.InternalForces() if self._is_chosen(finding):
                return self._diagrams(finding)
            case found.Parts() if self._is_chosen(finding):
                is_turned = any(q.meaning and q.meaning.name == "Iyz" for q in self._script.used)
                drawing = figure.section_parts(
                    finding.section, self._variant, is_turned, *self._shows(units.size())
                )
                return self._captioned(drawing, "")
            case found.Core() if self._script.found(found.Core)[-1] is finding:
                at, (show,) = self._point(finding.force) if finding.force else None, self._shows(units.size())
                drawing = figure.section_core(finding.section, self._variant, at, show)
                is_skew = entry(finding.section.get("Iyz"), self._variant)
                words = self._say.text(
                    because("figure.core"), None if is_skew else because("figure.core_reach")
                )
                return [b.Paragraph(words), *_row([drawing])] if drawing else []
            case found.Deformation() if self._is_chosen(finding):
                return self._captioned(
                    figure.deflected_shape(finding.batch, *where, *self._shows(units.size())), "deflected"
                )
            case found.States():
                return [block for row in state_figures(finding, self._say.equations) for block in _row(row)]
            case found.Torsion():
                row = _row(
                    [figure.shaft_diagrams(finding.batch, *where, *self._shows(units.stress, units.angle))]
                )
                words = self._say.word("figure.shaft_with_twist" if finding.knows_twist else "figure.shaft")
                return [b.Paragraph(b.rich(words)), *row] if row else []
            case found.PrincipalStresses() if self._is_asked_for(note):
                return self._state(finding, self._script.grounds(note.topic, found.TurnedPlane))
            case found.Theories() if len(self._script.shown(finding)) > 1 and self._is_chosen(finding):
                return self._envelopes(finding)
        return []

    def _is_chosen(self, finding: object) -> bool:
        """The first for the data as given; for another case only if the solution has nothing else."""
        return finding is min(
            self._script.found(type(finding)), key=lambda other: not getattr(other, "is_main", True)
        )

    def _is_asked_for(self, note: Note) -> bool:
        """The first state of stress that a question is about, or any if a drawing may be asked for."""
        asked = {answer.topic for answer in self._script.questions if isinstance(answer, Step)}
        is_open = any(question.manual for question in self._say.statement.model.questions.values())
        notes = (entry for _, entry in self._script.solution.placed if isinstance(entry, Note))
        alike = (other for other in notes if isinstance(other.finding, found.PrincipalStresses))
        return note is next((other for other in alike if is_open or other.topic in asked), None)

    def _shows(self, *units: Unit) -> list[Show]:
        mirrored = is_seen_from_the_cut(naming_of(self._say.statement.model, self._notation))
        return [
            Show(unit, self._notation.decimal_mark, notation=self._notation, mirrored=mirrored)
            for unit in units
        ]

    def _captioned(self, drawing: Drawing | None, caption: str) -> list[b.Figure]:
        words = b.rich(self._say.word(f"figure.{caption}")) if caption else ""
        return [b.Figure(drawing.svg, words)] if drawing else []

    def _tensor(self, components: Iterable[Term]) -> list[float]:
        return [real_in(term.value, self._variant) for term in components]

    def _point(self, place: Iterable[Real]) -> complex:
        y, z = (real_in(x, self._variant) for x in place)
        return complex(z, y)

    def _diagrams(self, finding: found.InternalForces) -> Sequence[b.Block]:
        """Led by the members' own axes, where a force is named after one that is not the global one."""
        alike = [other.forces for other in self._script.found(type(finding)) if other.batch is finding.batch]
        only, where = frozenset[str]().union(*alike), (finding.batch, self._variant, self._notation)
        axes = figure.member_axes(*where) if not all(alike) or only - {"N", "T"} else None
        shows = self._shows(self._units.force, self._units.moment)
        row = _row([axes, *(figure.force_diagrams(*where, shows[0], shows[1], only) if only else ())])
        return [b.Paragraph(b.rich(self._say.word("figure.member_axes"))), *row] if axes else row

    def _section(self, finding: found.StressedSection) -> Sequence[b.Block]:
        """One drawing for a cut, after the last of its points, with all the forces that count at any."""
        cuts: dict[object, list[found.StressedSection]] = {}
        for other in self._script.found(found.StressedSection):
            cuts.setdefault(other.cut, []).append(other)
        alike = next((alike for alike in list(cuts.values())[:_MOST_SECTIONS] if alike[-1] is finding), None)
        if alike is None:
            return []
        by_force = zip(*(vars(other.forces).values() for other in alike), strict=True)
        forces = SectionForces(*(max(each, key=lambda f: abs(entry(f, self._variant))) for each in by_force))
        marked = (
            figure.Marked(
                self._point(other.point),
                other.name,
                {name: self._point(way) for name, way in other.shears.items()},
            )
            for other in sorted(alike, key=lambda other: (bool(other.name), len(other.shears)))
        )
        points = list({point.at: point for point in marked if cmath.isfinite(point.at)}.values())
        drawn = finding.section, forces, self._variant, points, self._shows(self._units.stress)[0]
        arrows = figure.shear_directions(*drawn) if any(point.shears for point in points) else None
        row = (*self._captioned(figure.section_stresses(*drawn), ""), *self._captioned(arrows, "directions"))
        return [b.FigureRow(row)] if row[1:] else list(row)

    def _state(
        self, finding: found.PrincipalStresses, turned: Sequence[found.TurnedPlane]
    ) -> Sequence[b.Block]:
        """Axes that are not the member's own get letters of their own."""
        tensor, (show,) = self._tensor(finding.components), self._shows(self._units.stress)
        planes = {(real_in(sigma, self._variant), real_in(tau, self._variant)) for sigma, tau in turned}
        plane, notation = planes.pop() if len(planes) == 1 else None, self._notation
        across = notation.symbol("hoop").subscript if finding.axes == "of_tube" else "t"
        words = ""
        if finding.axes in ("of_tube", "along_shear"):
            show = replace(show, notation=_with_axes(notation, across))
            words = self._say.word(f"state.{finding.axes}", axis=across)
        element = b.Figure(figure.stress_element(tensor, show).svg, b.rich(words))
        return [
            b.FigureRow((element, b.Figure(figure.mohr_circles(tensor, show, plane, finding.in_plane).svg)))
        ]

    def _envelopes(self, finding: found.Theories) -> Sequence[b.Block]:
        if finding.limit is None or (limit := real_in(finding.limit, self._variant)) <= 0:
            return []
        names = {
            name: self._notation.say(f"common.theory_short.{name}") for name in self._script.shown(finding)
        }
        constants = {name: real_in(value, self._variant) for name, value in finding.constants.items()}
        tensor, (show,) = self._tensor(finding.components), self._shows(self._units.stress)
        return self._captioned(figure.failure_envelopes(tensor, names, limit, show, **constants), "envelopes")


@lru_cache(maxsize=64)
def _with_axes(notation: Notation, across: str) -> Notation:
    return replace(notation, axes=(notation.axes[0], across, "n"), opposite=frozenset())


def _row(drawings: Iterable[Drawing | None]) -> Sequence[b.Block]:
    figures = tuple(b.Figure(drawing.svg) for drawing in drawings if drawing)
    return [b.FigureRow(figures)] if len(figures) > 1 else list(figures)
