"""The force method, for one or two redundant forces."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from strengthlang.algebra import ZERO, Quantity, Term, dimension_of, gives, is_named, meaning, nonzero, total
from strengthlang.hand.case import Case
from strengthlang.hand.deflection import virtual_work as vw
from strengthlang.hand.deflection.stiffness_ratios import relative_stiffness
from strengthlang.hand.findings import Compatibility, Equality
from strengthlang.hand.statics import geometry
from strengthlang.hand.statics.curves import Released, released_under, under_loads, unit_load
from strengthlang.hand.statics.free_bodies import Unknown
from strengthlang.hand.steps import Reasons, Topic, Unexplained, because
from strengthlang.interpreter.analysis import statics_of
from strengthlang.interpreter.scope import Scope
from strengthlang.mechanics import frame

_RESISTED_BY = {"Mz": ("E", "I"), "My": ("E", "I"), "T": ("G", "J"), "N": ("E", "A")}
Coefficients = dict[tuple[int, int], Term]


@dataclass(frozen=True)
class _Problem:
    """State 0 is under the loads, and state i under a unit of redundant i."""

    case: Case
    topic: Topic
    redundants: list[Unknown]
    released: Released
    states: list[vw.State]

    @property
    def numbers(self) -> range:
        return range(1, len(self.states))

    @property
    def pairs(self) -> list[tuple[int, int]]:
        return [(i, j) for i in self.numbers for j in (0, *self.numbers[i - 1 :])]

    def segments(self, *pairs: tuple[int, int]) -> list[vw.Segment]:
        return [part for i, j in pairs for part in vw.segments(self.case, self.states[j], self.states[i])]

    def other_shares(self, i: int, j: int) -> list[vw.Share]:
        shares = list(vw.spring_shares(self.case, self.states[j], self.states[i], self.released))
        if j == 0:
            shares += vw.imposed_shares(self.case, self.states[i], self.released)
        if j == i and (spring := self._stated(i, "springs")).value:
            shares.append(vw.Share(self.redundants[i - 1].name, 1 / spring))
        return [share for share in shares if share.term.value]

    def movement(self, i: int) -> Term:
        return self._stated(i, "settlements") + self._stated(i, "gaps")

    def _stated(self, i: int, kind: str) -> Term:
        redundant, supports = self.redundants[i - 1], self.case.model.structure.supports
        stated = getattr(supports[redundant.name], kind) if redundant.is_reaction else {}
        return nonzero(self.case.term(stated[redundant.direction])) if redundant.direction in stated else ZERO


def force_method(
    case: Case, topic: Topic, redundants: list[Unknown], released: Released, sizes_matter: bool
) -> dict[Unknown, Quantity]:
    """Unless `sizes_matter`, a size that is still to be found must not be used."""
    if len(redundants) > 2:
        raise Unexplained
    states = [vw.State(released_under(case, released)), *(_unit_state(case, released, u) for u in redundants)]
    problem = _Problem(case, topic, redundants, released, states)
    found = problem.segments(*problem.pairs)
    is_plain = not any(problem.other_shares(i, j) or problem.movement(i).value for i, j in problem.pairs)
    is_uniform = len({(segment.member.section, segment.member.material) for segment in found}) == 1
    forces = {segment.force for segment in found}
    if not (is_plain and is_uniform and len(forces) == 1) and sizes_matter:
        with suppress(Unexplained):
            return _solved(problem, partial(vw.stiffness, case), forces, ())
    forces = forces - {"N"} or forces
    if not is_plain or not found or (len(forces) > 1 and not _are_apart(problem)):
        raise Unexplained
    reference = next(segment for segment in found if segment.force in forces)
    modulus, size = map(vw.general, _RESISTED_BY[reference.force])
    rule = "compatibility.uniform" if is_uniform else "compatibility.relative"
    cancels = because(rule, stiffness=modulus * size, member=reference.member.name)
    return _solved(problem, relative_stiffness(case, topic, reference.member), forces, (cancels,))


def _are_apart(problem: _Problem) -> bool:
    """Two redundants that strain the structure in different ways, as in bending and in torsion."""
    kinds = [{segment.force for segment in problem.segments((i, i))} for i in problem.numbers]
    return len(kinds) == 2 and all(len(kind) == 1 for kind in kinds) and kinds[0] != kinds[1]


def _solved(
    problem: _Problem, divisor: vw.Divisor, forces: set[str], cancels: Reasons
) -> dict[Unknown, Quantity]:
    """Where a stiffness `cancels`, the coefficients have been multiplied by it."""
    work, topic, start = problem.case.work, problem.topic, len(problem.case.work.entries)
    delta: Coefficients = {}
    for i, j in problem.pairs:
        segments = [segment for segment in problem.segments((i, j)) if segment.force in forces]
        shares = [
            *vw.elastic_shares(segments, problem.states[j], problem.states[i], divisor),
            *problem.other_shares(i, j),
        ]
        delta[i, j] = delta[j, i] = _coefficient(problem, i, j, shares, not cancels)
    results: dict[Unknown, Quantity] = {}
    for redundant in problem.redundants:
        formula = _next_redundant(problem, delta, list(results.values()))
        if redundant.value is None or not gives(formula, redundant.value):
            raise Unexplained
        results[redundant] = work.step(
            topic, redundant.meaning, redundant.unit, formula, value=redundant.value
        )
    reasons = because("compatibility.coefficients"), *vw.rules_for(problem.segments(*problem.pairs)), *cancels
    found = tuple(results.values())
    conditions = Compatibility(
        found, tuple(_condition(problem, delta, found, i) for i in problem.numbers), reasons
    )
    moved = [part for i in problem.numbers for part in problem.movement(i).quantities]
    work.note(topic, conditions, moved, topic, at=start)
    return results


def _next_redundant(problem: _Problem, delta: Coefficients, earlier: list[Quantity]) -> Term:
    i, rest = len(earlier) + 1, [problem.movement(k) - delta[k, 0] for k in problem.numbers]
    if i == len(rest):
        return (rest[-1] - total(delta[i, 1] * nonzero(force) for force in earlier)) / delta[i, i]
    if not delta[1, 2].value:
        return rest[0] / delta[1, 1]
    return (rest[0] * delta[2, 2] - rest[1] * delta[1, 2]) / (delta[1, 1] * delta[2, 2] - delta[1, 2] ** 2)


def _coefficient(problem: _Problem, i: int, j: int, shares: list[vw.Share], is_true: bool) -> Term:
    work, terms = problem.case.work, [share.term for share in shares if share.term.value]
    if not terms:
        return ZERO
    is_angle = is_true and problem.redundants[i - 1].is_moment
    unit = (work.units.sections if is_true else work.units.statics).unit(dimension_of(terms[0]), is_angle)
    return nonzero(vw.summed(work, problem.topic, meaning("flexibility", f"{i}{j}"), unit, shares))


def _condition(problem: _Problem, delta: Coefficients, forces: tuple[Quantity, ...], i: int) -> Equality:
    def coefficient(j: int) -> Term:
        digits = f"{min(i, j)}{max(i, j)}" if j else f"{i}0"
        return delta[i, j] if is_named(delta[i, j]) else vw.general("flexibility", digits)

    return Equality(
        coefficient(0) + total(coefficient(j) * X for j, X in enumerate(forces, 1)), problem.movement(i)
    )


def _unit_state(case: Case, released: Released, redundant: Unknown) -> vw.State:
    """The structure with a redundant force taken away and a unit of it applied."""
    layout, direction = case.model.structure, redundant.direction
    if direction is not None:
        load = frame.NodeLoad(layout.node_index[redundant.name], *unit_load(direction))
        return vw.State(
            released_under(case, released, (load.node, direction), lambda _: [load]),
            vw.per_unit_load(direction),
        )
    bar = layout.members[redundant.name]

    def pulls(scope: Scope) -> list[frame.Load]:
        (x, y, z), nothing = statics_of(scope).axes[layout.member_index[bar.name]][0], unit_load(0)[1]
        return [
            frame.NodeLoad(
                layout.node_index[end], *((nothing, pull) if redundant.is_moment else (pull, nothing))
            )
            for end, pull in ((bar.start, (x, y, z)), (bar.end, (-x, -y, -z)))
        ]

    pulled = bar, redundant.meaning.name, geometry.length(case, bar).value
    curves = replace(released_under(case, released, bar.name, pulls), pulled=pulled)
    return vw.State(curves, vw.per_unit_load(3 * redundant.is_moment))


def short_of_stop(case: Case, topic: Topic, stop: Unknown, released: Released) -> None:
    """Shows that a node moves less than the gap to its stop."""
    work, unit = case.work, case.work.units.size()
    shares = vw.movement(case, vw.State(under_loads(case)), _unit_state(case, released, stop), released)[0]
    moved = vw.summed(work, topic, meaning("translation", stop.name), unit, shares)
    gap = case.term(case.model.structure.supports[stop.name].gaps[stop.direction or 0])
    if not gap.value or moved.value / gap.value > 1 + 1e-7:
        raise Unexplained
    work.note(topic, because("statics.short_of_gap", gap=Quantity(gap.value, unit)), moved.quantities, topic)
