"""The findings that are drawn. Of each kind a solution shows the first, and of sections the first two."""

import math
from collections.abc import Iterable, Sequence

from strengthlang.algebra import Term, real_in
from strengthlang.hand import findings as found
from strengthlang.hand.steps import Note, Step
from strengthlang.render import figure
from strengthlang.render.documents import blocks as b
from strengthlang.render.figure import Drawing, Show
from strengthlang.render.solution.sentences import Sentences
from strengthlang.units import Unit

_MOST_SECTIONS = 2


class Figures:
    def __init__(self, say: Sentences) -> None:
        self._say, self._script, self._notation = say, say.equations.script, say.equations.notation
        self._variant, self._units = say.equations.variant, self._script.units

    def of(self, note: Note) -> list[b.Block]:
        force, moment = self._shows(self._units.force, self._units.moment)
        finding, units, where = note.finding, self._units, (self._variant, self._notation)
        match finding:
            case found.StressedSection():
                return self._section(finding)
            case found.Reactions() if self._is_chosen(finding):
                drawing = figure.reactions_figure(finding.batch, *where, force, moment)
                return self._captioned(drawing, "reactions")
            case found.InternalForces() if self._is_chosen(finding):
                alike = (other for other in self._script.found(type(finding)) if other.batch is finding.batch)
                only = {name for other in alike for name in other.forces}
                return _row(figure.force_diagrams(finding.batch, *where, force, moment, only))
            case found.Deformation() if self._is_chosen(finding):
                return self._captioned(
                    figure.deflected_shape(finding.batch, *where, *self._shows(units.size())), "deflected"
                )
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
        return [Show(unit, self._notation.decimal_mark, notation=self._notation) for unit in units]

    def _captioned(self, drawing: Drawing | None, caption: str) -> list[b.Block]:
        return [b.Figure(drawing.svg, b.rich(self._say.word(f"figure.{caption}")))] if drawing else []

    def _tensor(self, components: Iterable[Term]) -> list[float]:
        return [real_in(term.value, self._variant) for term in components]

    def _section(self, finding: found.StressedSection) -> list[b.Block]:
        """One drawing for a cut or a named point, with all the forces that any result there counts."""
        places: dict[object, list[found.StressedSection]] = {}
        for other in self._script.found(found.StressedSection):
            point = [real_in(x, self._variant) for x in other.point if other.is_stated]
            places.setdefault((other.cut, *point), []).append(other)
        alike = next((alike for alike in list(places.values())[:_MOST_SECTIONS] if alike[0] is finding), None)
        if alike is None:
            return []
        shown, (show,) = max(alike, key=lambda other: other.acting), self._shows(self._units.stress)
        y, z = (real_in(x, self._variant) for x in shown.point)
        at = (y, z) if math.isfinite(y) else None
        return _row(
            [figure.section_stresses(shown.section, shown.forces, self._variant, at, show, shown.name)]
        )

    def _state(self, finding: found.PrincipalStresses, turned: Sequence[found.TurnedPlane]) -> list[b.Block]:
        tensor, (show,) = self._tensor(finding.components), self._shows(self._units.stress)
        planes = {(real_in(sigma, self._variant), real_in(tau, self._variant)) for sigma, tau in turned}
        plane = planes.pop() if len(planes) == 1 else None
        return _row([figure.stress_element(tensor, show), figure.mohr_circles(tensor, show, plane)])

    def _envelopes(self, finding: found.Theories) -> list[b.Block]:
        if finding.limit is None or (limit := real_in(finding.limit, self._variant)) <= 0:
            return []
        names = {
            name: self._notation.say(f"common.theory_short.{name}") for name in self._script.shown(finding)
        }
        constants = {name: real_in(value, self._variant) for name, value in finding.constants.items()}
        tensor, (show,) = self._tensor(finding.components), self._shows(self._units.stress)
        return self._captioned(figure.failure_envelopes(tensor, names, limit, show, **constants), "envelopes")


def _row(drawings: Iterable[Drawing | None]) -> list[b.Block]:
    figures = tuple(b.Figure(drawing.svg) for drawing in drawings if drawing)
    return [b.FigureRow(figures)] if len(figures) > 1 else list(figures)
