"""Tables from forms and quizzes, and the zips of course systems."""

import datetime
from functools import cache

import pytest

from graders.exam import exam_of_key, load_exam
from graders.results.folder import write_results
from graders.submissions.form_headings import meaning_of
from strengthlang.diagnostics import InputError
from tests.graders.helpers import ROD, ROD_CLASS, key_of, rod_exam
from tests.graders.test_submissions import ANA, graded, notes, points, workbook, zipped

BAR = r"""
title "Stepped bar"
given F = 10 kN  vary 5 to 50 step 1
given A = 100 mm^2  vary 50 to 200 step 1
ask N [kN] = F
  prompt "Axial force"
ask sigma_max [MPa] = F / A
  prompt "Normal stress $\sigma_{max}$ under {F}"
ask d [mm] = sqrt(A)
  prompt "Diameter"
ask D [mm] = 2 * sqrt(A)
  prompt "Diameter of the head"
ask sigma [MPa] = F / A / 4
  prompt "Naprezanje u glavi"
"""


@cache
def two_problems():
    return exam_of_key(key_of({"rod": ROD, "bar": BAR}, ROD_CLASS))


def without_roster(tmp_path):
    (tmp_path / ".rod.sl").write_text(ROD)
    return load_exam(tmp_path / ".rod.sl")


@pytest.mark.parametrize(
    ("heading", "meaning"),
    [
        ("2 d)", {"bar.D": None}),
        ("2D) [cm]", {"bar.D": "cm"}),
        ("2 d）［cm］", {"bar.D": "cm"}),
        ("1.b", {"rod.n": None}),
        ("2. feladat a)", {"bar.N": None}),
        ("Zadatak 2 - c) Diameter (1 pt) *", {"bar.d": None}),
        ("b)", {"rod.n": None, "bar.sigma_max": None}),
        ("2 d", {"bar.d": None, "bar.D": None}),
        ("2 z)", {}),
        ("2 a) Diameter", {}),
        ("Problem 3: sigma", {}),
        ("AXIAL FORCE [N]", {"bar.N": "N"}),
        ("Axial force in N", {"bar.N": "N"}),
        ("Axial force N", {"bar.N": None}),
        ("4. Diameter of the head (in cm)", {"bar.D": "cm"}),
        ("Diameter, cm-ben", {"bar.d": "cm"}),
        ("Diameter / m", {"bar.d": "m"}),
        ("Diameter in centimetres", {"bar.d": "centimetres"}),
        ("Diameter, rounded to 0.1 cm", {"bar.d": None}),
        ("Normal stress σ_max under your force, in kPa", {"bar.sigma_max": "kPa"}),
        ("Највећи напон σ max (МПа)", {"bar.sigma_max": "МПа"}),
        ("NAPREZANJE U GLAVI (N/mm2)", {"bar.sigma": "N/mm2"}),
        ("101: <p>Naprezanje u&nbsp;glavi</p>", {"bar.sigma": None}),
        ("1. Normal stress, sigma [MPa]", {"rod.sigma": "MPa", "bar.sigma": "MPa"}),
        ("Stepped bar [sigma]", {"bar.sigma": None}),
        ("Problem 1: stress σ", {"rod.sigma": None}),
        ("Is it ok to publish your mark?", {}),
        ("Diameter of the hole", {}),
        ("Diameter (d)", {"bar.d": None}),
        ("Shear stress", {}),
        ("Ratio tau / sigma", {}),
        ("Points - Axial force", {}),
    ],
)
def test_what_a_heading_in_words_stands_for(heading, meaning):
    assert meaning_of(two_problems(), heading).units == meaning


def test_a_worded_column_gives_way_to_a_plainer_one_and_its_scale_is_never_dropped(tmp_path):
    table = "id;1 a);Explain the axial force;Axial force (N);Diameter (x10^-2)\n0082;100;easy;10000;10\n"
    results = graded(tmp_path, {"a.csv": table}, two_problems())
    marks = results.students[0].marks
    assert [marks[q].status for q in ("rod.sigma", "bar.N", "bar.d")] == ["correct", "correct", "unclear"]
    assert "“Axial force (N)” as bar.N [N]" in notes(results, "ignored")
    assert "Explain the axial force are not graded" in notes(results, "check")


def test_the_rest_can_be_mapped(tmp_path):
    files = {"a.csv": "Who,How large is it? [GPa],Answer,Answer,n\n0082,0.1,3,yes,7\n"}
    columns = {"who": "id", "how large": "sigma", "3": "1 b)", "4": "rod.ok", "n": "", "colour": "n"}
    results = graded(tmp_path, files, columns=columns)
    assert points(results) == {"0082": 4} and "--column colour" in notes(results, "check")
    with pytest.raises(InputError, match="`tau`, which is not a question"):
        graded(tmp_path, files, columns={"3": "tau"})


