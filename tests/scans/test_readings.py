"""What holds without the extra `scan`."""

import sqlite3
from contextlib import closing

import pytest

from graders import grade, load_exam
from graders.corrections import with_correction
from tests.exam.helpers import problem, roster, run

ROD = "given F = 10 kN\ngiven A = 80 mm^2\nask sigma [MPa] = F / A\nask twice [MPa] = 2 * sigma\n"


def marks(folder, row, correction=None, **settings):
    run([problem(folder, text=ROD)], roster(folder, ["1"]), folder / "exam", **settings)
    exam = load_exam(folder / "exam")
    exam = with_correction(exam, problem(folder, text=correction), []) if correction else exam
    (folder / "scanned.csv").write_text(f"id,sigma,twice\n1,{row}\n", encoding="utf-8")
    return [mark.status for mark in grade(exam, folder / "scanned.csv").students[0].marks.values()]


@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("[scan] 125,[scan] 250", ["correct", "correct"]),
        ("[scan?] 125,[scan?]", ["unclear", "unclear"]),
        ("[scan] 140,[scan] 280", ["unclear", "unclear"]),
        ("140,[scan] 280", ["wrong", "carried"]),
        ("[scan] -,", ["unclear", "blank"]),
    ],
)
def test_a_reading_counts_only_with_full_points(tmp_path, row, expected):
    assert marks(tmp_path, row) == expected


def test_half_credit_needs_a_look(tmp_path):
    assert marks(tmp_path, "140,[scan] 280", carried_credit=0.5) == ["wrong", "unclear"]


def test_a_corrected_key_never_makes_a_reading_wrong(tmp_path):
    assert marks(tmp_path, "[scan] 125,[scan] 250", ROD.replace("2 *", "3 *")) == ["correct", "unclear"]


def test_missing_libraries_are_explained(command, tmp_path, monkeypatch):
    monkeypatch.setattr("strengthlang.extras.find_spec", lambda module: None)
    finished = command("exam", "bank:bent_bar", "-n", 1, "--slips", "-o", tmp_path / "exam")
    assert (finished.status, (tmp_path / "exam").exists()) == (1, False)
    assert 'pip install ".[scan]"' in finished.err


def test_a_store_of_version_1_gives_its_points(tmp_path):
    run([problem(tmp_path, text=ROD + "ask sketch = manual\n")], 1, tmp_path)
    with closing(sqlite3.connect(tmp_path / "scans.sqlite")) as connection:
        connection.executescript("""
            CREATE TABLE pages (digest, code, source);
            CREATE TABLE pictures (variant, label, jpeg);
            CREATE TABLE boxes (variant, label, reading, doubt, confirmed, PRIMARY KEY (variant, label));
            INSERT INTO boxes VALUES ('001', 'rod.sketch', '05', 'unsure', '0,5');
            PRAGMA user_version = 1;
        """)
    (tmp_path / "scanned.csv").write_text("id,variant,sigma\n7,001,[scan] 125\n", encoding="utf-8")
    assert grade(load_exam(tmp_path), tmp_path / "scanned.csv").students[0].points == 1.5
