"""Stiffnesses as multiples of one member's, for when only their ratios are known."""

from contextlib import suppress

from strengthlang.algebra import ONE, Quantity, Term, authored, gives, one_fraction, substituted
from strengthlang.hand.case import Case
from strengthlang.hand.deflection.virtual_work import STIFFNESS, Divisor, general
from strengthlang.hand.sections.materials import constant
from strengthlang.hand.sections.properties import section_of
from strengthlang.hand.steps import Topic, Unexplained, expanded
from strengthlang.interpreter.analysis import stiffness_of
from strengthlang.interpreter.scope import Scope
from strengthlang.language.structure import Member
from strengthlang.mechanics import arrays
from strengthlang.mechanics.sections import PROPERTIES
from strengthlang.units import NO_UNIT


def relative_stiffness(case: Case, topic: Topic, reference: Member) -> Divisor:
    def divisor(member: Member, force: str) -> tuple[Term, Term]:
        kind = member.section, member.material, force
        if kind[:2] == (reference.section, reference.material):
            return ONE, ONE
        ratio = case.work.shared((topic, kind), lambda: _step(case, topic, member, reference, force))
        return ratio, general("stiffness_ratio")

    return divisor


def _step(case: Case, topic: Topic, member: Member, reference: Member, force: str) -> Term:
    def ratio(scope: Scope) -> arrays.Array:
        name = "".join(STIFFNESS[force][:2])
        return stiffness_of(scope, member, name) / stiffness_of(scope, reference, name)

    value, formula = case.number(("stiffness ratio", member.name, reference.name, force), ratio), None
    with suppress(Unexplained):
        formula = _of_round_bars(case, member, reference, force)
    fitting = formula if formula and gives(formula, value) else None
    return case.work.step(topic, "stiffness_ratio", NO_UNIT, fitting, value=value, qualifiers=(member.name,))


def _of_round_bars(case: Case, member: Member, reference: Member, force: str) -> Term:
    """The size that both are multiples of cancels, so it is taken as one."""
    sought, (modulus, size) = sorted(case.model.sizes - case.all_bound.keys()), STIFFNESS[force]
    ones = {
        name: (lambda: arrays.ONE, Quantity(1.0, case.work.units.size(), authored(name))) for name in sought
    }
    inner = case.within("unit sizes", ones)
    own, other = section_of(inner, member), section_of(inner, reference)
    if not (own.is_round and other.is_round):
        raise Unexplained
    ratio = own.get("d") / other.get("d")
    for unit_size in inner.bound.values():
        ratio = expanded(ratio, unit_size)
    ratio = one_fraction(substituted(ratio, lambda part: ONE if part in inner.bound.values() else part))
    ratio **= PROPERTIES[size][0]
    if member.material == reference.material:
        return ratio
    return constant(case, member.material, modulus) / constant(case, reference.material, modulus) * ratio
