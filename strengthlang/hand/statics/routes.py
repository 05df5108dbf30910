"""The other equations by which a student may find a reaction or the force in a bar."""

from collections.abc import Iterator, Mapping
from itertools import combinations

from strengthlang.algebra import ZERO, Quantity, Term, total
from strengthlang.hand.statics.free_bodies import Equation, Unknown
from strengthlang.hand.statics.loads import Part
from strengthlang.hand.ways import Way

Found = Mapping[Unknown, Quantity]


def routes_to(unknown: Unknown, equations: list[Equation], found: Found) -> Iterator[Way]:
    """By each equation that holds it; by the force in a hinge; and at a joint, square to another bar."""
    holding = [equation for equation in equations if unknown in equation.weights]
    for equation in holding:
        rest = _rest(equation, found, unknown)
        yield Way(-rest / equation.share(unknown))
        for hinge in hinges_in(equation.body, equations, equation.direction):
            if unknown not in hinge.weights:
                yield Way((residual(hinge, found) - rest) / equation.share(unknown))
    at_joints = [equation for equation in equations if len(equation.body) == 1]
    for first, second in combinations(at_joints, 2):
        shared = (first.weights.keys() & second.weights.keys()) - {unknown}
        for other in (other for other in first.weights if other in shared and first.body == second.body):
            (a, b), (c, d) = ((sum_.share(unknown), sum_.share(other)) for sum_ in (first, second))
            if abs((a * d - b * c).value) > 1e-7:
                e, f = (_rest(sum_, found, unknown, other) for sum_ in (first, second))
                yield Way((f * b - e * d) / (a * d - b * c))


def hinges_in(body: frozenset[Part], equations: list[Equation], direction: int) -> list[Equation]:
    """The moments about a hinge of the parts that lie wholly in a body."""
    return [
        sum_ for sum_ in equations if sum_.is_of_hinge and sum_.direction == direction and sum_.body < body
    ]


def residual(hinge: Equation, found: Found) -> Term:
    """The moment that wrong reactions leave in a hinge. Who goes on from the hinge force drops it."""
    return _rest(hinge, found)


def _rest(equation: Equation, found: Found, *without: Unknown) -> Term:
    others = (unknown for unknown in equation.weights if unknown not in without)
    return total(
        (*(equation.share(unknown, found.get(unknown, ZERO)) for unknown in others), equation.of_loads)
    )
