"""A decision made on the teacher's page goes into overrides.toml, where `grade` finds it too."""

import re
import tempfile
from collections.abc import MutableMapping
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from graders.exam import Exam
from graders.overrides import FIELDS, RELEASE, VERSION, Override, addressed, read_overrides
from graders.records import Submission
from graders.submissions.headings import labels_for
from graders.submissions.students import Directory
from strengthlang.diagnostics import InputError
from strengthlang.files import read_text, write_file
from strengthlang.web.application import Refusal

Decisions = dict[tuple[str, str], Override]


def read_decisions(path: Path, exam: Exam) -> Decisions:
    written = read_overrides(path, exam) if path.is_file() else []
    everyone = [Submission(student, {}) for student in exam.key.students]
    return {(override.student, override.label): override for override in addressed(written, everyone)}


def read_points(typed: str, most: float) -> float | None:
    if not typed.strip():
        return None
    if not re.fullmatch(r"\s*\d{1,9}([.,]\d{1,9})?\s*", typed) or float(typed.replace(",", ".")) > most:
        raise Refusal(400, "points", most=f"{most:g}")
    return float(typed.replace(",", "."))


def fields_of(decision: Override) -> dict[str, object]:
    """None at all takes a decision back."""
    return {name: value for name in FIELDS if (value := getattr(decision, name)) not in (None, "")}


def write_decision(path: Path, exam: Exam, decision: Override) -> None:
    """All else in the file stays as the teacher wrote it, comments included."""
    place, wanted = (decision.student, decision.label), read_decisions(path, exam)
    wanted.pop(place, None)
    if fields_of(decision) or decision.label == RELEASE:
        wanted[place] = decision
    text = read_text(path, exam.wording.language) if path.is_file() else f"version = {VERSION}\n"
    try:
        text = _edited(text, exam, decision)
        is_right = _meaning(text, exam) == wanted
    except (TOMLKitError, InputError):
        is_right = False
    if not is_right:
        raise Refusal(409, "overrides", file=path.name)
    write_file(path, text)


def _edited(text: str, exam: Exam, decision: Override) -> str:
    document, directory = tomlkit.parse(text), Directory(exam.key.students)
    [student] = directory.with_id(decision.student)
    problems = tuple(task.problem for task in student.tasks)
    headings = [id for id in document if directory.with_id(id) == [student]] or [student.id]
    for id in headings:
        table: MutableMapping[str, Any] = document.setdefault(id, tomlkit.table())
        for name in [name for name in table if labels_for(exam, problems, name) == [decision.label]]:
            del table[name]
    if decision.label == RELEASE:
        table[RELEASE] = decision.release
    elif fields := fields_of(decision):
        entry = tomlkit.inline_table()
        entry.update(fields)
        table[decision.label] = entry
    return tomlkit.dumps(document)


def _meaning(text: str, exam: Exam) -> Decisions:
    """The grader takes more spellings than are edited here, so it has the last word on the new text."""
    with tempfile.TemporaryDirectory() as folder:
        write_file(Path(folder, "draft.toml"), text)
        return read_decisions(Path(folder, "draft.toml"), exam)
