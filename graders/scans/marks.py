"""What grading takes from the scans besides the table: the teacher's points, and the handwriting."""

import base64
import re
from collections.abc import Iterator, Sequence

from graders.exam import Exam
from graders.overrides import Override
from graders.records import Result, Submission
from graders.scans.store import Store, open_store


def points_in(text: str, most: float) -> float | None:
    """None unless the text is a number from 0 to `most`."""
    points = float(text.replace(",", ".")) if re.fullmatch(r"[0-9]+([.,][0-9]+)?", text) else None
    return points if points is not None and points <= most else None


def confirmed_points(exam: Exam, submissions: Sequence[Submission]) -> Iterator[Override]:
    """For `manual` questions. They are not in the table, where a student's own answer could pose as them."""
    if exam.folder is None:
        return
    with open_store(exam.folder) as store:
        boxes = store.boxes()
    for submission in submissions:
        for label, box in boxes[submission.student.variant].items():
            question = exam.questions.get(label)
            if question and question.manual and box.confirmed and submission.attempt is None:
                yield Override(submission.student.id, label, points_in(box.confirmed, question.points))


def picture_addresses(store: Store, variant: str, label: str) -> list[str]:
    return [f"data:image/jpeg;base64,{base64.b64encode(j).decode()}" for j in store.pictures(variant, label)]


def handwriting(exam: Exam, results: Sequence[Result]) -> Iterator[dict[str, list[str]]]:
    """For each result, the pictures of its boxes by label. A box that was not what got marked has none."""
    if exam.folder is None:
        yield from ({} for _ in results)
        return
    with open_store(exam.folder) as store:
        boxes = store.boxes()
        for result in results:
            variant, marks = result.student.variant, result.marks
            yield {
                label: picture_addresses(store, variant, label)
                for label, box in boxes[variant].items()
                if label in marks and (exam.questions[label].manual or marks[label].typed == box.text)
            }
