"""The routes under the teacher's secret."""

import io
import threading
from dataclasses import dataclass, field

from flask import Blueprint, g, jsonify, redirect, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from graders.overrides import RELEASE, Override
from graders.records import Results
from graders.results.explanations import Explanations, sheet_labels
from graders.results.findings import AWAITING_THE_TEACHER, withheld_credit
from graders.results.pages import report_page
from graders.submissions.hand_ins import outdated_decisions
from graders.web import deadlines
from graders.web.classroom import Classroom
from graders.web.decisions import Decisions, fields_of, read_decisions, read_points, write_decision
from graders.web.downloads import downloads
from graders.web.limits import RateLimits
from graders.web.sheets import explained
from strengthlang.diagnostics import InputError
from strengthlang.engine import Student
from strengthlang.web.application import SOLVING, Refusal, media_type, message_response, wants_json
from strengthlang.web.passes import is_secret

MOST_TO_LOOK_AT = 100


@dataclass(frozen=True)
class TeacherPages:
    classroom: Classroom
    rates: RateLimits
    deciding: threading.Lock = field(default_factory=threading.Lock)

    def blueprint(self) -> Blueprint:
        routes = Blueprint("teacher", __name__, url_prefix="/t/<secret>")
        routes.url_value_preprocessor(lambda _, values: self._admit((values or {}).pop("secret", "")))
        routes.url_defaults(lambda _, values: values.update(secret=self.classroom.secret))
        routes.register_error_handler(InputError, lambda error: message_response(str(error), 409))
        routes.get("")(self.overview)
        routes.get("/report")(self.report)
        routes.get("/students/<variant>")(self.student)
        routes.get("/files/<name>")(self.download)
        routes.post("/deadline")(self.deadline)
        if not self.classroom.options.practice:
            routes.post("/students/<variant>")(self.decide)
            routes.post("/students/<variant>/credit")(self.credit)
            routes.post("/release")(self.release)
        return routes

    def _admit(self, secret: str) -> None:
        if not is_secret(secret, self.classroom.secret):
            self.rates.spend("guess", request.remote_addr or "")
            raise Refusal(404, "not_found")
        g.home = url_for(".overview")

    def overview(self) -> ResponseReturnValue:
        room, trouble = self.classroom, ""
        last = {hand_in.sheet.student: hand_in for hand_in in room.database.last_versions()}
        try:
            results, decisions = room.results(), self._decisions()
        except InputError as error:
            # The deadline and the list of who has handed in are needed all the same.
            results, decisions, trouble = Results(()), {}, str(error)
        outdated = set(outdated_decisions(room.database, list(last.values()))) & decisions.keys()
        # Whoever handed in while the marks were worked out is on the page from its next load.
        listed = (result for result in results.students if result.student.id in last)
        marks = [(result.student, label, mark) for result in listed for label, mark in result.marks.items()]
        to_look_at = [item for item in marks if (item[0].id, item[1]) in outdated]
        to_look_at += (
            (student, label, mark)
            for status in AWAITING_THE_TEACHER
            for student, label, mark in marks
            if mark.status == status and (student.id, label) not in outdated
        )
        return render_template(
            "teacher.html",
            students=room.course.exam.key.students,
            last=last,
            counts=room.database.version_counts(),
            results={result.student.id: result for result in results.students},
            released=room.database.released(),
            to_look_at=[] if room.options.practice else to_look_at,
            withheld=[] if room.options.practice else withheld_credit(results),
            labels=sheet_labels(room.course.exam),
            most=MOST_TO_LOOK_AT,
            decisions=decisions,
            outdated=outdated,
            trouble=trouble,
            is_open=room.is_open(deadlines.now()),
            deadline=room.deadline,
            now=deadlines.now(),
            files=list(downloads(room)),
        )

    def report(self) -> ResponseReturnValue:
        exam, results = self.classroom.course.exam, self.classroom.results()
        if not results.students:
            raise Refusal(404, "nothing_yet")
        links = {student.id: url_for(".student", variant=student.variant) for student in exam.key.students}
        with SOLVING:
            return report_page(Explanations(exam, results.students), results, links)

    def student(self, variant: str) -> ResponseReturnValue:
        room, student = self.classroom, self._student(variant)
        versions, decisions = room.database.versions(student.id), self._decisions()
        sheet = versions[0].sheet if versions else room.standing(student).sheet
        marked = room.results().students if versions else ()
        result = next((result for result in marked if result.student.id == student.id), None)
        return render_template(
            "student.html",
            student=student,
            link=room.course.links[student.id],
            versions=versions,
            parts=room.course.sheets.parts(sheet.givens, student.variant),
            result=result,
            explained=explained(room.course.exam, result),
            given_back=decisions.get((student.id, RELEASE)),
            decisions=decisions,
            outdated=set(outdated_decisions(room.database, versions[:1])) & decisions.keys(),
        )

    def decide(self, variant: str) -> ResponseReturnValue:
        room, student, form = self.classroom, self._student(variant), request.form
        exam, label = room.course.exam, form["question"]
        seen = next((v for v in room.database.versions(student.id) if str(v.number) == form["seen"]), None)
        if seen is None or label not in seen.answers or label not in exam.questions:
            raise Refusal(400, "bad_request")
        points = read_points(form.get("points", ""), exam.questions[label].points)
        answer, comment = (" ".join(form.get(name, "").split()) for name in ("answer", "comment"))
        decision = Override(student.id, label, points, answer or None, comment)
        with self.deciding:
            write_decision(room.overrides_path, exam, decision)
            room.database.note_decision(
                student.id, label, seen.answers[label] if fields_of(decision) else None
            )
        if wants_json():
            return jsonify()
        if form.get("from") == "student":
            return redirect(url_for(".student", variant=variant, _anchor=label), 303)
        return redirect(url_for(".overview", _anchor="to-look-at"), 303)

    def credit(self, variant: str) -> ResponseReturnValue:
        """Gives a student the carried points that were withheld, or withholds them again."""
        room, student = self.classroom, self._student(variant)
        decision = Override(student.id, RELEASE, release=request.form["action"] == "give")
        with self.deciding:
            write_decision(room.overrides_path, room.course.exam, decision)
        is_own_page = request.form.get("from") == "student"
        return redirect(url_for(".student", variant=variant) if is_own_page else g.home, 303)

    def deadline(self) -> ResponseReturnValue:
        room, action = self.classroom, request.form["action"]
        if action == "close":
            room.close_hand_in()
        elif action == "open":
            room.set_deadline(None)
        else:
            try:
                deadline = deadlines.read_deadline(request.form["deadline"])
            except InputError:
                raise Refusal(400, "deadline") from None
            room.set_deadline(deadline)
        return redirect(g.home, 303)

    def release(self) -> ResponseReturnValue:
        room = self.classroom
        if request.form["action"] == "release":
            room.results()  # Raises now, to the teacher, if the marks cannot be worked out.
            room.release()
        else:
            # Those who have seen the solutions must not find hand-in open.
            room.close_hand_in()
            room.database.set_released(room.database.released(), False)
        return redirect(g.home, 303)

    def download(self, name: str) -> ResponseReturnValue:
        make = downloads(self.classroom).get(name)
        if make is None:
            raise Refusal(404, "not_found")
        return send_file(io.BytesIO(make()), media_type(name), as_attachment=True, download_name=name)

    def _student(self, variant: str) -> Student:
        found = [student for student in self.classroom.course.exam.key.students if student.variant == variant]
        if not found:
            raise Refusal(404, "not_found")
        return found[0]

    def _decisions(self) -> Decisions:
        room = self.classroom
        return {} if room.options.practice else read_decisions(room.overrides_path, room.course.exam)
