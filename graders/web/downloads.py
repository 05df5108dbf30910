"""The files that the teacher's page hands out."""

import io
import tempfile
import zipfile
from collections.abc import Callable
from pathlib import Path

from graders.lms.gradebooks import with_gradebook_notes
from graders.results import spreadsheets
from graders.results.folder import write_results
from graders.web.classroom import Classroom, links_csv
from strengthlang.web.application import SOLVING


def downloads(room: Classroom) -> dict[str, Callable[[], bytes]]:
    """By file name. Results are there once somebody has handed in."""
    always = {
        room.links_path.name: lambda: links_csv(room.course),
        room.database_path.name: room.database.copy,
    }
    if not room.database.last_number():
        return always
    return {
        "grades.xlsx": lambda: spreadsheets.grades_xlsx(room.course.exam, room.results()),
        "grades.csv": lambda: spreadsheets.grades_csv(room.course.exam, room.results()),
        "results.zip": lambda: _results_zip(room),
        **always,
    }


def _results_zip(room: Classroom) -> bytes:
    """What `grade -o` writes."""
    packed = io.BytesIO()
    with tempfile.TemporaryDirectory() as name, zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        with SOLVING:
            exam = room.course.exam
            write_results(exam, with_gradebook_notes(exam, room.results()), Path(name))
        for path in sorted(path for path in Path(name).rglob("*") if path.is_file()):
            is_own = path.name == room.overrides_path.name and not room.options.practice
            source = room.overrides_path if is_own and room.overrides_path.is_file() else path
            archive.write(source, path.relative_to(name).as_posix())
    return packed.getvalue()
