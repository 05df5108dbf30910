"""Mohr's circles."""

from collections.abc import Mapping, Sequence

from strengthlang.render.figure.canvas.arrows import FINE, arrow
from strengthlang.render.figure.canvas.drawing import Drawing, in_row
from strengthlang.render.figure.canvas.geometry import DOWN, LEFT, RIGHT, UP, heading
from strengthlang.render.figure.canvas.labels import SMALL, Label, equation, joined, plain
from strengthlang.render.figure.canvas.page import Canvas, Spot, around, listing
from strengthlang.render.figure.canvas.pens import BLACK, BLUE, DASHED, GREEN, GREY, RED, WHITE, Pen
from strengthlang.render.figure.canvas.quantities import Show
from strengthlang.render.figure.stress.element import MEANINGS, plane_of, principal_stresses, significant

_CAPITALS = str.maketrans("xyz", "XYZ")
_LARGEST_RADIUS, _WIDEST = 48.0, 130.0


def mohr_circles(
    tensor: Sequence[float], show: Show, turned: tuple[float, float] | None = None, in_plane: bool = False
) -> Drawing:
    """The three circles, and for a plane state the points of its two faces: (σx, τxy) and (σy, −τxy).

    `turned` is σ and τ on a turned plane, which is marked with its normal, n. With `in_plane`, only
    the circle of the xy plane is drawn.
    """
    stresses = significant(tensor)
    principal = principal_stresses(stresses, in_plane)
    s1, s2, s3 = principal[0], principal[1], principal[-1]
    reach = max(s1, 0) - min(s3, 0)
    scale = 1 / (max((s1 - s3) / (2 * _LARGEST_RADIUS), reach / _WIDEST) or 1)
    canvas = Canvas()
    for high, low, fill in ((s1, s3, "#e4edf7"), (s1, s2, WHITE), (s2, s3, WHITE)):
        is_outer = fill != WHITE
        if high > low and (is_outer or high - low < s1 - s3):
            pen = Pen(BLUE, 1.1 if is_outer else 0.6, fill=fill)
            canvas.circle((high + low) / 2 * scale, (high - low) / 2 * scale, pen, hollow=True)
    radius, centre = (s1 - s3) / 2 * scale, (s1 + s3) / 2 * scale
    _draw_axes(canvas, min(s3, 0) * scale - 12, max(s1, 0) * scale + 16, radius + 12, show)
    for value in dict.fromkeys((s1, s3, s2)):
        names = [show.symbol(f"sigma{n}") for n, other in enumerate(principal, 1) if other == value]
        text = joined(names, ", ")
        _mark_principal(canvas, value * scale, text, RIGHT if value == s1 else LEFT)
    if radius:
        top = complex(centre, radius)
        canvas.dot(top, 1.6)
        canvas.label(show.symbol("tau_max"), [Spot(top + shift, UP) for shift in (0, 12, -12)], BLACK, SMALL)
    # A turned plane's shear stress has the sign of the language's own axes, and the faces must agree with it.
    signs = {pair: 1 if turned else show.notation.sign(name) for pair, name in MEANINGS.items()}
    _mark_faces(canvas, {pair: signs[pair] * value for pair, value in stresses.items()}, scale, show)
    if turned:
        point = complex(*turned) * scale
        canvas.dot(point, 1.8, GREEN)
        canvas.label(show.symbol("normal"), around(point, 1, heading(point - centre)), GREEN, SMALL)
    values = [(show.symbol(f"sigma{number}"), value) for number, value in enumerate(principal, 1)]
    values.append((show.symbol("tau_max"), (s1 - s3) / 2))
    return in_row([canvas.finish(), listing(equation(name, show.quantity(value)) for name, value in values)])


def _draw_axes(canvas: Canvas, left: float, right: float, height: float, show: Show) -> None:
    arrow(canvas, left, right, GREY, FINE)
    arrow(canvas, -1j * (height - 6), 1j * (height + 6), GREY, FINE)
    canvas.label(show.symbol("sigma"), [Spot(right, RIGHT)], GREY, SMALL)
    canvas.label(show.symbol("tau"), [Spot(1j * (height + 6), UP)], GREY, SMALL)


def _mark_principal(canvas: Canvas, point: complex, text: Label, outward: complex) -> None:
    canvas.dot(point, 1.6)
    spots = [Spot(point + drop * 1j, way) for way in (outward, -outward) for drop in (-8, 8)]
    canvas.label(text, [*spots, Spot(point, DOWN)], BLACK, SMALL)


def _mark_faces(canvas: Canvas, stresses: Mapping[tuple[int, int], float], scale: float, show: Show) -> None:
    plane = plane_of(stresses)
    if plane is None or not stresses[plane]:
        return
    points = [
        complex(stresses[axis, axis], sign * stresses[plane]) * scale
        for axis, sign in zip(plane, (1, -1), strict=True)
    ]
    canvas.line(points, Pen(RED, 0.6))
    for axis, point, other in zip(plane, points, points[::-1], strict=True):
        canvas.line([point, point.real], DASHED)
        canvas.dot(point, 1.8, RED)
        canvas.label(
            plain(show.notation.axes[axis].translate(_CAPITALS)),
            around(point, 1, heading(point - other)),
            RED,
            SMALL,
        )
