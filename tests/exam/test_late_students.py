from pathlib import Path

import pytest

from strengthlang.diagnostics import InputError
from strengthlang.exam.allotment import identity
from tests.exam.helpers import ROD, contents, problem, roster, run, table

IDS = [f"{number:04d}" for number in range(10, 40)]


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "exam"


@pytest.fixture
def first(tmp_path, folder):
    return run([problem(tmp_path)], roster(tmp_path, IDS), folder, language="hr", title="Kolokvij")[0]


def test_late_students_change_nobody_else(tmp_path, folder, first):
    key, _ = run([problem(tmp_path)], roster(tmp_path, ["0001", *IDS[5:], "9999"]), folder, seed=None)
    assert key.students[:30] == first.students
    assert [(student.id, student.variant) for student in key.students[30:]] == [
        ("0001", "031"),
        ("9999", "032"),
    ]
    assert len({identity(student.tasks[0]) for student in key.students}) == 32
    assert (key.seed, key.language, key.title) == ("winter", "hr", "Kolokvij")
    assert len(table(folder / "answers.csv")) == 32


def test_ids_that_lost_their_zeros_are_not_new_students(tmp_path, folder, first):
    resaved = roster(tmp_path, [id.lstrip("0") for id in IDS], [f"Student {id}" for id in IDS])
    assert run([problem(tmp_path)], resaved, folder)[0] == first


def test_spare_sheets_are_added_once(tmp_path, folder, first):
    for _ in range(2):
        key, _ = run([problem(tmp_path)], 2, folder)
        assert [student.id for student in key.students[30:]] == ["040", "041"]


def test_a_name_may_be_corrected_but_not_given_to_someone_else(tmp_path, folder, first):
    key, said = run([problem(tmp_path)], roster(tmp_path, ["0010"], ["Študent 0010"]), folder)
    assert (key.students[0].name, key.students[0].tasks) == ("Študent 0010", first.students[0].tasks)
    assert "changes from Student 0010" in said
    with pytest.raises(InputError, match="the id 0011 is Student 0011 in this exam, but Late Arrival"):
        run([problem(tmp_path)], roster(tmp_path, ["0011"], ["Late Arrival"]), folder)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1 to 40", "1 to 50", "givens of rod have changed: `F` was 10 kN vary 1 to 40 step 0.5 and is now"),
        ("L = 2 m", "L = 3 m", "`L` was 2 m and is now 3 m"),
        ("given L = 2 m", "", "`L` is gone"),
        ("F / A", "2 * F / A", "the answer to `sigma` on the sheet of 0010 differs"),
        ("F / A", "1.0001 * F / A", "the answer to `sigma` on the sheet of 0010 differs"),
        ("[MPa]", "[kPa]", "questions of rod"),
    ],
)
def test_a_changed_problem_is_refused(tmp_path, folder, first, old, new, message):
    before = contents(folder)
    with pytest.raises(InputError, match=message):
        run([problem(tmp_path, text=ROD.replace(old, new))], roster(tmp_path, ["1"]), folder)
    assert contents(folder) == before


@pytest.mark.parametrize("setting", [{"seed": "summer"}, {"language": "en"}])
def test_another_seed_or_language_is_refused(tmp_path, folder, first, setting):
    with pytest.raises(InputError, match=f"has the {next(iter(setting))}"):
        run([problem(tmp_path)], 1, folder, **setting)


def test_other_problems_are_refused(tmp_path, folder, first):
    with pytest.raises(InputError, match="changed from rod to beam"):
        run([problem(tmp_path, "beam")], 1, folder)


def test_a_corrected_text_is_taken(tmp_path, folder, first):
    key, said = run([problem(tmp_path, text=ROD.replace("A rod", "The rod"))], roster(tmp_path, IDS), folder)
    assert key.students == first.students
    assert "The rod" in key.problems["rod"].source
    assert "rod was edited" in said


def test_typed_answers_are_never_overwritten(tmp_path, folder, first):
    typed = (folder / "answers.csv").read_text(encoding="utf-8").replace(",,", ",12 MPa,", 1)
    (folder / "answers.csv").write_text(typed, encoding="utf-8")
    _, said = run([problem(tmp_path)], roster(tmp_path, ["1"]), folder)
    assert (folder / "answers.csv").read_text(encoding="utf-8") == typed
    assert [row["id"] for row in table(folder / "answers-2.csv")] == ["1"]
    assert "answers-2.csv" in said


def test_a_folder_that_lost_its_key_is_not_overwritten(tmp_path, folder, first):
    (folder / "key.toml").unlink()
    with pytest.raises(InputError, match=r"no key\.toml"):
        run([problem(tmp_path)], 1, folder)


def test_a_file_that_is_open_elsewhere_leaves_the_folder_as_it_was(tmp_path, folder, first, monkeypatch):
    before, replace = contents(folder), Path.replace

    def locked(path, target):
        if path == folder / "key.xlsx":
            raise PermissionError
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", locked)
    monkeypatch.setattr("strengthlang.files.RETRY_SECONDS", (0,))
    with pytest.raises(InputError, match=r"key\.xlsx cannot be replaced"):
        run([problem(tmp_path)], 1, folder)
    assert contents(folder) == before
