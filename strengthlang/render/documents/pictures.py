"""The kind and size of figures and pictures, and how a row of them fits a page."""

import re

from strengthlang.diagnostics import InputError
from strengthlang.render.documents.blocks import Figure

TEXT_WIDTH = 640.0
"""A line of the printed page, in CSS pixels (170 mm)."""
POINTS_PER_PIXEL = 0.75
GAP = 16.0
SMALLEST_SCALE = 0.72

_PIXELS = {"": 1.0, "px": 1.0, "pt": 96 / 72, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96.0}
_SIGNATURES = {b"\x89PNG": "image/png", b"\xff\xd8\xff": "image/jpeg", b"GIF8": "image/gif"}


def media_type(data: bytes) -> str:
    """By content, since a file's name is often wrong."""
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            return kind
    if data[:4] == b"RIFF" and data[8:12] == b"WEBP":
        return "image/webp"
    if b"<svg" in data[:8192]:
        return "image/svg+xml"
    raise InputError(
        "the problem's picture is not a PNG, JPEG, GIF, WebP or SVG file", hint="Save it as PNG."
    )


def svg_size(svg: str) -> tuple[float, float]:
    """Width and height in CSS pixels."""
    start = svg.find("<svg")
    tag = svg[start : svg.find(">", start)]
    found = (re.search(rf'\s{side}="([\d.]+)(|px|pt|mm|cm|in)"', tag) for side in ("width", "height"))
    width, height = (float(size[1]) * _PIXELS[size[2]] if size else TEXT_WIDTH for size in found)
    return max(1.0, width), height


def figure_lines(figures: tuple[Figure, ...]) -> list[list[tuple[Figure, float]]]:
    """The figures line by line, each with its printed width."""
    lines: list[list[tuple[Figure, float]]] = []
    for figure in figures:
        entry = (figure, svg_size(figure.svg)[0])
        if lines and _scale([*lines[-1], entry]) >= SMALLEST_SCALE:
            lines[-1].append(entry)
        else:
            lines.append([entry])
    return [[(figure, width * _scale(line)) for figure, width in line] for line in lines]


def _scale(line: list[tuple[Figure, float]]) -> float:
    return min(1.0, (TEXT_WIDTH - GAP * (len(line) - 1)) / max(1.0, sum(width for _, width in line)))
