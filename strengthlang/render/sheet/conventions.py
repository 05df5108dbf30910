"""What makes a key the only right one: what is neglected, and which way is positive."""

from collections.abc import Iterator

from strengthlang.algebra import meaning
from strengthlang.course.fit import states_its_sign
from strengthlang.diagnostics import ProblemError
from strengthlang.interpreter import Batch
from strengthlang.interpreter.analysis import is_indeterminate
from strengthlang.interpreter.builtin import (
    builtin_of,
    examines_stress,
    form_of,
    is_call,
    locates,
    makes,
    result_of,
)
from strengthlang.interpreter.places import stated_values
from strengthlang.language import syntax as s
from strengthlang.language.model import Model
from strengthlang.language.structure import LineLoad, Member
from strengthlang.language.types import Kind
from strengthlang.notation import OWN_AXES, Notation
from strengthlang.render.figure.subject.names import naming_of
from strengthlang.render.sheet.facts import strength_for_safety
from strengthlang.render.sheet.formulas import Formulas
from strengthlang.render.sheet.prompts import neglected
from strengthlang.render.sheet.settings import state_assumptions
from strengthlang.results import forces
from strengthlang.results.mathematics import SQRT
from strengthlang.results.states import ROSETTE

_FORCES = ("shear", "axial", "torque", "bending")
_SIGNS = (
    "axes", "reactions", "displacements", "about", "tension", "local", "arc", "sagging", "shear_y",
    "bending_y", "shear_z", "torque", "shear_stress", "angle", "surface_angle", "invariant2", "product",
    "principal_axis", "shear_strain", "direction", "outward",
)  # fmt: skip
_ALONG = {"reactions": "reaction", "displacements": "translation"}
_OTHER_WAY = {"sagging": ("Mz", "hogging"), "torque": ("T", "torque_inward")}
_SIGNS_OF_FORCES = {result.meaning.name: result.signs for result in forces.FUNCTIONS}


def assumptions(formulas: Formulas) -> list[str]:
    model, say = formulas.model, formulas.wording.say
    sentences = []
    if left_out := [force for force in _FORCES if force in model.neglect]:
        sentences.append(say("sheet.neglect.stresses", forces=neglected(formulas, left_out)))
    if "axial_strain" in model.neglect:
        sentences.append(say("sheet.neglect.axial_strain"))
    members = model.structure.members.values()
    if any(m.section is None and m.kind != "rigid" for m in members) and is_redundant(model):
        sentences.append(say("sheet.neglect.same_stiffness"))
    lines = [load for load in model.structure.loads if isinstance(load, LineLoad)]
    if any(_is_on_a_slope(formulas, load) and not load.is_projected for load in lines):
        sentences.append(say("sheet.neglect.per_length"))
    if projected := dict.fromkeys(load.member for load in lines if load.is_projected):
        sentences.append(say("sheet.neglect.per_projection", members=", ".join(projected)))
    if weighed := dict.fromkeys(load.member for load in lines if load.is_weight):
        sentences.append(say("sheet.neglect.own_weight", members=", ".join(weighed)))
    if model.structure.gears:
        sentences.append(say("sheet.neglect.gears"))
    if any(support.settlements for support in model.structure.supports.values()):
        sentences.append(say("sheet.neglect.settled"))
    if any(load.middles for load in lines):
        sentences.append(say("sheet.neglect.parabola"))
    return [
        *sentences,
        *_shear_strain(formulas),
        *_curvature(formulas),
        *state_assumptions(formulas),
        *strength_for_safety(formulas),
    ]


def _shear_strain(formulas: Formulas) -> Iterator[str]:
    by_factor: dict[str, list[str]] = {}
    for member in formulas.model.structure.members.values():
        if member.shear_factor:
            by_factor.setdefault(formulas.math(member.shear_factor), []).append(member.name)
    for factor, names in by_factor.items():
        yield formulas.wording.say("sheet.neglect.shear_strain", members=", ".join(names), factor=factor)


