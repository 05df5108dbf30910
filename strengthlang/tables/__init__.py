"""Tables as people save them: one reader for rosters and answers, and a CSV writer that is safe in Excel."""

from strengthlang.tables.cells import DateCell, NumberCell, Row, Table
from strengthlang.tables.formats import MAX_TABLE_BYTES, is_workbook, parse_tables, read_tables
from strengthlang.tables.safe_csv import csv_bytes, csv_lines

__all__ = [
    "MAX_TABLE_BYTES",
    "DateCell",
    "NumberCell",
    "Row",
    "Table",
    "csv_bytes",
    "csv_lines",
    "is_workbook",
    "parse_tables",
    "read_tables",
]
