import json
import os
import shutil
import subprocess
import sys
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from graders.exam import exam_of_key
from graders.lms.gradescope.autograder import run, student_for
from graders.lms.gradescope.bundle import autograded_points, limits, write_autograder
from strengthlang.diagnostics import InputError
from tests.graders.helpers import ROD, key_of, rod_exam
from tests.lms.helpers import exam_on

JIRI = {"email": "S1@example.invalid", "id": 82, "name": "Jiri Dvorak"}
needs_bash = pytest.mark.skipif(
    os.name == "nt" or not shutil.which("bash"), reason="Gradescope runs on Linux"
)


def hand_in(root, files, users=(JIRI,)):
    (root / "submission").mkdir(exist_ok=True)
    for name, content in files.items():
        (root / "submission" / name).write_bytes(content.encode() if isinstance(content, str) else content)
    (root / "submission_metadata.json").write_text(json.dumps({"users": users}), encoding="utf-8")
    return root


@pytest.fixture
def unpacked(tmp_path):
    """Laid out as Gradescope does it."""
    root = tmp_path / "auto grader"
    write_autograder(rod_exam("hr"), tmp_path / "autograder.zip")
    with zipfile.ZipFile(tmp_path / "autograder.zip") as archive:
        for entry in archive.infolist():
            Path(archive.extract(entry, root / "source")).chmod(entry.external_attr >> 16)
    for script in ("setup.sh", "run_autograder"):
        shutil.copy(root / "source" / script, root)
    return root


