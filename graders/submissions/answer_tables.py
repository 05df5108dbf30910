"""A table of answers: one student a row, one question a column."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from graders.exam import Exam
from graders.reading import is_blank
from graders.records import Submission, who
from graders.submissions.form_headings import form_columns, meaning_of, questions_for
from graders.submissions.heading_units import is_unit
from graders.submissions.headings import answers_in, is_given, labels_for, without_label
from graders.submissions.intake import Intake
from graders.submissions.layout import mapped_columns, renamed, without_scores
from graders.submissions.row_owners import Identity, identity_of
from graders.submissions.senders import Sender, sender_of
from graders.submissions.students import is_variant_heading
from graders.submissions.uploads import Upload
from strengthlang.diagnostics import InputError
from strengthlang.engine import Student
from strengthlang.tables import DateCell, Row, Table, is_workbook, parse_tables
from strengthlang.tables.headings import fold, role_of
from strengthlang.tables.identity import address_in
from strengthlang.tables.times import row_times, time_columns

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods", ".fods")


def read_answer_table(upload: Upload, intake: Intake) -> list[Submission] | None:
    must_be_table = upload.suffix in TABLE_SUFFIXES or is_workbook(upload.data)
    if upload.suffix == ".toml":
        return None
    try:
        tables = _tables(upload, intake, must_be_table)
    except InputError:
        if must_be_table:
            raise
        return None
    if not must_be_table and not any(_has_header(table, intake) for table in tables):
        return None
    if not tables:
        raise InputError(f"{upload.source} is empty")
    if any(_holds_marks(table, intake.exam) for table in tables):
        raise InputError(f"{upload.source} holds the marks of an earlier grading, and not answers")
    submissions: list[Submission] = []
    for table in tables:
        try:
            submissions += _submissions(table, sender_of(upload.parts, intake.directory), intake)
        except InputError as error:
            intake.refuse(error)
    return submissions


def _tables(upload: Upload, intake: Intake, must_be_table: bool) -> list[Table]:
    """The sheet's words are looked for only where nothing else shows the header, since that is slow."""
    exam = intake.exam
    parse = partial(parse_tables, upload.source, upload.data, language=exam.wording.language)
    tables = parse(partial(_is_heading, intake))
    if must_be_table and tables and not any(table.header for table in tables):
        return parse(lambda cell: bool(questions_for(exam, cell)))
    return tables


def _is_heading(intake: Intake, cell: str) -> bool:
    return _says_who(intake, cell) or bool(
        labels_for(intake.exam, tuple(intake.exam.models), cell)
        or any(fold(heading) == fold(cell) for heading in intake.columns if not heading.isdecimal())
    )


def _says_who(intake: Intake, cell: str) -> bool:
    is_named = intake.id_column is not None and fold(cell) == fold(intake.id_column)
    return bool(is_named or role_of(cell) or is_variant_heading(cell))


def _has_header(table: Table, intake: Intake) -> bool:
    """Whether a text file is a table, and not one student's lines with a comma or a tab in them."""
    exam, header = intake.exam, table.header
    if any(labels_for(exam, tuple(exam.models), cell) for cell in header):
        return sum(_is_heading(intake, cell) for cell in header) > 1
    if any("=" in cell for cell in header) or not table.rows or not any(_says_who(intake, c) for c in header):
        return False
    return bool(mapped_columns(header, intake.columns)) or any(questions_for(exam, cell) for cell in header)


def _holds_marks(table: Table, exam: Exam) -> bool:
    """Whether it is our grades.csv or grades.xlsx, whose points stand under the questions' names."""
    totals = (exam.wording.say("report.column.out_of"), "%")
    return table.header[4:7] == ("points", "max_points", "percent") or table.header[4:6] == totals


