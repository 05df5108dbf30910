"""From printed slips to marks. σ = 12.5 kN / 100 mm² = 125 MPa for everyone, and twice that is 250 MPa."""

import shutil
import sqlite3
from contextlib import closing

import cv2
import numpy as np
import pypdfium2
import pytest
from click.testing import CliRunner
from PIL import Image

from benchmarks import filled_slips as paper
from graders import grade, load_exam
from graders.commands.scan import scan
from graders.results.folder import write_results
from graders.scans.pile import scan_files
from graders.scans.review import entries_of, review_site
from strengthlang.diagnostics import InputError
from strengthlang.engine import slips_of, write_exam
from strengthlang.exam.plan import Plan
from tests.exam.helpers import problem, roster

ROD = """\
given F = 12.5 kN
given A = 100 mm^2
ask sigma [MPa] = F / A
ask twice [MPa] = 2 * sigma
ask half [MPa] = sigma / 2
ask safe = sigma <= 151 MPa
ask sketch = manual
  prompt "Draw the rod."
  points 2
"""
SECRET = "s" * 32


def glyph(sign):
    ink = np.zeros((80, 80), np.uint8)
    cv2.putText(ink, sign, (10, 60), cv2.FONT_HERSHEY_SIMPLEX, 2, 255, 4, cv2.LINE_AA)
    return paper.trimmed(ink / np.float32(255))


def set_exam(folder, students, text=ROD):
    plan = Plan(((problem(folder, text=text),),), seed="winter", language="hr")
    write_exam(plan, students, folder / "exam", pdfs=(), slips=True)
    return load_exam(folder / "exam")


def filled(exam, index, *texts, shade=40):
    """The page, and the frames of its boxes."""
    with closing(pypdfium2.PdfDocument(exam.folder / "slips.pdf")) as document:
        page = paper.printed_page(document, index)
    frames = [box.frames for box in slips_of(exam.key, exam.models)[index].boxes]
    for (frame, *_), text in zip(frames, texts, strict=False):
        paper.write(page, frame, text, glyph, np.random.default_rng(1), shade=shade)
    return page, frames


def scanned(exam, page, name="page.png"):
    Image.fromarray(page).save(path := exam.folder.parent / name)
    return scan_files(exam, exam.folder, [path])


def statuses(exam):
    results = grade(exam, exam.folder / "scanned.csv").students
    return {result.student.id: [mark.status for mark in result.marks.values()] for result in results}


def confirm(exam, index, label, text, secret=SECRET):
    form = {"variant": exam.key.students[index].variant, "label": label, "text": text}
    return review_site(exam, exam.folder, SECRET).test_client().post(f"/{secret}", data=form).status_code


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder, rng = tmp_path_factory.mktemp("scans"), np.random.default_rng(1)
    exam = set_exam(folder, roster(folder, ["01", "02", "03", "04"]))
    (pile := folder / "pile").mkdir()
    neat, frames = filled(exam, 0, "125", "250", "62,5", "", "1,5")
    paper.tick(neat, frames[3][0])
    mistaken, _ = filled(exam, 1, "140", "280")
    paper.tick(mistaken, frames[3][1])
    messy, _ = filled(exam, 2, "125", "", "-62,5")
    paper.cross_out(messy, frames[0][0], frames[0][0].x + 18, rng)
    paper.write(messy, frames[1][0], "250", glyph, rng, indent=44)
    paper.tick(messy, frames[3][0])
    paper.tick(messy, frames[3][1])
    (other := folder / "other").mkdir()
    foreign, _ = filled(set_exam(other, roster(other, ["01"]), ROD.replace("half", "third")), 0)
    pages = [paper.copied(messy, rng), np.full_like(neat, 250), foreign, np.rot90(mistaken, 2), neat[:1200]]
    first, *rest = map(Image.fromarray, pages)
    first.save(pile / "copier.pdf", save_all=True, append_images=rest, resolution=200)
    Image.fromarray(paper.photographed(neat, rng)).save(pile / "photo.jpg", quality=60)
    (pile / "broken.pdf").write_bytes(b"%PDF-1.4 cut short")
    (pile / "phone.heic").write_bytes(b"\0\0\0\x18ftypheic")
    Image.new("1", (10_000, 9000)).save(pile / "huge.png")
    return folder, CliRunner().invoke(scan, [str(exam.folder), str(pile)], catch_exceptions=False).output


@pytest.fixture
def exam(first_run, tmp_path):
    return load_exam(shutil.copytree(first_run[0] / "exam", tmp_path / "exam"))


@pytest.mark.parametrize(
    "words",
    [
        "9 pages, 3 new slips",
        "missing: 04 (Student 04)\n",
        "copier.pdf, page 3 is a slip of another exam",
        "copier.pdf, page 5: only 2 of the 4 corner marks",
        "broken.pdf: it is damaged",
        "phone.heic: it is in HEIC",
        "huge.png: its image is larger than the limit",
        "wait for you: 8 of 15",
    ],
)
def test_bad_pages_are_named_and_stop_nothing(first_run, words):
    assert words in first_run[1]


