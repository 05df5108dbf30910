"""The rows of the table of rolled profiles that a problem needs."""

import math
from functools import lru_cache

from strengthlang.interpreter import Batch
from strengthlang.interpreter.builtin import Result, is_stated_point, makes, result_of
from strengthlang.interpreter.places import stated_values
from strengthlang.language import syntax as s
from strengthlang.language.composites import pieces_in
from strengthlang.language.model import Model
from strengthlang.language.types import Kind
from strengthlang.mechanics.sections import Profile
from strengthlang.mechanics.sections.batch import entry
from strengthlang.notation import OWN_AXES, Notation
from strengthlang.notation.symbols import number_text
from strengthlang.render.documents import blocks as b
from strengthlang.render.figure.subject.sought import family_sought, is_sought
from strengthlang.render.figure.subject.variant import numbers_of
from strengthlang.render.sheet.conventions import is_redundant
from strengthlang.units import parse_unit, pretty_unit

# By meaning: the unit of its column, and how European tables head it where their axes differ from ours.
_COLUMNS = {
    **dict.fromkeys(("h", "b", "tw", "tf"), ("mm", "")),
    "A": ("cm^2", ""),
    "Iz": ("cm^4", "I_y"),
    "Wz": ("cm^3", "W_y"),
    "first_moment": ("cm^3", "S_y"),
    "iz": ("cm", "i_y"),
    "Iy": ("cm^4", "I_z"),
    "Wy": ("cm^3", "W_z"),
    "iy": ("cm", "i_z"),
    "I2": ("cm^4", "I_v"),
    "J": ("cm^4", ""),
    "Wt": ("cm^3", ""),
    "left": ("mm", ""),
}
_WALLS = ("h", "b", "tw", "tf")
_FOR_PROPERTY = {"I1": ("Iz",), "I2": ("Iy",), "i_min": ("iy",), "Ip": ("Iy", "Iz"), "Wt": ("J", "tf")}
_FOR_RESULT = {
    "shear_flow": (*_WALLS, "Iz", "first_moment"),
    "neutral_angle": ("Iz", "Iy"),
    **dict.fromkeys(("neutral_y", "neutral_z", "core_y", "core_z"), ("h", "b", "A", "Iz", "Iy", "left")),
}
_IN_PLANE = {"Fy", "qy", "Mz", "Vy"}
_ACROSS = {"Fz", "qz", "My", "Vz", "Mx", "mx", "T"}
_MOST_SIDE_BY_SIDE = 9  # columns


def profile_table(batch: Batch, index: int, notation: Notation) -> tuple[b.Block, ...]:
    """A given profile has its row. Of one that is sought the whole family is listed, which tells nothing."""
    model, codes = batch.model, list[int]()
    for profile in filter(None, (call.argument("profile") for call in _sections_and_parts(model))):
        if not is_sought(model, profile):
            codes.append(int(entry(numbers_of(batch, profile), index)))
        elif family := family_sought(model, profile):
            codes += model.catalogue.families[family]
        else:
            codes += _named_in(model, profile)
    return _table(model, tuple(dict.fromkeys(codes)), notation) if codes else ()


@lru_cache(maxsize=64)
def _sections_and_parts(model: Model) -> list[s.Call]:
    sections = (model.unaliased(model.definitions[name].expression) for name in model.sections)
    calls = [call for call in sections if isinstance(call, s.Call)]
    return [*calls, *(part for call in calls for part in pieces_in(model.unaliased, call, "parts"))]


def _named_in(model: Model, expression: s.Expression) -> list[int]:
    """Or in the search for it, which may be another question's."""
    names = {part.name for part in model.reached(expression) if isinstance(part, s.Name)}
    parts = (part for definition in model.definitions.values() for part in s.walk(definition.expression))
    lists = (part.among for part in parts if isinstance(part, s.Search) and part.name in names and part.among)
    texts = (
        part for root in (expression, *lists) for part in model.reached(root) if isinstance(part, s.Constant)
    )
    codes = (int(text.value) for text in texts if text.name in model.texts)
    return sorted(code for code in codes if code < len(model.catalogue.profiles))