def _submissions(original: Table, sender: Sender | None, intake: Intake) -> Iterator[Submission]:
    exam = intake.exam
    table = without_scores(original, exam)
    intake.columns_found.update(mapped_columns(table.header, intake.columns))
    table = renamed(table, exam, intake.columns)
    asked = _asked(table, original, intake)
    identity = identity_of(table, asked, intake)
    if table.rows and not (identity.columns or sender):
        hint = "Head that column id, or name it with --id-column."
        raise InputError(f"{table.source} has no column of student ids", hint)
    table = _with_units_from_first_row(table, identity, asked)
    header = tuple("" if column in identity.id else cell for column, cell in enumerate(table.header))
    clocks = time_columns(table, {*asked, *identity.columns})
    unused: set[int] = set()
    is_ours = any(without_label(exam, cell) != cell for cell in header)
    for row, time in zip(table.rows, row_times(table, clocks), strict=True):
        place = f"{table.source}, row {row.number}"
        # A student may hand in the whole class's table, with their own row filled in.
        if sender and len(table.rows) > 1 and all(is_blank(row.cells[column]) for column in asked):
            continue
        if student := _student(row, identity, sender, place, intake):
            columns = form_columns(exam, tuple(task.problem for task in student.tasks), header)
            unused |= {c for c in asked if columns[c] is None and header[c] and not is_blank(row.cells[c])}
            if row.overflows:
                hint = "put a number with a decimal comma in quotation marks"
                intake.note("check", f"{place}: {who(student)} has more cells than the header; {hint}")
            answers = answers_in(columns, row.cells, "split_row" if row.overflows else None)
            address = str(sender or address_in(row, identity.email))
            is_untouched = is_ours and not row.words(asked).strip()
            yield Submission(student, answers, place, None, address, time, is_untouched)
    _note_worded(table, [column for column in asked if column not in unused], intake)
    _note_ignored(original, table, {*asked, *identity.columns, *clocks}, intake)
    _note_unused(table, unused, intake)
    if not table.rows:
        raise InputError(f"{table.source} has no rows below its header")


def _asked(table: Table, original: Table, intake: Intake) -> list[int]:
    """The columns that hold answers."""
    exam, example = intake.exam, next(iter(intake.exam.questions))
    if asked := [column for column, cell in enumerate(table.header) if questions_for(exam, cell)]:
        return asked
    first = original.header or original.rows[0].cells
    raise InputError(
        f"{table.source} has no column for a question; it begins with: {', '.join(first)[:200]}",
        hint=f"Head each column as in answers.csv, such as {example}, "
        f'or say what it holds with --column "HEADING={example}".',
    )


def _with_units_from_first_row(table: Table, identity: Identity, asked: Sequence[int]) -> Table:
    """A row of units below the header belongs to the header."""
    if not table.rows or fold(table.rows[0].words(identity.columns)):
        return table
    units = {c: unit for c in asked if (unit := table.rows[0].cells[c].strip(" []()")) not in ("", "-")}
    if not units or not all(map(is_unit, units.values())):
        return table
    header = (
        f"{cell.partition('[')[0]} [{units[c]}]" if c in units else cell
        for c, cell in enumerate(table.header)
    )
    return replace(table, header=tuple(header), rows=table.rows[1:])


def _student(
    row: Row, identity: Identity, sender: Sender | None, place: str, intake: Intake
) -> Student | None:
    claim = identity.claim(row)
    if sender:
        claim = replace(claim, name=claim.name or sender.name, accounts=(sender.name, *claim.accounts))
    if any(isinstance(row.cells[column], DateCell) for column in identity.id):
        turned = f"a spreadsheet turned the id into the date {claim.id}"
        intake.note("date", f"{place} ({claim.name or 'no name'}) is not graded: {turned}")
        return None
    return intake.student(claim, place)


def _note_worded(table: Table, graded: Sequence[int], intake: Intake) -> None:
    """Say how each heading in the sheet's words was understood, so that the teacher can check it."""
    readings = [
        f"“{table.header[column][:60]}” as "
        + " or ".join(f"{label} [{unit}]" if unit else label for label, unit in sorted(units.items()))
        for column in graded
        if (units := meaning_of(intake.exam, table.header[column]).units)
    ]
    if readings:
        intake.note("ignored", f"{table.source}: read {'; '.join(readings)}")


def _note_ignored(original: Table, table: Table, used: set[int], intake: Intake) -> None:
    ignored = [
        cell
        for column, cell in enumerate(original.header)
        if cell and column not in used and not role_of(table.header[column])
    ]
    if ignored:
        kind = "columns of givens" if all(is_given(intake.exam, cell) for cell in ignored) else "columns"
        intake.note("ignored", f"{table.source}: these {kind} are ignored: {', '.join(ignored)}")


def _note_unused(table: Table, unused: set[int], intake: Intake) -> None:
    for column in sorted(unused):
        heading = table.header[column]
        labels = questions_for(intake.exam, heading)
        cause = "where the student has another problem, or another column for that question"
        if len(labels) > 1:
            cause = (
                f'since it could be {" or ".join(labels)}; say which with --column "{column + 1}={labels[0]}"'
            )
        intake.note("check", f"{table.source}: answers in the column {heading} are not graded, {cause}")
