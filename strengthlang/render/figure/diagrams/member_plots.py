"""Diagrams along members: stacked under a straight bar, or drawn on the structure itself."""

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from strengthlang.render.figure.canvas.arrows import MEDIUM, arrow, beside_arrow, named_axes
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import DOWN, LEFT, UP, across, heading
from strengthlang.render.figure.canvas.labels import SMALL, Label, symbol
from strengthlang.render.figure.canvas.page import Canvas, Spot, beside_line
from strengthlang.render.figure.canvas.pens import BLACK, BLUE, GREEN, GREY, OUTLINE, RED, Pen
from strengthlang.render.figure.canvas.plots import Ordinate, Stretch, draw_plot
from strengthlang.render.figure.canvas.quantities import Show
from strengthlang.render.figure.canvas.space import Bend, axis_of, between, local_axes
from strengthlang.render.figure.diagrams.curves import Curve, Sample, largest, values_along
from strengthlang.render.figure.scheme.parts import Scheme
from strengthlang.render.figure.structure.assembly import draw_loaded
from strengthlang.render.figure.structure.bars import draw_bars, draw_hinges
from strengthlang.render.figure.structure.joint_names import name_joints
from strengthlang.render.figure.structure.layout import Layout, roomy


class Diagram(NamedTuple):
    name: Label
    show: Show
    curves: Mapping[int, Curve]  # by the bar's place in the scheme
    axis: int = 1  # the local axis along which it is drawn on a frame: 1 is y and 2 is z
    sense: int = 1  # the side of positive values on that axis
    downward: bool = False  # under a straight bar, positive values are drawn below the line

    def turned(self, sign: int) -> "Diagram":
        """With its values counted the other way if `sign` is negative. It stays on its side of the bar."""
        if sign > 0:
            return self
        curves = {
            bar: [[sample._replace(value=-sample.value) for sample in stretch] for stretch in curve]
            for bar, curve in self.curves.items()
        }
        return self._replace(curves=curves, sense=-self.sense, downward=not self.downward)


def lies_level(scheme: Scheme, bars: Sequence[int]) -> bool:
    """Whether these bars lie on one line along x."""
    places = {end[1:] for index in bars for end in scheme.ends(scheme.bars[index])}
    return (
        len(places) == 1
        and not scheme.has_arcs
        and all(axis_of(scheme.step(scheme.bars[index])) == 0 for index in bars)
    )


def draw_stacked(scheme: Scheme, diagrams: Sequence[Diagram]) -> Drawing:
    """`scheme` is a level bar in side view."""
    layout = roomy(scheme, 290, 100, 32)
    canvas = _loaded(layout).copy()
    left, right = (pick(point.real for point in layout.joints) for pick in (min, max))
    rows = []
    for diagram in diagrams:
        values = [0, *values_along(diagram.curves.values())]
        scale = min(26 / (max(map(abs, values)) or 1), 46 / (max(values) - min(values) or 1))
        rise = DOWN if diagram.downward else UP
        above = max(value * rise.imag for value in values) * scale
        level = canvas.extent().bottom - above - 19
        stretches = [
            Stretch([o._replace(foot=complex(o.foot.real, level)) for o in stretch], rise * scale)
            for index, curve in diagram.curves.items()
            for stretch in _ordinates(layout, index, curve)
        ]
        draw_plot(canvas, stretches, diagram.show)
        canvas.line([complex(left, level), complex(right, level)], OUTLINE)
        middle = level + (max(values) + min(values)) / 2 * scale * rise.imag
        canvas.label(diagram.show.heading(diagram.name), [Spot(complex(left - 18, middle), LEFT)], first=True)
        canvas.settle()
        rows.append(level)
    for x in sorted({round(point.real, 1) for point in layout.joints}):
        canvas.guide([complex(x, layout.joints[0].imag), complex(x, rows[-1])])
    return canvas.finish()


@lru_cache(maxsize=64)
def _loaded(layout: Layout) -> Canvas:
    canvas = Canvas()
    draw_loaded(canvas, layout)
    return canvas


def draw_on_frame(scheme: Scheme, diagram: Diagram, zoom: float = 1.0) -> Drawing:
    canvas, layout = Canvas(), small_size(scheme, zoom)
    scale = 22 * zoom / (largest(diagram.curves.values()) or 1)
    stretches = [
        Stretch(ordinates, (1 if bend else _rise(layout, index, diagram.axis)) * diagram.sense * scale)
        for index, curve in diagram.curves.items()
        for bend in [scheme.bars[index].bend]
        for ordinates in (
            _round_arc(layout, bend, curve, diagram.axis) if bend else _ordinates(layout, index, curve)
        )
    ]
    draw_plot(canvas, stretches, diagram.show)
    return _finish_frame(canvas, layout, diagram)


