"""The whole job on problems from the bank, with a made-up class."""

from dataclasses import replace
from pathlib import Path

from graders.demo.students import handed_in
from graders.exam import exam_of_key
from graders.grading import grade
from graders.overrides import FILE_NAME
from graders.records import Results
from graders.results.folder import write_results
from strengthlang.diagnostics import InputError
from strengthlang.engine import Course, RosterFile, read_plan, write_exam
from strengthlang.files import is_file, is_folder, read_text, write_files
from strengthlang.tables import csv_bytes
from strengthlang.wording import load_wording

CLASS_SIZE = 24
_MARK = "# Written by `strengthlang demo`."
_EXAM = f"""{_MARK} Copy it to start an exam of your own.
title = "Demo"
seed = "demo"
# An inner list gives each student one of its problems.
problems = ["bank:bent_bar", ["bank:tee_point", "bank:tube_safety"]]
"""


def run_demo(folder: Path, language: str | None, course: Course | None = None) -> Results:
    plan_file, roster, answers = (folder / name for name in ("exam.toml", "roster.csv", "handed-in.csv"))
    is_ours = is_file(plan_file) and read_text(plan_file).startswith(_MARK)
    if is_file(folder) or (is_folder(folder) and not is_ours and any(folder.iterdir())):
        raise InputError(
            f"{folder} is already in use", "name a new folder, as in `strengthlang demo my-demo`"
        )
    if not is_ours:
        load_wording(language or "en")
        students = ([f"{number:04}", f"Student {number:02}"] for number in range(1, CLASS_SIZE + 1))
        write_files({plan_file: _EXAM, roster: csv_bytes([["id", "name"], *students])})
    plan = read_plan(plan_file)
    plan = replace(plan, language=language or plan.language, course=course or plan.course)
    exam = exam_of_key(write_exam(plan, RosterFile(roster), folder / "exam").key)
    write_files({answers: csv_bytes(handed_in(exam), exam.wording.decimal_mark)})
    decisions = folder / "results" / FILE_NAME
    results = grade(exam, answers, overrides=[decisions] if is_file(decisions) else [])
    write_results(exam, results, folder / "results")
    return results
