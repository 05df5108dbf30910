"""Figures as Typst source: the lines as SVG, and the labels as text placed over them.

Typst reads the font anew for each label inside an SVG, which would cost more than all the lines.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element, fromstring

from strengthlang.render.documents.escapes import typst_string
from strengthlang.render.documents.pictures import POINTS_PER_PIXEL, svg_size

_TEXT = re.compile(r"<text\b.*?</text>")
_TRANSLATE = re.compile(r"translate\((\S+) (\S+)\)")


@lru_cache(maxsize=64)
def typst_figure(svg: str, width: float, alt: str = "") -> str:
    """Content that is `width` pt wide."""
    own_width = svg_size(svg)[0] * POINTS_PER_PIXEL
    lines = typst_string(_TEXT.sub("", svg))
    labels = ";".join(_labels(fromstring(svg), own_width))
    return f"drawn({lines},{typst_string(alt)},{width:.1f}pt,{own_width:.1f}pt,{{{labels}}})"


def _labels(group: Element, width: float, origin: complex = 0j) -> Iterator[str]:
    for element in group:
        if element.tag.endswith("}g"):
            yield from _labels(element, width, origin + _shift(element))
        elif element.tag.endswith("}text"):
            yield _label(element, width, origin + _shift(element))


def _shift(element: Element) -> complex:
    moved = _TRANSLATE.match(element.get("transform", ""))
    return complex(*map(float, moved.groups() if moved else (element.get("x", 0), element.get("y", 0))))


def _label(label: Element, width: float, at: complex) -> str:
    runs, drop = [typst_string(label.text)] if label.text else [], 0.0
    for span in label:
        drop += float(span.get("dy", 0))
        runs.append(_styled(span, typst_string(span.text or ""), drop))
        runs += [typst_string(span.tail)] if span.tail else []
    body = _styled(label, "+".join(runs))
    if "rotate" in label.get("transform", ""):
        body = f"rotate(-90deg,{body})"
    side, x = ("left", at.real) if label.get("text-anchor") == "start" else ("center", at.real - width / 2)
    return f"place(top+{side},dx:{x:.1f}pt,dy:{at.imag:.1f}pt,{body})"


def _styled(element: Element, body: str, drop: float = 0.0) -> str:
    look = f"baseline:{drop:.1f}pt," if abs(drop) > 0.15 else ""
    for name, argument in (
        ("font-size", "size:{}pt,"),
        ("font-style", 'style:"{}",'),
        ("fill", 'fill:rgb("{}"),'),
    ):
        look += argument.format(element.attrib[name]) if name in element.attrib else ""
    return f"text({look}{body})" if look else body
