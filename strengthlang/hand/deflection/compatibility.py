"""One redundant among bars or shafts, from a condition on their changes of length or their twists."""

from collections.abc import Iterator
from typing import NamedTuple

from strengthlang.algebra import (
    ONE,
    ZERO,
    Quantity,
    Term,
    close,
    length_of,
    magnitude,
    one_fraction,
    operands,
    signed,
    simplified,
    total,
)
from strengthlang.hand.closed_forms import closed_form, is_symbolic
from strengthlang.hand.deflection import exhibits
from strengthlang.hand.deflection import virtual_work as vw
from strengthlang.hand.deflection.redundants import Redundancy, Stiffness, redundant_steps
from strengthlang.hand.findings import Chain, Chains
from strengthlang.hand.statics.free_bodies import Unknown
from strengthlang.hand.statics.geometry import written
from strengthlang.hand.statics.states import Stretch, stretches
from strengthlang.hand.steps import Reason, Unexplained, because
from strengthlang.language.structure import Member


class Strained(NamedTuple):
    """A member whose force is `share` times the redundant, and more in each stretch by its `own`."""

    member: Member
    share: Term
    own: list[tuple[Stretch, Term]]
    free: Term  # the length that heating or a misfit adds


def by_compatibility(problem: Redundancy, stiffness: Stiffness) -> dict[Unknown, Quantity]:
    case = problem.case
    forces = {segment.force for segment in problem.all_segments}
    if len(problem.redundants) > 1 or forces not in ({"N"}, {"T"}) or problem.other_shares(1, 1):
        raise Unexplained
    if not all(segment.is_steady for segment in problem.all_segments):
        raise Unexplained
    (force,), (redundant,) = forces, problem.redundants
    members = list(_strained(problem, force))
    settled = vw.settlement_shares(problem.states[1], (redundant.name, redundant.direction))
    moved = problem.movement(1) - total(share.term for share in settled)
    words, weights = _condition(problem, members, force, moved)
    if moved.value:
        moved *= simplified(weights[0] / members[0].share)

    def deformation(part: Strained, X: Term, is_loaded: bool = True) -> Term:
        """Of the member under the redundant X."""
        if not vw.deforms(case.model, part.member, force):
            return part.free if is_loaded else ZERO
        below = stiffness.divisor(part.member, force)[0]
        sizes = (
            (_tidied((own if is_loaded else ZERO) + part.share * X), end - start)
            for (_, start, end), own in part.own
        )
        elastic = total(one_fraction(size * written(case, length) / below) for size, length in sizes)
        return elastic + (part.free if is_loaded else ZERO)

    pairs = [(weight, part) for weight, part in zip(weights, members, strict=True) if weight.value]
    above = moved - total(weight * deformation(part, ZERO) for weight, part in pairs)
    below = total(weight * deformation(part, ONE, False) for weight, part in pairs)
    formula = _tidied(above if below.value > 0 else -above) / _tidied(below if below.value > 0 else -below)
    formula = one_fraction(formula) if len(operands(below, "+")) == 1 else formula
    tidy, start = closed_form(formula), len(case.work.entries)
    found = redundant_steps(
        problem, [tidy if tidy and length_of(tidy) <= length_of(formula) else formula], tidy=None
    )
    X, name = found[redundant], "elongation" if force == "N" else "twist"
    inner = [
        Chain(
            (
                vw.general(force, part.member.name, str(count) * (len(part.own) > 1)),
                _tidied(own + part.share * X),
            )
        )
        for _, part in pairs
        if part.member.name != redundant.name
        for count, (_, own) in enumerate(part.own, 1)
    ]
    scale = weights[-1] if words.name == "compatibility.pivot" else ONE
    findings = [
        words,
        _balanced([(weight, vw.general(name, part.member.name)) for weight, part in pairs], moved),
        *([because("compatibility.forces", redundant=X), Chains(tuple(inner))] if inner else []),
        *stiffness.cancels,
        because("compatibility.hooke"),
        _balanced([(_tidied(weight / scale), deformation(part, X)) for weight, part in pairs], moved / scale),
    ]
    exhibits.note_all(case.work, problem.topic, findings, start, [X])
    return found


def _tidied(term: Term) -> Term:
    return simplified(term) if is_symbolic(term) else term


