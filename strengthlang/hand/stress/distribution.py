"""What is worth showing of a whole section: how its stresses vary, which way they point, and its core."""

from functools import lru_cache

from strengthlang.algebra import close
from strengthlang.hand.findings import Core, RivalCuts, StressedSection
from strengthlang.hand.stress.points import Spot
from strengthlang.hand.stress.shear import directions
from strengthlang.hand.worksheet import remembered
from strengthlang.interpreter.builtin import results_in
from strengthlang.language import syntax as s
from strengthlang.language.model import Model


@remembered
def note_distribution(spot: Spot, is_asked: bool = True) -> None:
    """A stress that is only on the way to another result is shown where its point needs explaining."""
    work, section, shears = spot.work, spot.section, directions(spot)
    if (
        spot.acts("p")
        or spot.notch
        or spot.case.is_trial
        or not (is_asked or spot.stated or shears or not section.is_round)
    ):
        return
    if not _is_plain(spot):
        where = (spot.cut, section), spot.examined.section, spot.examined.forces, (spot.y, spot.z)
        work.note(spot.topic, StressedSection(*where, spot.name, shears), about=spot.topic, when="closing")
    if spot.acts("N") and not spot.is_curved and spot.acts("My", "Mz") and _limits_the_sign(spot.case.model):
        N, My, Mz = map(spot.cut.value, ("N", "My", "Mz"))
        work.note(spot.topic, Core(section.solved, (-Mz / N, My / N)), about=spot.topic, when="closing")


def _is_plain(spot: Spot) -> bool:
    """Uniform stress, the surface of a round bar, or the extreme fibre of a symmetric beam."""
    section = spot.section
    if any(question.manual for question in spot.case.model.questions.values()):
        return not spot.acts("Vy", "Vz", "T", "My", "Mz")
    if not spot.acts("Vy", "Vz", "My", "Mz"):
        return section.is_round or not spot.acts("T")
    if spot.is_curved:
        return False
    if section.is_round and not (spot.stated or spot.acts("Vy", "Vz")):
        return True
    if any(table.lead.name == "critical.fibres" for table in spot.work.found(RivalCuts)) and not spot.stated:
        return not spot.acts("Vy")
    is_simple = not (spot.stated or spot.acts("N", "Vy", "Vz", "T", "My") or section.is_skew)
    return is_simple and (not section.has_outline or close(section.value("top"), section.value("bottom")))


@lru_cache(maxsize=64)
def _limits_the_sign(model: Model) -> bool:
    """Whether a normal stress is compared with zero, which asks if the force lies within the core."""
    lines = *model.checks, *model.definitions.values()
    parts = (part for line in lines for part in s.walk(line.expression) if isinstance(part, s.Comparison))
    return any(
        isinstance(bound, s.Number) and not bound.si and result.limits == "normal"
        for part in parts
        for side, bound in ((part.left, part.right), (part.right, part.left))
        for result in results_in(model, side)
    )
