"""Gears that mesh, and the gears and pulleys that a problem describes as rigid arms on a shaft."""

import math

from strengthlang.render.figure.canvas.geometry import arc, band, heading
from strengthlang.render.figure.canvas.labels import MIDDLE
from strengthlang.render.figure.canvas.page import Canvas, around
from strengthlang.render.figure.canvas.pens import BLACK, CENTRE_LINE, RIGID_FILL, Pen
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


def draw_gears(canvas: Canvas, layout: Layout) -> None:
    """Those of a `gears` line: from the side as discs on edge, and otherwise as their pitch circles."""
    scheme = layout.scheme
    for gear in scheme.gears:
        hub, shaft = (
            layout.joints[gear.joint],
            next(bar for bar in scheme.bars_at(gear.joint) if bar.kind == "member"),
        )
        arm = minus(layout.stretched(gear.rim), layout.stretched(scheme.joints[gear.joint].at))
        u, v = layout.project(arm), layout.project(cross(unit(scheme.step(shaft)), arm))
        pen = Pen(width=0.7, fill=RIGID_FILL, opacity=0.35)
        canvas.shape(band(hub - u, hub + u, 3) if layout.is_flat else arc(hub, u, v, 0, 360, 6), pen)
        canvas.label(gear.text, around(hub - u, 3, -heading(u)), BLACK, MIDDLE)