@pytest.mark.parametrize(
    "table",
    [
        "Timestamp,Username,Total score,sigma,sigma [Score],sigma [Feedback]\n"
        "2026/12/01 10:00:00 AM GMT+1,s0@example.invalid,0.00 / 1,100,-- / 1,\n",
        "Aikaleima,Sähköposti,sigma [MPa],sigma [MPa] [Pisteet]\n"
        "1.12.2026 10.05.00,s0@example.invalid,100,1\n",
        "ID;Vrijeme početka;Vrijeme dovršetka;E-pošta;Ime;Vaš JMBAG:;Bodovi – Vaš JMBAG:;σ;Bodovi – σ\n"
        "107;1.12.2026. 10:00;1.12.2026. 10:05;anonymous;;0082;0;100;1\n",
        "name,id,sis_id,section,submitted,101: sigma,1.0,score\n"
        "A,107,0082,M1,2026-12-01 10:00:00 UTC,100,0.0,0\n",
        "id,submitdate,lastpage,Adja meg a Neptun-kódját!,1 a)\n107,2026-12-01 10:00:00,1,0082,100\n",
    ],
    ids=["google", "finnish", "microsoft", "canvas", "limesurvey"],
)
def test_a_quizzes_own_numbers_and_scores_are_passed_over(tmp_path, table):
    results = graded(tmp_path, {"a.csv": table})
    assert points(results) == {"0082": 1} and not notes(results, "check")


def test_a_forms_counter_is_neither_an_id_nor_a_sheet(tmp_path):
    time = datetime.datetime(2026, 12, 1, 10)
    header = ["ID", "Start time", "Completion time", "Email", "Name", "Student ID", "sigma"]
    files = {"a.xlsx": workbook(header, [1, time, time, "anonymous", "", "0036502", 100])}
    assert points(graded(tmp_path, files, without_roster(tmp_path))) == {"0036502": 1}
    with pytest.raises(InputError, match=r"0036502 is not in the key.*`variant`"):
        graded(tmp_path, files, exam_of_key(key_of({"rod": ROD}, {("001", ""): {"F": 10.0}})))


def test_an_exam_that_was_set_with_canvass_numbers_is_still_graded_by_them(tmp_path):
    key = key_of({"rod": ROD}, {("51", "Example, Ana"): {"F": 10.0}})
    table = "name,id,sis_id,sigma\nAna Example,51,0036501,100\n"
    results = graded(tmp_path, {"a.csv": table}, exam_of_key(key))
    assert points(results) == {"51": 1} and not results.notes


@pytest.mark.parametrize("typed", ["0107", "0028"])
@pytest.mark.parametrize("address", ["S0@example.invalid", "0082@student.example.invalid"])
def test_the_login_beats_a_mistyped_id(tmp_path, typed, address):
    table = f"Email Address,Student ID,sigma\nx@example.invalid,0107,250\n{address},{typed},100\n"
    results = graded(tmp_path, {"a.csv": table})
    assert points(results) == {"0082": 1, "0107": 1}
    assert f"0082 (Ana Čović), since it came from {address}" in notes(results, "check")
    assert typed in notes(results, "check")


def test_without_a_roster_two_senders_of_one_id_are_both_graded(tmp_path):
    table = "Email,Student ID,sigma\na@example.invalid,7,100\nb@example.invalid,7,1\n"
    results = graded(tmp_path, {"a.csv": table}, without_roster(tmp_path))
    assert points(results) == {"7": 1, "b@example.invalid": 0} and "both hand in as 7" in notes(
        results, "duplicate"
    )


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("Ana Čović_771_assignsubmission_file_/0107.txt", f"id = 0107\n{ANA}"),
        ("Group A-Čović Ana_771_assignsubmission_file_a.txt", ANA),
        ("Ana Čović_771_assignsubmission_file/a.csv", "id,sigma,n,ok\n0107,100,3,yes\n12/2024,,,\n"),
        (
            "Ana Čović_771_assignsubmission_file/Jiří Dvořák_772_assignsubmission_file_.csv",
            "sigma,n,ok\n100,3,y",
        ),
        (
            "Ana Čović_771_assignsubmission_onlinetext_/onlinetext.html",
            "<!DOCTYPE html><p>&sigma;&nbsp;= 1·10<sup>8</sup> Pa<br>b) 3</p><table><tr><td><p>ok</p><td>yes",
        ),
        ("čovićana_107_90011_answers.txt", ANA),
        ("oviana_LATE_107_90011_answers-1.txt", f"id = 0107\n{ANA}"),
        ("covicana_107_text.html", f"<html><h1>Homework 1: Ana Čović</h1><pre>{ANA}</pre>"),
        ("answers - Ana Čović.txt", "Zadatak 1\na) 100\nb) 3\nc) da"),
    ],
    ids=lambda value: value if "\n" not in value and "<p>" not in value else "",
)
def test_a_course_systems_zip_says_whose_each_file_is(tmp_path, name, content):
    results = graded(tmp_path, {"all.zip": zipped({name: content})})
    assert points(results) == {"0082": 4}
    assert bool(notes(results, "check")) == ("0107" in content)


