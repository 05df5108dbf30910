"""`strengthlang grade`: its output, the folder of results, overrides and regrading."""

import csv
import json
import tomllib
import zipfile
from dataclasses import replace
from pathlib import Path

import pytest

from strengthlang.cli import main
from strengthlang.exam.key import write_key
from strengthlang.tables import read_tables
from tests.graders.helpers import ROD, ROD_CLASS, key_of

ANSWERS = "id,sigma,n,ok\n0082,100 MPa,three,yes\n0107,200,1.5,no\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_key(key_of({"rod": ROD}, ROD_CLASS), Path("key.toml"))
    write("answers.csv", ANSWERS)


@pytest.fixture
def run(capsys):
    def command(*arguments, status=0):
        with pytest.raises(SystemExit) as stopped:
            main(list(arguments))
        output = capsys.readouterr()
        assert stopped.value.code == status, output.err
        return output

    return command


@pytest.fixture
def grade(run):
    return lambda *options, status=0: run("grade", "key.toml", "answers.csv", *options, status=status)


def write(name, text):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def read(name):
    return Path(name).read_text(encoding="utf-8-sig")


def points(output):
    return [student["points"] for student in json.loads(output.out)["students"]]


def test_the_key_of_an_exam_earns_full_marks_as_a_submission(run):
    run(
        "exam", "bank:cranked_tube", "bank:tee_point", "-n", "5", "--language", "hr", "--no-pdf", "-o", "exam"
    )
    for table in ("key.csv", "key.xlsx"):
        output = run("grade", "exam/key.toml", f"exam/{table}", "--json")
        assert points(output) == [12] * 5
        assert (
            output.err.count("\n") == 1
            and "columns of givens are ignored: cranked_tube.F1 [kN]" in output.err
        )


def test_json_with_a_problem_file(run):
    write("0082.txt", "M = 9,6 kNm")
    (student,) = json.loads(run("grade", "bank:bent_bar", "0082.txt", "--json").out)["students"]
    assert (student["id"], student["points"], student["max_points"]) == ("0082", 1, 10)
    expected = {
        "typed": "9,6 kNm",
        "status": "correct",
        "points": 1,
        "diagnosis": None,
        "feedback": "Correct.",
    }
    assert student["answers"]["bent_bar.M"] == expected


def test_the_terminal_shows_marks_and_what_needs_an_eye(grade):
    output = grade()
    assert "0107  Jiří Dvořák   3 / 4  1 carried, 1 wrong" in output.out
    assert "no submission from 12/2024 (Szűcs Béla)" in output.err
    assert "unclear: 0082 (Ana Čović), rod.n: `three`" in output.err


def test_a_name_that_is_too_long_is_an_error_in_words(run):
    long = "x" * 300
    assert "cannot be written" in run("grade", "key.toml", "answers.csv", "-o", long, status=1).err
    assert long in run("grade", long, "answers.csv", status=1).err
    assert long in run("export", "moodle", long, "-o", "quiz.xml", status=1).err


def test_each_feedback_page_has_its_students_own_givens(grade):
    grade("-o", "out")
    pages = [read(f"out/feedback/{id}.html") for id in ("0082", "0107")]
    assert [("<mn>100</mn>" in page, "<mn>120</mn>" in page) for page in pages] == [
        (True, False),
        (False, True),
    ]


def test_bad_input_names_its_cause(run):
    write("other.csv", "id,weight\n1,2\n")
    assert "no file or folder absent.csv" in run("grade", "key.toml", "absent.csv", status=1).err
    assert "no column for a question" in run("grade", "key.toml", "other.csv", status=1).err
    assert "Name key.toml first" in run("grade", "answers.csv", "key.toml", status=1).err


@pytest.mark.parametrize("language", ["en", "hr", "sr", "hu", "cs"])
def test_the_folder_of_results(grade, language):
    write_key(key_of({"rod": ROD}, ROD_CLASS, language), Path("key.toml"))
    grade("-o", "out")
    rows = list(csv.DictReader(read("out/grades.csv").splitlines()))
    assert [(row["id"], row["points"], row["percent"], row["rod.n"]) for row in rows] == [
        ("0082", "2", "50", "0"),
        ("0107", "3", "75", "2"),
    ]
    stored = tomllib.loads(read("out/results.toml"))["students"]["0107"]["answers"]["rod.n"]
    assert (stored["typed"], stored["status"], stored["expected"][::2]) == ("1.5", "carried", "12")
    assert read_tables("out/grades.xlsx", "%".__eq__)[0].rows[0].cells[:5] == (
        "0082",
        "Ana Čović",
        "001",
        "2",
        "4",
    )
    assert "250\u00a0MPa" in read("out/feedback/0107.html") and "Ana" not in read("out/feedback/0107.html")
    assert all(
        part in read("out/report.html") for part in ("three", "Szűcs Béla", "feedback/0082.html", "<svg")
    )


def test_users_text_stays_text(grade):
    attack = "<script>alert(1)</script>"
    students = {("../=1+1", "=1+1"): {"F": 10.0}, ("2", attack): {"F": 20.0}}
    write_key(replace(key_of({"rod": ROD}, students), title=attack), Path("key.toml"))
    write(
        "answers.csv", f'id,sigma,n,{attack}\n../=1+1,=1+1,"1 {attack}\n\x1b[x]",\n2,<r><t>a</t></r>,$a$,\n'
    )
    assert "\x1b" not in grade("-o", "out").err
    pages = list(Path("out").rglob("*.html"))
    assert len(pages) == 3 and not any("<script" in read(page) for page in pages)
    assert ",'=1+1," in read("out/grades.csv")
    with zipfile.ZipFile("out/grades.xlsx") as book:
        assert not any(b"<f>" in book.read(name) or b"<r>" in book.read(name) for name in book.namelist())
    assert (
        tomllib.loads(read("out/results.toml"))["students"]["../=1+1"]["answers"]["rod.sigma"]["typed"]
        == "=1+1"
    )
    assert points(grade("-o", "out", "--json")) == [0, 0]


