"""A page to draw on. Labels wait until the lines are down, and then each takes the first free spot."""

import cmath
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import COMPASS, DOWN, Box, along, bounds, upward_normal
from strengthlang.render.figure.canvas.labels import MIDDLE, SIZE, SMALL, Label, markup, measure
from strengthlang.render.figure.canvas.occupancy import Occupancy
from strengthlang.render.figure.canvas.pens import BLACK, OUTLINE, PROJECTION, THIN, Pen

_GAPS = ((2.4, 4.0), (5.8, 8.0))  # between a label and what it names
_AIR = 0.8  # around a label, besides what the bitmap's cells add
_MARGIN = 3
_GEOMETRY, _POINT = re.compile(r'\b(d|cx)="([^"]*)"'), re.compile(r"(-?[\d.]+)((?: -?[\d.]+)?)")


class Spot(NamedTuple):
    """A label may stand next to `anchor`, on the side that the unit vector `side` points to."""

    anchor: complex
    side: complex


class _Waiting(NamedTuple):
    text: Label
    spots: Sequence[Spot]
    colour: str
    size: float
    turned: bool
    flush: bool


def around(anchor: complex, radius: float = 0.0, prefer: complex = 0j) -> list[Spot]:
    """Spots all round a point, those toward `prefer` first."""
    return [Spot(anchor + side * radius, side) for side in _toward(prefer)]


@lru_cache(maxsize=1024)
def _toward(direction: complex) -> list[complex]:
    return sorted(COMPASS, key=lambda side: -round(along(side, direction), 6))


