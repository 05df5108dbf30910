import json
import subprocess
import sys

import pytest
from pypdf import PdfReader

from strengthlang.diagnostics import InputError
from strengthlang.exam import press
from tests.documents.helpers import page_texts, squeezed
from tests.exam.helpers import ROD, problem, roster, run

NAMES = ['Đurđa #panic("x") $a$', "Ő <b>ű</b> \\", "Ђорђе =1+1"]
IDS = ["12/2024", "CON", "0082"]


def command(folder, *arguments):
    line = [sys.executable, "-m", "strengthlang", *arguments]
    return subprocess.run(line, cwd=folder, capture_output=True, encoding="utf-8", check=False)


def test_each_student_has_their_own_leaves_and_their_own_file(tmp_path):
    folder, title = tmp_path / "exam", "#1 *Midterm*"
    pdfs = ("exam", "solutions")
    key, _ = run(
        [problem(tmp_path)], roster(tmp_path, IDS, NAMES), folder, pdfs=pdfs, split=True, title=title
    )
    pages = [squeezed(text) for text in page_texts((folder / "exam.pdf").read_bytes())]
    assert pages[1::2] == ["", "", ""]
    for student, page, file in zip(key.students, pages[::2], ["12_2024", "_CON", "0082"], strict=True):
        task = student.tasks[0]
        for words in (title, student.name, student.id, student.variant, f"carries {task.givens['F']:g} kN"):
            assert squeezed(words) in page
        assert list(map(squeezed, page_texts((folder / "sheets" / f"{file}.pdf").read_bytes()))) == [page]
        solution = squeezed("".join(page_texts((folder / "solutions" / f"{file}.pdf").read_bytes())))
        assert f"{task.answers['sigma']:.4g}MPa" in solution
    reader = PdfReader(folder / "exam.pdf", strict=True)
    assert [reader.get_destination_page_number(mark) for mark in reader.outline] == [0, 2, 4]
    assert NAMES[0] in reader.outline[0].title


def test_a_problem_longer_than_a_page_loses_nothing(tmp_path):
    long = "given x = 1\n" + "".join(f'ask q{n} = {n} * x\n  prompt "Question {n}."\n' for n in range(1, 61))
    run([problem(tmp_path), problem(tmp_path, "long", long)], 1, tmp_path / "exam", pdfs=("exam",))
    pages = page_texts((tmp_path / "exam" / "exam.pdf").read_bytes())
    assert len(pages) == 4
    assert [squeezed(page).count("Question") > 0 for page in pages[:3]] == [True] * 3
    assert squeezed("".join(pages)).count("Question") == 60


def test_several_processes_print_the_same_pages(tmp_path, monkeypatch):
    run([problem(tmp_path)], 7, tmp_path / "one", pdfs=("exam",))
    monkeypatch.setitem(press._WORTH_A_PROCESS, "exam", 3)
    monkeypatch.setitem(press._PROBLEMS_AT_ONCE, "exam", 4)
    monkeypatch.setattr(press, "_GROUP", 3)
    run([problem(tmp_path)], 7, tmp_path / "two", pdfs=("exam",))
    one, two = (page_texts((tmp_path / name / "exam.pdf").read_bytes()) for name in ("one", "two"))
    assert one == two
    assert len(one) == 14


def test_a_damaged_picture_leaves_no_folder(tmp_path):
    (tmp_path / "a.png").write_bytes(b"\x89PNG\r\n\x1a\nbroken")
    with pytest.raises(InputError, match="picture is damaged"):
        run([problem(tmp_path, text=ROD + 'figure "a.png"')], 1, tmp_path / "exam", pdfs=("exam",))
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.png", "rod.sl"]


def test_from_an_exam_file_to_full_marks(tmp_path):
    problem(tmp_path)
    roster(tmp_path, IDS, NAMES)
    text = 'language = "cs"\nproblems = ["rod.sl", ["bank:stepped_shaft", "bank:cranked_tube"]]'
    (tmp_path / "exam.toml").write_text(text, encoding="utf-8")
    assert command(tmp_path, "exam", "exam.toml", "-o", "out").returncode == 2
    made = command(tmp_path, "exam", "exam.toml", "--roster", "roster.csv", "--no-pdf", "-o", "out")
    assert made.returncode == 0, made.stderr
    for table in ("out/key.csv", "out/key.xlsx"):
        students = json.loads(command(tmp_path, "grade", "out/key.toml", table, "--json").stdout)["students"]
        assert {one["id"]: one["points"] == one["max_points"] > 0 for one in students} == dict.fromkeys(
            IDS, True
        )
