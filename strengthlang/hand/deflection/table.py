"""The table of deflections of a cantilever and of a simple span, and superposition of its cases."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from strengthlang.algebra import (
    ONE,
    ZERO,
    Length,
    Meaning,
    Quantity,
    Term,
    as_term,
    close,
    length_of,
    one_fraction,
    signed,
    simplified,
    substituted,
)
from strengthlang.hand.closed_forms import is_symbolic
from strengthlang.hand.deflection.beams import Beam, LineLoad, Load
from strengthlang.hand.statics.free_bodies import Unknown
from strengthlang.hand.statics.geometry import written
from strengthlang.hand.statics.states import polynomial
from strengthlang.hand.steps import Chapter, Reason, Unexplained, because

Curve = Callable[[Term], Sequence[Term | int]]
"""EI times the deflection under a load of one, by rising powers of x."""
# From the clamp as far as the load reaches, which is a. A falling load is largest at the clamp.
_CANTILEVER: dict[str, Curve] = {
    "force": lambda a: (0, 0, a / 2, -ONE / 6),
    "couple": lambda _: (0, 0, ONE / 2),
    "uniform": lambda a: (0, 0, a**2 / 4, -a / 6, ONE / 24),
    "falling": lambda a: (0, 0, a**2 / 12, -a / 12, ONE / 24, -1 / (120 * a)),
    "rising": lambda a: (0, 0, a**2 / 6, -a / 12, 0, 1 / (120 * a)),
}
# From one support up to a load that is b short of the other; distributed loads cover the span l.
_SPAN: dict[str, Callable[[Term, Term], Sequence[Term | int]]] = {
    "force": lambda span, b: (0, b * (span**2 - b**2) / (6 * span), 0, -b / (6 * span)),
    "couple": lambda span, b: (0, (3 * b**2 - span**2) / (6 * span), 0, 1 / (6 * span)),
    "uniform": lambda span, _: (0, span**3 / 24, 0, -span / 12, ONE / 24),
    "falling": lambda span, _: (0, span**3 / 45, 0, -span / 18, ONE / 24, -1 / (120 * span)),
    "rising": lambda span, _: (0, 7 * span**3 / 360, 0, -span / 36, 0, 1 / (120 * span)),
}
_LOADS = {"force": "force", "couple": "couple"}


class Entry(NamedTuple):
    """One case of the table, with the load as far as `reach` from where x is measured."""

    kind: str
    size: Term
    reach: Length


@dataclass(frozen=True)
class Span:
    """A cantilever has one support."""

    beam: Beam
    supports: tuple[str, ...]

    @property
    def is_cantilever(self) -> bool:
        return len(self.supports) == 1

    @property
    def name(self) -> Reason:
        first, last = self.supports[0], self.supports[-1]
        return because("table.cantilever" if self.is_cantilever else "table.span", node=first, other=last)

    @property
    def length(self) -> Length:
        nodes = self.beam.nodes
        return self.beam.length if self.is_cantilever else nodes[self.supports[1]] - nodes[self.supports[0]]

    def along(self, x: Length, way: int) -> Length:
        """From the first support (1) or back from the last (−1)."""
        distance = (x - self.beam.nodes[self.supports[0 if way > 0 else -1]]) * way
        if distance.value < 0 or (self.length - distance).value < 0:
            raise Unexplained
        return distance

    def way_to(self, x: Length, load: Load | LineLoad) -> int:
        if self.is_cantilever:
            return -1 if self.beam.nodes[self.supports[0]].value else 1
        is_past = isinstance(load, Load) and (x - load.at).value > 0
        return -1 if is_past or not (x - self.beam.nodes[self.supports[1]]).value else 1


def span_of(beam: Beam, reactions: Sequence[Unknown]) -> Span:
    """The standard beam that these reactions make of it."""
    holds = sorted(beam.holds(reactions), key=lambda hold: hold[1].value)
    nodes = tuple(dict.fromkeys(unknown.name for unknown, _ in holds))
    is_clamped = any(unknown.is_moment for unknown, _ in holds)
    ends = beam.members[0].start, beam.members[-1].end
    if (len(nodes) == 1 and is_clamped and nodes[0] in ends) or (len(nodes) == 2 and not is_clamped):
        return Span(beam, nodes)
    raise Unexplained


def is_tabulated(span: Span, loads: Sequence[Load | LineLoad], x: Length) -> bool:
    """Whether a handbook lists this place: an end, the middle of a span, or under its only load."""
    share = span.along(x, 1 if not span.is_cantilever else span.way_to(x, loads[0])).value / span.length.value
    reaches = (load.at if isinstance(load, Load) else load.end for load in loads)
    is_under = (any if span.is_cantilever else all)(not (reach - x).value for reach in reaches)
    return is_under or not share or close(share, 1.0) or close(share, 0.5)


def superposed(
    span: Span, loads: Sequence[Load | LineLoad], x: Length, is_slope: bool, stiffness: Term
) -> tuple[list[Term], list[Reason]]:
    """The deflection or the slope at x from each case, and the names of the cases."""
    shares, kinds, count = list[Term](), dict[str, None](), 0
    for load in loads:
        way = span.way_to(x, load)
        for entry in _entries(span, load, way):
            sign = (way if is_slope else 1) * (way if entry.kind == "couple" else 1)
            found = list(
                _looked_up(
                    span, entry._replace(size=sign * entry.size), span.along(x, way), is_slope, stiffness
                )
            )
            shares += found
            count += bool(found)
            kinds |= dict.fromkeys([{"falling": "rising"}.get(entry.kind, entry.kind)] * bool(found))
            kinds |= dict.fromkeys(["straight"] * bool(found[1:]))
    names = tuple(because(f"table.{kind}") for kind in kinds if kind != "straight")
    cases = because("table.cases" if count > 1 else "table.case", beam=span.name, loads=names)
    return shares, [cases, *[because("table.straight")] * ("straight" in kinds)]


def _entries(span: Span, load: Load | LineLoad, way: int) -> Iterator[Entry]:
    if isinstance(load, Load):
        yield Entry("couple" if load.is_couple else "force", load.size, span.along(load.at, way))
        return
    near, far = (span.along(end, way) for end in load[:2][::way])
    first, last = load[2:][::way]
    if span.is_cantilever and load.is_uniform and near.value:
        yield from (Entry("uniform", first, far), Entry("uniform", -first, near))
    elif near.value or not (span.is_cantilever or not (span.length - far).value):
        raise Unexplained
    elif load.is_uniform:
        yield Entry("uniform", first, far)
    else:
        yield from (Entry(kind, q, far) for kind, q in (("falling", first), ("rising", last)) if q.value)


def _looked_up(span: Span, entry: Entry, x: Length, is_slope: bool, stiffness: Term) -> Iterator[Term]:
    """It is tidied in the handbook's letters. The author's symbols replace them; a bare measure keeps its."""
    case, work, letters = span.beam.case, span.beam.case.work, dict[Quantity, Term]()

    def letter(name: str, term: Term) -> Term:
        unit, topic = work.units.of_term(term), work.topic(Chapter.PRELIMINARY)
        own = (
            term if is_symbolic(term) else work.step(topic, name, unit, term, reason=because("table.letters"))
        )
        letters[quantity := Quantity(term.value, unit, Meaning(name))] = own
        return quantity

    def distance(name: str, length: Length, *known: Term) -> Term:
        term = written(case, length)
        for other in (other / parts for other in known for parts in (1, 2)):
            spelt = substituted(other, letters.__getitem__)
            if close(other.value, term.value) and not (
                is_symbolic(term) and simplified(term - spelt).quantities
            ):
                return other
        return letter(name, term) if length.value else ZERO

    sign, size = signed(entry.size)
    load, whole = sign * letter(_LOADS.get(entry.kind, "line_load"), size), distance("length", span.length)
    below = letter("E", stiffness)
    if span.is_cantilever:
        a = distance("load_distance", entry.reach, *[whole] * close(entry.reach.value, whole.value))
        beyond = x - entry.reach
        at = a if beyond.value >= 0 else distance("x", x, a)
        curve = _CANTILEVER[entry.kind](a) if a.value else ()
        terms: list[tuple[Term, Term]] = [(_value(curve, at, is_slope), ONE)]
        if beyond.value > 0 and not is_slope:
            terms.append((_value(curve, at, True), distance("b", beyond)))
    else:
        b, is_under = distance("b", span.length - entry.reach, whole), not (x - entry.reach).value
        at = distance("load_distance" if is_under else "x", x, whole)
        if is_under and is_slope and entry.kind in _LOADS and b in letters and at in letters:
            whole = at + b
        value = _value(_SPAN[entry.kind](whole, b), at, is_slope)
        if is_under and entry.kind == "force" and not is_slope:
            value = at**2 * b**2 / (3 * whole)
        terms = [(value, ONE)]
    for value, arm in terms:
        term = one_fraction(substituted(simplified(load * value / below), letters.__getitem__))
        if term.value:
            term = tidy if length_of(tidy := simplified(term)) == length_of(term) else term
            yield term * substituted(arm, letters.__getitem__)


def _value(curve: Sequence[Term | int], x: Term, is_slope: bool) -> Term:
    terms = list(map(as_term, curve))
    return polynomial([power * term for power, term in enumerate(terms)][1:] if is_slope else terms, x)
