"""The columns of a table of answers that say whose a row is."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from graders.submissions.intake import Claim, Intake
from graders.submissions.students import is_variant_heading
from strengthlang.engine import is_anonymous
from strengthlang.tables import Row, Table
from strengthlang.tables.headings import role_of
from strengthlang.tables.identity import IdentityColumns, address_in, identity_columns, is_counter


@dataclass(frozen=True)
class Identity:
    """Any may be missing, and a name may take two."""

    id: Sequence[int]
    name: Sequence[int]
    email: Sequence[int]
    variant: Sequence[int]
    accounts: Sequence[Sequence[int]]

    @property
    def columns(self) -> set[int]:
        return {*self.id, *self.name, *self.email, *self.variant}

    def claim(self, row: Row) -> Claim:
        id, name, email = row.words(self.id), row.words(self.name), address_in(row, self.email)
        # In a row that a stray separator has shifted, only the id is worth checking.
        variant = "" if row.overflows and self.id else row.words(self.variant)
        is_anonymous_form = self.id == self.email and id.casefold().startswith(
            ("anonym", "anonim", "névtelen")
        )
        accounts = tuple(filter(None, map(row.words, self.accounts)))
        return Claim(email if is_anonymous_form else id, name, email, variant, accounts)


def identity_of(table: Table, asked: Collection[int], intake: Intake) -> Identity:
    """Find them among the columns that are not `asked`, and say so where the choice is a guess."""
    header = tuple(
        cell if column not in asked or cell in ("id", intake.id_column) else ""
        for column, cell in enumerate(table.header)
    )
    found = identity_columns(replace(table, header=header), intake.exam.wording.language, intake.id_column)
    variant = [column for column, cell in enumerate(header) if is_variant_heading(cell)][:1]
    ids = _id_column(table, found, intake)
    if passed := [table.header[column] for column in found.internal if column not in ids]:
        own = "is the exporting program's own number, and is not taken for a student's id"
        intake.note("ignored", f"{table.source}: the column {passed[0]} {own}")
    rivals = [table.header[c] for c in found.ids if c not in ids and role_of(table.header[c]) == "id"]
    if ids and rivals and (intake.exam.nominal_tasks or is_counter(table, ids[0])):
        taken = f"{table.source}: the ids are taken from the column {table.header[ids[0]]}"
        intake.note("check", f"{taken}; if it should be {' or '.join(rivals)}, name it with --id-column")
    return Identity(ids, found.name, found.email, variant, found.accounts)


def _id_column(table: Table, found: IdentityColumns, intake: Intake) -> list[int]:
    """Course systems export several kinds of id, and the exam knows one of them."""
    directory = intake.directory

    def merit(column: int) -> tuple[bool, int, bool]:
        cells = [cell for row in table.rows if (cell := row.cells[column].strip())]
        known = sum(len(directory.with_id(cell)) == 1 for cell in cells)
        # What students typed is kept while it fits most of them: a login corrects the rest, with a note.
        is_typed = [column] not in found.accounts and 2 * known >= len(table.rows)
        return is_typed and not is_counter(table, column), known, 2 * len(cells) >= len(table.rows)

    def was_enrolled_by(column: int) -> bool:
        """Whether the exam was set from such an export, which the names must bear out."""
        fits = [(s, row) for row in table.rows for s in directory.with_id(row.cells[column])]
        named = (not is_anonymous(s) and s in directory.with_name(row.words(found.name)) for s, row in fits)
        return bool(fits) and all(named)

    candidates = [*found.ids, *filter(was_enrolled_by, found.internal)]
    return [max(candidates, key=merit)] if len(candidates) > 1 else candidates
