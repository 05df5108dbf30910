"""The code in a question's text, such as `P2-007 (5C1F)`. The download names a variant in no other way."""

import hashlib
import json
import re
from dataclasses import dataclass

from graders.exam import Exam
from graders.lms.moodle.gaps import exported_model
from strengthlang.engine import Task

_CODE = re.compile(r"(?<![A-Z])P(\d{1,3})[-–](\d{3,9})(?!\d)(?:\s*\(([0-9A-F]{4})\))?")


@dataclass(frozen=True)
class Code:
    slot: int
    """The problem's place in the exam, from 1."""
    variant: str
    seal: str = ""
    """Tells this exam's P2-007 from that of any other."""

    @property
    def short(self) -> str:
        return f"P{self.slot}-{self.variant}"

    def __str__(self) -> str:
        return f"{self.short} ({self.seal})" if self.seal else self.short


def find_code(text: str) -> Code | None:
    found = _CODE.search(text)
    return Code(int(found[1]), found[2], found[3] or "") if found else None


def seal_of(exam: Exam, task: Task) -> str:
    """A digest of what the student sees, so it tells nothing of the answers and outlasts a correction."""
    problem = exam.key.problems.get(task.problem)
    questions = list(problem.questions.items()) if problem else []
    givens = task.givens
    if task.problem in exam.corrected:
        then, now = exported_model(exam, task.problem), exam.models[task.problem]
        givens = {
            name: then.show(name, now.encode(name, value)) if isinstance(value, float) else value
            for name, value in givens.items()
        }
    return _digest([sorted(givens.items()), questions])[:4]


def tag_of(exam: Exam) -> str:
    """A code such as `[3F9A1C]` that tells exams of one title apart. Late students do not change it."""
    key = exam.key
    sources = {problem: exported_model(exam, problem).source.text for problem in sorted(exam.models)}
    first = [(student.id, [seal_of(exam, task) for task in student.tasks]) for student in key.students[:1]]
    return f"[{_digest([key.title, key.seed, key.language, key.slots, sources, first])[:6]}]"


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value).encode()).hexdigest().upper()
