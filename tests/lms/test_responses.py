import itertools
import json
import random
import re
from pathlib import Path

import pytest
import xlsxwriter

import graders
from graders.corrections import with_correction
from graders.lms.moodle.parts import split_parts
from graders.results.folder import write_results
from graders.results.stored import json_pieces
from strengthlang.diagnostics import InputError
from tests.graders.helpers import ROD
from tests.lms.helpers import (
    ENGLISH,
    attempt,
    download,
    exam_on,
    exported,
    graded,
    notes,
    rods,
    saved,
    statuses,
)

REAL_DOWNLOAD = Path(__file__).parent / "data" / "moodle_responses.csv"
BAR = """
ask sigma [MPa] = 12.5 MPa
  points 2
  mistake -12.5 MPa "Check the sign" credit 50%
ask dL [mm] = 0.3 mm
"""
ANA = ("Čović", "Ana", "0082", "s0@example.invalid")
JIRI = ("Dvořák", "Jiří", "0107", "s1@example.invalid")
# By hand, for the three variants of the rod.
FIRST, SECOND, THIRD = ["100", "3", "yes"], ["250", "1.2", "no"], ["75", "4", "yes"]
NOTHING = ["", "", ""]
HEADINGS = {
    "hr": (
        (
            "Prezime",
            "Ime",
            "ID broj",
            "Adresa e-pošte",
            "Stanje",
            "Započeto",
            "Završeno",
            "Trajanje",
            "Ocjena/10,00",
        ),
        ("Pitanje {}", "Odgovor {}", "Točan odgovor {}"),
        "dio {}: ",
    ),
    "hu": (
        (
            "Vezetéknév",
            "Keresztnév",
            "Azonosító",
            "E-mail cím",
            "Állapot",
            "Kezdés",
            "Vége",
            "Idő",
            "Pont/10,00",
        ),
        ("{}. kérdés", "{}. válasz", "{}. helyes válasz"),
        "{}. rész: ",
    ),
    "fr": (
        ("Nom", "Prénom", "Numéro", "Courriel", "État", "Commencé", "Terminé", "Durée", "Note/10,00"),
        ("Question {}", "Réponse {}", "Bonne réponse {}"),
        "partie {}\xa0: ",
    ),
    "zh": (
        ("姓", "名", "學號", "電子郵件", "狀態", "開始", "完成", "花費時間", "成績/10.00"),
        ("試題{}", "作答{}", "正確答案{}"),
        "部件{}: ",
    ),
}


@pytest.fixture(scope="module")
def exam():
    return rods()


@pytest.fixture(scope="module")
def rod(exam, tmp_path_factory):
    """Three variants of the first problem, then three of the second."""
    return exported(exam, tmp_path_factory.mktemp("quiz"))


def test_a_download_from_a_real_moodle():
    exam = exam_on(BAR, [{}] * 7)
    results = graders.grade(exam, REAL_DOWNLOAD)
    assert [(one.student.name, one.points, statuses(one)) for one in results.students] == [
        ("Ana Čović", 3, ["correct", "correct"]),
        ("Béla Szűcs", 1, ["wrong", "blank"]),
        ("Jan Dvořák", 0, ["unclear", "unclear"]),
        ("Iva Prazna", 0, ["blank", "blank"]),
    ]
    # No other note means that our account of Moodle's marking gives the grades that Moodle really gave.
    assert [note.message for note in results.notes] == [
        "no answers at all, and so no points, for s3@example.invalid (Iva Prazna)"
    ]
    assert results.missing == ()
    answers = [{"answer": "p.sigma", "moodle_points": 0, "points": 2}]
    assert json.loads("".join(json_pieces(exam, results)))["moodle"] == [
        {"id": "s0@example.invalid", "grade": 3.33, "out_of": 10, "regraded": 10, "answers": answers}
    ]


def test_each_problem_has_its_own_variant_in_any_order_among_other_questions(exam, rod, tmp_path):
    other = ["Who is P. Hooke? : a; b", "Variant P1-001", "a"]
    rows = [attempt(ANA, (rod[5], THIRD), (rod[1], SECOND)), attempt(JIRI, (rod[0], FIRST), (rod[4], FIRST))]
    results = graded(exam, tmp_path, *(row[:12] + other + row[12:] for row in rows))
    assert [(one.student.id, one.student.variant, one.points) for one in results.students] == [
        ("0082", "002/003", 8),
        ("0107", "001/002", 4),  # the second problem has the answers of another variant
    ]
    assert "ignored: Question 2" in notes(results)
    assert [student.id for student in results.missing] == ["12/2024"]
    assert all(one.regraded is None for one in results.comparisons)