def _strained(problem: Redundancy, force: str) -> Iterator[Strained]:
    loaded, unit = problem.states
    for member in problem.case.model.structure.members.values():
        parts = stretches(member, loaded)
        free = (
            total(term for _, term, _ in vw.free_elongations(problem.case, member)) if force == "N" else ZERO
        )
        share = unit.ordinate(member, force, parts[0].start, True)
        if share.value and (vw.deforms(problem.case.model, member, force) or free.value):
            yield Strained(
                member,
                share,
                [(part, loaded.ordinate(member, force, part.start, True)) for part in parts],
                free,
            )


def _condition(
    problem: Redundancy, members: list[Strained], force: str, moved: Term
) -> tuple[Reason, list[Term]]:
    """It in words, and the weight of each member's deformation in it."""
    layout, bodies, (redundant,) = problem.case.model.structure, problem.loaded.bodies, problem.redundants
    first, shares = members[0].share, [part.share for part in members]
    weights = [
        simplified(share / magnitude(first)) if share is not first else signed(first)[0] * ONE
        for share in shares
    ]
    ends = [{part.member.start, part.member.end} for part in members]
    is_rigid = [member.name for member in layout.members.values() if member.kind == "rigid"]
    kind = "length" if force == "N" else "twist"
    if all(close(abs(share.value), 1.0) for share in shares):
        if len(members) == 2 and ends[0] == ends[1]:
            return because(f"compatibility.same_{kind}"), weights
        if redundant.is_reaction and not is_rigid:
            way = 1 if first.value > 0 else -1
            words = because(f"compatibility.{'moved' if moved.value else 'held'}_{kind}")
            return words, [way * share for share in shares]
    if is_rigid and force == "N" and all(part.member.name in bodies.bars for part in members):
        return _of_rigid_bar(problem, members, weights)
    if len(members) == 3 and (joint := set.intersection(*ends)) and force == "N":
        for i, j in ((0, 1), (0, 2), (1, 2)):
            if _are_twins(problem, members[i], members[j]):
                weights[i], weights[j] = 2 * weights[i], ZERO
                scale = magnitude(weights[i])
                words = because("compatibility.symmetric_joint", node=joint.pop())
                return words, [simplified(weight / scale) for weight in weights]
        return because("compatibility.joint", node=joint.pop()), weights
    raise Unexplained


def _are_twins(problem: Redundancy, first: Strained, second: Strained) -> bool:
    sizes = [
        (part.share.value, part.own[0][1].value, part.own[0][0].end.value, part.free.value)
        for part in (first, second)
    ]
    kinds = {(part.member.section, part.member.material) for part in (first, second)}
    return len(kinds) == 1 and all(close(a, b) for a, b in zip(*sizes, strict=True))


def _of_rigid_bar(
    problem: Redundancy, members: list[Strained], weights: list[Term]
) -> tuple[Reason, list[Term]]:
    """About a pivot, each bar's change of length over its lever arm is the same small angle."""
    names, supports = [part.member.name for part in members], problem.case.model.structure.supports
    for equation in (
        sum_ for sum_ in problem.released.equations if sum_.direction > 2 and sum_.about in supports
    ):
        arms = {unknown.name: arm for unknown, arm in equation.shares.items()}
        if len(names) == 2 and set(arms) == set(names) and not any(u.is_reaction for u in equation.shares):
            first, second = (_tidied(arms[name]) for name in names)
            way = 1 if first.value > 0 else -1
            return because("compatibility.pivot", node=equation.about), [way / first, -way / second]
    if len(members) > 3:
        raise Unexplained
    return because("compatibility.rigid"), weights


def _balanced(terms: list[tuple[Term, Term]], moved: Term) -> Chain:
    """Σ weight·term = moved, with what would be taken away on the other side."""
    sides: dict[bool, list[Term]] = {True: [], False: [moved]}
    for weight, term in terms:
        is_added = bool(weight.value > 0)
        sides[is_added].insert(
            len(sides[is_added]) - (not is_added), _weighed(term, weight if is_added else -weight)
        )
    return Chain((total(sides[True]), total(sides[False])))


def _weighed(term: Term, weight: Term) -> Term:
    above, *below = operands(weight, "/")
    if len(operands(term, "/")) > 1:
        return one_fraction(term * weight)
    return term * above / below[0] if below else term * above
