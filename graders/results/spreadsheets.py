"""grades.csv for a gradebook, and grades.xlsx for a person."""

import io
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import xlsxwriter

from graders.exam import Exam
from graders.records import Mark, Result, Results, share_of
from strengthlang.progress import track
from strengthlang.tables import csv_bytes

FILLS = {
    "carried": "#DCE9F7",
    "wrong": "#F9DEDC",
    "unclear": "#FFE9A8",
    "pending": "#E8DFF5",
    "blank": "#EEEEEE",
}
ANSWER_COLUMNS = ("id", "name", "question", "typed", "expected", "status", "points", "feedback")

# What a cell holds, and the name of its look.
Cell = tuple[str | float | None, str]


def grades_csv(exam: Exam, results: Results) -> bytes:
    """Commas and decimal points whatever the language, since that is what gradebooks import safely."""
    rows: list[list[str | float | None]] = [
        ["id", "name", "email", "variant", "points", "max_points", "percent", *exam.questions]
    ]
    for result in results.students:
        student, marks = result.student, result.marks
        percent = round(100 * share_of(result.points, result.max_points), 2)
        each = (_points(marks.get(label)) for label in exam.questions)
        totals = (result.points, result.max_points, None if student.id in results.incomplete else percent)
        rows.append([student.id, student.name, student.email, student.variant, *totals, *each])
    return csv_bytes(rows)


def _points(mark: Mark | None) -> float | None:
    return None if mark is None or mark.status == "pending" else mark.points


def grades_xlsx(exam: Exam, results: Results) -> bytes:
    say, output = exam.wording.say, io.BytesIO()
    with xlsxwriter.Workbook(output, {"constant_memory": True}) as book:
        looks = {status: book.add_format({"bg_color": fill}) for status, fill in FILLS.items()}
        looks["heading"] = book.add_format({"bold": True, "bottom": 1})
        looks["total"] = book.add_format({"bold": True})
        looks["percent"] = book.add_format({"num_format": "0%"})
        looks["text"] = book.add_format({"num_format": "@"})

        totals = [say(f"report.column.{name}") for name in ("id", "name", "variant", "points", "out_of")]
        headings = [*totals, "%", *exam.questions]
        widths = [14, 26, 11, 10, 10, 8, *(max(8, len(label) + 3) for label in exam.questions)]
        _fill(
            book.add_worksheet(say("report.sheet.grades")),
            headings,
            widths,
            _grade_rows(exam, results),
            looks,
        )

        headings = [say(f"report.column.{name}") for name in ANSWER_COLUMNS]
        students = track(results.students, "Writing grades.xlsx", len(results.students))
        rows = (row for result in students for row in _answer_rows(exam, result))
        _fill(
            book.add_worksheet(say("report.sheet.answers")),
            headings,
            [14, 26, 26, 18, 16, 14, 10, 90],
            rows,
            looks,
        )

        if results.notes:
            notes = ([(note.message, "text")] for note in results.notes)
            _fill(book.add_worksheet(say("report.sheet.notes")), [say("report.notes")], [160], notes, looks)
    return output.getvalue()


def _grade_rows(exam: Exam, results: Results) -> Iterator[list[Cell]]:
    for result in results.students:
        student = result.student
        row: list[Cell] = [(text, "text") for text in (student.id, student.name, student.variant)]
        row += [(result.points, "total"), (result.max_points, "")]
        share = None if student.id in results.incomplete else share_of(result.points, result.max_points)
        row.append((share, "percent"))
        marks = map(result.marks.get, exam.questions)
        yield row + [(_points(mark), mark.status if mark else "") for mark in marks]
    for student in results.missing:
        absent = exam.wording.say("report.no_submission")
        yield [(text, "text") for text in (student.id, student.name, student.variant, absent)]


def _answer_rows(exam: Exam, result: Result) -> Iterator[list[Cell]]:
    for label, mark in result.marks.items():
        texts = (result.student.id, result.student.name, label, mark.typed, mark.expected)
        status = (exam.wording.say(f"feedback.status.{mark.status}"), mark.status)
        yield [*((text, "text") for text in texts), status, (_points(mark), ""), (mark.feedback, "text")]


def _fill(
    sheet: Any,
    headings: Sequence[str],
    widths: Sequence[int],
    rows: Iterable[Sequence[Cell]],
    looks: Mapping[str, Any],
) -> None:
    for column, (heading, width) in enumerate(zip(headings, widths, strict=True)):
        sheet.set_column(column, column, width)
        sheet.write_string(0, column, heading, looks["heading"])
    line = 0
    for line, row in enumerate(rows, 1):
        for column, (value, look) in enumerate(row):
            if isinstance(value, str) and value:
                # xlsxwriter copies text between <r> and </r> into the file as XML.
                sheet.write_string(
                    line, column, " " + value if value.startswith("<r>") else value, looks.get(look)
                )
            elif isinstance(value, int | float):
                sheet.write_number(line, column, value, looks.get(look))
            else:
                sheet.write_blank(line, column, None, looks.get(look))
    sheet.freeze_panes(1, 2 if len(headings) > 2 else 0)
    sheet.autofilter(0, 0, line, len(headings) - 1)
