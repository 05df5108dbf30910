"""Shear stress and twist along a shaft whose torsion the problem is about."""

from contextlib import suppress
from functools import partial

from strengthlang.hand.case import Case
from strengthlang.hand.findings import Torsion
from strengthlang.hand.steps import Chapter, Topic, Unexplained
from strengthlang.interpreter.analysis import stiffness_of
from strengthlang.interpreter.builtin import results_in
from strengthlang.language.model import Model


def note_torsion(case: Case) -> None:
    model = case.model
    if not case.batch.kept(_may_be_a_shaft, lambda: _may_be_a_shaft(model)):
        return
    knows_twist = all(
        case.known(("GJ", member.name), partial(stiffness_of, member=member, name="GJ"))
        for member in model.structure.members.values()
        if member.kind != "rigid"
    )
    with suppress(Unexplained):
        sizes = [case.named(name) for name in sorted(model.sizes) if name in model.definitions]
        needs = [part for size in sizes for part in size.quantities]
        case.work.note(Topic(Chapter.SHAFT), Torsion(case.batch, knows_twist), needs)


def _may_be_a_shaft(model: Model) -> bool:
    """Whether its stress or twist is worth a diagram. The drawing itself tells a shaft from the rest."""
    asked = (*model.questions.values(), *model.checks)
    limited = {result.limits for line in asked for result in results_in(model, line.expression)}
    members, loads = model.structure.members, model.structure.loads
    only_twisted = all(load.components.keys() <= {"Mx", "mx"} for load in loads)
    has_steps = len({member.section for member in members.values() if member.kind == "member"}) > 1
    # Under combined loads, the stress from torsion alone would point to the wrong section.
    is_about_shear = only_twisted or (has_steps and "strength" not in limited)
    is_open = any(question.manual for question in model.questions.values())
    has_stress, has_twist = bool(is_about_shear and limited & {"shear", "strength"}), "twist" in limited
    return bool(members) and (has_stress or has_twist if is_open else has_steps and has_stress and has_twist)
