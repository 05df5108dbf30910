"""The Responses download, known by its shape, since its headings are in the teacher's language.

From the left: names, whatever identity columns the site shows, the attempt's state, start, end and duration,
`Grade/10.00`, and then for each question up to three columns that share its number: its text, the response
and the right answer.
"""

import io
import json
import re
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from graders.lms.moodle.codes import Code, find_code
from graders.lms.moodle.parts import has_parts
from graders.submissions.headings import labels_for
from graders.submissions.intake import Intake
from graders.submissions.uploads import Upload
from strengthlang.diagnostics import InputError
from strengthlang.tables import Row, Table, parse_tables
from strengthlang.tables.headings import fold, role_of
from strengthlang.tables.workbooks import DAMAGED_ZIP

HOW_TO_DOWNLOAD = (
    'In the quiz, open Results, then Responses; tick "question text" and "response", press "Show report", '
    "and download the table again, as HTML."
)
_SIGNS = re.compile(rb"P\d+-\d{3}|/ ?\d+[.,]\d|1\D{0,30}: .{0,300}; ")
_GLANCE = 500_000
_CELLS = re.compile(r"xl/(sharedStrings|worksheets/\w+)\.xml|content\.xml")
_OUT_OF = re.compile(r"\D.*?/ ?(\d+(?:[.,]\d+)?)")
_GRADE = re.compile(r"[^\d:：/]+/ ?\d+([.,]\d+)?")
_RIGHT_ANSWER = (
    "rightanswer",
    "tocanodgovor",
    "tacanodgovor",
    "helyesvalasz",
    "spravnaodpoved",
    "richtigeantwort",
)
_RESPONSE = (
    "response",
    "odgovor",
    "valasz",
    "odpoved",
    "antwort",
    "reponse",
    "respuesta",
    "risposta",
    "resposta",
    "odpowiedz",
    "otvet",
)


@dataclass(frozen=True)
class Download:
    table: Table
    questions: Sequence[range]
    """The columns of each question of the quiz, ours or not."""
    grade: int | None
    out_of: float | None

    @property
    def details(self) -> int:
        """How many columns there are about the student and the attempt."""
        return self.questions[0].start if self.grade is None else self.grade

    @property
    def decimals(self) -> int:
        """Of the grades. Their heading keeps them even where a spreadsheet drops zeros."""
        found = None if self.grade is None else re.search(r"[.,](\d+)$", self.table.header[self.grade])
        return len(found[1]) if found else 0

    @property
    def may_lack_responses(self) -> bool:
        """In a language that we do not know, a question's only other column could be the right answer."""
        pairs = (columns for columns in self.questions if len(columns) == 2)
        return any(_words(self.table.header[columns[1]]) not in _RESPONSE for columns in pairs)

    def grade_in(self, row: Row) -> float | None:
        return None if self.grade is None else _number(row.cells[self.grade])

    def is_finished(self, row: Row) -> bool:
        """One that is not has a dash for its grade, and for its end and duration."""
        times = row.cells[max(0, self.details - 2) : self.details]
        has_no_grade = self.grade is not None and row.cells[self.grade].strip() == "-"
        return not has_no_grade and [cell.strip() for cell in times] != ["-", "-"]


def is_empty(cell: str) -> bool:
    return not cell.strip().strip("-–")


def code_in(cell: str) -> Code | None:
    """A student can type a code too, but only into a response."""
    return None if has_parts(cell) else find_code(cell)


def downloads_in(upload: Upload, intake: Intake) -> list[Download] | None:
    """None for any other file. Raises for a download from Moodle that lacks what grading needs."""
    if not _SIGNS.search(_first_text(upload.data)):
        return None
    try:
        language = intake.exam.wording.language
        tables = _json_tables(upload) or parse_tables(upload.source, upload.data, _is_heading, language)
    except InputError:
        return None
    shaped = [download for table in tables if (download := _shape(_with_header(table)))]
    if usable := [download for download in shaped if _has_codes(download)]:
        for download in usable:
            _check_responses(download)
        return usable
    exam = intake.exam
    if not any(labels_for(exam, tuple(exam.models), cell) for table in tables for cell in table.header):
        for download in shaped:
            _refuse(download)
        if any("_____" in cell and code_in(cell) for one in tables for row in one.rows for cell in row.cells):
            raise _rearranged(upload.source)
    return None


