"""How much room things take on the printed page, in points, rather too much than too little.

Typst can measure, but it lays everything out again to do so, which doubles the time for a class.
"""

import math
import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.formula import RELATIONS, LatexError, Node, without_slots, write_formula
from strengthlang.render.documents.pictures import POINTS_PER_PIXEL, figure_lines, svg_size

LINE_WIDTH = 482.0
PAGE_HEIGHT = 734.0
CELL_PADDING = 12.0

_EM = 10.5
_LINE = 14.0
_NARROW = re.compile(r"[ \u00a0.,:;!|'’()\[\]fijlrtI¹²³⁴-]")
_WIDE = re.compile(r"[A-HK-ZČĆĐŠŽmw%=+−<>≤≥≈\u0400-\u04ff\u2003\u2e80-\U0001ffff]")


def width(text: b.Text) -> float:
    """On one line."""
    if isinstance(text, str):
        return _string_width(text)
    if isinstance(text, b.Math):
        try:
            return 1.08 * _string_width(write_formula(text.latex, _visible))
        except LatexError:
            return 0.6 * _EM * len(text.latex)
    if isinstance(text, b.Styled):
        return width(text.text) * {"strong": 1.16, "code": 1.2, "muted": 0.9}.get(text.style, 1.0)
    return sum(map(width, text))


def formula_width(formula: Node) -> float:
    return 0.98 * _string_width(without_slots(_visible(formula)))


@lru_cache(maxsize=4096)
def _string_width(text: str) -> float:
    return _EM * (0.53 * len(text) - 0.17 * len(_NARROW.findall(text)) + 0.3 * len(_WIDE.findall(text)))


def _visible(node: Node) -> str:
    """Characters about as wide as the formula."""
    parts = list(map(_visible, node.children))
    if node.kind == "space":
        return " " * round(2.8 * float(node.text) + 0.1)
    if node.kind == "operator" and (node.text in RELATIONS or node.text in "+−⋅×"):
        return f" {node.text} "
    if node.kind == "scripts":
        return parts[0] + re.sub(r"\D", "i", max(parts[1:], key=len))
    if node.kind in ("fraction", "stack", "table"):
        return max(parts, key=lambda part: len(without_slots(part)), default="") + " "
    return "".join(parts) + ("W" if node.kind == "root" else "") if parts else node.text


def column_widths(rows: Sequence[Sequence[b.Text]]) -> list[float]:
    """Each as wide as its cells; where that is too much, the widest columns share what the others leave."""
    widths = [max(map(width, column)) + CELL_PADDING for column in zip(*rows, strict=True)]
    room = LINE_WIDTH
    for left, wanted in zip(range(len(widths), 0, -1), sorted(widths), strict=True):
        if wanted * left > room:
            return [min(column, room / left) for column in widths]
        room -= wanted
    return widths


def height(blocks: Iterable[b.Block]) -> float:
    return sum(_height(block) + 10 for block in blocks)


def _height(block: b.Block) -> float:
    match block:
        case b.Heading(text):
            return 10 + _lines(text, 0.6 * LINE_WIDTH)
        case b.Paragraph(text):
            return _lines(text, LINE_WIDTH)
        case b.Equation(latex):
            return (2.5 + 2 * latex.count("\\\\")) * _lines(b.Math(latex), 0.7 * LINE_WIDTH)
        case b.Bullets(items):
            return 1.2 * sum(map(height, items))
        case b.Table(header, rows):
            share = LINE_WIDTH / max(1, len(header), *map(len, rows))
            return sum(8 + max((_lines(cell, share) for cell in row), default=0) for row in (header, *rows))
        case b.Values(items, label):
            return 1.2 * _lines(b.joined((label, *items), "\u2003\u2003"), 0.9 * LINE_WIDTH)
        case b.Figure():
            return _height(b.FigureRow((block,)))
        case b.FigureRow(figures):
            return sum(max(_figure_height(*entry) for entry in line) for line in figure_lines(figures))
        case b.AnswerBoxes(boxes):
            return sum(
                12 + _lines((box.prompt, box.listed_options), 240) + 150 * (box.kind == "drawing")
                for box in boxes
            )
        case b.Together(blocks):
            return height(blocks)
        case b.Picture():
            return 250
        case b.Fields():
            return 50


def _figure_height(figure: b.Figure, shown_width: float) -> float:
    across, down = svg_size(figure.svg)
    shown = shown_width * POINTS_PER_PIXEL
    return shown * down / across + 5 + (_lines(figure.caption, shown) if figure.caption else 0)


def _lines(text: b.Text, room: float) -> float:
    return _LINE * (max(1, math.ceil(width(text) / room)) + b.plain(text).count("\n"))
