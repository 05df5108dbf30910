"""The page on which the teacher confirms readings. It shows no key, so that they read what is written."""

from dataclasses import dataclass, replace
from pathlib import Path

from flask import Flask, jsonify, render_template, request
from flask.typing import ResponseReturnValue

from graders.exam import Exam
from graders.marking import mark_submissions
from graders.records import who
from graders.scans import table
from graders.scans.marks import picture_addresses, points_in
from graders.scans.store import Box, open_store
from strengthlang.diagnostics import InputError
from strengthlang.engine import Student
from strengthlang.web.application import SOLVING, Refusal, message_response, new_application
from strengthlang.web.passes import is_secret

_LONGEST_TEXT = 200


@dataclass(frozen=True)
class Entry:
    student: Student
    box: Box
    waits: bool


def entries_of(exam: Exam, folder: Path) -> list[Entry]:
    """Every scanned box, in the order of the key and of the slip, and whether it waits for the teacher."""
    with table.changing(exam, folder) as store:
        boxes = store.boxes()
    students = [student for student in exam.key.students if student.variant in boxes]
    submissions = [table.submission_of(exam, student, boxes[student.variant]) for student in students]
    entries = []
    for result in mark_submissions(exam, submissions):
        own = boxes[result.student.variant]
        for box in (own[label] for label in ("name", "id", *result.marks) if label in own):
            is_open = box.confirmed is None and bool(box.reading or box.doubt)
            mark = result.marks.get(box.label)
            waits = is_open and (mark is None or mark.status in ("unclear", "pending"))
            entries.append(Entry(result.student, box, waits))
    return entries


def review_site(exam: Exam, folder: Path, secret: str) -> Flask:
    app = new_application("graders.scans", lambda: exam.wording, 10_000)
    app.register_error_handler(InputError, lambda error: message_response(str(error), 422))

    @app.route("/<offered>", methods=["GET", "POST"])
    def review(offered: str) -> ResponseReturnValue:
        if not is_secret(offered, secret):
            raise Refusal(404, "not_found")
        with SOLVING:
            return _confirm(exam, folder) if request.method == "POST" else _page(exam, folder)

    return app


def _page(exam: Exam, folder: Path) -> str:
    shows_all = "all" in request.args
    entries = [entry for entry in entries_of(exam, folder) if shows_all or entry.waits]
    with open_store(folder) as store:
        rows = [(e, picture_addresses(store, e.student.variant, e.box.label)) for e in entries]
    return render_template(
        "review.html",
        title=exam.key.title,
        rows=rows,
        shows_all=shows_all,
        most={label: question.points for label, question in exam.questions.items() if question.manual},
        who=who,
        longest=_LONGEST_TEXT,
    )


def _confirm(exam: Exam, folder: Path) -> ResponseReturnValue:
    variant, label, text = (" ".join(request.form[name].split()) for name in ("variant", "label", "text"))
    question = exam.questions.get(label)
    if question and question.manual and text and points_in(text, question.points) is None:
        return message_response(exam.wording.say("paper.review.points", most=f"{question.points:g}"), 422)
    with table.changing(exam, folder) as store:
        box = store.boxes()[variant].get(request.form["label"])
        if box is None or len(text) > _LONGEST_TEXT:
            raise Refusal(400, "bad_request")
        store.put(variant, replace(box, confirmed=text))
    return jsonify(text=text)
