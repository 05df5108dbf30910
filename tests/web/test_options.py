from contextlib import suppress
from datetime import UTC, datetime, time
from time import monotonic, sleep

import pytest

from graders.web.deadlines import read_deadline
from graders.web.limits import RATES, RateLimits
from strengthlang.cli import main
from strengthlang.diagnostics import InputError
from strengthlang.web import listener
from strengthlang.web.application import Refusal
from tests.web.helpers import CLASS, ROD, links_in, write_exam


@pytest.fixture
def start(folder, monkeypatch, capsys):
    """Runs `serve` for as long as `meanwhile` takes, and gives what it printed."""

    def start(*options, meanwhile=lambda: None):
        monkeypatch.setattr(listener, "run", lambda *_: meanwhile())
        with suppress(SystemExit):
            main(["serve", str(folder), "--port", "0", *options])
        return "".join(capsys.readouterr())

    return start


@pytest.mark.parametrize(
    "text", ["2027-01-20 14:30", "2027-01-20T14:30", "20.1.2027. 14:30", "20. 1. 2027 14:30"]
)
def test_a_deadline_is_local_time(text):
    assert read_deadline(text) == datetime(2027, 1, 20, 14, 30).astimezone()


def test_a_deadline_may_be_a_time_today_or_have_an_offset():
    assert read_deadline("9:05").time() == time(9, 5)
    assert read_deadline("2027-01-20 14:30+01:00") == datetime(2027, 1, 20, 13, 30, tzinfo=UTC)


@pytest.mark.parametrize(
    "text", ["2027-01-20", "25:00", "1/2/2027 14:30", "31.2.2027 10:00", "31.12.9999 23:59"]
)
def test_a_doubtful_deadline_is_refused(text):
    with pytest.raises(InputError, match="is not a time"):
        read_deadline(text)


def test_the_same_command_neither_undoes_an_extension_nor_reopens_the_exam(start, site):
    assert "open until 2099-01-20 14:30" in start("--deadline", "2099-01-20 14:30")
    site.command("deadline", action="set", deadline="2099-01-20T15:00")
    assert "open until 2099-01-20 15:00" in start("--deadline", "2099-01-20 14:30")
    site.command("deadline", action="close")
    printed = start("--deadline", "2099-01-20 14:30")
    assert "CLOSED" in printed
    assert "was taken at an earlier start" in printed
    assert "open until 2099-01-21 14:30" in start("--deadline", "2099-01-21 14:30")


def test_a_forgotten_correction_is_pointed_out(start, tmp_path):
    (corrected := tmp_path / "rod.sl").write_text(ROD.replace("n >= 2", "n >= 1.5"), encoding="utf-8")
    assert "uncorrected" not in start("--corrected", str(corrected))
    assert "now by the uncorrected key" in start()


def test_a_late_student_gets_a_link_though_no_page_is_loaded(start, folder):
    def add_a_student():
        write_exam(folder, CLASS | {("0200", "Student Ž"): {"F": 20.0, "A": 90.0}})
        given_up = monotonic() + 60
        while "0200" not in links_in(folder / "links.csv") and monotonic() < given_up:
            sleep(0.05)

    start(meanwhile=add_a_student)
    assert "0200" in links_in(folder / "links.csv")


def test_an_allowance_comes_back_with_time():
    clock = [0.0]
    rates, (most, refill) = RateLimits(lambda: clock[0]), RATES["hand_in"]
    for allowed in (most, 1):
        for _ in range(allowed):
            rates.spend("hand_in", "a")
        with pytest.raises(Refusal):
            rates.spend("hand_in", "a")
        clock[0] += 1 / refill


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["serve", "nowhere", "--port", "0"], "nowhere is not an exam folder"),
        (["serve", "exam", "--url", "localhost/exam"], "is not the address of a site"),
        (["serve", "exam", "--deadline", "noon"], "is not a time"),
        (["serve", "exam", "--port", "TAKEN"], "is already in use"),
        (["edit", "new.sl"], "there is no file new.sl"),
        (["edit", "exam"], "is a folder"),
        (["edit", "bank:bent_bar"], "--from bank:bent_bar"),
    ],
)
def test_a_command_that_cannot_start_says_why_and_writes_nothing(
    folder, monkeypatch, capsys, arguments, message
):
    monkeypatch.chdir(folder.parent)
    with listener.listen("127.0.0.1", 0) as taken, pytest.raises(SystemExit, match="1"):
        main([str(taken.getsockname()[1]) if word == "TAKEN" else word for word in arguments])
    assert message in capsys.readouterr().err
    assert [path.name for path in folder.parent.rglob("*")] == ["exam", "key.toml"]
