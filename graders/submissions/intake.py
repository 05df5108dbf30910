"""What every reader of submissions shares: the exam, its students, and the notes for the teacher."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from graders.exam import Exam
from graders.records import Note, NoteKind, who
from graders.submissions.students import Directory
from strengthlang.diagnostics import InputError
from strengthlang.engine import Student, is_anonymous
from strengthlang.tables.headings import clean_id


@dataclass(frozen=True)
class Claim:
    """What a submission says about whose it is."""

    id: str = ""
    name: str = ""
    email: str = ""
    variant: str = ""
    accounts: tuple[str, ...] = ()
    """Logins, addresses or names that a system vouches for, the surest first. They beat a typed id."""


class Intake:
    def __init__(
        self, exam: Exam, id_column: str | None = None, columns: Mapping[str, str] | None = None
    ) -> None:
        self.exam = exam
        self.id_column = id_column
        self.columns = columns or {}
        self.columns_found: set[str] = set()
        self.directory = Directory(exam.key.students)
        self._notes: dict[Note, None] = {}

    def note(self, kind: NoteKind, message: str) -> None:
        self._notes[Note(kind, message)] = None

    def refuse(self, error: InputError) -> None:
        self.note("unreadable", f"{error.message}. {error.hint}" if error.hint else error.message)

    def notes(self) -> list[Note]:
        return list(self._notes)

    def student(self, claim: Claim, place: str) -> Student | None:
        """Who a submission is from, with their tasks; or else a note that says why that is not known."""
        id = clean_id(claim.id)
        if self.exam.nominal_tasks and (own := id or claim.name or claim.email):
            return Student(own, claim.name, "", self.exam.nominal_tasks, claim.email)
        sheets = self.directory.with_variant(claim.variant)
        if len(sheets) == 1 and is_anonymous(sheets[0]):
            # A sheet without a name may have gone to anyone, and to several.
            return replace(
                sheets[0],
                id=id or claim.name or claim.email or sheets[0].id,
                name=claim.name,
                email=claim.email,
            )
        directory = self.directory
        found = (
            directory.with_id(id) if id else directory.with_id(claim.email) or directory.with_name(claim.name)
        )
        found = self._logged_in(claim, found, place) or found or ([] if id else sheets)
        if len(found) != 1:
            self.note("unknown_id", f"{place} is not graded: {self._why_not(found, id, claim.name)}")
            return None
        if claim.variant and sheets != found:
            graded = f"is graded on their own variant {found[0].variant}, but it says {claim.variant[:40]}"
            self.note("check", f"{place}: {who(found[0])} {graded}")
        elif (named := directory.with_name(claim.name)) and found[0] not in named:
            sign = "id" if found == directory.with_id(id) else "login"
            self.note(
                "check", f"{place} is graded for {who(found[0])} by its {sign}, but it says {claim.name}"
            )
        return found[0] if found[0].name or not claim.name else replace(found[0], name=claim.name)

    def _logged_in(self, claim: Claim, typed: Sequence[Student], place: str) -> list[Student]:
        """Whose account it came from, if the roster knows. What was typed only decides between namesakes."""
        for account in claim.accounts:
            if owners := self.directory.with_account(account):
                if agreed := [student for student in owners if student in typed]:
                    return agreed
                if len(owners) == 1 and claim.id not in ("", *claim.accounts):
                    whose = (
                        f"that of {who(typed[0])}"
                        if len(typed) == 1
                        else f"{claim.id[:80]}, which is not theirs"
                    )
                    graded = f"{place} is graded for {who(owners[0])}, since it came from {account[:80]}"
                    self.note("check", f"{graded}, but the id in it is {whose}")
                return owners
        return []

    def _why_not(self, found: Sequence[Student], id: str, name: str) -> str:
        written = f"{id[:80]} ({name[:80]})" if id and name not in ("", id) else (id or name)[:80]
        if found:
            return f"{written} could be {' or '.join(map(who, found[:5]))}"
        if not id:
            return f"{written or 'it'} has no id"
        namesakes = self.directory.with_name(name)
        guess = f"; perhaps it is {who(namesakes[0])}" if len(namesakes) == 1 else ""
        if all(map(is_anonymous, self.exam.key.students)):
            guess = "; its sheets have no names, so a column or a line `variant` must say which one it was"
        return f"the id {written} is not in the key{guess}"
