"""A problem's figure, from its model alone."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from strengthlang.interpreter import Batch
from strengthlang.interpreter.arguments import argument
from strengthlang.interpreter.builtin import is_stated_point, makes
from strengthlang.interpreter.places import stated_values
from strengthlang.language.model import Model
from strengthlang.language.structure import Member
from strengthlang.language.syntax import Call, CutPlace, Expression, Name, NodePlace
from strengthlang.language.types import Kind
from strengthlang.render.figure.canvas.drawing import Drawing, arranged, in_column
from strengthlang.render.figure.canvas.geometry import RIGHT, UP
from strengthlang.render.figure.canvas.labels import Label, equation, joined, label_of, plain
from strengthlang.render.figure.canvas.page import listing
from strengthlang.render.figure.scheme.dimensions import dimensioned
from strengthlang.render.figure.scheme.loads import arrows_of
from strengthlang.render.figure.scheme.members import depths_of, materials_of, scheme_of
from strengthlang.render.figure.scheme.parts import Action
from strengthlang.render.figure.sections.gauges import Spoken, sketch_of
from strengthlang.render.figure.sections.joints import draw_fasteners, draw_welds
from strengthlang.render.figure.sections.sketch import Gauge, NamedPoint, Sketch, draw_sketch, draw_turned
from strengthlang.render.figure.states import draw_state
from strengthlang.render.figure.stress.element import draw_plane
from strengthlang.render.figure.structure.assembly import draw_structure
from strengthlang.render.figure.structure.cuts import ON_FACE, draw_cut, draw_vessel
from strengthlang.render.figure.subject import sought
from strengthlang.render.figure.subject.names import Naming, name_label
from strengthlang.render.figure.subject.profiles import Profile, in_units, size_of
from strengthlang.render.figure.subject.stand_ins import variant_without
from strengthlang.render.figure.subject.variant import Variant
from strengthlang.wording import Wording

_ANY_SECTION = Profile(((0.3 + 0.5j, -0.3 + 0.5j, -0.3 - 0.5j, 0.3 - 0.5j),))


class _Subjects(NamedTuple):
    """What the questions are about, besides the structure."""

    points: dict[str, list[Spoken]]  # by section
    sections: list[str]
    planes: list[Expression]  # the angles at which stresses are asked


def problem_figure(batch: Batch, index: int, wording: Wording) -> Drawing | None:
    """None where there is nothing to draw, or the author wants no figure or has their own picture."""
    model = batch.model
    if model.view == "none" or model.picture:
        return None
    hidden = sought.sought_names(model)
    return batch.kept((index, wording), lambda: _draw(variant_without(batch, index, wording, hidden)))


def _draw(variant: Variant) -> Drawing | None:
    subjects = _subjects(variant.naming)
    drawings = []
    if variant.has_structure:
        cuts = list(_marked_cuts(variant, subjects))
        scheme = dimensioned(scheme_of(variant), variant, cuts)
        drawings.append(draw_structure(replace(scheme, legs=()) if variant.naming.is_tabulated else scheme))
    seams = tuple(
        angle for plane in subjects.planes if math.isfinite(angle := round(variant.number(plane), 4))
    )
    for _, call in sought.stated_places(variant.naming).values():
        drawing = _draw_stated(variant, call, seams)
        if name := sought.stated_name(variant.naming, call):
            drawing = in_column([drawing, listing([name_label(name, variant.naming.wording)])])
        drawings.append(drawing)
    planes = {
        variant.naming.magnitude(angle)[1]: round(variant.number(angle), 4) for angle in subjects.planes
    }
    drawings += [
        draw_plane(angle, text, variant.naming.notation)
        for text, angle in planes.items()
        if math.isfinite(angle)
    ]
    drawings += _draw_sections(variant, subjects)
    drawings += _draw_joints(variant)
    return arranged(drawings[0], drawings[1:]) if drawings else None


@lru_cache(maxsize=64)
def _subjects(naming: Naming) -> _Subjects:
    model = naming.model
    asked = sought.asked_parts(model)
    points: dict[str, list[Spoken]] = {}
    for name, definition in model.definitions.items():
        call = definition.expression
        is_named_point = call in asked and is_stated_point(call) and sought.is_on_sheet(naming, name)
        if is_named_point and isinstance(call, Call) and (section := _section_at(model, call)):
            points.setdefault(section, []).append(Spoken(name, call))
    used = {member.section for member in model.structure.members.values()}
    used |= {part.name for part in asked if isinstance(part, Name)}
    angles = (part.argument("angle") for part in asked if isinstance(part, Call))
    planes = [angle for angle in angles if angle and _is_given(model, angle)]
    return _Subjects(points, [name for name in model.sections if name in used], planes)


def _is_given(model: Model, expression: Expression) -> bool:
    is_worked_out = any(isinstance(part, Call) for part in model.reached(expression))
    return not (is_worked_out or sought.is_sought(model, expression))


def _section_at(model: Model, point: Call) -> str | None:
    place = model.unaliased(point.argument("place") or point)
    if isinstance(place, CutPlace):
        return model.structure.members[place.member].section
    if isinstance(place, NodePlace):
        members = sorted(model.structure.members_at(place.node), key=lambda member: member.kind == "truss")
        return next((member.section for member in members if member.section), None)
    section = place.argument("section") if isinstance(place, Call) else None
    return section.name if isinstance(section, Name) else None


def _marked_cuts(variant: Variant, subjects: _Subjects) -> Iterator[tuple[CutPlace, Label]]:
    names: dict[str, tuple[CutPlace, list[str]]] = {}
    for point in (point for points in subjects.points.values() for point in points):
        place = variant.model.unaliased(point.call.argument("place") or point.call)
        if isinstance(place, CutPlace) and not sought.is_sought(variant.model, place.x):
            names.setdefault(place.span.text, (place, []))[1].append(point.name)
    for text, (cut, name) in sought.marked_cuts(variant.naming).items():
        names.setdefault(text, (cut, []))[1].insert(0, name)
    for place, listed in names.values():
        yield (
            place,
            joined(
                (
                    name_label(name, variant.naming.wording)
                    if name in variant.model.definitions
                    else plain(name)
                    for name in listed
                ),
                ", ",
            ),
        )


def _draw_stated(variant: Variant, call: Call, seams: tuple[float, ...]) -> Drawing:
    naming, notation, values = variant.naming, variant.naming.notation, stated_values(call)
    if makes(call, Kind.STATE):
        return draw_state(variant, call, seams)
    values = {name: value for name, value in values.items() if name == "p" or naming.form(value)}
    slanted = []
    if eccentric := _eccentric_force(variant, call):
        at, (sign, text) = eccentric[0], variant.arrow(values["N"])
        slanted.append(Action((0.0, at.imag, at.real), (sign, 0.0, 0.0), text))
        values = {name: value for name, value in values.items() if name not in ("N", "My", "Mz")}
    if {"My", "Mz"} <= values.keys():
        arrows = list(arrows_of(variant, (0.0, 0.0, 0.0), {1: values["My"], 2: values["Mz"]}, couple=True))
        if arrows[0].angle:
            slanted += arrows
            del values["My"], values["Mz"]
    forces = [(name, *variant.arrow(values[name])) for name in ON_FACE if name in values]
    if "p" in values:
        pressure, letter = naming.label(values["p"]), label_of(notation, "p")
        forces.append(("p", 1, pressure if pressure == letter else equation(letter, pressure)))
    section = argument(call, "section")
    profile = variant.profile(section.name) if isinstance(section, Name) else None
    is_vessel = [name for name, *_ in forces] == ["p"] and not slanted
    return (
        draw_vessel(profile, forces[0][2], notation, seams)
        if is_vessel
        else draw_cut(profile, tuple(forces), notation, tuple(slanted))
    )


def _draw_joints(variant: Variant) -> Iterator[Drawing]:
    """A count that is sought is drawn as the least that shows the pattern."""
    naming, joints = variant.naming, sought.joints_of(variant.model)
    for call, name in joints.items():
        values = {str(item.name): item.value for item in call.arguments}
        labels = {key: naming.magnitude(value)[1] for key, value in values.items()}
        if any(isinstance(part, Call) for part in variant.model.reached(values["F"])) and not isinstance(
            values["F"], Name
        ):
            labels["F"] = label_of(naming.notation, "force", name)
        known = (
            key
            for key in ("count", "planes", "across")
            if key in values and not sought.is_sought(variant.model, values[key])
        )
        counts = {
            key: max(1, round(number))
            for key in known
            if math.isfinite(number := variant.number(values[key]))
        }
        across = counts.get("across", 1)
        count = counts.get("count", 2 * across if "count" in values else 1)
        drawing = (
            draw_fasteners(labels, count, counts.get("planes", 1), across)
            if "d" in values
            else draw_welds(labels, count)
        )
        yield (
            in_column([drawing, listing([name_label(name, naming.wording)])])
            if name and len(joints) > 1
            else drawing
        )


def _eccentric_force(variant: Variant, cut: Call) -> tuple[complex, list[Gauge]] | None:
    """Where a force acts that the file has moved to the centroid, in the section's size; and its arms."""
    arms, values, section = (
        sought.eccentricities(variant.naming, cut),
        stated_values(cut),
        argument(cut, "section"),
    )
    outline = variant.outline(section.name) if arms and isinstance(section, Name) else ()
    # A negative arm would be drawn on the other side, and then read as negative once more.
    is_plain = all(variant.number(arm) * variant.naming.form(arm).sign >= 0 for arm in arms.values())
    if not (outline and is_plain and variant.number(values["N"])):
        return None
    Mz, My = (variant.number(values[name]) if name in arms else 0.0 for name in ("Mz", "My"))
    at = complex(My, -Mz) / variant.number(values["N"]) / size_of(outline)
    at = in_units(at / max(1.0, abs(at)), 1, 2)
    starts = {"Mz": (complex(at.real, 0), RIGHT), "My": (complex(0, at.imag), UP)}
    return at, [
        Gauge(starts[name][0], at, variant.naming.magnitude(arm)[1], starts[name][1])
        for name, arm in arms.items()
    ]


