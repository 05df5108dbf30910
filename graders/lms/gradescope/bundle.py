"""autograder.zip: the two scripts, the key, and Strengthlang itself, which is not on PyPI."""

import tomllib
import zipfile
from collections.abc import Iterator
from importlib import metadata, resources
from pathlib import Path

from graders.exam import Exam
from graders.lms.totals import autograded_points, automatic_points
from strengthlang.engine import is_anonymous, key_text
from strengthlang.files import writing
from strengthlang.resources import data_folder
from strengthlang.wording import own_folder

SCRIPTS = ("setup.sh", "run_autograder")
UNIX, REGULAR_FILE = 3, 0o100000


def write_autograder(exam: Exam, path: Path) -> None:
    with writing(path) as file, zipfile.ZipFile(file, "w") as archive:
        for name, content in dict(_contents(exam)).items():
            # Stated outright, since Windows would record no permissions.
            entry = zipfile.ZipInfo(name)
            entry.create_system = UNIX
            entry.external_attr = (REGULAR_FILE | (0o755 if name in SCRIPTS else 0o644)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


def limits(exam: Exam) -> Iterator[str]:
    students = exam.key.students
    named = [student for student in students if not is_anonymous(student)]
    if not named:
        yield (
            "the exam has no roster, so sheets are drawn by e-mail address, and two students may share "
            "one. Publish exam.pdf; a first submission of any file tells each student which sheet is theirs"
        )
    if count := sum(not student.email for student in named):
        yield (
            f"{count} of {len(named)} students have no e-mail address in the key, and are found by id "
            "or by name. To be sure, add addresses to the roster and run `strengthlang exam` again"
        )
    if any(len({automatic_points(exam, [problem]) for problem in slot}) > 1 for slot in exam.key.slots):
        yield f"the problems differ in points, so each score is scaled to {autograded_points(exam):g}"
    if labels := [label for label, question in exam.questions.items() if question.manual]:
        yield f"manual questions earn nothing from the autograder; use a rubric for {', '.join(labels)}"


def _contents(exam: Exam) -> Iterator[tuple[str, bytes]]:
    for script in SCRIPTS:
        # A checkout on Windows may have CRLF, which bash cannot run.
        yield script, _folder("graders.lms.gradescope").joinpath(script).read_bytes().replace(b"\r\n", b"\n")
    yield "key.toml", "".join(key_text(exam.key)).encode("utf-8")
    yield "requirements.txt", "".join(f"{line}\n" for line in _requirements()).encode("utf-8")
    for package in ("strengthlang", "graders"):
        yield from _files(_folder(package), f"lib/{package}")
    for data in ("grammar", "problem_bank"):
        yield from _files(data_folder(data), f"lib/strengthlang/{data}")
    for language in dict.fromkeys(("en", exam.key.language)):
        yield from _files(own_folder() / language, f"languages/{language}")


def _folder(package: str) -> Path:
    return Path(str(resources.files(package)))


def _files(folder: Path, name: str) -> Iterator[tuple[str, bytes]]:
    for path in sorted(folder.rglob("*")):
        parts = path.relative_to(folder).parts
        if path.is_file() and not any(part.startswith(".") or part == "__pycache__" for part in parts):
            yield "/".join((name, *parts)), path.read_bytes()


def _requirements() -> list[str]:
    """Not pinned to the versions here, which may need a newer Python than Gradescope has."""
    checkout = data_folder("grammar").parent
    if checkout != _folder("strengthlang") and (checkout / "pyproject.toml").is_file():
        return list(
            tomllib.loads((checkout / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
        )
    return [line for line in metadata.requires("strengthlang") or () if "extra ==" not in line]
