"""A section with its neutral axis, a point, and the distributions of σ and τ across it."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from strengthlang.mechanics.arrays import SectionForces, constant
from strengthlang.mechanics.sections import Section
from strengthlang.mechanics.sections.batch import entry
from strengthlang.mechanics.stress import StressState
from strengthlang.render.figure.canvas.drawing import Drawing
from strengthlang.render.figure.canvas.geometry import LEFT, RIGHT, UP, Box, along, heading
from strengthlang.render.figure.canvas.labels import SMALL, plain
from strengthlang.render.figure.canvas.page import Canvas, Spot, around
from strengthlang.render.figure.canvas.pens import GREEN, OUTLINE, RED, WHITE, Pen, material_fill
from strengthlang.render.figure.canvas.plots import Ordinate, Stretch, draw_plot
from strengthlang.render.figure.canvas.projection import distinct
from strengthlang.render.figure.canvas.quantities import Show
from strengthlang.render.figure.sections.backdrop import Marked, backdrop_of
from strengthlang.render.figure.sections.sketch import draw_profile, draw_section_axes
from strengthlang.render.figure.subject.profiles import Profile

_SIZE, _AMPLITUDE = 72.0, 24.0
_INSIDE = 1e-7  # of the section's size: how far within an edge a stress is read
_NEUTRAL = Pen(GREEN, 0.7, dash="6 2")


class _Spread(NamedTuple):
    """A stress against the distance from the centroid along `direction`, in smooth parts."""

    name: str  # its meaning
    direction: complex
    parts: Sequence[Sequence[tuple[float, float]]]


class _Loaded(NamedTuple):
    section: Section
    variant: int
    size: float
    profile: Profile

    def stresses(self, forces: SectionForces, points: Sequence[complex]) -> StressState:
        """At points given in units of the size; each component has one entry a point."""
        places = np.array(points)[:, np.newaxis] * self.size
        state = self.section.stress_at(forces, places.imag, places.real)
        columns = (np.broadcast_to(part, (len(points), part.shape[-1])) for part in state.components)
        return StressState(*(column[:, self.variant if column.shape[1] > 1 else 0] for column in columns))

    def reach(self, direction: complex) -> float:
        return 0.5 if self.profile.round else max(along(point, direction) for point in self.profile.corners)


def section_stresses(
    section: Section, forces: SectionForces, index: int, points: Sequence[Marked], show: Show
) -> Drawing | None:
    """None if the shape is not known, or there is nothing to plot."""
    if (backdrop := backdrop_of(section, index)) is None:
        return None
    size, point = backdrop.size, (points[-1].at.imag, points[-1].at.real) if points else None
    loaded = _Loaded(section, index, size, backdrop.profile)
    own = SectionForces(**{key: constant(entry(values, index)) for key, values in vars(forces).items()})
    canvas = Canvas(show.mirrored)
    box = draw_profile(canvas, loaded.profile, lambda at: at * _SIZE, material_fill(0))
    draw_section_axes(canvas, box, 0, (True, True), show.notation)
    normal = _normal(loaded, own)
    spreads = list(filter(_acts, (normal, *_transverse(loaded, own, point), *_torsional(loaded, own))))
    if not spreads:
        return None
    _draw_neutral_axis(canvas, loaded, normal)
    for marked in points:
        _mark_point(canvas, marked.at / size * _SIZE, box, loaded.profile.round, marked.name)
    _draw_spreads(canvas, loaded, spreads, show)
    return canvas.finish()


def _mark_point(canvas: Canvas, at: complex, box: Box, is_round: bool, name: str) -> None:
    """A point deep inside the section's bounds is named at the end of a line, lest the name mark an edge."""
    depth = min(at.real - box.left, box.right - at.real, at.imag - box.bottom, box.top - at.imag)
    if name and depth > 4 and not (is_round and abs(at) > box.width / 2 - 4):
        end = complex(box.left - 4, at.imag - math.copysign(6, at.imag))
        canvas.line([at, end], Pen(RED, 0.4))
        canvas.label(plain(name), around(end, 0, LEFT), RED, first=True)
    else:
        canvas.label(plain(name), around(at, 2, heading(at) + 0.5), RED, first=True)
    canvas.circle(at, 2.4, Pen(WHITE, 0.6, fill=RED))


def _acts(spread: _Spread) -> bool:
    values = [value for part in spread.parts for _, value in part]
    return any(values) and bool(np.isfinite(values).all())


