"""Gears and pulleys, which a problem describes as rigid arms on a shaft."""

import math

from strengthlang.render.figure.canvas.geometry import arc
from strengthlang.render.figure.canvas.page import Canvas
from strengthlang.render.figure.canvas.pens import CENTRE_LINE
from strengthlang.render.figure.canvas.space import cross, dot, minus, unit
from strengthlang.render.figure.structure.layout import Layout


def draw_pitch_circles(canvas: Canvas, layout: Layout) -> None:
    """The circle that each arm's tip runs on, behind everything else."""
    if layout.is_flat or not layout.is_geared:
        return
    scheme = layout.scheme
    shaft = [bar for bar in scheme.bars if bar.kind != "rigid"]
    axis, on_shaft = unit(scheme.step(shaft[0])), {end for bar in shaft for end in (bar.start, bar.end)}
    drawn = set()
    for bar in scheme.bars:
        hub, tip = (bar.start, bar.end) if bar.start in on_shaft else (bar.end, bar.start)
        arm = minus(*(layout.stretched(scheme.joints[joint].at) for joint in (tip, hub)))
        circle = hub, round(math.hypot(*arm))
        if bar.kind == "rigid" and hub in on_shaft and abs(dot(arm, axis)) < 1e-6 and circle not in drawn:
            drawn.add(circle)
            u, v = layout.project(arm), layout.project(cross(axis, arm))
            canvas.guide(arc(layout.joints[hub], u, v, 0, 360, 6), CENTRE_LINE)
