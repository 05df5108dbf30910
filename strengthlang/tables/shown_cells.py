"""The cells whose value is not what a spreadsheet shows, and which must be read as shown.

An id such as 0082 is often the number 82 in the format 0000. And Excel takes `-9.6 kNm` for a formula and
shows #NAME?, which as a value would be empty.
"""

import html
import io
import re
from collections.abc import Mapping
from contextlib import suppress

# Zeros, perhaps with fixed text before and between them: 0000000000, 0000"/"0000, "A"00000.
ID_FORMAT = re.compile(r'#*(?:(?:"[\w/-]*"|\\[\w/-]|-)*0){2,}')
FORMAT_PIECE = re.compile(r'"([^"]*)"|\\(.)|(-)|0')
SHOWN_ID = re.compile(r"0\d+|[^\W\d]+[/-]?\d+|\d+(?:[/-]\d+)+")
XLSX_ERROR = re.compile(rb'(<(?:\w+:)?c [^>]*t=)"e"')
XLSX_NUMBER = re.compile(rb'(<(?:\w+:)?c [^>]*\bs="(\d+)"[^>/]*)>((?:<f[^<]*(?:</f>)?)?<(?:\w+:)?v>)([^<]+)')
ODS_CELL = re.compile(rb"<table:table-cell ([^>]*)>(\s*<text:p>([^<]*)</text:p>)")


def formatted_id(value: str | float, number_format: str) -> str | None:
    """A whole number as its format shows it; None unless that is the format of an id."""
    code = re.sub(r"^\[\$-\w+\]", "", number_format).partition(";")[0]
    try:
        number = float(value)
    except ValueError:
        return None
    if not ID_FORMAT.fullmatch(code) or number < 0 or not number.is_integer():
        return None
    pieces = [found[found.lastindex] if found.lastindex else None for found in FORMAT_PIECE.finditer(code)]
    digits = f"{number:.0f}".zfill(pieces.count(None))
    first = len(digits) - pieces.count(None) + 1
    places = iter([digits[:first], *digits[first:]])
    return "".join(next(places) if piece is None else piece for piece in pieces)


def xlsx_id_formats(styles: bytes) -> dict[bytes, str]:
    """The formats of ids, by the number that cells give for their style."""
    text = styles.decode("utf-8", "replace")
    codes = {
        _attribute(tag, "numFmtId"): _attribute(tag, "formatCode")
        for tag in re.findall(r"<(?:\w+:)?numFmt [^>]*>", text.partition("dxfs")[0])
    }
    used = re.findall(r"<(?:\w+:)?xf\b[^>]*>", text.partition("cellXfs")[2])
    formats = (codes.get(_attribute(tag, "numFmtId"), "") for tag in used)
    return {b"%d" % style: code for style, code in enumerate(formats) if formatted_id(1, code)}


def _attribute(tag: str, name: str) -> str:
    found = re.search(rf"""\b{name}=(["'])(.*?)\1""", tag)
    return html.unescape(found[2]) if found else ""


def xlsx_as_shown(sheet: bytes, id_formats: Mapping[bytes, str]) -> bytes:
    """A sheet's XML with these cells turned into text."""

    def as_text(cell: re.Match[bytes]) -> bytes:
        tag = cell[1].replace(b' t="n"', b"")
        is_id = cell[2] in id_formats and b' t="' not in tag
        shown = is_id and formatted_id(cell[4].decode("latin-1"), id_formats[cell[2]])
        return tag + b' t="str">' + cell[3] + shown.encode() if shown else cell[0]

    return XLSX_ERROR.sub(rb'\1"str"', XLSX_NUMBER.sub(as_text, sheet) if id_formats else sheet)


def ods_as_shown(content: bytes) -> bytes:
    """A document's XML with these cells turned into text. It holds what each cell shows."""

    def as_text(cell: re.Match[bytes]) -> bytes:
        number, shown = (
            re.search(rb'"float" office:value="(\d+)"', cell[1]),
            cell[3].decode("utf-8", "replace"),
        )
        has_digits = number and re.sub(r"\D", "", shown).lstrip("0") == number[1].decode()
        if not (has_digits and SHOWN_ID.fullmatch(shown)) and b'value-type="error"' not in cell[1]:
            return cell[0]
        layout = re.sub(rb'(?:office|calcext):[\w-]+="[^"]*"', b"", cell[1])
        return b'<table:table-cell office:value-type="string" ' + layout + b">" + cell[2]

    return ODS_CELL.sub(as_text, content)


def xls_shown(data: bytes) -> dict[tuple[str, int, int], str]:
    """The text of these cells, by the sheet's name, the row and the column, both counted from 0."""
    import xlrd

    shown = {}
    # xlrd is stricter than the reader of the values, and raises anything at a file that it dislikes.
    with suppress(Exception):
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
        )
        codes = {key: found.format_str for key, found in book.format_map.items()}
        formats = [codes.get(style.format_key) or "" for style in book.xf_list]
        for sheet in book.sheets():
            for row, cells in enumerate(sheet.get_rows()):
                for column, cell in enumerate(cells):
                    if cell.ctype == xlrd.XL_CELL_ERROR:
                        shown[sheet.name, row, column] = xlrd.error_text_from_code[int(cell.value)]
                    elif cell.ctype == xlrd.XL_CELL_NUMBER and (
                        id := formatted_id(cell.value, formats[cell.xf_index or 0])
                    ):
                        shown[sheet.name, row, column] = id
    return shown
