"""Which columns of a table say who a student is, where a heading alone would mislead.

Forms and course systems export a number of their own under the heading ID. No student knows it.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from strengthlang.diagnostics import InputError
from strengthlang.tables.cells import Row, Table
from strengthlang.tables.headings import columns_for, find_column, fold, folded, name_columns
from strengthlang.tables.times import time_columns

ADDRESS = re.compile(r"[^@\s]+@[^@\s]+")
BARE_IDS = folded("id, identifier, index, user id, azonosító, identifikátor")
SCHOOL_IDS = folded("sis user id, sis id, sis login id")
# Headings that only the exports of Canvas, Microsoft Forms, LimeSurvey and Moodle's questionnaire have.
SIGNS_OF_A_SYSTEM = SCHOOL_IDS | folded("section id, completion time, submit date, last page, institution")
PARTICIPANT = re.compile(r"(participant|sudionik|ucesnik|resztvevo|ucastnik|teilnehmer(in)?)\d+")


@dataclass(frozen=True)
class IdentityColumns:
    """Columns that are empty throughout are left out."""

    ids: Sequence[int]
    """The likeliest first. Logins and addresses come after the ids proper."""
    internal: Sequence[int]
    """The exporting system's own numbers."""
    name: Sequence[int]
    email: Sequence[int]
    accounts: Sequence[Sequence[int]]
    """What may come from a login and not from typing, the surest first."""


def identity_columns(table: Table, language: str | None, id_column: str | None = None) -> IdentityColumns:
    """Find them by their headings and their cells. `id_column` is the heading that the user names."""
    cells = [_filled(table, column) for column in range(len(table.header))]
    header = [
        heading if own or not table.rows else "" for heading, own in zip(table.header, cells, strict=True)
    ]
    # An anonymous form has the word "anonymous" for everyone's address.
    addressed = [c for c, own in enumerate(cells) if any(map(ADDRESS.fullmatch, own))]
    emails = [c for c in columns_for(header, "email") if c in addressed or not table.rows]
    # Under a heading in another language, a form puts the sender's address right after the time.
    emails += [c for c in addressed if c not in emails and c - 1 in time_columns(table)]
    own_ids, logins = columns_for(header, "id"), columns_for(header, "login")
    internal = [column for column in own_ids if _is_internal(table, column)]
    ids = sorted((c for c in own_ids if c not in internal), key=lambda c: is_counter(table, c))
    ids = list(dict.fromkeys([*ids, *logins, *emails]))
    if id_column is not None:
        if (named := find_column(table.header, id_column)) is None:
            headings = ", ".join(filter(None, table.header))
            raise InputError(f"{table.source} has no column {id_column}", f"Its columns are: {headings}.")
        ids, internal = [named], []
    school = [column for column, heading in enumerate(header) if fold(heading) in SCHOOL_IDS]
    # Where there are two, the system's column of addresses comes before the form's question.
    accounts = [[column] for column in dict.fromkeys([*school, *sorted(emails)[:1], *logins])]
    if internal:
        accounts.append(sorted(columns_for(header, "name"))[:1])
    return IdentityColumns(ids, internal, name_columns(header, language), sorted(emails)[:1], accounts)


def address_in(row: Row, columns: Sequence[int]) -> str:
    """The text of a row's e-mail column, if it is an address."""
    return text if "@" in (text := row.words(columns)) else ""


def is_counter(table: Table, column: int) -> bool:
    """Whether a column headed ID looks like a numbering of the rows, of which some may have been deleted."""
    cells = _filled(table, column)
    is_small = (re.fullmatch(r"0|[1-9]\d{0,4}", cell) and int(cell) <= 3 * len(cells) + 20 for cell in cells)
    return fold(table.header[column]) in BARE_IDS and len(set(cells)) == len(cells) and all(is_small)


def _filled(table: Table, column: int) -> list[str]:
    return [cell for row in table.rows if (cell := row.cells[column].strip())]


def _is_internal(table: Table, column: int) -> bool:
    if fold(table.header[column]) not in BARE_IDS or not (cells := _filled(table, column)):
        return False
    if all(PARTICIPANT.fullmatch(fold(cell)) for cell in cells):
        return True
    if not all(re.fullmatch(r"[1-9]\d*([.,]0)?", cell) for cell in cells):
        return False
    signs = {fold(heading) for heading in table.header} & SIGNS_OF_A_SYSTEM
    if signs & SCHOOL_IDS or ("institution" in signs and time_columns(table, [column])):
        return fold(table.header[column]) == "id"
    # In any language, Microsoft Forms begins with its counter, the start and the end.
    return column == 0 and bool(signs - {"institution"} or {1, 2} <= set(time_columns(table, [column])))
