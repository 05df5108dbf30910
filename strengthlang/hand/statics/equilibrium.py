"""Solves the equations of equilibrium as a student would: one unknown at a time where it can."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import combinations
from typing import Any

from strengthlang.algebra import (
    ZERO,
    Quantity,
    Real,
    Term,
    meaning,
    nonzero,
    operands,
    parts,
    rank,
    shortest,
    signed,
    total,
)
from strengthlang.hand.case import Case
from strengthlang.hand.findings import Balance, Balances
from strengthlang.hand.statics.free_bodies import Equation, Unknown
from strengthlang.hand.steps import AXES, Reason, Topic, because

_LONG = 16  # parts of a formula; a longer one is not written a second time in symbols
_TOGETHER = because("statics.together")


class Equilibrium:
    def __init__(self, case: Case, topic: Topic, equations: list[Equation], inner: list[Unknown]) -> None:
        """`inner` are the forces in closed loops, which may stand in no equation."""
        self._inner = inner
        self.case, self.topic, self.found = case, topic, dict[Unknown, Quantity]()
        busy = {unknown for equation in equations if not equation.is_idle for unknown in equation.weights}
        reactions = {unknown for equation in equations for unknown in equation.weights if unknown.is_reaction}
        self.idle = reactions - busy  # in directions that nothing loads
        self.equations = [equation for equation in equations if self._open(equation)]
        self._is_plane = all(equation.direction in (0, 1, 5) for equation in self.equations)

    @property
    def left(self) -> list[Unknown]:
        return list(
            dict.fromkeys([*self._open(*self.equations), *(u for u in self._inner if u not in self.found)])
        )

    def solve(self) -> None:
        """As far as equations with one unknown, and pairs with two, lead."""
        while True:
            # With more reactions than the whole gives, the joints that bars alone hold come first.
            has_many = sum(unknown.is_reaction for unknown in self.left) > (3 if self._is_plane else 6)
            of_bars = [sum_ for sum_ in self.equations if not any(u.is_reaction for u in self._open(sum_))]
            groups = (of_bars, self.equations) if has_many else (self.equations,)
            ways = self._solve_one, self._solve_two, self._solve_three
            if not any(way(group) for group in groups for way in ways):
                return

    def redundants(self, candidates: list[Unknown]) -> list[Unknown]:
        """The first candidates which, once known, leave no more unknowns than the equations can give."""
        left, chosen = self.left, []
        rows = _weights(self.equations, left)
        known = rank(rows)
        for candidate in (unknown for unknown in candidates if unknown in left):
            row: list[Real] = [float(unknown is candidate) for unknown in left]
            if known < len(left) and rank([*rows, row]) > known:
                rows, known = [*rows, row], known + 1
                chosen.append(candidate)
        return chosen

    def state(self, unknowns: list[Unknown], reason: Reason, is_stated: bool = True) -> None:
        for unknown in unknowns:
            self._find(unknown, None, needs=self.case.all_bound.values(), reason=reason, is_stated=is_stated)

    def write_out_the_rest(self) -> None:
        """More than two unknowns that only come out together."""
        left, chosen = self.left, list[Equation]()
        for equation in sorted(self.equations, key=_effort):
            if len(chosen) < len(left) and rank(_weights((*chosen, equation), left)) > len(chosen):
                chosen.append(equation)
        with self._writing(chosen):
            self.state(left, _TOGETHER, is_stated=False)

    def _open(self, *equations: Equation) -> list[Unknown]:
        unknowns = dict.fromkeys(unknown for equation in equations for unknown in equation.weights)
        return [unknown for unknown in unknowns if unknown not in self.found and unknown not in self.idle]

    def _solve_one(self, equations: list[Equation]) -> bool:
        if not (ready := [equation for equation in equations if len(self._open(equation)) == 1]):
            return False
        joints = (sum_ for sum_ in ready if len(sum_.body) == 1 and not sum_.has_a_bar_end)
        at_supports = (sum_ for sum_ in joints if self._open(sum_)[0].is_reaction)
        equation = next(at_supports, None) or min(ready, key=_effort)
        (unknown,) = self._open(equation)
        if equation.is_idle and unknown.is_reaction:
            self.idle.add(unknown)
        else:
            self._from(equation, unknown, equation.what)
            self.case.work.grounds[self.found[unknown]] = [self._balance(equation)]
        return True

    def _solve_two(self, equations: list[Equation]) -> bool:
        by_pair: dict[frozenset[Unknown], list[Equation]] = {}
        for equation in sorted(equations, key=_effort):
            if len(unknowns := self._open(equation)) == 2:
                by_pair.setdefault(frozenset(unknowns), []).append(equation)
        for first, second in (pair for alike in by_pair.values() for pair in combinations(alike, 2)):
            u, v = self._open(first)
            ad, bc = first.weights[u] * second.weights[v], first.weights[v] * second.weights[u]
            if abs(ad - bc) > 1e-7 * abs(ad):
                with self._writing([first, second]):
                    self._eliminate(first, second, u, v)
                return True
        return False

    def _solve_three(self, equations: list[Equation]) -> bool:
        """A joint of a space truss."""
        for body in dict.fromkeys(equation.body for equation in equations if len(equation.body) == 1):
            sums = [equation for equation in equations if equation.body == body]
            if len(unknowns := self._open(*sums)) == 3 and rank(_weights(sums, unknowns)) == 3:
                with self._writing(sums):
                    self.state(unknowns, _TOGETHER, is_stated=False)
                return True
        return False

    def _eliminate(self, first: Equation, second: Equation, u: Unknown, v: Unknown) -> None:
        (a, b), (c, d) = ((equation.share(u), equation.share(v)) for equation in (first, second))
        formula = _quotient(self._known(second) * b - self._known(first) * d, a * d - b * c)
        self._find(u, shortest(formula), reason=_TOGETHER, is_brief=True)
        self._from(min(first, second, key=lambda equation: len(equation.loads)), v, _TOGETHER)

    def _from(self, equation: Equation, unknown: Unknown, reason: Reason | None) -> None:
        formula = _quotient(_opposite(self._known(equation)), equation.share(unknown))
        # The formula keeps each force with its lever arm, since that is where a student slips.
        tidy = None if (short := shortest(formula)) is formula else short
        self._find(
            unknown, formula, reason=reason, tidy=tidy, is_brief=bool(tidy) or len(parts(formula)) > _LONG
        )

    def _find(self, unknown: Unknown, formula: Term | None, **how: Any) -> None:
        what, unit, value = unknown.meaning, unknown.unit, unknown.value
        self.found[unknown] = self.case.work.step(self.topic, what, unit, formula, value=value, **how)

    def _known(self, equation: Equation) -> Term:
        found = (unknown for unknown in equation.weights if unknown in self.found)
        return total(
            (*(equation.share(unknown, nonzero(self.found[unknown])) for unknown in found), equation.of_loads)
        )

    @contextmanager
    def _writing(self, equations: list[Equation]) -> Iterator[None]:
        """Puts the equations before the steps that find their unknowns."""
        terms = [equation.share(unknown) for equation in equations for unknown in equation.weights]
        needs = [
            part for term in (*terms, *(sum_.of_loads for sum_ in equations)) for part in term.quantities
        ]
        start = len(self.case.work.entries)
        yield
        self.case.work.note(
            self.topic, Balances(tuple(map(self._balance, equations))), needs, self.topic, at=start
        )

    def _balance(self, equation: Equation) -> Balance:
        shares = (equation.share(unknown, self.found.get(unknown, ZERO)) for unknown in equation.weights)
        axis = AXES[equation.direction % 3]
        moment = meaning("couple", "" if self._is_plane else axis, equation.about)
        what = meaning("force", axis) if equation.direction < 3 else moment
        return Balance(equation.what, what, total((*shares, equation.of_loads)))


def _weights(equations: Iterable[Equation], unknowns: list[Unknown]) -> list[list[Real]]:
    return [[equation.weights.get(unknown, 0.0) for unknown in unknowns] for equation in equations]


def _effort(equation: Equation) -> tuple[int, ...]:
    """The whole structure before its parts, forces before moments, and then the fewest terms.

    A bar is cut through, rather than found by way of the reactions at its far end.
    """
    count = len(equation.weights) + len(equation.loads)
    size = len(equation.body) * (1 if equation.has_a_bar_end else -1)
    return size, equation.direction, count


def _opposite(term: Term) -> Term:
    return total(-part for part in operands(term, "+"))


def _quotient(above: Term, below: Term) -> Term:
    """Over a positive denominator, with the terms that are added before those that are taken away."""
    if below.value < 0:
        above, below = _opposite(above), _opposite(below)
    return total(sorted(operands(above, "+"), key=lambda part: -signed(part)[0])) / below