def test_overrides_survive_regrading(grade):
    grade("-o", "out")
    decided = read("out/overrides.toml").replace(
        '# "rod.n" = 0 ', '"rod.n" = { points = 1.5, comment = "Use figures." }'
    )
    write("out/overrides.toml", decided)
    assert "0082 (Ana Čović), rod.n: 0 -> 1.5" in grade("-o", "out").out
    assert "No marks changed" in grade("-o", "out").out
    assert read("out/overrides.toml") == decided and "Use figures." in read("out/feedback/0082.html")


@pytest.mark.parametrize(
    ("overrides", "expected"),
    [
        ('["0082"]\nn = 1\n[12/2024]\n["0082"]\nok = 0', [2, 3]),
        ("[82]\nrod.n = 0,5", [2.5, 3]),
        ("[“0082”]\nn = { answer = “3” }", [4, 3]),
        ('["*"]\n"rod.sigma" = 1\n["0082"]\nsigma = 0', [1, 4]),
        ('["0107"]\nsigma = { answer = "250" }', [2, 2]),
    ],
)
def test_ways_to_override(grade, overrides, expected):
    write("overrides.toml", overrides)
    assert points(grade("--json")) == expected


@pytest.mark.parametrize(
    ("overrides", "cause", "status"),
    [
        ('["0082"]\nn = 3', "must be from 0 to 2", 1),
        ('["0082"]\nm = 1', "`m` does not name one question", 1),
        ('["0082"]\n"rod.n" = { point = 1 }', "may have only points", 1),
        ('["0082"]\nn = one', "line 2 cannot be read", 1),
        ('["0082"]\nn = 1\nn = 2', "line 3 repeats", 1),
        ("version = 2", "has version 2", 1),
        ('["0083"]\nn = 1', "for 0083 is not used", 0),
    ],
)
def test_no_override_is_lost_silently(grade, overrides, cause, status):
    write("overrides.toml", overrides)
    assert cause in grade("-o", "out", status=status).err
    assert Path("out").exists() == (status == 0)


def test_a_manual_question_is_pending_until_it_has_points(grade):
    write_key(key_of({"rod": ROD + "ask sketch = manual\n  points 2"}, ROD_CLASS), Path("key.toml"))
    write("overrides.toml", '["0107"]\nsketch = 2')
    output = grade("--json")
    statuses = [student["answers"]["rod.sketch"]["status"] for student in json.loads(output.out)["students"]]
    assert statuses == ["pending", "correct"] and points(output) == [2, 5]


def test_a_corrected_problem_keeps_the_drawn_values(grade):
    # 30 kN on 120 mm² at 0.8 of the load is the 200 MPa that was answered.
    write("rod.sl", ROD.replace("F / A", "0.8 * F / A").replace("10 kN  vary 5 to 50 step 1", "7000 N"))
    output = grade("--corrected", "rod.sl", "--json", "-o", "out")
    assert points(output) == [1, 4]
    assert json.loads(output.out)["changes"] == [
        {"id": "0082", "answer": "rod.sigma", "before": 1, "after": 0},
        {"id": "0107", "answer": "rod.sigma", "before": 0, "after": 1},
    ]
    assert "add --corrected rod.sl" in grade("-o", "out").err


def test_a_correction_must_fit_the_sheets(grade):
    write("bar.sl", ROD)
    assert "no problem `bar`" in grade("--corrected", "bar.sl", status=1).err
    write("rod.sl", ROD.replace("F", "P"))
    assert "no longer has the given `F`" in grade("--corrected", "rod.sl", status=1).err
    write_key(key_of({"rod": ROD + "given k = 2"}, ROD_CLASS), Path("key.toml"))
    write("rod.sl", ROD + "given k = 3")
    assert "k = 3, but the sheets said 2" in grade("--corrected", "rod.sl").err


def test_a_problem_edited_inside_the_key_is_noticed(grade):
    write("key.toml", read("key.toml").replace("F / A", "2 * F / A"))
    assert "use --corrected rod.sl" in grade().err


def test_results_of_a_newer_version_are_not_overwritten(grade):
    write("out/results.toml", 'format = "strengthlang-results"\nversion = 2')
    assert "newer Strengthlang" in grade("-o", "out", status=1).err


def test_an_override_finds_a_student_who_took_a_sheet_without_a_name(grade):
    write_key(key_of({"rod": ROD}, {("001", ""): {"F": 10.0}, ("002", ""): {"F": 30.0}}), Path("key.toml"))
    write("answers.csv", "id,variant,sigma\n0001,2,300\n")
    write("overrides.toml", '["0001"]\nn = 2')
    assert points(grade("--json")) == [3]


def test_results_never_replace_an_input_or_a_file_of_the_teachers(run, grade):
    write("grades.csv", ANSWERS)
    assert "is being graded" in run("grade", "key.toml", "./grades.csv", "-o", ".", status=1).err
    assert "not from an earlier grading" in grade("-o", ".", status=1).err
    grade("-o", "out")
    write("out/grades.csv", ANSWERS)
    assert "is being graded" in run("grade", "key.toml", "out/../out/grades.csv", "-o", "out", status=1).err
    assert read("grades.csv") == read("out/grades.csv") == ANSWERS and not Path("report.html").exists()
