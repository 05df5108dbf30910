"""exam.pdf and solutions.pdf. A large class is typeset in lots, by several processes, in bounded memory."""

import gc
import math
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import islice, starmap
from multiprocessing import get_context
from pathlib import Path

from strengthlang.course import Course
from strengthlang.diagnostics import InputError
from strengthlang.exam.key import Key, Student
from strengthlang.exam.pages import Paper
from strengthlang.exam.problems import Problem
from strengthlang.files import safe_file_names
from strengthlang.loading import compile_problem
from strengthlang.progress import progress
from strengthlang.render.documents.booklet import Booklet, split
from strengthlang.render.documents.pdf import to_pdfs
from strengthlang.render.sheet import Statement

SPLIT_FOLDERS = {"exam": "sheets", "solutions": "solutions"}
Lot = Sequence[Student]

_GROUP = 300  # students whose problems are solved as one batch
# In all the processes together. More take more memory; fewer leave Typst's caches less to reuse.
_PROBLEMS_AT_ONCE = {"exam": 168, "solutions": 44}
_MOST_WORKERS = 3
_WORTH_A_PROCESS = {"exam": 150, "solutions": 30}  # problems to typeset


@dataclass(frozen=True)
class Order:
    """What a process needs to typeset any lot. Models cannot be sent to it, so it compiles their text."""

    title: str
    instructions: str
    language: str
    problems: tuple[tuple[str, str, bytes | None], ...]
    course: Course
    kinds: tuple[str, ...]
    compact: bool


@contextmanager
def typesetting(
    key: Key, kinds: Sequence[str], compact: bool = False
) -> Iterator[Callable[[Path, bool], None]]:
    """Starts on the `kinds` ("exam", "solutions") at once, so that the caller can do other work meanwhile.

    Yields the function that writes them to a folder, with or without a file for each student.
    """
    problems = tuple((name, problem.source, problem.picture) for name, problem in key.problems.items())
    order = Order(key.title, key.instructions, key.language, problems, key.course, tuple(kinds), compact)
    load = sum(len(key.students) * len(key.slots) / _WORTH_A_PROCESS[kind] for kind in kinds)
    workers = max(1, min(_MOST_WORKERS, os.cpu_count() or 1, int(load)))
    at_once = min(_PROBLEMS_AT_ONCE[kind] for kind in kinds) // (max(2, workers) * len(key.slots))
    size = max(1, min(at_once, math.ceil(len(key.students) / workers)))
    groups = [key.students[start : start + _GROUP] for start in range(0, len(key.students), _GROUP)]
    shares = [(group, slice(at, at + size)) for group in groups for at in range(0, len(group), size)]
    lots = [group[share] for group, share in shares]
    with _results([(order, *share) for share in shares], workers) as results:
        yield partial(_write, key, kinds, zip(lots, results, strict=True))


def _write(
    key: Key, kinds: Sequence[str], lots: Iterable[tuple[Lot, list[bytes]]], folder: Path, singly: bool
) -> None:
    names = safe_file_names(student.id for student in key.students)
    with ExitStack() as files, progress("Typesetting", len(key.students)) as advance:
        booklets = [
            Booklet(files.enter_context((folder / f"{kind}.pdf").open("wb")), key.title) for kind in kinds
        ]
        for students, parts in lots:
            for kind, booklet, part in zip(kinds, booklets, parts, strict=True):
                booklet.add(part)
                if singly:
                    _write_singly(
                        folder / SPLIT_FOLDERS[kind], [names[student.id] for student in students], part
                    )
            advance(len(students))
        for booklet in booklets:
            booklet.finish()


def _write_singly(folder: Path, names: Sequence[str], part: bytes) -> None:
    folder.mkdir(exist_ok=True)
    for name, pdf in zip(names, split(part), strict=True):
        (folder / f"{name}.pdf").write_bytes(pdf)


@contextmanager
def _results(jobs: Sequence[tuple[Order, Lot, slice]], workers: int) -> Iterator[Iterator[list[bytes]]]:
    """In order, with only a few jobs under way."""
    if workers == 1:
        yield starmap(_typeset, jobs)
        return
    pool = ProcessPoolExecutor(workers, get_context("spawn"), initializer=_start_worker)
    submitted = (pool.submit(_typeset, *job) for job in jobs)

    def collect(under_way: deque[Future[list[bytes]]]) -> Iterator[list[bytes]]:
        while under_way:
            under_way.extend(islice(submitted, 1))
            yield under_way.popleft().result()

    try:
        yield collect(deque(islice(submitted, 2 * workers)))
    except BrokenProcessPool:
        hint = "Close other programs to free memory, and try again."
        raise InputError("the system stopped the typesetting before it was done", hint) from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    # Ctrl+C is the main process's to handle; and Typst's own threads would only compete with the workers.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.environ["RAYON_NUM_THREADS"] = "1"
    gc.set_threshold(50_000)  # documents are many small objects, and few of them form cycles


def _typeset(order: Order, group: Lot, share: slice) -> list[bytes]:
    """A PDF of each kind. They are made together, since a solution repeats its sheet's text and figure."""
    press = _press(order)
    students, statements = group[share], press.statements(group)[share]
    composers = (press.paper.sheet if kind == "exam" else press.paper.solutions for kind in order.kinds)
    return to_pdfs((list(map(compose, students, statements)) for compose in composers), order.title)


@dataclass
class _Press:
    """Keeps the last group solved: a batch of 300 costs little more than a batch of 20."""

    paper: Paper
    group: Lot = ()
    solved: Sequence[list[Statement]] = ()

    def statements(self, group: Lot) -> Sequence[list[Statement]]:
        if group != self.group:
            self.group, self.solved = group, self.paper.statements(group)
        return self.solved


@lru_cache(maxsize=1)
def _press(order: Order) -> _Press:
    problems = {
        name: Problem(name, order.course.applied_to(compile_problem(text, name)), picture)
        for name, text, picture in order.problems
    }
    wording = order.course.notation(order.language)
    return _Press(Paper(order.title, order.instructions, wording, problems, order.compact))