def test_only_right_and_empty_boxes_count_without_a_look(exam):
    assert statuses(exam) == {
        "01": ["correct", "correct", "correct", "correct", "pending"],
        "02": ["unclear", "unclear", "blank", "unclear", "pending"],
        "03": ["unclear", "unclear", "unclear", "unclear", "pending"],
    }
    readings = [entry.box.reading for entry in entries_of(exam, exam.folder) if entry.student.id == "02"]
    assert readings == ["140", "280", "", "ne", ""]


def test_a_confirmed_answer_is_marked_and_carried(exam):
    assert confirm(exam, 1, "rod.sigma", "140") == confirm(exam, 2, "rod.sigma", "") == 200
    assert (statuses(exam)["02"][:2], statuses(exam)["03"][0]) == (["wrong", "carried"], "blank")


def test_the_teachers_points_count_and_feedback_shows_the_handwriting(exam, tmp_path):
    assert [confirm(exam, 0, "rod.sketch", text) for text in ("3", "x", "1,5")] == [422, 422, 200]
    results = grade(exam, exam.folder / "scanned.csv")
    write_results(exam, results, tmp_path / "results")
    assert results.students[0].points == 5.5
    assert (tmp_path / "results/feedback/01.html").read_text(encoding="utf-8").count("image/jpeg") == 5


def test_the_page_shows_what_waits_and_needs_its_secret(exam):
    client = review_site(exam, exam.folder, SECRET).test_client()
    assert [client.get(f"/{SECRET}{query}").text.count("<form") for query in ("", "?all")] == [8, 15]
    assert (client.get("/guess").status_code, confirm(exam, 1, "rod.sigma", "1", "guess")) == (404, 404)
    assert confirm(exam, 3, "rod.sigma", "125") == 400


def test_a_second_run_adds_to_the_first_and_keeps_the_teachers_work(exam, first_run):
    confirm(exam, 1, "rod.sigma", "125")
    table = exam.folder / "scanned.csv"
    table.write_bytes(table.read_bytes().replace(b"[scan] 280", b"250").replace(b"\n02;", b"\n2;"))
    assert scan_files(exam, exam.folder, [first_run[0] / "pile/photo.jpg"]).added == 0
    assert scanned(exam, filled(exam, 3, "125")[0]).missing == ()
    doubled, differs = scanned(exam, filled(exam, 1, "777", "", "62,5")[0]).faults
    assert doubled.startswith("doubled: 02 (Student 02) is in") and "rod.sigma" in differs
    assert statuses(exam)["02"][:3] == ["correct", "correct", "unclear"]
    assert statuses(exam)["04"][:2] == ["correct", "blank"]


@pytest.mark.parametrize(("old", "new"), [(b";variant;", b";notes;"), (b"\n02;", b"\n01;")])
def test_an_edit_that_would_be_lost_is_refused(exam, old, new):
    table = exam.folder / "scanned.csv"
    table.write_bytes(edited := table.read_bytes().replace(old, new))
    with pytest.raises(InputError, match=r"scanned\.csv"):
        scan_files(exam, exam.folder, [])
    assert table.read_bytes() == edited


def test_a_faint_or_hidden_box_is_not_empty(exam):
    page, frames = filled(exam, 3, "777", shade=215)
    hidden = frames[1][0].grown(1)
    top, left = round(hidden.y * paper.PER_MM), round(hidden.x * paper.PER_MM)
    page[top : top + 104, left : left + 200] = 255
    scanned(exam, page)
    assert statuses(exam)["04"][:3] == ["unclear", "unclear", "blank"]


def test_a_long_sheet_without_a_name(tmp_path):
    exam = set_exam(tmp_path, 1, ROD + "".join(f"ask q{n} [kN] = {n} * F\n" for n in range(1, 22)))
    page, _ = filled(exam, 1, "250")
    paper.stroke(page, (120, 100), (150, 110))
    assert scanned(exam, page).missing == ("001 page 1",)
    assert statuses(exam)["001"] == ["unclear"] * 4 + ["pending"] + ["unclear"] * 19 + ["correct", "unclear"]
    scanned(exam, filled(exam, 0)[0])
    assert confirm(exam, 0, "id", "0082") == 200
    assert statuses(exam)["0082"][0] == "blank"


def test_a_late_student_changes_no_code(exam, tmp_path):
    before = [slip.code for slip in slips_of(exam.key, exam.models)]
    later = set_exam(tmp_path, roster(tmp_path, ["00"]))
    assert [slip.code for slip in slips_of(later.key, later.models)][:4] == before


def test_a_newer_store_is_refused(exam):
    with closing(sqlite3.connect(exam.folder / "scans.sqlite")) as connection:
        connection.execute("PRAGMA user_version = 2")
    with pytest.raises(InputError, match="newer"):
        statuses(exam)