def _with_forces(variant: Variant, name: str, sketch: Sketch) -> Sketch:
    """With the point of each eccentric force on this section."""
    for _, cut in sought.stated_places(variant.naming).values():
        section = cut.argument("section")
        if (
            isinstance(section, Name)
            and section.name == name
            and (eccentric := _eccentric_force(variant, cut))
        ):
            point = NamedPoint(eccentric[0], variant.naming.magnitude(stated_values(cut)["N"])[1])
            gauges = (*sketch.gauges, *(gauge for gauge in eccentric[1] if gauge.first != gauge.second))
            sketch = replace(sketch, gauges=gauges, points=(*sketch.points, point), show_centroid=True)
    return replace(sketch, mirrored=sought.is_seen_from_the_cut(variant.naming))


def _draw_sections(variant: Variant, subjects: _Subjects) -> Iterator[Drawing]:
    """Where there are several, each says which members have it, or else its own name."""
    members = variant.model.structure.members.values()
    depths, materials = depths_of(variant), materials_of(variant.model)
    for name in subjects.sections:
        users = [member for member in members if member.section == name]
        others = [member for member in members if member.section != name and member.kind != "rigid"]
        is_only = len(subjects.sections) == 1 and not others
        caption = "" if is_only else ", ".join(member.name for member in users) or name.replace("_", " ")
        if sketch := sketch_of(variant, name, subjects.points.get(name, ()), plain(caption)):
            material = materials.index(users[0].material) if users and users[0].material else 0
            scale = 0.45 + 0.55 * depths.get(name, 1.0)
            yield draw_sketch(replace(_with_forces(variant, name, sketch), scale=scale, material=material))
        yield from _draw_rolls(variant, name, users)


def _draw_rolls(variant: Variant, section: str, users: list[Member]) -> Iterator[Drawing]:
    rolled: dict[tuple[float, Label], list[str]] = {}
    for member in users:
        if member.roll and (roll := round(variant.number(member.roll), 4)):
            rolled.setdefault((roll, variant.naming.magnitude(member.roll)[1]), []).append(member.name)
    profile = variant.profile(section) or _ANY_SECTION
    for (roll, angle), names in rolled.items():
        yield draw_turned(profile, roll, angle, plain(", ".join(names)), variant.naming.notation)