class Canvas:
    def __init__(self, mirrored: bool = False) -> None:
        """A `mirrored` page comes out with left and right exchanged, but its labels readable."""
        self._mirrored = mirrored
        self.taken = Occupancy()
        self._elements: list[tuple[Pen, str] | str] = []
        self._texts: list[str] = []
        self._waiting: list[_Waiting] = []
        self._extremes: list[complex] = []

    def copy(self) -> "Canvas":
        other = Canvas(self._mirrored)
        vars(other).update({name: part.copy() for name, part in vars(self).items() if name != "_mirrored"})
        return other

    def line(self, points: Sequence[complex], pen: Pen = OUTLINE, *, blocks: bool = True) -> None:
        """An open line. With `blocks` off, the caller knows that the place is taken already."""
        self._add(pen, _path(line := tuple(points)))
        if blocks:
            self._extremes += line
            self.taken.take_line(line)

    def shape(
        self,
        points: Sequence[complex],
        pen: Pen,
        holes: Iterable[Sequence[complex]] = (),
        *,
        hollow: bool = False,
    ) -> None:
        """A closed outline; holes run the other way. Labels keep out of a fill unless it is `hollow`."""
        self._add(pen, "".join(_path(tuple(ring)) + "Z" for ring in (points, *holes)))
        self.reserve(points, inside=pen.fill != "none" and not hollow)

    def guide(self, points: Sequence[complex], pen: Pen = PROJECTION) -> None:
        """A faint line that gives way to all else, so it goes down after the labels."""
        for part in self.taken.gaps(points):
            self._add(pen, _path(tuple(part)))
            self._extremes += part

    def reserve(self, points: Sequence[complex], *, inside: bool = True) -> None:
        """Keep labels off a polygon without drawing it."""
        self._extremes += points
        self.taken.take_line((*points, points[0]), inside=inside)

    def circle(self, centre: complex, radius: float, pen: Pen, *, hollow: bool = False) -> None:
        """With `hollow`, labels may stand inside it although it is filled."""
        position = f'cx="{centre.real:.1f}" cy="{-centre.imag:.1f}" r="{radius:.1f}"'
        self._elements.append(f"<circle {position} {pen.attributes}/>")
        if radius < 5:
            corner = complex(radius, radius)
            self._extremes += (centre - corner, centre + corner)
            self.taken.take_box(bounds(self._extremes[-2:]))
        else:
            count = 12 if radius < 16 else 28
            rim = [centre + cmath.rect(radius + 0.3, math.tau * i / count) for i in range(count)]
            self.reserve(rim, inside=pen.fill != "none" and not hollow)

    def dot(self, centre: complex, radius: float, colour: str = BLACK) -> None:
        self.circle(centre, radius, Pen(width=0, fill=colour))

    def caption(self, text: Label) -> None:
        """A line of text under all that is there."""
        self.settle()
        self.label(text, [Spot(complex(0, self.extent().bottom - 1), DOWN)], BLACK, MIDDLE)

    def label(
        self,
        text: Label,
        spots: Sequence[Spot],
        colour: str = BLACK,
        size: float = SIZE,
        *,
        turned: bool = False,
        flush: bool = False,
        first: bool = False,
    ) -> None:
        """Ask for a label at the first of `spots` that is free.

        A `turned` one reads upward. A `flush` one starts at its box's left edge, whatever the font.
        With `first`, it chooses before those that are already waiting.
        """
        if text:
            waiting = _Waiting(text, spots, colour, size, turned, flush)
            self._waiting.insert(0 if first else len(self._waiting), waiting)

    def settle(self) -> None:
        """Place the waiting labels, in the order in which they were asked for."""
        for waiting in self._waiting:
            box, is_near = _find(self.taken, waiting)
            if not is_near:
                self._lead(waiting.spots[0].anchor, box)
            self._write(waiting, box)
        self._waiting.clear()

    def forecast(self) -> Occupancy:
        """The page as it would be if the labels were placed now, for lines that should leave them room."""
        page = self.taken.copy()
        for waiting in self._waiting:
            page.take_box(_find(page, waiting)[0])
        return page

    def extent(self) -> Box:
        box = bounds(self._extremes or [0j])
        self._extremes = [complex(box.left, box.bottom), complex(box.right, box.top)]
        return box

    def finish(self) -> Drawing:
        self.settle()
        box = self._as_seen(self.extent())
        left, top = math.floor(box.left) - _MARGIN, math.ceil(box.top) + _MARGIN
        shapes = "".join(
            item if isinstance(item, str) else f'<path d="{item[1]}" {item[0].attributes}/>'
            for item in self._elements
        )
        shapes = _GEOMETRY.sub(_mirrored, shapes) if self._mirrored else shapes
        content = f'{shapes}<g fill="{BLACK}">{"".join(self._texts)}</g>'
        width, height = math.ceil(box.right) + _MARGIN - left, top - math.floor(box.bottom) + _MARGIN
        return Drawing(f'<g transform="translate({-left} {top})">{content}</g>', width, height)

    def _as_seen(self, box: Box) -> Box:
        return Box(-box.right, box.bottom, -box.left, box.top) if self._mirrored else box

    def _add(self, pen: Pen, path: str) -> None:
        """Paths in one colour share an element; filled and outlined ones must cover each other in turn."""
        last = self._elements[-1] if self._elements else ""
        if not isinstance(last, str) and pen.fill in ("none", pen.colour) and last[0] == pen:
            self._elements[-1] = pen, last[1] + path
        else:
            self._elements.append((pen, path))

    def _lead(self, anchor: complex, box: Box) -> None:
        """A thin line from a label that had to stand off, as far as it stays clear of everything."""
        x, y = min(max(anchor.real, box.left), box.right), min(max(anchor.imag, box.bottom), box.top)
        nearest = complex(x, y)
        reached = self.taken.clear_run(nearest, anchor)
        if abs(anchor - nearest) > 9 and abs(reached - nearest) > 4:
            self.line([nearest, reached], THIN)

    def _write(self, waiting: _Waiting, box: Box) -> None:
        self.taken.take_box(box)
        self._extremes += (complex(box.left, box.bottom), complex(box.right, box.top))
        box = self._as_seen(box)
        descent = measure(waiting.text, waiting.size).descent + _AIR
        if waiting.turned:
            place = f'transform="translate({box.right - descent:.1f} {-box.centre.imag:.1f}) rotate(-90)"'
        elif waiting.flush:
            place = f'x="{box.left + _AIR:.1f}" y="{-box.bottom - descent:.1f}" text-anchor="start"'
        else:
            place = f'x="{box.centre.real:.1f}" y="{-box.bottom - descent:.1f}"'
        if waiting.colour != BLACK:
            place += f' fill="{waiting.colour}"'
        if waiting.size != SIZE:
            place += f' font-size="{waiting.size:g}"'
        self._texts.append(f"<text {place}>{markup(waiting.text, waiting.size)}</text>")


