"""Material constants as quantities: stated, or worked out from the stated ones."""

from strengthlang.algebra import ONE, Term
from strengthlang.hand.case import Case
from strengthlang.hand.steps import Unexplained, because
from strengthlang.interpreter.materials import MaterialOf
from strengthlang.mechanics.stress import ELASTIC_CONSTANTS
from strengthlang.units import NO_UNIT, Unit, parse_unit


def constant(case: Case, material: str | None, key: str) -> Term:
    if material is None or not MaterialOf(case.batch.scope, material).knows(key):
        raise Unexplained
    if key in case.model.materials[material].stated:
        return case.named(f"{material}.{key}")
    if key == "compression_strength":
        return constant(case, material, "strength")
    formula = ELASTIC_CONSTANTS[key](
        *(constant(case, material, other) for other in ELASTIC_CONSTANTS if other != key)
    )
    return case.work.step(
        None, key, NO_UNIT if key == "nu" else case.work.units.stress, formula, qualifiers=(material,)
    )


def strength_ratio(case: Case, material: str | None) -> Term:
    """μ: the strength in tension over that in compression."""
    if material is None or "compression_strength" not in case.model.materials[material].stated:
        return ONE
    formula = constant(case, material, "strength") / constant(case, material, "compression_strength")
    return case.work.step(None, "mu", NO_UNIT, formula, qualifiers=(material,), reason=because("mu"))


def table_unit(case: Case, profile: Term, power: int) -> Unit:
    """The unit in which a profile's table has a property."""
    codes = case.model.catalogue.families.get("W")
    length = "in" if codes and codes[0] <= profile.value <= codes[-1] else "cm" if power > 1 else "mm"
    return parse_unit(f"{length}^{power}" if power > 1 else length)
