"""Marking students' answers.

    exam = graders.load_exam("midterm/key.toml")
    result = graders.mark(exam, "0082", {"M": "9,6 kNm"})

The names are imported on first use, so that importing the package costs nothing.
"""

from typing import TYPE_CHECKING

from strengthlang.lazy_imports import on_first_use

if TYPE_CHECKING:
    from graders.exam import Exam, load_exam
    from graders.grading import grade, mark
    from graders.records import Mark, Result, Results
else:
    __getattr__ = on_first_use(__name__)

__all__ = ["Exam", "Mark", "Result", "Results", "grade", "load_exam", "mark"]
