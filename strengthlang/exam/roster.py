"""The list of students who sit an exam, from a table as a faculty's systems export it."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from strengthlang.diagnostics import InputError
from strengthlang.tables import DateCell, Row, Table, read_tables
from strengthlang.tables.headings import clean_id, columns_for, fold, role_of, words_of
from strengthlang.tables.identity import IdentityColumns, address_in, identity_columns

AS_TEXT = "Format the column as text, enter the ids again, and save."


@dataclass(frozen=True)
class RosterEntry:
    id: str
    name: str = ""
    email: str = ""


@dataclass(frozen=True)
class Roster:
    students: tuple[RosterEntry, ...]
    warnings: tuple[str, ...] = ()
    """Rows that were left out, and guesses that were made: to be shown to the lecturer."""


def read_roster(
    path: str | Path, language: str | None = None, id_column: str | None = None, known: Collection[str] = ()
) -> Roster:
    """The students in a table, in its order. Two students with one id are an error.

    Of several columns of ids, one with `known` ids is taken, so that an exam goes on as it began.
    """

    def is_heading(cell: str) -> bool:
        return role_of(cell) is not None or (id_column is not None and fold(cell) == fold(id_column))

    tables = read_tables(path, is_heading, language)
    headed = [table for table in tables if table.header]
    warnings = [
        f"{table.source} is left out: it has no id column" for table in tables if headed and not table.header
    ]
    found: dict[str, tuple[str, RosterEntry]] = {}
    for table in headed or [_with_assumed_header(table) for table in tables[:1]]:
        table = _without_canvas_rows(table, warnings)
        columns = identity_columns(table, language, id_column)
        for place, entry in _entries(table, columns, _id_columns(table, columns, known, warnings), warnings):
            earlier_place, earlier = found.setdefault(entry.id.casefold(), (place, entry))
            if earlier is not entry and (earlier.name != entry.name or entry.id == entry.name):
                raise InputError(
                    f"the id {entry.id} is used twice: in {earlier_place} and in {place}",
                    hint="Every student needs an id of their own.",
                )
            if earlier is not entry:
                warnings.append(f"{place} is left out: it repeats the student {entry.id}")
    if not found:
        raise InputError(
            "; ".join([f"{path} lists no students", *warnings[:3]]),
            hint="A roster has the columns id and name, and a row for each student.",
        )
    return Roster(tuple(entry for _, entry in found.values()), tuple(warnings))


def _with_assumed_header(table: Table) -> Table:
    """A bare list is taken as ids and names, if every row starts with something like an id."""
    if not all(re.fullmatch(r"\S*[\d@]\S*", row.cells[0].strip()) for row in table.rows):
        first = ", ".join(cell for cell in table.rows[0].cells if cell)
        raise InputError(
            f"{table.source} has no column of student ids; its first row is: {first[:200]}",
            hint="Head that column id, or name it with --id-column.",
        )
    rows = tuple(Row(row.number, (row.cells[0], " ".join(row.cells[1:3]))) for row in table.rows)
    return Table(table.source, ("id", "name"), rows)


def _without_canvas_rows(table: Table, warnings: list[str]) -> Table:
    """Leave out the rows of Canvas's gradebook that are nobody's: its maxima and its test student."""
    if "SIS Login ID" not in table.header or "ID" not in table.header:
        return table
    rows = []
    for row in (row for row in table.rows if row.cells[table.header.index("ID")].strip()):
        is_made_up = re.fullmatch("[0-9a-f]{32,}", row.cells[table.header.index("SIS Login ID")])
        if is_made_up or sorted(words_of(row.cells[0])) == ["student", "test"]:
            warnings.append(f"{table.source}, row {row.number} is left out: it is Canvas's test student")
        else:
            rows.append(row)
    return replace(table, rows=tuple(rows))


def _entries(
    table: Table, columns: IdentityColumns, ids: Sequence[int], warnings: list[str]
) -> Iterator[tuple[str, RosterEntry]]:
    others = [heading for heading in table.header if heading and not role_of(heading)]
    if others and not columns_for(table.header, "name", "first_name", "last_name"):
        hint = f"if they are under {' or '.join(others)[:200]}, head that column name"
        warnings.append(f"{table.source} has no column of names, so the sheets will have none; {hint}")
    for row in table.rows:
        place = f"{table.source}, row {row.number}"
        entry = RosterEntry(clean_id(row.words(ids)), row.words(columns.name), address_in(row, columns.email))
        if isinstance(row.cells[ids[0]], DateCell):
            raise InputError(f"{place}: the spreadsheet turned the id into the date {entry.id}", hint=AS_TEXT)
        if re.fullmatch(r"\d[.,]\d+E\+\d+", entry.id):
            raise InputError(f"{place}: the spreadsheet shortened the id to {entry.id}", hint=AS_TEXT)
        if not entry.id:
            warnings.append(f"{place} is left out: it has no id ({row.words(range(len(row.cells)))[:60]})")
        elif _is_footer(entry):
            warnings.append(f"{place} is left out: it is not a student ({entry.id[:60]})")
        else:
            if row.overflows:
                warnings.append(
                    f"{place} has more cells than the header; it is read as {entry.id}, {entry.name}"
                )
            yield place, entry


def _is_footer(entry: RosterEntry) -> bool:
    total = re.match(
        r"(total|sum|count|ukupno|osszesen|celkem)(students|studenata|studentu)?\d*$", fold(entry.id)
    )
    return bool(total) or not fold(entry.id) or entry.id.startswith("# ")


def _id_columns(
    table: Table, columns: IdentityColumns, known: Collection[str], warnings: list[str]
) -> Sequence[int]:
    """The column that serves for ids, with a warning wherever that is a guess."""

    def ids_in(column: int) -> list[str]:
        return [id for row in table.rows if (id := clean_id(row.cells[column]))]

    # Course systems export an id column even where the site leaves it empty for most.
    usable = [column for column in columns.ids if 2 * len(ids_in(column)) >= len(table.rows)] or columns.ids
    for column in (*usable, *columns.internal):
        if any(id in known for id in ids_in(column)):
            return [column]
    hint = "name it with --id-column"
    if rivals := [table.header[c] for c in usable[1:] if role_of(table.header[c]) == "id"]:
        taken = f"the ids are taken from the column {table.header[usable[0]]}"
        warnings.append(f"{table.source}: {taken}; if it should be {' or '.join(rivals)}, {hint}")
    if not usable and not columns.name:
        raise InputError(f"{table.source} has no column of student ids", f"Head that column id, or {hint}.")
    if not usable:
        cause = f"{table.source} has no column of ids, so the names serve as ids"
        warnings.append(f"{cause}; if there are ids, head their column id, or {hint}")
    return usable[:1] or columns.name
