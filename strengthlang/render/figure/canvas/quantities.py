"""How computed values are written in a drawing."""

from dataclasses import dataclass

from strengthlang.notation import PLAIN, Notation
from strengthlang.numbers import format_number
from strengthlang.render.figure.canvas.labels import Label, label_of, plain
from strengthlang.units import Unit, pretty_unit


@dataclass(frozen=True)
class Show:
    unit: Unit
    decimal_mark: str = "."
    digits: int = 4
    notation: Notation = PLAIN
    mirrored: bool = False  # sections are seen against x, as on the problem's sheet

    def symbol(self, name: str, *indices: str) -> Label:
        return label_of(self.notation, name, *indices)

    def number(self, si: float) -> Label:
        return plain(format_number(si / self.unit.factor, self.digits, self.decimal_mark).replace("-", "−"))

    def quantity(self, si: float) -> Label:
        unit = pretty_unit(self.unit.text)
        return self.number(si) + plain(unit if unit in ("", "°") else f" {unit}")

    def heading(self, name: Label) -> Label:
        """An axis's or a diagram's name, with the unit of the bare numbers on it."""
        return name + plain(f" [{pretty_unit(self.unit.text)}]" if self.unit.text else "")
