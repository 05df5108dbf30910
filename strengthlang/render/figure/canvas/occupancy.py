"""Which parts of the page are taken: a coarse bitmap, one integer a row, so that a box is tested at once."""

from collections import defaultdict
from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from math import ceil, floor

from strengthlang.render.figure.canvas.geometry import Box

ROW = 2.0  # pt; a column is 1 pt
_LEFTMOST = -500  # anything further left counts as being here, which errs on the safe side


def _columns(left: float, right: float) -> int:
    first = floor(left) - _LEFTMOST if left > _LEFTMOST else 0
    last = floor(right) - _LEFTMOST if right > _LEFTMOST else 0
    return (2 << last) - (1 << first)


class Occupancy:
    def __init__(self) -> None:
        self._rows: defaultdict[int, int] = defaultdict(int)

    def copy(self) -> "Occupancy":
        other = Occupancy()
        other._rows = self._rows.copy()
        return other

    def take_box(self, box: Box) -> None:
        rows, mask = self._rows, _columns(box.left, box.right)
        for row in range(floor(box.bottom / ROW), floor(box.top / ROW) + 1):
            rows[row] |= mask

    def take_line(self, points: tuple[complex, ...], *, inside: bool = False) -> None:
        """With `inside`, also what a closed line encloses."""
        rows = self._rows
        for row, mask in _cells(points, inside):
            rows[row] |= mask

    def is_free(self, box: Box) -> bool:
        rows, mask = self._rows, _columns(box.left, box.right)
        for row in range(floor(box.bottom / ROW), floor(box.top / ROW) + 1):  # noqa: SIM110 (all() is slower)
            if rows[row] & mask:
                return False
        return True

    def crowding(self, start: complex, end: complex, margin: float = 0.0) -> int:
        """How many taken cells a line would cover, were it wider by `margin` on every side."""
        rows = self._rows
        if abs(start.imag - end.imag) < margin:
            mask = _columns(min(start.real, end.real), max(start.real, end.real))
            span = range(floor((start.imag - margin) / ROW), floor((start.imag + margin) / ROW) + 1)
            return sum([(rows[row] & mask).bit_count() for row in span])
        return sum([(rows[row] & mask).bit_count() for row, mask in _trace(start, end, margin)])

    def clear_run(self, start: complex, end: complex) -> complex:
        """The furthest point toward `end` that a line from `start` reaches without touching anything."""
        steps = max(1, floor(abs(end - start) / ROW))
        step = (end - start) / steps
        for count in range(1, steps + 1):
            if self._touches(start + step * count):
                return start + step * max(0, count - 2)
        return end

    def gaps(self, points: Sequence[complex]) -> list[list[complex]]:
        """The parts of a line that touch nothing."""
        samples = [points[0]]
        for start, end in pairwise(points):
            steps = max(1, ceil(abs(end - start) / ROW))
            samples += [start + (end - start) * step / steps for step in range(1, steps)] + [end]
        runs = (list(run) for is_taken, run in groupby(samples, self._touches) if not is_taken)
        bends = set(points)
        return [[run[0], *(p for p in run[1:-1] if p in bends), run[-1]] for run in runs if len(run) > 2]

    def _touches(self, point: complex) -> bool:
        return bool(self._rows[floor(point.imag / ROW)] >> max(0, floor(point.real) - 1 - _LEFTMOST) & 7)


@lru_cache(maxsize=2048)
def _cells(points: tuple[complex, ...], inside: bool) -> list[tuple[int, int]]:
    """Rows and their taken columns. Variants of a problem have many lines in common."""
    cells = [cell for start, end in pairwise(points) for cell in _trace(start, end)]
    if inside:
        rows = _enclosed(points)
        for row, mask in cells:
            rows[row] |= mask
        return list(rows.items())
    return cells


def _enclosed(ring: Sequence[complex]) -> defaultdict[int, int]:
    """By the even-odd rule: each edge flips everything to its left."""
    rows: defaultdict[int, int] = defaultdict(int)
    for start, end in pairwise(ring):
        low, high = (start, end) if start.imag < end.imag else (end, start)
        x, y, run, rise = low.real, low.imag, high.real - low.real, high.imag - low.imag
        for row in range(floor(y / ROW + 0.5), floor(high.imag / ROW + 0.5)):
            column = floor(x + run * ((row + 0.5) * ROW - y) / rise) - _LEFTMOST
            rows[row] ^= (1 << column) - 1 if column > 0 else 0
    return rows


def _trace(start: complex, end: complex, margin: float = 0.0) -> list[tuple[int, int]]:
    """The cells under a line, row by row. Drawing spends much of its time here."""
    if start.imag > end.imag:
        start, end = end, start
    x, y, x_end = start.real, start.imag, end.real
    first, last = floor(y / ROW), floor(end.imag / ROW)
    left, right = (x, x_end) if x < x_end else (x_end, x)
    if first == last or right - left < 1 or left - margin <= _LEFTMOST + 1:
        mask = _columns(left - margin, right + margin)
        return [(row, mask) for row in range(first, last + 1)]
    step = (x_end - x) / (end.imag - y) * ROW
    leaving = x + step * (first + 1 - y / ROW) - _LEFTMOST
    cells, entered, wider = [], floor(x) - _LEFTMOST, floor(margin)
    for row in range(first, last + 1):
        column = floor(leaving) if row < last else floor(x_end) - _LEFTMOST
        low, high = (entered, column) if entered < column else (column, entered)
        cells.append((row, (2 << (high + wider)) - (1 << (low - wider))))
        entered, leaving = column, leaving + step
    return cells
