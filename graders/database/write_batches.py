"""Many threads' rows in one write, so that a slow disk does not make a long queue."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future

Row = tuple[object, ...]

# A write shuts readers out. In a rush, resting as long as it took lets them in and the next group gather.
_LONGEST_REST = 0.1


class GroupWriter:
    def __init__(self, write_all: Callable[[list[Row]], None]) -> None:
        self._write_all = write_all
        self._joining, self._writing = threading.Lock(), threading.Lock()
        self._rows: list[Row] = []
        self._outcome: Future[None] = Future()
        self._rested_at = 0.0

    def write(self, row: Row) -> None:
        """Returns once the row is written, or raises what its group's write raised."""
        with self._joining:
            self._rows.append(row)
            outcome, is_first = self._outcome, len(self._rows) == 1
        if is_first:
            self._write_group()
        outcome.result()

    def _write_group(self) -> None:
        with self._writing:
            time.sleep(max(0.0, self._rested_at - time.monotonic()))
            with self._joining:
                rows, outcome = self._rows, self._outcome
                self._rows, self._outcome = [], Future()
            started = time.monotonic()
            try:
                self._write_all(rows)
            except Exception as error:
                outcome.set_exception(error)
            else:
                outcome.set_result(None)
            ended = time.monotonic()
            self._rested_at = ended + (min(ended - started, _LONGEST_REST) if len(rows) > 1 else 0)