def _normal(loaded: _Loaded, forces: SectionForces) -> _Spread:
    """With a line for each material."""
    if loaded.profile.materials and loaded.section.radius is not None:
        return _Spread("sigma", UP, [[]])
    if loaded.profile.materials:
        own = (
            _normal(
                loaded._replace(section=loaded.section.of_material(name), profile=Profile(tuple(rings))),
                forces,
            )
            for name, rings in loaded.profile.by_material.items()
        )
        return _Spread("sigma", *_by_material(loaded, list(own)))
    # σ is a plane over the section, so its values at the corners fix it.
    corners = np.array(loaded.profile.corners)
    only = SectionForces(N=forces.N, My=forces.My, Mz=forces.Mz, p=forces.p)
    if loaded.section.radius is not None and forces.Mz[0]:
        return _hyperbola(loaded, only)
    sigma = loaded.stresses(only, list(corners)).sx
    known = np.isfinite(sigma)
    terms = np.stack([np.ones(len(corners)), corners.real, corners.imag], axis=1)
    mean, *slopes = np.linalg.lstsq(terms[known], sigma[known])[0]
    gradient = complex(*slopes)
    direction = heading(gradient) if abs(gradient) > 1e-9 * abs(mean) else UP
    direction *= 1 if (round(direction.imag, 6), direction.real) > (0, 0) else -1
    ends = (-loaded.reach(-direction), loaded.reach(direction))
    line = [(end, float(mean + along(gradient, direction) * end)) for end in ends]
    return _Spread("sigma", direction, [line])


def _by_material(loaded: _Loaded, spreads: list[_Spread]) -> tuple[complex, list[list[tuple[float, float]]]]:
    """Each line is drawn only over the stretches that its material takes up."""
    direction, parts = spreads[0].direction, []
    for spread, rings in zip(spreads, loaded.profile.by_material.values(), strict=True):
        places, values = zip(*spread.parts[0], strict=True)
        for ring in (ring for ring in rings if not loaded.profile.is_hole(ring)):
            ends = (pick(along(point, direction) for point in ring) for pick in (min, max))
            parts.append(
                tuple((round(end, 9), float(np.interp(round(end, 9), places, values))) for end in ends)
            )
    return direction, [list(part) for part in sorted(set(parts))]


def _hyperbola(loaded: _Loaded, forces: SectionForces) -> _Spread:
    """σ in a curved bar, as a + b/r through its two edges. Bent both ways, it has no one profile."""
    if forces.My[0]:
        return _Spread("sigma", UP, [[]])
    ring = [0.5j, -0.5j] if loaded.profile.round else loaded.profile.corners
    edges = [pick(ring, key=lambda point: point.imag) for pick in (min, max)]
    inner, outer = loaded.stresses(forces, [edge * (1 - _INSIDE) for edge in edges]).sx
    assert loaded.section.radius is not None
    heights = np.linspace(edges[0].imag, edges[1].imag, 25)
    bend = 1 / (entry(loaded.section.radius, loaded.variant) / loaded.size + heights)
    sigma = inner + (outer - inner) * (bend - bend[0]) / (bend[-1] - bend[0])
    return _Spread("sigma", UP, [list(zip(heights.tolist(), sigma.tolist(), strict=True))])


def _transverse(loaded: _Loaded, forces: SectionForces, point: tuple[float, float] | None) -> list[_Spread]:
    """A spread for each shear force; for their resultant, where a point of a rim is on neither axis."""
    Vy, Vz = float(forces.Vy[0]), float(forces.Vz[0])
    y, z = (abs(coordinate) / loaded.size for coordinate in point or (0.0, 0.0))
    if loaded.profile.round and Vy and Vz and min(y, z) > _INSIDE and math.isclose(math.hypot(y, z), 0.5):
        spread = _shear_spread(loaded, SectionForces(Vy=np.hypot(forces.Vy, forces.Vz)), UP)
        return [spread._replace(direction=heading(complex(Vz, -Vy)) * math.copysign(1, -Vy))]
    cases = (Vy, SectionForces(Vy=forces.Vy), UP), (Vz, SectionForces(Vz=forces.Vz), RIGHT)
    spreads = [_shear_spread(loaded, only, way) for force, only, way in cases if force]
    names = ("tau_Vy", "tau_Vz") if Vy and Vz else ("tau_V",)
    return [spread._replace(name=name) for spread, name in zip(spreads, names, strict=False)]


