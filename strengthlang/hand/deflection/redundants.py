"""The force method."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial

from strengthlang.algebra import (
    ZERO,
    Quantity,
    Term,
    dimension_of,
    gives,
    is_named,
    meaning,
    nonzero,
    total,
)
from strengthlang.algebra.elimination import eliminated
from strengthlang.hand.case import Case
from strengthlang.hand.closed_forms import closed_form, unnamed
from strengthlang.hand.deflection import exhibits
from strengthlang.hand.deflection import virtual_work as vw
from strengthlang.hand.deflection.products import Segment, rules_for
from strengthlang.hand.deflection.stiffness_ratios import relative_stiffness
from strengthlang.hand.findings import Compatibility, Equality
from strengthlang.hand.statics.free_bodies import Unknown
from strengthlang.hand.statics.sides import Loaded
from strengthlang.hand.statics.states import Released, State
from strengthlang.hand.steps import Reasons, Topic, Unexplained, because

_RESISTED_BY = {"Mz": ("E", "I"), "My": ("E", "I"), "T": ("G", "J"), "N": ("E", "A")}
Coefficients = dict[tuple[int, int], Term]


@dataclass(frozen=True)
class Redundancy:
    """State 0 is under the loads, and state i under a unit of redundant i."""

    loaded: Loaded
    topic: Topic
    redundants: list[Unknown]
    released: Released

    @property
    def case(self) -> Case:
        return self.loaded.case

    @cached_property
    def states(self) -> list[State]:
        units = (self.released.under_redundant(self.redundants[i - 1], str(i)) for i in self.numbers)
        return [self.released.under_loads(self.loaded, {}), *units]

    @property
    def numbers(self) -> range:
        return range(1, len(self.redundants) + 1)

    @cached_property
    def segments(self) -> dict[tuple[int, int], list[Segment]]:
        pairs = ((i, j) for i in self.numbers for j in (0, *self.numbers[i - 1 :]))
        return {(i, j): vw.segments(self.states[j], self.states[i]) for i, j in pairs}

    @property
    def all_segments(self) -> list[Segment]:
        return [segment for found in self.segments.values() for segment in found]

    def other_shares(self, i: int, j: int) -> list[vw.Share]:
        unit, redundant = self.states[i], self.redundants[i - 1]
        shares = list(vw.spring_shares(self.states[j], unit))
        if j == 0:
            shares += (
                *vw.imposed_shares(unit),
                *vw.settlement_shares(unit, (redundant.name, redundant.direction)),
            )
        return [share for share in shares if share.term.value]

    def movement(self, i: int) -> Term:
        """That of the support which a redundant belongs to."""
        if (direction := self.redundants[i - 1].direction) is None:
            return ZERO
        support = self.case.model.structure.supports[self.redundants[i - 1].name]
        stated = (moved[direction] for moved in (support.settlements, support.gaps) if direction in moved)
        return total(nonzero(self.case.term(moved)) for moved in stated)


@dataclass(frozen=True)
class Stiffness:
    """A way to count the members' deformations. Where a stiffness `cancels`, all is multiplied by it."""

    divisor: vw.Divisor
    forces: set[str]
    cancels: Reasons = ()


def stiffnesses(problem: Redundancy, sizes_matter: bool) -> Iterator[Stiffness]:
    """The ways to try. Unless `sizes_matter`, a size that is still to be found must not be used."""
    case, found = problem.case, problem.all_segments
    is_plain = not any(problem.other_shares(i, j) or problem.movement(i).value for i, j in problem.segments)
    is_uniform = len({(member.section, member.material) for (member, _, _), *_ in found}) == 1
    forces = {segment.force for segment in found}
    if not (is_plain and is_uniform and len(forces) == 1) and sizes_matter:
        yield Stiffness(partial(vw.stiffness, case), forces)
    forces = forces - {"N"} or forces
    if is_plain and found and (len(forces) == 1 or _are_apart(problem)):
        (member, _, _), force, *_ = next(segment for segment in found if segment.force in forces)
        modulus, size = map(vw.general, _RESISTED_BY[force])
        rule = "compatibility.uniform" if is_uniform else "compatibility.relative"
        cancels = because(rule, stiffness=modulus * size, member=member.name)
        yield Stiffness(relative_stiffness(case, problem.topic, member), forces, (cancels,))


def _are_apart(problem: Redundancy) -> bool:
    """Whether each redundant strains the structure in just one way, as in bending or in torsion."""
    return all(len({segment.force for segment in problem.segments[i, i]}) == 1 for i in problem.numbers)


