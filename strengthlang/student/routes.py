"""The right ways to go on from a student's earlier answers."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import product

import numpy as np

from strengthlang.algebra import Quantity, Term
from strengthlang.algebra.reals import values_of
from strengthlang.algebra.terms import Rule
from strengthlang.diagnostics import ProblemError
from strengthlang.hand.steps import Step
from strengthlang.hand.ways import ROUTE
from strengthlang.interpreter import Batch
from strengthlang.interpreter.builtin import builtin_of
from strengthlang.interpreter.places import FORCES
from strengthlang.language.syntax import Call, Conditional, Name
from strengthlang.mechanics.arrays import Array, Indices, Mask
from strengthlang.student.graph import PRINTED, Graph, Graphs, Path
from strengthlang.student.sheets import Answers, Sheets, Values, zero_of

_MOST_ROUTES = 60


def routes(sheets: Sheets) -> Iterator[Path]:
    """As printed; by the shortest ways from the student's answers; and with any one step by another way."""
    graph, result = sheets.graph, sheets.result
    asked = tuple(sheets.given)
    yield from graph.kept(
        (routes, result, asked), lambda: [PRINTED, *_others(graph, result, asked)][:_MOST_ROUTES]
    )
    yield from graph.kept((_governing, result, asked), lambda: list(_governing(graph, sheets.name, asked)))


def _governing(graph: Graph, name: str, asked: tuple[Quantity, ...]) -> Iterator[Path]:
    """For the worst of the whole structure: with a force that the student found to be larger."""
    calls = (
        part for part in graph.model.reached(graph.model.questions[name].expression) if isinstance(part, Call)
    )
    if not any(builtin_of(call).find and not call.argument("place") for call in calls):
        return
    for own, other in product(graph.behind(graph.results[name]), asked):
        if (
            own is not other
            and own.meaning
            and other.meaning
            and own.meaning.name == other.meaning.name
            and own.meaning.name in FORCES
        ):
            larger = Rule(lambda own, other: np.where(np.abs(other) > np.abs(own), other, own), (own, other))
            yield Path({own: larger}, overrules=True)


def _others(graph: Graph, result: Term, asked: tuple[Quantity, ...]) -> Iterator[Path]:
    options = {step: found for step in graph.ways if (found := _options(graph, step, asked))}
    candidates = [_shortest(graph, options, asked, order) for order in (1, -1)]
    for side in (1, -1):
        ways = ((step, way) for step in options for way in graph.ways_to(step, ROUTE) if way.detail == side)
        candidates.append({step: way.formula for step, way in ways})
    for step in graph.behind(result):
        candidates += ({step: formula} for formula in options.get(step, ()))
        candidates += (
            {**shortest, step: formula} for shortest in candidates[:1] for formula in options.get(step, ())
        )
    seen: set[frozenset[tuple[Quantity, int]]] = {frozenset()}
    for formulas in candidates:
        behind = graph.behind(result, Path(formulas))
        used = {step: formula for step, formula in formulas.items() if step in behind}
        key = frozenset((step, id(formula)) for step, formula in used.items())
        # A way that meets no earlier answer can only give the key.
        if key not in seen and not behind.keys().isdisjoint(asked):
            seen.add(key)
            yield Path(used)


def _options(graph: Graph, step: Quantity, asked: tuple[Quantity, ...]) -> list[Term]:
    """Its other routes; and any earlier answer that is truly the same, as by symmetry."""
    if not isinstance(step, Step) or step.words:
        return []
    alike = (other for other in asked if other is not step and other.unit.dimension == step.unit.dimension)
    twins = (_twin(other, step) for other in alike if step not in graph.sources(other))
    return [*filter(None, twins), *(way.formula for way in graph.ways_to(step, ROUTE))]


def _twin(answer: Quantity, step: Quantity) -> Term | None:
    if not _are_equal(values_of(answer.value), values_of(step.value)).any():
        return None
    true = (Quantity(quantity.value, quantity.unit) for quantity in (answer, step))
    return Rule(
        lambda given, a, b: np.where(_are_equal(a, b), given * np.sign(a * b), np.nan), (answer, *true)
    )


def _are_equal(first: Array, second: Array) -> Mask:
    difference: Array = np.abs(np.abs(first) - np.abs(second))
    return difference < 1e-7 * np.abs(first)


