"""Documents as PDF, through Typst."""

import re
import tempfile
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path

import typst

from strengthlang.diagnostics import InputError
from strengthlang.render.documents.blocks import Document
from strengthlang.render.documents.typst_source import TypstWriter

# Beyond Latin, Greek, Cyrillic and mathematics, the fonts that come with Typst have no letters.
_OTHER_SCRIPTS = re.compile("[\u0530-\u1cff\u2c00-\U0001d3ff\U0001d800-\U0010ffff]")


def to_pdf(document: Document) -> bytes:
    return to_pdfs([[document]], document.title, tagged=True)[0]


def to_pdfs(lots: Iterable[Sequence[Document]], title: str, tagged: bool = False) -> list[bytes]:
    """A PDF for each lot, in which each document starts a page and has a bookmark.

    The lots share the layout of what they have in common. Tags serve screen readers.
    """
    pdfs = [_compile(documents, title, tagged) for documents in lots]
    _forget_layouts()
    return pdfs


def _compile(documents: Sequence[Document], title: str, tagged: bool) -> bytes:
    writer = TypstWriter()
    return typeset(writer.source(documents, title), writer.pictures, tagged)


def typeset(calls: str, pictures: Mapping[str, bytes], tagged: bool = False) -> bytes:
    """The PDF of some calls to the functions of page.typ."""
    source = _template() + calls
    fonts = _fonts(system=bool(_OTHER_SCRIPTS.search(source)))
    # Typst may read only under its root, so an author's SVG can pull in no other file.
    with tempfile.TemporaryDirectory() as root:
        for name, data in pictures.items():
            Path(root, name).write_bytes(data)
        try:
            compiler = typst.Compiler(source.encode("utf-8"), root=root, font_paths=fonts)
            pdf = compiler.compile(format="pdf", pdf_tags=tagged)
        except typst.TypstError as error:
            if pictures and re.search(r"image|SVG|decode", error.message):
                raise InputError(
                    "the problem's picture is damaged and cannot be printed", hint="Save it again as PNG."
                ) from None
            raise
    assert isinstance(pdf, bytes)
    return pdf


def _forget_layouts() -> None:
    """Typst keeps a layout until ten compilations have not used it, and has no call to drop it."""
    for _ in range(11):
        typst.Compiler(b"", font_paths=_fonts(system=False)).compile(format="pdf")


@cache
def _template() -> str:
    return Path(__file__).with_name("page.typ").read_text(encoding="utf-8")


@cache
def _fonts(system: bool) -> typst.Fonts:
    """The machine's fonts are slow to list and differ between machines, so they are a last resort."""
    return typst.Fonts(include_system_fonts=system)