def force_method(problem: Redundancy, stiffness: Stiffness) -> dict[Unknown, Quantity]:
    work, topic, start = problem.case.work, problem.topic, len(problem.case.work.entries)
    found = [segment for segment in problem.all_segments if segment.force in stiffness.forces]
    by_functions = not all(segment.has_rule for segment in found)
    delta: Coefficients = {}
    for (i, j), segments in problem.segments.items():
        counted = (segment for segment in segments if segment.force in stiffness.forces)
        shares = [*vw.elastic_shares(counted, stiffness.divisor, by_functions), *problem.other_shares(i, j)]
        delta[i, j] = delta[j, i] = _coefficient(problem, i, j, shares, not stiffness.cancels)
    results: dict[Unknown, Quantity] = {}
    for redundant, formula in zip(problem.redundants, _solution(problem, delta), strict=True):
        if redundant.value is None or not gives(formula, redundant.value):
            raise Unexplained
        tidy = closed_form(formula)
        reason = because("statics.together") if problem.redundants[1:] else None
        results[redundant] = work.step(
            topic,
            redundant.meaning,
            redundant.unit,
            formula,
            value=redundant.value,
            tidy=tidy,
            reason=reason,
            is_brief=len(problem.redundants) > 2,
        )
    reasons = (
        because("compatibility.coefficients"),
        *(() if by_functions else rules_for(found)),
        *stiffness.cancels,
    )
    forces = tuple(results.values())
    conditions = Compatibility(
        forces, tuple(_condition(problem, delta, forces, i) for i in problem.numbers), reasons
    )
    moved = [part for i in problem.numbers for part in problem.movement(i).quantities]
    shown = (exhibits.functions if by_functions else exhibits.ordinates)(found, problem.states)
    exhibits.note_all(problem.states[0], topic, shown, start)
    work.note(topic, conditions, moved, topic, at=start)
    return results


def _solution(problem: Redundancy, delta: Coefficients) -> list[Term]:
    """By Cramer's rule for up to two redundants. The elimination of more is left off the page."""
    rest, work = [problem.movement(i) - delta[i, 0] for i in problem.numbers], problem.case.work
    if not any(delta[i, j].value for i, j in problem.segments if j > i):
        return [rest[i - 1] / delta[i, i] for i in problem.numbers]
    if len(rest) == 2:
        determinant = delta[1, 1] * delta[2, 2] - delta[1, 2] ** 2
        return [
            (rest[i - 1] * delta[j, j] - rest[j - 1] * delta[1, 2]) / determinant for i, j in ((1, 2), (2, 1))
        ]
    rows = (
        ({j: delta[i, j] for j in problem.numbers if delta[i, j].value}, -rest[i - 1])
        for i in problem.numbers
    )
    found = eliminated(rows, lambda term: ZERO if gives(term, 0.0) else unnamed(work, term))
    return [found.get(i, ZERO) for i in problem.numbers]


def _coefficient(problem: Redundancy, i: int, j: int, shares: list[vw.Share], is_true: bool) -> Term:
    work, terms = problem.case.work, [share.term for share in shares if share.term.value]
    if not terms:
        return ZERO
    is_angle = is_true and problem.redundants[i - 1].is_moment
    unit = (work.units.sections if is_true else work.units.statics).unit(dimension_of(terms[0]), is_angle)
    return nonzero(vw.summed(work, problem.topic, meaning("flexibility", f"{i}{j}"), unit, shares))


def _condition(problem: Redundancy, delta: Coefficients, forces: tuple[Quantity, ...], i: int) -> Equality:
    def coefficient(j: int) -> Term:
        return delta[i, j] if is_named(delta[i, j]) else ZERO

    return Equality(
        coefficient(0) + total(coefficient(j) * X for j, X in enumerate(forces, 1)), problem.movement(i)
    )


def redundant_forces(problem: Redundancy, sizes_matter: bool) -> dict[Unknown, Quantity]:
    for stiffness in stiffnesses(problem, sizes_matter):
        with suppress(Unexplained):
            return force_method(problem, stiffness)
    raise Unexplained


def short_of_stop(loaded: Loaded, topic: Topic, stop: Unknown, released: Released) -> None:
    """Shows that a node moves less than the gap to its stop."""
    case, work, shown_in = loaded.case, loaded.case.work, loaded.case.work.units.size()
    real, unit = released.under_loads(loaded, loaded.found, ""), released.under_redundant(stop)
    found = vw.segments(real, unit)
    shares = [
        *vw.elastic_shares(
            found, partial(vw.stiffness, case), not all(segment.has_rule for segment in found)
        ),
        *vw.imposed_shares(unit),
        *vw.settlement_shares(unit, (stop.name, stop.direction)),
        *vw.spring_shares(real, unit),
    ]
    moved = vw.summed(work, topic, meaning("translation", stop.name), shown_in, shares)
    gap = case.term(case.model.structure.supports[stop.name].gaps[stop.direction or 0])
    if not gap.value or moved.value / gap.value > 1 + 1e-7:
        raise Unexplained
    work.note(
        topic, because("statics.short_of_gap", gap=Quantity(gap.value, shown_in)), moved.quantities, topic
    )
