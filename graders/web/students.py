"""The routes under a student's link. The link alone says whose sheet it is."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import takewhile

from flask import Blueprint, jsonify, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from graders.database.records import HandIn, Sheet, Standing
from graders.kinds import kind_of
from graders.marking import mark_submissions
from graders.records import Result
from graders.submissions.hand_ins import practice_tasks, submission_of
from graders.web import deadlines, limits
from graders.web.classroom import Classroom
from graders.web.readings import reading_among
from graders.web.sheets import explained
from strengthlang.engine import Question, Student
from strengthlang.web.application import SOLVING, Refusal, wants_json


@dataclass(frozen=True)
class StudentPages:
    classroom: Classroom
    rates: limits.RateLimits

    def blueprint(self) -> Blueprint:
        routes = Blueprint("student", __name__, url_prefix="/s/<token>")
        routes.get("")(self.sheet)
        routes.post("")(self.hand_in)
        routes.post("/reading")(self.reading)
        routes.get("/clock")(self.clock)
        routes.get("/solution")(self.solution)
        routes.post("/another")(self.another)
        return routes

    def sheet(self, token: str) -> ResponseReturnValue:
        student = self._admit(token, "page")
        course, standing = self.classroom.course, self.classroom.standing(student)
        sheet, last, is_released = standing.sheet, standing.last, standing.is_released
        is_open, answers = _is_open(standing, deadlines.now()), last.answers if last else {}
        # So links can be sent ahead of the exam, and an absent student's sheet stays unseen for a make-up.
        is_shown = is_open or last is not None
        questions = self._questions(sheet)
        result = self._result(student, last, is_released) if last else None
        return render_template(
            "sheet.html",
            token=token,
            student=student,
            sheet=sheet,
            preamble=course.sheets.preamble(sheet.givens) if is_shown else "",
            parts=course.sheets.parts(sheet.givens, student.variant) if is_shown else [],
            last=last,
            answers=answers,
            readings={label: reading_among(course.exam, label, answers) for label in questions},
            result=result,
            explained=explained(course.exam, result) if is_released else {},
            is_released=is_released,
            is_open=is_open,
            deadline=standing.deadline,
        )

    def hand_in(self, token: str) -> ResponseReturnValue:
        arrived, room = deadlines.now(), self.classroom
        student = self._admit(token, "hand_in")
        standing = room.standing(student)
        sheet = standing.sheet
        if not _is_open(standing, arrived):
            raise Refusal(403, "closed")
        if request.form["sheet"] != str(sheet.number):
            raise Refusal(409, "other_sheet")
        answers = {label: _typed(label, question) for label, question in self._questions(sheet).items()}
        if standing.versions >= limits.VERSIONS:
            raise Refusal(403, "versions", count=limits.VERSIONS)
        unseen = self._unseen(answers, standing.last, arrived)
        room.database.hand_in(sheet, arrived, answers | unseen)
        return _back_to_sheet(token, kept=list(unseen))

    def reading(self, token: str) -> ResponseReturnValue:
        sheet = self.classroom.standing(self._admit(token, "reading")).sheet
        exam = self.classroom.course.exam
        label, questions = request.form["question"], self._questions(sheet)
        if label not in questions:
            raise Refusal(400, "bad_request")
        others = {other: request.form.get(other, "")[: limits.ANSWER_CHARACTERS] for other in questions}
        reading = reading_among(exam, label, others | {label: request.form["typed"]})
        return jsonify(text=reading.text, clear=reading.is_clear)

    def clock(self, token: str) -> ResponseReturnValue:
        self._admit(token, "reading")
        if (deadline := self.classroom.deadline) is None:
            return jsonify(seconds=None, text="")
        text = self.classroom.course.exam.wording.say(
            "web.sheet.deadline", time=deadlines.deadline_text(deadline)
        )
        return jsonify(seconds=(deadline - deadlines.now()).total_seconds(), text=text)

    def solution(self, token: str) -> ResponseReturnValue:
        student, room = self._admit(token, "solving"), self.classroom
        standing = room.standing(student)
        if room.options.practice and not standing.last:
            raise Refusal(403, "try_first")
        if not room.options.practice and not standing.is_released:
            raise Refusal(403, "not_released")
        sheet, sheets = standing.sheet, room.course.sheets
        worked = zip(sheets.parts(sheet.givens, student.variant), sheets.solutions(sheet.givens), strict=True)
        return render_template("solution.html", token=token, student=student, sheet=sheet, worked=worked)

    def another(self, token: str) -> ResponseReturnValue:
        student = self._admit(token, "solving")
        if not self.classroom.options.practice:
            raise Refusal(404, "not_found")
        self.classroom.deal(student)
        return _back_to_sheet(token)

    def _admit(self, token: str, kind: str) -> Student:
        student = self.classroom.course.by_token.get(token)
        if student is None:
            self.rates.spend("guess", request.remote_addr or "")
            raise Refusal(404, "not_found")
        self.rates.spend(kind, token)
        return student

    def _questions(self, sheet: Sheet) -> dict[str, Question]:
        questions = self.classroom.course.exam.questions.items()
        return {label: question for label, question in questions if label.rpartition(".")[0] in sheet.givens}

    def _unseen(self, answers: Mapping[str, str], last: HandIn | None, arrived: datetime) -> dict[str, str]:
        """What was handed in elsewhere since this page was loaded. It stands unless edited here later."""
        seen = request.form.get("seen")
        if last is None or seen in (None, str(last.number)):
            return {}
        versions = self.classroom.database.versions(last.sheet.student)
        shown = next((one.answers for one in versions if str(one.number) == seen), dict[str, str]())
        unseen = {}
        for label, typed in answers.items():
            newer, older = last.answers.get(label, ""), shown.get(label, "")
            is_edited = typed != older or label in request.form.getlist("edited")
            if newer not in (typed, older):
                since = (arrived - _time_of_change(versions, label)).total_seconds()
                if not is_edited or request.form.get(f"age {label}", -math.inf, type=float) > since:
                    unseen[label] = newer
        return unseen

    def _result(self, student: Student, last: HandIn, is_released: bool) -> Result | None:
        room, exam = self.classroom, self.classroom.course.exam
        if room.options.practice:
            with SOLVING:
                tasks = practice_tasks(exam, [last.sheet])[last.sheet.number]
                return mark_submissions(exam, [submission_of(replace(student, tasks=tasks), last)])[0]
        marked = room.results().students if is_released else ()
        return next((result for result in marked if result.student.id == student.id), None)


def _is_open(standing: Standing, moment: datetime) -> bool:
    return deadlines.is_in_time(moment, standing.deadline) and not standing.is_released


def _typed(label: str, question: Question) -> str:
    typed = request.form.get(label, "").replace("\r\n", "\n")
    most = (
        limits.EXPLANATION_CHARACTERS
        if kind_of(question).field == "explanation"
        else limits.ANSWER_CHARACTERS
    )
    if len(typed) > most:
        raise Refusal(413, "too_long", count=most)
    return typed


def _time_of_change(versions: Sequence[HandIn], label: str) -> datetime:
    """When an answer was first handed in as it now stands. The newest of `versions` comes first."""
    standing = versions[0].answers.get(label, "")
    return [*takewhile(lambda version: version.answers.get(label, "") == standing, versions)][-1].time


def _back_to_sheet(token: str, kept: Sequence[str] = ()) -> ResponseReturnValue:
    """The reply to a form. `kept` names the answers that stand as another device handed them in."""
    address = url_for(".sheet", token=token, combined=1 if kept else None)
    if not wants_json():
        return redirect(address, 303)
    return jsonify(address=address, kept=kept) if kept else jsonify(address=address)