@pytest.mark.parametrize("language", HEADINGS)
@pytest.mark.parametrize("dropped", [None, 8, 11], ids=["whole", "ungraded", "without right answers"])
def test_any_interface_language(language, dropped, exam, rod, tmp_path):
    details, each, label = HEADINGS[language]
    rows = [attempt(ANA, (rod[1], ["0,25 GPa", "1,2", "no"]), label=label), attempt(JIRI, (rod[0], FIRST))]
    table = [[cell for n, cell in enumerate(row) if n != dropped] for row in download(rows, (details, each))]
    results = graders.grade(exam, saved(tmp_path, table))
    assert [(one.student.id, one.points) for one in results.students] == [("0082", 4), ("0107", 4)]


@pytest.mark.parametrize(("encoding", "separator"), [("cp1250", ";"), ("utf-16", "\t"), ("xlsx", "")])
def test_as_excel_saves_it(encoding, separator, exam, rod, tmp_path):
    table = [["Midterm, January"], [], *download([attempt(ANA, (rod[1], ["250,0", "1.2", "no"]))])]
    table.append(["Overall average", *[""] * 7, "7.50"])
    path = tmp_path / "responses.xlsx"
    if encoding == "xlsx":
        table[3][2], table[3][8] = 82, float(table[3][8])
        with xlsxwriter.Workbook(path) as book:
            sheet = book.add_worksheet()
            for number, row in enumerate(table):
                sheet.write_row(number, 0, row)
    else:
        path = saved(tmp_path, table, encoding=encoding, separator=separator)
    results = graders.grade(exam, path)
    assert [(one.student.id, one.points) for one in results.students] == [("0082", 4)]
    assert "average" not in notes(results)


def test_differences_from_moodle_go_both_ways(exam, rod, tmp_path):
    rows = [attempt(ANA, (rod[0], ["120", "2.5", "yes"])), attempt(JIRI, (rod[0], ["100 kPa", "3", "yes"]))]
    rows[1][8] = "10.00"
    results = graded(exam, tmp_path, *rows)
    assert [
        (one.grade, one.regraded, [(c.label, c.before, c.after) for c in one.changes])
        for one in results.comparisons
    ] == [(2.5, 7.5, [("rod.n", 0, 2)]), (10, 7.5, [("rod.sigma", 1, 0)])]
    assert "does not follow" not in notes(results)
    write_results(exam, results, tmp_path / "out")
    assert "rod.sigma: 1 → 0" in (tmp_path / "out" / "report.html").read_text("utf-8")


def test_a_comma_that_moodle_read_rightly_is_no_difference(exam, rod, tmp_path):
    row = attempt(ANA, (rod[1], ["250", "1,2", "no"]))
    assert graded(exam, tmp_path, [*row[:8], "10.00", *row[9:]]).comparisons == ()
    assert "does not follow" in notes(graded(exam, tmp_path, [*row[:8], "9.00", *row[9:]]))


def test_the_best_finished_attempt_counts_in_any_order(exam, rod, tmp_path):
    rows = [
        attempt(ANA, (rod[0], ["100", "", ""])),
        attempt(ANA, (rod[1], ["250", "1.2", ""])),
        attempt(ANA, (rod[2], THIRD), finished=False),
    ]
    for order in itertools.permutations(rows):
        results = graded(exam, tmp_path, *order)
        assert [(one.student.variant, one.points) for one in results.students] == [("002", 3)]
        assert "0082 (Ana Čović) has 2 attempts" in notes(results)
        assert "also has an unfinished attempt" in notes(results)


def test_unfinished_and_missing_attempts_are_reported(exam, rod, tmp_path):
    unsent = attempt(JIRI, (rod[0], NOTHING), finished=False)
    unsent[10] = "-"
    absent = ["Szűcs", "Béla", "12/2024", "", *"--------"]
    results = graded(exam, tmp_path, attempt(ANA, (rod[0], ["100", "", ""]), finished=False), unsent, absent)
    assert [(one.student.id, one.points) for one in results.students] == [("0082", 1)]
    for words in ("Čović) did not finish", "Dvořák) has an unfinished attempt", "Béla) has no attempt"):
        assert words in notes(results)