@lru_cache(maxsize=64)
def _needed(model: Model) -> list[str]:
    parts = model.question_parts
    results: list[Result] = list(filter(None, map(result_of, parts)))
    loads = {name for load in model.structure.loads for name in load.components}
    loads |= {name for part in parts if makes(part, Kind.LOADED_SECTION) for name in stated_values(part)}
    is_beam = all(len(node.coordinates) == 1 for node in model.structure.nodes.values())
    is_stretched = not is_beam or bool(loads - _IN_PLANE - _ACROSS)
    is_skew = bool(loads & _ACROSS) or any(member.roll for member in model.structure.members.values())
    is_skew |= any(len(node.coordinates) > 2 for node in model.structure.nodes.values())
    needed = {
        column
        for part in parts
        if isinstance(part, s.Attribute) and part.owner.name in model.sections
        for column in _FOR_PROPERTY.get(
            part.name, (part.name,) if part.name in _COLUMNS else (*_WALLS, "left")
        )
    }
    stresses = [result for result in results if result.stress]
    if stresses:
        needed |= {"Wz", *["A"] * is_stretched, *["Wy"] * is_skew}
    is_sheared = any(
        result.limits != "normal" or not result.is_familiar or result.is_named for result in stresses
    )
    if (is_sheared and "shear" not in model.neglect) or any(map(is_stated_point, parts)):
        needed |= {*_WALLS, "Iz", "first_moment", *["Iy", "J"] * is_skew}
    if any(result.meaning.name == "first_moment" for result in results):
        needed |= {*_WALLS, "first_moment"}
    needed.update(*(_FOR_RESULT.get(result.meaning.name, ()) for result in results))
    deforms = any(
        result.limits in ("stiffness", "twist") or result.meaning.name == "strain_energy"
        for result in results
    )
    if deforms or (model.structure.members and is_redundant(model)):
        needed |= {"Iz", *["A"] * is_stretched, *["Iy", "J"] * is_skew}
    if any(parameter.name == "K" for result in results for parameter in result.parameters):
        needed |= {"A", "Iy", "iy"}
    if any(isinstance(part, s.Call) and part.argument("axis") for part in parts):
        needed |= {"Iz", "iz"}
    if is_sheared and is_skew:
        needed |= {"J", "tf"}
    return [name for name in _COLUMNS if name in needed]


@lru_cache(maxsize=256)
def _table(model: Model, codes: tuple[int, ...], notation: Notation) -> tuple[b.Block, ...]:
    profiles, wanted = [model.catalogue.profiles[code] for code in codes], set(_needed(model))
    forms, is_american = {profile.form for profile in profiles}, profiles[0].family == "W"
    if any(call.argument("profile") and not makes(call, Kind.SECTION) for call in _sections_and_parts(model)):
        wanted |= {*_WALLS, "A", "Iz", "Iy", "left"}
    if "angle" in forms:
        wanted |= {"h", "tw", "A", "Iz", "I2", "left"}
    wanted |= {"left"} if "Wy" in wanted else set()
    wanted |= {"Wt"} if "J" in wanted and forms & {"box", "tube"} else set()
    wanted -= set() if forms & {"channel", "angle"} else {"left"}
    wanted -= {"first_moment"} if forms <= {"angle", "tube"} else set()
    # Where a family's names do not tell which is lighter, the areas do.
    wanted |= {"A"} if wanted and profiles[1:] and forms - {"i", "channel"} else set()
    units = {name: _COLUMNS[name][0] for name in _COLUMNS if name in wanted}
    units = {name: "in" + unit[2:] for name, unit in units.items()} if is_american else units
    needed = list(units)
    if not needed:
        return ()
    header: list[b.Text] = [notation.say("sheet.fact.profile").capitalize()]
    header += ((b.Math(notation.latex(name)), f" [{pretty_unit(units[name])}]") for name in needed)
    rows: list[list[b.Text]] = [
        [b.strong(profile.name), *(_entry(profile, *column, notation) for column in units.items())]
        for profile in profiles
    ]
    theirs: list[b.Text] = [b.Math(_COLUMNS[name][1]) if _COLUMNS[name][1] else "" for name in needed]
    # A course that sets its axes has its own table's.
    first = [[b.Styled("muted", notation.say("sheet.fact.in_tables")), *theirs]] * (
        notation.axes == OWN_AXES and any(theirs) and not profiles[0].family.startswith("W")
    )
    blocks = max(1, min(_MOST_SIDE_BY_SIDE // len(header), 3, len(rows) // 4))
    height = math.ceil(len(rows) / blocks)
    rows += [[""] * len(header)] * (blocks * height - len(rows))
    lines = [
        [header] * blocks,
        *([row] * blocks for row in first),
        *(rows[at::height] for at in range(height)),
    ]
    top, *body = (tuple(cell for row in line for cell in (*row, "\u2003"))[:-1] for line in lines)
    return (b.Table(top, tuple(body), (f"l{'r' * len(needed)}l" * blocks)[:-1]),)


def _entry(profile: Profile, name: str, unit: str, notation: Notation) -> str:
    radii = {"iy": math.sqrt(profile.Iy / profile.A), "iz": math.sqrt(profile.Iz / profile.A)}
    derived = radii | {"I2": profile.Iy - abs(profile.Iyz), "first_moment": profile.S, "left": profile.zc}
    value = derived[name] if name in derived else getattr(profile, name)
    return "–" if math.isnan(value) else number_text(value / parse_unit(unit).factor, notation)
