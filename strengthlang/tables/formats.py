"""Finding the table in a file: its format, its separator and its header row."""

import csv
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import islice
from pathlib import Path

from strengthlang.diagnostics import InputError
from strengthlang.files import decode_text, read_bytes
from strengthlang.tables.cells import Row, Table
from strengthlang.tables.web_pages import markup_in, page_tables
from strengthlang.tables.workbooks import is_workbook, read_sheets
from strengthlang.tables.xml_sheets import xml_sheets

__all__ = ["MAX_TABLE_BYTES", "is_workbook", "parse_tables", "read_tables"]

MAX_TABLE_BYTES = 100_000_000
HEADER_SEARCH_ROWS = 50
SEPARATORS = "\t;,|"
# What keeps a cell as text in a spreadsheet: ="0082", or an apostrophe in front.
TEXT_GUARD = re.compile(r"""^="([^"]*)"$|^'(?='*\s*[-=+@]|0\d+$)""")

IsHeading = Callable[[str], bool]


def read_tables(path: str | Path, is_heading: IsHeading, language: str | None = None) -> list[Table]:
    """The tables in a text file, a workbook or a web page, one for each visible sheet that is not empty.

    The header is the row, among the first, with the most cells that satisfy `is_heading`.
    """
    return parse_tables(str(path), read_bytes(path, MAX_TABLE_BYTES), is_heading, language)


def parse_tables(source: str, data: bytes, is_heading: IsHeading, language: str | None = None) -> list[Table]:
    """As `read_tables`, for a file that is already in memory and is called `source` in messages."""
    if is_workbook(data):
        return _tables(source, "sheet", read_sheets(source, data), is_heading)
    try:
        markup = markup_in(data, language)
        lines = decode_text(data, language).split("\n")
    except InputError:
        raise InputError(
            f"{source} is not a table: it holds binary data", hint="Save it as CSV, xlsx or ods."
        ) from None
    if markup is not None:
        return _marked_up_tables(source, markup, is_heading)
    separator = _separator(lines, is_heading)
    rows = list(_split(lines, separator))
    return [_table(source, rows, is_heading, separator)] if rows else []


def _marked_up_tables(source: str, markup: str, is_heading: IsHeading) -> list[Table]:
    if (sheets := xml_sheets(source, markup)) is not None:
        return _tables(source, "sheet", sheets, is_heading)
    if not (found := page_tables(markup)):
        raise InputError(
            f"{source} is a web page or an XML file, and has no table in it",
            hint="If a spreadsheet program opens it, save it from there as xlsx.",
        )
    return _tables(source, "table", found, is_heading)


def _tables(source: str, kind: str, parts: Mapping[str, list[Row]], is_heading: IsHeading) -> list[Table]:
    return [
        _table(f"{source}, {kind} {name}" if len(parts) > 1 else source, rows, is_heading)
        for name, rows in parts.items()
    ]


def _separator(lines: list[str], is_heading: IsHeading) -> str:
    if declared := re.fullmatch(r'"?sep=(.)"?\s*', lines[0], re.IGNORECASE):
        lines[0] = ""
        return declared[1]

    def merit(separator: str) -> tuple[int, int]:
        rows = list(islice(_split(lines, separator), HEADER_SEARCH_ROWS))
        index, headings = _find_header(rows, is_heading)
        width = len(rows[index].cells) if rows else 0
        return headings, sum(len(row.cells) == width > 1 for row in rows[index:])

    return max(SEPARATORS, key=merit)


def _split(lines: Sequence[str], separator: str) -> Iterator[Row]:
    """The rows that are not empty. A stray quotation mark spoils its own cell, not the rows after it."""
    start = 0
    while start < len(lines):
        rest = (lines[index] + "\n" for index in range(start, len(lines)))
        # Spaces are kept as typed, except where they would hide an opening quotation mark.
        spaced = f'{separator} "' in lines[start]
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=spaced, strict=True)
        try:
            cells, length = next(reader), reader.line_num
        except csv.Error:
            cells, length = _split_leniently(lines[start], separator), 1
        if length > 1 and _swallows_rows(lines[start : start + length], cells, separator):
            cells, length = _split_leniently(lines[start], separator), 1
        if any(cell.strip() for cell in cells):
            yield Row(start + 1, tuple(TEXT_GUARD.sub(r"\1", cell) for cell in cells))
        start += length


def _swallows_rows(lines: Sequence[str], cells: Sequence[str], separator: str) -> bool:
    """Whether what looks like one row with a line break in a cell is several rows with two stray quotes."""
    return len(cells) > 1 and all(line.count(separator) == len(cells) - 1 for line in lines)


def _split_leniently(line: str, separator: str) -> list[str]:
    if line.count('"') % 2 or len(line) > csv.field_size_limit():
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def _find_header(rows: Sequence[Row], is_heading: IsHeading) -> tuple[int, int]:
    """The header's index and how many of its headings are known. On a tie, a title is the narrower row."""
    merits = []
    for row in rows[:HEADER_SEARCH_ROWS]:
        filled = [cell.strip() for cell in row.cells if cell.strip()]
        known = len({cell for cell in filled if is_heading(cell)})
        merits.append((known, known > 0 and len(filled) > 1))
    best = max(merits, default=(0, False))
    return (merits.index(best), best[0]) if best[0] else (0, 0)


def _table(source: str, rows: list[Row], is_heading: IsHeading, separator: str | None = None) -> Table:
    index, headings = _find_header(rows, is_heading)
    if not headings:
        return Table(source, (), tuple(rows))
    header = tuple(" ".join(cell.split()) for cell in rows[index].cells)
    width = len(header)
    body = [row for row in rows[index + 1 :] if row.cells != rows[index].cells]
    all_end_in_separator = all(row.cells[width:] == ("",) for row in body)

    def overflows(cells: tuple[str, ...]) -> bool:
        if separator is None or len(cells) <= width or all_end_in_separator:
            return False
        named = max(column for column, heading in enumerate(header) if heading) + 1
        return any(cell.strip() for cell in cells[named:]) or (separator == "," and _has_split_number(cells))

    padded = (Row(r.number, r.cells + ("",) * (width - len(r.cells)), overflows(r.cells)) for r in body)
    return Table(source, header, tuple(padded))


def _has_split_number(cells: tuple[str, ...]) -> bool:
    """Whether two neighbouring cells could be the halves of a number with a decimal comma."""
    return bool(re.search(r"\0[-−]?\d+\0\d+(?![\d.,])", "\0".join(cells)))
