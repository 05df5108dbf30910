"""Many documents as one PDF for two-sided printing.

Typst holds a whole compilation in memory, so a class is compiled in small parts. PDF libraries hold a
whole file too, at ten times its size. So pypdf only finds a part's objects, whose bytes go straight to disk.
"""

import io
import re
from array import array
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import Any, BinaryIO

from pypdf import PdfReader

_CATALOGUE, _PAGES, _OUTLINE, _INFO = 1, 2, 3, 4
_REFERENCE = re.compile(rb"(\d+) 0 R\b")
_STREAM = re.compile(rb"(?<=>>)\s*stream\r?\n|$")
_MEDIA_BOX = re.compile(rb"/MediaBox\s*\[[^]]*]")


class _Part:
    """What `to_pdfs` made. Typst packs no objects into streams, so each is one run of bytes."""

    def __init__(self, pdf: bytes) -> None:
        reader = PdfReader(io.BytesIO(pdf))
        starts = sorted((start, number) for number, start in reader.xref[0].items())
        self.objects = {
            number: pdf[pdf.index(b"obj", start) + 3 : pdf.rindex(b"endobj", start, end)].strip()
            for (start, number), (end, _) in pairwise([*starts, (len(pdf), 0)])
        }
        self._catalogue: Any = reader.root_object
        self.page_tree: int = self._catalogue.raw_get("/Pages").idnum

    def documents(self) -> Iterator[tuple[str, list[int]]]:
        """Each one's title and its pages' object numbers, found by the bookmarks that page.typ sets."""
        pages = [page.idnum for page in self._catalogue["/Pages"]["/Kids"]]
        marks = [self._catalogue["/Outlines"]["/First"]]
        while "/Next" in marks[-1]:
            marks.append(marks[-1]["/Next"])
        starts = [pages.index(mark["/Dest"][0].idnum) for mark in marks]
        for mark, (start, end) in zip(marks, pairwise([*starts, len(pages)]), strict=True):
            yield str(mark["/Title"]), pages[start:end]


class Booklet:
    """Every document gets a bookmark and, if `two_sided`, whole leaves: two students never share one."""

    def __init__(self, file: BinaryIO, title: str, two_sided: bool = True) -> None:
        self._file, self._title, self._two_sided = file, title, two_sided
        self._offsets = array("q", [0] * _INFO)
        self._pages = array("q")
        self._bookmarks: list[tuple[str, int]] = []
        file.write(b"%PDF-1.7\n%\xe2\xe3\xcf\xd3\n")

    def add(self, pdf: bytes) -> None:
        """Append what `to_pdfs` made."""
        part = _Part(pdf)
        self._add_documents(part, part.documents())

    def _add_documents(self, part: _Part, documents: Iterable[tuple[str, list[int]]]) -> None:
        copied = {part.page_tree: _PAGES}  # so what the documents share, such as fonts, is written once
        for title, pages in documents:
            self._pages.extend(self._copy(part, page, copied) for page in pages)
            self._bookmarks.append((title, self._pages[-len(pages)]))
            if self._two_sided and len(pages) % 2:
                (size,) = _MEDIA_BOX.findall(part.objects[pages[0]])
                self._pages.append(
                    self._write(b"<</Type/Page%s/Resources<<>>/Parent %d 0 R>>" % (size, _PAGES))
                )

    def finish(self) -> None:
        self._write_outline()
        kids = b" ".join(b"%d 0 R" % page for page in self._pages)
        self._write(b"<</Type/Pages/Count %d/Kids[%s]>>" % (len(self._pages), kids), _PAGES)
        self._write(b"<</Title %s>>" % _string(self._title), _INFO)
        duplex = b"/ViewerPreferences<</Duplex/DuplexFlipLongEdge>>" if self._two_sided else b""
        self._write(
            b"<</Type/Catalog/Pages %d 0 R/Outlines %d 0 R%s>>" % (_PAGES, _OUTLINE, duplex), _CATALOGUE
        )
        start, size = self._file.tell(), len(self._offsets) + 1
        self._file.write(b"xref\n0 %d\n0000000000 65535 f \n" % size)
        self._file.writelines(b"%010d 00000 n \n" % offset for offset in self._offsets)
        trailer = b"<</Size %d/Root %d 0 R/Info %d 0 R>>" % (size, _CATALOGUE, _INFO)
        self._file.write(b"trailer\n%s\nstartxref\n%d\n%%%%EOF\n" % (trailer, start))

    def _write_outline(self) -> None:
        first, last = len(self._offsets) + 1, len(self._offsets) + len(self._bookmarks)
        for number, (title, page) in enumerate(self._bookmarks, first):
            links = b"/Prev %d 0 R" % (number - 1) if number > first else b""
            links += b"/Next %d 0 R" % (number + 1) if number < last else b""
            self._write(
                b"<</Title %s/Dest[%d 0 R/Fit]/Parent %d 0 R%s>>" % (_string(title), page, _OUTLINE, links)
            )
        ends = b"/First %d 0 R/Last %d 0 R" % (first, last) if self._bookmarks else b""
        self._write(b"<</Type/Outlines/Count %d%s>>" % (len(self._bookmarks), ends), _OUTLINE)

    def _reserve(self) -> int:
        self._offsets.append(0)
        return len(self._offsets)

    def _write(self, body: bytes, number: int | None = None) -> int:
        number = number or self._reserve()
        self._offsets[number - 1] = self._file.tell()
        self._file.write(b"%d 0 obj\n%s\nendobj\n" % (number, body))
        return number

    def _copy(self, part: _Part, old: int, copied: dict[int, int]) -> int:
        """Write an object and all that it refers to, and return its number in this file."""
        if old not in copied:
            copied[old], body = self._reserve(), part.objects[old]
            stream = next(_STREAM.finditer(body)).start()
            head = _REFERENCE.sub(lambda to: b"%d 0 R" % self._copy(part, int(to[1]), copied), body[:stream])
            self._write(head + body[stream:], copied[old])
        return copied[old]


def split(pdf: bytes) -> Iterator[bytes]:
    """Each document of what `to_pdfs` made, as a PDF of its own."""
    part = _Part(pdf)
    for title, pages in part.documents():
        file = io.BytesIO()
        single = Booklet(file, title, two_sided=False)
        single._add_documents(part, [(title, pages)])
        single.finish()
        yield file.getvalue()


def _string(text: str) -> bytes:
    return b"<feff%s>" % text.encode("utf-16-be", errors="replace").hex().encode("ascii")
