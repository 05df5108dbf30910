"""A solved variant, and an audit, as plain text for the author."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import TYPE_CHECKING

from strengthlang.algebra import authored
from strengthlang.dimensions import FORCE, LENGTH, MOMENT, PURE, STRESS, Dimension
from strengthlang.hand.steps import reaction_meaning
from strengthlang.interpreter import Batch
from strengthlang.interpreter.checks import utilisation
from strengthlang.interpreter.places import FORCE_DIMENSIONS
from strengthlang.language.model import Definition, Model, Question
from strengthlang.language.syntax import Binary, Comparison, Expression, Name, Number, Search, With, walk
from strengthlang.language.types import Kind
from strengthlang.notation import PLAIN, Notation
from strengthlang.numbers import format_number
from strengthlang.survey import CriticalSection, Survey, survey
from strengthlang.units import NO_UNIT, Unit, parse_unit, terms, usual_unit
from strengthlang.variants.formula_text import key_formula

if TYPE_CHECKING:
    from strengthlang.variants.audit import Audit


def report(batch: Batch, notation: Notation = PLAIN) -> str:
    """Of the first variant, which must be solvable. `notation` is fitted to the problem."""
    model, seen = batch.model, survey(batch)
    state = "".join(f", at {_sought(model, name, value)}" for name, value in seen.at.items())
    parts = {
        "Givens": aligned(
            [name, value_text(model, given, batch.value(name)[0], 12)] for name, given in model.givens.items()
        ),
        "Reactions": aligned(_reactions(model, seen, notation)),
        **_critical(model, seen.critical, state, notation),
        f"Strength theories{state}": aligned(_theories(model, seen)),
        "Answers": aligned(_answer(batch, question, notation) for question in model.questions.values()),
        "Checks": aligned(_check(batch, check) for check in model.checks),
    }
    title = model.in_language(model.title) or model.source.name
    return "\n\n".join([title, *("\n".join([heading, *lines]) for heading, lines in parts.items() if lines)])


def aligned(rows: Iterable[Sequence[str]]) -> list[str]:
    table = list(rows)
    widths = [
        max(len(row[i]) for row in table if len(row) > i) for i in range(max(map(len, table), default=0))
    ]
    return [
        "  " + "   ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=False)).rstrip()
        for row in table
    ]


def value_text(model: Model, of: Definition, value: float, figures: int = 4) -> str:
    shown = model.show(of.name, value)
    if isinstance(shown, float):
        return _quantity(value, of.unit, figures)
    return ("yes" if shown else "no") if isinstance(shown, bool) else shown


def _quantity(value: float, unit: Unit, figures: int = 4) -> str:
    return f"{format_number(value / unit.factor, figures, powers=False)} {unit.text}".strip()


@lru_cache(maxsize=64)
def _unit_for(model: Model, dimension: Dimension) -> Unit:
    """The problem's own unit of a dimension, so that an American problem is not reported in newtons."""
    shown = [value for value in model.definitions.values() if not value.name.endswith((".E", ".G"))]
    expressions = (*model.structure.expressions(), *(value.expression for value in shown))
    written = (part.unit for root in expressions for part in walk(root) if isinstance(part, Number))
    named = (value.unit for value in (*model.questions.values(), *shown))
    units = [unit for unit in (*named, *written) if unit.text not in ("", "GPa", "Msi")]
    if own := next((unit for unit in units if unit.dimension == dimension), None):
        return own
    words = {word for unit in units for word, _ in terms(unit.text)}
    for telling, by_dimension in _SYSTEMS:
        if words & telling and dimension in by_dimension:
            return parse_unit(by_dimension[dimension])
    return usual_unit(dimension)


_SYSTEMS = (
    ({"kip", "kips", "ksi"}, {FORCE: "kip", MOMENT: "kip*ft", STRESS: "ksi"}),
    ({"lb", "lbf", "psi"}, {FORCE: "lb", MOMENT: "lb*in", STRESS: "psi"}),
    ({"kN"}, {FORCE: "kN", MOMENT: "kN*m"}),
    ({"N"}, {FORCE: "N", MOMENT: "N*m"}),
)


def _stated(model: Model, name: str, value: float | None, sign: int, dimension: Dimension) -> str:
    return f"{name} = {'open' if value is None else _quantity(sign * value, _unit_for(model, dimension))}"


def _spelt(notation: Notation, name: str) -> str:
    """A symbol in plain letters, as `Mz` or `sigma1`."""
    return notation.index(notation.symbols[name]).replace("_", "")


def _reactions(model: Model, seen: Survey, notation: Notation) -> Iterator[list[str]]:
    for node, values in seen.reactions.items():
        cells = [
            _stated(
                model,
                _spelt(notation, "force" if k < 3 else "couple") + notation.axes[k % 3],
                value,
                notation.sign(reaction_meaning(node, k)),
                FORCE if k < 3 else MOMENT,
            )
            for k, value in enumerate(values)
            if value != 0
        ]
        yield [node, *(cells or ["none"])]


