"""What makes a key the only right one: what is neglected, and which way is positive."""

from collections.abc import Iterator

from strengthlang.language import syntax as s
from strengthlang.language.model import Model
from strengthlang.language.structure import LineLoad, Structure
from strengthlang.language.types import Kind
from strengthlang.render.figure.subject.names import naming_of
from strengthlang.render.sheet.notation import Notation
from strengthlang.render.sheet.prompts import neglected
from strengthlang.render.sheet.results import RESULTS

_FORCES = ("shear", "axial", "torque", "bending")
_SIGNS = (
    "axes", "along", "about", "tension", "local", "sagging", "shear_y", "bending_y", "shear_z", "torque",
    "shear_stress", "angle", "surface_angle", "invariant2", "product",
)  # fmt: skip
_STATED_FORCES = {
    "N": "axial", "T": "torque", "M": "bending_z", "Mz": "bending_z", "My": "bending_y",
    "V": "shear_y", "Vy": "shear_y", "Vz": "shear_z",
}  # fmt: skip


def assumptions(notation: Notation) -> list[str]:
    model, say = notation.model, notation.wording.say
    sentences = []
    if forces := [force for force in _FORCES if force in model.neglect]:
        sentences.append(say("sheet.neglect.stresses", forces=neglected(notation, forces)))
    if "axial_strain" in model.neglect:
        sentences.append(say("sheet.neglect.axial_strain"))
    members = model.structure.members.values()
    if any(m.section is None and m.kind != "rigid" for m in members) and _is_redundant(model.structure):
        sentences.append(say("sheet.neglect.same_stiffness"))
    if any(_is_on_a_slope(notation, load) for load in model.structure.loads if isinstance(load, LineLoad)):
        sentences.append(say("sheet.neglect.per_length"))
    return sentences


def _is_on_a_slope(notation: Notation, load: LineLoad) -> bool:
    """There a load could also be read as per length of the member's projection."""
    member, naming = (
        notation.model.structure.members[load.member],
        naming_of(notation.model, notation.wording),
    )
    ends = zip(naming.node_coordinates(member.start), naming.node_coordinates(member.end), strict=True)
    return bool(load.components.keys() & {"qx", "qy", "qz"}) and sum(bool(b - a) for a, b in ends) > 1


def _is_redundant(structure: Structure) -> bool:
    """By counting in the plane. A wrong yes only prints a sentence that is true anyway."""
    restraints = sum(
        max(len((support.held | {*support.springs, *support.gaps}) & {0, 1, 5}), 1)
        for support in structure.supports.values()
    )
    bars = [member for member in structure.members.values() if member.kind == "truss"]
    if len(bars) == len(structure.members):
        return len(bars) + restraints > 2 * len(structure.nodes)
    loops = len(structure.members) - len(structure.nodes) + 1
    clamps = sum("fixed" in support.kinds for support in structure.supports.values())
    return clamps > 1 or restraints + 3 * loops - len(structure.hinged_nodes) - len(bars) > 3


def sign_conventions(notation: Notation, drawn: bool) -> list[str]:
    """The conventions behind every sign that is marked; and behind the data, where no figure shows them."""
    model = notation.model
    needed = {
        sign
        for question in model.questions.values()
        if question.type.kind is Kind.NUMBER and not question.sign_any
        for sign in _signs(model, question.expression, set())
    }
    if not drawn:
        needed |= set(_signs_of_data(model))
    if _is_plain_beam(model.structure):
        needed.discard("local")
    return [notation.wording.say(f"sheet.signs.{sign}") for sign in _SIGNS if sign in needed]


def _signs(model: Model, expression: s.Expression, seen: set[str]) -> Iterator[str]:
    match expression:
        case s.Call(function="tau") if expression.argument("angle"):
            yield from ("local", "shear_stress", _angle_in(model, expression))
        case s.Call(function=function) if function in RESULTS:
            signs = *RESULTS[function].signs, *(("angle",) if expression.argument("angle") else ())
            yield from (_angle_in(model, expression) if sign == "angle" else sign for sign in signs)
        case s.Attribute(name="Iyz"):
            yield "product"
        case s.Name(name=name) if name in model.definitions and name not in seen:
            seen.add(name)
            yield from _signs(model, model.definitions[name].expression, seen)
        case s.Call(function="abs" | "sqrt" | "position") | s.Search() | s.Comparison():
            pass
        case _:
            for child in s.children(expression):
                yield from _signs(model, child, seen)


def _angle_in(model: Model, call: s.Call) -> str:
    """The convention for an angle at a call's place."""
    parts = model.reached(call.argument("place") or call)
    is_stated = any(isinstance(part, s.Call) and part.function == "stress" for part in parts)
    return "angle" if is_stated else "surface_angle"


def _signs_of_data(model: Model) -> Iterator[str]:
    if model.structure.members and model.picture is None:
        yield "axes"
    for question in model.questions.values():
        for part in model.reached(question.expression):
            if isinstance(part, s.Call) and part.function == "stress":
                yield from ("tension", "shear_stress")
            elif isinstance(part, s.Call) and part.function == "cut":
                forces = (_STATED_FORCES.get(str(item.name)) for item in part.arguments)
                yield from (sign for force in forces if force for sign in RESULTS[force].signs)


def _is_plain_beam(structure: Structure) -> bool:
    """Members that run left to right in the order of their nodes have the page's own axes."""
    order = list(structure.nodes)
    along_x = all(
        isinstance(coordinate, s.Number) and coordinate.value == 0
        for node in structure.nodes.values()
        for coordinate in node.coordinates[1:]
    )
    members = structure.members.values()
    return along_x and all(order.index(m.start) < order.index(m.end) and not m.roll for m in members)
