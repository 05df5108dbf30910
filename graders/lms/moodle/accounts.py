"""Whose a row of the download is. The variant is in the row, so nobody needs to be in the key."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from graders.lms.moodle.download import Download, is_empty
from graders.records import Account, who
from graders.submissions.intake import Intake
from graders.submissions.students import Directory
from strengthlang.diagnostics import InputError
from strengthlang.engine import Student, is_anonymous
from strengthlang.tables import DateCell
from strengthlang.tables.headings import clean_id, columns_for, find_column, name_columns

_ADDRESS = re.compile(r"[^@\s]+@[^@\s]+")


def accounts_in(download: Download, intake: Intake) -> Iterator[Account]:
    """One for each row."""
    table = download.table
    header = table.header[: download.details]
    ids, logins, emails = (columns_for(header, role)[:1] for role in ("id", "login", "email"))
    if intake.id_column is not None:
        if (named := find_column(header, intake.id_column)) is None:
            hint = f"Its columns are: {', '.join(filter(None, header))}."
            raise InputError(f"{table.source} has no column {intake.id_column}", hint)
        ids = [named]
    # A username may look like an address too, and comes before it.
    addresses = [c for c in range(len(header)) if any(_ADDRESS.fullmatch(r.cells[c]) for r in table.rows)]
    emails = emails or addresses[-1:]
    names = name_columns(header, intake.exam.wording.language)
    # In a language that we do not know, the first two columns are the surname and the given name.
    names = names or [column for column in (1, 0) if column < len(header) and column not in emails]
    for row in table.rows:
        cells = [
            "" if is_empty(cell) or isinstance(cell, DateCell) else cell for cell in row.cells[: len(header)]
        ]
        id, login, email = (clean_id("".join(cells[c] for c in role)) for role in (ids, logins, emails))
        yield Account(id, login, email, " ".join(" ".join(cells[column] for column in names).split()))


def students_of(accounts: Iterable[Account], intake: Intake) -> dict[Account, Student]:
    """A student without tasks for each account, under the roster's id if it has them. No two share an id."""
    accounts = list(accounts)
    roster = [student for student in intake.exam.key.students if not is_anonymous(student)]
    known = _on_roster(accounts, Directory(roster), intake)
    uses = Counter(text for one in accounts for text in {one.id, one.login, one.email, one.name})
    taken = {student.id for student in roster}
    students = {}
    for account in accounts:
        if student := known.get(account):
            name, email = student.name or account.name, account.email or student.email
            students[account] = Student(student.id, name, "", (), email)
            continue
        own = [text for text in (account.id, account.login, account.email, account.name) if text]
        id = next((text for text in own if uses[text] == 1 and text not in taken), None)
        students[account] = Student(id or f"{' '.join(own)} (Moodle)", account.name, "", (), account.email)
        if roster:
            intake.note("check", f"{who(students[account])} is not in the roster, and is graded all the same")
    return students


def _on_roster(accounts: list[Account], roster: Directory, intake: Intake) -> dict[Account, Student]:
    """By the surest sign first. A student whom two accounts fit equally well is neither of them."""
    known: dict[Account, Student] = {}
    for field in ("id", "email", "login", "name"):
        look_up = roster.with_name if field == "name" else roster.with_id
        fits = {account: look_up(getattr(account, field)) for account in accounts if account not in known}
        claims = Counter(student.id for found in fits.values() for student in found)
        taken = {student.id for student in known.values()}
        for account, found in fits.items():
            if len(found) != 1 or claims[found[0].id] > 1 or found[0].id in taken:
                continue
            known[account] = found[0]
            if field == "name" and (account.id or (account.email and found[0].email)):
                taken_for = f"{account.id or account.email} is taken for {who(found[0])} by name alone"
                intake.note("check", f"Moodle's user {taken_for}")
    return known