def test_a_part_is_certain_only_if_it_is_what_was_typed():
    draw = random.Random(8)
    pieces = ["", "1", "2,5 kN", ";", "; part 2: ", "; part 3: ", "; part 1: ", "; part 5:", "part 2:", "-"]
    certain = 0
    for _ in range(2000):
        typed = [" ".join("".join(draw.choices(pieces, k=2)).split()) for _ in range(4)]
        parts = split_parts("; ".join(f"part {n}: {text}" for n, text in enumerate(typed, 1)), 4)
        for part, text in zip(parts, typed, strict=True):
            assert part.typed == text or not part.certain
            certain += part.certain
    assert certain > 3000


@pytest.mark.parametrize(
    ("cell", "expected"),
    [
        ("part 1: 1; part 2: 9; part 2: ; part 3: no", [None, None, "no"]),
        ("part 1: 1; 2; part 2: ; part 3:", ["1; 2", "", ""]),
        ("part 1: 1; part 2: 2", ["1", None, None]),
        ("part 1: 1; part 3: 3", [None, None, "3"]),
        ("part 1: 1; part 2: 2; part 3: ", ["1", "2", None]),
        ("part 1: 1; part 2: 2; part 3: 3; part 4: 4", [None] * 3),
        ("12.5", [None] * 3),
        ("-", [""] * 3),
    ],
)
def test_splitting_a_cell(cell, expected):
    assert [part.typed if part.certain else None for part in split_parts(cell, 3)] == expected


def test_the_teacher_settles_an_ambiguous_cell(exam, rod, tmp_path):
    path = saved(tmp_path, download([attempt(ANA, (rod[0], ["100; part 2: 7", "3", "yes"]))]))
    assert statuses(graders.grade(exam, path).students[0]) == ["unclear", "unclear", "correct"]
    (tmp_path / "o.toml").write_text('["0082"]\n"rod.sigma" = { answer = "100" }', encoding="utf-8")
    assert graders.grade(exam, path, overrides=[tmp_path / "o.toml"]).students[0].points == 2


@pytest.mark.parametrize("headings", [ENGLISH, HEADINGS["hr"][:2], HEADINGS["fr"][:2]])
@pytest.mark.parametrize(
    ("dropped", "cause"),
    [
        ((9,), "without the question text"),
        ((10,), "without the responses"),
        ((10, 11), "without the responses"),
    ],
)
def test_a_download_that_lacks_a_column(headings, dropped, cause, exam, rod, tmp_path):
    table = download([attempt(ANA, (rod[0], ["P1-001", "", ""]))], headings)
    table = [[cell for column, cell in enumerate(row) if column not in dropped] for row in table]
    with pytest.raises(InputError, match=cause):
        graders.grade(exam, saved(tmp_path, table))


@pytest.mark.parametrize("order", [[*range(10), 11, 10], list(reversed(range(12)))])
def test_rearranged_columns_are_refused(order, exam, rod, tmp_path):
    table = download([attempt(ANA, (rod[0], NOTHING))])
    with pytest.raises(InputError, match="columns have been changed"):
        graders.grade(exam, saved(tmp_path, [[row[column] for column in order] for row in table]))


def test_wrong_responses_under_unknown_headings_are_not_taken_for_the_key(exam, rod, tmp_path):
    table = download([attempt(ANA, (rod[0], ["100", "9.9", "yes"]))], HEADINGS["fr"][:2])
    assert graders.grade(exam, saved(tmp_path, [row[:-1] for row in table])).students[0].points == 2


def test_the_grades_report_is_told_from_the_responses(exam, tmp_path):
    table = [
        [*ENGLISH[0], "Q. 1 /5.00", "Q. 2 /5.00"],
        [*ANA, "Finished", "a", "b", "c", "5.00", "5.00", "-"],
    ]
    with pytest.raises(InputError, match="Grades report"):
        graders.grade(exam, saved(tmp_path, table))


def test_another_exams_key_marks_nothing(rod, tmp_path):
    with pytest.raises(InputError, match="another key"):
        graded(exam_on(ROD, [{"F": 20.0, "A": 100.0}]), tmp_path, attempt(ANA, (rod[0], FIRST)))


