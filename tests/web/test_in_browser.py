"""Both commands as their users meet them, in Chromium."""

import re
from datetime import timedelta

import pytest

from graders.web.deadlines import now
from strengthlang.exam.folder import write_exam as set_exam
from strengthlang.exam.plan import Plan
from strengthlang.files import write_file
from strengthlang.workbench.site import workbench_site
from strengthlang.workbench.source_file import SourceFile
from tests.web.helpers import ROD, links_in, online, running, write_exam

BEAM = """title "Cantilever"
given F = 12 kN  vary 6 to 20 step 1
node A (0)
node B (800 mm)
member A-B
support A: fixed
load B: Fy = -F
ask M [kN*m] = bending(A)
  sign any
"""


@pytest.fixture
def expect(browser):
    from playwright.sync_api import expect

    expect.set_options(timeout=20_000)
    return expect


def fits_the_screen(page):
    return page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_a_reading_follows_the_decimal_mark_of_a_later_answer(folder, open_page, expect):
    with running("serve", folder):
        student = open_page(links_in(folder / "links.csv")["0082"])
        student.keyboard.press("Tab")
        student.keyboard.type("162,525\n")
        expect(student.locator("output").first).to_contain_text("(not 162.525)")
        student.keyboard.type("1,85")
        expect(student.locator("output").first).to_have_text("162,525 → 162.525 MPa")


def test_an_exam_from_the_keyboard_to_the_released_marks(folder, open_page, expect):
    with running("serve", folder) as (_, address):
        student = open_page(links_in(folder / "links.csv")["0082"])
        student.keyboard.press("Tab")
        student.keyboard.type("0,1625 GPa\n")
        expect(student.locator("output").first).to_have_text("0,1625 GPa → 0.1625 GPa = 162.5 MPa")
        student.keyboard.type("1.8 or 1.9\n")
        expect(student.locator("output").last).to_have_text("There is more than one value here.")
        student.keyboard.press("ArrowLeft")
        student.keyboard.type("\n<b>Because</b>")
        student.keyboard.press("Tab")
        student.keyboard.press("Enter")
        expect(student.locator("#state")).to_contain_text("Answered: 4 of 4")
        expect(student.locator("#state")).to_be_focused()

        teacher = open_page(address, width=360)
        expect(teacher.get_by_text("<b>Because</b>")).to_be_visible()
        teacher.get_by_label("Read it as").fill("1.85")
        teacher.keyboard.press("Enter")
        expect(teacher.locator("table")).to_contain_text("4 / 5")
        assert fits_the_screen(teacher)
        teacher.get_by_role("checkbox").check()
        teacher.get_by_role("button", name="Release marks").click()
        with teacher.expect_download() as download:
            teacher.get_by_role("link", name="grades.csv").click()
        assert ",001,4,5,80," in download.value.path().read_text(encoding="utf-8")

        student.reload()
        expect(student.locator(".total")).to_have_text("4 / 5")
        student.get_by_role("link", name="Worked solution").click()
        expect(student.locator("main")).to_contain_text("162.5")


def test_nothing_typed_is_lost_to_a_reload_the_network_or_the_deadline(folder, open_page, expect):
    deadline = (now() + timedelta(minutes=30)).isoformat()
    with running("serve", folder, "--deadline", deadline) as (_, address):
        page = open_page(links_in(folder / "links.csv")["0082"])
        page.on("dialog", lambda dialog: dialog.accept())
        expect(page.get_by_role("timer")).to_have_text(re.compile(r"0:2\d:\d\d left"))
        field, hand_in = page.get_by_role("textbox", name="Stress"), page.get_by_role("button")
        field.fill("162.5")
        page.get_by_role("radio", name="yes").check()
        page.reload()
        expect(field).to_have_value("162.5")
        expect(page.get_by_role("radio", name="yes")).to_be_checked()
        expect(page.locator("#progress")).to_have_text("Changes not yet handed in.")

        page.context.set_offline(True)
        hand_in.click()
        expect(page.locator("#progress")).to_contain_text("did not confirm")
        page.context.set_offline(False)
        hand_in.click()
        expect(page.locator("#state")).to_contain_text("Answered: 2 of 4")

        teacher = open_page(address)
        teacher.get_by_role("button", name="Close now").click()
        expect(teacher.get_by_text("Closed", exact=True)).to_be_visible()
        field.fill("1")
        hand_in.click()
        expect(page.locator("#progress")).to_contain_text("Not handed in")
        page.reload()
        expect(field).to_have_value("162.5")
        expect(field).to_be_disabled()


