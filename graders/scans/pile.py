"""The whole job of `scan`: from a pile of pages to the store and the table."""

import hashlib
import os
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass, replace
from pathlib import Path

import cv2
import pypdfium2

from graders.exam import Exam
from graders.records import who
from graders.scans.alignment import PER_MM, flat_slip
from graders.scans.boxes import identity_boxes, read_boxes
from graders.scans.handwriting import LineReader
from graders.scans.images import Page, Pixels, page_count, pages_in, rendered
from graders.scans.store import Box, Store
from graders.scans.table import changing
from graders.submissions.uploads import files_in
from strengthlang.diagnostics import InputError
from strengthlang.engine import SLIP_CODE, AnswerSlip, is_anonymous, slips_of, slips_pdf
from strengthlang.progress import track

_MOST_WORKERS = 4


@dataclass(frozen=True)
class Scanned:
    """A page of the pile. One without a slip has a `fault`, or else nothing to add."""

    source: str
    digest: str = ""
    slip: AnswerSlip | None = None
    boxes: tuple[Box, ...] = ()
    fault: str = ""


@dataclass(frozen=True)
class Summary:
    pages: int
    added: int
    faults: tuple[str, ...]
    """Each names a page that is unreadable, foreign or doubled."""
    missing: tuple[str, ...]
    """The slips that no run has found."""


def scan_files(exam: Exam, folder: Path, paths: Sequence[Path]) -> Summary:
    """Read the files, and those in the folders, among `paths`, and add their slips to the exam's `folder`."""
    slips = {slip.code: slip for slip in slips_of(exam.key, exam.models)}
    # A table that is open in Excel is found now, and not after minutes of reading.
    with changing(exam, folder) as store:
        known = {digest for digest, _, _ in store.pages()}
    files = [file for path in paths for file in (files_in(path) if path.is_dir() else [path])]
    scanned: list[Scanned] = []
    if files:
        scanner = _Scanner(slips, _unused_slips(exam, slips.values()), known, LineReader())
        pages = scanner.read_all(page for file in files for page in pages_in(file))
        scanned += track(pages, "Reading slips", sum(map(page_count, files)))
    with changing(exam, folder) as store:
        before = len(store.pages())
        faults = tuple(_added(scanned, store))
        codes = [code for _, code, _ in store.pages()]
    missing = tuple(_named(slips[code]) for code in slips if code not in codes)
    return Summary(len(scanned), len(codes) - before, faults, missing)


def _named(slip: AnswerSlip) -> str:
    return who(slip.student) + (f" page {slip.page}" if slip.pages > 1 else "")


def _layout(slip: AnswerSlip) -> tuple[str, ...]:
    return tuple(box.label for box in slip.boxes)


def _unused_slips(exam: Exam, slips: Iterable[AnswerSlip]) -> dict[tuple[str, ...], Pixels]:
    """One of each layout, as it was printed."""
    samples = {_layout(slip): slip for slip in slips}
    with closing(pypdfium2.PdfDocument(slips_pdf(exam.key, list(samples.values())))) as document:
        return {layout: rendered(document[n], PER_MM * 25.4 / 72) for n, layout in enumerate(samples)}


@dataclass(frozen=True)
class _Scanner:
    slips: Mapping[str, AnswerSlip]
    unused: Mapping[tuple[str, ...], Pixels]
    known: set[str]
    reader: LineReader

    def read_all(self, pages: Iterable[Page]) -> Iterator[Scanned]:
        """In order, with only a few images in memory."""
        workers = min(_MOST_WORKERS, os.cpu_count() or 1)
        cv2.setNumThreads(1)
        under_way: deque[Future[Scanned]] = deque()
        with ThreadPoolExecutor(workers) as pool:
            for source, image in pages:
                under_way.append(pool.submit(self._read, source.encode(errors="replace").decode(), image))
                if len(under_way) > workers:
                    yield under_way.popleft().result()
            yield from (page.result() for page in under_way)

    def _read(self, source: str, image: Pixels | InputError) -> Scanned:
        if isinstance(image, InputError):
            return Scanned(source, fault=f"unreadable: {source}: {image.message}")
        digest = hashlib.sha256(image.tobytes()).hexdigest()
        try:
            if digest in self.known or (found := flat_slip(image)) is None:
                return Scanned(source)
            code, page = found
            if (slip := self.slips.get(code)) is None:
                whose = "another exam" if SLIP_CODE.fullmatch(code) else "another program or version"
                return Scanned(source, fault=f"foreign: {source} is a slip of {whose}")
            boxes = tuple(read_boxes(page, self.unused[_layout(slip)], slip.boxes, self.reader))
        except InputError as error:
            return self._read(source, error)
        except cv2.error:
            return self._read(source, InputError("no answer slip is on it"))
        is_nameless = is_anonymous(slip.student) and slip.page == 1
        return Scanned(source, digest, slip, (*(identity_boxes(page) if is_nameless else ()), *boxes))


def _added(pages: Iterable[Scanned], store: Store) -> Iterator[str]:
    """Put the pages into the store, and name those that have a fault."""
    boxes, digests = store.boxes(), {digest for digest, _, _ in store.pages()}
    sources = {code: source for _, code, source in store.pages()}
    for page in pages:
        if page.slip is None:
            yield from filter(None, [page.fault])
            continue
        variant, code, kept = page.slip.student.variant, page.slip.code, []
        for box in () if page.digest in digests else page.boxes:
            earlier = boxes[variant].get(box.label)
            if (
                earlier
                and earlier.confirmed is not None
                and box.reading not in (earlier.reading, earlier.text)
            ):
                kept.append(box.label)
            boxes[variant][box.label] = _joined(earlier, box)
            store.put(variant, boxes[variant][box.label])
        if code in sources:
            yield f"doubled: {_named(page.slip)} is in {sources[code]} and again in {page.source}"
        if kept:
            yield f"check: {page.source} differs from what you confirmed, which stands, in {', '.join(kept)}"
        store.add_page(page.digest, code, page.source)
        sources.setdefault(code, page.source)
        digests.add(page.digest)


def _joined(earlier: Box | None, box: Box) -> Box:
    """Of two copies of a box neither wins: where they differ, the teacher sees both."""
    if earlier is None:
        return box
    doubt = earlier.doubt or box.doubt if earlier.reading == box.reading else "doubled"
    return replace(box, reading=box.reading or earlier.reading, doubt=doubt, confirmed=earlier.confirmed)
