"""Where on its member each load lies, once positions that differ only by rounding are made equal."""

from dataclasses import dataclass, field

import numpy as np

from strengthlang.mechanics.arrays import NOISE, Array
from strengthlang.mechanics.frame.arcs import LONGEST_PIECE
from strengthlang.mechanics.frame.geometry import Bar
from strengthlang.mechanics.frame.model import GLOBAL_LOADS, Fault, Frame, LineLoad, PointLoad
from strengthlang.mechanics.frame.piecewise import Division, snap
from strengthlang.mechanics.frame.values import Flag, Value, anywhere, as_mask, batch_size, narrow, stack


@dataclass(frozen=True)
class Placement:
    """The loads of one member with their positions."""

    length: Value
    points: list[tuple[PointLoad, Value]] = field(default_factory=list)
    lines: list[tuple[LineLoad, Value, Value]] = field(default_factory=list)
    marks: list[Value] = field(default_factory=list)

    def mark(self, x: Array) -> Value:
        snapped = narrow(snap(narrow(x), (*self.marks, 0.0, self.length), NOISE * self.length))
        self.marks.append(snapped)
        return snapped

    def division(self) -> Division:
        edges: list[Value] = [0.0]
        if self.marks:
            for row in np.sort(stack(self.marks, batch_size(self.marks)), axis=0):
                if anywhere((row > edges[-1]) & (row < self.length)):
                    edges.append(narrow(row))
        return Division((*edges, self.length))


def place_loads(frame: Frame, bars: list[Bar]) -> tuple[list[Placement], list[Fault]]:
    placements = [Placement(bar.length) for bar in bars]
    for bar, placement in zip(bars, placements, strict=True):
        if bar.arc:
            count = int(np.ceil(np.max(np.nan_to_num(2 * bar.arc.half), initial=0) / LONGEST_PIECE - NOISE))
            placement.marks.extend(bar.length * (step / count) for step in range(1, count))
    faults = []
    for index, load in enumerate(frame.loads):
        if isinstance(load, PointLoad):
            placement = placements[load.member]
            start = end = placement.mark(load.x)
            placement.points.append((load, start))
        elif isinstance(load, LineLoad):
            placement = placements[load.member]
            start = 0.0 if load.start is None else placement.mark(load.start)
            end = placement.length if load.end is None else placement.mark(load.end)
            placement.lines.append((load, start, end))
            if load.projected and load.kind in GLOBAL_LOADS and bars[load.member].arc:
                is_tilted = _mark_turns(placement, bars[load.member], GLOBAL_LOADS.index(load.kind))
                faults.append(Fault(as_mask(is_tilted), "tilted_arc", member=load.member, load=index))
        else:
            continue
        beyond = as_mask((start < 0) | (end < 0) | (start > placement.length) | (end > placement.length))
        faults.append(Fault(beyond, "beyond_end", member=load.member, load=index))
        if isinstance(load, LineLoad):
            empty = ~beyond & (end <= start) & (placement.length > 0)
            faults.append(Fault(empty, "empty_stretch", member=load.member, load=index))
    return placements, faults


def _mark_turns(placement: Placement, bar: Bar, direction: int) -> Flag:
    """Marks where an arc's shadow turns back. Returns where the direction is aslant to its plane."""
    assert bar.arc is not None
    along, across, normal = (axis[direction] for axis in bar.axes)
    for turn in range(-1, 3):
        angle = bar.arc.half + np.arctan2(along, across) + (turn - 0.5) * np.pi
        placement.mark(np.atleast_1d(np.clip(angle * bar.arc.radius, 0, bar.length)))
    return np.minimum(np.abs(normal), np.hypot(along, across)) > NOISE
