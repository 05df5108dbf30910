"""From the files that a teacher names to one submission a student."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path

from graders.exam import Exam
from graders.records import Note, Submission
from graders.submissions.answer_files import read_answer_file
from graders.submissions.answer_tables import read_answer_table
from graders.submissions.duplicates import one_each
from graders.submissions.hand_ins import read_database
from graders.submissions.intake import Intake
from graders.submissions.layout import check_columns
from graders.submissions.uploads import Upload, uploads_in
from strengthlang.diagnostics import InputError
from strengthlang.progress import track

# A reader returns None for a file that is not of its kind, and raises InputError for a bad one that is.
Reader = Callable[[Upload, Intake], Sequence[Submission] | None]

# Tried in this order. The last takes any text.
READERS: tuple[Reader, ...] = (read_database, read_answer_table, read_answer_file)


def read_submissions(
    exam: Exam,
    paths: Iterable[Path],
    id_column: str | None = None,
    first: Sequence[Reader] = (),
    columns: Mapping[str, str] | None = None,
) -> tuple[list[Submission], list[Note]]:
    """The submissions in the order in which they were found. A bad file or row becomes a note.

    The readers in `first` are tried before the usual ones. `columns` says what a heading stands for.
    """
    intake = Intake(exam, id_column, columns)
    check_columns(exam, intake.columns)
    uploads = [upload for path in paths for upload in uploads_in(path, intake.refuse)]
    found: list[Submission] = []
    for upload in track(uploads, "Reading", len(uploads)):
        try:
            found += _read(upload.opened(), intake, (*first, *READERS))
        except InputError as error:
            intake.refuse(error)
    for heading in sorted(intake.columns.keys() - intake.columns_found):
        intake.note("check", f"--column {heading}=… is not used: no table has just one such column")
    return one_each(found, intake), intake.notes()


def _read(upload: Upload, intake: Intake, readers: Sequence[Reader]) -> Sequence[Submission]:
    return next((found for reader in readers if (found := reader(upload, intake)) is not None), ())