def _first_text(data: bytes) -> bytes:
    """Enough of a file's ASCII, in any encoding, to spare other tables a second reading."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            parts = [one for one in archive.infolist() if _CELLS.match(one.filename)][:20]
            usual = (one for one in parts if one.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED))
            return re.sub(rb"<[^<>]*>", b"\n", b"".join(archive.open(one).read(_GLANCE) for one in usual))
    except DAMAGED_ZIP:
        return data[:_GLANCE].replace(b"\0", b"")


def _json_tables(upload: Upload) -> list[Table]:
    """The table of a JSON download, whose keys are the headings without spaces or signs."""
    try:
        (records,) = json.loads(upload.data)
        header = tuple(_json_heading(key, records) for key in records[0])
        cells = [tuple(str(record[key] or "") for key in records[0]) for record in records]
    except (ValueError, TypeError, LookupError, RecursionError):
        return []
    return [Table(upload.source, header, tuple(Row(number, row) for number, row in enumerate(cells, 2)))]


def _json_heading(key: str, records: Sequence[Mapping[str, object]]) -> str:
    """`grade1000` as `grade/10.00`: the grades below it show how many decimals it has."""
    found = re.fullmatch(r"(\D+)(\d{2,})", key)
    grades = (re.fullmatch(r"\d+[.,](\d+)", str(record[key])) for record in records)
    decimals = next((len(grade[1]) for grade in grades if grade), 0)
    if found is None or not 0 < decimals < len(found[2]):
        return key
    return f"{found[1]}/{found[2][:-decimals]}.{found[2][-decimals:]}"


def _is_heading(cell: str) -> bool:
    """Not `Question 1`, which has the shape of `IPE 200` and of `9 mins`."""
    return len(cell) < 100 and bool(role_of(cell) or _GRADE.fullmatch(cell))


def _with_header(table: Table) -> Table:
    """In a language that we do not know, an ungraded quiz has no heading to go by."""
    if table.header:
        return table
    first, *rows = table.rows
    padded = (replace(row, cells=row.cells + ("",) * (len(first.cells) - len(row.cells))) for row in rows)
    return Table(table.source, first.cells, tuple(padded))


def _shape(table: Table) -> Download | None:
    header = table.header
    grades = [column for column, cell in enumerate(header) if _OUT_OF.fullmatch(cell)]
    questions = [columns for columns in _groups(header) if not grades or columns.start > grades[0]]
    if not questions or questions[0].start == 0:
        return None
    if not grades:
        return Download(table, questions, None, None)
    # Further grade columns are a quiz's own subtotals, or the marks of the Grades report.
    own = [columns for columns in questions if columns.start not in grades]
    return Download(table, own or questions, grades[0], _number(header[grades[0]].rpartition("/")[2]))


def _groups(header: Sequence[str]) -> Iterator[range]:
    """Runs of columns with one number. A teacher can also call a question `2b`, or `A`."""

    def number(column: int) -> list[str]:
        return re.findall(r"\d+[a-z]?|\b[A-Z]{1,4}$", header[column]) if not role_of(header[column]) else []

    for found, run in groupby(range(len(header)), number):
        columns = list(run)
        if found:
            yield range(columns[0], columns[-1] + 1)


def _has_codes(download: Download) -> bool:
    """In a table without Moodle's grade, a code alone in its cell is somebody's own note."""
    cells = (row.cells[columns.start] for columns in download.questions for row in download.table.rows)
    has_grade = download.grade is not None
    return any((code := code_in(cell)) and (has_grade or cell.strip() != code.short) for cell in cells)


def _check_responses(download: Download) -> None:
    """Without the responses, the right answers stand in their place, and would give everyone full marks."""
    table = download.table
    for columns in download.questions:
        if any(code_in(row.cells[columns.start]) for row in table.rows):
            if len(columns) > 1 and _words(table.header[columns[1]]) not in _RIGHT_ANSWER:
                continue
            raise _rearranged(table.source) if len(columns) > 2 else without_responses(table.source)


def without_responses(source: str) -> InputError:
    return InputError(f"{source} is a Moodle download without the responses", HOW_TO_DOWNLOAD)


def _rearranged(source: str) -> InputError:
    return InputError(
        f"{source} is a Moodle download, but its header or its columns have been changed",
        hint="Grade the file as Moodle wrote it.",
    )


def _words(heading: str) -> str:
    return fold(re.sub(r"\d", "", heading))


def _refuse(download: Download) -> None:
    table, first = download.table, download.questions[0].start
    cells = [row.cells[column] for row in table.rows for columns in download.questions for column in columns]
    if download.grade is not None and _OUT_OF.fullmatch(table.header[first]):
        cause = "is Moodle's Grades report, which does not hold what students typed"
    elif any("_____" in cell for cell in cells):
        raise InputError(
            f"{table.source} is a Moodle download, but none of its questions has a variant code",
            hint="Only questions that came from `strengthlang export moodle` can be graded.",
        )
    elif any(map(has_parts, cells)):
        cause = "is a Moodle download without the question text, which holds each student's variant"
    elif download.grade is not None and all(map(is_empty, cells)):
        raise InputError(f"{table.source} is a Moodle download with no finished attempt")
    else:
        return
    raise InputError(f"{table.source} {cause}", HOW_TO_DOWNLOAD)


def _number(text: str) -> float | None:
    is_number = re.fullmatch(r"\s*-?\d{1,9}([.,]\d+)?([eE][-+]?\d{1,2})?\s*", text)
    return float(text.replace(",", ".")) if is_number else None