def _mirrored(attribute: re.Match[str]) -> str:
    points = _POINT.sub(lambda point: f"{0.0 - float(point[1]):g}{point[2]}", attribute[2])
    return f'{attribute[1]}="{points}"'


def listing(lines: Iterable[Label], colour: str = BLACK) -> Drawing:
    """Lines of text, one under another."""
    canvas = Canvas()
    for row, line in enumerate(lines):
        canvas.label(line, [Spot(-16j * row, 1)], colour, SMALL, flush=True)
    return canvas.finish()


def _find(taken: Occupancy, waiting: _Waiting) -> tuple[Box, bool]:
    """A free box, and whether it is at one of the label's spots."""
    width, ascent, descent = measure(waiting.text, waiting.size)
    half = (complex(ascent + descent, width) if waiting.turned else complex(width, ascent + descent)) / 2
    # A small step back from a good spot is better than a worse spot.
    for gaps in _GAPS:
        for anchor, side in waiting.spots:
            for distance in _distances(side, half, gaps):
                if taken.is_free(box := _box_at(anchor + side * distance, half)):
                    return box, True
    return next(box for box in _further_out(waiting.spots[0], half) if taken.is_free(box)), False


@lru_cache(maxsize=2048)
def _path(points: tuple[complex, ...]) -> str:
    return "M" + " ".join([f"{point.real:z.1f} {-point.imag:z.1f}" for point in points]).replace(".0", "")


@lru_cache(maxsize=4096)
def _distances(side: complex, half: complex, gaps: tuple[float, float]) -> tuple[float, ...]:
    """From an anchor to a label's centre: first clear of the anchor, then also of a line through it."""
    x, y = abs(side.real), abs(side.imag)
    clear_of_line = x * half.real + y * half.imag
    clear = min(half.real / x, half.imag / y) if x * y > 1e-9 else clear_of_line
    steps = (clear, (clear + clear_of_line) / 2, clear_of_line) if clear_of_line - clear > 2 else (clear,)
    return (*(step + gaps[0] for step in steps), steps[-1] + gaps[1])


def _box_at(centre: complex, half: complex) -> Box:
    x, y = half.real + _AIR, half.imag + _AIR
    return Box(centre.real - x, centre.imag - y, centre.real + x, centre.imag + y)


def _further_out(spot: Spot, half: complex) -> Iterator[Box]:
    """Ever wider rings round a spot. The page has no edge, so one is free in the end."""
    sides = [spot.side * cmath.rect(1, math.radians(22.5 * step)) for step in sorted(range(-7, 9), key=abs)]
    gap = 4.0
    while True:
        for side in sides:
            yield _box_at(spot.anchor + side * (_distances(side, half, (0, 0))[0] + gap), half)
        gap += max(4.0, gap / 6)


def beside_line(start: complex, end: complex, offset: float, side: complex = 0j) -> list[Spot]:
    """Spots along a line, `offset` from it: first on `side`, or else above."""
    side = side or upward_normal(end - start)
    shares = (0.5, 0.38, 0.62, 0.25, 0.75)
    return [
        Spot(start + (end - start) * share + way * offset, way) for way in (side, -side) for share in shares
    ]
