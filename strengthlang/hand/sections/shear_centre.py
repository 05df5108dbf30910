"""The shear centre of thin walls, from the moment of the forces in them."""

from strengthlang.algebra import ZERO, Term, literal, meaning, total
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.steps import Reason, because
from strengthlang.mechanics.sections.closed_forms import worked_out
from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.walls import wall_forces
from strengthlang.units import NO_UNIT


def shear_centre(section: WorkedSection, name: str) -> Term:
    """For `ys` or `zs`."""
    formula, reason = _formula(section, name)
    return section.step(name, section.work.units.size(), formula, value=section.value(name), reason=reason)


def _formula(section: WorkedSection, name: str) -> tuple[Term, Reason]:
    solved, real, forms = section.solved, section.case.real, section.shape.closed_forms
    if not (section.value(name) and isinstance(solved, PlatedSection)):
        return ZERO, because("shear_centre.symmetric")
    if name in forms:
        return worked_out(forms[name], section.wall), because("shear_centre.mid_lines")
    forces = wall_forces(solved.plates if name == "zs" else solved.mirrored, solved.tolerance)
    reason = because("shear_centre.shares", axis="{y}" if name == "zs" else "{z}")
    shares = (
        section.step(
            meaning("wall_share", str(number)),
            NO_UNIT,
            value=real(share),
            reason=reason,
            qualifiers=(name[0],),
        )
        * literal(real(arm), section.work.units.size())
        for number, (share, arm) in enumerate(forces, 1)
        if real(share) and abs(real(arm)) > real(solved.tolerance)
    )
    return total(shares), because("shear_centre.moment")