def _curvature(formulas: Formulas) -> Iterator[str]:
    model, say = formulas.model, formulas.wording.say
    cuts = (part for part in model.asked_parts if makes(part, Kind.LOADED_SECTION))
    radii = dict.fromkeys(formulas.math(radius) for cut in cuts if (radius := cut.argument("radius")))
    yield from (say("sheet.neglect.curved_cut", radius=radius) for radius in radii)
    if model.has_curved_bars and any(map(examines_stress, model.asked_parts)):
        yield say("sheet.neglect.as_straight" if "curvature" in model.neglect else "sheet.neglect.winkler")


def _is_on_a_slope(formulas: Formulas, load: LineLoad) -> bool:
    """There a load could also be read as per length of the member's projection."""
    member, naming = (
        formulas.model.structure.members[load.member],
        naming_of(formulas.model, formulas.wording),
    )
    ends = zip(naming.node_coordinates(member.start), naming.node_coordinates(member.end), strict=True)
    return bool(load.components.keys() & {"qx", "qy", "qz"}) and (
        member.arc is not None or sum(bool(b - a) for a, b in ends) > 1
    )


def is_redundant(model: Model) -> bool:
    try:
        return Batch(model).inspect(is_indeterminate)
    except ProblemError:  # its shape is known only inside a search; the sentence is true in any case
        return True


def sign_conventions(formulas: Formulas, drawn: bool) -> list[str]:
    """The conventions behind every sign that is marked; and behind the data, where no figure shows them."""
    model = formulas.model
    needed = {
        sign
        for question in model.questions.values()
        if question.type.kind is Kind.NUMBER and not question.sign_any
        if not (formulas.notation.opposite and states_its_sign(model, question, formulas.wording.language))
        for sign in _signs(model, question.expression, set())
    }
    if not drawn:
        needed |= set(_signs_of_data(model))
    elif "about" not in needed and model.view != "top":
        needed.discard("axes")  # the figure shows them
    in_plane = _in_plane(formulas, needed) if "local" in needed else None
    if in_plane is not None:
        needed.discard("local")
    if model.structure.has_arcs and "local" in needed:
        needed.add("arc")
    sentences = (_sentence(formulas.notation, sign, "local" in needed) for sign in _SIGNS if sign in needed)
    return [*dict.fromkeys(sentences), *(in_plane or ())]


def vertical_way(notation: Notation, what: str) -> str:
    """The word for where a positive vertical `reaction` or `translation` points; none if along its axis."""
    sign = notation.sign(meaning(what, "{y}"))
    return (
        "" if sign == notation.sign("y") else notation.say("common.way.up" if sign > 0 else "common.way.down")
    )


def axes_sentence(notation: Notation) -> str:
    return _sentence(notation, "axes", False)


def _sentence(notation: Notation, sign: str, is_local: bool) -> str:
    """The wording has each convention as the language has it, and others for a course that differs."""
    say, turned = notation.say, notation.opposite
    if sign == "axes" and (notation.axes != OWN_AXES or turned & {*OWN_AXES}):
        vertical, depth = "down" if "y" in turned else "up", "backward" if "z" in turned else "forward"
        return say(
            "sheet.signs.axes_turned",
            vertical=say(f"common.way.{vertical}"),
            depth=say(f"common.way.{depth}"),
        )
    if sign in _ALONG and (way := vertical_way(notation, _ALONG[sign])):
        return say(f"sheet.signs.{sign}", way=way)
    if sign in _ALONG:
        others = (what for what in _ALONG.values() if vertical_way(notation, what))
        way = say("common.way.down" if "y" in turned else "common.way.up")
        return say(f"sheet.signs.{sign}", way=way) if any(others) else say("sheet.signs.along")
    if (sign == "sagging" and is_local) or (sign == "bending_y" and turned & {"My", "z"}):
        moment, axis, sense = ("Mz", "y", -1) if sign == "sagging" else ("My", "z", 1)
        side = "+-"[sense * notation.sign(moment) * notation.sign(axis) < 0] + notation.latex(axis)
        return say("sheet.signs.stretching", moment=f"${notation.latex(moment)}$", side=f"${side}$")
    what, other = _OTHER_WAY.get(sign, ("", ""))
    return say(f"sheet.signs.{other if what in turned else sign}")


