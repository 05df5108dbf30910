"""Small exams, and the two commands running on a free port of this computer."""

import csv
import re
import subprocess
import sys
import threading
from contextlib import contextmanager
from dataclasses import dataclass
from html import unescape
from pathlib import Path

from flask.testing import FlaskClient
from werkzeug.serving import make_server

from graders.web.classroom import Classroom
from strengthlang.exam.key import write_key
from tests.graders.helpers import key_of

ROD = """title "Rod"
text "A rod of area {A} carries {F}."
given F = 10 kN  vary 5 to 50 step 1
given A = 100 mm^2  vary 50 to 200 step 1
ask sigma [MPa] = F / A
ask n = fy / sigma
  points 2
ask ok = n >= 2
ask why = manual
given fy = 300 MPa
"""
# By hand: 13 kN on 80 mm² is 162.5 MPa, 37 kN on 160 mm² is 231.25 MPa, and 11 kN on 125 mm² is 88 MPa.
CLASS = {
    ("0082", "Student Č"): {"F": 13.0, "A": 80.0},
    ("0107", "Student Ř"): {"F": 37.0, "A": 160.0},
    ("12/2024", "Student Ű"): {"F": 11.0, "A": 125.0},
}
RIGHT = {"sigma": "162,5 N/mm2", "n": "1.846", "ok": "no"}
COMMAND = [sys.executable, "-c", "from strengthlang.cli import main; main()"]
LONGEST_RUN = 120


def write_exam(folder, students=CLASS, language="en", source=ROD):
    write_key(key_of({"rod": source}, students, language), folder / "key.toml")
    return folder


def links_in(path):
    text = Path(path).read_text(encoding="utf-8-sig")
    rows = csv.DictReader(text.splitlines(), delimiter=text[2])
    return {row["id"].lstrip("'"): row["link"] for row in rows}


def hidden(page, name):
    return re.search(rf'name="{name}" value="(\d+)"', page)[1]


def words(response):
    """What a reader sees of a page."""
    body = response.text.partition("<body")[2] or response.text
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", body)).split())


@dataclass
class Site:
    """An exam's site, called without a network."""

    room: Classroom
    client: FlaskClient

    @property
    def teacher(self):
        return f"/t/{self.room.secret}"

    def link(self, id="0082"):
        return self.room.course.links[id].removeprefix(self.room.options.address)

    def form(self, id="0082"):
        page = self.client.get(self.link(id)).text
        return {name: hidden(page, name) for name in ("sheet", "seen")}

    def hand_in(self, id="0082", form=None, **answers):
        typed = {f"rod.{name}": text for name, text in answers.items()}
        return self.client.post(self.link(id), data=(form or self.form(id)) | typed)

    def read(self, question, typed, id="0082"):
        form = {"question": f"rod.{question}", "typed": typed}
        return self.client.post(f"{self.link(id)}/reading", data=form)

    def command(self, route, **form):
        return self.client.post(f"{self.teacher}/{route}", data=form)

    def decide(self, question, **fields):
        seen = self.room.database.versions("0082")[0].number
        return self.command("students/001", question=f"rod.{question}", seen=seen, **fields)

    def points(self, id="0082"):
        return next(one.points for one in self.room.results().students if one.student.id == id)


@contextmanager
def running(*arguments, port=0):
    """The process and the address that it prints. It is stopped even if the test hangs."""
    command = [*COMMAND, *map(str, arguments), "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8", errors="replace") as process:
        watchdog = threading.Timer(LONGEST_RUN, process.kill)
        watchdog.start()
        try:
            addresses = (found[0] for line in process.stdout if (found := re.search(r"https?://\S+", line)))
            address = next(addresses)
            process.stdout.readline()
            yield process, address
        finally:
            watchdog.cancel()
            process.kill()


@contextmanager
def online(app):
    """The address of a site that runs in this process, which is quicker to start than its command."""
    server = make_server("127.0.0.1", 0, app, threaded=True)
    threading.Thread(target=server.serve_forever, args=(0.02,), daemon=True).start()
    try:
        yield f"http://127.0.0.1:{server.server_port}"
    finally:
        server.shutdown()
