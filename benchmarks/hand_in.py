"""A class hands in to `strengthlang serve` on this computer, and the server is then killed.

    python benchmarks/hand_in.py [STUDENTS]

The target: 500 students within 10 s, none lost, 95% answered in under 0.5 s. Each student has a connection
of their own, and has opened their sheet. A wait counts from when the student meant to send, and ends with
the page that confirms the hand-in. The students run beside the server, and share its processors.
"""

import csv
import random
import re
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from http.client import HTTPConnection
from itertools import repeat
from pathlib import Path
from urllib.parse import urlencode, urlsplit

from graders.database.store import Database

COMMAND = [sys.executable, "-c", "from strengthlang.cli import main; main()"]
PROBLEMS = ("bank:bent_bar", "bank:tube_safety", "bank:stepped_shaft")
PATIENCE_SECONDS = 30


@dataclass(frozen=True)
class Rush:
    label: str
    seconds: float = 0
    clients: int = 0
    """If any, that many hand in one student after another, without a pause."""


RUSHES = (
    Rush("over 9 s", seconds=9),
    Rush("20 at a time", clients=20),
    Rush("50 at a time", clients=50),
    Rush("all at once"),
)


@dataclass(frozen=True)
class Student:
    id: str
    link: str
    sheet: str
    questions: list[str]

    def answers(self, rush: int) -> dict[str, str]:
        return {label: f"{int(self.id)},{rush}{place}" for place, label in enumerate(self.questions)}


@contextmanager
def serving(folder: Path) -> Iterator[None]:
    command = [*COMMAND, "serve", str(folder), "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            if not any(line.startswith(b"Stop") for line in server.stdout or ()):
                sys.exit("the server did not start")
            yield
        finally:
            server.kill()


def call(connection: HTTPConnection, link: str, form: dict[str, str] | None = None) -> tuple[int, str]:
    headers = {"Content-Type": "application/x-www-form-urlencoded"}
    method, body = ("POST", urlencode(form)) if form else ("GET", None)
    connection.request(method, urlsplit(link).path, body, headers)
    response = connection.getresponse()
    return response.status, response.read().decode("utf-8")


def connect(link: str) -> HTTPConnection:
    return HTTPConnection(urlsplit(link).netloc, timeout=PATIENCE_SECONDS)


def open_sheet(row: dict[str, str]) -> Student:
    with closing(connect(row["link"])) as connection:
        page = call(connection, row["link"])[1]
    questions = list(dict.fromkeys(re.findall(r'name="(\w+\.\w+)"', page)))
    return Student(
        row["id"].lstrip("'"), row["link"], re.findall(r'"sheet" value="(\d+)"', page)[0], questions
    )


def hand_in(student: Student, number: int, due: float | None) -> float:
    """The wait from the time that it is `due`, or else from now."""
    due = due or time.perf_counter()
    time.sleep(max(0, due - time.perf_counter()))
    with closing(connect(student.link)) as connection:
        status, _ = call(connection, student.link, {"sheet": student.sheet, **student.answers(number)})
        if status != 303 or "Handed in" not in call(connection, student.link)[1]:
            sys.exit(f"the hand-in of {student.id} was not confirmed")
    return time.perf_counter() - due


def run(rush: Rush, students: list[Student], number: int) -> tuple[float, list[float]]:
    """How long it all took, and each student's wait."""
    start, rng = time.perf_counter() + (0 if rush.clients else 1), random.Random(number)
    times = [None if rush.clients else start + rng.uniform(0, rush.seconds) for _ in students]
    with ThreadPoolExecutor(rush.clients or len(students)) as pool:
        waits = list(pool.map(hand_in, students, repeat(number), times))
    return time.perf_counter() - start, waits


def count_lost(folder: Path, students: list[Student], rushes: int) -> int:
    with closing(Database.open(folder / "submissions.sqlite")) as database:
        kept = {student.id: [one.answers for one in database.versions(student.id)] for student in students}
    return sum(one.answers(number) not in kept[one.id] for one in students for number in range(rushes))


def main() -> None:
    count = int(sys.argv[1]) if sys.argv[1:] else 500
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name, "exam")
        setting = ["exam", *PROBLEMS, "-n", str(count), "--seed", "1", "--no-pdf", "-o", str(folder)]
        subprocess.run([*COMMAND, *setting], check=True, capture_output=True)
        started = time.perf_counter()
        with serving(folder):
            print(
                f"{count} students, {len(PROBLEMS)} problems; ready in {time.perf_counter() - started:.1f} s"
            )
            with (folder / "links.csv").open(encoding="utf-8-sig", newline="") as file:
                students = [open_sheet(row) for row in csv.DictReader(file)]
            rushes = [run(rush, students, number) for number, rush in enumerate(RUSHES)]
        lost = count_lost(folder, students, len(rushes))
    for rush, (took, waits) in zip(RUSHES, rushes, strict=True):
        median, most = statistics.median(waits), statistics.quantiles(waits, n=20)[-1]
        spread = f"median {median:.3f} s, 95% {most:.3f} s, worst {max(waits):.3f} s"
        print(f"{rush.label:12} done in {took:.1f} s; waits: {spread}")
    print(f"lost after the kill: {lost}")
    took, waits = rushes[0]
    if lost or took > 10 or statistics.quantiles(waits, n=20)[-1] >= 0.5:
        sys.exit("the target is missed")


if __name__ == "__main__":
    main()