def _signs(model: Model, expression: s.Expression, seen: set[str]) -> Iterator[str]:
    match expression:
        case s.Call() if result := result_of(expression):
            # On a turned plane a shear stress has a sign too.
            turned = ("angle", *(() if result.signs else ("local", "shear_stress")))
            signs = *result.signs, *(turned if expression.argument("angle") else ())
            yield from (_angle_in(model, expression) if sign == "angle" else sign for sign in signs)
        case s.Attribute(name="Iyz"):
            yield "product"
        case s.Attribute(name="principal_angle"):
            yield "principal_axis"
        case s.Name(name=name) if name in model.definitions and name not in seen:
            seen.add(name)
            yield from _signs(model, model.definitions[name].expression, seen)
        case s.Call() if (
            builtin_of(expression).drops_sign or builtin_of(expression) is SQRT or locates(expression)
        ):
            pass
        case s.Search() | s.Comparison():
            pass
        case _:
            for child in s.children(expression):
                yield from _signs(model, child, seen)


def _angle_in(model: Model, call: s.Call) -> str:
    """The convention for an angle at a call's place."""
    parts = model.reached(call.argument("place") or call)
    is_stated = any(makes(part, Kind.STATE) for part in parts)
    return "angle" if is_stated else "surface_angle"


def _signs_of_data(model: Model) -> Iterator[str]:
    if model.structure.members and model.picture is None:
        yield "axes"
    for part in model.question_parts:
        if is_call(part, ROSETTE):
            yield from ("tension", "angle")
        elif makes(part, Kind.STATE) and not form_of(part).is_round:
            yield from ("tension", "shear_stress")
        elif makes(part, Kind.LOADED_SECTION):
            yield from (sign for force in stated_values(part) for sign in _SIGNS_OF_FORCES.get(force, ()))


def _in_plane(formulas: Formulas, needed: set[str]) -> list[str] | None:
    """What is left to say of members' axes where the page shows them; None where the whole rule is."""
    model, notation = formulas.model, formulas.notation
    members = _members_asked(model)
    try:
        steps = {member.name: _step(model, member) for member in members}
    except ProblemError:  # its shape is known only inside a search
        return None
    if any(member.roll or member.arc for member in members) or any(z for _, _, z in steps.values()):
        return None
    if all(x > 0 and not y for x, y, _ in steps.values()):
        return []
    if not needed.isdisjoint(("bending_y", "shear_z", "shear_stress")):
        return None
    sentences = [notation.say("sheet.signs.runs")] * ("shear_y" in needed)
    for side, way in (("right_side", 1), ("left_side", -1)):
        if upright := [
            name for name, (x, y, _) in steps.items() if not x and y * way * notation.sign("Mz") > 0
        ]:
            sentences.append(notation.say(f"sheet.signs.{side}", members=", ".join(upright)))
    return sentences


def _members_asked(model: Model) -> list[Member]:
    """Those whose own axes some question's sign depends on."""
    structure, names = model.structure, set[str]()
    for part in model.question_parts:
        if (
            isinstance(part, s.Call)
            and (result := result_of(part))
            and ("local" in result.signs or part.argument("angle"))
        ):
            match model.unaliased(part.argument("place") or part):
                case s.MemberPlace(member=member) | s.CutPlace(member=member):
                    names.add(member)
                case s.NodePlace(node=node):
                    names.update(member.name for member in structure.members_at(node))
                case _:
                    names.update(structure.members)
    return [member for name, member in structure.members.items() if name in names]


def _step(model: Model, member: Member) -> tuple[float, float, float]:
    """From its first node to its second, at the nominal values."""
    batch = Batch(model)
    start, end = (
        [*(float(batch.evaluate(x)[0]) for x in model.structure.nodes[node].coordinates), 0.0, 0.0]
        for node in (member.start, member.end)
    )
    x, y, z = (round(end[axis] - start[axis], 12) for axis in range(3))
    return x, y, z