def _sought(model: Model, name: str, value: float) -> str:
    if name in model.definitions:
        return f"{name} = {value_text(model, model.definitions[name], value)}"
    if model.sought[name].kind is Kind.TEXT:
        return f"{name} = {model.texts[int(value)]}"
    return f"{name} = {_quantity(value, _unit_for(model, model.sought[name].dimension))}"


def _critical(
    model: Model, section: CriticalSection | None, state: str, notation: Notation
) -> dict[str, list[str]]:
    if section is None:
        return {}
    heading = "Stresses"
    if section.member:
        place = section.node or _quantity(section.x, _unit_for_position(model))
        heading = f"Critical section: {section.member} at {place}"
    forces = [
        _stated(model, _spelt(notation, name), value, notation.sign(name), FORCE_DIMENSIONS[name])
        for name, value in section.forces.items()
        if value != 0
    ]
    stresses = [
        _stated(model, _spelt(notation, name), value, 1, STRESS) for name, value in section.stresses.items()
    ]
    return {heading + state: ["  " + "   ".join(line) for line in (forces, stresses) if line]}


def _unit_for_position(model: Model) -> Unit:
    parts = (
        part for node in model.structure.nodes.values() for x in node.coordinates for part in model.reached(x)
    )
    return next(
        (part.unit for part in parts if isinstance(part, Number) and part.unit.dimension == LENGTH),
        parse_unit("m"),
    )


def _theories(model: Model, seen: Survey) -> Iterator[list[str]]:
    sizing, has_safety = seen.sizing, any(row.safety for row in seen.theories)
    sought = sizing.expression.name if sizing and isinstance(sizing.expression, Search) else None
    if seen.theories:
        yield [
            "theory",
            "equivalent stress",
            *["safety"] * has_safety,
            *([f"{sought} at the limit"] if sizing else []),
        ]
    for row in seen.theories:
        cells = [row.theory, _quantity(row.equivalent, _unit_for(model, STRESS))]
        if has_safety:
            cells.append("-" if row.safety is None else _quantity(row.safety, NO_UNIT))
        if sizing:
            cells.append("-" if row.size is None else value_text(model, sizing, row.size))
        yield cells


def _answer(batch: Batch, question: Question, notation: Notation) -> list[str]:
    model, key = batch.model, float(batch.value(question.name)[0]) * notation.sign(authored(question.name))
    if question.manual:
        return [question.name, "marked by the teacher"]
    figures = question.figures_to_print(key / question.unit.factor) if question.tolerance.exact else 4
    respelt = (notation.names or {}).get(question.name)
    name = f"{question.name} ({respelt.text})" if respelt else question.name
    formula = f"{key_formula(batch, 0, question.name, notation)} = " if question.formula else ""
    return [name, formula + value_text(model, question, key, figures)]


def _check(batch: Batch, check: Definition) -> list[str]:
    cells = [check.name, "holds" if batch.value(check.name)[0] else "FAILS"]
    comparisons = [part for part in _outermost(batch.model, check.expression) if part.dimension is not None]
    cells.append("; ".join(_both_sides(batch, relation) for relation in comparisons))
    used = float(utilisation(batch, check)[0])
    return cells if math.isnan(used) else [*cells, f"utilisation {used:.3f}"]


def _outermost(model: Model, node: Expression) -> Iterator[Comparison]:
    node = model.unaliased(node)
    if isinstance(node, Comparison):
        yield node
    elif isinstance(node, Binary):
        yield from (*_outermost(model, node.left), *_outermost(model, node.right))
    elif isinstance(node, With):
        for inner in _outermost(model, node.body):
            yield replace(inner, left=replace(node, body=inner.left), right=replace(node, body=inner.right))


def _both_sides(batch: Batch, node: Comparison) -> str:
    assert node.dimension is not None
    model, sides = batch.model, (node.right, node.left)
    own = [side.unit for side in sides if isinstance(side, Number)]
    own += (
        model.definitions[side.name].unit
        for side in sides
        if isinstance(side, Name) and side.name in model.definitions
    )
    unit = next(
        (unit for unit in own if unit.text), NO_UNIT if node.dimension == PURE else None
    ) or _unit_for(model, node.dimension)
    left, right = (_quantity(float(batch.evaluate(side)[0]), unit) for side in (node.left, node.right))
    return f"{left} {node.operator} {right}"


def audit_lines(model: Model, audit: "Audit") -> list[str]:
    """How many variants there are, and what their answers come to."""
    sample = f"; of a sample of {audit.examined:,}," if audit.examined < audit.combinations else ","
    rows = [
        [name, " to ".join(value_text(model, model.definitions[name], end) for end in ends)]
        for name, ends in audit.ranges.items()
    ]
    for name, counts in audit.frequencies.items():
        one = model.definitions[name]
        counts = {1.0: 0, 0.0: 0} | counts if one.type.kind is Kind.YES_NO else counts
        rows.append(
            [
                name,
                ", ".join(
                    f"{value_text(model, one, code)} {count:,} times" for code, count in counts.items()
                ),
            ]
        )
    rows += (["shape", f"{own.words}: {own.variants:,} variants, {own.steps} steps"] for own in audit.shapes)
    return [f"  {audit.combinations:,} combinations{sample} {audit.valid:,} pass `require`", *aligned(rows)]
