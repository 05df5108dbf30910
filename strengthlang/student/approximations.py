"""The approximations that textbooks teach, as paths through the solution."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from strengthlang.algebra import PI, Number, Operation, Quantity, Term, operands, parts
from strengthlang.algebra.reals import values_of
from strengthlang.algebra.terms import Rule
from strengthlang.dimensions import LENGTH, TIME
from strengthlang.hand.steps import Step
from strengthlang.mechanics.arrays import Array
from strengthlang.student.graph import Graph, Path
from strengthlang.student.sheets import Sheets

Formulas = dict[Quantity, Term]


def approximations(sheets: Sheets) -> Iterator[tuple[str, Path]]:
    """Each that the problem allows: in every step that it fits, in any one, and all of them together."""
    graph, together = sheets.graph, Formulas()
    for name, formulas in graph.kept(approximations, lambda: list(_in_graph(graph))):
        used = {step: formula for step, formula in formulas.items() if step in sheets.between}
        if used and name in graph.model.approximations:
            yield name, Path(used)
            yield from ((name, Path({step: formula})) for step, formula in used.items() if len(used) > 1)
            if together.keys() - used.keys():
                yield name, Path(together | used)
            together |= used


def _in_graph(graph: Graph) -> Iterator[tuple[str, Formulas]]:
    def everywhere(instead: Callable[[Term], Term | None], where: Callable[[Term], bool]) -> Formulas:
        return {
            step: replaced(formula, instead) for step, formula in graph.formulas.items() if where(formula)
        }

    # 0.1·d³, 0.2·d³, 0.05·d⁴ and 0.1·d⁴ all put 3.2 in place of π.
    yield (
        "round_section",
        everywhere(
            lambda part: part if _is_pi_squared(part) else Number(3.2) if part is PI else None,
            _is_of_a_circle,
        ),
    )
    yield (
        "pi_squared",
        everywhere(
            lambda part: Number(10) if _is_pi_squared(part) else None,
            lambda formula: any(map(_is_pi_squared, parts(formula))),
        ),
    )
    yield "gravity", {datum: Number(10) for datum in graph.ways if _is_gravity(datum)}
    for name in ("thin_tube", "reduced_moment"):
        offered = [(step, way) for step in graph.ways for way in graph.ways_to(step, name)]
        for detail in dict.fromkeys(way.detail for _, way in offered):
            yield name, {step: way.formula for step, way in offered if way.detail == detail}


def replaced(term: Term, instead: Callable[[Term], Term | None]) -> Term:
    """A formula with other terms for some of its parts, and nothing tidied."""
    if (other := instead(term)) is not None or not isinstance(term, Operation):
        return other or term
    return Rule(term.name, tuple(replaced(operand, instead) for operand in term.operands))


def _is_pi_squared(term: Term) -> bool:
    return operands(term, "^") == (PI, Number(2))


def _is_of_a_circle(formula: Term) -> bool:
    numbers = [part for part in parts(formula) if isinstance(part, Number)]
    return PI in numbers and any(number.value % 16 == 0 for number in numbers)


def _is_gravity(datum: Quantity) -> bool:
    is_acceleration = datum.unit.dimension == LENGTH / TIME**2 and not isinstance(datum, Step)
    return is_acceleration and math.isclose(values_of(datum.value)[0], 9.81, rel_tol=2e-3)


def three_figures(sheets: Sheets, path: Path) -> Array:
    """The answers, a row each, with no step rounded to three figures, with all, and with any one."""
    graph, rounded = sheets.graph, Formulas()
    for step in sheets.between:
        if (
            step in graph.formulas
            and step not in sheets.ends
            and step is not sheets.result
            and not step.words
        ):
            formula = path.formulas.get(step) or graph.formulas[step]
            rounded[step] = Rule(to_figures, (formula, Number(step.unit.factor), Number(3)))
    choices = {}, rounded, *({step: formula} for step, formula in rounded.items())
    return np.array([sheets.value(Path({**path.formulas, **choice})) for choice in choices])


@np.errstate(all="ignore")
def to_figures(values: Array, unit: float, figures: int) -> Array:
    scale = 10.0 ** (figures - 1 - np.floor(np.log10(np.abs(values / unit))))
    return np.where(values == 0, 0.0, np.round(values / unit * scale) / scale * unit)
