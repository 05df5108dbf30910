import io
import json
import re
import subprocess
import zipfile
from dataclasses import replace
from datetime import timedelta

import pytest

import graders
from graders.web import deadlines, limits
from strengthlang.diagnostics import InputError
from strengthlang.exam.key import read_key, write_key
from strengthlang.tables import csv_bytes
from tests.web.helpers import CLASS, COMMAND, RIGHT, ROD, links_in, words, write_exam

LATE = CLASS | {("0999", "Student 04"): {"F": 20.0, "A": 100.0}}
SCRIPT = "</textarea>\"'><script>alert(1)</script>{{ 7*7 }}"


def marks_of(results):
    marks = (mark for result in results.students for mark in result.marks.values())
    return [(mark.typed, mark.status, mark.points, mark.feedback) for mark in marks]


def test_each_student_has_a_link_to_their_own_variant(site, folder):
    links = links_in(folder / "links.csv")
    assert list(links) == ["0082", "0107", "12/2024"]
    assert {len(link.rpartition("/s/")[2]) for link in links.values()} == {32}
    pages = [words(site.client.get(link)) for link in links.values()]
    assert "A rod of area 80 mm² carries 13 kN" in pages[0]
    assert "A rod of area 160 mm² carries 37 kN" in pages[1]
    assert ["Student Č" in page for page in pages] == [True, False, False]


def test_the_sheet_has_the_exams_language_and_instructions(serve, folder):
    write_exam(folder, language="hr")
    write_key(
        replace(read_key(folder / "key.toml"), instructions="Imate **90** minuta."), folder / "key.toml"
    )
    page = (site := serve()).client.get(site.link())
    assert '<html lang="hr">' in page.text
    assert all(part in words(page) for part in ("Predaj", "Zadatak 1", "Imate 90 minuta"))


def test_links_and_the_secret_survive_late_students_and_restarts(serve, folder):
    first = serve()
    before = links_in(folder / "links.csv")
    first.hand_in(**RIGHT)
    write_exam(folder, LATE)
    assert first.client.get(before["0082"]).status_code == 200
    after = links_in(folder / "links.csv")
    assert after == before | {"0999": after["0999"]}
    assert "carries 20 kN" in words(first.client.get(after["0999"]))
    (folder / "links.csv").unlink()
    assert serve().teacher == first.teacher
    assert links_in(folder / "links.csv") == after


def test_links_cannot_be_worked_out_from_the_key(serve, folder):
    first = serve()
    first.room.database.close()
    (folder / "submissions.sqlite").unlink()
    second = serve()
    assert not {first.link(), first.teacher} & {second.link(), second.teacher}


def test_answers_are_never_marked_against_another_key(site, serve, folder, capsys):
    site.hand_in(**RIGHT)
    site.hand_in("0107", sigma="231.25")
    write_exam(folder, CLASS | {("0082", "Student Č"): {"F": 14.0, "A": 80.0}})
    assert "carries 13 kN" in words(site.client.get(site.link()))
    assert "goes on with the key as it was" in capsys.readouterr().err
    with pytest.raises(InputError, match=r"answers of 0082 .* to a sheet that is not in"):
        serve()
    results = graders.grade(graders.load_exam(folder), folder / "submissions.sqlite")
    assert [result.student.id for result in results.students] == ["0107"]
    assert "answered another sheet" in results.notes[0].message


def test_every_version_is_kept_and_the_last_counts(site):
    for typed in ("1", "162.5", "3"):
        assert site.hand_in(sigma=typed).status_code == 303
    assert [one.answers["rod.sigma"] for one in site.room.database.versions("0082")] == ["3", "162.5", "1"]
    assert site.points() == 0
    assert 'value="3"' in site.client.get(site.link()).text


def test_a_page_left_open_elsewhere_wipes_out_nothing(site):
    phone = site.form()
    site.hand_in(sigma="162.5", ok="yes")
    site.hand_in(form=phone, n="1.846", ok="no")
    assert site.points() == 4
    site.hand_in(n="1.846", ok="no")
    assert site.points() == 3


def test_a_page_left_open_elsewhere_does_not_bring_an_old_answer_back(site):
    site.hand_in(sigma="1", n="1.846")
    laptop = site.form()
    site.hand_in(sigma="162.5", n="1.846")
    confirmation = site.client.get(site.hand_in(form=laptop, sigma="1", n="1.846", ok="no").location)
    assert (site.points(), "another tab or device" in confirmation.text) == (4, True)
    confirmation = site.client.get(site.hand_in(form=site.form(), sigma="162.5").location)
    assert (site.points(), "another tab or device" in confirmation.text) == (1, False)
    site.hand_in(form=laptop | {"edited": "rod.sigma"}, sigma="1", n="1.846")
    assert site.points() == 0