@pytest.mark.parametrize("is_reloaded", [True, False], ids=["opened again", "left open"])
def test_an_old_draft_gives_way_to_a_newer_hand_in(is_reloaded, site, open_page, expect):
    def hand_in(answered):
        phone.get_by_role("button", name="Hand in").click()
        expect(phone.locator("#state")).to_contain_text(f"Answered: {answered} of 4")
        return site.room.database.versions("0082")[0].answers

    with online(site.client.application) as address:
        phone = open_page(address + site.link(), width=360)
        phone.on("dialog", lambda dialog: dialog.accept())
        sigma, offers = phone.locator("[name='rod.sigma']"), phone.locator(".old-draft")
        sigma.fill("<b>16")
        phone.locator("[name='rod.n']").fill("1.846")
        phone.get_by_role("radio", name="yes").check()
        # The server allows for no time on the network, so the two must not be as close as that.
        phone.wait_for_timeout(1500)
        site.hand_in(sigma="162.5", ok="no")
        if is_reloaded:
            phone.reload()
            expect(sigma).to_have_value("162.5")
        assert hand_in(3) == {"rod.sigma": "162.5", "rod.n": "1.846", "rod.ok": "no", "rod.why": ""}
        expect(offers.locator("q")).to_have_text(["<b>16", "yes"])
        assert fits_the_screen(phone)
        offers.last.get_by_role("button", name="Discard").click()
        offers.get_by_role("button", name="Use").click()
        phone.locator("textarea").fill("Because")
        assert hand_in(4)["rod.sigma"] == "<b>16"
        expect(offers).to_have_count(0)


def test_two_tabs_and_a_closed_one_lose_nothing(site, open_page, expect):
    def another_tab():
        page = first.context.new_page()
        page.goto(link)
        return page

    def hand_in(page, answered):
        page.get_by_role("button").click()
        expect(page.locator("#state")).to_contain_text(f"Answered: {answered} of 4")

    site.hand_in(sigma="1")
    with online(site.client.application) as address:
        first = open_page(link := address + site.link())
        second, closed = another_tab(), another_tab()
        closed.locator("textarea").fill("Not\nhanded in")
        closed.close()
        second.locator("[name='rod.sigma']").fill("162.5")
        second.locator("[name='rod.n']").fill("1.846")
        hand_in(second, 2)
        first.get_by_role("radio", name="no", exact=True).check()
        hand_in(first, 3)
        expect(first.locator("#state")).to_contain_text("another tab or device")
        assert site.points() == 4
        expect(first.locator(".changed textarea")).to_have_value("Not\nhanded in")
        assert link.rpartition("/")[2] not in first.evaluate("JSON.stringify(localStorage)")
        hand_in(first, 4)
        assert first.evaluate("localStorage.length") == 0


def test_one_save_keeps_every_decision_typed_on_the_page(site, open_page, expect):
    site.hand_in(sigma="160 or 162.5", why="Because")
    with online(site.client.application) as address:
        page = open_page(address + site.teacher)
        page.get_by_label("Read it as").fill("162.5")
        page.get_by_label("Points").last.fill("7")
        page.get_by_label("Comment").last.fill("Well put")
        page.get_by_role("button", name="Save").first.click()
        expect(page.get_by_role("alert")).to_contain_text("from 0 to 1")
        expect(page.get_by_label("Points").last).to_be_focused()
        page.get_by_label("Points").last.fill("0,5")
        page.keyboard.press("Enter")
        expect(page.locator("table")).to_contain_text("1.5 / 5")
    assert "Well put" in site.room.overrides_path.read_text(encoding="utf-8")


def test_handing_in_needs_no_script(folder, serve, open_page, expect):
    write_exam(folder, language="hu")
    site = serve()
    with online(site.client.application) as address:
        page = open_page(address + site.link(), java_script_enabled=False)
        page.locator("[name='rod.sigma']").fill("162.5")
        page.get_by_role("button", name="Beadás").click()
        expect(page.locator("output").first).to_have_text("162.5 → 162,5 MPa")


