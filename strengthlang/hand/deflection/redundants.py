"""The force method."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any

from strengthlang.algebra import (
    ONE,
    ZERO,
    Meaning,
    Quantity,
    Term,
    apply,
    dimension_of,
    gives,
    is_named,
    meaning,
    nonzero,
    placeholder,
    total,
)
from strengthlang.algebra.elimination import eliminated
from strengthlang.hand.case import Case
from strengthlang.hand.closed_forms import closed_form, unnamed
from strengthlang.hand.deflection import exhibits
from strengthlang.hand.deflection import virtual_work as vw
from strengthlang.hand.deflection.beams import beams_through
from strengthlang.hand.deflection.products import Segment
from strengthlang.hand.deflection.stiffness_ratios import relative_stiffness
from strengthlang.hand.deflection.table import is_tabulated, span_of, superposed
from strengthlang.hand.findings import Chain, Chains, States
from strengthlang.hand.statics.free_bodies import Unknown
from strengthlang.hand.statics.sides import Loaded
from strengthlang.hand.statics.states import Released, State
from strengthlang.hand.steps import Reason, Reasons, Topic, Unexplained, because

_RESISTED_BY = vw.STIFFNESS | dict.fromkeys(("Mz", "My"), ("E", "I"))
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
        rule = "compatibility.uniform" if is_uniform else "compatibility.relative"
        cancels = because(rule, stiffness=_cancelled(force), member=member.name)
        yield Stiffness(relative_stiffness(case, problem.topic, member), forces, (cancels,))


def _cancelled(force: str) -> Meaning:
    modulus, size = _RESISTED_BY[force]
    return Meaning(size, times=Meaning(modulus))


def _are_apart(problem: Redundancy) -> bool:
    """Whether each redundant strains the structure in just one way, as in bending or in torsion."""
    return all(len({segment.force for segment in problem.segments[i, i]}) == 1 for i in problem.numbers)


def force_method(
    problem: Redundancy, stiffness: Stiffness, method: str = "force_method"
) -> dict[Unknown, Quantity]:
    """With coefficients from the diagrams; or from the `table`; or, after `castigliano`, from the energy."""
    work, topic, start = problem.case.work, problem.topic, len(problem.case.work.entries)
    found = [segment for segment in problem.all_segments if segment.force in stiffness.forces]
    by_energy, delta = method == "castigliano", Coefficients()
    by_functions = by_energy or not all(segment.has_rule for segment in found)
    meanings = [
        meaning("redundant", str(i) * (len(problem.numbers) > 1 or not by_energy)) for i in problem.numbers
    ]
    names = list(map(placeholder, meanings))
    tabulated, rules = _from_table(problem, stiffness) if method == "table" else ({}, [])
    for i, j in problem.segments:
        counted = [segment for segment in problem.segments[i, j] if segment.force in stiffness.forces]
        counted = [segment for segment in counted if segment.is_steady or not tabulated]
        shares = [*tabulated.get((i, j), ()), *vw.elastic_shares(counted, stiffness.divisor, by_functions)]
        delta[i, j] = delta[j, i] = _coefficient(
            problem, i, j, shares + problem.other_shares(i, j), stiffness, method
        )
    results = redundant_steps(problem, _solution(problem, delta), is_brief=by_energy or len(names) > 1)
    conditions = [_condition(problem, delta, names, i) for i in problem.numbers]
    applied = (
        exhibits.redundant_arrows(problem.case, u, X)
        for u, X in zip(problem.redundants, meanings, strict=True)
    )
    drawn = () if tabulated or by_functions else exhibits.diagrams(found, problem.states)
    findings: list[object] = [
        because("compatibility.release"),
        Chains(tuple(Chain(pair) for pair in zip(names, results.values(), strict=True))),
        States(
            problem.case.batch,
            exhibits.removed(problem.case, problem.released.redundants),
            sum(applied, ()),
            drawn,
        ),
    ]
    if by_energy:
        for state, X in zip(problem.states[1:], names, strict=True):
            state.derived_by = X
        findings += (
            because("castigliano.least_work"),
            *stiffness.cancels,
            *exhibits.of_segments(found, problem.states, True),
        )
        findings += (
            Chain((*_derivatives(problem, stiffness, i), *conditions[i - 1].terms)) for i in problem.numbers
        )
    else:
        findings += (
            because("compatibility.fit"),
            *conditions,
            because("compatibility.coefficients"),
            *stiffness.cancels,
            *rules,
        )
        findings += () if tabulated else exhibits.of_segments(found, problem.states, by_functions)
    exhibits.note_all(work, topic, findings, start, [*results.values(), *filter(is_named, delta.values())])
    return results


def _derivatives(problem: Redundancy, stiffness: Stiffness, i: int) -> Iterator[Term]:
    """∂U/∂X, and the integrals that it stands for unless something besides the members gives way."""
    unit, by_force = (
        problem.states[i],
        {part.force: part for part in problem.segments[i, i] if part.force in stiffness.forces},
    )
    factor = placeholder(_cancelled(next(iter(by_force)))) if stiffness.cancels else ONE
    yield factor * apply("partial", vw.general("strain_energy"), unit.derived_by or ZERO)
    if not (problem.other_shares(i, 0) or problem.other_shares(i, i)):
        integrands = (
            vw.general(force) / stiffness.divisor(part.stretch.member, force)[1] * unit.symbol(force)
            for force, part in by_force.items()
        )
        yield total(apply("sum", apply("integral", integrand, vw.general("x"))) for integrand in integrands)


def redundant_steps(problem: Redundancy, formulas: Sequence[Term], **how: Any) -> dict[Unknown, Quantity]:
    pairs, work = list(zip(problem.redundants, formulas, strict=True)), problem.case.work
    if not all(unknown.value is not None and gives(formula, unknown.value) for unknown, formula in pairs):
        raise Unexplained
    how = {"reason": because("statics.together") if pairs[1:] else None, **how}
    return {
        u: work.step(
            problem.topic,
            u.meaning,
            u.unit,
            formula,
            value=u.value,
            **{"tidy": closed_form(formula) if len(pairs) <= 3 else None, **how},
        )
        for u, formula in pairs
    }


def _from_table(
    problem: Redundancy, stiffness: Stiffness
) -> tuple[dict[tuple[int, int], list[vw.Share]], list[Reason]]:
    """For a beam released to a cantilever or a simple span; a rod that holds it may be redundant."""
    bent = [segment for segment in problem.all_segments if not segment.is_steady]
    if {segment.force for segment in bent} not in ({"My"}, {"Mz"}):
        raise Unexplained
    (member, _, _), force, *_ = bent[0]
    beam = next(beam for beam in beams_through(problem.case, member, False) if beam.force == force)
    loaded, found, reasons = problem.loaded, {}, list[Reason]()
    units = [beam.loads(redundant.actions) for redundant in problem.redundants]
    if any(len(unit) != 1 for unit in units) or any(part.stretch.member not in beam.members for part in bent):
        raise Unexplained
    span = span_of(beam, [u for u in loaded.bodies.unknowns if u not in problem.released.redundants])
    for i, j in problem.segments:
        loads = (
            beam.under(problem.redundants[j - 1].actions) if j else beam.under(loaded.points, loaded.spreads)
        )
        ((x, share, is_couple),) = units[i - 1]
        if loads and not is_tabulated(span, loads, x):
            raise Unexplained
        shares, cases = superposed(span, loads, x, is_couple, stiffness.divisor(member, force)[0])
        found[i, j] = [vw.Share(share * term, term) for term in shares]
        reasons = reasons or cases[1:]
    return found, [because("table.released", beam=span.name), *reasons]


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


def _coefficient(
    problem: Redundancy, i: int, j: int, shares: list[vw.Share], stiffness: Stiffness, method: str
) -> Term:
    work, formula = problem.case.work, total(share.term for share in shares)
    if gives(formula, 0.0):
        return ZERO
    is_true, what = not stiffness.cancels, meaning("flexibility", f"{i}{j}")
    if not is_true:
        force = next(part.force for part in problem.segments[i, j] if part.force in stiffness.forces)
        what = replace(what, times=_cancelled(force))
    is_angle = is_true and problem.redundants[i - 1].is_moment
    unit = (work.units.sections if is_true else work.units.statics).unit(dimension_of(formula), is_angle)
    if method == "castigliano":
        return closed_form(formula) or unnamed(work, formula, unit)
    if method == "table":
        return vw.looked_up(work, problem.topic, what, unit, [share.term for share in shares])
    return vw.summed(work, problem.topic, what, unit, shares)


def _condition(problem: Redundancy, delta: Coefficients, names: Sequence[Term], i: int) -> Chain:
    return Chain((delta[i, 0] + total(delta[i, j] * X for j, X in enumerate(names, 1)), problem.movement(i)))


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
