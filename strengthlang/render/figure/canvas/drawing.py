"""A finished drawing, and several set side by side."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from strengthlang.render.figure.canvas.labels import FONTS, SIZE

PAGE_WIDTH = 475.0
_GAP = 16.0


@dataclass(frozen=True)
class Drawing:
    """SVG elements that fill a box of this size in pt, with its corner at the origin."""

    elements: str
    width: float
    height: float

    @cached_property
    def svg(self) -> str:
        """A whole SVG document. It has no ids or styles, so any number can stand in one page."""
        width, height = f"{self.width:.0f}", f"{self.height:.0f}"
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}pt" height="{height}pt" '
            f'viewBox="0 0 {width} {height}" role="img">'
            f'<rect width="{width}" height="{height}" fill="#fff"/>'
            f'<g fill="none" stroke-linecap="round" stroke-linejoin="round" font-family="{FONTS}" '
            f'font-size="{SIZE:g}" text-anchor="middle">{self.elements}</g></svg>'
        )

    def moved(self, x: float, y: float) -> str:
        return f'<g transform="translate({x:.0f} {y:.0f})">{self.elements}</g>'


def in_row(drawings: Sequence[Drawing]) -> Drawing:
    height = max(drawing.height for drawing in drawings)
    parts, x = [], 0.0
    for drawing in drawings:
        parts.append(drawing.moved(x, (height - drawing.height) / 2))
        x += drawing.width + _GAP
    return Drawing("".join(parts), x - _GAP, height)


def in_column(drawings: Sequence[Drawing]) -> Drawing:
    width = max(drawing.width for drawing in drawings)
    parts, y = [], 0.0
    for drawing in drawings:
        parts.append(drawing.moved((width - drawing.width) / 2, y))
        y += drawing.height + _GAP / 2
    return Drawing("".join(parts), width, y - _GAP / 2)


def arranged(main: Drawing, others: Sequence[Drawing]) -> Drawing:
    """The others beside the main drawing where the page has room, and in rows below it where not."""
    if not others:
        return main
    beside = in_row([main, *others])
    if beside.width <= PAGE_WIDTH:
        return beside
    stacked = in_row([main, in_column(others)])
    if stacked.width <= PAGE_WIDTH and stacked.height <= main.height + max(d.height for d in others):
        return stacked
    rows: list[list[Drawing]] = [[]]
    for drawing in others:
        if rows[-1] and sum(d.width + _GAP for d in rows[-1]) + drawing.width > PAGE_WIDTH:
            rows.append([])
        rows[-1].append(drawing)
    return in_column([main, *map(in_row, rows)])
