import sqlite3
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPConnection, HTTPException
from urllib.parse import urlencode, urlsplit

import pytest

import graders
from graders.database.store import VERSION, Database
from strengthlang.diagnostics import InputError
from strengthlang.web.listener import listen
from tests.web.helpers import RIGHT, hidden, links_in, running, write_exam


def call(link, form=None):
    address = urlsplit(link)
    with closing(HTTPConnection(address.netloc, timeout=30)) as connection:
        headers = {"Content-Type": "application/x-www-form-urlencoded"}
        connection.request("POST" if form else "GET", address.path, form and urlencode(form), headers)
        response = connection.getresponse()
        return response.status, response.read().decode("utf-8")


def test_what_was_confirmed_survives_a_kill_in_the_middle_of_a_rush(folder):
    write_exam(folder, {(f"s{n}", f"Student {n:02}"): {"F": 5.0 + n, "A": 80.0} for n in range(12)})
    confirmed, enough = [], threading.Event()

    def hand_in_until_killed(id):
        sheet = hidden(call(links[id])[1], "sheet")
        with suppress(OSError, HTTPException):
            for version in map(str, range(15)):
                assert call(links[id], {"sheet": sheet, "rod.sigma": version})[0] == 303
                confirmed.append((id, version))
                if len(confirmed) >= 60:
                    enough.set()

    with running("serve", folder) as (server, teacher), ThreadPoolExecutor(12) as pool:
        links = links_in(folder / "links.csv")
        students = [pool.submit(hand_in_until_killed, id) for id in links]
        assert enough.wait(30)
        server.kill()
    assert [student.exception() for student in students] == [None] * 12
    with running("serve", folder, port=urlsplit(teacher).port) as (_, again):
        assert (again, links_in(folder / "links.csv")) == (teacher, links)
        assert "Handed in" in call(links[confirmed[-1][0]])[1]
    with closing(Database.open(folder / "submissions.sqlite")) as database:
        kept = [(id, one.answers["rod.sigma"]) for id in links for one in database.versions(id)]
    assert set(confirmed) <= set(kept)
    assert len(kept) == len(set(kept))


def test_grade_undoes_a_write_that_was_cut_short(site, folder):
    site.hand_in(**RIGHT)
    crash = (
        "import os, sqlite3, sys; db = sqlite3.connect(sys.argv[1]); db.execute('PRAGMA cache_size = 1');"
        "db.execute('UPDATE hand_ins SET answers = zeroblob(500000)'); os._exit(9)"
    )
    subprocess.run([sys.executable, "-c", crash, folder / "submissions.sqlite"], timeout=30)
    assert (folder / "submissions.sqlite-journal").exists()
    assert graders.grade(graders.load_exam(folder), folder / "submissions.sqlite").students[0].points == 4


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        (f"PRAGMA user_version = {VERSION + 1}", "written by a newer Strengthlang"),
        ("PRAGMA application_id = 7", "not one that `strengthlang serve` wrote"),
        ("UPDATE hand_ins SET answers = '{'", "is damaged"),
        ("UPDATE hand_ins SET answers = '{\"rod.n\": 1}'", "is damaged"),
        ("UPDATE sheets SET givens = '[]'", "is damaged"),
        ("DROP TABLE sheets", "is damaged"),
    ],
)
def test_a_database_that_cannot_be_trusted_is_refused(site, serve, folder, statement, message):
    site.hand_in(**RIGHT)
    with closing(sqlite3.connect(folder / "submissions.sqlite", isolation_level=None)) as connection:
        connection.execute(statement)
    with pytest.raises(InputError, match=message):
        serve()
    with pytest.raises(InputError, match=message):
        graders.grade(graders.load_exam(folder), folder / "submissions.sqlite")


def test_another_file_of_that_name_is_not_overwritten(serve, folder):
    (folder / "submissions.sqlite").write_bytes(content := b"my own notes\n" * 100)
    with pytest.raises(InputError, match="is not a database"):
        serve()
    assert (folder / "submissions.sqlite").read_bytes() == content


def test_behind_a_proxy_every_address_keeps_the_public_path(folder):
    with listen("127.0.0.1", 0) as free:
        port = free.getsockname()[1]
    with running("serve", folder, "--url", "https://localhost/midterm/", port=port) as (_, teacher):
        assert teacher.startswith("https://localhost/midterm/t/")
        link = links_in(folder / "links.csv")["0082"]
        page = call(link.replace("https://localhost", f"http://127.0.0.1:{port}"))[1]
    assert f'action="{urlsplit(link).path}"' in page
    assert 'src="/midterm/static/sheet.js"' in page
    assert "http" not in page.replace("http://www.w3.org", "")
