"""A cross-section with its dimensions, axes and named points. It is seen along +x: y up, z to the right."""

import cmath
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import count, pairwise

from strengthlang.notation import PLAIN, Notation
from strengthlang.render.figure.canvas import dimension_lines
from strengthlang.render.figure.canvas.arrows import FINE, arrow, named_axes, triad
from strengthlang.render.figure.canvas.dimension_lines import Measured
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import DOWN, LEFT, RIGHT, UP, Box, along, bounds, heading
from strengthlang.render.figure.canvas.labels import SMALL, Label, plain, symbol
from strengthlang.render.figure.canvas.page import Canvas, Spot, around
from strengthlang.render.figure.canvas.pens import CENTRE_LINE, GREY, THIN, WHITE, Pen, material_fill
from strengthlang.render.figure.canvas.projection import Scale, distinct, widened
from strengthlang.render.figure.subject.profiles import Profile, Ring

_THINNEST = 3.0  # pt: a thinner wall is drawn this thick


@dataclass(frozen=True)
class Gauge:
    """A dimension between two points of the profile: on a side of it, or right there where `side` is 0."""

    first: complex
    second: complex
    text: Label
    side: complex = 0j


@dataclass(frozen=True)
class NamedPoint:
    at: complex
    name: Label
    side: complex = 0j  # of a jump in width, where that matters


@dataclass(frozen=True)
class Sketch:
    profile: Profile | None
    gauges: tuple[Gauge, ...] = ()
    points: tuple[NamedPoint, ...] = ()
    lines: tuple[Label, ...] = ()  # written underneath
    scale: float = 1.0  # beside larger sections
    material: int = 0
    show_centroid: bool = False  # even where symmetry does not tell where it is
    notation: Notation = PLAIN
    mirrored: bool = False  # seen against x, as a cut face is
    centres: tuple[complex, ...] = ()  # of round parts and of profiles, where dimensions end
    tags: tuple[NamedPoint, ...] = ()  # the names of profiles, and the numbers of parts
    seams: tuple[Ring, ...] = ()


@lru_cache(maxsize=512)
def draw_sketch(sketch: Sketch) -> Drawing:
    canvas = Canvas(sketch.mirrored)
    if sketch.profile:
        place = _placing(sketch.profile, _size_for(sketch.profile) * sketch.scale * _room(sketch))
        box = draw_profile(canvas, sketch.profile, place, material_fill(sketch.material))
        _draw_annotated(canvas, sketch, place, box)
        _draw_key(canvas, sketch.profile)
    for line in sketch.lines:
        canvas.caption(line)
    return canvas.finish()


@lru_cache(maxsize=64)
def draw_turned(profile: Profile, roll: float, angle: Label, caption: Label, notation: Notation) -> Drawing:
    """The section as it stands in a member that is rolled: its y axis leans from upright toward z."""
    canvas, turn, place = Canvas(), cmath.rect(1, -roll), _placing(profile, 44)
    draw_profile(canvas, profile, lambda point: place(point) * turn, material_fill(0))
    triad(canvas, 0, named_axes(notation, {1: UP * turn, 2: RIGHT * turn}), 44)
    upright = UP * notation.sign("y")
    dimension_lines.draw_angle(canvas, 0, upright, upright * turn, angle, radius=34)
    canvas.caption(caption)
    return canvas.finish()


def draw_profile(canvas: Canvas, profile: Profile, place: Callable[[complex], complex], fill: str) -> Box:
    rings = [[place(point) for point in ring] for ring in profile.rings]
    if profile.round:
        for ring, paint in zip(rings, (fill, WHITE), strict=False):
            canvas.circle(place(0), abs(ring[0] - place(0)), Pen(fill=paint))
    else:
        for number, own in enumerate(profile.by_material.values()):
            first, *others = ([place(point) for point in ring] for ring in own)
            canvas.shape(first, Pen(fill=material_fill(number) if profile.materials else fill), others)
            for ring in (others[at] for at, ring in enumerate(own[1:]) if not profile.is_hole(ring)):
                canvas.reserve(ring)
    return bounds(map(place, profile.corners))


def _draw_key(canvas: Canvas, profile: Profile) -> None:
    """Which fill is which material."""
    left, bottom = -20, canvas.extent().bottom if profile.materials else 0
    for number, name in enumerate(dict.fromkeys(profile.materials)):
        at = complex(left, bottom - 8 - 13 * number)
        canvas.shape(
            [at + corner for corner in (-4 - 3j, 4 - 3j, 4 + 3j, -4 + 3j)],
            Pen(width=0.5, fill=material_fill(number)),
        )
        canvas.label(plain(name.replace("_", " ")), [Spot(at + 6, RIGHT)], size=SMALL)


def draw_section_axes(
    canvas: Canvas, box: Box, centroid: complex, symmetric: tuple[bool, bool], notation: Notation
) -> None:
    """Each axis that may be shown runs through the centroid; `symmetric` is for y and for z."""
    for (name, way), shown in zip(named_axes(notation, {1: UP, 2: RIGHT}).items(), symmetric, strict=True):
        if shown:
            start = centroid - way * (along(centroid, way) + dimension_lines.edge_of(box, -way) + 3)
            end = centroid + way * (dimension_lines.edge_of(box, way) - along(centroid, way) + 3)
            canvas.line([start, end], CENTRE_LINE)
            arrow(canvas, end, end + way * 10, GREY, FINE)
            canvas.label(symbol(name), around(end + way * 10, 0, way), GREY, SMALL)


