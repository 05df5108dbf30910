"""The formulas of section properties, shape by shape."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from strengthlang.render.solution.section.plates import (
    Formula,
    areas_of,
    centroid,
    is_one_block,
    open_torsion,
    sizes_of,
    steiner,
    thickest,
)
from strengthlang.render.solution.steps.lengths import linear
from strengthlang.render.solution.steps.terms import (
    ONE,
    PI,
    Term,
    apply,
    root,
    total,
)
from strengthlang.units import NO_UNIT

if TYPE_CHECKING:
    from strengthlang.render.solution.section.sections import WorkedSection


def formula_for(section: "WorkedSection", name: str) -> Formula | None:
    shape = "rectangle" if name in ("J", "Wt") and is_one_block(section) else section.shape
    own = _BY_SHAPE.get(shape, {})
    if shape in _PLATED:
        own = _OF_PLATES | own
    return own.get(name) or _OF_ANY.get(name)


def enclosed_area(section: "WorkedSection") -> Term:
    b, h, tf, tw = sizes_of(section, "b", "h", "tf", "tw")
    remark = section.work.say("section.bredt")
    return section.step("A_m", section.work.units.size(2), (b - tw) * (h - tf), remark=remark)


def _bredt(section: "WorkedSection") -> Term:
    b, h, tf, tw = sizes_of(section, "b", "h", "tf", "tw")
    return 2 * enclosed_area(section) ** 2 / ((b - tw) / tf + (h - tf) / tw)


def _saint_venant(name: str, symbol: str, power: int) -> Formula:
    def formula(section: "WorkedSection") -> Term:
        short, long = sorted(sizes_of(section, "b", "h"), key=lambda side: side.value)
        remark = section.work.say("section.saint_venant")
        coefficient = section.value(name) / (long.value * short.value**power)
        factor = section.work.step(
            section.topic, symbol, NO_UNIT, value=coefficient, needs=section.inputs, remark=remark
        )
        return factor * long * short**power

    return formula


def _wall(section: "WorkedSection") -> Term:
    sizes = dict(section.sizes)
    return ((linear(sizes["d"]) - linear(sizes["bore"])) * 0.5).term(section.work.units.size())


def _principal(sign: int) -> Formula:
    def formula(section: "WorkedSection") -> Term:
        if not section.value("Iyz"):
            return section.get((max if sign > 0 else min)("Iy", "Iz", key=section.value))
        Iy, Iz, Iyz = sizes_of(section, "Iy", "Iz", "Iyz")
        return (Iy + Iz) / 2 + sign * root(((Iz - Iy) / 2) ** 2 + Iyz**2)

    return formula


def _modulus(second_moment: str, *edges: str) -> Formula:
    return lambda section: section.get(second_moment) / section.get(max(edges, key=section.value))


def _edge(name: str, axis: str, sign: int) -> Formula:
    def formula(section: "WorkedSection") -> Term:
        centre = section.get(f"{axis}c")
        if section.shape != "plates":
            return section.get("h" if axis == "y" else "b") - centre if sign > 0 else centre
        corners = [size for _, size in section.sizes]["yz".index(axis) :: 2]
        edge = max(corners, key=lambda corner: sign * corner.value)
        return edge - centre if sign > 0 else centre - edge

    return formula


def _of(names: str, formula: Callable[..., Term]) -> Formula:
    return lambda section: formula(*sizes_of(section, *names.split()))


_HALVES = {
    **dict.fromkeys(("top", "bottom", "yc"), _of("h", lambda h: h / 2)),
    **dict.fromkeys(("left", "right", "zc"), _of("b", lambda b: b / 2)),
}
_RADII = dict.fromkeys(_HALVES, _of("d", lambda d: d / 2))
_BOTH_MODULI = {"Wz": _of("Iz h", lambda I, h: 2 * I / h), "Wy": _of("Iy b", lambda I, b: 2 * I / b)}
_FLANGED = {
    "A": _of("b h tf tw", lambda b, h, tf, tw: 2 * b * tf + tw * (h - 2 * tf)),
    "Iz": _of("b h tf tw", lambda b, h, tf, tw: (b * h**3 - (b - tw) * (h - 2 * tf) ** 3) / 12),
    "Wz": _BOTH_MODULI["Wz"],
    **{name: _HALVES[name] for name in ("top", "bottom", "yc")},
}
_PLATED = ("i_section", "tee", "channel", "angle", "plates")
_OF_PLATES: dict[str, Formula] = {
    "A": lambda section: total(area for area, _ in areas_of(section)),
    "yc": centroid("y"),
    "zc": centroid("z"),
    **{name: steiner(name) for name in ("Iy", "Iz", "Iyz")},
    "J": open_torsion,
}
_OF_ANY: dict[str, Formula] = {
    "I1": _principal(1),
    "I2": _principal(-1),
    "Ip": _of("Iy Iz", lambda Iy, Iz: Iy + Iz),
    "principal_angle": _of("Iy Iz Iyz", lambda Iy, Iz, Iyz: ONE / 2 * apply("atan2", 2 * Iyz, Iz - Iy)),
    "Wz": _modulus("Iz", "top", "bottom"),
    "Wy": _modulus("Iy", "right", "left"),
    "Wt": lambda section: section.get("J") / thickest(section),
    "iy": _of("Iy A", lambda I, A: root(I / A)),
    "iz": _of("Iz A", lambda I, A: root(I / A)),
    "i_min": _of("I2 A", lambda I, A: root(I / A)),
    "top": _edge("top", "y", 1),
    "bottom": _edge("bottom", "y", -1),
    "right": _edge("right", "z", 1),
    "left": _edge("left", "z", -1),
}
_BY_SHAPE: dict[str, dict[str, Formula]] = {
    "circle": {
        "A": _of("d", lambda d: PI * d**2 / 4),
        "Iz": _of("d", lambda d: PI * d**4 / 64),
        "Wz": _of("d", lambda d: PI * d**3 / 32),
        "J": _of("d", lambda d: PI * d**4 / 32),
        "Wt": _of("d", lambda d: PI * d**3 / 16),
        "iz": _of("d", lambda d: d / 4),
        **_RADII,
    },
    "tube": {
        "bore": _of("d t", lambda D, t: D - 2 * t),
        "t": _wall,
        "A": _of("d bore", lambda D, d: PI * (D**2 - d**2) / 4),
        "Iz": _of("d bore", lambda D, d: PI * (D**4 - d**4) / 64),
        "Wz": _of("d bore", lambda D, d: PI * (D**4 - d**4) / (32 * D)),
        "J": _of("d bore", lambda D, d: PI * (D**4 - d**4) / 32),
        "Wt": _of("d bore", lambda D, d: PI * (D**4 - d**4) / (16 * D)),
        **_RADII,
    },
    "rectangle": {
        "A": _of("b h", lambda b, h: b * h),
        "Iz": _of("b h", lambda b, h: b * h**3 / 12),
        "Iy": _of("b h", lambda b, h: h * b**3 / 12),
        "Wz": _of("b h", lambda b, h: b * h**2 / 6),
        "Wy": _of("b h", lambda b, h: h * b**2 / 6),
        "J": _saint_venant("J", "beta", 3),
        "Wt": _saint_venant("Wt", "alpha", 2),
        **_HALVES,
    },
    "box": {
        "A": _of("b h tf tw", lambda b, h, tf, tw: b * h - (b - 2 * tw) * (h - 2 * tf)),
        "Iz": _of("b h tf tw", lambda b, h, tf, tw: (b * h**3 - (b - 2 * tw) * (h - 2 * tf) ** 3) / 12),
        "Iy": _of("b h tf tw", lambda b, h, tf, tw: (h * b**3 - (h - 2 * tf) * (b - 2 * tw) ** 3) / 12),
        "J": _bredt,
        "Wt": lambda section: (
            2 * enclosed_area(section) * min(sizes_of(section, "tf", "tw"), key=lambda t: t.value)
        ),
        **_BOTH_MODULI,
        **_HALVES,
    },
    "i_section": {
        **_FLANGED,
        "Iy": _of("b h tf tw", lambda b, h, tf, tw: (2 * tf * b**3 + (h - 2 * tf) * tw**3) / 12),
        **_BOTH_MODULI,
        **_HALVES,
    },
    "channel": _FLANGED,
    "tee": {name: _HALVES[name] for name in ("left", "right", "zc")},
    "rolled": {name: _HALVES[name] for name in ("top", "bottom", "yc")},
}
