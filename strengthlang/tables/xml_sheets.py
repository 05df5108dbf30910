"""Spreadsheets that are one XML text: Excel 2003's, often named .xls, and LibreOffice's flat .fods."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import suppress
from xml.etree import ElementTree

from strengthlang.diagnostics import InputError
from strengthlang.tables.cells import DateCell, Row, number_cell
from strengthlang.tables.shown_cells import formatted_id
from strengthlang.tables.workbooks import read_sheets

EXCEL = "{urn:schemas-microsoft-com:office:spreadsheet}"
MOST_COLUMNS = 16_384


def xml_sheets(source: str, markup: str) -> dict[str, list[Row]] | None:
    """The rows that are not empty, for each visible sheet that has any. None for any other markup."""
    root = re.search(r"<(?:\w+:)?(Workbook|document|html)\b", markup[:2000])
    if root is None or root[1] == "html":
        return None
    # The text is decoded already, whatever encoding it declares.
    markup = markup[root.start() :]
    if root[1] == "document":
        return read_sheets(source, _as_ods(markup))
    try:
        book = ElementTree.fromstring(markup)
        formats = {
            style.get(f"{EXCEL}ID", ""): found.get(f"{EXCEL}Format", "")
            for style in book.iter(f"{EXCEL}Style")
            for found in style.iter(f"{EXCEL}NumberFormat")
        }
        sheets = {
            sheet.get(f"{EXCEL}Name", ""): [
                row for row in _rows(sheet, formats) if "".join(row.cells).strip()
            ]
            for sheet in book.iter(f"{EXCEL}Worksheet")
            if "Hidden" not in sheet.findtext("{*}WorksheetOptions/{*}Visible", "")
        }
    except (ElementTree.ParseError, ValueError):
        hint = "If a spreadsheet program opens it, save it from there as xlsx."
        raise InputError(f"{source} is a spreadsheet in XML, but is damaged", hint) from None
    return {name: rows for name, rows in sheets.items() if rows}


def _as_ods(markup: str) -> bytes:
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        archive.writestr("content.xml", re.sub(r">\n\s*<", "><", markup))
    return output.getvalue()


def _placed(parent: ElementTree.Element, tag: str, span: str) -> Iterator[tuple[int, ElementTree.Element]]:
    """Rows, columns or cells with their numbers. Empty ones are left out, so the next states its own."""
    number = 1
    for element in parent.iter(EXCEL + tag):
        number = int(element.get(f"{EXCEL}Index", number))
        yield number, element
        number += 1 + int(element.get(EXCEL + span, 0))


def _rows(sheet: ElementTree.Element, formats: Mapping[str, str]) -> Iterator[Row]:
    styles = {
        number: column.get(f"{EXCEL}StyleID", "") for number, column in _placed(sheet, "Column", "Span")
    }
    for number, row in _placed(sheet, "Row", "Span"):
        cells = {
            column: _text(data, formats.get(cell.get(f"{EXCEL}StyleID", styles.get(column, "")), ""))
            for column, cell in _placed(row, "Cell", "MergeAcross")
            for data in cell.findall(f"{EXCEL}Data")
        }
        width = min(max(cells, default=0), MOST_COLUMNS)
        yield Row(number, tuple(cells.get(column + 1, "") for column in range(width)))


def _text(data: ElementTree.Element, number_format: str) -> str:
    text, kind = "".join(data.itertext()), data.get(f"{EXCEL}Type")
    # Some exporters call an id a number, but write its zeros.
    if kind == "Number" and not re.match(r"0\d", text):
        with suppress(ValueError):
            return formatted_id(text, number_format) or number_cell(float(text))
    if kind == "Boolean":
        return "TRUE" if text == "1" else "FALSE"
    return DateCell(text.replace("T", " ")) if kind == "DateTime" else text