def test_practice_on_a_phone_in_croatian(tmp_path, open_page, expect):
    set_exam(Plan((("bank:bent_bar",),), language="hr"), 1, tmp_path / "exam", pdfs=())
    with running("serve", tmp_path / "exam", "--practice"):
        [link] = links_in(tmp_path / "exam" / "practice_links.csv").values()
        page = open_page(link, width=360, has_touch=True)
        expect(page.locator("figure svg")).to_be_visible()
        givens = page.locator(".sl-values").first.inner_text()
        page.get_by_role("textbox").first.fill("9,6 kNm")
        expect(page.locator("output").first).to_have_text("9,6 kNm → 9,6 kN·m")
        page.get_by_role("button", name="Provjeri").tap()
        expect(page.locator("#progress")).to_contain_text("/ 10")
        expect(page.locator(".marked").first).to_be_in_viewport()
        assert fits_the_screen(page)
        page.get_by_role("link", name="Postupak rješavanja").tap()
        expect(page.locator("h1")).to_contain_text("Postupak rješavanja")
        assert fits_the_screen(page)
        page.get_by_role("button", name="Nova varijanta").first.tap()
        expect(page.get_by_role("textbox").first).to_have_value("")
        assert page.locator(".sl-values").first.inner_text() != givens


def test_writing_a_problem_beside_its_preview(tmp_path, open_page, expect):
    (file := tmp_path / "beam.sl").write_bytes(BEAM.encode())
    with running("edit", file) as (_, address):
        page = open_page(address)
        source, answers = page.get_by_role("textbox"), page.locator("#answers")
        expect(answers).to_contain_text("9.6 kN·m")
        expect(page.locator("#sheet svg")).to_be_visible()

        source.fill(BEAM.replace("-F", "-G"))
        expect(page.locator("#painted > :nth-child(7).error .fault")).to_have_text("G")
        expect(page.locator("#stale")).to_be_visible()
        expect(answers).to_contain_text("9.6 kN·m")
        page.get_by_role("button", name="Line 7").click()
        page.keyboard.type("2 * F")
        expect(answers).to_contain_text("19.2 kN·m")
        expect(page.locator("#painted .error")).to_have_count(0)
        assert file.read_bytes() == BEAM.encode()
        page.keyboard.press("Control+s")
        expect(page.locator("#saved")).to_have_text("Saved")
        assert file.read_bytes() == BEAM.replace("-F", "-2 * F").encode()

        page.get_by_role("button", name="Another variant").click()
        expect(answers).not_to_contain_text("19.2 kN·m")
        page.get_by_role("button", name="Audit").click()
        expect(page.locator("#audit")).to_contain_text("9.6 kN*m to 32 kN*m")
        page.set_viewport_size({"width": 360, "height": 700})
        assert fits_the_screen(page)


def test_the_workbench_follows_another_editor_and_overwrites_nothing(tmp_path, open_page, expect):
    (file := tmp_path / "rod.sl").write_bytes(ROD.encode())
    with online(workbench_site(SourceFile(str(file)), "secret", None)) as address:
        page = open_page(f"{address}/secret")
        source, answers = page.get_by_role("textbox"), page.locator("#answers")
        expect(answers).to_contain_text("100 MPa")
        write_file(file, theirs := ROD.replace("10 kN", "13 kN"))
        expect(answers).to_contain_text("130 MPa")

        source.fill(theirs.replace("Rod", "Tie"))
        write_file(file, theirs := ROD.replace("10 kN", "17 kN"))
        page.keyboard.press("Control+s")
        expect(page.locator("#conflict")).to_be_visible()
        assert file.read_bytes() == theirs.encode()
        page.get_by_role("button", name="Combine both").click()
        page.get_by_role("button", name="Save").click()
        expect(page.locator("#saved")).to_have_text("Saved")
        assert file.read_bytes() == theirs.replace("Rod", "Tie").encode()

        # The other editor never saw that save, and writes over it.
        write_file(file, ROD)
        expect(source).to_have_value(ROD)
        source.press("ControlOrMeta+z")
        expect(source).to_have_value(mine := theirs.replace("Rod", "Tie"))
        write_file(file, BEAM)
        page.get_by_role("button", name="Discard my changes").click()
        expect(source).to_have_value(BEAM)
        source.press("ControlOrMeta+z")
        expect(source).to_have_value(mine)
