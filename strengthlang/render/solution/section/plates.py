"""A section as rectangles: its centroid, and its second moments by the parallel axis theorem."""

from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from strengthlang.mechanics.sections.plated import PlatedSection
from strengthlang.mechanics.sections.plates import fill_a_rectangle, merged
from strengthlang.render.documents.blocks import Math, Table
from strengthlang.render.solution.steps.lengths import linear
from strengthlang.render.solution.steps.printing import Printer, heading
from strengthlang.render.solution.steps.terms import (
    ZERO,
    Quantity,
    Term,
    literal,
    nonzero,
    quantities,
    total,
)
from strengthlang.render.symbols import EXACT, Symbol
from strengthlang.units import Unit

if TYPE_CHECKING:
    from strengthlang.render.solution.section.sections import WorkedSection


Formula = Callable[["WorkedSection"], Term]


class Plate(NamedTuple):
    """A rectangle's sides, and its centre: from the section's bottom and left, or as `plates` has it."""

    b: Term
    h: Term
    y: Term
    z: Term


def sizes_of(section: "WorkedSection", *names: str) -> list[Term]:
    has_one_wall = "t" in dict(section.sizes)
    return [section.get("t" if has_one_wall and name in ("tf", "tw") else name) for name in names]


def _plates(section: "WorkedSection") -> list[Plate]:
    if section.shape == "plates":
        return section.work.once((section, "listed"), lambda: _listed_plates(section))
    b, h, tf, tw = sizes_of(section, "b", "h", "tf", "tw")
    top, bottom = Plate(b, tf, h - tf / 2, b / 2), Plate(b, tf, tf / 2, b / 2)
    match section.shape:
        case "tee":
            return [top, Plate(tw, h - tf, (h - tf) / 2, b / 2)]
        case "angle":
            return [bottom, Plate(tw, h - tf, (h + tf) / 2, tw / 2)]
    return [top, bottom, Plate(tw, h - 2 * tf, h / 2, tw / 2 if section.shape == "channel" else b / 2)]


def _listed_plates(section: "WorkedSection") -> list[Plate]:
    """Plates given in numbers alone stand in a table; any others are worked out from their corners."""
    corners, unit = [linear(size) for _, size in section.sizes], section.work.units.size()
    is_plain = not any(one.symbol for one in section.inputs)

    def size(symbol: Symbol, term: Term) -> Term:
        if is_plain:
            return Quantity(term.value, unit, symbol)
        return term if isinstance(term, Quantity) else section.step(symbol, unit, term)

    plates = []
    for number, start in enumerate(range(0, len(corners), 4), 1):
        (low, high), (left, right) = (
            sorted(corners[at : start + 4 : 2], key=lambda one: one.value) for at in (start, start + 1)
        )
        lengths = {"b": right - left, "h": high - low, "y": (low + high) * 0.5, "z": (left + right) * 0.5}
        plates.append(
            Plate(*(size(Symbol(name, str(number)), one.term(unit)) for name, one in lengths.items()))
        )
    if is_plain:
        section.work.note(section.topic, lambda printer: [_table(printer, plates, unit)], about=section.topic)
    return plates


def _table(printer: Printer, plates: list[Plate], unit: Unit) -> Table:
    header = Math("i"), *(heading(f"{name}_i", unit) for name in Plate._fields)
    cells = ([printer.cell(one.value, unit, EXACT) for one in plate] for plate in plates)
    return Table(header, tuple((Math(str(number)), *row) for number, row in enumerate(cells, 1)), "lrrrr")


def areas_of(section: "WorkedSection") -> list[tuple[Term, Plate]]:
    def areas() -> list[tuple[Term, Plate]]:
        unit, plates = section.work.units.size(2), enumerate(_plates(section), 1)
        return [(section.step(Symbol("A", str(number)), unit, p.b * p.h), p) for number, p in plates]

    return section.work.once((section, "plates"), areas)


def _centre(section: "WorkedSection", number: int, plate: Plate, axis: str) -> Term:
    centre: Term = getattr(plate, axis)
    if section.shape == "plates":
        return nonzero(centre)
    return section.step(Symbol(axis, str(number)), section.work.units.size(), centre)


def centroid(axis: str) -> Formula:
    def formula(section: "WorkedSection") -> Term:
        moments = (A * _centre(section, n, plate, axis) for n, (A, plate) in enumerate(areas_of(section), 1))
        return total(moments) / section.get("A")

    return formula


def _offset(section: "WorkedSection", number: int, plate: Plate, axis: str) -> Term:
    if abs(getattr(plate, axis).value - section.value(f"{axis}c")) <= 1e-9 * (plate.b.value + plate.h.value):
        return ZERO
    return _centre(section, number, plate, axis) - nonzero(section.get(f"{axis}c"))


def steiner(name: str) -> Formula:
    def formula(section: "WorkedSection") -> Term:
        shares, remark = [], section.work.say("section.steiner")
        axes = {"Iz": "y", "Iy": "z", "Iyz": "yz"}[name] if section.shape == "plates" else ""
        found = tuple(one for axis in axes for one in quantities(section.get(f"{axis}c")))
        for number, (A, p) in enumerate(areas_of(section), 1):
            if name == "Iyz":
                share = A * _offset(section, number, p, "y") * _offset(section, number, p, "z")
            else:
                own = p.b * p.h**3 / 12 if name == "Iz" else p.h * p.b**3 / 12
                share = own + A * _offset(section, number, p, "y" if name == "Iz" else "z") ** 2
            symbol = Symbol("I", f"{name[1:]},{number}")
            shares.append(
                nonzero(section.step(symbol, section.work.units.size(4), share, remark=remark, needs=found))
            )
        return total(shares)

    return formula


def is_one_block(section: "WorkedSection") -> bool:
    """Whether its plates fill a rectangle."""
    solved = section.solved
    return isinstance(solved, PlatedSection) and bool(
        section.setting.entry(fill_a_rectangle(solved.plates).astype(float))
    )


def _walls(section: "WorkedSection") -> list[list[Term]]:
    """The thickness and the length of each strip that twists. Plates that form a rectangle are one strip."""
    solved, entry, unit = section.solved, section.setting.entry, section.work.units.size()
    assert isinstance(solved, PlatedSection)
    sides = [(plate.b, plate.h) for plate in _plates(section)]
    strips = [strip for strip in merged(solved.plates) if entry(strip.area)]
    if len(strips) < len(sides):
        sides = [(literal(entry(strip.width), unit), literal(entry(strip.height), unit)) for strip in strips]
    return [sorted(pair, key=lambda side: side.value) for pair in sides]


def open_torsion(section: "WorkedSection") -> Term:
    return total(length * thickness**3 for thickness, length in _walls(section)) / 3


def thickest(section: "WorkedSection") -> Term:
    walls = sizes_of(section, "tf") if section.shape == "rolled" else [wall[0] for wall in _walls(section)]
    return max(walls, key=lambda wall: wall.value)
