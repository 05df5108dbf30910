"""Variants as CSV, at full precision."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from strengthlang.language.model import Definition, Model, Shown
from strengthlang.language.types import Kind
from strengthlang.mechanics.arrays import Array
from strengthlang.tables.safe_csv import csv_lines
from strengthlang.variants.samples import Drawn


def _columns(model: Model) -> list[Definition]:
    return [*model.varied.values(), *model.questions.values()]


def header(model: Model) -> str:
    names = (f"{one.name} [{one.unit.text}]" if one.unit.text else one.name for one in _columns(model))
    return ",".join(("variant", *names)) + "\n"


def rows(drawn: Drawn, first_number: int) -> str:
    """Formatting is most of the cost of a variant, so all rows go through one format string."""
    model = drawn.batch.model
    formats, columns = ["%d"], list[Sequence[object]]([range(first_number, first_number + drawn.size)])
    for value in _columns(model):
        values = drawn.batch.value(value.name)
        if value.type.kind is Kind.NUMBER and value.name not in model.varied:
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
