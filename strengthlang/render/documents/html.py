"""Blocks as HTML with MathML: one self-contained page, or a fragment of someone else's."""

import base64
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.escapes import html_text
from strengthlang.render.documents.mathml import mathml
from strengthlang.render.documents.pictures import media_type
from strengthlang.render.documents.styles import PAGE_STYLE, RULES

ImageAddress = Callable[[bytes, str], str]
"""Given an image and its media type, the address at which the page will find it."""
AnswerField = Callable[[b.AnswerBox], str]
"""The HTML that stands in place of an empty box."""

_POLICY = "default-src 'none'; img-src data:; font-src data:; style-src 'unsafe-inline'"
_TAGS = {
    "strong": "strong",
    "emphasis": "em",
    "code": "code",
    "muted": 'span style="color:#444;font-size:.9em"',
}


def to_html(document: b.Document) -> str:
    """A page that needs no other file and no network."""
    return (
        f'<!DOCTYPE html>\n<html lang="{html_text(document.language.replace("_", "-"))}">\n<head>\n'
        '<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        f"<title>{html_text(document.title)}</title>\n<style>\n{PAGE_STYLE}</style>\n</head>\n"
        f"<body>\n{to_fragment(document.blocks)}\n</body>\n</html>\n"
    )


def to_fragment(
    blocks: Iterable[b.Block],
    *,
    image: ImageAddress | None = None,
    field: AnswerField | None = None,
    inline_styles: bool = False,
) -> str:
    """It needs `styles.FRAGMENT_STYLE` on its page, unless the styles are written inline."""
    return _Writer(image, field, inline_styles).blocks(blocks)


def inline_html(text: b.Text) -> str:
    if isinstance(text, str):
        return html_text(text).replace("\n", "<br>")
    if isinstance(text, b.Math):
        return mathml(text.latex)
    if isinstance(text, b.Styled):
        tag = _TAGS[text.style]
        return f"<{tag}>{inline_html(text.text)}</{tag.split()[0]}>"
    return "".join(map(inline_html, text))


def _data_address(data: bytes, kind: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(data).decode('ascii')}"


@dataclass(frozen=True)
class _Writer:
    image: ImageAddress | None
    field: AnswerField | None
    inline_styles: bool

    def style(self, name: str) -> str:
        return f'style="{RULES[name]}"' if self.inline_styles else f'class="sl-{name}"'

    def tag(self, tag: str, style: str, content: str = "") -> str:
        return f"<{tag} {self.style(style)}>{content}</{tag}>"

    def blocks(self, blocks: Iterable[b.Block]) -> str:
        return "\n".join(map(self.block, blocks))

    def block(self, block: b.Block) -> str:
        match block:
            case b.Heading(text, level, aside):
                beside = self.tag("span", "aside", inline_html(aside)) if aside else ""
                return self.tag(f"h{level}", "heading", f"<span>{inline_html(text)}</span>{beside}")
            case b.Paragraph(text, note):
                return self.tag("p", "note", inline_html(text)) if note else f"<p>{inline_html(text)}</p>"
            case b.Equation(latex):
                return self.tag("div", "equation", mathml(latex, display=True))
            case b.Bullets(items, start):
                body = "".join(f"<li>{self.blocks(item)}</li>" for item in items)
                return f"<ul>{body}</ul>" if start is None else f'<ol start="{start}">{body}</ol>'
            case b.Table():
                return self.tag("div", "scroll", self.table(block))
            case b.Values(items, label):
                parts = (b.strong(label), *items) if label else items
                return self.tag("p", "values", " ".join(f"<span>{inline_html(p)}</span>" for p in parts))
            case b.Figure() | b.Picture():
                return self.tag("div", "figures", self.figure(block))
            case b.FigureRow(figures):
                return self.tag("div", "figures", "".join(map(self.figure, figures)))
            case b.AnswerBoxes(boxes):
                return "\n".join(map(self.question, boxes))
            case b.Fields(fields):
                cells = ((b.Styled("muted", f"{name}: "), value or "_" * 20) for name, value in fields)
                return self.tag("p", "fields", " ".join(f"<span>{inline_html(c)}</span>" for c in cells))
            case b.Together(blocks):
                return self.tag("div", "together", self.blocks(blocks))

    def table(self, table: b.Table) -> str:
        def cells(tag: str, row: tuple[b.Text, ...]) -> str:
            sides = table.align.ljust(len(row), "l")
            return "".join(self.tag(tag, s, inline_html(cell)) for cell, s in zip(row, sides, strict=False))

        head = f"<thead>{self.tag('tr', 'head', cells('th', table.header))}</thead>" if table.header else ""
        rows = (
            self.tag("tr", "marked", cells("td", row))
            if i in table.marked
            else f"<tr>{cells('td', row)}</tr>"
            for i, row in enumerate(table.rows)
        )
        return self.tag("table", "table", f"{head}<tbody>{''.join(rows)}</tbody>")

    def figure(self, figure: b.Figure | b.Picture) -> str:
        alt = figure.alt or b.plain(figure.caption)
        if isinstance(figure, b.Picture):
            # As an <img>, an author's SVG can run no script.
            body = self.img(figure.data, "picture", alt)
        elif self.image:
            body = self.img(figure.svg.encode("utf-8"), "image", alt)
        else:
            body = figure.svg[figure.svg.find("<svg") :]
            body = body.replace("<svg", f'<svg aria-label="{html_text(alt)}"', 1) if alt else body
        caption = self.tag("figcaption", "caption", inline_html(figure.caption)) if figure.caption else ""
        return self.tag("figure", "figure", body + caption)

    def img(self, data: bytes, style: str, alt: str) -> str:
        address = (self.image or _data_address)(data, media_type(data))
        return f'<img {self.style(style)} src="{html_text(address)}" alt="{html_text(alt)}">'

    def question(self, box: b.AnswerBox) -> str:
        points = (" ", b.Styled("muted", f"({box.points})")) if box.points else ""
        prompt = self.tag(
            "span", "prompt", inline_html((b.strong(box.label), " ", box.prompt, points, box.listed_options))
        )
        if self.field:
            blank = self.field(box)
        elif box.kind == "drawing":
            return self.tag("div", "question", prompt + self.tag("span", "drawing"))
        elif box.kind == "choice":
            blank = html_text("\u2003".join(f"☐ {choice}" for choice in box.choices))
        else:
            blank = self.tag("span", "box")
        symbol = f"<span>{inline_html((box.symbol, ' ='))}</span> " if box.symbol else ""
        unit = self.tag("span", "unit", inline_html(box.unit))
        return self.tag("div", "question", f"{prompt} {self.tag('div', 'answer', f'{symbol}{blank} {unit}')}")
