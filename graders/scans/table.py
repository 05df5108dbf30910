"""scanned.csv, which is written from the store. What the teacher changes in it goes back to the store."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from graders.exam import Exam
from graders.records import DOUBTED, UNCONFIRMED, Submission, answer_in
from graders.scans.store import Box, Store, open_store
from graders.submissions.students import Directory
from strengthlang.diagnostics import InputError
from strengthlang.engine import Student, is_anonymous
from strengthlang.files import write_file
from strengthlang.tables import csv_bytes, read_tables

FILE_NAME = "scanned.csv"
_IDENTITY = ("id", "name", "variant")
_NOT_SCANNED = Box("", "", "missing")


@contextmanager
def changing(exam: Exam, folder: Path) -> Iterator[Store]:
    """The store, with the teacher's edits of the table in it. Both are written at the end, or neither."""
    with open_store(folder, writes=True) as store:
        if (folder / FILE_NAME).exists():
            _take_edits(exam, folder / FILE_NAME, store)
        yield store
        boxes = store.boxes()
        rows = [_row(exam, s, boxes[s.variant]).values() for s in exam.key.students if s.variant in boxes]
        write_file(folder / FILE_NAME, csv_bytes([_headings(exam), *rows], exam.wording.decimal_mark))


def submission_of(exam: Exam, student: Student, boxes: dict[str, Box]) -> Submission:
    """A student's row, as `grade` reads it."""
    row = _row(exam, student, boxes)
    return Submission(student, {label: answer_in(row[label]) for label in exam.questions})


def _headings(exam: Exam) -> list[str]:
    """Without units: a bare number is in the question's, and a heading's would count as the student's."""
    return [*_IDENTITY, *exam.questions]


def _row(exam: Exam, student: Student, boxes: dict[str, Box]) -> dict[str, str]:
    row = dict.fromkeys(_headings(exam), "") | {
        "id": student.id,
        "name": student.name,
        "variant": student.variant,
    }
    row |= {label: boxes[label].text for label in ("id", "name") if label in boxes and boxes[label].text}
    for task in student.tasks:
        for name, question in exam.models[task.problem].questions.items():
            box = boxes.get(label := f"{task.problem}.{name}", _NOT_SCANNED)
            if not question.manual:
                row[label] = _cell(box)
    return row


def _cell(box: Box) -> str:
    if box.confirmed is not None or not (box.reading or box.doubt):
        return box.text
    return f"{DOUBTED if box.doubt else UNCONFIRMED} {box.reading}".strip()


def _take_edits(exam: Exam, path: Path, store: Store) -> None:
    """A cell that was changed and has no tag is confirmed. What could not be kept is an error."""
    boxes, directory, seen = store.boxes(), Directory(exam.key.students), set()
    hint = "Undo that change, or move the file away; `scan` then writes it anew."
    for table in read_tables(path, lambda cell: cell in _IDENTITY, exam.key.language):
        if sorted(filter(None, table.header)) != sorted(_headings(exam)):
            raise InputError(f"{path} no longer has the columns that `scan` wrote", hint)
        for row in table.rows:
            cells = {heading: cell.strip() for heading, cell in zip(table.header, row.cells, strict=False)}
            found = directory.with_variant(cells["variant"]) or directory.with_id(cells["id"])
            is_own = len(found) == 1 and (is_anonymous(found[0]) or directory.with_id(cells["id"]) == found)
            if row.overflows or not is_own or found[0].variant in seen:
                raise InputError(f"{path}, row {row.number} is not the one row of one student", hint)
            student, own = found[0], boxes[found[0].variant]
            seen.add(student.variant)
            for label, written in _row(exam, student, own).items():
                typed, box = cells[label], own.get(label, replace(_NOT_SCANNED, label=label))
                if typed == written or not _is_edit(label, typed, written, student):
                    continue
                if label in exam.questions and exam.questions[label].manual:
                    cause = f"{path}, row {row.number}: points for {label} do not count in this table"
                    raise InputError(cause, "Empty the cell, and type them on the page that `scan` opens.")
                if not typed.startswith((UNCONFIRMED, DOUBTED)):
                    store.put(student.variant, replace(box, confirmed=typed))
                elif label in own and box.confirmed is None:
                    store.put(student.variant, replace(box, reading=typed.partition("]")[2].strip()))


def _is_edit(label: str, typed: str, written: str, student: Student) -> bool:
    """The key says whose a sheet is, unless it has no name. A spreadsheet drops an id's zeros by itself."""
    if label not in _IDENTITY:
        return True
    return label != "variant" and is_anonymous(student) and typed != written.lstrip("0")
