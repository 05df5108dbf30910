"""The folder of results, written whole or not at all."""

from collections.abc import Iterable
from pathlib import Path

from graders import overrides
from graders.exam import Exam
from graders.lms.gradebooks import gradebooks
from graders.records import Results
from graders.results import pages, spreadsheets, stored
from graders.results.explanations import Explanations
from strengthlang.diagnostics import InputError
from strengthlang.files import is_file, is_folder, safe_file_names
from strengthlang.progress import track
from strengthlang.staging import staged

_REPORT, _FEEDBACK = "report.html", "feedback"


def write_results(exam: Exam, results: Results, folder: Path, inputs: Iterable[Path] = ()) -> None:
    """Write the results, unless they would replace one of `inputs` or a file that is not ours.

    An overrides.toml is started if there is none, and is otherwise left alone.
    """
    names = safe_file_names(result.student.id for result in results.students)
    links = {id: f"{_FEEDBACK}/{name}.html" for id, name in names.items()}
    explanations = Explanations(exam, results.students)
    files: dict[str, str | bytes] = {
        "grades.csv": spreadsheets.grades_csv(exam, results),
        "grades.xlsx": spreadsheets.grades_xlsx(exam, results),
        stored.FILE_NAME: stored.results_toml(exam, results),
        _REPORT: pages.report_page(explanations, results, links),
    }
    files |= gradebooks(exam, results)
    with staged(folder) as stage:
        _check_replaceable(folder, [*files, *links.values()], inputs)
        if not is_file(folder / overrides.FILE_NAME):
            files[overrides.FILE_NAME] = stored.overrides_template(exam, results)
        for name, content in files.items():
            (stage / name).write_bytes(content.encode("utf-8") if isinstance(content, str) else content)
        (stage / _FEEDBACK).mkdir()
        feedback = track(pages.feedback_pages(explanations, results.students), "Writing feedback", len(links))
        for result, page in zip(results.students, feedback, strict=True):
            (stage / links[result.student.id]).write_bytes(page.encode("utf-8"))


def _check_replaceable(folder: Path, names: Iterable[str], inputs: Iterable[Path]) -> None:
    taken = [folder / name for name in names if is_file(folder / name)]
    hint = "Rename that file, or write the results to another folder."
    # By the file itself, since a link or another letter case gives it a second name.
    read = {_identity(path) for path in inputs if is_file(path)}
    if clash := next((path for path in taken if _identity(path) in read), None):
        raise InputError(f"{clash} is being graded, and the results would overwrite it", hint)
    has_pages = is_file(folder / _REPORT) and is_folder(folder / _FEEDBACK)
    if taken and not is_file(folder / stored.FILE_NAME) and not has_pages:
        raise InputError(f"{taken[0]} is not from an earlier grading, and would be overwritten", hint)


def _identity(path: Path) -> object:
    """What tells a file from all others. Some network drives number every file 0."""
    status = path.stat()
    return (status.st_dev, status.st_ino) if status.st_ino else path.resolve()
