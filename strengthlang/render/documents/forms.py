"""Pages that a machine reads back, on which everything has a fixed place."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray

from strengthlang.render.documents import blocks as b
from strengthlang.render.documents.escapes import typst_string
from strengthlang.render.documents.pdf import typeset
from strengthlang.render.documents.typst_source import TypstWriter


@dataclass(frozen=True)
class Area:
    """In millimetres from the top left corner of an A4 page. With nothing in it, it prints as a frame."""

    x: float
    y: float
    width: float
    height: float

    def grown(self, margin: float) -> "Area":
        return Area(self.x - margin, self.y - margin, self.width + 2 * margin, self.height + 2 * margin)


@dataclass(frozen=True)
class Words:
    """Shrunk to fit their area."""

    area: Area
    text: b.Text
    size: float = 10.5
    side: Literal["left", "right"] = "left"


@dataclass(frozen=True)
class Pattern:
    """A square code. Its modules are black where they are zero."""

    area: Area
    modules: NDArray[Any]


@dataclass(frozen=True)
class Form:
    bookmark: str
    items: Sequence[Area | Words | Pattern]


def forms_pdf(forms: Iterable[Form], title: str) -> bytes:
    """A page for each form."""
    pages = (f"#form({typst_string(form.bookmark)},{','.join(map(_item, form.items))})" for form in forms)
    return typeset("\n".join([TypstWriter().source((), title), *pages]), {})


def _item(item: Area | Words | Pattern) -> str:
    if isinstance(item, Area):
        area, body = item, "frame"
    elif isinstance(item, Words):
        words = TypstWriter().block(b.Paragraph(item.text))
        area, body = item.area, f"fitted({item.side},text(size:{item.size}pt,{words}))"
    else:
        area, body = item.area, f'image(bytes({typst_string(_svg(item.modules))}),format:"svg",width:100%)'
    return f"({area.x}mm,{area.y}mm,{area.width}mm,{area.height}mm,{body})"


def _svg(modules: NDArray[Any]) -> str:
    path, size = "".join(f"M{x} {y}h1v1h-1z" for y, x in np.argwhere(modules == 0)), len(modules)
    return f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {size} {size}'><path d='{path}'/></svg>"
