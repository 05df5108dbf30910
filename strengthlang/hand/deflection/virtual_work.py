"""The work of a unit load: a displacement, or one coefficient of the force method."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from strengthlang.algebra import (
    Meaning,
    Real,
    Term,
    apply,
    close,
    length_of,
    meaning,
    nonzero,
    placeholder,
    signed,
    simplified,
    total,
)
from strengthlang.hand.case import Case
from strengthlang.hand.closed_forms import closed_form, unnamed
from strengthlang.hand.deflection.products import Segment, integrated, multiplied, over_arc
from strengthlang.hand.sections.materials import constant
from strengthlang.hand.sections.properties import rigidity, section_of
from strengthlang.hand.statics.arcs import circle_of, in_radians
from strengthlang.hand.statics.geometry import written
from strengthlang.hand.statics.loads import Spread, spreads_of
from strengthlang.hand.statics.states import State, Stretch, stretches
from strengthlang.hand.steps import Step, Topic
from strengthlang.hand.worksheet import Worksheet
from strengthlang.language.model import Model
from strengthlang.language.structure import Member
from strengthlang.units import Unit

Divisor = Callable[[Member, str], tuple[Term, Term]]
"""Gives a member's stiffness against a force, and the same in general symbols."""
_SHEAR = ("Vy", "Vz")
# For each force: the constant and the section property that resist it.
STIFFNESS = {"Mz": ("E", "Iz"), "My": ("E", "Iy"), "T": ("G", "J"), "N": ("E", "A")}
STIFFNESS |= dict.fromkeys(_SHEAR, ("G", "A"))
_FILLS_A_LINE = 34  # symbols and numbers


def general(name: str, *indices: str) -> Term:
    return placeholder(meaning(name, *indices))


class Share(NamedTuple):
    """One term of the work, with its rule in general symbols."""

    term: Term
    general: Term
    spelt: Term | None = None  # as an integral that is still to be worked out


def deforms(model: Model, member: Member, force: str) -> bool:
    if force in _SHEAR:
        return member.shear_factor is not None
    return member.kind != "rigid" and not (force == "N" and model.is_inextensible(member))


def segments(first: State, second: State) -> list[Segment]:
    model, found = first.case.model, []
    for force in STIFFNESS:
        for member in (
            member for member in model.structure.members.values() if deforms(model, member, force)
        ):
            for stretch in stretches(member, first, second):
                if (other := second.degree(stretch, force)) >= 0 and (
                    own := first.degree(stretch, force)
                ) >= 0:
                    found.append(Segment(stretch, force, (first, second), (own, other)))
    return found


def stiffness(case: Case, member: Member, force: str) -> tuple[Term, Term]:
    """The true one, as a `Divisor`."""
    (modulus, size), section = STIFFNESS[force], section_of(case, member)
    formula = rigidity(section, member.material, modulus, size)
    rule = general(modulus) * placeholder(section.meaning(size))
    if force in _SHEAR and member.shear_factor:
        return formula / case.term(member.shear_factor), rule / general("shear_factor")
    return formula, rule


def elastic_shares(found: Iterable[Segment], divisor: Divisor, by_functions: bool = False) -> Iterator[Share]:
    """From the ordinates of the diagrams, or else from their equations."""
    for segment in found:
        below, in_general = divisor(segment.stretch.member, segment.force)
        first, second = (state.symbol(segment.force) for state in segment.states)
        above = first**2 if segment.states[0] is segment.states[1] else first * second
        is_derived = segment.states[1].derived_by is not None
        integrand = first / in_general * second if is_derived else above / in_general
        rule = apply("integral", integrand, general("arc_length" if segment.stretch.member.arc else "x"))
        if segment.is_steady:
            yield Share(
                multiplied(segment, below),
                first * general("length") / in_general * second
                if is_derived
                else above * general("length") / in_general,
            )
        elif by_functions:
            term, spelt = integrated(segment, below)
            yield Share(term, rule, spelt)
        else:
            yield Share(multiplied(segment, below), rule)


def free_elongations(case: Case, member: Member) -> Iterator[tuple[Spread, Term, Term]]:
    """From heating, misfit and pressure: each load, the length that it adds, and that in general."""
    for load in spreads_of(case, ("dT", "dL", "p"), member):
        mean = load.at_start if load.is_uniform else (load.at_start + load.at_end) / 2
        length = written(case, load.end - load.start)
        if mean.value and load.kind == "p":
            section, E = section_of(case, member), constant(case, member.material, "E")
            strain = mean * section.get("bore") * (1 - 2 * constant(case, member.material, "nu"))
            yield load, strain * length / (4 * section.get("t") * E), general("elongation", "p")
        elif mean.value and load.kind == "dT":
            rule = general("alpha") * general("dT") * general("length")
            yield load, constant(case, member.material, "alpha") * mean * length, rule
        elif mean.value:
            yield load, mean, general("elongation", "0")


