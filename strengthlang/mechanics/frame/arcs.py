"""The calculus of a circular member, whose local axes turn as x runs along it.

Sines and cosines are kept as their power series, over pieces short enough for these to have every digit
of a double. So an arc's diagrams are piecewise polynomials like any other.
"""

from collections.abc import Mapping, Sequence
from itertools import chain, repeat

import numpy as np

from strengthlang.mechanics.frame import polynomials
from strengthlang.mechanics.frame.geometry import Arc, Bar
from strengthlang.mechanics.frame.piecewise import Division, Piecewise
from strengthlang.mechanics.frame.values import (
    DUST,
    Triple,
    Value,
    add,
    combine,
    div,
    dot,
    flush,
    largest,
    mul,
    narrow,
    nil,
    sub,
)

Field = tuple[Piecewise, Piecewise, Piecewise]  # a vector along the member, in its local axes
Jumps = Sequence[Value]  # one for the first edge of each piece; those left out are zero

LONGEST_PIECE = np.pi / 2
_TERMS = 27  # enough for twice the angle of that piece
_POINTS, _WEIGHTS = (column[:, None] for column in np.polynomial.legendre.leggauss(10))


def turned(vector: Triple, angle: Value) -> Triple:
    """The components of a vector in axes that have gone on round the arc by an angle."""
    cos, sin, (x, y, z) = narrow(np.cos(angle)), narrow(np.sin(angle)), vector
    floor = DUST * largest(vector)
    return flush(sub(mul(x, cos), mul(y, sin)), floor), flush(add(mul(y, cos), mul(x, sin)), floor), z


def local(bar: Bar, vector: Triple, x: Value) -> Triple:
    """A global vector in the axes at a distance along a member."""
    floor = DUST * largest(vector)
    along, across, normal = (flush(dot(axis, vector), floor) for axis in bar.axes)
    if bar.arc is None:
        return along, across, normal
    return turned((along, across, normal), sub(div(x, bar.arc.radius), bar.arc.half))


def in_global(bar: Bar, vector: Triple, x: Value) -> Triple:
    """The reverse of `local`, for an arc."""
    assert bar.arc is not None
    return combine(turned(vector, sub(bar.arc.half, div(x, bar.arc.radius))), bar.axes)


def grown(arc: Arc, rates: Field, jumps: Sequence[Jumps]) -> Field:
    """The vector that starts from zero and changes at these rates, all in the turning axes."""
    curvature, division = div(1.0, arc.radius), rates[0].division
    xs: list[polynomials.Polynomial] = []
    ys: list[polynomials.Polynomial] = []
    along, across, normal = (chain(steps, repeat(0.0)) for steps in jumps)
    x_end: Value = 0.0
    y_end: Value = 0.0
    for x_rate, y_rate, width in zip(rates[0].pieces, rates[1].pieces, division.widths, strict=True):
        x, y = [add(x_end, next(along))], [add(y_end, next(across))]
        powers = zip(range(1, _TERMS), chain(x_rate, repeat(0.0)), chain(y_rate, repeat(0.0)), strict=False)
        for power, a, b in powers:
            turn_x, turn_y = mul(curvature, y[-1]), mul(curvature, x[-1])
            x.append(div(sub(a, turn_x), float(power)))
            y.append(div(add(b, turn_y), float(power)))
        xs.append(polynomials.trimmed(x))
        ys.append(polynomials.trimmed(y))
        x_end, y_end = polynomials.evaluate(xs[-1], width), polynomials.evaluate(ys[-1], width)
    steps = [next(normal) for _ in division.widths]
    return Piecewise(division, tuple(xs)), Piecewise(division, tuple(ys)), rates[2].integral(steps)


def global_axis(bar: Bar, division: Division, axis: int) -> Field:
    """One global axis, as it is seen from along an arc."""
    assert bar.arc is not None
    start = local(bar, (float(axis == 0), float(axis == 1), float(axis == 2)), 0.0)
    return grown(bar.arc, (division.zero,) * 3, [[part] for part in start])


def product(first: Piecewise, second: Piecewise) -> Piecewise:
    """That of two series, without the powers that do not count."""
    pieces = (
        polynomials.trimmed(dot(p, (*q, *[0.0] * _TERMS)[power::-1]) for power in range(_TERMS))
        if p and q
        else ()
        for p, q in zip(first.pieces, second.pieces, strict=True)
    )
    return Piecewise(first.division, tuple(pieces))


def work(first: Piecewise | None, second: Piecewise | None) -> Value:
    """∫ first·second dx, by Gauss's points."""
    if not (first and second):
        return 0.0
    total: Value = 0.0
    for p, q, width in zip(first.pieces, second.pieces, first.division.widths, strict=True):
        t = (1 + _POINTS) / 2 * width
        own = polynomials.evaluate(p, t)
        values = own * (own if q is p else polynomials.evaluate(q, t)) * _WEIGHTS
        total = add(total, narrow(values.sum(axis=0) * width / 2))
    return total


def internal_forces(
    arc: Arc, slopes: Mapping[str, Piecewise], jumps: Mapping[str, Jumps]
) -> dict[str, Piecewise]:
    """The diagrams under loads, from the slopes and jumps that these would cause in a straight bar."""
    N, pull, Vz = grown(
        arc,
        (slopes["N"], slopes["Vy"].times(-1.0), slopes["Vz"]),
        (jumps["N"], [-jump for jump in jumps["Vy"]], jumps["Vz"]),
    )
    Vy = pull.times(-1.0)
    T, My, Mz = grown(arc, (slopes["T"], Vz, Vy), (jumps["T"], jumps["My"], jumps["Mz"]))
    return {"N": N, "Vy": Vy, "Vz": Vz, "T": T, "My": My, "Mz": Mz}


def passing_through(arc: Arc, division: Division, force: Triple, moment: Triple) -> dict[str, Piecewise]:
    """The diagrams of an unloaded arc, from what acts in its first cut, in the axes of its chord."""
    (N, pull, Vz), (T, My, Mz) = turned(force, -arc.half), turned(moment, -arc.half)
    jumps = {"N": [N], "Vy": [-pull], "Vz": [Vz], "T": [T], "My": [My], "Mz": [Mz]}
    return internal_forces(arc, dict.fromkeys(jumps, division.zero), jumps)


def without_noise(curve: Piecewise, floor: Value) -> Piecewise:
    """Drop the pieces whose every term is only what is left of series that cancel."""

    def cleaned(piece: polynomials.Polynomial, width: Value) -> polynomials.Polynomial:
        # Any force or load shows in the first seven terms.
        terms = [mul(coefficient, width**power) for power, coefficient in enumerate(piece[:7])]
        kept = next((count for count in (0, 1) if nil(flush(largest(terms[count:]), floor))), len(piece))
        return piece[:kept]

    return Piecewise(curve.division, tuple(map(cleaned, curve.pieces, curve.division.widths)))
