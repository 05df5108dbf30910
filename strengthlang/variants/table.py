"""Variants as CSV, at full precision."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from strengthlang.language.model import Definition, Model, Question, Shown
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array
from strengthlang.notation import PLAIN
from strengthlang.tables.safe_csv import csv_lines
from strengthlang.variants.formula_text import key_formula
from strengthlang.variants.samples import Drawn


def _columns(model: Model) -> list[Definition]:
    return [*model.varied.values(), *model.questions.values()]


def _is_formula(column: Definition) -> bool:
    return isinstance(column, Question) and bool(column.formula)


def header(model: Model) -> str:
    units = {column.name: "" if _is_formula(column) else column.unit.text for column in _columns(model)}
    names = (f"{name} [{unit}]" if unit else name for name, unit in units.items())
    return ",".join(("variant", *names)) + "\n"


def rows(drawn: Drawn, first_number: int) -> str:
    """Formatting is most of the cost of a variant, so all rows go through one format string."""
    model = drawn.batch.model
    formats, columns = ["%d"], list[Sequence[object]]([range(first_number, first_number + drawn.size)])
    for value in _columns(model):
        values = drawn.batch.value(value.name)
        if _is_formula(value):
            formats.append("%s")
            columns.append(
                [_word(key_formula(drawn.batch, row, value.name, PLAIN)) for row in range(drawn.size)]
            )
        elif value.type.kind is Kind.NUMBER and value.name not in model.varied:
            formats.append("%.15g")
            columns.append((values / value.unit.factor + 0.0).tolist())
        else:
            formats.append("%s")
            columns.append(_repeating(model, value, values))
    return (",".join(formats) + "\n") * drawn.size % tuple(chain.from_iterable(zip(*columns, strict=True)))


def _repeating(model: Model, column: Definition, values: Array) -> list[str]:
    """Each distinct value is formatted once."""
    distinct, indices = np.unique(values, return_inverse=True)
    if column.type.kind is Kind.NUMBER:
        cells = [f"{value:.15g}" for value in (distinct / column.unit.factor + 0.0).tolist()]
    else:
        cells = [
            "" if column.type.kind is Kind.MANUAL else _word(model.show(column.name, one)) for one in distinct
        ]
    texts: list[str] = np.array(cells, dtype=object)[indices].tolist()
    return texts


def _word(shown: Shown) -> str:
    return str(shown).lower() if isinstance(shown, bool) else next(csv_lines([[shown]])).rstrip("\r\n")
