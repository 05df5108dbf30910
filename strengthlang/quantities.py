"""pint quantities for the Python API, on the project's own units."""

from functools import cache
from typing import Any

from strengthlang.unit_table import new_registry
from strengthlang.units import Unit, terms

# Spellings that people used to pint will reach for in `.to(…)`.
_MORE_SPELLINGS = """
@alias m = meter = metre
@alias cm = centimeter = centimetre
@alias mm = millimeter = millimetre
@alias ft = foot
@alias N = newton
@alias kN = kilonewton
@alias Pa = pascal
@alias MPa = megapascal
@alias GPa = gigapascal
@alias rad = radian
@alias s = second
@alias K = kelvin
Nm = N * m
Nmm = N * mm
kNm = kN * m
kNcm = kN * cm
"""


@cache
def registry() -> Any:
    return new_registry(_MORE_SPELLINGS)


def quantity(magnitude: float, unit: Unit) -> Any:
    units = registry()
    whole = units.Unit("")
    for word, power in terms(unit.text):
        whole *= units.Unit(units.get_name(word)) ** power
    return units.Quantity(magnitude, whole)


def as_typed(value: Any) -> str:
    """A quantity of any pint registry, as it would be typed in a problem."""
    symbols = f"{value.units:~C}".replace("**", "^").replace("Δ", "")
    return f"{float(value.magnitude)!r} {symbols}"
