"""The edges of a section, for drawing. Lengths are in metres from the centroid; a point is (y, z)."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

Point: TypeAlias = tuple[float, float]
Corners: TypeAlias = tuple[float, float, float, float]
_Node: TypeAlias = tuple[int, int]


@dataclass(frozen=True)
class Circle:
    """Centred on the centroid."""

    radius: float
    hole: bool = False


@dataclass(frozen=True)
class Polygon:
    points: tuple[Point, ...]
    hole: bool = False
    material: str = ""  # in a section of several


# The outer edges first, then the holes, which run the other way. Only `parts` can have several outer ones.
Outline: TypeAlias = tuple[Circle | Polygon, ...]


def outline_of_rectangles(rectangles: Sequence[Corners], tolerance: float) -> Outline:
    """The edges of the union of rectangles (y1, z1, y2, z2), without the seams between them."""
    if not all(math.isfinite(value) for corners in rectangles for value in corners):
        return ()
    ys = _grid_lines((y for y1, _, y2, _ in rectangles for y in (y1, y2)), tolerance)
    zs = _grid_lines((z for _, z1, _, z2 in rectangles for z in (z1, z2)), tolerance)
    edges: set[tuple[_Node, _Node]] = set()
    for y1, z1, y2, z2 in rectangles:
        for i in range(_nearest(ys, y1), _nearest(ys, y2)):
            for j in range(_nearest(zs, z1), _nearest(zs, z2)):
                edges.update(pairwise([(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1), (i, j)]))
    # Neighbouring cells run along their common edge in opposite directions.
    boundary = {(start, end) for start, end in edges if (end, start) not in edges}
    polygons = []
    while boundary:
        points = tuple((ys[i], zs[j]) for i, j in _take_loop(boundary))
        polygons.append(Polygon(points, hole=signed_area(points) < 0))
    return tuple(sorted(polygons, key=lambda polygon: polygon.hole))


def outline_of_rings(
    rings: Sequence[Sequence[Point]], tolerance: float, material: str = ""
) -> tuple[Polygon, ...]:
    """The edges of rings that touch, without the seams: there two of them run opposite ways."""
    nodes: list[complex] = []

    def node(point: complex) -> int:
        near = (index for index, other in enumerate(nodes) if abs(other - point) <= tolerance)
        if (index := next(near, len(nodes))) == len(nodes):
            nodes.append(point)
        return index

    loops = [[node(complex(*point)) for point in ring] for ring in rings]
    places, edges = np.array(nodes), list[tuple[int, int]]()
    for start, end in (pair for loop in loops for pair in pairwise([*loop, loop[0]]) if pair[0] != pair[1]):
        length = abs(nodes[end] - nodes[start])
        along = (places - nodes[start]) * length / (nodes[end] - nodes[start])
        (on,) = np.nonzero(
            (abs(along.imag) <= tolerance) & (abs(2 * along.real - length) <= length + tolerance)
        )
        for first, second in pairwise(on[np.argsort(along.real[on])].tolist()):
            if (second, first) in edges:
                edges.remove((second, first))
            else:
                edges.append((first, second))
    polygons = []
    while edges:
        loop = [*edges.pop(0)]
        while loop[-1] != loop[0] and (onward := next((edge for edge in edges if edge[0] == loop[-1]), None)):
            edges.remove(onward)
            loop.append(onward[1])
        points = tuple((nodes[index].real, nodes[index].imag) for index in loop[:-1])
        polygons.append(Polygon(points, signed_area(points) < 0, material))
    return tuple(polygons)


def signed_area(points: Sequence[Point]) -> float:
    return sum(y1 * z2 - y2 * z1 for (y1, z1), (y2, z2) in pairwise([*points, points[0]])) / 2


def _grid_lines(values: Iterable[float], tolerance: float) -> list[float]:
    lines: list[float] = []
    for value in sorted(values):
        if not lines or value - lines[-1] > tolerance:
            lines.append(value)
    return lines


def _nearest(lines: list[float], value: float) -> int:
    return min(range(len(lines)), key=lambda index: abs(lines[index] - value))


def _take_loop(boundary: set[tuple[_Node, _Node]]) -> list[_Node]:
    """Remove one closed loop from the edges and return its corners."""
    (first, _) = edge = min(boundary)
    corners = [first]
    while True:
        boundary.remove(edge)
        previous, (i, j) = edge
        if (i, j) == first:
            return corners
        neighbours = ((i + 1, j), (i, j + 1), (i - 1, j), (i, j - 1))
        following = next(node for node in neighbours if ((i, j), node) in boundary)
        if previous[0] != following[0] and previous[1] != following[1]:
            corners.append((i, j))
        edge = ((i, j), following)
