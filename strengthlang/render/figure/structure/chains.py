"""A structure's chains of dimensions, each where it has most room."""

import math
from itertools import product

from strengthlang.notation import OWN_AXES
from strengthlang.render.figure.canvas import dimension_lines
from strengthlang.render.figure.canvas.dimension_lines import Measured
from strengthlang.render.figure.canvas.geometry import (
    DOWN,
    LEFT,
    RIGHT,
    Box,
    across,
    along,
    heading,
    upward_normal,
)
from strengthlang.render.figure.canvas.labels import SMALL, equation, joined, symbol, words
from strengthlang.render.figure.canvas.occupancy import Occupancy
from strengthlang.render.figure.canvas.page import Canvas, around
from strengthlang.render.figure.canvas.pens import BLACK, DASHED
from strengthlang.render.figure.canvas.space import AXES, axis_of, dot
from strengthlang.render.figure.scheme.parts import Chain
from strengthlang.render.figure.structure.layout import Layout


def draw_legs(canvas: Canvas, layout: Layout) -> None:
    for leg in layout.scheme.legs:
        start, end = layout.place(leg.start), layout.place(leg.end)
        if leg.text:
            dimension_lines.dimension_line(canvas, start, end, leg.text, -upward_normal(end - start))
        else:
            canvas.line([start, end], DASHED)


def draw_inner_chains(canvas: Canvas, layout: Layout) -> None:
    for chain in layout.scheme.chains:
        if abs(layout.project(chain.direction)) < 0.1:
            _write_end_on(canvas, layout, chain)
        elif not chain.outside:
            _draw_beside(canvas, layout, chain)


def draw_outer_chains(canvas: Canvas, layout: Layout) -> None:
    box = canvas.extent()
    for chain in layout.scheme.chains:
        if chain.outside and abs(layout.project(chain.direction)) >= 0.1:
            sides = (DOWN,) if abs(layout.project(chain.direction).real) > 0.5 else (RIGHT, LEFT)
            options = [(side, _nearest(layout, chain, side)) for side in sides]
            side, spans = min(options, key=lambda option: _total_reach(box, *option))
            dimension_lines.draw_outside(canvas, spans, side, dimension_lines.edge_of(box, side), "stop")


def _total_reach(box: Box, side: complex, spans: list[Measured]) -> float:
    return round(
        sum(dimension_lines.edge_of(box, side) - along(point, side) for span in spans for point in span[:2]),
        -1,
    )


def _nearest(layout: Layout, chain: Chain, side: complex) -> list[Measured]:
    """Each station is measured from its point that lies furthest toward `side`."""
    return [
        Measured(
            max(map(layout.place, span.first), key=lambda point: along(point, side)),
            max(map(layout.place, span.second), key=lambda point: along(point, side)),
            span.text,
        )
        for span in chain.spans
    ]


def _write_end_on(canvas: Canvas, layout: Layout, chain: Chain) -> None:
    """The author's choice of view may hide a direction. Its dimensions are then written out."""
    names = {joint.at: joint.name for joint in layout.scheme.joints}
    notation, own = layout.scheme.notation, axis_of(chain.direction) or 0
    for span in chain.spans:
        first, second = min(product(span.first, span.second), key=lambda pair: math.dist(*pair))
        ends = (second, first)[:: notation.sign(OWN_AXES[own])]
        high, low = (symbol(notation.axes[own], words(names.get(point, ()))) for point in ends)
        text = equation(joined((high, low), " − "), span.text)
        canvas.label(text, around(layout.place(second), 8, DOWN), BLACK, SMALL)


def _draw_beside(canvas: Canvas, layout: Layout, chain: Chain) -> None:
    """Parallel to a member, moved off it along whichever axis leads to the emptiest place."""
    spans = _nearest(layout, chain, DOWN)
    line = heading(layout.project(chain.direction))
    square = [heading(layout.project(axis)) for axis in AXES if abs(dot(axis, chain.direction)) < 1e-6]
    ways = square if square and not layout.is_flat else [line * 1j]
    half = max(layout.surface(point, line * 1j) for span in spans for point in span[:2])
    offsets = [
        way * sign * (half + distance) / max(0.5, abs(across(line, way)))
        for distance in (14, 24, 36, 50, 68)
        for way in ways
        for sign in (-1, 1)
    ]
    centre = sum(layout.joints) / len(layout.joints)
    page = canvas.forecast()
    least, offset = math.inf, offsets[0]
    for option in offsets:
        if (cost := _clutter(page, spans, option, line, centre, least)) < least:
            least, offset = cost, option
    side = line * 1j * math.copysign(1, across(line, offset))
    for index, tier in enumerate(dimension_lines.tiers(spans, line)):
        shift = offset + heading(offset) * index * dimension_lines.TIER / abs(along(heading(offset), side))
        dimension_lines.draw_tier(
            canvas, tier, [[span.first + shift, span.second + shift] for span in tier], side, page
        )


def _clutter(
    page: Occupancy, spans: list[Measured], offset: complex, line: complex, centre: complex, enough: float
) -> float:
    """How badly dimensions would stand at an offset. Counting stops at `enough`."""
    side, crowding = line * 1j * math.copysign(1, across(line, offset)), page.crowding
    # A short dimension that stands far off is hard to match with its member.
    length = sum(abs(second - first) for first, second, _ in spans)
    cost = abs(offset) * (0.3 + 12 / max(length, 20)) + offset.imag * 0.05
    cost += 4 * (along((spans[0].first + spans[-1].second) / 2 - centre, side) < -1)
    for first, second, _ in spans:
        if cost >= enough or (cost := cost + 3 * crowding(first + offset, second + offset, 3)) >= enough:
            break
        label = (first + second) / 2 + offset + side * 7
        cost += crowding(label - line * 7, label + line * 7, 5)
        for end in (first, second):
            cost += crowding(end + offset - line * 4, end + offset + line * 4, 3)
            cost += crowding(end + heading(offset) * 12, end + offset) / len(spans)
    return cost