def test_a_problem_twice_or_not_at_all(exam, rod, tmp_path):
    rows = attempt(ANA, (rod[0], FIRST), (rod[1], NOTHING)), attempt(JIRI, (rod[0], FIRST), (rod[3], FIRST))
    results = graded(exam, tmp_path, *rows)
    assert [(one.points, one.max_points) for one in results.students] == [(4, 4), (8, 8)]
    assert "P1-002, is not graded" in notes(results)
    assert "Čović) had no P2" in notes(results)


def test_namesakes_strangers_and_shared_ids_stay_apart(exam, rod, tmp_path):
    people = [("Čović", "Ana", "", "other@example.invalid"), ANA, ("A", "B", "9", "a@b.invalid")]
    people += [("C", "D", "9", "c@d.invalid"), ("Béla", "Szűcs", "", "new@example.invalid")]
    results = graded(exam, tmp_path, *(attempt(person, (rod[0], FIRST)) for person in people))
    ids = ["0082", "12/2024", "other@example.invalid", "a@b.invalid", "c@d.invalid"]
    assert [one.student.id for one in results.students] == ids
    assert "other@example.invalid (Ana Čović) is not in the roster" in notes(results)
    assert "by name alone" in notes(results)


def test_an_id_is_never_taken_for_a_nameless_sheet(tmp_path):
    exam = exam_on(ROD, [{"F": 10.0, "A": 100.0}, {"F": 30.0, "A": 120.0}])
    second = exported(exam, tmp_path)[1]
    results = graded(exam, tmp_path, attempt(("A", "B", "1", ""), (second, SECOND)))
    assert [(one.student.id, one.points) for one in results.students] == [("1", 4)]
    assert results.notes == ()


def test_a_match_names_who_had_the_variant_in_moodle(exam, rod, tmp_path):
    rows = attempt(ANA, (rod[1], THIRD)), attempt(JIRI, (rod[2], THIRD))
    (match,) = graded(exam, tmp_path, *rows).matches
    assert (match.student.id, [other.id for other in match.others]) == ("0082", ["0107"])


def test_a_correction_keeps_the_gaps_and_units_that_students_saw(exam, rod, tmp_path):
    corrected = ROD.replace("ask sigma [MPa]", "ask extra = 1\nask sigma [GPa]").replace("300 MPa", "400 MPa")
    (tmp_path / "rod.sl").write_text(corrected, encoding="utf-8")
    exam = with_correction(exam, str(tmp_path / "rod.sl"), [])
    results = graded(exam, tmp_path, attempt(ANA, (rod[0], ["100", "4", "yes"])))
    assert statuses(results.students[0]) == ["blank", "correct", "correct", "correct"]
    assert [(c.label, c.before, c.after) for c in results.comparisons[0].changes] == [("rod.n", 0, 2)]


def test_whatever_moodle_cuts_is_neither_blank_nor_another_answer():
    """Moodle trims the cell, and then strips what PHP takes for tags."""
    draw, kept = random.Random(3), 0
    for _ in range(2000):
        typed = draw.choices(["", "1", "2,5", "<7", "8 <9", "4 < 5"], k=4)
        typed[draw.randrange(1, 4)] = draw.choice(["3", ">6"])
        cell = "; ".join(f"part {n}: {text}" for n, text in enumerate(typed, 1)).strip()
        parts = split_parts(re.sub(r"<(?! )[^>]*(>|$)", "", cell), 4)
        assert all(part.typed == text or not part.certain for part, text in zip(parts, typed, strict=True))
        before = list(itertools.takewhile(lambda text: text not in ("<7", "8 <9"), typed))
        assert all(part.certain for part in parts[: len(before)])
        kept += len(before) < 4
    assert kept > 500


def test_a_question_that_lost_a_gap_is_not_taken_for_a_cut(exam, rod, tmp_path):
    row = attempt(ANA, (rod[0], FIRST))
    row[10] = "part 1: 3; part 2: yes"
    assert statuses(graded(exam, tmp_path, row).students[0]) == ["wrong", "unclear", "unclear"]
    row[9] = row[9].replace("_____", "", 1)
    assert statuses(graded(exam, tmp_path, row).students[0]) == ["unclear"] * 3
