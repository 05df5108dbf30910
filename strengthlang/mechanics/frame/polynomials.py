"""Polynomials with one coefficient a variant, in rising powers; the empty tuple is zero."""

from collections.abc import Iterable
from itertools import zip_longest
from typing import TypeAlias

import numpy as np

from strengthlang.mechanics.arrays import NOISE, Array
from strengthlang.mechanics.frame.values import (
    DUST,
    Value,
    add,
    batch_size,
    choose,
    div,
    mul,
    narrow,
    nil,
    stack,
)

Polynomial: TypeAlias = tuple[Value, ...]

_MOST_NEWTON_STEPS = 80
# Only the series of an arc have more terms. They are smooth, so an even grid parts their roots.
_MOST_TERMS = 16
_GRID = np.linspace(0, 1, 25)[:, None]


def trimmed(coefficients: Iterable[Value]) -> Polynomial:
    kept = list(coefficients)
    while kept and nil(kept[-1]):
        kept.pop()
    return tuple(kept)


def evaluate(p: Polynomial, t: Value) -> Value:
    value: Value = 0.0
    for coefficient in reversed(p):
        value = add(mul(value, t), coefficient)
    return value


def plus(p: Polynomial, q: Polynomial) -> Polynomial:
    return trimmed(add(a, b) for a, b in zip_longest(p, q, fillvalue=0.0)) if p and q else p or q


def scaled(p: Polynomial, factor: Value) -> Polynomial:
    return trimmed(mul(coefficient, factor) for coefficient in p)


def product(p: Polynomial, q: Polynomial) -> Polynomial:
    result: Polynomial = ()
    for power, coefficient in enumerate(p):
        result = plus(result, trimmed((0.0,) * power + scaled(q, coefficient)))
    return result


def derivative(p: Polynomial) -> Polynomial:
    return tuple(mul(float(power), p[power]) for power in range(1, len(p)))


def antiderivative(p: Polynomial, at_zero: Value) -> Polynomial:
    return trimmed((at_zero, *(div(coefficient, power + 1.0) for power, coefficient in enumerate(p))))


def sign_changes(p: Polynomial, width: Value) -> list[Value]:
    """The places inside (0, width) where p changes sign; 0 stands in where a variant has fewer."""
    if len(p) < 2:
        return []
    if len(p) == 2:
        roots = [div(-p[0], p[1])]
    elif len(p) == 3:
        roots = _quadratic_roots(*p)
    else:
        powers = stack(p, batch_size((*p, width))) * np.power(width, np.arange(len(p))[:, None])
        roots = [mul(narrow(root), width) for root in _unit_roots(powers)]
    inside = (choose((t > NOISE * width) & (t < (1 - NOISE) * width), t, 0.0) for t in roots)
    return [t for t in inside if not nil(t)]


def _quadratic_roots(c: Value, b: Value, a: Value) -> list[Value]:
    discriminant = b * b - 4 * a * c
    # A double root is no change of sign, and rounding would split it in two.
    discriminant = choose(discriminant > DUST * b * b, discriminant, np.nan)
    q = narrow(-0.5 * (b + np.copysign(np.sqrt(discriminant), b)))
    return [div(q, a), div(c, q)]


def _horner(p: Array, t: Array) -> Array:
    value: Array = p[-1] * t
    for coefficient in p[-2:0:-1]:
        value += coefficient
        value *= t
    value += p[0]
    return value


def _slope(p: Array) -> Array:
    return p[1:] * np.arange(1.0, len(p))[:, None]


def _unit_roots(p: Array) -> Array:
    """Rising rows of roots in [0, 1]: between the roots of its derivative a polynomial is monotonic."""
    size = p.shape[1]
    if len(p) == 3:
        roots = stack(_quadratic_roots(*p), size)
        return _packed(np.where((roots > 0) & (roots < 1), roots, 0.0))
    if len(p) > _MOST_TERMS:
        knots = np.broadcast_to(_GRID, (len(_GRID), size))
    else:
        knots = np.vstack([np.zeros(size), _unit_roots(_slope(p)), np.ones(size)])
    values = _horner(p, knots)
    values[np.abs(values) <= 0.01 * DUST * np.abs(p).sum(axis=0)] = 0.0
    roots = np.where(values[:-1] == 0, knots[:-1], 0.0)
    row, variant = np.nonzero(np.sign(values[:-1]) * np.sign(values[1:]) < 0)
    rising = p[:, variant] * np.sign(values[row + 1, variant])
    roots[row, variant] = _bracketed_root(rising, knots[row, variant], knots[row + 1, variant])
    return _packed(roots)


def _packed(roots: Array) -> Array:
    roots = np.sort(roots, axis=0)
    return roots[roots.any(axis=1)]


def _bracketed_root(p: Array, low: Array, high: Array) -> Array:
    """Newton's method on rising polynomials, halving the bracket wherever a step would leave it."""
    roots = (low + high) / 2
    t, slope, unsettled = roots.copy(), _slope(p), np.arange(roots.size)
    for _ in range(_MOST_NEWTON_STEPS):
        value = _horner(p, t)
        low, high = np.where(value < 0, t, low), np.where(value > 0, t, high)
        newton = t - value / _horner(slope, t)
        previous, t = t, np.where((newton >= low) & (newton <= high), newton, (low + high) / 2)
        roots[unsettled] = t
        moving = np.abs(t - previous) > DUST
        if not moving.any():
            break
        if 2 * np.count_nonzero(moving) < moving.size:
            p, slope, t, low, high = (rows[..., moving] for rows in (p, slope, t, low, high))
            unsettled = unsettled[moving]
    return roots
