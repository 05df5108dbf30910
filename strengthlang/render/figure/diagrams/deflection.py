"""The deflected shape, magnified, with the displacement where it is largest and at free ends."""

import math
from collections.abc import Iterator, Mapping, Sequence

from strengthlang.algebra.polynomials import Piece
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import DOWN, LEFT, RIGHT, UP, along
from strengthlang.render.figure.canvas.labels import SMALL, Label, equation, joined, spelt
from strengthlang.render.figure.canvas.page import Canvas, Spot, around
from strengthlang.render.figure.canvas.pens import BLUE, GREY, THIN, WHITE, Pen
from strengthlang.render.figure.canvas.quantities import Show
from strengthlang.render.figure.canvas.space import Vector
from strengthlang.render.figure.scheme.parts import Scheme
from strengthlang.render.figure.structure.assembly import draw_axes
from strengthlang.render.figure.structure.bars import pinned_joints
from strengthlang.render.figure.structure.fittings import motion
from strengthlang.render.figure.structure.joint_names import name_joints
from strengthlang.render.figure.structure.layout import lay_out
from strengthlang.render.figure.structure.supports import draw_plates, draw_supports

# For each global axis that is known, the displacement along it of every bar.
Components = Mapping[int, Sequence[Sequence[Piece]]]

_SAMPLES = 20
_LARGEST = 17.0
_AT_REST = Pen("#999", 1.0)


def draw_deflected(scheme: Scheme, components: Components, show: Show) -> Drawing | None:
    shares = [step / _SAMPLES for step in range(_SAMPLES + 1)]
    moves = [[_moved(components, bar, share) for share in shares] for bar in range(len(scheme.bars))]
    size, bar, step = max(
        (math.hypot(*u), bar, step) for bar, row in enumerate(moves) for step, u in enumerate(row)
    )
    if not size:
        return None
    canvas = Canvas()
    layout = lay_out(scheme.unloaded, 290 if scheme.is_straight else 190, 125, slender=True, true_scale=True)
    draw_plates(canvas, layout)
    for path in layout.paths:
        canvas.line(path, _AT_REST)
    draw_supports(canvas, layout)

    def places(bar: int, share: float, move: Vector) -> tuple[complex, complex]:
        rest = layout.place(scheme.point(scheme.bars[bar], share))
        return rest, rest + layout.project(move) * _LARGEST / size

    for index, row in enumerate(moves):
        canvas.line([places(index, *sample)[1] for sample in zip(shares, row, strict=True)], Pen(BLUE, 1.2))
    for joint in pinned_joints(layout):
        index = scheme.bars.index(scheme.bars_at(joint)[0])
        end = int(scheme.bars[index].end == joint)
        canvas.circle(places(index, end, moves[index][-end])[1], 2, Pen(BLUE, fill=WHITE))
    marked: list[complex] = []
    for index, share in [(bar, _peak(components, bar, shares[step])), *_free_ends(scheme)]:
        move = _moved(components, index, share)
        rest, moved = places(index, share, move)
        if math.hypot(*move) > 0.02 * size and all(abs(rest - other) > 1 for other in marked):
            marked.append(rest)
            canvas.line([rest, moved], THIN)
            canvas.dot(moved, 1.6, BLUE)
            way = max((DOWN, UP, RIGHT, LEFT), key=lambda side: along(side, moved - rest))
            canvas.label(_written(move, show), [Spot(moved, way), *around(moved, 2, way)], BLUE, SMALL)
    name_joints(canvas, layout, SMALL, GREY)
    canvas.settle()
    if not layout.is_flat:
        draw_axes(canvas, layout)
    return canvas.finish()


def _moved(components: Components, bar: int, share: float) -> Vector:
    move = [0.0, 0.0, 0.0]
    for axis, bars in components.items():
        x = share * bars[bar][-1].end
        move[axis] = next((piece for piece in bars[bar] if x <= piece.end), bars[bar][-1]).at(x)
    return move[0], move[1], move[2]


def _peak(components: Components, bar: int, near: float) -> float:
    """The exact place of the largest displacement, which lies within a step of the largest sample."""
    low, high = max(0.0, near - 1 / _SAMPLES), min(1.0, near + 1 / _SAMPLES)
    for _ in range(20):
        middle = (low + high) / 2
        before, after = (math.hypot(*_moved(components, bar, middle + shift)) for shift in (-1e-8, 1e-8))
        low, high = (middle, high) if after > before else (low, middle)
    return max((near, low, high), key=lambda share: math.hypot(*_moved(components, bar, share)))


def _free_ends(scheme: Scheme) -> Iterator[tuple[int, float]]:
    for index, bar in enumerate(scheme.bars):
        yield from (
            (index, share)
            for share, joint in enumerate((bar.start, bar.end))
            if len(scheme.bars_at(joint)) == 1
        )


def _written(move: Vector, show: Show) -> Label:
    parts = (
        equation(spelt(show.notation.symbol(what)), show.quantity(value * show.notation.sign(what)))
        for what, value in zip(map(motion, range(3)), move, strict=True)
        if abs(value) > 0.02 * math.hypot(*move)
    )
    return joined(parts, "; ")
