"""Documents and drawings in the form in which they are pinned: text with one thing a line."""

import math
import re
from collections.abc import Iterable, Iterator
from xml.etree import ElementTree

from strengthlang.render.documents import blocks as b

_COORDINATES = re.compile(r'\b(?:d|x|y|cx|cy|r)="[^"]*"')
_NUMBER = re.compile(r"-?\d+(?:\.\d+)?")


def document_text(blocks: Iterable[b.Block]) -> str:
    """Much like Markdown. A figure stands as its labels."""
    return "\n".join(line.rstrip() for block in blocks for line in _lines(block)).strip() + "\n"


def _lines(block: b.Block) -> Iterator[str]:
    match block:
        case b.Heading(text, level, aside):
            yield from ("", f"{'#' * level} {_text(text)}  {_text(aside)}")
        case b.Paragraph(text, note):
            yield "> " * note + _text(text)
        case b.Equation(latex):
            yield f"    {latex}"
        case b.Bullets(items):
            yield from (f"- {line}" for item in items for part in item for line in _lines(part))
        case b.Table(header, rows, _, marked):
            yield from [_row(header)] if header else []
            yield from (_row(row) + " <" * (number in marked) for number, row in enumerate(rows))
        case b.Values(items, label):
            yield f"{_text(label)} {'; '.join(map(_text, items))}"
        case b.Figure(svg, caption):
            yield f"[figure: {' | '.join(_labels(svg))}] {_text(caption)}"
        case b.FigureRow(parts) | b.Together(parts):
            yield from (line for part in parts for line in _lines(part))
        case b.AnswerBoxes(boxes):
            for box in boxes:
                room = " / ".join(box.choices) or box.kind
                yield _row((box.label, box.prompt, box.symbol, f"[{room}]", box.unit, box.points))
        case b.Fields(fields):
            yield _row(f"{label}: {value}" for label, value in fields)
        case _:
            yield f"[{type(block).__name__}]"


def _row(cells: Iterable[b.Text]) -> str:
    return f"| {' | '.join(map(_text, cells))} |"


def _text(text: b.Text) -> str:
    match text:
        case str():
            return text
        case b.Math(latex):
            return f"${latex}$"
        case b.Styled(style, inner):
            mark = {"strong": "**", "emphasis": "*", "code": "`"}.get(style, "")
            return f"{mark}{_text(inner)}{mark}"
    return "".join(map(_text, text))


def _labels(svg: str) -> list[str]:
    """Sorted, so that a label may move without changing the text."""
    texts = ElementTree.fromstring(svg).iterfind(".//{*}text")
    return sorted("".join(text.itertext()).replace("\u00a0", " ") for text in texts)


def normalised(svg: str) -> str:
    """One element a line. It is still a picture that a browser opens."""
    return re.sub(r"(?<=>)(?=<(?:/?g|path|circle|text|rect)\b)", "\n", svg) + "\n"


def same_picture(first: str, second: str) -> bool:
    """Whether two SVGs differ at most in the last digit of coordinates, which may round either way."""
    if _COORDINATES.sub(_blanked, first) != _COORDINATES.sub(_blanked, second):
        return False
    pairs = zip(_coordinates(first), _coordinates(second), strict=True)
    return all(math.isclose(old, new, abs_tol=0.11) for old, new in pairs)


def _blanked(attribute: re.Match[str]) -> str:
    return _NUMBER.sub("#", attribute[0])


def _coordinates(svg: str) -> list[float]:
    return [float(number) for found in _COORDINATES.findall(svg) for number in _NUMBER.findall(found)]
