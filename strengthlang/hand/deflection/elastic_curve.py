"""The elastic curve of a straight beam by integrating EI·w″ = M, with Macaulay's brackets."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from math import factorial
from typing import NamedTuple

from strengthlang.algebra import (
    ONE,
    ZERO,
    Length,
    Meaning,
    Number,
    Quantity,
    Real,
    Term,
    apply,
    gives,
    is_number,
    length_of,
    linear,
    meaning,
    nonzero,
    placeholder,
    rank,
    root,
    shortest,
    total,
)
from strengthlang.algebra.elimination import eliminated
from strengthlang.dimensions import LENGTH, MOMENT
from strengthlang.hand.closed_forms import by_powers, closed_form
from strengthlang.hand.deflection import exhibits
from strengthlang.hand.deflection import virtual_work as vw
from strengthlang.hand.deflection.beams import Beam, LineLoad, Load
from strengthlang.hand.findings import Chain, Equality
from strengthlang.hand.statics.free_bodies import Unknown
from strengthlang.hand.statics.geometry import written
from strengthlang.hand.statics.sides import Loaded
from strengthlang.hand.statics.states import times
from strengthlang.hand.steps import AXES, Reason, Topic, Unexplained, because

MOMENT_LINE, SLOPE, DEFLECTION = range(3)  # how often it has been integrated
_PLAIN = 8  # symbols; a longer formula for a constant only repeats its condition


class Bracket(NamedTuple):
    """size·⟨x − at⟩ⁿ/n! in the bending moment. One with a negative n appears only on integrating."""

    size: Term
    at: Length
    power: int


class Condition(NamedTuple):
    """What a support lets the deflection or the slope be."""

    reaction: Unknown
    at: Length
    order: int


def brackets_of(beam: Beam, loads: Iterable[Load | LineLoad]) -> list[Bracket]:
    found = []
    for load in loads:
        if isinstance(load, Load):
            found.append(
                Bracket(-load.size, load.at, 0) if load.is_couple else Bracket(load.size, load.at, 1)
            )
            continue
        rise = ZERO if load.is_uniform else load.at_end - load.at_start
        growth = rise / written(beam.case, load.end - load.start)
        found += (Bracket(load.at_start, load.start, 2), Bracket(growth, load.start, 3))
        found += (Bracket(-load.at_end, load.end, 2), Bracket(-growth, load.end, 3))
    kept = (part for part in found if part.size.value and (beam.length - part.at).value)
    return sorted(kept, key=lambda part: (part.at.value, part.power))


def brackets_under(beam: Beam, loaded: Loaded) -> list[Bracket]:
    return brackets_of(beam, beam.under((*loaded.exerted, *loaded.points), loaded.spreads))


def open_constants(beam: Beam) -> list[Bracket]:
    """The two constants of integration, and the kink at each hinge, each of the size one."""
    hinges = (
        node for node in list(beam.nodes)[1:-1] if any(node in member.hinges for member in beam.members)
    )
    return [
        Bracket(ONE, Length(), -1),
        Bracket(ONE, Length(), -2),
        *(Bracket(ONE, beam.nodes[n], -1) for n in hinges),
    ]


def value_at(beam: Beam, brackets: Iterable[Bracket], x: Length, order: int, after: bool = True) -> Term:
    """EI times the slope or the deflection."""
    terms = []
    for size, at, power in brackets:
        if (n := power + order) >= 0 and (
            (gap := x - at).value > 0 or (not gap.value and (after or not at.value))
        ):
            term = times(size, written(beam.case, gap) ** n if n else ONE, factorial(n))
            terms.append(shortest(term))
    return total(terms)


def conditions_of(beam: Beam, reactions: Iterable[Unknown]) -> list[Condition]:
    found = (
        Condition(unknown, at, SLOPE if unknown.is_moment else DEFLECTION)
        for unknown, at in beam.holds(reactions)
    )
    return sorted(found, key=lambda condition: (condition.at.value, condition.order))


def allowed(beam: Beam, condition: Condition, reaction: Term) -> Term:
    """How far a support has moved or given way."""
    case, direction = beam.case, condition.reaction.direction or 0
    support = case.model.structure.supports[condition.reaction.name]
    moved = total(
        nonzero(case.term(by[direction])) for by in (support.settlements, support.gaps) if direction in by
    )
    if direction in support.springs:
        moved -= reaction / case.term(support.springs[direction])
    return moved * beam.share(direction)


def _derivative(beam: Beam, order: int, x: Term) -> Term:
    across = next(AXES[k] for k in range(3) if beam.share(k).value)
    return apply("derivative", placeholder(meaning("translation", across)), Number(2 - order), x)


def equations_of(beam: Beam, brackets: Sequence[Bracket], stiffness: Term) -> Iterator[Reason | Chain]:
    """The bending moment, and its two integrals."""
    x = placeholder(Meaning("x"))
    yield because("curve.method", node=beam.members[0].start)
    if any(part.at.value for part in brackets):
        yield because("curve.brackets")
    if any(part.at.value and part.power < 0 for part in brackets):
        yield because("curve.kinks")
    for order in (MOMENT_LINE, SLOPE, DEFLECTION):
        terms = []
        for size, at, power in sorted(brackets, key=lambda part: part.power < 0):
            if (n := power + order) >= 0:
                base = apply("macaulay", x - written(beam.case, at)) if at.value else x
                terms.append(times(size, base**n if n or at.value else ONE, factorial(n)))
        moment = beam.moment_sign * apply("derivative", placeholder(Meaning(beam.force)), ZERO, x)
        yield Chain(
            (stiffness * _derivative(beam, order, x), *[moment] * (order == MOMENT_LINE), total(terms))
        )


def stated(
    beam: Beam, condition: Condition, brackets: Sequence[Bracket], moved: Term, stiffness: Term
) -> Chain:
    _, at, order = condition
    premise = _derivative(beam, order, written(beam.case, at)), moved
    return Chain((value_at(beam, brackets, at, order), stiffness * moved), premise)


@dataclass(frozen=True)
class ElasticCurve:
    beam: Beam
    topic: Topic
    brackets: list[Bracket]
    stiffness: Term

    def at(self, x: Length, order: int, after: bool) -> tuple[Term, Term]:
        """The slope or the deflection, and its name."""
        value = value_at(self.beam, self.brackets, x, order, after)
        return 1 / self.stiffness * value, _derivative(self.beam, order, written(self.beam.case, x))

    def level_place(self, member_start: Length, x: Real) -> Quantity:
        """Where the slope vanishes, from a member's start: by the formula for a quadratic, if it is one."""
        beam, work = self.beam, self.beam.case.work
        unknown = Quantity(member_start.value + x, work.units.span, Meaning("x"))
        slope = value_at(beam, self.brackets, linear(unknown), SLOPE)
        rising, roots = [*by_powers(work, slope, unknown), ZERO, ZERO], list[Term]()
        c, b, a = rising[:3]
        if len(rising) <= 5:
            roots = [-c / b] if not a.value else [root(-c / a)] if not b.value else []
            roots = roots or [(-b + way * root(b**2 - 4 * a * c)) / (2 * a) for way in (1, -1)]
        options = (option - written(beam.case, member_start) for option in roots)
        formula = next((option for option in options if gives(option, x)), None)
        reason = because("curve.level" if formula else "curve.level_numerically")
        tidy = formula and closed_form(formula)
        step = work.step(
            self.topic,
            "peak_position",
            work.units.span,
            formula,
            value=x,
            tidy=tidy,
            reason=reason,
            needs=[part for part in slope.quantities if part is not unknown],
            is_brief=bool(tidy),
        )
        work.grounds[step] = [Equality(slope, ZERO)]
        return step


