"""What an exam on paper needs besides its sheets."""

from pypdf import PdfReader

from graders import grade, load_exam
from strengthlang.exam.spreadsheets import _write_workbook
from strengthlang.tables import read_tables
from tests.exam.helpers import problem, roster, run

ROD = "given F = 10 kN\ngiven A = 80 mm^2\nask sigma [MPa] = F / A\nask safe = sigma <= 151 MPa\n"


def pages(path):
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_a_key_to_print_and_an_attendance_list(command, tmp_path):
    students = roster(tmp_path, ["0081", "0082"], ["#Student [1]", "Student 2"]).path
    command("exam", problem(tmp_path, text=ROD), "--roster", students, "--lists", "--no-pdf", "-o", tmp_path)
    (key,), (attendance,) = pages(tmp_path / "key.pdf"), pages(tmp_path / "attendance.pdf")
    assert key.replace(" ", "").count("1a)125MPa(123.8…126.2)1b)yes") == 2
    assert "#Student [1] 0081" in attendance and "Signature" in attendance and "125" not in attendance


def test_compact_sheets_take_fewer_pages_and_each_counts_its_own(command, tmp_path):
    text = ROD + "".join(f"ask q{n} [kN] = {n} * F\n" for n in range(13))
    files = [problem(tmp_path, name, text) for name in "abc"]
    for options, count in (((), 3), (("--compact",), 2)):
        command("exam", *files, "-n", 2, "--no-solutions", *options, "-o", tmp_path / "exam")
        printed = [page for page in pages(tmp_path / "exam/exam.pdf") if page]
        assert [page[-11:] for page in printed] == [f"page {n + 1} of {count}" for n in range(count)] * 2
        assert "Signature Date Problem 1 Problem 2 Problem 3 Points" in printed[0]


def test_an_untouched_row_of_the_workbook_is_an_absent_student(tmp_path):
    run([problem(tmp_path, text=ROD)], roster(tmp_path, "1234"), tmp_path)
    (table,) = read_tables(path := tmp_path / "answers.xlsx", lambda cell: cell == "id", "en")
    assert table.header[3:] == ("1a) rod.sigma [MPa]", "1b) rod.safe")
    typed = [("125", "yes"), ("-", ""), ("", ""), ("", "")]
    rows = [[*row.cells[:3], *cells] for row, cells in zip(table.rows, typed, strict=True)]
    _write_workbook(path, [table.header, *rows])
    (decided := tmp_path / "overrides.toml").write_text('["4"]\nsigma = 0.5', encoding="utf-8")

    results = grade(load_exam(tmp_path), path, overrides=[decided])

    assert {result.student.id: result.points for result in results.students} == {"1": 2, "2": 0, "4": 0.5}
    assert [student.id for student in results.missing] == ["3"]
    assert any(
        "absent" in note.message and note.message.endswith(": 3 (Student 3)") for note in results.notes
    )
