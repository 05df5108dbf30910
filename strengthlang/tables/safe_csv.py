"""CSV that opens rightly in Excel, and in which users' text never becomes a formula."""

import codecs
import csv
import io
import math
import re
from collections.abc import Iterable, Iterator

Cell = str | int | float | None

FORMULA = re.compile(r"'*\s*[-=+@]|'0\d+$")
PLAIN_NUMBER = re.compile(r"-\d+([.,]\d+)?([eE][-+]?\d+)?")


def csv_bytes(rows: Iterable[Iterable[Cell]], decimal_mark: str = ".") -> bytes:
    """A whole CSV file. Excel needs a byte-order mark to take letters beyond ASCII as UTF-8."""
    text = "".join(csv_lines(rows, decimal_mark))
    return (b"" if text.isascii() else codecs.BOM_UTF8) + text.encode("utf-8")


def csv_lines(rows: Iterable[Iterable[Cell]], decimal_mark: str = ".") -> Iterator[str]:
    """One line a row. Where the decimal mark is a comma, Excel expects semicolons between cells."""
    line = io.StringIO()
    # With CRLF as the terminator, the writer quotes a cell that holds either character.
    writer = csv.writer(line, delimiter=";" if decimal_mark == "," else ",", lineterminator="\r\n")
    for row in rows:
        line.seek(0)
        line.truncate()
        writer.writerow(_cell(value, decimal_mark) for value in row)
        yield line.getvalue().removesuffix("\r\n") + "\n"


def _cell(value: Cell, decimal_mark: str) -> str:
    if isinstance(value, str):
        # An Excel that splits on the other separator would start a cell in the middle of this one.
        value = re.sub(r"(?<=[;,\t])(?=[=@]|[-+][^\d\s])", " ", value)
        return "'" + value if FORMULA.match(value) and not PLAIN_NUMBER.fullmatch(value) else value
    if value is None or not math.isfinite(value):
        return ""
    return repr(float(value)).removesuffix(".0").replace(".", decimal_mark)
