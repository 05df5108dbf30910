"""One step done wrongly, or one misunderstanding all through, since a student's last answers."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import chain, combinations, islice, permutations

from strengthlang.algebra import (
    PI,
    ZERO,
    Number,
    Operation,
    Quantity,
    Term,
    is_named,
    operands,
    parts,
    signature,
)
from strengthlang.algebra.reals import values_of
from strengthlang.algebra.terms import ANGLE_FUNCTIONS, Rule
from strengthlang.dimensions import LENGTH, PURE
from strengthlang.hand.steps import Step, formula_of
from strengthlang.hand.ways import OWN, ROUTE, USUAL_K
from strengthlang.language import syntax
from strengthlang.language.model import APPROXIMATIONS
from strengthlang.language.structure import LineLoad
from strengthlang.language.syntax import walk
from strengthlang.student.approximations import replaced
from strengthlang.student.graph import Graph, Path
from strengthlang.student.mutations import OTHER_FUNCTION, mutations, scaled
from strengthlang.student.sheets import Sheets

_FORCES = {"torque": ("T",), "bending": ("M", "My", "Mz"), "axial": ("N",)}
_IN_USE = ("radius_for_diameter",)  # slips in using a quantity, which its right value does not rule out
_RADII = ("i", "i_min", "iy", "iz")  # of gyration
_K_RATIOS = sorted({wrong / right for wrong, right in permutations(USUAL_K, 2)})
_OF_EQUATIONS = ("lever_arm", "term_left_out", "term_sign")
_MOST_ALIKE = 6  # data or answers that one may be mistaken for


@dataclass(frozen=True, eq=False)
class Slip:
    kind: str  # the diagnosis
    path: Path
    step: Quantity | None = None  # where it is made, unless that is everywhere
    details: Mapping[str, Term | str] = field(default_factory=dict)


def slips(sheets: Sheets) -> Iterator[Slip]:
    graph, between = sheets.graph, set(sheets.between)
    for slip in graph.kept(slips, lambda: list(_throughout(graph))):
        if not between.isdisjoint(slip.path.formulas):
            yield slip
    steps = [step for step in sheets.between if isinstance(step, Step) and step not in sheets.ends]
    alike = defaultdict(list)
    for step in steps:
        for key, slip in graph.kept((slips, step), lambda: list(_in_step(graph, step))):  # noqa: B023
            alike[step.meaning and step.meaning.name, slip.kind, key].append(slip)
            yield slip
    # Who forgets a term in one part of a section, say, forgets it in all.
    for first, *others in (group for group in alike.values() if group[1:]):
        formulas = {
            step: formula for slip in (first, *others) for step, formula in slip.path.formulas.items()
        }
        yield Slip(first.kind, Path(formulas), first.step, first.details)


def _in_step(graph: Graph, step: Step) -> Iterator[tuple[object, Slip]]:
    """Each with a key that is equal for the same slip in a like step."""
    if (formula := formula_of(step)) is None or step.words:
        return

    def slip(kind: str, wrong: Term, **details: Term) -> Slip:
        return Slip(kind, Path({step: wrong}), step, details)

    has_offset = step.reason is not None and step.reason.name == "section.steiner"
    for wrong, kind, details, where in mutations(formula, _alike(graph, LENGTH, of_steps=False)):
        is_offset = has_offset and kind == "term_left_out" and where == (1,)
        yield (kind, where), slip("parallel_axis" if is_offset else kind, wrong, **details)
    # A printed formula is tidied. Its equation still shows each force with its arm.
    routes = (way.formula for way in graph.ways_to(step, ROUTE))
    plain = (
        route
        for route in routes
        if all(_is_datum(part) or part in graph.sources(formula) for part in route.quantities)
    )
    for route in islice((route for route in plain if signature(route) != signature(formula)), 2):
        for wrong, kind, details, _ in mutations(route, _alike(graph, LENGTH, of_steps=False)):
            yield from [(id(wrong), slip(kind, wrong, **details))] if kind in _OF_EQUATIONS else ()
    yield from ((factor, slip("factor", scaled(formula, factor))) for factor in (0.5, 2))
    if step.unit.dimension == PURE and any(
        part.meaning and part.meaning.name in _RADII for part in formula.quantities
    ):
        yield from ((ratio, slip("effective_length", scaled(formula, ratio))) for ratio in _K_RATIOS)
    if (
        (PI, Number(2)) in (operands(part, "^") for part in parts(formula))
        and step.meaning
        and step.meaning.is_authored
    ):
        yield from ((ratio, slip("effective_length", scaled(formula, ratio**2))) for ratio in _K_RATIOS)
    if step.unit.dimension == LENGTH and operands(formula, "root") and PI in parts(formula):
        yield "radius", slip("radius_for_diameter", scaled(formula, 0.5))
    for part in formula.quantities:
        for way in graph.ways_to(part, "radius_for_diameter"):
            yield way.detail, slip(way.kind, replaced(formula, {part: way.formula}.get))  # type: ignore[arg-type]
    if operands(formula, "root")[1:] == (Number(2),):
        yield "root", slip("power", scaled(operands(formula, "root")[0], 1 / step.unit.factor), part=step)
    named = [part for part in formula.quantities if is_named(part) and _is_mistakable(part)]
    for part in named:
        for other in _alike(graph, part.unit.dimension, isinstance(part, Step)):
            if other not in (step, *named) and step not in graph.sources(other):
                yield other, slip("wrong_value", replaced(formula, {part: other}.get), part=part, other=other)  # type: ignore[arg-type]
    # The whole length for a part of it.
    for part in (part for part in named if _is_datum(part) and part.unit == graph.solution.units.span):
        for other in (
            other
            for other in _alike(graph, LENGTH, of_steps=False)
            if other is not part and other.unit == part.unit
        ):
            whole = Rule("+", (part, other))
            yield id(whole), slip("wrong_value", replaced(formula, {part: whole}.get), part=part, other=whole)  # type: ignore[arg-type]
    for a, b in (pair for pair in combinations(named, 2) if pair[0].unit.dimension == pair[1].unit.dimension):
        for kind, instead in (("swapped", {a: b, b: a}), ("wrong_value", {a: b}), ("wrong_value", {b: a})):
            (part, other), *_ = instead.items()
            yield id(instead), slip(kind, replaced(formula, instead.get), part=part, other=other)  # type: ignore[arg-type]


def _is_datum(quantity: Quantity) -> bool:
    return not isinstance(quantity, Step)


def _is_mistakable(quantity: Quantity) -> bool:
    return not quantity.words and (quantity.unit.dimension != PURE or quantity.unit.angle)


def _alike(graph: Graph, dimension: object, of_steps: bool) -> list[Quantity]:
    """The named data of a dimension; or else the answers, and the properties of sections."""

    def find() -> list[Quantity]:
        shown = {*graph.solution.steps} if of_steps else {q for q in graph.ways if not isinstance(q, Step)}
        found = (q for q in graph.ways if q in shown and is_named(q) and _is_mistakable(q))
        kept = [q for q in found if q.unit.dimension == dimension]
        return [q for q in kept if not (of_steps and q.unit.dimension.force) or q in graph.results.values()][
            :_MOST_ALIKE
        ]

    return graph.kept((_alike, dimension, of_steps), find)


def _throughout(graph: Graph) -> Iterator[Slip]:
    yield from _offered(graph)
    yield from _in_repeated_sums(graph)
    for force, names in _FORCES.items():
        steps = [q for q in graph.ways if isinstance(q, Step) and q.meaning and q.meaning.name in names]
        yield Slip("force_left_out", Path(dict.fromkeys(steps, ZERO), True), None, {"force": force})
    data = [q for q in graph.ways if not isinstance(q, Step) and q.meaning and _is_mistakable(q)]
    for words, loads in _loads(graph):
        yield Slip("load_left_out", Path(dict.fromkeys(loads, ZERO), True), None, {"load": words})
        yield Slip(
            "load_direction", Path({load: scaled(load, -1) for load in loads}, True), None, {"load": words}
        )
    for datum in (datum for datum in data if (values_of(datum.value) < 0).any()):
        yield Slip("minus_lost", Path({datum: Rule("abs", (datum,))}), None, {"part": datum})
    for a, b in (pair for pair in combinations(data, 2) if pair[0].unit.dimension == pair[1].unit.dimension):
        true_a, true_b = (Quantity(datum.value, datum.unit) for datum in (a, b))
        yield Slip("wrong_value", Path({a: true_b}), None, {"part": a, "other": b})
        yield Slip("wrong_value", Path({b: true_a}), None, {"part": b, "other": a})
        yield Slip("swapped", Path({a: true_b, b: true_a}), None, {"part": a, "other": b})
    for kind, instead in (("sine_for_cosine", _other_function), ("calculator_radians", _in_radians)):
        turning = {
            step: formula for step, formula in graph.formulas.items() if any(map(instead, parts(formula)))
        }
        yield Slip(kind, Path({step: replaced(formula, instead) for step, formula in turning.items()}))


def _in_repeated_sums(graph: Graph) -> Iterator[Slip]:
    """Who gets a sign wrong in σx − σy, say, does so wherever that stands."""
    holders: dict[object, dict[Quantity, Term]] = defaultdict(dict)
    for step, formula in graph.formulas.items():
        for part in (part for part in parts(formula) if len(operands(part, "+")) == 2):
            holders[signature(part)][step] = part
    for sums in (sums for sums in holders.values() if len(sums) > 1):
        first, sum_ = next(iter(sums.items()))
        for wrong, kind, details, _ in (found for found in mutations(sum_, ()) if found.kind == "term_sign"):
            formulas = {step: replaced(graph.formulas[step], {own: wrong}.get) for step, own in sums.items()}
            yield Slip(kind, Path(formulas), first, details)


def _offered(graph: Graph) -> Iterator[Slip]:
    """Those that the steps know of themselves: each in all the steps that it fits, and in any one."""
    alike: dict[tuple[str, object], dict[Quantity, Term]] = defaultdict(dict)
    for step, ways in graph.ways.items():
        for formula, kind, detail in (way for way in ways if way.kind not in (OWN, ROUTE, *APPROXIMATIONS)):
            alike[kind, detail][step] = formula
            if kind == "polar_for_axial":
                alike[kind, "each for the other"][step] = formula
    for (kind, detail), formulas in alike.items():
        details = {"theory": detail[0]} if isinstance(detail, tuple) else {}
        for some in [formulas, *({step: formulas[step]} for step in formulas if len(formulas) > 1)]:
            yield Slip(kind, Path(some, kind in _IN_USE), next(iter(some)), details)


def _loads(graph: Graph) -> Iterator[tuple[str, list[Quantity]]]:
    """Each in words, with its quantities. It goes by the name that it begins with, or else by its number."""
    places: dict[tuple[str, float | None], dict[str, None]] = defaultdict(dict)
    for load in graph.model.structure.loads:
        place = load.member if isinstance(load, LineLoad) else load.place.span.text.split()[0]
        for component, value in load.components.items():
            written = [
                part for end in (value if isinstance(value, tuple) else (value,)) for part in walk(end)
            ]
            names = ((part.name, None) for part in written if isinstance(part, syntax.Name))
            numbers = (
                (component, abs(part.si))
                for part in written
                if isinstance(part, syntax.Number) and part.value
            )
            if key := next(chain(names, numbers), None):
                places[key][place] = None
    for (name, number), where in places.items():
        yield f"{name} ({', '.join(where)})", [q for q in graph.ways if _is_load(q, name, number)]


def _is_load(quantity: Quantity, name: str, number: float | None) -> bool:
    if number is None:
        return bool(quantity.meaning and quantity.meaning.is_authored and quantity.meaning.name == name)
    is_literal = (
        not isinstance(quantity, Step)
        and not (quantity.meaning and quantity.meaning.is_authored)
        and quantity.unit.dimension.force
    )
    return bool(is_literal) and math.isclose(abs(values_of(quantity.value)[0]), number)


def _other_function(term: Term) -> Term | None:
    is_turning = isinstance(term, Operation) and term.name in OTHER_FUNCTION
    return (
        Rule(OTHER_FUNCTION[term.name], term.operands) if is_turning and isinstance(term, Operation) else None
    )


def _in_radians(term: Term) -> Term | None:
    """The number of degrees, taken for radians."""
    if isinstance(term, Operation) and term.name in ANGLE_FUNCTIONS:
        return Rule(term.name, (scaled(term.operands[0], 180 / math.pi),))
    return None
