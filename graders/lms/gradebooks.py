"""The totals in the forms that the gradebooks of Moodle and Canvas import."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from graders.exam import Exam
from graders.lms.moodle.codes import tag_of
from graders.lms.moodle.reasons import reasons
from graders.lms.totals import maximum_grade
from graders.records import Account, Note, Result, Results, Status, share_of, who
from strengthlang.engine import Student, is_anonymous
from strengthlang.tables import csv_bytes
from strengthlang.tables.safe_csv import Cell

MOST_NAMES = 50

# Moodle gives a row whose cell is empty to the student of the row above. This one stops the import.
_UNKNOWN = "?"
_WAITING: tuple[Status, ...] = ("unclear", "pending")
# Canvas takes a column that has such words anywhere in its heading for one of its own, and drops it.
_CANVAS_TOTALS = re.compile(r"(Current|Final|Override) (?=Score|Points|Grade|Status)", re.IGNORECASE)


@dataclass(frozen=True)
class _Entry:
    account: Account
    result: Result

    @property
    def share(self) -> float:
        return share_of(self.result.points, self.result.max_points)

    @property
    def is_provisional(self) -> bool:
        return any(mark.status in _WAITING for mark in self.result.marks.values())


def gradebooks(exam: Exam, results: Results) -> dict[str, bytes]:
    """The files by name. Every grade is scaled to one maximum, since problems may differ in points."""
    entries, most = _entries(exam, results), _maximum(exam, results)
    return {
        "gradebook-moodle.csv": _moodle(exam, results, entries, most),
        "gradebook-canvas.csv": _canvas(exam, entries, most),
    }


def with_gradebook_notes(exam: Exam, results: Results) -> Results:
    """The results, noting also what a teacher must know before importing the files."""
    notes = (Note("check", message) for message in _warnings(exam, results))
    return replace(results, notes=(*results.notes, *notes))


def _warnings(exam: Exam, results: Results) -> Iterator[str]:
    entries, most = _entries(exam, results), _maximum(exam, results)
    if left_out := [result for result in results.students if result.student.id in results.incomplete]:
        remedy = "could not be graded whole. Enter that grade by hand"
        yield f"the gradebook files leave out {_names(left_out)}, whose attempt {remedy}"
    if waiting := [entry.result for entry in entries if entry.is_provisional]:
        remedy = "Settle them in overrides.toml, and grade again before you import"
        cause = "unclear and pending answers count as 0"
        yield f"the gradebook files have provisional grades for {_names(waiting)}: {cause}. {remedy}"
    if scaled := [entry.result for entry in entries if entry.result.max_points != most]:
        yield f"the gradebook files scale to {most:g} the points of {_names(scaled)}, who could earn fewer"
    lacking = [entry.result for entry in entries if not entry.account.email]
    if 0 < len(lacking) < len(entries):
        remedy = f"Fill in each `{_UNKNOWN}` before you match by that column"
        yield f"gradebook-moodle.csv has no e-mail address for {_names(lacking)}. {remedy}"


def _names(results: Sequence[Result]) -> str:
    more = f" and {len(results) - MOST_NAMES} more" if results[MOST_NAMES:] else ""
    return ", ".join(who(result.student) for result in results[:MOST_NAMES]) + more


def _maximum(exam: Exam, results: Results) -> float:
    """The exam's points, less those of a problem that the quiz left out for everyone."""
    if all(len(result.student.tasks) < len(exam.key.slots) for result in results.students):
        whole = (result for result in results.students if result.student.id not in results.incomplete)
        return maximum_grade(exam, {task.problem for one in whole for task in one.student.tasks} or None)
    return maximum_grade(exam)


def _entries(exam: Exam, results: Results) -> list[_Entry]:
    """The rows. A nameless sheet is left out, since one unknown student fails Moodle's import."""
    roster = {student.id for student in exam.key.students}
    return [
        _Entry(_account(student, results.accounts.get(student.id), student.id in roster), result)
        for result in results.students
        if not is_anonymous(student := result.student) and student.id not in results.incomplete
    ]


def _account(student: Student, own: Account | None, is_on_roster: bool) -> Account:
    """Moodle's own spelling comes before the roster's: to Moodle, 82 is not 0082."""
    if own and not is_on_roster:
        return own
    own = own or Account()
    is_number = "@" not in student.id and student.id not in (student.name, own.login)
    email = own.email or student.email or (student.id if "@" in student.id else "")
    return Account(own.id or (student.id if is_number else ""), own.login, email, student.name)


def _moodle(exam: Exam, results: Results, entries: Sequence[_Entry], most: float) -> bytes:
    title, accounts = " ".join(exam.key.title.split()), [entry.account for entry in entries]
    identities = {
        "ID number": [account.id for account in accounts],
        "Username": [account.login for account in accounts],
        "Email address": [account.email for account in accounts],
        "Full name": [account.name for account in accounts],
    }
    columns: dict[str, list[Cell]] = {
        heading: [cell or _UNKNOWN for cell in cells] for heading, cells in identities.items() if any(cells)
    }
    changed = {one.student.id: {change.label for change in one.changes} for one in results.comparisons or ()}
    columns[f"{title} (out of {most:g})"] = [round(most * entry.share, 4) for entry in entries]
    columns[f"{title} (%)"] = [round(100 * entry.share, 2) for entry in entries]
    columns["Feedback"] = [
        reasons(exam, entry.result, changed.get(entry.result.student.id, ()), entry.is_provisional)
        for entry in entries
    ]
    return csv_bytes([list(columns), *zip(*columns.values(), strict=True)])


def _canvas(exam: Exam, entries: Sequence[_Entry], most: float) -> bytes:
    """Canvas's own `ID` is not known here, so it matches students by the SIS columns.

    The tag also keeps a title that ends in `(2026)` from being read as an assignment's id.
    """
    title = _CANVAS_TOTALS.sub(r"\1-", " ".join(exam.key.title.split()))
    rows: list[list[Cell]] = [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", f"{title[:200]} {tag_of(exam)}"],
        ["Points Possible", "", "", "", "", most],
    ]
    for entry in entries:
        login = entry.account.login or entry.account.email
        rows.append([_canvas_name(entry), "", entry.account.id, login, "", round(most * entry.share, 4)])
    return csv_bytes(rows)


def _canvas_name(entry: _Entry) -> str:
    """A name that is nobody's in Canvas, which would give an unknown student's grade to a namesake."""
    account = entry.account
    remarks = [account.id or account.login or account.email or "no id"]
    remarks += ["provisional grade"] if entry.is_provisional else []
    return f"{account.name} ({', '.join(remarks)})".strip()