def script(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n", encoding="utf-8")
    path.chmod(0o755)


@needs_bash
def test_the_zip_runs_on_its_own_copy_of_strengthlang(unpacked):
    # Without the site module, the dependencies are found but an installed Strengthlang is not.
    libraries = os.pathsep.join(folder for folder in sys.path if folder.endswith("-packages"))
    script(
        unpacked / "source/venv/bin/python",
        f'PYTHONPATH="$PYTHONPATH:{libraries}" "{sys.executable}" -S "$@"',
    )
    hand_in(unpacked, {"answers.txt": "sigma = 0,2 GPa\nn = 1,5\nok = ne"})
    subprocess.run([unpacked / "run_autograder"], cwd=unpacked, check=True)
    results = json.loads((unpacked / "results" / "results.json").read_text("utf-8"))
    assert [
        (test["number"], test["score"], test["max_score"], test["status"]) for test in results["tests"]
    ] == [
        ("1.1", 0, 1, "failed"),
        ("1.2", 2, 2, "passed"),
        ("1.3", 1, 1, "passed"),
    ]
    assert (results["score"], results["visibility"]) == (3, "after_published")
    assert results["output"].startswith("Varijanta 002")
    assert rod_exam("hr").wording.say("feedback.carried") in results["tests"][1]["output"]
    assert "numpy" in (unpacked / "source" / "requirements.txt").read_text("utf-8")


@needs_bash
@pytest.mark.parametrize("packaged", ["python3.11", "none"])
def test_setup_where_python_is_too_old(packaged, unpacked, tmp_path):
    """Stand-ins for an image whose python3 fails the test of its version, and for its apt-get."""
    tools, log = tmp_path / "tools", tmp_path / "log"
    for name in ("python3", "python3.11", "python3.12", "python3.13"):
        script(tools / name, "exit 1")
    script(tmp_path / "new", f'echo "$@" >> "{log}"\n[ "$2" != venv ] || install -D "$0" "$4/bin/python"')
    script(tools / "install", 'mkdir -p "$(dirname "$3")" && cp "$2" "$3"')
    script(tools / "apt-get", f'[ "$3" = {packaged} ] && cp "{tmp_path}/new" "{tools}/$3"')
    environment = os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run(["bash", unpacked / "setup.sh"], env=environment, capture_output=True, text=True)
    if packaged == "none":
        assert (done.returncode, "Python 3.11 or newer" in done.stderr) == (1, True)
    else:
        install, check = log.read_text("utf-8").splitlines()[-2:]
        assert (done.returncode, install.endswith("requirements.txt"), check.endswith("--check")) == (
            0,
            True,
            True,
        )


@needs_bash
def test_setup_passes_over_a_release_candidate(unpacked, tmp_path):
    """Stand-ins for Ubuntu 22.04, where Python 3.12 can be installed only from another archive."""
    tools, log = tmp_path / "tools", tmp_path / "log"

    def python(path, version):
        pretend = f"import sys; sys.version_info = {version}; "
        check = f'[ "$1" != -c ] || exec "{sys.executable}" -c "{pretend}$2"'
        venv = '[ "$2" != venv ] || { mkdir -p "$4/bin"; cp "$0" "$4/bin/python"; }'
        script(path, f'{check}\necho {version[1]} >> "{log}"\n{venv}')

    for name in ("python3", "python3.12", "python3.13"):
        python(tools / name, (3, 10, 12, "final", 0))
    python(tools / "python3.11", (3, 11, 0, "candidate", 1))
    python(tmp_path / "new", (3, 12, 8, "final", 0))
    script(tools / "apt-get", f'[ "$3" != python3.12 ] || cp "{tmp_path}/archive" "{tools}/$3"')
    script(tools / "add-apt-repository", f'cp "{tmp_path}/new" "{tmp_path}/archive"')
    environment = os.environ | {"PATH": f"{tools}{os.pathsep}{os.environ['PATH']}"}
    subprocess.run(["bash", unpacked / "setup.sh"], env=environment, capture_output=True, check=True)
    assert log.read_text("utf-8").split() == ["12"] * 3


@pytest.mark.parametrize(
    "files",
    [
        {"0082.txt": "id = 0082\nvariant = 001\nsigma = 100\nn = 3"},
        {"answers.csv": "id,sigma,n\n0082,100,3"},
        {"key.toml": "", "a.txt": "sigma = 100", "b.txt": "n = 3"},
    ],
)
def test_the_file_cannot_choose_the_variant(files, tmp_path):
    results = run(rod_exam(), hand_in(tmp_path, files))
    assert results["output"].startswith("Variant 002")
    assert [test["score"] for test in results["tests"]] == [0, 0, 0]
    assert "other data" in results["tests"][1]["output"]


def test_a_smaller_problem_is_scaled_to_the_assignments_points(tmp_path):
    key = key_of({"a": "ask x = 1\nask y = 2", "b": "ask x = 1\n  points 6"}, {("0107", "Jiri Dvorak"): {}})
    students = tuple(
        replace(student, tasks=student.tasks[:1], email=JIRI["email"]) for student in key.students
    )
    exam = exam_of_key(replace(key, slots=(("a", "b"),), students=students))
    assert (run(exam, hand_in(tmp_path, {"a.txt": "x = 1"}))["score"], autograded_points(exam)) == (3, 6)


def test_several_answers_to_one_question_earn_nothing(tmp_path):
    results = run(rod_exam(), hand_in(tmp_path, {"a.txt": "ok = yes", "b.txt": "ok = no"}))
    assert results["score"] == 0


def test_what_shows_before_publication_tells_nothing(tmp_path):
    right, wrong = (
        run(rod_exam(), hand_in(tmp_path, {"a.txt": f"sigma = {typed}"}))["output"].replace(typed, "?")
        for typed in ("250", "251,000")
    )
    assert right == wrong


def test_a_file_that_is_not_answers_is_explained(tmp_path):
    results = run(rod_exam(), hand_in(tmp_path, {"scan.pdf": b"%PDF-1.4"}))
    assert results["score"] == 0
    assert "\nrod.sigma =\n" in results["output"]
    assert "\nscan.pdf is neither" in results["output"]


@pytest.mark.parametrize(
    ("users", "variant"),
    [
        ([JIRI], "002"),
        ([{"email": "x@example.invalid", "sid": "12/2024"}], "003"),
        ([{"email": "s2@example.invalid"}, JIRI], "002"),
        ([{"email": "x@example.invalid", "id": 82, "name": "Ana Čović"}], None),
        ([], None),
    ],
)
def test_whose_sheet(users, variant):
    student = student_for(rod_exam(), users)
    assert (student and student.variant) == variant


def test_a_roster_without_addresses_is_matched_by_name_or_by_an_id_that_is_text():
    exam = rod_exam()
    students = tuple(replace(student, email="") for student in exam.key.students)
    exam = replace(exam, key=replace(exam.key, students=students))
    users = [{"name": "Jiří Dvořák", "id": "0082"}, {"name": "J. D.", "id": "0107"}, {"id": 107}]
    found = [student_for(exam, [user]) for user in users]
    assert [student and student.id for student in found] == ["0107", "0107", None]


def test_a_stranger_is_told_at_once_and_broken_metadata_is_no_zero(tmp_path):
    results = run(rod_exam(), hand_in(tmp_path, {}, [{"email": "x@example.invalid"}]))
    assert (results["score"], results["visibility"], results["tests"]) == (0, "visible", [])
    with pytest.raises(InputError, match="users"):
        run(rod_exam(), hand_in(tmp_path, {}, None))


def test_without_a_roster_the_address_draws_the_sheet(tmp_path):
    exam = exam_on(ROD + "ask sketch = manual", [{"F": float(F), "A": 100.0} for F in range(5, 25)])
    drawn = [student_for(exam, [{"email": f"s{n % 20}@example.invalid"}]).variant for n in range(40)]
    assert drawn[:20] == drawn[20:]
    assert len(set(drawn)) > 8
    results = run(exam, hand_in(tmp_path, {}, [{"email": "s0@example.invalid"}]))
    assert f"F = {int(drawn[0]) + 4}" in results["output"]
    assert sum(test["max_score"] for test in results["tests"]) == autograded_points(exam) == 4
    assert [words in "\n".join(limits(exam)) for words in ("no roster", "p.sketch")] == [True, True]
