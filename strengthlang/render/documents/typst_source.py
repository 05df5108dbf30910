"""Blocks as calls to the functions of page.typ. Text is only ever a string literal."""

import hashlib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.escapes import typst_string
from strengthlang.render.documents.extents import LINE_WIDTH, PAGE_HEIGHT, column_widths, height, width
from strengthlang.render.documents.pictures import POINTS_PER_PIXEL, figure_lines, media_type
from strengthlang.render.documents.typst_figures import typst_figure
from strengthlang.render.documents.typst_math import typst_math

_STYLES = {"strong": "strong", "emphasis": "emph", "muted": "muted"}
_SIDES = {"l": "left", "c": "center", "r": "right"}
_BOX_WIDTH = 94.0
_LONG = 300  # characters: a paragraph that may run over to the next page


@dataclass
class TypstWriter:
    """`pictures` collects the files that the source refers to."""

    pictures: dict[str, bytes] = field(default_factory=dict)

    def source(self, documents: Sequence[b.Document], title: str) -> str:
        parts = "\n".join(self.part(document, f"end-{index}") for index, document in enumerate(documents))
        return f"#show: layout-of.with({typst_string(title)})\n{parts}"

    def part(self, document: b.Document, end: str) -> str:
        language = document.language.partition("_")[0]
        head = ",".join(
            map(typst_string, (document.title or "–", language, document.footer, document.numbering, end))
        )
        return f"#part({head},{self.blocks(document.blocks)})"

    def blocks(self, blocks: Sequence[b.Block]) -> str:
        following = [*blocks[1:], None]
        lines = (
            f"lead-in({_truth(len(b.plain(block.text)) < _LONG)},{_text(block.text)})"
            if isinstance(block, b.Paragraph) and _leads_into(block, after)
            else self.block(block)
            for block, after in zip(blocks, following, strict=False)
        )
        return "{\n" + "\n".join(lines) + "\n[]}"

    def block(self, block: b.Block) -> str:
        match block:
            case b.Heading(text, level, aside):
                return f"title-line({min(level, 4)},{_text(text)},{_optional(aside)})"
            case b.Paragraph(text, note):
                return f"{'note' if note else 'par'}({_text(text)})"
            case b.Equation(latex):
                return typst_math(latex, display=True)
            case b.Bullets(items, start):
                bodies = ",".join(map(self.blocks, items))
                return f"list({bodies})" if start is None else f"enum(start:{start},{bodies})"
            case b.Table():
                return _table(block)
            case b.Values(items, label):
                return f"values({_optional(label)},{','.join(map(_text, items))})"
            case b.Figure():
                return _figures((block,))
            case b.FigureRow(figures):
                return _figures(figures)
            case b.Picture(data, caption, alt):
                return f"picture({typst_string(self.picture(data))},{_optional(caption)},{typst_string(alt)})"
            case b.AnswerBoxes(boxes):
                return _questions(boxes)
            case b.Fields(fields):
                return f"fields({','.join(_array(map(typst_string, entry)) for entry in fields)})"
            case b.Together(blocks):
                return f"together({_truth(height(blocks) < PAGE_HEIGHT)},{self.blocks(blocks)})"

    def picture(self, data: bytes) -> str:
        suffix = media_type(data).removeprefix("image/").removesuffix("+xml")
        name = f"{hashlib.sha256(data).hexdigest()[:16]}.{suffix}"
        self.pictures[name] = data
        return f"/{name}"


def _leads_into(paragraph: b.Paragraph, after: b.Block | None) -> bool:
    if isinstance(after, b.Figure | b.FigureRow):
        return not paragraph.note and b.plain(paragraph.text).endswith(":")
    return not paragraph.note and isinstance(after, b.Equation | b.Table)


def _text(text: b.Text) -> str:
    if isinstance(text, str):
        words = ";unit-dot;".join(map(typst_string, text.split("·")))
        return f"{{{words}}}" if "·" in text else words
    if isinstance(text, b.Math):
        return typst_math(text.latex)
    if isinstance(text, b.Styled):
        if text.style == "code":
            return f"raw({typst_string(b.plain(text))})"
        body = _text(text.text)
        return (
            f"heavy({body})"
            if text.style == "strong" and "$" not in body
            else f"{_STYLES[text.style]}({body})"
        )
    return _text(text[0]) if len(text) == 1 else "{" + ";".join([*map(_text, text), '""']) + "}"


def _optional(text: b.Text) -> str:
    return _text(text) if text else "none"


def _truth(holds: bool) -> str:
    return "true" if holds else "false"


def _array(items: Iterable[str]) -> str:
    return "(" + "".join(f"{item}," for item in items) + ")"


def _table(table: b.Table) -> str:
    count = max(1, len(table.header), *map(len, table.rows))
    marked = (tuple(map(b.strong, row)) if i in table.marked else row for i, row in enumerate(table.rows))
    header, *rows = ((*row, *[""] * (count - len(row))) for row in (table.header, *marked))
    widths = _lengths(column_widths([header, *rows]))
    sides = _array(_SIDES[side] for side in table.align.ljust(count, "l")[:count])
    head = _array(map(_text, header)) if table.header else "none"
    body = ",".join(_array(map(_text, row)) for row in rows)
    return f"data-table({widths},{sides},{_array(map(str, table.marked))},{head},{body})"


def _lengths(points: Iterable[float]) -> str:
    return _array(f"{length:.1f}pt" for length in points)


def _figures(figures: tuple[b.Figure, ...]) -> str:
    def entry(figure: b.Figure, pixels: float) -> str:
        points = pixels * POINTS_PER_PIXEL
        return f"({typst_figure(figure.svg, points, figure.alt)},{points:.1f}pt,{_optional(figure.caption)})"

    return "\n".join(f"figures({','.join(entry(*e) for e in line)})" for line in figure_lines(figures))


@lru_cache(maxsize=64)
def _questions(boxes: tuple[b.AnswerBox, ...]) -> str:
    def widest(texts: Iterable[b.Text]) -> float:
        return max(map(width, texts), default=0)

    label, symbol = widest(box.label for box in boxes) + 9, min(110, widest(box.symbol for box in boxes)) + 22
    unit, points = widest(box.unit for box in boxes) + 10, widest(box.points for box in boxes)
    blank = _BOX_WIDTH * (1.5 if any(box.kind == "formula" for box in boxes) else 1)
    prompt = LINE_WIDTH - label - symbol - blank - unit - points
    widths = _lengths((label, prompt, symbol, blank, unit, points))
    return f"questions({','.join(_question(widths, box) for box in boxes)})"


def _question(widths: str, box: b.AnswerBox) -> str:
    prompt = _text((box.prompt, box.listed_options))
    head = f"{widths},{typst_string(box.label)},{prompt},{typst_string(box.points)}"
    if box.kind == "drawing":
        return f"drawing({head})"
    blank = f"choice({','.join(map(typst_string, box.choices))})" if box.kind == "choice" else "blank"
    blank = "tall-blank" if box.kind == "formula" else blank
    symbol = _text((box.symbol, "\u00a0=" if box.symbol else ""))
    return f"question({head},{symbol},{blank},{_text(box.unit)})"