def _size_for(profile: Profile) -> float:
    """Plain shapes need less room."""
    if profile.round:
        return 44 if len(profile.rings) == 1 else 54
    if profile.materials or _slants(profile) or len(profile.rings) > 2:
        return 84 if len(profile.corners) > 3 else 66
    return 48 if sum(map(len, profile.rings)) == 4 else 66


def _room(sketch: Sketch) -> float:
    """Slanting sides and round parts are drawn to scale, so many dimensions need a larger drawing."""
    assert sketch.profile
    most = max(sum(gauge.side == side for gauge in sketch.gauges) for side in (LEFT, DOWN))
    return min(1 + 0.2 * max(0, most - 3), 1.8) if sketch.centres or _slants(sketch.profile) else 1


def _edges(profile: Profile) -> list[complex]:
    return [end - start for ring in profile.rings for start, end in pairwise((*ring, ring[0]))]


def _slants(profile: Profile) -> bool:
    """By more than the fillets of a rolled profile do."""
    return sum(abs(edge) for edge in _edges(profile) if edge.real and edge.imag) > 0.9


def _is_curved(profile: Profile) -> bool:
    return any(edge.real and edge.imag for edge in _edges(profile)) or len(_edges(profile)) > 24


def _placing(profile: Profile, size: float) -> Callable[[complex], complex]:
    """From the profile to the page, with thin walls thickened. The page's origin is the middle."""
    if profile.round:
        bore = min(max(abs(profile.rings[-1][0]), 1e-4), 0.4999) if len(profile.rings) > 1 else 0.25
        drawn = min(bore * size, size / 2 - _THINNEST)
        radius = Scale((0, bore, 0.5), (0, drawn, size / 2))
        return lambda point: heading(point) * radius(abs(point))
    points = [point for ring in profile.rings for point in ring]
    thinnest = 0 if _is_curved(profile) else _THINNEST
    z = widened(distinct([point.real for point in points]), size, thinnest)
    y = widened(distinct([point.imag for point in points]), size, thinnest)
    middle = complex(z.positions[-1], y.positions[-1]) / 2
    return lambda point: complex(z(point.real), y(point.imag)) - middle


def _draw_annotated(canvas: Canvas, sketch: Sketch, place: Callable[[complex], complex], box: Box) -> None:
    assert sketch.profile
    known = (True, True) if sketch.show_centroid else _symmetry(sketch.profile)
    draw_section_axes(canvas, box, place(0), known, sketch.notation)
    for ring in sketch.seams:
        canvas.shape([place(point) for point in ring], THIN)
    for centre in map(place, sketch.centres):
        for way in (UP, RIGHT):
            canvas.line([centre - 2.5 * way, centre + 2.5 * way], THIN, blocks=False)
    for tag in sketch.tags:
        canvas.label(tag.name, around(place(tag.at), 1, tag.side or heading(place(tag.at)) + 0.9), size=SMALL)
    for point in sketch.points:
        canvas.dot(place(point.at) + point.side * 1.7, 1.5)
    for gauge in sketch.gauges:
        if not gauge.side:
            dimension_lines.dimension_line(
                canvas, place(gauge.first), place(gauge.second), gauge.text, UP, at_end=True
            )
    for side in (DOWN, LEFT, RIGHT, UP):
        spans = [Measured(place(g.first), place(g.second), g.text) for g in sketch.gauges if g.side == side]
        dimension_lines.draw_outside(canvas, spans, side, dimension_lines.edge_of(box, side), "through")
    for point in sketch.points:
        at = place(point.at)
        if point.side:
            _lead_out(canvas, point, at + point.side * 1.7, box)
        else:
            canvas.label(point.name, around(at, 1, heading(at) + 0.9), first=True)
    canvas.settle()
    if not all(known):
        corners = (complex(box.right + 10 * step, box.bottom - 12) for step in count(1))
        corner = next(at for at in corners if canvas.taken.is_free(bounds((at - 7 - 7j, at + 26 + 28j))))
        axes = named_axes(sketch.notation, {1: UP, 2: RIGHT})
        triad(canvas, corner + 20 * (RIGHT + UP - sum(axes.values())) / 2, axes, 14)


def _lead_out(canvas: Canvas, point: NamedPoint, at: complex, box: Box) -> None:
    """A point just above or below a jump in width is named on that side, at the end of a line."""
    rise = (
        min(12, dimension_lines.edge_of(box, point.side) - along(at, point.side) + 4)
        if along(at, point.side) > 0
        else 7
    )
    end = at + point.side * rise - 9
    canvas.line([at, end], THIN)
    canvas.label(point.name, around(end, 0, LEFT + point.side * 0.5), first=True)


def _symmetry(profile: Profile) -> tuple[bool, bool]:
    """Whether the y axis and the z axis lie in the middle, where showing them tells nothing."""
    box = bounds(profile.corners)
    return abs(box.centre.real) < 1e-3, abs(box.centre.imag) < 1e-3
