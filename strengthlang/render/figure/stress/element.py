"""The stress element: a square for a plane state, a cube for any other."""

import cmath
from collections.abc import Mapping, Sequence
from itertools import product

from strengthlang.mechanics.arrays import constant
from strengthlang.mechanics.stress import StressState, principal_direction
from strengthlang.render.figure.canvas.arrows import MEDIUM, arrow, beside_arrow, signed_arrow, triad
from strengthlang.render.figure.canvas.dimension_lines import draw_angle
from strengthlang.render.figure.canvas.drawing import Drawing, in_row
from strengthlang.render.figure.canvas.geometry import RIGHT, UP, along, heading
from strengthlang.render.figure.canvas.labels import SMALL, Label, equation, symbol
from strengthlang.render.figure.canvas.page import Canvas, Spot, around, listing
from strengthlang.render.figure.canvas.pens import BLUE, CENTRE_LINE, RED, SOLID, Pen
from strengthlang.render.figure.canvas.projection import seen_from
from strengthlang.render.figure.canvas.quantities import Show
from strengthlang.units import parse_unit

# The face and the direction of sx, sy, sz, txy, txz and tyz.
COMPONENTS = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))
# For each component that is drawn: the sign of its arrows, and its label.
Arrows = Mapping[tuple[int, int], tuple[int, Label]]

_HALF = 24.0
_FACES = ("#d3dde6", "#f1f5f8", "#e2e9ef")
_CUBE = seen_from(33, 22)


def stress_element(tensor: Sequence[float], show: Show, principal: bool = False) -> Drawing:
    """Arrows point the way the stresses act, and the labels carry their signs."""
    stresses = significant(tensor)
    if principal:
        return _principal_element(stresses, show)
    acting = {pair: value for pair, value in stresses.items() if value}
    labels = {pair: equation(component_name(pair), show.quantity(value)) for pair, value in acting.items()}
    if plane_of(acting):
        return draw_element({pair: (_sign(value), labels[pair]) for pair, value in acting.items()}, BLUE)
    cube = draw_element({pair: (_sign(value), component_name(pair)) for pair, value in acting.items()}, BLUE)
    return in_row([cube, listing(labels.values(), BLUE)])


def draw_element(arrows: Arrows, colour: str = RED) -> Drawing:
    canvas = Canvas()
    if plane := plane_of(arrows):
        _draw_square(canvas, arrows, plane, RIGHT, colour)
        axes = {"xyz"[plane[0]]: RIGHT, "xyz"[plane[1]]: UP}
        triad(canvas, complex(-_HALF - 38, -_HALF - 18), axes, 13)
    else:
        _draw_cube(canvas, arrows, colour)
    return canvas.finish()


def draw_plane(angle: float, text: Label) -> Drawing:
    """A plane that a question turns: its normal n makes the angle with x."""
    canvas, normal = Canvas(), cmath.rect(1, angle)
    canvas.shape([_HALF * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)], SOLID)
    reach = normal * 1j * _HALF / max(abs(normal.real), abs(normal.imag))
    canvas.line([-reach, reach], Pen(width=1.3))
    triad(canvas, 0, {"x": RIGHT, "n": normal} if abs(normal - 1) > 0.01 else {"n": normal}, _HALF + 32)
    draw_angle(canvas, 0, RIGHT, normal, text, radius=_HALF + 15)
    return canvas.finish()


def significant(tensor: Sequence[float]) -> dict[tuple[int, int], float]:
    """The components by face and direction, with rounding noise made zero."""
    noise = 1e-9 * max(map(abs, tensor))
    return {
        pair: float(value) if abs(value) > noise else 0.0
        for pair, value in zip(COMPONENTS, tensor, strict=True)
    }


def plane_of(components: Mapping[tuple[int, int], object]) -> tuple[int, int] | None:
    """The first coordinate plane that holds all of the components."""
    used = {axis for pair, value in components.items() if value for axis in pair}
    return next((plane for plane in COMPONENTS[3:] if used <= set(plane)), None)


def principal_stresses(stresses: Mapping[tuple[int, int], float]) -> list[float]:
    """σ1 ≥ σ2 ≥ σ3."""
    state = StressState(*(constant(stresses[pair]) for pair in COMPONENTS))
    values = [float(value[0]) for value in state.principal]
    return [value if abs(value) > 1e-9 * max(map(abs, values)) else 0.0 for value in values]


def _sign(value: float) -> int:
    return 1 if value > 0 else -1