def test_canvass_number_is_nobodys_id_and_namesakes_are_told_apart_by_theirs(tmp_path):
    key = key_of({"rod": ROD}, {(id, "Ana Example"): {"F": 10.0} for id in ("771", "772")})
    files = {"nobody_771_90011_a.txt": ANA, "exampleana_5_90012_a.txt": f"id = 772\n{ANA}"}
    results = graded(tmp_path, files | {"exampleana_6_90013_a.txt": ANA}, exam_of_key(key))
    assert points(results) == {"772": 4} and "could be 771" in notes(results, "unknown_id")


def test_a_students_own_words_before_a_symbol_are_not_dropped(tmp_path):
    results = graded(tmp_path, {"0082.txt": "compressive N = 10\nd in cm: 1"}, two_problems())
    assert [results.students[0].marks[q].status for q in ("bar.N", "bar.d")] == ["blank", "correct"]
    assert "compressive N = 10 (is it bar.N?)" in notes(results, "check")


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        ("2026-12-01 10:20:00", "2026-12-01 10:00:00"),
        ("2026-12-01T09:30:00Z", "2026-12-01T10:00:00.5+01:00"),
        ("2026/12/01 1:00:00 PM GMT+1", "2026/12/01 11:00:00 AM GMT+1"),
        ("12/1/26 1:00 AM", "12/1/26 12:30 AM"),
        ("12/1/2026 9:00:00", "11/30/2026 10:00:00"),
        ("01/12/2026 09:00", "30/11/2026 10:00"),
        ("1. 12. 2026. u 9:00", "2. 11. 2026. u 10:00"),
        ("2026. 12. 01. du. 1:00:00", "2026. 12. 01. de. 11:00:00"),
        ("1.12.2026 10.20.00", "1.12.2026 9.40.00"),
        ("Tuesday, 1 December 2026, 9:00 AM", "Nov 30, 2026 10:00 PM"),
        ("1. studenoga 2026., 9:00", "31. listopada 2026., 10:00"),
        ("1. července 2026, 9.00", "30. června 2026, 10.00"),
        ("2026. október 1., csütörtök, 9:00", "2026. szeptember 30., szerda, 10:00"),
        ("1. децембар 2026. 9:00", "30. новембар 2026. 10:00"),
        ("46357,5", "46357,25"),
        ("10:20", "9:40"),
    ],
)
def test_the_later_time_counts_however_the_rows_are_sorted(tmp_path, later, earlier):
    rows = [f"{later};0082;100", f"{earlier};0082;40"]
    for order in (rows, rows[::-1]):
        results = graded(tmp_path, {"a.csv": "\n".join(["Időbélyeg;id;sigma", *order])})
        assert points(results) == {"0082": 1} and "by its time" in notes(results, "duplicate")


def test_times_count_between_files_and_dates_that_could_be_either_way_do_not(tmp_path):
    files = {
        "a.csv": "When,id,sigma\n3.12.2026 9:00,0082,100\n",
        "b.csv": "Date,id,sigma\n2026-12-02,0082,4\n",
    }
    files["c.csv"] = "Timestamp,id,sigma\n1/2/2026 9:00,0107,4\n2/1/2026 9:00,0107,250\n"
    results = graded(tmp_path, files)
    assert points(results) == {"0082": 1, "0107": 1}
    assert "0107 (Jiří Dvořák) do not show whether the day or the month" in notes(results, "duplicate")


@pytest.mark.parametrize("language", ["en", "hu"])
def test_our_own_grades_are_not_answers_but_a_teachers_table_of_that_name_is(tmp_path, language):
    exam = rod_exam(language)
    results = graded(tmp_path, {"grades.csv": "id,sigma\n0082,100\n"})
    write_results(exam, results, tmp_path / "out")
    assert graded(tmp_path, {}).notes == results.notes
    (tmp_path / "out" / "results.toml").unlink()
    again = graded(tmp_path, {}, exam)
    assert points(again) == {"0082": 1} and notes(again, "unreadable").count("holds the marks") == 2