def _shortest(
    graph: Graph, options: dict[Quantity, list[Term]], asked: tuple[Quantity, ...], order: int
) -> dict[Quantity, Term]:
    """Each step by the first way that needs only data, the student's answers, and what follows from those."""
    reached, chosen = set(asked), dict[Quantity, Term]()

    def is_ready(formula: Term) -> bool:
        others = (part for part in formula.quantities if part not in reached)
        is_data = all(graph.sources(part).isdisjoint(balanced) for part in others)
        return is_data and not reached.isdisjoint(formula.quantities)

    # What has several ways, or rests on an answer, is no datum until it has been reached.
    balanced = {*asked, *(step for step in options if step.unit.dimension.force)}
    while True:
        ways = (
            (step, formula)
            for step in graph.formulas
            if step not in reached
            for formula in [graph.formulas[step], *options.get(step, ())][::-order]
        )
        if not (fresh := {step: formula for step, formula in ways if is_ready(formula)}):
            return {step: formula for step, formula in chosen.items() if formula is not graph.formulas[step]}
        chosen |= fresh
        reached.update(fresh)


def refits(sheets: Sheets, box: str) -> Iterator[Path]:
    """For each hidden step or datum: the value with which the answer in `box` follows, if there is one."""
    graph, answer = sheets.graph, sheets.graph.solution.answers.get(box)
    if answer is None or answer not in sheets.given or not (formula := graph.formulas.get(answer)):
        return
    shared = [part for part in sheets.between if part in graph.sources(formula) and not part.words]
    for site in (part for part in shared if part not in sheets.ends):
        if not np.isnan(value := _fitted(sheets, site, formula, sheets.given[answer])).all():
            yield Path({site: Values(value)})


@np.errstate(all="ignore")
def _fitted(sheets: Sheets, site: Quantity, formula: Term, answer: Array) -> Array:
    own = sheets.value(term=site)

    def ratio(factor: Array) -> Array:
        return sheets.value(Path({site: Values(own * factor)}), formula) / answer

    # Most answers go as a power of the step; a sum, and a change of sign, need the straight scale.
    factor = np.exp(zero_of(lambda growth: np.log(ratio(np.exp(growth))), 6))
    if np.isnan(factor[~np.isnan(answer)]).any():
        factor = np.where(np.isnan(factor), 1 + zero_of(lambda excess: ratio(1 + excess) - 1, 5), factor)
    return own * factor


def by_name(graphs: Graphs, name: str, variants: Indices, answers: Answers) -> Array:
    """By the solver, with the answers in place of their names. NaN where the steps leave nothing out.

    They do where a value is only stated, and where the student's answers may lead to another branch.
    """
    batch, found = graphs.batch, np.full(len(variants), np.nan)
    parts = list(batch.model.reached(batch.model.questions[name].expression))
    named = {part.name for part in parts if isinstance(part, Name)} & answers.keys()
    branches = any(isinstance(part, Conditional) for part in parts)
    is_open = np.ones(batch.size, np.bool_)
    for graph in graphs.of(np.isin(np.arange(batch.size), variants)) if named and not branches else ():
        is_open &= ~graph.solution.variants | _has_gaps(graph, name)
    if named and (at := is_open[variants]).any():
        some = batch.take(variants[at])
        own = {box: np.where(np.isnan(answers[box][at]), some.value(box), answers[box][at]) for box in named}
        # A student's values may need data that the true ones do not; then nothing carries.
        with suppress(ProblemError):
            found[at] = Batch(batch.model, some.inputs | own, some.size).value(name)
    return found


def _has_gaps(graph: Graph, name: str) -> bool:
    if name not in graph.results:
        return True
    steps = (part for part in graph.sources(graph.results[name]) if isinstance(part, Step))
    return any(step not in graph.formulas and (step.is_stated or step.needs) for step in steps)


def carried(batch: Batch, name: str, answers: Answers, all_routes: bool = True) -> list[Array]:
    """A question's value for every variant, by each route from the answers to the questions above it."""
    before = list(batch.model.questions)[: list(batch.model.questions).index(name)]
    answers = {box: np.broadcast_to(answers[box], batch.size) for box in before if box in answers}
    graphs, variants, key = (
        batch.kept(Graphs, lambda: Graphs(batch)),
        np.arange(batch.size),
        batch.value(name),
    )
    if not answers:
        return [key]
    solvable = variants[~np.isnan(key)]
    found, own = [key.copy()], {box: values[solvable] for box, values in answers.items()}
    for sheets in Sheets.among(graphs, name, solvable, own):
        for number, path in enumerate(routes(sheets) if all_routes else [PRINTED]):
            found += [found[0].copy()] * (number == len(found))
            found[number][sheets.variants] = sheets.value(path)
    if not np.isnan(solved := by_name(graphs, name, solvable, own)).all():
        found.append(found[0].copy())
        found[-1][solvable] = np.where(np.isnan(solved), found[0][solvable], solved)
    return found
