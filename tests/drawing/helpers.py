"""Reads a drawing back from its SVG alone: the labels with their boxes, and the lines."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations, pairwise
from pathlib import Path
from xml.etree import ElementTree

import numpy as np

from strengthlang.interpreter import Batch
from strengthlang.loading import compile_problem
from strengthlang.render.figure import Drawing, Show, problem_figure
from strengthlang.render.figure.canvas.geometry import Box
from strengthlang.render.figure.canvas.labels import Run, measure
from strengthlang.units import parse_unit
from strengthlang.wording import load_wording

PROBLEMS = Path(__file__).parent / "problems"
ENGLISH = load_wording("en")
KN, KNM, MM, MPA, DEG = (Show(parse_unit(unit)) for unit in ("kN", "kN*m", "mm", "MPa", "deg"))


@dataclass
class Page:
    """y runs down, as in the SVG."""

    labels: list[tuple[str, Box]] = field(default_factory=list)
    lines: list[tuple[str, list[complex]]] = field(default_factory=list)  # with their colours
    dots: list[complex] = field(default_factory=list)

    @property
    def texts(self) -> list[str]:
        return [text for text, _ in self.labels]

    def place_of(self, text: str) -> complex:
        (box,) = (box for label, box in self.labels if label == text)
        return box.centre

    def arrowheads(self, colour: str) -> list[tuple[complex, complex]]:
        """Each tip, and its direction with y up."""
        triangles = (p for ink, p in self.lines if ink == colour and len(p) == 4 and p[0] == p[3])
        steps = ((p[0], p[0] - (p[1] + p[2]) / 2) for p in triangles)
        return [(tip, step.conjugate() / abs(step)) for tip, step in steps]


def batch_of(text: str, **givens: float) -> Batch:
    return Batch(compile_problem(text), {name: np.array([value]) for name, value in givens.items()})


def example(name: str) -> str:
    return (PROBLEMS / f"{name}.sl").read_text(encoding="utf-8")


def figure_of(text: str, language: str = "en", **givens: float) -> Drawing:
    drawing = problem_figure(batch_of(text, **givens), 0, load_wording(language))
    assert drawing
    return drawing


def read(drawing: Drawing | None) -> Page:
    assert drawing
    page = Page()
    _read(ElementTree.fromstring(drawing.svg), 0, page)
    return page


def collisions(drawing: Drawing) -> Iterator[str]:
    """Labels that touch each other or a line, or leave the drawing."""
    page = read(drawing)
    for (first, a), (second, b) in combinations(page.labels, 2):
        if a.left < b.right and b.left < a.right and a.bottom < b.top and b.bottom < a.top:
            yield f"{first} overlaps {second}"
    ends = np.array([pair for _, points in page.lines for pair in pairwise(points)]).reshape(-1, 2)
    for text, box in page.labels:
        if box.left < 0 or box.bottom < 0 or box.right > drawing.width or box.top > drawing.height:
            yield f"{text} is cut off"
        if _crossed(box, ends[:, 0], ends[:, 1]):
            yield f"a line runs through {text}"


def _crossed(box: Box, starts: np.ndarray, ends: np.ndarray) -> bool:
    """By separating axes: those of the box, and each line's normal."""
    middle, half = (starts + ends) / 2 - box.centre, (ends - starts) / 2
    w, h, dx, dy = box.width / 2, box.height / 2, abs(half.real), abs(half.imag)
    is_near = (abs(middle.real) < w + dx) & (abs(middle.imag) < h + dy)
    return bool((is_near & (abs((middle * half.conj()).imag) < w * dy + h * dx)).any())


def _read(element: ElementTree.Element, origin: complex, page: Page) -> None:
    if moved := re.match(r"translate\((\S+) (\S+)\)", element.get("transform", "")):
        origin += complex(float(moved[1]), float(moved[2]))
    tag = element.tag.rpartition("}")[2]
    if tag == "text":
        page.labels.append(_label(element, origin))
    elif tag == "path":
        for part in element.attrib["d"].split("M")[1:]:
            numbers = [float(number) for number in part.rstrip("Z").split()]
            points = [origin + complex(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
            page.lines.append((element.get("stroke", ""), points + points[: part.endswith("Z")]))
    elif tag == "circle":
        x, y, r = (float(element.attrib[name]) for name in ("cx", "cy", "r"))
        rim = [
            origin + complex(x + r * math.cos(t), y + r * math.sin(t)) for t in np.linspace(0, math.tau, 25)
        ]
        page.lines.append((element.get("stroke", ""), rim))
        page.dots += [origin + complex(x, y)] if r < 2.5 and "stroke" not in element.attrib else []
    else:
        for child in element:
            _read(child, origin, page)


def _label(element: ElementTree.Element, origin: complex) -> tuple[str, Box]:
    runs, drop = [Run(element.text or "")], 0.0
    for span in element:
        drop = round(drop + float(span.get("dy", 0)), 1)
        runs += [
            Run(span.text or "", script=-1 if drop > 0.15 else 1 if drop < -0.15 else 0),
            Run(span.tail or ""),
        ]
    text = "".join(run.text for run in runs).replace("\u00a0", " ")
    width, ascent, descent = measure(tuple(runs), float(element.get("font-size", 10)))
    at = origin + complex(float(element.get("x", 0)), float(element.get("y", 0)))
    if "rotate" in element.get("transform", ""):
        return text, Box(at.real - ascent, at.imag - width / 2, at.real + descent, at.imag + width / 2)
    left = at.real - (0 if element.get("text-anchor") == "start" else width / 2)
    return text, Box(left, at.imag - ascent, left + width, at.imag + descent)
