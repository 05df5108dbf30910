"""A member carrying its own loads as a simple beam: its diagrams, and what it passes to its nodes.

With q the load per length and C a couple, both in local axes, the signs of the language give
dN/dx = −qx, dVy/dx = qy, dVz/dx = −qz, dMz/dx = Vy, dMy/dx = Vz, and a jump of −C in T, My and Mz.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from strengthlang.mechanics.frame import arcs
from strengthlang.mechanics.frame.geometry import Bar
from strengthlang.mechanics.frame.load_positions import Placement
from strengthlang.mechanics.frame.model import GLOBAL_LOADS, LineLoad, Member, PointLoad
from strengthlang.mechanics.frame.piecewise import Division, Piecewise
from strengthlang.mechanics.frame.polynomials import evaluate, scaled, trimmed
from strengthlang.mechanics.frame.values import (
    DUST,
    Flag,
    Sparse,
    Triple,
    Value,
    accumulate,
    add,
    choose,
    combine,
    div,
    flush,
    largest,
    mul,
    narrow,
    narrow_triple,
    nil,
    sub,
)

# The diagram that a load in each local direction changes, and in which sense.
_CHANGES = (("N", -1.0), ("Vy", 1.0), ("Vz", -1.0), ("T", -1.0), ("My", -1.0), ("Mz", -1.0))


@dataclass(frozen=True)
class Span:
    division: Division
    forces: Mapping[str, Piecewise] = field(default_factory=dict)  # N, Vy, Vz, T, My, Mz, without zeros
    strains: Mapping[str, Piecewise] = field(default_factory=dict)  # dL per length, dT, p, without zeros
    on_start: Sparse = field(default_factory=dict)  # by global direction
    on_end: Sparse = field(default_factory=dict)
    spin: Value = 0.0  # the torque that a truss bar cannot pass on
    scale: Value = 0.0  # its largest load, as a force


class _Loading:
    """The loads of a member, gathered as slopes and jumps of its diagrams."""

    def __init__(self, member: Member, bar: Bar, division: Division, arm: Value) -> None:
        self.member, self.bar, self.division, self.arm = member, bar, division, arm
        self.slopes = {name: division.zero for name, _ in _CHANGES}
        # One jump an edge; the last lies just inside the far end, where no cut sees it.
        self.jumps: dict[str, list[Value]] = {name: [0.0] * len(division.edges) for name, _ in _CHANGES}
        self.strains = dict.fromkeys(("dL", "dT", "p"), division.zero)
        self.on_start: Sparse = {}
        self.on_end: Sparse = {}
        self.sizes: list[Value] = []

    def add_line(self, load: LineLoad, start: Value, end: Value) -> None:
        first, last, stretch = narrow(load.at_start), narrow(load.at_end), sub(end, start)
        slope = narrow(div(sub(last, first), stretch))
        bow: Value = 0.0  # the factor of x(x − stretch)
        if load.at_middle is not None:
            bow = narrow(div(2 * (first + last) - 4 * narrow(load.at_middle), stretch * stretch))
        pieces = []
        for edge in self.division.edges[:-1]:
            covered = (start <= edge) & ((edge < end) | (end == self.bar.length))
            x = sub(edge, start)
            powers = [add(first, mul(slope, x)), slope]
            if not nil(bow):
                powers = [powers[0] + bow * x * (x - stretch), slope + bow * (2 * x - stretch), bow]
            pieces.append(trimmed(choose(covered, coefficient, 0.0) for coefficient in powers))
        intensity = Piecewise(self.division, tuple(pieces))
        if load.kind in self.strains:
            self.strains[load.kind] += intensity.times(div(1.0, stretch)) if load.kind == "dL" else intensity
            return
        size = mul(largest((first, last, mul(mul(bow, stretch), stretch))), stretch)
        if load.kind == "mx":
            self.slopes["T"] += intensity.times(-1.0)
            self.sizes.append(div(size, self.arm))
            return
        direction = GLOBAL_LOADS.index(load.kind)
        self._add_spread(self._in_shadow(intensity, direction) if load.projected else intensity, direction)
        self.sizes.append(size)

    def _in_shadow(self, intensity: Piecewise, direction: int) -> Piecewise:
        """Per length of the member, a load that is given per length of its projection."""
        _, y, z = self.bar.axes
        return intensity.times(narrow(np.hypot(y[direction], z[direction])))

    def _add_spread(self, intensity: Piecewise, direction: int) -> None:
        for axis, (name, sense) in zip(self.bar.axes, _CHANGES, strict=False):
            self.slopes[name] += intensity.times(mul(sense, axis[direction]))

    def add_point(self, load: PointLoad, x: Value) -> None:
        member, force, moment = self.member, narrow_triple(load.force), narrow_triple(load.moment)
        at_start, at_end = x == 0, x == self.bar.length
        self._add_vector(force, 0, x, at_start, at_end)
        joined_start, joined_end = (not (member.truss or h) for h in (member.hinged_start, member.hinged_end))
        self._add_vector(moment, 3, x, at_start & joined_start, at_end & joined_end)
        self.sizes += [largest(force), div(largest(moment), self.arm)]

    def _add_vector(self, vector: Triple, first: int, x: Value, to_start: Flag, to_end: Flag) -> None:
        for direction, part in enumerate(vector, first):
            accumulate(self.on_start, direction, choose(to_start, part, 0.0))
            accumulate(self.on_end, direction, choose(to_end, part, 0.0))
        local = arcs.local(self.bar, vector, x)
        waiting: Flag = np.logical_not(to_start | to_end)
        for index, edge in enumerate(self.division.edges):
            here = waiting & (x == edge) & ((edge < self.bar.length) | (index == len(self.division.widths)))
            waiting = waiting & np.logical_not(here)
            for part, (name, sense) in zip(local, _CHANGES[first:], strict=False):
                self.jumps[name][index] = add(self.jumps[name][index], choose(here, mul(sense, part), 0.0))

    def span(self) -> Span:
        line, length, floor = self.division.line, self.bar.length, DUST * largest(self.sizes)
        forces = {name: self.slopes[name].integral(self.jumps[name]) for name in ("N", "Vy", "Vz", "T")}
        start = {"N": mul(-0.5, forces["N"].at_end)}
        for shear, bending in (("Vy", "Mz"), ("Vz", "My")):
            moment = forces[shear].integral(self.jumps[bending])
            start[shear] = div(add(moment.at_end, self.jumps[bending][-1]), -length)
            forces[bending] = moment + line(0.0, start[shear])
        for name, value in start.items():
            forces[name] += line(value, 0.0)
        torque = flush(-add(forces["T"].at_end, self.jumps["T"][-1]), floor * self.arm)
        passed = (
            combine((start["N"], -start["Vy"], start["Vz"]), self.bar.axes),
            combine((-forces["N"].at_end, forces["Vy"].at_end, -forces["Vz"].at_end), self.bar.axes),
        )
        for direction in range(3):
            accumulate(self.on_start, direction, passed[0][direction])
            accumulate(self.on_end, direction, passed[1][direction])
            if not self.member.truss:
                accumulate(self.on_end, 3 + direction, mul(torque, self.bar.axes[0][direction]))
        return Span(
            self.division,
            {name: curve for name, curve in forces.items() if curve},
            {name: curve for name, curve in self.strains.items() if curve},
            self.on_start,
            self.on_end,
            torque if self.member.truss else 0.0,
            largest(self.sizes),
        )


class _ArcLoading(_Loading):
    """An arc hangs its loads on its second node, and on its first only as far as a hinge requires."""

    def _in_shadow(self, intensity: Piecewise, direction: int) -> Piecewise:
        _, outward, normal = arcs.global_axis(self.bar, self.division, direction)
        cosine = outward + normal
        middles = map(evaluate, cosine.pieces, (width / 2 for width in self.division.widths))
        pieces = map(scaled, cosine.pieces, (narrow(np.sign(middle)) for middle in middles))
        return arcs.product(intensity, Piecewise(self.division, tuple(pieces)))

    def _add_spread(self, intensity: Piecewise, direction: int) -> None:
        axis = arcs.global_axis(self.bar, self.division, direction)
        for cosine, (name, sense) in zip(axis, _CHANGES, strict=False):
            self.slopes[name] += arcs.product(intensity, cosine).times(sense)

    def span(self) -> Span:
        bar, arc, scale = self.bar, self.bar.arc, largest(self.sizes)
        assert arc is not None
        forces = arcs.internal_forces(arc, self.slopes, self.jumps)

        def at_end(name: str) -> Value:
            lever = self.arm if name[0] in "TM" else 1.0
            return flush(add(forces[name].at_end, self.jumps[name][-1]), DUST * scale * lever)

        force: Triple = (0.0, 0.0, 0.0)
        couple, spin = force, force[0]
        if self.member.hinged_end and self.member.hinged_start:
            # A semicircle on two hinges swings about its chord.
            swings, My = arc.slope[0] == 0, at_end("My")
            normal = choose(swings, 0.0, div(My, -2 * arc.reach * arc.slope[0]))
            force, spin = (0.0, div(at_end("Mz"), 2 * arc.reach), normal), choose(swings, My, 0.0)
        elif self.member.hinged_end:
            couple = arcs.turned((0.0, -at_end("My"), -at_end("Mz")), -arc.half)
        for name, curve in arcs.passing_through(arc, self.division, force, couple).items():
            forces[name] += curve
        ends = (-at_end("N"), at_end("Vy"), -at_end("Vz")), (-at_end("T"), -at_end("My"), -at_end("Mz"))
        for first, at_start, at_far_end in zip((0, 3), (force, couple), ends, strict=True):
            passed = combine(at_start, bar.axes), arcs.in_global(bar, at_far_end, bar.length)
            for direction, (near, far) in enumerate(zip(*passed, strict=True), first):
                accumulate(self.on_start, direction, near)
                accumulate(self.on_end, direction, far)
        acting, strains = ({name: c for name, c in curves.items() if c} for curves in (forces, self.strains))
        return Span(self.division, acting, strains, self.on_start, self.on_end, spin, scale)


def carry_loads(member: Member, bar: Bar, placement: Placement, arm: Value) -> Span:
    if not (placement.points or placement.lines):
        return Span(placement.division())
    loading = (_ArcLoading if bar.arc else _Loading)(member, bar, placement.division(), arm)
    for line_load, start, end in placement.lines:
        loading.add_line(line_load, start, end)
    for point_load, x in placement.points:
        loading.add_point(point_load, x)
    return loading.span()