@pytest.mark.parametrize(("age", "standing"), [("600", "162.5"), ("0", "16"), ("soon", "16")])
def test_the_later_of_an_edit_and_a_hand_in_elsewhere_counts(age, standing, site):
    phone = site.form()
    site.hand_in(sigma="162.5")
    site.hand_in(form=phone | {"edited": "rod.sigma", "age rod.sigma": age}, sigma="16")
    assert site.room.database.versions("0082")[0].answers["rod.sigma"] == standing


def test_scripts_and_styles_have_their_types_whatever_the_system_says(site, monkeypatch):
    monkeypatch.setattr("mimetypes.guess_type", lambda *_: ("text/plain", None))
    addresses = re.findall(r'"([^"]+\.(?:js|css))"', site.client.get(site.link()).text)
    assert [site.client.get(address).mimetype for address in addresses] == ["text/css", "text/javascript"]


def test_grade_gives_the_database_the_marks_of_a_table(site, folder, tmp_path):
    typed = {"0082": ["162,5", "1,85", "no"], "0107": ["250", "1.2", "ne"], "12/2024": ["8 8", "", "yes"]}
    for id, row in typed.items():
        site.hand_in(id, **dict(zip(RIGHT, row, strict=True)))
    table = tmp_path / "table.csv"
    table.write_bytes(csv_bytes([["id", *RIGHT], *([id, *row] for id, row in typed.items())]))
    with zipfile.ZipFile(tmp_path / "copy.zip", "w") as archive:
        archive.writestr("any name.db", site.client.get(f"{site.teacher}/files/submissions.sqlite").data)
    exam = graders.load_exam(folder)
    expected = marks_of(graders.grade(exam, table))
    for source in (folder / "submissions.sqlite", folder, tmp_path / "copy.zip"):
        results = graders.grade(exam, source)
        assert (marks_of(results), results.notes) == (expected, ())
    assert marks_of(site.room.results()) == expected
    command = [*COMMAND, "grade", folder / "key.toml", folder / "submissions.sqlite", "--json"]
    printed = json.loads(subprocess.run(command, capture_output=True, check=True, timeout=60).stdout)
    assert [student["points"] for student in printed["students"]] == [4, 3, 1]


def test_no_route_gives_anything_away_before_release(site, folder):
    site.hand_in("0107", sigma="231.25", why="private words")
    site.hand_in(sigma="1", n="2")
    token = site.link().rpartition("/")[2]
    secrets = ["162.5", "1.846", "231.2", "private words", "Student Ř", "F / A", site.room.secret]
    secrets += [site.link("0107"), "Correct", "Wrong", "SQLite"]
    names = [*(path.name for path in folder.iterdir()), "grades.csv", "../../key.toml", "sheet.js"]
    addresses = {f"/{name}" for name in names}
    for rule in site.client.application.url_map.iter_rules():
        for name in names:
            filled = dict.fromkeys(("token", "secret"), token) | {"variant": "002"}
            values = {argument: filled.get(argument, name) for argument in rule.arguments}
            addresses.add(rule.build(values)[1])
    form = site.form() | {"question": "rod.sigma", "typed": "7", "action": "release", "id": "0107"}
    for address in sorted(addresses):
        for method in ("GET", "POST"):
            with site.client.open(f"{address}?id=0107&variant=002", method=method, data=form) as response:
                assert not [one for one in secrets if one in response.text], address
                assert response.status_code < 500
                assert not address.startswith("/t/") or response.status_code in (404, 405)
    assert not site.room.database.released()


def test_right_and_wrong_answers_get_the_same_page(site, monkeypatch):
    moment = deadlines.now()
    monkeypatch.setattr(deadlines, "now", lambda: moment)
    site.hand_in(sigma="162.5")
    right = words(site.client.get(site.link()))
    site.hand_in(sigma="999.5")
    assert words(site.client.get(site.link())) == right.replace("162.5", "999.5")


def test_the_deadline_closes_hand_in_and_survives_a_restart(site, serve):
    form = site.form()
    site.room.set_deadline(deadlines.now() - timedelta(seconds=1))
    assert site.hand_in(form=form, **RIGHT).status_code == 303
    site.command("deadline", action="set", deadline="2020-01-20T14:30")
    late = serve().hand_in(form=form, sigma="1")
    assert (late.status_code, "Not handed in" in late.text, site.points()) == (403, True, 4)
    assert "Right answer" not in words(site.client.get(site.link()))
    assert site.client.get(f"{site.link()}/solution").status_code == 403
    assert site.command("deadline", action="set", deadline="soon").status_code == 400
    site.command("deadline", action="open")
    assert site.hand_in(sigma="1").status_code == 303
    site.command("deadline", action="close")
    assert site.hand_in(form=form).status_code == 403


