"""Bending about the weak axis by an author whose z points down, as in steel tables and many courses."""

from collections.abc import Iterator
from functools import partial

from strengthlang.diagnostics import Span
from strengthlang.doubts.sites import in_any_site
from strengthlang.doubts.suspicion import NOBODY, Suspicion, per_model
from strengthlang.interpreter.builtin import examines_stress, is_call
from strengthlang.interpreter.places import Site
from strengthlang.interpreter.scope import Scope
from strengthlang.language.model import Model
from strengthlang.language.syntax import Attribute, Call, Constant, Expression, Number
from strengthlang.mechanics.arrays import Mask
from strengthlang.mechanics.sections.rolled import RolledSection
from strengthlang.results.buckling import BUCKLING_LOAD, SLENDERNESS
from strengthlang.results.deformation import DISPLACEMENT, ROTATIONS, TRANSLATIONS
from strengthlang.results.mathematics import SQRT
from strengthlang.results.places import CUT

_ABOUT_Z, _ABOUT_Y = {"Fy", "qy", "Mz", "M", "Vy", "V"}, {"Fz", "qz", "My", "Vz"}
_ECCENTRIC = {"Fx", "N"}
_DEFLECTIONS = (DISPLACEMENT, TRANSLATIONS[2], ROTATIONS[1])
_CLEARLY_STIFFER = 1.2


def bent_flat(model: Model, part: Expression) -> Iterator[Suspicion]:
    """A stress or a deflection in a file that bends its upright sections only sideways."""
    if not (examines_stress(part) or is_call(part, *_DEFLECTIONS)):
        return
    if span := _only_sideways(model):
        message = "this bends the section about its weak axis alone: here y points up, and `h` lies along y"
        hint = "a vertical load is `Fy` or `qy`, and its moment `Mz`; `roll = 90 deg` lays a beam flat"
        yield Suspicion(message, span, hint, in_any_site(_is_upright, part), is_convention=True)


@per_model
def _only_sideways(model: Model) -> Span | None:
    """The first load or `cut` that bends about y, if none bends about z and the beam lies along x."""
    layout = model.structure
    offsets = (offset for node in layout.nodes.values() for offset in node.coordinates[1:])
    if any(member.roll for member in layout.members.values()) or not all(map(_is_zero, offsets)):
        return None
    cuts = (part for part in model.asked_parts if is_call(part, CUT))
    loads = [(load.span, set(load.components)) for load in layout.loads]
    loads += [(cut.span, {str(item.name) for item in cut.arguments}) for cut in cuts]
    if any(names & (_ABOUT_Z | _ECCENTRIC) for _, names in loads):
        return None
    return next((span for span, names in loads if names & _ABOUT_Y), None)


def _is_zero(expression: Expression) -> bool:
    return isinstance(expression, Number) and not expression.value


def _is_upright(call: Call, scope: Scope, site: Site) -> Mask:
    if site.stated_stress is not None:
        return NOBODY
    return site.section(scope).get("Iz") > _CLEARLY_STIFFER * site.section(scope).get("Iy")


def table_axis(model: Model, part: Expression) -> Iterator[Suspicion]:
    """`Iy` or `Wy` of a rolled profile, in a file that has nothing to do with its weak axis."""
    if not (isinstance(part, Attribute) and part.name in ("Iy", "Wy")):
        return
    if any(map(_knows_axes, model.asked_parts)):
        return
    message = f"`{part.name}` is about the weak axis here, though it is the strong one in steel tables"
    hint = f"for the strong axis, write `{part.owner.name}.{part.name[0]}z`"
    yield Suspicion(message, part.span, hint, partial(_is_rolled, part.owner.name), is_convention=True)


def _knows_axes(part: Expression) -> bool:
    """The other axis, or buckling: by the function, or by a formula with π."""
    return (
        (isinstance(part, Attribute) and part.name in ("Iz", "Wz", "i_min", "I2"))
        or is_call(part, BUCKLING_LOAD, SLENDERNESS, SQRT)
        or (isinstance(part, Constant) and part.name == "pi")
    )


def _is_rolled(section: str, scope: Scope) -> Mask:
    return NOBODY | isinstance(scope.value(section), RolledSection)
