"""The theories' failure envelopes in the plane of two principal stresses, with the state as a point."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

from strengthlang.language.types import THEORY_CODES
from strengthlang.mechanics.arrays import Array, constant
from strengthlang.mechanics.theories import THEORIES, Theory
from strengthlang.render.figure.canvas.arrows import FINE, arrow
from strengthlang.render.figure.canvas.drawing import Drawing, in_column, in_row
from strengthlang.render.figure.canvas.geometry import RIGHT, UP, across, along, bounds, heading
from strengthlang.render.figure.canvas.labels import SMALL, Label, equation, plain
from strengthlang.render.figure.canvas.page import Canvas, Spot, around
from strengthlang.render.figure.canvas.pens import BLACK, BLUE, DASHED, GREEN, GREY, RED, Pen
from strengthlang.render.figure.canvas.quantities import Show
from strengthlang.render.figure.stress.element import principal_stresses, significant

_SIZE = 135.0
_PENS = (
    Pen(BLUE, 1.0),
    Pen(GREEN, 1.0, dash="5 2"),
    Pen("#b06a00", 1.0, dash="6 1.5 1.2 1.5"),
    Pen("#6d3d91", 1.0, dash="2.5 1.5"),
    Pen(BLACK, 0.6),
    Pen("#0e8a93", 1.3, dash="1.2 2.2"),
    Pen("#8a4b38", 1.0, dash="9 3"),
)
# Every 1.5°, which includes the axes and the diagonals, where most corners lie.
_RAYS = np.exp(1j * np.radians(np.arange(0, 360, 1.5)))


def failure_envelopes(
    tensor: Sequence[float],
    theories: Mapping[str, str],
    limit: float,
    show: Show,
    nu: float = 0.3,
    mu: float = 1.0,
) -> Drawing:
    """Where each theory's equivalent stress equals `limit`. `theories` gives each one's name in the legend.

    The principal stress nearest zero is held at its value, so a state that is not plane gets its own slice.
    """
    values = principal_stresses(significant(tensor))
    held = min((1, 0, 2), key=lambda index: abs(values[index]))
    first, second = (index for index in range(3) if index != held)
    point = complex(values[first], values[second]) / limit
    curves = [_envelope(name, values[held] / limit, nu, mu) for name in theories]
    box = bounds([point, 1 + 1j, -0.3 - 0.3j, *(corner for curve in curves for corner in curve)])
    scale = _SIZE / max(box.width, box.height)
    canvas = Canvas()
    for curve, pen in zip(curves, _PENS * len(curves), strict=False):
        if curve:
            canvas.shape([corner * scale for corner in curve], pen)
    for index, way, low, high in ((first, RIGHT, box.left, box.right), (second, UP, box.bottom, box.top)):
        tip = way * (high * scale + 14)
        arrow(canvas, way * (low * scale - 6), tip, GREY, FINE)
        name = show.symbol(f"sigma{index + 1}")
        canvas.label(show.heading(name) if way == UP else name, [Spot(tip, way)], GREY, SMALL)
    canvas.line([point.real * scale, point * scale, point.imag * scale * 1j], DASHED)
    canvas.dot(point * scale, 2.3, RED)
    text = plain("(") + show.number(values[first]) + plain("; ") + show.number(values[second]) + plain(")")
    legend = _legend(tuple(theories.values()), tuple(map(bool, curves)))
    if not values[held]:
        canvas.label(show.number(limit), around(scale * 1j, 1, -1 + 1j), BLACK, SMALL)
    else:
        note = equation(show.symbol(f"sigma{held + 1}"), show.quantity(values[held]))
        canvas.label(note, [Spot(complex(box.centre.real, box.bottom) * scale - 8j, -UP)], BLACK, SMALL)
    return in_row([canvas.finish(), in_column([legend, _key_to_point(text)])])


def _key_to_point(text: Label) -> Drawing:
    """Among the curves there is seldom room for it next to the point."""
    canvas = Canvas()
    canvas.dot(0, 2.3, RED)
    canvas.label(text, [Spot(4, RIGHT)], RED, SMALL, flush=True)
    return canvas.finish()


@lru_cache(maxsize=64)
def _legend(names: tuple[str, ...], drawn: tuple[bool, ...]) -> Drawing:
    canvas = Canvas()
    for row, name in enumerate(names):
        if drawn[row]:
            canvas.line([-14j * row, 22 - 14j * row], _PENS[row % len(_PENS)])
            canvas.label(plain(name), [Spot(24 - 14j * row, RIGHT)], BLACK, SMALL, flush=True)
    return canvas.finish()


@lru_cache(maxsize=256)
def _envelope(name: str, held: float, nu: float, mu: float) -> tuple[complex, ...]:
    """The curve for a limit of 1; none where `held` alone exceeds it."""
    theory = THEORIES[THEORY_CODES[name]]
    if held == 0:
        return _corners(_RAYS / _equivalent(theory, _RAYS, 0, nu, mu))
    # Every envelope is convex, so each ray from a point inside meets it once.
    diagonal = np.linspace(-2 / mu, 2, 81) * (1 + 1j) + held * (1 + 1j)
    levels = _equivalent(theory, diagonal, held, nu, mu)
    if levels.min() >= 1:
        return ()
    centre = diagonal[levels < 1].mean()
    inside, step = np.zeros(len(_RAYS)), 2 * max(1, 1 / mu)
    for _ in range(14):
        inside += step * (_equivalent(theory, centre + _RAYS * (inside + step), held, nu, mu) < 1)
        step /= 2
    return _corners(centre + _RAYS * inside)


def _equivalent(theory: Theory, points: np.ndarray, held: float, nu: float, mu: float) -> Array:
    s3, s2, s1 = np.sort([points.real, points.imag, np.full(len(points), held)], axis=0)
    return np.asarray(theory.equivalent(s1, s2, s3, constant(nu), constant(mu)))


def _corners(points: np.ndarray) -> tuple[complex, ...]:
    """Few enough points to draw the same curve: a point goes while the line stays straight without it."""
    ring = [complex(point) for point in points]
    kept = [ring[0]]
    for point, following in zip(ring[1:], [*ring[2:], ring[0]], strict=True):
        before, after = heading(point - kept[-1]), heading(following - point)
        if abs(across(before, after)) > 0.05 or along(before, after) < 0:
            kept.append(point)
    return tuple(kept)