def elastic_curve(beam: Beam, loaded: Loaded, topic: Topic) -> ElasticCurve:
    case, work, start = beam.case, beam.case.work, len(beam.case.work.entries)
    stiffness, known, opened = (
        vw.stiffness(case, beam.members[0], beam.force)[0],
        brackets_under(beam, loaded),
        open_constants(beam),
    )
    chosen, rows = list[tuple[Condition, Term]](), list[list[Term]]()
    for condition in conditions_of(
        beam, (unknown for unknown in loaded.bodies.unknowns if not _is_open(loaded, unknown))
    ):
        row = [value_at(beam, [constant], condition.at, condition.order) for constant in opened]
        if rank([[term.value for term in terms] for terms in (*rows, row)]) > len(rows):
            rows.append(row)
            chosen.append(
                (condition, allowed(beam, condition, nonzero(loaded.found.get(condition.reaction, ZERO))))
            )
    if len(rows) < len(opened):
        raise Unexplained
    sums = (
        (
            {k: term for k, term in enumerate(row) if term.value},
            value_at(beam, known, at, order) - stiffness * moved,
        )
        for row, ((_, at, order), moved) in zip(rows, chosen, strict=True)
    )
    solved = eliminated(sums, lambda term: shortest(term))
    constants = [_constant(beam, topic, k + 1, part, solved[k]) for k, part in enumerate(opened)]
    in_general = [*known, *constants]
    findings = [
        *equations_of(beam, in_general, stiffness),
        because("curve.conditions"),
        *(stated(beam, condition, in_general, moved, stiffness) for condition, moved in chosen),
    ]
    exhibits.note_all(work, topic, findings, start, but=[part.size for part in constants])
    return ElasticCurve(beam, topic, [*known, *(part for part in constants if part.size.value)], stiffness)


def _is_open(loaded: Loaded, unknown: Unknown) -> bool:
    supports = loaded.case.model.structure.supports
    return unknown.is_reaction and unknown.direction in supports[unknown.name].gaps and not unknown.value


def _constant(beam: Beam, topic: Topic, number: int, constant: Bracket, formula: Term) -> Bracket:
    """One that a condition plainly shows to be zero takes no line of its own."""
    is_plain = is_number(formula, 0)
    work = beam.case.work
    unit, formula = (
        work.units.statics.unit(MOMENT * LENGTH**-constant.power),
        ZERO if gives(formula, 0.0) else formula,
    )
    step = work.step(
        topic,
        meaning("constant", str(number)),
        unit,
        formula,
        tidy=(tidy := closed_form(formula)),
        is_brief=bool(tidy) and length_of(formula) > _PLAIN,
    )
    if step.value or constant.at.value or not is_plain:
        work.note(topic, None, [step], topic)
    return constant._replace(size=step)