def component_name(pair: tuple[int, int]) -> Label:
    face, direction = ("xyz"[axis] for axis in pair)
    return symbol("σ", face) if face == direction else symbol("τ", face + direction)


def _principal_element(stresses: Mapping[tuple[int, int], float], show: Show) -> Drawing:
    canvas, values = Canvas(), principal_stresses(stresses)
    arrows = [(_sign(v), equation(symbol("σ", str(n)), show.quantity(v))) for n, v in enumerate(values, 1)]
    plane = plane_of(stresses)
    if plane is None:
        named = {(i, i): (arrows[i][0], symbol("σ", str(i + 1))) for i in range(3) if values[i]}
        _draw_cube(canvas, named, BLUE, names="123")
        return in_row([canvas.finish(), listing((text for _, text in arrows), BLUE)])
    a, b = plane
    # The stress square to the plane is the zero among the three.
    high, low = (i for i in range(3) if i != min((1, 0, 2), key=lambda i: abs(values[i])))
    angle = float(principal_direction(*(constant(stresses[pair]) for pair in ((a, a), (b, b), plane)))[0])
    turn = cmath.rect(1, angle)
    drawn = {(axis, axis): arrows[index] for axis, index in ((a, high), (b, low)) if values[index]}
    _draw_square(canvas, drawn, plane, turn, BLUE)
    if abs(angle) > 1e-6:
        canvas.line([0, _HALF + 42], CENTRE_LINE)
        canvas.line([0, turn * (_HALF + 3)], CENTRE_LINE)
        degrees = Show(parse_unit("deg"), show.decimal_mark, show.digits).quantity(angle)
        draw_angle(canvas, 0, RIGHT, turn, degrees, radius=_HALF + 17)
        canvas.label(symbol("xyz"[a]), around(_HALF + 42, 0, RIGHT), size=SMALL)
    return canvas.finish()


def _draw_square(canvas: Canvas, arrows: Arrows, plane: tuple[int, int], turn: complex, colour: str) -> None:
    canvas.shape([turn * _HALF * corner for corner in (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)], SOLID)
    clear = _HALF + (9 if plane in arrows else 1.5)
    for axis, normal in zip(plane, (turn, turn * 1j), strict=True):
        if (axis, axis) in arrows:
            sign, text = arrows[axis, axis]
            for way in (normal, -normal):
                signed_arrow(canvas, way * clear, way * (clear + 23), sign, colour)
            way = normal if normal.real + normal.imag > 0 else -normal
            far = way * (clear + 23)
            outward = max((RIGHT, UP), key=lambda side: along(side, way))
            canvas.label(text, [Spot(far, outward), *beside_arrow(way * clear, far)], colour, SMALL + 0.5)
    if plane in arrows:
        sign, text = arrows[plane]
        for face, direction in ((1, 1j), (1j, 1), (-1, -1j), (-1j, -1)):
            middle, reach = turn * face * (_HALF + 4.5), turn * direction * sign * (_HALF - 5)
            arrow(canvas, middle - reach, middle + reach, colour)
        corner = turn * (_HALF + 4) * (1 + 1j)
        canvas.label(text, [Spot(corner - turn * 3j, turn), *around(corner, 0, 1 + 1j)], colour, SMALL + 0.5)


def _draw_cube(canvas: Canvas, arrows: Arrows, colour: str, names: str = "xyz") -> None:
    """Only the three faces in view carry arrows."""
    axes = [axis * 44 for axis in _CUBE.axes]
    for face in range(3):
        u, v = (axes[other] for other in range(3) if other != face)
        canvas.shape(
            [axes[face] + u * i + v * j for i, j in ((1, 1), (1, -1), (-1, -1), (-1, 1))],
            Pen(fill=_FACES[face]),
            hollow=True,
        )
    for face, direction in product(range(3), repeat=2):
        pair = (min(face, direction), max(face, direction))
        if pair not in arrows:
            continue
        sign, text = arrows[pair]
        centre = axes[face]
        if face == direction:
            far = centre + heading(centre) * (46, 34, 46)[face]
            signed_arrow(canvas, centre, far, sign, colour)
        else:
            far = centre + axes[direction] * 0.55 * sign
            arrow(canvas, centre, far, colour, MEDIUM)
        if face <= direction:
            spots = beside_arrow(centre, far)
            if face != direction:  # its twin on the other face may have more room
                spots += beside_arrow(axes[direction], axes[direction] + axes[face] * 0.55 * sign)
            canvas.label(text, spots, colour, SMALL)
    triad(canvas, -84 + 58j, dict(zip(names, _CUBE.axes, strict=True)), 15)