def _shear_spread(loaded: _Loaded, forces: SectionForces, direction: complex) -> _Spread:
    """Read level by level, at the first of a few places across that is in the material."""
    rings, edge = loaded.profile.rings, direction * 1j
    if loaded.profile.round:
        levels: Sequence[float] = (-0.5, 0.5)
    else:
        # Corners of fillets are no jumps in width: only edges square to the direction are.
        square = (
            a
            for ring in rings
            for a, b in zip(ring, (*ring[1:], ring[0]), strict=True)
            if abs(along(a - b, direction)) < 1e-9
        )
        levels = distinct(
            [
                *(along(point, direction) for point in square),
                loaded.reach(direction),
                -loaded.reach(-direction),
            ]
        )
    parts = []
    for low, high in pairwise(levels):
        count = max(2, round(14 * (high - low)))
        inner = [low + (high - low) * step / count for step in range(1, count)]
        parts.append(
            sorted({low + _INSIDE, *inner, *([0.0] if low < -1e-4 < 1e-4 < high else []), high - _INSIDE})
        )
    heights = [height for part in parts for height in part]
    if loaded.profile.round:
        points = [direction * s + edge * (0.25 - s * s) ** 0.5 for s in heights]
    else:
        points = [direction * s + edge * _material_at(rings, direction, s) for s in heights]
    tau = loaded.stresses(forces, points).shear
    if np.isnan(tau).any() and not np.isnan(tau).all():
        # The rounded corners of a hollow section lie outside the plates that it is worked on.
        tau = np.interp(heights, np.array(heights)[~np.isnan(tau)], tau[~np.isnan(tau)])
    values = iter(np.where(tau > 1e-4 * tau.max(), tau, 0.0).tolist())
    return _Spread("tau_V", direction, [[(s, next(values)) for s in part] for part in parts])


def _material_at(rings: Sequence[Sequence[complex]], direction: complex, height: float) -> float:
    """The middle of the first piece of material that a level crosses."""
    turned = [[point / direction for point in ring] for ring in rings]
    crossings = sorted(
        a.imag + (b.imag - a.imag) * (height - a.real) / (b.real - a.real)
        for ring in turned
        for a, b in zip(ring, (*ring[1:], ring[0]), strict=True)
        if (a.real < height) != (b.real < height)
    )
    return sum(crossings[:2]) / 2


def _torsional(loaded: _Loaded, forces: SectionForces) -> list[_Spread]:
    """Along a diameter of a round section. In other shapes it varies in two directions."""
    if not (loaded.profile.round and forces.T[0]):
        return []
    surface = float(loaded.stresses(SectionForces(T=forces.T), [0.5j]).shear[0])
    bore = abs(loaded.profile.rings[1][0]) if len(loaded.profile.rings) > 1 else 0.0
    parts = [[(side * radius, surface * 2 * radius) for radius in (bore, 0.5)] for side in (-1, 1)]
    return [_Spread("tau_T", UP, parts)]


def _draw_neutral_axis(canvas: Canvas, loaded: _Loaded, normal: _Spread) -> None:
    steps = (pair for part in normal.parts for pair in pairwise(part) if pair[0][1] * pair[1][1] < 0)
    for (low, first), (high, last) in list(steps)[:1]:
        crossing = normal.direction * (low + (high - low) * first / (first - last))
        line = normal.direction * 1j
        ends = [(crossing + way * (loaded.reach(way) + 0.1)) * _SIZE for way in (line, -line)]
        canvas.line(ends, _NEUTRAL)


def _draw_spreads(canvas: Canvas, loaded: _Loaded, spreads: Sequence[_Spread], show: Show) -> None:
    """Each stands off square to its own direction, past the section and the plots already on that side."""
    used: list[tuple[complex, float]] = []
    plots = []
    for spread in spreads:
        direction = spread.direction
        side = direction * -1j if (direction * -1j).real > -1e-6 else direction * 1j
        if any(0.3 < along(side, other) < 0.999 for other, _ in used):
            side = -side
        values = [value for part in spread.parts for _, value in part]
        scale = _AMPLITUDE / max(map(abs, values))
        start = max(
            [loaded.reach(side) * _SIZE + 22, *(end for other, end in used if along(side, other) > 0.3)]
        )
        offset = start + 8 - min(0, *values) * scale
        used.append((side, offset + max(0, *values) * scale + 26))
        peak, is_normal = max(values), spread.name == "sigma"
        stretches = [
            Stretch(
                [Ordinate(side * offset + direction * s * _SIZE, v, v == peak) for s, v in part], side * scale
            )
            for part in spread.parts
        ]
        draw_plot(canvas, stretches, show, signs=is_normal, least=0 if is_normal else 0.08 * peak)
        ends = [side * offset + way * loaded.reach(way) * _SIZE for way in (-direction, direction)]
        canvas.line(ends, OUTLINE)
        plots.append((spread, side, ends))
    for spread, _, ends in plots:
        spots = [Spot(ends[1] + spread.direction * lift, spread.direction) for lift in (6, 10)]
        canvas.label(show.heading(show.symbol(spread.name)), spots, size=SMALL)
    canvas.settle()
    for spread, side, ends in plots:
        if spread.name == "sigma":
            _project_extremes(canvas, loaded, spread.direction, side, ends)


def _project_extremes(
    canvas: Canvas, loaded: _Loaded, direction: complex, side: complex, ends: list[complex]
) -> None:
    """Lines from the two extreme fibres to their plot."""
    for way, end in zip((-direction, direction), ends, strict=True):
        corners = [way * 0.5] if loaded.profile.round else loaded.profile.corners
        fibre = max(corners, key=lambda point: along(point, way + side * 1e-6))
        canvas.guide([fibre * _SIZE, end])
