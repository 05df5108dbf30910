"""The drawings of a worked solution. Each is drawn only once it is sure to be printed."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial

from strengthlang.interpreter.scope import Scope
from strengthlang.interpreter.solving import stiffness_of
from strengthlang.language.structure import Member
from strengthlang.mechanics.arrays import Array, SectionForces
from strengthlang.mechanics.sections import Section
from strengthlang.render import figure as drawing
from strengthlang.render.documents import blocks as b
from strengthlang.render.figure import Drawing, Show
from strengthlang.render.solution.section.materials import constant, strength_ratio
from strengthlang.render.solution.setting import Setting, Unexplained
from strengthlang.render.solution.steps.terms import Quantity
from strengthlang.render.solution.steps.working import Chapter, Topic
from strengthlang.units import Unit

_MOST_SECTIONS = 2


def _show(setting: Setting, unit: Unit) -> Show:
    return Show(unit, setting.work.wording.decimal_mark)


def _row(drawings: Iterable[Drawing | None]) -> list[b.Block]:
    figures = tuple(b.Figure(one.svg) for one in drawings if one)
    return [b.FigureRow(figures)] if len(figures) > 1 else list(figures)


def _once(setting: Setting, key: str, draw: Callable[[], list[b.Block]]) -> Callable[[object], list[b.Block]]:
    return lambda _: draw() if setting.work.figures and setting.work.is_first(("figure", key)) else []


def of_structure(setting: Setting, reactions: Topic, diagrams: Topic, found: tuple[Quantity, ...]) -> None:
    work, where = setting.work, (setting.batch, setting.index, setting.work.wording)
    units = _show(setting, work.units.force), _show(setting, work.units.moment)

    def forces() -> list[b.Block]:
        return _row(drawing.force_diagrams(*where, *units))

    def free_body() -> list[b.Block]:
        if not any(one.value for one in found):
            return []
        return [b.Figure(drawing.reactions_figure(*where, *units).svg, work.say("figure.reactions"))]

    work.note(
        reactions, _of_main_case(setting, "reactions", reactions, free_body), found, reactions, "closing"
    )
    work.note(diagrams, _of_main_case(setting, "diagrams", diagrams, forces), found, diagrams)


def _of_main_case(
    setting: Setting, key: str, topic: Topic, draw: Callable[[], list[b.Block]]
) -> Callable[[object], list[b.Block]]:
    """Drawn for the data as given; for another case only if the solution has nothing else."""
    work, main = setting.work, setting.work.once(("main case", key), list[Topic])
    main += [topic] * (setting.parent is None)
    content = _once(setting, key, draw)
    return lambda printer: content(printer) if main == [topic] or work.printed.isdisjoint(main) else []


def of_shaft(setting: Setting, sizes: Iterable[Quantity]) -> None:
    """Shear stress and twist along a shaft whose torsion the problem is about."""
    work = setting.work

    def draw() -> list[b.Block]:
        shows = _show(setting, work.units.stress), _show(setting, work.units.angle)
        row = _row([drawing.shaft_diagrams(setting.batch, setting.index, work.wording, *shows)])
        words = work.say("figure.shaft_with_twist" if _knows_twist(setting) else "figure.shaft")
        return [b.Paragraph(words), *row] if row else []

    work.note(Topic(Chapter.SHAFT), _once(setting, "shaft", draw), sizes)


def _knows_twist(setting: Setting) -> bool:
    members = (one for one in setting.model.structure.members.values() if one.kind != "rigid")
    return all(setting.known(("GJ", one.name), partial(_torsional_stiffness, one)) for one in members)


def _torsional_stiffness(member: Member, scope: Scope) -> Array:
    return stiffness_of(scope, member, "GJ")


def of_section(
    setting: Setting, section: Section, forces: SectionForces, point: tuple[float, float] | None, name: str
) -> list[b.Block]:
    work = setting.work
    if not work.figures or not any(work.is_first(("section figure", n)) for n in range(_MOST_SECTIONS)):
        return []
    show = _show(setting, work.units.stress)
    return _row([drawing.section_stresses(section, forces, setting.index, point, show, name)])


def of_state(
    setting: Setting,
    topic: Topic,
    tensor: Sequence[float],
    principal: tuple[Quantity, ...],
    turned: Sequence[tuple[float, float]],
) -> None:
    """`turned` holds σ and τ on the planes that are asked about, by the time that it is drawn."""
    show = _show(setting, setting.work.units.stress)

    def draw() -> list[b.Block]:
        plane = turned[0] if len(set(turned)) == 1 else None
        return _row([drawing.stress_element(tensor, show), drawing.mohr_circles(tensor, show, plane)])

    if not setting.is_trial:
        setting.work.note(topic, _once(setting, "state", draw), principal, about=topic, when="closing")


def of_deflection(setting: Setting, topic: Topic) -> None:
    work = setting.work

    def draw() -> list[b.Block]:
        shape = drawing.deflected_shape(
            setting.batch, setting.index, work.wording, _show(setting, work.units.size())
        )
        return [b.Figure(shape.svg, work.say("figure.deflected"))] if shape else []

    work.note(topic, _once(setting, "deflection", draw), about=topic)


def envelopes(
    setting: Setting, tensor: Sequence[float], theories: list[str], limit: float | None, material: str | None
) -> list[b.Block]:
    work = setting.work
    if not work.figures or not limit or limit < 0:
        return []
    constants = {"mu": strength_ratio(setting, material).value}
    with suppress(Unexplained):
        constants["nu"] = constant(setting, material, "nu").value
    names = {name: work.wording.say(f"common.theory_short.{name}") for name in theories}
    figure = drawing.failure_envelopes(tensor, names, limit, _show(setting, work.units.stress), **constants)
    return [b.Figure(figure.svg, work.say("figure.envelopes"))]
