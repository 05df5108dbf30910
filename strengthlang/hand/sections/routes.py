"""The other ways to a property of a section: from another property, by an approximation, or by a slip."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import numpy as np

from strengthlang.algebra import PI, Quantity, Term, root
from strengthlang.algebra.terms import Rule
from strengthlang.hand.sections.section import WorkedSection
from strengthlang.hand.steps import Unexplained
from strengthlang.hand.ways import Way, own
from strengthlang.mechanics.arrays import Array

_OTHER_AXIS = {"Iy": "Iz", "Iz": "Iy", "Wy": "Wz", "Wz": "Wy", "iy": "iz", "iz": "iy"}
_OTHER_EDGE = {"top": "bottom", "bottom": "top"}
_POLAR = {"Iz": "J", "Wz": "Wt"}
_COLUMN = {"d": "h", "t": "tw", "yc": "zc", "bottom": "zc"}
_THIN = 0.1  # wall over diameter


def ways_to(section: WorkedSection, name: str) -> list[Way]:
    ways: list[Way] = []
    for find in (_from_table, _of_round if section.is_round else _of_others):
        with suppress(Unexplained):
            ways.extend(find(section, name))
    return ways


def _from_table(section: WorkedSection, name: str) -> list[Way]:
    profile = section.call.argument("profile")
    if profile is None or name not in (("d", "t") if section.is_round else section.tabulated):
        return []
    columns = section.case.model.catalogue.columns
    column = columns["Iy"] - np.abs(columns["Iyz"]) if name == "I2" else columns[_COLUMN.get(name, name)]
    return own(partial(look_up, column), section.case.term(profile))


def look_up(column: Array, code: Array) -> Array:
    """A figure of a profile; NaN for a text that is none."""
    return column[np.where(code < len(column), code, -1).astype(np.intp)]


def _of_round(section: WorkedSection, name: str) -> Iterator[Way]:
    get, is_tube = section.get, "bore" in section.shape.closed_forms
    for axial, polar in _POLAR.items():
        if name in (axial, polar):
            yield Way(get(name) * 2 if name == axial else get(name) / 2, "polar_for_axial", name)
    if name in ("Wz", "Wt"):
        second_moment = get("Iz" if name == "Wz" else "J")
        yield Way(2 * second_moment / get("d"))
        if second_moment in section.work.answers.values():
            yield Way(second_moment / get("d"), "radius_for_diameter")
    if name in ("Wt", "J", "Iz"):
        yield Way({"Wt": 2 * get("Wz"), "J": 2 * get("Iz"), "Iz": get("J") / 2}[name])
    if name == "d":
        yield from (Way(get("d") * factor, "radius_for_diameter", factor) for factor in (2, 0.5))
    if name == "iz":
        yield Way(root(get("Iz") / get("A")))
    if is_tube and name in ("Iz", "J", "Wz", "Wt"):
        mean, t = (get("d") + get("bore")) / 2, get("t")
        I = PI * mean**3 * t / (8 if name in _POLAR else 4)
        # The stress is taken in the middle of the wall, or at its outside.
        for across, diameter in {"mean": mean, "outer": get("d")}.items():
            yield Way(if_thin(section, I if name in ("Iz", "J") else 2 * I / diameter), "thin_tube", across)


def if_thin(section: WorkedSection, formula: Term) -> Term:
    """A formula that holds for a thin tube only."""
    operands = formula, section.get("t"), section.get("d")
    return Rule(lambda value, t, d: np.where(t <= _THIN * d * (1 + 1e-9), value, np.nan), operands)


def _of_others(section: WorkedSection, name: str) -> Iterator[Way]:
    get = section.get
    if other := _OTHER_AXIS.get(name) or {"I2": "I1"}.get(name):
        yield Way(get(other), "other_axis")
    if not section.has_outline:
        return
    if name == "Wz":
        yield from (Way(get("Iz") / get(edge)) for edge in _OTHER_EDGE)
    if name in _OTHER_EDGE:
        yield Way(_height(section) - get(_OTHER_EDGE[name]))
        yield Way(_height(section) / 2, "centroid")
    if name == "yc":
        yield Way(get("yc") - get("bottom") + _height(section) / 2, "centroid")


def _height(section: WorkedSection) -> Term:
    return Quantity(section.value("top") + section.value("bottom"), section.work.units.size())