def test_a_closed_exam_shows_its_problems_only_to_those_who_handed_in(site):
    site.hand_in(sigma="1")
    site.command("deadline", action="close")
    assert "A rod of area" in words(site.client.get(site.link()))
    assert "rod" not in words(site.client.get(site.link("0107"))).lower()
    site.command("deadline", action="open")
    assert "A rod of area" in words(site.client.get(site.link("0107")))


def test_release_shows_marks_to_those_who_handed_in_and_ends_their_exam(site):
    form = site.form()
    site.hand_in(sigma="-162.5", ok="no")
    site.command("release", action="release")
    page = words(site.client.get(site.link()))
    assert all(part in page for part in ("1 / 5", "the sign is wrong", "Right answer: 162.5 MPa"))
    assert "162.5" in words(site.client.get(f"{site.link()}/solution"))
    assert site.hand_in("0107", sigma="1").status_code == 403
    site.command("deadline", action="open")
    assert site.hand_in(form=form, **RIGHT).status_code == 403
    assert site.hand_in("0107", sigma="1").status_code == 303
    assert site.client.get(f"{site.link('0107')}/solution").status_code == 403
    site.command("release", action="hide")
    assert "Right answer" not in words(site.client.get(site.link()))
    assert site.hand_in(form=form, **RIGHT).status_code == 403


def test_a_corrected_problem_gives_the_released_marks(site, serve, tmp_path):
    site.hand_in(n="2")
    (tmp_path / "rod.sl").write_text(ROD.replace("300 MPa", "325 MPa"), encoding="utf-8")
    assert (site.points(), serve(corrected=[str(tmp_path / "rod.sl")]).points()) == (0, 2)


def test_students_text_stays_text(site):
    site.hand_in(sigma=SCRIPT, n="=1+1", why=f"{SCRIPT}\0'); DROP TABLE sheets;--")
    site.hand_in(sigma=SCRIPT, n="=1+1", why=SCRIPT)
    pages = [site.client.get(site.link())]
    site.command("release", action="release")
    pages += [site.client.get(site.teacher + page) for page in ("", "/report", "/students/001")]
    for page in (*pages, site.client.get(site.link())):
        assert "<script>alert" not in page.text
        assert SCRIPT in words(page)
        assert "script-src 'self';" in page.headers["Content-Security-Policy"]
    with zipfile.ZipFile(io.BytesIO(site.client.get(f"{site.teacher}/files/grades.xlsx").data)) as book:
        assert b"<f>" not in book.read("xl/worksheets/sheet2.xml")


def test_too_much_or_the_wrong_thing_is_refused_and_changes_nothing(site, monkeypatch):
    site.hand_in(**RIGHT)
    assert site.hand_in(sigma="1" * 201).status_code == 413
    assert site.hand_in(extra="1" * limits.REQUEST_BYTES).status_code == 413
    assert site.client.post(site.link(), json={"rod.sigma": "1"}).status_code == 400
    assert site.hand_in(form=site.form("0107"), sigma="1").status_code == 409
    monkeypatch.setattr(limits, "VERSIONS", 1)
    assert site.hand_in(sigma="1").status_code == 403
    assert (site.points(), site.room.database.version_counts()) == (4, {"0082": 1})


def test_one_students_flood_holds_up_nobody_else(site, monkeypatch):
    monkeypatch.setitem(limits.RATES, "hand_in", (3, 0))
    monkeypatch.setitem(limits.RATES, "guess", (2, 0))
    assert [site.hand_in(sigma="1").status_code for _ in range(4)] == [303, 303, 303, 429]
    assert [site.client.get(address).status_code for address in ("/s/č", "/t/č", "/s/b")] == [404, 404, 429]
    assert site.hand_in("0107", sigma="1").status_code == 303
    assert site.client.get(site.teacher).status_code == 200


def test_a_failed_write_is_not_confirmed_and_its_cause_stays_in_the_terminal(site, capsys):
    site.room.database._rows("PRAGMA query_only = ON")
    refused = site.hand_in(**RIGHT)
    assert (refused.status_code, "sqlite" in refused.text.lower()) == (500, False)
    assert "cannot be opened or written" in capsys.readouterr().err
    site.room.database._rows("PRAGMA query_only = OFF")
    site.hand_in("0107", sigma="1")
    assert site.room.database.version_counts() == {"0107": 1}
