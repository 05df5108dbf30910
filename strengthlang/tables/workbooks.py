"""The cells of xlsx, xls and ods files, as text."""

import datetime
import io
import re
import zipfile
import zlib

from strengthlang.diagnostics import InputError
from strengthlang.tables.cells import DateCell, Row, number_cell
from strengthlang.tables.shown_cells import ods_as_shown, xls_shown, xlsx_as_shown, xlsx_id_formats

MAX_UNPACKED_BYTES = 300_000_000
MAX_CELLS = 10_000_000
OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
DAMAGED_ZIP = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    RuntimeError,
    NotImplementedError,
    ValueError,
    OSError,
)
FILLED_CELL = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,7})"[^>]*(?<!/)>')


def is_workbook(data: bytes) -> bool:
    """Whether a file is a spreadsheet, judged by its content since names are often wrong."""
    if not data.startswith(b"PK\x03\x04"):
        return data.startswith(OLD_OFFICE_SIGNATURE)
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            return any(name.startswith("xl/") or name == "content.xml" for name in archive.namelist())
    except DAMAGED_ZIP:
        return b"[Content_Types].xml" in data[:2000] or b"xl/" in data[:2000] or b"mimetype" in data[:100]


def read_sheets(source: str, data: bytes) -> dict[str, list[Row]]:
    """The rows that are not empty, for each visible sheet that has any."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    sheets = {}
    try:
        is_xls = data.startswith(OLD_OFFICE_SIGNATURE)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data if is_xls else _prepare(source, data)))
        shown = xls_shown(data) if is_xls else {}
        for sheet in workbook.sheets_metadata:
            if sheet.visible == SheetVisibleEnum.Visible and sheet.typ == SheetTypeEnum.WorkSheet:
                values = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                for (name, row, column), text in shown.items():
                    if name == sheet.name and row < len(values) and column < len(values[row]):
                        values[row][column] = text
                rows = (Row(number, tuple(map(_text, row))) for number, row in enumerate(values, 1))
                sheets[sheet.name] = [row for row in rows if any(cell.strip() for cell in row.cells)]
    except (CalamineError, *DAMAGED_ZIP):
        raise InputError(
            f"{source} is damaged, has a password, or is not a spreadsheet",
            hint="Save it again as xlsx, ods or CSV, without a password.",
        ) from None
    return {name: rows for name, rows in sheets.items() if rows}


def _prepare(source: str, data: bytes) -> bytes:
    """Refuse a workbook that would fill the memory, and turn ids and errors into the text that they show."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise InputError(f"{source} unpacks to more than the limit of {MAX_UNPACKED_BYTES / 1e6:g} MB")
        parts = {name: archive.read(name) for name in archive.namelist()}
    id_formats, shown = xlsx_id_formats(parts.get("xl/styles.xml", b"")), dict(parts)
    for name, part in parts.items():
        if name.startswith("xl/worksheets/"):
            _check_extent(source, part)
            shown[name] = xlsx_as_shown(part, id_formats)
        elif name == "content.xml":
            shown[name] = ods_as_shown(part)
    if shown == parts:
        return data
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        for name, part in shown.items():
            archive.writestr(name, part)
    return output.getvalue()


def _check_extent(source: str, sheet: bytes) -> None:
    last_column, last_row = b"A", 1
    for cell in FILLED_CELL.finditer(sheet):
        last_column = max(last_column, cell[1], key=lambda letters: (len(letters), letters))
        last_row = max(last_row, int(cell[2]))
    columns = sum(26**place * (letter - 64) for place, letter in enumerate(reversed(last_column)))
    if columns * last_row > MAX_CELLS:
        raise InputError(
            f"{source} reaches to column {last_column.decode()} and row {last_row}, "
            f"which is more than the limit of {MAX_CELLS:,} cells",
            hint="Delete the stray cells outside the table.",
        )


def _text(value: object) -> str:
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DateCell(value)
    if isinstance(value, bool):
        return str(value).upper()
    return number_cell(value) if isinstance(value, int | float) else str(value)
