"""An exam folder while it is served: who has which link, whether hand-in is open, and the marks."""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from graders import overrides
from graders.corrections import with_correction
from graders.database.records import Standing
from graders.database.store import Database
from graders.exam import Exam, load_exam
from graders.grading import grade_submissions
from graders.records import Note, Results, who
from graders.submissions.hand_ins import can_solve, givens_of, is_sheet_of, submissions_in
from graders.submissions.intake import Intake
from graders.web import deadlines
from graders.web.practice import Pools, draw_pools, next_givens
from graders.web.sheets import Sheets
from strengthlang import console
from strengthlang.diagnostics import InputError
from strengthlang.engine import Paper, Problem, Student
from strengthlang.files import read_bytes, write_file
from strengthlang.tables import csv_bytes
from strengthlang.web.application import SOLVING

# Practice has links and a database of its own, so that no slip of a flag opens it to an exam's students.
DATABASES = {"exam": "submissions.sqlite", "practice": "practice.sqlite"}
LINKS = {"exam": "links.csv", "practice": "practice_links.csv"}


@dataclass(frozen=True)
class Options:
    address: str
    """Where students find the site."""
    practice: bool = False
    reuse_variants: bool = False
    corrected: Sequence[str] = ()


@dataclass(frozen=True, eq=False)
class Course:
    """All that follows from key.toml as it now is."""

    exam: Exam
    by_token: Mapping[str, Student]
    links: Mapping[str, str]
    sheets: Sheets
    pools: Pools
    notes: Sequence[Note]


class Classroom:
    def __init__(self, folder: Path, options: Options) -> None:
        self.folder, self.options = folder, options
        self.key_path, self.overrides_path = folder / "key.toml", folder / overrides.FILE_NAME
        if not self.key_path.is_file():
            hint = "Name the folder that `strengthlang exam` wrote."
            raise InputError(f"{folder} is not an exam folder: it has no key.toml", hint)
        mode = "practice" if options.practice else "exam"
        self.database_path, self.links_path = folder / DATABASES[mode], folder / LINKS[mode]
        self._reloading, self._key_stamp = threading.Lock(), _stamp(self.key_path)
        self._graded: tuple[object, Results] | None = None
        loaded = self._load()
        self.database = Database.open(self.database_path, mode)
        try:
            self.course = self._enrol(*loaded)
        except InputError:
            self.database.close()
            raise
        self.secret = self.database.setting("secret")

    def follow_key(self) -> None:
        """Students whom `exam` adds to the folder get their links without a restart."""
        stamp = _stamp(self.key_path)
        if stamp not in (None, self._key_stamp) and self._reloading.acquire(blocking=False):
            try:
                self._key_stamp = stamp
                self.course = self._enrol(*self._load())
            except InputError as error:
                console.warn(f"warning: the exam goes on with the key as it was, because {error}")
            finally:
                self._reloading.release()

    def _load(self) -> tuple[Exam, Paper, Pools, list[Note]]:
        with SOLVING:
            exam, notes = load_exam(self.key_path), list[Note]()
            for path in self.options.corrected:
                exam = with_correction(exam, path, notes)
            key = exam.key
            problems = {n: Problem(n, model, key.problems[n].picture) for n, model in exam.models.items()}
            pools = draw_pools(key, problems, self.options.reuse_variants) if self.options.practice else {}
            return exam, Paper(key.title, key.instructions, exam.wording, problems), pools, notes

    def _enrol(self, exam: Exam, paper: Paper, pools: Pools, notes: list[Note]) -> Course:
        students = exam.key.students
        if not self.options.practice:
            self._record_sheets(students)
        tokens = self.database.enrol(student.id for student in students)
        links = {one.id: f"{self.options.address}/s/{tokens[one.id]}" for one in students}
        course = Course(exam, {tokens[one.id]: one for one in students}, links, Sheets(paper), pools, notes)
        try:
            if not self.links_path.is_file() or read_bytes(self.links_path) != links_csv(course):
                write_file(self.links_path, links_csv(course))
        except InputError as error:
            console.warn(f"warning: {error.message}; download the links from the teacher's page")
        return course

    def _record_sheets(self, students: Sequence[Student]) -> None:
        """So that answers are never marked against another variant than the one they were given to."""
        by_id = {student.id: student for student in students}
        for hand_in in self.database.last_versions():
            student = by_id.get(hand_in.sheet.student)
            if student is None or not is_sheet_of(student, hand_in.sheet.givens):
                name = who(student) if student else hand_in.sheet.student
                raise InputError(
                    f"{self.database_path} has answers of {name} to a sheet that is not in {self.key_path}",
                    "Put the earlier key back, or serve the new exam from a folder of its own.",
                )
        new = (
            student
            for student in students
            if not any(is_sheet_of(student, last.givens) for last in self.database.sheets(student.id, 1))
        )
        self.database.add_sheets({student.id: givens_of(student.tasks) for student in new})

    def standing(self, student: Student) -> Standing:
        """In practice, a student who has no sheet that can be solved is first dealt one."""
        found = self.database.standing(student.id)
        if self.options.practice and not (found and can_solve(self.course.exam, found.sheet.givens)):
            self.deal(student)
            found = self.database.standing(student.id)
        assert found is not None
        return found

    def deal(self, student: Student) -> None:
        givens = next_givens(self.course.exam.key, self.course.pools, self.database.sheets(student.id))
        self.database.add_sheets({student.id: givens})

    @property
    def deadline(self) -> datetime | None:
        stored = self.database.setting("deadline")
        return datetime.fromisoformat(stored) if stored else None

    def set_deadline(self, deadline: datetime | None) -> None:
        self.database.change_setting("deadline", deadline.isoformat() if deadline else "")

    def is_open(self, moment: datetime) -> bool:
        return deadlines.is_in_time(moment, self.deadline)

    def close_hand_in(self) -> None:
        if self.is_open(moment := deadlines.now()):
            self.set_deadline(moment - deadlines.GRACE)

    def release(self) -> None:
        """To those who have handed in. The others see no solution, so they can still sit the exam later."""
        self.close_hand_in()
        self.database.set_released(self.database.version_counts(), True)

    def results(self) -> Results:
        """What `grade` gives for the database. It is worked out again only after a change."""
        course = self.course
        has_overrides = not self.options.practice and self.overrides_path.is_file()
        decided = has_overrides and read_bytes(self.overrides_path)
        state = (course, self.database.last_number(), self.database.decisions(), decided)
        if (graded := self._graded) and graded[0] == state:
            return graded[1]
        with SOLVING:
            if not (self._graded and self._graded[0] == state):
                self._graded = state, self._grade(course, has_overrides)
            return self._graded[1]

    def _grade(self, course: Course, has_overrides: bool) -> Results:
        exam, intake = course.exam, Intake(course.exam)
        decisions = overrides.read_overrides(self.overrides_path, exam) if has_overrides else []
        submissions = submissions_in(self.database, intake, self.database_path.name)
        return grade_submissions(exam, submissions, decisions, [*course.notes, *intake.notes()])


def links_csv(course: Course) -> bytes:
    rows = ([s.id, s.name, s.email, s.variant, course.links[s.id]] for s in course.exam.key.students)
    return csv_bytes([["id", "name", "email", "variant", "link"], *rows], course.exam.wording.decimal_mark)


def _stamp(path: Path) -> tuple[int, int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size