def draw_on_truss(scheme: Scheme, diagram: Diagram) -> Drawing:
    """Each bar's axial force written on it: tension in blue, compression in red."""
    canvas, layout = Canvas(), small_size(scheme, 1.25)
    draw_bars(canvas, layout)
    noise = 1e-8 * largest(diagram.curves.values())
    for index, curve in diagram.curves.items():
        start, end, half = layout.lines[index]
        force = curve[0][0].value if abs(curve[0][0].value) > noise else 0.0
        colour = BLUE if force > 0 else RED if force < 0 else GREY
        canvas.line([start, end], Pen(colour, 2), blocks=False)
        canvas.label(diagram.show.number(force), beside_line(start, end, half), colour, SMALL)
    return _finish_frame(canvas, layout, diagram, bars=False)


def draw_own_axes(scheme: Scheme, bars: Sequence[int]) -> Drawing:
    """Each of these bars with its own axes, at its middle."""
    canvas, layout = Canvas(), small_size(scheme, 0.55 if len(bars) == 1 else 1)
    draw_bars(canvas, layout)
    draw_hinges(canvas, layout)
    for index in bars:
        (start, end, _), bar = layout.lines[index], scheme.bars[index]
        ways = enumerate(map(layout.project, scheme.axes(bar, 0.4)))
        for name, way in named_axes(
            scheme.notation, {axis: way for axis, way in ways if abs(way) > 0.1}
        ).items():
            origin = layout.place(bar.bend.point(0.4)) if bar.bend else start + (end - start) * 0.4
            arrow(canvas, origin, tip := origin + heading(way) * 18, GREEN, MEDIUM)
            canvas.label(symbol(name), beside_arrow(origin, tip), GREEN, SMALL)
    name_joints(canvas, layout, SMALL, GREY)
    return canvas.finish()


def small_size(scheme: Scheme, zoom: float = 1.0) -> Layout:
    growth = min(1.9, max(1.0, 0.5 + len(scheme.joints) / 10)) * zoom
    return roomy(scheme.unloaded, 160 * growth, 125 * growth, 62, slender=True)


def _finish_frame(canvas: Canvas, layout: Layout, diagram: Diagram, bars: bool = True) -> Drawing:
    if bars:
        draw_bars(canvas, layout)
    draw_hinges(canvas, layout)
    name_joints(canvas, layout, SMALL, GREY)
    canvas.settle()
    box = canvas.extent()
    canvas.label(diagram.show.heading(diagram.name), [Spot(complex(box.centre.real, box.top), UP)], BLACK)
    return canvas.finish()


def _ordinates(layout: Layout, index: int, curve: Curve) -> list[list[Ordinate]]:
    ends = layout.scheme.ends(layout.scheme.bars[index])
    stretches = []
    for samples in curve:
        first, last = (layout.place(between(*ends, sample.share)) for sample in (samples[0], samples[-1]))
        step = (last - first) / (samples[-1].share - samples[0].share)
        stretches.append([Ordinate(first + step * (s.share - samples[0].share), *s[1:]) for s in samples])
    return stretches


def _round_arc(layout: Layout, bend: Bend, curve: Curve, axis: int) -> list[list[Ordinate]]:
    """Each ordinate along the axis of its own cut. Only a jump starts a new stretch."""
    stretches: list[list[Ordinate]] = []
    noise = 1e-7 * largest([curve])
    for samples in curve:
        if len(samples) == 2:
            (first, value, _), last = samples[0], samples[1].share
            samples = [Sample(first + (last - first) * step / 12, value) for step in range(13)]
        own = []
        for share, value, is_peak in samples:
            ways = [layout.project(bend.axes(share)[k]) for k in (axis, 3 - axis)]
            way = ways[0] if abs(ways[0]) > 0.1 else ways[1]
            own.append(Ordinate(layout.place(bend.point(share)), value, is_peak, way))
        if stretches and abs((before := stretches[-1])[-1].value - own[0].value) <= noise:
            turns = (own[0].value - before[-2].value) * (own[1].value - own[0].value) < -noise * noise
            before[-1:] = [own[0]._replace(is_peak=turns), *own[1:]]
        else:
            stretches.append(own)
    return stretches


def _rise(layout: Layout, index: int, axis: int) -> complex:
    """The member's local axis on the page, or the other one where that points at the viewer."""
    bar = layout.scheme.bars[index]
    start, end, _ = layout.lines[index]
    line, axes = heading(end - start), local_axes(layout.scheme.step(bar), bar.roll)
    for way in (layout.project(axes[axis]), layout.project(axes[3 - axis])):
        if abs(across(line, way)) > 0.2:
            return heading(way)
    return line * 1j
