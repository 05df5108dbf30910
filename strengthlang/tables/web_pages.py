"""The tables and the text of a web page. Many a faculty's "Excel export" is one, under the name .xls."""

import codecs
import re
from contextlib import suppress
from dataclasses import dataclass, field
from email import message_from_string
from html.parser import HTMLParser

from strengthlang.files import decode_text
from strengthlang.tables.cells import Row

PAGE_START = re.compile(
    r"\s*<(?:!doctype|!--|\?xml|(?:html|head|body|meta|title|style|link|table|div|span|p|h\d|center|Workbook)[\s>/])",
    re.IGNORECASE,
)
DECLARED_ENCODING = re.compile(rb"""<(?:meta|\?xml)[^>]*(?:charset|encoding) *= *["']?([\w-]+)""", re.I)
UNSEEN = frozenset(("script", "style", "title", "xml", "s", "del", "strike"))
LINE_BREAKS = frozenset(("br", "p", "div", "li", "pre", "h1", "h2", "h3", "h4", "h5", "h6"))
# Without these marks, 10<sup>4</sup> would be read as 104.
SCRIPT_MARKS = {"sup": "^", "sub": "_"}
WIDEST_SPAN = 100


def markup_in(data: bytes, language: str | None = None) -> str | None:
    """The text of an HTML or XML file, in the encoding that it declares; None for any other text."""
    text = decode_text(data, language)
    if text.startswith("MIME-Version:"):
        # A page saved as a single file is laid out as an e-mail.
        pages = (part for part in message_from_string(text).walk() if part.get_content_type() == "text/html")
        bodies = (page.get_payload(decode=True) for page in pages)
        return "".join(markup_in(body, language) or "" for body in bodies if isinstance(body, bytes))
    if not PAGE_START.match(text):
        return None
    # A page that was saved again as UTF-8 still declares what it was before.
    if (declared := DECLARED_ENCODING.search(data[:4000])) and not _is_utf8(data):
        with suppress(LookupError, UnicodeError):
            if not codecs.lookup(declared[1].decode()).name.startswith("utf"):
                return decode_text(data.decode(declared[1].decode()).encode())
    return text


def _is_utf8(data: bytes) -> bool:
    return data.decode("utf-8", "ignore").encode() == data


def page_tables(markup: str) -> dict[str, list[Row]]:
    """The rows that are not empty, for each table that has any, by the table's number."""
    tables = (grid.rows() for grid in _Page(markup).grids)
    return {str(number): rows for number, rows in enumerate(filter(None, tables), 1)}


def page_text(markup: str) -> str:
    """The lines that a browser shows. A table's row is a line, with tabs between its cells."""
    return _tidy(_Page(markup).text)


def _tidy(pieces: list[str]) -> str:
    lines = (re.sub(" +", " ", line).strip() for line in "".join(pieces).split("\n"))
    return "\n".join(filter(None, lines))


@dataclass
class _Grid:
    """One table while it is read: the pieces of text in each cell, by row and column."""

    cells: list[dict[int, list[str]]] = field(default_factory=list)
    open_cell: list[str] | None = None
    covered: dict[int, int] = field(default_factory=dict)
    """For a column, the last row that a merged cell above takes up."""

    def add_cell(self, columns: int, rows: int) -> None:
        if not self.cells:
            self.cells.append({})
        row, column = self.cells[-1], len(self.cells[-1])
        while self.covered.get(column, 0) >= len(self.cells):
            row[column], column = [], column + 1
        for merged in range(column, column + columns):
            row[merged], self.covered[merged] = [], len(self.cells) + rows - 1
        self.open_cell = row[column]

    def rows(self) -> list[Row]:
        rows = (Row(number, tuple(map(_tidy, row.values()))) for number, row in enumerate(self.cells, 1))
        return [row for row in rows if any(row.cells)]


class _Page(HTMLParser):
    """Reads a page at once. End tags may be missing, and tables may lie inside tables."""

    def __init__(self, markup: str) -> None:
        super().__init__()
        self.text: list[str] = []
        self.grids: list[_Grid] = []
        self._open: list[_Grid] = []
        self._unseen: str | None = None
        self._keeps_lines = False
        # Office's <![if ...]> becomes a comment: the parser asserts on marked sections it does not know.
        self.feed(markup.replace("<![", "<! ["))
        self.close()

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in UNSEEN:
            self._unseen = self._unseen or tag
        elif tag == "table":
            self._open.append(_Grid())
            self.grids.append(self._open[-1])
        elif tag == "tr" and self._open:
            self._open[-1].cells.append({})
            self._open[-1].open_cell = None
            self.text.append("\n")
        elif tag in ("td", "th") and self._open:
            self._open[-1].add_cell(*(_span(dict(attrs).get(name)) for name in ("colspan", "rowspan")))
            self.text.append("\t")
        elif tag in LINE_BREAKS:
            self._keeps_lines |= tag == "pre"
            self._add("\n")
        elif tag in SCRIPT_MARKS:
            self._add(SCRIPT_MARKS[tag])

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen:
            self._unseen = None
        elif tag == "table" and self._open:
            self._open.pop()
            self.text.append("\n")
        elif tag in ("td", "th") and self._open:
            self._open[-1].open_cell = None
        elif tag in LINE_BREAKS:
            self._keeps_lines &= tag != "pre"
            self._add("\n")

    def handle_data(self, data: str) -> None:
        if not self._unseen:
            self._add(data if self._keeps_lines else re.sub(r"\s", " ", data))

    def _add(self, text: str) -> None:
        cell = self._open[-1].open_cell if self._open else None
        # Editors wrap a cell's text in a paragraph, which does not end the row's line.
        self.text.append(text if cell is None else text.replace("\n", " "))
        if cell is not None:
            cell.append(text)


def _span(attribute: str | None) -> int:
    digits = re.match(r" *(\d{1,6})", attribute or "")
    return min(max(int(digits[1]), 1), WIDEST_SPAN) if digits else 1
