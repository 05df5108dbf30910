import io
import zipfile

import pytest

import graders
from graders.web.deadlines import now
from tests.web.helpers import RIGHT, words


def graded(folder):
    """As the `grade` command does it."""
    exam, overrides = graders.load_exam(folder), [folder / "overrides.toml"]
    return graders.grade(exam, folder / "submissions.sqlite", overrides=overrides)


def test_an_empty_class_has_a_page_but_no_report(site):
    assert "0 / 3 Handed in" in words(site.client.get(site.teacher))
    assert "No submission" in words(site.client.get(f"{site.teacher}/students/003"))
    assert "Nobody has handed in" in words(site.client.get(f"{site.teacher}/report"))


def test_the_page_lists_who_has_handed_in_and_what_is_unclear(site):
    site.hand_in(sigma="162 or 163")
    page = words(site.client.get(site.teacher))
    assert all(part in page for part in ("1 / 3 Handed in", "162 or 163", "0107 No submission"))
    assert f'href="{site.teacher}/students/001"' in site.client.get(f"{site.teacher}/report").text


def test_decisions_reach_the_student_and_grade(site, folder):
    site.hand_in(sigma="162 or 163", why="Because.")
    site.command("release", action="release")
    site.decide("sigma", answer="162.5")
    site.decide("why", points="0,5", comment='Say "why" <i>č</i>')
    assert site.points() == graded(folder).students[0].points == 1.5
    assert 'Say "why" <i>č</i>' in words(site.client.get(site.link()))
    site.decide("sigma")
    assert site.points() == graded(folder).students[0].points == 0.5


@pytest.mark.parametrize("points", ["1.5", "-1", "nan", "half"])
def test_impossible_points_are_refused(site, folder, points):
    site.hand_in(why="Because.")
    assert "from 0 to 1" in words(site.decide("why", points=points))
    assert not (folder / "overrides.toml").exists()


def test_what_the_teacher_wrote_by_hand_is_kept(site, folder):
    site.hand_in(sigma="1")
    written = '# my notes\n["*"]\nok = 1  # a misprint\n\n["82"]\nsigma = 0.25\nn = 2  # seen on paper\n'
    (folder / "overrides.toml").write_text(written, encoding="utf-8")
    assert site.points() == 3.25
    site.decide("sigma", points="1")
    text = (folder / "overrides.toml").read_text(encoding="utf-8")
    assert all(line in text for line in written.splitlines() if "sigma" not in line)
    assert site.points() == graded(folder).students[0].points == 4


def test_a_file_that_cannot_be_edited_safely_is_left_alone(site, folder):
    site.hand_in(sigma="1")
    (folder / "overrides.toml").write_text(written := "[“0082”]\nsigma = 0,5\n", encoding="utf-8")
    assert site.decide("n", points="1").status_code == 409
    assert (folder / "overrides.toml").read_text(encoding="utf-8") == written


def test_broken_overrides_are_shown_and_hold_up_release_only(site, folder):
    (folder / "overrides.toml").write_text('["0082"]\nsigma = = 1\n', encoding="utf-8")
    assert site.hand_in(**RIGHT).status_code == 303
    assert "line 2 cannot be read" in words(site.client.get(site.teacher))
    assert "line 2 cannot be read" in words(site.command("release", action="release"))
    assert not site.room.database.released()


def test_a_decision_on_an_answer_that_then_changes_is_flagged(site, folder):
    site.hand_in(sigma="162 or 163")
    site.decide("sigma", points="0")
    site.hand_in(sigma="162.5")
    assert "changed this answer after your decision" in words(site.client.get(site.teacher))
    assert "0082 changed their answer to rod.sigma" in graded(folder).notes[0].message
    site.decide("sigma")
    assert "after your decision" not in words(site.client.get(site.teacher))
    assert site.points() == 1


def test_downloads(site, folder):
    site.hand_in(**RIGHT)
    site.decide("why", points="1")

    def download(name):
        return site.client.get(f"{site.teacher}/files/{name}").data

    assert download("links.csv") == (folder / "links.csv").read_bytes()
    assert ",001,5,5,100," in download("grades.csv").decode("utf-8-sig")
    with zipfile.ZipFile(io.BytesIO(download("results.zip"))) as archive:
        assert {"report.html", "grades.xlsx", "feedback/0082.html"} <= set(archive.namelist())
        assert archive.read("overrides.toml") == (folder / "overrides.toml").read_bytes()
    assert site.client.get(f"{site.teacher}/files/key.toml").status_code == 404


@pytest.mark.parametrize("route", ["", "/students/001"])
def test_a_first_hand_in_while_the_page_is_made_does_not_break_it(site, monkeypatch, route):
    results, sheet = site.room.results, site.room.database.standing("0082").sheet

    def results_after_a_hand_in():
        site.room.database.hand_in(sheet, now(), {"rod.sigma": "1 or 2"})
        return results()

    monkeypatch.setattr(site.room, "results", results_after_a_hand_in)
    assert site.client.get(site.teacher + route).status_code == 200


def test_withheld_points_are_given_with_a_button_and_can_be_withheld_again(site, folder):
    site.hand_in(sigma="231.25", n="1.297")
    site.hand_in("0107", sigma="231.25", n="1.297")
    assert "Give the points" in words(site.client.get(site.teacher)) and site.points() == 0
    site.command("students/001/credit", action="give")
    assert site.points() == graded(folder).students[0].points == 2
    assert "Withheld points" not in words(site.client.get(site.teacher))
    assert "Withhold the carried points again" in words(site.client.get(f"{site.teacher}/students/001"))
    site.command("students/001/credit", action="withhold")
    assert site.points() == 0


def test_what_gives_the_key_away_is_shown_only_after_release(site, serve):
    hints = ("accepted: 160.9 to 164.1", "What you wrote in a) leads to 1.5", "Check this step")
    for closed in (site, serve(practice=True)):
        closed.hand_in(sigma="200", n="1.5")
        assert not any(
            hint in words(closed.client.get(closed.link()))
            for hint in ("accepted:", "leads to", "Check this")
        )
    site.command("release", action="release")
    for page in (site.link(), f"{site.teacher}/students/001"):
        assert all(hint in words(site.client.get(page)) for hint in hints)
