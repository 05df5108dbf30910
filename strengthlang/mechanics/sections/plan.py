"""A shape's parts and dimension lines, worked out from its sizes.

A plan uses only + − × ÷, so its sizes may be arrays, floats or formulas. Places are (y, z) from the
shape's lowest y and z.
"""

from collections.abc import Sequence
from enum import Enum
from typing import Any, NamedTuple, TypeAlias

Size: TypeAlias = Any


class Part(NamedTuple):
    """A rectangle, by its lowest and its highest corner."""

    y1: Size
    z1: Size
    y2: Size
    z2: Size


class Side(Enum):
    """Where a dimension line stands, as a direction z + iy: beside the section, or `ACROSS` a wall."""

    BELOW = -1j
    ABOVE = 1j
    LEFT = -1 + 0j
    RIGHT = 1 + 0j
    ACROSS = 0j


class DimensionLine(NamedTuple):
    """It shows a parameter as the distance between two places on the section's edge."""

    parameter: str
    first: tuple[Size, Size]
    second: tuple[Size, Size]
    side: Side = Side.ACROSS
    is_diameter: bool = False


class Limit(NamedTuple):
    """The shape is impossible, for the `reason`, unless `size` is smaller than `most`."""

    size: Size
    most: Size
    reason: str
    may_equal: bool = False


class Plan(NamedTuple):
    lines: Sequence[DimensionLine]
    parts: Sequence[Part] = ()
    limits: Sequence[Limit] = ()


def flanged_parts(b: Size, h: Size, tf: Size, tw: Size, web_z: Size) -> list[Part]:
    """Two flanges of the full width, and the web between them."""
    return [Part(h - tf, 0, h, b), Part(0, 0, tf, b), Part(tf, web_z, h - tf, web_z + tw)]
