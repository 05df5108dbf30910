"""What reading a table gives. Every cell is text."""

import re
from collections.abc import Iterable
from dataclasses import dataclass


class DateCell(str):
    """A cell that a spreadsheet holds as a date or a time, so that what was typed is lost."""

    __slots__ = ()


class NumberCell(str):
    """A cell that a spreadsheet holds as a number: trailing zeros are lost, and 5% has become 0.05."""

    __slots__ = ()


def number_cell(value: float) -> NumberCell:
    """With the 15 digits that spreadsheets show, since more would be binary noise. Long ids stay whole."""
    return NumberCell(f"{value:.0f}" if float(value).is_integer() and abs(value) < 1e18 else f"{value:.15g}")


@dataclass(frozen=True, slots=True)
class Row:
    number: int
    """Counted from 1, as an editor or a spreadsheet shows it."""
    cells: tuple[str, ...]
    overflows: bool = False
    """A separator inside a value split it, so the cells may be in the wrong columns."""

    def words(self, columns: Iterable[int]) -> str:
        """These cells as one line, such as a full name, without stray spaces or control codes."""
        text = " ".join(self.cells[column] for column in columns)
        return " ".join(re.sub(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1b\x7f]", "", text).split())


@dataclass(frozen=True)
class Table:
    source: str
    """The file, and the sheet if there are several: for messages."""
    header: tuple[str, ...]
    """Empty if no row has a heading that the caller knows."""
    rows: tuple[Row, ...]
    """The rows below the header that are not empty, each at least as long as the header."""
