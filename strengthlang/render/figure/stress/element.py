"""The stress element: a square for a plane state, a cube for any other."""

import cmath
from collections.abc import Mapping, Sequence
from itertools import product

from strengthlang.mechanics import stress
from strengthlang.mechanics.arrays import constant
from strengthlang.mechanics.stress import StressState
from strengthlang.notation import PLAIN, Notation
from strengthlang.render.figure.canvas.arrows import (
    MEDIUM,
    arrow,
    beside_arrow,
    named_axes,
    signed_arrow,
    triad,
)
from strengthlang.render.figure.canvas.dimension_lines import draw_angle
from strengthlang.render.figure.canvas.drawing import Drawing, in_row
from strengthlang.render.figure.canvas.geometry import RIGHT, UP, heading
from strengthlang.render.figure.canvas.labels import MIDDLE, SMALL, Label, equation, label_of
from strengthlang.render.figure.canvas.page import Canvas, Spot, around, listing
from strengthlang.render.figure.canvas.pens import BLUE, RED, SOLID, Pen
from strengthlang.render.figure.canvas.projection import seen_from
from strengthlang.render.figure.canvas.quantities import Show

# The face and the direction of sx, sy, sz, txy, txz and tyz.
COMPONENTS = ((0, 0), (1, 1), (2, 2), (0, 1), (0, 2), (1, 2))
MEANINGS = dict(zip(COMPONENTS, stress.COMPONENTS, strict=True))
# For each component that is drawn: the sign of its arrows, and its label.
Arrows = Mapping[tuple[int, int], tuple[int, Label]]

_HALF = 24.0
_CORNERS = (1 + 1j, -1 + 1j, -1 - 1j, 1 - 1j)
_FACES = ("#d3dde6", "#f1f5f8", "#e2e9ef")
_CUBE = seen_from(33, 22)


def stress_element(tensor: Sequence[float], show: Show) -> Drawing:
    """Arrows point the way the stresses act, and the labels carry their signs."""
    acting = {pair: value for pair, value in significant(tensor).items() if value}
    notation = show.notation
    names = {pair: component_name(pair, notation) for pair in acting}
    labels = {
        pair: equation(names[pair], show.quantity(value * notation.sign(MEANINGS[pair])))
        for pair, value in acting.items()
    }
    if plane_of(acting):
        return draw_element({pair: (_sign(acting[pair]), labels[pair]) for pair in acting}, BLUE, notation)
    cube = draw_element({pair: (_sign(acting[pair]), names[pair]) for pair in acting}, BLUE, notation)
    return in_row([cube, listing(labels.values(), BLUE)])


def draw_element(
    arrows: Arrows, colour: str = RED, notation: Notation = PLAIN, also: Sequence[tuple[int, int]] = ()
) -> Drawing:
    """`also` are components that have no arrow, but whose axes must be shown."""
    canvas = Canvas()
    if plane := plane_of({**arrows, **dict.fromkeys(also, True)}):
        _draw_square(canvas, arrows, plane, colour)
        axes = named_axes(notation, {plane[0]: RIGHT, plane[1]: UP})
        triad(canvas, complex(-_HALF - 38, -_HALF - 18), axes, 13)
    else:
        _draw_cube(canvas, arrows, colour, named_axes(notation, dict(enumerate(_CUBE.axes))))
    return canvas.finish()


def draw_plane(angle: float, text: Label, notation: Notation = PLAIN) -> Drawing:
    """A plane that a question turns: its normal n makes the angle with x."""
    canvas, normal = Canvas(), cmath.rect(1, angle)
    canvas.shape([_HALF * corner for corner in _CORNERS], SOLID)
    reach = normal * 1j * _HALF / max(abs(normal.real), abs(normal.imag))
    canvas.line([-reach, reach], Pen(width=1.3))
    axes = {notation.axes[0]: RIGHT} if abs(normal - 1) > 0.01 else {}
    triad(canvas, 0, {**axes, notation.symbol("normal").base: normal}, _HALF + 32)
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


def principal_stresses(stresses: Mapping[tuple[int, int], float], in_plane: bool = False) -> list[float]:
    """σ1 ≥ σ2 ≥ σ3, or the two of the xy plane."""
    state = StressState(*(constant(stresses[pair]) for pair in COMPONENTS))
    values = [float(value[0]) for value in (state.plane_principal if in_plane else state.principal)]
    return [value if abs(value) > 1e-9 * max(map(abs, values)) else 0.0 for value in values]


def _sign(value: float) -> int:
    return 1 if value > 0 else -1


def component_name(pair: tuple[int, int], notation: Notation = PLAIN) -> Label:
    return label_of(notation, MEANINGS[pair])


def _draw_square(canvas: Canvas, arrows: Arrows, plane: tuple[int, int], colour: str) -> None:
    canvas.shape([_HALF * corner for corner in _CORNERS], SOLID)
    near = _HALF + (9 if plane in arrows else 1.5)
    for axis, normal in zip(plane, (RIGHT, UP), strict=True):
        if (axis, axis) in arrows:
            sign, text = arrows[axis, axis]
            for way in (normal, -normal):
                signed_arrow(canvas, way * near, way * (near + 23), sign, colour)
            canvas.label(text, beside_arrow(normal * near, normal * (near + 23)), colour, MIDDLE)
    if plane in arrows:
        sign, text = arrows[plane]
        for face, direction in ((1, 1j), (1j, 1), (-1, -1j), (-1j, -1)):
            middle, reach = face * (_HALF + 4.5), direction * sign * (_HALF - 5)
            arrow(canvas, middle - reach, middle + reach, colour)
        corner = (_HALF + 4) * (1 + 1j)
        canvas.label(text, [Spot(corner - 3j, RIGHT), *around(corner, 0, 1 + 1j)], colour, MIDDLE)


def _draw_cube(canvas: Canvas, arrows: Arrows, colour: str, names: dict[str, complex]) -> None:
    """Only the three faces in view carry arrows."""
    axes = [axis * 44 for axis in _CUBE.axes]
    for face in range(3):
        u, v = (axes[other] for other in range(3) if other != face)
        corners = [axes[face] + u * corner.imag + v * corner.real for corner in _CORNERS]
        canvas.shape(corners, Pen(fill=_FACES[face]), hollow=True)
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
    triad(canvas, -84 + 58j, names, 15)
