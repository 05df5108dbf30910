"""Reading what a student typed. The text goes through our own grammar and is never evaluated."""

from graders.reading.context import context_of
from graders.reading.numerals import decimal_habit
from graders.reading.quantities import read_quantity
from graders.reading.records import NO_CONTEXT, Context, Quantity, Unclear
from graders.reading.typed_units import fits, fitting_unit, read_unit
from graders.reading.typography import is_blank
from graders.reading.words import bare_name, read_name, read_yes_no

__all__ = [
    "NO_CONTEXT",
    "Context",
    "Quantity",
    "Unclear",
    "bare_name",
    "context_of",
    "decimal_habit",
    "fits",
    "fitting_unit",
    "is_blank",
    "read_name",
    "read_quantity",
    "read_unit",
    "read_yes_no",
]