def imposed_shares(unit: State) -> Iterator[Share]:
    """Heating and misfit."""
    case = unit.case
    for member in case.model.structure.members.values():
        pulled = [stretch for stretch in stretches(member, unit) if unit.degree(stretch, "N") >= 0]
        for load, elongation, rule in free_elongations(case, member) if pulled else ():
            for _, start, end in pulled:
                first = max(start, load.start, key=lambda x: x.value)
                overlap, whole = min(end, load.end, key=lambda x: x.value) - first, load.end - load.start
                if overlap.value > 0:
                    term = _mean_pull(unit, Stretch(member, first, first + overlap)) * elongation
                    if not close(overlap.value, whole.value):
                        term = term * written(case, overlap) / written(case, whole)
                    yield Share(term, unit.symbol("N") * rule)


def _mean_pull(unit: State, stretch: Stretch) -> Term:
    member, start, end = stretch
    if not member.arc:
        return unit.ordinate(member, "N", start, True)
    origin, turn = unit.side(member, start, True).node, circle_of(unit.case, member).angle(end - start)
    return simplified(
        over_arc(unit.case, stretch, unit.wave(stretch, "N", origin), origin) / in_radians(turn)
    )


def settlement_shares(unit: State, but: tuple[str, int | None] | None = None) -> Iterator[Share]:
    """Supports that have moved, and stops that have been reached."""
    for node, support in unit.case.model.structure.supports.items():
        for direction, moved in (*support.settlements.items(), *support.gaps.items()):
            if (node, direction) != but and (force := unit.reaction(node, direction)).value:
                rule = -unit.symbol("reaction") * general("settlement")
                yield Share(-force * nonzero(unit.case.term(moved)), rule)


def spring_shares(first: State, unit: State) -> Iterator[Share]:
    for node, support in unit.case.model.structure.supports.items():
        for direction, spring in support.springs.items():
            forces = first.reaction(node, direction) * unit.reaction(node, direction)
            own, other = (state.symbol("reaction") for state in (first, unit))
            yield Share(
                forces / unit.case.term(spring),
                (own**2 if first is unit else own * other) / general("spring"),
            )


def other_shares(real: State, unit: State) -> list[Share]:
    """What moves the point of a unit load besides the elastic members."""
    shares = *imposed_shares(unit), *settlement_shares(unit), *spring_shares(real, unit)
    return [share for share in shares if share.term.value]


def looked_up(
    work: Worksheet, topic: Topic, what: Meaning, unit: Unit, cases: Sequence[Term], value: Real | None = None
) -> Step:
    """The sum of cases from a table, and its closed form if that is clearly shorter."""
    tidy = closed_form(formula := total(cases))
    is_shorter = tidy and length_of(tidy) < length_of(formula) - 4 * (len(cases) > 1)
    return work.step(topic, what, unit, formula, tidy=tidy if is_shorter else None, value=value)


def summed(
    work: Worksheet,
    topic: Topic,
    what: Meaning,
    unit: Unit,
    shares: Sequence[Share],
    value: Real | None = None,
    *opening: Term,
) -> Step:
    """The rule, its terms if a line holds them, and the closed form. Too many terms are given as values."""
    shares = [share for share in shares if share.term.value]
    by_rule: dict[object, list[Term]] = {}
    for share in shares:
        by_rule.setdefault(tuple(part.meaning for part in share.general.quantities), []).append(share.general)
    rule = total(_sum_of(alike[0]) if alike[1:] else alike[0] for alike in by_rule.values())
    formula, spelt = (
        total(share.term for share in shares),
        total(share.spelt or share.term for share in shares),
    )
    tidy, fits = (
        closed_form(formula),
        (length_of(spelt) <= _FILLS_A_LINE and len(shares) <= 4) or len(shares) == 1,
    )
    if not tidy and (not fits or any(share.spelt for share in shares)):
        formula = total(unnamed(work, share.term, unit) for share in shares)
    is_numeric = not any(part.meaning and part.meaning.name for part in spelt.quantities)
    forms = (*opening, rule, *[spelt] * (fits and not is_numeric)) if shares else ()
    return work.step(topic, what, unit, formula, value=value, forms=forms, tidy=tidy, is_brief=True)


def _sum_of(rule: Term) -> Term:
    sign, rest = signed(rule)
    return sign * apply("sum", rest)
