"""Loads over a stretch: distributed forces and torques, heat, misfit and pressure."""

from typing import NamedTuple

from strengthlang.render.figure.canvas.arrows import MEDIUM, arrow, end_on_arrow
from strengthlang.render.figure.canvas.geometry import across, along, band, heading, strip, upward_normal
from strengthlang.render.figure.canvas.page import Canvas, Spot, around, beside_line
from strengthlang.render.figure.canvas.pens import RED, Pen
from strengthlang.render.figure.scheme.parts import Spread
from strengthlang.render.figure.structure.curved_loads import (
    TALLEST,
    TINT,
    draw_curved_comb,
    draw_curved_file,
    height_of,
    label_along,
)
from strengthlang.render.figure.structure.layout import Layout

_HEAT = Pen(width=0, fill="#e8541e", opacity=0.25)


class Cover(NamedTuple):
    """The room that a distributed load takes on one side of a stretch."""

    start: complex
    end: complex
    side: complex
    height: float


def draw_spreads(canvas: Canvas, layout: Layout) -> list[Cover]:
    covers: list[Cover] = []
    for spread in layout.scheme.spreads:
        start, end = layout.place(spread.start), layout.place(spread.end)
        line = heading(end - start)
        half = max(layout.surface(start + (end - start) * share, line * 1j) for share in (0.1, 0.5, 0.9))
        is_across = abs(across(line, layout.project(spread.direction))) > 0.15 and not spread.couple
        way = layout.project(spread.direction)
        if spread.bend and (spread.couple or abs(way) < 0.1):
            draw_curved_file(canvas, layout, spread, layout.half_at(start))
        elif spread.bend or (spread.middle and is_across):
            side = comb_side(heading(way))
            base = max(layout.half_at(start) + 0.5, _stacked_on(covers, start, end, side))
            draw_curved_comb(canvas, layout, spread, side, base)
            covers.append(Cover(start, end, side, base + TALLEST))
        else:
            covers.append((_draw_comb if is_across else _draw_file)(canvas, layout, spread, half, covers))
    return covers


def draw_conditions(canvas: Canvas, layout: Layout) -> None:
    for condition in layout.scheme.conditions:
        start, end = layout.place(condition.start), layout.place(condition.end)
        half = layout.surface((start + end) / 2 + heading(end - start) * 0.2, heading(end - start) * 1j)
        if condition.bend:
            half, path = layout.half_at(start), layout.path(condition.bend)
            if condition.kind == "heat":
                canvas.shape(strip(path, half), _HEAT)
            start, end = path[len(path) * 2 // 3], path[len(path) * 2 // 3 + 2]
        elif condition.kind == "heat":
            canvas.shape(band(start, end, half), _HEAT)
        elif condition.kind == "pressure" and half > 12:
            _draw_pressure(canvas, start, end, half)
        canvas.label(condition.text, beside_line(start, end, half), RED)


def _draw_pressure(canvas: Canvas, start: complex, end: complex, half: float) -> None:
    normal = heading(end - start) * 1j
    count = max(2, round(abs(end - start) / 24))
    for index in range(count):
        point = start + (end - start) * (index + 0.5) / count
        for side in (normal, -normal):
            arrow(canvas, point + side * (half - 14), point + side * (half - 2), RED, MEDIUM)


def _stacked_on(covers: list[Cover], start: complex, end: complex, side: complex) -> float:
    """The height of earlier loads on the same side of the same stretch."""
    line, length = heading(end - start), abs(end - start)
    heights = [0.0]
    for cover in covers:
        a, b = (cover.start - start) / line, (cover.end - start) / line
        shared = min(length, max(a.real, b.real)) - max(0, min(a.real, b.real))
        if abs(a.imag) + abs(b.imag) < 0.2 and shared > 0.5 and along(cover.side, side) > 0.5:
            heights.append(cover.height + 2)
    return max(heights)


def comb_side(way: complex) -> complex:
    """A load stands above its bar, or on the side that it pushes from."""
    return -way if way.imag < 0.9 else way


def _draw_comb(canvas: Canvas, layout: Layout, spread: Spread, half: float, covers: list[Cover]) -> Cover:
    """Arrows across the bar under one line."""
    start, end = layout.place(spread.start), layout.place(spread.end)
    way = heading(layout.project(spread.direction))
    slant = abs(across(heading(end - start), way))
    side = comb_side(way)
    base = max(half / slant + 0.5, _stacked_on(covers, start, end, side))
    first, last = (height * TALLEST for height in spread.heights)
    feet = start + side * base, end + side * base
    tops = feet[0] + side * abs(first), feet[1] + side * abs(last)
    crossing = [feet[0] + (end - start) * first / (first - last)] if first * last < 0 else []
    canvas.shape([feet[0], tops[0], *crossing, tops[1], feet[1]], TINT)
    canvas.line([tops[0], *crossing, tops[1]], Pen(RED, MEDIUM), blocks=False)
    count = max(2, round(abs(end - start) * slant / 11))
    for index in range(count + 1):
        foot, height = feet[0] + (end - start) * index / count, first + (last - first) * index / count
        top = foot + side * abs(height)
        if abs(height) > 5:
            arrow(canvas, *((foot, top) if (side == way) == (height > 0) else (top, foot)), RED, MEDIUM)
    outward = upward_normal(end - start)
    outward *= 1 if along(outward, side) > 0 else -1
    if spread.texts[0] == spread.texts[1] and not crossing:
        spots = beside_line(*tops, 0.5, outward)[:5]
        ends = [Spot(top - side * 6, heading(top - other)) for top, other in (tops, tops[::-1])]
        canvas.label(spread.texts[0], spots + ends, RED)
    else:
        for text, top, other in zip(spread.texts, tops, tops[::-1], strict=True):
            canvas.label(text, [Spot(top, outward), *around(top, 1, side + heading(top - other))], RED)
    return Cover(start, end, side, base + max(abs(first), abs(last)))


def _draw_file(canvas: Canvas, layout: Layout, spread: Spread, half: float, covers: list[Cover]) -> Cover:
    """Arrows one behind another beside the bar: a load along it, a torque, or a load square to the page."""
    start, end = layout.place(spread.start), layout.place(spread.end)
    direction, towards_viewer = (
        layout.project(spread.direction),
        layout.project.nearness(spread.direction) > 0,
    )
    side = upward_normal(end - start)
    offset = max(half, _stacked_on(covers, start, end, side)) + 6
    a, b = start + side * offset, end + side * offset
    count = max(1, round(abs(end - start) / (22 if spread.couple else 15)))
    for index in range(count):
        middle = a + (b - a) * (index + 0.5) / count
        is_positive = height_of(spread, (index + 0.5) / count) >= 0
        if abs(direction) < 0.1:
            end_on_arrow(canvas, middle, towards_viewer == is_positive, RED)
        else:
            reach = heading(direction) * (abs(b - a) / count / 2 - 1) * (1 if is_positive else -1)
            arrow(canvas, middle - reach, middle + reach, RED, MEDIUM, heads=1 + spread.couple)
    for point in (a, b):
        canvas.line([point - side * 5, point + side * 3], Pen(RED, 0.5))
    if spread.middle:
        label_along(canvas, spread, [point + side * 3 for point in (a, (a + b) / 2, b)], side)
    elif spread.texts[0] == spread.texts[1]:
        canvas.label(spread.texts[0], beside_line(a, b, 3, side), RED)
    else:
        for text, point in zip(spread.texts, (a, b), strict=True):
            canvas.label(text, around(point, 3, side), RED)
    return Cover(start, end, side, offset + 5)
